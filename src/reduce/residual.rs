//! Drops what an equitable partition has already settled.
//!
//! A vertex alone in its cell tells the others nothing more. Nor do the edges between two cells
//! that are completely joined; and where most are there, the missing ones say the same. So the
//! graph gets sparser, and a join falls apart as a union does. Where just half are there, either
//! may be kept: a graph with more edges than not is no union, but may be a join of two halves.

use super::piece::{Piece, PieceBuf};
use crate::base::budget::Budget;
use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;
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
    flips_halves: bool,
    /// The vertices of the cells whose links are complemented and not full, with the label of each link.
    strangers: Buf<(u32, u32)>,
}

impl Residual {
    /// Builds the residual piece, unless it would be all of `whole`. Returns whether it did.
    pub fn build(&mut self, whole: &Piece, budget: &mut Budget) -> Run<bool> {
        let Piece { graph, partition, .. } = whole;
        let n = graph.vertex_count();
        self.flips_halves = graph.targets.len() / n > n / 2;
        self.links.reset(n, Link::default())?;
        self.linked.clear();
        self.open.clear();
        self.open.reserve(n.min(2 * partition.missing()))?;
        for cell in partition.open_cells() {
            budget.spend(2)?;
            self.open.append(partition.members(cell))?;
        }
        if self.open.len() == n && !self.any_complemented(graph, partition, budget)? {
            return Ok(false);
        }
        self.local.resize(n, 0)?;
        let mut numbers = 0..;
        watch::each(&self.open, |&vertex| {
            self.local[vertex as usize] = numbers.next().unwrap_or(0)
        })?;
        self.marks.clear();
        self.piece.graph.begin(graph.label_count)?;
        self.piece.graph.reserve_rows(self.open.len())?;
        let mut done = 0;
        for cell in partition.open_cells() {
            self.study(graph, partition, cell, budget)?;
            self.strangers.clear();
            let mut isolated = true;
            for &other in self.linked.iter() {
                let (link, members) = (self.links[other as usize], partition.members(other));
                let is_full = link.count as usize == members.len() - usize::from(other == cell);
                isolated &= link.complemented && is_full;
                if link.complemented && !is_full {
                    self.strangers.extend(members.iter().map(|&vertex| (vertex, link.label)))?;
                }
            }
            for &vertex in partition.members(cell) {
                if done % fetch::BATCH == 0 && fetch::is_large(graph) {
                    let next = self.open[done..].chunks(fetch::BATCH).nth(1).unwrap_or(&[]);
                    fetch::around(graph, partition, next, |cell| prefetch(&self.links, cell));
                }
                done += 1;
                budget.spend(if isolated { 1 } else { 2 * graph.degree(vertex) })?;
                if !isolated {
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
                let most = 2 * link.count + u32::from(self.flips_halves);
                link.complemented = !link.mixed && most > size - u32::from(other == cell);
            }
        }
        budget.spend(2 * graph.degree(vertex) + 4)
    }

    #[inline]
    fn copy_row(&mut self, graph: &Adjacency, partition: &Partition, vertex: u32) -> Run {
        let Self { piece, links, local, marks, .. } = self;
        piece.graph.add_some(graph.edges(vertex).map(|(neighbor, label)| {
            let link = links[partition.cell[neighbor as usize] as usize];
            ((link.count > 0) & !link.complemented, local[neighbor as usize], label)
        }))?;
        if self.strangers.is_empty() {
            return Ok(());
        }
        marks.resize(graph.vertex_count(), u32::MAX)?;
        graph
            .neighbors(vertex)
            .iter()
            .chain([&vertex])
            .for_each(|&seen| marks[seen as usize] = vertex);
        piece.graph.add_some(
            self.strangers.iter().map(|&(other, label)| {
                (marks[other as usize] != vertex, local[other as usize], label)
            }),
        )
    }
}
