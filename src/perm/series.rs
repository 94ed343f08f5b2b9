//! Finds a series with steps of prime index for a small group, if that is solvable (Sims).
//!
//! A normal subgroup grows by the conjugates of one element at a time, which must commute modulo
//! that subgroup. Where two do not, their commutator is tried instead. It lies a step further down
//! the derived series, so in a solvable group that soon ends.

use super::rows::Distinct;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};

/// The series of S₄ from the top down. Its first step is that of S₂, and its first two those of S₃.
const SYMMETRIC: [[u32; 4]; 4] = [[1, 0, 2, 3], [1, 2, 0, 3], [2, 3, 0, 1], [1, 0, 3, 2]];

/// The series of all permutations of one to four points, from the top down.
pub(crate) fn symmetric(size: usize) -> impl Iterator<Item = &'static [u32]> {
    SYMMETRIC[..if size == 4 { 4 } else { size - 1 }].iter().map(move |images| &images[..size])
}

/// `first` and then `second`.
fn product(first: &[u64], second: &[u64]) -> Run<Buf<u64>> {
    let mut product = Buf::default();
    product.extend(first.iter().map(|&point| second[point as usize])).map(|()| product)
}

/// The element that gives `to` when it acts after `from`.
fn quotient(from: &[u64], to: &[u64]) -> Run<Buf<u64>> {
    let mut quotient = Buf::filled(from.len(), 0)?;
    from.iter().zip(to).for_each(|(&from, &to)| quotient[from as usize] = to);
    Ok(quotient)
}

#[derive(Default)]
pub(crate) struct SeriesFinder {
    /// From the bottom up.
    pub steps: Lists<u64>,
    /// Every element so far. Each subgroup of the series comes before the rest.
    elements: Distinct,
    conjugates: Lists<u64>,
}

impl SeriesFinder {
    /// Takes permutations of `degree` points. Returns false if their group is not solvable, or has
    /// more than `limit` elements.
    pub fn find(
        &mut self,
        generators: &Lists<u64>,
        degree: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        let mut identity = Buf::default();
        identity.extend((0..degree).map(|point| point as u64))?;
        self.steps.clear();
        self.elements.truncate(0);
        self.elements.reach(&identity)?;
        for generator in generators.iter() {
            while self.elements.find(generator).is_none() {
                if !self.grow(generator, generators, limit, budget)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Enlarges the normal subgroup so far within the normal closure of `seed`.
    fn grow(
        &mut self,
        seed: &[u64],
        generators: &Lists<u64>,
        limit: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (order, height) = (self.elements.len(), self.steps.len());
        let mut seed = Buf::from_slice(seed)?;
        'deeper: for _ in 0..=limit.ilog2() {
            self.elements.truncate(order);
            self.steps.truncate(height);
            self.conjugates.clear();
            self.conjugates.push(&seed)?;
            let mut next = 0;
            while next < self.conjugates.len() {
                let element = Buf::from_slice(self.conjugates.get(next))?;
                next += 1;
                budget.spend(element.len())?;
                if self.elements.find(&element).is_some() {
                    continue;
                }
                for step in self.steps.iter().skip(height) {
                    seed = quotient(&product(step, &element)?, &product(&element, step)?)?;
                    if self.elements.find(&seed).is_none_or(|at| at >= order) {
                        continue 'deeper;
                    }
                }
                if !self.add(&element, limit, budget)? {
                    return Ok(false);
                }
                for generator in generators.iter() {
                    budget.spend(2 * element.len())?;
                    self.conjugates.push(&quotient(generator, &product(&element, generator)?)?)?;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Adds an element that normalises the group so far, by its powers of prime order modulo that.
    fn add(&mut self, element: &[u64], limit: usize, budget: &mut Budget) -> Run<bool> {
        let (mut powers, mut power) = (Lists::default(), Buf::from_slice(element)?);
        while self.elements.find(&power).is_none() {
            budget.spend(2 * power.len())?;
            powers.push(&power)?;
            if (powers.len() + 1) * self.elements.len() > limit {
                return Ok(false);
            }
            power = product(&power, element)?;
        }
        let mut exponent = powers.len() + 1;
        while let Some(prime) = (2..=exponent).find(|&prime| exponent.is_multiple_of(prime)) {
            exponent /= prime;
            let step = powers.get(exponent - 1);
            self.steps.push(step)?;
            for at in 0..(prime - 1) * self.elements.len() {
                budget.spend(3 * step.len())?;
                self.elements.reach(&product(self.elements.arrays.get(at), step)?)?;
            }
        }
        Ok(true)
    }
}
