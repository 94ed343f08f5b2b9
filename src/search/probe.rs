//! Tries children: refines each against the best trace and, if it holds, walks on to a random leaf.
//!
//! A probe reads nothing that the search changes meanwhile, so threads can run several at once.

use super::policy::{Finisher, Job};
use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::Random;
use crate::base::threads::Claims;
use crate::perm::Solution;
use crate::refine::Until;

/// The work after which other threads join in, and the work that each then gets at a time.
pub(super) const PARALLEL_AFTER: u64 = 1 << 20;
pub(super) const BATCH_WORK: u64 = 1 << 22;

/// One of `vertices` at random. Their order does not count, since it differs from thread to thread,
/// and more threads should walk the same paths sooner.
pub(super) fn pick(vertices: &[u32], seed: u64) -> u32 {
    let (mask, factor) = (seed as u32, (seed >> 32) as u32 | 1);
    let key =
        |vertex: u32| u64::from((vertex ^ mask).wrapping_mul(factor)) << 32 | u64::from(vertex);
    vertices.iter().fold(u64::MAX, |least, &vertex| least.min(key(vertex))) as u32
}

#[derive(Default)]
pub(super) struct Probe {
    pub vertex: u32,
    /// Chooses the way on to the leaf.
    pub seed: u64,
    /// Whether the child's trace held. Nothing below means anything otherwise.
    pub held: bool,
    pub trace: Buf<u64>,
    /// How many children the child has: 0 at a leaf.
    pub children: usize,
    /// The hash of `leaf`, if one was reached.
    pub leaf_hash: Option<u64>,
    pub leaf: Solution,
    /// The work of the step to the child, and of the way on to the leaf.
    pub work: [u64; 2],
}

impl Probe {
    /// Leaves the walker where it stood.
    pub fn run<F: Finisher>(
        &mut self,
        job: &Job,
        walker: &mut Walker<F>,
        until: Until,
        to_leaf: bool,
        budget: &mut Budget,
    ) -> Run {
        let (depth, start) = (walker.depth(), budget.work());
        self.held = walker.descend(job, self.vertex, until, budget)?;
        self.work = [budget.work() - start, 0];
        if !self.held {
            return Ok(());
        }
        self.trace.copy_from(walker.trace())?;
        (self.children, self.leaf_hash) = (walker.children().len(), None);
        if to_leaf {
            let mut random = Random(self.seed);
            while let children @ [_, ..] = walker.children() {
                walker.descend(job, pick(children, random.word()), Until::Equitable, budget)?;
            }
        }
        if walker.children().is_empty() {
            walker.settle(job, (&mut self.leaf, false), budget)?;
            self.leaf_hash = Some(walker.leaf_hash(job, &self.leaf.order, budget)?);
        }
        self.work[1] = budget.work() - start - self.work[0];
        walker.retreat(depth);
        Ok(())
    }
}

/// Probes that ran ahead of the search on several threads.
#[derive(Default)]
pub(super) struct Team<F> {
    walkers: Buf<Walker<F>>,
    probes: Buf<Probe>,
    /// How many walkers stand in the current search tree.
    started: usize,
    /// How many probes the last batch had, and how many of them were taken or passed over.
    count: usize,
    taken: usize,
}

impl<F: Finisher> Team<F> {
    /// Forgets the search tree.
    pub fn reset(&mut self) {
        self.started = 0;
        self.discard();
    }

    pub fn discard(&mut self) {
        (self.count, self.taken) = (0, 0);
    }

    /// Probes children of the node where `leader` stands, each with its seed.
    pub fn run_ahead(
        &mut self,
        job: &Job,
        leader: &Walker<F>,
        children: &[(u32, u64)],
        (until, to_leaf): (Until, bool),
        budget: &mut Budget,
    ) -> Run {
        let threads = budget.threads();
        self.walkers.ensure(threads)?;
        while self.started < threads {
            self.walkers[self.started].start_like(job, leader, budget)?;
            self.started += 1;
        }
        self.probes.ensure(children.len())?;
        for (probe, &child) in self.probes.iter_mut().zip(children) {
            (probe.vertex, probe.seed) = child;
        }
        (self.count, self.taken) = (children.len(), 0);
        let (path, handful) = (&*leader.path, children.len().div_ceil(32 * threads));
        let claims = Claims::new(self.probes[..children.len()].chunks_mut(handful));
        budget.share(&mut self.walkers[..threads], |walker, budget| {
            walker.go_to(job, path, budget)?;
            while let Some(probes) = claims.take() {
                probes
                    .iter_mut()
                    .try_for_each(|probe| probe.run(job, walker, until, to_leaf, budget))?;
            }
            Ok(())
        })
    }

    /// Swaps the next finished probe into `probe`, if there is one.
    pub fn take_next(&mut self, probe: &mut Probe) -> bool {
        let is_left = self.taken < self.count;
        if is_left {
            std::mem::swap(&mut self.probes[self.taken], probe);
            self.taken += 1;
        }
        is_left
    }

    /// Takes the finished probe of `probe.vertex`, and passes over those before it.
    pub fn take(&mut self, probe: &mut Probe) -> bool {
        let wanted = probe.vertex;
        while self.take_next(probe) {
            if probe.vertex == wanted {
                return true;
            }
        }
        probe.vertex = wanted;
        false
    }
}
