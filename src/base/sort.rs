//! Sorting that cannot abort and can be interrupted.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::Random;
use crate::base::watch;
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

/// Quicksort down to chunks. It recurses into the smaller part, so at most 15 deep.
fn sort_halves<T>(
    mut items: &mut [T],
    budget: &mut Budget,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) -> Run {
    let mut is_sorted = true;
    watch::in_steps(items.len().saturating_sub(1), |span| {
        is_sorted =
            is_sorted && items[span.start..=span.end].is_sorted_by(|a, b| compare(a, b).is_le());
    })?;
    if is_sorted {
        return budget.spend(4 * items.len());
    }
    while items.len() > CHUNK {
        budget.spend(4 * items.len())?;
        let middle = partition(items, compare)?;
        let (low, high) = items.split_at_mut(middle);
        let (mut smaller, mut larger) = (low, &mut high[1..]);
        if smaller.len() > larger.len() {
            (smaller, larger) = (larger, smaller);
        }
        if !smaller.is_empty() {
            sort_halves(smaller, budget, compare)?;
        }
        items = larger;
    }
    items.sort_unstable_by(&mut *compare);
    budget.spend(4 * items.len())
}

/// Returns a place near the middle, with no greater item before it and no lesser one after.
fn partition<T>(items: &mut [T], compare: &mut impl FnMut(&T, &T) -> Ordering) -> Run<usize> {
    const SAMPLE: usize = 255;
    let mut random = Random(items.len() as u64);
    (0..SAMPLE).for_each(|at| items.swap(at, random.below(items.len())));
    items[..SAMPLE].sort_unstable_by(&mut *compare);
    items.swap(0, SAMPLE / 2);
    let (pivot, rest) = items.split_at_mut(1);
    let mut low = 0;
    watch::in_steps(rest.len(), |span| {
        for at in span {
            // Equal items take turns, which keeps the parts level.
            let is_low = compare(&rest[at], &pivot[0]) as i8 <= -((at % 2) as i8);
            rest.swap(low, at);
            low += usize::from(is_low);
        }
    })?;
    items.swap(0, low);
    Ok(low)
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
            watch::in_steps(vertices.len(), |span| {
                for at in span {
                    let is_low = value(vertices[at]) == 0;
                    vertices.swap(low, at);
                    low += usize::from(is_low);
                }
            })?;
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
            watch::in_steps(vertices.len(), |span| {
                for (vertex, &key) in vertices[span.clone()].iter_mut().zip(&keys[span]) {
                    *vertex = key as u32;
                }
            })?;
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
    watch::each(items, |&item| counts[bucket(item)] += 1)?;
    let mut total = 0;
    watch::each_mut(counts, |count| (*count, total) = (total, total + *count))?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lists_are_sorted_with_few_and_with_many_distinct_items() {
        let mut random = Random(1);
        for distinct in [1, 2, 100, 1 << 30] {
            let mut items: Vec<usize> = (0..5 * CHUNK).map(|_| random.below(distinct)).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            assert_eq!(sort(&mut items, &mut Budget::default()), Ok(()));
            assert!(items == expected);
        }
    }
}
