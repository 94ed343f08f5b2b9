//! The automorphism with the least sum of squared distances, found factor by factor.
//!
//! Factors side by side add up. A symmetric factor is an assignment problem, and any other a
//! branch and bound over its chain. The cost of taking one unit to another is the same problem
//! again, inside the unit, so the recursion is as deep as the factors are nested.

use super::assignment::Assignment;
use super::forest::Forest;
use super::point::{Point, squared_distance};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::{Buf, Lists};
use crate::perm::transversal::Transversals;
use crate::perm::{Group, Product, Structure, Unit};

/// Costs are remembered in a factor of up to this many units.
const MAX_REMEMBERED: usize = 2048;
/// The most levels that may depend on each other. It bounds the recursion, and no search of more
/// than 2^128 choices would end.
const MAX_HEIGHT: usize = 128;

const ORDERS_OF_TWO: [[usize; 2]; 2] = [[0, 1], [1, 0]];
const ORDERS_OF_THREE: [[usize; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

#[inline(always)]
fn cheapest<'o, const N: usize, const ORDERS: usize>(
    costs: &[[f64; N]; N],
    orders: &'o [[usize; N]; ORDERS],
) -> (f64, &'o [usize; N]) {
    let mut best = (f64::INFINITY, &orders[0]);
    for order in orders {
        let mut total = costs[0][order[0]];
        for from in 1..N {
            total += costs[from][order[from]];
        }
        best = if total < best.0 { (total, order) } else { best };
    }
    best
}

/// A factor, and how far its units lie from those that it maps to.
#[derive(Clone, Copy)]
struct Placed {
    factor: usize,
    shift: u32,
}

pub(super) struct Fitter<'a> {
    group: &'a Structure,
    pub orbits: &'a [u32],
    /// The reference and the pose, by position.
    points: [Buf<Point>; 2],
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
    pub fn new(group: &'a Group, budget: &mut Budget) -> Result<Self> {
        let (n, orbits, group) = (group.vertex_count(), group.orbits(), group.structure(budget)?);
        let product = &group.product;
        let mut fitter = Self {
            group,
            orbits,
            points: Default::default(),
            mapping: Buf::filled(n, 0)?,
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
        let mut taken = Buf::filled(n, false)?;
        for span in product.units.iter().map(|unit| unit.span()).chain(std::iter::once(0..n)) {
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

    /// Sets the reference, for side 0, or the pose.
    pub fn place(&mut self, side: usize, point_of: impl Fn(usize) -> Point) -> Run {
        let layout = self.product().layout.iter();
        self.points[side].assign(layout.map(|&vertex| point_of(vertex as usize)))
    }

    /// Writes the mapping with the least sum of squared distances.
    pub fn fit(&mut self, budget: &mut Budget) -> Run {
        self.write(self.product().units.len(), 0, budget)
    }

    /// Writes the least cost of taking a unit to each of `targets`, moved by `shift` positions. It goes
    /// part by part, so that the inner loops are plain.
    fn compute_row(
        &mut self,
        from: usize,
        (targets, shift): (&[Unit], u32),
        row: &mut [f64],
        budget: &mut Budget,
    ) -> Run {
        let product = self.product();
        let shift = shift.wrapping_sub(product.units[from].start);
        budget.spend(row.len() * (self.rigid.get(from).len() + 2))?;
        row.fill(0.0);
        for &at in self.rigid.get(from) {
            self.add_points([at], &[[0]], (targets, shift), row);
        }
        for &inner in self.group.inside.get(from) {
            let factor = &product.factors[inner as usize];
            match (&factor.generators, &product.units[factor.units.clone()]) {
                (None, [a, b]) if a.len == 1 => {
                    self.add_points([a.start, b.start], &ORDERS_OF_TWO, (targets, shift), row)
                }
                (None, [a, b, c]) if a.len == 1 => {
                    let starts = [a.start, b.start, c.start];
                    self.add_points(starts, &ORDERS_OF_THREE, (targets, shift), row)
                }
                _ => {
                    for (cost, target) in row.iter_mut().zip(targets) {
                        let shift = shift.wrapping_add(target.start);
                        *cost +=
                            self.arrange(Placed { factor: inner as usize, shift }, false, budget)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds to a row the least cost of some single points that may be taken in any of `orders`.
    #[inline]
    fn add_points<const N: usize, const ORDERS: usize>(
        &self,
        positions: [u32; N],
        orders: &[[usize; N]; ORDERS],
        (targets, shift): (&[Unit], u32),
        row: &mut [f64],
    ) {
        let (own, pose) = (positions.map(|at| self.points[0][at as usize]), &*self.points[1]);
        for (cost, target) in row.iter_mut().zip(targets) {
            let (shift, mut costs) = (shift.wrapping_add(target.start), [[0.0; N]; N]);
            for to in 0..N {
                let other = &pose[positions[to].wrapping_add(shift) as usize];
                for from in 0..N {
                    costs[from][to] = squared_distance(&own[from], other);
                }
            }
            *cost += cheapest(&costs, orders).0;
        }
    }

    fn write(&mut self, unit: usize, shift: u32, budget: &mut Budget) -> Run {
        let vertex = |position: u32| self.group.product.layout[position as usize];
        budget.spend(self.rigid.get(unit).len())?;
        for &at in self.rigid.get(unit) {
            self.mapping[vertex(at) as usize] = vertex(at.wrapping_add(shift));
        }
        for &factor in self.group.inside.get(unit) {
            self.arrange(Placed { factor: factor as usize, shift }, true, budget)?;
            for inner in self.product().factors[factor as usize].units.clone() {
                let shift = self.shift(shift, inner, self.unit_image[inner] as usize);
                self.write(inner, shift, budget)?;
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
        let mut row = [0.0];
        self.compute_row(from, (&self.product().units[to..=to], placed.shift), &mut row, budget)?;
        let [cost] = row;
        self.costs[placed.factor].get_mut(index).into_iter().for_each(|place| *place = cost);
        Ok(cost)
    }

    /// The least cost of a factor. If `keeps`, its element is left in `unit_image`.
    fn arrange(&mut self, placed: Placed, keeps: bool, budget: &mut Budget) -> Run<f64> {
        let factor = &self.product().factors[placed.factor];
        let (first, count) = (factor.units.start, factor.units.len());
        match (&factor.generators, count) {
            (None, 2) => return self.try_each(placed, &ORDERS_OF_TWO, budget),
            (None, 3) => return self.try_each(placed, &ORDERS_OF_THREE, budget),
            _ => {}
        }
        self.costs[placed.factor]
            .reset(if count <= MAX_REMEMBERED { count * count } else { 0 }, f64::NAN)?;
        let mut total = 0.0;
        if factor.generators.is_none() {
            let mut assignment = std::mem::take(&mut self.assignments[placed.factor]);
            assignment
                .solve(count, budget.cpu, |from, row| self.fill_row(placed, from, row, budget))?;
            for (to, &from) in assignment.rows.iter().enumerate() {
                self.unit_image[first + from] = (first + to) as u32;
                total += self.pair_cost(placed, first + from, first + to, budget)?;
            }
            self.assignments[placed.factor] = assignment;
        } else {
            factor.units.clone().for_each(|unit| self.unit_image[unit] = unit as u32);
            for at in 0..self.forest.roots(placed.factor).len() {
                let root = self.forest.roots(placed.factor)[at] as usize;
                total += self.choose(placed, root, f64::INFINITY, keeps, budget)?;
            }
        }
        Ok(total)
    }

    /// Arranges a symmetric factor of so few units that all their `orders` can be tried.
    #[inline]
    fn try_each<const N: usize, const ORDERS: usize>(
        &mut self,
        placed: Placed,
        orders: &[[usize; N]; ORDERS],
        budget: &mut Budget,
    ) -> Run<f64> {
        let (first, mut costs) = (self.product().factors[placed.factor].units.start, [[0.0; N]; N]);
        for (from, row) in costs.iter_mut().enumerate() {
            self.compute_row(first + from, self.targets(placed), row, budget)?;
        }
        let (total, order) = cheapest(&costs, orders);
        (0..N).for_each(|from| self.unit_image[first + from] = (first + order[from]) as u32);
        Ok(total)
    }

    fn targets(&self, placed: Placed) -> (&'a [Unit], u32) {
        (&self.product().units[self.product().factors[placed.factor].units.clone()], placed.shift)
    }

    /// The costs of taking a unit of a symmetric factor, counted from its first, to each.
    fn fill_row(
        &mut self,
        placed: Placed,
        from: usize,
        row: &mut [f64],
        budget: &mut Budget,
    ) -> Run {
        let span = from * row.len()..(from + 1) * row.len();
        if let Some(known) =
            self.costs[placed.factor].get(span.clone()).filter(|known| !known[0].is_nan())
        {
            row.copy_from_slice(known);
            return budget.spend(row.len());
        }
        let first = self.product().factors[placed.factor].units.start;
        self.compute_row(first + from, self.targets(placed), row, budget)?;
        self.costs[placed.factor]
            .get_mut(span)
            .into_iter()
            .for_each(|place| place.copy_from_slice(row));
        Ok(())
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
