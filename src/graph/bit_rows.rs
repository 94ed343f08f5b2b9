//! Adjacency as rows of bits, for dense graphs.

use super::bit_matrix::BitMatrix;
use super::bits::has_bit;
use super::scatter::Scatter;
use super::transpose::{Part, all_columns, holds_words};
use super::view::Graph;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// The most edge labels that get a plane of bit rows each.
pub(super) const MAX_PLANES: usize = 3;

/// One bit matrix for each edge label, or none at all. Bit `u` of row `w` is set in the plane of
/// the label that `u` gives its edge to `w`.
#[derive(Clone, Copy, Default)]
pub(crate) struct BitRows<'a> {
    words: &'a [u64],
    /// Words in a row. A plane has 64 times as many rows.
    pub width: usize,
}

impl<'a> BitRows<'a> {
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    #[inline(always)]
    pub fn row(&self, plane: usize, vertex: u32) -> &'a [u64] {
        &self.words[(plane * 64 * self.width + vertex as usize) * self.width..][..self.width]
    }

    pub(super) fn plane(&self, plane: usize) -> &'a [u64] {
        &self.words[plane * 64 * self.width * self.width..][..64 * self.width * self.width]
    }

    pub fn plane_count(&self) -> usize {
        self.words.len() / (64 * self.width * self.width).max(1)
    }

    /// The plane that is the transpose of this one, unless it is empty.
    fn reverse(&self, plane: usize) -> Option<usize> {
        let words = self.plane(plane);
        let at = words.iter().position(|&word| word != 0)?;
        let (from, to) =
            (at / self.width, at % self.width * 64 + words[at].trailing_zeros() as usize);
        (0..self.plane_count()).find(|&other| has_bit(self.row(other, to as u32), from as u32))
    }

    /// Whether `image`, which has the given `inverse`, is an automorphism.
    pub fn are_kept_by(&self, image: &[u32], inverse: &[u32], budget: &mut Budget) -> Run<bool> {
        // The rows that pad a plane are empty, and stay in place.
        let apply = |map: &[u32], vertex: usize| map.get(vertex).copied().unwrap_or(vertex as u32);
        for plane in 0..self.plane_count() {
            let Some(reverse) = self.reverse(plane).filter(|&reverse| reverse >= plane) else {
                continue;
            };
            let row = |vertex: usize| self.row(plane, apply(image, vertex));
            if !budget.cpu.run(
                #[inline(always)]
                || {
                    all_columns(self.width, Part::Whole, row, budget, |vertex, first, words| {
                        holds_words(self.row(reverse, apply(inverse, vertex)), first, words)
                    })
                },
            )? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether bit rows would be no larger than the lists of neighbours.
pub(crate) fn is_dense(vertices: usize, entries: usize) -> bool {
    vertices > 16 && entries / vertices >= 2 * vertices.div_ceil(64) + 4
}

#[derive(Default)]
pub(super) struct BitRowsBuf {
    words: Buf<u64>,
    width: usize,
    scatter: Scatter,
}

impl BitRowsBuf {
    pub fn view(&self) -> BitRows<'_> {
        BitRows { words: &self.words, width: self.width }
    }

    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Builds one plane. Returns false at a loop, a repeat or a target out of range.
    pub fn fill_plain(
        &mut self,
        offsets: &[u32],
        targets: &[u32],
        budget: &mut Budget,
    ) -> Run<bool> {
        let n = offsets.len() - 1;
        let width = n.div_ceil(64);
        self.width = width;
        self.words.clear();
        self.words.reserve(64 * width * width)?;
        self.scatter.reset(n)?;
        let cpu = budget.cpu;
        for vertex in 0..n {
            let row = &targets[offsets[vertex] as usize..offsets[vertex + 1] as usize];
            budget.spend(row.len() / 2 + width)?;
            self.words.resize((vertex + 1) * width, 0)?;
            let words = &mut self.words[vertex * width..];
            let is_whole = cpu.run_wide(
                #[inline(always)]
                |cpu| self.scatter.fill(row, words, cpu),
            );
            if !is_whole || has_bit(words, vertex as u32) {
                return Ok(false);
            }
        }
        self.words.resize(64 * width * width, 0)?;
        Ok(true)
    }

    /// The same from the caller's rows of bits, which must be symmetric unless they are `directed`.
    pub fn fill_copy(
        &mut self,
        matrix: BitMatrix,
        directed: bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (n, width) = (matrix.vertex_count, matrix.width());
        self.width = width;
        self.words.clear();
        self.words.reserve(64 * width * width)?;
        let is_valid = budget.cpu.run(
            #[inline(always)]
            || {
                for vertex in 0..n {
                    budget.spend(width)?;
                    if matrix.degree(vertex).is_none() || matrix.has_arc(vertex, vertex) {
                        return Run::Ok(false);
                    }
                    self.words.extend(matrix.plain_row(vertex).take(width))?;
                }
                Ok(true)
            },
        )?;
        self.words.resize(64 * width * width, 0)?;
        Ok(is_valid && (directed || self.is_symmetric(budget)?))
    }

    /// The same from an edge list, with each edge at both ends unless it is directed.
    pub fn fill_pairs(&mut self, graph: &Graph, budget: &mut Budget) -> Run<bool> {
        let (n, pairs, cpu) = (graph.vertex_count, graph.adjacency.as_chunks::<2>().0, budget.cpu);
        let width = n.div_ceil(64);
        let size = 64 * width * width;
        self.width = width;
        self.words.reset(if graph.directed { size } else { 2 * size }, 0)?;
        let (whole, given) = self.words.split_at_mut(if graph.directed { 0 } else { size });
        for chunk in pairs.chunks(1 << 14) {
            budget.spend(chunk.len())?;
            for [u, v] in
                chunk.iter().map(|pair| pair.map(|end| end.wrapping_sub(graph.base) as usize))
            {
                if u.max(v) >= n || u == v {
                    return Ok(false);
                }
                given[u * width + v / 64] |= 1 << (v % 64);
            }
        }
        let row = |vertex: usize| &given[vertex * width..][..width];
        let ones = cpu.run(
            #[inline(always)]
            || {
                if !graph.directed {
                    all_columns(width, Part::Whole, row, budget, |vertex, first, words| {
                        let places =
                            whole[vertex * width + first..].iter_mut().zip(&row(vertex)[first..]);
                        places.zip(words).for_each(|((place, own), other)| *place = own | other);
                        true
                    })?;
                }
                let words = if graph.directed { &*given } else { &*whole };
                Run::Ok(words.iter().map(|word| word.count_ones() as usize).sum::<usize>())
            },
        )?;
        self.words.truncate(size);
        Ok(ones == pairs.len() * if graph.directed { 1 } else { 2 })
    }

    /// Builds a plane for each label of a valid graph, if it is dense and has few labels.
    pub fn fill_if_dense(
        &mut self,
        offsets: &[u32],
        targets: &[u32],
        labels: &[u32],
        planes: usize,
        budget: &mut Budget,
    ) -> Run {
        if planes > MAX_PLANES || !is_dense(offsets.len() - 1, targets.len()) {
            return Ok(());
        }
        self.fill(offsets, targets, labels, planes, budget)?;
        // A row is to have the labels that its neighbours give.
        let size = 64 * self.width * self.width;
        for plane in 0..planes.saturating_sub(1) {
            if let Some(reverse) = self.view().reverse(plane).filter(|&reverse| reverse > plane) {
                let (low, high) = self.words.split_at_mut(reverse * size);
                low[plane * size..][..size].swap_with_slice(&mut high[..size]);
            }
        }
        Ok(())
    }

    /// Builds a plane for each label, in which a row has its own labels. Returns false as
    /// [`Self::fill_plain`] does.
    pub fn fill(
        &mut self,
        offsets: &[u32],
        targets: &[u32],
        labels: &[u32],
        planes: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        if planes <= 1 {
            return self.fill_plain(offsets, targets, budget);
        }
        let n = offsets.len() - 1;
        let (width, cpu) = (n.div_ceil(64), budget.cpu);
        self.width = width;
        self.words.reset(planes * 64 * width * width, 0)?;
        self.scatter.reset(n)?;
        for (vertex, span) in offsets.windows(2).enumerate() {
            let span = span[0] as usize..span[1] as usize;
            budget.spend(span.len() / 2 + planes * width)?;
            let mut rows = self.words[vertex * width..].chunks_mut(64 * width * width);
            let mut rows: [_; MAX_PLANES] = std::array::from_fn(|_| rows.next().unwrap_or(&mut []));
            let (row, labels, rows) = (&targets[span.clone()], &labels[span], &mut rows[..planes]);
            let is_whole = cpu.run_wide(
                #[inline(always)]
                |cpu| self.scatter.fill_planes(row, labels, rows, cpu),
            );
            if !is_whole || rows.iter().any(|row| has_bit(row, vertex as u32)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether each plane equals its transpose.
    pub fn is_symmetric(&self, budget: &mut Budget) -> Run<bool> {
        let (bits, cpu) = (self.view(), budget.cpu);
        for plane in 0..bits.plane_count() {
            let row = |vertex: usize| bits.row(plane, vertex as u32);
            if !cpu.run(
                #[inline(always)]
                || {
                    all_columns(bits.width, Part::Lower, row, budget, |vertex, first, words| {
                        holds_words(row(vertex), first, words)
                    })
                },
            )? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Turns one plane of arcs into two for the ends of single arcs and one for mutual arcs, leaving
    /// out those that would be empty. Returns how many planes there are.
    pub fn join_arcs(&mut self, budget: &mut Budget) -> Run<u32> {
        let (width, size, cpu) = (self.width, self.words.len(), budget.cpu);
        self.words.resize(3 * size, 0)?;
        // A row has the labels that its neighbours give, so the arcs that leave are the first plane.
        let (leaving, rest) = self.words.split_at_mut(size);
        let (entering, both) = rest.split_at_mut(size);
        let row = |vertex: usize| &leaving[vertex * width..][..width];
        cpu.run(
            #[inline(always)]
            || {
                all_columns(width, Part::Whole, row, budget, |vertex, first, words| {
                    entering[vertex * width + first..][..words.len()].copy_from_slice(words);
                    true
                })
            },
        )?;
        let (mut single, mut mutual) = (0, 0);
        for ((leaving, entering), both) in leaving.iter_mut().zip(entering).zip(both) {
            *both = *leaving & *entering;
            (*leaving, *entering) = (*leaving ^ *both, *entering ^ *both);
            (single, mutual) = (single | *leaving, mutual | *both);
        }
        if single == 0 {
            self.words.copy_within(2 * size.., 0);
        }
        let planes = 2 * u32::from(single != 0) + u32::from(mutual != 0);
        self.words.truncate(planes as usize * size);
        Ok(planes)
    }
}
