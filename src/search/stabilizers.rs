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
use crate::perm::{Multiplier, Orbits, Schreier};
use std::ops::Range;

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
}

impl Entry {
    fn forget_path(&mut self) {
        self.moves_path.clear();
        self.dropped.clear();
        self.examined = self.depth;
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
        for (depth, &vertex) in
            path.iter().enumerate().skip(*examined).filter(|step| !walker.chose_twin(step.0))
        {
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

    /// Finds the whole stabiliser of the walker's path. Returns false if the generators that fix it were so.
    pub fn make_exact(&mut self, walker: &Walker, budget: &mut Budget) -> Run<bool> {
        let (mut level, mut changed) = (0, false);
        for (depth, &vertex) in
            walker.path.iter().enumerate().skip(self.entries[self.count - 1].depth)
        {
            let group = &mut self.entries[self.count - 1].group;
            if group.chain.generators.is_empty() {
                break;
            }
            group.index(budget)?;
            budget.spend(1)?;
            if group.chain.base.get(level) == Some(&vertex) {
                level += 1;
                continue;
            }
            if walker.chose_twin(depth)
                || group
                    .incidences(vertex)
                    .all(|entry| group.generator_level(entry.generator) < level)
            {
                continue;
            }
            if self.count == KEPT_STABILIZERS {
                self.entries[1..self.count].rotate_left(1);
                self.count -= 1;
            }
            if self.entries.len() == self.count {
                self.entries.push(Entry { home: self.count, ..Entry::default() })?;
            }
            let [.., parent, entry] = &mut self.entries[..=self.count] else { break };
            let chain = &mut entry.group.chain;
            parent.group.stabilize(level, vertex, chain, &mut self.multiplier, budget)?;
            entry.group.open(parent.group.degree(), budget)?;
            entry.depth = depth + 1;
            entry.forget_path();
            (self.count, level, changed) = (self.count + 1, 0, true);
        }
        Ok(changed)
    }
}
