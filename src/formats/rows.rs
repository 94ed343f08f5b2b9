//! Finds the rows of a table and their separator, as people type them and spreadsheets save them.

use super::dictionary;
use super::input::{BYTE_ORDER_MARK, Cursor, Input, Position, Span, is_line_end, refuse};
use super::row::{BLANKS, Cells, ERROR_CELLS, Row, split_at};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::Excerpt;

/// Follows quotes and comments, byte by byte.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Scan {
    #[default]
    AfterBlank,
    AfterSeparator,
    InNumber,
    InCell,
    InQuotes,
    InComment,
}

impl Scan {
    /// Moves on, and says whether `byte` was outside quotes and comments.
    #[inline]
    fn step(&mut self, byte: u8) -> bool {
        use Scan::*;
        *self = match (*self, byte) {
            (InQuotes, b'"') => AfterBlank,
            (InQuotes, _) | (AfterBlank | AfterSeparator, b'"') => InQuotes,
            (_, b'\n' | b'\r') => AfterBlank,
            (InComment, _) | (AfterBlank | InNumber, b'#') => InComment,
            (AfterBlank | AfterSeparator | InNumber, b'0'..=b'9') => InNumber,
            // The bytes of a byte-order mark may stand before a quote.
            (_, b' ' | b'\t') | (AfterBlank, 0xef | 0xbb | 0xbf) => AfterBlank,
            (_, b',' | b';' | b'|') => AfterSeparator,
            _ => InCell,
        };
        !matches!(self, InQuotes | InComment)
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
    /// The first comment like `#a,b`, which may be a row.
    pub tight_comment: Option<Position>,
    heading: Buf<u8>,
}

impl RowReader {
    /// A reader for matrices, whose rows may be of any length.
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
            [b'#', comment @ ..] => {
                self.heading.copy_from(&line.bytes[..line.bytes.len().min(256)])?;
                if comment.first().is_some_and(|&next| next > b'#')
                    && comment.iter().any(|byte| b",;\t".contains(byte))
                {
                    self.tight_comment.get_or_insert(line.start);
                }
            }
            [] | [b'%'] | [b'%', b' ' | b'\t', ..] => return Ok(false),
            b"sep=" if names_tab => (self.separator, self.declared) = (Some(b'\t'), true),
            [b's', b'e', b'p', b'=', separator @ (b',' | b';' | b'|')] => {
                (self.separator, self.declared) = (Some(*separator), true);
            }
            [b'`', b'`', b'`', ..] => refuse!(line.start, "a Markdown code fence is not data"),
            _ => {
                row.dictionary.clear();
                if !self.split_annotated(line, row, budget)? {
                    let cells = if self.changeable { Cells::All } else { Cells::Few };
                    split_at(self.choose(line)?, line, cells, row, budget)?;
                }
                std::mem::swap(&mut row.heading, &mut self.heading);
                self.heading.clear();
                return Ok(row.len() > 0);
            }
        }
        Ok(false)
    }

    pub fn is_declared(&self) -> bool {
        self.declared
    }

    /// Splits a line that ends in the attributes of networkx, if it is one.
    fn split_annotated(&mut self, line: Span, row: &mut Row, budget: &mut Budget) -> Result<bool> {
        let Some(span) = dictionary::locate(line.bytes).filter(|_| !self.changeable) else {
            return Ok(false);
        };
        let head = Span { bytes: line.bytes[..span.start].trim_ascii_end(), ..line };
        // The names may hold any separator but the one before the dictionary.
        let separator = match (head.bytes.last(), line.bytes[span.start - 1]) {
            (Some(&mark @ (b',' | b';')), _)
                if Separators::of(&head.bytes[..head.bytes.len() - 1]).has(mark) =>
            {
                mark
            }
            (_, b'\t') if Separators::of(head.bytes).tab => b'\t',
            _ => BLANKS,
        };
        let is_blank = |separator| separator == BLANKS || separator == b'\t';
        if self
            .separator
            .is_some_and(|known| known != separator && !(is_blank(known) && is_blank(separator)))
        {
            return Ok(false);
        }
        split_at(separator, head, Cells::Tuples, row, budget)?;
        if row.len() < 2 {
            return Ok(false);
        }
        self.separator.get_or_insert(separator);
        row.dictionary.append(&line.bytes[span])?;
        Ok(true)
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
