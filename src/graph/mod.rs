//! Graphs: the caller's layouts, their validation, and the one form that the engines see.

mod adjacency;
mod bit_matrix;
mod bit_rows;
pub(crate) mod bits;
mod bundles;
mod compare;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod gadget;
mod general;
mod load;
mod locality;
mod owned;
mod rows;
mod scatter;
mod simple;
mod stereo;
mod stereo_check;
mod transpose;
mod view;
mod word;
mod word_bits;
mod word_load;

pub(crate) use adjacency::{Adjacency, AdjacencyBuf};
pub(crate) use bit_matrix::BitMatrix;
pub(crate) use bit_rows::is_dense;
pub(crate) use compare::{Comparer, RankedRows};
pub(crate) use load::{Loaded, Loader};
pub(crate) use locality::Renumbering;
pub use owned::GraphBuf;
pub(crate) use stereo::Element;
pub use stereo::{Stereo, StereoKind};
pub use view::{Graph, MAX_ENTRIES, MAX_VERTICES};
pub(crate) use view::{Layout, check_size};
pub(crate) use word::{PerVertex, WORD_VERTICES, WordGraph, capacity, padded_width};
