//! Search by levels below the anchor, until all the best nodes lie under one orbit of its children.
//!
//! Only the nodes with the best trace survive a level. A random path down from each finds
//! automorphisms early. Every pruned node is equivalent to one that was visited, so no child
//! outside the surviving orbit can be equivalent to one inside: that orbit is exact.

use super::policy::{Finisher, Job};
use super::probe::{BATCH_WORK, PARALLEL_AFTER, Probe, Team};
use super::symmetry::Child;
use super::{Outcome, Search};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{self, Buf, Lists};
use crate::perm::Goal;
use crate::refine::Until;
use std::cmp::Ordering;
use std::ops::Range;

/// The most words that the paths of one level take. Past it, the next level is reached by going
/// depth first from the last level that fitted.
const LEVEL_WORDS: usize = 1 << 23;

/// Paths from the anchor, all of one length.
#[derive(Default)]
struct Paths {
    vertices: Buf<u32>,
    length: usize,
}

#[derive(Default)]
pub(super) struct Levels<F> {
    /// The path from the anchor to the first of the best nodes.
    pub best_path: Buf<u32>,
    pub probe: Probe,
    pub team: Team<F>,
    /// The best trace at each level.
    traces: Lists<u64>,
    best_leaf: Buf<u32>,
    stored: Paths,
    found: Paths,
    overflowed: bool,
    /// The children of the anchor with a best node below them, on the last level and on this one.
    alive: Buf<u32>,
    still_alive: Buf<u32>,
    /// The work that random paths may still take without finding anything.
    credit: i64,
    /// The work of all probes, and their number.
    probed: (u64, u64),
    pub batch: Buf<(u32, u64)>,
}

impl<F> Levels<F> {
    fn forget_level(&mut self) {
        self.found.vertices.clear();
        self.still_alive.clear();
        self.best_leaf.clear();
        self.overflowed = false;
    }
}

/// Where a pass stands.
#[derive(Clone, Copy)]
struct Pass {
    goal: Goal,
    anchor: usize,
    /// How far below the anchor the nodes under test are.
    depth: usize,
}

impl<F: Finisher> Search<F> {
    /// Leaves the walker at the anchor, and the winning child first in `best_path`.
    pub(super) fn choose_child(
        &mut self,
        job: &Job,
        goal: Goal,
        budget: &mut Budget,
    ) -> Run<Option<Outcome>> {
        let anchor = self.walker.depth();
        let levels = &mut self.levels;
        levels.traces.clear();
        levels.alive.clear();
        (levels.stored.length, levels.credit, levels.probed) =
            (0, 8 * self.descent.work as i64, (0, 0));
        for depth in 1.. {
            let given = match goal {
                Goal::Match => &self.guide.traces,
                _ => &self.descent.traces,
            };
            let given = (goal != Goal::Canonical && anchor + depth <= given.len())
                .then(|| given.get(anchor + depth - 1));
            self.levels.traces.push(given.unwrap_or(&[]))?;
            self.levels.forget_level();
            let ended = self.run_pass(job, Pass { goal, anchor, depth }, budget)?;
            self.walker.retreat(anchor);
            let levels = &mut self.levels;
            match ended {
                Some(Outcome::Solved) => break,
                Some(outcome) => return Ok(Some(outcome)),
                None if levels.still_alive.is_empty() => return Ok(Some(Outcome::Unmatched)),
                None => std::mem::swap(&mut levels.alive, &mut levels.still_alive),
            }
            if !levels.overflowed {
                levels.found.length = depth;
                std::mem::swap(&mut levels.stored, &mut levels.found);
            }
            if self.one_orbit_is_alive() {
                break;
            }
        }
        Ok(None)
    }

    fn one_orbit_is_alive(&mut self) -> bool {
        let frame = &mut self.symmetry.frames[0];
        let mut orbits = self.levels.alive.iter().map(|&vertex| frame.representative(vertex));
        orbits.next().is_some_and(|first| orbits.all(|orbit| orbit == first))
    }

    /// Visits one node of each known orbit at the depth of the pass. Ends early with `Solved` when
    /// new automorphisms leave one orbit alive.
    fn run_pass(&mut self, job: &Job, pass: Pass, budget: &mut Budget) -> Run<Option<Outcome>> {
        let stored = &self.levels.stored;
        self.open_frame(pass, 0..stored.vertices.len() / stored.length.max(1), budget)?;
        loop {
            let level = self.walker.depth() - pass.anchor;
            let Some(child) = self.symmetry.frames[level].next_child() else {
                if level == 0 {
                    return Ok(None);
                }
                self.walker.retreat(pass.anchor + level - 1);
                continue;
            };
            if level + 1 < pass.depth {
                let until = Until::Differs(self.levels.traces.get(level));
                if self.walker.descend(job, child.vertex, until, budget)? {
                    self.open_frame(pass, child.paths, budget)?;
                }
                continue;
            }
            self.probe_child(job, pass, child.vertex, budget)?;
            if !self.levels.probe.held {
                continue;
            }
            if pass.goal == Goal::Match && self.probe_matches(job, budget)? {
                return Ok(Some(Outcome::Matched));
            }
            let known = self.symmetry.generators.len();
            self.judge_probe(job, pass, budget)?;
            if self.symmetry.generators.len() > known {
                self.levels.credit = self.levels.credit.max(8 * self.descent.work as i64);
                for above in 0..=level {
                    if self.symmetry.update(&self.walker, pass.anchor, above, budget)? {
                        self.walker.retreat(pass.anchor + above);
                        break;
                    }
                }
                if self.one_orbit_is_alive() {
                    return Ok(Some(Outcome::Solved));
                }
            }
        }
    }

    /// Lists the children of the walker's node: those on the stored `paths`, or below them all.
    fn open_frame(&mut self, pass: Pass, paths: Range<usize>, budget: &mut Budget) -> Run {
        let level = self.walker.depth() - pass.anchor;
        self.symmetry.frames.ensure(level + 1)?;
        let (frame, stored) = (&mut self.symmetry.frames[level], &self.levels.stored);
        frame.next = 0;
        frame.children.clear();
        if level < stored.length {
            budget.spend(paths.len())?;
            for path in paths {
                let vertex = stored.vertices[path * stored.length + level];
                match frame.children.last_mut() {
                    Some(child) if child.vertex == vertex => child.paths.end += 1,
                    _ => frame.children.push(Child { vertex, paths: path..path + 1 })?,
                }
            }
        } else {
            let cell = self.walker.children();
            budget.spend(4 * cell.len())?;
            frame.children.extend(cell.iter().map(|&vertex| Child { vertex, paths: 0..0 }))?;
            budget.random.shuffle(&mut frame.children);
            // The first path goes first, so that what was proved along it stays of use.
            let first = self.descent.path.get(self.walker.depth());
            if let Some(at) = frame.children.iter().position(|child| Some(&child.vertex) == first) {
                frame.children.swap(0, at);
            }
        }
        self.levels.team.discard();
        self.symmetry.update(&self.walker, pass.anchor, level, budget).map(drop)
    }

    fn probe_child(&mut self, job: &Job, pass: Pass, vertex: u32, budget: &mut Budget) -> Run {
        let Self { levels, walker, descent, .. } = self;
        let Levels { probe, team, batch, probed, .. } = levels;
        let best = levels.traces.get(pass.depth - 1);
        let until =
            if pass.goal == Goal::Canonical { Until::Loses(best) } else { Until::Differs(best) };
        (probe.vertex, probe.seed) = (vertex, budget.random.word());
        let on_path = descent.path.get(walker.depth()) == Some(&vertex)
            && descent.path.starts_with(&walker.path);
        if on_path && pass.goal != Goal::Match {
            let trace = descent.traces.get(walker.depth());
            probe.held = pass.goal != Goal::Canonical || trace >= best;
            probe.trace.copy_from(trace)?;
            probe.children = descent.path.len() - walker.depth() - 1;
            (probe.leaf_hash, probe.work) = (None, [0, 0]);
            probe.leaf.chain.clear();
            return if probe.children == 0 {
                probe.leaf.order.copy_from(&descent.leaf.order)
            } else {
                Ok(())
            };
        }
        let to_leaf = levels.credit > 0;
        let threads = budget.threads() as u64;
        if threads > 1 && probed.0 > PARALLEL_AFTER && !team.take(probe) {
            // Small batches at first, since an automorphism may make the rest of one needless.
            let each = (BATCH_WORK * probed.1 / probed.0).min(probed.1 / 8).max(1);
            let frame = &mut self.symmetry.frames[pass.depth - 1];
            batch.reset(1, (vertex, probe.seed))?;
            for at in frame.next..frame.children.len() {
                if batch.len() as u64 == each * threads {
                    break;
                }
                if !frame.is_needless(frame.children[at].vertex) {
                    batch.push((frame.children[at].vertex, budget.random.word()))?;
                }
            }
            team.run_ahead(job, walker, batch, (until, to_leaf), budget)?;
            team.take(probe);
        } else if threads == 1 || probed.0 <= PARALLEL_AFTER {
            probe.run(job, walker, until, to_leaf, budget)?;
        }
        *probed = (probed.0 + probe.work[0] + probe.work[1], probed.1 + 1);
        if probe.held {
            // A survivor will cost a step to each of its children, and a path may spare us those.
            levels.credit +=
                (probe.work[0] * probe.children as u64 / 2) as i64 - probe.work[1] as i64;
        }
        Ok(())
    }

    fn probe_matches(&mut self, job: &Job, budget: &mut Budget) -> Run<bool> {
        let probe = &self.levels.probe;
        Ok(probe.leaf_hash == Some(self.guide_hash)
            && self.guide.matches(&job.graph, &probe.leaf.order, budget)?)
    }

    /// Learns what the probe's leaf has to tell, and keeps its child if it is among the best.
    fn judge_probe(&mut self, job: &Job, pass: Pass, budget: &mut Budget) -> Run {
        let Self { levels, symmetry, mapper, .. } = self;
        let mut verdict = levels.probe.trace[..].cmp(levels.traces.get(pass.depth - 1));
        if verdict.is_gt() {
            levels.traces.truncate(pass.depth - 1);
            levels.traces.push(&levels.probe.trace)?;
            levels.forget_level();
        }
        let (leaf, mut offered) = (&levels.probe.leaf, levels.probe.leaf_hash);
        if levels.probe.children == 0 && verdict.is_ge() {
            verdict = if pass.goal == Goal::Match {
                Ordering::Less
            } else if levels.best_leaf.is_empty() {
                Ordering::Greater
            } else if mapper.between_leaves(&job.graph, &levels.best_leaf, &leaf.order, budget)? {
                symmetry.add(&mapper.moves, budget)?;
                offered = None;
                Ordering::Equal
            } else if pass.goal == Goal::Canonical {
                mapper.comparer.compare_orders(
                    &job.graph,
                    [&leaf.order, &levels.best_leaf],
                    budget,
                )?
            } else {
                Ordering::Less
            };
        }
        if let Some(hash) = offered {
            symmetry.offer_leaf(&job.graph, (hash, &leaf.order), mapper, budget)?;
        }
        if levels.probe.children == 0 && verdict.is_gt() {
            levels.forget_level();
            levels.best_leaf.copy_from(&levels.probe.leaf.order)?;
        }
        if verdict.is_ge() {
            self.keep_child(pass)?;
        }
        Ok(())
    }

    fn keep_child(&mut self, pass: Pass) -> Run {
        let levels = &mut self.levels;
        let (above, vertex) = (&self.walker.path[pass.anchor..], levels.probe.vertex);
        if levels.still_alive.is_empty() {
            levels.best_path.copy_from(above)?;
            levels.best_path.push(vertex)?;
        }
        let first = above.first().copied().unwrap_or(vertex);
        if levels.still_alive.last() != Some(&first) {
            levels.still_alive.push(first)?;
        }
        levels.overflowed |= levels.found.vertices.len() > memory::cache_words(LEVEL_WORDS);
        if !levels.overflowed {
            levels.found.vertices.append(above)?;
            levels.found.vertices.push(vertex)?;
        }
        Ok(())
    }
}
