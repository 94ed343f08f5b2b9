//! How a text of molecules is to be read.

use super::rows::Columns;
use std::fmt;

/// A format of molecules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MoleculeFormat {
    /// A SMILES or CXSMILES on each line, with any title.
    Smiles = 1,
    /// Mol and SD files, V2000 and V3000.
    Mol = 2,
}

impl fmt::Display for MoleculeFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Smiles => "SMILES",
            Self::Mol => "a mol or SD file",
        })
    }
}

/// How a text of molecules is to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MoleculeOptions {
    /// `None` tells it from the text and the name of its file.
    pub format: Option<MoleculeFormat>,
    /// A chiral flag of 0, or the `r` of CXSMILES, makes the marks outside any group a racemic group.
    pub chiral_flag: bool,
    /// The lines of the file that stand before the text, for the messages.
    pub first_line: u64,
    /// What the header of a table has said.
    pub(super) columns: Columns,
}

impl From<MoleculeFormat> for MoleculeOptions {
    fn from(format: MoleculeFormat) -> Self {
        Self { format: Some(format), ..Self::default() }
    }
}
