//! The one kind of graph that the engines see.

use super::bit_rows::{BitRows, BitRowsBuf};
use super::bits::append_ones;
use super::rows::Rows;
use super::view::Graph;
use crate::base::budget::Budget;
use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;
use std::ops::Range;

/// A simple undirected graph whose edges have a label at each end.
///
/// Direction, colour and multiplicity all live in the labels, and the label at one end of an edge
/// determines the other. Rows are in no particular order.
#[derive(Clone, Copy)]
pub(crate) struct Adjacency<'a> {
    pub offsets: &'a [u32],
    pub targets: &'a [u32],
    /// Empty when `label_count` is at most 1.
    pub labels: &'a [u32],
    pub label_count: u32,
    /// Vertices from this number on stand for stereo elements, and follow from the others.
    pub real_count: usize,
    pub max_degree: u32,
    pub bits: BitRows<'a>,
}

impl<'a> Adjacency<'a> {
    #[inline(always)]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Vertices and entries: the cost of one pass.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.targets.len()
    }

    pub fn has_stereo(&self) -> bool {
        self.real_count < self.vertex_count()
    }

    #[inline(always)]
    pub fn span(&self, vertex: u32) -> Range<usize> {
        self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize
    }

    #[inline(always)]
    pub fn degree(&self, vertex: u32) -> usize {
        (self.offsets[vertex as usize + 1] - self.offsets[vertex as usize]) as usize
    }

    #[inline(always)]
    pub fn neighbors(&self, vertex: u32) -> &'a [u32] {
        &self.targets[self.span(vertex)]
    }

    /// Starts to fetch the rows of some of `upcoming`, for a loop that calls this at each step.
    #[inline(always)]
    pub fn prefetch(&self, upcoming: &[u32]) {
        if let Some(soon) = upcoming.first_chunk::<24>() {
            prefetch(self.offsets, soon[23] as usize);
            let entry = self.offsets[soon[11] as usize] as usize;
            prefetch(self.targets, entry);
            prefetch(self.labels, entry);
        }
    }

    /// Each neighbour, with the label at this end of the edge.
    #[inline(always)]
    pub fn edges(
        &self,
        vertex: u32,
    ) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone + use<'a> {
        let span = self.span(vertex);
        let labels = self.labels.get(span.clone()).unwrap_or(&[]);
        let targets = self.targets[span].iter().enumerate();
        targets.map(move |(at, &target)| (target, labels.get(at).copied().unwrap_or(0)))
    }
}

#[inline]
pub(super) fn max_degree(offsets: &[u32]) -> u32 {
    offsets.iter().zip(&offsets[1..]).map(|(start, end)| end - start).fold(0, u32::max)
}

/// Builds an [`Adjacency`] row by row.
#[derive(Default)]
pub(crate) struct AdjacencyBuf {
    pub(super) offsets: Buf<u32>,
    pub(super) targets: Buf<u32>,
    pub(super) labels: Buf<u32>,
    label_count: u32,
    real_count: usize,
    max_degree: u32,
    bits: BitRowsBuf,
}

impl AdjacencyBuf {
    #[inline]
    pub fn begin(&mut self, label_count: u32) -> Run {
        self.label_count = label_count;
        self.targets.clear();
        self.labels.clear();
        self.bits.clear();
        self.offsets.reset(1, 0)
    }

    #[inline(always)]
    pub fn add(&mut self, target: u32, label: u32) -> Run {
        if self.label_count > 1 {
            self.labels.push(label)?;
        }
        self.targets.push(target)
    }

    /// Adds those of some targets and labels that are wanted, with no branch on which.
    #[inline(always)]
    pub fn add_some(&mut self, edges: impl ExactSizeIterator<Item = (bool, u32, u32)>) -> Run {
        let (mut end, has_labels) = (self.targets.len(), self.label_count > 1);
        self.targets.resize(end + edges.len(), 0)?;
        if has_labels {
            self.labels.resize(end + edges.len(), 0)?;
        }
        let (targets, labels) = (&mut *self.targets, &mut *self.labels);
        for (is_wanted, target, label) in edges {
            targets[end] = target;
            if has_labels {
                labels[end] = label;
            }
            end += usize::from(is_wanted);
        }
        self.targets.truncate(end);
        self.labels.truncate(end);
        Ok(())
    }

    pub fn reserve_rows(&mut self, count: usize) -> Run {
        self.offsets.reserve(count)
    }

    #[inline(always)]
    pub fn end_row(&mut self) -> Run {
        self.offsets.push(self.targets.len() as u32)
    }

    /// Replaces each label by its rank among those in use.
    pub fn relabel(&mut self, ranks: &[u32], label_count: u32) -> Run {
        self.label_count = label_count;
        if label_count <= 1 {
            self.labels.clear();
        }
        watch::each_mut(&mut self.labels, |label| *label = ranks[*label as usize])
    }

    /// Completes the graph, without bit rows.
    pub fn seal(&mut self, real_count: usize) -> Adjacency<'_> {
        self.real_count = real_count;
        self.max_degree = max_degree(&self.offsets);
        self.view()
    }

    /// Completes the graph, with bit rows if it is dense.
    pub fn finish(&mut self, real_count: usize, budget: &mut Budget) -> Run<Adjacency<'_>> {
        let Self { offsets, targets, labels, bits, .. } = self;
        bits.fill_if_dense(offsets, targets, labels, self.label_count as usize, budget)?;
        Ok(self.seal(real_count))
    }

    /// Takes a dense graph without colours by way of bit rows, from the pairs or bits of `graph` or else
    /// from the rows of a digraph, which hold `count` arcs. Returns the number of labels, or none at a loop, a repeat or a vertex
    /// out of range.
    pub(super) fn fill_dense(
        &mut self,
        graph: &Graph,
        arcs: Option<Rows>,
        count: usize,
        budget: &mut Budget,
    ) -> Run<Option<u32>> {
        self.begin(1)?;
        let is_valid = match (arcs, graph.bit_matrix()) {
            (Some(arcs), _) => self.bits.fill_plain(arcs.offsets, arcs.targets, budget)?,
            (None, Some(matrix)) => self.bits.fill_copy(matrix, graph.directed, budget)?,
            (None, None) => self.bits.fill_pairs(graph, budget)?,
        };
        if !is_valid {
            return Ok(None);
        }
        if graph.directed {
            self.label_count = self.bits.join_arcs(budget)?;
        }
        // For each plane, the label at this end: a row has those at the other.
        let own = &[1, 0, 2][..self.label_count as usize];
        let count = count * if graph.directed { 2 } else { 1 };
        self.targets.reserve(count + 64)?;
        self.labels.reserve(if own.len() > 1 { count } else { 0 })?;
        for vertex in 0..graph.vertex_count as u32 {
            let before = self.targets.len();
            for (plane, &label) in own.iter().enumerate() {
                append_ones(self.bits.view().row(plane, vertex), &mut self.targets, budget.cpu)?;
                if own.len() > 1 {
                    self.labels.resize(self.targets.len(), label)?;
                }
            }
            budget.spend((self.targets.len() - before) / 2 + self.bits.view().width)?;
            self.end_row()?;
        }
        self.seal(graph.vertex_count);
        Ok(Some(self.label_count))
    }

    /// Copies the subgraph on `vertices`, whose real vertices come first. `local` gives each of
    /// them its index in `vertices`, and each other neighbour of theirs `u32::MAX`.
    pub fn extract(
        &mut self,
        graph: &Adjacency,
        vertices: &[u32],
        local: &[u32],
        budget: &mut Budget,
    ) -> Run<Adjacency<'_>> {
        self.begin(graph.label_count)?;
        self.offsets.reserve(vertices.len())?;
        for (at, &vertex) in vertices.iter().enumerate() {
            graph.prefetch(&vertices[at..]);
            budget.spend(graph.degree(vertex) + 1)?;
            let edges =
                graph.edges(vertex).map(|(neighbor, label)| (local[neighbor as usize], label));
            self.add_some(edges.map(|(target, label)| (target != u32::MAX, target, label)))?;
            self.end_row()?;
        }
        self.finish(vertices.partition_point(|&v| (v as usize) < graph.real_count), budget)
    }

    /// Copies all of `graph` in the order of `vertices`, whose inverse is `numbers`.
    pub(super) fn permute(
        &mut self,
        graph: &Adjacency,
        vertices: &[u32],
        numbers: &[u32],
        budget: &mut Budget,
    ) -> Run {
        self.begin(graph.label_count)?;
        self.offsets.reserve(vertices.len())?;
        self.targets.reserve(graph.targets.len())?;
        self.labels.reserve(graph.labels.len())?;
        for (at, &vertex) in vertices.iter().enumerate() {
            graph.prefetch(&vertices[at..]);
            budget.spend(graph.degree(vertex) + 1)?;
            self.targets.extend(graph.neighbors(vertex).iter().copied())?;
            self.labels.append(graph.labels.get(graph.span(vertex)).unwrap_or(&[]))?;
            self.end_row()?;
        }
        for targets in self.targets.chunks_mut(1 << 14) {
            budget.spend(targets.len())?;
            targets.iter_mut().for_each(|target| *target = numbers[*target as usize]);
        }
        self.seal(graph.real_count);
        Ok(())
    }

    #[inline]
    pub fn view(&self) -> Adjacency<'_> {
        Adjacency {
            offsets: &self.offsets,
            targets: &self.targets,
            labels: &self.labels,
            label_count: self.label_count,
            real_count: self.real_count,
            max_degree: self.max_degree,
            bits: self.bits.view(),
        }
    }
}
