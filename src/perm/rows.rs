//! Coloured tuples of points, as the objects that a solvable group moves.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::random::mix;
use crate::base::sort::sort_by;
use crate::base::table::IndexTable;

/// A colour above a point.
pub(crate) type Entry = u64;

pub(crate) fn entry(color: u32, point: u32) -> Entry {
    u64::from(color) << 32 | u64::from(point)
}

pub(crate) fn color_of(entry: Entry) -> u32 {
    (entry >> 32) as u32
}

pub(crate) fn point_of(entry: Entry) -> u32 {
    entry as u32
}

/// Moves the points of one row, and sorts it again.
#[inline(always)]
pub(crate) fn move_row(row: &mut [Entry], image: impl Fn(u32) -> u32) {
    row.iter_mut().for_each(|own| *own = entry(color_of(*own), image(point_of(*own))));
    if !row.is_sorted() {
        row.sort_unstable();
    }
}

#[inline]
fn hash(words: &[u64]) -> u64 {
    mix(words.iter().fold(0, |hash: u64, &word| {
        (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
    }))
}

/// A multiset of rows, each a set of `arity` entries, stored end to end in any order.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub entries: &'a [Entry],
    pub arity: usize,
}

impl<'a> Rows<'a> {
    pub fn points(self) -> impl Iterator<Item = u32> + Clone + 'a {
        self.entries.iter().map(|&entry| point_of(entry))
    }
}

/// Rows in a normal order, so that equal multisets are equal arrays.
#[derive(Default)]
pub(crate) struct Image {
    pub entries: Buf<Entry>,
    /// For each of its rows a hash, and the index of the row that it is the image of.
    pub sources: Buf<(u64, usize)>,
    unsorted: Buf<Entry>,
}

impl Image {
    #[inline]
    pub fn write(
        &mut self,
        rows: Rows,
        image: impl Fn(u32) -> u32,
        budget: &mut Budget,
    ) -> Run<&[Entry]> {
        let Self { entries, sources, unsorted } = self;
        budget.spend(4 * rows.entries.len() + 4)?;
        unsorted.copy_from(rows.entries)?;
        sources.assign(unsorted.chunks_exact_mut(rows.arity).enumerate().map(|(index, row)| {
            move_row(row, &image);
            (hash(row), index)
        }))?;
        let row = |index: usize| &unsorted[index * rows.arity..][..rows.arity];
        sort_by(sources, budget, |a, b| a.0.cmp(&b.0).then_with(|| row(a.1).cmp(row(b.1))))?;
        entries.clear();
        sources.iter().try_for_each(|source| entries.append(row(source.1)))?;
        Ok(entries)
    }
}

/// Distinct arrays, in the order in which they came.
#[derive(Default)]
pub(crate) struct Distinct {
    pub arrays: Lists<u64>,
    table: IndexTable,
}

impl Distinct {
    pub fn len(&self) -> usize {
        self.arrays.len()
    }

    /// Forgets all but the first `len`.
    pub fn truncate(&mut self, len: usize) {
        self.arrays.truncate(len);
        if len == 0 {
            self.table.clear();
        }
    }

    pub fn find(&self, array: &[u64]) -> Option<usize> {
        let is_it = |&at: &usize| at < self.len() && self.arrays.get(at) == array;
        self.table.candidates(hash(array)).find(is_it)
    }

    /// The index of an array. If it is new there is none, and it is added.
    pub fn reach(&mut self, array: &[u64]) -> Run<Option<usize>> {
        let known = self.find(array);
        if known.is_none() {
            self.table.insert(hash(array), self.len())?;
            self.arrays.push(array)?;
        }
        Ok(known)
    }
}
