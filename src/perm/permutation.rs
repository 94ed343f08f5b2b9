//! Permutations. One that is stored is the list of its moves, and one that is being multiplied is
//! held in full beside its support. Either way an operation costs what it moves.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::watch;

/// A point and its image.
pub(crate) type Move = [u32; 2];

/// Permutations stored by support.
pub(crate) type Generators = Lists<Move>;

/// The moves of a permutation that is given in full.
pub(crate) fn moves_of(image: &[u32]) -> impl Iterator<Item = Move> {
    (0..).zip(image).map(|(from, &to)| [from, to]).filter(|[from, to]| from != to)
}

impl Generators {
    pub fn push_moves(&mut self, moves: impl IntoIterator<Item = Move>) -> Run {
        for step in moves {
            watch::at(self.total())?;
            self.add(step)?;
        }
        self.close()
    }
}

/// Makes `moves` act before `image`. `spare` has room for them.
#[inline]
pub(crate) fn prepend(image: &mut [u32], moves: &[Move], spare: &mut [u32]) {
    spare.iter_mut().zip(moves).for_each(|(place, step)| *place = image[step[1] as usize]);
    spare.iter().zip(moves).for_each(|(&to, step)| image[step[0] as usize] = to);
}

/// Undoes [`prepend`].
#[inline]
pub(crate) fn prepend_inverse(image: &mut [u32], moves: &[Move], spare: &mut [u32]) {
    spare.iter_mut().zip(moves).for_each(|(place, step)| *place = image[step[0] as usize]);
    spare.iter().zip(moves).for_each(|(&to, step)| image[step[1] as usize] = to);
}

#[derive(Default)]
pub(crate) struct Permutation {
    image: Buf<u32>,
    /// Every point that has moved since the last [`Self::clear`], once.
    touched: Buf<u32>,
    is_touched: Buf<bool>,
    spare: Buf<u32>,
}

impl Permutation {
    /// Makes this the identity on at least `degree` points.
    pub fn clear(&mut self, degree: usize) -> Run {
        while let Some(point) = self.touched.pop() {
            (self.image[point as usize], self.is_touched[point as usize]) = (point, false);
        }
        self.spare.ensure(degree)?;
        self.is_touched.ensure(degree)?;
        self.image.extend(self.image.len().min(degree) as u32..degree as u32)
    }

    /// Makes `moves` act first.
    pub fn prepend(&mut self, moves: &[Move], budget: &mut Budget) -> Run {
        if self.touched.len() < self.image.len() {
            for &[from, _] in moves {
                if !self.is_touched[from as usize] {
                    self.touched.push(from)?;
                    self.is_touched[from as usize] = true;
                }
            }
        }
        prepend(&mut self.image, moves, &mut self.spare);
        budget.spend(moves.len())
    }

    pub fn image(&self, point: u32) -> u32 {
        self.image[point as usize]
    }

    pub fn preimage(&self, point: u32) -> u32 {
        if self.image[point as usize] == point {
            return point;
        }
        let source = self.touched.iter().find(|&&from| self.image[from as usize] == point);
        *source.expect("a moved point is the image of another")
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> {
        let steps = self.touched.iter().map(|&from| [from, self.image[from as usize]]);
        steps.filter(|[from, to]| from != to)
    }
}
