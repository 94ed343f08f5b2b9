//! Replaces the few generators of a chain that are not involutions, since solvers read only those.
//!
//! A generator g of some level is needed only to take the base point b somewhere new. Once other
//! elements of that level take b to g(b), they generate g together with the levels below. So try
//! the known involutions conjugated by g, which exchange other rows and move just as little, and
//! then the involutions among the powers of g times random generators.

use super::chain::Chain;
use super::orbits::Orbits;
use super::permutation::{Generators, Move, Permutation};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::Random;
use crate::base::sort::sort;
use crate::base::tuning::MAX_REPLACED_GENERATORS;

#[derive(Default)]
pub(crate) struct Involutions {
    /// For each base point, its distance from the last.
    heights: Buf<u32>,
    /// The height of each generator's level, whether it is no involution, and its index.
    turns: Buf<(u32, bool, usize)>,
    /// The indices of the generators of the levels so far, and of those that are not needed.
    kept: Buf<usize>,
    replaced: Buf<usize>,
    orbits: Orbits,
    element: Permutation,
    candidate: Buf<Move>,
    cycle: Buf<u32>,
    is_seen: Buf<bool>,
    /// Its own, so that the ranks of later pieces are the same with the group and without.
    random: Random,
}

/// True for every involution, whose terms cancel in pairs, and for hardly anything else.
fn looks_like_involution(moves: &[Move]) -> bool {
    let term = |&[from, to]: &Move| {
        from.wrapping_mul(to ^ 0x5bd1_e995).wrapping_sub(to.wrapping_mul(from ^ 0x5bd1_e995))
    };
    moves.iter().map(term).fold(0, u32::wrapping_add) == 0
}

impl Involutions {
    /// Changes the generators of a whole chain on `n` points, if most are involutions already.
    /// It stops looking after `allowance` units of work.
    pub fn prefer(
        &mut self,
        chain: &mut Chain,
        n: usize,
        allowance: u64,
        budget: &mut Budget,
    ) -> Run {
        let Chain { base, generators, .. } = chain;
        self.turns.clear();
        for (index, moves) in generators.iter().enumerate() {
            budget.spend(moves.len() / 4)?;
            self.turns.push((0, !looks_like_involution(moves), index))?;
        }
        let others = self.turns.iter().filter(|turn| turn.1).count();
        if !(1..=MAX_REPLACED_GENERATORS).contains(&others) || 2 * others >= generators.len() {
            return Ok(());
        }
        let until = budget.work() + allowance;
        self.random = budget.random;
        self.heights.reset(n, 0)?;
        (0..).zip(base.iter().rev()).for_each(|(at, &point)| self.heights[point as usize] = at);
        for (turn, moves) in self.turns.iter_mut().zip(generators.iter()) {
            budget.spend(moves.len() / 2)?;
            turn.0 = moves.iter().map(|step| self.heights[step[0] as usize]).fold(0, u32::max);
        }
        sort(&mut self.turns, budget)?;
        self.kept.clear();
        self.replaced.clear();
        self.orbits.reset(n)?;
        for at in 0..=self.turns.iter().rposition(|turn| turn.1).unwrap_or(0) {
            let (height, is_other, index) = self.turns[at];
            if is_other {
                self.element.clear(n)?;
                self.element.prepend(generators.get(index), budget)?;
                if self.replace(
                    generators,
                    base[base.len() - 1 - height as usize],
                    until,
                    budget,
                )? {
                    self.replaced.push(index)?;
                    continue;
                }
            }
            budget.spend(generators.get(index).len())?;
            self.orbits.absorb_in_steps(generators.get(index))?;
            self.kept.push(index)?;
        }
        self.replaced.sort_unstable();
        self.replaced.iter().rev().for_each(|&index| generators.remove(index));
        Ok(())
    }

    /// Adds involutions that take `point` where the element does, unless the work reaches `until`.
    fn replace(
        &mut self,
        generators: &mut Generators,
        point: u32,
        until: u64,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (goal, known) = (self.element.image(point), self.kept.len());
        let mut conjugated = (0..known).rev();
        while !self.orbits.same(point, goal) {
            if known == 0 || budget.work() > until {
                return Ok(false);
            }
            if let Some(at) = conjugated.next() {
                let steps = generators.get(self.kept[at]).iter();
                self.candidate.assign(steps.map(|step| step.map(|at| self.element.image(at))))?;
            } else {
                self.write_power(budget)?;
                let chosen = self.kept[self.random.below(self.kept.len())];
                self.element.prepend(generators.get(chosen), budget)?;
            }
            let Self { candidate, orbits, .. } = self;
            budget.spend(2 * candidate.len() + 1)?;
            let leaves = |step: &Move| orbits.same(point, step[0]) && !orbits.same(point, step[1]);
            if candidate.iter().any(leaves) && looks_like_involution(candidate) {
                orbits.absorb_in_steps(candidate)?;
                self.kept.push(generators.len())?;
                generators.push(candidate)?;
            }
        }
        Ok(true)
    }

    /// Writes the element to half its order. That turns the cycles whose lengths hold the most
    /// factors 2 half way round, and fixes the others.
    fn write_power(&mut self, budget: &mut Budget) -> Run {
        let Self { element, candidate, cycle, is_seen, .. } = self;
        let n = self.heights.len();
        candidate.clear();
        is_seen.reset(n, false)?;
        let mut most_twos = 1;
        for [mut point, _] in element.moves() {
            cycle.clear();
            while !std::mem::replace(&mut is_seen[point as usize], true) {
                cycle.push(point)?;
                point = element.image(point);
            }
            budget.spend(cycle.len() + 1)?;
            let twos = cycle.len().max(1).trailing_zeros();
            if twos > most_twos {
                most_twos = twos;
                candidate.clear();
            }
            if twos == most_twos {
                let opposite = |at: usize| cycle[(at + cycle.len() / 2) % cycle.len()];
                candidate.extend((0..cycle.len()).map(|at| [cycle[at], opposite(at)]))?;
            }
        }
        budget.spend(n / 16)
    }
}
