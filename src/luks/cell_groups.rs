//! Canonical placement where the cells are small, by linear algebra or by solvable groups.

use super::balls::BallSolver;
use super::cells::Cells;
use super::climb::Climb;
use super::links::Links;
use super::packed::Packed;
use super::schedule::Schedule;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::perm::Solution;

/// Canonical placement for a graph whose cells are small or lead from one to the next. Each call returns
/// false if the cells do not suit it, which depends only on the isomorphism class.
#[derive(Default)]
pub(crate) struct CellGroups {
    /// Whether only the order is wanted. The chain then means nothing.
    pub skips_group: bool,
    links: Links,
    packed: Packed,
    schedule: Schedule,
    climb: Climb,
}

impl CellGroups {
    /// For an elementary abelian group.
    pub fn solve_packed(
        &mut self,
        cells: Cells,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { skips_group, links, packed, .. } = self;
        if !packed.eliminate(cells, links, budget)? {
            return Ok(false);
        }
        packed.write(links, cells.partition, (solution, !*skips_group), budget).map(|()| true)
    }

    /// Whether [`Self::solve_packed`] would succeed.
    pub fn is_packed(&mut self, cells: Cells, budget: &mut Budget) -> Run<bool> {
        self.packed.has_frames(cells, &mut self.links, budget)
    }

    /// Prepares [`Self::climb`]. A `solver` finds groups for larger cells, which must be equitable.
    pub fn schedule(
        &mut self,
        cells: Cells,
        is_equitable: bool,
        solver: Option<&mut (dyn BallSolver + '_)>,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.schedule.build(cells, is_equitable, solver, budget)
    }

    /// Solves the cells that were last scheduled, under their solvable group.
    pub fn climb(
        &mut self,
        cells: Cells,
        few_images: usize,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run {
        let Self { skips_group, schedule, climb, .. } = self;
        climb.run(schedule, few_images, budget)?;
        climb.write_order(schedule, cells.partition, &mut solution.order, budget)?;
        solution.chain.clear();
        if *skips_group {
            return Ok(());
        }
        climb.write_chain(schedule, cells.graph, &mut solution.chain, budget)
    }
}
