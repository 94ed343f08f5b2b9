//! Splits a large cell of the root by the costly invariants.
//!
//! The root is *defined* as split by the first invariant that splits it. Automorphisms only spare
//! work: an invariant is computed once for each known orbit, and not at all on a single orbit.

use super::Search;
use super::policy::{Finisher, Job};
use crate::budget::Budget;
use crate::error::Run;
use crate::refine::Until;
use crate::refine::invariant::{candidates, is_cheap};

const MAX_SPLITS: usize = 4;
/// The most random paths that are worth trying before an invariant.
const MAX_PATHS: u64 = 48;

impl<F: Finisher> Search<F> {
    /// Returns whether the first path has been walked and certified from the final root.
    pub(super) fn split_root(&mut self, job: &Job, budget: &mut Budget) -> Run<bool> {
        'split: for _ in 0..MAX_SPLITS {
            let (cell, graph) = (self.walker.cell_at(0), &job.graph);
            let mut walked = false;
            for candidate in
                candidates(graph, cell.len()).filter(|c| !is_cheap(graph, c.1, cell.len()))
            {
                if !std::mem::replace(&mut walked, true) {
                    self.walk_first_path(job, &[], budget)?;
                }
                if self.descent.steps[0].orbit_size > 0
                    || self.seek_one_orbit(job, (candidate.1 * cell.len() / 2) as u64, budget)?
                {
                    return Ok(true);
                }
                let Self { walker, invariants, representatives, .. } = self;
                let frame = &mut self.symmetry.frames[0];
                representatives.copy_from(walker.children())?;
                representatives.retain(|&vertex| frame.representative(vertex) == vertex);
                invariants.evaluate(graph, candidate, representatives, budget)?;
                for &vertex in walker.children() {
                    invariants.values[vertex as usize] =
                        invariants.values[frame.representative(vertex) as usize];
                }
                if invariants.split(
                    graph,
                    &mut walker.partition,
                    cell.start as u32,
                    &mut walker.refiner,
                    budget,
                )? {
                    walker.start(job, budget)?;
                    self.levels.team.reset();
                    self.symmetry.forget_leaves();
                    continue 'split;
                }
            }
            return Ok(walked);
        }
        Ok(false)
    }

    /// Walks random paths, for about `allowance` work, until the target cell is one known orbit.
    fn seek_one_orbit(&mut self, job: &Job, allowance: u64, budget: &mut Budget) -> Run<bool> {
        self.walker.retreat(0);
        self.share_descent(job, budget)?;
        self.symmetry.frames[0].next = 0;
        self.symmetry.update(&self.walker, 0, 0, budget)?;
        let (first, size) = (self.descent.path[0], self.walker.children().len());
        let end = budget.work() + allowance.min(MAX_PATHS * self.descent.work);
        while self.symmetry.frames[0].orbit_size(first) < size {
            if budget.work() >= end {
                return Ok(false);
            }
            let probe = &mut self.levels.probe;
            probe.vertex = self.walker.children()[budget.random.below(size)];
            probe.run(
                job,
                &mut self.walker,
                Until::Differs(self.descent.traces.get(0)),
                true,
                budget,
            )?;
            let Some(hash) = probe.leaf_hash.filter(|_| probe.held) else { return Ok(false) };
            if self.symmetry.offer_leaf(
                &job.graph,
                (hash, &probe.leaf.order),
                &mut self.mapper,
                budget,
            )? {
                self.symmetry.update(&self.walker, 0, 0, budget)?;
            }
        }
        Ok(true)
    }
}
