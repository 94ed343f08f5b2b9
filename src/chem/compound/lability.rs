//! Section 4: the marks that chemistry makes void, whatever the rest of the molecule is.

use super::cages::Cages;
use super::identity::Identity;
use super::ring_bonds::RingBonds;
use super::skeleton::{Skeleton, trades_protons};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::chem::molecule::{BondOrder, Link, Molecule, p_block};
use crate::graph::{Element, Stereo, StereoKind};

#[derive(Default)]
pub(crate) struct Lability {
    pub cages: Cages,
    ring_bonds: RingBonds,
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

fn accepts_pairs(element: i32) -> bool {
    element > 1 && p_block(element).is_none_or(|(_, electrons)| electrons == 3)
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
        self.ring_bonds.reset();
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
                // An amine that has given its lone pair to a metal cannot lose it as it would a proton.
                let is_acceptor = |&at: &i32| at >= 0 && accepts_pairs(skeleton.element(at as u32));
                match ligands.iter().filter(|ligand| is_slight(ligand)).count() {
                    0 => false,
                    1 => {
                        !any_pair(element, bonded)
                            && (ligands.contains(&Stereo::LONE_PAIR)
                                || !ligands.iter().any(is_acceptor))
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
        self.ring_bonds.has_no_sides(molecule, bond, budget)
    }
}
