//! Canonical placement of tuples under a 2-group (Babai and Luks).
//!
//! At a transitive node the fuller child goes left. Only when the two are equally full are both
//! cosets placed; the lesser result is kept, or a tie yields one more generator. The recursion is
//! once for each bit of a tuple, so at most 81 deep.

use super::layers::Tuple;
use super::tree::{Fork, Frontier};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::perm::smooth::{Handle, Pool, Sequence};
use std::cmp::Ordering;

/// A coset under placement: the word that has been applied, and the group that is still free.
#[derive(Default)]
pub(super) struct Coset {
    pub word: Sequence,
    pub group: Sequence,
}

pub(super) struct Placer<'a, 'b> {
    pub pool: &'a mut Pool,
    pub frontier: Frontier<'a>,
    pub budget: &'a mut Budget<'b>,
}

impl Placer<'_, '_> {
    /// Moves `tuples` to their canonical image, sorted, and cuts the group down to its stabiliser.
    pub fn place(&mut self, above: Fork, tuples: &mut [Tuple], coset: &mut Coset) -> Run {
        let Some((fork, swap)) =
            above.descend(tuples, self.frontier, (self.pool, &mut coset.group), self.budget)?
        else {
            return Ok(());
        };
        let left = fork.count_left(tuples, self.frontier.first);
        match (swap, (2 * left).cmp(&tuples.len())) {
            (Some(swap), Ordering::Equal) => return self.place_both(fork, swap, tuples, coset),
            (Some(swap), Ordering::Less) => self.apply(swap, tuples, coset)?,
            _ => self.pool.release(swap.as_slice())?,
        }
        let left = self.place_left(fork, tuples, coset)?;
        self.place(fork, &mut tuples[left..], coset)
    }

    fn apply(&mut self, swap: Handle, tuples: &mut [Tuple], coset: &mut Coset) -> Run {
        coset.word.push(swap)?;
        self.pool.apply(&[swap], tuples.as_flattened_mut(), self.budget)
    }

    /// Places the left child, brings the right one up to date, and returns the size of the left.
    fn place_left(&mut self, fork: Fork, tuples: &mut [Tuple], coset: &mut Coset) -> Run<usize> {
        let ((left, right), known) = (fork.split(tuples, self.frontier.first), coset.word.len());
        self.place(fork, left, coset)?;
        self.pool.apply(&coset.word[known..], right.as_flattened_mut(), self.budget)?;
        Ok(left.len())
    }

    #[inline(never)]
    fn place_both(
        &mut self,
        fork: Fork,
        swap: Handle,
        tuples: &mut [Tuple],
        coset: &mut Coset,
    ) -> Run {
        let known = coset.word.len();
        let mut rival = Coset { word: Buf::default(), group: self.pool.share(&coset.group)? };
        let mut swapped = Buf::from_slice(tuples)?;
        self.apply(swap, &mut swapped, &mut rival)?;
        let half = self.place_left(fork, tuples, coset)?;
        self.place_left(fork, &mut swapped, &mut rival)?;
        let mut verdict = swapped[..half].cmp(&tuples[..half]);
        if verdict.is_le() {
            self.place(fork, &mut swapped[half..], &mut rival)?;
        }
        if verdict.is_ge() {
            self.place(fork, &mut tuples[half..], coset)?;
        }
        verdict = verdict.then_with(|| swapped[half..].cmp(&tuples[half..]));
        if verdict.is_eq() {
            let between = self.pool.quotient(&coset.word[known..], &rival.word, self.budget)?;
            self.pool.push(&mut coset.group, between)?;
        } else if verdict.is_lt() {
            tuples.copy_from_slice(&swapped);
            self.pool.release(&coset.word[known..])?;
            coset.word.truncate(known);
            coset.word.append(&rival.word)?;
            rival.word.clear();
            std::mem::swap(&mut coset.group, &mut rival.group);
        }
        self.pool.release(&rival.word)?;
        self.pool.release(&rival.group)
    }
}
