//! Turns a long list of neighbours into a row of bits.
//!
//! Setting the bits of a word one by one makes each store wait for the last. Both ways here only
//! write bytes, and a count of the ones then shows whether any was repeated or lost.

use super::bits::low_bits;
use crate::cpu::{Cpu, prefetch_beyond};
use crate::error::Run;
use crate::memory::Buf;

#[derive(Default)]
pub(super) struct Scatter {
    /// All 0 between rows. Their number is a power of two.
    bytes: Buf<u8>,
    n: usize,
}

impl Scatter {
    pub fn reset(&mut self, n: usize) -> Run {
        self.n = n;
        self.bytes.reset(n.next_multiple_of(64).next_power_of_two(), 0)
    }

    /// Overwrites `words`, and returns whether `row` has distinct numbers below `n`.
    #[inline(always)]
    pub fn fill(&mut self, row: &[u32], words: &mut [u64], cpu: Cpu) -> bool {
        let may_ascend = 3 * row.len() >= self.n
            && row.first_chunk().and_then(|first| cpu.as_word(first, first[0])).is_some();
        may_ascend && self.by_runs(row, words, cpu) == row.len()
            || self.by_bytes(row, words, cpu) == Some(row.len())
    }

    /// Takes 16 numbers at a time, and may lose some unless they ascend. Returns how many it set.
    #[inline(always)]
    fn by_runs(&mut self, row: &[u32], words: &mut [u64], cpu: Cpu) -> usize {
        let bytes = &mut self.bytes[..8 * words.len() + 8];
        let (mut start, mut run) = (0u32, 0u64);
        let mut set = |base: u32, bits: u64| {
            (start, run) = (base, run.unbounded_shr(base.wrapping_sub(start)) | bits);
            if let Some(place) = bytes.get_mut(base as usize / 8..base as usize / 8 + 8) {
                place.copy_from_slice(&run.to_le_bytes());
            }
        };
        let (rest, groups) = row.as_rchunks();
        // The first 16 may overlap the next, which is quicker than taking a few one by one.
        match row.first_chunk().and_then(|first| cpu.as_word(first, first[0] & !7)) {
            Some(bits) => set(row[0] & !7, bits),
            None => rest.iter().for_each(|&target| set(target & !7, 1 << (target % 8))),
        }
        for group in groups {
            prefetch_beyond(group);
            match cpu.as_word(group, group[0] & !7) {
                Some(bits) => set(group[0] & !7, bits),
                None => group.iter().for_each(|&target| set(target & !7, 1 << (target % 8))),
            }
        }
        for (word, &eight) in words.iter_mut().zip(bytes.as_chunks().0) {
            *word = u64::from_le_bytes(eight);
        }
        bytes.fill(0);
        words[(self.n - 1) / 64] &= low_bits((self.n - 1) % 64 + 1);
        words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Takes a byte for each number. Returns how many are distinct, unless one is too great.
    #[inline(always)]
    fn by_bytes(&mut self, row: &[u32], words: &mut [u64], cpu: Cpu) -> Option<usize> {
        if row.iter().fold(0, |greatest, &target| target.max(greatest)) as usize >= self.n {
            return None;
        }
        let bytes = &mut *self.bytes;
        let mask = bytes.len().checked_sub(1)?;
        let (groups, rest) = row.as_chunks::<16>();
        for group in groups {
            prefetch_beyond(group);
            group.iter().for_each(|&target| bytes[target as usize & mask] = u8::MAX);
        }
        rest.iter().for_each(|&target| bytes[target as usize & mask] = u8::MAX);
        let mut count = 0;
        for (group, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
            (*word, *group) = (cpu.top_bits(group), [0; 64]);
            count += word.count_ones() as usize;
        }
        Some(count)
    }
}
