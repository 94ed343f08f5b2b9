//! Symmetry-corrected RMSD. Coordinates and deviations are packed doubles.

use crate::arrays::{List, copy, pack, push, unpack_points};
use crate::call::{Outcome, run};
use crate::graph::Graph;
use crate::group::Group;
use crate::molecule::molecule_of;
use graphiso::{Deviation, Fit, FitOptions, Matching, Molecule, Point, Solver};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// `RmsdOptions` of `_poses.py`, with every entry.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    superpose: bool,
    reflect: bool,
    hydrogens: bool,
    strict: bool,
    threshold: Option<f64>,
}

impl Request {
    fn options(&self) -> FitOptions {
        let mut options = FitOptions::from(match (self.reflect, self.superpose) {
            (true, _) => Fit::Reflected,
            (_, true) => Fit::Superposed,
            _ => Fit::InPlace,
        });
        options.threshold = self.threshold;
        options
    }

    fn matching(&self) -> Matching {
        let mut matching = Matching::default();
        (matching.hydrogens, matching.strict) = (self.hydrogens, self.strict);
        matching
    }
}

/// The deviation, the mapping, the rotation and the shift.
type Found = (f64, Vec<u32>, [Point; 3], Point);

fn found(deviation: Deviation) -> PyResult<Found> {
    Ok((deviation.rmsd, copy(deviation.mapping)?, deviation.rotation, deviation.shift))
}

fn molecules(graphs: &[Py<Graph>]) -> PyResult<Vec<&Molecule>> {
    let mut molecules = Vec::new();
    graphs.iter().try_for_each(|graph| push(&mut molecules, &**molecule_of(graph.get())?.0))?;
    Ok(molecules)
}

fn deviations<'py>(
    py: Python<'py>,
    work: impl for<'s> FnOnce(&'s mut Solver<'static>) -> Outcome<&'s [f64]> + Send,
) -> PyResult<Bound<'py, PyBytes>> {
    pack(py, &run(py, |solver| Ok(copy(work(solver)?)?))?, f64::to_ne_bytes)
}

#[pyfunction]
pub fn group_rmsd(
    py: Python,
    group: &Group,
    reference: &[u8],
    pose: &[u8],
    request: Request,
) -> PyResult<Found> {
    let (reference, pose) = (unpack_points(reference)?, unpack_points(pose)?);
    run(py, |solver| {
        Ok(found(solver.group_rmsd_with(&group.0, &reference, &pose, request.options())?)?)
    })
}

#[pyfunction]
pub fn group_rmsd_pairs<'py>(
    py: Python<'py>,
    group: &Group,
    poses: &[u8],
    count: usize,
    request: Request,
) -> PyResult<Bound<'py, PyBytes>> {
    let poses = unpack_points(poses)?;
    deviations(py, |solver| {
        Ok(solver.group_rmsd_pairs(&group.0, &poses, count, request.options())?)
    })
}

#[pyfunction]
pub fn molecule_rmsd(
    py: Python,
    reference: &Graph,
    pose: &Graph,
    request: Request,
) -> PyResult<Option<Found>> {
    let (reference, pose) = (molecule_of(reference)?.0, molecule_of(pose)?.0);
    run(py, |solver| {
        let least = solver.molecule_rmsd(reference, pose, request.matching(), request.options())?;
        Ok(least.map(found).transpose()?)
    })
}

#[pyfunction]
pub fn molecule_rmsds<'py>(
    py: Python<'py>,
    reference: &Graph,
    poses: List<Py<Graph>>,
    request: Request,
) -> PyResult<Bound<'py, PyBytes>> {
    let (reference, poses) = (molecule_of(reference)?.0, molecules(&poses.0)?);
    deviations(py, |solver| {
        Ok(solver.molecule_rmsds(reference, &poses, request.matching(), request.options())?)
    })
}

#[pyfunction]
pub fn molecule_rmsd_pairs<'py>(
    py: Python<'py>,
    poses: List<Py<Graph>>,
    request: Request,
) -> PyResult<Bound<'py, PyBytes>> {
    let poses = molecules(&poses.0)?;
    deviations(py, |solver| {
        Ok(solver.molecule_rmsd_pairs(&poses, request.matching(), request.options())?)
    })
}
