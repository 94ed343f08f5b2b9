//! The symmetry that a chemist asks about. A key drops the marks of CH2, CH3 and =CH2, but symmetry
//! needs them: with every atom in its shape, the automorphisms are rotations and internal rotations.

mod answer;
mod model;
mod polyhedra;
mod shapes;

pub use answer::Symmetry;
pub(crate) use model::Model;
