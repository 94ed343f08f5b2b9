//! The elements of a group one at a time: listing, sampling and membership.

use super::Group;
use super::product::{Factor, Product};
use super::transversal::Transversals;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::Random;

/// Walks through the elements of a [`Group`] without storing them.
pub struct Elements<'g> {
    product: &'g Product,
    first_vertex: u32,
    transversals: Transversals,
    /// Which coset each level takes in the next element, or nothing after the last one.
    digits: Buf<u32>,
    finished: bool,
    /// The vertex to which the element in hand takes the vertex at each position.
    arranged: Buf<u32>,
    image: Buf<u32>,
    /// The unit to which one factor's part of that element takes each of its units.
    unit_image: Buf<u32>,
    spare: Buf<u32>,
}

impl<'g> Elements<'g> {
    /// Allocates all that the walk will need.
    pub(crate) fn new(group: &'g Group, budget: &mut Budget) -> Run<Self> {
        let product = &group.structure(budget)?.product;
        let mut image = Buf::default();
        image.extend(group.first_vertex..group.first_vertex + group.vertex_count() as u32)?;
        Ok(Self {
            product,
            first_vertex: group.first_vertex,
            transversals: Transversals::new(product, budget)?,
            digits: Buf::filled(product.levels.len(), 0)?,
            finished: false,
            arranged: Buf::from_slice(&product.layout)?,
            image,
            unit_image: Buf::filled(product.units.len(), 0)?,
            spare: Buf::filled(product.layout.len(), 0)?,
        })
    }

    /// The image of every vertex under the next element, starting with the identity.
    pub fn next_element(&mut self) -> Option<&[u32]> {
        if self.finished {
            return None;
        }
        let digits = std::mem::take(&mut self.digits);
        self.compose(|level, _| digits[level] as usize);
        self.digits = digits;
        // Inner factors and deep levels change fastest, so that most steps move few vertices.
        let mut levels = self.product.factors.iter().flat_map(|factor| factor.levels.clone().rev());
        self.finished = levels.all(|level| {
            let digit = &mut self.digits[level];
            *digit = (*digit + 1) % self.product.levels[level].orbit_size;
            *digit == 0
        });
        Some(&self.image)
    }

    /// A uniformly random element, the same for the same seed. The listing is not disturbed.
    pub fn random(&mut self, seed: u64) -> &[u32] {
        let mut random = Random(crate::base::random::mix(seed));
        self.compose(|_, size| random.below(size));
        &self.image
    }

    fn compose(&mut self, mut choose: impl FnMut(usize, usize) -> usize) {
        let product = self.product;
        self.arranged.copy_from_slice(&product.layout);
        for factor in product.factors.iter().rev() {
            self.start_factor(factor);
            for level in factor.levels.clone() {
                let choice = choose(level, product.levels[level].orbit_size as usize);
                self.transversals.apply(
                    product,
                    factor,
                    (level, choice),
                    &mut self.unit_image,
                    &mut self.spare,
                );
            }
            self.end_factor(factor);
        }
        let first = self.first_vertex;
        for (&vertex, &target) in product.layout.iter().zip(self.arranged.iter()) {
            self.image[vertex as usize] = target + first;
        }
    }

    fn start_factor(&mut self, factor: &Factor) {
        factor.units.clone().for_each(|unit| self.unit_image[unit] = unit as u32);
    }

    /// Makes `unit_image` act before the element in hand.
    fn end_factor(&mut self, factor: &Factor) {
        let units = &self.product.units;
        let moved = || factor.units.clone().filter(|&unit| self.unit_image[unit] as usize != unit);
        for span in moved().map(|unit| units[unit].span()) {
            self.spare[span.clone()].copy_from_slice(&self.arranged[span]);
        }
        for unit in moved() {
            let source = units[self.unit_image[unit] as usize].span();
            self.arranged[units[unit].span()].copy_from_slice(&self.spare[source]);
        }
    }

    /// Whether `image`, a zero-based permutation, is in the group. It builds the only element that
    /// could be equal, factor by factor, and compares.
    pub(crate) fn contains(&mut self, image: &[u32], budget: &mut Budget) -> Run<bool> {
        let product = self.product;
        if product.factors.is_empty() {
            return Ok(image.iter().copied().eq(0..image.len() as u32));
        }
        // For each vertex, the unit of the current factor that the element in hand takes to it.
        let mut holder = Buf::filled(image.len(), u32::MAX)?;
        self.arranged.copy_from_slice(&product.layout);
        for factor in product.factors.iter().rev() {
            for unit in factor.units.clone() {
                let vertices = &self.arranged[product.units[unit].span()];
                budget.spend(vertices.len())?;
                vertices.iter().for_each(|&vertex| holder[vertex as usize] = unit as u32);
            }
            let wanted = |unit: usize| {
                holder[image[product.layout[product.units[unit].start as usize] as usize] as usize]
            };
            self.start_factor(factor);
            if !factor.units.clone().all(|unit| factor.units.contains(&(wanted(unit) as usize))) {
                return Ok(false);
            }
            if factor.generators.is_none() {
                factor.units.clone().for_each(|unit| self.unit_image[unit] = wanted(unit));
                let targets = &mut self.spare[..factor.units.len()];
                targets.copy_from_slice(&self.unit_image[factor.units.clone()]);
                crate::base::sort::sort(targets, budget)?;
                if targets.windows(2).any(|pair| pair[0] == pair[1]) {
                    return Ok(false);
                }
            } else {
                for level in factor.levels.clone() {
                    let target = wanted(product.levels[level].unit as usize);
                    budget.spend(factor.units.len())?;
                    let mut orbit = self.transversals.orbit(level);
                    let Some(choice) = orbit.position(|unit| self.unit_image[unit] == target)
                    else {
                        return Ok(false);
                    };
                    drop(orbit);
                    self.transversals.apply(
                        product,
                        factor,
                        (level, choice),
                        &mut self.unit_image,
                        &mut self.spare,
                    );
                }
            }
            self.end_factor(factor);
        }
        Ok(product
            .layout
            .iter()
            .zip(self.arranged.iter())
            .all(|(&v, &target)| image[v as usize] == target))
    }
}
