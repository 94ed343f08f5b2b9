//! From RDKit's tags, labels and slashes to stereo marks.

use super::mol::{Label, Mol, refusal};
use crate::arrays::push;
use crate::call::Outcome;
use graphiso::{Bond, BondOrder, Molecule, Stereo, StereoKind};
use std::collections::HashMap;

/// The marks of `mol`, whose atoms and bonds are those of `molecule`.
pub fn find(mol: &Mol, molecule: &Molecule) -> Outcome<Vec<Stereo>> {
    let (mut marks, sites) = (Vec::new(), Sites { mol, molecule });
    let mut add = |mark: Option<Stereo>, group: Option<&i32>| {
        mark.map_or(Ok(()), |mark| push(&mut marks, mark.in_group(*group.unwrap_or(&0))))
    };
    for &[atom, tag, number] in &mol.tags {
        add(sites.at_atom(atom, tag, number)?, mol.groups[0].get(atom as usize))?;
    }
    for label in &mol.labels {
        add(sites.at_bond(label), mol.groups[1].get(label.bond))?;
    }
    if !mol.slopes.is_empty() {
        sites.by_slashes().try_for_each(|mark| add(Some(mark), None))?;
    }
    Ok(marks)
}

struct Sites<'a> {
    mol: &'a Mol,
    molecule: &'a Molecule,
}

impl Sites<'_> {
    /// The `count` ligands of an atom, in the order to which RDKit refers: the neighbours that are
    /// `wanted` by their bonds, hydrogens, and then empty places. `None` if there are more.
    fn ligands(&self, atom: i32, count: usize, wanted: impl Fn(i32) -> bool) -> Option<[i32; 6]> {
        let hydrogens = self.mol.atoms[atom as usize].hydrogens as usize;
        let neighbors = self.molecule.neighbors(atom as u32).map(|neighbor| neighbor as i32);
        let mut found = neighbors
            .filter(|&neighbor| wanted(neighbor))
            .chain(std::iter::repeat_n(Stereo::HYDROGEN, hydrogens));
        let mut ligands = [Stereo::LONE_PAIR; 6];
        ligands[..count].iter_mut().zip(&mut found).for_each(|(place, ligand)| *place = ligand);
        found.next().is_none().then_some(ligands)
    }

    fn at_atom(&self, atom: i32, tag: i32, number: i32) -> Outcome<Option<Stereo>> {
        let (shape, count) = match (tag, number) {
            (1 | 2 | 5, _) if self.is_cumulated(atom) => {
                let what =
                    "is an allene, whose mark RDKit gives no meaning; use Molecule.from_smiles";
                return Err(refusal("atom", atom, what).into());
            }
            (1 | 2, _) => return Ok(self.tetrahedral(atom, tag == 2)),
            (4, 1 | 2) => return Ok(self.tetrahedral(atom, number == 1)),
            (6, 1..) => ("SP", 4),
            (7, 1..) => ("TB", 5),
            (8, 1..) => ("OH", 6),
            _ => return Ok(None),
        };
        // The numbers are those of SMILES, so its reader knows where each ligand goes.
        let model = Molecule::from_smiles(&format!("[*@{shape}{number}]{}", "(*)".repeat(count)))?;
        let found = self.ligands(atom, count, |_| true).zip(model.stereo().first().copied());
        Ok(found.map(|(ligands, mut mark)| {
            mark.centers[0] = atom;
            mark.ligands[..count].iter_mut().for_each(|at| *at = ligands[*at as usize - 1]);
            mark
        }))
    }

    fn tetrahedral(&self, atom: i32, is_anticlockwise: bool) -> Option<Stereo> {
        // On an atom with too many neighbours, RDKit leaves out the bonds that use none of its valence.
        let is_weak = |neighbor| {
            self.mol.bonds.iter().any(|bond| match bond.atoms {
                ends if ends == [atom, neighbor] => {
                    is(bond, BondOrder::Dative) || is(bond, BondOrder::Zero)
                }
                ends => ends == [neighbor, atom] && is(bond, BondOrder::Zero),
            })
        };
        let all = self.ligands(atom, 4, |_| true);
        let mut ligands = all.or_else(|| self.ligands(atom, 4, |neighbor| !is_weak(neighbor)))?;
        if !is_anticlockwise {
            ligands.swap(0, 1);
        }
        Some(Stereo::new(StereoKind::Tetrahedral, &[atom], &ligands))
    }

    fn at_bond(&self, label: &Label) -> Option<Stereo> {
        let [u, v] = self.mol.bonds[label.bond].atoms;
        let ends = [[u, v], [v, u]];
        match label.stereo {
            // Z, E, cis and trans.
            2..=5 => {
                self.between(StereoKind::CisTrans, ends, label.neighbors, label.stereo % 2 == 0)
            }
            // The hand of an atropisomer refers to the lowest neighbour at each end.
            6 | 7 => {
                let firsts = ends.map(|[atom, inner]| {
                    let neighbors = self.molecule.neighbors(atom as u32).map(|each| each as i32);
                    neighbors.filter(|&neighbor| neighbor != inner).min()
                });
                self.between(StereoKind::Axial, ends, [firsts[0]?, firsts[1]?], label.stereo == 6)
            }
            _ => None,
        }
    }

    /// The mark between two ends, each an atom and its neighbour towards the other. Its ligands lead
    /// with `firsts`, or else it is the opposite mark.
    fn between(
        &self,
        kind: StereoKind,
        ends: [[i32; 2]; 2],
        firsts: [i32; 2],
        leads: bool,
    ) -> Option<Stereo> {
        let [near, far] = [0, 1].map(|side| {
            let ([atom, inner], first) = (ends[side], firsts[side]);
            let [a, b, ..] = self.ligands(atom, 2, |neighbor| neighbor != inner)?;
            [[a, b], [b, a]].into_iter().find(|pair| pair[0] == first && first >= 0)
        });
        let ([a, b], [c, d], centers) = (near?, far?, ends.map(|end| end[0]));
        let ligands = if leads { [a, b, c, d] } else { [b, a, c, d] };
        let is_ring_of_one_bond = ligands.iter().any(|ligand| centers.contains(ligand));
        (!is_ring_of_one_bond).then(|| Stereo::new(kind, &centers, &ligands))
    }

    fn is_cumulated(&self, atom: i32) -> bool {
        let is_own_double =
            |bond: &&Bond| bond.atoms.contains(&atom) && is(bond, BondOrder::Double);
        self.molecule.neighbors(atom as u32).len() == 2
            && self.mol.atoms[atom as usize].hydrogens == 0
            && self.mol.bonds.iter().filter(is_own_double).count() == 2
    }

    /// The marks that slashes give to double bonds and cumulenes without a label.
    fn by_slashes(&self) -> impl Iterator<Item = Stereo> {
        let (mut slashes, mut doubles) = (HashMap::new(), HashMap::<i32, Vec<i32>>::new());
        for (index, bond) in self.mol.bonds.iter().enumerate() {
            let (slope, [u, v]) = (self.mol.slopes.get(index).copied().unwrap_or(0), bond.atoms);
            let is_open = is(bond, BondOrder::Double)
                && self.mol.labels.binary_search_by_key(&index, |label| label.bond).is_err();
            for (atom, neighbor, slope) in [(u, v, slope), (v, u, -slope)] {
                if is_open {
                    doubles.entry(atom).or_default().push(neighbor);
                } else if slope != 0 {
                    slashes.insert(atom, (neighbor, slope));
                }
            }
        }
        (0..self.mol.atoms.len() as i32).filter_map(move |atom| {
            let (&(first, slope), &[next]) = (slashes.get(&atom)?, &**doubles.get(&atom)?) else {
                return None;
            };
            let (mut inner, mut far, mut is_odd) = (atom, next, true);
            while let &[a, b] = &*doubles[&far] {
                (inner, far, is_odd) = (far, if a == inner { b } else { a }, !is_odd);
            }
            let &(last, far_slope) = slashes.get(&far).filter(|_| is_odd && atom < far)?;
            let ends = [[atom, next], [far, inner]];
            self.between(StereoKind::CisTrans, ends, [first, last], slope == far_slope)
        })
    }
}

fn is(bond: &Bond, order: BondOrder) -> bool {
    bond.order == order as i32
}
