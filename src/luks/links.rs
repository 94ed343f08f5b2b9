//! A graph whose cells are all small, as patterns of edges between pairs of cells.

use super::cells::Cells;
use super::sizes::MAX_LINKED_CELL;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;
use crate::refine::Partition;
use std::ops::Range;

/// The edges of one label from one open cell to another, or to itself. They are never all there.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The index of the other cell.
    pub to: u32,
    label: u32,
    rows: u32,
}

#[derive(Clone)]
pub(super) struct Cell {
    pub start: usize,
    pub size: usize,
    /// Its part of [`Links::links`], which is in an order that depends on no vertex number.
    pub links: Range<usize>,
    pub is_linked: bool,
}

/// A *point* is the index of a vertex within its cell.
#[derive(Default)]
pub(super) struct Links {
    pub cells: Buf<Cell>,
    pub links: Buf<Link>,
    /// For each link and each point of its first cell, the points of the other that it is joined to.
    rows: Buf<u64>,
    /// For each vertex, the index of its cell above its point, or `u32::MAX` if it is alone.
    places: Buf<u32>,
    /// For each cell, the first link to it from the cell under study.
    slots: Buf<u32>,
    ends: Buf<u64>,
}

impl Links {
    /// Lists the open cells of an equitable partition, with no links yet. Returns false if one is too large.
    pub fn begin(&mut self, partition: &Partition, budget: &mut Budget) -> Run<bool> {
        self.cells.clear();
        self.links.clear();
        self.rows.clear();
        self.places.reset(partition.vertex_count(), u32::MAX)?;
        for cell in partition.open_cells() {
            let members = partition.members(cell);
            if members.len() > MAX_LINKED_CELL
                || self.cells.len() >= u32::MAX as usize / MAX_LINKED_CELL
            {
                return Ok(false);
            }
            budget.spend(members.len())?;
            let first = (self.cells.len() * MAX_LINKED_CELL) as u32;
            (first..)
                .zip(members)
                .for_each(|(place, &vertex)| self.places[vertex as usize] = place);
            let (start, size) = (cell as usize, members.len());
            self.cells.push(Cell { start, size, links: 0..0, is_linked: false })?;
        }
        self.slots.reset(self.cells.len(), 0).map(|()| true)
    }

    /// Finds the links of a cell. Returns false if that has been done.
    pub fn link(&mut self, cells: Cells, index: usize, budget: &mut Budget) -> Run<bool> {
        if std::mem::replace(&mut self.cells[index].is_linked, true) {
            return Ok(false);
        }
        let members = cells.partition.members(self.cells[index].start as u32);
        budget.spend(2 * members.len() * cells.graph.degree(members[0]) + 4)?;
        let links = self.list_links(cells.graph, index, members[0], budget)?;
        for (point, &vertex) in members.iter().enumerate() {
            self.fill_row(cells.graph, links.clone(), point, vertex);
        }
        self.cells[index].links = links;
        Ok(true)
    }

    fn list_links(
        &mut self,
        graph: &Adjacency,
        index: usize,
        vertex: u32,
        budget: &mut Budget,
    ) -> Run<Range<usize>> {
        self.ends.clear();
        for (neighbor, label) in graph.edges(vertex) {
            let place = self.places[neighbor as usize];
            if place != u32::MAX {
                self.ends
                    .push(u64::from(place / MAX_LINKED_CELL as u32) << 32 | u64::from(label))?;
            }
        }
        crate::base::sort::sort(&mut self.ends, budget)?;
        let first = self.links.len();
        for equal in self.ends.chunk_by(|a, b| a == b) {
            let (to, label) = ((equal[0] >> 32) as u32, equal[0] as u32);
            if equal.len() + usize::from(to as usize == index) < self.cells[to as usize].size {
                if self.links[first..].last().is_none_or(|last| last.to != to) {
                    self.slots[to as usize] = self.links.len() as u32;
                }
                self.links.push(Link { to, label, rows: self.rows.len() as u32 })?;
                self.rows.resize(self.rows.len() + self.cells[index].size, 0)?;
            }
        }
        Ok(first..self.links.len())
    }

    fn fill_row(&mut self, graph: &Adjacency, links: Range<usize>, point: usize, vertex: u32) {
        for (neighbor, label) in graph.edges(vertex) {
            let place = self.places[neighbor as usize] as usize;
            let to = place / MAX_LINKED_CELL;
            let Some(&slot) = self.slots.get(to).filter(|&&slot| links.contains(&(slot as usize)))
            else {
                continue;
            };
            let mut same_cell = self.links[slot as usize..links.end]
                .iter()
                .take_while(|link| link.to as usize == to);
            if let Some(link) = same_cell.find(|link| link.label == label) {
                self.rows[link.rows as usize + point] |= 1 << (place % MAX_LINKED_CELL);
            }
        }
    }

    /// The links of a cell, each with its rows.
    #[inline]
    pub fn of(&self, cell: usize) -> impl Iterator<Item = (usize, &[u64])> {
        let Cell { size, links, .. } = self.cells[cell].clone();
        self.links[links]
            .iter()
            .map(move |link| (link.to as usize, &self.rows[link.rows as usize..][..size]))
    }
}
