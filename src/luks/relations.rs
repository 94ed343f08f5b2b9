//! The edges that an equitable partition does not imply, as few as can be.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::sort::sort;
use crate::graph::Adjacency;
use crate::refine::Partition;

/// Where more than half of the possible edges of one label between two cells are there, the missing
/// ones stand for them. So complete joins go, and a vertex that is alone in its cell has no edge.
#[derive(Default)]
pub(super) struct Relations {
    /// For each vertex, its neighbours with the label at this end.
    edges: Lists<(u32, u32)>,
    sorted: Buf<(u32, u32, u32)>,
}

impl Relations {
    /// Without `is_equitable`, every edge stays as it is.
    pub fn build(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        is_equitable: bool,
        budget: &mut Budget,
    ) -> Run {
        let Self { edges, sorted } = self;
        edges.clear();
        for vertex in 0..graph.vertex_count() as u32 {
            sorted.clear();
            if !is_equitable || partition.size_at(vertex) > 1 {
                let end = |(w, label): (u32, u32)| (partition.cell[w as usize], label, w);
                sorted.extend(graph.edges(vertex).map(end))?;
            }
            budget.spend(4 * sorted.len() + 1)?;
            sort(sorted, budget)?;
            for ends in sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                let (members, label) = (partition.members(ends[0].0), ends[0].1);
                let is_own = partition.cell[vertex as usize] == ends[0].0;
                if !is_equitable || 2 * ends.len() + usize::from(is_own) <= members.len() {
                    ends.iter().try_for_each(|end| edges.add((end.2, label)))?;
                    continue;
                }
                for &other in members.iter().filter(|&&other| other != vertex) {
                    if ends.binary_search_by_key(&other, |end| end.2).is_err() {
                        edges.add((other, label))?;
                    }
                }
            }
            edges.close()?;
        }
        Ok(())
    }

    #[inline]
    pub fn of(&self, vertex: u32) -> &[(u32, u32)] {
        self.edges.get(vertex as usize)
    }
}
