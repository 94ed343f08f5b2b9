//! The best superposition found so far.

use super::point::{Matrix, scaled};
use super::rotation::{best_overlap, best_rotation, reaches};

/// Overlaps that differ by this share of the greatest conceivable are not told apart.
pub(super) const TOLERANCE: f64 = 1e-13;

/// The sum of squared distances of two centred poses is the sum of their squares less twice their
/// overlap, so the greatest overlap is sought.
pub(super) struct Record {
    /// The overlap to beat.
    pub overlap: f64,
    /// The overlap at which the search may stop.
    pub enough: f64,
    /// 1 for rotations, and -1 too if a rotation may be followed by an inversion.
    pub hands: &'static [f64],
    /// The correlation under the best mapping, and its hand.
    pub best: Option<(Matrix, f64)>,
}

impl Record {
    /// Takes the correlation under a mapping, and returns whether that is the new best.
    #[inline(always)]
    pub fn offer(&mut self, sums: &Matrix) -> bool {
        let mut is_best = false;
        for &hand in self.hands {
            let signed = scaled(sums, hand);
            // No best overlap is negative.
            if self.overlap < 0.0 || reaches(&signed, self.overlap) {
                let overlap = best_overlap(&signed);
                if overlap > self.overlap {
                    (self.overlap, self.best, is_best) = (overlap, Some((*sums, hand)), true);
                }
            }
        }
        is_best
    }

    /// Whether the search must go on where overlaps up to `bound` are possible.
    pub fn is_open(&self, bound: f64) -> bool {
        self.overlap < self.enough.min(bound)
    }

    /// The rotation, with its inversion if it has one.
    pub fn motion(&self) -> Option<Matrix> {
        self.best.map(|(sums, hand)| scaled(&best_rotation(&scaled(&sums, hand)), hand))
    }
}
