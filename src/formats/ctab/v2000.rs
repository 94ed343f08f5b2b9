//! The table in columns, and the properties below it.

use super::fields::{Keyword, coordinate, number, numbers};
use super::groups::Group;
use super::lines::{Line, Lines, ends_in, starts, words};
use super::symbols::{self, abbreviation, names, r_group, spells, weight};
use super::table::{Table, Valence, radical, total_valence};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::Excerpt;
use crate::chem::molecule::{Atom, Bond, BondOrder};
use crate::chem::rmsd::Point;

/// Reads from after the `counts` line to `M  END`.
pub(super) fn read(
    counts: Line,
    lines: &mut Lines,
    table: &mut Table,
    racemic_group: i32,
    budget: &mut Budget,
) -> Result<()> {
    // Some programs leave out the columns between the counts and this ending.
    let text = counts.text.trim_ascii_end();
    let text = text.strip_suffix(b"999 V2000").filter(|rest| rest.len() >= 6).unwrap_or(text);
    let Some([atoms @ (0..), bonds @ (0..), lists, _, chiral_flag]) = numbers(text, 3) else {
        return Err(counts.unexpected("the counts of atoms and bonds"));
    };
    if lists != 0 {
        return Err(counts.refusal(format_args!("a query with a list of atoms")));
    }
    table.notes.usual_group = if chiral_flag == 0 { racemic_group } else { 0 };
    for _ in 0..atoms {
        read_atom(&lines.expect("an atom")?, table)?;
    }
    for _ in 0..bonds {
        read_bond(&lines.expect("a bond")?, table)?;
    }
    let mut properties = Properties {
        table,
        has_charges: false,
        has_masses: false,
        aliases: Buf::default(),
        group_lines: Buf::default(),
    };
    properties.read(lines, ends_in(counts.text, "V2000"))?;
    properties.apply_aliases()?;
    properties.apply_groups(budget)
}

/// The coordinates and the symbol of an atom, and the rest of its line.
fn split_atom(text: &[u8]) -> Option<(Point, &[u8], &[u8])> {
    let point = |[x, y, z]: [&[u8]; 3]| Some([coordinate(x)?, coordinate(y)?, coordinate(z)?]);
    let in_columns = || {
        let cells = text.get(..31).filter(|cells| cells[30] == b' ')?;
        Some((point([0, 10, 20].map(|at| cells[at..at + 10].trim_ascii_start()))?, &text[30..]))
    };
    let (point, mut rest) = in_columns().or_else(|| {
        let mut rest = text;
        Some((point([(); 3].map(|()| take_word(&mut rest)))?, rest))
    })?;
    let symbol = take_word(&mut rest);
    // The symbol has three columns, which it may not fill.
    let padding = (34 + rest.len()).saturating_sub(text.len()).min(2);
    let rest = rest.strip_prefix(&b"  "[..padding]).unwrap_or(rest);
    symbol.first().is_some_and(|first| !first.is_ascii_digit()).then_some((point, symbol, rest))
}

fn take_word<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let rest = text.trim_ascii_start();
    let word;
    (word, *text) =
        rest.split_at(rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count());
    word
}

fn read_atom(line: &Line, table: &mut Table) -> Result<()> {
    let Some((point, symbol, Some([mass, charge, parity, hydrogens, _, valence, _, _, _, map]))) =
        split_atom(line.text).map(|(point, symbol, rest)| (point, symbol, numbers(rest, 2)))
    else {
        return Err(line.unexpected("an atom"));
    };
    let mut atom = Atom { map, ..symbols::atom(symbol, line)? };
    if hydrogens != 0 {
        return Err(line.refusal(format_args!("a query for the number of hydrogens")));
    }
    atom.charge = match charge {
        0 => 0,
        1..=7 => 4 - charge,
        _ => return Err(line.fault(format_args!("there is no charge with the code {charge}"))),
    };
    if mass != 0 && atom.isotope == 0 {
        let weight = weight(atom.element).ok_or_else(|| line.unexpected("no mass difference"))?;
        atom.isotope = weight.saturating_add(mass);
    }
    let total = total_valence(valence, 15, line)?;
    let valence = Valence { radical: if charge == 4 { 2 } else { 0 }, total };
    Ok(table.add_atom(atom, point, valence, parity)?)
}

fn read_bond(line: &Line, table: &mut Table) -> Result<()> {
    let Some([first, second, kind, wedge, _, topology]) = numbers(line.text, 3)
        .filter(|_| words(line.text).count() > 1 && line.text.trim_ascii().len() > 4)
    else {
        return Err(line.unexpected("a bond"));
    };
    if topology != 0 {
        return Err(line.refusal(format_args!("a query for a ring or chain bond")));
    } else if !matches!(wedge, 0 | Bond::UP | Bond::CROSSED | Bond::WAVY | Bond::DOWN) {
        return Err(line.fault(format_args!("there is no bond stereo {wedge}")));
    }
    let count = table.molecule.atoms.len();
    let ends = [index("atom", first, count, line)?, index("atom", second, count, line)?];
    table.add_bond(ends, kind, wedge, line)
}

fn index(what: &str, number: i32, count: usize, line: &Line) -> Result<usize> {
    match (number as usize).wrapping_sub(1) {
        index if index < count => Ok(index),
        _ => Err(line.fault(format_args!("there is no {what} {number}: the record has {count}"))),
    }
}

/// Calls `entry` on each pair of a number and a word, after their count.
fn for_pairs<'a>(
    text: &'a [u8],
    line: &Line,
    mut entry: impl FnMut(i32, &'a [u8]) -> Result<()>,
) -> Result<()> {
    let mut words = words(text);
    let count = number(words.next().unwrap_or_default(), line)?;
    if words.clone().count() as i64 != 2 * i64::from(count) {
        return Err(
            line.fault(format_args!("the line does not have the {count} entries it counts"))
        );
    }
    while let (Some(first), Some(second)) = (words.next(), words.next()) {
        entry(number(first, line)?, second)?;
    }
    Ok(())
}

/// What one line says of one S-group.
#[derive(Clone, Copy)]
struct GroupLine<'a> {
    group: i32,
    name: Keyword,
    text: &'a [u8],
    line: Line<'a>,
}

struct Properties<'a, 't, 'm> {
    table: &'t mut Table<'m>,
    /// The first such property voids what the atoms' own lines said.
    has_charges: bool,
    has_masses: bool,
    aliases: Buf<(usize, Line<'a>)>,
    group_lines: Buf<GroupLine<'a>>,
}

impl<'a> Properties<'a, '_, '_> {
    /// Without `M  END` the text may have been cut short, unless data follow or it has no version.
    fn read(&mut self, lines: &mut Lines<'a>, needs_end: bool) -> Result<()> {
        while let Some(line) = lines.next() {
            let mut rest = line.text;
            match Keyword::new(take_word(&mut rest)).get() {
                b"M" if starts(rest.trim_ascii_start(), "END") => return Ok(()),
                b"M" => self.read_property(rest.trim_ascii_start(), line)?,
                b"A" => {
                    let atom = self.atom(number(take_word(&mut rest), &line)?, &line)?;
                    let text = lines.next().ok_or_else(|| line.unexpected("an alias below"))?;
                    self.aliases.push((atom, Line { text: text.text.trim_ascii(), ..text }))?;
                }
                b"G" => drop(lines.next()),
                b"S" if starts(rest.trim_ascii_start(), "SKP") => {
                    let count = number(rest.trim_ascii()[3..].trim_ascii(), &line)?;
                    lines.take(count as usize).for_each(drop);
                }
                b"" | b"V" => {}
                b"$$$$" | [b'>', ..] => return Ok(()),
                _ => return Err(line.unexpected("a property or 'M  END' after the bonds")),
            }
        }
        if needs_end { lines.expect("'M  END'").map(drop) } else { Ok(()) }
    }

    fn atom(&self, number: i32, line: &Line) -> Result<usize> {
        index("atom", number, self.table.molecule.atoms.len(), line)
    }

    fn read_property(&mut self, text: &'a [u8], line: Line<'a>) -> Result<()> {
        let (name, mut rest) = text.split_at(text.len().min(3));
        let name = Keyword::new(name);
        let refused = match name.get() {
            b"CHG" | b"RAD" | b"ISO" | b"RGP" | b"ZCH" | b"HYD" | b"RBC" | b"SUB" | b"UNS"
            | b"APO" => {
                self.void_atom_lines(name.get());
                return for_pairs(rest, &line, |atom, value| {
                    self.set(name.get(), self.atom(atom, &line)?, number(value, &line)?, &line)
                });
            }
            b"ZBO" => {
                let bonds = &mut self.table.molecule.bonds;
                return for_pairs(rest, &line, |bond, order| {
                    let bond = index("bond", bond, bonds.len(), &line)?;
                    if number(order, &line)? == 0 {
                        bonds[bond].order = BondOrder::Zero as i32;
                    }
                    Ok(())
                });
            }
            b"STY" => {
                return for_pairs(rest, &line, |group, text| {
                    Ok(self.group_lines.push(GroupLine { group, name, text, line })?)
                });
            }
            b"SAL" | b"SBL" | b"SMT" | b"SDT" | b"SED" => {
                let group = number(take_word(&mut rest), &line)?;
                return Ok(self.group_lines.push(GroupLine { group, name, text: rest, line })?);
            }
            b"V30" => return Err(line.unexpected("a line of V2000")),
            b"ALS" => "a query with a list of atoms",
            b"MRV" if starts(rest.trim_ascii_start(), "SMA") => "a SMARTS query",
            b"LIN" => "a link node",
            b"LOG" | b"AAL" => "an R-group definition",
            _ => return Ok(()),
        };
        Err(line.refusal(format_args!("{refused}")))
    }

    fn void_atom_lines(&mut self, name: &[u8]) {
        let Table { molecule, notes } = self.table;
        if matches!(name, b"CHG" | b"RAD") && !std::mem::replace(&mut self.has_charges, true) {
            molecule.atoms.iter_mut().for_each(|atom| atom.charge = 0);
            notes.valences.iter_mut().for_each(|valence| valence.radical = 0);
        } else if name == b"ISO" && !std::mem::replace(&mut self.has_masses, true) {
            // `D` and `T` stay what they are.
            molecule
                .atoms
                .iter_mut()
                .filter(|atom| atom.element != 1)
                .for_each(|atom| atom.isotope = 0);
        }
    }

    fn set(&mut self, name: &[u8], index: usize, value: i32, line: &Line) -> Result<()> {
        let atom = &mut self.table.molecule.atoms[index];
        match name {
            b"CHG" | b"ZCH" => atom.charge = value,
            b"RAD" => self.table.notes.valences[index].radical = radical(value, line)?,
            b"ISO" => atom.isotope = value,
            b"RGP" => (atom.element, atom.label) = (0, value),
            b"HYD" => atom.hydrogens = value,
            _ if value == 0 => {}
            b"APO" => return Err(line.refusal(format_args!("an attachment point"))),
            _ => return Err(line.refusal(format_args!("the query {}", Excerpt(name)))),
        }
        Ok(())
    }

    /// The Protein Data Bank gives every atom its name as an alias. Others stand for what is not drawn.
    fn apply_aliases(&mut self) -> Result<()> {
        let atoms = &mut self.table.molecule.atoms;
        let is_named = |&(atom, alias): &(usize, Line)| names(alias.text, &atoms[atom]);
        let heavy_atoms = atoms.iter().filter(|atom| atom.element != 1).count();
        if self.aliases.len() >= heavy_atoms && self.aliases.iter().all(is_named) {
            return Ok(());
        }
        for (atom, alias) in self.aliases.iter() {
            let atom = &mut atoms[*atom];
            match r_group(alias.text) {
                Some(dummy) => (atom.element, atom.label) = (0, dummy.label.max(atom.label)),
                None if spells(alias.text, atom) => {}
                None => return Err(abbreviation(alias.text, alias)),
            }
        }
        Ok(())
    }

    fn apply_groups(&mut self, budget: &mut Budget) -> Result<()> {
        let place = |line: &GroupLine| (line.group, line.line.number);
        sort_by(&mut self.group_lines, budget, |a, b| place(a).cmp(&place(b)))?;
        let mut atoms = Buf::default();
        for lines in self.group_lines.chunk_by(|a, b| a.group == b.group) {
            let mut group = Group::default();
            atoms.clear();
            for GroupLine { name, text, line, .. } in lines {
                match name.get() {
                    b"STY" => group.kind = Keyword::new(text),
                    b"SAL" => {
                        for word in words(text).skip(1) {
                            atoms.push(self.atom(number(word, line)?, line)?)?;
                        }
                    }
                    b"SBL" => group.has_crossing_bonds |= words(text).count() > 1,
                    b"SMT" => group.name = text.trim_ascii(),
                    b"SDT" => {
                        group.name = words(text).next().unwrap_or_default();
                        group.is_query =
                            text.get(53..).is_some_and(|query| !query.trim_ascii().is_empty());
                    }
                    _ => group.data = text.trim_ascii(),
                }
            }
            Group { atoms: &atoms, ..group }.apply(self.table, &lines[0].line, budget)?;
        }
        Ok(())
    }
}
