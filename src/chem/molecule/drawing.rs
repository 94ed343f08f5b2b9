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
    tallies: Buf<Tally>,
    matching: Matching,
}

/// The bonds of one atom, as they were given.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    valence: u16,
    /// A bit for each order.
    orders: u8,
    /// Whether one of its aromatic bonds is to be double.
    lacks_double: bool,
}

impl Molecule {
    /// In a mapping, the image of a hydrogen atom that the other molecule leaves implicit.
    /// cbindgen:ignore
    pub const NO_ATOM: u32 = u32::MAX;

    /// Checks and copies the arrays. Give every mark that is known: a key drops those that mean
    /// nothing. The centres of a cumulene's mark are its two ends.
    pub fn new(atoms: &[Atom], bonds: &[Bond], stereo: &[Stereo]) -> Result<Self> {
        Self::build(atoms, bonds, stereo, &mut Budget::default())
    }

    pub(crate) fn build(
        atoms: &[Atom],
        bonds: &[Bond],
        stereo: &[Stereo],
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut molecule = Self::default();
        molecule.atoms.copy_from(atoms)?;
        molecule.bonds.copy_from(bonds)?;
        molecule.stereo.copy_from(stereo)?;
        molecule.finish(budget)?;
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

    /// Where the links of each atom start and the last end, and all links.
    pub(crate) fn all_links(&self) -> (&[u32], &[Link]) {
        (self.starts.get(..=self.atoms.len()).unwrap_or(&[0]), &self.links)
    }

    pub(crate) fn bond_between(&self, u: u32, v: u32) -> Option<&Bond> {
        let link = self.links(u).iter().find(|link| link.atom == v)?;
        Some(&self.bonds[link.bond as usize])
    }

    /// Follows the double bond `link` through any cumulene. Returns the last link, which reaches the
    /// far end, and the number of bonds.
    pub(crate) fn cumulene_end(&self, mut link: Link) -> (Link, usize) {
        let (first, mut count) = (link.bond, 1);
        while let (0, &[a, b]) = (self.atoms[link.atom as usize].hydrogens, self.links(link.atom))
            && let next = if a.bond == link.bond { b } else { a }
            && next.bond != first
            && self.bonds[next.bond as usize].is(BondOrder::Double)
        {
            (link, count) = (next, count + 1);
        }
        (link, count)
    }

    /// Whether an atom has two double bonds and nothing else.
    pub(crate) fn is_cumulated(&self, atom: u32) -> bool {
        let is_double = |link: &Link| self.bonds[link.bond as usize].is(BondOrder::Double);
        matches!(self.links(atom), [a, b] if is_double(a) && is_double(b))
            && self.atoms[atom as usize].hydrogens == 0
    }

    /// The sum of an atom's bond orders, without its implicit hydrogens.
    #[inline]
    pub(crate) fn valence(&self, atom: u32) -> i32 {
        self.links(atom).iter().map(|link| self.bonds[link.bond as usize].valence_at(atom)).sum()
    }

    pub(crate) fn bytes(&self) -> usize {
        let drawn =
            self.atoms.bytes() + self.bonds.bytes() + self.stereo.bytes() + self.points.bytes();
        let derived = self.starts.bytes() + self.links.bytes() + self.tallies.bytes();
        drawn + derived + self.matching.bytes()
    }

    /// Leaves no atom, and keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.atoms.clear();
        self.bonds.clear();
        self.stereo.clear();
        self.points.clear();
        self.links.clear();
    }

    /// Makes a molecule of the arrays. After an error they are only good for [`Self::clear`].
    pub(crate) fn finish(&mut self, budget: &mut Budget) -> Result<()> {
        self.check_atoms()?;
        self.link(budget)?;
        self.complete(budget)?;
        self.check_stereo()
    }

    /// Gives the linked atoms their double bonds and their usual hydrogens.
    pub(crate) fn complete(&mut self, budget: &mut Budget) -> Result<()> {
        self.tallies.reset(self.atoms.len(), Tally::default())?;
        for bond in self.bonds.iter() {
            for atom in bond.atoms {
                let tally = &mut self.tallies[atom as usize];
                tally.valence += bond.valence_at(atom as u32) as u16;
                tally.orders |= 1 << (bond.order & 7);
            }
        }
        let mut all_orders = 0;
        for (atom, tally) in self.atoms.iter_mut().zip(self.tallies.iter_mut()) {
            let Atom { element, charge, hydrogens, .. } = *atom;
            let has = |order: BondOrder| tally.orders >> order as u8 & 1 == 1;
            let valence = i32::from(tally.valence) + hydrogens.max(0);
            let room = usual_hydrogens(element, charge, valence);
            // Beside a double bond, the room is a hydrogen's unless the atom is hypervalent.
            tally.lacks_double = has(BondOrder::Aromatic)
                && room > 0
                && (!has(BondOrder::Double) || valence > usual_hydrogens(element, charge, 0));
            if hydrogens == Atom::USUAL {
                atom.hydrogens = room - i32::from(tally.lacks_double);
            }
            all_orders |= tally.orders;
        }
        match all_orders >> BondOrder::Aromatic as u8 & 1 {
            0 => Ok(()),
            _ => self.kekulize(budget),
        }
    }

    pub(crate) fn check_atoms(&self) -> Result<()> {
        let is_plain = |atom: &Atom| *atom == Atom::new(atom.element & 63);
        for (number, atom) in (1usize..).zip(self.atoms.iter()).filter(|own| !is_plain(own.1)) {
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
    fn kekulize(&mut self, budget: &mut Budget) -> Result<()> {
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
                self.tallies[link.atom as usize].lacks_double
                    && self.bonds[link.bond as usize].is(BondOrder::Aromatic)
            };
            self.links(atom).iter().filter(fits).map(|link| link.atom)
        };
        matching.reset(self.atoms.len())?;
        for atom in 0..self.atoms.len() as u32 {
            if self.tallies[atom as usize].lacks_double && matching.mate(atom).is_none() {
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
