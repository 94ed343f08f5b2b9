//! Formats whose rows pass for those of an edge list, until all of them have been seen.

use super::input::{natural, real};
use super::row::Row;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::text::NameSet;

/// What is known about a list without a header.
#[derive(Default)]
pub(super) struct Lookalikes {
    rows: u64,
    /// For each vertex, whether it has started a row, and whether one has started two.
    starts_row: Buf<bool>,
    start_recurs: bool,
    /// A bit for each number of cells that a row has had, and the third cells.
    widths: u64,
    thirds: NameSet,
    /// METIS starts with the numbers of vertices and edges, and lists each edge at both ends.
    counts: Option<[u64; 2]>,
    later_cells: u64,
    /// Matrix Market without its banner starts with the rows, the columns and this count.
    entries: Option<u64>,
    greatest: u64,
    /// LGL heads the neighbours of each vertex with `# name`, and may give each a weight.
    headings: NameSet,
    not_lgl: bool,
    /// TGF has labelled vertices, a lone `#`, and edges between them.
    in_edges: bool,
    has_labels: bool,
    not_tgf: bool,
}

impl Lookalikes {
    /// Takes a row that starts with `vertex`, and whose second cell is `other`.
    pub fn add(&mut self, row: &Row, vertex: u32, other: Option<u32>, budget: &mut Budget) -> Run {
        self.starts_row.ensure(1 + vertex.max(other.unwrap_or(0)) as usize)?;
        let started =
            [Some(vertex), other].map(|end| end.is_some_and(|v| self.starts_row[v as usize]));
        self.starts_row[vertex as usize] = true;
        self.start_recurs |= started[0];
        self.rows += 1;
        if self.rows == 1 {
            self.counts = natural(row.get(0)).zip(natural(row.get(1))).map(<[u64; 2]>::from);
            self.not_lgl = row.heading().is_none();
            self.entries = natural(row.get(2))
                .filter(|_| row.len() == 3 && self.counts.is_some_and(|[n, m]| n == m));
        } else if let Some([n, _]) = self.counts {
            self.later_cells += row.len() as u64;
            let numbers =
                row.iter().map(|cell| natural(cell).filter(|&v| v > 0).unwrap_or(u64::MAX));
            self.greatest = numbers.fold(self.greatest, u64::max);
            self.counts =
                self.counts.filter(|_| self.greatest <= n && self.rows <= n.saturating_add(1));
        }
        self.widths |= 1 << row.len().min(63);
        if !self.start_recurs && row.len() > 2 {
            self.thirds.insert(row.get(2), budget)?;
        }
        self.not_lgl =
            self.not_lgl || row.len() > 2 || row.len() == 2 && real(row.get(1)).is_none();
        if let Some(heading) = row.heading().filter(|_| !self.not_lgl) {
            self.not_lgl = heading.is_empty() || heading.contains(&b' ') || heading == row.get(0);
            self.headings.insert(heading, budget)?;
        }
        self.in_edges |= self.rows > 1 && row.heading() == Some(b"");
        self.has_labels |= !self.in_edges && other.is_some() && real(row.get(1)).is_none();
        self.not_tgf |= if self.in_edges { started != [true; 2] } else { started != [false; 2] };
        Ok(())
    }

    /// The format that the rows are in, if it is not an edge list.
    pub fn verdict(&self, vertices: &NameSet) -> Option<&'static str> {
        if !self.not_lgl && self.widths == 0b10 || self.is_lgl(vertices) {
            Some("LGL")
        } else if self.in_edges && self.has_labels && !self.not_tgf {
            Some("TGF")
        } else if self.counts.is_some_and(|[n, m]| {
            n > 1
                && (n == self.rows - 1 || self.widths & 0b10 != 0)
                && Some(self.later_cells) == m.checked_mul(2)
        }) {
            Some("a METIS adjacency list, or a list under a line of counts")
        } else if self.rows > 2 && self.entries == Some(self.rows - 1) {
            Some("Matrix Market without its banner")
        } else if !self.start_recurs && self.is_adjacency_list(vertices) {
            Some("an adjacency list")
        } else {
            None
        }
    }

    /// Whether the rows differ in length, and the cells beyond the second are vertices too.
    fn is_adjacency_list(&self, vertices: &NameSet) -> bool {
        let is_vertex = |name| vertices.find(name).is_some();
        let has_every_row = self.rows == vertices.names.len() as u64;
        let mut thirds = self.thirds.names.iter();
        match (self.widths >> 2).count_ones() {
            3.. => thirds.all(|name| is_vertex(name) || natural(name).is_some()),
            _ => {
                has_every_row
                    && thirds.len() > 0
                    && self.widths.count_ones() > 1
                    && thirds.all(is_vertex)
            }
        }
    }

    /// Whether the rows so far have headings, and one of these is a neighbour of another.
    pub fn is_lgl(&self, vertices: &NameSet) -> bool {
        let starts_row =
            |name| vertices.find(name).is_some_and(|v| self.starts_row.get(v) == Some(&true));
        let headings = &self.headings.names;
        !self.not_lgl && headings.len() > 1 && headings.iter().any(starts_row)
    }

    /// Whether the rows could be LGL as well as an edge list under comments.
    pub fn may_be_lgl(&self, vertices: &NameSet) -> bool {
        !self.not_lgl && vertices.names.iter().any(|name| natural(name).is_none())
    }
}
