//! The best automorphism and rotation together, by branch and bound over rotations.
//!
//! Every automorphism keeps the centroid. Let f(q) be the greatest sum of dot products that any of
//! them reaches under the rotation q: the fit in place gives it. For the best automorphism that sum
//! is a quadratic form in the unit quaternion, with greatest eigenvalue L and none below -S, where S
//! is the product of the poses' norms. So if the best rotation is within an angle t of q, then
//! f(q) >= L cos²t - S sin²t, which bounds L in each box of quaternions.

use super::Point;
use super::in_place::Fitter;
use super::rotation::{Quaternion, best_rotation, rotator};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// A box is dropped if it can gain no more than this share of S.
const TOLERANCE: f64 = 1e-12;

/// Writes the best mapping for two centred poses, or returns false rather than try more than
/// `most_rotations`. Poses on a line need very many, because a whole circle of rotations is best.
pub(super) fn search(
    fitter: &mut Fitter,
    [reference, pose]: [&[Point]; 2],
    mut most_rotations: u128,
    mapping: &mut Buf<u32>,
    budget: &mut Budget,
) -> Run<bool> {
    let [a, b] = [reference, pose]
        .map(|points| points.as_flattened().iter().map(|part| part * part).sum::<f64>());
    let (scale, mut best) = ((a * b).sqrt(), f64::NEG_INFINITY);
    // Up to sign and length, each quaternion has one part that is 1 and none larger.
    let (mut boxes, mut finer, mut half_width) =
        (Buf::<(usize, Quaternion, f64)>::default(), Buf::default(), 1.0);
    boxes.extend(
        (0..4).map(|axis| (axis, std::array::from_fn(|at| f64::from(u8::from(at == axis))), 0.0)),
    )?;
    while !boxes.is_empty() {
        let Some(left) = most_rotations.checked_sub(8 * boxes.len() as u128) else {
            return Ok(false);
        };
        (most_rotations, half_width) = (left, half_width / 2.0);
        finer.clear();
        for (&(axis, mut center, _), corner) in
            boxes.iter().flat_map(|whole| (0..8).map(move |corner| (whole, corner)))
        {
            for (bit, at) in (0..4).filter(|&at| at != axis).enumerate() {
                center[at] += if corner >> bit & 1 == 0 { -half_width } else { half_width };
            }
            fitter.pose.assign(pose.iter().map(rotator(center)))?;
            finer.push((axis, center, (a + b - fitter.least(budget)?) / 2.0))?;
        }
        if let Some(&(_, center, _)) = finer.iter().max_by(|x, y| x.2.total_cmp(&y.2)) {
            fitter.pose.assign(pose.iter().map(rotator(center)))?;
            fitter.fit(budget)?;
            let (_, value) = best_rotation(
                reference.iter().zip(fitter.mapping.iter().map(|&to| &pose[to as usize])),
            );
            if value > best {
                best = value;
                mapping.copy_from(&fitter.mapping)?;
            }
        }
        let sine_squared = 3.0 * half_width * half_width;
        let bound = |value: f64| ((value + scale * sine_squared) / (1.0 - sine_squared)).min(scale);
        finer.retain(|&(.., value)| {
            bound(value) > best + TOLERANCE * scale && sine_squared > TOLERANCE / 8.0
        });
        std::mem::swap(&mut boxes, &mut finer);
    }
    Ok(true)
}
