//! Section 4: the marks that chemistry makes void, whatever the rest of the molecule is.

use super::cages::Cages;
use super::identity::Identity;
use super::skeleton::{Skeleton, trades_protons};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::chem::molecule::{BondOrder, Link, Matching, Molecule, Rings};
use crate::graph::{Element, Stereo, StereoKind};

/// The least ring that holds a double bond either way.
const MIN_FREE_RING: usize = 8;

#[derive(Default)]
pub(crate) struct Lability {
    pub cages: Cages,
    rings: Rings,
    knows_rings: bool,
    /// Pairs the two ends of each double bond, if `is_paired`.
    matching: Matching,
    is_paired: bool,
    reached: Buf<bool>,
    queue: Buf<u32>,
}

/// Whether two ligands of one centre of `element` satisfy `test`.
fn any_pair(element: &Element, test: impl Fn(i32, i32) -> bool) -> bool {
    let ligands = &element.entries()[element.kind.center_count()..];
    let mut ends = ligands.chunks(ligands.len() / element.kind.center_count());
    ends.any(|own| (1..own.len()).any(|at| own[..at].iter().any(|&other| test(other, own[at]))))
}

/// Whether two ligands of one centre are terminal atoms that differ at most in their hydrogens, and
/// `test` holds for them.
fn any_terminals(
    molecule: &Molecule,
    skeleton: &Skeleton,
    element: &Element,
    test: impl Fn(u32, u32) -> bool,
) -> bool {
    let kind = |vertex: u32| {
        let atom = &molecule.atoms[skeleton.atoms[vertex as usize] as usize];
        (atom.element, skeleton.labels(atom))
    };
    let is_terminal = |ligand: i32| ligand >= 0 && skeleton.degree(ligand as u32) == 1;
    any_pair(element, |a, b| {
        is_terminal(a)
            && is_terminal(b)
            && kind(a as u32) == kind(b as u32)
            && test(a as u32, b as u32)
    })
}

fn has_two_forms(element: &Element) -> bool {
    matches!(element.kind, StereoKind::Tetrahedral | StereoKind::CisTrans | StereoKind::Axial)
}

/// Whether exchanging two plainly equal ligands undoes the mark.
pub(super) fn has_twins(molecule: &Molecule, skeleton: &Skeleton, element: &Element) -> bool {
    let hydrogens = |vertex: u32| skeleton.hydrogens[vertex as usize];
    has_two_forms(element)
        && (any_pair(element, |a, b| a == b)
            || any_terminals(molecule, skeleton, element, |a, b| hydrogens(a) == hydrogens(b)))
}

impl Lability {
    /// Forgets the last molecule.
    pub fn reset(&mut self) {
        (self.knows_rings, self.is_paired) = (false, false);
        self.reached.clear();
        self.cages.reset();
    }

    /// Whether inversion, or a proton that moves, takes one form of the mark to the other.
    pub fn is_labile(
        &mut self,
        molecule: &Molecule,
        skeleton: &Skeleton,
        element: &Element,
        budget: &mut Budget,
    ) -> Run<bool> {
        let hydrogens = |vertex: u32| skeleton.hydrogens[vertex as usize];
        let trade = |a, b| trades_protons(skeleton.element(a)) && hydrogens(a) != hydrogens(b);
        if has_two_forms(element) && any_terminals(molecule, skeleton, element, trade) {
            return Ok(true);
        }
        let is_hydrogen = |ligand: i32| {
            ligand == Stereo::HYDROGEN || ligand >= 0 && skeleton.element(ligand as u32) == 1
        };
        let is_slight = |&ligand: &i32| ligand == Stereo::LONE_PAIR || is_hydrogen(ligand);
        let [u, v] = [element.tuple[0] as u32, element.tuple[1] as u32];
        Ok(match (element.kind, skeleton.element(u)) {
            (StereoKind::Tetrahedral, 7) => {
                let ligands = &element.entries()[1..];
                let bonded = |a: i32, b: i32| {
                    a >= 0 && b >= 0 && skeleton.neighbors(a as u32).contains(&(b as u32))
                };
                match ligands.iter().filter(|ligand| is_slight(ligand)).count() {
                    0 => false,
                    1 => {
                        !any_pair(element, bonded)
                            && !self.cages.is_bridgehead(skeleton, u, budget)?
                    }
                    _ => true,
                }
            }
            (StereoKind::Tetrahedral, ..=10) => element.entries().contains(&Stereo::LONE_PAIR),
            (StereoKind::CisTrans | StereoKind::Axial, _) => {
                let is_loose = |end: u32, other: u32, ligands: &[i32]| {
                    let gives = |&next: &u32| {
                        next != end && trades_protons(skeleton.element(next)) && hydrogens(next) > 0
                    };
                    match element.kind {
                        _ if skeleton.element(end) != 7 => false,
                        _ if ligands.iter().all(is_slight) => true,
                        // Carbodiimides and ketenimines invert.
                        StereoKind::Axial => ligands.contains(&Stereo::LONE_PAIR),
                        // The hydrogen of an amidine moves to this nitrogen.
                        _ => {
                            skeleton.identity.contains(Identity::IGNORE_TAUTOMERS)
                                && skeleton.element(other) == 6
                                && skeleton.neighbors(other).iter().any(gives)
                        }
                    }
                };
                is_loose(u, v, &element.tuple[2..4]) || is_loose(v, u, &element.tuple[4..6])
            }
            _ => false,
        })
    }

    /// Whether the mark is of cis and trans on a bond that has no such choice.
    pub fn has_no_sides(
        &mut self,
        molecule: &Molecule,
        skeleton: &Skeleton,
        element: &Element,
        budget: &mut Budget,
    ) -> Run<bool> {
        if element.kind != StereoKind::CisTrans {
            return Ok(false);
        }
        let [u, v] = [0, 1].map(|at| skeleton.atoms[element.tuple[at] as usize]);
        let Some(&Link { bond, .. }) = molecule.links(u).iter().find(|link| link.atom == v) else {
            return Ok(false);
        };
        if !molecule.bonds[bond as usize].is(BondOrder::Double) {
            return Ok(true);
        }
        if !std::mem::replace(&mut self.knows_rings, true) {
            self.rings.find(molecule, budget)?;
        }
        Ok(self.rings.has(bond)
            && (self.is_in_small_ring(molecule, bond, budget)?
                || self.can_be_single(molecule, bond, budget)?))
    }

    fn is_in_small_ring(
        &mut self,
        molecule: &Molecule,
        bond: u32,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { rings, reached, queue, .. } = self;
        let [u, v] = molecule.bonds[bond as usize].atoms.map(|atom| atom as u32);
        reached.resize(molecule.atoms.len(), false)?;
        queue.reset(1, u)?;
        reached[u as usize] = true;
        let mut done = 0;
        for _ in 2..MIN_FREE_RING {
            for at in std::mem::replace(&mut done, queue.len())..done {
                for link in molecule
                    .links(queue[at])
                    .iter()
                    .filter(|link| link.bond != bond && rings.has(link.bond))
                {
                    budget.spend(1)?;
                    if !std::mem::replace(&mut reached[link.atom as usize], true) {
                        queue.push(link.atom)?;
                    }
                }
            }
        }
        let closes = reached[v as usize];
        queue.iter().for_each(|&atom| reached[atom as usize] = false);
        Ok(closes)
    }

    /// Whether the ends of the double bonds can be paired along bonds with none across this one.
    fn can_be_single(&mut self, molecule: &Molecule, bond: u32, budget: &mut Budget) -> Run<bool> {
        let Self { rings, matching, .. } = self;
        let bonds = &*molecule.bonds;
        if !std::mem::replace(&mut self.is_paired, true) {
            budget.spend(bonds.len())?;
            matching.reset(2 * bonds.len())?;
            (0..bonds.len() as u32).for_each(|bond| matching.pair(2 * bond, 2 * bond + 1));
        }
        let rings = &*rings;
        let links = move |atom: u32, least: i32| {
            let fits = move |link: &&Link| {
                rings.has(link.bond) && (least..=2).contains(&bonds[link.bond as usize].order)
            };
            molecule.links(atom).iter().filter(fits)
        };
        let ends_at = move |atom: u32| {
            links(atom, 2).map(move |link| {
                2 * link.bond + u32::from(bonds[link.bond as usize].atoms[1] == atom as i32)
            })
        };
        let across = move |end: u32| {
            let atom = bonds[end as usize / 2].atoms[end as usize % 2] as u32;
            links(atom, 1)
                .filter(move |link| link.bond != bond)
                .flat_map(move |link| ends_at(link.atom))
        };
        matching.part(2 * bond);
        let found = matching.augment(2 * bond, across, budget)?;
        matching.pair(2 * bond, 2 * bond + 1);
        self.is_paired = !found;
        Ok(found)
    }
}
