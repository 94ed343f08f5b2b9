//! Walks one path, and proves it equivalent to every other.

use super::cells::Ranks;
use super::leaf::is_automorphism;
use super::{LATER_ROUNDS, WordSearch};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::graph::bits::{low_bits, ones};
use crate::graph::{WORD, WordGraph};
use crate::refine::rounds::scramble;

impl WordSearch {
    /// Counts triangles and the vertices within two and three steps, which splits most regular graphs.
    #[inline(always)]
    fn add_local_counts(&mut self, graph: &WordGraph) {
        let rows = &graph.rows[..graph.vertex_count];
        let mut two = [0u64; WORD];
        for (vertex, &row) in rows.iter().enumerate() {
            let mut triangles = 0;
            for other in ones(row).map(|neighbor| graph.rows[neighbor]) {
                two[vertex] |= other;
                triangles += (row & other).count_ones().pow(2);
            }
            self.hashes[vertex] ^= triangles << 16 | two[vertex].count_ones();
        }
        for (vertex, &row) in rows.iter().enumerate() {
            let three = ones(row).fold(0, |three, neighbor| three | two[neighbor]);
            let counts = three.count_ones() << 8 | (three & two[vertex]).count_ones() << 24;
            self.hashes[vertex] = scramble(self.hashes[vertex]).wrapping_add(counts);
        }
    }

    /// Individualises `vertex` and refines. Returns whether that reached a leaf.
    #[inline(always)]
    fn step(
        &mut self,
        graph: &WordGraph,
        vertex: usize,
        wants_group: bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.statistics.nodes += 1;
        budget.spend(4 * (graph.vertex_count + graph.entry_count))?;
        let start = self.cells.ranks[vertex] as usize;
        self.cells.ranks[vertex] += self.cells.members[start].count_ones() as i32 - 1;
        self.seed_hashes::<WORD>();
        self.refine::<WORD>(graph, LATER_ROUNDS + 1, wants_group)
    }

    #[inline(never)]
    pub(super) fn search(&mut self, graph: &WordGraph, budget: &mut Budget) -> Run<bool> {
        budget.cpu.run(
            #[inline(always)]
            || {
                self.path.clear();
                self.add_local_counts(graph);
                let mut at_leaf = self.refine::<WORD>(graph, 1, true)?;
                while !at_leaf {
                    let vertex = self.cells.largest(graph.vertex_count).trailing_zeros() as usize;
                    self.path.push((self.cells, vertex))?;
                    at_leaf = self.step(graph, vertex, true, budget)?;
                }
                budget.statistics.leaves += 1;
                budget.statistics.depth = budget.statistics.depth.max(self.path.len() as u64);
                let leaf = self.ranks;
                let proved = self.prove_path(graph, &leaf, budget)?;
                self.ranks = leaf;
                self.orbits.write_least(0, &mut self.least)?;
                Ok(proved)
            },
        )
    }

    /// Shows from the leaf upwards that each target cell is one orbit, and completes the chain.
    #[inline(always)]
    fn prove_path(&mut self, graph: &WordGraph, leaf: &Ranks, budget: &mut Budget) -> Run<bool> {
        let n = graph.vertex_count;
        self.orbits.reset(n)?;
        for (cells, vertex) in self.path.iter() {
            self.chain.push_level(*vertex as u32, cells.largest(n).count_ones() as usize)?;
        }
        self.chain.append(&self.leaf_chain)?;
        self.chain
            .generators
            .iter()
            .for_each(|moves| _ = self.orbits.absorb(moves.iter().copied()));
        for level in (0..self.path.len()).rev() {
            let first = self.path[level].1 as u32;
            for mut vertex in ones(self.path[level].0.largest(n)) {
                if self.orbits.same(first, vertex as u32) {
                    continue;
                }
                self.cells = self.path[level].0;
                let chosen = vertex;
                while !self.step(graph, vertex, false, budget)? {
                    vertex = self.cells.largest(n).trailing_zeros() as usize;
                }
                let mut order = [0u8; WORD];
                (0..n).for_each(|v| order[self.ranks[v] as usize % WORD] = v as u8);
                let image = |v: usize| order[leaf[v % WORD] as usize % WORD] as usize;
                if image(first as usize) != chosen || !is_automorphism(graph, low_bits(n), image) {
                    return Ok(false);
                }
                let moves =
                    || (0..n).filter(|&v| image(v) != v).map(|v| [v as u32, image(v) as u32]);
                self.orbits.absorb(moves());
                self.chain.generators.push_moves(moves())?;
            }
        }
        Ok(true)
    }
}
