//! 2-groups as smooth generating sequences: each generator doubles the group of those before it.
//!
//! A subgroup of index 2 then costs one test and at most one product for each generator (Galil et
//! al., Lemma 1), and the order is a power of two that needs no computing.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// An index into a [`Pool`].
pub(crate) type Handle = u32;

/// A smooth generating sequence, or any other list of handles that holds a reference to each.
pub(crate) type Sequence = Buf<Handle>;

/// Permutations with reference counts, so that copying a group copies no permutation.
#[derive(Default)]
pub(crate) struct Pool {
    images: Buf<Buf<u32>>,
    references: Buf<u32>,
    free: Buf<Handle>,
}

impl Pool {
    /// Frees every permutation, and keeps the memory.
    pub fn clear(&mut self) -> Run {
        self.references.ensure(self.images.len())?;
        self.free.identity(self.images.len())
    }

    #[inline]
    pub fn get(&self, handle: Handle) -> &[u32] {
        &self.images[handle as usize]
    }

    pub fn get_mut(&mut self, handle: Handle) -> &mut Buf<u32> {
        &mut self.images[handle as usize]
    }

    /// A permutation with one reference and arbitrary contents.
    pub fn allocate(&mut self) -> Run<Handle> {
        let handle = self.free.pop().unwrap_or(self.images.len() as Handle);
        self.images.ensure(handle as usize + 1)?;
        self.references.ensure(handle as usize + 1)?;
        self.references[handle as usize] = 1;
        Ok(handle)
    }

    pub fn release(&mut self, handles: &[Handle]) -> Run {
        for &handle in handles {
            self.references[handle as usize] -= 1;
            if self.references[handle as usize] == 0 {
                self.free.push(handle)?;
            }
        }
        Ok(())
    }

    pub fn share(&mut self, handles: &[Handle]) -> Run<Sequence> {
        handles.iter().for_each(|&handle| self.references[handle as usize] += 1);
        Buf::from_slice(handles)
    }

    /// Replaces each of `points` by its image under `word`, whose first element acts first.
    pub fn apply(&self, word: &[Handle], points: &mut [u32], budget: &mut Budget) -> Run {
        for image in word.iter().map(|&handle| self.get(handle)) {
            budget.spend(points.len())?;
            points.iter_mut().for_each(|point| *point = image[*point as usize]);
        }
        Ok(())
    }

    /// The product of `word` on `degree` points, as a new permutation.
    pub fn product(&mut self, word: &[Handle], degree: usize, budget: &mut Budget) -> Run<Handle> {
        let handle = self.allocate()?;
        let mut image = std::mem::take(self.get_mut(handle));
        image.identity(degree)?;
        self.apply(word, &mut image, budget)?;
        *self.get_mut(handle) = image;
        Ok(handle)
    }

    /// Cuts `group` down to the elements that do not take `point` across, which must be a subgroup
    /// of index at most 2. Returns an element outside it, if there is one.
    pub fn halve(
        &mut self,
        group: &mut Sequence,
        point: u32,
        is_across: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Run<Option<Handle>> {
        budget.spend(2 * group.len())?;
        let flips = |pool: &Self, handle: Handle| is_across(pool.get(handle)[point as usize]);
        let Some(first) = group.iter().position(|&handle| flips(self, handle)) else {
            return Ok(None);
        };
        budget.statistics.group_steps += 1;
        let outside = group.remove(first);
        for handle in &mut group[first..] {
            if !flips(self, *handle) {
                continue;
            }
            if self.references[*handle as usize] > 1 {
                self.references[*handle as usize] -= 1;
                *handle = self.product(&[*handle, outside], self.get(outside).len(), budget)?;
            } else {
                let mut image = std::mem::take(self.get_mut(*handle));
                self.apply(&[outside], &mut image, budget)?;
                *self.get_mut(*handle) = image;
            }
        }
        Ok(Some(outside))
    }
}
