//! The structure tree of tuples: the tree of the labels, descended in one coordinate after another.
//!
//! It is never built. A node is a list of tuples that agree so far, so only active nodes exist.

use super::layers::Tuple;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::perm::smooth::{Element, Handle, Pool, Sequence};

/// The bit of one coordinate on which a node's children differ.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    coordinate: u8,
    bit: u8,
}

/// The labels of the last layer.
#[derive(Clone, Copy)]
pub(super) struct Frontier<'a> {
    pub first: u32,
    /// For each label from `first` on, the height of its orbit's tree.
    pub heights: &'a [u8],
}

impl Fork {
    /// Above the root.
    pub(crate) const TOP: Self = Self { coordinate: 0, bit: 32 };

    pub fn is_left(self, tuple: &Tuple, first: u32) -> bool {
        (tuple[self.coordinate as usize] - first) >> self.bit & 1 == 0
    }

    pub fn count_left(self, tuples: &[Tuple], first: u32) -> usize {
        tuples.iter().filter(|tuple| self.is_left(tuple, first)).count()
    }

    /// Moves the tuples of the left child to the front, and returns the two children.
    pub fn split(self, tuples: &mut [Tuple], first: u32) -> (&mut [Tuple], &mut [Tuple]) {
        let mut left = 0;
        for at in 0..tuples.len() {
            if self.is_left(&tuples[at], first) {
                tuples.swap(left, at);
                left += 1;
            }
        }
        tuples.split_at_mut(left)
    }

    /// The next fork below this one that parts `tuples` or that `group` can swap, passing over
    /// the facile nodes between. In the second case `group` is halved, and a swap returned.
    pub fn descend(
        mut self,
        tuples: &[Tuple],
        frontier: Frontier,
        (pool, group): (&mut Pool, &mut Sequence),
        budget: &mut Budget,
    ) -> Run<Option<(Self, Option<Handle>)>> {
        let Some(sample) = tuples.first() else { return Ok(None) };
        while self.coordinate < 3 {
            budget.spend(tuples.len())?;
            let at = self.coordinate as usize;
            let point = sample[at] - frontier.first;
            let differing =
                tuples.iter().fold(0, |bits, tuple| bits | (tuple[at] - frontier.first) ^ point);
            // A repeated coordinate was settled with the one before it.
            let repeats = at > 0 && tuples.iter().all(|tuple| tuple[at] == tuple[at - 1]);
            let height = if repeats { 0 } else { frontier.heights[point as usize] };
            self.bit = self.bit.min(height.max((u32::BITS - differing.leading_zeros()) as u8));
            while self.bit > 0 {
                self.bit -= 1;
                let flips = |element: &Element| {
                    ((element.image(sample[at]) - frontier.first) ^ point) >> self.bit & 1 != 0
                };
                let swap = if self.bit < height { pool.halve(group, flips, budget)? } else { None };
                if swap.is_some() || differing >> self.bit & 1 != 0 {
                    return Ok(Some((self, swap)));
                }
            }
            self = Self { coordinate: self.coordinate + 1, ..Self::TOP };
        }
        Ok(None)
    }
}
