//! The Luks engine: isomorphism in polynomial time by group theory. See `docs/luks.md`.

mod balls;
mod blocks;
mod cell_groups;
mod cells;
mod climb;
mod colors;
mod frames;
mod layers;
mod links;
mod packed;
mod relations;
mod roots;
mod schedule;
mod sizes;
mod tower;
mod tree;

pub(crate) use balls::BallSolver;
pub(crate) use cell_groups::CellGroups;
pub(crate) use cells::Cells;
pub(crate) use roots::{Helps, Luks, Task, is_ternary};
pub(crate) use sizes::{MAX_DEGREE, MAX_LINKED_CELL, MAX_PACKED_CELL, MAX_SMALL_CELL};
