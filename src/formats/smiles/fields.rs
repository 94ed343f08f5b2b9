//! The fields of CXSMILES, between two bars. Each is read, known to say nothing of identity, or refused.

use super::cursor::Cursor;
use super::notes::{Claim, Notes};
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::Excerpt;
use crate::chem::molecule::valence::usual_hydrogens;
use crate::chem::molecule::{Atom, BondOrder, Molecule};

/// Reads from after the first bar to after the second.
pub(super) fn read(cursor: &mut Cursor, molecule: &mut Molecule, notes: &mut Notes) -> Result<()> {
    let mut fields = Fields { cursor: *cursor, molecule, notes, radicals: Buf::default() };
    while !fields.cursor.eat("|") {
        if fields.cursor.take_while(|byte| byte == b',' || byte == b' ').is_empty() {
            fields.read_one()?;
        }
    }
    *cursor = fields.cursor;
    fields.count_hydrogens();
    Ok(())
}

struct Fields<'a, 'm> {
    cursor: Cursor<'a>,
    molecule: &'m mut Molecule,
    notes: &'m mut Notes,
    /// Empty, or for each atom the valence that its unpaired electrons take, and then its bonds too.
    radicals: Buf<i32>,
}

impl Fields<'_, '_> {
    fn read_one(&mut self) -> Result<()> {
        if self.cursor.eat("(") {
            return self.points();
        } else if self.cursor.eat("$") {
            return self.labels();
        }
        let start = self.cursor;
        let name =
            self.cursor.take_while(|byte| byte.is_ascii_alphabetic() || b"&^@".contains(&byte));
        let number = self.cursor.number().unwrap_or(0);
        let has_list = self.cursor.eat(":");
        let refused = match name {
            b"r" if !has_list => {
                self.notes.is_relative = true;
                return Ok(());
            }
            _ if !has_list => return Err(start.unexpected(format_args!("a CXSMILES field or '|'"))),
            b"a" => return self.each(|own| own.group(0)),
            b"&" => return self.each(|own| own.group(number.saturating_add(1))),
            b"o" => return self.each(|own| own.group(-1 - number)),
            b"^" => return self.each(|own| own.radical(number)),
            b"c" | b"t" | b"ctu" => {
                return self.each(|own| own.cis((name != b"ctu").then_some(name == b"c")));
            }
            b"C" => {
                return self
                    .each(|own| own.bond_from().map(|at| own.retype(at, BondOrder::Dative)));
            }
            b"H" => {
                return self.each(|own| own.bond_from().map(|at| own.retype(at, BondOrder::Zero)));
            }
            b"Z" => return self.each(|own| own.bond().map(|at| own.retype(at, BondOrder::Zero))),
            b"wU" => return self.each(|own| own.wedge(1)),
            b"wD" => return self.each(|own| own.wedge(6)),
            b"w" => return self.each(|own| own.wedge(4)),
            b"atomProp" => return self.properties(),
            // Lone pairs, fragments, and the bridges of bicycles, which the SMILES has marked too.
            b"lp" | b"LP" | b"f" | b"r" | b"THB" | b"TLB" | b"TEB" | b"SgH" => {
                self.cursor.take_while(|byte| byte.is_ascii_digit() || b".,:".contains(&byte));
                return Ok(());
            }
            b"SgD" => return self.skip_data(),
            b"Sg" => "a polymer or mixture S-group",
            b"m" => "position variation or a haptic bond",
            b"LN" => "a link node",
            b"RG" | b"LOG" | b"LO" => "an R-group definition",
            b"rb" | b"s" | b"u" => "a query",
            _ => "an unknown CXSMILES field",
        };
        Err(start.refusal(format_args!("{refused} ({})", Excerpt(name))))
    }

    /// Reads items that start with a digit and are separated by commas.
    fn each(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        while self.cursor.peek().is_ascii_digit() {
            item(self)?;
            self.cursor.eat(",");
        }
        Ok(())
    }

    fn index(&mut self, what: &str, count: usize) -> Result<usize> {
        let start = self.cursor;
        let index = self.cursor.number().map(|index| index as usize).filter(|&index| index < count);
        index.ok_or_else(|| start.unexpected(format_args!("the number of {what}, below {count}")))
    }

    fn atom(&mut self) -> Result<usize> {
        self.index("an atom", self.molecule.atoms.len())
    }

    fn bond(&mut self) -> Result<usize> {
        self.index("a bond", self.molecule.bonds.len())
    }

    /// Reads `atom.bond`, and makes the bond start at the atom.
    fn bond_from(&mut self) -> Result<usize> {
        let atom = self.atom()? as i32;
        self.cursor.expect(".")?;
        let index = self.bond()?;
        let (bond, note) = (&mut self.molecule.bonds[index], &mut self.notes.bonds[index]);
        if !bond.atoms.contains(&atom) {
            return Err(self
                .cursor
                .fault(format_args!("bond {index} does not end at atom {atom}")));
        }
        if bond.atoms[0] != atom {
            bond.atoms.reverse();
            note.places.reverse();
            note.slope = -note.slope;
        }
        Ok(index)
    }

    fn retype(&mut self, bond: usize, order: BondOrder) {
        let old = std::mem::replace(&mut self.molecule.bonds[bond].order, order as i32);
        self.notes.queries -= usize::from(old == 0);
    }

    fn group(&mut self, group: i32) -> Result<()> {
        let atom = self.atom()? as u32;
        Ok(self.notes.claims.push(Claim::Group(atom, group))?)
    }

    fn cis(&mut self, is_cis: Option<bool>) -> Result<()> {
        let bond = self.bond()? as u32;
        Ok(self.notes.claims.push(Claim::Cis(bond, is_cis))?)
    }

    fn wedge(&mut self, wedge: i32) -> Result<()> {
        let index = self.bond_from()?;
        let bond = &mut self.molecule.bonds[index];
        (bond.wedge, self.notes.has_wedges) = (wedge, true);
        if wedge == 4 {
            self.notes.claims.push(Claim::Wavy(bond.atoms[0] as u32))?;
        }
        Ok(())
    }

    fn radical(&mut self, class: i32) -> Result<()> {
        let atom = self.atom()?;
        self.radicals.resize(self.molecule.atoms.len(), 0)?;
        self.radicals[atom] = match class {
            ..=1 => 1,
            2..=4 => 2,
            _ => 3,
        };
        Ok(())
    }

    /// Counts the hydrogens of the radicals that have no brackets.
    fn count_hydrogens(&mut self) {
        let Molecule { atoms, bonds, .. } = self.molecule;
        for (bond, end) in bonds.iter().flat_map(|bond| bond.atoms.map(|end| (bond, end))) {
            if let Some(taken @ 1..) = self.radicals.get_mut(end as usize) {
                *taken = taken.saturating_add(bond.valence_at(end as u32));
            }
        }
        for ((atom, &taken), note) in
            atoms.iter_mut().zip(self.radicals.iter()).zip(self.notes.atoms.iter())
        {
            if taken > 0 && atom.hydrogens == Atom::USUAL {
                let room = usual_hydrogens(atom.element, 0, taken);
                atom.hydrogens = (room - i32::from(note.is_aromatic)).max(0);
            }
        }
    }

    /// Of several conformers, the last is kept.
    fn points(&mut self) -> Result<()> {
        self.molecule.points.reset(self.molecule.atoms.len(), [0.0; 3])?;
        for point in self.molecule.points.iter_mut() {
            for part in point {
                let start = self.cursor;
                let text = self.cursor.take_while(|byte| !b",;)|".contains(&byte));
                let number = str::from_utf8(text).ok().and_then(|text| text.parse::<f64>().ok());
                match number.filter(|number| number.is_finite()) {
                    Some(number) => *part = number,
                    None if text.is_empty() => {}
                    None => return Err(start.unexpected(format_args!("a coordinate"))),
                }
                self.cursor.eat(",");
            }
            self.cursor.eat(";");
        }
        self.cursor.expect(")")
    }

    fn labels(&mut self) -> Result<()> {
        if self.cursor.eat("_AV:") {
            self.cursor.take_while(|byte| byte != b'$');
            return self.cursor.expect("$");
        }
        for atom in 0..self.molecule.atoms.len() {
            self.label(atom, b";$")?;
            self.cursor.eat(";");
        }
        self.cursor.expect("$")
    }

    /// A label may number an R group or name an atom. Any other stands for atoms that are not drawn.
    fn label(&mut self, atom: usize, ends: &[u8]) -> Result<()> {
        let start = self.cursor;
        let label = self.cursor.take_while(|byte| !ends.contains(&byte));
        let mut text = Cursor { line: label.strip_prefix(b"_").unwrap_or(label), at: 0 };
        let name =
            text.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'*' || byte == b'_');
        let number = text.number().unwrap_or(0);
        let atom = &mut self.molecule.atoms[atom];
        match name {
            b"R" if atom.element == 0 => atom.label = number,
            b"" | b"AP" | b"star_e" => {}
            _ if name == atom.symbol().as_bytes() => {}
            _ => {
                return Err(
                    start.refusal(format_args!("the abbreviation or query {}", Excerpt(label)))
                );
            }
        }
        text.take_while(|byte| byte == b'\'');
        match text.rest() {
            [] => Ok(()),
            _ => Err(start.refusal(format_args!("the abbreviation {}", Excerpt(label)))),
        }
    }

    /// `atom.name.value`, separated by colons.
    fn properties(&mut self) -> Result<()> {
        loop {
            let atom = self.atom()?;
            if self.cursor.eat(".dummyLabel.") {
                self.label(atom, b":,|")?;
            } else if self.cursor.eat(".molAtomMapNumber.") {
                self.molecule.atoms[atom].map = self.cursor.number().unwrap_or(0);
            }
            self.cursor.take_while(|byte| !b":,|".contains(&byte));
            if !self.cursor.eat(":") {
                return Ok(());
            }
        }
    }

    /// A data S-group: its atoms, and then texts and perhaps a place in brackets, separated by colons.
    fn skip_data(&mut self) -> Result<()> {
        self.cursor.take_while(|byte| byte.is_ascii_digit() || byte == b',');
        self.cursor.take_while(|byte| !b",|".contains(&byte));
        if self.cursor.line[..self.cursor.at]
            .rsplit(|&byte| byte == b':')
            .next()
            .is_some_and(|last| last.starts_with(b"(") && !last.ends_with(b")"))
        {
            self.cursor.take_while(|byte| byte != b')');
            self.cursor.expect(")")?;
        }
        Ok(())
    }
}
