//! The walk over all sites of a molecule.

use super::atropisomers::atropisomer;
use super::axes::double_bonds;
use super::centers::tetrahedral;
use super::polyhedra::polyhedron;
use super::scene::{Hints, Scene};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::chem::molecule::{BondOrder, Molecule};
use crate::graph::{Stereo, StereoKind};

impl Molecule {
    /// Adds the marks that its coordinates and wedges show, as the reader of mol files does. A site
    /// that has a mark keeps it.
    ///
    /// ```
    /// use graphiso::{Atom, Bond, BondOrder, Molecule};
    ///
    /// let atoms = [9, 6, 6, 9].map(Atom::new);
    /// let orders = [BondOrder::Single, BondOrder::Double, BondOrder::Single];
    /// let bonds = [0, 1, 2].map(|at| Bond::new(at, at + 1, orders[at as usize]));
    /// let points = [[-0.7, 1.1, 0.0], [0.0, 0.0, 0.0], [1.3, 0.0, 0.0], [2.0, 1.1, 0.0]];
    /// let mut cis = Molecule::new(&atoms, &bonds, &[])?.with_points(&points)?;
    /// cis.perceive_stereo()?;
    /// assert_eq!(cis.stereo()[0].ligands[..4], [0, -1, 3, -1]);
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn perceive_stereo(&mut self) -> Result<()> {
        Ok(perceive(self, Hints::default(), &mut Budget::default())?)
    }
}

/// Adds a mark to each site of a finished molecule that has none, and whose geometry is clear.
pub(crate) fn perceive(molecule: &mut Molecule, hints: Hints, budget: &mut Budget) -> Run {
    let mut marks = std::mem::take(&mut molecule.stereo);
    let outcome = add_marks(&Scene::new(molecule, hints), &mut marks, budget);
    molecule.stereo = marks;
    outcome
}

fn add_marks(scene: &Scene, marks: &mut Buf<Stereo>, budget: &mut Budget) -> Run {
    let mut taken = Buf::default();
    taken.extend(marks.iter().map(site))?;
    sort(&mut taken, budget)?;
    let mut add = |mark: Option<Stereo>| match mark {
        Some(mark) if taken.binary_search(&site(&mark)).is_err() => {
            marks.push(mark.in_group(group(scene, &mark)))
        }
        _ => Ok(()),
    };
    for atom in 0..scene.molecule.atoms.len() as u32 {
        let links = scene.links(atom);
        budget.spend(16 * (1 + links.len()))?;
        if (2..=6).contains(&links.len()) && !scene.is_wavy(atom) {
            add(polyhedron(scene, atom).or_else(|| tetrahedral(scene, atom)))?;
        }
        for link in links.iter().filter(|_| (2..=3).contains(&links.len())) {
            add(double_bonds(scene, atom, link))?;
            add(atropisomer(scene, atom, link, budget)?)?;
        }
    }
    Ok(())
}

/// The lesser centre and the greater.
fn site(mark: &Stereo) -> (i32, i32) {
    let count = StereoKind::from_number(mark.kind).map_or(1, StereoKind::center_count);
    let (first, last) = (mark.centers[0], mark.centers[count - 1]);
    (first.min(last), first.max(last))
}

/// The group of a mark that has a hand: that of a centre, or of an atom next to it inside an allene.
fn group(scene: &Scene, mark: &Stereo) -> i32 {
    let (first, last) = site(mark);
    let group_of = |atom: u32| scene.hint(atom).group;
    match StereoKind::from_number(mark.kind) {
        Some(StereoKind::CisTrans | StereoKind::SquarePlanar) => 0,
        Some(StereoKind::Axial) => {
            let inside = scene.links(first as u32).iter().filter(|link| {
                scene.bond(link).is(BondOrder::Double)
                    && !mark.ligands[..4].contains(&(link.atom as i32))
            });
            let atoms = [first as u32, last as u32].into_iter().chain(inside.map(|link| link.atom));
            atoms.map(group_of).find(|&group| group != 0).unwrap_or(0)
        }
        _ => group_of(first as u32),
    }
}
