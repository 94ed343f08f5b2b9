//! The molecule, and the checks that make one from what a reader found.

use super::elements::SYMBOLS;
use super::kekule::Matching;
use super::parts::{Atom, Bond, BondOrder, Link};
use super::valence::usual_hydrogens;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::chem::rmsd::{Point, check_points};
use crate::graph::{Element, Graph, MAX_VERTICES, Stereo};

/// Atoms, bonds and stereo marks as they were drawn, and perhaps coordinates. Every atom knows its
/// hydrogens, and aromatic bonds have been given a Kekulé form.
///
/// Messages count atoms and bonds from 1, as chemists do.
#[derive(Debug, Default)]
pub struct Molecule {
    pub(crate) atoms: Buf<Atom>,
    pub(crate) bonds: Buf<Bond>,
    pub(crate) stereo: Buf<Stereo>,
    /// Empty, or a point for each atom.
    pub(crate) points: Buf<Point>,
    starts: Buf<u32>,
    links: Buf<Link>,
    /// Whether an atom is still to get a double bond among its aromatic ones.
    pub(crate) lacks_double: Buf<bool>,
    matching: Matching,
}

impl Molecule {
    /// In a mapping, the image of a hydrogen atom that the other molecule leaves implicit.
    /// cbindgen:ignore
    pub const NO_ATOM: u32 = u32::MAX;

    /// Checks and copies the arrays. Give every mark that is known: a key drops those that mean
    /// nothing. The centres of a cumulene's mark are its two ends.
    pub fn new(atoms: &[Atom], bonds: &[Bond], stereo: &[Stereo]) -> Result<Self> {
        let mut molecule = Self::default();
        molecule.atoms.copy_from(atoms)?;
        molecule.bonds.copy_from(bonds)?;
        molecule.stereo.copy_from(stereo)?;
        molecule.finish(&mut Budget::default())?;
        Ok(molecule)
    }

    /// Gives each atom a position. The marks stay as they are.
    pub fn with_points(mut self, points: &[Point]) -> Result<Self> {
        check_points("the molecule", points, self.atoms.len(), 1)?;
        self.points.copy_from(points)?;
        Ok(self)
    }

    /// A copy, unless memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::new(&self.atoms, &self.bonds, &self.stereo)?;
        copy.points.copy_from(&self.points)?;
        Ok(copy)
    }

    /// The atoms, in the order given.
    pub fn atoms(&self) -> &[Atom] {
        &self.atoms
    }

    /// The bonds, in the order given.
    pub fn bonds(&self) -> &[Bond] {
        &self.bonds
    }

    /// The marks, whether or not they mean anything.
    pub fn stereo(&self) -> &[Stereo] {
        &self.stereo
    }

    /// The position of each atom, if it has one.
    pub fn points(&self) -> Option<&[Point]> {
        Some(&*self.points).filter(|points| !points.is_empty())
    }

    /// The atoms that are bonded to `atom`, in the order of the bonds. Panics if it is no atom.
    pub fn neighbors(&self, atom: u32) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.links(atom).iter().map(|link| link.atom)
    }

    #[inline]
    pub(crate) fn links(&self, atom: u32) -> &[Link] {
        &self.links[self.starts[atom as usize] as usize..self.starts[atom as usize + 1] as usize]
    }

    pub(crate) fn bond_between(&self, u: u32, v: u32) -> Option<&Bond> {
        let link = self.links(u).iter().find(|link| link.atom == v)?;
        Some(&self.bonds[link.bond as usize])
    }

    /// The sum of an atom's bond orders, without its implicit hydrogens.
    #[inline]
    pub(crate) fn valence(&self, atom: u32) -> i32 {
        self.links(atom).iter().map(|link| self.bonds[link.bond as usize].valence_at(atom)).sum()
    }

    pub(crate) fn bytes(&self) -> usize {
        let drawn =
            self.atoms.bytes() + self.bonds.bytes() + self.stereo.bytes() + self.points.bytes();
        let derived = self.starts.bytes() + self.links.bytes() + self.lacks_double.bytes();
        drawn + derived + self.matching.bytes()
    }

    /// Leaves no atom, and keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.atoms.clear();
        self.bonds.clear();
        self.stereo.clear();
        self.points.clear();
    }

    /// Makes a molecule of the arrays. After an error they are only good for [`Self::clear`].
    pub(crate) fn finish(&mut self, budget: &mut Budget) -> Result<()> {
        self.check_atoms()?;
        self.link(budget)?;
        if self.bonds.iter().any(|bond| bond.is(BondOrder::Aromatic)) {
            self.lacks_double.reset(self.atoms.len(), false)?;
            for (index, atom) in (0..).zip(self.atoms.iter()) {
                let is_aromatic =
                    |link: &Link| self.bonds[link.bond as usize].is(BondOrder::Aromatic);
                let valence = self.valence(index) + atom.hydrogens.max(0);
                self.lacks_double[index as usize] = self.links(index).iter().any(is_aromatic)
                    && usual_hydrogens(atom.element, atom.charge, valence) > 0;
            }
            self.kekulize(budget)?;
        }
        for index in 0..self.atoms.len() {
            if let Atom { element, charge, hydrogens: Atom::USUAL, .. } = self.atoms[index] {
                self.atoms[index].hydrogens =
                    usual_hydrogens(element, charge, self.valence(index as u32));
            }
        }
        self.check_stereo()
    }

    fn check_atoms(&self) -> Result<()> {
        for (number, atom) in (1usize..).zip(self.atoms.iter()) {
            for (name, value, least, most) in [
                ("atomic number", atom.element, 0, SYMBOLS.len() as i32 - 1),
                ("mass number", atom.isotope, 0, 511),
                ("charge", atom.charge, -15, 15),
                ("hydrogen count", atom.hydrogens, Atom::USUAL, 15),
                ("map number", atom.map, 0, MAX_LABEL),
                ("R-group number", atom.label, 0, MAX_LABEL),
            ] {
                if !(least..=most).contains(&value) {
                    fail!(
                        Argument,
                        "atom {number} has the {name} {value}, outside {least} to {most}"
                    );
                }
            }
        }
        Ok(())
    }

    /// Checks the bonds, and lists those of each atom in their order.
    pub(crate) fn link(&mut self, budget: &mut Budget) -> Result<()> {
        let n = self.atoms.len();
        if n.max(self.bonds.len()) > MAX_ATOMS {
            fail!(Size, "a molecule may have {MAX_ATOMS} atoms and as many bonds");
        }
        budget.spend(n + self.bonds.len())?;
        self.starts.reset(n + 2, 0)?;
        for (number, bond) in (1..).zip(self.bonds.iter()) {
            let [u, v] = bond.atoms;
            if u as usize >= n || v as usize >= n {
                fail!(Graph, "bond {number} ends at an atom that the molecule does not have");
            } else if u == v {
                fail!(Graph, "bond {number} joins atom {} to itself", u + 1);
            } else if !(1..=BondOrder::Zero as i32).contains(&bond.order) {
                fail!(Argument, "bond {number} has the unknown order {}", bond.order);
            }
            self.starts[u as usize + 2] += 1;
            self.starts[v as usize + 2] += 1;
        }
        for atom in 0..n {
            if self.starts[atom + 2] > MAX_BONDS {
                fail!(Size, "atom {} has more than {MAX_BONDS} bonds", atom + 1);
            }
            self.starts[atom + 2] += self.starts[atom + 1];
        }
        self.links.resize(2 * self.bonds.len(), Link::default())?;
        for (bond, &Bond { atoms: [u, v], .. }) in (0..).zip(self.bonds.iter()) {
            for (from, to) in [(u, v), (v, u)] {
                let place = &mut self.starts[from as usize + 1];
                self.links[*place as usize] = Link { atom: to as u32, bond };
                *place += 1;
            }
        }
        for (bond, &Bond { atoms: [u, v], .. }) in (0..).zip(self.bonds.iter()) {
            if self.links(v as u32).iter().any(|link| link.atom == u as u32 && link.bond != bond) {
                fail!(Graph, "atoms {} and {} are bonded twice", u + 1, v + 1);
            }
        }
        Ok(())
    }

    /// Makes each aromatic bond single or double, so that the atoms that lack a double bond get one.
    pub(crate) fn kekulize(&mut self, budget: &mut Budget) -> Result<()> {
        let mut matching = std::mem::take(&mut self.matching);
        let left_over = self.pair_atoms(&mut matching, budget);
        self.matching = matching;
        if let Some(atom) = left_over? {
            fail!(
                Parse,
                "the aromatic bonds at atom {} have no Kekulé form: a hydrogen or a charge may be missing, as in [nH]",
                atom + 1
            );
        }
        for bond in self.bonds.iter_mut().filter(|bond| bond.is(BondOrder::Aromatic)) {
            let [u, v] = bond.atoms.map(|atom| atom as u32);
            bond.order = 1 + i32::from(self.matching.mate(u) == Some(v));
        }
        Ok(())
    }

    /// Returns an atom that is left without a mate, if any must be.
    fn pair_atoms(&self, matching: &mut Matching, budget: &mut Budget) -> Run<Option<u32>> {
        let partners = |atom: u32| {
            let fits = |link: &&Link| {
                self.lacks_double[link.atom as usize]
                    && self.bonds[link.bond as usize].is(BondOrder::Aromatic)
            };
            self.links(atom).iter().filter(fits).map(|link| link.atom)
        };
        matching.reset(self.atoms.len())?;
        for atom in 0..self.atoms.len() as u32 {
            if self.lacks_double[atom as usize] && matching.mate(atom).is_none() {
                match partners(atom).find(|&other| matching.mate(other).is_none()) {
                    Some(other) => matching.pair(atom, other),
                    None if matching.augment(atom, partners, budget)? => {}
                    None => return Ok(Some(atom)),
                }
            }
        }
        Ok(None)
    }

    /// Refuses a mark that does not fit its atoms.
    pub(crate) fn check_stereo(&self) -> Result<()> {
        (0..self.stereo.len()).try_for_each(|index| self.mark(index).map(drop))
    }

    pub(crate) fn mark(&self, index: usize) -> Result<Element> {
        let graph = Graph::from_edges(self.atoms.len(), &[]).stereo(&self.stereo);
        Element::read(&graph, index, |u, v| self.bond_between(u, v).is_some())
    }
}

/// With 15 hydrogens each, so many atoms are still a graph.
const MAX_ATOMS: usize = MAX_VERTICES / 16;
/// Enough for a metal bonded to every atom of the fullerene around it.
const MAX_BONDS: u32 = 255;
const MAX_LABEL: i32 = 99_999_999;
