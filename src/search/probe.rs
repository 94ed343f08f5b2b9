//! Tries children: refines each against the best trace and, if it holds, walks on to a random leaf.
//!
//! A probe reads nothing that the search changes meanwhile, so threads can run several at once.

use super::policy::{Finisher, Job};
use super::walker::Walker;
use crate::budget::Budget;
use crate::error::Run;
use crate::group::Solution;
use crate::memory::Buf;
use crate::refine::Until;

#[derive(Default)]
pub(super) struct Probe {
    pub vertex: u32,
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
            while let children @ [_, ..] = walker.children() {
                let vertex = children[budget.random.below(children.len())];
                walker.descend(job, vertex, Until::Equitable, budget)?;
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

#[derive(Default)]
struct Worker<F> {
    walker: Walker<F>,
    probes: Buf<Probe>,
    used: usize,
}

/// Probes that ran ahead of the search on several threads.
#[derive(Default)]
pub(super) struct Team<F> {
    workers: Buf<Worker<F>>,
    /// How many workers stand in the current search tree.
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

    /// Probes `vertices`, children of the node where `leader` stands.
    pub fn run_ahead(
        &mut self,
        job: &Job,
        leader: &Walker<F>,
        vertices: &[u32],
        (until, to_leaf): (Until, bool),
        budget: &mut Budget,
    ) -> Run {
        let threads = budget.threads();
        self.workers.ensure(threads)?;
        while self.started < threads {
            self.workers[self.started].walker.start_like(job, leader, budget)?;
            self.started += 1;
        }
        self.workers.iter_mut().for_each(|worker| worker.used = 0);
        for (at, &vertex) in vertices.iter().enumerate() {
            let worker = &mut self.workers[at % threads];
            worker.used += 1;
            worker.probes.ensure(worker.used)?;
            worker.probes[worker.used - 1].vertex = vertex;
        }
        (self.count, self.taken) = (vertices.len(), 0);
        let path = &*leader.path;
        budget.share(&mut self.workers[..threads], |Worker { walker, probes, used }, budget| {
            walker.go_to(job, path, budget)?;
            probes[..*used]
                .iter_mut()
                .try_for_each(|probe| probe.run(job, walker, until, to_leaf, budget))
        })
    }

    /// Swaps the next finished probe into `probe`, if there is one.
    pub fn take_next(&mut self, probe: &mut Probe) -> bool {
        let is_left = self.taken < self.count;
        if is_left {
            let worker = &mut self.workers[self.taken % self.started];
            std::mem::swap(&mut worker.probes[self.taken / self.started], probe);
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
