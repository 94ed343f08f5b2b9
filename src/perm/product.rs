//! A group as nested direct and wreath products.
//!
//! The vertices are laid out so that whatever moves as one, a *unit*, is a run of positions. A
//! *factor* permutes some units, carrying the i-th position of one to the i-th of another, and
//! units may hold further factors. Every automorphism is, in exactly one way, a product of one
//! element of each factor, the inner ones acting first.

use super::witness::Witness;
use super::{Chain, Generators, Move, Orbits};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::tuning::BASE_CHANGE_PASSES;
use crate::base::watch;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub start: u32,
    pub len: u32,
}

impl Unit {
    pub fn span(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub units: Range<usize>,
    /// Its part of [`Product::levels`].
    pub levels: Range<usize>,
    /// Its part of [`Product::generators`], or `None` for all permutations of the units.
    pub generators: Option<Range<usize>>,
    /// How many generators the factors before it have.
    pub generators_before: usize,
}

impl Factor {
    pub fn generator_count(&self) -> usize {
        self.generators.as_ref().map_or(self.units.len() - 1, Range::len)
    }
}

/// A step of a factor's stabiliser chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    pub unit: u32,
    pub orbit_size: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Product {
    /// The vertex at each position. Empty if there are no factors.
    pub layout: Buf<u32>,
    pub units: Buf<Unit>,
    /// Inner factors come before those that hold them.
    pub factors: Buf<Factor>,
    pub levels: Buf<Level>,
    /// Permutations of indices into `units`.
    pub generators: Generators,
    pub witness: Witness,
}

impl Product {
    pub fn clear(&mut self) {
        self.layout.clear();
        self.units.clear();
        self.factors.clear();
        self.levels.clear();
        self.generators.clear();
        self.witness.clear();
    }

    pub fn try_clone(&self) -> Run<Self> {
        let mut copy = Self { witness: self.witness.try_clone()?, ..Self::default() };
        copy.layout.append(&self.layout)?;
        copy.units.append(&self.units)?;
        copy.factors.extend(self.factors.iter().cloned())?;
        copy.levels.append(&self.levels)?;
        copy.generators.copy_from(&self.generators)?;
        Ok(copy)
    }

    pub fn generator_count(&self) -> usize {
        self.factors.last().map_or(0, |last| last.generators_before + last.generator_count())
    }

    /// About the work of fixing one more point in the listed factors.
    pub fn base_change_work(&self) -> u64 {
        (BASE_CHANGE_PASSES * self.generators.total()) as u64
    }

    pub fn bytes(&self) -> usize {
        self.layout.bytes()
            + self.units.bytes()
            + self.factors.bytes()
            + self.levels.bytes()
            + self.generators.bytes()
            + self.witness.bytes()
    }

    /// The moves of a generator. Those of a symmetric factor swap neighbouring units.
    pub fn moves(&self, index: usize) -> impl Iterator<Item = Move> {
        let factor = self.factors.partition_point(|factor| factor.generators_before <= index) - 1;
        let factor = &self.factors[factor];
        self.position_moves(factor, index - factor.generators_before)
            .map(|step| self.vertices(step))
    }

    fn vertices(&self, positions: Move) -> Move {
        positions.map(|position| self.layout[position as usize])
    }

    fn unit_moves(&self, factor: &Factor, index: usize) -> impl Iterator<Item = [Unit; 2]> {
        let unit = (factor.units.start + index) as u32;
        let swap = factor.generators.is_none().then_some([[unit, unit + 1], [unit + 1, unit]]);
        let listed = factor
            .generators
            .as_ref()
            .map_or(&[][..], |own| self.generators.get(own.start + index));
        let moves = swap.into_iter().flatten().chain(listed.iter().copied());
        moves.map(|pair| pair.map(|unit| self.units[unit as usize]))
    }

    fn position_moves(&self, factor: &Factor, index: usize) -> impl Iterator<Item = Move> {
        self.unit_moves(factor, index)
            .flat_map(|[from, to]| (0..from.len).map(move |at| [from.start + at, to.start + at]))
    }

    fn all_position_moves(&self) -> impl Iterator<Item = impl Iterator<Item = Move>> {
        self.factors.iter().flat_map(move |factor| {
            (0..factor.generator_count()).map(move |index| self.position_moves(factor, index))
        })
    }

    /// Writes for each of `n` vertices the least in its orbit under the first `count` generators.
    pub fn write_orbits(
        &self,
        n: usize,
        count: usize,
        (orbits, at_root): &mut (Orbits, Buf<u32>),
        least: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        // Positions are joined, since those of a unit lie together.
        orbits.reset(self.layout.len())?;
        for factor in self.factors.iter().take_while(|factor| factor.generators_before < count) {
            for index in 0..factor.generator_count().min(count - factor.generators_before) {
                for [from, to] in self.unit_moves(factor, index) {
                    budget.spend(from.len as usize)?;
                    watch::in_steps(from.len as usize, |span| {
                        orbits
                            .absorb(span.map(|at| [from.start + at as u32, to.start + at as u32]));
                    })?;
                }
            }
        }
        at_root.copy_from(&self.layout)?;
        for (position, &vertex) in (0..).zip(self.layout.iter()) {
            budget.spend(1)?;
            let own = &mut at_root[orbits.find(position) as usize];
            *own = vertex.min(*own);
        }
        least.identity(n)?;
        for (position, &vertex) in (0..).zip(self.layout.iter()) {
            budget.spend(1)?;
            least[vertex as usize] = at_root[orbits.find(position) as usize];
        }
        Ok(())
    }

    /// Writes factors whose product is at most the order of the group that the first `count`
    /// generators generate. Those before one that moves a new vertex lie in that vertex's
    /// stabiliser, so its orbit is a factor.
    pub fn bound_order(
        &self,
        n: usize,
        count: usize,
        orbits: &mut Orbits,
        factors: &mut Buf<u32>,
    ) -> Run {
        orbits.reset(n)?;
        let mut point = 0;
        for index in 0..count {
            if let Some([fresh, _]) = self.moves(index).find(|step| orbits.size(step[0]) == 1) {
                point = fresh;
                factors.push(1)?;
            }
            orbits.absorb(self.moves(index));
            if let Some(factor) = factors.last_mut() {
                *factor = orbits.size(point) as u32;
            }
        }
        Ok(())
    }

    /// For each listed generator, the first level whose base it moves.
    pub fn generator_levels(&self, budget: &mut Budget) -> Run<Buf<u32>> {
        let (mut base_level, mut levels) =
            (Buf::filled(self.units.len(), u32::MAX)?, Buf::default());
        (0..).zip(self.levels.iter()).for_each(|(at, level)| base_level[level.unit as usize] = at);
        for moves in self.generators.iter() {
            budget.spend(moves.len())?;
            levels.push(
                moves.iter().map(|step| base_level[step[0] as usize]).fold(u32::MAX, u32::min),
            )?;
        }
        Ok(levels)
    }

    /// Lists for each unit the factors directly inside it, and last the outermost factors.
    pub fn nest(
        &self,
        inside: &mut Lists<u32>,
        anchored: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        inside.clear();
        inside.reserve(self.units.len() + 1, self.factors.len())?;
        // Each factor waits at its first position until a unit around it claims it.
        anchored.reset(self.layout.len(), u32::MAX)?;
        let mut claim = |waiting: &mut [u32]| {
            for part in waiting.chunks_mut(watch::STEP) {
                budget.spend(part.len())?;
                for factor in part.iter_mut().filter(|factor| **factor != u32::MAX) {
                    inside.add(std::mem::replace(factor, u32::MAX))?;
                }
            }
            inside.close()
        };
        for (index, factor) in self.factors.iter().enumerate() {
            let units = &self.units[factor.units.clone()];
            units.iter().try_for_each(|unit| claim(&mut anchored[unit.span()]))?;
            anchored[units[0].start as usize] = index as u32;
        }
        claim(anchored)
    }

    /// Writes a base of vertices and its orbit sizes. The generators are strong for it.
    pub fn write_base(
        &self,
        inside: &Lists<u32>,
        taken: &mut Buf<u32>,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run {
        taken.reset(self.factors.len(), 0)?;
        chain.base.reserve(self.levels.len())?;
        chain.factors.reserve(self.levels.len())?;
        for (index, factor) in self.factors.iter().enumerate().rev() {
            for &level in self.levels[factor.levels.clone()].iter().skip(taken[index] as usize) {
                budget.spend(4)?;
                // Fixing one vertex of a unit fixes every unit on the way down to it.
                let Level { mut unit, mut orbit_size } = level;
                while let Some(&inner) = inside.get(unit as usize).first() {
                    taken[inner as usize] = 1;
                    let first = self.levels[self.factors[inner as usize].levels.start];
                    (unit, orbit_size) = (first.unit, orbit_size * first.orbit_size);
                }
                chain.push_level(
                    self.layout[self.units[unit as usize].start as usize],
                    orbit_size as usize,
                )?;
            }
        }
        Ok(())
    }

    /// Writes the chain of a listed factor on its units, counted from its first.
    pub fn write_factor(&self, factor: usize, chain: &mut Chain, budget: &mut Budget) -> Run {
        let Factor { units, levels, generators, .. } = self.factors[factor].clone();
        let first = units.start as u32;
        chain.clear();
        self.levels[levels].iter().try_for_each(|level| {
            chain.push_level(level.unit - first, level.orbit_size as usize)
        })?;
        for moves in generators.unwrap_or(0..0).map(|index| self.generators.get(index)) {
            budget.spend(moves.len())?;
            chain.generators.push_moves(moves.iter().map(|step| step.map(|unit| unit - first)))?;
        }
        Ok(())
    }

    /// Writes the whole group as one chain on the vertices.
    pub fn flatten(
        &self,
        inside: &mut Lists<u32>,
        spare: &mut Buf<u32>,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run {
        chain.clear();
        self.nest(inside, spare, budget)?;
        self.write_base(inside, spare, chain, budget)?;
        for moves in self.all_position_moves() {
            let before = chain.generators.total();
            chain.generators.push_moves(moves.map(|step| self.vertices(step)))?;
            budget.spend(chain.generators.total() - before)?;
        }
        Ok(())
    }
}
