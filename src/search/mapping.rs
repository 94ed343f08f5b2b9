//! Candidate automorphisms, read off two partitions and checked on the graph.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;
use crate::graph::{Adjacency, Comparer};
use crate::perm::Move;
use crate::refine::{Partition, Split, fetch};

#[derive(Default)]
pub(super) struct Mapper {
    /// The last automorphism that was found.
    pub moves: Buf<Move>,
    pub comparer: Comparer,
    /// The identity, between uses.
    image: Buf<u32>,
    inverse: Buf<u32>,
}

impl Mapper {
    pub fn reset(&mut self, n: usize) -> Run {
        self.image.identity(n)
    }

    /// Whether the map from one leaf's order to another's is an automorphism.
    pub fn between_leaves(
        &mut self,
        graph: &Adjacency,
        from: &[u32],
        to: &[u32],
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.spend(from.len())?;
        self.try_moves(graph, from.iter().zip(to).map(|(&from, &to)| [from, to]), budget)
    }

    /// Whether a permutation, given at least where it moves anything, is an automorphism.
    pub fn try_moves(
        &mut self,
        graph: &Adjacency,
        steps: impl Iterator<Item = Move>,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.moves.clear();
        for [from, to] in steps.filter(|[from, to]| from != to) {
            watch::at(self.moves.len())?;
            self.moves.push([from, to])?;
            self.image[from as usize] = to;
        }
        self.verify(graph, budget)
    }

    /// Stops above the leaf. Maps what `leaf` has to what `partition` has wherever a single vertex
    /// has appeared since the trail was `mark` long, closes each open chain of that map into a
    /// cycle, and fixes everything else. The cost is that of the splits, not of the graph.
    pub fn above_leaf(
        &mut self,
        graph: &Adjacency,
        leaf: &[u32],
        partition: &Partition,
        mark: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { moves, image, .. } = self;
        moves.clear();
        budget.spend(2 * (partition.trail.len() - mark))?;
        for (index, split) in partition.trail[mark..].iter().enumerate() {
            watch::at(index)?;
            for at in [split.start as usize, split.parent as usize] {
                let (from, to) = (leaf[at], partition.order[at]);
                if partition.len[at] == 1 && image[from as usize] != to {
                    image[from as usize] = to;
                    moves.push([from, to])?;
                }
            }
        }
        for at in 0..moves.len() {
            watch::at(at)?;
            let [first, mut last] = moves[at];
            if partition.size_at(first) > 1 {
                while image[last as usize] != last {
                    last = image[last as usize];
                }
                image[last as usize] = first;
                moves.push([last, first])?;
            }
        }
        self.verify(graph, budget)
    }

    /// Takes the implicit automorphism of a step that split only pairs, since the trail was `mark`
    /// long. Their edges to other cells are complete or absent, or those had split too; and between
    /// two pairs of an equitable partition, swapping both keeps every edge and its label.
    pub fn swap_pairs(&mut self, partition: &Partition, mark: usize) -> Run<bool> {
        self.moves.clear();
        let is_pair = |split: &Split| {
            split.start == split.parent + 1 && partition.len[split.start as usize] == 1
        };
        for split in &partition.trail[mark..] {
            // A larger cell that ends as single vertices has a split that is not of this kind, or two
            // of which one is cut from the other.
            let [a, b] = [split.parent, split.start].map(|at| partition.order[at as usize]);
            let is_fresh = self.image[a as usize] == a && self.image[b as usize] == b;
            if !is_pair(split) || !is_fresh {
                break;
            }
            self.moves.append(&[[a, b], [b, a]])?;
            self.image.swap(a as usize, b as usize);
        }
        self.moves.iter().for_each(|&[from, _]| self.image[from as usize] = from);
        Ok(self.moves.len() == 2 * (partition.trail.len() - mark))
    }

    fn verify(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
        let kept = self.keeps_edges(graph, budget);
        watch::each(&self.moves, |&[from, _]| self.image[from as usize] = from)?;
        kept
    }

    fn keeps_edges(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
        let Self { moves, comparer, image, inverse } = self;
        let (bits, mean_degree) = (graph.bits, graph.targets.len() / image.len().max(1));
        // A word of the matrix costs about as much as two entries of a list.
        let by_bits = !bits.is_empty()
            && moves.len() * mean_degree
                > 128 * bits.width * bits.width * bits.plane_count().div_ceil(2);
        // Most candidates that fail do so at once, so a few rows go first in any case.
        for batch in
            moves[..moves.len().min(if by_bits { 4 } else { usize::MAX })].chunks(fetch::BATCH)
        {
            if fetch::is_large(graph) {
                fetch::rows(graph, batch.as_flattened());
            }
            let moved = batch.iter().map(|step| step[0]);
            if !comparer.keeps_edges(graph, graph, image, moved, budget)? {
                return Ok(false);
            }
        }
        if by_bits {
            inverse.invert(image)?;
            return bits.are_kept_by(image, inverse, budget);
        }
        Ok(true)
    }
}
