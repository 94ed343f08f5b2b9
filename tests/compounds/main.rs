//! SMILES, colouring 2 and symmetry against known answers, the corpus and a naive second implementation.

#[path = "../support/mod.rs"]
mod support;

mod corpus;
mod keys;
mod mol_files;
mod poses;
mod symmetry;
