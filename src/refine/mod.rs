//! Ordered partitions and their refinement. One refiner serves every kind of graph.

mod bit_rounds;
mod count;
pub(crate) mod fetch;
mod growth;
mod guide;
mod hits;
pub(crate) mod invariant;
mod partition;
mod queue;
mod refiner;
pub(crate) mod rounds;
mod tally;
mod trace;

pub(crate) use bit_rounds::BitRounds;
pub(crate) use growth::{Growth, Hashed};
pub(crate) use guide::Guide;
pub(crate) use partition::{Partition, Split};
pub(crate) use refiner::Refiner;
pub(crate) use trace::{Style, Until};
