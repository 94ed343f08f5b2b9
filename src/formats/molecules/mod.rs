//! Files of molecules, record by record. `docs/molecule-files.md` states the rules.

mod cutter;
mod detect;
mod options;
mod parser;
mod reader;
mod rows;

pub use options::{MoleculeFormat, MoleculeOptions};
pub(crate) use parser::MoleculeParser;
pub use reader::MoleculeReader;
