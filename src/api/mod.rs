//! The safe API: validate, reduce, choose an engine, and lift the answer.

mod batch;
pub(crate) mod certificate;
mod edge_orbits;
mod groups;
mod molecule_poses;
mod molecule_text;
mod molecules;
mod networks;
mod pattern_scratch;
mod patterns;
mod poses;
mod questions;
mod records;
mod signs;
mod solver;
mod stereo;
mod symmetry;
mod text;
mod workspace;

pub use crate::plan::options::{Engine, Form, Options};
pub use certificate::Certificate;
pub use pattern_scratch::{Pattern, PatternOrbit};
pub use patterns::Patterns;
pub use poses::Deviation;
pub(crate) use solver::MAX_THREADS;
pub use solver::Solver;
pub(crate) use workspace::Workspace;
