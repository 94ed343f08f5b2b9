//! Sets of vertices as words of bits.

use crate::base::cpu::Cpu;
use crate::base::error::Run;
use crate::base::memory::Buf;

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
    // An iterator's `sum` may stay a call, which would run without the caller's instructions.
    let mut count = 0;
    for (a, b) in a.iter().zip(b) {
        count += u64::from((a & b).count_ones());
    }
    count as u32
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

/// The set bits of each byte, from the lowest, and then small numbers.
pub(super) static BYTE_ONES: [[u8; 8]; 256] = {
    let (mut table, mut at) = ([[0; 8]; 256], 0usize);
    while at < 256 * 8 {
        let (byte, bit) = (at / 8, at % 8);
        table[byte][(byte & ((1 << bit) - 1)).count_ones() as usize] = bit as u8;
        at += 1;
    }
    table
};

/// Appends the index of each set bit, eight bits at a time and with no unpredictable branch.
pub(super) fn append_ones(row: &[u64], list: &mut Buf<u32>, cpu: Cpu) -> Run {
    cpu.run(
        #[inline(always)]
        || {
            let mut end = list.len();
            list.resize(end + common_bits(row, row) as usize + 8, 0)?;
            let room = &mut **list;
            for (first, word) in (0..).step_by(64).zip(row) {
                for (first, byte) in (first..).step_by(8).zip(word.to_le_bytes()) {
                    let indices = BYTE_ONES[usize::from(byte)].map(|bit| first + u32::from(bit));
                    room[end..end + 8].copy_from_slice(&indices);
                    end += byte.count_ones() as usize;
                }
            }
            list.truncate(end);
            Ok(())
        },
    )
}
