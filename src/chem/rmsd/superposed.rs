//! The best automorphism and rotation together, by branch and bound over rotations.
//!
//! Every automorphism keeps the centroid, and for any rotation the fit in place gives the greatest
//! overlap f that one of them reaches. Turn the best of all superpositions by a further quaternion
//! with vector part v: its overlap falls by at most 2 sqrt(A(v) B(v)), where A and B are the poses'
//! inertia tensors as quadratic forms. So f at the centre of a cell of rotations, plus that loss,
//! bounds the best in the cell.
//!
//! A cell is a range of *twists* about the pose's long axis, followed by a patch of *swings* of that
//! axis. It is split where the loss is greatest. An atom far from the rest makes a swing cost far more
//! than a twist, and the cells then grow long and thin instead of many.

use super::in_place::Fitter;
use super::point::{
    Matrix, Point, apply, correlate, cross, difference, dot, mapped, overlap, product, scaled,
    transposed,
};
use super::record::{Record, TOLERANCE};
use super::rotation::{Quaternion, eigenpairs, matrix_of};
use super::shells::Shells;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use std::f64::consts::{FRAC_PI_4, FRAC_PI_8, SQRT_2};

/// Turns that take the z axis to each face of a cube. The first two keep long axes on each other.
const FACES: [Quaternion; 6] = [
    [1.0, 0.0, 0.0, 0.0],
    [0.0, 1.0, 0.0, 0.0],
    [1.0, 1.0, 0.0, 0.0],
    [1.0, -1.0, 0.0, 0.0],
    [1.0, 0.0, 1.0, 0.0],
    [1.0, 0.0, -1.0, 0.0],
];
/// With these half widths, four cells cover every rotation that takes the z axis to one face.
const WHOLE: Point = [SQRT_2 - 1.0, SQRT_2 - 1.0, FRAC_PI_8];

/// A centred pose with its principal axes.
struct Body<'a> {
    points: &'a [Point],
    /// Right-handed, and the longest last.
    axes: Matrix,
    /// The sum of the squared coordinates along each axis.
    spreads: Point,
    /// Moving a pose changes no best mapping, but assignment is quickest where most points overlap.
    median: Point,
}

impl<'a> Body<'a> {
    fn new(points: &'a [Point], spare: &mut Buf<f64>) -> Run<Self> {
        let moments = correlate([[0.0; 3]; 3], points.iter().map(|point| (*point, *point)));
        let [_, (_, middle), (_, long)] = eigenpairs(moments);
        let axes = [cross(&middle, &long), middle, long];
        let spreads = axes.map(|axis| points.iter().map(|point| dot(point, &axis).powi(2)).sum());
        let mut median = [0.0; 3];
        for (axis, part) in median.iter_mut().enumerate() {
            spare.assign(points.iter().map(|point| point[axis]))?;
            *part = *spare.select_nth_unstable_by(points.len() / 2, f64::total_cmp).1;
        }
        Ok(Self { points, axes, spreads, median })
    }

    /// The moment of inertia about each axis, greatest first.
    fn inertia(&self) -> Point {
        let [x, y, z] = self.spreads;
        [y + z, x + z, x + y]
    }
}

#[derive(Clone, Copy)]
struct Cell {
    face: usize,
    hand: f64,
    /// The swing is the quaternion (1, x, y, 0), and the third part is half the angle of the twist.
    center: Point,
    half_widths: Point,
    /// The greatest overlap at the centre, and a bound on that of any best superposition inside.
    value: Option<f64>,
    bound: f64,
}

impl Cell {
    /// The most that v can have across and along the pose's long axis.
    fn radii(&self) -> [f64; 2] {
        let length = |[x, y, _]: Point| (x * x + y * y).sqrt();
        let (offset, radius) = (length(self.center), length(self.half_widths));
        let nearest = (offset - radius).max(0.0);
        let across = radius / ((1.0 + offset * offset) * (1.0 + nearest * nearest)).sqrt();
        // Off the centre of a face, a swing twists too.
        [across, self.half_widths[2] + offset * across]
    }

    /// The rotation at the centre, between the principal axes.
    fn rotation(&self) -> Matrix {
        let ([x, y, _], (sine, cosine)) = (self.center, self.center[2].sin_cos());
        let within = [cosine, x * cosine + y * sine, y * cosine - x * sine, sine];
        product(&matrix_of(FACES[self.face]), &matrix_of(within))
    }
}

struct Search<'a, 'g> {
    fitter: &'a mut Fitter<'g>,
    fixed: Body<'a>,
    turned: Body<'a>,
    /// Whether it is the reference that turns, because it is the thinner.
    is_swapped: bool,
    shells: Shells,
    record: &'a mut Record,
    /// The best mapping from `fixed` to `turned`, or nothing yet.
    best: Buf<u32>,
    fits_left: &'a mut u128,
}

/// Offers the best mapping of two centred poses, and writes it if the record takes it. Returns false
/// if it runs out of fits.
pub(super) fn search(
    fitter: &mut Fitter,
    [reference, pose]: [&[Point]; 2],
    fits_left: &mut u128,
    record: &mut Record,
    mapping: &mut Buf<u32>,
    budget: &mut Budget,
) -> Run<bool> {
    let mut spare = Buf::default();
    budget.spend(32 * reference.len())?;
    let (a, b) = (Body::new(reference, &mut spare)?, Body::new(pose, &mut spare)?);
    let is_swapped = a.inertia()[2] * b.inertia()[0] < b.inertia()[2] * a.inertia()[0];
    let (fixed, turned) = if is_swapped { (b, a) } else { (a, b) };
    fitter.place(0, |vertex| difference(&fixed.points[vertex], &fixed.median))?;
    let shells = Shells::new(fitter.orbits, [fixed.points, turned.points], budget)?;
    let mut search = Search {
        fitter,
        fixed,
        turned,
        is_swapped,
        shells,
        record,
        best: Buf::default(),
        fits_left,
    };
    let is_done = search.run(budget)?;
    match (search.best.is_empty(), is_swapped) {
        (true, _) => {}
        (false, true) => mapping.invert(&search.best)?,
        (false, false) => mapping.copy_from(&search.best)?,
    }
    Ok(is_done)
}

impl Search<'_, '_> {
    fn run(&mut self, budget: &mut Budget) -> Run<bool> {
        // No superposition beats that of the two ellipsoids.
        let top = dot(&self.fixed.spreads.map(f64::sqrt), &self.turned.spreads.map(f64::sqrt));
        let (mut cells, mut finer, negligible) = (Buf::default(), Buf::default(), TOLERANCE * top);
        for (face, quarter) in (0..FACES.len()).flat_map(|face| (0..4).map(move |at| (face, at))) {
            for &hand in self.record.hands {
                let center = [0.0, 0.0, f64::from(quarter) * FRAC_PI_4];
                let cell = Cell { face, hand, center, half_widths: WHOLE, value: None, bound: top };
                self.admit(cell, negligible, &mut cells, budget)?;
            }
        }
        while !cells.is_empty() {
            for mut cell in cells.iter().copied() {
                let (loss, axis) = self.loss(&cell);
                cell.bound = cell.value.map_or(cell.bound, |value| cell.bound.min(value + loss));
                if loss <= negligible || !self.record.is_open(cell.bound - negligible) {
                    continue;
                }
                if *self.fits_left == 0 {
                    return Ok(false);
                }
                cell.half_widths[axis] /= 3.0;
                // The middle third has the same centre, and needs no fit.
                for (side, value) in [(0.0, cell.value), (-2.0, None), (2.0, None)] {
                    let mut third = Cell { value, ..cell };
                    third.center[axis] += side * cell.half_widths[axis];
                    self.admit(third, negligible, &mut finer, budget)?;
                }
            }
            std::mem::swap(&mut cells, &mut finer);
            finer.clear();
        }
        Ok(true)
    }

    /// Evaluates a cell and adds it to `cells`, unless it plainly holds nothing better.
    fn admit(
        &mut self,
        mut cell: Cell,
        negligible: f64,
        cells: &mut Buf<Cell>,
        budget: &mut Budget,
    ) -> Run {
        let turn = product(&scaled(&cell.rotation(), cell.hand), &self.turned.axes);
        let (motion, [across, along]) =
            (product(&transposed(&self.fixed.axes), &turn), cell.radii());
        let chord = 2.0 * (across * across + along * along).sqrt();
        if !self.record.is_open(cell.bound - negligible)
            || !self.shells.allow(&motion, chord, self.record.overlap, &self.best, budget)?
        {
            return Ok(());
        }
        if cell.value.is_none() {
            let (value, mut is_best) = self.fit(&motion, budget)?;
            cell.value = Some(value);
            // The best rotation for a better mapping often finds a better one still.
            while is_best
                && self.record.is_open(f64::INFINITY)
                && let Some(motion) = self.record.motion()
            {
                is_best = self
                    .fit(&if self.is_swapped { transposed(&motion) } else { motion }, budget)?
                    .1;
            }
        }
        cells.push(cell)
    }

    /// How much the best superposition, if it is in the cell, can lose at the centre. And the axis along
    /// which a split lessens that most.
    fn loss(&self, cell: &Cell) -> (f64, usize) {
        let ([across, along], [x_width, y_width, twist_width]) = (cell.radii(), cell.half_widths);
        let (a, b) = (self.fixed.inertia(), self.turned.inertia());
        // The stiffness is also the overlap, less or plus the correlation's least singular value.
        let (a_spreads, b_spreads) = (self.fixed.spreads, self.turned.spreads);
        let singular = (a_spreads[0] * b_spreads[2]).min(a_spreads[2] * b_spreads[0]).sqrt();
        let stiffest = (a[0] * b[0]).sqrt().min(cell.bound + singular.min(cell.bound)).max(0.0);
        let direction = cell.rotation().map(|row| row[2] * row[2]);
        let lever = dot(&a, &direction).sqrt() + 2.0 * across * a[0].sqrt();
        let (swing, twist) = (stiffest.sqrt(), (lever * b[2].sqrt()).min(stiffest).sqrt());
        let apart = (swing * across + twist * along).powi(2);
        let loss = 2.0 * apart.min(stiffest * (across * across + along * along));
        match twist * twist_width > swing * x_width.max(y_width) {
            true => (loss, 2),
            false => (loss, usize::from(y_width > x_width)),
        }
    }

    /// The greatest overlap under one motion, and whether its mapping is the best so far.
    fn fit(&mut self, motion: &Matrix, budget: &mut Budget) -> Run<(f64, bool)> {
        let Body { points, median, .. } = &self.turned;
        *self.fits_left = self.fits_left.saturating_sub(1);
        budget.spend(4 * points.len() + 64)?;
        self.fitter.place(1, |vertex| apply(motion, &difference(&points[vertex], median)))?;
        self.fitter.fit(budget)?;
        let found = &self.fitter.mapping;
        let sums = correlate([[0.0; 3]; 3], mapped([self.fixed.points, points], found));
        let is_best = self.record.offer(&if self.is_swapped { transposed(&sums) } else { sums });
        if is_best {
            self.best.copy_from(found)?;
        }
        Ok((overlap(motion, &sums), is_best))
    }
}
