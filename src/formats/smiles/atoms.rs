//! The text of one atom.

use super::cursor::Cursor;
use super::notes::Chirality;
use crate::base::error::Result;
use crate::base::text::Excerpt;
use crate::chem::molecule::Atom;
use crate::graph::StereoKind;

/// For each letter that needs no brackets, its atomic number plus one.
const BARE: [u8; 256] = {
    let (letters, elements) =
        (b"*BCNOFPSIbcnops", [0, 5, 6, 7, 8, 9, 15, 16, 53, 5, 6, 7, 8, 15, 16]);
    let (mut table, mut at) = ([0; 256], 0);
    while at < letters.len() {
        table[letters[at] as usize] = elements[at] + 1;
        at += 1;
    }
    table
};

/// Reads an atom without brackets, if one is next.
#[inline(always)]
pub(super) fn bare(cursor: &mut Cursor) -> Option<Atom> {
    let first = cursor.peek();
    let element = BARE[usize::from(first)].checked_sub(1)?;
    cursor.at += 1;
    let element = match (first, cursor.peek()) {
        (b'C', b'l') => 17,
        (b'B', b'r') => 35,
        _ => return Some(Atom::new(element.into())),
    };
    cursor.at += 1;
    Some(Atom::new(element))
}

/// Reads from after `[` to after `]`. Returns the atom, whether it is aromatic, and its mark.
pub(super) fn bracketed(cursor: &mut Cursor) -> Result<(Atom, bool, Option<Chirality>)> {
    let mut atom = Atom { isotope: cursor.number().unwrap_or(0), ..Atom::default() };
    let is_aromatic = cursor.peek().is_ascii_lowercase();
    atom.element = element(cursor)?;
    let chirality = chirality(cursor)?;
    if cursor.eat("H") {
        atom.hydrogens = cursor.number().unwrap_or(1);
    }
    if let sign @ (b'+' | b'-') = cursor.peek() {
        let count = cursor.take_while(|byte| byte == sign).len().min(99) as i32;
        let size = if count == 1 { cursor.number().unwrap_or(1) } else { count };
        atom.charge = if sign == b'+' { size } else { -size };
    }
    if cursor.eat(":") {
        atom.map =
            cursor.number().ok_or_else(|| cursor.unexpected(format_args!("a map number")))?;
    }
    if b",;&!$XDRrvx".contains(&cursor.peek()) {
        return Err(cursor.refusal(format_args!("a query atom")));
    }
    cursor.expect("]")?;
    Ok((atom, is_aromatic, chirality))
}

fn element(cursor: &mut Cursor) -> Result<i32> {
    let start = *cursor;
    let found = match cursor.peek() {
        b'!' | b'$' => return Err(cursor.refusal(format_args!("a query atom"))),
        b'#' => {
            cursor.at += 1;
            cursor.number()
        }
        first @ (b'*' | b'A'..=b'Z' | b'a'..=b'z') => {
            cursor.at += 1;
            let element = match *cursor.take_while(|byte| byte.is_ascii_lowercase()) {
                [] => Atom::element_of(&[first.to_ascii_uppercase()]),
                [second] => Atom::element_of(&[first.to_ascii_uppercase(), second]),
                _ => None,
            };
            let can_be_aromatic =
                |element: &i32| matches!(element, 5..=8 | 14..=16 | 32..=34 | 51..=53);
            element.filter(|element| !first.is_ascii_lowercase() || can_be_aromatic(element))
        }
        _ => return Err(cursor.unexpected(format_args!("an element"))),
    };
    found.ok_or_else(|| {
        let name = Excerpt({ start }.take_while(|byte| byte.is_ascii_alphanumeric()));
        start.fault(format_args!("{name} is no element: an abbreviation must be written out"))
    })
}

fn chirality(cursor: &mut Cursor) -> Result<Option<Chirality>> {
    use StereoKind::*;
    if !cursor.eat("@") {
        return Ok(None);
    }
    let classes = [
        ("TH", Tetrahedral, 2),
        ("AL", Axial, 2),
        ("SP", SquarePlanar, 3),
        ("TB", Bipyramidal, 20),
        ("OH", Octahedral, 30),
    ];
    let Some((name, kind, count)) = classes.into_iter().find(|class| cursor.eat(class.0)) else {
        return Ok(Some(Chirality { kind: None, number: 1 + usize::from(cursor.eat("@")) }));
    };
    match cursor.number() {
        // RDKit writes the shape alone where the arrangement is unknown.
        None => Ok(None),
        Some(number) if (1..=count).contains(&number) => {
            Ok(Some(Chirality { kind: Some(kind), number: number as usize }))
        }
        Some(_) => Err(cursor.fault(format_args!("@{name} takes a number from 1 to {count}"))),
    }
}
