//! Colouring 2: the compound, however it was drawn. `docs/colouring-2.md` specifies it, and what
//! these files compute may never change.

mod cages;
mod coloring;
mod identity;
mod idle;
mod lability;
mod ring_bonds;
mod sites;
mod skeleton;

pub(crate) use coloring::Compound;
pub use identity::Identity;
pub(crate) use lability::Lability;
pub(crate) use skeleton::{EdgeList, Skeleton};
