//! Phylogenetic trees, networks and splits. `docs/networks.md` specifies their canonical forms.

mod arcs;
mod from_graph;
mod labels;
mod network;
mod random;
mod splits;
mod unroot;
mod write_newick;
mod write_nexus;

pub(crate) use labels::{Labels, Spelling, same_taxon};
pub use network::{Network, NetworkKind};
