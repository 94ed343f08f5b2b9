//! Deviations between poses of molecules.

use super::boundary::{Output, array, count};
use super::context::{iso_context, with_solver};
use super::molecule::{iso_molecule, molecule_of};
use super::rmsd::{Outputs, fit_options};
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::chem::molecule::Molecule;
use crate::chem::rmsd::{FitOptions, Matching, Pairs};

/// For molecules: hydrogens that are atoms count too.
pub const ISO_RMSD_HYDROGENS: i32 = 64;
/// For molecules: atoms match only if their isotopes and their numbers of hydrogens agree too.
pub const ISO_RMSD_STRICT: i32 = 128;

fn options_of(flags: i32, threshold: f64) -> Result<(Matching, FitOptions)> {
    let matching = Matching {
        hydrogens: flags & ISO_RMSD_HYDROGENS != 0,
        strict: flags & ISO_RMSD_STRICT != 0,
    };
    Ok((matching, fit_options(flags & !(ISO_RMSD_HYDROGENS | ISO_RMSD_STRICT), threshold)?))
}

/// # Safety
/// Unless NULL, `poses` points to `pose_count` pointers, each NULL or live during `'a`.
unsafe fn poses_of<'a>(
    poses: *const *const iso_molecule,
    pose_count: i32,
) -> Result<Buf<&'a Molecule>> {
    let mut all = Buf::default();
    // SAFETY: the contract is the same.
    unsafe {
        for &pose in array("poses", poses, count("pose_count", pose_count)?)? {
            all.push(molecule_of("one of the poses", pose)?)?;
        }
    }
    Ok(all)
}

/// As `iso_rmsd_with`, for two molecules that have coordinates. Atoms are matched as docking tools match
/// them: the heavy atoms, by their elements and connections alone. `*matched` is set to 0 if they cannot
/// be, and otherwise to 1. `mapping` has an entry for every atom, which is -1 for one that does not count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_rmsd(
    context: *mut iso_context,
    reference: *const iso_molecule,
    pose: *const iso_molecule,
    flags: i32,
    threshold: f64,
    matched: *mut i32,
    rmsd: *mut f64,
    mapping: *mut i32,
    rotation: *mut f64,
    shift: *mut f64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (reference, pose) =
                (molecule_of("reference", reference)?, molecule_of("pose", pose)?);
            let (matching, options) = options_of(flags, threshold)?;
            let matched = Output::required("matched", matched, 1)?;
            let outputs = Outputs::new(reference.atoms.len(), rmsd, mapping, rotation, shift)?;
            matched.set(outputs.write(solver.molecule_rmsd(reference, pose, matching, options)?));
            Ok(())
        })
    }
}

/// As `iso_molecule_rmsd`, for each of `pose_count` poses, on the context's threads. A pose whose atoms
/// cannot be matched gets NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_rmsd_each(
    context: *mut iso_context,
    reference: *const iso_molecule,
    poses: *const *const iso_molecule,
    pose_count: i32,
    flags: i32,
    threshold: f64,
    rmsds: *mut f64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (reference, poses) =
                (molecule_of("reference", reference)?, poses_of(poses, pose_count)?);
            let (matching, options) = options_of(flags, threshold)?;
            let rmsds = Output::required("rmsds", rmsds, poses.len())?;
            rmsds.write(solver.molecule_rmsds(reference, &poses, matching, options)?);
            Ok(())
        })
    }
}

/// As `iso_molecule_rmsd`, for all pairs of `pose_count` poses of one molecule, in the order of
/// `aut_group_rmsd_pairs`. Each pose may number its atoms in its own way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_rmsd_pairs(
    context: *mut iso_context,
    poses: *const *const iso_molecule,
    pose_count: i32,
    flags: i32,
    threshold: f64,
    rmsds: *mut f64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let poses = poses_of(poses, pose_count)?;
            let (matching, options) = options_of(flags, threshold)?;
            let rmsds = Output::required("rmsds", rmsds, Pairs::All.count(poses.len())?)?;
            rmsds.write(solver.molecule_rmsd_pairs(&poses, matching, options)?);
            Ok(())
        })
    }
}
