//! An ordered partition of a small graph, split by hashes.

use crate::base::cpu::Cpu;
use crate::graph::bits::ones;
use crate::graph::{PerVertex, WORD_VERTICES, padded_width};

/// A set of positions. Methods with a parameter `N` touch only the words that hold so many.
#[derive(Clone, Copy, Default)]
pub(super) struct Positions([u64; WORD_VERTICES / 64]);

impl Positions {
    #[inline(always)]
    pub fn insert_if<const N: usize>(&mut self, condition: bool, position: u8) {
        self.0[usize::from(position / 64) % N.div_ceil(64)] |=
            u64::from(condition) << (position % 64);
    }

    #[inline(always)]
    pub fn len<const N: usize>(&self) -> usize {
        let mut len = 0;
        for word in &self.0[..N.div_ceil(64)] {
            len += word.count_ones() as usize;
        }
        len
    }

    #[inline(always)]
    pub fn pop_first<const N: usize>(&mut self) -> Option<u8> {
        for at in 0..N.div_ceil(64) {
            if let Some(bit) = ones(self.0[at]).next() {
                self.0[at] &= self.0[at] - 1;
                return Some((64 * at + bit) as u8);
            }
        }
        None
    }

    /// Removes and returns those that `other` has too.
    #[inline(always)]
    pub fn extract<const N: usize>(&mut self, mut other: Self) -> Self {
        for at in 0..N.div_ceil(64) {
            other.0[at] &= self.0[at];
            self.0[at] ^= other.0[at];
        }
        other
    }
}

/// A cell is named by the position where it starts.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    /// The cell of each vertex. Before a split, any numbers that order the cells.
    pub cell: PerVertex<u16>,
    /// The vertex at each position. Those of a cell ascend.
    pub order: PerVertex<u8>,
    /// The number of vertices in each cell.
    sizes: PerVertex<u16>,
    /// The cells of several vertices.
    pub open: Positions,
    pub count: usize,
}

impl Default for Cells {
    fn default() -> Self {
        Self { cell: [0; _], order: [0; _], sizes: [0; _], open: Positions::default(), count: 0 }
    }
}

/// For each of `n` vertices, how many have a lesser `key`.
///
/// Comparing all pairs has no branch, and at these sizes beats a sort.
#[inline(always)]
fn count_less<const N: usize>(
    key: impl Fn(usize) -> i32,
    n: usize,
    counts: &mut PerVertex<u32>,
    cpu: Cpu,
) {
    let (mut keys, width) = ([0; N], padded_width::<N>(n));
    for (vertex, place) in keys[..width].iter_mut().enumerate() {
        let key = key(vertex);
        *place = if (vertex as i32) < n as i32 { key } else { i32::MAX };
    }
    let others = &keys.as_chunks().0[..n.min(N).div_ceil(4)];
    let (strips, rest) = keys[..width].as_chunks::<32>();
    for (counts, keys) in counts.as_chunks_mut().0.iter_mut().zip(strips) {
        *counts = cpu.count_less(keys, others);
    }
    if let Some(keys) = rest.first_chunk::<16>() {
        counts[width - 16..width].copy_from_slice(&cpu.count_less(keys, others));
    }
}

impl Cells {
    /// Sets `cell` by the colours, or to one cell. All else waits for [`Self::split`].
    #[inline(always)]
    pub fn start<const N: usize>(
        &mut self,
        colors: Option<&PerVertex<i32>>,
        n: usize,
        spare: &mut PerVertex<u32>,
        cpu: Cpu,
    ) {
        let Some(colors) = colors else { return self.cell[..N].fill(0) };
        // Small colours order the cells as they are, and others by their ranks.
        let mut all_colors = 0;
        for (vertex, (cell, &color)) in
            self.cell[..padded_width::<N>(n)].iter_mut().zip(colors).enumerate()
        {
            *cell = color as u16;
            all_colors |= color & -i32::from((vertex as i32) < n as i32);
        }
        if all_colors >> 16 != 0 {
            count_less::<N>(
                #[inline(always)]
                |vertex| colors[vertex],
                n,
                spare,
                cpu,
            );
            for (cell, &less) in self.cell[..N].iter_mut().zip(&*spare) {
                *cell = less as u16;
            }
        }
    }

    /// Splits every cell by each vertex's `hash`, and writes the position of each
    /// vertex.
    #[inline(always)]
    pub fn split<const N: usize>(
        &mut self,
        hash: impl Fn(usize) -> u16,
        n: usize,
        positions: &mut PerVertex<u32>,
        cpu: Cpu,
    ) {
        count_less::<N>(
            #[inline(always)]
            |vertex| {
                (u32::from(self.cell[vertex]) << 16 | u32::from(hash(vertex))) as i32 ^ i32::MIN
            },
            n,
            positions,
            cpu,
        );
        self.sizes[..N].fill(0);
        let mut starts = Positions::default();
        for (vertex, position) in positions[..n.min(N)].iter_mut().enumerate() {
            let cell = *position as u8;
            *position += u32::from(self.sizes[usize::from(cell)]);
            self.sizes[usize::from(cell)] += 1;
            (self.cell[vertex], self.order[usize::from(*position as u8)]) =
                (cell.into(), vertex as u8);
            starts.insert_if::<N>(true, cell);
        }
        self.count = starts.len::<N>();
        // A cell is open unless another starts, or the order ends, right after it.
        for at in 0..N.div_ceil(64) {
            let next = if at + 1 < N.div_ceil(64) { starts.0[at + 1] << 63 } else { 0 };
            let last = u64::from((n - 1) / 64 == at) << ((n - 1) % 64);
            self.open.0[at] = starts.0[at] & !(starts.0[at] >> 1 | next | last);
        }
    }

    /// The least vertex in the cell of `vertex`.
    #[inline(always)]
    pub fn least(&self, vertex: usize) -> u8 {
        self.order[usize::from(self.cell[vertex] as u8)]
    }

    #[inline(always)]
    pub fn members(&self, cell: u8) -> &[u8] {
        &self.order[cell.into()..][..self.sizes[usize::from(cell)].into()]
    }

    /// The vertices of the first of the largest cells, which must have several.
    #[inline(always)]
    pub fn target<const N: usize>(&self) -> &[u8] {
        let (mut open, mut largest) = (self.open, &[][..]);
        while let Some(cell) = open.pop_first::<N>() {
            let members = self.members(cell);
            largest = if members.len() > largest.len() { members } else { largest };
        }
        debug_assert!(largest.len() > 1);
        largest
    }

    /// Cuts `vertex` from the end of its cell. All but `cell` waits for [`Self::split`].
    #[inline(always)]
    pub fn individualise(&mut self, vertex: u8) {
        let cell = &mut self.cell[usize::from(vertex)];
        *cell += self.sizes[usize::from(*cell)] - 1;
    }
}
