//! The automorphism group, proved along one path from its leaf upwards.
//!
//! Once the stabiliser of the first i + 1 vertices of the path is known, that of the first i
//! follows from the orbit of the next vertex. So each other child at that level is shown to be
//! equivalent or refuted, one for each orbit found so far. The orbits are the factors of the
//! order, and the automorphisms that joined them are strong generators.
//!
//! A search can be paused and resumed. Its *waste* is the work that led to no automorphism, by
//! which the plan judges it, and which it matches with a share of random probes.

use super::first_path::FirstPath;
use super::level::Level;
use super::mapping::Mapper;
use super::matcher::{Matcher, Scene, Verdict};
use super::probes::Probes;
use super::sparse::SparseSearch;
use super::stabilizers::Stabilizers;
use super::tree::Tree;
use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lazy};
use crate::base::tuning::{
    DENSE_WORK, FAIR_PATHS, MAX_COPIED_GROUP, PROBE_AFTER_PATHS, PROBE_SHARE, SPARSE_FAILURES,
    SPARSE_FROM,
};
use crate::base::watch;
use crate::perm::{Chain, Generators, Move, Orbits};
use crate::refine::Until;

/// How much a search may do in all, since it started.
#[derive(Clone, Copy)]
pub(crate) enum Allowance {
    Work(u64),
    /// So much waste, and half as much as its useful work.
    Waste(u64),
}

#[derive(Default)]
pub(crate) struct GroupSearch {
    first: FirstPath,
    /// The first level to be proved, and the first that is.
    top: usize,
    proved_from: usize,
    level: Level,
    is_level_open: bool,
    /// Under the generators that are kept, which are those of the known group that joined any.
    orbits: Orbits,
    kept: Buf<u32>,
    /// All work, and the part of it that was no waste.
    work: u64,
    useful: u64,
    /// The waste when a level was last proved, and how many have been proved with any.
    progress: (u64, u64),
    /// Whether the last automorphism moved most vertices, and the work that such have taken.
    is_dense: bool,
    dense_work: u64,
    /// That and the waste at the last random probes.
    probed_at: Option<u64>,
    /// How many turns of them in a row have found nothing, each of which makes the next shorter.
    vain_turns: u64,
    walker: Walker,
    /// Stays on the first path, once a sparse search has needed it.
    companion: Lazy<Walker>,
    has_companion: bool,
    stabilizers: Stabilizers,
    mapper: Mapper,
    matcher: Matcher,
    sparse: SparseSearch,
    /// The most work that one of its successes has taken, which earns the next as much and more.
    dearest_sparse: u64,
    probes: Lazy<Probes>,
}

impl GroupSearch {
    /// Walks the first path.
    pub fn start(&mut self, tree: &mut Tree, budget: &mut Budget) -> Run {
        self.start_below(tree, &[], budget)
    }

    /// The same, for only the group that fixes `fixed`, which is a path of the tree.
    pub(super) fn start_below(
        &mut self,
        tree: &mut Tree,
        fixed: &[u32],
        budget: &mut Budget,
    ) -> Run {
        let n = tree.graph.vertex_count();
        budget.statistics.used_refinement = true;
        self.top = fixed.len();
        self.first.walk(tree, fixed, &mut self.walker, budget)?;
        self.mapper.reset(n)?;
        self.orbits.reset(n)?;
        self.level.clear();
        self.sparse.reset();
        self.dearest_sparse = 0;
        let known = self.stabilizers.reset()?;
        known.chain.base.copy_from(&self.walker.path)?;
        known.chain.factors.reset(self.walker.depth(), 0)?;
        known.chain.generators.clear();
        known.chain.append(&self.first.leaf.chain)?;
        known.open(n, budget)?;
        self.kept.identity(known.chain.generators.len())?;
        for moves in known.chain.generators.iter() {
            budget.spend(moves.len())?;
            self.orbits.absorb(moves.iter().copied());
        }
        self.proved_from = self.walker.depth();
        (self.is_level_open, self.has_companion) = (false, false);
        (self.work, self.useful, self.progress, self.vain_turns) = (0, 0, (0, 0), 0);
        (self.is_dense, self.dense_work, self.probed_at) = (false, 0, None);
        Ok(())
    }

    /// The work of the first path.
    pub fn path_work(&self) -> u64 {
        self.first.work
    }

    fn waste(&self) -> u64 {
        self.work.saturating_sub(self.useful)
    }

    /// A guess at the waste to come. The level in hand goes on at the pace of its children so far,
    /// and each level above takes as much as the last ones.
    pub fn outlook(&self) -> u64 {
        let (waste, (at_last_level, levels)) = (self.waste(), self.progress);
        let on_level = waste.saturating_sub(at_last_level);
        let children = self.first.steps[self.proved_from - 1].target.span().len();
        let left = if self.is_level_open { self.level.left.len().min(children) } else { children };
        let pace = on_level / (children - left).max(1) as u64;
        let each = on_level.max(waste / (levels + 1));
        pace.saturating_mul(left as u64)
            .saturating_add(each.saturating_mul(self.proved_from as u64 - 1))
    }

    /// The order at the first path's leaf.
    pub fn leaf(&self) -> &[u32] {
        &self.first.leaf.order
    }

    /// Whether each target cell of a finished search is one orbit. All leaves are then equivalent.
    pub fn is_uniform(&self) -> bool {
        let factors = self.stabilizers.known().chain.factors.iter();
        self.first
            .steps
            .iter()
            .zip(factors)
            .skip(self.top)
            .all(|(step, &size)| step.target.span().len() == size as usize)
    }

    /// Every automorphism that is known.
    pub fn automorphisms(&self) -> &Generators {
        &self.stabilizers.known().chain.generators
    }

    /// Takes an automorphism that was found elsewhere.
    pub fn learn(&mut self, moves: &[Move], budget: &mut Budget) -> Run {
        let (known, _) = self.stabilizers.known_mut();
        if (known.level_of(moves) as usize) < self.proved_from {
            known.add(moves)?;
            self.stabilizers.refresh();
        }
        budget.spend(moves.len())
    }

    /// Writes the group of a finished search, which may then have no automorphisms left.
    pub fn take_chain(&mut self, chain: &mut Chain, budget: &mut Budget) -> Run {
        let known = &mut self.stabilizers.known_mut().0.chain;
        chain.clear();
        for (&point, &factor) in known.base.iter().zip(known.factors.iter()) {
            chain.push_level(point, factor as usize)?;
        }
        if known.generators.total() > MAX_COPIED_GROUP
            && self.kept.iter().copied().eq(0..known.generators.len() as u32)
        {
            std::mem::swap(&mut chain.generators, &mut known.generators);
            return Ok(());
        }
        self.kept.iter().try_for_each(|&index| {
            let moves = known.generators.get(index as usize);
            chain.generators.push(moves)?;
            budget.spend(moves.len() / 4)
        })
    }

    /// Goes on until it has used up `allowance`. Returns whether the group is proved.
    pub fn resume(
        &mut self,
        tree: &mut Tree,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.absorb_known(budget)?;
        while self.proved_from > self.top {
            let (before, waste) = (budget.work(), self.waste());
            if match allowance {
                Allowance::Work(most) => self.work > most,
                Allowance::Waste(most) => waste > most.saturating_add(self.useful / 2),
            } {
                return Ok(false);
            }
            let slow = waste + PROBE_AFTER_PATHS * self.dense_work;
            let unprobed = slow.saturating_sub(self.probed_at.unwrap_or(0));
            if self.is_level_open
                && self.top == 0
                && unprobed > (PROBE_AFTER_PATHS * self.first.work).max(slow / 4)
            {
                let has_grown =
                    self.probe(tree, unprobed / (PROBE_SHARE + self.vain_turns), budget)?;
                let spent = budget.work() - before;
                self.useful += if has_grown { spent.min(FAIR_PATHS * self.first.work) } else { 0 };
                self.vain_turns =
                    if has_grown { 0 } else { (self.vain_turns + 1).min(3 * PROBE_SHARE) };
                self.probed_at = Some(slow + spent);
            } else if !self.is_level_open {
                self.open_level(budget)?;
                self.useful += budget.work() - before;
            } else {
                let verdict = self.test_child(tree, budget)?;
                self.conclude(verdict, self.work + budget.work() - before, budget)?;
            }
            self.work += budget.work() - before;
        }
        Ok(true)
    }

    fn open_level(&mut self, budget: &mut Budget) -> Run {
        let (depth, level) = (self.proved_from - 1, &mut self.level);
        let span = self.first.steps[depth].target.span();
        let partition = &self.walker.partition;
        level.left = span.clone();
        level.refuted.clear();
        (level.sparse_failures, self.is_level_open) = (0, true);
        let swaps = span.len() == 2
            && self.mapper.swap_pairs(partition, self.walker.trail_len_at(depth))?;
        self.retreat(depth)?;
        if swaps {
            self.keep_automorphism(budget)?;
        }
        self.absorb_known(budget)
    }

    fn retreat(&mut self, depth: usize) -> Run {
        self.stabilizers.retreat(depth);
        self.walker.retreat(depth)
    }

    /// Joins the orbits of the known generators of the level in hand.
    fn absorb_known(&mut self, budget: &mut Budget) -> Run {
        if !self.is_level_open {
            return Ok(());
        }
        let (known, depth) = (self.stabilizers.known(), self.proved_from - 1);
        let Self { orbits, kept, level, .. } = self;
        for index in known.generators_at(depth) {
            if orbits.size(known.chain.base[depth]) == self.first.steps[depth].target.span().len() {
                break;
            }
            let moves = known.chain.generators.get(index);
            budget.spend(moves.len())?;
            if orbits.absorb_in_steps(moves)? {
                kept.push(index as u32)?;
            }
        }
        level.mark_refuted(depth, orbits, budget)?;
        if level
            .candidate
            .is_some_and(|(child, _)| level.is_decided(child, &self.first, depth, orbits))
        {
            level.candidate = None;
            self.retreat(depth)?;
        }
        Ok(())
    }

    /// Keeps the mapper's automorphism, which is one of the level in hand.
    fn keep_automorphism(&mut self, budget: &mut Budget) -> Run {
        let (known, _) = self.stabilizers.known_mut();
        known.add(&self.mapper.moves)?;
        self.kept.push(known.chain.generators.len() as u32 - 1)?;
        self.orbits.absorb_in_steps(&self.mapper.moves)?;
        budget.spend(2 * self.mapper.moves.len())?;
        budget.allow_generators(self.kept.len())?;
        self.level.mark_refuted(self.proved_from - 1, &mut self.orbits, budget)
    }

    /// Takes one step in the test of a child, or starts on the next.
    fn test_child(&mut self, tree: &mut Tree, budget: &mut Budget) -> Run<Verdict> {
        let (depth, is_new) = (self.proved_from - 1, self.level.candidate.is_none());
        if is_new {
            let Some(child) =
                self.level.next_child(&self.first, depth, &mut self.orbits, budget)?
            else {
                return self.close_level().map(|()| Verdict::Open);
            };
            // No level above the top will ask how its children deviate.
            let trace = self.first.traces.get(depth);
            let until =
                if depth == self.top { Until::Differs(trace) } else { Until::Deviates(trace) };
            if !self.walker.descend(&tree.graph, child, until, budget)? {
                self.first.note_deviation(depth, self.walker.trace())?;
                return self
                    .level
                    .refute(child, false, depth, &mut self.orbits)
                    .map(|()| Verdict::Open);
            }
            self.level.candidate = Some((child, self.work));
            self.level.is_sparse = self.try_sparse(tree, budget)?;
            if self.level.is_sparse {
                return Ok(Verdict::Equivalent);
            }
        }
        let Self { first, walker, stabilizers, mapper, matcher, .. } = self;
        let scene = &mut Scene { first, walker, stabilizers, mapper };
        if is_new { matcher.begin(tree, scene, budget) } else { matcher.step(tree, scene, budget) }
    }

    /// Whether the last step has already put a quarter of the vertices in other cells than the first
    /// path's did.
    fn moves_much(&self) -> Run<bool> {
        let partition = &self.walker.partition;
        let splits = &partition.trail[self.walker.trail_len_at(self.proved_from - 1)..];
        let mut displaced = 0;
        for (index, cell) in splits.iter().map(|split| split.start).enumerate() {
            watch::at(index)?;
            watch::each(partition.members(cell), |&vertex| {
                let position = self.first.positions[vertex as usize] as usize;
                displaced += usize::from(!partition.span(cell).contains(&position));
            })?;
        }
        Ok(4 * displaced > partition.vertex_count())
    }

    fn try_sparse(&mut self, tree: &Tree, budget: &mut Budget) -> Run<bool> {
        let depth = self.proved_from - 1;
        let is_near_leaf = self.first.steps.len() - depth < SPARSE_FROM;
        if self.level.sparse_failures >= SPARSE_FAILURES
            || self.is_dense
            || is_near_leaf && (self.level.draws_children || self.moves_much()?)
        {
            return Ok(false);
        }
        let companion = self.companion.get()?;
        if !std::mem::replace(&mut self.has_companion, true) {
            companion.start_at(tree, &self.walker)?;
            companion.retreat(depth)?;
            companion.descend(
                &tree.graph,
                self.first.steps[depth].vertex,
                Until::Equitable,
                budget,
            )?;
        }
        companion.retreat(depth + 1)?;
        // Both sides take each step, so this is as much as following the first path would cost.
        let allowance =
            2 * (self.first.work - self.first.steps[depth].work_above) + self.first.work / 8;
        let (allowance, before) = (allowance.max(2 * self.dearest_sparse), budget.work());
        let found = self.sparse.run(
            tree,
            [companion, &mut self.walker],
            allowance,
            &mut self.mapper,
            budget,
        )?;
        if found {
            self.dearest_sparse =
                self.dearest_sparse.max(budget.work() - before).min(FAIR_PATHS * self.first.work);
        }
        self.level.sparse_failures += usize::from(!found);
        self.walker.retreat(depth + 1)?;
        Ok(found)
    }

    fn conclude(&mut self, verdict: Verdict, work: u64, budget: &mut Budget) -> Run {
        let Some((child, began)) = self.level.candidate.take_if(|_| verdict != Verdict::Open)
        else {
            return Ok(());
        };
        let depth = self.proved_from - 1;
        self.retreat(depth)?;
        if verdict == Verdict::Refuted {
            return self.level.refute(child, true, depth, &mut self.orbits);
        }
        let before = budget.work();
        self.keep_automorphism(budget)?;
        let (spent, n) = (work - began + budget.work() - before, self.first.cells.len());
        self.useful += spent.min(FAIR_PATHS * self.first.work);
        // Such an automorphism costs more than sifting, and a few random ones prove every level.
        let share = 4 * self.mapper.moves.len() / n;
        self.level.draws_children = share >= 3;
        // But a 2-group takes about as many random elements as generators.
        let sizes = self.first.steps[..depth].iter().map(|step| step.target.span().len());
        self.is_dense = share >= 2 + usize::from(self.level.is_sparse)
            && sizes.filter(|size| !size.is_power_of_two()).nth(1).is_some()
            && spent > (DENSE_WORK * n * depth) as u64;
        self.dense_work += if self.is_dense { spent } else { 0 };
        Ok(())
    }

    fn close_level(&mut self) -> Run {
        let depth = self.proved_from - 1;
        let Self { level, orbits, .. } = self;
        let impostors = level.close(orbits);
        let step = &mut self.first.steps[depth];
        step.impostors = impostors;
        debug_assert!(orbits.size(step.vertex) + impostors as usize <= step.target.span().len());
        self.stabilizers.known_mut().0.chain.factors[depth] = orbits.size(step.vertex) as u32;
        (self.proved_from, self.is_level_open) = (depth, false);
        self.progress = (self.waste(), self.progress.1 + u64::from(!self.level.refuted.is_empty()));
        Ok(())
    }

    /// Walks random paths for `allowance` units of work, and for as long as they find anything new.
    /// Returns whether they did.
    fn probe(&mut self, tree: &mut Tree, allowance: u64, budget: &mut Budget) -> Run<bool> {
        let Self { first, walker, mapper, .. } = self;
        let (probes, depth) = (self.probes.get()?, self.proved_from - 1);
        let (known, multiplier) = self.stabilizers.known_mut();
        if self.probed_at.is_none() {
            probes.start(tree, first, budget)?;
        }
        let (mut until, mut has_grown) = (budget.work() + allowance, false);
        let latest = budget.work() + 4 * PROBE_SHARE * allowance;
        let is_guided = self.is_dense && self.level.refuted.is_empty();
        'probes: while budget.work() < until.min(latest) {
            // The subtree in hand has fewer leaves than the whole, and its group is needed first.
            let start = match budget.random.below(3) {
                0 => 0,
                _ => depth + budget.random.below(walker.depth() - depth + 1),
            };
            let found = match is_guided {
                true => probes.follow(tree, first, mapper, budget)?,
                false => probes.run(tree, first, &walker.path[..start], mapper, budget)?,
            };
            if is_guided && !found {
                self.is_dense = false;
                break;
            }
            if found && known.sift(&mapper.moves, depth + 1, multiplier, budget)? {
                known.strengthen(depth + 1, budget.work() + allowance, multiplier, budget)?;
                (until, has_grown) = (budget.work() + allowance, true);
                for (level, step) in first.steps[..=depth].iter().enumerate() {
                    known.build_tree(level, multiplier, budget)?;
                    if known.tree(level).len() < step.target.span().len() {
                        continue 'probes;
                    }
                }
                break;
            } else if is_guided {
                break;
            }
        }
        if has_grown {
            self.stabilizers.refresh();
            // The child under test starts again, with more to prune by.
            self.level.candidate = None;
            self.retreat(depth)?;
            self.absorb_known(budget)?;
        }
        Ok(has_grown)
    }
}
