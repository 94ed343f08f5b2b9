//! Molecules. Their atoms, bonds and marks are packed as the C structs are.

use crate::arrays::{List, collect, pack, unpack_points, unpack_rows};
use crate::batch::each_key;
use crate::call::{Outcome, run};
use crate::graph::{Content, Graph};
use crate::group::Group;
use graphiso::{Atom, Bond, Identity, Molecule, MoleculeFormat, MoleculeOptions, Stereo};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyDict};
use std::cell::Cell;
use std::sync::Arc;

pub fn symbols() -> Vec<&'static str> {
    (0..).map(|element| Atom::new(element).symbol()).take_while(|&symbol| symbol != "?").collect()
}

pub fn molecule_of(graph: &Graph) -> PyResult<(&Arc<Molecule>, Identity)> {
    match &graph.0 {
        Content::Molecule(molecule, identity) => Ok((molecule, *identity)),
        _ => Err(PyTypeError::new_err("this is not a molecule")),
    }
}

#[pyfunction]
pub fn build_molecule(atoms: &[u8], bonds: &[u8], stereo: &[u8]) -> Outcome<Graph> {
    let number = i32::from_ne_bytes;
    let atoms = unpack_rows(atoms, number, |[element, charge, isotope, hydrogens, map, label]| {
        Atom { element, isotope, charge, hydrogens, map, label }
    })?;
    let bonds =
        unpack_rows(bonds, number, |[u, v, order, wedge]| Bond { atoms: [u, v], order, wedge })?;
    let stereo = unpack_rows(stereo, number, |[kind, group, u, v, ligands @ ..]: [_; 12]| {
        Stereo { kind, group, centers: [u, v], ligands }
    })?;
    Ok(Graph::from_molecule(Molecule::new(&atoms, &bonds, &stereo)?))
}

/// What `build_molecule` takes, and the coordinates.
#[pyfunction]
pub fn molecule_parts<'py>(py: Python<'py>, graph: &Graph) -> PyResult<[Bound<'py, PyBytes>; 4]> {
    let molecule = molecule_of(graph)?.0;
    let atoms = molecule.atoms().iter().map(|atom| {
        [atom.element, atom.charge, atom.isotope, atom.hydrogens, atom.map, atom.label]
    });
    let bonds =
        molecule.bonds().iter().map(|&Bond { atoms: [u, v], order, wedge }| [u, v, order, wedge]);
    let stereo = molecule.stereo().iter().map(|mark| {
        let mut row = [mark.kind; 12];
        (row[1], [row[2], row[3]]) = (mark.group, mark.centers);
        row[4..].copy_from_slice(&mark.ligands);
        row
    });
    Ok([
        pack(py, collect(atoms)?.as_flattened(), i32::to_ne_bytes)?,
        pack(py, collect(bonds)?.as_flattened(), i32::to_ne_bytes)?,
        pack(py, collect(stereo)?.as_flattened(), i32::to_ne_bytes)?,
        pack(py, molecule.points().unwrap_or_default().as_flattened(), f64::to_ne_bytes)?,
    ])
}

/// A copy with these coordinates, and perhaps with the marks that they show.
#[pyfunction]
pub fn placed(py: Python, graph: &Graph, points: &[u8], perceive: bool) -> PyResult<Graph> {
    let (molecule, identity) = molecule_of(graph)?;
    run(py, |_| {
        let mut copied = molecule.try_clone()?.with_points(&unpack_points(points)?)?;
        if perceive {
            copied.perceive_stereo()?;
        }
        Ok(Graph(Content::Molecule(Arc::new(copied), identity)))
    })
}

/// The same molecule, to be compared under these flags.
#[pyfunction]
pub fn identified(graph: &Graph, identity: u32) -> Outcome<Graph> {
    Ok(Graph(Content::Molecule(molecule_of(graph)?.0.clone(), Identity::from_bits(identity)?)))
}

#[pyfunction]
pub fn parse_molecule(py: Python, smiles: &str, chiral_flag: bool) -> PyResult<Graph> {
    let mut options = MoleculeOptions::from(MoleculeFormat::Smiles);
    options.chiral_flag = chiral_flag;
    run(py, |solver| {
        let mut molecule = Molecule::default();
        solver.parse_molecule(smiles, options, &mut molecule)?;
        Ok(Graph::from_molecule(molecule))
    })
}

#[pyfunction]
pub fn smiles_keys(
    py: Python,
    texts: List<Bound<PyAny>>,
    identity: u32,
    threads: usize,
) -> Outcome<Vec<Py<PyAny>>> {
    thread_local!(static SPARE: Cell<Molecule> = Cell::default());
    let identity = Identity::from_bits(identity)?;
    // A column of a table may have NaN or `None` among its texts.
    let texts = collect(texts.0.iter().map(|text| text.extract::<PyBackedStr>().ok()))?;
    Ok(each_key(py, &texts, threads, |solver, text| {
        let text = text.as_ref().ok_or_else(|| PyTypeError::new_err("it is not a string"))?;
        let mut molecule = SPARE.take();
        solver.parse_molecule(text.as_bytes(), MoleculeFormat::Smiles, &mut molecule)?;
        let key = solver.molecule_key(&molecule, identity)?;
        SPARE.set(molecule);
        Ok(key)
    })?)
}

/// The compound as a plain graph, and the atom of each vertex.
#[pyfunction]
pub fn compound_graph(py: Python, graph: &Graph) -> PyResult<(Graph, Vec<u32>)> {
    let (molecule, identity) = molecule_of(graph)?;
    let (plain, atoms) = run(py, |solver| Ok(solver.molecule_graph(molecule, identity)?))?;
    Ok((Graph(Content::Plain(plain)), atoms))
}

#[pyfunction]
pub fn symmetry<'py>(py: Python<'py>, graph: &Graph) -> PyResult<Bound<'py, PyDict>> {
    let ((molecule, identity), facts) = (molecule_of(graph)?, PyDict::new(py));
    let found = run(py, |solver| Ok(solver.molecule_symmetry(molecule, identity)?))?;
    facts.set_item("elements", found.elements())?;
    facts.set_item("hosts", found.hosts())?;
    facts.set_item("classes", [found.homotopic(), found.enantiotopic()])?;
    facts.set_item("is_chiral", found.is_chiral())?;
    facts.set_item("has_open_stereo", found.has_open_stereo())?;
    let (rotations, with_mirrors) = found.into_groups();
    facts.set_item("groups", (Group(rotations), Group(with_mirrors)))?;
    Ok(facts)
}
