//! Fills a small graph from a dense list of edges or arcs without colours, as files of graph6 give.
//!
//! An edge only sets a bit at each end. The matrix and the entries are then made from those bits,
//! eight at a time and with no branch that depends on a degree.

use super::view::{Graph, Layout};
use super::word::{ARC_KINDS, WordGraph, weight_of};
use crate::base::cpu::Cpu;
use crate::base::error::Run;

const ONES: u64 = u64::MAX / 255;

/// The places of the ones in each byte, ascending, a byte for each.
static PLACES: [u64; 256] = {
    let (mut places, mut byte) = ([0; 256], 1usize);
    while byte < 256 {
        places[byte] = places[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    places
};

/// Each byte with a word for each bit: all ones, or 0.
static LANES: [[u16; 8]; 256] = {
    let (mut lanes, mut at) = ([[0; 8]; 256], 0);
    while at < 8 * 256 {
        lanes[at / 8][at % 8] = ((at / 8) >> (at % 8) & 1) as u16 * u16::MAX;
        at += 1;
    }
    lanes
};

impl WordGraph {
    /// Whether `graph` is such a list, with enough edges to pay for reading all its pairs.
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
        let (n, edges) = (self.vertex_count.min(N), graph.adjacency.as_chunks::<2>().0);
        let mut leaving = [0u64; N];
        let mut entering = [0u64; N];
        let mut ends = 0;
        for edge in edges {
            let [u, v] = edge.map(|end| end.wrapping_sub(graph.base) as usize);
            ends |= u | v;
            leaving[u % N] |= 1 << (v % 64);
            entering[v % N] |= 1 << (u % 64);
        }
        if ends >= N {
            return Ok(false);
        }
        self.sources.ensure(n * N + N)?;
        self.targets.ensure(n * N + N)?;
        let (sources, targets) = (&mut *self.sources, &mut *self.targets);
        let matrix = self.matrix.cleared::<N>(n)?.as_chunks_mut::<N>().0;
        let [_, out, back, both] = ARC_KINDS.map(weight_of);
        let (mut count, mut arcs, mut all) = (0, 0, 0);
        for (u, weights) in matrix[..n].iter_mut().enumerate() {
            let (mut leaves, mut enters) = (leaving[u], entering[u]);
            all |= leaves | enters;
            if DIRECTED {
                let Some(color) = self.colors[u].checked_mul(2) else { return Ok(false) };
                arcs += leaves.count_ones() as usize;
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
                let places = PLACES[usize::from((row >> (8 * at)) as u8)] + ONES * 8 * at as u64;
                let before = (row & ((1 << (8 * at)) - 1)).count_ones() as usize;
                targets[before..][..8].copy_from_slice(&places.to_le_bytes());
            }
            count += row.count_ones() as usize;
            self.offsets[u + 1] = count as u16;
        }
        (self.entry_count, self.has_plain_weights) = (count, !DIRECTED);
        // A repeat, or a loop that is not directed, sets fewer bits.
        let is_whole = if DIRECTED { arcs == edges.len() } else { count == 2 * edges.len() };
        Ok(is_whole && all.checked_shr(n as u32).unwrap_or(0) == 0)
    }
}
