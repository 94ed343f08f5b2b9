//! Reads an edge list: one graph, with two vertex names on each row.

use super::doubts::note_doubtful_names;
use super::formula::unguard_names;
use super::input::{Cursor, Input, Position, integer, natural, refuse};
use super::record::{Draft, EdgeIndex, Record};
use super::rows::{Row, RowReader};
use super::{Format, ReadOptions, Repeats};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::{Excerpt, NameSet};

/// The usual names of the two columns, without case or punctuation.
const HEADERS: [[&str; 2]; 13] = [
    ["source", "target"],
    ["from", "to"],
    ["source", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["sourceid", "targetid"],
    ["sourcenode", "targetnode"],
    ["fromnode", "tonode"],
    ["fromnodeid", "tonodeid"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["parent", "child"],
];

fn spells(cell: &[u8], word: &str) -> bool {
    let letters = cell.iter().filter(|byte| !b" _-.".contains(byte));
    letters.map(u8::to_ascii_lowercase).eq(word.bytes())
}

pub(super) fn is_header_word(name: &[u8]) -> bool {
    HEADERS.as_flattened().iter().any(|word| spells(name, word))
}

/// The columns of the two ends, if the row is a usual header.
pub(super) fn header_columns(row: &Row) -> Option<[usize; 2]> {
    let column = |word| row.iter().position(|cell| spells(cell, word));
    HEADERS.iter().find_map(|[source, target]| Some([column(source)?, column(target)?]))
}

/// What each column means.
#[derive(Clone, Copy)]
struct Columns {
    ends: [usize; 2],
    color: Option<usize>,
    /// Data frames save their row numbers first, under an empty heading.
    numbered: bool,
    has_header: bool,
    /// The cells of a usual header, or 0 without one.
    headings: usize,
    after_tab: bool,
    start: Position,
}

impl Columns {
    /// The first row of data shows whether a tab before the header was an empty heading.
    fn fit(&mut self, row: &Row) {
        if self.after_tab && !row.after_tab && self.headings > 0 && row.len() > self.headings {
            self.ends = self.ends.map(|column| column + 1);
            self.color = self.color.map(|column| column + 1);
            (self.numbered, self.headings) = (true, self.headings + 1);
        }
    }
}

#[derive(Default)]
pub(super) struct EdgeListReader {
    rows: RowReader,
    row: Row,
    columns: Option<Columns>,
    list: List,
}

impl EdgeListReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let Self { rows, row, list, .. } = self;
        while rows.next(input, cursor, row, budget)? {
            let Some(columns) = &mut self.columns else {
                let columns = self.columns.insert(list.begin(row, options)?);
                if !columns.has_header {
                    list.add(row, columns, options, budget)?;
                }
                continue;
            };
            if list.rows == 0 {
                columns.fit(row);
            }
            // Names such as these are written in quotes, under a header.
            let is_literal = |ends: [usize; 2]| columns.has_header && row.is_quoted(ends[0]);
            // Numbered vertices such as node1 and node2 make an ordinary edge too.
            let is_wordy = |ends: [usize; 2]| !row.get(ends[0]).ends_with(b"1");
            if options.header.is_none()
                && !row.get(0).first().is_some_and(u8::is_ascii_digit)
                && header_columns(row).is_some_and(|ends| !is_literal(ends) && is_wordy(ends))
            {
                refuse!(
                    row.start,
                    "this row looks like a header, but the list began on line {}; remove what is \
                     not an edge, or say by an option whether there is a header",
                    columns.start.line
                );
            }
            list.add(row, columns, options, budget)?;
        }
        match self.columns.take_if(|_| input.finished) {
            Some(columns) => std::mem::take(list).finish(&columns, options, budget).map(Some),
            None => Ok(None),
        }
    }
}

#[derive(Default)]
struct List {
    draft: Draft,
    vertices: NameSet,
    index: EdgeIndex,
    rows: u64,
    /// Rows after the first with a name that is not a number.
    wordy_rows: u64,
    /// Whether the first row is a pair of words, and whether a later row has one of them.
    starts_with_words: bool,
    first_names_recur: bool,
    /// Rows that start with their own number and are longer than the header, as R writes them.
    counted_rows: u64,
}

impl List {
    fn begin(&mut self, row: &Row, options: &ReadOptions) -> Result<Columns> {
        self.draft.directed = options.directed;
        self.draft.multigraph = options.repeats == Repeats::Keep;
        let named = header_columns(row).filter(|_| options.header != Some(false));
        let has_header = options.header.unwrap_or(named.is_some());
        let ends = named.unwrap_or([0, 1]);
        let line = row.start.line;
        if has_header && options.header.is_none() {
            let [source, target] = ends.map(|column| Excerpt(row.get(column)));
            self.draft.note(format_args!(
                "line {line}: the row with {source} and {target} is taken as a header, not an edge"
            ))?;
        } else if !has_header && row.len() == 1 && natural(row.get(0)).is_none() {
            let name = Excerpt(row.get(0));
            self.draft
                .note(format_args!("line {line}: {name} is taken as a vertex, not a title"))?;
        }
        let numbered = named.is_some() && row.get(0).is_empty();
        let is_color = |cell| named.is_some() && (spells(cell, "color") || spells(cell, "colour"));
        let spare = (usize::from(numbered)..).find(|column| !ends.contains(column));
        let color = match row.iter().position(is_color) {
            Some(column) if options.edge_colors || !options.ignore_columns => Some(column),
            _ => spare.filter(|_| options.edge_colors),
        };
        let (headings, after_tab) = (named.map_or(0, |_| row.len()), row.after_tab);
        Ok(Columns { ends, color, numbered, has_header, headings, after_tab, start: row.start })
    }

    fn add(
        &mut self,
        row: &Row,
        columns: &Columns,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<()> {
        if !options.ignore_columns {
            check_columns(row, columns)?;
        }
        let [source, target] = columns.ends;
        let is_word = |column| !row.get(column).iter().all(u8::is_ascii_digit);
        self.rows += 1;
        self.wordy_rows += u64::from(self.rows > 1 && (is_word(source) || is_word(target)));
        self.starts_with_words |= self.rows == 1 && is_word(source) && is_word(target);
        let is_longer = (1..row.len()).contains(&columns.headings);
        self.counted_rows += u64::from(is_longer && natural(row.get(0)) == Some(self.rows));
        let u = self.vertex(row, source, budget)?;
        if row.get(target).is_empty() {
            return match columns.color.filter(|&column| !row.get(column).is_empty()) {
                Some(_) => refuse!(row.position(target), "an edge colour needs two vertices"),
                None => Ok(()),
            };
        }
        let v = self.vertex(row, target, budget)?;
        let color = columns.color.map(|column| edge_color(row, column)).transpose()?;
        row.start.check_size(0, self.draft.edges.len() as u64 + 1)?;
        let (source, target) = (Excerpt(row.get(source)), Excerpt(row.get(target)));
        match self.index.add(&mut self.draft, [u, v], budget)? {
            None => Ok(self.draft.edge_colors.append(color.as_slice())?),
            Some(_) if options.repeats != Repeats::Merge => refuse!(
                row.start,
                "the edge of {source} and {target} was listed before; say by an option that the \
                 graph is directed, is a multigraph, or has repeats to merge"
            ),
            Some(earlier) if self.draft.edge_colors.get(earlier) != color.as_ref() => {
                refuse!(row.start, "the edge of {source} and {target} had another colour before")
            }
            Some(_) => Ok(()),
        }
    }

    fn vertex(&mut self, row: &Row, column: usize, budget: &mut Budget) -> Result<u32> {
        let vertex = self.vertices.insert(row.name(column)?, budget)?.0;
        self.first_names_recur |= self.rows > 1 && vertex < 2;
        row.position(column).check_size(vertex as u64 + 1, 0)?;
        Ok(vertex as u32)
    }

    fn finish(
        mut self,
        columns: &Columns,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Record> {
        let start = columns.start;
        if !columns.has_header && self.draft.edges.is_empty() && options.format.is_none() {
            refuse!(start, "no line has an edge; if these are isolated vertices, name the format");
        }
        if !columns.has_header && options.header.is_none() {
            self.check_first_row(start)?;
        }
        if self.draft.edges.is_empty() && options.format.is_none() {
            self.draft.note(format_args!("no row has an edge"))?;
        } else if self.rows > 1 && self.counted_rows == self.rows {
            self.draft.note(format_args!(
                "the first column counts the rows, but is taken as the first heading's; if it holds \
                 row numbers, give it an empty heading"
            ))?;
        }
        note_doubtful_names(&self.vertices, &mut self.draft, budget)?;
        self.draft.vertex_count = self.vertices.names.len();
        if !self.order_by_number(budget)? {
            self.draft.names = self.vertices.names;
        }
        if !options.raw_names {
            unguard_names(&mut self.draft, budget)?;
        }
        Ok(self.draft.finish(Format::EdgeList, start))
    }

    /// Looks for a header of an unusual kind, which was read as an edge.
    fn check_first_row(&mut self, start: Position) -> Result<()> {
        let names = &self.vertices.names;
        if self.rows < 2 || self.draft.edges.first() != Some(&[0, 1]) {
            return Ok(());
        }
        let ([first, second], line) = ([0, 1].map(|vertex| Excerpt(names.get(vertex))), start.line);
        if self.starts_with_words && self.wordy_rows == 0 {
            refuse!(
                start,
                "{first} and {second} could be a header or an edge, as all other names are numbers; say by \
                 an option whether there is a header"
            );
        } else if self.starts_with_words && !self.first_names_recur {
            self.draft.note(format_args!(
                "line {line}: {first} and {second} occur nowhere else, but are taken as an edge, \
                 not a header"
            ))?;
        } else if let [Some(n), Some(m)] = [0, 1].map(|vertex| natural(names.get(vertex)))
            && m == self.rows - 1
            && self.wordy_rows == 0
            && names.iter().skip(2).all(|name| natural(name) <= Some(n))
        {
            self.draft.note(format_args!(
                "line {line}: {n} and {m} are taken as an edge, not as counts of vertices and edges"
            ))?;
        }
        Ok(())
    }

    /// If all names are numbers, puts the vertices in their order.
    fn order_by_number(&mut self, budget: &mut Budget) -> Run<bool> {
        let mut order = Buf::default();
        for (vertex, name) in self.vertices.names.iter().enumerate() {
            budget.spend(name.len())?;
            let Some(number) = plain_number(name) else { return Ok(false) };
            order.push((number, vertex))?;
        }
        sort(&mut order, budget)?;
        let mut rank = Buf::filled(order.len(), 0)?;
        for (place, &(_, vertex)) in order.iter().enumerate() {
            budget.spend(8)?;
            rank[vertex] = place as u32;
            self.draft.names.push(self.vertices.names.get(vertex))?;
        }
        for edge in self.draft.edges.iter_mut() {
            budget.spend(2)?;
            *edge = edge.map(|end| rank[end as usize]);
        }
        Ok(true)
    }
}

/// The value of digits without a leading zero.
fn plain_number(name: &[u8]) -> Option<u64> {
    natural(name).filter(|_| name[0] != b'0' || name.len() == 1)
}

fn check_columns(row: &Row, columns: &Columns) -> Result<()> {
    for (column, cell) in row.iter().enumerate().skip(usize::from(columns.numbered)) {
        // networkx writes `{}` for an edge without attributes.
        let known = columns.ends.contains(&column) || columns.color == Some(column);
        if !known && !matches!(cell, b"" | b"{}") {
            refuse!(
                row.position(column),
                "{} is in a column beyond the two vertices; say by an option that it holds edge \
                 colours or is to be ignored",
                Excerpt(cell)
            );
        }
    }
    Ok(())
}

fn edge_color(row: &Row, column: usize) -> Result<i32> {
    let Some(color) = integer(row.get(column)) else {
        let cell = Excerpt(row.get(column));
        refuse!(row.position(column), "an edge colour is a whole number of 32 bits, not {cell}")
    };
    Ok(color)
}
