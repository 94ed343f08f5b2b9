//! One row of cells, and how a line is cut into it.

use super::dictionary;
use super::input::{Position, Span, is_line_end, natural, refuse};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, name_flaw, unquote};
use std::ops::Range;

/// As a separator, any run of blanks and tabs.
pub(super) const BLANKS: u8 = b' ';

/// Unless a row is that of a matrix, only one cell is kept of those beyond this many.
const MOST_COLUMNS: usize = 4096;

/// At the start of a row these would pass for a comment.
pub(super) const ERROR_CELLS: [&[u8]; 7] =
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
    pub heading: Buf<u8>,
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cells {
    All,
    /// [`MOST_COLUMNS`], and one more.
    Few,
    /// As few, and one in round brackets may hold the separator.
    Tuples,
}

pub(super) fn split_at(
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
