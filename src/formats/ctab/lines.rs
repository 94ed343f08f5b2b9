//! The lines of one record, and what is wrong with them.

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::text::Excerpt;
use crate::formats::input::{BYTE_ORDER_MARK, is_line_end, natural};
use std::fmt::Arguments;

/// The title, the program and a comment stand above the counts.
pub(in crate::formats) const HEADER_LINES: usize = 3;

pub(in crate::formats) fn starts(text: &[u8], start: &str) -> bool {
    text.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start.as_bytes()))
}

pub(super) fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

pub(super) fn ends_in(line: &[u8], version: &str) -> bool {
    let line = line.trim_ascii_end();
    starts(&line[line.len().saturating_sub(version.len())..], version)
}

/// Whether a line has only numbers, and then a version.
#[inline]
pub(in crate::formats) fn is_counts_line(line: &[u8]) -> bool {
    line.trim_ascii_end().ends_with(b"000")
        && (ends_in(line, "V2000") || ends_in(line, "V3000"))
        && {
            let counts = &line[..line.trim_ascii_end().len() - 5];
            words(counts).count() > 1 && words(counts).all(|word| natural(word).is_some())
        }
}

/// A line without its end, and its number in the file.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub text: &'a [u8],
    pub number: u64,
}

impl Line<'_> {
    #[cold]
    pub fn fault(&self, cause: Arguments) -> Error {
        Error::new(ErrorKind::Parse, format_args!("line {}: {cause}", self.number))
    }

    #[cold]
    pub fn unexpected(&self, wanted: &str) -> Error {
        self.fault(format_args!("expected {wanted}, not {}", Excerpt(self.text.trim_ascii())))
    }

    /// For text that is sound, but is no single compound.
    #[cold]
    pub fn refusal(&self, what: Arguments) -> Error {
        let line = self.number;
        Error::new(ErrorKind::Unsupported, format_args!("line {line}: {what} is not supported"))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    rest: &'a [u8],
    /// That of the last line taken.
    number: u64,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8], lines_before: u64) -> Self {
        Self { rest: text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text), number: lines_before }
    }

    /// The next line that is not blank.
    pub fn expect(&mut self, wanted: &str) -> Result<Line<'a>> {
        match self.find(|line| !line.text.trim_ascii().is_empty()) {
            Some(line) if !line.text.trim_ascii().starts_with(b"$$$$") => Ok(line),
            _ => Err(Line { text: &[], number: self.number }
                .fault(format_args!("the record ends where {wanted} should follow"))),
        }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        self.rest.first()?;
        let length = self.rest.iter().position(|&byte| is_line_end(byte));
        let (text, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or_default();
        self.number = self.number.saturating_add(1);
        Some(Line { text, number: self.number })
    }
}
