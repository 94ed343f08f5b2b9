//! What Newick and NEXUS share: statements that end at `;`, with quotes and nested comments.

use super::input::{BYTE_ORDER_MARK, Position, Span, refuse};
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, unquote};

#[inline(always)]
fn is_delimiter(byte: u8) -> bool {
    byte <= b' ' || matches!(byte, b'(' | b')' | b',' | b':' | b';' | b'[' | b']')
}

/// Finds the `;` that ends a statement, byte by byte.
#[derive(Default)]
pub(super) struct StatementEnd {
    comment_depth: u64,
    quote: Option<u8>,
    /// A quote opens only at the start of a word, so `5'UTR` is one word.
    in_word: bool,
}

impl StatementEnd {
    #[inline]
    pub fn step(&mut self, byte: u8) -> bool {
        match (self.quote, byte) {
            (Some(quote), _) => self.quote = Some(quote).filter(|_| byte != quote),
            (None, b'[') => (self.comment_depth, self.in_word) = (self.comment_depth + 1, false),
            (None, _) if self.comment_depth > 0 => self.comment_depth -= u64::from(byte == b']'),
            (None, b'\'' | b'"') if !self.in_word => self.quote = Some(byte),
            (None, _) => {
                self.in_word = !is_delimiter(byte) && byte != b'=';
                return byte == b';';
            }
        }
        false
    }

    /// Whether a comment or a quote is open.
    pub fn is_inside(&self) -> bool {
        self.comment_depth > 0 || self.quote.is_some()
    }
}

/// Reads the tokens of one statement.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub span: Span<'a>,
    pub at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(span: Span<'a>) -> Self {
        Self { span, at: 0 }
    }

    pub fn position(&self) -> Position {
        self.span.position(self.at)
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.span.bytes[self.at..]
    }

    /// Skips blanks and comments, and returns the next byte without taking it.
    #[inline]
    pub fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.span.bytes.get(self.at) {
                Some(b'[') => self.skip_comment()?,
                Some(byte) if byte.is_ascii_whitespace() => self.at += 1,
                Some(0xef) if self.rest().starts_with(BYTE_ORDER_MARK) => self.at += 3,
                next => return Ok(next.copied()),
            }
        }
    }

    fn skip_comment(&mut self) -> Result<()> {
        let mut depth = 0usize;
        let closes = |&byte: &u8| {
            depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
            depth == 0
        };
        let Some(length) = self.rest().iter().position(closes) else {
            refuse!(self.position(), "this comment is never closed")
        };
        self.at += length + 1;
        Ok(())
    }

    /// Takes `byte` if it comes next.
    #[inline]
    pub fn accept(&mut self, byte: u8) -> Result<bool> {
        let found = self.peek()? == Some(byte);
        self.at += usize::from(found);
        Ok(found)
    }

    /// Takes the bytes up to the next delimiter, or the next `also`.
    #[inline]
    pub fn bare(&mut self, also: u8) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().take_while(|&&byte| !is_delimiter(byte) && byte != also).count();
        self.at += length;
        &rest[..length]
    }

    /// If a quoted word comes next, takes it and appends its text.
    #[inline]
    pub fn quoted(&mut self, text: &mut Buf<u8>) -> Result<bool> {
        if !matches!(self.peek()?, Some(b'\'' | b'"')) {
            return Ok(false);
        }
        let Some(end) = unquote(self.span.bytes, self.at, text)? else {
            refuse!(self.position(), "this quote is never closed")
        };
        self.at = end;
        Ok(true)
    }

    /// Fails at the next token, which is not what was `expected`.
    pub fn unexpected<T>(&self, expected: &str) -> Result<T> {
        match self.rest() {
            [] => refuse!(self.position(), "expected {expected}, but the statement ends"),
            rest => refuse!(self.position(), "expected {expected} before {}", Excerpt(rest)),
        }
    }
}
