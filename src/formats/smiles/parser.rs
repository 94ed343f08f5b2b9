//! One line: the chain of atoms and bonds, and then the fields and the title.

use super::cursor::Cursor;
use super::notes::{AtomNote, BondNote, Notes};
use super::{atoms, fields, marks};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::chem::molecule::{Atom, Bond, BondOrder, Link, Molecule, Rings};

const MAX_LINE: usize = 1 << 30;
const MAX_RING_NUMBER: i32 = 99_999;

/// What is written for a bond, seen from the atom before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    None,
    Order(BondOrder),
    /// `/` is 1 and `\` is -1.
    Slope(i8),
    /// `<-`.
    Accepts,
    /// `~`.
    Any,
}

/// A ring bond that has been opened.
#[derive(Clone, Copy)]
struct Opening {
    atom: u32,
    place: u32,
    symbol: Symbol,
}

/// Reads lines, and keeps its scratch memory.
#[derive(Default)]
pub(crate) struct SmilesParser {
    /// Whether the field `r` makes the marks outside any group a racemic group.
    pub chiral_flag: bool,
    notes: Notes,
    /// The atom before each open bracket.
    branches: Buf<u32>,
    /// By ring number.
    openings: Buf<Option<Opening>>,
    rings: Rings,
}

/// Whether a word has only the letters of a SMILES, and starts as one.
pub(crate) fn looks_like(word: &[u8]) -> bool {
    let mut cursor = Cursor { line: word, at: 0 };
    while let [first, ..] = cursor.rest() {
        if cursor.eat("[") {
            cursor.take_while(|byte| byte != b']');
            cursor.eat("]");
        } else if atoms::bare(&mut cursor).is_none() {
            if cursor.at == 0 || !(first.is_ascii_digit() || b"()-=#$:/\\.%<>~".contains(first)) {
                return false;
            }
            cursor.at += 1;
        }
    }
    !word.is_empty()
}

fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b',' || byte == b';'
}

impl SmilesParser {
    /// Reads a SMILES and any fields between bars. Returns the title, which is the rest of the line.
    pub fn parse<'a>(
        &mut self,
        line: &'a [u8],
        molecule: &mut Molecule,
        budget: &mut Budget,
    ) -> Result<&'a [u8]> {
        if line.len() > MAX_LINE {
            fail!(Size, "a SMILES may have {MAX_LINE} bytes");
        }
        budget.spend(line.len())?;
        molecule.clear();
        self.notes.clear();
        let mut cursor = Cursor { line, at: 0 };
        cursor.take_while(|byte| byte.is_ascii_whitespace());
        self.read_chain(&mut cursor, molecule)?;
        cursor.take_while(|byte| byte.is_ascii_whitespace());
        if cursor.eat("|") {
            fields::read(&mut cursor, molecule, &mut self.notes)?;
        }
        if self.notes.queries > 0 {
            fail!(Unsupported, "the query bond '~' is not supported");
        }
        molecule.check_atoms()?;
        molecule.link(budget)?;
        self.check_notes(line, molecule, budget)?;
        molecule.complete(budget)?;
        marks::add(molecule, &mut self.notes, self.chiral_flag, budget)?;
        cursor.take_while(is_separator);
        Ok(cursor.rest().trim_ascii_end())
    }

    fn read_chain(&mut self, cursor: &mut Cursor, molecule: &mut Molecule) -> Result<()> {
        self.branches.clear();
        self.openings.clear();
        let (mut previous, mut symbol, mut open_rings) = (None, Symbol::None, 0);
        // Whether the text could stop, branch or take a bond here.
        let mut follows_atom = false;
        loop {
            let (at, byte) = (cursor.at as u32, cursor.peek());
            let mut note = AtomNote { at, is_aromatic: byte >= b'a', ..AtomNote::default() };
            let atom = match (atoms::bare(cursor), byte, previous) {
                (Some(atom), ..) => atom,
                (_, b'[', _) => self.read_bracketed(cursor, &mut note)?,
                (_, b'(', Some(atom)) if follows_atom => {
                    self.branches.push(atom)?;
                    (cursor.at, follows_atom) = (cursor.at + 1, false);
                    continue;
                }
                (_, b')', _) if follows_atom && !self.branches.is_empty() => {
                    (cursor.at, previous) = (cursor.at + 1, self.branches.pop());
                    continue;
                }
                (_, b'0'..=b'9' | b'%', Some(atom)) if follows_atom || symbol != Symbol::None => {
                    let here = Opening { atom, place: at, symbol };
                    open_rings += self.read_ring_bond(cursor, here, molecule)?;
                    (symbol, follows_atom) = (Symbol::None, true);
                    continue;
                }
                (_, b'.', Some(_)) if symbol == Symbol::None => {
                    (cursor.at, previous, follows_atom) = (cursor.at + 1, None, false);
                    continue;
                }
                _ if follows_atom && is_separator(byte) => break,
                _ => {
                    let may_bond = previous.is_some() && symbol == Symbol::None;
                    symbol = read_symbol(cursor, may_bond)?;
                    follows_atom = false;
                    continue;
                }
            };
            let index = molecule.atoms.len() as u32;
            molecule.atoms.push(atom)?;
            self.notes.atoms.push(note)?;
            if let Some(previous) = previous {
                self.add_bond([previous, index], [at, 0], symbol, molecule)?;
            }
            (previous, symbol, follows_atom) = (Some(index), Symbol::None, true);
        }
        if !self.branches.is_empty() {
            return Err(cursor.unexpected(format_args!("')'")));
        }
        match self.openings.iter().enumerate().filter(|_| open_rings > 0).find(|at| at.1.is_some())
        {
            Some((number, _)) => Err(cursor.fault(format_args!("ring {number} is never closed"))),
            None => Ok(()),
        }
    }

    fn read_bracketed(&mut self, cursor: &mut Cursor, note: &mut AtomNote) -> Result<Atom> {
        cursor.at += 1;
        let (atom, is_aromatic, chirality) = atoms::bracketed(cursor)?;
        (note.is_aromatic, note.is_bracketed) = (is_aromatic, true);
        if let Some(chirality) = chirality {
            self.notes.chiralities.push((self.notes.atoms.len() as u32, chirality))?;
        }
        Ok(atom)
    }

    /// Returns 1 if it opens a ring, and -1 if it closes one.
    #[inline(always)]
    fn read_ring_bond(
        &mut self,
        cursor: &mut Cursor,
        here: Opening,
        molecule: &mut Molecule,
    ) -> Result<i32> {
        let number = ring_number(cursor)?;
        if number >= self.openings.len() {
            self.openings.resize(number.max(9) + 1, None)?;
        }
        let Some(opening) = self.openings[number].take() else {
            self.openings[number] = Some(here);
            return Ok(1);
        };
        let seen_from_opening = match here.symbol {
            Symbol::Slope(slope) => Symbol::Slope(-slope),
            Symbol::Accepts => Symbol::Order(BondOrder::Dative),
            Symbol::Order(BondOrder::Dative) => Symbol::Accepts,
            other => other,
        };
        let symbol = match (opening.symbol, seen_from_opening) {
            (Symbol::None, symbol) | (symbol, Symbol::None) => symbol,
            (Symbol::Order(BondOrder::Single), slope @ Symbol::Slope(_))
            | (slope @ Symbol::Slope(_), Symbol::Order(BondOrder::Single)) => slope,
            (first, second) if first == second => first,
            _ => {
                return Err(
                    cursor.fault(format_args!("the two ends of ring bond {number} disagree"))
                );
            }
        };
        self.add_bond([opening.atom, here.atom], [opening.place, here.place], symbol, molecule)?;
        Ok(-1)
    }

    #[inline(always)]
    fn add_bond(
        &mut self,
        [from, to]: [u32; 2],
        places: [u32; 2],
        symbol: Symbol,
        molecule: &mut Molecule,
    ) -> Run {
        let notes = &mut self.notes;
        let is_aromatic =
            notes.atoms[from as usize].is_aromatic & notes.atoms[to as usize].is_aromatic;
        let mut bond =
            Bond::new(from, to, if is_aromatic { BondOrder::Aromatic } else { BondOrder::Single });
        let mut note = BondNote { places, slope: 0 };
        match symbol {
            Symbol::None => {}
            Symbol::Order(order) => bond.order = order as i32,
            Symbol::Slope(slope) => (note.slope, notes.has_slopes) = (slope, true),
            Symbol::Accepts => {
                bond = Bond::new(to, from, BondOrder::Dative);
                note.places.reverse();
            }
            Symbol::Any => (bond.order, notes.queries) = (0, notes.queries + 1),
        }
        for atom in [from, to] {
            let count = &mut notes.atoms[atom as usize].aromatic_bonds;
            *count = count.saturating_add(bond.is(BondOrder::Aromatic).into());
        }
        molecule.bonds.push(bond)?;
        notes.bonds.push(note)
    }

    /// Applies the rules in which SMILES is stricter than a list of atoms and bonds.
    fn check_notes(
        &mut self,
        line: &[u8],
        molecule: &mut Molecule,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut knows_rings = false;
        for (index, note) in (0..).zip(self.notes.atoms.iter()) {
            let Atom { element, hydrogens, .. } = molecule.atoms[index as usize];
            // A bare halogen has no valence but 1.
            if matches!(element, 17 | 35 | 53)
                && hydrogens == Atom::USUAL
                && molecule.valence(index) > 1
            {
                molecule.atoms[index as usize].hydrogens = 0;
            }
            if note.is_aromatic && note.aromatic_bonds < 2 {
                if !std::mem::replace(&mut knows_rings, true) {
                    self.rings.find(molecule, budget)?;
                }
                let links = molecule.links(index);
                let is_single =
                    |link: &Link| molecule.bonds[link.bond as usize].is(BondOrder::Single);
                if !links.iter().any(|link| self.rings.has(link.bond))
                    || element == 6 && !note.is_bracketed && links.iter().all(is_single)
                {
                    let cause = format_args!("an atom in lower case lies in no aromatic ring");
                    return Err(Cursor { line, at: note.at as usize }.fault(cause));
                }
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn ring_number(cursor: &mut Cursor) -> Result<usize> {
    let (number, len) = match *cursor.rest() {
        [digit @ b'0'..=b'9', ..] => (digit - b'0', 1),
        [_, tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..] => (10 * (tens - b'0') + (ones - b'0'), 3),
        _ => {
            let number = cursor.eat("%(").then(|| cursor.number()).flatten();
            return match number.filter(|&number| number <= MAX_RING_NUMBER && cursor.eat(")")) {
                Some(number) => Ok(number as usize),
                None => {
                    Err(cursor
                        .fault(format_args!("'%' takes two digits, or up to five in brackets")))
                }
            };
        }
    };
    cursor.at += len;
    Ok(number.into())
}

#[inline(always)]
fn read_symbol(cursor: &mut Cursor, may_bond: bool) -> Result<Symbol> {
    let (symbol, len) = match *cursor.rest() {
        [b'>', ..] => return Err(cursor.refusal(format_args!("a reaction"))),
        _ if !may_bond => return Err(cursor.unexpected(format_args!("an atom"))),
        [b'=', ..] => (Symbol::Order(BondOrder::Double), 1),
        [b'-', b'>', ..] => (Symbol::Order(BondOrder::Dative), 2),
        [b'-', ..] => (Symbol::Order(BondOrder::Single), 1),
        [b'#', ..] => (Symbol::Order(BondOrder::Triple), 1),
        [b'$', ..] => (Symbol::Order(BondOrder::Quadruple), 1),
        [b':', ..] => (Symbol::Order(BondOrder::Aromatic), 1),
        [b'/', ..] => (Symbol::Slope(1), 1),
        // A backslash is often left doubled from the string of a program.
        [b'\\', b'\\', ..] => (Symbol::Slope(-1), 2),
        [b'\\', ..] => (Symbol::Slope(-1), 1),
        [b'<', b'-', ..] => (Symbol::Accepts, 2),
        [b'~', ..] => (Symbol::Any, 1),
        [b')', ..] => {
            return Err(cursor.fault(format_args!("')' closes no branch that has an atom")));
        }
        _ => return Err(cursor.unexpected(format_args!("an atom or a bond"))),
    };
    cursor.at += len;
    Ok(symbol)
}

impl Molecule {
    /// Reads a SMILES with any CXSMILES fields. A title after them is ignored.
    pub fn from_smiles(text: &str) -> Result<Self> {
        let mut molecule = Self::default();
        SmilesParser::default().parse(text.as_bytes(), &mut molecule, &mut Budget::default())?;
        Ok(molecule)
    }
}
