//! A shape for each atom and double bond that has no mark, by counting its electron pairs.
//!
//! Where the choice makes no isomer, any will do. Where it does, ligands are taken by their orbits
//! and ranks, so that the isomer does not depend on the drawing, and like centres get like hands.

use super::polyhedra::Polyhedra;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{sort, sort_by};
use crate::chem::compound::{Compound, Lability, Skeleton};
use crate::chem::molecule::{BondOrder, Link, Molecule, p_block};
use crate::graph::{Element, StereoKind};

pub(super) struct Shapes<'a> {
    molecule: &'a Molecule,
    skeleton: &'a Skeleton,
    /// For each vertex, the least rank in its orbit and its own.
    priorities: Buf<[u32; 2]>,
    is_shaped: Buf<bool>,
    /// The marks that chemistry leaves, by their centres.
    drawn: Buf<Element>,
    pub elements: Buf<Element>,
    /// Whether some shape is a guess, or is unknown.
    pub is_unsure: bool,
}

impl<'a> Shapes<'a> {
    /// Starts from the marks that count, and from the polyhedra that were drawn, which tell a shape.
    pub fn new(
        molecule: &'a Molecule,
        skeleton: &'a Skeleton,
        compound: &Compound,
        [ranks, orbits]: [&[u32]; 2],
    ) -> Run<Self> {
        let mut priorities = Buf::filled(ranks.len(), [u32::MAX; 2])?;
        for (&rank, &orbit) in ranks.iter().zip(orbits) {
            priorities[orbit as usize][0] = priorities[orbit as usize][0].min(rank);
        }
        for (vertex, (&rank, &orbit)) in ranks.iter().zip(orbits).enumerate() {
            priorities[vertex] = [priorities[orbit as usize][0], rank];
        }
        let is_shaped = Buf::filled(ranks.len(), false)?;
        let mut drawn = Buf::default();
        drawn.extend(compound.drawn())?;
        let mut shapes = Self {
            drawn,
            molecule,
            skeleton,
            priorities,
            is_shaped,
            elements: Buf::default(),
            is_unsure: false,
        };
        compound.elements().try_for_each(|element| shapes.add(element))?;
        for element in compound.drawn().filter(|element| element.kind > StereoKind::Axial) {
            if !shapes.is_shaped[element.tuple[0] as usize] {
                shapes.add(element)?;
            }
        }
        Ok(shapes)
    }

    fn add(&mut self, element: Element) -> Run {
        self.is_shaped[element.tuple[0] as usize] |= element.kind.center_count() == 1;
        self.is_unsure |= element.group != 0;
        self.elements.push(Element { group: 0, ..element })
    }

    /// The first `N` ligands of a vertex but `skipped`, by priority.
    fn ligands<const N: usize>(&self, vertex: u32, skipped: Option<u32>) -> [i32; N] {
        let mut all =
            self.skeleton.ligands(vertex).filter(|&ligand| Some(ligand as u32) != skipped);
        let mut ligands = [0; N].map(|_| all.next().unwrap_or_default());
        ligands.sort_unstable_by_key(|&ligand| {
            self.priorities
                .get(ligand as usize)
                .copied()
                .unwrap_or([u32::MAX, ligand.unsigned_abs()])
        });
        ligands
    }

    /// The lone pairs of an atom that take a place of their own.
    fn lone_pairs(&self, vertex: u32) -> usize {
        let Self { molecule, skeleton, .. } = self;
        let (index, count) = (skeleton.atoms[vertex as usize], skeleton.ligand_count(vertex));
        let atom = &molecule.atoms[index as usize];
        let Some((period, electrons)) = p_block(atom.element) else { return 0 };
        let bond = |link: &Link| molecule.bonds[link.bond as usize];
        let spent =
            molecule.links(index).iter().map(bond).map(|bond| match bond.is(BondOrder::Dative) {
                true => 2 - 2 * bond.valence_at(index),
                false => bond.valence_at(index),
            });
        let pairs =
            (electrons - atom.charge - atom.hydrogens - spent.sum::<i32>()).max(0) as usize / 2;
        let is_unsaturated =
            |atom| molecule.links(atom).iter().any(|link| matches!(bond(link).order, 2 | 3));
        // Amides and anilines are flat.
        if period == 2 && (count > 3 || molecule.neighbors(index).any(is_unsaturated)) {
            0
        } else {
            pairs
        }
    }

    fn shape(&mut self, vertex: u32) -> Option<Element> {
        let (skeleton, count) = (self.skeleton, self.skeleton.ligand_count(vertex));
        let around = skeleton.neighbors(vertex);
        let is_cluster = || {
            around
                .iter()
                .any(|&next| skeleton.neighbors(next).iter().any(|far| around.contains(far)))
        };
        self.is_unsure |= matches!(count, 4 | 5) && p_block(skeleton.element(vertex)).is_none();
        let (kind, order) = match count + self.lone_pairs(vertex) {
            places if count < 3 || places == 3 => return None,
            4 => (StereoKind::Tetrahedral, [0, 1, 2, 3, 4, 5]),
            // Lone pairs come last, and lie in the equator or across from each other.
            5 if !is_cluster() => (StereoKind::Bipyramidal, [0, 2, 3, 4, 1, 5]),
            6 if !is_cluster() => (StereoKind::Octahedral, [4, 0, 1, 2, 3, 5]),
            _ => {
                self.is_unsure = true;
                return None;
            }
        };
        let (ligands, mut tuple) =
            (self.ligands::<6>(vertex, None), [vertex as i32, 0, 0, 0, 0, 0, 0]);
        (0..kind.ligand_count()).for_each(|at| tuple[at + 1] = ligands[order[at]]);
        Some(Element { tuple, kind, group: 0 })
    }

    /// Shapes the atoms. Returns how many of the elements, from the first on, are as rigid as a cage.
    pub fn shape_atoms(&mut self, lability: &mut Lability, budget: &mut Budget) -> Run<usize> {
        let (skeleton, mut order) = (self.skeleton, Buf::default());
        order.identity(skeleton.len())?;
        sort_by(&mut order, budget, |&a, &b| {
            self.priorities[a as usize].cmp(&self.priorities[b as usize])
        })?;
        let mut polyhedra = Polyhedra::new(skeleton, budget)?;
        for &vertex in order.iter() {
            if polyhedra.explore(skeleton, vertex, budget)? {
                self.add_rigid(&polyhedra.members)?;
            }
        }
        for &vertex in order.iter() {
            if lability.cages.explore(skeleton, vertex, budget)? {
                self.add_rigid(&lability.cages.members)?;
            }
        }
        let rigid = self.elements.len();
        for vertex in 0..skeleton.len() as u32 {
            budget.spend(32)?;
            if !self.is_shaped[vertex as usize] {
                self.shape(vertex).map_or(Ok(()), |element| self.add(element))?;
            }
        }
        Ok(rigid)
    }

    /// Adds tetrahedra that only turn into their mirror images together, unless one has a mark that
    /// counts. An idle mark chooses their hand.
    fn add_rigid(&mut self, members: &[Element]) -> Run {
        if members.iter().any(|member| self.is_shaped[member.tuple[0] as usize]) {
            return Ok(());
        }
        let mut wanted = members[0];
        wanted.tuple[1..5].copy_from_slice(&self.ligands::<4>(members[0].tuple[0] as u32, None));
        let drawn = members.iter().find_map(|member| {
            let at = self.drawn.binary_search_by_key(&member.site(), Element::site).ok()?;
            Some((*member, self.drawn[at]))
        });
        let (member, wanted) = drawn.unwrap_or((members[0], wanted));
        let agrees = wanted.normal().tuple == member.normal().tuple;
        members
            .iter()
            .try_for_each(|&member| self.add(if agrees { member } else { member.mirrored() }))
    }

    /// The element of the bond, or of the cumulene, that leaves `vertex` by `link`, if both ends are flat.
    fn between(&self, vertex: u32, link: Link) -> Option<Element> {
        let Self { molecule, skeleton, .. } = self;
        let is_double = molecule.bonds[link.bond as usize].is(BondOrder::Double);
        let (last, count) = if is_double { molecule.cumulene_end(link) } else { (link, 1) };
        let before_last =
            molecule.bonds[last.bond as usize].atoms.iter().sum::<i32>() as u32 - last.atom;
        let [end, first, before_last] =
            [last.atom, link.atom, before_last].map(|atom| skeleton.vertices[atom as usize] as u32);
        let is_flat = |end: u32| match skeleton.ligand_count(end) {
            2 => !molecule.is_cumulated(skeleton.atoms[end as usize]),
            count => count == 3 && !self.is_shaped[end as usize],
        };
        if end as i32 <= vertex as i32 || !is_flat(vertex) || !is_flat(end) {
            return None;
        }
        let ([a, b], [c, d]) =
            (self.ligands(vertex, Some(first)), self.ligands(end, Some(before_last)));
        let kind = if count % 2 == 1 { StereoKind::CisTrans } else { StereoKind::Axial };
        let tuple = [vertex as i32, end as i32, a, b, c, d, 0];
        (![a, b].contains(&tuple[1])).then_some(Element { tuple, kind, group: 0 })
    }

    /// Shapes the double bonds, and the single ones that resonance makes their equals, as in guanidinium.
    pub fn shape_bonds(&mut self, lability: &mut Lability, budget: &mut Budget) -> Run {
        let (molecule, skeleton) = (self.molecule, self.skeleton);
        let (mut marked, mut found) = (Buf::default(), Buf::default());
        marked.extend(self.elements.iter().map(Element::site))?;
        sort(&mut marked, budget)?;
        for (vertex, &atom) in (0..).zip(skeleton.atoms.iter()) {
            for &link in molecule.links(atom) {
                budget.spend(16)?;
                if let Some(element) = self.between(vertex, link) {
                    let [u, v] = [0, 1].map(|at| self.priorities[element.tuple[at] as usize][0]);
                    let turns = lability.has_no_sides(molecule, skeleton, &element, budget)?;
                    found.push((([u.min(v), u.max(v)], element.kind), turns, element))?;
                }
            }
        }
        sort(&mut found, budget)?;
        for alike in found.chunk_by(|a, b| a.0 == b.0).filter(|alike| !alike[0].1) {
            let unmarked = alike
                .iter()
                .map(|own| own.2)
                .filter(|own| marked.binary_search(&own.site()).is_err());
            { unmarked }.try_for_each(|element| self.add(element))?;
        }
        Ok(())
    }
}
