//! Splits a large cell of the root by the costly invariants.
//!
//! The root is *defined* as split by the first invariant that splits it. Automorphisms only spare
//! work: an invariant is computed once for each known orbit, and not at all on a single orbit.

use super::Search;
use super::levels::Levels;
use super::policy::{Finisher, Job};
use super::probe::{BATCH_WORK, PARALLEL_AFTER, pick};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::random::Random;
use crate::refine::Until;
use crate::refine::invariant::{Invariant, candidates, is_cheap};

const MAX_SPLITS: usize = 4;
/// Random paths may take this share of an invariant's work, or more if they are this few.
const PATH_SHARE: u64 = 8;
const FEW_PATHS: u64 = 24;

impl<F: Finisher> Search<F> {
    /// Returns whether the first path has been walked and certified from the final root.
    pub(super) fn split_root(&mut self, job: &Job, budget: &mut Budget) -> Run<bool> {
        // The last cell that an invariant split, and how many are of no more use within it.
        let (mut studied, mut spent) = (0..0, 0);
        'split: for _ in 0..MAX_SPLITS {
            let (cell, graph) = (self.walker.cell_at(0), &job.graph);
            let mut walked = false;
            let skipped = if studied.contains(&cell.start) { spent } else { 0 };
            for (index, candidate) in candidates(graph, cell.len()).enumerate().skip(skipped) {
                if is_cheap(graph, candidate.1, cell.len()) {
                    continue;
                }
                if !std::mem::replace(&mut walked, true) {
                    self.walk_first_path(job, &[], budget)?;
                }
                if self.descent.steps[0].orbit_size > 0
                    || self.seek_one_orbit(job, candidate, budget)?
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
                    (studied, spent) = (cell, index + 1);
                    continue 'split;
                }
            }
            return Ok(walked);
        }
        Ok(false)
    }

    /// Walks random paths until the target cell is one known orbit, or until computing the
    /// invariant for each orbit is the better bet.
    fn seek_one_orbit(
        &mut self,
        job: &Job,
        (invariant, cost): (Invariant, usize),
        budget: &mut Budget,
    ) -> Run<bool> {
        self.walker.retreat(0);
        self.share_descent(job, budget)?;
        self.symmetry.frames[0].next = 0;
        self.levels.team.discard();
        let (start, mut orbits) = (budget.work(), self.count_orbits(budget)?);
        let mut seeds = Random(budget.random.word());
        while orbits > 1 {
            let (spent, rest) = (
                budget.work() - start,
                invariant.cost_of_some(cost, orbits, self.walker.children().len()),
            );
            let allowance = (rest / PATH_SHARE).max(rest.min(FEW_PATHS * self.descent.work));
            let Self { levels: Levels { probe, team, batch, .. }, walker, descent, .. } = self;
            let until = Until::Differs(descent.traces.get(0));
            if !team.take_next(probe) {
                if spent >= allowance {
                    return Ok(false);
                }
                let threads = if spent > PARALLEL_AFTER { budget.threads() as u64 } else { 1 };
                let share = (spent / 16)
                    .clamp(PARALLEL_AFTER, BATCH_WORK)
                    .min((allowance - spent) / threads);
                let each = (share / descent.work.max(1)).max(1);
                let children = walker.children();
                let mut next = || (pick(children, seeds.word()), seeds.word());
                if threads == 1 {
                    (probe.vertex, probe.seed) = next();
                    probe.run(job, walker, until, true, budget)?;
                } else {
                    batch.assign((0..(each * threads) as usize).map(|_| next()))?;
                    team.run_ahead(job, walker, batch, (until, true), budget)?;
                    team.take_next(probe);
                }
            }
            let Some(hash) = probe.leaf_hash.filter(|_| probe.held) else { return Ok(false) };
            if self.symmetry.offer_leaf(
                &job.graph,
                (hash, &probe.leaf.order),
                &mut self.mapper,
                budget,
            )? {
                orbits = self.count_orbits(budget)?;
            }
        }
        Ok(true)
    }

    fn count_orbits(&mut self, budget: &mut Budget) -> Run<u64> {
        self.symmetry.update(&self.walker, 0, 0, budget)?;
        let frame = &mut self.symmetry.frames[0];
        Ok(self
            .walker
            .children()
            .iter()
            .filter(|&&vertex| frame.representative(vertex) == vertex)
            .count() as u64)
    }
}
