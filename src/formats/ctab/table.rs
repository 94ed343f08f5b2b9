//! What both versions say of a molecule, and the molecule that it makes.

use super::lines::Line;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::chem::molecule::valence::usual_hydrogens;
use crate::chem::molecule::{Atom, Bond, BondOrder, Molecule};
use crate::chem::perceive::AtomHint;
use crate::chem::rmsd::Point;
use crate::formats::input::on_line;

/// The order of a bond of type 8, until an S-group says that it is dative.
pub(super) const ANY_ORDER: i32 = 0;

/// What decides an atom's hydrogens, if its usual valence does not.
#[derive(Clone, Copy, Default)]
pub(super) struct Valence {
    /// 1 singlet, 2 doublet, 3 triplet.
    pub radical: i32,
    pub total: Option<i32>,
}

#[derive(Default)]
pub(super) struct Notes {
    pub valences: Buf<Valence>,
    pub hints: Buf<AtomHint>,
    /// The dummy atom of a haptic bond and one of the atoms that it stands for.
    pub haptic: Buf<[i32; 2]>,
    /// The group of the marks that are in no collection.
    pub usual_group: i32,
}

pub(super) struct Table<'a> {
    pub molecule: &'a mut Molecule,
    pub notes: &'a mut Notes,
}

impl<'a> Table<'a> {
    pub fn new(molecule: &'a mut Molecule, notes: &'a mut Notes) -> Self {
        molecule.clear();
        notes.valences.clear();
        notes.hints.clear();
        notes.haptic.clear();
        notes.usual_group = 0;
        Self { molecule, notes }
    }

    pub fn add_atom(&mut self, atom: Atom, point: Point, valence: Valence, parity: i32) -> Run {
        self.molecule.atoms.push(atom)?;
        self.molecule.points.push(point)?;
        self.notes.valences.push(valence)?;
        self.notes.hints.push(AtomHint { group: self.notes.usual_group, parity })
    }

    pub fn add_bond(&mut self, ends: [usize; 2], kind: i32, wedge: i32, line: &Line) -> Result<()> {
        let order = match kind {
            1..=4 => kind,
            5..=7 => return Err(line.refusal(format_args!("the query bond of type {kind}"))),
            8 => ANY_ORDER,
            9 => BondOrder::Dative as i32,
            0 | 10 => BondOrder::Zero as i32,
            _ => return Err(line.fault(format_args!("there is no bond type {kind}"))),
        };
        Ok(self.molecule.bonds.push(Bond { atoms: ends.map(|end| end as i32), order, wedge })?)
    }

    /// Counts the hydrogens, and checks all. `line` is the first of the record.
    pub fn finish(&mut self, line: &Line, budget: &mut Budget) -> Result<()> {
        if self.molecule.atoms.is_empty() {
            return Err(line.refusal(format_args!("a record without atoms")));
        } else if self.molecule.bonds.iter().any(|bond| bond.order == ANY_ORDER) {
            return Err(line.refusal(format_args!("the query bond of type 8")));
        } else if !self.notes.haptic.is_empty() {
            self.expand_haptic_bonds(line, budget)?;
        }
        self.molecule.finish(budget).map_err(|error| on_line(error, line.number))?;
        for (index, valence) in (0..).zip(self.notes.valences.iter()) {
            let (atom, bonded) =
                (self.molecule.atoms[index as usize], self.molecule.valence(index));
            self.molecule.atoms[index as usize].hydrogens = match *valence {
                Valence { total: Some(total), .. } => (total - bonded).max(0),
                Valence { radical: 0, .. } => continue,
                Valence { radical, .. } => {
                    let unpaired = if radical == 2 { 1 } else { 2 };
                    usual_hydrogens(atom.element, atom.charge, bonded + unpaired)
                }
            };
        }
        if let [first, rest @ ..] = &*self.molecule.points
            && !rest.is_empty()
            && rest.iter().all(|point| point == first)
        {
            self.molecule.points.clear();
        }
        Ok(())
    }

    /// Replaces each dummy atom by dative bonds from the atoms that it stands for.
    fn expand_haptic_bonds(&mut self, line: &Line, budget: &mut Budget) -> Result<()> {
        let Self { molecule, notes } = self;
        molecule.link(budget).map_err(|error| on_line(error, line.number))?;
        let mut numbers = Buf::filled(molecule.atoms.len(), 0)?;
        for &[dummy, member] in notes.haptic.iter() {
            budget.spend(8)?;
            let &[metal] = molecule.links(dummy as u32) else {
                return Err(line.refusal(format_args!("a haptic bond that shares its dummy atom")));
            };
            let mut bonds = molecule.links(metal.atom).iter();
            if bonds.any(|link| molecule.bonds[link.bond as usize].wedge != 0) {
                return Err(line.refusal(format_args!("a wedge at a metal with a haptic bond")));
            }
            let charge = std::mem::take(&mut molecule.atoms[dummy as usize].charge);
            let own = &mut molecule.atoms[metal.atom as usize].charge;
            *own = own.saturating_add(charge);
            molecule.bonds.push(Bond::new(member as u32, metal.atom, BondOrder::Dative))?;
            numbers[dummy as usize] = -1;
        }
        for (count, number) in (0..).zip(numbers.iter_mut().filter(|number| **number == 0)) {
            *number = count;
        }
        fn keep<T>(items: &mut Buf<T>, numbers: &[i32]) {
            let mut numbers = numbers.iter();
            items.retain(|_| numbers.next().is_some_and(|&number| number >= 0));
        }
        keep(&mut molecule.atoms, &numbers);
        keep(&mut molecule.points, &numbers);
        keep(&mut notes.valences, &numbers);
        keep(&mut notes.hints, &numbers);
        for bond in molecule.bonds.iter_mut() {
            bond.atoms = bond.atoms.map(|end| numbers[end as usize]);
        }
        molecule.bonds.retain(|bond| !bond.atoms.contains(&-1));
        Ok(())
    }
}

/// The valence field, in which `zero` stands for 0 and 0 for the usual valence.
pub(super) fn total_valence(field: i32, zero: i32, line: &Line) -> Result<Option<i32>> {
    match field {
        0 => Ok(None),
        _ if field == zero => Ok(Some(0)),
        1..=15 => Ok(Some(field)),
        _ => Err(line.fault(format_args!("there is no valence {field}"))),
    }
}

pub(super) fn radical(field: i32, line: &Line) -> Result<i32> {
    match field {
        0..=3 => Ok(field),
        _ => Err(line.fault(format_args!("there is no radical of kind {field}"))),
    }
}
