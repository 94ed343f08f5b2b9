//! The stabiliser of a path in a known group, for pruning.
//!
//! The generators that happen to fix the path are free to find, and where they move few vertices
//! they usually generate the whole stabiliser. The exact one costs a pass over the chain for each
//! vertex of the path, so a search asks for it only where it must know, or has lost as much.
//!
//! A twin on the path need not be fixed at all: exchanging it with another changes no other cell.

use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::KEPT_STABILIZERS;
use crate::graph::Adjacency;
use crate::perm::{Chain, Move, Multiplier, Orbits, Schreier};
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
    /// The work that has gone into doing without a deeper entry, since the path last turned.
    detours: u64,
}

impl Entry {
    fn forget_path(&mut self) {
        self.moves_path.clear();
        self.dropped.clear();
        (self.examined, self.detours) = (self.depth, 0);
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
        if depth < entry.examined {
            (entry.examined, entry.detours) = (depth, 0);
        }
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

    /// About the work of [`Self::make_exact`], which is 0 if that has nothing to do, and that of the
    /// detours round it so far.
    pub fn exact_price(&mut self, walker: &Walker, budget: &mut Budget) -> Run<(u64, &mut u64)> {
        let obstacle = self.first_obstacle(walker, budget)?;
        let steps = obstacle.map_or(0, |(step, _)| walker.splitting_steps_from(step.depth));
        Ok((steps as u64 * self.exact_cost(), &mut self.entries[self.count - 1].detours))
    }

    /// Finds the whole stabiliser of the walker's path. Returns false if the generators that fix it were so.
    pub fn make_exact(&mut self, walker: &Walker, budget: &mut Budget) -> Run<bool> {
        let depth = self.depth();
        while let Some((step, level)) = self.first_obstacle(walker, budget)? {
            self.push(step.depth + 1, budget, |parent, chain, multiplier, budget| {
                parent.stabilize(level, step.vertex, chain, multiplier, budget)
            })?;
        }
        Ok(self.depth() > depth)
    }

    /// Takes `whole` as the stabiliser of the path down to `depth`.
    pub fn adopt(&mut self, depth: usize, whole: &Chain, budget: &mut Budget) -> Run {
        self.push(depth, budget, |_, chain, _, _| chain.copy_from(whole))
    }

    /// After [`Self::find_orbits`], adds those generators that join any of the orbits on the cell. They
    /// must fix the path. Returns whether there were such.
    pub fn learn(
        &mut self,
        found: &Chain,
        is_in_cell: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Entry { group, moves_path, .. } = &mut self.entries[self.count - 1];
        let before = group.chain.generators.len();
        for moves in found.generators.iter() {
            budget.spend(moves.len())?;
            if self.orbits.absorb(moves.iter().copied().filter(|step| is_in_cell(step[0]))) {
                // The known group may act on the real vertices alone.
                group.index(budget)?;
                self.moves.copy_from(moves)?;
                self.moves.retain(|step| group.incidences(step[0]).next().is_some());
                group.add(&self.moves)?;
                moves_path.push(false)?;
            }
        }
        Ok(group.chain.generators.len() > before)
    }

    fn depth(&self) -> usize {
        self.entries[self.count - 1].depth
    }

    /// The first step of the path that takes a new chain, and the level from which the chain in hand
    /// is the stabiliser of the steps before it.
    fn first_obstacle(
        &mut self,
        walker: &Walker,
        budget: &mut Budget,
    ) -> Run<Option<(Step, usize)>> {
        let (Entry { group, depth, .. }, mut level) = (&mut self.entries[self.count - 1], 0);
        if group.chain.generators.is_empty() {
            return Ok(None);
        }
        for step in steps(walker, *depth) {
            group.index(budget)?;
            budget.spend(1)?;
            let is_above = |generator: u32| group.generator_level(generator) < level;
            if group.chain.base.get(level) == Some(&step.vertex) {
                level += 1;
            } else if !step.is_twin
                && !group.incidences(step.vertex).all(|entry| is_above(entry.generator))
            {
                return Ok(Some((step, level)));
            }
        }
        Ok(None)
    }

    /// Goes on to an entry at `depth`, whose chain `write` makes from the group in hand.
    fn push(
        &mut self,
        depth: usize,
        budget: &mut Budget,
        write: impl FnOnce(&mut Schreier, &mut Chain, &mut Multiplier, &mut Budget) -> Run,
    ) -> Run {
        if self.count == KEPT_STABILIZERS {
            // Gaps grow with the distance, so a way back costs about as much as the way down again.
            let at = |index: usize| self.entries[index].depth;
            let gap = |&index: &usize| 64 * (at(index + 1) - at(index - 1)) / (depth - at(index));
            let spare = (1..self.count - 1).min_by_key(gap).unwrap_or(1);
            self.entries[spare..self.count].rotate_left(1);
            self.count -= 1;
        }
        if self.entries.len() == self.count {
            self.entries.push(Entry { home: self.count, ..Entry::default() })?;
        }
        let (above, below) = self.entries.split_at_mut(self.count);
        let (parent, entry) = (&mut above[self.count - 1].group, &mut below[0]);
        write(parent, &mut entry.group.chain, &mut self.multiplier, budget)?;
        entry.group.open(parent.degree(), budget)?;
        entry.depth = depth;
        entry.forget_path();
        self.count += 1;
        Ok(())
    }
}
