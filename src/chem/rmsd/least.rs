//! Prepares two poses, and finds the element of a group that brings them closest.

use super::in_place::Fitter;
use super::point::{Point, squared_distance};
use super::rotation::{best_rotation, rotator};
use super::superposed;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::perm::{Elements, Group};

/// Up to this order, superposing under every element is quicker than searching the rotations.
const MAX_LISTED: u128 = 8192;

/// What may be done to a pose before it is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// Nothing, as when judging a docked pose.
    InPlace,
    /// Any translation and rotation, but no reflection.
    Superposed,
}

/// Returns the least deviation, and writes the zero-based vertex of `pose` for each of `reference`.
pub(crate) fn least(
    group: &Group,
    [reference, pose]: [&[Point]; 2],
    fit: Fit,
    mapping: &mut Buf<u32>,
    budget: &mut Budget,
) -> Result<f64> {
    // Dividing by a power of two is exact, and keeps every square in range.
    let largest = reference
        .iter()
        .chain(pose)
        .flatten()
        .fold(f64::MIN_POSITIVE, |most, part| most.max(part.abs()));
    let unit = f64::from_bits(largest.to_bits() >> 52 << 52);
    let (reference, mut pose) = (prepared(reference, unit, fit)?, prepared(pose, unit, fit)?);
    mapping.identity(reference.len())?;
    if fit == Fit::InPlace && group.generator_count() > 0 {
        let mut fitter = Fitter::new(group, &reference, budget)?;
        fitter.pose.copy_from(&pose)?;
        fitter.fit(budget)?;
        mapping.copy_from(&fitter.mapping)?;
    } else if fit == Fit::Superposed {
        let (order, poses) = (group.order_u128().unwrap_or(u128::MAX), [&*reference, &*pose]);
        if order <= MAX_LISTED
            || !superposed::search(
                &mut Fitter::new(group, &reference, budget)?,
                poses,
                order,
                mapping,
                budget,
            )?
        {
            superpose_each(group, poses, mapping, budget)?;
        }
        let rotate = rotator(
            best_rotation(reference.iter().zip(mapping.iter().map(|&to| &pose[to as usize]))).0,
        );
        pose.iter_mut().for_each(|point| *point = rotate(point));
    }
    let total = reference
        .iter()
        .zip(mapping.iter())
        .fold(0.0, |sum, (point, &to)| sum + squared_distance(point, &pose[to as usize]));
    Ok(unit * (total / reference.len().max(1) as f64).sqrt())
}

fn prepared(points: &[Point], unit: f64, fit: Fit) -> Run<Buf<Point>> {
    let mut scaled = Buf::default();
    scaled.extend(points.iter().map(|point| point.map(|part| part / unit)))?;
    for axis in (0..3).filter(|_| fit == Fit::Superposed) {
        let mean =
            scaled.iter().map(|point: &Point| point[axis]).sum::<f64>() / points.len() as f64;
        scaled.iter_mut().for_each(|point| point[axis] -= mean);
    }
    Ok(scaled)
}

fn superpose_each(
    group: &Group,
    [reference, pose]: [&[Point]; 2],
    mapping: &mut Buf<u32>,
    budget: &mut Budget,
) -> Run {
    let (mut elements, mut best) = (Elements::new(group, budget)?, f64::NEG_INFINITY);
    while let Some(image) = elements.next_element() {
        budget.spend(8 * image.len() + 200)?;
        let targets = image.iter().map(|&to| to - group.first_vertex);
        let (_, value) =
            best_rotation(reference.iter().zip(targets.clone().map(|to| &pose[to as usize])));
        if value > best {
            best = value;
            mapping.assign(targets)?;
        }
    }
    Ok(())
}
