//! Sections 1 to 3: the coloured graph of a molecule, without its stereo.

use super::identity::Identity;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::chem::molecule::{Atom, Molecule};
use crate::graph::{Element, Graph, Stereo, StereoKind};
use crate::perm::Orbits;

/// What one hydrogen, one charge and one unit of mass add to a colour.
const HYDROGEN: i32 = 128;
const CHARGE: i32 = 2048;
const MASS: i32 = 65536;

/// What a loop stands for. The last two serve only to look for symmetries.
#[derive(Clone, Copy)]
pub(super) enum Tag {
    LargeCharge,
    Map,
    Label,
    SharedHydrogens,
    Site,
    Group,
}

/// A graph as a list of edges, which can hold loops.
#[derive(Default)]
pub(crate) struct EdgeList {
    pub edges: Buf<[u32; 2]>,
    pub colors: Buf<i32>,
}

impl EdgeList {
    pub(super) fn add_loop(&mut self, vertex: u32, tag: Tag, value: i32) -> Run {
        self.edges.push([vertex; 2])?;
        self.colors.push(8 * value + tag as i32)
    }

    pub fn add_bond(&mut self, edge: [u32; 2]) -> Run {
        self.edges.push(edge)?;
        self.colors.push(1)
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.edges.truncate(len);
        self.colors.truncate(len);
    }

    pub fn graph<'a>(&'a self, colors: &'a [i32]) -> Graph<'a> {
        let graph = Graph::from_edges(colors.len(), &self.edges).multigraph();
        graph.vertex_colors(colors).edge_colors(&self.colors)
    }
}

/// The atoms that are not folded away are its vertices, in their order.
#[derive(Default)]
pub(crate) struct Skeleton {
    pub identity: Identity,
    /// The atom of each vertex.
    pub atoms: Buf<u32>,
    /// The vertex of each atom, or [`Stereo::HYDROGEN`].
    pub vertices: Buf<i32>,
    /// For each vertex.
    pub hydrogens: Buf<u8>,
    pub colors: Buf<i32>,
    offsets: Buf<u32>,
    neighbors: Buf<u32>,
    /// The loops and then the bonds, or nothing if there is no loop.
    looped: EdgeList,
    sets: Orbits,
    sums: Buf<[i32; 2]>,
}

/// Whether an element gives up and takes protons.
pub(super) fn trades_protons(element: i32) -> bool {
    matches!(element, 7 | 8 | 16 | 34)
}

impl Skeleton {
    pub fn len(&self) -> usize {
        self.colors.len()
    }

    #[inline]
    pub fn neighbors(&self, vertex: u32) -> &[u32] {
        &self.neighbors
            [self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize]
    }

    #[inline]
    pub fn degree(&self, vertex: u32) -> usize {
        (self.offsets[vertex as usize + 1] - self.offsets[vertex as usize]) as usize
    }

    /// Its neighbours and its hydrogens.
    pub fn ligand_count(&self, vertex: u32) -> usize {
        self.degree(vertex) + usize::from(self.hydrogens[vertex as usize])
    }

    #[inline]
    pub fn element(&self, vertex: u32) -> i32 {
        self.colors[vertex as usize] & (HYDROGEN - 1)
    }

    /// The colours of a vertex once its hydrogens are vertices too, and of those hydrogens.
    pub fn unfolded_colors(&self, vertex: u32) -> [i32; 2] {
        let color = self.colors[vertex as usize];
        [color & !(CHARGE - HYDROGEN), 1 + (color & (MASS - CHARGE))]
    }

    /// One hand of a vertex that has three or four ligands: its neighbours in order, and the rest.
    pub fn tetrahedron(&self, vertex: u32) -> Element {
        let mut tuple = [vertex as i32, 0, 0, 0, 0, 0, 0];
        tuple[1..5].iter_mut().zip(self.ligands(vertex)).for_each(|(own, ligand)| *own = ligand);
        Element { tuple, kind: StereoKind::Tetrahedral, group: 0 }
    }

    /// The neighbours of a vertex, its hydrogens, and lone pairs without end.
    pub fn ligands(&self, vertex: u32) -> impl Iterator<Item = i32> {
        let hydrogens =
            std::iter::repeat_n(Stereo::HYDROGEN, self.hydrogens[vertex as usize].into());
        let neighbors = self.neighbors(vertex).iter().map(|&neighbor| neighbor as i32);
        neighbors.chain(hydrogens).chain(std::iter::repeat(Stereo::LONE_PAIR))
    }

    /// The mass number, the map and the R-group number of an atom, as far as they count.
    pub(super) fn labels(&self, atom: &Atom) -> [i32; 3] {
        let has = |flag| i32::from(self.identity.contains(flag));
        [
            atom.isotope * (1 - has(Identity::IGNORE_ISOTOPES)),
            atom.map * has(Identity::ATOM_MAPS),
            atom.label * has(Identity::R_LABELS),
        ]
    }

    pub fn graph(&self) -> Graph<'_> {
        match self.looped.edges.is_empty() {
            true => Graph::from_csr(&self.offsets, &self.neighbors).vertex_colors(&self.colors),
            false => self.looped.graph(&self.colors),
        }
    }

    fn bonds(&self) -> impl Iterator<Item = [u32; 2]> {
        let later =
            move |u: u32| self.neighbors(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]);
        (0..self.len() as u32).flat_map(later)
    }

    /// The loops and the bonds.
    pub fn list_edges(&self, list: &mut EdgeList) -> Run {
        list.edges.copy_from(&self.looped.edges)?;
        list.colors.copy_from(&self.looped.colors)?;
        match list.edges.is_empty() {
            true => self.bonds().try_for_each(|bond| list.add_bond(bond)),
            false => Ok(()),
        }
    }

    pub fn build(
        &mut self,
        molecule: &Molecule,
        identity: Identity,
        budget: &mut Budget,
    ) -> Result<()> {
        budget.spend(2 * (molecule.atoms.len() + molecule.bonds.len()))?;
        self.identity = identity;
        self.looped.truncate(0);
        self.fold(molecule)?;
        self.colors.resize(self.atoms.len(), 0)?;
        for vertex in 0..self.atoms.len() {
            let atom = &molecule.atoms[self.atoms[vertex] as usize];
            let [isotope, map, label] = self.labels(atom);
            self.colors[vertex] =
                atom.element + HYDROGEN * i32::from(self.hydrogens[vertex]) + MASS * isotope;
            if map | label != 0 {
                for (tag, value) in [(Tag::Map, map), (Tag::Label, label)] {
                    if value != 0 {
                        self.looped.add_loop(vertex as u32, tag, value)?;
                    }
                }
            }
        }
        if molecule.atoms.iter().any(|atom| atom.charge != 0) {
            self.add_charges(molecule)?;
        }
        if identity.contains(Identity::IGNORE_TAUTOMERS) {
            self.share_hydrogens()?;
        }
        if !self.looped.edges.is_empty() {
            let mut looped = std::mem::take(&mut self.looped);
            self.bonds().try_for_each(|bond| looped.add_bond(bond))?;
            self.looped = looped;
        }
        Ok(())
    }

    /// Numbers the vertices, lists their neighbours and counts their hydrogens.
    fn fold(&mut self, molecule: &Molecule) -> Result<()> {
        let n = molecule.atoms.len();
        if molecule.atoms.iter().all(|atom| atom.element != 1) {
            self.atoms.identity(n)?;
            self.vertices.assign(0..n as i32)?;
            self.hydrogens.assign(molecule.atoms.iter().map(|atom| atom.hydrogens as u8))?;
            let (starts, links) = molecule.all_links();
            self.offsets.copy_from(starts)?;
            return Ok(self.neighbors.assign(links.iter().map(|link| link.atom))?);
        }
        self.atoms.clear();
        self.vertices.clear();
        for atom in 0..n as u32 {
            let is_plain = |atom: u32| {
                let own = &molecule.atoms[atom as usize];
                (own.element, own.hydrogens, molecule.links(atom).len()) == (1, 0, 1)
                    && self.labels(own) == [0; 3]
            };
            // Of the two atoms of H2, the first stays.
            let folds = is_plain(atom)
                && molecule.neighbors(atom).any(|host| host < atom || !is_plain(host));
            self.vertices.push(if folds { Stereo::HYDROGEN } else { self.atoms.len() as i32 })?;
            if !folds {
                self.atoms.push(atom)?;
            }
        }
        self.hydrogens.clear();
        self.neighbors.clear();
        self.offsets.reset(1, 0)?;
        for &atom in self.atoms.iter() {
            let mut hydrogens = molecule.atoms[atom as usize].hydrogens;
            for neighbor in molecule.neighbors(atom) {
                match u32::try_from(self.vertices[neighbor as usize]) {
                    Ok(vertex) => self.neighbors.push(vertex)?,
                    Err(_) => hydrogens += 1,
                }
            }
            if hydrogens >= CHARGE / HYDROGEN {
                fail!(Size, "atom {} has more than 15 hydrogens", atom + 1);
            }
            self.hydrogens.push(hydrogens as u8)?;
            self.offsets.push(self.neighbors.len() as u32)?;
        }
        Ok(())
    }

    /// The vertex of an atom, or the one that it is folded into.
    pub fn host(&self, molecule: &Molecule, atom: u32) -> u32 {
        let host = u32::try_from(self.vertices[atom as usize]);
        host.unwrap_or_else(|_| self.vertices[molecule.links(atom)[0].atom as usize] as u32)
    }

    /// The hydrogen atoms that are folded into `atom`.
    pub fn folded(&self, molecule: &Molecule, atom: u32) -> impl Iterator<Item = u32> {
        molecule.neighbors(atom).filter(|&other| self.vertices[other as usize] == Stereo::HYDROGEN)
    }

    /// Makes `sets` the connected parts of the vertices that are `chosen`, and clears their `sums`.
    fn join(&mut self, chosen: impl Fn(&Self, u32) -> bool) -> Run {
        let mut sets = std::mem::take(&mut self.sets);
        sets.reset(self.len())?;
        for [u, v] in self.bonds().filter(|bond| bond.iter().all(|&end| chosen(self, end))) {
            sets.join(u, v);
        }
        self.sets = sets;
        self.sums.reset(self.colors.len(), [0; 2])
    }

    fn add_charges(&mut self, molecule: &Molecule) -> Run {
        self.join(|_, _| true)?;
        for (index, atom) in (0..).zip(molecule.atoms.iter()).filter(|pair| pair.1.charge != 0) {
            let host = self.host(molecule, index);
            self.sums[self.sets.find(host) as usize][0] += atom.charge;
        }
        for vertex in 0..self.len() as u32 {
            let [charge, _] = self.sums[self.sets.find(vertex) as usize];
            self.colors[vertex as usize] += CHARGE * charge.rem_euclid(32);
            if !(-16..16).contains(&charge) {
                self.looped.add_loop(vertex, Tag::LargeCharge, charge)?;
            }
        }
        Ok(())
    }

    /// Whether a vertex belongs to a conjugated system. No hydrogen that moves can change that.
    fn conjugates(&self, vertex: u32) -> bool {
        let is_ether = || matches!(*self.neighbors(vertex), [a, b] if [a, b].map(|at| self.element(at)) == [6; 2]);
        match self.element(vertex) {
            6 => self.ligand_count(vertex) < 4,
            7 | 15 => true,
            element => trades_protons(element) && !is_ether(),
        }
    }

    fn share_hydrogens(&mut self) -> Run {
        self.join(Self::conjugates)?;
        for pass in [0, 1] {
            for vertex in 0..self.len() as u32 {
                if !trades_protons(self.element(vertex)) {
                    continue;
                }
                let own = i32::from(self.hydrogens[vertex as usize]);
                let [holders, hydrogens] = &mut self.sums[self.sets.find(vertex) as usize];
                if pass == 0 {
                    (*holders, *hydrogens) = (*holders + 1, *hydrogens + own);
                } else if *holders > 1 && *hydrogens > 0 {
                    self.colors[vertex as usize] -= HYDROGEN * own;
                    self.looped.add_loop(vertex, Tag::SharedHydrogens, *hydrogens)?;
                }
            }
        }
        Ok(())
    }
}
