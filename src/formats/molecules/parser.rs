//! From the text of one record to its molecule.

use super::options::{MoleculeFormat, MoleculeOptions};
use super::rows::trimmed;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::chem::molecule::Molecule;
use crate::formats::ctab::BlockParser;
use crate::formats::input::on_line;
use crate::formats::smiles::SmilesParser;

/// Scratch memory for both formats.
#[derive(Default)]
pub(crate) struct MoleculeParser {
    smiles: SmilesParser,
    block: BlockParser,
}

impl MoleculeParser {
    /// After an error the molecule has no atom.
    pub(super) fn parse_record(
        &mut self,
        text: &[u8],
        options: &MoleculeOptions,
        molecule: &mut Molecule,
        budget: &mut Budget,
    ) -> Result<()> {
        let MoleculeOptions { format, chiral_flag, first_line, columns } = *options;
        let outcome = if format == Some(MoleculeFormat::Mol) {
            self.block.parse(text, first_line, chiral_flag, molecule, budget)
        } else {
            self.smiles.chiral_flag = chiral_flag;
            let parsed = self.smiles.parse(columns.split(trimmed(text)).0, molecule, budget);
            parsed.map(drop).map_err(|error| on_line(error, first_line.saturating_add(1)))
        };
        outcome.inspect_err(|_| molecule.clear())
    }
}
