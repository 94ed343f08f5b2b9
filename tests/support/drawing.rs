//! A molecule as arrays that a test can change and write in other ways.

use super::rng::Rng;
use super::stereo::{Element, HYDROGEN, KINDS, respelled};
use graphiso::{Atom, Bond, BondOrder, Molecule, Stereo};

#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub atoms: Vec<Atom>,
    pub bonds: Vec<Bond>,
    pub marks: Vec<Element>,
}

impl Drawing {
    pub fn of(molecule: &Molecule) -> Self {
        let mark = |mark: &Stereo| {
            let kind = KINDS[mark.kind as usize - 1];
            let entries = mark.centers[..kind.center_count()].iter().chain(&mark.ligands);
            let atoms = entries.take(kind.atom_count()).copied().collect();
            Element { kind, group: mark.group, atoms }
        };
        let marks = molecule.stereo().iter().map(mark).collect();
        Self { atoms: molecule.atoms().to_vec(), bonds: molecule.bonds().to_vec(), marks }
    }

    pub fn molecule(&self) -> Molecule {
        let stereo = |mark: &Element| {
            let mut own = Stereo { kind: mark.kind as i32, group: mark.group, ..Stereo::default() };
            let (centers, ligands) = mark.atoms.split_at(mark.kind.center_count());
            own.centers[..centers.len()].copy_from_slice(centers);
            own.ligands[..ligands.len()].copy_from_slice(ligands);
            own
        };
        Molecule::new(&self.atoms, &self.bonds, &Vec::from_iter(self.marks.iter().map(stereo)))
            .unwrap()
    }

    pub fn neighbors(&self, atom: i32) -> Vec<i32> {
        let own = self.bonds.iter().filter(|bond| bond.atoms.contains(&atom));
        own.map(|bond| bond.atoms[0] + bond.atoms[1] - atom).collect()
    }

    /// Its neighbours and its implicit hydrogens.
    pub fn ligands(&self, atom: i32) -> Vec<i32> {
        let hydrogens = vec![HYDROGEN; self.atoms[atom as usize].hydrogens as usize];
        [self.neighbors(atom), hydrogens].concat()
    }

    pub fn mirrored(&self) -> Self {
        Self { marks: self.marks.iter().map(Element::mirrored).collect(), ..self.clone() }
    }

    /// Makes atoms of the implicit hydrogens that are `chosen`.
    pub fn with_hydrogen_atoms(mut self, mut chosen: impl FnMut() -> bool) -> Self {
        for host in 0..self.atoms.len() {
            for _ in (0..self.atoms[host].hydrogens).filter(|_| chosen()) {
                let atom = self.atoms.len();
                self.atoms[host].hydrogens -= 1;
                self.atoms.push(Atom { element: 1, ..Atom::default() });
                self.bonds.push(Bond::new(host as u32, atom as u32, BondOrder::Single));
                for mark in &mut self.marks {
                    let (centers, ligands) = mark.atoms.split_at_mut(mark.kind.center_count());
                    let shares = ligands.chunks_mut(ligands.len() / centers.len()).zip(centers);
                    let own = shares.filter(|share| *share.1 == host as i32);
                    if let Some(place) = own.flat_map(|own| own.0).find(|at| **at == HYDROGEN) {
                        *place = atom as i32;
                    }
                }
            }
        }
        self
    }

    /// The same with atoms, bonds and marks in another order, and some groups in their other hand.
    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        let (images, mut copy) = (rng.permutation(self.atoms.len()), self.clone());
        images.iter().zip(&self.atoms).for_each(|(&image, &atom)| copy.atoms[image] = atom);
        for bond in &mut copy.bonds {
            bond.atoms = bond.atoms.map(|atom| images[atom as usize] as i32);
            if bond.order != BondOrder::Dative as i32 {
                rng.shuffle(&mut bond.atoms);
            }
        }
        rng.shuffle(&mut copy.bonds);
        let marks = self.marks.iter().map(|mark| mark.renamed(|atom| images[atom]));
        Self { marks: respelled(&Vec::from_iter(marks), rng), ..copy }
    }
}
