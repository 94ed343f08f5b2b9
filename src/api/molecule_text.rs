//! The solver's calls that read molecules.

use crate::api::Solver;
use crate::base::budget::Budget;
use crate::base::error::{ErrorKind, Result};
use crate::base::memory;
use crate::chem::molecule::Molecule;
use crate::formats::{MoleculeOptions, MoleculeReader};

impl Solver<'_> {
    /// Reads a text that holds exactly one molecule: a SMILES, a mol block or a record of an SD file.
    /// It reuses the memory of `molecule`, which has no atom after an error.
    pub fn parse_molecule(
        &mut self,
        text: impl AsRef<[u8]>,
        options: impl Into<MoleculeOptions>,
        molecule: &mut Molecule,
    ) -> Result<()> {
        molecule.clear();
        self.call(|workspace, budget| {
            let parser = workspace.molecule_parser.get()?;
            fill(molecule, |molecule| {
                parser.parse_only(text.as_ref(), options.into(), molecule, budget)
            })
        })
    }

    /// Gives a reader the next piece of its text, which may end anywhere, and may be empty.
    pub fn feed_molecules(
        &mut self,
        reader: &mut MoleculeReader,
        piece: &[u8],
        last: bool,
    ) -> Result<()> {
        self.call(|_, budget| {
            lend(reader, budget, |reader, budget| reader.feed(piece, last, budget))
        })
    }

    /// Reads the next record into `molecule`. False asks for another piece or, after the last piece,
    /// is the end. An error is that of one record, unless [`MoleculeReader::failed`] says otherwise.
    pub fn read_molecule(
        &mut self,
        reader: &mut MoleculeReader,
        molecule: &mut Molecule,
    ) -> Result<bool> {
        molecule.clear();
        let outcome = self.call(|workspace, budget| {
            let found = lend(reader, budget, MoleculeReader::skip)?;
            if found {
                let parser = workspace.molecule_parser.get()?;
                fill(molecule, |molecule| reader.parse(parser, molecule, budget))?;
            }
            Ok(found)
        });
        outcome.map_err(|error| match error.kind() {
            ErrorKind::Parse | ErrorKind::Unsupported | ErrorKind::Size => error,
            _ => reader.stop(error),
        })
    }

    /// Finds the next record without reading it, so that another thread can: see
    /// [`MoleculeReader::record_options`]. Any error is final.
    pub fn skip_molecule(&mut self, reader: &mut MoleculeReader) -> Result<bool> {
        let outcome = self.call(|_, budget| lend(reader, budget, MoleculeReader::skip));
        outcome.map_err(|error| reader.stop(error))
    }
}

/// Puts a reader's buffers on the ledger while it works.
fn lend<T>(
    reader: &mut MoleculeReader,
    budget: &mut Budget,
    work: impl FnOnce(&mut MoleculeReader, &mut Budget) -> Result<T>,
) -> Result<T> {
    let outcome;
    (outcome, reader.held) = memory::borrow(reader.held, || work(reader, budget))?;
    outcome
}

/// The same for a molecule, while the solver's own buffers grow too.
fn fill(molecule: &mut Molecule, parse: impl FnOnce(&mut Molecule) -> Result<()>) -> Result<()> {
    memory::charge(molecule.bytes())?;
    let outcome = parse(molecule);
    memory::refund(molecule.bytes());
    outcome
}
