//! Symmetry-corrected deviations between poses.

use super::boundary::{Output, array, count};
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, pair};
use super::group::{aut_group, group_of};
use super::read_options::check_flags;
use crate::api::Deviation;
use crate::base::error::Result;
use crate::chem::rmsd::{Fit, FitOptions, Pairs};
use std::ptr::null_mut;

/// The second pose may be translated and rotated, but not reflected. Without it, both stay in place.
pub const ISO_RMSD_SUPERPOSE: i32 = 1;
/// The second pose may be translated, rotated and reflected.
pub const ISO_RMSD_REFLECT: i32 = 16;
/// The first mapping found within the threshold is taken, which need not be the best.
pub const ISO_RMSD_FIRST_WITHIN: i32 = 32;

pub(super) fn fit_options(flags: i32, threshold: f64) -> Result<FitOptions> {
    check_flags(flags, ISO_RMSD_SUPERPOSE | ISO_RMSD_REFLECT | ISO_RMSD_FIRST_WITHIN)?;
    Ok(FitOptions {
        fit: match flags & !ISO_RMSD_FIRST_WITHIN {
            0 => Fit::InPlace,
            ISO_RMSD_SUPERPOSE => Fit::Superposed,
            _ => Fit::Reflected,
        },
        threshold: (threshold != 0.0).then_some(threshold),
        first_within: flags & ISO_RMSD_FIRST_WITHIN != 0,
    })
}

/// Where a deviation goes.
pub(super) struct Outputs {
    rmsd: Output<f64>,
    mapping: Output<u32>,
    rotation: Output<f64>,
    shift: Output<f64>,
}

impl Outputs {
    /// # Safety
    /// The contract of the C functions, for a reference of `size` vertices.
    pub unsafe fn new(
        size: usize,
        rmsd: *mut f64,
        mapping: *mut i32,
        rotation: *mut f64,
        shift: *mut f64,
    ) -> Result<Self> {
        // SAFETY: the contract is the same.
        unsafe {
            Ok(Self {
                rmsd: Output::required("rmsd", rmsd, 1)?,
                mapping: Output::optional("mapping", mapping.cast(), size)?,
                rotation: Output::optional("rotation", rotation, 9)?,
                shift: Output::optional("shift", shift, 3)?,
            })
        }
    }

    /// Returns 1 if there is a deviation, and otherwise 0.
    pub fn write(&self, least: Option<Deviation>) -> i32 {
        let Some(least) = least else { return 0 };
        self.rmsd.set(least.rmsd);
        self.mapping.write(least.mapping);
        self.rotation.write(least.rotation.as_flattened());
        self.shift.write(&least.shift);
        1
    }
}

/// The least root-mean-square deviation between two poses of one graph, over its complete group.
///
/// Each pose has x, y and z for each vertex in turn, all finite. `mapping[v]`, unless `mapping` is
/// NULL, is the vertex of `pose` that vertex v of `reference` is compared with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_rmsd(
    context: *mut iso_context,
    group: *const aut_group,
    reference: *const f64,
    pose: *const f64,
    flags: i32,
    rmsd: *mut f64,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        aut_group_rmsd_with(
            context,
            group,
            reference,
            pose,
            flags,
            0.0,
            rmsd,
            mapping,
            null_mut(),
            null_mut(),
        )
    }
}

/// As `aut_group_rmsd`, over all isomorphisms from `a` to `b`, which may be numbered differently.
/// `*isomorphic` is set to 1 or 0, and the other outputs are untouched when the graphs differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_rmsd(
    context: *mut iso_context,
    a: *const iso_graph,
    a_xyz: *const f64,
    b: *const iso_graph,
    b_xyz: *const f64,
    flags: i32,
    isomorphic: *mut i32,
    rmsd: *mut f64,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        iso_rmsd_with(
            context,
            a,
            a_xyz,
            b,
            b_xyz,
            flags,
            0.0,
            isomorphic,
            rmsd,
            mapping,
            null_mut(),
            null_mut(),
        )
    }
}

/// As `aut_group_rmsd`, with a threshold and the motion.
///
/// A `threshold` of 0 is none. A deviation beyond it is given as infinity, which is quicker to prove,
/// and the other outputs are then not the best. Unless NULL, `rotation` gets a 3 by 3 matrix by rows, and
/// `shift` 3 numbers: the matrix times a point of `pose`, plus the shift, lies on the reference.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_rmsd_with(
    context: *mut iso_context,
    group: *const aut_group,
    reference: *const f64,
    pose: *const f64,
    flags: i32,
    threshold: f64,
    rmsd: *mut f64,
    mapping: *mut i32,
    rotation: *mut f64,
    shift: *mut f64,
) -> i32 {
    // SAFETY: the caller's contract. A point has the layout of three doubles.
    unsafe {
        with_solver(context, |solver| {
            let (group, options) = (group_of(group)?, fit_options(flags, threshold)?);
            let n = group.vertex_count();
            let (reference, pose) =
                (array("reference", reference.cast(), n)?, array("pose", pose.cast(), n)?);
            let outputs = Outputs::new(n, rmsd, mapping, rotation, shift)?;
            outputs.write(Some(solver.group_rmsd_with(group, reference, pose, options)?));
            Ok(())
        })
    }
}

/// As `iso_rmsd`, with the threshold and the motion of `aut_group_rmsd_with`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_rmsd_with(
    context: *mut iso_context,
    a: *const iso_graph,
    a_xyz: *const f64,
    b: *const iso_graph,
    b_xyz: *const f64,
    flags: i32,
    threshold: f64,
    isomorphic: *mut i32,
    rmsd: *mut f64,
    mapping: *mut i32,
    rotation: *mut f64,
    shift: *mut f64,
) -> i32 {
    // SAFETY: the caller's contract. A point has the layout of three doubles.
    unsafe {
        with_solver(context, |solver| {
            let ([a, b], options) = (pair(a, b)?, fit_options(flags, threshold)?);
            let a_points = array("a_xyz", a_xyz.cast(), a.vertex_count)?;
            let b_points = array("b_xyz", b_xyz.cast(), b.vertex_count)?;
            let isomorphic = Output::required("isomorphic", isomorphic, 1)?;
            let outputs = Outputs::new(a.vertex_count, rmsd, mapping, rotation, shift)?;
            isomorphic.set(outputs.write(solver.rmsd_with(&a, a_points, &b, b_points, options)?));
            Ok(())
        })
    }
}

/// As `aut_group_rmsd_with`, for all pairs of `pose_count` poses that lie end to end, on the context's
/// threads. Counting from 0, the deviation of pose i from an earlier pose j goes to
/// `rmsds[i * (i - 1) / 2 + j]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_rmsd_pairs(
    context: *mut iso_context,
    group: *const aut_group,
    poses: *const f64,
    pose_count: i32,
    flags: i32,
    threshold: f64,
    rmsds: *mut f64,
) -> i32 {
    // SAFETY: the caller's contract. A point has the layout of three doubles.
    unsafe {
        with_solver(context, |solver| {
            let (group, options) = (group_of(group)?, fit_options(flags, threshold)?);
            let pose_count = count("pose_count", pose_count)?;
            let poses =
                array("poses", poses.cast(), pose_count.saturating_mul(group.vertex_count()))?;
            let rmsds = Output::required("rmsds", rmsds, Pairs::All.count(pose_count)?)?;
            solver
                .group_rmsd_pairs(group, poses, pose_count, options)
                .map(|found| rmsds.write(found))
        })
    }
}
