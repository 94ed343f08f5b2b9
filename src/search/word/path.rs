//! Walks one path, and proves it equivalent to every other.
//!
//! If each target cell on the path is one orbit of the stabiliser above it, then all paths are images
//! of this one, and its leaf is canonical. Any descent from another vertex of a target then gives an
//! automorphism. If some descent does not, the cells are not all orbits, whichever path came first.

use super::cells::Cells;
use super::node::{Node, Refined};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::{MAX_WORD_ROUNDS, WORD_CHILD_ROUNDS, WORD_REGULAR_CELL};
use crate::graph::{PerVertex, WordGraph};
use crate::perm::Chain;

pub(super) struct Path {
    /// The partition at each level of the first path, which takes the first vertex of each target.
    levels: Buf<Cells>,
    leaf_chain: Chain,
    /// For each vertex, the least of its orbit under the automorphisms found.
    pub least: PerVertex<u8>,
}

impl Default for Path {
    fn default() -> Self {
        Self { levels: Buf::default(), leaf_chain: Chain::default(), least: [0; _] }
    }
}

/// Joins two orbits by renaming one, which takes a few vectors and no search for a root.
#[inline(always)]
fn join<const N: usize>(least: &mut PerVertex<u8>, a: u8, b: u8) {
    let (a, b) = (least[usize::from(a)], least[usize::from(b)]);
    let (kept, lost) = (a.min(b), a.max(b));
    if N <= 64 || kept != lost {
        for name in &mut least[..N] {
            *name = if *name == lost { kept } else { *name };
        }
    }
}

/// Individualises the vertex at `place` in the target cell, and refines.
#[inline(always)]
fn descend<const N: usize>(
    graph: &WordGraph,
    node: &mut Node,
    place: usize,
    chain: Option<&mut Chain>,
    budget: &mut Budget,
) -> Run<Refined> {
    budget.statistics.nodes += 1;
    node.cells.individualise(node.cells.target::<N>()[place]);
    node.hashes.seed::<N>(graph, &node.cells.cell);
    node.refine::<N>(graph, WORD_CHILD_ROUNDS, chain, budget)
}

impl Path {
    /// Searches below a stable root. Returns whether that left the canonical ranks in `node` and the
    /// group in `chain`.
    #[inline(never)]
    pub fn search<const N: usize>(
        &mut self,
        graph: &WordGraph,
        node: &mut Node,
        chain: Option<&mut Chain>,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.cpu.run(
            #[inline(always)]
            || {
                self.levels.clear();
                let (mut state, mut leaf_chain) =
                    (Refined::Stable, chain.is_some().then_some(&mut self.leaf_chain));
                if N <= 64 && node.cells.count * WORD_REGULAR_CELL <= graph.vertex_count {
                    node.hashes.add_local_counts::<N>(graph);
                    state = node.refine::<N>(graph, 1, leaf_chain.as_deref_mut(), budget)?;
                } else if N > 64 && node.cells.count == 1 {
                    // A large regular graph needs the invariants of the general search.
                    return Ok(false);
                }
                while state == Refined::Stable {
                    self.levels.push(node.cells)?;
                    state = descend::<N>(graph, node, 0, leaf_chain.as_deref_mut(), budget)?;
                }
                budget.statistics.leaves += 1;
                budget.statistics.depth = budget.statistics.depth.max(self.levels.len() as u64);
                Ok(state == Refined::Leaf && self.prove::<N>(graph, node, chain, budget)?)
            },
        )
    }

    /// Shows from the leaf upwards that each target cell is one orbit, and writes the chain.
    #[inline(always)]
    fn prove<const N: usize>(
        &mut self,
        graph: &WordGraph,
        node: &mut Node,
        mut chain: Option<&mut Chain>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (n, weights, mut leaf) = (graph.vertex_count, graph.weights::<N>(), [0; N]);
        leaf.copy_from_slice(&node.ranks[..N]);
        if let Some(chain) = &mut chain {
            chain.clear();
            for target in self.levels.iter().map(Cells::target::<N>) {
                chain.push_level(target[0].into(), target.len())?;
            }
            chain.append(&self.leaf_chain)?;
        }
        let least = &mut self.least;
        (0..n.min(N)).for_each(|vertex| least[vertex] = node.cells.least(vertex));
        for cells in self.levels.iter().rev() {
            let target = cells.target::<N>();
            for (place, &chosen) in target.iter().enumerate().skip(1) {
                if least[usize::from(target[0])] == least[usize::from(chosen)] {
                    continue;
                }
                (node.cells, node.rounds_left) = (*cells, MAX_WORD_ROUNDS);
                let mut state = descend::<N>(graph, node, place, None, budget)?;
                while state == Refined::Stable {
                    state = descend::<N>(graph, node, 0, None, budget)?;
                }
                let (mut order, mut image) = ([0u8; N], [0u8; N]);
                (0..n).for_each(|v| order[node.ranks[v] as usize % N] = v as u8);
                (0..n).for_each(|v| image[v] = order[leaf[v] as usize % N]);
                let image = |v: u8| image[usize::from(v) % N];
                let mut is_kept = state == Refined::Leaf && image(target[0]) == chosen;
                for (u, v) in graph.entries() {
                    is_kept &= weights.at(u, v) == weights.at(image(u), image(v));
                }
                if !is_kept {
                    return Ok(false);
                }
                let (mut moved, mut count) = ([0u8; N], 0);
                for v in (0..n).map(|v| v as u8) {
                    moved[count % N] = v;
                    count += usize::from(image(v) != v);
                }
                for &u in &moved[..count] {
                    join::<N>(least, u, image(u));
                }
                if let Some(chain) = &mut chain {
                    chain
                        .generators
                        .push_moves(moved[..count].iter().map(|&v| [v.into(), image(v).into()]))?;
                }
            }
        }
        node.ranks[..N].copy_from_slice(&leaf);
        Ok(true)
    }
}
