//! Finds the element of a group that brings two poses closest, by the method that suits the group.

use super::ensemble::{Ensemble, Pose};
use super::in_place::Fitter;
use super::listed::Listing;
use super::options::{Fit, FitOptions};
use super::point::{
    IDENTITY, Matrix, Point, apply, correlate, difference, mapped, squared_distance,
};
use super::record::{Record, TOLERANCE};
use super::superposed;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::tuning::{ELEMENTS_PER_FIT, MAX_LISTED_AT_ALL, MAX_LISTED_AT_ONCE};
use crate::perm::Group;

/// A deviation, and the motion that brings the pose to the reference.
#[derive(Clone, Copy)]
pub(crate) struct Least {
    pub rmsd: f64,
    pub rotation: Matrix,
    pub shift: Point,
}

/// Compares the poses of an ensemble, and keeps what it learns of the group from pair to pair.
pub(crate) struct Comparer<'a> {
    group: &'a Group,
    order: u128,
    ensemble: &'a Ensemble,
    options: FitOptions,
    fitter: Option<Fitter<'a>>,
    listing: Option<Listing>,
    /// The fits that searches of the rotations may still take, before listing the group would have paid.
    fits_left: u128,
    /// The zero-based vertex of the last pose for each of its reference.
    pub mapping: Buf<u32>,
}

impl<'a> Comparer<'a> {
    pub fn new(group: &'a Group, ensemble: &'a Ensemble, options: FitOptions) -> Result<Self> {
        let (order, mut mapping) = (group.order_u128().unwrap_or(u128::MAX), Buf::default());
        mapping.identity(group.vertex_count())?;
        let fits_left =
            if order <= MAX_LISTED_AT_ALL { order / ELEMENTS_PER_FIT } else { u128::MAX };
        Ok(Self {
            group,
            order,
            ensemble,
            options,
            fitter: None,
            listing: None,
            fits_left,
            mapping,
        })
    }

    /// Compares a reference and a pose, given by their indices. Beyond the threshold the deviation is
    /// infinite, and neither the motion nor the mapping is the best.
    pub fn least(&mut self, pair: [usize; 2], budget: &mut Budget) -> Result<Least> {
        let poses = pair.map(|index| self.ensemble.pose(index));
        let rotation = match self.options.fit {
            Fit::InPlace => self.fit_in_place(poses, budget).map(|()| Some(IDENTITY))?,
            _ => self.superpose(poses, budget)?.motion(),
        };
        Ok(self.measure(poses, rotation))
    }

    /// As [`Self::least`], without the time that a motion takes.
    #[inline]
    pub fn rmsd(&mut self, pair: [usize; 2], budget: &mut Budget) -> Result<f64> {
        if self.options.fit == Fit::InPlace {
            return Ok(self.least(pair, budget)?.rmsd);
        }
        let poses = pair.map(|index| self.ensemble.pose(index));
        let (mut record, squares) =
            (self.superpose(poses, budget)?, poses[0].squares + poses[1].squares);
        let total = squares - 2.0 * record.overlap;
        match &mut record.best {
            None => return Ok(f64::INFINITY),
            Some(_) if total > 1e-6 * squares => return Ok(self.root_mean(total)),
            // The difference has lost too many digits.
            Some((sums, _)) => {
                *sums =
                    correlate([[0.0; 3]; 3], mapped(poses.map(|pose| pose.points), &self.mapping))
            }
        }
        Ok(self.measure(poses, record.motion()).rmsd)
    }

    fn fitter(&mut self, budget: &mut Budget) -> Result<(&mut Fitter<'a>, &mut Buf<u32>)> {
        let fitter = match &mut self.fitter {
            Some(fitter) => fitter,
            none => none.insert(Fitter::new(self.group, budget)?),
        };
        Ok((fitter, &mut self.mapping))
    }

    fn fit_in_place(&mut self, poses: [Pose; 2], budget: &mut Budget) -> Result<()> {
        budget.spend(poses[0].points.len() + 1)?;
        if self.order > 1 {
            let (fitter, mapping) = self.fitter(budget)?;
            (0..2).try_for_each(|side| fitter.place(side, |vertex| poses[side].points[vertex]))?;
            fitter.fit(budget)?;
            mapping.copy_from(&fitter.mapping)?;
        }
        Ok(())
    }

    #[inline]
    fn superpose(&mut self, poses: [Pose; 2], budget: &mut Budget) -> Result<Record> {
        let (points, mut record) = (poses.map(|pose| pose.points), self.record(poses));
        budget.spend(2 * points[0].len())?;
        if self.listing.is_none() && self.order > MAX_LISTED_AT_ONCE {
            let mut fits_left = self.fits_left;
            let (fitter, mapping) = self.fitter(budget)?;
            let is_done =
                superposed::search(fitter, points, &mut fits_left, &mut record, mapping, budget)?;
            self.fits_left = fits_left;
            if is_done {
                return Ok(record);
            }
        }
        let listing = match &mut self.listing {
            Some(listing) => listing,
            none => none.insert(Listing::new(self.group, budget)?),
        };
        budget.cpu.run(
            #[inline(always)]
            || listing.search(points, &mut record, &mut self.mapping, budget),
        )?;
        Ok(record)
    }

    /// A record that takes nothing beyond the threshold.
    #[inline]
    fn record(&self, [reference, pose]: [Pose; 2]) -> Record {
        let FitOptions { fit, threshold, first_within } = self.options;
        let (squares, n) = (reference.squares + pose.squares, pose.points.len().max(1) as f64);
        let allowed =
            threshold.map_or(f64::INFINITY, |most| (most / self.ensemble.unit).powi(2) * n);
        let (needed, margin) =
            ((squares - allowed) / 2.0, 2.0 * TOLERANCE * squares + f64::MIN_POSITIVE);
        Record {
            overlap: (needed - margin).max(-1.0),
            enough: if first_within { (needed + margin).max(0.0) } else { f64::INFINITY },
            hands: if fit == Fit::Reflected { &[1.0, -1.0] } else { &[1.0] },
            best: None,
        }
    }

    fn measure(&self, [reference, pose]: [Pose; 2], rotation: Option<Matrix>) -> Least {
        let (is_found, rotation) = (rotation.is_some(), rotation.unwrap_or(IDENTITY));
        let total = mapped([reference.points, pose.points], &self.mapping)
            .fold(0.0, |sum, (fixed, turned)| {
                sum + squared_distance(&fixed, &apply(&rotation, &turned))
            });
        let shift = difference(&reference.center, &apply(&rotation, &pose.center));
        let rmsd = if is_found { self.root_mean(total) } else { f64::INFINITY };
        Least { rmsd, rotation, shift: shift.map(|part| part * self.ensemble.unit) }
    }

    #[inline]
    fn root_mean(&self, total: f64) -> f64 {
        let rmsd = self.ensemble.unit * (total / self.mapping.len().max(1) as f64).sqrt();
        if self.options.threshold.is_some_and(|most| rmsd > most) { f64::INFINITY } else { rmsd }
    }
}
