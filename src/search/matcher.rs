//! Decides whether a child is equivalent to that of the first path, depth first.
//!
//! Every level below is already proved, so the subtree of an equivalent child is known in advance,
//! and a node is refuted as soon as it shows anything that its counterpart did not (bliss's failure
//! recording, with counts):
//!
//! - a child whose trace deviates in a way that no child of the counterpart does;
//! - more children that match the trace and fail later than the counterpart has. Where it has none,
//!   one failure is enough, and there is no backtracking at all;
//! - a failure in cells that the steps since some ancestor have left alone. Those steps solved a
//!   part that is independent of the rest, so other choices there would fail alike.
//!
//! Children that the known automorphisms make equivalent are tried once.

use super::first_path::FirstPath;
use super::mapping::Mapper;
use super::stabilizers::Stabilizers;
use super::tree::Tree;
use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;
use crate::perm::Solution;
use crate::refine::Until;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// The mapper holds the automorphism.
    Equivalent,
    Refuted,
    Open,
}

/// A node on the walker's path that matches the first path so far.
#[derive(Default)]
struct Frame {
    /// The children that failed, each with whether it matched the trace.
    tried: Buf<(u32, bool)>,
    /// One child of each other known orbit, with the size of that.
    children: Buf<(u32, u32)>,
    is_listed: bool,
    is_exact: bool,
    /// The size of the orbit of the current child, and of those that matched and failed.
    weight: u32,
    impostors: u32,
    entered_at: u64,
}

/// What a match works on.
pub(super) struct Scene<'a> {
    pub first: &'a FirstPath,
    pub walker: &'a mut Walker,
    pub stabilizers: &'a mut Stabilizers,
    pub mapper: &'a mut Mapper,
}

#[derive(Default)]
pub(super) struct Matcher {
    /// The depth of the parent of the child in question.
    level: usize,
    frames: Buf<Frame>,
    /// A leaf has failed, which a trace that was wrongly equal may have caused at any depth.
    leaf_failed: bool,
    /// The number of splits at which to look for an automorphism above the leaves again.
    next_look: usize,
    is_tried: Buf<bool>,
    leaf: Solution,
}

impl Matcher {
    /// Starts at the child in question, where the walker stands.
    pub fn begin(&mut self, tree: &mut Tree, on: &mut Scene, budget: &mut Budget) -> Run<Verdict> {
        (self.level, self.leaf_failed, self.next_look) = (on.walker.depth() - 1, false, 0);
        self.enter(tree, on, budget)
    }

    /// Tries one more child of the walker's node.
    pub fn step(&mut self, tree: &mut Tree, on: &mut Scene, budget: &mut Budget) -> Run<Verdict> {
        let depth = on.walker.depth();
        let Some(child) = self.next_child(&tree.graph, on, budget)? else { return self.refute(on) };
        let until = Until::Deviates(on.first.traces.get(depth));
        if on.walker.descend(&tree.graph, child, until, budget)? {
            return self.enter(tree, on, budget);
        }
        if !on.first.has_deviation(depth, on.walker.trace()) {
            return self.refute(on);
        }
        self.frames[depth - self.level - 1].tried.push((child, false))?;
        Ok(Verdict::Open)
    }

    fn enter(&mut self, tree: &mut Tree, on: &mut Scene, budget: &mut Budget) -> Run<Verdict> {
        let Scene { first, walker, mapper, .. } = on;
        let (depth, mark) = (walker.depth(), walker.trail_len_at(self.level));
        let splits = walker.partition.trail.len() - mark;
        let step = first.steps.get(depth);
        // Once all that the child has touched is settled, the rest may stay in place.
        let is_last = step.is_none_or(|step| step.age as usize <= self.level);
        if is_last || splits >= self.next_look {
            if mapper.above_leaf(&tree.graph, &first.cells, &walker.partition, mark, budget)? {
                return Ok(Verdict::Equivalent);
            }
            self.next_look = 2 * splits;
        }
        if step.is_none() && walker.is_handed_on(tree, budget)? {
            walker.settle(tree, false, &mut self.leaf, budget)?;
            if mapper.between_leaves(&tree.graph, &first.leaf.order, &self.leaf.order, budget)? {
                return Ok(Verdict::Equivalent);
            }
        }
        if is_last {
            self.leaf_failed = true;
            return self.refute(on);
        }
        self.frames.ensure(depth - self.level)?;
        let frame = &mut self.frames[depth - self.level - 1];
        frame.tried.clear();
        (frame.is_listed, frame.is_exact) = (false, false);
        (frame.weight, frame.impostors, frame.entered_at) = (1, 0, budget.work());
        Ok(Verdict::Open)
    }

    /// Goes up from a node that is not equivalent to its counterpart, to the first that still may be.
    fn refute(&mut self, on: &mut Scene) -> Run<Verdict> {
        let mut depth = on.walker.depth();
        loop {
            if !self.leaf_failed {
                depth = on.first.steps[depth].age as usize;
            }
            if depth <= self.level + 1 {
                return Ok(Verdict::Refuted);
            }
            depth -= 1;
            let frame = &mut self.frames[depth - self.level - 1];
            frame.impostors += frame.weight;
            if frame.impostors <= on.first.steps[depth].impostors {
                frame.tried.push((on.walker.path[depth], true))?;
                on.walker.retreat(depth)?;
                on.stabilizers.retreat(depth);
                return Ok(Verdict::Open);
            }
        }
    }

    fn next_child(
        &mut self,
        graph: &Adjacency,
        on: &mut Scene,
        budget: &mut Budget,
    ) -> Run<Option<u32>> {
        let Scene { first, walker, stabilizers, .. } = on;
        let step = first.steps[walker.depth()];
        let frame = &mut self.frames[walker.depth() - self.level - 1];
        let (partition, span) = (&walker.partition, step.target.span());
        if frame.tried.is_empty() {
            // The first path's own vertex, or the one that it displaced, keeps the support small.
            let displaced =
                |&vertex: &u32| Some(first.cells[partition.position[vertex as usize] as usize]);
            let mut choices = std::iter::successors(Some(step.vertex), displaced).take(8);
            let own =
                choices.find(|&vertex| partition.cell[vertex as usize] as usize == span.start);
            return Ok(Some(own.unwrap_or(partition.order[span.start])));
        }
        let mut lists = !frame.is_listed;
        if !frame.is_exact
            && span.len() > frame.tried.len()
            && budget.work() - frame.entered_at > stabilizers.exact_cost()
        {
            frame.is_exact = true;
            lists |= stabilizers.make_exact(walker, budget)?;
        }
        if lists {
            stabilizers.find_orbits(graph, walker, span.clone(), budget)?;
            self.is_tried.ensure(graph.vertex_count())?;
            let cell = &walker.partition.order[span];
            frame.list(cell, stabilizers, &mut self.is_tried, budget)?;
        }
        let Some((child, weight)) = frame.children.pop() else { return Ok(None) };
        frame.weight = weight;
        Ok(Some(child).filter(|_| frame.impostors <= step.impostors))
    }
}

impl Frame {
    fn list(
        &mut self,
        cell: &[u32],
        stabilizers: &mut Stabilizers,
        is_tried: &mut [bool],
        budget: &mut Budget,
    ) -> Run {
        let orbits = &mut stabilizers.orbits;
        cell.iter().for_each(|&vertex| is_tried[vertex as usize] = false);
        (self.is_listed, self.impostors) = (true, 0);
        for &(vertex, matched) in self.tried.iter() {
            let is_new = !std::mem::replace(&mut is_tried[orbits.find(vertex) as usize], true);
            self.impostors += if is_new && matched { orbits.size(vertex) as u32 } else { 0 };
        }
        self.children.clear();
        for &vertex in cell {
            if !std::mem::replace(&mut is_tried[orbits.find(vertex) as usize], true) {
                self.children.push((vertex, orbits.size(vertex) as u32))?;
            }
        }
        budget.random.shuffle(&mut self.children);
        budget.spend(2 * cell.len())
    }
}
