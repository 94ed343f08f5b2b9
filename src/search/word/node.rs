//! One node of the search tree, refined in place.

use super::cells::Cells;
use super::hashes::{Hashes, form_one_hashes};
use super::leaf::read_off;
use crate::base::budget::Budget;
use crate::base::cpu::Cpu;
use crate::base::error::Run;
use crate::base::tuning::WORD_LATER_ROUNDS;
use crate::graph::{PerVertex, WordGraph};
use crate::perm::Chain;

/// How a refinement ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Refined {
    /// The ranks could be read off.
    Leaf,
    /// A round split no cell, so the partition is equitable unless hashes collided.
    Stable,
    /// The path has had all its rounds.
    TooLong,
}

pub(super) struct Node {
    pub cells: Cells,
    pub hashes: Hashes,
    /// At a leaf, the rank of each vertex.
    pub ranks: PerVertex<u32>,
    pub rounds_left: usize,
}

impl Default for Node {
    fn default() -> Self {
        Self { cells: Cells::default(), hashes: Hashes([0; _]), ranks: [0; _], rounds_left: 0 }
    }
}

impl Node {
    /// Hashes, at first for so many `rounds`. At a leaf, it writes that leaf's group to `chain`.
    #[inline(never)]
    pub fn refine<const N: usize>(
        &mut self,
        graph: &WordGraph,
        rounds: usize,
        chain: Option<&mut Chain>,
        budget: &mut Budget,
    ) -> Run<Refined> {
        budget.spend(graph.vertex_count + graph.entry_count)?;
        let cpu = budget.cpu;
        cpu.run(
            #[inline(always)]
            move || self.hash_and_split::<N>(graph, rounds, chain, cpu),
        )
    }

    #[inline(always)]
    fn hash_and_split<const N: usize>(
        &mut self,
        graph: &WordGraph,
        mut rounds: usize,
        mut chain: Option<&mut Chain>,
        cpu: Cpu,
    ) -> Run<Refined> {
        let (n, mut has_cells) = (graph.vertex_count.min(N), false);
        while let Some(left) = self.rounds_left.checked_sub(rounds) {
            self.rounds_left = left;
            for round in 0..rounds {
                self.hashes.round::<N>(graph, cpu);
                if has_cells && round == 0 && self.is_uniform(n) {
                    self.rounds_left += rounds - 1;
                    return Ok(Refined::Stable);
                }
            }
            let hashes = &self.hashes.0;
            self.cells.split::<N>(
                #[inline(always)]
                |v| hashes[v],
                n,
                &mut self.ranks,
                cpu,
            );
            if read_off::<N>(graph, &self.cells, &mut self.ranks, chain.as_deref_mut(), cpu)? {
                return Ok(Refined::Leaf);
            }
            (rounds, has_cells) = (WORD_LATER_ROUNDS, true);
        }
        Ok(Refined::TooLong)
    }

    /// Splits the root by the hashes of form 1, and returns whether that leaves no more to do.
    #[inline(never)]
    pub fn finish_form_one<const N: usize>(
        &mut self,
        graph: &WordGraph,
        chain: Option<&mut Chain>,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.spend(graph.vertex_count + graph.entry_count)?;
        let cpu = budget.cpu;
        cpu.run(
            #[inline(always)]
            move || {
                let hashes = form_one_hashes::<N>(graph);
                // Cells that can be read off are orbits, so the low bits would have split none.
                self.cells.split::<N>(
                    #[inline(always)]
                    |vertex| (hashes[vertex] >> 16) as u16,
                    graph.vertex_count,
                    &mut self.ranks,
                    cpu,
                );
                Ok(graph.is_connected::<N>()
                    && read_off::<N>(graph, &self.cells, &mut self.ranks, chain, cpu)?)
            },
        )
    }

    /// Whether the vertices of each cell have one hash.
    #[inline(always)]
    fn is_uniform(&self, n: usize) -> bool {
        let (hashes, mut differences) = (&self.hashes.0, 0);
        for vertex in 0..n {
            differences |= hashes[vertex] ^ hashes[usize::from(self.cells.least(vertex))];
        }
        differences == 0
    }
}
