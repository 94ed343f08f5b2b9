//! Reads adjacency matrices, each with an optional count or header before it.

use super::Format;
use super::attributes::{Attributes, Request, WEIGHT};
use super::formula::unguard_names;
use super::input::{Cursor, Input, Position, integer, natural, real, refuse};
use super::record::{Draft, Record};
use super::row::Row;
use super::rows::RowReader;
use super::values::Value;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet};

/// The count in `n=4` or `Graph 1, order 4.`, as nauty's tools read and write them.
pub(super) fn spelled_count(row: &Row) -> Option<u64> {
    match (row.len(), row.get(0), row.get(1)) {
        (1, [b'n', b'=', count @ ..], _) => natural(count),
        (3, b"n", b"=") => natural(row.get(2)),
        (2, title, order) if title.starts_with(b"Graph ") => {
            natural(order.strip_prefix(b"order ")?.strip_suffix(b".")?)
        }
        _ => None,
    }
}

pub(super) fn is_bit(cell: &[u8]) -> bool {
    matches!(integer(cell), Some(0 | 1))
}

/// The count that a row declares. `10` is a count too, unless a row of two entries follows.
fn declared_count(row: &Row, next: Option<&Row>) -> Option<u64> {
    let digits = row.packed_length();
    let is_count = |&count: &u64| match next.map(|next| next.packed_length().max(next.len())) {
        _ if digits == 0 => true,
        Some(width) => row.get(0)[0] == b'1' && (width != digits || count == 1),
        None => false,
    };
    spelled_count(row).or(natural(row.get(0)).filter(|_| row.len() == 1).filter(is_count))
}

fn is_header(row: &Row, request: &Request) -> bool {
    let counts_up = |skip: usize| {
        let numbers = |from: u64| (from..).map(Some).take(row.len() - skip);
        (0..2).any(|from| row.iter().skip(skip).map(natural).eq(numbers(from)))
    };
    if row.get(0).is_empty() || request.edges.any() {
        return row.get(0).is_empty() || row.iter().all(|cell| real(cell).is_none());
    }
    let has_corner = real(row.get(0)).is_none() && row.len() > 2 && counts_up(1);
    row.packed_length() == 0
        && (!row.iter().any(is_bit) || has_corner || counts_up(0) && !row.iter().all(is_bit))
}

/// Holds one row back, because the next one tells a count from a row like `10`.
pub(super) struct MatrixReader {
    rows: RowReader,
    held: Row,
    holds_row: bool,
    ahead: Row,
    header: Row,
    matrix: Option<Matrix>,
}

impl Default for MatrixReader {
    fn default() -> Self {
        let (held, ahead, header) = Default::default();
        Self { rows: RowReader::changeable(), held, holds_row: false, ahead, header, matrix: None }
    }
}

impl MatrixReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            let more = self.rows.next(input, cursor, &mut self.ahead, budget)?;
            if !(more || input.finished && self.holds_row) {
                return Ok(None);
            }
            let record = if self.holds_row { self.read_held(more, request, budget)? } else { None };
            std::mem::swap(&mut self.held, &mut self.ahead);
            self.holds_row = more;
            if record.is_some() {
                return Ok(record);
            }
        }
    }

    fn read_held(
        &mut self,
        more: bool,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let (row, next) = (&mut self.held, more.then_some(&self.ahead));
        let end = row.end;
        row.check_comment(row.len().min(1))?;
        let mut matrix = match self.matrix.take() {
            Some(mut matrix) => {
                if matrix.has_header && matrix.filled == 0 {
                    matrix.name_columns(&self.header, row, budget)?;
                }
                matrix.add_row(row, request, budget)?;
                matrix
            }
            None => Matrix::begin(row, next, request, budget)?,
        };
        if matrix.has_header && matrix.filled == 0 {
            std::mem::swap(&mut self.header, row);
        }
        let (n, line) = (matrix.draft.vertex_count, matrix.start.line);
        if matrix.filled < matrix.entry_count() {
            if next.is_none() {
                let rows = matrix.filled / n as u64;
                let header = if matrix.has_header { ", taken as its header," } else { "" };
                refuse!(end, "the matrix from line {line}{header} ends after {rows} of {n} rows");
            }
            self.matrix = Some(matrix);
            return Ok(None);
        }
        if let Some(next) = next.filter(|next| !matrix.may_precede(next, end)) {
            refuse!(next.start, "the matrix from line {line} has {n} columns, but more rows");
        }
        if matrix.has_header {
            matrix.draft.names = std::mem::take(&mut matrix.columns.names);
        }
        matrix.paint(request, budget)?;
        if !request.options.raw_names {
            unguard_names(&mut matrix.draft, budget)?;
        }
        Ok(Some(matrix.draft.finish(Format::Matrix, matrix.start)))
    }
}

#[derive(Default)]
struct Matrix {
    draft: Draft,
    start: Position,
    has_count: bool,
    has_header: bool,
    columns: NameSet,
    /// Whether each row starts with its name.
    rows_are_named: bool,
    /// The entries on each line, once known.
    width: Option<usize>,
    filled: u64,
    /// For each row, its first edge that the transposed entry has not yet confirmed.
    unconfirmed: Buf<usize>,
    /// If the weight is named, an entry is one more than the number of its value here.
    weights: Attributes,
}

impl Matrix {
    fn begin(
        row: &mut Row,
        next: Option<&Row>,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut matrix = Self { start: row.start, ..Self::default() };
        matrix.draft.directed = request.options.directed;
        let count = declared_count(row, next).filter(|_| request.options.header != Some(true));
        if let Some(count) = count {
            matrix.has_count = true;
            matrix.set_size(count)?;
        } else if next.is_none() && request.options.header != Some(true) {
            matrix.read_single_line(row, request, budget)?;
        } else if request.options.header.unwrap_or_else(|| is_header(row, request)) {
            matrix.has_header = true;
            matrix.set_size(row.len() as u64)?;
            if request.options.header.is_none() {
                let line = row.start.line;
                matrix.draft.note(format_args!("line {line}: the row is taken as vertex names"))?;
            }
        } else {
            matrix.set_size(row.packed_length().max(row.len()) as u64)?;
            matrix.add_row(row, request, budget)?;
        }
        Ok(matrix)
    }

    fn set_size(&mut self, vertex_count: u64) -> Result<()> {
        self.start.check_size(vertex_count, 0)?;
        self.draft.vertex_count = vertex_count as usize;
        Ok(())
    }

    fn entry_count(&self) -> u64 {
        (self.draft.vertex_count as u64).pow(2)
    }

    /// Reads all entries from one line, on which a count may come first.
    fn read_single_line(
        &mut self,
        row: &mut Row,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<()> {
        row.unpack()?;
        let n = row.len().isqrt();
        let counted = row.len() == n * n + 1 && natural(row.get(0)) == Some(n as u64);
        if row.len() != n * n && !counted {
            refuse!(row.end, "the only row has {} entries, which make no square", row.len());
        }
        self.set_size(n as u64)?;
        (usize::from(counted)..row.len()).try_for_each(|at| self.add(row, at, request, budget))
    }

    /// Takes the names from the header. Only the first row shows whether it has a corner cell.
    fn name_columns(&mut self, header: &Row, first: &Row, budget: &mut Budget) -> Result<()> {
        let is_word = |cell| real(cell).is_none();
        let repeats_name = is_word(header.get(0)) && first.get(0) == header.get(1);
        let has_corner = header.get(0).is_empty()
            || first.len() == header.len() && header.len() > 1 && repeats_name;
        for column in usize::from(has_corner)..header.len() {
            let name = header.name(column)?;
            if !self.columns.insert(name, budget)?.1 {
                refuse!(
                    header.position(column),
                    "this row is taken as a header{}, but names {} twice",
                    if header.get(0).is_empty() { ", as its first cell is empty" } else { "" },
                    Excerpt(name)
                );
            }
        }
        self.draft.vertex_count = self.columns.names.len();
        self.rows_are_named = has_corner || first.len() == header.len() + 1;
        Ok(())
    }

    fn add_row(&mut self, row: &mut Row, request: &Request, budget: &mut Budget) -> Result<()> {
        let (n, skip) = (self.draft.vertex_count, usize::from(self.rows_are_named));
        if self.rows_are_named {
            let expected = self.columns.names.get((self.filled / n as u64) as usize);
            if row.get(0) != expected {
                let (found, expected) = (Excerpt(row.get(0)), Excerpt(expected));
                refuse!(row.start, "this row is named {found}, but its column {expected}");
            }
        } else if n > 1 {
            row.unpack()?;
        }
        // After a count, the entries may be wrapped into lines of any one length.
        let found = row.len() - skip;
        let wraps = self.has_count && self.entry_count().is_multiple_of(found as u64);
        let width = *self.width.get_or_insert(if wraps { found } else { n });
        if found != width {
            let at = row.position(width + skip);
            let (line, source) =
                (self.start.line, if self.has_header { "header" } else { "matrix" });
            refuse!(
                at,
                "this row has {found} entries, but the {source} on line {line} needs {width}"
            );
        }
        (skip..row.len()).try_for_each(|at| self.add(row, at, request, budget))
    }

    #[inline]
    fn add(&mut self, row: &Row, at: usize, request: &Request, budget: &mut Budget) -> Result<()> {
        budget.spend(4)?;
        let cell = row.get(at);
        let is_weighted = request.edges.any() && !request.edges.implied;
        let value = match integer(cell) {
            _ if is_weighted && real(cell).is_some_and(|weight| weight != 0.0) => {
                1 + self.weights.intern(Value::Bare(cell), row.position(at), budget)? as i32
            }
            _ if request.options.ignore_columns && !request.edges.any() && real(cell).is_some() => {
                i32::from(real(cell) != Some(0.0))
            }
            Some(value) if request.edges.any() || matches!(value, 0 | 1) => value,
            Some(value) => refuse!(
                row.position(at),
                "an entry is 0 or 1, not {value}, unless an option makes entries edge colours or has weights ignored"
            ),
            None if real(cell).is_some() => refuse!(
                row.position(at),
                "expected a whole number, not {}; for other values, name the attribute 'weight'",
                Excerpt(cell)
            ),
            None => refuse!(row.position(at), "expected a whole number, not {}", Excerpt(cell)),
        };
        let Draft { edges, edge_colors, vertex_count, directed, .. } = &mut self.draft;
        let n = *vertex_count as u64;
        let (u, v) = ((self.filled / n) as u32, (self.filled % n) as u32);
        self.filled += 1;
        if v == 0 {
            row.start.check_size(0, edges.len() as u64)?;
            self.unconfirmed.push(edges.len())?;
        }
        if *directed || v >= u {
            if value != 0 {
                edges.push([u, v])?;
                edge_colors.append(request.edges.any().then_some(value).as_slice())?;
                self.unconfirmed[u as usize] += usize::from(u == v);
            }
            return Ok(());
        }
        let index = &mut self.unconfirmed[v as usize];
        let present = edges.get(*index) == Some(&[v, u]);
        let opposite = if present { edge_colors.get(*index).copied().unwrap_or(1) } else { 0 };
        *index += usize::from(present);
        if opposite != value {
            let (u, v) = (u + 1, v + 1);
            if is_weighted {
                refuse!(
                    row.position(at),
                    "entries ({u}, {v}) and ({v}, {u}) differ; if the graph is directed, say so by an option"
                );
            }
            refuse!(
                row.position(at),
                "entry ({u}, {v}) is {value}, but ({v}, {u}) is {opposite}; if the graph is \
                 directed, say so by an option"
            );
        }
        Ok(())
    }

    fn paint(&mut self, request: &Request, budget: &mut Budget) -> Result<()> {
        if !request.edges.any() || request.edges.implied {
            return Ok(());
        }
        let mut weights = std::mem::take(&mut self.weights);
        weights.offer(&Default::default(), 0, WEIGHT, Value::Text(b""), self.start, budget)?;
        for (edge, &entry) in self.draft.edge_colors.iter().enumerate() {
            budget.spend(4)?;
            weights.assign(&request.edges, edge, WEIGHT, entry as u32 - 1)?;
        }
        weights.paint(&request.edges, false, &mut self.draft, self.start, budget)
    }

    /// Whether `next` starts another matrix, and is not a row too many.
    fn may_precede(&self, next: &Row, end: Position) -> bool {
        next.start.line > end.line + 1
            || spelled_count(next).is_some()
            || next.get(0).is_empty()
            || next.len() == 1 && (self.has_count || self.has_header || next.packed_length() == 0)
    }
}
