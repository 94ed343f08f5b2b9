//! The values of attributes, and the colours that stand for them.

use super::input::real;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::text::{Names, append};

/// Stands between the parts of a value, if several attributes are named.
pub(super) const JOINT: u8 = 0x1f;

/// A value as a file has it.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    /// The format says that it is a string.
    Text(&'a [u8]),
    /// It may be a number or a truth value.
    Bare(&'a [u8]),
}

impl<'a> Value<'a> {
    pub fn bytes(self) -> &'a [u8] {
        let (Self::Text(text) | Self::Bare(text)) = self;
        text
    }

    /// Replaces `plain` with the one spelling that all equal values share. A missing one is empty.
    pub fn spell(self, plain: &mut Buf<u8>) -> Run {
        plain.clear();
        let text = match self {
            Self::Text(text) => return plain.append(text),
            Self::Bare(text) => text.trim_ascii(),
        };
        let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
        let is = |word: &str| text.eq_ignore_ascii_case(word.as_bytes());
        match real(text) {
            // Codes such as 007 are not numbers.
            Some(_) if matches!(digits, [b'0', b'0'..=b'9', ..]) => plain.append(text),
            Some(0.0) => plain.push(b'0'),
            Some(_) if digits.iter().all(u8::is_ascii_digit) => {
                plain.append(text.strip_prefix(b"+").unwrap_or(text))
            }
            Some(number) if (1e-5..1e21).contains(&number.abs()) => {
                append(plain, format_args!("{number}"))
            }
            Some(number) => append(plain, format_args!("{number:e}")),
            None if is("true") => plain.push(b'1'),
            None if is("false") => plain.push(b'0'),
            None if matches!(text, b"nan" | b"NaN" | b"NAN") => Ok(()),
            None if is("inf") || is("+inf") || is("infinity") => plain.append(b"inf"),
            None if is("-inf") || is("-infinity") => plain.append(b"-inf"),
            None => plain.append(text),
        }
    }
}

/// What the colours of the vertices, or of the edges, stand for.
#[derive(Debug, Default)]
pub(crate) struct Palette {
    /// The attributes that gave the colours.
    pub attributes: Names,
    /// The value of each colour, in the order of their bytes. Empty if colours are their own values.
    pub values: Names,
}

impl Palette {
    pub fn bytes(&self) -> usize {
        self.attributes.bytes() + self.values.bytes()
    }

    pub fn has_values(&self) -> bool {
        self.values.len() > 0
    }

    /// The value that a colour has for each attribute.
    pub fn parts(&self, color: i32) -> impl Iterator<Item = &[u8]> {
        let value = self.values.get(color as usize);
        value.splitn(self.attributes.len(), |&byte| byte == JOINT)
    }
}
