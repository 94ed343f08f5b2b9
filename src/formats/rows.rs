//! Rows of cells, as people type them and spreadsheets save them.

use super::input::{BYTE_ORDER_MARK, Cursor, Input, Position, Span, is_line_end, refuse};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, name_flaw, unquote};
use std::ops::Range;

/// As a separator, any run of blanks and tabs.
const BLANKS: u8 = b' ';

/// At the start of a row these would pass for a comment.
const ERROR_CELLS: [&[u8]; 7] =
    [b"#N/A", b"#DIV/0!", b"#REF!", b"#VALUE!", b"#NAME?", b"#NUM!", b"#NULL!"];

#[derive(Clone)]
struct Cell {
    text: Range<usize>,
    start: Position,
    quoted: bool,
}

/// The cells of a row, without quotes, outer blanks or empty cells at the end.
#[derive(Default)]
pub(super) struct Row {
    text: Buf<u8>,
    cells: Buf<Cell>,
    pub start: Position,
    pub end: Position,
    /// Whether a tab came first, which is an indent or an empty cell.
    pub after_tab: bool,
}

impl Row {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// A cell's text, which is empty past the end of the row.
    #[inline]
    pub fn get(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], |cell| &self.text[cell.text.clone()])
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        (0..self.len()).map(|column| self.get(column))
    }

    pub fn position(&self, column: usize) -> Position {
        self.cells.get(column).map_or(self.end, |cell| cell.start)
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.quoted)
    }

    /// A cell's text, checked for use as a name.
    pub fn name(&self, column: usize) -> Result<&[u8]> {
        let (name, position) = (self.get(column), self.position(column));
        if name.is_empty() {
            refuse!(position, "a vertex name is missing");
        }
        if let Some(flaw) = name_flaw(name) {
            refuse!(position, "the name {} {flaw}", Excerpt(name));
        }
        Ok(name)
    }

    /// The length of a row like `0110`, or 0 for any other.
    pub fn packed_length(&self) -> usize {
        let packed = self.len() == 1 && self.get(0).iter().all(|byte| matches!(byte, b'0' | b'1'));
        if packed { self.get(0).len() } else { 0 }
    }

    /// Gives each digit of a row like `0110` its own cell.
    pub fn unpack(&mut self) -> Run {
        if self.packed_length() > 1 {
            let Cell { text, mut start, quoted } = self.cells[0].clone();
            self.cells.assign(text.map(|at| {
                let cell = Cell { text: at..at + 1, start, quoted };
                start = start.after(b"0");
                cell
            }))?;
        }
        Ok(())
    }
}

/// Follows quotes and comments, byte by byte.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Scan {
    #[default]
    BeforeCell,
    InCell,
    InQuotes,
    InComment,
}

impl Scan {
    /// Moves on, and says whether `byte` was outside quotes and comments.
    #[inline]
    fn step(&mut self, byte: u8) -> bool {
        *self = match (*self, byte) {
            (Self::InQuotes, b'"') => Self::BeforeCell,
            (Self::InQuotes, _) | (Self::BeforeCell, b'"') => Self::InQuotes,
            (_, b'\n' | b'\r') => Self::BeforeCell,
            (Self::InComment, _) | (_, b'#') => Self::InComment,
            // The bytes of a byte-order mark may stand before a quote.
            (_, b' ' | b'\t' | b',' | b';' | b'|') | (Self::BeforeCell, 0xef | 0xbb | 0xbf) => {
                Self::BeforeCell
            }
            _ => Self::InCell,
        };
        !matches!(self, Self::InQuotes | Self::InComment)
    }
}

/// The separators that a row has outside quotes and comments.
#[derive(Default)]
struct Separators {
    comma: bool,
    semicolon: bool,
    tab: bool,
    blank: bool,
}

impl Separators {
    fn of(row: &[u8]) -> Self {
        let (mut found, mut scan) = (Self::default(), Scan::default());
        let (mut gap, mut gap_has_tab, mut after_text) = (false, false, false);
        for &byte in row {
            match (scan.step(byte), byte) {
                _ if scan == Scan::InComment => break,
                (true, b' ' | b'\t') => {
                    (gap, gap_has_tab) = (true, gap_has_tab || byte == b'\t');
                    continue;
                }
                (true, b',') => (found.comma, after_text) = (true, false),
                (true, b';') => (found.semicolon, after_text) = (true, false),
                _ => {
                    found.tab |= after_text && gap_has_tab;
                    found.blank |= after_text && gap;
                    after_text = true;
                }
            }
            (gap, gap_has_tab) = (false, false);
        }
        found
    }

    fn has(&self, separator: u8) -> bool {
        match separator {
            b',' => self.comma,
            b';' => self.semicolon,
            b'\t' => self.tab,
            _ => false,
        }
    }
}

/// Cuts text into [`Row`]s. The first row that has a separator chooses it for the rest.
#[derive(Default)]
pub(super) struct RowReader {
    scan: Scan,
    separator: Option<u8>,
    /// Whether a line like `sep=;` named the separator.
    declared: bool,
    /// Whether a row that lacks the separator may choose another.
    changeable: bool,
}

impl RowReader {
    pub fn changeable() -> Self {
        Self { changeable: true, ..Self::default() }
    }

    /// Reads the next row that has a cell. False asks for more input, or is the end.
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<bool> {
        while let Some(line) =
            cursor.take(input, budget, |byte| self.scan.step(byte) && is_line_end(byte))?
        {
            if self.split(line, row, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Splits one line, and says whether it has a cell.
    pub fn split(&mut self, line: Span, row: &mut Row, budget: &mut Budget) -> Result<bool> {
        let names_tab = line.bytes.ends_with(b"sep=\t");
        row.after_tab =
            line.bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line.bytes).starts_with(b"\t");
        let line = line.trim();
        match line.bytes {
            bytes if ERROR_CELLS.iter().any(|cell| bytes.starts_with(cell)) => {
                refuse!(line.start, "{} starts with a spreadsheet's error value", Excerpt(bytes))
            }
            [] | [b'#', ..] | [b'%'] | [b'%', b' ' | b'\t', ..] => return Ok(false),
            b"sep=" if names_tab => (self.separator, self.declared) = (Some(b'\t'), true),
            [b's', b'e', b'p', b'=', separator @ (b',' | b';' | b'|')] => {
                (self.separator, self.declared) = (Some(*separator), true);
            }
            [b'`', b'`', b'`', ..] => refuse!(line.start, "a Markdown code fence is not data"),
            _ => {
                split_at(self.choose(line)?, line, row, budget)?;
                return Ok(row.len() > 0);
            }
        }
        Ok(false)
    }

    fn choose(&mut self, line: Span) -> Result<u8> {
        let found = Separators::of(line.bytes);
        if let Some(separator) = self.separator.filter(|&known| self.declared || found.has(known)) {
            return Ok(separator);
        }
        let own = match found {
            Separators { tab: true, .. } => b'\t',
            Separators { comma: true, semicolon: true, .. } => refuse!(
                line.start,
                "both ',' and ';' could separate this row; quote the names, or begin with a line \
                 such as 'sep=;'"
            ),
            Separators { comma: true, .. } => b',',
            Separators { semicolon: true, .. } => b';',
            Separators { blank: true, .. } => BLANKS,
            _ => return Ok(self.separator.filter(|_| !self.changeable).unwrap_or(b',')),
        };
        let is_numeric = || line.bytes.iter().all(|&byte| byte.is_ascii_digit() || byte == b' ');
        match (self.separator.filter(|_| !self.changeable), own) {
            (None, _) => Ok(*self.separator.insert(own)),
            (Some(BLANKS), BLANKS | b'\t') => Ok(BLANKS),
            (Some(b'\t'), BLANKS) if is_numeric() => Ok(BLANKS),
            (Some(known), _) => refuse!(
                line.start,
                "this row is separated by {}, but earlier ones by {}; if it holds a name with \
                 that character, quote the name",
                Excerpt(&[own]),
                Excerpt(&[known])
            ),
        }
    }
}

fn split_at(separator: u8, line: Span, row: &mut Row, budget: &mut Budget) -> Result<()> {
    let bytes = line.bytes;
    let separates = |byte: u8| byte == separator || separator == BLANKS && byte == b'\t';
    let is_padding = |byte: u8| byte == b' ' || byte == b'\t' && separator != b'\t';
    let past_padding = |at: usize| at + bytes[at..].iter().take_while(|&&b| is_padding(b)).count();
    row.text.clear();
    row.cells.clear();
    row.start = line.start;
    let (mut at, mut start) = (0, line.start);
    while at < bytes.len() && bytes[at] != b'#' {
        budget.spend(4)?;
        let (from, quoted) = (row.text.len(), bytes[at] == b'"');
        let end = if quoted {
            let Some(end) = unquote(bytes, at, &mut row.text)? else {
                refuse!(start, "this quote is never closed")
            };
            end
        } else {
            let length = bytes[at..].iter().take_while(|&&b| !separates(b) && b != b'#').count();
            let text = bytes[at..at + length].trim_ascii_end();
            row.text.append(text)?;
            at + text.len()
        };
        row.cells.push(Cell { text: from..row.text.len(), start, quoted })?;
        let mut next = past_padding(end);
        match bytes.get(next) {
            None | Some(b'#') => {}
            Some(_) if separator == BLANKS && next > end => {}
            Some(&byte) if byte == separator => next = past_padding(next + 1),
            Some(_) => refuse!(
                line.position(next),
                "expected a separator before {}",
                Excerpt(&bytes[next..])
            ),
        }
        (at, start) = (next, start.after(&bytes[at..next]));
    }
    row.end = start;
    if at < bytes.len() && may_be_a_name(bytes, at, separator, row) {
        refuse!(
            start,
            "'#' starts a comment, but {} may belong to a name; quote the name, or put blanks \
             around the '#'",
            Excerpt(&bytes[at..])
        );
    }
    let filled = row.cells.iter().rposition(|cell| !cell.text.is_empty());
    row.cells.truncate(filled.map_or(0, |last| last + 1));
    Ok(())
}

/// Whether the `#` at `at` could be part of a cell, as in `C#`, `Room #3` or `#N/A`.
fn may_be_a_name(line: &[u8], at: usize, separator: u8, row: &Row) -> bool {
    let (before, comment) = (line[at - 1], &line[at + 1..]);
    let last = row.len() - 1;
    if !before.is_ascii_whitespace() {
        let is_number = row.get(last).iter().all(u8::is_ascii_digit);
        return before == separator || !(is_number || row.is_quoted(last));
    }
    let continues = match comment.first() {
        None | Some(b' ' | b'\t' | b'#') => false,
        Some(first) => first.is_ascii_digit() || row.len() == 1,
    };
    separator != BLANKS && continues
}
