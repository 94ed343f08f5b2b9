//! When a node goes to the group theory for small cells. Only the node's own class counts, so each
//! decision is safe for a canonical form.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::tuning::{LINEAR_DEPTH, MIN_MISSING, SHALLOW_DEPTH};
use crate::graph::Adjacency;
use crate::luks::{CellGroups, MAX_LINKED_CELL, MAX_PACKED_CELL, MAX_SMALL_CELL};
use crate::perm::Solution;
use crate::refine::{Partition, Refiner, Style, Until};
use crate::search::Finisher;

/// Which nodes a search hands on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum HandOn {
    #[default]
    Never,
    /// Those that stall and that linear algebra solves, which is never much slower than one path.
    Linear,
    /// All that the group theory takes, at a cost that is polynomial but may be high.
    Solvable,
}

#[derive(Default)]
pub(super) struct SmallCells {
    pub groups: CellGroups,
    pub hand_on: HandOn,
    pub packing: bool,
    /// Whether any node has been accepted since this was last cleared.
    pub has_accepted: bool,
    /// Whether the refiner is ready for the graph in hand.
    pub is_ready: bool,
    refiner: Refiner,
}

impl Finisher for SmallCells {
    fn reach(&self) -> usize {
        if self.hand_on == HandOn::Linear { LINEAR_DEPTH } else { SHALLOW_DEPTH }
    }

    fn accepts(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        let hand_on = self.hand_on;
        let accepts = match hand_on {
            HandOn::Never => false,
            HandOn::Linear => self.is_linear(graph, node, budget)?,
            HandOn::Solvable if self.is_linear(graph, node, budget)? => true,
            HandOn::Solvable => {
                let is_linked = |cell: u32| {
                    let (size, first) =
                        (node.len[cell as usize] as usize, node.order[cell as usize]);
                    let sees_small = |&w: &u32| node.size_at(w) as usize <= MAX_SMALL_CELL;
                    size <= MAX_SMALL_CELL
                        || size <= MAX_LINKED_CELL && graph.neighbors(first).iter().all(sees_small)
                };
                budget.spend(node.cell_count)?;
                node.missing() >= MIN_MISSING
                    && node.cells().all(is_linked)
                    && self.groups.is_solvable(graph, node, budget)?
            }
        };
        self.has_accepted |= accepts;
        Ok(accepts)
    }

    fn finish(
        &mut self,
        graph: &Adjacency,
        node: &Partition,
        wants_group: bool,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run {
        budget.statistics.used_luks = true;
        self.groups.skips_group = !wants_group;
        let solved = self.groups.solve(graph, node, self.packing, solution, budget)?;
        debug_assert!(solved, "the node was accepted");
        Ok(())
    }
}

impl SmallCells {
    fn is_linear(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        Ok(self.packing
            && self.stalls(graph, node, budget)?
            && self.groups.is_packed(graph, node, budget)?)
    }

    /// Whether every cell has a small power of two as its size, and yet no choice gets far. Search
    /// would then be deep, and perhaps exponential.
    pub fn stalls(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        let is_packed = |size: u32| size.is_power_of_two() && size as usize <= MAX_PACKED_CELL;
        if node.missing() < MIN_MISSING
            || !node.cells().all(|cell| is_packed(node.len[cell as usize]))
        {
            return Ok(false);
        }
        budget.spend(2 * node.cell_count)?;
        // An attempt may be cut short within a refinement.
        if !std::mem::take(&mut self.is_ready) {
            self.refiner.reset(graph.vertex_count(), Style::Fast)?;
        }
        let largest = node.largest_cell(usize::MAX);
        let typical = node.open_cells().nth(node.open_cells().count() / 2);
        let (mark, far) = (node.trail.len(), Until::Reaches((node.missing() / 8).max(16)));
        for cell in [largest].into_iter().chain(typical.filter(|&cell| cell != largest)) {
            let (mut choices, count) = ([0; MAX_PACKED_CELL], node.members(cell).len());
            choices[..count].copy_from_slice(node.members(cell));
            for &vertex in &choices[..count] {
                let stalled = self.refiner.individualize(graph, node, vertex, far, budget)?;
                node.undo(mark)?;
                if !stalled {
                    self.is_ready = true;
                    return Ok(false);
                }
            }
        }
        self.is_ready = true;
        Ok(true)
    }
}
