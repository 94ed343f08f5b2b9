//! SMILES, colouring 2 and symmetry against known answers, the corpus and a naive second implementation.

#[path = "../support/mod.rs"]
mod support;

#[path = "../engines/form_one/naive.rs"]
mod form_one;

mod cases;
mod corpus;
mod keys;
mod mol_files;
mod naive;
mod pairs;
mod poses;
mod specification;
mod symmetry;
