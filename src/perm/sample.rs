//! A few random elements of a group, from which those of a point's stabiliser follow.
//!
//! They may generate less than the whole stabiliser. That costs pruning, and never an answer.

use super::Move;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

const SAMPLE_SIZE: usize = 7;
/// After this many identities and nothing else, the stabiliser is taken to be trivial.
const TRIVIAL_AFTER: usize = 4;
const MAX_TREE_DEPTH: usize = 12;

/// Permutations of `n` vertices, stored in full.
#[derive(Default)]
pub(crate) struct Sample {
    images: Buf<u32>,
    n: usize,
}

/// Scratch for [`Sample`].
#[derive(Default)]
pub(crate) struct Sampler {
    /// A Schreier tree: for each vertex of the orbit, its parent and the element that leads here.
    edges: Buf<Option<(u32, u8)>>,
    orbit: Buf<u32>,
    walk: Buf<u32>,
    element: Buf<u32>,
    spare: Buf<u32>,
}

/// Replaces `left` by the permutation that applies `right` and then `left`.
fn multiply(left: &mut Buf<u32>, right: &[u32], spare: &mut Buf<u32>, budget: &mut Budget) -> Run {
    spare.assign(right.iter().map(|&vertex| left[vertex as usize]))?;
    std::mem::swap(left, spare);
    budget.spend(right.len() / 2)
}

impl Sample {
    pub fn reset(&mut self, n: usize) {
        self.images.clear();
        self.n = n;
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.images.chunks_exact(self.n.max(1))
    }

    fn get(&self, index: usize) -> &[u32] {
        &self.images[index * self.n..][..self.n]
    }

    /// Multiplies some of the elements by one more generator.
    pub fn stir_in(&mut self, moves: &[Move], sampler: &mut Sampler, budget: &mut Budget) -> Run {
        while self.images.len() < SAMPLE_SIZE * self.n {
            self.images.extend(0..self.n as u32)?;
        }
        let chosen = budget.random.word() | 1 << budget.random.below(SAMPLE_SIZE);
        for (at, image) in self.images.chunks_exact_mut(self.n).enumerate() {
            if chosen >> at & 1 != 0 {
                budget.spend(moves.len())?;
                sampler.spare.assign(moves.iter().map(|&[_, to]| image[to as usize]))?;
                moves
                    .iter()
                    .zip(&*sampler.spare)
                    .for_each(|(&[from, _], &to)| image[from as usize] = to);
            }
        }
        Ok(())
    }

    /// Product replacement, which keeps the group and spreads the elements over it.
    fn shake(&mut self, sampler: &mut Sampler, budget: &mut Budget) -> Run {
        while self.images.len() < SAMPLE_SIZE * self.n {
            self.images.extend(0..self.n as u32)?;
        }
        for step in 0..5 * SAMPLE_SIZE {
            let at = step % SAMPLE_SIZE;
            let other = (at + 1 + budget.random.below(SAMPLE_SIZE - 1)) % SAMPLE_SIZE;
            sampler.element.copy_from(self.get(at))?;
            multiply(&mut sampler.element, self.get(other), &mut sampler.spare, budget)?;
            self.images[at * self.n..][..self.n].copy_from_slice(&sampler.element);
        }
        Ok(())
    }

    /// Builds the Schreier tree of `point` and returns its depth.
    fn grow_tree(&self, point: u32, sampler: &mut Sampler, budget: &mut Budget) -> Run<usize> {
        let Sampler { edges, orbit, .. } = sampler;
        edges.reset(self.n, None)?;
        edges[point as usize] = Some((point, 0));
        orbit.reset(1, point)?;
        let (mut start, mut depth) = (0, 0);
        while start < orbit.len() {
            let end = orbit.len();
            budget.spend(SAMPLE_SIZE * (end - start))?;
            for (index, image) in self.iter().enumerate() {
                for at in start..end {
                    let (from, to) = (orbit[at], image[orbit[at] as usize]);
                    if edges[to as usize].is_none() {
                        edges[to as usize] = Some((from, index as u8));
                        orbit.push(to)?;
                    }
                }
            }
            (start, depth) = (end, depth + 1);
        }
        Ok(depth)
    }

    /// Fills `stabilizer` with random Schreier generators for `point`.
    pub fn stabilize(
        &mut self,
        point: u32,
        stabilizer: &mut Self,
        sampler: &mut Sampler,
        budget: &mut Budget,
    ) -> Run {
        stabilizer.reset(self.n);
        if self.iter().all(|image| image[point as usize] == point) {
            return stabilizer.images.copy_from(&self.images);
        }
        let mut shakes = 0;
        while self.grow_tree(point, sampler, budget)? > MAX_TREE_DEPTH && shakes < 2 {
            self.shake(sampler, budget)?;
            shakes += 1;
        }
        let Sampler { edges, walk, element, spare, .. } = sampler;
        let count = self.iter().len();
        walk.copy_from(self.get(budget.random.below(count)))?;
        for round in 0..SAMPLE_SIZE {
            if round == TRIVIAL_AFTER && stabilizer.images.is_empty() {
                break;
            }
            for step in 0..if round == 0 { 4 } else { 2 } {
                let index = if step == 0 { round % count } else { budget.random.below(count) };
                multiply(walk, self.get(index), spare, budget)?;
            }
            element.copy_from(walk)?;
            let mut source = element.iter().position(|&image| image == point).unwrap_or(0) as u32;
            while source != point
                && let Some((parent, index)) = edges[source as usize]
            {
                multiply(element, self.get(index.into()), spare, budget)?;
                source = parent;
            }
            if !element.iter().copied().eq(0..self.n as u32) {
                stabilizer.images.append(element)?;
            }
        }
        Ok(())
    }
}
