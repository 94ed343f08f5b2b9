//! A whole graph as one matrix of bits, which may be the caller's own.
//!
//! nauty's order is the plain one with each vertex `v` called `v ^ 63`, so nothing here reverses a word
//! until it is copied.

use super::bits::{common_bits, has_bit, ones, set_bit};
use super::transpose::{Part, all_columns, holds_words};
use super::view::{Graph, Layout};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// Row `u` has a bit for each arc that leaves `u`, loops included.
#[derive(Clone, Copy)]
pub(crate) struct BitMatrix<'a> {
    words: &'a [u64],
    pub vertex_count: usize,
    /// The words from one row to the next.
    stride: usize,
    flip: u32,
}

impl<'a> Graph<'a> {
    /// The caller's rows of bits, if that is its layout. The shape must have been checked.
    #[inline(always)]
    pub(crate) fn bit_matrix(&self) -> Option<BitMatrix<'a>> {
        let Layout::Bits { is_reversed } = self.layout else { return None };
        let (words, vertex_count) = (self.words, self.vertex_count);
        // Most small graphs have one word in a row, and are spared the division.
        let stride = if words.len() == vertex_count { 1 } else { words.len() / vertex_count };
        Some(BitMatrix { words, vertex_count, stride, flip: if is_reversed { 63 } else { 0 } })
    }
}

impl<'a> BitMatrix<'a> {
    /// Rows in the plain order, with no word to spare.
    pub(super) fn new(words: &'a [u64], vertex_count: usize) -> Self {
        Self { words, vertex_count, stride: vertex_count.div_ceil(64), flip: 0 }
    }

    /// The words that a row needs.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.vertex_count.div_ceil(64)
    }

    /// A row as it is stored.
    #[inline(always)]
    pub fn row(&self, vertex: usize) -> &'a [u64] {
        &self.words[vertex * self.stride..][..self.width()]
    }

    /// Every word of a row, spare ones too, with its first vertex in the lowest bit.
    #[inline(always)]
    pub(super) fn plain_row(&self, vertex: usize) -> impl ExactSizeIterator<Item = u64> + use<'a> {
        let is_reversed = self.flip != 0;
        let words = self.words[vertex * self.stride..][..self.stride].iter();
        words.map(move |&word| if is_reversed { word.reverse_bits() } else { word })
    }

    #[inline(always)]
    pub fn has_arc(&self, u: usize, v: usize) -> bool {
        has_bit(self.row(u), v as u32 ^ self.flip)
    }

    /// Adds a vertex to a set that is stored as a row is, if `is_member`.
    #[inline(always)]
    pub fn add_if(&self, set: &mut [u64], vertex: usize, is_member: bool) {
        set[vertex / 64] |= u64::from(is_member) << ((vertex as u32 ^ self.flip) % 64);
    }

    /// The arcs that leave a vertex, or nothing if its row has a bit past the last vertex.
    #[inline(always)]
    pub fn degree(&self, vertex: usize) -> Option<u32> {
        let (n, row) = (self.vertex_count, self.row(vertex));
        let mut rest = self.words[vertex * self.stride..][n / 64..self.stride].iter();
        let past = if self.flip == 0 { !0 << (n % 64) } else { !0 >> (n % 64) };
        let is_clean =
            rest.next().is_none_or(|word| word & past == 0) && rest.all(|&word| word == 0);
        is_clean.then_some(common_bits(row, row))
    }

    /// All the bits that are set.
    pub(super) fn count(&self, budget: &mut Budget) -> Run<u64> {
        budget.cpu.run(
            #[inline(always)]
            || {
                let mut count = 0;
                for words in self.words.chunks(1 << 12) {
                    budget.spend(words.len())?;
                    count += u64::from(common_bits(words, words));
                }
                Ok(count)
            },
        )
    }

    /// Whether it equals its transpose. `blank` is scratch.
    pub fn is_symmetric(&self, blank: &mut Buf<u64>, budget: &mut Budget) -> Run<bool> {
        blank.reset(self.width(), 0)?;
        let row = |place: usize| match place ^ self.flip as usize {
            vertex if vertex < self.vertex_count => self.row(vertex),
            _ => &blank[..],
        };
        budget.cpu.run(
            #[inline(always)]
            || {
                all_columns(self.width(), Part::Lower, row, budget, |place, first, words| {
                    holds_words(row(place), first, words)
                })
            },
        )
    }

    /// Whether the permutation `image` takes this to `other`. Neither has a bit out of range.
    pub fn maps_onto(&self, other: BitMatrix, image: &[u32], budget: &mut Budget) -> Run<bool> {
        for (u, &target) in image.iter().enumerate() {
            let (row, target_row) = (self.row(u), other.row(target as usize));
            let (degree, mut kept) = (common_bits(row, row), 0);
            budget.spend(row.len() + degree as usize)?;
            for (at, &word) in row.iter().enumerate() {
                for v in ones(word).map(|bit| (64 * at + bit) ^ self.flip as usize) {
                    kept += u32::from(has_bit(target_row, image[v] ^ other.flip));
                }
            }
            if kept != degree || degree != common_bits(target_row, target_row) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The matrix of a loaded graph, from its planes of arcs and the vertices that have loops.
    pub(super) fn join(
        planes: impl Iterator<Item = &'a [u64]>,
        has_loop: impl Fn(usize) -> bool,
        vertex_count: usize,
        words: &'a mut Buf<u64>,
    ) -> Run<Self> {
        let width = vertex_count.div_ceil(64);
        words.reset(vertex_count * width, 0)?;
        for plane in planes {
            words.iter_mut().zip(plane).for_each(|(word, other)| *word |= other);
        }
        for vertex in (0..vertex_count).filter(|&vertex| has_loop(vertex)) {
            set_bit(&mut words[vertex * width..], vertex as u32);
        }
        Ok(Self::new(words, vertex_count))
    }
}
