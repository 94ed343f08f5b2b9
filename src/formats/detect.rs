//! Tells the format from the first lines. A wrong guess must end in an error, never in a graph.

use super::edge_list::header_columns;
use super::input::{Cursor, Input, Position, Span, is_line_end, natural, real, refuse};
use super::matrix::{is_bit, spelled_count};
use super::rows::{Row, RowReader};
use super::six::{is_plainly_six, is_six};
use super::{Format, ReadOptions};
use crate::base::budget::Budget;
use crate::base::error::{ErrorKind, Result};
use crate::base::memory::Buf;

/// Enough rows to tell a matrix of three columns, with a header, from a longer list.
const WINDOW: usize = 5;

/// The beginnings of files that could pass for an edge list, or that deserve their name.
const FOREIGN: [(&[u8], &str); 13] = [
    (b"\x1f\x8b", "gzip data; unpack it first"),
    (b"PK\x03\x04", "a zip archive or a workbook; save it as CSV"),
    (b"<?xml", "XML"),
    (b"<graphml", "GraphML"),
    (b"{\"", "JSON"),
    (b"[[", "JSON or a nested list"),
    (b"graph {", "DOT"),
    (b"digraph ", "DOT"),
    (b"graph [", "GML"),
    (b"*Vertices", "Pajek"),
    (b"*vertices", "Pajek"),
    (b"%%MatrixMarket", "Matrix Market"),
    (b"```", "a Markdown code fence; remove it"),
];

/// What matters about a row.
#[derive(Clone, Copy, Default)]
struct Shape {
    cells: usize,
    /// How many cells at the end are 0 or 1, and how many are numbers.
    bits: usize,
    numbers: usize,
    packed_length: usize,
    first_number: Option<u64>,
    is_six: bool,
    has_six_bytes: bool,
    ends_in_semicolon: bool,
}

#[derive(Default)]
pub(super) struct Detector {
    cursor: Cursor,
    row: Row,
    shapes: [Shape; WINDOW],
    count: usize,
    start: Position,
    /// Whether a line has come that is no DIMACS comment.
    past_comments: bool,
    /// A header like `,from,to` tops a numbered list, or a matrix whose next row starts with this.
    first_heading: Buf<u8>,
}

impl Detector {
    /// The format, or `None` while more input is needed.
    pub fn detect(
        &mut self,
        input: &Input,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Format>> {
        while self.count < WINDOW || !self.past_comments {
            // Networks may all be on one line, which must not be waited for.
            if self.cursor.rest(input).bytes.starts_with(b"(") {
                return Ok(Some(Format::Newick));
            }
            let Some(line) = self.cursor.take(input, budget, is_line_end)? else {
                return if input.finished { self.weigh(options).map(Some) } else { Ok(None) };
            };
            if let Some(format) = self.look_at(line, budget)? {
                return Ok(Some(format));
            }
        }
        self.weigh(options).map(Some)
    }

    /// The format, if this line settles it.
    fn look_at(&mut self, whole: Span, budget: &mut Budget) -> Result<Option<Format>> {
        let line = whole.trim();
        let (bytes, is_first) = (line.bytes, self.count == 0);
        if is_first && super::nexus::begins(bytes) {
            return Ok(Some(Format::Nexus));
        }
        if matches!(bytes, [] | [b'#', ..]) {
            return Ok(None);
        }
        let is_six_line = is_plainly_six(bytes);
        if is_first {
            self.start = line.start;
            if is_six_line {
                return Ok(Some(Format::Graph6));
            }
            if let Some((_, what)) = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)) {
                refuse!(line.start, "the format is not supported: this looks like {what}");
            }
        }
        let mut rest = line;
        let words = [(); 4].map(|()| rest.word().bytes);
        let is_comment = matches!(words[0], b"c" | b"C");
        self.past_comments |= !is_comment;
        let has_six_bytes = bytes.strip_prefix(b";").unwrap_or(bytes).iter().all(is_six);
        match words {
            [b"p" | b"P", kind, count, _] if real(kind).is_none() && natural(count).is_some() => {
                return Ok(Some(Format::Dimacs).filter(|_| !words[3].is_empty() || kind == b"edge"));
            }
            [[b'(', ..], ..] => return Ok(Some(Format::Newick)),
            [[b'[' | b'\'', ..], ..] if is_first && opens_network(bytes, has_six_bytes) => {
                return Ok(Some(Format::Newick));
            }
            _ if !is_comment && bytes.ends_with(b");") => return Ok(Some(Format::Newick)),
            _ if self.count == WINDOW => return Ok(None),
            _ => {}
        }
        let row = &mut self.row;
        let mut shape = Shape { is_six: is_six_line, has_six_bytes, ..Shape::default() };
        match RowReader::default().split(whole, row, budget) {
            Ok(false) => return Ok(None),
            Ok(true) if !self.first_heading.is_empty() => {
                let is_named = row.get(0) == &*self.first_heading;
                return Ok(Some(if is_named { Format::Matrix } else { Format::EdgeList }));
            }
            Ok(true) if header_columns(row).is_some() && !is_comment => {
                self.first_heading.copy_from(if row.get(0).is_empty() {
                    row.get(1)
                } else {
                    &[]
                })?;
                return Ok(self.first_heading.is_empty().then_some(Format::EdgeList));
            }
            Ok(true) if is_first && spelled_count(row).is_some() => {
                return Ok(Some(Format::Matrix));
            }
            Ok(true) => {
                shape.cells = row.len();
                shape.bits = row.iter().rev().take_while(|cell| is_bit(cell)).count();
                shape.numbers = row.iter().rev().take_while(|cell| real(cell).is_some()).count();
                shape.packed_length = row.packed_length();
                shape.first_number = natural(row.get(0));
                shape.ends_in_semicolon = bytes.ends_with(b";");
            }
            // The reader that is chosen will say what is wrong, if anything is.
            Err(error) if error.kind() == ErrorKind::Parse => {}
            Err(error) => return Err(error),
        }
        if is_first && (bytes.starts_with(b",") || bytes.starts_with(b"\"\",")) {
            return Ok(Some(Format::Matrix));
        }
        self.shapes[self.count] = shape;
        self.count += 1;
        Ok(None)
    }

    fn weigh(&self, options: &ReadOptions) -> Result<Format> {
        let rows = &self.shapes[..self.count];
        if !self.first_heading.is_empty() {
            return Ok(Format::EdgeList);
        }
        let Some((first, others)) = rows.split_first() else { return Ok(Format::Graph6) };
        let is_square = |n, filled: fn(&Shape) -> usize| {
            rows.len() == n && rows.iter().all(|row| row.cells == n && filled(row) == n)
        };
        let has_columns = options.edge_colors || options.ignore_columns;
        if is_square(2, |row| row.bits) || has_columns && is_square(3, |row| row.numbers) {
            refuse!(self.start, "this could be a matrix or an edge list; name the format");
        }
        Ok(if is_matrix(first, others, options) {
            Format::Matrix
        } else if rows.iter().all(|row| row.cells == 1 && row.ends_in_semicolon) {
            Format::Newick
        } else if !others.is_empty() && others.iter().all(|row| row.is_six)
            || rows.len() < WINDOW && rows.iter().all(|row| row.has_six_bytes)
        {
            Format::Graph6
        } else {
            Format::EdgeList
        })
    }
}

/// Whether a first line that starts with a bracket or an apostrophe is Newick.
fn opens_network(line: &[u8], has_six_bytes: bool) -> bool {
    if line[0] == b'[' { !has_six_bytes || line.ends_with(b"]") } else { line.ends_with(b";") }
}

fn is_matrix(first: &Shape, others: &[Shape], options: &ReadOptions) -> bool {
    let entries = |row: &Shape| if options.edge_colors { row.numbers } else { row.bits };
    let width = |row: &Shape| row.packed_length.max(entries(row)) as u64;
    let Some(second) = others.first() else {
        let is_wide = first.cells > 3 && entries(first) + 1 >= first.cells;
        return is_wide || first.cells == 1 && first.first_number.is_some();
    };
    if let (1, Some(n @ 1..)) = (first.cells, first.first_number) {
        let rows_fit = others.iter().take(n.min(2) as usize).filter(|row| width(row) == n).count();
        let is_wide = n > 2 && width(second) > 2 && !options.edge_colors;
        if rows_fit as u64 == n.min(2) || n.checked_mul(n) == Some(width(second)) || is_wide {
            return true;
        }
    }
    if first.packed_length > 1 && second.packed_length > 1 {
        return true;
    }
    // A row of a matrix may start with its name, and a header or a title may come first.
    let most = |test: &dyn Fn(&Shape) -> bool| {
        2 * others.iter().filter(|row| test(row)).count() >= others.len()
    };
    let is_short = others.len() + 1 < WINDOW && !options.edge_colors && !options.ignore_columns;
    most(&|row| row.cells > 3 && row.bits + 1 >= row.cells)
        || !options.ignore_columns && most(&|row| row.cells > 3 && row.numbers + 1 >= row.cells)
        || is_short && most(&|row| row.cells == 3 && row.bits >= 2)
        || !options.edge_colors && !options.ignore_columns && most(&|row| row.bits == 3)
}
