//! The table in blocks of free-form lines.

use super::fields::{Keyword, coordinate, integer, items, list, number, property, unquoted};
use super::groups::Group;
use super::lines::{Line, Lines, starts};
use super::symbols;
use super::table::{Table, Valence, radical, total_valence};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::Excerpt;
use crate::chem::molecule::Bond;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Outside,
    Table,
    Atoms,
    Bonds,
    Groups,
    Collections,
}

/// Reads from after the counts line to `M  END`.
pub(super) fn read(
    lines: &mut Lines,
    table: &mut Table,
    racemic_group: i32,
    budget: &mut Budget,
) -> Result<()> {
    let mut reader = Reader { table, budget, racemic_group, counts: None, numbers: Buf::default() };
    let (mut block, mut joined) = (Block::Outside, Buf::default());
    loop {
        let is_whole = block == Block::Outside && reader.counts.is_some();
        let line = match lines.expect("'M  END'") {
            Err(_) if is_whole => break,
            line => line?,
        };
        let text = match after_m(&line) {
            Some(text) if starts(text, "V30") => &text[3..],
            Some(text) if starts(text, "END") && block == Block::Outside => break,
            // Programs add properties of their own.
            Some(_) if is_whole => continue,
            None if is_whole && line.text.starts_with(b">") => break,
            _ => return Err(line.unexpected("a line that starts with 'M  V30'")),
        };
        let text = if text.ends_with(b"-") { join(text, lines, &mut joined)? } else { text };
        block = reader.read_line(block, &Line { text, ..line })?;
    }
    Ok(())
}

fn after_m<'a>(line: &Line<'a>) -> Option<&'a [u8]> {
    match line.text.trim_ascii() {
        [b'M' | b'm', rest @ ..] => Some(rest.trim_ascii_start()),
        _ => None,
    }
}

/// A line that ends in a dash goes on in the next, even within a word.
fn join<'j, 'a>(
    mut text: &'a [u8],
    lines: &mut Lines<'a>,
    joined: &'j mut Buf<u8>,
) -> Result<&'j [u8]> {
    joined.clear();
    while let Some(part) = text.strip_suffix(b"-") {
        joined.append(part)?;
        let line = lines.expect("the rest of a line")?;
        let rest = after_m(&line).filter(|rest| starts(rest, "V30"));
        text =
            rest.ok_or_else(|| line.unexpected("the rest of a line"))?.get(4..).unwrap_or_default();
    }
    joined.append(text)?;
    Ok(joined)
}

struct Reader<'t, 'm, 'b> {
    table: &'t mut Table<'m>,
    budget: &'t mut Budget<'b>,
    racemic_group: i32,
    /// Of atoms and of bonds.
    counts: Option<[usize; 2]>,
    /// The number of each atom in the text, and its index. They are sorted once all are read.
    numbers: Buf<(i32, usize)>,
}

impl Reader<'_, '_, '_> {
    /// Returns the block that the next line is in.
    fn read_line(&mut self, block: Block, line: &Line) -> Result<Block> {
        let mut words = items(line.text).map(Keyword::new);
        let [first, second] = [(); 2].map(|()| words.next().unwrap_or_default());
        let refused = match (block, first.get(), second.get()) {
            (_, b"BEGIN", b"RGROUP") => "an R-group definition",
            (_, b"BEGIN", b"TEMPLATE") => "a template of residues",
            (_, b"BEGIN", b"OBJ3D") => "a query for 3D features",
            (_, b"LINKNODE", _) => "a link node",
            (Block::Outside, b"BEGIN", b"CTAB") if self.counts.is_none() => {
                return Ok(Block::Table);
            }
            (Block::Table, b"BEGIN", b"ATOM") => return Ok(Block::Atoms),
            (Block::Table, b"BEGIN", b"BOND") => return Ok(Block::Bonds),
            (Block::Table, b"BEGIN", b"SGROUP") => return Ok(Block::Groups),
            (Block::Table, b"BEGIN", b"COLLECTION") => return Ok(Block::Collections),
            (Block::Table, b"COUNTS", _) => return self.read_counts(line).map(|()| block),
            (Block::Table, b"END", b"CTAB") => {
                return self.check_counts(line).map(|()| Block::Outside);
            }
            (_, b"", _) => return Ok(block),
            (Block::Outside | Block::Table, ..) => return Err(line.unexpected("a known block")),
            (Block::Atoms, b"END", _) => return self.sort_numbers(line).map(|()| Block::Table),
            (_, b"END", _) => return Ok(Block::Table),
            (Block::Atoms, ..) => return self.read_atom(line).map(|()| block),
            (Block::Bonds, ..) => return self.read_bond(line).map(|()| block),
            (Block::Groups | Block::Collections, b"DEFAULT", _) => return Ok(block),
            (Block::Groups, ..) => return self.read_group(line).map(|()| block),
            (Block::Collections, ..) => return self.read_collection(line).map(|()| block),
        };
        Err(line.refusal(format_args!("{refused}")))
    }

    fn read_counts(&mut self, line: &Line) -> Result<()> {
        let mut counts = items(line.text).skip(1).map(integer);
        let (Some(Some(atoms @ 0..)), Some(Some(bonds @ 0..))) = (counts.next(), counts.next())
        else {
            return Err(line.unexpected("the counts of atoms and bonds"));
        };
        self.counts = Some([atoms as usize, bonds as usize]);
        let is_chiral = counts.nth(2).flatten().is_some_and(|flag| flag != 0);
        self.table.notes.usual_group = if is_chiral { 0 } else { self.racemic_group };
        Ok(())
    }

    fn check_counts(&self, line: &Line) -> Result<()> {
        let found @ [atoms, bonds] =
            [self.table.molecule.atoms.len(), self.table.molecule.bonds.len()];
        match self.counts == Some(found) {
            true => Ok(()),
            false => Err(line
                .fault(format_args!("COUNTS does not give these {atoms} atoms and {bonds} bonds"))),
        }
    }

    fn sort_numbers(&mut self, line: &Line) -> Result<()> {
        sort(&mut self.numbers, self.budget)?;
        match self.numbers.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(line.fault(format_args!("two atoms have the number {}", pair[0].0))),
            None => Ok(()),
        }
    }

    fn atom(&self, number: i32, line: &Line) -> Result<usize> {
        match self.numbers.binary_search_by_key(&number, |&(own, _)| own) {
            Ok(at) => Ok(self.numbers[at].1),
            Err(_) => Err(line.fault(format_args!("there is no atom {number}"))),
        }
    }

    fn atoms(&self, value: &[u8], line: &Line) -> Result<Buf<usize>> {
        let mut atoms = Buf::default();
        for number in list(value).ok_or_else(|| line.unexpected("a list after its length"))? {
            atoms.push(self.atom(number, line)?)?;
        }
        Ok(atoms)
    }

    fn read_atom(&mut self, line: &Line) -> Result<()> {
        let mut items = items(line.text);
        let [own, symbol, x, y, z] = [(); 5].map(|()| items.next().unwrap_or_default());
        let mut rest = items.clone().filter_map(property);
        if rest.any(|(key, _)| key.get() == b"CLASS") {
            return Err(line.refusal(format_args!("the template residue {}", Excerpt(symbol))));
        }
        let mut atom = symbols::atom(unquoted(symbol), line)?;
        let (Some(own), [Some(x), Some(y), Some(z)]) = (integer(own), [x, y, z].map(coordinate))
        else {
            return Err(line.unexpected("an atom"));
        };
        let (mut valence, mut parity) = (Valence::default(), 0);
        for item in items {
            let Some((key, value)) = property(item) else {
                atom.map = number(item, line)?;
                continue;
            };
            match key.get() {
                b"CHG" => atom.charge = number(value, line)?,
                b"MASS" => atom.isotope = mass(value, line)?,
                b"RAD" => valence.radical = radical(number(value, line)?, line)?,
                b"VAL" => valence.total = total_valence(number(value, line)?, -1, line)?,
                b"CFG" => parity = number(value, line)?,
                b"RGROUPS" => match list(value).map(|mut labels| (labels.next(), labels.next())) {
                    Some((Some(label), None)) => (atom.element, atom.label) = (0, label),
                    _ => return Err(line.refusal(format_args!("a choice of R groups"))),
                },
                b"HCOUNT" | b"SUBST" | b"UNSAT" | b"RBCNT" if value != b"0" => {
                    return Err(line.refusal(format_args!("the query {}", Excerpt(item))));
                }
                b"ATTCHPT" if value != b"0" => {
                    return Err(line.refusal(format_args!("an attachment point")));
                }
                _ => {}
            }
        }
        self.numbers.push((own, self.table.molecule.atoms.len()))?;
        Ok(self.table.add_atom(atom, [x, y, z], valence, parity)?)
    }

    fn read_bond(&mut self, line: &Line) -> Result<()> {
        let mut items = items(line.text);
        let [Some(_), Some(kind), Some(first), Some(second)] =
            [(); 4].map(|()| integer(items.next()?))
        else {
            return Err(line.unexpected("a bond"));
        };
        let ends = [self.atom(first, line)?, self.atom(second, line)?];
        let (mut wedge, mut members, mut joins_all) = (0, None, false);
        for item in items {
            let (key, value) = property(item).ok_or_else(|| line.unexpected("a bond"))?;
            match (key.get(), value) {
                (b"CFG" | b"TOPO", b"0") => {}
                (b"CFG", b"1") => wedge = Bond::UP,
                (b"CFG", b"2") => wedge = if kind == 2 { Bond::CROSSED } else { Bond::WAVY },
                (b"CFG", b"3") => wedge = Bond::DOWN,
                (b"CFG", _) => return Err(line.unexpected("a CFG from 0 to 3")),
                (b"TOPO", _) => {
                    return Err(line.refusal(format_args!("a query for a ring or chain bond")));
                }
                (b"ENDPTS", _) => members = Some(self.atoms(value, line)?),
                (b"ATTACH", _) => joins_all = starts(value, "ALL"),
                _ => {}
            }
        }
        if let Some(members) = members {
            let dummy = ends.into_iter().find(|&end| self.table.molecule.atoms[end].element == 0);
            let Some(dummy) = dummy.filter(|_| joins_all) else {
                return Err(line.refusal(format_args!("position variation")));
            };
            self.table
                .notes
                .haptic
                .extend(members.iter().map(|&member| [dummy as i32, member as i32]))?;
        }
        self.table.add_bond(ends, kind, wedge, line)
    }

    fn read_group(&mut self, line: &Line) -> Result<()> {
        let kind = Keyword::new(items(line.text).nth(1).unwrap_or_default());
        let (mut group, mut atoms) = (Group { kind, ..Group::default() }, Buf::default());
        for (key, value) in items(line.text).filter_map(property) {
            match key.get() {
                b"ATOMS" => atoms = self.atoms(value, line)?,
                b"XBONDS" => {
                    group.has_crossing_bonds = list(value).is_none_or(|bonds| bonds.count() > 0)
                }
                b"LABEL" | b"FIELDNAME" => group.name = value,
                b"FIELDDATA" => group.data = value,
                b"QUERYTYPE" | b"QUERYOP" => group.is_query |= !value.trim_ascii().is_empty(),
                _ => {}
            }
        }
        Group { atoms: &atoms, ..group }.apply(self.table, line, self.budget)
    }

    fn read_collection(&mut self, line: &Line) -> Result<()> {
        let name = Keyword::new(unquoted(items(line.text).next().unwrap_or_default()));
        let numbered =
            |digits| number(digits, line).map(|number: i32| number.max(0).saturating_add(1));
        let group = match name.get().strip_prefix(b"MDLV30/STE") {
            None | Some(b"BABS") => return Ok(()),
            Some(b"ABS") => 0,
            Some([b'R', b'A', b'C', digits @ ..]) => numbered(digits)?,
            Some([b'R', b'E', b'L', digits @ ..]) => -numbered(digits)?,
            Some(_) => {
                return Err(line.refusal(format_args!("the collection {}", Excerpt(name.get()))));
            }
        };
        for (_, value) in
            items(line.text).filter_map(property).filter(|(key, _)| key.get() == b"ATOMS")
        {
            for &atom in self.atoms(value, line)?.iter() {
                self.table.notes.hints[atom].group = group;
            }
        }
        Ok(())
    }
}

/// Some programs write the exact mass.
fn mass(value: &[u8], line: &Line) -> Result<i32> {
    coordinate(value).map(|mass| mass.round() as i32).ok_or_else(|| line.unexpected("a mass"))
}
