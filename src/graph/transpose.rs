//! Reads the columns of a bit matrix, a square tile at a time.

use crate::base::budget::Budget;
use crate::base::error::Run;

/// The words across a tile: one vector, and enough rows to stay in the first cache.
const LANES: usize = 4;

type Lanes = [u64; LANES];

/// Which tiles to visit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    /// Those on and below the diagonal.
    Lower,
}

/// Takes a matrix of `64 * width` rows. Gives `visit` pieces of its transpose, each as a row, the
/// index of a first word and some words, until it returns false. Returns whether it never did.
#[inline(always)]
pub(super) fn all_columns<'a>(
    width: usize,
    part: Part,
    row: impl Fn(usize) -> &'a [u64],
    budget: &mut Budget,
    mut visit: impl FnMut(usize, usize, &[u64]) -> bool,
) -> Run<bool> {
    let mut tile = [[[0; LANES]; 64]; LANES];
    for top in (0..width).step_by(LANES) {
        let height = LANES.min(width - top);
        for left in (0..if part == Part::Lower { top + 1 } else { width }).step_by(LANES) {
            budget.spend(64 * LANES * height / 2)?;
            for (band, first) in tile[..height].iter_mut().zip((64 * top..).step_by(64)) {
                for (at, lanes) in band.iter_mut().enumerate() {
                    let words = &row(first + at)[left..];
                    *lanes = match words.first_chunk() {
                        Some(&whole) => whole,
                        None => std::array::from_fn(|lane| words.get(lane).copied().unwrap_or(0)),
                    };
                }
                transpose_lanes(band);
            }
            let mut holds = true;
            for lane in 0..LANES.min(width - left) {
                for at in 0..64 {
                    let (column, words) =
                        (64 * (left + lane) + at, tile.each_ref().map(|band| band[at][lane]));
                    // The usual length is a constant, which unrolls the visit.
                    holds &= match height {
                        LANES => visit(column, top, &words),
                        _ => visit(column, top, &words[..height]),
                    };
                }
            }
            if !holds {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Whether `row` has `words` from index `first` on.
#[inline(always)]
pub(super) fn holds_words(row: &[u64], first: usize, words: &[u64]) -> bool {
    let mut differing = 0;
    for (a, b) in row[first..][..words.len()].iter().zip(words) {
        differing |= a ^ b;
    }
    differing == 0
}

/// Transposes the 64 × 64 bits in each lane.
#[inline(always)]
fn transpose_lanes(band: &mut [Lanes; 64]) {
    #[inline(always)]
    fn exchange<const STEP: usize>(band: &mut [Lanes; 64], mask: u64) {
        for pair in band.as_flattened_mut().chunks_exact_mut(2 * STEP * LANES) {
            let (low, high) = pair.split_at_mut(STEP * LANES);
            for (low, high) in low.iter_mut().zip(high) {
                let moved = (*low >> STEP ^ *high) & mask;
                *low ^= moved << STEP;
                *high ^= moved;
            }
        }
    }
    exchange::<32>(band, 0x0000_0000_ffff_ffff);
    exchange::<16>(band, 0x0000_ffff_0000_ffff);
    exchange::<8>(band, 0x00ff_00ff_00ff_00ff);
    exchange::<4>(band, 0x0f0f_0f0f_0f0f_0f0f);
    exchange::<2>(band, 0x3333_3333_3333_3333);
    exchange::<1>(band, 0x5555_5555_5555_5555);
}
