//! The canonical image of coloured points under a listed factor, and their stabiliser.
//!
//! A step takes one *mark* of the rarest orbit and colour to the leader of that orbit, and goes on in
//! the leader's stabiliser. A leaf is an image that the rest of the group keeps. The tree depends
//! only on the orbit of the pattern, so its best leaf is canonical.
//!
//! Two leaves with one image give an automorphism, which prunes as in a graph's tree. Every leaf
//! equivalent to the best comes after it, so those automorphisms are strong along its path.

use super::fixers::Fixers;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::sort::sort;
use crate::base::tuning::MIN_RESTARTED_DEGREE;
use crate::perm::permutation::Permutation;
use crate::perm::{Chain, Generators, Move, Orbits, Schreier};
use std::cmp::Ordering;
use std::ops::Range;

/// A mark that goes from the point `source` to the leader that the subgroup `fixer` fixes.
#[derive(Clone, Copy)]
pub(super) struct Step {
    mark: u32,
    source: u32,
    leader: u32,
    fixer: usize,
    pub orbit_size: u32,
}

/// The marks that may take a step, in `candidates`, and the next of them.
struct Frame {
    candidates: Range<usize>,
    next: usize,
}

#[derive(Default)]
pub(super) struct PatternSearch {
    pub fixers: Fixers,
    /// The colour of each mark, and its point at each depth of the path. The caller gives the first.
    pub colors: Buf<u32>,
    pub points: Buf<u32>,
    path: Buf<Step>,
    frames: Buf<Frame>,
    candidates: Buf<u32>,
    /// The leader and the hash of each step to the best leaf.
    scores: Buf<(u32, u64)>,
    /// The point, colour and mark of each mark at that leaf, ascending. Empty while there is none.
    pub best: Buf<[u32; 3]>,
    pub best_path: Buf<Step>,
    leaf: Buf<[u32; 3]>,
    /// The automorphisms, on the marks and, if the group is wanted, on the points.
    exchanges: Generators,
    automorphisms: Generators,
    wants_group: bool,
    /// After a run, the orbits of the marks.
    pub orbits: Orbits,
    is_taken: Buf<bool>,
    /// The way to the image from which the search started.
    approach: Buf<Step>,
    product: Permutation,
    to_best: Buf<Move>,
    group: Schreier,
}

impl PatternSearch {
    pub fn run(&mut self, root: usize, wants_group: bool, budget: &mut Budget) -> Run {
        self.wants_group = wants_group;
        self.approach.clear();
        // Near the leaders all words are short, so a large group starts again from its first leaf.
        if self.fixers[root].points.len() >= MIN_RESTARTED_DEGREE && self.colors.len() > 1 {
            self.walk(root, true, budget)?;
            self.approach.copy_from(&self.path)?;
            let last = self.path.len() * self.colors.len();
            self.points.copy_within(last..last + self.colors.len(), 0);
        }
        self.walk(root, false, budget)?;
        let points = &self.fixers[self.best_path.last().map_or(root, |step| step.fixer)].points;
        self.orbits.reset(self.colors.len())?;
        self.orbits.absorb(self.exchanges.items().iter().copied());
        for &[point, _, mark] in self.best.iter() {
            let leader = points[point as usize].leader;
            if leader != point {
                let at = self.best.partition_point(|entry| entry[0] < leader);
                self.orbits.join(mark, self.best[at][2]);
            }
        }
        Ok(())
    }

    fn walk(&mut self, root: usize, ends_at_leaf: bool, budget: &mut Budget) -> Run {
        self.path.clear();
        self.frames.clear();
        self.candidates.clear();
        self.scores.clear();
        self.best.clear();
        self.exchanges.clear();
        self.automorphisms.clear();
        loop {
            if !self.open(self.path.last().map_or(root, |step| step.fixer), budget)? {
                if ends_at_leaf {
                    return Ok(());
                }
                self.judge_leaf(budget)?;
            }
            while let Some(depth) = self.frames.len().checked_sub(1) {
                if self.advance(depth, budget)? {
                    break;
                }
                self.leave(depth);
            }
            if self.frames.is_empty() {
                return Ok(());
            }
        }
    }

    fn leave(&mut self, depth: usize) {
        self.candidates
            .truncate(self.frames[..depth].last().map_or(0, |frame| frame.candidates.end));
        self.frames.truncate(depth);
        self.path.truncate(depth);
    }

    /// Lists the marks that may take the next step. Returns false at a leaf.
    fn open(&mut self, fixer: usize, budget: &mut Budget) -> Run<bool> {
        if self.fixers[fixer].group.chain.base.is_empty() {
            return Ok(false);
        }
        let (depth, count, all) = (self.path.len(), self.colors.len(), &self.fixers[fixer].points);
        let marks = self.points[depth * count..].iter().zip(self.colors.iter()).enumerate();
        self.leaf.assign(
            marks.map(|(mark, (&point, &color))| [all[point as usize].leader, color, mark as u32]),
        )?;
        sort(&mut self.leaf, budget)?;
        let size = |class: &[[u32; 3]]| all[class[0][0] as usize].orbit_size;
        let classes = self.leaf.chunk_by(|a, b| a[..2] == b[..2]);
        let partial = classes.filter(|class| class.len() < size(class) as usize);
        let Some(class) = partial.min_by_key(|class| (class.len(), !size(class))) else {
            return Ok(false);
        };
        let (leader, orbit_size, start) = (class[0][0], size(class), self.candidates.len());
        self.candidates.extend(class.iter().map(|entry| entry[2]))?;
        let fixer = self.fixers.child(fixer, leader, budget)?;
        self.path.push(Step { mark: 0, source: 0, leader, fixer, orbit_size })?;
        self.points.ensure((depth + 2) * count)?;
        // On a new level all are scored first, so that no subgroup is found for a path that loses.
        if self.scores.len() == depth && self.candidates.len() > start + 1 {
            let (mut best, mut end) = (0, start);
            for at in start..self.candidates.len() {
                let hash = self.step(depth, self.candidates[at], budget)?;
                (best, end) = if hash > best { (hash, start) } else { (best, end) };
                self.candidates[end] = self.candidates[at];
                end += usize::from(hash == best);
            }
            self.candidates.truncate(end);
        }
        self.frames
            .push(Frame { candidates: start..self.candidates.len(), next: start })
            .map(|()| true)
    }

    /// Lets `mark` take the step at `depth`. Returns a hash of the orbits in which all marks then lie.
    #[inline]
    fn step(&mut self, depth: usize, mark: u32, budget: &mut Budget) -> Run<u64> {
        let (count, step) = (self.colors.len(), &mut self.path[depth]);
        let (points, images) = self.points[depth * count..][..2 * count].split_at_mut(count);
        (step.mark, step.source) = (mark, points[mark as usize]);
        self.fixers.pull(step.fixer, step.source, points, images, budget)?;
        let all = &self.fixers[step.fixer].points;
        let word = |(&point, &color): (&u32, &u32)| {
            mix(u64::from(all[point as usize].leader + 1) << 32 | u64::from(color))
        };
        Ok(images.iter().zip(self.colors.iter()).map(word).fold(0, u64::wrapping_add))
    }

    /// Takes the next step at `depth` that may lead to the best leaf, if there is one.
    fn advance(&mut self, depth: usize, budget: &mut Budget) -> Run<bool> {
        let Frame { candidates: Range { start, end }, next } = self.frames[depth];
        let prunes = start < next && next < end && !self.exchanges.is_empty();
        if prunes {
            self.find_orbits(false, depth, budget)?;
            for &tried in &self.candidates[start..next] {
                self.is_taken[self.orbits.find(tried) as usize] = true;
            }
        }
        for at in next..end {
            let mark = self.candidates[at];
            if prunes
                && std::mem::replace(&mut self.is_taken[self.orbits.find(mark) as usize], true)
            {
                continue;
            }
            let score = (self.path[depth].leader, self.step(depth, mark, budget)?);
            match Some(&score).cmp(&self.scores.get(depth)) {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => {
                    self.best.clear();
                    self.scores.truncate(depth);
                    self.scores.push(score)?;
                }
            }
            self.frames[depth].next = at + 1;
            return Ok(true);
        }
        Ok(false)
    }

    /// Finds the orbits of the marks under the exchanges that fix a path down to `depth`.
    fn find_orbits(&mut self, on_best: bool, depth: usize, budget: &mut Budget) -> Run {
        let Self { is_taken, orbits, .. } = self;
        let path = &(if on_best { &self.best_path } else { &self.path })[..depth];
        budget.spend(self.colors.len() + self.exchanges.total())?;
        orbits.reset(self.colors.len())?;
        is_taken.reset(self.colors.len(), false)?;
        path.iter().for_each(|step| is_taken[step.mark as usize] = true);
        for moves in self.exchanges.iter() {
            if moves.iter().all(|step| !is_taken[step[0] as usize]) {
                orbits.absorb(moves.iter().copied());
            }
        }
        is_taken.fill(false);
        Ok(())
    }

    fn judge_leaf(&mut self, budget: &mut Budget) -> Run {
        let (depth, count) = (self.path.len(), self.colors.len());
        if depth < self.scores.len() {
            return Ok(());
        }
        let marks = self.points[depth * count..].iter().zip(self.colors.iter()).enumerate();
        self.leaf.assign(marks.map(|(mark, (&point, &color))| [point, color, mark as u32]))?;
        sort(&mut self.leaf, budget)?;
        let image = |entry: &[u32; 3]| (entry[0], entry[1]);
        let verdict = self.leaf.iter().map(image).cmp(self.best.iter().map(image));
        if verdict.is_lt() {
            return Ok(());
        }
        if self.wants_group && depth > 0 {
            self.product.clear(self.fixers[self.path[0].fixer].points.len())?;
            for step in self.path.iter() {
                self.fixers.prepend(step.fixer, step.source, &mut self.product, budget)?;
            }
        }
        if verdict.is_gt() {
            std::mem::swap(&mut self.best, &mut self.leaf);
            self.to_best.clear();
            for [from, to] in self.product.moves().filter(|_| self.wants_group && depth > 0) {
                self.to_best.push([to, from])?;
            }
            return self.best_path.copy_from(&self.path);
        }
        let pairs = self.best.iter().zip(self.leaf.iter()).map(|(old, new)| [old[2], new[2]]);
        self.exchanges.push_moves(pairs.filter(|[from, to]| from != to))?;
        if self.wants_group {
            self.product.prepend(&self.to_best, budget)?;
            self.automorphisms.push_moves(self.product.moves())?;
        }
        let shared =
            self.path.iter().zip(self.best_path.iter()).take_while(|(a, b)| a.mark == b.mark);
        self.leave(shared.count() + 1);
        Ok(())
    }

    /// After a run, and in place of `orbits`, adds for each step to the best leaf how many marks
    /// could have taken it.
    pub fn count_equivalents(&mut self, counts: &mut Buf<u32>, budget: &mut Budget) -> Run {
        for depth in 0..if self.exchanges.is_empty() { 0 } else { self.best_path.len() } {
            self.find_orbits(true, depth, budget)?;
            counts.push(self.orbits.size(self.best_path[depth].mark) as u32)?;
        }
        Ok(())
    }

    /// After a run that wanted it, writes the stabiliser of the canonical image, and for each point
    /// the one that some element takes there along with the marks.
    pub fn write_stabilizer(
        &mut self,
        root: usize,
        chain: &mut Chain,
        sources: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        let Self { fixers, group, product, .. } = self;
        let degree = fixers[root].points.len();
        sources.identity(degree)?;
        self.to_best.iter().for_each(|&[from, to]| sources[from as usize] = to);
        self.automorphisms
            .filter_map(|step| Ok(Some(step.map(|point| sources[point as usize]))))?;
        group.chain.clear();
        group.chain.base.extend(self.best_path.iter().map(|step| step.leader))?;
        group.chain.generators.copy_from(&self.automorphisms)?;
        group
            .chain
            .append(&fixers[self.best_path.last().map_or(root, |step| step.fixer)].group.chain)?;
        group.open(degree, budget)?;
        group.write_thinned(chain, &mut fixers.multiplier, budget)?;
        product.clear(degree)?;
        for step in self.approach.iter().chain(self.best_path.iter()) {
            fixers.prepend(step.fixer, step.source, product, budget)?;
        }
        sources.identity(degree)?;
        product.moves().for_each(|[from, to]| sources[from as usize] = to);
        Ok(())
    }
}
