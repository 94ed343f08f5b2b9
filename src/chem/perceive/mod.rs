//! Stereo marks from coordinates and wedges. `docs/molecule-files.md` states the rules.
//!
//! Every site whose geometry is clear gets a mark. Whether it means anything is for the colouring.

mod atropisomers;
mod axes;
mod centers;
mod polyhedra;
mod scene;
mod sites;
mod vector;

pub(crate) use scene::{AtomHint, DoubleBonds, Hints};
pub(crate) use sites::perceive;
