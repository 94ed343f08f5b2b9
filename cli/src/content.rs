//! What files hold: graphs and networks, or molecules.

use crate::limits::copy;
use crate::notes;
use crate::options::{File, Options};
use crate::trouble::{Result, Trouble, refuse};
use graphiso::{MoleculeOptions, MoleculeReader, Reader, Record, Solver};

pub trait Content: Send + Sized + 'static {
    type Reader;
    /// What messages call one.
    const NOUN: &str;

    fn reader(file: &File, options: &Options) -> Result<Self::Reader>;
    fn feed(solver: &mut Solver, reader: &mut Self::Reader, piece: &[u8], last: bool) -> Result;
    /// The next of a file that has given `count` so far. `note` gets the reader's remarks.
    fn read(
        solver: &mut Solver,
        reader: &mut Self::Reader,
        count: u64,
        note: impl FnMut(&str),
    ) -> Result<Option<Self>>;
    /// About its vertices and edges together.
    fn size(&self) -> usize;
    fn line(&self) -> u64;
}

#[cold]
fn hinted(error: graphiso::Error) -> Trouble {
    Trouble::Cause(notes::with_hint(error.message()))
}

impl Content for Record {
    type Reader = Reader;
    const NOUN: &str = "graph";

    fn reader(file: &File, options: &Options) -> Result<Reader> {
        if options.names_molecules() {
            refuse!(
                "{} takes no molecules, as key, uniq, test, symmetry and rmsd do",
                options.verb
            );
        }
        let (mut reader, [of_vertices, of_edges]) =
            (Reader::new(options.reading), &options.attributes);
        reader.set_file_name(file.path_bytes());
        of_vertices.iter().try_for_each(|name| reader.color_vertices_by(name))?;
        of_edges.iter().try_for_each(|name| reader.color_edges_by(name))?;
        Ok(reader)
    }

    fn feed(solver: &mut Solver, reader: &mut Reader, piece: &[u8], last: bool) -> Result {
        solver.feed(reader, piece, last).map_err(hinted)
    }

    #[inline]
    fn read(
        solver: &mut Solver,
        reader: &mut Reader,
        _: u64,
        note: impl FnMut(&str),
    ) -> Result<Option<Self>> {
        let found = solver.read(reader).map_err(hinted)?;
        found.iter().flat_map(Record::notes).for_each(note);
        Ok(found)
    }

    fn size(&self) -> usize {
        self.graph().vertex_count() + self.edges().len()
    }

    fn line(&self) -> u64 {
        self.line()
    }
}

/// The text of a molecule, which the thread that solves it reads.
pub struct MoleculeText {
    /// The record, and then its title.
    bytes: Vec<u8>,
    title_start: usize,
    /// That of its table, if it is the first row.
    pub header: Vec<u8>,
    pub options: MoleculeOptions,
}

impl MoleculeText {
    pub fn text(&self) -> &[u8] {
        &self.bytes[..self.title_start]
    }

    pub fn title(&self) -> &[u8] {
        &self.bytes[self.title_start..]
    }
}

impl Content for MoleculeText {
    type Reader = MoleculeReader;
    const NOUN: &str = "molecule";

    fn reader(file: &File, options: &Options) -> Result<MoleculeReader> {
        if options.names_graphs() || options.output_format.is_some() {
            refuse!(
                "an option for graphs is given, but molecules are read and written only as they stand"
            );
        }
        let mut reader = MoleculeReader::new(options.molecules);
        reader.set_file_name(file.path_bytes());
        Ok(reader)
    }

    fn feed(solver: &mut Solver, reader: &mut MoleculeReader, piece: &[u8], last: bool) -> Result {
        solver.feed_molecules(reader, piece, last).map_err(hinted)
    }

    #[inline]
    fn read(
        solver: &mut Solver,
        reader: &mut MoleculeReader,
        count: u64,
        note: impl FnMut(&str),
    ) -> Result<Option<Self>> {
        if !solver.skip_molecule(reader).map_err(hinted)? {
            return Ok(None);
        }
        reader.notes().lines().for_each(note);
        let (text, title, mut bytes) = (reader.text(), reader.title(), Vec::new());
        bytes.try_reserve_exact(text.len() + title.len())?;
        bytes.extend_from_slice(text);
        bytes.extend_from_slice(title);
        let header = copy(if count == 0 { reader.header() } else { &[] })?;
        Ok(Some(Self { bytes, title_start: text.len(), header, options: reader.record_options() }))
    }

    fn size(&self) -> usize {
        self.bytes.len()
    }

    fn line(&self) -> u64 {
        self.options.first_line + 1
    }
}
