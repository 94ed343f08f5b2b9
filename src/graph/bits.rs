//! Adjacency as rows of bits, for dense graphs.

use crate::budget::Budget;
use crate::cpu::Cpu;
use crate::error::Run;
use crate::memory::Buf;

/// The most edge labels that get a plane of bit rows each.
const MAX_PLANES: usize = 3;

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
}

#[inline(always)]
pub(crate) fn has_bit(row: &[u64], bit: u32) -> bool {
    row[bit as usize / 64] >> (bit % 64) & 1 != 0
}

#[inline(always)]
pub(crate) fn set_bit(row: &mut [u64], bit: u32) {
    row[bit as usize / 64] |= 1 << (bit % 64);
}

/// The number of bits set in both rows.
#[inline(always)]
pub(crate) fn common_bits(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| u64::from((a & b).count_ones())).sum::<u64>() as u32
}

/// A word with its lowest `count` bits set, for a count from 1 to 64.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    !0 >> (64 - count)
}

/// The set bits of a word, from the lowest.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// Whether bit rows would be no larger than the lists of neighbours.
pub(super) fn is_dense(vertices: usize, entries: usize) -> bool {
    vertices > 16 && entries / vertices >= 2 * vertices.div_ceil(64) + 4
}

#[derive(Default)]
pub(super) struct BitRowsBuf {
    words: Buf<u64>,
    width: usize,
    bytes: Buf<u8>,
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
        // Stores to separate bytes do not wait for each other, as those to the bits of a word do.
        self.bytes.reset((64 * width).next_power_of_two(), 0)?;
        let cpu = budget.cpu;
        for vertex in 0..n {
            let row = &targets[offsets[vertex] as usize..offsets[vertex + 1] as usize];
            budget.spend(row.len() / 2 + width)?;
            self.words.resize((vertex + 1) * width, 0)?;
            let (bytes, words) = (&mut *self.bytes, &mut self.words[vertex * width..]);
            let is_whole = cpu.run(
                #[inline(always)]
                || {
                    let may_ascend = 3 * row.len() >= n
                        && row.first_chunk().and_then(|first| cpu.as_word(first)).is_some();
                    may_ascend && set_runs(row, words, n, cpu) == row.len()
                        || (scatter(row, bytes) as usize) < n
                            && gather(bytes, words, cpu) == row.len()
                },
            );
            if !is_whole || has_bit(words, vertex as u32) {
                return Ok(false);
            }
        }
        self.words.resize(64 * width * width, 0)?;
        Ok(true)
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
        if planes <= 1 {
            return self.fill_plain(offsets, targets, budget).map(drop);
        }
        let width = (offsets.len() - 1).div_ceil(64);
        self.width = width;
        self.words.reset(planes * 64 * width * width, 0)?;
        for (source, span) in offsets.windows(2).enumerate() {
            let span = span[0] as usize..span[1] as usize;
            budget.spend(span.len())?;
            for (&target, &label) in targets[span.clone()].iter().zip(&labels[span]) {
                let row = label as usize * 64 * width + target as usize;
                self.words[row * width + source / 64] |= 1 << (source % 64);
            }
        }
        Ok(())
    }

    /// Whether the first plane equals its transpose.
    pub fn is_symmetric(&self, budget: &mut Budget) -> Run<bool> {
        // Blocks of 64 rows and one word are taken in squares, which share their cache lines.
        const SIDE: usize = 4;
        let width = self.width;
        let column = |row: usize, word: usize| {
            self.words[64 * row * width..][..64 * width]
                .chunks_exact(width)
                .map(move |line| line[word])
        };
        budget.cpu.run(
            #[inline(always)]
            || {
                let mut block = [0; 64];
                for top in (0..width).step_by(SIDE) {
                    budget.spend(64 * SIDE * top)?;
                    for word in 0..width.min(top + SIDE) {
                        for row in top.max(word)..width.min(top + SIDE) {
                            block
                                .iter_mut()
                                .zip(column(row, word))
                                .for_each(|(own, bits)| *own = bits);
                            transpose(&mut block);
                            if block
                                .iter()
                                .zip(column(word, row))
                                .fold(0, |all, (a, b)| all | a ^ b)
                                != 0
                            {
                                return Ok(false);
                            }
                        }
                    }
                }
                Ok(true)
            },
        )
    }
}

/// Sets the bits of targets below `n`, and returns how many are set. It only writes, and never waits
/// to read a word back, so it may lose some unless they ascend.
#[inline(always)]
fn set_runs(row: &[u32], words: &mut [u64], n: usize, cpu: Cpu) -> usize {
    let (mut at, mut low, mut high) = (0, 0, 0);
    let mut set = |first: u32, bits: u64| {
        let (next, shift) = (first as usize / 64, first % 64);
        let (stays, steps) =
            (u64::from(next == at).wrapping_neg(), u64::from(next == at + 1).wrapping_neg());
        (at, low, high) = (
            next,
            low & stays | high & steps | bits << shift,
            high & stays | bits >> 1 >> (63 - shift),
        );
        if let Some(word) = words.get_mut(at) {
            *word = low;
        }
        if let Some(word) = words.get_mut(at + 1) {
            *word = high;
        }
    };
    let (groups, rest) = row.as_chunks();
    for group in groups {
        match cpu.as_word(group) {
            Some(bits) => set(group[0], bits),
            None => group.iter().for_each(|&target| set(target, 1)),
        }
    }
    rest.iter().for_each(|&target| set(target, 1));
    words[(n - 1) / 64] &= low_bits((n - 1) % 64 + 1);
    words.iter().map(|word| word.count_ones() as usize).sum()
}

/// Sets the byte of each target, modulo their number, which is a power of two. Returns the greatest.
#[inline(always)]
fn scatter(row: &[u32], bytes: &mut [u8]) -> u32 {
    if let Some(mask) = bytes.len().checked_sub(1) {
        row.iter().for_each(|&target| bytes[target as usize & mask] = u8::MAX);
    }
    row.iter().fold(0, |greatest, &target| target.max(greatest))
}

/// Moves bytes into bits, clears them, and counts the ones.
#[inline(always)]
fn gather(bytes: &mut [u8], words: &mut [u64], cpu: Cpu) -> usize {
    let mut count = 0;
    for (group, word) in bytes.as_chunks_mut::<64>().0.iter_mut().zip(words) {
        *word = cpu.top_bits(group);
        *group = [0; 64];
        count += word.count_ones() as usize;
    }
    count
}

#[inline(always)]
fn transpose(block: &mut [u64; 64]) {
    #[inline(always)]
    fn exchange<const STEP: usize>(block: &mut [u64; 64], mask: u64) {
        for pair in block.chunks_exact_mut(2 * STEP) {
            let (low, high) = pair.split_at_mut(STEP);
            for (low, high) in low.iter_mut().zip(high) {
                let moved = (*low >> STEP ^ *high) & mask;
                *low ^= moved << STEP;
                *high ^= moved;
            }
        }
    }
    exchange::<32>(block, 0x0000_0000_ffff_ffff);
    exchange::<16>(block, 0x0000_ffff_0000_ffff);
    exchange::<8>(block, 0x00ff_00ff_00ff_00ff);
    exchange::<4>(block, 0x0f0f_0f0f_0f0f_0f0f);
    exchange::<2>(block, 0x3333_3333_3333_3333);
    exchange::<1>(block, 0x5555_5555_5555_5555);
}
