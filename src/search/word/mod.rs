//! The whole search for a small graph, in fixed arrays.
//!
//! Rounds of hashing stand in for refinement. Most graphs then have only twins and pairs left,
//! which need no search. Otherwise one path is walked and proved equivalent to every other. Where
//! that is not so the general search takes over, and whether it is so depends only on the class.

mod cells;
mod hashes;
mod leaf;
mod node;
mod path;

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::{MAX_WORD_ROUNDS, WORD_DENSE_ROUNDS, WORD_ROOT_ROUNDS};
use crate::graph::WordGraph;
use crate::perm::Chain;
use node::{Node, Refined};
use path::Path;

/// How vertices are told apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WordStyle {
    Transient,
    /// The same, for only the graphs that need no search.
    Unsearched,
    /// As form 1 does. Only a connected graph that its hashes take to its orbits is solved.
    FormOne,
}

#[derive(Default)]
pub(crate) struct WordSearch {
    /// The group, if it was asked for.
    pub chain: Chain,
    node: Node,
    path: Path,
    /// Whether the orbits are those of `path`, and not the cells of `node`.
    searched: bool,
}

/// Makes `buffer` hold `N` items. Writing them all is a few vectors, and no branch.
#[inline(always)]
fn fixed_length<const N: usize>(buffer: &mut Buf<u32>) -> Run<&mut [u32]> {
    buffer.copy_from(&[0; N])?;
    Ok(&mut buffer[..N])
}

impl WordSearch {
    /// Returns false if the graph is one for the general search. The caller runs it as a kernel.
    #[inline(always)]
    pub fn run<const N: usize>(
        &mut self,
        graph: &WordGraph,
        style: WordStyle,
        wants_chain: bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (n, node, cpu) = (graph.vertex_count, &mut self.node, budget.cpu);
        budget.statistics.used_refinement = true;
        let chain = wants_chain.then_some(&mut self.chain);
        node.cells.start::<N>(
            graph.has_vertex_colors.then_some(&graph.colors),
            n,
            &mut node.ranks,
            cpu,
        );
        let root = if let WordStyle::FormOne = style {
            let is_leaf = node.finish_form_one::<N>(graph, chain, budget)?;
            if is_leaf { Refined::Leaf } else { Refined::Stable }
        } else {
            node.hashes.seed::<N>(graph, &node.cells.cell);
            node.rounds_left = MAX_WORD_ROUNDS;
            let rounds = if graph.entry_count.pow(2) >= n.pow(3) {
                WORD_DENSE_ROUNDS
            } else {
                WORD_ROOT_ROUNDS
            };
            node.refine::<N>(graph, rounds, chain, budget)?
        };
        self.searched = root == Refined::Stable && style == WordStyle::Transient;
        if self.searched {
            return self.path.search::<N>(
                graph,
                node,
                wants_chain.then_some(&mut self.chain),
                budget,
            );
        }
        budget.statistics.leaves += u64::from(root == Refined::Leaf);
        Ok(root == Refined::Leaf)
    }

    /// Writes the rank of each of the `n` vertices, counted from `base`.
    #[inline(always)]
    pub fn write_ranks<const N: usize>(&self, n: usize, base: u32, ranks: &mut Buf<u32>) -> Run {
        for (rank, found) in fixed_length::<N>(ranks)?.iter_mut().zip(&self.node.ranks) {
            *rank = found + base;
        }
        ranks.truncate(n);
        Ok(())
    }

    /// Writes the least vertex of the orbit of each of the `n` vertices, counted from `base`.
    #[inline(always)]
    pub fn write_orbits<const N: usize>(&self, n: usize, base: u32, orbits: &mut Buf<u32>) -> Run {
        let (orbits_of, cells) = (fixed_length::<N>(orbits)?, &self.node.cells);
        for (vertex, least) in orbits_of.iter_mut().enumerate() {
            *least = vertex as u32 + base;
        }
        if self.searched {
            for (least, &found) in orbits_of.iter_mut().zip(&self.path.least) {
                *least = u32::from(found) + base;
            }
        } else if cells.count < n {
            for (vertex, least) in orbits_of[..n].iter_mut().enumerate() {
                *least = u32::from(cells.least(vertex)) + base;
            }
        }
        orbits.truncate(n);
        Ok(())
    }

    /// After a run with no search, whether every automorphism fixes `vertex`.
    pub fn fixes(&self, vertex: usize) -> bool {
        debug_assert!(!self.searched);
        self.node.cells.members(self.node.cells.cell[vertex] as u8).len() == 1
    }
}
