//! A molecule as it was drawn: atoms, bonds, marks and coordinates.

mod drawing;
mod elements;
mod kekule;
mod parts;
mod rings;
pub(crate) mod valence;

pub use drawing::Molecule;
pub(crate) use elements::p_block;
pub(crate) use kekule::Matching;
pub(crate) use parts::Link;
pub use parts::{Atom, Bond, BondOrder};
pub(crate) use rings::Rings;
