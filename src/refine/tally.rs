//! Splits a large cell by a counting sort, in two steps.
//!
//! The sizes of the fragments are all that a trace records, and most refinements of a search lose
//! to a rival trace. So they are counted first, and no vertex moves until the trace has held.

use super::Partition;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;
use std::ops::Range;

/// The most distinct counts that are told apart by comparing each with all.
const FEW: usize = 8;

#[derive(Default)]
pub(super) struct Tally {
    /// The count and the start of each fragment. The first keeps the name of the cell.
    pub fragments: Buf<(u32, u32)>,
    /// Starts with the `reached` vertices whose count is not 0, each with that count.
    counted: Buf<(u32, u32)>,
    reached: usize,
    least: u32,
    /// For each count from the least on, the start of its fragment and the next free place there.
    buckets: Buf<[u32; 2]>,
    displaced: Buf<u32>,
}

impl Tally {
    /// Finds the fragments of the cell over `span`, in which only `members` may count more than 0.
    /// Returns false if their counts are many and far apart.
    pub fn count(&mut self, span: Range<usize>, members: &[u32], count: &[u32]) -> Run<bool> {
        self.counted.ensure(members.len())?;
        let (counted, mut reached, mut below, mut greatest) = (&mut *self.counted, 0, u32::MAX, 0);
        watch::each(members, |&vertex| {
            let value = count[vertex as usize];
            counted[reached] = (vertex, value);
            reached += usize::from(value != 0);
            (below, greatest) = (below.min(value.wrapping_sub(1)), greatest.max(value));
        })?;
        debug_assert!(reached > 0, "the counts differ");
        let (mut least, mut few) = (below + 1, [u32::MAX; FEW]);
        let is_spread = (greatest - least) as usize > 2 * members.len();
        if is_spread {
            let Some(count) = rank_few(&mut counted[..reached], &mut few)? else {
                return Ok(false);
            };
            (least, greatest) = (0, count - 1);
        }
        (self.reached, self.least) = (reached, least);
        self.buckets.reset((greatest - least) as usize + 1, [0; 2])?;
        let buckets = &mut *self.buckets;
        // Two counters take turns, so that equal neighbours do not wait for each other.
        let mut turn = 0;
        watch::each(&counted[..reached], |&(_, value)| {
            buckets[(value - least) as usize][turn] += 1;
            turn ^= 1;
        })?;
        self.fragments.reset(usize::from(reached < span.len()), (0, span.start as u32))?;
        let mut start = (span.end - reached) as u32;
        for (value, bucket) in (least..=greatest).zip(buckets) {
            let size = bucket[0] + bucket[1];
            if size > 0 {
                self.fragments
                    .push((if is_spread { few[value as usize] } else { value }, start))?;
            }
            (*bucket, start) = ([start; 2], start + size);
        }
        Ok(true)
    }

    /// Moves the vertices of the cell that ends at `end` into their fragments.
    pub fn distribute(&mut self, partition: &mut Partition, end: usize, count: &[u32]) -> Run {
        let Partition { order, position, cell, .. } = partition;
        let (order, position, cell) = (&mut **order, &mut **position, &mut **cell);
        let (counted, tail) = (&self.counted[..self.reached], end - self.reached);
        if (position[counted[0].0 as usize] as usize) < tail {
            // The vertices that were not reached leave the tail for the places of the first that were.
            self.displaced.ensure(self.reached)?;
            let (displaced, mut found) = (&mut *self.displaced, 0);
            watch::each(&order[tail..end], |&vertex| {
                displaced[found] = vertex;
                found += usize::from(count[vertex as usize] == 0);
            })?;
            watch::in_steps(found, |span| {
                for (&vertex, &(other, _)) in displaced[span.clone()].iter().zip(&counted[span]) {
                    let at = position[other as usize];
                    (order[at as usize], position[vertex as usize]) = (vertex, at);
                }
            })?;
        }
        let (buckets, least) = (&mut *self.buckets, self.least);
        watch::each(counted, |&(vertex, value)| {
            let [start, next] = &mut buckets[(value - least) as usize];
            order[*next as usize] = vertex;
            (position[vertex as usize], cell[vertex as usize]) = (*next, *start);
            *next += 1;
        })
    }
}

/// Replaces each count by its index in `few`, where they ascend, and returns their number if they fit.
fn rank_few(counted: &mut [(u32, u32)], few: &mut [u32; FEW]) -> Run<Option<u32>> {
    let (mut known, mut count) = ([0; FEW], 0);
    watch::each(counted, |&(_, value)| {
        if !known.iter().fold(false, |any, &other| any | (other == value)) {
            known[count % FEW] = value;
            count += 1;
        }
    })?;
    if count > FEW {
        return Ok(None);
    }
    few[..count].copy_from_slice(&known[..count]);
    few.sort_unstable();
    watch::each_mut(counted, |(_, value)| {
        *value = few.iter().map(|other| u32::from(other < value)).sum();
    })?;
    Ok(Some(count as u32))
}
