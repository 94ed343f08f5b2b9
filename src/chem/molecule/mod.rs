//! A molecule as it was drawn: atoms, bonds, marks and coordinates.

mod drawing;
mod elements;
mod kekule;
mod parts;
pub(crate) mod valence;

pub use drawing::Molecule;
pub use parts::{Atom, Bond, BondOrder};
