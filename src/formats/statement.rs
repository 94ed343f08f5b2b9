//! What Newick and NEXUS share: statements that end at `;`, with quotes and nested comments.

use super::input::{BYTE_ORDER_MARK, Position, Span, refuse};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, name_flaw, unquote};
use crate::phylo::Spelling;

/// Text that was copied from a web page has these for blanks.
pub(super) const NO_BREAK_SPACE: &[u8] = b"\xc2\xa0";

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
    previous: u8,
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
                let is_space =
                    [std::mem::replace(&mut self.previous, byte), byte] == NO_BREAK_SPACE;
                self.in_word = !is_delimiter(byte) && byte != b'=' && !is_space;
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
                Some(0xc2) if self.rest().starts_with(NO_BREAK_SPACE) => self.at += 2,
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
        let ends = |(at, &byte): (usize, &u8)| {
            is_delimiter(byte)
                || byte == also
                || byte == 0xc2 && rest[at..].starts_with(NO_BREAK_SPACE)
        };
        let length = rest.iter().enumerate().position(ends).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes a bare name after which no other word can stand, so no-break spaces within it are kept.
    #[inline]
    pub fn bare_name(&mut self) -> &'a [u8] {
        let (start, mut ahead) = (self.at, *self);
        while !ahead.bare(b' ').is_empty() {
            self.at = ahead.at;
            while ahead.rest().starts_with(NO_BREAK_SPACE) {
                ahead.at += 2;
            }
            if ahead.at == self.at || matches!(ahead.rest(), [b'#' | b'$' | b'\'' | b'"', ..]) {
                break;
            }
        }
        &self.span.bytes[start..self.at]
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

    /// Replaces `word` with the next one, which is empty at a delimiter, and says if it was quoted.
    #[inline]
    pub fn word(&mut self, also: u8, word: &mut Buf<u8>) -> Result<bool> {
        word.clear();
        let quoted = self.quoted(word)?;
        if !quoted {
            word.append(self.bare(also))?;
        }
        Ok(quoted)
    }

    /// Replaces `name` with the next word, which must be fit to be `what`, and may be the last of its row.
    pub fn name(&mut self, what: &str, is_last: bool, name: &mut Buf<u8>) -> Result<Spelling> {
        self.peek()?;
        name.clear();
        let (before, quoted) = (*self, self.quoted(name)?);
        if !quoted {
            name.append(if is_last { self.bare_name() } else { self.bare(b' ') })?;
        }
        if name.is_empty() {
            return before.unexpected(what);
        }
        if let Some(flaw) = name_flaw(name) {
            refuse!(before.position(), "the name {} {flaw}", Excerpt(name));
        }
        Ok(if quoted { Spelling::Quoted } else { Spelling::Listed })
    }

    /// Takes the next `key` or `key=value` of a row, and passes over other punctuation. False means
    /// that a comma or the end came first. The value of a lone key is empty.
    pub fn setting(&mut self, setting: &mut Setting, budget: &mut Budget) -> Result<bool> {
        while !matches!(self.peek()?, None | Some(b',')) {
            let start = self.at;
            self.word(b'=', &mut setting.key)?;
            let is_punctuation = self.at == start;
            self.at += usize::from(is_punctuation);
            setting.value.clear();
            if !is_punctuation && self.accept(b'=')? {
                self.word(b' ', &mut setting.value)?;
            }
            budget.spend(4 + self.at - start)?;
            if !is_punctuation {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Fails at the next token, which is not what was `expected`.
    pub fn unexpected<T>(&self, expected: &str) -> Result<T> {
        match self.rest() {
            [] => refuse!(self.position(), "expected {expected}, but the statement ends"),
            rest => refuse!(self.position(), "expected {expected} before {}", Excerpt(rest)),
        }
    }
}

/// A `key=value` of a NEXUS statement.
#[derive(Default)]
pub(super) struct Setting {
    pub key: Buf<u8>,
    pub value: Buf<u8>,
}

impl Setting {
    pub fn is(&self, key: &str) -> bool {
        is_one_of(&self.key, &[key])
    }

    /// What `key`, `key=yes` or `key=no` says.
    pub fn is_on(&self) -> bool {
        !is_one_of(&self.value, &["no", "false"])
    }
}

pub(super) fn is_one_of(word: &[u8], keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()))
}

/// Whether `text` can stand for a length or a weight, which may be missing.
pub(super) fn is_measure(text: &[u8]) -> bool {
    is_numbers(text) || is_one_of(text, &["", "nan", "na", "inf", "infinity"])
}

/// Whether `text` is one or more numbers with slashes between them.
pub(super) fn is_numbers(text: &[u8]) -> bool {
    fn unsigned(text: &[u8]) -> &[u8] {
        if let [b'+' | b'-', rest @ ..] = text { rest } else { text }
    }
    fn past_digits(text: &[u8]) -> &[u8] {
        &text[text.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
    }
    text.split(|&byte| byte == b'/').map(unsigned).all(|number| {
        let whole = past_digits(number);
        let rest = whole.strip_prefix(b".").map_or(whole, past_digits);
        let has_digits = number.len() - rest.len() > usize::from(whole.starts_with(b"."));
        has_digits
            && match rest {
                [b'e' | b'E', power @ ..] => {
                    !unsigned(power).is_empty() && past_digits(unsigned(power)).is_empty()
                }
                _ => rest.is_empty(),
            }
    })
}
