//! The Luks engine: isomorphism in polynomial time by group theory. See `docs/luks.md`.

mod blocks;
mod cell_groups;
mod colors;
mod frames;
mod layers;
mod links;
mod packed;
mod placement;
mod roots;
mod sizes;
mod small;
mod tower;
mod tree;

pub(crate) use cell_groups::CellGroups;
pub(crate) use roots::{Helps, Luks, Task};
pub(crate) use sizes::{MAX_DEGREE, MAX_LINKED_CELL, MAX_PACKED_CELL, MAX_SMALL_CELL};
