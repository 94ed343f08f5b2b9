//! The refinement engine: individualise a vertex, refine, and repeat.
//!
//! [`descent`] walks one path and proves what it cheaply can. Wherever that leaves a level open,
//! [`levels`] finds the winning child and its exact orbit. The orbits along the winning path are
//! the factors of the group's order.

mod descent;
mod handoff;
mod levels;
mod mapping;
mod policy;
mod probe;
mod root;
mod symmetry;
mod walker;
mod word;

pub(crate) use handoff::stalls;
pub(crate) use policy::{Finisher, Job, Policy, Tools};
pub(crate) use word::{WordSearch, WordStyle};

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::perm::{Chain, Generators, Goal, Orbits, Solution};
use crate::refine::invariant::Invariants;
use crate::refine::{Guide, Partition};
use descent::Descent;
use levels::Levels;
use mapping::Mapper;
use symmetry::Symmetry;
use walker::Walker;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Solved,
    /// The last probe's leaf equals the guide.
    Matched,
    Unmatched,
}

#[derive(Default)]
pub(crate) struct Search<F> {
    walker: Walker<F>,
    descent: Descent,
    descent_hash: u64,
    /// Whether `symmetry` has the automorphisms and the leaf of `descent`.
    descent_shared: bool,
    mapper: Mapper,
    symmetry: Symmetry,
    levels: Levels<F>,
    invariants: Invariants,
    representatives: Buf<u32>,
    guide: Guide,
    guide_hash: u64,
    hint: Buf<u32>,
    thinning: (Orbits, Generators),
}

impl<F: Finisher> Search<F> {
    /// Solves a graph with an equitable partition, which is left in any state. If there is no match,
    /// the order is arbitrary.
    pub fn run(
        &mut self,
        job: &Job,
        partition: &mut Partition,
        goal: Goal,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run {
        budget.statistics.used_refinement = true;
        self.descent.steps.clear();
        self.descent.generators.clear();
        self.descent.leaf.chain.clear();
        self.symmetry.generators.clear();
        solution.chain.clear();
        std::mem::swap(&mut self.walker.partition, partition);
        let outcome = self.solve(job, goal, &mut solution.chain, budget);
        std::mem::swap(&mut self.walker.partition, partition);
        solution.order.copy_from(match outcome? {
            Outcome::Matched => &self.levels.probe.leaf.order,
            _ => &self.descent.leaf.order,
        })
    }

    fn solve(
        &mut self,
        job: &Job,
        goal: Goal,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run<Outcome> {
        let n = job.graph.vertex_count();
        self.mapper.reset(n)?;
        self.symmetry.reset(n)?;
        self.levels.team.reset();
        self.walker.start(job, budget)?;
        let certified = job.policy.invariants && self.split_root(job, budget)?;
        if !certified {
            self.go_down(job, &[], budget)?;
        }
        if goal == Goal::Record {
            self.guide.traces.copy_from(&self.descent.traces)?;
            self.guide_hash = self.descent_hash;
            self.guide.remember(&job.graph, &self.descent.leaf.order, budget)?;
            return Ok(Outcome::Solved);
        }
        if goal == Goal::Match
            && self.guide.matches(&job.graph, &self.descent.leaf.order, budget)?
        {
            return Ok(Outcome::Solved);
        }
        if !certified {
            self.descent.certify(job, &mut self.walker, 0, &mut self.mapper, budget)?;
        }
        self.settle_path(job, goal, chain, budget)
    }

    /// Moves the anchor from the root to the winning leaf.
    fn settle_path(
        &mut self,
        job: &Job,
        goal: Goal,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run<Outcome> {
        let n = job.graph.vertex_count();
        let (mut anchor, mut searched, mut symmetry_anchor) = (0, false, 0);
        while let Some(step) = self.descent.steps.get(anchor) {
            if step.orbit_size > 0 {
                chain.push_level(self.descent.path[anchor], step.orbit_size)?;
                for index in step.generators.clone() {
                    chain.generators.push(self.descent.generators.get(index))?;
                }
                anchor += 1;
                continue;
            }
            self.walker.go_to(job, &self.descent.path[..anchor], budget)?;
            if symmetry_anchor != anchor {
                self.symmetry.reset(n)?;
                self.descent_shared = false;
            }
            self.share_descent(job, budget)?;
            if let Some(outcome) = self.choose_child(job, goal, budget)? {
                return Ok(outcome);
            }
            let (winner, own) = (self.levels.best_path[0], self.descent.path[anchor]);
            let frame = &mut self.symmetry.frames[0];
            let stays = frame.representative(winner) == frame.representative(own);
            let child = if stays { own } else { winner };
            self.symmetry.commit(child, n, chain, budget)?;
            (anchor, searched) = (anchor + 1, true);
            if !stays || self.descent.steps.get(anchor).is_some_and(|step| step.orbit_size == 0) {
                self.symmetry.advance(child, budget)?;
                symmetry_anchor = anchor;
                self.offer_first_leaf_if(stays, job, budget)?;
            }
            if !stays {
                self.walker.descend(job, child, crate::refine::Until::Equitable, budget)?;
                let mut hint = std::mem::take(&mut self.hint);
                hint.copy_from(&self.levels.best_path[1..])?;
                self.walk_first_path(job, &hint, budget)?;
                self.hint = hint;
            }
        }
        let count = chain.generators.len();
        chain.append(&self.descent.leaf.chain)?;
        if searched {
            chain.thin(count, n, &mut self.thinning.0, &mut self.thinning.1, budget)?;
        }
        Ok(Outcome::Solved)
    }

    fn go_down(&mut self, job: &Job, hint: &[u32], budget: &mut Budget) -> Run {
        self.descent.go_down(job, &mut self.walker, hint, budget)?;
        self.descent_shared = false;
        self.descent_hash = self.walker.leaf_hash(job, &self.descent.leaf.order, budget)?;
        Ok(())
    }

    fn walk_first_path(&mut self, job: &Job, hint: &[u32], budget: &mut Budget) -> Run {
        let start = self.walker.depth();
        self.go_down(job, hint, budget)?;
        self.descent.certify(job, &mut self.walker, start, &mut self.mapper, budget)
    }

    /// Gives `symmetry` what the first path knows at the walker's depth.
    fn share_descent(&mut self, job: &Job, budget: &mut Budget) -> Run {
        let shared = std::mem::replace(&mut self.descent_shared, true);
        for moves in self.descent.generators_from(self.walker.depth()).filter(|_| !shared) {
            self.symmetry.add(moves, budget)?;
        }
        self.offer_first_leaf_if(!shared, job, budget)
    }

    fn offer_first_leaf_if(&mut self, wanted: bool, job: &Job, budget: &mut Budget) -> Run {
        if wanted {
            let leaf = (self.descent_hash, &*self.descent.leaf.order);
            self.symmetry.offer_leaf(&job.graph, leaf, &mut self.mapper, budget)?;
        }
        Ok(())
    }

    /// After an interrupted [`Self::run`], rewrites `chain` as the automorphisms that were found,
    /// with factors whose product is at most the order.
    pub fn salvage(&mut self, n: usize, chain: &mut Chain) -> Run {
        let Descent { path, steps, generators, .. } = &self.descent;
        chain.base.clear();
        chain.factors.clear();
        for (&vertex, step) in path.iter().zip(steps.iter()) {
            chain.push_level(vertex, step.orbit_size)?;
        }
        for moves in self.symmetry.generators.iter().chain(generators.iter()) {
            chain.generators.push(moves)?;
        }
        if !steps.is_empty() {
            self.descent
                .leaf
                .chain
                .generators
                .iter()
                .try_for_each(|moves| chain.generators.push(moves))?;
        }
        let count = chain.generators.len();
        chain.thin(count, n, &mut self.thinning.0, &mut self.thinning.1, &mut Budget::default())
    }
}
