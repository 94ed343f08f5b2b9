//! Text and lists of names whose growth can fail.

use crate::base::budget::Budget;
use crate::base::error::{Run, Stop};
use crate::base::memory::{Buf, Lists};
use crate::base::table::IndexTable;
use std::ffi::CStr;
use std::fmt;
use xxhash_rust::xxh3::xxh3_64;

/// Appends formatted text to a buffer.
pub(crate) fn append(text: &mut Buf<u8>, arguments: fmt::Arguments) -> Run {
    struct Sink<'a>(&'a mut Buf<u8>, Run);
    impl fmt::Write for Sink<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.1 = self.0.append(piece.as_bytes());
            self.1.map_err(|_| fmt::Error)
        }
    }
    let mut sink = Sink(text, Ok(()));
    fmt::write(&mut sink, arguments).map_err(|_| sink.1.err().unwrap_or(Stop::Allocation))
}

/// Appends `name` between two `quote`s, doubling those inside it.
pub(crate) fn append_quoted(text: &mut Buf<u8>, name: &[u8], quote: u8) -> Run {
    text.push(quote)?;
    for piece in name.split_inclusive(|&byte| byte == quote) {
        text.append(piece)?;
        if piece.ends_with(&[quote]) {
            text.push(quote)?;
        }
    }
    text.push(quote)
}

/// Appends the text between the quote at `source[start]` and its partner, and returns the index
/// after that. A doubled quote stands for one.
pub(crate) fn unquote(source: &[u8], start: usize, text: &mut Buf<u8>) -> Run<Option<usize>> {
    let (quote, mut at) = (source[start], start + 1);
    while let Some(length) = source[at..].iter().position(|&byte| byte == quote) {
        let doubled = source.get(at + length + 1) == Some(&quote);
        text.append(&source[at..at + length + usize::from(doubled)])?;
        if !doubled {
            return Ok(Some(at + length + 1));
        }
        at += length + 2;
    }
    Ok(None)
}

/// Bytes that were checked when they came in, as a string.
pub(crate) fn as_str(checked: &[u8]) -> &str {
    std::str::from_utf8(checked).expect("names are checked on the way in")
}

/// Why `name` cannot be kept as a name, if it cannot.
pub(crate) fn name_flaw(name: &[u8]) -> Option<&'static str> {
    if name.contains(&0) {
        Some("holds a NUL byte")
    } else {
        std::str::from_utf8(name).is_err().then_some("is not UTF-8; save the text in that encoding")
    }
}

/// A short, printable excerpt of any bytes, for a message.
pub(crate) struct Excerpt<'a>(pub &'a [u8]);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        const LONGEST: usize = 40;
        formatter.write_str("'")?;
        for chunk in self.0[..self.0.len().min(LONGEST)].utf8_chunks() {
            for letter in chunk.valid().chars() {
                match letter {
                    ' '..='~' => write!(formatter, "{letter}")?,
                    _ => write!(formatter, "{}", letter.escape_debug())?,
                }
            }
            write!(formatter, "{}", chunk.invalid().escape_ascii())?;
        }
        formatter.write_str(if self.0.len() > LONGEST { "...'" } else { "'" })
    }
}

/// Numbered UTF-8 names, each followed by a NUL for C's sake.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Names(Lists<u8>);

impl Names {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn push(&mut self, name: &[u8]) -> Run {
        // With room made first, a failure leaves no part of the name behind.
        self.0.reserve(1, name.len() + 1)?;
        name.iter().chain(&[0]).try_for_each(|&byte| self.0.add(byte))?;
        self.0.close()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        let name = self.0.get(index);
        &name[..name.len() - 1]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The name at `index`, unless there is none or it is empty.
    pub fn c_str(&self, index: usize) -> Option<&CStr> {
        let name = (index < self.len()).then(|| self.0.get(index))?;
        CStr::from_bytes_with_nul(name).ok().filter(|name| !name.is_empty())
    }
}

/// Distinct names, numbered as they arrive.
#[derive(Default)]
pub(crate) struct NameSet {
    pub names: Names,
    table: IndexTable,
}

impl NameSet {
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        self.table.candidates(xxh3_64(name)).find(|&index| self.names.get(index) == name)
    }

    /// The number of `name`, and whether it is new.
    pub fn insert(&mut self, name: &[u8], budget: &mut Budget) -> Run<(usize, bool)> {
        budget.spend(8 + name.len())?;
        if let Some(index) = self.find(name) {
            return Ok((index, false));
        }
        let index = self.names.len();
        self.names.push(name)?;
        self.table.insert(xxh3_64(name), index)?;
        Ok((index, true))
    }
}
