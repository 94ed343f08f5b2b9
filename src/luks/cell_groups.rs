//! Canonical placement where the cells are small, by linear algebra or by solvable groups.

use super::{links, packed, small};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::graph::Adjacency;
use crate::perm::Solution;
use crate::refine::Partition;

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

    /// Whether [`Self::solve_packed`] would succeed.
    pub fn is_packed(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        Ok(self.links.build(graph, partition, budget)?
            && self.packed.has_frames(&self.links, budget)?)
    }

    /// Whether [`Self::solve`] would succeed without packing.
    pub fn is_solvable(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        Ok(self.links.build(graph, partition, budget)?
            && self.small.list_rows(&self.links, budget)?)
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
