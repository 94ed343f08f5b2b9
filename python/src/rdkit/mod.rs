//! RDKit's molecules. Most come from the bytes of `Mol.ToBinary`, which take a third of the time of a
//! canonical SMILES, keep the order of the atoms, and hold the marks themselves. `_rdkit.py` walks
//! through the others.

mod marks;
mod mol;
mod pickle;

use crate::arrays::List;
use crate::call::Outcome;
use crate::graph::Graph;
use graphiso::Molecule;
use mol::{AtomRow, BondRow, Mol};
use pyo3::prelude::*;

/// Once RDKit has perceived the stereo, slashes are left-overs.
fn finish(mut mol: Mol, is_perceived: bool) -> Outcome<Graph> {
    if is_perceived {
        mol.slopes.clear();
    }
    let mut molecule = Molecule::new(&mol.atoms, &mol.bonds, &[])?;
    let marks = marks::find(&mol, &molecule)?;
    if !marks.is_empty() {
        molecule = Molecule::new(molecule.atoms(), molecule.bonds(), &marks)?;
    }
    Ok(Graph::from_molecule(molecule))
}

/// `None` if the molecule has anything unusual, or a later RDKit lays it out otherwise.
#[pyfunction]
pub fn from_rdkit_pickle(pickled: &[u8], is_perceived: bool) -> Option<Graph> {
    finish(pickle::read(pickled)?, is_perceived).ok()
}

/// Each group has its `StereoGroupType`, its atoms and its bonds.
#[pyfunction]
pub fn from_rdkit_rows(
    atoms: List<AtomRow>,
    bonds: List<BondRow>,
    groups: List<(u32, [Vec<u32>; 2])>,
    is_perceived: bool,
) -> Outcome<Graph> {
    let mut mol = Mol::default();
    atoms.0.into_iter().try_for_each(|row| mol.add_atom(row))?;
    bonds.0.into_iter().try_for_each(|row| mol.add_bond(row))?;
    groups.0.into_iter().try_for_each(|(kind, members)| mol.add_group(kind, members))?;
    finish(mol, is_perceived)
}
