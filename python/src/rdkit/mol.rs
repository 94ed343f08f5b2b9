//! A molecule in RDKit's own terms. The numbers are those of its enumerations.

use crate::arrays::push;
use graphiso::{Atom, Bond, BondOrder};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::fmt::Display;

/// Element, charge, isotope, hydrogens, map, R group, `ChiralType`, and the number of its arrangement.
pub type AtomRow = [i32; 8];
/// Both atoms, `BondType`, `BondDir`, `BondStereo`, and the two neighbours that this refers to, or -1.
pub type BondRow = [i32; 7];

#[derive(Default)]
pub struct Mol {
    pub atoms: Vec<Atom>,
    pub bonds: Vec<Bond>,
    /// The atoms that have a `ChiralType`, with that and the number of the arrangement.
    pub tags: Vec<[i32; 3]>,
    pub labels: Vec<Label>,
    /// For each bond up to the last with a slash, 1 if it rises from its first atom, -1 if it falls.
    pub slopes: Vec<i8>,
    /// For each atom, and each bond, up to the last that is in one, its racemic or relative group.
    pub groups: [Vec<i32>; 2],
    group_count: i32,
}

/// The `BondStereo` of a bond.
pub struct Label {
    pub bond: usize,
    pub stereo: i32,
    pub neighbors: [i32; 2],
}

pub fn refusal(kind: &str, index: impl Display, what: impl Display) -> PyErr {
    PyValueError::new_err(format!("RDKit's {kind} {index} {what}"))
}

/// An entry of a list that grows as far as is needed.
fn entry<T: Default>(list: &mut Vec<T>, index: usize) -> PyResult<&mut T> {
    while list.len() <= index {
        push(list, T::default())?;
    }
    Ok(&mut list[index])
}

impl Mol {
    pub fn add_atom(&mut self, row: AtomRow) -> PyResult<()> {
        let [element, charge, isotope, hydrogens, map, label, tag, arrangement] = row;
        if tag != 0 {
            push(&mut self.tags, [self.atoms.len() as i32, tag, arrangement])?;
        }
        push(&mut self.atoms, Atom { element, isotope, charge, hydrogens, map, label })
    }

    pub fn add_bond(&mut self, row: BondRow) -> PyResult<()> {
        let (index, [from, to, kind, direction, stereo, neighbors @ ..]) = (self.bonds.len(), row);
        let order = match kind {
            1 => BondOrder::Single,
            2 => BondOrder::Double,
            3 => BondOrder::Triple,
            // A key does not tell orders apart, and RDKit has counted the hydrogens.
            4..=6 => BondOrder::Quadruple,
            7 | 12 => BondOrder::Aromatic,
            16..=19 => BondOrder::Dative,
            13 | 14 | 21 => BondOrder::Zero,
            _ => return Err(refusal("bond", index, format!("has the vague BondType {kind}"))),
        };
        // Up, down, crossed and wavy.
        let wedge = match (direction, stereo) {
            (1, _) => 1,
            (2, _) => 6,
            (5, _) | (_, 1) => 3,
            (6, _) => 4,
            _ => 0,
        };
        if let 3 | 4 = direction {
            *entry(&mut self.slopes, index)? = if direction == 4 { 1 } else { -1 };
        }
        if stereo != 0 {
            push(&mut self.labels, Label { bond: index, stereo, neighbors })?;
        }
        push(&mut self.bonds, Bond { atoms: [from, to], order: order as i32, wedge })
    }

    /// `members` are its atoms and its bonds.
    pub fn add_group(&mut self, kind: u32, members: [Vec<u32>; 2]) -> PyResult<()> {
        self.group_count += 1;
        let group = match kind {
            1 => -self.group_count,
            2 => self.group_count,
            _ => return Ok(()),
        };
        for (side, what) in ["atom", "bond"].into_iter().enumerate() {
            for &member in &members[side] {
                let before =
                    std::mem::replace(entry(&mut self.groups[side], member as usize)?, group);
                if before != 0 && before != group {
                    return Err(refusal(what, member, "is in two stereo groups"));
                }
            }
        }
        Ok(())
    }
}
