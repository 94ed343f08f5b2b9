//! Rows of cells, as people type them and spreadsheets save them.

use super::dictionary;
use super::input::{BYTE_ORDER_MARK, Cursor, Input, Position, Span, is_line_end, natural, refuse};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, name_flaw, unquote};
use std::ops::Range;

/// As a separator, any run of blanks and tabs.
const BLANKS: u8 = b' ';

/// Unless a row is that of a matrix, only one cell is kept of those beyond this many.
pub(super) const MOST_COLUMNS: usize = 4096;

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
    /// The attributes that networkx wrote after the cells, in braces.
    pub dictionary: Buf<u8>,
    /// A `#` that is taken for a comment but may belong to a cell, and the first column in doubt.
    pub doubtful_comment: Option<(Position, usize)>,
    /// The start of the `#` comment just above, with its `#`.
    heading: Buf<u8>,
    pub separator: u8,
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

    /// The comment just above the row.
    pub fn heading(&self) -> Option<&[u8]> {
        self.heading.get(1..).map(<[u8]>::trim_ascii)
    }

    /// Refuses a comment that may be a part of the first `columns`.
    pub fn check_comment(&self, columns: usize) -> Result<()> {
        if let Some((at, _)) = self.doubtful_comment.filter(|&(_, column)| column < columns) {
            refuse!(
                at,
                "'#' starts a comment, but this one may belong to a name; quote the name, or put \
                 blanks around the '#'"
            );
        }
        Ok(())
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
        if name[0] == b'#' && !self.is_quoted(column) && ERROR_CELLS.contains(&name) {
            refuse!(position, "{} is a spreadsheet's error value", Excerpt(name));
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cells {
    All,
    /// [`MOST_COLUMNS`], and one more.
    Few,
    /// As few, and one in round brackets may hold the separator.
    Tuples,
}

fn split_at(
    separator: u8,
    line: Span,
    cells: Cells,
    row: &mut Row,
    budget: &mut Budget,
) -> Result<()> {
    let bytes = line.bytes;
    let separates = |byte: u8| byte == separator || separator == BLANKS && byte == b'\t';
    let is_padding = |byte: u8| byte == b' ' || byte == b'\t' && separator != b'\t';
    let past_padding = |at: usize| at + bytes[at..].iter().take_while(|&&b| is_padding(b)).count();
    // A `#` just after a separator starts a cell, such as a colour, unless a blank follows it.
    let opens_comment = |at: usize| {
        let is_cell = separator != BLANKS && bytes[at - 1] == separator;
        !is_cell || bytes.get(at + 1).is_none_or(|next| next.is_ascii_whitespace() || *next == b'#')
    };
    row.text.clear();
    row.cells.clear();
    (row.start, row.separator, row.doubtful_comment) = (line.start, separator, None);
    let (mut at, mut start, mut filled, mut is_cut) = (0, line.start, 0, false);
    let mut has_tuples = cells == Cells::Tuples;
    while at < bytes.len() && !(bytes[at] == b'#' && opens_comment(at)) {
        budget.spend(4)?;
        let (from, quoted) = (row.text.len(), bytes[at] == b'"');
        let end = if quoted {
            let Some(end) = unquote(bytes, at, &mut row.text)? else {
                refuse!(start, "this quote is never closed")
            };
            end
        } else {
            let tuple = if has_tuples { dictionary::tuple_length(&bytes[at..]) } else { None };
            has_tuples &= tuple.is_some() || bytes[at] != b'(';
            let rest = at + tuple.unwrap_or(0);
            let end = rest + bare_length(&bytes[rest..], separates);
            if bytes.get(end).is_some_and(|&byte| is_line_end(byte)) {
                refuse!(start, "a quote inside this cell is not closed on its line");
            }
            let text = bytes[at..end].trim_ascii_end();
            row.text.append(text)?;
            at + text.len()
        };
        let (is_empty, column) = (row.text.len() == from, row.cells.len());
        let is_far = column - if cells == Cells::All { filled } else { 0 } >= MOST_COLUMNS;
        if is_cut || is_far && is_empty {
            row.text.truncate(from);
        } else {
            row.cells.push(Cell { text: from..row.text.len(), start, quoted })?;
            (filled, is_cut) = (if is_empty { filled } else { column + 1 }, is_far);
        }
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
    if let Some(comment) = bytes.get(at + 1..) {
        if comment.iter().any(|&byte| is_line_end(byte)) {
            refuse!(start, "a quote in this comment is not closed on its line");
        }
        row.doubtful_comment =
            column_in_doubt(bytes[at - 1], comment, row).map(|column| (start, column));
    }
    row.cells.truncate(filled);
    Ok(())
}

/// The length of a cell without quotes. A `#` ends it only after a blank or a number.
#[inline]
fn bare_length(text: &[u8], separates: impl Fn(u8) -> bool) -> usize {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let ends = |&at: &usize| match text[at] {
        b'#' => at > 0 && (at == digits || text[at - 1].is_ascii_whitespace()),
        byte => separates(byte) || is_line_end(byte),
    };
    (digits..text.len()).find(ends).unwrap_or(text.len())
}

/// The first column that a comment could be a part of, as in `Room #3` or `5#1`.
fn column_in_doubt(before: u8, comment: &[u8], row: &Row) -> Option<usize> {
    let (last, next) = (row.len() - 1, comment.first().copied().unwrap_or(b' '));
    let is_separated = row.separator != BLANKS && comment.contains(&row.separator);
    let continues = if before.is_ascii_whitespace() {
        let is_tight = !matches!(next, b' ' | b'\t' | b'#');
        row.separator != BLANKS && is_tight && (next.is_ascii_digit() || last == 0)
    } else {
        natural(row.get(last)).is_some() && (next.is_ascii_digit() || last == 0 && is_separated)
    };
    if continues { Some(last) } else { is_separated.then_some(last + 1) }
}
