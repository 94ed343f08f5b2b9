//! The Luks engine: isomorphism in polynomial time by group theory. See `docs/luks.md`.

mod blocks;
mod colors;
mod frames;
mod layers;
mod links;
mod packed;
mod placement;
mod roots;
mod small;
mod tower;
mod tree;

pub(crate) use roots::{Luks, Task};

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::graph::Adjacency;
use crate::perm::Solution;
use crate::refine::Partition;

/// The most distinct neighbours that a vertex may have.
pub(crate) const MAX_DEGREE: usize = 3;
/// The largest cell whose permutations form a solvable group.
pub(crate) const MAX_SMALL_CELL: usize = 4;
/// The largest cell that smaller ones may determine.
pub(crate) const MAX_LINKED_CELL: usize = 64;
/// The largest cell that gets coordinates over GF(2).
pub(crate) const MAX_PACKED_CELL: usize = 16;

/// Whether the engine takes this graph, and search has no constant bound on it.
pub(crate) fn is_worthwhile(graph: &Adjacency) -> bool {
    graph.max_degree as usize <= MAX_DEGREE && !graph.has_stereo() && graph.vertex_count() > 32
}

/// The shortcuts that the engine may take. It is polynomial without them.
#[derive(Clone, Copy)]
pub(crate) struct Helps {
    pub refinement: bool,
    pub packing: bool,
}

/// Canonical placement for a graph of any degree whose equitable cells are small. Each call returns
/// false if the cells do not suit it, which depends only on the isomorphism class.
#[derive(Default)]
pub(crate) struct CellGroups {
    /// Whether only the order is wanted. The chain then means nothing.
    pub skips_group: bool,
    links: links::Links,
    packed: packed::Packed,
    small: small::SmallCells,
}

impl CellGroups {
    /// For an elementary abelian group.
    pub fn solve_packed(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        if !(self.links.build(graph, partition, budget)?
            && self.packed.eliminate(&self.links, budget)?)
        {
            return Ok(false);
        }
        self.packed.write(&self.links, partition, (solution, !self.skips_group), budget)?;
        Ok(true)
    }

    /// For any group, packed if that is allowed and possible.
    pub fn solve(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        packing: bool,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { skips_group, links, packed, small } = self;
        if !links.build(graph, partition, budget)? {
            return Ok(false);
        }
        if packing && packed.eliminate(links, budget)? {
            packed.write(links, partition, (solution, !*skips_group), budget)?;
            return Ok(true);
        }
        small.solve(links, partition, (solution, !*skips_group), budget)
    }
}
