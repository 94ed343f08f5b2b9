//! Fills a graph of at most 64 vertices from one word of bits for each vertex.
//!
//! The matrix and the entries are made from the bits eight at a time, with no branch that depends on a degree.

use super::bit_matrix::BitMatrix;
use super::bits::BYTE_ONES;
use super::view::{Graph, Layout};
use super::word::{ARC_KINDS, WordGraph, weight_of};
use crate::base::cpu::Cpu;
use crate::base::error::Run;

/// Each byte with a word for each bit: all ones, or 0.
static LANES: [[u16; 8]; 256] = {
    let (mut lanes, mut at) = ([[0; 8]; 256], 0);
    while at < 8 * 256 {
        lanes[at / 8][at % 8] = ((at / 8) >> (at % 8) & 1) as u16 * u16::MAX;
        at += 1;
    }
    lanes
};

/// Transposes the lowest `N` bits of `N` rows.
#[inline(always)]
pub(super) fn transposed<const N: usize>(mut rows: [u64; N]) -> [u64; N] {
    #[inline(always)]
    fn exchange<const STEP: usize>(rows: &mut [u64]) {
        let mask = u64::MAX / ((1 << STEP) + 1);
        for pair in rows.chunks_exact_mut(2 * STEP) {
            let (low, high) = pair.split_at_mut(STEP);
            for (low, high) in low.iter_mut().zip(high) {
                let moved = (*low >> STEP ^ *high) & mask;
                *low ^= moved << STEP;
                *high ^= moved;
            }
        }
    }
    exchange::<32>(&mut rows);
    exchange::<16>(&mut rows);
    exchange::<8>(&mut rows);
    exchange::<4>(&mut rows);
    exchange::<2>(&mut rows);
    exchange::<1>(&mut rows);
    rows
}

impl WordGraph {
    /// Whether `graph` is a list without colours, as files of graph6 give, with enough edges to pay for reading all its pairs.
    #[inline(always)]
    pub(super) fn suits_pairs<const N: usize>(graph: &Graph) -> bool {
        let n = graph.vertex_count;
        let is_plain = graph.layout == Layout::Edges && graph.edge_colors.is_none() && !graph.merge;
        N <= 64 && is_plain && graph.adjacency.len() >= n * n.div_ceil(8)
    }

    /// Does what `fill_from_edges` or `fill_from_arcs` would.
    #[inline(never)]
    pub(super) fn fill_from_pairs<const N: usize>(&mut self, graph: &Graph, cpu: Cpu) -> Run<bool> {
        cpu.run(
            #[inline(always)]
            || match graph.directed {
                true => self.fill_by_masks::<N, true>(graph),
                false => self.fill_by_masks::<N, false>(graph),
            },
        )
    }

    #[inline(always)]
    fn fill_by_masks<const N: usize, const DIRECTED: bool>(&mut self, graph: &Graph) -> Run<bool> {
        let edges = graph.adjacency.as_chunks::<2>().0;
        let mut leaving = [0u64; N];
        let mut entering = [0u64; N];
        let mut ends = 0;
        for edge in edges {
            let [u, v] = edge.map(|end| end.wrapping_sub(graph.base) as usize);
            ends |= u | v;
            leaving[u % N] |= 1 << (v % 64);
            entering[v % N] |= 1 << (u % 64);
        }
        let arcs = |rows: &[u64]| rows.iter().fold(0, |sum, row| sum + row.count_ones() as usize);
        // A repeat, or a loop that is not directed, sets fewer bits.
        Ok(ends < N
            && self.fill_from_words::<N, DIRECTED>(&leaving, &entering)?
            && match DIRECTED {
                true => arcs(&leaving[..self.vertex_count]) == edges.len(),
                false => self.entry_count == 2 * edges.len(),
            })
    }

    /// Takes the caller's unchecked rows. Unless `directed`, they must be symmetric and have no loop.
    #[inline(always)]
    pub(super) fn fill_from_bits<const N: usize>(
        &mut self,
        matrix: BitMatrix,
        directed: bool,
    ) -> Run<bool> {
        let (n, mut leaving, mut strays, mut loops) = (self.vertex_count.min(N), [0; N], 0, 0);
        for (vertex, row) in leaving[..n].iter_mut().enumerate() {
            let mut words = matrix.plain_row(vertex);
            *row = words.next().unwrap_or(0);
            strays |= words.fold(*row >> (n - 1) >> 1, |all, word| all | word);
            loops |= *row & 1 << vertex;
        }
        let entering = transposed(leaving);
        let differing = leaving.iter().zip(&entering).fold(loops, |all, (a, b)| all | a ^ b);
        Ok(strays == 0
            && match directed {
                true => self.fill_from_words::<N, true>(&leaving, &entering)?,
                false => differing == 0 && self.fill_from_words::<N, false>(&leaving, &leaving)?,
            })
    }

    /// Takes the arcs that leave and enter each vertex. In a digraph a weight says which way its arcs go,
    /// and a loop goes into the colour. Returns false if that does not fit, or a vertex does not exist.
    #[inline(always)]
    pub(super) fn fill_from_words<const N: usize, const DIRECTED: bool>(
        &mut self,
        leaving: &[u64; N],
        entering: &[u64; N],
    ) -> Run<bool> {
        let n = self.vertex_count.min(N);
        self.sources.ensure(n * N + N)?;
        self.targets.ensure(n * N + N)?;
        let (sources, targets) = (&mut *self.sources, &mut *self.targets);
        let matrix = self.matrix.cleared::<N>(n)?.as_chunks_mut::<N>().0;
        let [_, out, back, both] = ARC_KINDS.map(weight_of);
        let (mut count, mut all) = (0, 0);
        for (u, weights) in matrix[..n].iter_mut().enumerate() {
            let (mut leaves, mut enters) = (leaving[u], entering[u]);
            all |= leaves | enters;
            if DIRECTED {
                let Some(color) = self.colors[u].checked_mul(2) else { return Ok(false) };
                self.colors[u] = color | (leaves >> u & 1) as i32;
                self.has_vertex_colors |= self.colors[u] != 0;
                (leaves, enters) = (leaves & !(1 << u), enters & !(1 << u));
            }
            let row = leaves | enters;
            for (at, eight) in weights.as_chunks_mut::<8>().0.iter_mut().enumerate() {
                let lanes = |mask: u64| &LANES[usize::from((mask >> (8 * at)) as u8)];
                let (leaves, enters, either) = (lanes(leaves), lanes(enters), lanes(row));
                *eight = std::array::from_fn(|lane| match DIRECTED {
                    true => {
                        leaves[lane] & out
                            ^ enters[lane] & back
                            ^ leaves[lane] & enters[lane] & (both ^ out ^ back)
                    }
                    false => either[lane] & weight_of(1),
                });
            }
            sources[count..][..N].fill(u as u8);
            let targets = &mut targets[count..][..N];
            for at in 0..N / 8 {
                let places = BYTE_ONES[usize::from((row >> (8 * at)) as u8)];
                let places = u64::from_le_bytes(places) + u64::from_le_bytes([8 * at as u8; 8]);
                let before = (row & ((1 << (8 * at)) - 1)).count_ones() as usize;
                targets[before..][..8].copy_from_slice(&places.to_le_bytes());
            }
            count += row.count_ones() as usize;
            self.offsets[u + 1] = count as u16;
        }
        (self.entry_count, self.has_plain_weights) = (count, !DIRECTED);
        Ok(all.checked_shr(n as u32).unwrap_or(0) == 0)
    }
}
