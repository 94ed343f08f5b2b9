//! Poses of one graph, made ready once for any number of comparisons.

use super::options::Fit;
use super::point::{Point, difference, dot};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

#[derive(Clone, Copy)]
pub(super) struct Pose<'a> {
    /// About their centroid, unless the pose stays in place.
    pub points: &'a [Point],
    pub center: Point,
    /// The sum of the squared lengths of the points.
    pub squares: f64,
}

pub(crate) struct Ensemble {
    points: Buf<Point>,
    /// The centre and the squares of each pose.
    summaries: Buf<(Point, f64)>,
    vertex_count: usize,
    /// What the coordinates were divided by.
    pub(super) unit: f64,
}

impl Ensemble {
    /// `points` holds `count` poses end to end.
    pub fn new(mut points: Buf<Point>, count: usize, fit: Fit, budget: &mut Budget) -> Run<Self> {
        let vertex_count = points.len() / count.max(1);
        // Dividing by a power of two is exact, and keeps every square in range.
        let parts = points.as_flattened().iter();
        let largest = parts.fold(f64::MIN_POSITIVE, |most, part| most.max(part.abs()));
        let unit = f64::from_bits(largest.to_bits() >> 52 << 52);
        let mut summaries = Buf::filled(count, ([0.0; 3], 0.0))?;
        for (pose, (center, squares)) in points.chunks_mut(vertex_count.max(1)).zip(&mut *summaries)
        {
            budget.spend(4 * vertex_count)?;
            pose.as_flattened_mut().iter_mut().for_each(|part| *part /= unit);
            if fit != Fit::InPlace {
                let sum = |axis: usize| pose.iter().map(|point| point[axis]).sum::<f64>();
                *center = [0, 1, 2].map(|axis| sum(axis) / vertex_count as f64);
                pose.iter_mut().for_each(|point| *point = difference(point, center));
                *squares = pose.iter().map(|point| dot(point, point)).sum();
            }
        }
        Ok(Self { points, summaries, vertex_count, unit })
    }

    pub(super) fn len(&self) -> usize {
        self.summaries.len()
    }

    #[inline]
    pub(super) fn pose(&self, index: usize) -> Pose<'_> {
        let ((center, squares), n) = (self.summaries[index], self.vertex_count);
        Pose { points: &self.points[index * n..][..n], center, squares }
    }
}
