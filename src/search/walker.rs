//! One position in the search tree, and the moves down and up from it.

use super::handoff::HandOff;
use super::policy::{Finisher, Job};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lazy};
use crate::base::random::{chain, mix};
use crate::base::sort::sort_by;
use crate::perm::Solution;
use crate::refine::{Partition, Refiner, Until};
use std::ops::Range;

/// Ends the trace of a node that is handed on. That of a node with a choice of target ends in more.
const HANDED_ON: u64 = 0;
const NO_ENTRY: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    /// The cell whose vertices are the children.
    Cell {
        start: u32,
        len: u32,
    },
    Discrete,
    HandedOn,
}

#[derive(Clone, Copy)]
struct Node {
    target: Target,
    trail_len: u32,
    agenda_len: u32,
    agenda_head: u32,
    /// A hash of the traces down to here.
    hash: u64,
}

/// Aligned so that those of two threads share no cache line.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Walker<F> {
    pub partition: Partition,
    pub refiner: Refiner,
    /// The individualised vertices.
    pub path: Buf<u32>,
    nodes: Buf<Node>,
    /// Linked lists of cells, the youngest first, whose tails the nodes of the path share.
    agenda: Buf<(u32, u32)>,
    fresh: Buf<u32>,
    handoff: HandOff,
    finisher: Lazy<F>,
    ranks: Buf<u32>,
}

impl<F: Finisher> Walker<F> {
    /// Makes `partition`, which must be equitable, the root.
    pub fn start(&mut self, job: &Job, budget: &mut Budget) -> Run {
        self.refiner.reset(job.graph.vertex_count(), job.policy.style)?;
        self.partition.trail.clear();
        self.path.clear();
        self.nodes.clear();
        self.agenda.clear();
        self.push_node(job, 0, budget)
    }

    /// Starts at the root of `other`.
    pub fn start_like(&mut self, job: &Job, other: &Self, budget: &mut Budget) -> Run {
        self.partition.copy_from(&other.partition)?;
        self.partition.trail.copy_from(&other.partition.trail)?;
        self.partition.undo(0);
        self.start(job, budget)
    }

    pub fn depth(&self) -> usize {
        self.path.len()
    }

    pub fn target(&self) -> Target {
        self.nodes[self.depth()].target
    }

    /// The positions of the target cell at `depth` on the path. Empty at a leaf.
    pub fn cell_at(&self, depth: usize) -> Range<usize> {
        match self.nodes[depth].target {
            Target::Cell { start, len } => start as usize..(start + len) as usize,
            _ => 0..0,
        }
    }

    pub fn children(&self) -> &[u32] {
        &self.partition.order[self.cell_at(self.depth())]
    }

    pub fn trail_len_at(&self, depth: usize) -> usize {
        self.nodes[depth].trail_len as usize
    }

    /// The trace of the last step down.
    pub fn trace(&self) -> &[u64] {
        &self.refiner.trace
    }

    /// Steps to a child, unless its trace fails `until`. Returns whether it did.
    pub fn descend(
        &mut self,
        job: &Job,
        vertex: u32,
        until: Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let parent = self.nodes[self.depth()];
        budget.statistics.nodes += 1;
        if !self.refiner.individualize(&job.graph, &mut self.partition, vertex, until, budget)? {
            self.partition.undo(parent.trail_len as usize);
            return Ok(false);
        }
        self.path.push(vertex)?;
        budget.statistics.depth = budget.statistics.depth.max(self.depth() as u64);
        let words = self.trace().iter();
        let hash = words.fold(mix(parent.hash), |hash, &word| {
            (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
        });
        self.push_node(job, hash, budget)?;
        let kept = match until {
            Until::Differs(rival) => self.trace() == rival,
            Until::Loses(rival) => self.trace() >= rival,
            _ => true,
        };
        if !kept {
            self.retreat(self.depth() - 1);
        }
        Ok(kept)
    }

    pub fn retreat(&mut self, depth: usize) {
        let node = self.nodes[depth];
        self.partition.undo(node.trail_len as usize);
        self.agenda.truncate(node.agenda_len as usize);
        self.nodes.truncate(depth + 1);
        self.path.truncate(depth);
    }

    pub fn go_to(&mut self, job: &Job, path: &[u32], budget: &mut Budget) -> Run {
        let shared = self.path.iter().zip(path).take_while(|(a, b)| a == b).count();
        self.retreat(shared);
        for &vertex in &path[shared..] {
            self.descend(job, vertex, Until::Equitable, budget)?;
        }
        Ok(())
    }

    fn push_node(&mut self, job: &Job, hash: u64, budget: &mut Budget) -> Run {
        let (depth, mut agenda_head) = (self.depth(), NO_ENTRY);
        let target = if self.partition.is_discrete() {
            Target::Discrete
        } else if depth >= job.policy.local_from {
            agenda_head = self.update_agenda(depth > job.policy.local_from, job, budget)?;
            self.cell(self.agenda[agenda_head as usize].0)
        } else if depth > 0 {
            self.choose_target(job, budget)?
        } else {
            budget.spend(self.partition.cell_count)?;
            self.cell(self.partition.largest_cell(job.graph.real_count))
        };
        let (trail_len, agenda_len) = (self.partition.trail.len() as u32, self.agenda.len() as u32);
        self.nodes.push(Node { target, trail_len, agenda_len, agenda_head, hash })
    }

    fn cell(&self, start: u32) -> Target {
        Target::Cell { start, len: self.partition.len[start as usize] }
    }

    fn choose_target(&mut self, job: &Job, budget: &mut Budget) -> Run<Target> {
        // The decision may try refinements of its own, which must not disturb the trace.
        std::mem::swap(&mut self.refiner.trace, &mut self.handoff.trace);
        let depth = self.depth();
        let cell =
            self.handoff.target(job, &mut self.partition, depth, &mut self.refiner, budget)?;
        std::mem::swap(&mut self.refiner.trace, &mut self.handoff.trace);
        // Nodes with equal traces must have the same target.
        self.refiner.trace.push(cell.map_or(HANDED_ON, |cell| u64::from(cell) + 1))?;
        Ok(cell.map_or(Target::HandedOn, |cell| self.cell(cell)))
    }

    /// Puts the cells that the last step made before those of the parent, and returns the first
    /// entry that is still open. Only real vertices count: the others follow from them.
    fn update_agenda(&mut self, inherit: bool, job: &Job, budget: &mut Budget) -> Run<u32> {
        let Self { partition, fresh, agenda, .. } = self;
        let is_open =
            |cell: u32| partition.len[cell as usize] > 1 && (cell as usize) < job.graph.real_count;
        let mut head = NO_ENTRY;
        fresh.clear();
        if let Some(parent) = self.nodes.last().filter(|_| inherit) {
            head = parent.agenda_head;
            for split in &partition.trail[parent.trail_len as usize..] {
                for cell in [split.start, split.parent].into_iter().filter(|&cell| is_open(cell)) {
                    fresh.push(cell)?;
                }
            }
        } else {
            partition
                .cells()
                .filter(|&cell| is_open(cell))
                .try_for_each(|cell| fresh.push(cell))?;
        }
        let key = |&cell: &u32| (partition.len[cell as usize], cell);
        sort_by(fresh, budget, |a, b| key(b).cmp(&key(a)))?;
        fresh.dedup();
        while head != NO_ENTRY && !is_open(agenda[head as usize].0) {
            head = agenda[head as usize].1;
        }
        for &cell in fresh.iter() {
            agenda.push((cell, head))?;
            head = agenda.len() as u32 - 1;
        }
        Ok(head)
    }

    /// At a leaf, writes its order and, if it is wanted, the group that fixes its path.
    pub fn settle(
        &mut self,
        job: &Job,
        (solution, wants_group): (&mut Solution, bool),
        budget: &mut Budget,
    ) -> Run {
        budget.statistics.leaves += 1;
        if self.target() == Target::HandedOn {
            return self.finisher.get()?.finish(
                job,
                &self.partition,
                (solution, wants_group),
                budget,
            );
        }
        solution.chain.clear();
        solution.order.copy_from(&self.partition.order)?;
        budget.spend(solution.order.len() / 8)
    }

    /// A hash of the settled leaf that is equal for equivalent leaves.
    pub fn leaf_hash(&mut self, job: &Job, order: &[u32], budget: &mut Budget) -> Run<u64> {
        // A discrete leaf has a trace that says nearly everything, so a few rows are enough.
        let (ranks, stride) = if self.target() == Target::Discrete {
            (&self.partition.position, order.len() / 8 + 1)
        } else {
            self.ranks.invert(order)?;
            (&self.ranks, 1)
        };
        let mut hash = self.nodes[self.path.len()].hash;
        for &vertex in order.iter().step_by(stride) {
            budget.spend(job.graph.degree(vertex) + 1)?;
            let edges = job
                .graph
                .edges(vertex)
                .map(|(w, label)| mix(u64::from(ranks[w as usize]) << 32 | u64::from(label)));
            hash = chain(hash, edges.fold(0, u64::wrapping_add));
        }
        Ok(hash)
    }
}
