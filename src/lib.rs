//! Exact graph isomorphism, canonical labelling and automorphism groups.

#[cfg(panic = "abort")]
compile_error!("graphiso turns a panic into a status, which needs panic = \"unwind\"");

mod budget;
mod cpu;
mod error;
mod graph;
mod memory;
mod random;
mod sort;
mod table;

pub use budget::{Progress, Statistics};
pub use error::{Error, ErrorKind, Result};
pub use graph::{Graph, GraphBuf, MAX_ENTRIES, MAX_VERTICES, Stereo, StereoKind};
