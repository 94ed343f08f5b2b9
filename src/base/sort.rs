//! Sorting that cannot abort and can be interrupted.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use std::cmp::Ordering;

/// The most items sorted between two polls of the budget.
const CHUNK: usize = 1 << 17;

/// Sorts `items` by `compare`, without keeping the order of equal ones.
#[inline]
pub(crate) fn sort_by<T>(
    items: &mut [T],
    budget: &mut Budget,
    mut compare: impl FnMut(&T, &T) -> Ordering,
) -> Run {
    if items.len() > CHUNK {
        return sort_halves(items, budget, &mut compare);
    }
    items.sort_unstable_by(compare);
    budget.spend(4 * items.len())
}

/// Recurses once for each halving, so at most 15 deep.
fn sort_halves<T>(
    items: &mut [T],
    budget: &mut Budget,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) -> Run {
    budget.spend(4 * items.len())?;
    if items.len() <= CHUNK {
        items.sort_unstable_by(&mut *compare);
    } else if !items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let (low, _, high) = items.select_nth_unstable_by(items.len() / 2, &mut *compare);
        sort_halves(low, budget, compare)?;
        sort_halves(high, budget, compare)?;
    }
    Ok(())
}

#[inline]
pub(crate) fn sort<T: Ord>(items: &mut [T], budget: &mut Budget) -> Run {
    sort_by(items, budget, T::cmp)
}

/// Sorts vertices by a value of each, and leaves ties in any order.
#[derive(Default)]
pub(crate) struct ValueSorter {
    keys: [Buf<u64>; 2],
    counts: Buf<u32>,
    copy: Buf<u32>,
}

impl ValueSorter {
    /// `range` is the least and the greatest value among `vertices`.
    #[inline]
    pub fn sort(
        &mut self,
        vertices: &mut [u32],
        values: &[u32],
        range: (u32, u32),
        budget: &mut Budget,
    ) -> Run {
        let (least, spread) = (range.0, (range.1 - range.0) as usize);
        let value = |vertex: u32| values[vertex as usize] - least;
        if let [a, b] = vertices {
            if value(*a) > value(*b) {
                std::mem::swap(a, b);
            }
        } else if spread == 1 {
            let mut low = 0;
            for at in 0..vertices.len() {
                let is_low = value(vertices[at]) == 0;
                vertices.swap(low, at);
                low += usize::from(is_low);
            }
        } else if vertices.len() > 8 && spread <= 2 * vertices.len() {
            self.copy.copy_from(vertices)?;
            distribute(
                &self.copy,
                vertices,
                &mut self.counts,
                spread + 1,
                |v| value(v) as usize,
                budget,
            )?;
        } else {
            let [keys, spare] = &mut self.keys;
            keys.assign(vertices.iter().map(|&v| u64::from(value(v)) << 32 | u64::from(v)))?;
            if keys.len() < 1024 {
                keys.sort_unstable();
            } else {
                spare.resize(keys.len(), 0)?;
                for shift in (0..32).step_by(11).take_while(|shift| spread >> shift != 0) {
                    let digit = |key: u64| (key >> (32 + shift)) as usize & 2047;
                    distribute(keys, spare, &mut self.counts, 2048, digit, budget)?;
                    std::mem::swap(keys, spare);
                }
            }
            vertices.iter_mut().zip(keys.iter()).for_each(|(vertex, &key)| *vertex = key as u32);
        }
        Ok(())
    }
}

/// A stable counting sort from `items` into `sorted`. `counts` is left with the end of each bucket.
#[inline(always)]
pub(crate) fn distribute<T: Copy>(
    items: &[T],
    sorted: &mut [T],
    counts: &mut Buf<u32>,
    buckets: usize,
    bucket: impl Fn(T) -> usize,
    budget: &mut Budget,
) -> Run {
    counts.reset(buckets, 0)?;
    let counts = &mut **counts;
    items.iter().for_each(|&item| counts[bucket(item)] += 1);
    let mut total = 0;
    counts.iter_mut().for_each(|count| (*count, total) = (total, total + *count));
    for chunk in items.chunks(CHUNK) {
        budget.spend(chunk.len())?;
        for &item in chunk {
            let cursor = &mut counts[bucket(item)];
            sorted[*cursor as usize] = item;
            *cursor += 1;
        }
    }
    Ok(())
}
