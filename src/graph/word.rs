//! A small graph without repeated edges, as a matrix with one 16-bit word for each pair of vertices.
//!
//! Such graphs come by the million, and a mispredicted branch costs as much as a dozen edges. So
//! the loops here run over all entries at once, with no branch that depends on a degree.
//!
//! A parameter `N` is the [`capacity`] of the graph at hand.

use super::stereo::Element;
use super::view::Graph;
use crate::base::cpu::Cpu;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;

/// The most vertices of a [`WordGraph`]. A byte names each.
pub(crate) const WORD_VERTICES: usize = 256;

/// A value for each vertex, or for each position in an order of them.
pub(crate) type PerVertex<T> = [T; WORD_VERTICES];

/// The edge colours that a weight holds as they are.
pub(super) const PLAIN_COLORS: std::ops::Range<i32> = 0..1 << 15;

/// The colours that stand for no arc, one that leaves, one that enters, and both. No few of one add
/// up to a few of the others.
pub(super) const ARC_KINDS: [i32; 4] = [0, 1, 83, 7001];

/// Evaluates `$body` with the constant `$N` set to the capacity for `$n` vertices. Kernels are
/// compiled for each, so that their inner loops have fixed lengths.
macro_rules! capacity {
    ($n:expr, $N:ident => $body:expr) => {
        match $n {
            ..=16 => {
                const $N: usize = 16;
                $body
            }
            17..=32 => {
                const $N: usize = 32;
                $body
            }
            33..=64 => {
                const $N: usize = 64;
                $body
            }
            _ => {
                const $N: usize = $crate::graph::WORD_VERTICES;
                $body
            }
        }
    };
}
pub(crate) use capacity;

/// Rows of the matrix are read this many at a time, so those up to the next multiple are clear.
const ROW_BLOCK: usize = 4;

/// `n` columns, rounded up to whole vectors, which are clear too.
#[inline(always)]
pub(crate) fn padded_width<const N: usize>(n: usize) -> usize {
    if N <= 32 { N } else { n.min(N).next_multiple_of(16) }
}

/// Long rows are padded, or a column would fall into a few sets of the cache.
const fn stride(capacity: usize) -> usize {
    if capacity > 64 { capacity + 32 } else { capacity }
}

#[inline(always)]
pub(super) fn index<const N: usize>(u: usize, v: usize) -> usize {
    u % N * stride(N) + v % N
}

/// Odd, so that a product keeps every bit of a hash, and ascending with the colour.
#[inline(always)]
pub(super) fn weight_of(color: i32) -> u16 {
    (color as u16) << 1 | 1
}

/// The weight of each edge, and 0 where there is none.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a, const N: usize>(&'a [u16]);

impl<const N: usize> Weights<'_, N> {
    #[inline(always)]
    pub fn at(self, u: u8, v: u8) -> u16 {
        self.0[index::<N>(u.into(), v.into())]
    }

    /// Whether swapping `a` and `b`, among `n` vertices, keeps every edge.
    #[inline(always)]
    pub fn are_twins(self, a: u8, b: u8, n: usize, cpu: Cpu) -> bool {
        let row = |u: u8| &self.0[index::<N>(u.into(), 0)..][..padded_width::<N>(n)];
        cpu.count_differences(row(a), row(b)) == 2 * u32::from(self.at(a, b) != 0)
            && self.at(a, b) == self.at(b, a)
    }

    /// The product with a vector of `n` factors, in `L` places from `first` on.
    #[inline(always)]
    pub fn times<const L: usize>(
        self,
        factors: &[u16; N],
        n: usize,
        first: usize,
        cpu: Cpu,
    ) -> [u16; L] {
        let blocks = &factors.as_chunks().0[..n.min(N).div_ceil(ROW_BLOCK)];
        cpu.combine_rows(self.0, stride(N), first, blocks)
    }
}

/// Storage for [`Weights`], which starts at a line of the cache.
#[derive(Default)]
pub(super) struct Matrix {
    words: Buf<u16>,
    start: usize,
}

impl Matrix {
    /// The words for a capacity, with whatever they hold.
    #[inline(always)]
    pub fn words<const N: usize>(&mut self) -> Run<&mut [u16]> {
        const LINE: usize = 32;
        self.words.ensure(N * stride(N) + LINE)?;
        self.start = self.words.as_ptr().addr().wrapping_neg() / size_of::<u16>() % LINE;
        Ok(&mut self.words[self.start..][..N * stride(N)])
    }

    /// The same, with no edge among `n` vertices.
    #[inline(always)]
    pub fn cleared<const N: usize>(&mut self, n: usize) -> Run<&mut [u16]> {
        let words = self.words::<N>()?;
        let rows = if N == 16 { N } else { n.min(N).next_multiple_of(ROW_BLOCK) };
        if N <= 64 {
            words[..rows * N].fill(0);
        } else {
            let width = padded_width::<N>(n);
            words.chunks_exact_mut(stride(N)).take(rows).for_each(|row| row[..width].fill(0));
        }
        Ok(words)
    }
}

pub(crate) struct WordGraph {
    pub vertex_count: usize,
    pub entry_count: usize,
    pub has_vertex_colors: bool,
    /// Those past the last vertex are arbitrary.
    pub colors: PerVertex<i32>,
    /// Whether half a weight is its edge's colour. Otherwise it is only a name for its kind.
    pub has_plain_weights: bool,
    /// Where the entries of each vertex start, and the last end.
    pub(super) offsets: [u16; WORD_VERTICES + 1],
    /// Both ends of each entry, and then spare room.
    pub(super) sources: Buf<u8>,
    pub(super) targets: Buf<u8>,
    pub(super) matrix: Matrix,
    /// Scratch for the edge colours of a graph that the general loader has read.
    pub(super) spare_colors: Buf<i32>,
}

impl Default for WordGraph {
    fn default() -> Self {
        Self {
            vertex_count: 0,
            entry_count: 0,
            has_vertex_colors: false,
            colors: [0; _],
            has_plain_weights: true,
            offsets: [0; _],
            sources: Buf::default(),
            targets: Buf::default(),
            matrix: Matrix::default(),
            spare_colors: Buf::default(),
        }
    }
}

impl WordGraph {
    #[inline(always)]
    pub fn weights<const N: usize>(&self) -> Weights<'_, N> {
        debug_assert_eq!(N, capacity!(self.vertex_count, OWN => OWN));
        Weights(&self.matrix.words[self.matrix.start..][..N * stride(N)])
    }

    /// Both ends of each entry, by ascending first end.
    #[inline(always)]
    pub fn entries(&self) -> impl Iterator<Item = (u8, u8)> {
        let count = self.entry_count;
        self.sources[..count].iter().copied().zip(self.targets[..count].iter().copied())
    }

    /// The degrees of the vertices, and then arbitrary numbers.
    #[inline(always)]
    pub fn degrees<const N: usize>(&self) -> [u16; N] {
        let mut degrees = [0; N];
        for (vertex, degree) in degrees.iter_mut().enumerate() {
            *degree = self.offsets[vertex + 1].wrapping_sub(self.offsets[vertex]);
        }
        degrees
    }

    #[inline(always)]
    pub fn neighbors(&self, vertex: u8) -> &[u8] {
        let vertex = usize::from(vertex);
        &self.targets[self.offsets[vertex].into()..self.offsets[vertex + 1].into()]
    }

    /// The neighbours of each vertex as bits, for a capacity of at most 64.
    #[inline(always)]
    pub fn bit_rows<const N: usize>(&self) -> [u64; N] {
        debug_assert!(N <= 64);
        let mut rows = [0; N];
        // Filling by column keeps neighbouring entries from waiting on one word.
        self.entries().for_each(|(u, v)| rows[usize::from(v) % N] |= 1 << (u % 64));
        rows
    }

    #[inline(always)]
    pub fn is_connected<const N: usize>(&self) -> bool {
        if N <= 64 {
            let (rows, mut reached, mut visited) = (self.bit_rows::<N>(), 1u64, 0);
            while reached != visited {
                let vertex = (reached & !visited).trailing_zeros() as usize;
                (reached, visited) = (reached | rows[vertex % N], visited | 1 << vertex);
            }
            return reached.count_ones() as usize == self.vertex_count;
        }
        let (mut queue, mut seen) = ([0; WORD_VERTICES + 1], [false; WORD_VERTICES]);
        let (mut next, mut end) = (0, 1);
        seen[0] = true;
        while next < end {
            for &neighbor in self.neighbors(queue[next]) {
                queue[end] = neighbor;
                end += usize::from(!std::mem::replace(&mut seen[usize::from(neighbor)], true));
            }
            next += 1;
        }
        end == self.vertex_count
    }

    /// Validates the stereo elements of `graph`, and marks their vertices. There is no answer if an
    /// element is in a group, or shares a centre with another.
    pub fn stereo_vertices<const N: usize>(&self, graph: &Graph) -> Result<Option<[bool; N]>> {
        let (weights, mut centers, mut vertices) = (self.weights::<N>(), [false; N], [false; N]);
        for index in 0..graph.stereo.len() {
            let element = Element::read(graph, index, |u, v| weights.at(u as u8, v as u8) != 0)?;
            let site = [element.site().0 as usize, element.site().1 as usize];
            if element.group != 0 || site.iter().any(|&center| centers[center]) {
                return Ok(None);
            }
            site.iter().for_each(|&center| centers[center] = true);
            element.vertices().for_each(|vertex| vertices[vertex as usize] = true);
        }
        Ok(Some(vertices))
    }
}
