//! When a node goes to the group theory for small cells. Only the node's own class counts, so each
//! decision is safe for a canonical form.

use super::plain_search::PlainSearch;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::{FEW_IMAGES, LINEAR_DEPTH, MAX_CLIMBED_CELL, MIN_MISSING, SHALLOW_DEPTH};
use crate::graph::Adjacency;
use crate::luks::{CellGroups, Cells, MAX_LINKED_CELL, MAX_PACKED_CELL, MAX_SMALL_CELL};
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
    /// Whether nodes with large cells are refused, and whether one of this piece has been accepted.
    pub refuses_large: bool,
    pub has_accepted_large: bool,
    /// Whether the refiner is ready for the graph in hand.
    is_ready: bool,
    /// The number of cells in the root, once linear algebra has refused that. Other nodes have more.
    refused_root: usize,
    /// The cell of each vertex in the node that `groups` has scheduled, if there is one.
    scheduled: Buf<u32>,
    pub search: PlainSearch,
    refiner: Refiner,
    choices: Buf<u32>,
    /// The start and the size of each cell that a choice might split.
    open: Buf<(u32, u32)>,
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
            HandOn::Solvable => {
                self.is_linear(graph, node, budget)? || self.is_solvable(graph, node, budget)?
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
        let cells = Cells { graph, partition: node };
        if self.packing && self.groups.solve_packed(cells, solution, budget)? {
            return Ok(());
        }
        let is_scheduled = self.schedule(cells, budget)?;
        assert!(is_scheduled, "the node was accepted");
        self.groups.climb(cells, FEW_IMAGES[1], solution, budget)
    }
}

impl SmallCells {
    /// Forgets the last piece.
    pub fn clear(&mut self) {
        (self.is_ready, self.refused_root) = (false, 0);
        (self.refuses_large, self.has_accepted_large) = (false, false);
        self.scheduled.clear();
    }

    /// Solves the root of all trees by linear algebra, if that applies. Where search is at hand, it
    /// must stall too.
    pub fn solve_root(
        &mut self,
        graph: &Adjacency,
        root: &mut Partition,
        must_stall: bool,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.refused_root = root.cell_count;
        Ok((!must_stall || self.stalls(graph, root, budget)?)
            && self.groups.solve_packed(Cells { graph, partition: root }, solution, budget)?)
    }

    fn is_linear(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        Ok(self.packing
            && node.cell_count != self.refused_root
            && self.stalls(graph, node, budget)?
            && self.groups.is_packed(Cells { graph, partition: node }, budget)?)
    }

    /// Cells that are small or see only small ones are always worth a try. Larger ones must stall.
    fn is_solvable(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        let size = |cell: u32| node.len[cell as usize] as usize;
        let is_linked = |cell: u32| {
            let mut neighbors = graph.neighbors(node.order[cell as usize]).iter();
            size(cell) <= MAX_SMALL_CELL
                || size(cell) <= MAX_LINKED_CELL
                    && neighbors.all(|&other| node.size_at(other) as usize <= MAX_SMALL_CELL)
        };
        budget.spend(node.cell_count)?;
        let is_large = !node.cells().all(is_linked);
        let accepts = node.missing() >= MIN_MISSING
            && (!is_large
                || !self.refuses_large
                    && node.cells().all(|cell| size(cell) <= MAX_CLIMBED_CELL)
                    && self.no_choice_gets_far(graph, node, true, budget)?)
            && self.schedule(Cells { graph, partition: node }, budget)?;
        self.has_accepted_large |= accepts && is_large;
        Ok(accepts)
    }

    fn schedule(&mut self, cells: Cells, budget: &mut Budget) -> Run<bool> {
        if self.scheduled[..] != cells.partition.cell[..] {
            self.scheduled.clear();
            if !self.groups.schedule(cells, true, Some(&mut self.search), budget)? {
                return Ok(false);
            }
            self.scheduled.copy_from(&cells.partition.cell)?;
        }
        Ok(true)
    }

    /// Whether every cell has a small power of two as its size, and yet no choice gets far. Search
    /// would then be deep, and perhaps exponential.
    fn stalls(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        let is_packed = |size: u32| size.is_power_of_two() && size as usize <= MAX_PACKED_CELL;
        Ok(node.missing() >= MIN_MISSING
            && node.cells().all(|cell| is_packed(node.len[cell as usize]))
            && self.no_choice_gets_far(graph, node, false, budget)?)
    }

    /// A choice gets far if it makes many splits, or splits most cells. The second shows a symmetry of the
    /// whole, which search breaks in a few steps and which would make every group of the climb larger.
    fn no_choice_gets_far(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        is_climbed: bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.spend(2 * node.cell_count)?;
        // An attempt may be cut short within a refinement.
        if !std::mem::take(&mut self.is_ready) {
            self.refiner.reset(graph.vertex_count(), Style::Fast)?;
        }
        let largest = node.largest_cell(usize::MAX);
        let typical = node.open_cells().nth(node.open_cells().count() / 2);
        let (mark, far) = (node.trail.len(), Until::Reaches((node.missing() / 8).max(16)));
        self.open.clear();
        node.open_cells().try_for_each(|cell| self.open.push((cell, node.len[cell as usize])))?;
        let most_split = if is_climbed { self.open.len() / 2 } else { usize::MAX };
        for cell in [largest].into_iter().chain(typical.filter(|&cell| cell != largest)) {
            self.choices.copy_from(node.members(cell))?;
            for &vertex in self.choices.iter() {
                let before = node.cell_count;
                let is_split =
                    |node: &Partition, &(cell, size): &(u32, u32)| node.len[cell as usize] < size;
                let stalled = self.refiner.individualize(graph, node, vertex, far, budget)?
                    && (node.cell_count - before <= most_split
                        || self.open.iter().filter(|cell| is_split(node, cell)).count()
                            <= most_split);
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
