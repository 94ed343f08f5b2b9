//! The automorphism with the least sum of squared distances, found factor by factor.
//!
//! Factors side by side add up. A symmetric factor is an assignment problem, and any other a
//! branch and bound over its chain. The cost of taking one unit to another is the same problem
//! again, inside the unit, so the recursion is as deep as the factors are nested.

use super::Point;
use super::assignment::Assignment;
use super::forest::Forest;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::{Buf, Lists};
use crate::perm::transversal::Transversals;
use crate::perm::{Group, Product, Structure};

/// Costs are remembered in a factor of up to this many units.
const MAX_REMEMBERED: usize = 2048;
/// The most levels that may depend on each other. It bounds the recursion, and no search of more
/// than 2^128 choices would end.
const MAX_HEIGHT: usize = 128;

/// A factor, and how far its units lie from those that it maps to.
#[derive(Clone, Copy)]
struct Placed {
    factor: usize,
    shift: u32,
}

pub(super) struct Fitter<'a> {
    group: &'a Structure,
    reference: &'a [Point],
    pub pose: Buf<Point>,
    /// After [`Self::fit`], the vertex of the pose for each vertex of the reference.
    pub mapping: Buf<u32>,
    transversals: Transversals,
    forest: Forest,
    /// For each unit, and last for the whole, the positions that no factor inside it moves.
    rigid: Lists<u32>,
    /// For each factor, the costs between its units, or NaN, and its assignment.
    costs: Buf<Buf<f64>>,
    assignments: Buf<Assignment>,
    unit_image: Buf<u32>,
    spare: Buf<u32>,
}

impl<'a> Fitter<'a> {
    /// The group must have a generator.
    pub fn new(group: &'a Group, reference: &'a [Point], budget: &mut Budget) -> Result<Self> {
        let group = group.structure(budget)?;
        let product = &group.product;
        let mut fitter = Self {
            group,
            reference,
            pose: Buf::default(),
            mapping: Buf::filled(reference.len(), 0)?,
            transversals: Transversals::new(product, budget)?,
            forest: Forest::new(product, budget)?,
            rigid: Lists::default(),
            costs: Buf::default(),
            assignments: Buf::default(),
            unit_image: Buf::filled(product.units.len(), 0)?,
            spare: Buf::filled(product.units.len(), 0)?,
        };
        if fitter.forest.height > MAX_HEIGHT {
            fail!(
                Size,
                "the group has over 2^{MAX_HEIGHT} elements that do not split into factors"
            );
        }
        fitter.costs.ensure(product.factors.len())?;
        fitter.assignments.ensure(product.factors.len())?;
        // Inner units come first, so each position goes to the innermost unit that holds it.
        let mut taken = Buf::filled(reference.len(), false)?;
        for span in
            product.units.iter().map(|unit| unit.span()).chain(std::iter::once(0..reference.len()))
        {
            budget.spend(span.len())?;
            for position in span.filter(|&position| !std::mem::replace(&mut taken[position], true))
            {
                fitter.rigid.add(position as u32)?;
            }
            fitter.rigid.close()?;
        }
        Ok(fitter)
    }

    fn product(&self) -> &'a Product {
        &self.group.product
    }

    /// The least sum of squared distances to `pose`.
    pub fn least(&mut self, budget: &mut Budget) -> Run<f64> {
        self.cost(self.product().units.len(), 0, budget)
    }

    /// Writes the mapping that has it.
    pub fn fit(&mut self, budget: &mut Budget) -> Run {
        self.write(self.product().units.len(), 0, budget)
    }

    /// The vertices of a unit that no factor inside it moves, with those `shift` positions on.
    fn rigid_pairs(&self, unit: usize, shift: u32) -> impl Iterator<Item = [usize; 2]> {
        let layout = &self.product().layout;
        self.rigid
            .get(unit)
            .iter()
            .map(move |&at| [at, at.wrapping_add(shift)].map(|at| layout[at as usize] as usize))
    }

    fn cost(&mut self, unit: usize, shift: u32, budget: &mut Budget) -> Run<f64> {
        budget.spend(self.rigid.get(unit).len() + 2)?;
        let pairs = self.rigid_pairs(unit, shift);
        let mut total = pairs.fold(0.0, |sum, [from, to]| {
            sum + super::squared_distance(&self.reference[from], &self.pose[to])
        });
        for &factor in self.group.inside.get(unit) {
            total += self.arrange(Placed { factor: factor as usize, shift }, false, budget)?;
        }
        Ok(total)
    }

    fn write(&mut self, unit: usize, shift: u32, budget: &mut Budget) -> Run {
        let mut mapping = std::mem::take(&mut self.mapping);
        self.rigid_pairs(unit, shift).for_each(|[from, to]| mapping[from] = to as u32);
        self.mapping = mapping;
        for &factor in self.group.inside.get(unit) {
            self.arrange(Placed { factor: factor as usize, shift }, true, budget)?;
            for inner in self.product().factors[factor as usize].units.clone() {
                self.write(
                    inner,
                    self.shift(shift, inner, self.unit_image[inner] as usize),
                    budget,
                )?;
            }
        }
        Ok(())
    }

    fn shift(&self, shift: u32, from: usize, to: usize) -> u32 {
        let units = &self.product().units;
        shift.wrapping_add(units[to].start).wrapping_sub(units[from].start)
    }

    fn pair_cost(
        &mut self,
        placed: Placed,
        from: usize,
        to: usize,
        budget: &mut Budget,
    ) -> Run<f64> {
        let units = &self.product().factors[placed.factor].units;
        let index = (from - units.start) * units.len() + to - units.start;
        if let Some(&cost) = self.costs[placed.factor].get(index).filter(|cost| !cost.is_nan()) {
            return budget.spend(1).map(|()| cost);
        }
        let cost = self.cost(from, self.shift(placed.shift, from, to), budget)?;
        self.costs[placed.factor].get_mut(index).into_iter().for_each(|place| *place = cost);
        Ok(cost)
    }

    /// The least cost of a factor. If `keeps`, its element is left in `unit_image`.
    fn arrange(&mut self, placed: Placed, keeps: bool, budget: &mut Budget) -> Run<f64> {
        let factor = &self.product().factors[placed.factor];
        let (first, count) = (factor.units.start, factor.units.len());
        self.costs[placed.factor]
            .reset(if count <= MAX_REMEMBERED { count * count } else { 0 }, f64::NAN)?;
        let mut total = 0.0;
        if factor.generators.is_none() {
            let mut assignment = std::mem::take(&mut self.assignments[placed.factor]);
            assignment.solve(count, |from, to| {
                self.pair_cost(placed, first + from, first + to, budget)
            })?;
            for (to, &from) in assignment.rows[..count].iter().enumerate() {
                self.unit_image[first + from] = (first + to) as u32;
                total += self.pair_cost(placed, first + from, first + to, budget)?;
            }
            self.assignments[placed.factor] = assignment;
        } else {
            factor.units.clone().for_each(|unit| self.unit_image[unit] = unit as u32);
            for at in 0..self.forest.roots(placed.factor).len() {
                total += self.choose(
                    placed,
                    self.forest.roots(placed.factor)[at] as usize,
                    f64::INFINITY,
                    keeps,
                    budget,
                )?;
            }
        }
        Ok(total)
    }

    /// The least cost of a level and those below it, or at least `bound` if none is less.
    fn choose(
        &mut self,
        placed: Placed,
        level: usize,
        bound: f64,
        keeps: bool,
        budget: &mut Budget,
    ) -> Run<f64> {
        let (product, mut best) = (self.product(), (bound, 0));
        let factor = &product.factors[placed.factor];
        for choice in 0..product.levels[level].orbit_size as usize {
            budget.spend(self.transversals.word_length(level, choice))?;
            self.transversals.apply(
                product,
                factor,
                (level, choice),
                &mut self.unit_image,
                &mut self.spare,
            );
            let cost = self.below(placed, level, best.0, false, budget)?;
            self.transversals.undo(level, choice, &mut self.unit_image, &mut self.spare);
            best = if cost < best.0 { (cost, choice) } else { best };
        }
        if keeps {
            self.transversals.apply(
                product,
                factor,
                (level, best.1),
                &mut self.unit_image,
                &mut self.spare,
            );
            self.below(placed, level, f64::INFINITY, true, budget)?;
        }
        Ok(best.0)
    }

    fn below(
        &mut self,
        placed: Placed,
        level: usize,
        bound: f64,
        keeps: bool,
        budget: &mut Budget,
    ) -> Run<f64> {
        let mut total = 0.0;
        for at in 0..self.forest.settled.get(level).len() {
            let unit = self.forest.settled.get(level)[at] as usize;
            total += self.pair_cost(placed, unit, self.unit_image[unit] as usize, budget)?;
            if total >= bound {
                return Ok(total);
            }
        }
        for at in 0..self.forest.children(level).len() {
            let rest = bound - total;
            let least =
                self.choose(placed, self.forest.children(level)[at] as usize, rest, keeps, budget)?;
            if least >= rest {
                return Ok(bound);
            }
            total += least;
        }
        Ok(total)
    }
}
