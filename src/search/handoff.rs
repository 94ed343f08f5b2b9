//! Decides where search stops and hands a node on. Only properties of the node itself count, so
//! the decision is safe for a canonical form.

use super::policy::Job;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;
use crate::luks::{self, MAX_LINKED_CELL, MAX_PACKED_CELL, MAX_SMALL_CELL};
use crate::refine::{Partition, Refiner, Until};

/// How often a piece may be handed on.
const MAX_NESTING: u8 = 4;
/// A node this close to a leaf is cheaper to search.
const MIN_MISSING: usize = 24;
/// Search on a graph of degree 3 goes no deeper, which keeps it polynomial.
const MAX_CUBIC_DEPTH: usize = 3;

/// Whether every cell is small, and yet no choice gets far. Search would then be deep, and perhaps
/// exponential, where group theory is quick.
pub(crate) fn stalls(
    graph: &Adjacency,
    partition: &mut Partition,
    refiner: &mut Refiner,
    budget: &mut Budget,
) -> Run<bool> {
    Ok(promising_cell(graph, partition, refiner, budget)?.is_none())
}

/// The cell to branch on: the largest or, among small cells, one in which a choice gets far.
fn promising_cell(
    graph: &Adjacency,
    partition: &mut Partition,
    refiner: &mut Refiner,
    budget: &mut Budget,
) -> Run<Option<u32>> {
    budget.spend(partition.cell_count)?;
    let largest = partition.largest_cell(usize::MAX);
    if partition.missing() < MIN_MISSING
        || partition.members(largest).len() > MAX_LINKED_CELL
        || !suits_groups(graph, partition, budget)?
    {
        return Ok(Some(largest));
    }
    let typical = partition.open_cells().nth(partition.open_cells().count() / 2);
    let (mark, far) = (partition.trail.len(), (partition.missing() / 8).max(16));
    for cell in [largest].into_iter().chain(typical.filter(|&cell| cell != largest)) {
        let (mut choices, count) = ([0; MAX_LINKED_CELL], partition.members(cell).len());
        choices[..count].copy_from_slice(partition.members(cell));
        for &vertex in &choices[..count] {
            let stalled =
                refiner.individualize(graph, partition, vertex, Until::Reaches(far), budget)?;
            partition.undo(mark);
            if !stalled {
                return Ok(Some(cell));
            }
        }
    }
    Ok(None)
}

#[derive(Default)]
pub(super) struct HandOff {
    /// Holds the trace of the node while its children are tried.
    pub trace: Buf<u64>,
    /// For each cell, the edges to it from the vertex under study and the label of the last.
    links: Buf<(u32, u32)>,
    reached: Buf<bool>,
    queue: Buf<u32>,
}

impl HandOff {
    /// The target cell of a node below the root, or none if it is to be handed on.
    pub fn target(
        &mut self,
        job: &Job,
        partition: &mut Partition,
        depth: usize,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run<Option<u32>> {
        let (graph, tools) = (&job.graph, job.policy.tools);
        if tools.luks && depth >= MAX_CUBIC_DEPTH && luks::is_worthwhile(graph) {
            return Ok(None);
        }
        if tools.nesting < MAX_NESTING && partition.missing() >= MIN_MISSING {
            if tools.reductions && self.falls_apart(graph, partition, budget)? {
                return Ok(None);
            }
            if tools.luks && !graph.has_stereo() {
                return promising_cell(graph, partition, refiner, budget);
            }
        }
        budget.spend(partition.cell_count)?;
        Ok(Some(partition.largest_cell(graph.real_count)))
    }

    /// Whether the open cells form several sets with only complete joins between them.
    fn falls_apart(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        const MIN_APART: usize = 6;
        let sizes = partition.open_cells().map(|cell| partition.len[cell as usize] as usize);
        let open: usize = sizes.sum();
        budget.spend(partition.cell_count)?;
        self.links.reset(graph.vertex_count(), (0, 0))?;
        self.reached.reset(graph.vertex_count(), false)?;
        for seed in partition.open_cells() {
            if std::mem::replace(&mut self.reached[seed as usize], true) {
                continue;
            }
            self.queue.reset(1, seed)?;
            let (mut size, mut next) = (partition.len[seed as usize] as usize, 0);
            while let Some(&cell) = self.queue.get(next) {
                if size + MIN_APART > open {
                    return Ok(false);
                }
                next += 1;
                size += self.reach_from(graph, partition, cell, budget)?;
            }
        }
        Ok(true)
    }

    /// Queues the open cells that are joined to `cell` in part, and returns their total size.
    fn reach_from(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        cell: u32,
        budget: &mut Budget,
    ) -> Run<usize> {
        const MIXED: u32 = 1 << 31;
        let vertex = partition.order[cell as usize];
        budget.spend(2 * graph.degree(vertex) + 1)?;
        for (neighbor, label) in graph.edges(vertex) {
            let link = &mut self.links[partition.cell[neighbor as usize] as usize];
            *link = ((link.0 + 1) | if link.0 > 0 && link.1 != label { MIXED } else { 0 }, label);
        }
        let mut gained = 0;
        for &neighbor in graph.neighbors(vertex) {
            let other = partition.cell[neighbor as usize] as usize;
            let count = std::mem::take(&mut self.links[other].0);
            if count != 0 && count != partition.len[other] && !self.reached[other] {
                self.reached[other] = true;
                self.queue.push(other as u32)?;
                gained += partition.len[other] as usize;
            }
        }
        Ok(gained)
    }
}

/// Whether the cells look as the group machinery needs them: all of a size that is a power of two,
/// or the larger ones joined only to small ones.
fn suits_groups(graph: &Adjacency, partition: &Partition, budget: &mut Budget) -> Run<bool> {
    budget.spend(partition.cell_count)?;
    let size = |cell: u32| partition.len[cell as usize] as usize;
    let sees_only_small = |cell: u32| {
        let neighbors = graph.neighbors(partition.order[cell as usize]);
        neighbors.iter().all(|&w| partition.size_at(w) as usize <= MAX_SMALL_CELL)
    };
    Ok(partition.cells().all(|cell| size(cell).is_power_of_two() && size(cell) <= MAX_PACKED_CELL)
        || partition.cells().filter(|&cell| size(cell) > MAX_SMALL_CELL).all(sees_only_small))
}
