//! What stands for an atom: an element, an R group, a query or an abbreviation.

use super::fields::integer;
use super::lines::{Line, starts};
use crate::base::error::{Error, Result};
use crate::base::text::Excerpt;
use crate::chem::molecule::Atom;

/// By atomic number, the rounded weights from which the mass difference of V2000 counts.
const WEIGHTS: [u16; 104] = [
    0, 1, 4, 7, 9, 11, 12, 14, 16, 19, 20, 23, 24, 27, 28, 31, 32, 35, 40, 39, 40, 45, 48, 51, 52,
    55, 56, 59, 59, 64, 65, 70, 73, 75, 79, 80, 84, 85, 88, 89, 91, 93, 96, 98, 101, 103, 106, 108,
    112, 115, 119, 122, 128, 127, 131, 133, 137, 139, 140, 141, 144, 145, 150, 152, 157, 159, 163,
    165, 167, 169, 173, 175, 178, 181, 184, 186, 190, 192, 195, 197, 201, 204, 207, 209, 209, 210,
    222, 223, 226, 227, 232, 231, 238, 237, 244, 243, 247, 247, 251, 252, 257, 258, 259, 262,
];

pub(super) fn weight(element: i32) -> Option<i32> {
    WEIGHTS.get(element as usize).map(|&weight| weight.into())
}

pub(super) fn atom(symbol: &[u8], line: &Line) -> Result<Atom> {
    if let Some(atom) = Atom::element_of(symbol).map(Atom::new).or_else(|| r_group(symbol)) {
        return Ok(atom);
    }
    let is_organic = |letter: &u8| b"HCNOFS".contains(letter);
    let element = match symbol {
        b"D" => return Ok(Atom { isotope: 2, ..Atom::new(1) }),
        b"T" => return Ok(Atom { isotope: 3, ..Atom::new(1) }),
        b"A" | b"Q" | b"L" | b"X" | b"M" | b"AH" | b"QH" | b"XH" | b"MH" | b"NOT" | [b'[', ..] => {
            return Err(line.refusal(format_args!("the query atom {}", Excerpt(symbol))));
        }
        [letter] => Atom::element_of(&[letter.to_ascii_uppercase()]),
        // `CL` is chlorine, but `NO` and `CO` are as likely groups.
        [first, second] if !symbol.iter().all(is_organic) => {
            Atom::element_of(&[first.to_ascii_uppercase(), second.to_ascii_lowercase()])
        }
        _ => None,
    };
    element.map(Atom::new).ok_or_else(|| abbreviation(symbol, line))
}

pub(super) fn abbreviation(label: &[u8], line: &Line) -> Error {
    line.refusal(format_args!("the unexpanded abbreviation {}", Excerpt(label)))
}

/// `*`, `R`, `R#`, `R'` or `R7`.
pub(super) fn r_group(symbol: &[u8]) -> Option<Atom> {
    let label = match symbol {
        b"*" | b"R#" => 0,
        [b'R', primes @ ..] if primes.iter().all(|&byte| byte == b'\'') => 0,
        [b'R', digits @ ..] => integer(digits).filter(|&label| label >= 0)?,
        _ => return None,
    };
    Some(Atom { label, ..Atom::new(0) })
}

/// Whether a label says no more than the atom does, as `NH2`, `HO` and `Me` do.
pub(super) fn spells(label: &[u8], atom: &Atom) -> bool {
    let symbol = atom.symbol().as_bytes();
    let label = label.strip_suffix(b"+").or(label.strip_suffix(b"-")).unwrap_or(label);
    matches!(
        label.strip_prefix(symbol).or(label.strip_suffix(symbol)),
        Some([] | [b'H'] | [b'H', b'2'..=b'4'])
    ) || label.is_empty()
        || label == b"Me" && atom.element == 6
}

/// Whether a label could be the atom's name in a PDB file, as `CA` and `O5'` are.
pub(super) fn names(label: &[u8], atom: &Atom) -> bool {
    let rest = label.get(atom.symbol().len()..).unwrap_or_default();
    rest.len() < 5
        && !rest.iter().any(u8::is_ascii_lowercase)
        && (starts(label, atom.symbol()) || !label.iter().any(u8::is_ascii_lowercase))
}
