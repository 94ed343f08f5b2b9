//! From `@`, the slashes and the fields to stereo marks.

use super::notes::{Chirality, Claim, Notes};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::chem::molecule::{BondOrder, Link, Molecule};
use crate::chem::perceive::{AtomHint, DoubleBonds, Hints, perceive};
use crate::graph::{Stereo, StereoKind};

/// For each number of a shape, the written ligands in the order of its [`StereoKind`].
fn arrangements(kind: StereoKind) -> &'static [u8] {
    match kind {
        StereoKind::SquarePlanar => b"abcd acbd abdc",
        StereoKind::Bipyramidal => {
            b"abcde abdce abced abecd abdec abedc acdeb acedb bacde baced \
              badce baecd badec baedc cabde cabed dabce dacbe caebd cadbe"
        }
        StereoKind::Octahedral => {
            b"abcdef abedcf abcdfe abcedf abcfde abcefd abcfed abdcef abdcfe abecdf \
              abfcde abecfd abfced abdecf abdfce abfdce abefcd abfecd abdefc abdfec \
              abedfc abfdec abefdc abfedc acdefb acdfeb acedfb acfdeb acefdb acfedb"
        }
        _ => b"abcd abdc",
    }
}

/// The bond of no atom.
const NO_BOND: u32 = u32::MAX;

/// Adds every mark that the text gives.
pub(super) fn add(
    molecule: &mut Molecule,
    notes: &mut Notes,
    chiral_flag: bool,
    budget: &mut Budget,
) -> Result<()> {
    sort(&mut notes.claims, budget)?;
    for &(atom, chirality) in notes.chiralities.iter() {
        if let Some(mark) = (Text { molecule, notes }).at_atom(atom, chirality)? {
            molecule.stereo.push(mark)?;
        }
    }
    if notes.has_slopes || !notes.claims.is_empty() {
        for atom in 0..molecule.atoms.len() as u32 {
            for at in 0..molecule.links(atom).len() {
                let link = molecule.links(atom)[at];
                if molecule.bonds[link.bond as usize].is(BondOrder::Double)
                    && let Some(mark) = (Text { molecule, notes }).at_double_bond(atom, link)?
                {
                    molecule.stereo.push(mark)?;
                }
            }
        }
    }
    if !molecule.points.is_empty() || notes.has_wedges {
        let text = Text { molecule, notes };
        let mut atoms = Buf::default();
        atoms.extend(
            (0..molecule.atoms.len() as u32)
                .map(|atom| AtomHint { group: text.group(atom).unwrap_or(0), parity: 0 }),
        )?;
        perceive(
            molecule,
            Hints { atoms: &atoms, double_bonds: DoubleBonds::Nothing, claims_space: false },
            budget,
        )?;
    }
    let is_wavy = |&atom: &i32| notes.claims.binary_search(&Claim::Wavy(atom as u32)).is_ok();
    molecule.stereo.retain(|mark| {
        let count = StereoKind::from_number(mark.kind).map_or(0, StereoKind::center_count);
        !mark.centers[..count].iter().any(is_wavy)
    });
    let has_groups = matches!(notes.claims.first(), Some(Claim::Group(..)));
    if chiral_flag && notes.is_relative && !has_groups {
        molecule.stereo.iter_mut().for_each(|mark| mark.group = 1);
    }
    Ok(())
}

struct Text<'a> {
    molecule: &'a Molecule,
    notes: &'a Notes,
}

impl Text<'_> {
    /// The first claim that is not less than `least`. An empty copy would have bytes that valgrind reports.
    fn claim(&self, least: Claim) -> Option<&Claim> {
        self.notes.claims.get(self.notes.claims.partition_point(|&claim| claim < least))
    }

    fn group(&self, atom: u32) -> Option<i32> {
        match self.claim(Claim::Group(atom, i32::MIN)) {
            Some(&Claim::Group(own, group)) if own == atom => Some(group),
            _ => None,
        }
    }

    /// Which end of its bond `atom` is.
    fn end(&self, atom: u32, link: &Link) -> usize {
        usize::from(self.molecule.bonds[link.bond as usize].atoms[0] != atom as i32)
    }

    /// The `count` ligands of an atom, but for that along `skipped`, in the order written. Hydrogens
    /// and then empty places follow the atom before. `None` if there are more.
    fn ligands(&self, atom: u32, skipped: u32, count: usize) -> Option<[i32; 6]> {
        let links = self.molecule.links(atom).iter().filter(|link| link.bond != skipped);
        let place = |link: &Link| self.notes.bonds[link.bond as usize].places[self.end(atom, link)];
        let hydrogens = self.molecule.atoms[atom as usize].hydrogens as usize;
        let mut written = links
            .map(|link| (2 * place(link), link.atom as i32))
            .chain(std::iter::repeat_n((1, Stereo::HYDROGEN), hydrogens));
        let mut ligands = [(1, Stereo::LONE_PAIR); 6];
        ligands[..count].iter_mut().zip(&mut written).for_each(|(own, ligand)| *own = ligand);
        ligands[..count].sort_unstable_by_key(|&(place, ligand)| (place, -ligand));
        written.next().is_none().then(|| ligands.map(|ligand| ligand.1))
    }

    fn at_atom(&self, atom: u32, Chirality { kind, number }: Chirality) -> Result<Option<Stereo>> {
        let links = self.molecule.links(atom);
        let count = links.len() + self.molecule.atoms[atom as usize].hydrogens as usize;
        let kind = kind.unwrap_or(match count {
            2 if self.molecule.is_cumulated(atom) => StereoKind::Axial,
            5 => StereoKind::Bipyramidal,
            6 => StereoKind::Octahedral,
            _ => StereoKind::Tetrahedral,
        });
        let found = match kind {
            StereoKind::Axial => self.axis(atom),
            _ => self
                .ligands(atom, NO_BOND, kind.ligand_count())
                .map(|found| ([atom as i32; 2], found)),
        };
        let Some((centers, written)) = found else {
            fail!(Parse, "the '@' of atom {} does not fit its bonds", atom + 1);
        };
        let order = &arrangements(kind)[(number - 1) * (kind.ligand_count() + 1)..];
        let mut mark = Stereo::new(kind, &centers, &written);
        for (ligand, letter) in mark.ligands.iter_mut().zip(&order[..kind.ligand_count()]) {
            *ligand = written[usize::from(letter - b'a')];
        }
        let group =
            [atom as i32, centers[0], centers[1]].into_iter().find_map(|at| self.group(at as u32));
        Ok(Some(mark.in_group(group.unwrap_or(0))))
    }

    /// The ends and the ligands of the cumulene whose middle atom is `atom`.
    fn axis(&self, atom: u32) -> Option<([i32; 2], [i32; 6])> {
        let (&[left, right], true) = (self.molecule.links(atom), self.molecule.is_cumulated(atom))
        else {
            return None;
        };
        let [(u, left), (v, right)] = [left, right].map(|link| self.molecule.cumulene_end(link));
        let (near, far) = (self.ligands(u.atom, u.bond, 2)?, self.ligands(v.atom, v.bond, 2)?);
        let is_sound = left == right && u.atom != v.atom && !near[..2].contains(&(v.atom as i32));
        is_sound
            .then_some(([u.atom as i32, v.atom as i32], [near[0], near[1], far[0], far[1], 0, 0]))
    }

    /// The mark of the double bond or the cumulene that leaves `atom` by `link`, at its first end.
    fn at_double_bond(&self, atom: u32, link: Link) -> Result<Option<Stereo>> {
        if self.molecule.is_cumulated(atom) {
            return Ok(None);
        }
        let (last, count) = self.molecule.cumulene_end(link);
        let claimed = match self.claim(Claim::Cis(link.bond, None)) {
            Some(&Claim::Cis(bond, cis)) if bond == link.bond => Some(cis),
            _ => None,
        };
        if last.atom <= atom || count % 2 == 0 || claimed == Some(None) {
            return Ok(None);
        }
        let ends = [(atom, link.bond), (last.atom, last.bond)];
        let [Some(near), Some(far)] = ends.map(|(atom, bond)| self.ligands(atom, bond, 2)) else {
            return Ok(None);
        };
        let sides = [(atom, near), (last.atom, far)].map(|(atom, own)| self.sides(atom, own));
        let is_cis = match (sides, claimed.flatten()) {
            ([[0, 0], _] | [_, [0, 0]], None) => return Ok(None),
            ([[0, 0], _] | [_, [0, 0]], Some(is_cis)) => {
                let leads = |own: [i32; 6]| (own[0] as u32) < own[1] as u32;
                is_cis == (leads(near) == leads(far))
            }
            ([[a, b], [c, d]], _) if a == b || c == d => {
                let atom = if a == b { atom } else { last.atom } + 1;
                fail!(
                    Parse,
                    "the slashes put both neighbours of atom {atom} on one side of its double bond"
                )
            }
            ([[a, b], [c, d]], _) => (a > b) == (c > d),
        };
        let ligands = [near[0], near[1], far[usize::from(!is_cis)], far[usize::from(is_cis)]];
        let is_ring_of_three = ligands.contains(&(last.atom as i32));
        let centers = [atom as i32, last.atom as i32];
        Ok((!is_ring_of_three).then(|| Stereo::new(StereoKind::CisTrans, &centers, &ligands)))
    }

    /// For each of two ligands, 1 if it lies above `atom`, -1 if below, and 0 if nothing says.
    fn sides(&self, atom: u32, ligands: [i32; 6]) -> [i8; 2] {
        [ligands[0], ligands[1]].map(|ligand| {
            let link = self.molecule.links(atom).iter().find(|link| link.atom as i32 == ligand);
            link.map_or(0, |link| {
                self.notes.bonds[link.bond as usize].slope * [1, -1][self.end(atom, link)]
            })
        })
    }
}
