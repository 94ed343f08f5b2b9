//! What an edge label stands for.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::random::chain;
use crate::base::sort::sort_by;
use crate::base::table::IndexTable;

/// The distinct bundles of a graph. A bundle is all that joins one vertex to another: the sorted
/// colours of the arcs that leave it and of those that enter it. An undirected edge only leaves.
#[derive(Default)]
pub(crate) struct Bundles {
    /// Leaving and entering colours, alternately, in the order of discovery.
    colors: Lists<i32>,
    table: IndexTable,
    /// The bundles in ascending order.
    sorted: Buf<u32>,
    /// Inverse of `sorted`: the final label of each number that `intern` gave.
    pub(super) ranks: Buf<u32>,
}

impl Bundles {
    pub(super) fn clear(&mut self) {
        self.colors.clear();
        self.table.clear();
        self.sorted.clear();
    }

    pub fn len(&self) -> usize {
        self.sorted.len()
    }

    fn found(&self, index: usize) -> (&[i32], &[i32]) {
        (self.colors.get(2 * index), self.colors.get(2 * index + 1))
    }

    /// The leaving and the entering colours of a label.
    #[inline]
    pub fn get(&self, label: u32) -> (&[i32], &[i32]) {
        self.found(self.sorted[label as usize] as usize)
    }

    /// Adds a bundle that is greater than all before it, so that no sorting is needed.
    #[inline]
    pub(super) fn push_next(&mut self, leaving: &[i32], entering: &[i32]) -> Run {
        self.sorted.push(self.sorted.len() as u32)?;
        self.colors.push(leaving)?;
        self.colors.push(entering)
    }

    /// A provisional number for a bundle.
    pub(super) fn intern(&mut self, leaving: &[i32], entering: &[i32]) -> Run<u32> {
        let colors = leaving.iter().chain(entering);
        let hash = colors.fold(leaving.len() as u64, |hash, &color| chain(hash, color as u64));
        if let Some(at) =
            self.table.candidates(hash).find(|&at| self.found(at) == (leaving, entering))
        {
            return Ok(at as u32);
        }
        let index = self.len();
        self.table.insert(hash, index)?;
        self.push_next(leaving, entering)?;
        Ok(index as u32)
    }

    /// Orders the bundles by content, so that labels do not depend on the order of the input.
    pub(super) fn rank(&mut self, budget: &mut Budget) -> Run {
        let mut sorted = std::mem::take(&mut self.sorted);
        sort_by(&mut sorted, budget, |&a, &b| self.found(a as usize).cmp(&self.found(b as usize)))?;
        self.sorted = sorted;
        self.ranks.invert(&self.sorted)
    }

    /// Whether every label means the same in both.
    pub fn same_as(&self, other: &Self) -> bool {
        self.len() == other.len() && (0..self.len() as u32).all(|at| self.get(at) == other.get(at))
    }
}
