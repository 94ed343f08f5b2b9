//! Turns a long list of neighbours into a row of bits.
//!
//! Setting the bits of a word one by one makes each store wait for the last. Both ways here only
//! write bytes, and a count of the ones then shows whether any was repeated or lost.

use super::bits::low_bits;
use crate::base::cpu::{Cpu, prefetch_beyond};
use crate::base::error::Run;
use crate::base::memory::Buf;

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
        // Groups take turns between two rows, so that none overwrites the end of the one before.
        let length = 8 * words.len() + 8;
        let bytes = &mut self.bytes[..2 * length];
        let (even, odd) = bytes.split_at_mut(length);
        let (blocks, groups) = row.as_chunks::<16>().0.as_chunks::<8>();
        for block in blocks {
            block.iter().for_each(prefetch_beyond);
            let Some(bits) = cpu.as_words(block) else {
                write_groups(even, odd, block, cpu);
                continue;
            };
            for at in [0, 2, 4, 6] {
                write_word(even, block[at][0], bits[at]);
                write_word(odd, block[at + 1][0], bits[at + 1]);
            }
        }
        groups.iter().for_each(prefetch_beyond);
        write_groups(even, odd, groups, cpu);
        let halves = even.as_chunks().0.iter().zip(odd.as_chunks().0);
        for (word, (&even, &odd)) in words.iter_mut().zip(halves) {
            *word = u64::from_le_bytes(even) | u64::from_le_bytes(odd);
        }
        bytes.fill(0);
        // The last 16 overlap a group, which is quicker than taking a few one by one.
        if let Some(last) = row.last_chunk() {
            add_group(words, last, cpu);
        }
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

    /// The same as [`Self::fill`], with the words of each label in a plane of their own.
    #[inline(always)]
    pub fn fill_planes(
        &mut self,
        row: &[u32],
        labels: &[u32],
        planes: &mut [&mut [u64]],
        cpu: Cpu,
    ) -> bool {
        if row.iter().fold(0, |greatest, &target| target.max(greatest)) as usize >= self.n {
            return false;
        }
        let bytes = &mut *self.bytes;
        for (&target, &label) in row.iter().zip(labels) {
            bytes[target as usize] = 0x80 >> (label % 8);
        }
        let mut count = 0;
        for (at, group) in bytes.as_chunks_mut().0[..self.n.div_ceil(64)].iter_mut().enumerate() {
            let mut shifted = std::mem::replace(group, [0; 64]);
            for words in planes.iter_mut() {
                words[at] = cpu.top_bits(&shifted);
                count += words[at].count_ones() as usize;
                shifted.iter_mut().for_each(|byte| *byte <<= 1);
            }
        }
        count == row.len()
    }
}

/// Overwrites the 64 bits that start at the multiple of 8 at or below `first`, if they exist.
#[inline(always)]
fn write_word(bytes: &mut [u8], first: u32, bits: u64) {
    if let Some(place) = bytes.get_mut(first as usize / 8..first as usize / 8 + 8) {
        place.copy_from_slice(&bits.to_le_bytes());
    }
}

#[inline(always)]
fn write_groups<'a>(mut even: &'a mut [u8], mut odd: &'a mut [u8], groups: &[[u32; 16]], cpu: Cpu) {
    for group in groups {
        if let Some(bits) = cpu.as_word(group, group[0] & !7) {
            write_word(even, group[0], bits);
        } else {
            for &target in group {
                if let Some(byte) = even.get_mut(target as usize / 8) {
                    *byte |= 1 << (target % 8);
                }
            }
        }
        (even, odd) = (odd, even);
    }
}

/// Sets the bit of each number that `words` has room for.
#[inline(always)]
fn add_group(words: &mut [u64], group: &[u32; 16], cpu: Cpu) {
    let mut add = |at: u32, bits: u64| {
        if let Some(word) = words.get_mut(at as usize) {
            *word |= bits;
        }
    };
    match cpu.as_word(group, group[0]) {
        Some(bits) => {
            let shifted = u128::from(bits) << (group[0] % 64);
            add(group[0] / 64, shifted as u64);
            add(group[0] / 64 + 1, (shifted >> 64) as u64);
        }
        None => group.iter().for_each(|&target| add(target / 64, 1 << (target % 64))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;
    use crate::graph::bits::set_bit;

    fn one_by_one(row: &[u32], n: usize) -> Option<Vec<u64>> {
        let mut words = vec![0u64; n.div_ceil(64)];
        for (at, &target) in row.iter().enumerate() {
            if target as usize >= n || row[..at].contains(&target) {
                return None;
            }
            set_bit(&mut words, target);
        }
        Some(words)
    }

    #[test]
    fn sound_and_damaged_rows_match_setting_bits_one_by_one() {
        let (mut random, mut scatter) = (Random(1), Scatter::default());
        for _ in 0..5000 {
            let (n, percent) = (17 + random.below(900), 20 + random.below(81));
            let sound: Vec<u32> = (0..n as u32).filter(|_| random.below(100) < percent).collect();
            let mut row = sound.clone();
            if let Some(last) = row.len().checked_sub(1) {
                let (at, other) = (random.below(last + 1), random.below(last + 1));
                match random.below(7) {
                    0 => row[at] = row[other],
                    1 => row[at] = row[at.saturating_sub(1)],
                    2 => row[at] += 1 << (3 + random.below(29)),
                    3 => row[last] = (n + random.below(70)) as u32,
                    4 => row.swap(at, other),
                    5 => row.rotate_left(at),
                    _ => {}
                }
            }
            assert!(scatter.reset(n).is_ok());
            for cpu in [Cpu::default(), Cpu::detect(false), Cpu::detect(true)] {
                let mut words = vec![u64::MAX; n.div_ceil(64)];
                let is_whole = scatter.fill(&row, &mut words, cpu);
                assert_eq!(is_whole.then_some(words), one_by_one(&row, n), "{cpu:?} {row:?}");
                // A mistake in the quick way would otherwise hide behind the slow one.
                let mut words = vec![u64::MAX; n.div_ceil(64)];
                if sound.len() >= 16 {
                    assert_eq!(scatter.by_runs(&sound, &mut words, cpu), sound.len());
                    assert_eq!(Some(words), one_by_one(&sound, n));
                }
            }
        }
    }
}
