//! The safe API: validate, reduce, choose an engine, and lift the answer.

mod batch;
pub(crate) mod certificate;
mod edge_orbits;
mod engines;
mod form_one;
mod options;
mod pipeline;
mod poses;
mod questions;
mod signs;
mod solver;
mod start;
mod stereo;
mod workspace;

pub use certificate::Certificate;
pub use options::{Engine, Form, Options};
pub use poses::Deviation;
pub(crate) use solver::MAX_THREADS;
pub use solver::Solver;
pub use stereo::{Stereogenic, Stereoisomers};
pub(crate) use workspace::Workspace;
