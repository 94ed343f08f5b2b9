//! What an engine finds for one piece of a graph.

use super::orbits::Orbits;
use super::permutation::Generators;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// A stabiliser chain: the generators that fix the first `i` base points generate their whole
/// stabiliser, in which the next point has an orbit of `factors[i]` vertices.
#[derive(Default)]
pub(crate) struct Chain {
    pub base: Buf<u32>,
    pub factors: Buf<u32>,
    pub generators: Generators,
}

impl Chain {
    pub fn clear(&mut self) {
        self.base.clear();
        self.factors.clear();
        self.generators.clear();
    }

    pub fn push_level(&mut self, point: u32, factor: usize) -> Run {
        if factor > 1 {
            self.base.push(point)?;
            self.factors.push(factor as u32)?;
        }
        Ok(())
    }

    pub fn copy_from(&mut self, other: &Self) -> Run {
        self.clear();
        self.append(other)
    }

    /// Appends the chain of the stabiliser of this base.
    pub fn append(&mut self, deeper: &Self) -> Run {
        self.base.append(&deeper.base)?;
        self.factors.append(&deeper.factors)?;
        deeper.generators.iter().try_for_each(|moves| self.generators.push(moves))
    }

    /// Drops those of the first `count` generators that enlarge no orbit. They must be in the order
    /// of their levels, above all the others, so that fewer than `n` are left.
    pub fn thin(
        &mut self,
        count: usize,
        n: usize,
        orbits: &mut Orbits,
        spare: &mut Generators,
        budget: &mut Budget,
    ) -> Run {
        orbits.reset(n)?;
        spare.clear();
        for (at, moves) in self.generators.iter().enumerate().rev() {
            budget.spend(moves.len())?;
            if orbits.absorb(moves.iter().copied()) || at >= count {
                spare.push(moves)?;
            }
        }
        std::mem::swap(&mut self.generators, spare);
        Ok(())
    }
}

/// An order of the vertices, and the automorphism group.
#[derive(Default)]
pub(crate) struct Solution {
    pub order: Buf<u32>,
    pub chain: Chain,
}

/// What a caller needs of a [`Solution`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The canonical order and the group.
    Canonical,
    /// The group, and any order.
    Group,
    /// Any order, which the engine remembers with its graph.
    Record,
    /// An order under which this graph equals the remembered one, if there is one.
    Match,
}
