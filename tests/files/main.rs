//! Formats, phylogenetic networks and the sign matrix, through the Rust API.

mod evidence;
mod exchange;
mod golden;
mod limits;
mod nauty;
mod networks;
mod newick;
mod signs;
mod splits;
mod streams;
mod support;
mod tables;
mod unrooted;
