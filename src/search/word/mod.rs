//! The whole search for a graph of up to 64 vertices, in fixed arrays.
//!
//! Rounds of hashing stand in for refinement. Most graphs then have only twins and pairs left,
//! which need no search. Otherwise one path is walked and proved equivalent to every other. Where
//! that is not so the general search takes over, and whether it is so depends only on the class.

mod cells;
mod leaf;
mod path;

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::{WORD, WordGraph};
use crate::perm::{Chain, Orbits};
use crate::refine::rounds::{next_hash, scramble};
use cells::{Cells, Ranks};

/// Rounds of hashing before the first look at the cells, and between later ones.
const FIRST_ROUNDS: usize = 4;
const LATER_ROUNDS: usize = 2;

/// How vertices are told apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WordStyle {
    Transient,
    /// The same, for only the graphs that need no search.
    Unsearched,

    /// As form 1 does, after so many rounds. Only a connected graph that needs no more is solved.
    FormOne {
        rounds: usize,
    },
}

pub(crate) struct WordSearch {
    /// The answer: the canonical rank of each vertex.
    pub ranks: Ranks,
    /// The group, if it was asked for.
    pub chain: Chain,
    /// If the group was asked for, the least vertex of each vertex's orbit.
    pub least: Buf<u32>,
    cells: Cells,
    hashes: [u32; WORD],
    weights: [u32; WORD * WORD],
    sums: [u32; WORD * WORD],
    /// The partition and the chosen vertex at each level of the first path.
    path: Buf<(Cells, usize)>,
    leaf_chain: Chain,
    orbits: Orbits,
}

impl Default for WordSearch {
    fn default() -> Self {
        Self {
            ranks: [0; WORD],
            chain: Chain::default(),
            least: Buf::default(),
            cells: Cells { ranks: [0; WORD], members: [0; WORD], starts: 0 },
            hashes: [0; WORD],
            weights: [0; WORD * WORD],
            sums: [0; WORD * WORD],
            path: Buf::default(),
            leaf_chain: Chain::default(),
            orbits: Orbits::default(),
        }
    }
}

impl WordSearch {
    /// Returns false if the graph is one for the general search.
    pub fn run(
        &mut self,
        graph: &WordGraph,
        style: WordStyle,
        wants_group: bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.statistics.used_refinement = true;
        budget.spend(graph.vertex_count + graph.entry_count)?;
        self.chain.clear();
        let at_leaf = match graph.vertex_count {
            ..=16 => self.solve_root::<16>(graph, style, wants_group, budget),
            17..=32 => self.solve_root::<32>(graph, style, wants_group, budget),
            _ => self.solve_root::<WORD>(graph, style, wants_group, budget),
        }?;
        if !at_leaf {
            return Ok(style == WordStyle::Transient && self.search(graph, budget)?);
        }
        budget.statistics.leaves += 1;
        if wants_group {
            std::mem::swap(&mut self.chain, &mut self.leaf_chain);
            let Cells { ranks, members, .. } = &self.cells;
            let least = |&rank: &i32| members[rank as usize % WORD].trailing_zeros();
            self.least.assign(ranks[..graph.vertex_count].iter().map(least))?;
        }
        Ok(true)
    }

    /// Returns whether the root is a leaf.
    #[inline(always)]
    fn solve_root<const N: usize>(
        &mut self,
        graph: &WordGraph,
        style: WordStyle,
        wants_group: bool,
        budget: &Budget,
    ) -> Run<bool> {
        budget.cpu.run(
            #[inline(always)]
            || {
                let (n, count) = (graph.vertex_count, graph.entry_count);
                match graph.has_vertex_colors {
                    true => self.cells.rank::<N>(&graph.colors, n),
                    false => self.cells.ranks[..N].fill(0),
                }
                self.cells.starts = 0;
                let WordStyle::FormOne { rounds } = style else {
                    let weigh = |color: i32| (color as u32).wrapping_mul(0x9e37_79b2) | 1;
                    let weights = self.weights.as_chunks_mut::<16>().0.iter_mut();
                    for (weights, colors) in
                        weights.zip(graph.entry_colors.as_chunks::<16>().0).take(count.div_ceil(16))
                    {
                        *weights = colors.map(weigh);
                    }
                    self.seed_hashes::<N>();
                    // News travels faster in a dense graph.
                    return self.refine::<N>(
                        graph,
                        FIRST_ROUNDS - usize::from(count >= 3 * n),
                        wants_group,
                    );
                };
                let seeds: [u32; N] = std::array::from_fn(|v| scramble(graph.colors[v] as u32));
                self.hashes[..N].copy_from_slice(&seeds);
                (0..rounds).for_each(|_| self.hash_round::<N, false>(graph));
                // Cells that can be read off are orbits, so the low bits would have split none.
                self.cells.split::<N>(&self.hashes, n);
                Ok(graph.is_connected() && self.read_off(graph, wants_group)?)
            },
        )
    }

    #[inline(always)]
    fn seed_hashes<const N: usize>(&mut self) {
        let seeds: [u32; N] = std::array::from_fn(|v| scramble(self.cells.ranks[v] as u32));
        self.hashes[..N].copy_from_slice(&seeds);
    }

    /// Hashes until the ranks can be read off, and returns true, or until no cell splits.
    #[inline(always)]
    fn refine<const N: usize>(
        &mut self,
        graph: &WordGraph,
        mut rounds: usize,
        wants_group: bool,
    ) -> Run<bool> {
        loop {
            for _ in 0..rounds {
                self.hash_round::<N, true>(graph);
            }
            let before = self.cells.starts;
            self.cells.split::<N>(&self.hashes, graph.vertex_count);
            if self.cells.starts == before {
                return Ok(false);
            }
            if self.read_off(graph, wants_group)? {
                return Ok(true);
            }
            rounds = LATER_ROUNDS;
        }
    }

    #[inline(always)]
    fn hash_round<const N: usize, const WEIGHTED: bool>(&mut self, graph: &WordGraph) {
        let (n, count) = (graph.vertex_count, graph.entry_count);
        let mut total = 0u32;
        // Whole groups of entries make for a loop whose end is easier to predict.
        let groups = graph.targets.as_chunks::<8>().0.iter().zip(self.weights.as_chunks::<8>().0);
        for ((targets, weights), sums) in
            groups.zip(self.sums[1..].as_chunks_mut::<8>().0).take(count.div_ceil(8))
        {
            for ((&target, &weight), sum) in targets.iter().zip(weights).zip(sums) {
                let hash = self.hashes[target as usize % WORD];
                total = total.wrapping_add(if WEIGHTED { hash.wrapping_mul(weight) } else { hash });
                *sum = total;
            }
        }
        let mut before = 0;
        let groups =
            self.hashes[..N].as_chunks_mut::<8>().0.iter_mut().zip(graph.ends.as_chunks::<8>().0);
        for (hashes, ends) in groups.take(n.div_ceil(8)) {
            let sums = ends.map(|end| {
                let sum = self.sums[end as usize % (WORD * WORD)];
                sum.wrapping_sub(std::mem::replace(&mut before, sum))
            });
            *hashes = std::array::from_fn(|at| next_hash(hashes[at], sums[at]));
        }
    }
}
