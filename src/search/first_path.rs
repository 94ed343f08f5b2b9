//! The path that a search walks first, and what it has learnt about each step of it.

use super::tree::Tree;
use super::walker::{Target, Walker};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::random::chain;
use crate::base::table::IndexTable;
use crate::base::tuning::FOLLOW_PATHS;
use crate::perm::Solution;
use crate::refine::Until;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub vertex: u32,
    pub target: Target,
    /// The depth since which the open cells of this node have not changed.
    pub age: u32,
    /// Once the level is proved, how many children match the trace and yet lie outside the orbit.
    pub impostors: u32,
    /// The work of the steps down to its child.
    pub work_above: u64,
}

#[derive(Default)]
pub(super) struct FirstPath {
    pub steps: Buf<Step>,
    pub traces: Lists<u64>,
    /// The order of the partition at the end, in which every cell on the way is still a run.
    pub cells: Buf<u32>,
    pub positions: Buf<u32>,
    pub leaf: Solution,
    pub is_discrete: bool,
    pub work: u64,
    /// How the children of the proved levels depart from the trace.
    deviations: IndexTable,
}

pub(super) fn hash_trace(seed: u64, trace: &[u64]) -> u64 {
    let mix = |hash: u64, &word: &u64| {
        (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15u64).rotate_left(29)
    };
    chain(seed, trace.iter().fold(seed, mix))
}

impl FirstPath {
    /// Takes `walker` from the root to a leaf, by way of `fixed`.
    pub fn walk(
        &mut self,
        tree: &mut Tree,
        fixed: &[u32],
        walker: &mut Walker,
        budget: &mut Budget,
    ) -> Run {
        let start = budget.work();
        self.steps.clear();
        self.traces.clear();
        self.deviations.clear();
        walker.start(tree)?;
        while let target @ Target::Cell { .. } = walker.target(tree, budget)? {
            let last = walker.partition.order[target.span().end - 1];
            let vertex = fixed.get(walker.depth()).copied().unwrap_or(last);
            // The agenda does not follow the vertices that others determine.
            let has_ages = !tree.graph.has_stereo() && tree.determined.is_empty();
            let age = if has_ages { walker.age() } else { walker.depth() } as u32;
            self.steps.push(Step { vertex, target, age, impostors: 0, work_above: 0 })?;
            walker.descend(&tree.graph, vertex, Until::Equitable, budget)?;
            self.steps[walker.depth() - 1].work_above = budget.work() - start;
            self.traces.push(walker.trace())?;
        }
        self.cells.copy_from(&walker.partition.order)?;
        self.positions.copy_from(&walker.partition.position)?;
        self.is_discrete = walker.partition.is_discrete();
        walker.settle(tree, true, &mut self.leaf, budget)?;
        self.work = budget.work() - start;
        Ok(())
    }

    /// Takes a walker from the root, of this graph or another, by random children that match the
    /// traces. It never backtracks, and gives up after a few paths' work. Returns whether it reached
    /// a leaf.
    pub fn follow(
        &self,
        tree: &mut Tree,
        walker: &mut Walker,
        children: &mut Buf<u32>,
        leaf: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        let until = budget.work() + FOLLOW_PATHS * self.work;
        for (step, trace) in self.steps.iter().zip(self.traces.iter()) {
            let (partition, span) = (&walker.partition, step.target.span());
            let cell =
                partition.order.get(span.start).map(|&vertex| partition.cell[vertex as usize]);
            if cell.is_none_or(|cell| partition.span(cell) != span) {
                return Ok(false);
            }
            let mut child = partition.order[span.start + budget.random.below(span.len())];
            let mut is_listed = false;
            while !walker.descend(&tree.graph, child, Until::Differs(trace), budget)? {
                if !std::mem::replace(&mut is_listed, true) {
                    children.copy_from(&walker.partition.order[span.clone()])?;
                    budget.random.shuffle(children);
                }
                let Some(next) = children.pop().filter(|_| budget.work() < until) else {
                    return Ok(false);
                };
                child = next;
            }
        }
        let is_leaf = walker.partition.is_discrete() || walker.is_handed_on(tree, budget)?;
        if is_leaf {
            walker.settle(tree, false, leaf, budget)?;
        }
        Ok(is_leaf)
    }

    /// Notes the trace of a child at `depth` that did not match.
    pub fn note_deviation(&mut self, depth: usize, trace: &[u64]) -> Run {
        if self.has_deviation(depth, trace) {
            return Ok(());
        }
        self.deviations.insert(hash_trace(depth as u64, trace), depth)
    }

    /// False only if no child at `depth` has this trace.
    pub fn has_deviation(&self, depth: usize, trace: &[u64]) -> bool {
        self.deviations.candidates(hash_trace(depth as u64, trace)).any(|known| known == depth)
    }
}
