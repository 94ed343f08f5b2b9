//! S-groups. Most only change how atoms are shown, and the others make more than one compound.

use super::fields::{Keyword, integer};
use super::lines::Line;
use super::symbols::{abbreviation, r_group, spells};
use super::table::Table;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::text::Excerpt;
use crate::chem::molecule::{Bond, BondOrder};

/// What matters of an S-group.
#[derive(Default)]
pub(super) struct Group<'a> {
    pub kind: Keyword,
    pub atoms: &'a [usize],
    pub has_crossing_bonds: bool,
    pub is_query: bool,
    /// The label of an abbreviation, or the name of a field.
    pub name: &'a [u8],
    pub data: &'a [u8],
}

impl Group<'_> {
    pub fn apply(&self, table: &mut Table, line: &Line, budget: &mut Budget) -> Result<()> {
        let what = match self.kind.get() {
            b"SUP" => return self.check_abbreviation(table, line),
            b"DAT" if !self.is_query => return self.apply_data(table, line, budget),
            b"MUL" => return Ok(()),
            b"GEN" if !self.has_crossing_bonds => return Ok(()),
            b"DAT" => "query",
            b"SRU" | b"MON" | b"MER" | b"COP" | b"CRO" | b"MOD" | b"GRA" | b"ANY" | b"GEN" => {
                "polymer"
            }
            b"COM" | b"MIX" | b"FOR" => "mixture",
            _ => "unknown",
        };
        Err(line.refusal(format_args!("the {what} S-group {}", Excerpt(self.kind.get()))))
    }

    /// An abbreviation has all its atoms in the table, unless it has only one.
    fn check_abbreviation(&self, table: &Table, line: &Line) -> Result<()> {
        let &[atom] = self.atoms else { return Ok(()) };
        let atom = &table.molecule.atoms[atom];
        match spells(self.name, atom) || atom.element == 0 && r_group(self.name).is_some() {
            true => Ok(()),
            false => Err(abbreviation(self.name, line)),
        }
    }

    /// Marvin and RDKit keep in fields what the format has no place for.
    fn apply_data(&self, table: &mut Table, line: &Line, budget: &mut Budget) -> Result<()> {
        let molecule = &mut *table.molecule;
        let data = self.data.strip_prefix(b"IMPL_H").unwrap_or(self.data);
        let mut values = data.split(|&byte| byte == b';').map(|value| integer(value.trim_ascii()));
        let mut value =
            || values.next().flatten().ok_or_else(|| line.unexpected("a field of numbers"));
        match self.name {
            b"MRV_IMPLICIT_H" | b"HYD" => self
                .atoms
                .iter()
                .try_for_each(|&atom| value().map(|count| molecule.atoms[atom].hydrogens = count)),
            b"ZCH" => self
                .atoms
                .iter()
                .try_for_each(|&atom| value().map(|charge| molecule.atoms[atom].charge = charge)),
            b"MRV_COORDINATE_BOND_TYPE" | b"ZBO" => {
                budget.spend(molecule.bonds.len())?;
                let order = if self.name == b"ZBO" { BondOrder::Zero } else { BondOrder::Dative };
                let is_named = |bond: &&mut Bond| {
                    self.atoms.len() == 2
                        && bond.atoms.iter().all(|&end| self.atoms.contains(&(end as usize)))
                };
                let bond = molecule.bonds.iter_mut().find(is_named);
                bond.ok_or_else(|| line.unexpected("the two atoms of a bond"))?.order =
                    order as i32;
                Ok(())
            }
            _ => Ok(()),
        }
    }
}
