//! The stabiliser of a path in a known group, for pruning.
//!
//! The generators that happen to fix the path are free to find, and where they move few vertices
//! they usually generate the whole stabiliser. The exact one costs a pass over the chain for each
//! vertex of the path, so a search asks for it only where it must know, or has lost as much.
//!
//! Where many parts are independent, only the direct factor around the cell in hand is stabilised.
//!
//! A twin on the path need not be fixed at all: exchanging it with another changes no other cell.

use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lazy};
use crate::base::tuning::{FACTOR_SHARE, KEPT_STABILIZERS};
use crate::graph::Adjacency;
use crate::perm::{DirectFactor, Move, Multiplier, Orbits, Schreier};
use std::ops::Range;

#[derive(Clone, Copy)]
struct Step {
    depth: usize,
    vertex: u32,
    is_twin: bool,
}

/// The steps of a path from the node at depth `from` on.
fn steps(walker: &Walker, from: usize) -> impl Iterator<Item = Step> {
    (from..walker.depth()).map(|depth| Step {
        depth,
        vertex: walker.path[depth],
        is_twin: walker.chose_twin(depth),
    })
}

/// The stabiliser of the first `depth` vertices of the path.
#[derive(Default)]
struct Entry {
    group: Schreier,
    depth: usize,
    /// Its place when it was made. Each run starts in that order, so a repeated one grows no buffer.
    home: usize,
    /// For each generator, whether it moves one of the first `examined` vertices of the path.
    moves_path: Buf<bool>,
    examined: usize,
    /// Those generators, each after the depth of the first vertex that it moves.
    dropped: Buf<(u32, u32)>,
    /// The moves of the generators that stabilisers in a factor have added.
    added: usize,
}

impl Entry {
    fn forget_path(&mut self) {
        self.moves_path.clear();
        self.dropped.clear();
        (self.examined, self.added) = (self.depth, 0);
    }
}

#[derive(Default)]
pub(super) struct Stabilizers {
    /// After [`Self::find_orbits`], the orbits within that cell.
    pub orbits: Orbits,
    pub multiplier: Multiplier,
    /// The first `count` are in use, by ascending depth.
    entries: Buf<Entry>,
    count: usize,
    local: Lazy<Local>,
}

/// The stabilisers of one direct factor.
#[derive(Default)]
struct Local {
    factor: DirectFactor,
    stabilizers: Stabilizers,
    /// The steps of the path that lie in it.
    path: Buf<Step>,
    moves: Buf<Move>,
}

impl Stabilizers {
    /// Starts again at the root, with a group that the caller is to fill and open.
    pub fn reset(&mut self) -> Run<&mut Schreier> {
        self.entries.ensure(1)?;
        self.entries.sort_unstable_by_key(|entry| entry.home);
        self.entries[0].depth = 0;
        self.refresh();
        Ok(&mut self.entries[0].group)
    }

    pub fn known(&self) -> &Schreier {
        &self.entries[0].group
    }

    pub fn known_mut(&mut self) -> (&mut Schreier, &mut Multiplier) {
        (&mut self.entries[0].group, &mut self.multiplier)
    }

    /// Forgets what was derived from the known group, which has grown.
    pub fn refresh(&mut self) {
        self.count = 1;
        self.entries[0].forget_path();
    }

    /// Keeps only what holds for the first `depth` vertices of the path.
    pub fn retreat(&mut self, depth: usize) {
        while self.entries[self.count - 1].depth > depth {
            self.count -= 1;
        }
        let entry = &mut self.entries[self.count - 1];
        entry.examined = entry.examined.min(depth);
        while let Some(&(at, generator)) = entry.dropped.last()
            && at as usize >= depth
        {
            entry.moves_path[generator as usize] = false;
            entry.dropped.pop();
        }
    }

    /// Drops the groups that no path through the node at `depth` needs.
    pub fn anchor(&mut self, depth: usize) {
        while self.count > 1 && self.entries[1].depth <= depth {
            self.entries[..self.count].rotate_left(1);
            self.count -= 1;
        }
    }

    /// Orders the vertices of an orbit. To fix the least leaves most generators of use.
    pub fn priority(&self, vertex: u32) -> u32 {
        self.entries[self.count - 1].group.point_level(vertex)
    }

    /// Finds the orbits, on a cell of the walker's node, of the generators that fix its path.
    pub fn find_orbits(
        &mut self,
        graph: &Adjacency,
        walker: &mut Walker,
        span: Range<usize>,
        budget: &mut Budget,
    ) -> Run {
        let Entry { group, moves_path, examined, dropped, .. } = &mut self.entries[self.count - 1];
        let are_twins = walker.are_twins(graph, span.clone())?;
        let (path, cell) = (&walker.path, &walker.partition.order[span]);
        self.orbits.reset_only(group.degree(), cell)?;
        budget.spend(cell.len() + graph.degree(cell[0]))?;
        if are_twins {
            self.orbits.absorb(cell.iter().map(|&twin| [twin, cell[0]]));
            return Ok(());
        }
        if group.chain.generators.is_empty() {
            return Ok(());
        }
        group.index(budget)?;
        if moves_path.len() < group.chain.generators.len() {
            // A new generator has met no vertex of the path.
            moves_path.reset(group.chain.generators.len(), false)?;
            dropped.clear();
            *examined = 0;
        }
        for Step { depth, vertex, .. } in steps(walker, *examined).filter(|step| !step.is_twin) {
            for generator in group.incidences(vertex).map(|entry| entry.generator) {
                budget.spend(1)?;
                if !std::mem::replace(&mut moves_path[generator as usize], true) {
                    dropped.push((depth as u32, generator))?;
                }
            }
        }
        *examined = path.len();
        let mut orbit_count = if dropped.len() == moves_path.len() { 1 } else { cell.len() };
        for &vertex in cell {
            if orbit_count == 1 {
                break;
            }
            for entry in group.incidences(vertex) {
                budget.spend(1)?;
                if !moves_path[entry.generator as usize] {
                    orbit_count -= usize::from(self.orbits.join(vertex, entry.image));
                }
            }
        }
        Ok(())
    }

    /// About the work of one exact step.
    pub fn exact_cost(&self) -> u64 {
        let group = &self.entries[self.count - 1].group;
        (group.degree() + 6 * group.chain.generators.total()) as u64
    }

    /// Makes the orbits on a cell of the walker's node exact. Returns false if they were so.
    pub fn make_exact_on(
        &mut self,
        walker: &Walker,
        span: Range<usize>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let mut changed = false;
        loop {
            if let Some(has_added) = self.stabilize_factor(walker, span.clone(), budget)? {
                return Ok(changed || has_added);
            }
            if self.narrow(steps(walker, self.depth()), budget)?.is_some() {
                return Ok(changed);
            }
            changed = true;
        }
    }

    /// Finds the whole stabiliser of the walker's path. Returns false if the generators that fix it were so.
    pub fn make_exact(&mut self, walker: &Walker, budget: &mut Budget) -> Run<bool> {
        let depth = self.depth();
        while self.narrow(steps(walker, self.depth()), budget)?.is_none() {}
        Ok(self.depth() > depth)
    }

    fn depth(&self) -> usize {
        self.entries[self.count - 1].depth
    }

    /// Adds the stabiliser of the path in the factor around a cell, and returns whether that was
    /// new. There is no answer if the factor is much of the group.
    fn stabilize_factor(
        &mut self,
        walker: &Walker,
        span: Range<usize>,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        let Entry { group, depth, moves_path, added, .. } = &mut self.entries[self.count - 1];
        let Local { factor, stabilizers: local, path, moves } = self.local.get()?;
        let (cell, total) = (&walker.partition.order[span], group.chain.generators.total());
        // Added generators slow every later step, so in the end the whole group is thinned out.
        let most = if 2 * *added < total { total / FACTOR_SHARE } else { 0 };
        let part = local.reset()?;
        if cell.len() > most || !factor.find(group, cell, most, &mut part.chain, budget)? {
            return Ok(None);
        }
        part.open(factor.points.len(), budget)?;
        budget.spend(walker.depth() / 4)?;
        path.clear();
        for step in steps(walker, *depth) {
            if let Some(vertex) = factor.place(step.vertex) {
                path.push(Step { depth: path.len(), vertex, ..step })?;
            }
        }
        let level = loop {
            if let Some(level) = local.narrow(path[local.depth()..].iter().copied(), budget)? {
                break level;
            }
        };
        if local.depth() == 0 {
            return Ok(Some(false));
        }
        let exact = &local.entries[local.count - 1].group;
        for index in (level..exact.chain.base.len()).flat_map(|level| exact.generators_at(level)) {
            let found = exact.chain.generators.get(index).iter();
            moves.assign(found.map(|step| step.map(|at| factor.points[at as usize])))?;
            if moves_path.len() == group.chain.generators.len() {
                moves_path.push(false)?;
            }
            group.add(moves)?;
            *added += moves.len();
        }
        Ok(Some(true))
    }

    /// Returns the level from which the chain in hand is the stabiliser of `steps`. If there is
    /// none, it goes on to the stabiliser of the first step that takes a new chain.
    fn narrow(
        &mut self,
        steps: impl Iterator<Item = Step>,
        budget: &mut Budget,
    ) -> Run<Option<usize>> {
        let (group, mut level) = (&mut self.entries[self.count - 1].group, 0);
        let mut steps = steps.take(if group.chain.generators.is_empty() { 0 } else { usize::MAX });
        let Step { depth, vertex, .. } = loop {
            let Some(step) = steps.next() else { return Ok(Some(level)) };
            group.index(budget)?;
            budget.spend(1)?;
            let is_above = |generator: u32| group.generator_level(generator) < level;
            if group.chain.base.get(level) == Some(&step.vertex) {
                level += 1;
            } else if !step.is_twin
                && !group.incidences(step.vertex).all(|entry| is_above(entry.generator))
            {
                break step;
            }
        };
        if self.count == KEPT_STABILIZERS {
            self.entries[1..self.count].rotate_left(1);
            self.count -= 1;
        }
        if self.entries.len() == self.count {
            self.entries.push(Entry { home: self.count, ..Entry::default() })?;
        }
        let (above, below) = self.entries.split_at_mut(self.count);
        let (parent, entry) = (&mut above[self.count - 1].group, &mut below[0]);
        parent.stabilize(level, vertex, &mut entry.group.chain, &mut self.multiplier, budget)?;
        entry.group.open(parent.degree(), budget)?;
        entry.depth = depth + 1;
        entry.forget_path();
        self.count += 1;
        Ok(None)
    }
}
