//! Contracts paths of vertices of degree 2 into labelled edges.
//!
//! In an equitable partition the first vertex of a path and the label of its first edge determine
//! the cells and labels of the rest, so those two are the path's *kind*. All that joins two vertices
//! that stay, an edge and any paths, is a *bundle*, and becomes one edge. The inner vertices are
//! determined by the ends: no search or stabiliser chain sees them, and an automorphism is carried to
//! them only at the end. Paths of one kind in one bundle are a symmetric factor.

use super::piece::{Piece, PieceBuf};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::random::chain;
use crate::base::sort::{sort, sort_by};
use crate::base::table::IndexTable;
use crate::perm::{Chain, Generators, Move};
use std::ops::Range;

const INNER: u32 = u32::MAX;

/// An edge or a path from the vertex under study.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Strand {
    end: u32,
    kind: u64,
    /// The same from both ends, so that both list parallel paths in one order.
    tag: u32,
    /// Its inner vertices, in `walked`.
    span: (u32, u32),
}

#[derive(Default)]
pub(crate) struct Paths {
    /// The contracted graph. Its names are its own numbers, and its partition is still to be refined.
    pub piece: PieceBuf,
    /// The vertices that stay, and for each vertex its index among them or [`INNER`].
    kept: Buf<u32>,
    local: Buf<u32>,
    /// The inner vertices of each entry of the contracted graph, as seen from its row.
    inner: Buf<u32>,
    inner_offsets: Buf<u32>,
    /// Parallel paths of one kind: where they start in `inner`, their length and their number.
    parallels: Buf<[u32; 3]>,
    bundles: Bundles,
    strands: Buf<Strand>,
    walked: Buf<u32>,
    /// For each vertex that stays, an entry that leads to it, and its image.
    entries: Buf<u32>,
    image: Buf<u32>,
}

impl Paths {
    /// Contracts a connected piece. Returns false if less than `percent` of it would go, or at a loop.
    pub fn contract(&mut self, whole: &Piece, percent: usize, budget: &mut Budget) -> Run<bool> {
        let Piece { graph, partition, .. } = whole;
        let (n, is_real) =
            (graph.vertex_count(), |vertex: &u32| (*vertex as usize) < graph.real_count);
        self.kept.clear();
        for members in partition.cells().map(|cell| partition.members(cell)) {
            let neighbors = graph.neighbors(members[0]);
            if neighbors.len() != 2 || !neighbors.iter().chain(&members[..1]).all(is_real) {
                self.kept.append(members)?;
            }
        }
        budget.spend(partition.cell_count + n / 8)?;
        // An inner vertex counts with both ends of its two edges.
        let share = 100 * 5 * (n - self.kept.len()) as u64 / graph.size() as u64;
        if self.kept.is_empty() || share < percent as u64 {
            return Ok(false);
        }
        self.local.reset(n, INNER)?;
        (0..).zip(self.kept.iter()).for_each(|(at, &vertex)| self.local[vertex as usize] = at);
        self.entries.reset(self.kept.len(), u32::MAX)?;
        self.inner.clear();
        self.inner_offsets.reset(1, 0)?;
        self.parallels.clear();
        self.bundles.clear();
        self.piece.graph.begin(u32::MAX)?;
        for vertex in 0..self.kept.len() as u32 {
            if !self.list_strands(whole, vertex, budget)? {
                return Ok(false);
            }
            self.add_row(whole, vertex)?;
        }
        let real_count = self.kept.partition_point(is_real);
        let label_count = self.bundles.label(&self.piece.graph.seal(real_count), budget)?;
        self.piece.graph.relabel(&self.bundles.labels, label_count)?;
        self.piece.graph.finish(real_count, budget)?;
        self.piece.name_and_partition(whole, &self.kept)?;
        self.piece.names.identity(self.kept.len()).map(|()| true)
    }

    pub fn has_parallels(&self) -> bool {
        !self.parallels.is_empty()
    }

    /// Lists the strands of a vertex, those with one end together. Returns false at a loop.
    fn list_strands(&mut self, whole: &Piece, vertex: u32, budget: &mut Budget) -> Run<bool> {
        let (graph, start) = (&whole.graph, self.kept[vertex as usize]);
        let mut has_parallels = false;
        self.strands.clear();
        self.walked.clear();
        let neighbors = graph.neighbors(start);
        for (at, (first, label)) in graph.edges(start).enumerate() {
            graph.prefetch(&neighbors[at..]);
            let (mut before, mut next, from) = (start, first, self.walked.len() as u32);
            while self.local[next as usize] == INNER {
                budget.spend(2)?;
                self.walked.push(next)?;
                let both = graph.neighbors(next);
                (before, next) = (next, both[0] ^ both[1] ^ before);
            }
            let end = self.local[next as usize];
            if end == vertex {
                return Ok(false);
            }
            has_parallels |= std::mem::replace(&mut self.entries[end as usize], vertex) == vertex;
            let kind = u64::from(whole.partition.cell[first as usize]) << 32 | u64::from(label);
            let span = (from, self.walked.len() as u32);
            self.strands.push(Strand { end, kind, tag: first.min(before), span })?;
        }
        if has_parallels {
            sort(&mut self.strands, budget)?;
        }
        budget.spend(4 * neighbors.len()).map(|()| true)
    }

    fn add_row(&mut self, whole: &Piece, vertex: u32) -> Run {
        let cell =
            |vertex: u32| u64::from(whole.partition.cell[self.kept[vertex as usize] as usize]);
        for bundle in self.strands.chunk_by(|a, b| a.end == b.end) {
            let end = bundle[0].end;
            let kinds = bundle.iter().map(|strand| strand.kind);
            self.piece
                .graph
                .add(end, self.bundles.intern(cell(vertex) << 32 | cell(end), kinds)?)?;
            for alike in bundle.chunk_by(|a, b| a.kind == b.kind) {
                if alike.len() > 1 && vertex < end {
                    let len = alike[0].span.1 - alike[0].span.0;
                    self.parallels.push([self.inner.len() as u32, len, alike.len() as u32])?;
                }
                for at in alike.iter().flat_map(|strand| strand.span.0..strand.span.1) {
                    self.inner.push(self.walked[at as usize])?;
                }
            }
            self.inner_offsets.push(self.inner.len() as u32)?;
        }
        self.piece.graph.end_row()
    }

    fn inner_span(&self, entry: usize) -> Range<usize> {
        self.inner_offsets[entry] as usize..self.inner_offsets[entry + 1] as usize
    }

    /// Extends an order of the contracted graph: the inner vertices follow by the ranks of their ends.
    pub fn lift_order(&mut self, order: &[u32], lifted: &mut Buf<u32>, budget: &mut Budget) -> Run {
        let graph = self.piece.graph.view();
        lifted.assign(order.iter().map(|&vertex| self.kept[vertex as usize]))?;
        self.image.invert(order)?;
        // Each vertex gets a run for its edges to later ones, which those then fill in turn.
        let mut total = order.len() as u32;
        for (rank, &vertex) in (0..).zip(order) {
            budget.spend(graph.degree(vertex))?;
            self.entries[vertex as usize] = total;
            let later = graph
                .span(vertex)
                .filter(|&entry| self.image[graph.targets[entry] as usize] > rank);
            total += later.map(|entry| self.inner_span(entry).len() as u32).sum::<u32>();
        }
        lifted.resize(total as usize, 0)?;
        for (rank, &vertex) in (0..).zip(order) {
            budget.spend(graph.degree(vertex))?;
            for entry in graph.span(vertex) {
                let (end, inner) =
                    (graph.targets[entry] as usize, &self.inner[self.inner_span(entry)]);
                if self.image[end] < rank {
                    lifted[self.entries[end] as usize..][..inner.len()].copy_from_slice(inner);
                    self.entries[end] += inner.len() as u32;
                }
            }
        }
        Ok(())
    }

    /// Extends a group of the contracted graph, and adds the exchanges of parallel paths.
    pub fn lift_group(&mut self, group: &Chain, lifted: &mut Chain, budget: &mut Budget) -> Run {
        lifted.clear();
        lifted.base.extend(group.base.iter().map(|&vertex| self.kept[vertex as usize]))?;
        lifted.factors.append(&group.factors)?;
        self.image.identity(self.kept.len())?;
        for moves in group.generators.iter() {
            self.lift_moves(moves, &mut lifted.generators, budget)?;
        }
        for &[start, len, count] in self.parallels.iter() {
            let paths = &self.inner[start as usize..][..(len * count) as usize];
            budget.spend(2 * paths.len())?;
            let paths = paths.chunks(len as usize);
            for (index, (own, next)) in paths.clone().zip(paths.skip(1)).enumerate() {
                lifted.push_level(own[0], count as usize - index)?;
                let swaps = own.iter().zip(next).flat_map(|(&a, &b)| [[a, b], [b, a]]);
                lifted.generators.push_moves(swaps)?;
            }
        }
        Ok(())
    }

    fn lift_moves(&mut self, moves: &[Move], lifted: &mut Generators, budget: &mut Budget) -> Run {
        let graph = self.piece.graph.view();
        moves.iter().for_each(|&[from, to]| self.image[from as usize] = to);
        for &[from, to] in moves {
            let before = lifted.total();
            lifted.add([from, to].map(|vertex| self.kept[vertex as usize]))?;
            graph
                .span(to)
                .for_each(|entry| self.entries[graph.targets[entry] as usize] = entry as u32);
            for entry in graph.span(from) {
                let (end, inner) = (graph.targets[entry], &self.inner[self.inner_span(entry)]);
                let image = self.image[end as usize];
                // An edge between two vertices that move is taken from its lesser end.
                if !inner.is_empty() && (image == end || from < end) {
                    let images =
                        &self.inner[self.inner_span(self.entries[image as usize] as usize)];
                    for (&a, &b) in inner.iter().zip(images).filter(|(a, b)| a != b) {
                        lifted.add([a, b])?;
                    }
                }
            }
            budget.spend(2 * graph.degree(from) + lifted.total() - before)?;
        }
        moves.iter().for_each(|&[from, _]| self.image[from as usize] = from);
        lifted.close()
    }
}

/// The distinct bundles: the cells of both ends in one word, and then the kinds of the strands.
#[derive(Default)]
struct Bundles {
    contents: Lists<u64>,
    table: IndexTable,
    /// For each bundle, the same as seen from its other end, and its label.
    reverses: Buf<u32>,
    labels: Buf<u32>,
    sorted: Buf<u32>,
}

impl Bundles {
    fn clear(&mut self) {
        self.contents.clear();
        self.table.clear();
    }

    #[inline]
    fn intern(&mut self, cells: u64, kinds: impl Iterator<Item = u64> + Clone) -> Run<u32> {
        let hash = kinds.clone().fold(cells.wrapping_mul(0x9e37_79b9_7f4a_7c15), chain);
        let words = || std::iter::once(cells).chain(kinds.clone());
        let is_it = |&index: &usize| self.contents.get(index).iter().copied().eq(words());
        if let Some(index) = self.table.candidates(hash).find(is_it) {
            return Ok(index as u32);
        }
        self.table.insert(hash, self.contents.len())?;
        words().try_for_each(|word| self.contents.add(word))?;
        self.contents.close().map(|()| self.contents.len() as u32 - 1)
    }

    /// Gives the bundles of `graph` as few labels as will do, and returns their number. They need
    /// differ only between the same two cells, but the label at one end must determine the other.
    fn label(&mut self, graph: &crate::graph::Adjacency, budget: &mut Budget) -> Run<u32> {
        let Self { contents, reverses, labels, sorted, .. } = self;
        reverses.reset(contents.len(), u32::MAX)?;
        for vertex in 0..graph.vertex_count() as u32 {
            budget.spend(graph.degree(vertex))?;
            for (end, bundle) in graph.edges(vertex) {
                if reverses[bundle as usize] == u32::MAX
                    && graph.degree(end) <= graph.degree(vertex)
                {
                    budget.spend(graph.degree(end))?;
                    let back = graph
                        .edges(end)
                        .find(|edge| edge.0 == vertex)
                        .map_or(bundle, |edge| edge.1);
                    (reverses[bundle as usize], reverses[back as usize]) = (back, bundle);
                }
            }
        }
        let content = |bundle: u32| contents.get(bundle as usize);
        let reverse = |bundle: u32| reverses[bundle as usize];
        // Within one cell a bundle may differ from its reverse, and then takes two labels.
        let is_oriented = |bundle: u32| {
            reverse(bundle) != bundle && content(bundle)[0] == content(reverse(bundle))[0]
        };
        sorted.identity(contents.len())?;
        sorted.retain(|&bundle| content(bundle) <= content(reverse(bundle)));
        sort_by(sorted, budget, |&a, &b| content(a).cmp(content(b)))?;
        let pairs = || sorted.chunk_by(|&a, &b| content(a)[0] == content(b)[0]);
        let plain = pairs().map(|pair| pair.iter().filter(|&&bundle| !is_oriented(bundle)).count());
        let plain_count = plain.max().unwrap_or(0) as u32;
        let mut label_count = plain_count;
        labels.resize(contents.len(), 0)?;
        for pair in pairs() {
            let mut next = [0, plain_count];
            for &bundle in pair {
                let oriented = u32::from(is_oriented(bundle));
                let label = &mut next[oriented as usize];
                (labels[bundle as usize], labels[reverse(bundle) as usize]) =
                    (*label, *label + oriented);
                *label += 1 + oriented;
            }
            label_count = label_count.max(next[1]);
        }
        Ok(label_count)
    }
}
