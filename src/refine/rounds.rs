//! Rounds of hashing over neighbourhoods, which do most of the refinement of an irregular sparse
//! graph in a few passes with no unpredictable branch. A collision only leaves a cell unsplit.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;

/// Mixes a word. Form 1 is specified with it, so it never changes.
#[inline(always)]
pub(crate) fn scramble(value: u32) -> u32 {
    let value = (value ^ value >> 16).wrapping_mul(0x7feb_352d);
    let value = (value ^ value >> 15).wrapping_mul(0x846c_a68b);
    (value ^ value >> 16).wrapping_add(0x9e37_79b9)
}

/// Mixes a vertex's own hash with the sum of its neighbours'. Form 1 is specified with it too.
#[inline(always)]
pub(crate) fn next_hash(own: u32, sum: u32) -> u32 {
    scramble(own.rotate_left(7).wrapping_add(sum))
}

#[derive(Default)]
pub(crate) struct Rounds {
    /// A hash for each vertex.
    pub hashes: Buf<u32>,
    /// Running sums over the entries, so that a row's sum is a difference.
    sums: Buf<u32>,
}

impl Rounds {
    /// Replaces each of `hashes` by a hash of all within `rounds` steps. Labels are ignored.
    pub fn run(&mut self, graph: &Adjacency, rounds: usize, budget: &mut Budget) -> Run {
        const CHUNK: usize = 1 << 16;
        self.sums.resize(graph.targets.len() + 1, 0)?;
        let (hashes, sums) = (&mut *self.hashes, &mut *self.sums);
        budget.cpu.run(
            #[inline(always)]
            || {
                hashes.iter_mut().for_each(|hash| *hash = scramble(*hash));
                for _ in 0..rounds {
                    let mut total = 0u32;
                    for (targets, sums) in
                        graph.targets.chunks(CHUNK).zip(sums[1..].chunks_mut(CHUNK))
                    {
                        budget.spend(targets.len())?;
                        for (&target, sum) in targets.iter().zip(sums) {
                            total = total.wrapping_add(hashes[target as usize]);
                            *sum = total;
                        }
                    }
                    let mut before = 0;
                    for (hash, &end) in hashes.iter_mut().zip(&graph.offsets[1..]) {
                        *hash = next_hash(*hash, sums[end as usize].wrapping_sub(before));
                        before = sums[end as usize];
                    }
                }
                Ok(())
            },
        )
    }
}
