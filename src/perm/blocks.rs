//! Blocks of a transitive group on which it acts primitively.

use super::orbits::Orbits;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

#[derive(Default)]
pub(crate) struct MaximalBlocks {
    /// The generators, end to end. [`Self::find`] uses them up.
    pub generators: Buf<u32>,
    /// The block of each point.
    pub block: Buf<u32>,
    sets: Orbits,
    pending: Buf<[u32; 2]>,
    numbers: Buf<u32>,
    quotient: Buf<u32>,
}

impl MaximalBlocks {
    /// Joins the first block with the earliest that leaves more than one, for as long as there is
    /// such. So the answer depends on the group, and not on its generators. Returns their number.
    pub fn find(&mut self, mut degree: usize, budget: &mut Budget) -> Run<usize> {
        self.block.identity(degree)?;
        let mut candidate = 1;
        while candidate < degree {
            if self.join(candidate as u32, degree, budget)? {
                (degree, candidate) = (self.take_quotient(degree)?, 0);
            }
            candidate += 1;
        }
        Ok(degree)
    }

    /// Finds the least blocks that join the first point with `candidate` (Atkinson). Returns whether
    /// there are several.
    fn join(&mut self, candidate: u32, degree: usize, budget: &mut Budget) -> Run<bool> {
        self.sets.reset(degree)?;
        self.sets.join(0, candidate);
        self.pending.reset(1, [0, candidate])?;
        while let Some(pair) = self.pending.pop() {
            if 2 * self.sets.size(0) > degree {
                return Ok(false);
            }
            budget.spend(2 * self.generators.len() / degree)?;
            for images in self.generators.chunks(degree) {
                let [a, b] = pair.map(|point| images[point as usize]);
                if self.sets.join(a, b) {
                    self.pending.push([a, b])?;
                }
            }
        }
        Ok(true)
    }

    /// Goes over to the action on the blocks that were found, and returns its degree.
    fn take_quotient(&mut self, degree: usize) -> Run<usize> {
        let Self { generators, block, sets, numbers, quotient, .. } = self;
        sets.write_least(0, numbers)?;
        let mut count = 0;
        for point in 0..degree {
            let least = numbers[point] as usize;
            numbers[point] = if least == point { count as u32 } else { numbers[least] };
            count += usize::from(least == point);
        }
        block.iter_mut().for_each(|block| *block = numbers[*block as usize]);
        quotient.resize(generators.len() / degree * count, 0)?;
        for (images, on_blocks) in generators.chunks(degree).zip(quotient.chunks_mut(count)) {
            for (&number, &image) in numbers.iter().zip(images) {
                on_blocks[number as usize] = numbers[image as usize];
            }
        }
        std::mem::swap(generators, quotient);
        Ok(count)
    }
}
