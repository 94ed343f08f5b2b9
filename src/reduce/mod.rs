//! Reductions: what can be taken out of a graph before any search.
//!
//! Each works on an equitable partition, whose order already ranks everything by content. What it
//! removes is attached to what stays, in the [`crate::perm::Assembly`], which later undoes it.

mod blocks;
mod components;
pub(crate) mod determined;
mod folding;
mod ligands;
mod modules;
mod paths;
mod piece;
mod residual;
pub(crate) mod ring;
mod trees;
mod twins;

pub(crate) use blocks::Blocks;
pub(crate) use components::{Components, Siblings};
pub(crate) use folding::Folding;
pub(crate) use ligands::Ligands;
pub(crate) use modules::Modules;
pub(crate) use paths::Paths;
pub(crate) use piece::{Piece, PieceBuf};
pub(crate) use residual::Residual;
pub(crate) use trees::Trees;
pub(crate) use twins::Twins;
