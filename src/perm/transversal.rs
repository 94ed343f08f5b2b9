//! Coset representatives for each level of each factor of a product.

use super::permutation::{prepend, prepend_inverse};
use super::product::{Factor, Product};
use super::schreier::{Multiplier, Schreier};
use crate::base::budget::Budget;
use crate::base::error::Run;

/// The listed factors move no unit in common, so their levels make one chain on the units.
pub(crate) struct Transversals(Schreier);

impl Transversals {
    pub fn new(product: &Product, budget: &mut Budget) -> Run<Self> {
        let (mut group, mut multiplier) = (Schreier::default(), Multiplier::default());
        group.chain.base.extend(product.levels.iter().map(|level| level.unit))?;
        group.chain.generators.copy_from(&product.generators)?;
        group.open(product.units.len(), budget)?;
        for factor in product.factors.iter().filter(|factor| factor.generators.is_some()) {
            for level in factor.levels.clone() {
                group.build_tree(level, &mut multiplier, budget)?;
            }
        }
        Ok(Self(group))
    }

    /// The units to which a level of a listed factor can take its base, in the order of its choices.
    pub fn orbit(&self, level: usize) -> impl Iterator<Item = usize> {
        self.0.tree(level).iter().map(|edge| edge.point as usize)
    }

    /// Makes a level's chosen coset representative act before `image`. Choice 0 is the identity.
    pub fn apply(
        &self,
        product: &Product,
        factor: &Factor,
        (level, choice): (usize, usize),
        image: &mut [u32],
        spare: &mut [u32],
    ) {
        if factor.generators.is_some() {
            self.0.word(self.0.tree(level), choice).for_each(|moves| prepend(image, moves, spare));
        } else {
            let unit = product.levels[level].unit as usize;
            image.swap(unit, unit + choice);
        }
    }

    /// The moves that applying a choice of a listed factor takes.
    pub fn word_length(&self, level: usize, choice: usize) -> usize {
        self.0.tree(level)[choice].weight as usize + 1
    }

    /// Undoes [`Self::apply`] in a listed factor.
    pub fn undo(&self, level: usize, choice: usize, image: &mut [u32], spare: &mut [u32]) {
        let word = || self.0.word(self.0.tree(level), choice);
        for moves in (0..word().count()).rev().filter_map(|at| word().nth(at)) {
            prepend_inverse(image, moves, spare);
        }
    }
}
