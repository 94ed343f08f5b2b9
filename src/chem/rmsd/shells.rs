//! A quick look at a cell of rotations, which settles the search once a near copy is known.
//!
//! To beat a sum of squares E, each point needs a partner of its orbit within the root of E, and so at
//! nearly its own distance from the centroid. A cell holds nothing new if some point has no partner
//! there, or if every point has only the one that the best mapping gives it.

use super::point::{Matrix, Point, apply, dot, squared_distance, transposed};
use super::record::TOLERANCE;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use std::ops::Range;

struct Placed {
    vertex: u32,
    orbit: u32,
    radius: f64,
    point: Point,
}

pub(super) struct Shells {
    /// The outermost first, since a rotation moves them most.
    fixed: Buf<Placed>,
    /// By orbit, and then by radius.
    turned: Buf<Placed>,
    /// For each of `fixed`, those of `turned` whose radius is within `distance`.
    partners: Buf<Range<usize>>,
    distance: f64,
    squares: f64,
}

impl Shells {
    pub fn new(orbits: &[u32], poses: [&[Point]; 2], budget: &mut Budget) -> Run<Self> {
        let mut sides = [Buf::default(), Buf::default()];
        for (side, points) in sides.iter_mut().zip(poses) {
            side.extend(points.iter().enumerate().map(|(vertex, point)| Placed {
                vertex: vertex as u32,
                orbit: orbits[vertex],
                radius: dot(point, point).sqrt(),
                point: *point,
            }))?;
        }
        let squares = poses.into_iter().flatten().map(|point| dot(point, point)).sum();
        let [mut fixed, mut turned] = sides;
        sort_by(&mut fixed, budget, |a, b| b.radius.total_cmp(&a.radius))?;
        sort_by(&mut turned, budget, |a, b| {
            a.orbit.cmp(&b.orbit).then(a.radius.total_cmp(&b.radius))
        })?;
        Ok(Self { fixed, turned, partners: Buf::default(), distance: f64::INFINITY, squares })
    }

    /// Whether a mapping other than `best` may beat `overlap`, under a motion that takes no unit vector
    /// further than `chord` from where `motion` takes it.
    pub fn allow(
        &mut self,
        motion: &Matrix,
        chord: f64,
        overlap: f64,
        best: &[u32],
        budget: &mut Budget,
    ) -> Run<bool> {
        let distance = (self.squares * (1.0 + 4.0 * TOLERANCE) - 2.0 * overlap).max(0.0).sqrt();
        if distance < self.distance {
            budget.spend(16 * self.fixed.len())?;
            let turned = &self.turned;
            self.distance = distance;
            self.partners.assign(self.fixed.iter().map(|own| {
                turned.partition_point(|other| {
                    (other.orbit, other.radius) < (own.orbit, own.radius - distance)
                })..turned.partition_point(|other| {
                    (other.orbit, other.radius) <= (own.orbit, own.radius + distance)
                })
            }))?;
        }
        let (inverse, mut has_choice) = (transposed(motion), false);
        for (own, partners) in self.fixed.iter().zip(self.partners.iter()) {
            budget.spend(partners.len() / 4 + 4)?;
            let (place, reach) = (apply(&inverse, &own.point), distance + chord * own.radius);
            let partners = self.turned[partners.clone()].iter();
            let mut near =
                partners.filter(|other| squared_distance(&place, &other.point) <= reach * reach);
            let Some(first) = near.next() else { return Ok(false) };
            has_choice = has_choice
                || best.get(own.vertex as usize) != Some(&first.vertex)
                || near.next().is_some();
        }
        Ok(has_choice)
    }
}
