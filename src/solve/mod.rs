//! The safe API: validate, reduce, choose an engine, and lift the answer.

pub(crate) mod certificate;
mod engines;
mod form_one;
mod options;
mod pipeline;
mod questions;
mod signs;
mod solver;
mod start;
mod stereo;
mod workspace;

pub use certificate::Certificate;
pub use options::{Engine, Form, Options};
pub(crate) use solver::MAX_THREADS;
pub use solver::Solver;
pub(crate) use workspace::Workspace;
