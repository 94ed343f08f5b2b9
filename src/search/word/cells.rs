//! An ordered partition of up to 64 vertices.
//!
//! Methods with a parameter `N` touch only the first `N` places, and need that many to be enough.

use crate::graph::WORD;
use crate::graph::bits::{low_bits, ones};

/// For each vertex, the first position of its cell.
pub(super) type Ranks = [i32; WORD];

#[derive(Clone, Copy)]
pub(super) struct Cells {
    pub ranks: Ranks,
    /// At the first position of each cell, its vertices.
    pub members: [u64; WORD],
    /// The first positions of the cells.
    pub starts: u64,
}

impl Cells {
    /// Ranks the first `n` of `keys`.
    #[inline(always)]
    pub fn rank<const N: usize>(&mut self, keys: &[i32], n: usize) {
        let mut below = [0; N];
        // A counted loop would be vectorised across its own steps, and not across the keys.
        for other in ones(low_bits(n)).map(|vertex| keys[vertex % N]) {
            below
                .iter_mut()
                .zip(&keys[..N])
                .for_each(|(below, &key)| *below += i32::from(other < key));
        }
        self.ranks[..N].copy_from_slice(&below);
    }

    /// Splits every cell by the high bits of `hashes`.
    #[inline(always)]
    pub fn split<const N: usize>(&mut self, hashes: &[u32; WORD], n: usize) {
        let keys: [i32; N] = std::array::from_fn(|v| self.ranks[v] << 25 | (hashes[v] >> 7) as i32);
        self.rank::<N>(&keys, n);
        self.members[..N].fill(0);
        self.starts = 0;
        for (vertex, &rank) in self.ranks[..n].iter().enumerate() {
            self.members[rank as usize % N] |= 1 << vertex;
            self.starts |= 1 << (rank as usize % WORD);
        }
    }

    /// The first positions of the cells of several vertices.
    #[inline(always)]
    pub fn open(&self, n: usize) -> u64 {
        self.starts & !(self.starts >> 1) & !(1 << (n - 1))
    }

    #[inline(always)]
    pub fn largest(&self, n: usize) -> u64 {
        let cells = ones(self.open(n)).map(|start| self.members[start]);
        cells.fold(0, |most, cell| if cell.count_ones() > most.count_ones() { cell } else { most })
    }
}
