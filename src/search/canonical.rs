//! The canonical leaf of a tree whose group is known.
//!
//! The winning leaf has the greatest traces, level by level, and then the greatest graph. The walk
//! goes down by levels and keeps the best nodes of each, one for each orbit of the group. It
//! knows the orbits exactly wherever two children tie, so the number of survivors, the *width*,
//! depends only on the isomorphism class. A plan may therefore give a tree up for its width.
//!
//! A pass starts from the last level that was stored. It goes several levels deep when the width
//! is steady, which spares walking back to each survivor, or when a level was too wide to store.

use super::group::{Allowance, GroupSearch};
use super::part::Part;
use super::recurring::Recurring;
use super::stabilizers::Stabilizers;
use super::tree::Tree;
use super::walker::{Target, Walker};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{self, Buf, Lazy, Lists};
use crate::base::tuning::{CACHE_WORDS, OVERHEAD_PASSES, PART_SHARE};
use crate::graph::Comparer;
use crate::perm::{Chain, Solution};
use crate::refine::Until;
use std::cmp::Ordering;
use std::mem::{replace, take};

/// What a walk may do besides comparing traces.
#[derive(Clone, Copy)]
pub(crate) struct Ties {
    /// Whether the smaller orbit wins among equal traces. Fewer classes of nodes lie below it.
    pub broken_by_orbits: bool,
    /// The greatest width that is put up with.
    pub limit: usize,
}

/// What the best nodes of a level have in common, after their trace, and how many there are.
#[derive(Clone, Copy)]
struct Best {
    target: Target,
    orbit_size: u32,
    width: usize,
}

/// Paths from the anchor, all of one length.
#[derive(Default)]
struct Paths {
    vertices: Buf<u32>,
    length: usize,
}

#[derive(Default)]
pub(crate) struct CanonicalWalk {
    walker: Walker,
    stabilizers: Stabilizers,
    /// The depth of the last node that survived alone. Levels are counted from there.
    anchor: usize,
    traces: Lists<u64>,
    best: Buf<Best>,
    stored: Paths,
    /// The same for the level in hand.
    found: Buf<u32>,
    has_overflowed: bool,
    best_leaf: Buf<u32>,
    /// The children still to be visited, each after the depth of its parent.
    pending: Buf<(u32, u32)>,
    /// One child of each known orbit, with the size of that.
    children: Buf<(u32, u32)>,
    slots: Buf<u32>,
    recurring: Recurring,
    leaf: Solution,
    comparer: Comparer,
    /// The work of sorting children into orbits.
    overhead: u64,
    search: Lazy<GroupSearch>,
    part: Part,
}

impl CanonicalWalk {
    /// Writes the order at the winning leaf. If a level is too wide, returns its width instead.
    pub fn run(
        &mut self,
        tree: &mut Tree,
        group: &Chain,
        ties: Ties,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run<Option<usize>> {
        let n = tree.graph.vertex_count();
        budget.statistics.used_refinement = true;
        self.walker.start(tree)?;
        let known = self.stabilizers.reset()?;
        known.chain.copy_from(group)?;
        known.open(n, budget)?;
        self.slots.ensure(n)?;
        self.recurring.clear();
        self.part.clear();
        self.anchor_here();
        let (mut done, mut stride, mut width) = (0, 1, 1);
        let mut most_overhead = OVERHEAD_PASSES * tree.graph.size() as u64;
        self.overhead = 0;
        loop {
            // Below the finished levels, the best so far may yet lose, so a pass must stay narrow.
            let widest = if stride == 1 { usize::MAX } else { 4 * width };
            if !self.pass(tree, ties, done + stride, (done, widest), budget)? {
                self.forget_from(done);
                stride = 1;
                continue;
            }
            if let Some(wide) = self.best.iter().find(|best| best.width > ties.limit) {
                return Ok(Some(wide.width));
            }
            if !self.best_leaf.is_empty() {
                return order.copy_from(&self.best_leaf).map(|()| None);
            }
            done += stride;
            let before = replace(&mut width, self.best[done - 1].width);
            stride = if width == 1 || width > before { 1 } else { 2 * stride };
            if !self.has_overflowed {
                self.stored.length = done;
                self.stored.vertices.copy_from(&self.found)?;
            }
            if width == 1 {
                self.go_to_stored(tree, 0, budget)?;
                self.anchor_here();
                done = 0;
                // Many equal parts make a large cell or a long chain at each of many levels. A search
                // proves such levels without either, and if all are one orbit, any leaf wins.
                if self.overhead > most_overhead {
                    most_overhead = 4 * self.overhead;
                    let search = self.search.get()?;
                    search.start_below(tree, &self.walker.path, budget)?;
                    if search.resume(tree, Allowance::Waste(0), budget)? && search.is_uniform() {
                        return order.copy_from(search.leaf()).map(|()| None);
                    }
                }
            }
        }
    }

    /// Writes the order at the winning leaf without the group, if every cell is a pair or has only
    /// twins, as in most molecules. Swapping all pairs is then an automorphism, so each cell is an
    /// orbit. The same holds at every node below, and any leaf wins.
    pub fn run_if_plain(
        &mut self,
        tree: &mut Tree,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let walker = &mut self.walker;
        walker.start(tree)?;
        for span in tree.root.open_cells().map(|cell| tree.root.span(cell)) {
            budget.spend(tree.graph.degree(tree.root.order[span.start]) + 1)?;
            if span.len() > 2 && !walker.are_twins(&tree.graph, span)? {
                return Ok(false);
            }
        }
        while let Target::Cell { start, .. } = walker.find_target(tree, false, budget)? {
            let child = walker.partition.order[start as usize];
            walker.descend(&tree.graph, child, Until::Equitable, budget)?;
        }
        budget.statistics.used_refinement = true;
        budget.statistics.leaves += 1;
        order.copy_from(&walker.partition.order).map(|()| true)
    }

    fn anchor_here(&mut self) {
        self.anchor = self.walker.depth();
        self.stabilizers.anchor(self.anchor);
        self.stored.vertices.clear();
        self.stored.length = 0;
        self.forget_from(0);
    }

    fn forget_from(&mut self, level: usize) {
        self.traces.truncate(level);
        self.best.truncate(level);
        self.found.clear();
        self.best_leaf.clear();
        self.has_overflowed = false;
    }

    fn go_to_stored(&mut self, tree: &mut Tree, index: usize, budget: &mut Budget) -> Run {
        let steps = &self.stored.vertices[index * self.stored.length..][..self.stored.length];
        let turn = self.walker.go_to(tree, self.anchor, steps, budget)?;
        self.stabilizers.retreat(turn);
        Ok(())
    }

    /// Finds the best nodes `horizon` levels below the anchor. Returns false if one from the level
    /// `watched` on gets wider than `widest`, or if those have had more nodes in all than that allows.
    fn pass(
        &mut self,
        tree: &mut Tree,
        ties: Ties,
        horizon: usize,
        (watched, widest): (usize, usize),
        budget: &mut Budget,
    ) -> Run<bool> {
        self.forget_from(self.best.len());
        self.best[self.stored.length..].iter_mut().for_each(|best| best.width = 0);
        self.pending.clear();
        // A better node starts the widths below it afresh, so they alone do not bound a pass.
        let (mut nodes, most_nodes) = (0, widest.saturating_mul(2 * (horizon - watched)));
        for index in 0..self.stored.vertices.len().checked_div(self.stored.length).unwrap_or(1) {
            self.go_to_stored(tree, index, budget)?;
            loop {
                let (depth, level) = (self.walker.depth(), self.walker.depth() - self.anchor);
                let may_hand_on = level == 0 || self.best[level - 1].target == Target::HandedOn;
                if let target @ Target::Cell { .. } =
                    self.walker.find_target(tree, may_hand_on, budget)?
                {
                    self.find_best_children(tree, target, ties, budget)?;
                    self.keep_children(depth, level + 1 == horizon)?;
                    nodes += if level >= watched { self.children.len() } else { 0 };
                    if level >= watched && self.best[level].width > widest || nodes > most_nodes {
                        return Ok(false);
                    }
                } else {
                    self.judge_leaf(tree, budget)?;
                }
                let Some((parent, child)) = self.pending.pop() else { break };
                let turn = self.walker.go_to(tree, parent as usize, &[child], budget)?;
                self.stabilizers.retreat(turn);
            }
        }
        Ok(true)
    }

    fn keep_children(&mut self, depth: usize, is_horizon: bool) -> Run {
        self.best[depth - self.anchor].width += self.children.len();
        for &(child, _) in self.children.iter() {
            if !is_horizon {
                self.pending.push((depth as u32, child))?;
                continue;
            }
            let paths = &mut self.found;
            self.has_overflowed |= paths.len() > memory::cache_words(CACHE_WORDS);
            if !self.has_overflowed {
                paths.append(&self.walker.path[self.anchor..depth])?;
                paths.push(child)?;
            }
        }
        Ok(())
    }

    fn judge_leaf(&mut self, tree: &mut Tree, budget: &mut Budget) -> Run {
        self.walker.settle(tree, false, &mut self.leaf, budget)?;
        let orders = [&*self.leaf.order, &*self.best_leaf];
        if self.best_leaf.is_empty()
            || self.comparer.compare_orders(&tree.graph, orders, budget)?.is_gt()
        {
            self.best_leaf.copy_from(&self.leaf.order)?;
        }
        Ok(())
    }

    /// Leaves in `children` those that are as good as the best of their level, one for each orbit.
    /// The walker may stay at one of them.
    fn find_best_children(
        &mut self,
        tree: &mut Tree,
        target: Target,
        ties: Ties,
        budget: &mut Budget,
    ) -> Run {
        let (depth, level) = (self.walker.depth(), self.walker.depth() - self.anchor);
        let (partition, span) = (&self.walker.partition, target.span());
        // Recalled orbits have no sizes and may be too fine, which matters only once two children tie.
        let recalled = match level {
            0 => self.recurring.recall(partition, span.start as u32, &mut self.children, budget)?,
            _ => None,
        };
        let mut is_recalled = recalled.is_some();
        if !is_recalled {
            self.children.assign(partition.order[span.clone()].iter().map(|&child| (child, 0)))?;
            self.overhead += 4 * self.children.len() as u64;
            self.merge_orbits(tree, target, budget)?;
        }
        let mut is_exact = recalled == Some(true) && !ties.broken_by_orbits;
        let (start, mut next, mut kept) = (budget.work(), 0, 0);
        while next < self.children.len() {
            self.walker.retreat(depth)?;
            let rest =
                (budget.work() - start) / next.max(1) as u64 * (self.children.len() - next) as u64;
            if !is_exact && rest > self.stabilizers.exact_cost() {
                is_exact = true;
                if self.make_exact(tree, target, budget)? | take(&mut is_recalled) {
                    self.merge_orbits(tree, target, budget)?;
                    (next, kept) = (0, 0);
                }
            }
            let child = self.children[next];
            next += 1;
            match self.try_child(tree, child.0, budget)? {
                Ordering::Less => continue,
                Ordering::Greater => kept = 0,
                Ordering::Equal => {}
            }
            self.children.swap(kept, next - 1);
            kept += 1;
        }
        self.children.truncate(kept);
        // A lone survivor's known orbit holds every child with its trace, and so is whole.
        if kept > 1 && !replace(&mut is_exact, true) {
            self.walker.retreat(depth)?;
            if self.make_exact(tree, target, budget)? | take(&mut is_recalled) {
                self.merge_orbits(tree, target, budget)?;
            }
        }
        if level == 0 && !is_recalled {
            let cell = &self.walker.partition.order[span];
            self.recurring.keep(cell, (&mut self.stabilizers, is_exact), budget)?;
        }
        if let Some(least) =
            self.children.iter().map(|child| child.1).min().filter(|_| ties.broken_by_orbits)
        {
            let best = self.best[level];
            if least < best.orbit_size {
                self.forget_from(level + 1);
                self.best[level] = Best { orbit_size: least, width: 0, ..best };
            }
            self.children.retain(|child| child.1 == least.min(best.orbit_size));
        }
        Ok(())
    }

    /// Makes the known orbits on the target exact. Returns false if they were so.
    fn make_exact(&mut self, tree: &Tree, target: Target, budget: &mut Budget) -> Run<bool> {
        let Self { walker, stabilizers, .. } = self;
        let (before, cell) = (budget.work(), target.span().start as u32);
        let (price, detours) = stabilizers.exact_price(walker, budget)?;
        if price == 0 {
            self.overhead += budget.work() - before;
            return Ok(false);
        }
        let (part, search) = (&mut self.part, self.search.get()?);
        let most = (price / PART_SHARE).saturating_sub(*detours);
        let is_solved = part.solve(&tree.graph, (&walker.partition, cell), most, search, budget)?;
        *detours += budget.work() - before;
        let changed = if !is_solved {
            stabilizers.make_exact(walker, budget)?
        } else if part.is_all(&walker.partition) {
            stabilizers.adopt(walker.depth(), &part.chain, budget).map(|()| true)?
        } else {
            stabilizers.find_orbits(&tree.graph, walker, target.span(), budget)?;
            let is_in_cell = |vertex: u32| walker.partition.cell[vertex as usize] == cell;
            stabilizers.learn(&part.chain, is_in_cell, budget)?
        };
        self.overhead += budget.work() - before;
        Ok(changed)
    }

    /// Keeps one of `children` for each orbit that is known at the walker's node.
    fn merge_orbits(&mut self, tree: &Tree, target: Target, budget: &mut Budget) -> Run {
        let Self { walker, stabilizers, children, slots, .. } = self;
        stabilizers.find_orbits(&tree.graph, walker, target.span(), budget)?;
        children
            .iter()
            .for_each(|child| slots[stabilizers.orbits.find(child.0) as usize] = u32::MAX);
        let mut count = 0;
        for at in 0..children.len() {
            let vertex = children[at].0;
            let slot = &mut slots[stabilizers.orbits.find(vertex) as usize];
            if *slot == u32::MAX {
                children[count] = (vertex, stabilizers.orbits.size(vertex) as u32);
                (*slot, count) = (count as u32, count + 1);
            } else if stabilizers.priority(vertex)
                < stabilizers.priority(children[*slot as usize].0)
            {
                children[*slot as usize].0 = vertex;
            }
        }
        budget.spend(2 * children.len())?;
        children.truncate(count);
        Ok(())
    }

    /// Compares a child with the best of its level, which it replaces if it is better.
    fn try_child(&mut self, tree: &mut Tree, child: u32, budget: &mut Budget) -> Run<Ordering> {
        let level = self.walker.depth() - self.anchor;
        let rival = self.best.get(level).map(|best| (self.traces.get(level), best.target));
        let until = rival.map_or(Until::Equitable, |rival| Until::Loses(rival.0));
        if !self.walker.descend(&tree.graph, child, until, budget)? {
            return Ok(Ordering::Less);
        }
        let target = self.walker.target(tree, budget)?;
        let verdict = Some((self.walker.trace(), target)).cmp(&rival);
        if verdict.is_gt() {
            self.forget_from(level);
            self.traces.push(self.walker.trace())?;
            self.best.push(Best { target, orbit_size: u32::MAX, width: 0 })?;
        }
        Ok(verdict)
    }
}
