//! Numbers in columns, or between blanks where the columns were lost.

use super::lines::{Line, words};
use crate::base::error::Result;
use crate::base::text::Excerpt;
use crate::formats::input::{natural, real};

pub(super) fn integer(text: &[u8]) -> Option<i32> {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    Some(sign * i32::try_from(natural(digits)?).ok()?)
}

pub(super) fn number(word: &[u8], line: &Line) -> Result<i32> {
    integer(word)
        .ok_or_else(|| line.fault(format_args!("expected a number, not {}", Excerpt(word))))
}

/// Programs that heed the locale write a decimal comma.
pub(super) fn coordinate(text: &[u8]) -> Option<f64> {
    let Some(comma) = text.iter().position(|&byte| byte == b',') else { return real(text) };
    let mut copy = [0; 32];
    let copy = copy.get_mut(..text.len())?;
    copy.copy_from_slice(text);
    copy[comma] = b'.';
    real(copy)
}

/// The first numbers of a text whose first column is `width` wide, and the others 3. Columns are
/// needed for `100101`. What is blank or missing is 0.
pub(super) fn numbers<const N: usize>(text: &[u8], width: usize) -> Option<[i32; N]> {
    in_columns(text.trim_ascii_end(), width).or_else(|| {
        let mut values = [0; N];
        for (value, word) in values.iter_mut().zip(words(text)) {
            *value = if is_version(word) { 0 } else { integer(word)? };
        }
        Some(values)
    })
}

fn is_version(word: &[u8]) -> bool {
    word.len() == 5 && word[0].eq_ignore_ascii_case(&b'V')
}

fn in_columns<const N: usize>(mut text: &[u8], mut width: usize) -> Option<[i32; N]> {
    let mut values = [0; N];
    for (column, value) in values.iter_mut().enumerate() {
        if text.is_empty() {
            break;
        }
        let cell;
        (cell, text) = text.split_at_checked(std::mem::replace(&mut width, 3))?;
        // Three sound cells show that the columns hold, wherever a later number stands in its own.
        *value = match if column < 3 { cell.trim_ascii_start() } else { cell.trim_ascii() } {
            [] | [b'0'] => 0,
            digits => integer(digits)?,
        };
    }
    Some(values)
}

/// The items of a V3000 line. Blanks separate them, except within quotes and brackets.
pub(super) fn items(mut text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    std::iter::from_fn(move || {
        let (mut is_quoted, mut is_listed) = (false, false);
        text = text.trim_ascii_start();
        let length = text.iter().position(|&byte| {
            is_quoted ^= byte == b'"';
            is_listed = is_listed && byte != b')' || !is_quoted && byte == b'(';
            byte.is_ascii_whitespace() && !is_quoted && !is_listed
        });
        let item;
        (item, text) = text.split_at(length.unwrap_or(text.len()));
        Some(item).filter(|item| !item.is_empty())
    })
}

pub(super) fn unquoted(text: &[u8]) -> &[u8] {
    text.strip_prefix(b"\"").and_then(|text| text.strip_suffix(b"\"")).unwrap_or(text)
}

/// A word in capitals, for matching.
#[derive(Clone, Copy, Default)]
pub(super) struct Keyword {
    letters: [u8; 24],
    len: usize,
}

impl Keyword {
    pub fn new(word: &[u8]) -> Self {
        let mut keyword = Self::default();
        for (own, letter) in keyword.letters.iter_mut().zip(word) {
            (*own, keyword.len) = (letter.to_ascii_uppercase(), keyword.len + 1);
        }
        keyword
    }

    pub fn get(&self) -> &[u8] {
        &self.letters[..self.len]
    }
}

/// The two parts of `KEY=value`.
pub(super) fn property(item: &[u8]) -> Option<(Keyword, &[u8])> {
    let at = item.iter().position(|&byte| byte == b'=')?;
    Some((Keyword::new(&item[..at]), unquoted(&item[at + 1..])))
}

/// The members of `(2 7 9)`, which starts with their count.
pub(super) fn list(value: &[u8]) -> Option<impl Iterator<Item = i32>> {
    let mut members = words(value.strip_prefix(b"(")?.strip_suffix(b")")?).map(integer);
    let count = members.next()??;
    let is_sound =
        members.clone().count() == count as usize && members.clone().all(|member| member.is_some());
    is_sound.then(|| members.flatten())
}
