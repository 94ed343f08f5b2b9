//! Validates a small graph while filling its matrix.
//!
//! Nothing here names a fault. What it declines goes to the general loader, which does.

use super::load::Loader;
use super::rows::Rows;
use super::view::{Graph, Layout};
use super::word::{PLAIN_COLORS, WordGraph, index, weight_of};
use super::word_bits::transposed;
use crate::base::budget::Budget;
use crate::base::cpu::{Cpu, TINY_ENTRIES, TinyGraph, prefetch_start};
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use std::ops::RangeInclusive;

impl Loader {
    /// Takes a graph of capacity `N`. Returns whether it is simple and valid, with a
    /// number of entries that is `admitted`. Every spelling of one graph gives the same answer.
    #[inline(always)]
    pub fn load_word<const N: usize>(
        &mut self,
        graph: &Graph,
        admitted: RangeInclusive<usize>,
        word: &mut WordGraph,
        budget: &mut Budget,
    ) -> Result<bool> {
        debug_assert!(*admitted.end() <= u16::MAX.into());
        // The arrays lie apart, and would otherwise be waited for one after another.
        prefetch_start(graph.offsets);
        prefetch_start(graph.adjacency);
        prefetch_start(graph.vertex_colors.unwrap_or(&[]));
        prefetch_start(graph.edge_colors.unwrap_or(&[]));
        graph.check_shape()?;
        word.take_vertices(graph);
        if WordGraph::suits_pairs::<N>(graph) {
            return Ok(word.fill_from_pairs::<N>(graph, budget.cpu)?);
        }
        if let Some(matrix) = graph.bit_matrix().filter(|_| graph.directed || !graph.merge) {
            if N <= 64 {
                return Ok(word.fill_from_bits::<N>(matrix, graph.directed)?);
            } else if !usize::try_from(matrix.count(budget)?)
                .is_ok_and(|count| admitted.contains(&count))
            {
                return Ok(false);
            }
        }
        if graph.directed {
            return Ok(
                N <= 64 && word.fill_from_arcs::<N>(self.rows.pack(graph, budget)?, graph.merge)?
            );
        }
        let filled = if graph.layout == Layout::Edges {
            admitted.contains(&graph.adjacency.len()) && word.fill_from_edges::<N>(graph)?
        } else {
            let rows = match graph.as_rows() {
                Some(rows) => rows,
                None => self.rows.copy(graph, budget)?,
            };
            let tiny = if N == 16 && rows.colors.is_empty() {
                word.fill_tiny(rows, budget.cpu)?
            } else {
                None
            };
            admitted.contains(&rows.targets.len())
                && match tiny {
                    Some(is_valid) => is_valid,
                    None => word.fill_from_rows::<N>(rows)?,
                }
        };
        Ok(filled || self.load_word_slowly::<N>(graph, admitted, word, budget)?)
    }

    /// Takes what only the general loader can read: repeats to merge, and colours to rank.
    #[inline(never)]
    fn load_word_slowly<const N: usize>(
        &mut self,
        graph: &Graph,
        admitted: RangeInclusive<usize>,
        word: &mut WordGraph,
        budget: &mut Budget,
    ) -> Result<bool> {
        let given = graph.edge_colors.unwrap_or(graph.matrix);
        if !graph.merge && given.iter().all(|color| PLAIN_COLORS.contains(color)) {
            return Ok(false);
        }
        let loaded = self.load(graph, budget)?;
        let (plain, bundles) = (loaded.plain, loaded.edge_bundles);
        if !loaded.has_simple_edges() || !admitted.contains(&plain.targets.len()) {
            return Ok(false);
        }
        let color = |label: u32| bundles.get(label).0[0];
        let is_plain = (0..bundles.len() as u32).all(|label| PLAIN_COLORS.contains(&color(label)));
        let labels = (0..plain.targets.len()).map(|at| plain.labels.get(at).copied().unwrap_or(0));
        word.spare_colors
            .assign(labels.map(|label| if is_plain { color(label) } else { label as i32 }))?;
        word.has_plain_weights = is_plain;
        let colors: Buf<i32> = std::mem::take(&mut word.spare_colors);
        let rows = Rows { offsets: plain.offsets, targets: plain.targets, colors: &colors };
        let filled = word.fill_from_rows::<N>(rows);
        word.spare_colors = colors;
        debug_assert_ne!(filled, Ok(false));
        Ok(filled?)
    }
}

/// Writes the entries of `rows` to `targets` and to a clear `matrix`, and returns whether they are
/// valid. Inlined, its loops would be short of registers.
#[inline(never)]
fn enter_all<const N: usize, const COLORED: bool>(
    rows: &Rows,
    sources: &[u8],
    targets: &mut [u8],
    matrix: &mut [u16],
) -> bool {
    let (n, count) = (rows.vertex_count().min(N), rows.targets.len());
    let (sources, targets, matrix) =
        (&sources[..count], &mut targets[..count], &mut matrix[..=index::<N>(N - 1, N - 1)]);
    let colors = &rows.colors[..if COLORED { count } else { 0 }];
    let (mut met, mut all_colors) = (0, 0);
    for at in 0..count {
        let (u, v) = (usize::from(sources[at]), rows.targets[at] as usize);
        if v >= n || matrix[index::<N>(u, v)] != 0 {
            return false;
        }
        let color = if COLORED { colors[at] } else { 1 };
        met += usize::from(matrix[index::<N>(v, u)] == weight_of(color));
        (matrix[index::<N>(u, v)], targets[at]) = (weight_of(color), v as u8);
        all_colors |= color;
    }
    // Without repeats, the second entry of each edge meets the first, and no other meets any.
    2 * met == count && PLAIN_COLORS.contains(&all_colors)
}

impl WordGraph {
    #[inline(always)]
    fn take_vertices(&mut self, graph: &Graph) {
        self.vertex_count = graph.vertex_count;
        self.has_plain_weights = true;
        match graph.vertex_colors {
            Some(colors) => self.colors[..colors.len()].copy_from_slice(colors),
            None if self.has_vertex_colors => self.colors = [0; _],
            None => {}
        }
        self.has_vertex_colors = graph.vertex_colors.is_some();
    }

    /// Takes unchecked rows. Returns false unless they list a simple graph at both ends of each edge.
    #[inline(always)]
    fn fill_from_rows<const N: usize>(&mut self, rows: Rows) -> Run<bool> {
        let (n, count) = (self.vertex_count, rows.targets.len());
        self.entry_count = count;
        self.sources.ensure(count + N)?;
        self.targets.ensure(count)?;
        let (sources, mut start) = (&mut self.sources[..count + N], 0);
        // Each vertex writes its number over a fixed number of places, and the next over the excess.
        for ((vertex, &end), offset) in
            rows.offsets[1..].iter().enumerate().zip(&mut self.offsets[1..])
        {
            let end = end as usize;
            if end.wrapping_sub(start) >= n || end > count {
                return Ok(false);
            }
            sources[start..][..N.min(32)].fill(vertex as u8);
            if N > 32 && end - start > 32 {
                sources[start..end].fill(vertex as u8);
            }
            (*offset, start) = (end as u16, end);
        }
        let matrix = self.matrix.cleared::<N>(n)?;
        Ok(match rows.colors.is_empty() {
            true => enter_all::<N, false>(&rows, sources, &mut self.targets, matrix),
            false => enter_all::<N, true>(&rows, sources, &mut self.targets, matrix),
        })
    }

    /// As [`Self::fill_from_rows`] for a capacity of 16 and no colours, if the processor has a quicker way.
    #[inline(always)]
    fn fill_tiny(&mut self, rows: Rows, cpu: Cpu) -> Run<Option<bool>> {
        self.entry_count = rows.targets.len();
        self.sources.ensure(TINY_ENTRIES)?;
        self.targets.ensure(TINY_ENTRIES)?;
        let graph = TinyGraph {
            ends: &mut self.offsets[1..].as_chunks_mut().0[0],
            sources: &mut self.sources.as_chunks_mut().0[0],
            targets: &mut self.targets.as_chunks_mut().0[0],
            matrix: &mut self.matrix.words::<16>()?.as_chunks_mut().0.as_chunks_mut().0[0],
        };
        Ok(cpu.fill_tiny(rows.offsets, rows.targets, weight_of(1), graph))
    }

    /// Takes the unchecked rows of a digraph, for a capacity of at most 64. Returns false at a coloured
    /// arc, or at a repeat that is not to be merged.
    #[inline(always)]
    fn fill_from_arcs<const N: usize>(&mut self, rows: Rows, merges: bool) -> Run<bool> {
        let (n, mut leaving, mut count) = (self.vertex_count, [0u64; N], 0);
        if rows.targets.iter().any(|&v| v as usize >= n) || rows.colors.iter().any(|&c| c != 1) {
            return Ok(false);
        }
        for (u, row) in leaving[..n].iter_mut().enumerate() {
            *row = rows.targets[rows.span(u)].iter().fold(0, |row, v| row | 1 << (v % 64));
            count += row.count_ones() as usize;
        }
        Ok((merges || count == rows.targets.len())
            && self.fill_from_words::<N, true>(&leaving, &transposed(leaving))?)
    }

    /// Takes an unchecked edge list. Returns false unless it is a simple graph.
    #[inline(never)]
    fn fill_from_edges<const N: usize>(&mut self, graph: &Graph) -> Run<bool> {
        let (n, count) = (self.vertex_count, graph.adjacency.len());
        self.entry_count = count;
        self.sources.ensure(count)?;
        self.targets.ensure(count)?;
        let (mut degrees, mut greatest) = ([0u16; N], 0);
        for vertex in graph.adjacency.iter().map(|end| end.wrapping_sub(graph.base)) {
            greatest = vertex.max(greatest);
            degrees[vertex as usize % N] += 1;
        }
        if greatest as usize >= n {
            return Ok(false);
        }
        // The end of each row starts as its cursor.
        let (cursors, mut start) = (&mut self.offsets[1..], 0);
        for (cursor, &degree) in cursors.iter_mut().zip(&degrees[..n]) {
            (*cursor, start) = (start, start + degree);
        }
        let matrix = self.matrix.cleared::<N>(n)?;
        let (sources, targets) = (&mut self.sources[..count], &mut self.targets[..count]);
        let (mut overwritten, mut all_colors) = (0, 0);
        for (at, edge) in graph.adjacency.as_chunks::<2>().0.iter().enumerate() {
            let [u, v] = edge.map(|end| end.wrapping_sub(graph.base) as usize % N);
            let color = graph.edge_colors.map_or(1, |colors| colors[at]);
            all_colors |= color;
            for (u, v) in [(u, v), (v, u)] {
                let entry = usize::from(cursors[u]);
                (sources[entry], targets[entry]) = (u as u8, v as u8);
                cursors[u] += 1;
                overwritten |= std::mem::replace(&mut matrix[index::<N>(u, v)], weight_of(color));
            }
        }
        Ok(overwritten == 0 && PLAIN_COLORS.contains(&all_colors))
    }
}
