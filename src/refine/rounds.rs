//! Rounds of hashing over neighbourhoods, which do most of the refinement of an irregular sparse
//! graph in a few passes with no unpredictable branch. A collision only leaves a cell unsplit.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::frozen::{next_hash, scramble};
use crate::base::memory::Buf;
use crate::base::watch;
use crate::graph::Adjacency;

#[derive(Default)]
pub(crate) struct Rounds {
    /// A hash for each vertex.
    pub hashes: Buf<u32>,
    next: Buf<u32>,
    /// Running sums over a stretch of entries, so that a row's sum is a difference.
    sums: Buf<u32>,
}

impl Rounds {
    /// Replaces each of `hashes` by a hash of all within `rounds` steps. Labels are ignored.
    pub fn run(&mut self, graph: &Adjacency, rounds: usize, budget: &mut Budget) -> Run {
        const STRETCH: usize = 1 << 12;
        self.sums.ensure(graph.targets.len().min(STRETCH) + 1)?;
        self.next.resize(self.hashes.len(), 0)?;
        let Self { hashes, next, sums } = self;
        budget.cpu.run(
            #[inline(always)]
            || {
                watch::each_mut(hashes, |hash| *hash = scramble(*hash))?;
                for _ in 0..rounds {
                    let (old, ends, sums) = (&**hashes, &graph.offsets[1..], &mut **sums);
                    let (mut start, mut vertex, mut total, mut before) = (0, 0, 0u32, 0);
                    while vertex < old.len() {
                        // A stretch ends after so many entries, or so many rows.
                        let rows = &ends[vertex..old.len().min(vertex + STRETCH)];
                        let stop = (start + STRETCH).min(rows[rows.len() - 1] as usize);
                        budget.spend(stop - start + rows.len() / 64)?;
                        sums[0] = total;
                        for (&target, sum) in graph.targets[start..stop].iter().zip(&mut sums[1..])
                        {
                            total = total.wrapping_add(old[target as usize]);
                            *sum = total;
                        }
                        let rows = &rows[..rows.partition_point(|&end| end as usize <= stop)];
                        for ((new, &own), &end) in
                            next[vertex..].iter_mut().zip(&old[vertex..]).zip(rows)
                        {
                            let sum = sums[end as usize - start];
                            (*new, before) = (next_hash(own, sum.wrapping_sub(before)), sum);
                        }
                        (start, vertex) = (stop, vertex + rows.len());
                    }
                    std::mem::swap(hashes, next);
                }
                Ok(())
            },
        )
    }
}
