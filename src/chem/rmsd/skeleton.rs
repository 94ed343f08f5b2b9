//! The graph by which the atoms of two poses are matched.

use super::point::Point;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::chem::molecule::{Atom, Molecule};
use crate::graph::Graph;

/// Which atoms count in the RMSD of molecules, and which may stand for each other. By default it is as in
/// docking tools: the heavy atoms, by their elements and connections alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matching {
    /// Hydrogens that are atoms count too.
    pub hydrogens: bool,
    /// Atoms match only if their isotopes and their numbers of hydrogens agree too, so that an acid's
    /// OH cannot stand for its C=O.
    pub strict: bool,
}

impl Matching {
    fn color(self, molecule: &Molecule, atom: u32) -> i32 {
        let Atom { element, isotope, hydrogens, .. } = molecule.atoms[atom as usize];
        if !self.strict {
            return element;
        }
        let is_hydrogen = |&other: &u32| molecule.atoms[other as usize].element == 1;
        let drawn = molecule.neighbors(atom).filter(is_hydrogen).count() as i32;
        element | (hydrogens + drawn) << 7 | isotope << 16
    }
}

#[derive(Default)]
pub(crate) struct Skeleton {
    /// The atom of each vertex.
    pub atoms: Buf<u32>,
    /// The vertex of each atom, or [`Molecule::NO_ATOM`].
    pub vertices: Buf<u32>,
    pub points: Buf<Point>,
    colors: Buf<i32>,
    edges: Buf<[u32; 2]>,
}

impl Skeleton {
    /// `name` is what a message calls the molecule.
    pub fn read(
        &mut self,
        name: impl std::fmt::Display,
        molecule: &Molecule,
        matching: Matching,
        budget: &mut Budget,
    ) -> Result<()> {
        let (atoms, points) = (molecule.atoms(), molecule.points().unwrap_or(&[]));
        // That is how a mol file says that it has none.
        if points.is_empty() || atoms.len() > 1 && points.iter().all(|point| *point == [0.0; 3]) {
            fail!(Argument, "{name} has no coordinates");
        }
        budget.spend(atoms.len() + molecule.bonds().len())?;
        self.atoms.clear();
        self.vertices.reset(atoms.len(), Molecule::NO_ATOM)?;
        for atom in (0..atoms.len()).filter(|&atom| matching.hydrogens || atoms[atom].element != 1)
        {
            self.vertices[atom] = self.atoms.len() as u32;
            self.atoms.push(atom as u32)?;
        }
        if self.atoms.is_empty() {
            fail!(Argument, "{name} has no atom but hydrogen, which counts only on request");
        }
        self.points.assign(self.atoms.iter().map(|&atom| points[atom as usize]))?;
        self.colors.assign(self.atoms.iter().map(|&atom| matching.color(molecule, atom)))?;
        self.edges.clear();
        for bond in molecule.bonds() {
            let ends = bond.atoms.map(|atom| self.vertices[atom as usize]);
            if !ends.contains(&Molecule::NO_ATOM) {
                self.edges.push(ends)?;
            }
        }
        Ok(())
    }

    pub fn graph(&self) -> Graph<'_> {
        Graph::from_edges(self.colors.len(), &self.edges).vertex_colors(&self.colors)
    }

    /// Whether the graphs are equal as they are numbered.
    pub fn is_numbered_as(&self, other: &Self) -> bool {
        self.colors == other.colors && self.edges == other.edges
    }
}
