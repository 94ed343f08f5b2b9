//! SMILES, as OpenSMILES specifies it, with RDKit's dative bonds and the fields of CXSMILES.

mod atoms;
mod cursor;
mod fields;
mod marks;
mod notes;
mod parser;

pub(crate) use parser::{SmilesParser, looks_like};
