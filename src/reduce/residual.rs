//! Drops what an equitable partition has already settled.
//!
//! A vertex alone in its cell tells the others nothing more. Nor do the edges between two cells
//! that are completely joined; and where most are there, the missing ones say the same. So the
//! graph gets sparser, and a join falls apart as a union does.

use super::piece::{Piece, PieceBuf};
use crate::base::budget::Budget;
use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;
use crate::refine::{Partition, fetch};

/// The edges from one vertex to one cell.
#[derive(Clone, Copy, Default)]
struct Link {
    count: u32,
    label: u32,
    mixed: bool,
    complemented: bool,
}

#[derive(Default)]
pub(crate) struct Residual {
    pub piece: PieceBuf,
    /// For each cell, its link with the cell under study; otherwise the default.
    links: Buf<Link>,
    linked: Buf<u32>,
    open: Buf<u32>,
    local: Buf<u32>,
    /// For each vertex, the latest vertex that had it as a neighbour.
    marks: Buf<u32>,
}

impl Residual {
    /// Builds the residual piece, unless it would be all of `whole`. Returns whether it did.
    pub fn build(&mut self, whole: &Piece, budget: &mut Budget) -> Run<bool> {
        let Piece { graph, partition, .. } = whole;
        let n = graph.vertex_count();
        self.links.reset(n, Link::default())?;
        self.linked.clear();
        self.open.clear();
        partition.open_cells().try_for_each(|cell| self.open.append(partition.members(cell)))?;
        if self.open.len() == n && !self.any_complemented(graph, partition, budget)? {
            return Ok(false);
        }
        self.local.resize(n, 0)?;
        (0..).zip(self.open.iter()).for_each(|(at, &vertex)| self.local[vertex as usize] = at);
        self.marks.reset(n, u32::MAX)?;
        self.piece.graph.begin(graph.label_count)?;
        let mut done = 0;
        for cell in partition.open_cells() {
            self.study(graph, partition, cell, budget)?;
            let size = |&other: &u32| partition.len[other as usize] - u32::from(other == cell);
            let full = |other: &u32| {
                let link = self.links[*other as usize];
                link.complemented && link.count == size(other)
            };
            let isolated = self.linked.iter().all(full);
            for &vertex in partition.members(cell) {
                if done % fetch::BATCH == 0 && fetch::is_large(graph) {
                    let next = self.open[done..].chunks(fetch::BATCH).nth(1).unwrap_or(&[]);
                    fetch::around(graph, partition, next, |cell| prefetch(&self.links, cell));
                }
                done += 1;
                if !isolated {
                    budget.spend(2 * graph.degree(vertex))?;
                    self.copy_row(graph, partition, vertex)?;
                }
                self.piece.graph.end_row()?;
            }
        }
        let real_count = self.open.partition_point(|&vertex| (vertex as usize) < graph.real_count);
        self.piece.graph.finish(real_count, budget)?;
        self.piece.name_and_partition(whole, &self.open)?;
        Ok(true)
    }

    fn any_complemented(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        budget: &mut Budget,
    ) -> Run<bool> {
        for cell in partition.cells() {
            self.study(graph, partition, cell, budget)?;
            if self.linked.iter().any(|&other| self.links[other as usize].complemented) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Finds the links from `cell` to open cells. One vertex speaks for all.
    fn study(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        cell: u32,
        budget: &mut Budget,
    ) -> Run {
        self.linked.iter().for_each(|&other| self.links[other as usize] = Link::default());
        self.linked.clear();
        let vertex = partition.order[cell as usize];
        for (neighbor, label) in graph.edges(vertex) {
            let other = partition.cell[neighbor as usize];
            let size = partition.len[other as usize];
            if size > 1 {
                let link = &mut self.links[other as usize];
                if link.count == 0 {
                    link.label = label;
                    self.linked.push(other)?;
                }
                link.count += 1;
                link.mixed |= link.label != label;
                link.complemented = !link.mixed && 2 * link.count > size - u32::from(other == cell);
            }
        }
        budget.spend(2 * graph.degree(vertex) + 4)
    }

    #[inline]
    fn copy_row(&mut self, graph: &Adjacency, partition: &Partition, vertex: u32) -> Run {
        for (neighbor, label) in graph.edges(vertex) {
            let link = self.links[partition.cell[neighbor as usize] as usize];
            if link.complemented {
                self.marks[neighbor as usize] = vertex;
            } else if link.count > 0 {
                self.piece.graph.add(self.local[neighbor as usize], label)?;
            }
        }
        for &other in self.linked.iter().filter(|&&other| self.links[other as usize].complemented) {
            for &stranger in partition.members(other) {
                if stranger != vertex && self.marks[stranger as usize] != vertex {
                    self.piece
                        .graph
                        .add(self.local[stranger as usize], self.links[other as usize].label)?;
                }
            }
        }
        Ok(())
    }
}
