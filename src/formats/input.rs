//! Text that arrives in pieces, and places in it.

use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind, Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::text::Excerpt;
use crate::graph::{MAX_ENTRIES, MAX_VERTICES};
use encoding_rs::{Decoder, DecoderResult, UTF_8};
use std::fmt;

pub(super) const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// The most bytes handled between two polls of the budget.
pub(super) const CHUNK: usize = 1 << 14;

/// Returns from the function with a parse error at a [`Position`].
macro_rules! refuse {
    ($position:expr, $($cause:tt)+) => {
        $crate::base::error::fail!(Parse, "{}: {}", $position, format_args!($($cause)+))
    };
}
pub(super) use refuse;

/// Says on which line a molecule is at fault, unless a limit is.
#[cold]
pub(super) fn on_line(error: Error, line: u64) -> Error {
    let kind = match error.kind() {
        ErrorKind::Argument | ErrorKind::Graph => ErrorKind::Parse,
        kind @ (ErrorKind::Parse | ErrorKind::Unsupported | ErrorKind::Size) => kind,
        _ => return error,
    };
    let joint = if error.message().starts_with("column ") { ',' } else { ':' };
    Error::new(kind, format_args!("line {line}{joint} {error}"))
}

#[inline(always)]
pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The value of a run of digits. One too large for 64 bits gives the largest value.
pub(super) fn natural(digits: &[u8]) -> Option<u64> {
    let step = |value: u64, &digit: &u8| {
        let next = || value.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
        digit.is_ascii_digit().then(next)
    };
    digits.iter().try_fold(0, step).filter(|_| !digits.is_empty())
}

/// The value of a finite number in decimal or exponent notation.
#[inline]
pub(super) fn real(text: &[u8]) -> Option<f64> {
    match text {
        [digit @ b'0'..=b'9'] => Some(f64::from(digit - b'0')),
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => {
            std::str::from_utf8(text).ok()?.parse().ok().filter(|value: &f64| value.is_finite())
        }
        _ => None,
    }
}

/// The value of a whole number of 32 bits, which may be spelled `1.0` or `1e+00`.
#[inline]
pub(super) fn integer(text: &[u8]) -> Option<i32> {
    real(text).filter(|&value| f64::from(value as i32) == value).map(|value| value as i32)
}

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub line: u64,
    /// 0 stands for 1 just after a CR, where an LF starts no further line.
    column: u64,
}

impl Default for Position {
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

impl Position {
    #[inline]
    pub fn after(mut self, bytes: &[u8]) -> Self {
        // Most of a long line is plain ASCII, which this finds out a vector at a time.
        if bytes.len() >= 64 && bytes.iter().fold(true, |all, &byte| all & (byte as i8 >= 32)) {
            return Self { column: self.column.max(1) + bytes.len() as u64, ..self };
        }
        for &byte in bytes {
            if is_line_end(byte) {
                self.line += u64::from(byte == b'\r' || self.column != 0);
                self.column = u64::from(byte == b'\n');
            } else {
                self.column = self.column.max(1) + u64::from(byte & 0xc0 != 0x80);
            }
        }
        self
    }

    pub fn starts_line(self) -> bool {
        self.column <= 1
    }

    /// One of `n` vertices that are numbered from 1, counted from 0.
    #[inline]
    pub fn vertex(self, number: u64, n: usize) -> Result<u32> {
        if !(1..=n as u64).contains(&number) {
            refuse!(self, "there is no vertex {number}: the {n} vertices are numbered from 1");
        }
        Ok(number as u32 - 1)
    }

    /// Refuses a graph past the supported size.
    #[inline(always)]
    pub fn check_size(self, vertices: u64, edges: u64) -> Result<()> {
        if vertices > MAX_VERTICES as u64 {
            fail!(Size, "{self}: {vertices} vertices, but the most supported is {MAX_VERTICES}");
        }
        if edges > MAX_ENTRIES as u64 / 2 {
            fail!(Size, "{self}: {edges} edges, but the most supported is {}", MAX_ENTRIES / 2);
        }
        Ok(())
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "line {}, column {}", self.line, self.column.max(1))
    }
}

/// A stretch of the text, and where it starts.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub bytes: &'a [u8],
    pub start: Position,
}

impl Span<'_> {
    pub fn position(&self, offset: usize) -> Position {
        self.start.after(&self.bytes[..offset])
    }

    #[inline]
    pub fn skip(self, length: usize) -> Self {
        Self { bytes: &self.bytes[length..], start: self.position(length) }
    }

    /// Drops a byte-order mark, which joined files have at the start of any line, and blanks.
    #[inline]
    pub fn trim(mut self) -> Self {
        self.bytes = self.bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(self.bytes);
        self.bytes = self.bytes.trim_ascii_end();
        self.skip(self.bytes.len() - self.bytes.trim_ascii_start().len())
    }

    /// Splits off the bytes up to the next blank, and moves on to the next word.
    #[inline]
    pub fn word(&mut self) -> Self {
        let length = self.bytes.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        let word = Self { bytes: &self.bytes[..length], start: self.start };
        *self = self.skip(self.bytes.len() - self.bytes[length..].trim_ascii_start().len());
        word
    }

    /// Takes a word that is a number without a sign, and says where it was.
    #[inline]
    pub fn natural(&mut self, what: &str) -> Result<(Position, u64)> {
        let word = self.word();
        match natural(word.bytes) {
            Some(value) => Ok((word.start, value)),
            None if word.bytes.is_empty() => refuse!(word.start, "the line ends before {what}"),
            None => refuse!(word.start, "expected {what}, not {}", Excerpt(word.bytes)),
        }
    }

    /// Takes the number of one of `n` vertices that are numbered from 1, and counts it from 0.
    #[inline]
    pub fn vertex(&mut self, n: usize) -> Result<u32> {
        let (position, number) = self.natural("a vertex")?;
        position.vertex(number, n)
    }

    /// Refuses the rest of a line, unless it is a comment.
    #[inline]
    pub fn end(self) -> Result<()> {
        if !matches!(self.bytes, [] | [b'#' | b'%', ..] | [b'c'] | [b'c', b' ', ..]) {
            refuse!(self.start, "the line should end before {}", Excerpt(self.bytes));
        }
        Ok(())
    }
}

/// The bytes that were fed and are still needed, in UTF-8.
pub(super) struct Input {
    bytes: Buf<u8>,
    /// It takes UTF-8, or what a byte-order mark names.
    decoder: Decoder,
    pub finished: bool,
}

impl Default for Input {
    fn default() -> Self {
        Self { bytes: Buf::default(), decoder: UTF_8.new_decoder(), finished: false }
    }
}

/// Stands for what could not be decoded. It is no UTF-8, so it passes in a comment but not in a
/// name, where U+FFFD would make two names one.
pub(super) const INVALID: u8 = 0xff;

impl Input {
    /// Adds a piece, and forgets what lies before `cursor`.
    pub fn feed(
        &mut self,
        mut piece: &[u8],
        last: bool,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Run {
        if 2 * cursor.start >= self.bytes.len() {
            self.bytes.copy_within(cursor.start.., 0);
            self.bytes.truncate(self.bytes.len() - cursor.start);
            cursor.scanned -= cursor.start;
            cursor.start = 0;
        }
        self.bytes.reserve(piece.len())?;
        let mut text = [0; 1024];
        loop {
            let (outcome, read, written) =
                self.decoder.decode_to_utf8_without_replacement(piece, &mut text, last);
            budget.spend(1 + read / 8)?;
            self.bytes.append(&text[..written])?;
            piece = &piece[read..];
            match outcome {
                DecoderResult::InputEmpty => break,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => self.bytes.push(INVALID)?,
            }
        }
        self.finished = last;
        Ok(())
    }
}

/// Cuts an [`Input`] into spans. It looks at each byte once, however small the pieces are.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    start: usize,
    start_position: Position,
    scanned: usize,
    scanned_position: Position,
}

impl Cursor {
    /// What has not been taken yet.
    pub fn rest<'a>(&self, input: &'a Input) -> Span<'a> {
        Span { bytes: &input.bytes[self.start..], start: self.start_position }
    }

    /// Passes over `length` bytes, between two spans.
    pub fn skip(&mut self, input: &Input, length: usize) {
        self.move_to(self.start + length, self.rest(input).position(length));
    }

    #[inline(always)]
    fn move_to(&mut self, start: usize, position: Position) {
        *self =
            Self { start, start_position: position, scanned: start, scanned_position: position };
    }

    /// Takes the bytes before the first that `ends`, and that one. The end of the text ends a span
    /// too. `None` asks for more input, or says that a finished text has no more.
    #[inline]
    pub fn take<'a>(
        &mut self,
        input: &'a Input,
        budget: &mut Budget,
        mut ends: impl FnMut(u8) -> bool,
    ) -> Run<Option<Span<'a>>> {
        let mut found = false;
        while !found && self.scanned < input.bytes.len() {
            let chunk = &input.bytes[self.scanned..input.bytes.len().min(self.scanned + CHUNK)];
            let end = chunk.iter().position(|&byte| ends(byte));
            let length = end.map_or(chunk.len(), |end| end + 1);
            found = end.is_some();
            self.scanned += length;
            self.scanned_position = self.scanned_position.after(&chunk[..length]);
            budget.spend(length)?;
        }
        if !found && (!input.finished || self.start == self.scanned) {
            return Ok(None);
        }
        let bytes = &input.bytes[self.start..self.scanned - usize::from(found)];
        let span = Span { bytes, start: self.start_position };
        (self.start, self.start_position) = (self.scanned, self.scanned_position);
        Ok(Some(span))
    }

    /// Takes the next line in one pass, if it is short and complete. `measure` says how many bytes at
    /// the start of a text may be in such a line.
    #[inline(always)]
    pub fn short_line<'a>(
        &mut self,
        input: &'a Input,
        measure: impl FnOnce(&[u8]) -> usize,
    ) -> Option<Span<'a>> {
        let rest = Some(self.rest(input)).filter(|_| self.scanned == self.start)?;
        let length = measure(&rest.bytes[..rest.bytes.len().min(CHUNK)]);
        if length == 0 || rest.bytes.get(length) != Some(&b'\n') {
            return None;
        }
        self.move_to(self.start + length + 1, Position { line: rest.start.line + 1, column: 1 });
        Some(Span { bytes: &rest.bytes[..length], ..rest })
    }

    /// Takes the next line with its end.
    #[inline]
    pub fn whole_line<'a>(
        &mut self,
        input: &'a Input,
        budget: &mut Budget,
    ) -> Run<Option<Span<'a>>> {
        let before = *self;
        let Some(line) = self.take(input, budget, is_line_end)? else { return Ok(None) };
        match input.bytes[before.start + line.bytes.len()..] {
            [b'\r'] if !input.finished => {
                *self = before;
                return Ok(None);
            }
            [b'\r', b'\n', ..] => self.skip(input, 1),
            _ => {}
        }
        Ok(Some(Span { bytes: &input.bytes[before.start..self.start], ..line }))
    }

    /// Takes the next line that is neither blank nor a `#` comment, trimmed.
    #[inline]
    pub fn line<'a>(&mut self, input: &'a Input, budget: &mut Budget) -> Run<Option<Span<'a>>> {
        while let Some(line) = self.take(input, budget, is_line_end)? {
            let line = line.trim();
            if !matches!(line.bytes, [] | [b'#', ..]) {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }
}
