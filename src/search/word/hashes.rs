//! Rounds of hashing, which stand in for refinement.
//!
//! A round is the product of the matrix and the vector of hashes, sixteen entries to an instruction.
//! A collision only leaves a cell unsplit, and does so under every numbering.

use crate::base::cpu::Cpu;
use crate::base::frozen::{ROUNDS, next_hash, scramble};
use crate::graph::{PerVertex, WordGraph, padded_width};

#[inline(always)]
pub(super) fn mix(value: u16) -> u16 {
    let value = (value ^ value >> 8).wrapping_add(0x79b9).wrapping_mul(0x88b5);
    let value = (value ^ value >> 7).wrapping_mul(0xdb2d);
    value ^ value >> 9
}

pub(super) struct Hashes(pub PerVertex<u16>);

impl Hashes {
    /// Starts from the cells and the degrees, which saves most of what a first round would find.
    #[inline(always)]
    pub fn seed<const N: usize>(&mut self, graph: &WordGraph, cell: &PerVertex<u16>) {
        let mut seeds = graph.degrees::<N>();
        for (seed, &cell) in seeds.iter_mut().zip(cell) {
            *seed = mix(cell.wrapping_add(seed.wrapping_mul(0x9e37)));
        }
        self.0[..N].copy_from_slice(&seeds);
    }

    #[inline(always)]
    pub fn round<const N: usize>(&mut self, graph: &WordGraph, cpu: Cpu) {
        let (n, weights, mut sums) = (graph.vertex_count, graph.weights::<N>(), [0; N]);
        let (width, hashes) = (padded_width::<N>(n), &mut self.0.as_chunks_mut::<N>().0[0]);
        let (strips, rest) = sums[..width].as_chunks_mut::<32>();
        for (strip, sums) in strips.iter_mut().enumerate() {
            *sums = weights.times(hashes, n, 32 * strip, cpu);
        }
        if let Some(sums) = rest.first_chunk_mut::<16>() {
            *sums = weights.times(hashes, n, width - 16, cpu);
        }
        for (hash, &sum) in hashes[..width].iter_mut().zip(&sums) {
            *hash = mix(hash.rotate_left(7).wrapping_add(sum));
        }
    }

    /// Mixes in the triangles at each vertex and the sizes of its balls of radius two and three,
    /// which splits most regular graphs. The capacity is at most 64.
    #[inline(always)]
    pub fn add_local_counts<const N: usize>(&mut self, graph: &WordGraph) {
        let rows = graph.bit_rows::<N>();
        let (mut two, mut three, mut triangles) = ([0u64; N], [0u64; N], [0u32; N]);
        let entries = || graph.entries().map(|(u, v)| (usize::from(u) % N, usize::from(v) % N));
        for (u, v) in entries() {
            two[v] |= rows[u];
            triangles[v] += (rows[u] & rows[v]).count_ones().pow(2);
        }
        for (u, v) in entries() {
            three[v] |= two[u];
        }
        for v in 0..graph.vertex_count.min(N) {
            let near = triangles[v] << 7 | two[v].count_ones();
            let far = three[v].count_ones() << 8 | (three[v] & two[v]).count_ones();
            self.0[v] = mix(self.0[v] ^ near as u16).wrapping_add(far as u16);
        }
    }
}

/// The hashes of form 1.
#[inline(always)]
pub(super) fn form_one_hashes<const N: usize>(graph: &WordGraph) -> [u32; N] {
    let (mut hashes, width) = ([0; N], padded_width::<N>(graph.vertex_count));
    for (hash, &color) in hashes[..width].iter_mut().zip(&graph.colors) {
        *hash = scramble(color as u32);
    }
    for _ in 0..ROUNDS {
        let mut sums = [0u32; N];
        for (u, v) in graph.entries() {
            let sum = &mut sums[usize::from(v) % N];
            *sum = sum.wrapping_add(hashes[usize::from(u) % N]);
        }
        for (hash, &sum) in hashes[..width].iter_mut().zip(&sums) {
            *hash = next_hash(*hash, sum);
        }
    }
    hashes
}
