//! A place in one line.

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::text::Excerpt;
use std::fmt::Arguments;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub line: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    /// The next byte, or a line end after the last.
    #[inline]
    pub fn peek(&self) -> u8 {
        self.line.get(self.at).copied().unwrap_or(b'\n')
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.line[self.at..]
    }

    #[inline]
    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, fits: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let len = rest.iter().position(|&byte| !fits(byte)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    /// A number that is too large for anything is `i32::MAX`.
    pub fn number(&mut self) -> Option<i32> {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let push =
            |sum: i32, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
        (!digits.is_empty()).then(|| digits.iter().fold(0, push))
    }

    pub fn expect(&mut self, word: &str) -> Result<()> {
        match self.eat(word) {
            true => Ok(()),
            false => Err(self.unexpected(format_args!("'{word}'"))),
        }
    }

    #[cold]
    pub fn unexpected(&self, wanted: Arguments) -> Error {
        match self.rest().trim_ascii_end() {
            [] => self.fault(format_args!("the text ends where {wanted} should follow")),
            rest => self.fault(format_args!("expected {wanted}, not {}", Excerpt(rest))),
        }
    }

    #[cold]
    pub fn fault(&self, cause: Arguments) -> Error {
        Error::new(ErrorKind::Parse, format_args!("column {}: {cause}", self.at + 1))
    }

    /// For text that is sound, but is no single compound.
    #[cold]
    pub fn refusal(&self, what: Arguments) -> Error {
        let column = self.at + 1;
        Error::new(ErrorKind::Unsupported, format_args!("column {column}: {what} is not supported"))
    }
}
