//! What the columns of an edge list mean.

use super::attributes::{Request, WEIGHT};
use super::input::{Position, natural, refuse};
use super::row::Row;
use crate::base::error::{Result, Run};
use crate::base::text::{Excerpt, Names};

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

/// Whether a row heads the table of nodes that Gephi writes beside that of edges.
pub(super) fn is_node_header(row: &Row) -> bool {
    spells(row.get(0), "id") && spells(row.get(1), "label") && natural(row.get(2)).is_none()
}

/// What each column means.
pub(super) struct Columns {
    pub ends: [usize; 2],
    /// The column of whole-number colours.
    pub color: Option<usize>,
    /// The column in which Gephi says whether an edge is directed.
    pub direction: Option<usize>,
    /// Whether further columns are attributes, which count only if they are named.
    pub has_attributes: bool,
    /// Data frames save their row numbers first, under an empty heading.
    numbered: bool,
    pub has_header: bool,
    /// The cells of a usual header, or 0 without one.
    pub usual_headings: usize,
    headings: Names,
    /// 1 if the headings belong one column further on.
    shift: usize,
    after_tab: bool,
    pub start: Position,
}

impl Columns {
    /// From the first row, which may be a header.
    pub fn new(row: &Row, request: &Request) -> Run<Self> {
        let options = &request.options;
        let named = header_columns(row).filter(|_| options.header != Some(false));
        let (has_header, ends) =
            (options.header.unwrap_or(named.is_some()), named.unwrap_or([0, 1]));
        let numbered = named.is_some() && row.get(0).is_empty();
        let is_color = |cell| named.is_some() && (spells(cell, "color") || spells(cell, "colour"));
        let spare = (usize::from(numbered)..).find(|column| !ends.contains(column));
        let color = match row.iter().position(is_color) {
            Some(column) if options.edge_colors || !options.ignore_columns => Some(column),
            _ => spare.filter(|_| options.edge_colors),
        };
        let mut headings = Names::default();
        if has_header {
            row.iter().try_for_each(|cell| headings.push(cell))?;
        } else {
            [&[], &[], WEIGHT].into_iter().try_for_each(|cell| headings.push(cell))?;
        }
        Ok(Self {
            ends,
            color,
            direction: None,
            has_attributes: false,
            numbered,
            has_header,
            usual_headings: named.map_or(0, |_| row.len()),
            headings,
            shift: 0,
            after_tab: row.after_tab,
            start: row.start,
        })
    }

    /// Learns from the first row of data.
    pub fn fit(&mut self, row: &Row, request: &Request) {
        // A tab before the header may have been an empty heading.
        if self.after_tab && !row.after_tab && (1..row.len()).contains(&self.usual_headings) {
            self.ends = self.ends.map(|column| column + 1);
            self.color = self.color.map(|column| column + 1);
            (self.numbered, self.usual_headings, self.shift) = (true, self.usual_headings + 1, 1);
        }
        let is_direction = |&column: &usize| {
            self.heading(column).is_some_and(|heading| spells(heading, "type"))
                && is_directed(row.get(column)).is_some()
        };
        let is_named = request.edges.any() && !request.edges.implied;
        let may_look = is_named || !request.options.ignore_columns;
        self.direction = (0..row.len()).find(is_direction).filter(|_| may_look);
        self.has_attributes =
            is_named || self.direction.is_some() || row.len() == 2 && !row.dictionary.is_empty();
        self.color = self.color.filter(|_| !self.has_attributes);
    }

    pub fn heading(&self, column: usize) -> Option<&[u8]> {
        let index = column.checked_sub(self.shift).filter(|&index| index < self.headings.len())?;
        Some(self.headings.get(index))
    }

    /// The columns of attributes, and their names.
    pub fn attributes(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let count = if self.has_attributes { self.headings.len() } else { 0 };
        let is_other =
            |&column: &usize| !self.ends.contains(&column) && Some(column) != self.direction;
        (self.shift..count + self.shift)
            .filter(is_other)
            .filter_map(|at| Some((at, self.heading(at)?)))
    }

    /// Refuses a cell that nothing explains.
    pub fn check(&self, row: &Row) -> Result<()> {
        for (column, cell) in row.iter().enumerate().skip(usize::from(self.numbered)) {
            let is_attribute = self.has_attributes && self.heading(column).is_some();
            let known = self.ends.contains(&column) || self.color == Some(column) || is_attribute;
            if !known && !matches!(cell, b"" | b"{}") {
                refuse!(
                    row.position(column),
                    "{} is in a column beyond the two vertices{}; say by an option that it holds \
                     edge colours or is to be ignored",
                    Excerpt(cell),
                    if self.has_header { "" } else { ", and adjacency lists are not supported" }
                );
            }
        }
        Ok(())
    }
}

/// What a cell of Gephi's column `Type` says.
pub(super) fn is_directed(cell: &[u8]) -> Option<bool> {
    [false, true]
        .into_iter()
        .zip(["undirected", "directed"])
        .find(|(_, word)| spells(cell, word))
        .map(|pair| pair.0)
}
