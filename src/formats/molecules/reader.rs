//! The stream of molecules, whatever its format.

use super::cutter::Cutter;
use super::detect::Sniffer;
use super::options::{MoleculeFormat, MoleculeOptions};
use super::parser::MoleculeParser;
use super::rows::trimmed;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, fail};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, append, as_str};
use crate::chem::molecule::Molecule;
use crate::formats::ctab;
use crate::formats::evidence::Evidence;
use crate::formats::input::{Cursor, Input, is_line_end};

/// Turns SMILES, mol and SD text that arrives in pieces into [`Molecule`]s. It holds one record at a
/// time. A bad record is an error of its own, and the next call goes on after it.
///
/// ```
/// use graphiso::{Molecule, MoleculeOptions, MoleculeReader, Solver};
///
/// let (mut solver, mut molecule) = (Solver::new(), Molecule::default());
/// let mut reader = MoleculeReader::new(MoleculeOptions::default());
/// solver.feed_molecules(&mut reader, b"C1CC broken\nCCO ethanol\n", true)?;
/// assert!(solver.read_molecule(&mut reader, &mut molecule).is_err() && !reader.failed());
/// assert!(solver.read_molecule(&mut reader, &mut molecule)?);
/// assert_eq!((reader.line(), reader.title(), molecule.atoms().len()), (2, &b"ethanol"[..], 3));
/// # Ok::<(), graphiso::Error>(())
/// ```
#[derive(Default)]
pub struct MoleculeReader {
    options: MoleculeOptions,
    suffix: Evidence,
    input: Input,
    cursor: Cursor,
    sniffer: Sniffer,
    cutter: Cutter,
    title: Buf<u8>,
    notes: Buf<u8>,
    failure: Option<Error>,
    /// The bytes in its buffers, which count towards the memory limit of each call on it.
    pub(crate) held: usize,
}

impl MoleculeReader {
    /// A reader that has had no text yet.
    pub fn new(options: impl Into<MoleculeOptions>) -> Self {
        let options = options.into();
        Self { options, cutter: Cutter::new(options.columns), ..Self::default() }
    }

    /// Names the file that the text comes from, before the first piece. Its suffix helps to tell the
    /// format.
    pub fn set_file_name(&mut self, name: impl AsRef<[u8]>) {
        self.suffix = Evidence::of_file_name(name.as_ref());
    }

    /// The format, once it is known.
    pub fn format(&self) -> Option<MoleculeFormat> {
        self.options.format
    }

    /// The line on which the last record starts, whether it was good or bad.
    pub fn line(&self) -> u64 {
        self.options.first_line.saturating_add(self.cutter.record.line)
    }

    /// The last record as it stood in the text, with its line ends. UTF-16 has become UTF-8.
    pub fn text(&self) -> &[u8] {
        &self.cutter.record.bytes
    }

    /// The title of the last record, which may be empty.
    pub fn title(&self) -> &[u8] {
        &self.title
    }

    /// The header of a table of SMILES, with its line end, or nothing.
    pub fn header(&self) -> &[u8] {
        &self.cutter.header.bytes
    }

    /// What the user should hear of a choice that was made just before the last record, or nothing.
    pub fn notes(&self) -> &str {
        as_str(&self.notes)
    }

    /// The options under which [`crate::Solver::parse_molecule`] reads [`Self::text`] as this reader would.
    pub fn record_options(&self) -> MoleculeOptions {
        let first_line = self.line().saturating_sub(1);
        MoleculeOptions { first_line, columns: self.cutter.columns, ..self.options }
    }

    /// Whether an error was final, and not that of one record. It is then repeated.
    pub fn failed(&self) -> bool {
        self.failure.is_some()
    }

    pub(crate) fn feed(&mut self, piece: &[u8], last: bool, budget: &mut Budget) -> Result<()> {
        if self.input.finished {
            fail!(Argument, "the reader has had its last piece");
        }
        self.guarded(|reader| Ok(reader.input.feed(piece, last, &mut reader.cursor, budget)?))
    }

    pub(crate) fn skip(&mut self, budget: &mut Budget) -> Result<bool> {
        self.guarded(|reader| reader.cut(budget))
    }

    /// Reads the record that [`Self::skip`] has found.
    pub(crate) fn parse(
        &self,
        parser: &mut MoleculeParser,
        molecule: &mut Molecule,
        budget: &mut Budget,
    ) -> Result<()> {
        parser.parse_record(self.text(), &self.record_options(), molecule, budget)
    }

    fn cut(&mut self, budget: &mut Budget) -> Result<bool> {
        if self.options.format.is_none() {
            self.options.format = self.sniffer.look(&self.input, self.suffix, budget)?;
        }
        let Some(format) = self.options.format else { return Ok(false) };
        let previous = self.cutter.record.line;
        if !self.cutter.cut(format, &self.input, &mut self.cursor, budget)? {
            return Ok(false);
        }
        let Cutter { record, header, columns, .. } = &self.cutter;
        self.notes.clear();
        if header.line > previous {
            let (line, row) = (
                self.options.first_line.saturating_add(header.line),
                Excerpt(trimmed(&header.bytes)),
            );
            let column = columns.smiles + 1;
            append(
                &mut self.notes,
                format_args!(
                    "line {line}: {row} is taken as a header, with the SMILES in column {column}"
                ),
            )?;
        }
        match format {
            MoleculeFormat::Smiles => columns.title(trimmed(&record.bytes), &mut self.title)?,
            MoleculeFormat::Mol => self.title.copy_from(ctab::title(&record.bytes))?,
        }
        Ok(true)
    }

    /// A failure may leave the cutter halfway through a line, so nothing runs after it.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let error = match self.failure.take().map_or_else(|| work(self), Err) {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        Err(self.stop(error))
    }

    /// Keeps an error for the calls to come, and returns a copy.
    pub(crate) fn stop(&mut self, error: Error) -> Error {
        let error = self.failure.insert(error);
        Error::new(error.kind(), format_args!("{error}"))
    }
}

impl MoleculeParser {
    /// Reads a text that holds exactly one record.
    pub(crate) fn parse_only(
        &mut self,
        text: &[u8],
        options: MoleculeOptions,
        molecule: &mut Molecule,
        budget: &mut Budget,
    ) -> Result<()> {
        // Rows come by the million, and need no reader.
        let row = text.trim_ascii_end();
        if options.format == Some(MoleculeFormat::Smiles)
            && row.is_ascii()
            && !row.iter().any(|&byte| is_line_end(byte))
        {
            return self.parse_record(text, &options, molecule, budget);
        }
        molecule.clear();
        let mut reader = MoleculeReader::new(options);
        reader.feed(text, true, budget)?;
        if !reader.skip(budget)? {
            fail!(Parse, "line {}: the text holds no molecule", reader.line().saturating_add(1));
        }
        reader.parse(self, molecule, budget)?;
        if reader.skip(budget)? {
            molecule.clear();
            fail!(
                Parse,
                "line {}: a second molecule starts, but only one is expected",
                reader.line()
            );
        }
        Ok(())
    }
}
