//! Symmetry-corrected deviations between poses.

use super::boundary::{Output, array};
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, pair};
use super::group::{aut_group, group_of};
use crate::base::error::{Result, fail};
use crate::chem::rmsd::Fit;

/// The second pose may be translated and rotated, but not reflected. Without it, both stay in place.
pub const ISO_RMSD_SUPERPOSE: i32 = 1;

fn fit_of(flags: i32) -> Result<Fit> {
    match flags {
        0 => Ok(Fit::InPlace),
        ISO_RMSD_SUPERPOSE => Ok(Fit::Superposed),
        _ => fail!(Argument, "flags has the unknown bits {:#x}", flags & !ISO_RMSD_SUPERPOSE),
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
    // SAFETY: the caller's contract. A point has the layout of three doubles.
    unsafe {
        with_solver(context, |solver| {
            let group = group_of(group)?;
            let n = group.vertex_count();
            let (reference, pose) =
                (array("reference", reference.cast(), n)?, array("pose", pose.cast(), n)?);
            let (rmsd, mapping) = (
                Output::required("rmsd", rmsd, 1)?,
                Output::optional("mapping", mapping.cast(), n)?,
            );
            let least = solver.group_rmsd(group, reference, pose, fit_of(flags)?)?;
            rmsd.set(least.rmsd);
            mapping.write(least.mapping);
            Ok(())
        })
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
    // SAFETY: the caller's contract. A point has the layout of three doubles.
    unsafe {
        with_solver(context, |solver| {
            let [a, b] = pair(a, b)?;
            let a_points = array("a_xyz", a_xyz.cast(), a.vertex_count)?;
            let b_points = array("b_xyz", b_xyz.cast(), b.vertex_count)?;
            let (isomorphic, rmsd) = (
                Output::required("isomorphic", isomorphic, 1)?,
                Output::required("rmsd", rmsd, 1)?,
            );
            let mapping = Output::optional("mapping", mapping.cast(), a.vertex_count)?;
            let least = solver.rmsd(&a, a_points, &b, b_points, fit_of(flags)?)?;
            isomorphic.set(least.is_some().into());
            if let Some(least) = least {
                rmsd.set(least.rmsd);
                mapping.write(least.mapping);
            }
            Ok(())
        })
    }
}
