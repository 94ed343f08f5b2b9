//! The whole search for a graph of up to 64 vertices, in fixed arrays.
//!
//! Rounds of hashing stand in for refinement. Most graphs then have only twins and pairs left,
//! which need no search. Otherwise one path is walked and proved equivalent to every other. Where
//! that is not so the general search takes over, and whether it is so depends only on the class.

use crate::budget::Budget;
use crate::error::Run;
use crate::graph::bits::ones;
use crate::graph::{WORD, WordGraph};
use crate::group::{Chain, Orbits};
use crate::memory::Buf;
use crate::refine::rounds::{next_hash, scramble};

/// For each vertex, the first position of its cell.
type Ranks = [i32; WORD];

const FIRST_ROUNDS: usize = 4;
const LATER_ROUNDS: usize = 2;

/// An ordered partition.
#[derive(Clone, Copy)]
struct Cells {
    ranks: Ranks,
    /// At the first position of each cell, its vertices.
    members: [u64; WORD],
    /// The first positions of the cells.
    starts: u64,
}

pub(crate) struct WordSearch {
    /// The answer: the canonical rank of each vertex.
    pub ranks: Ranks,
    /// The group, if it was asked for.
    pub chain: Chain,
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

impl Cells {
    /// Ranks the first `n` of `keys`.
    #[inline(always)]
    fn rank(&mut self, keys: &[i32; WORD], n: usize) {
        const LANES: usize = 32;
        let groups = keys.as_chunks::<LANES>().0.iter().zip(self.ranks.as_chunks_mut::<LANES>().0);
        for (group, ranks) in groups.take(n.div_ceil(LANES)) {
            let mut below = [0; LANES];
            for &other in &keys[..n] {
                below
                    .iter_mut()
                    .zip(group)
                    .for_each(|(below, &key)| *below += i32::from(other < key));
            }
            *ranks = below;
        }
    }

    #[inline(always)]
    fn collect(&mut self, n: usize) {
        (self.members, self.starts) = ([0; WORD], 0);
        for (vertex, &rank) in self.ranks[..n].iter().enumerate() {
            self.members[rank as usize % WORD] |= 1 << vertex;
            self.starts |= 1 << (rank as usize % WORD);
        }
    }

    /// The first positions of the cells of several vertices.
    #[inline(always)]
    fn open(&self, n: usize) -> u64 {
        self.starts & !(self.starts >> 1) & !(1 << (n - 1))
    }

    #[inline(always)]
    fn largest(&self, n: usize) -> u64 {
        let cells = ones(self.open(n)).map(|start| self.members[start]);
        cells.fold(0, |most, cell| if cell.count_ones() > most.count_ones() { cell } else { most })
    }
}

/// Whether `image`, which moves only the vertices of `moved`, is an automorphism.
#[inline(always)]
fn is_automorphism(graph: &WordGraph, moved: u64, image: impl Fn(usize) -> usize) -> bool {
    ones(moved).all(|u| {
        let (to, mut row, mut same) = (image(u), 0, true);
        for v in ones(graph.rows[u]) {
            row |= 1 << image(v);
            same &= graph.edge_color(u, v) == graph.edge_color(to, image(v));
        }
        same & (row == graph.rows[to % WORD])
    })
}

impl WordSearch {
    /// Returns false if the graph is one for the general search.
    pub fn run(&mut self, graph: &WordGraph, wants_group: bool, budget: &mut Budget) -> Run<bool> {
        budget.statistics.used_refinement = true;
        budget.spend(graph.vertex_count + graph.entry_count)?;
        budget.cpu.run(
            #[inline(always)]
            || {
                let n = graph.vertex_count;
                let colors = graph.entry_colors[..graph.entry_count].iter();
                self.weights.iter_mut().zip(colors).for_each(|(weight, &color)| {
                    *weight = (color as u32).wrapping_mul(0x9e37_79b2) | 1
                });
                self.cells.rank(&graph.colors, n);
                self.cells.starts = 0;
                self.chain.clear();
                self.seed_hashes(n);
                if self.refine(graph, FIRST_ROUNDS, wants_group)? {
                    budget.statistics.leaves += 1;
                    std::mem::swap(&mut self.chain, &mut self.leaf_chain);
                    return Ok(true);
                }
                self.search(graph, budget)
            },
        )
    }

    #[inline(always)]
    fn seed_hashes(&mut self, n: usize) {
        let groups =
            self.hashes.as_chunks_mut::<8>().0.iter_mut().zip(self.cells.ranks.as_chunks::<8>().0);
        for (hashes, ranks) in groups.take(n.div_ceil(8)) {
            *hashes = ranks.map(|rank| scramble(rank as u32));
        }
    }

    /// Hashes until the ranks can be read off, and returns true, or until no cell splits.
    #[inline(always)]
    fn refine(&mut self, graph: &WordGraph, mut rounds: usize, wants_group: bool) -> Run<bool> {
        let n = graph.vertex_count;
        loop {
            for _ in 0..rounds {
                self.hash_round(graph);
            }
            let keys =
                std::array::from_fn(|v| self.cells.ranks[v] << 25 | (self.hashes[v] >> 7) as i32);
            let before = self.cells.starts;
            self.cells.rank(&keys, n);
            self.cells.collect(n);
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
    fn hash_round(&mut self, graph: &WordGraph) {
        let (n, count) = (graph.vertex_count, graph.entry_count);
        let mut total = 0u32;
        let entries = graph.targets[..count].iter().zip(&self.weights[..count]);
        for ((&target, &weight), sum) in entries.zip(&mut self.sums[1..=count]) {
            total = total.wrapping_add(self.hashes[target as usize % WORD].wrapping_mul(weight));
            *sum = total;
        }
        let mut before = 0;
        for (hash, &end) in self.hashes[..n].iter_mut().zip(&graph.ends) {
            let sum = self.sums[end as usize % (WORD * WORD)];
            *hash = next_hash(*hash, sum.wrapping_sub(before));
            before = sum;
        }
    }

    /// Finishes a partition whose larger cells are twins and whose pairs can all be swapped at once.
    #[inline(always)]
    fn read_off(&mut self, graph: &WordGraph, wants_group: bool) -> Run<bool> {
        let open = self.cells.open(graph.vertex_count);
        self.ranks = self.cells.ranks;
        self.leaf_chain.clear();
        let mut partner: [u8; WORD] = std::array::from_fn(|vertex| vertex as u8);
        let (mut pairs, mut paired) = (0u64, 0);
        for start in ones(open) {
            let cell = self.cells.members[start];
            let (first, rest) = (cell.trailing_zeros() as usize, cell & (cell - 1));
            if rest.is_power_of_two() {
                partner.swap(first, rest.trailing_zeros() as usize % WORD);
                (pairs, paired) = (pairs | 1 << start, paired | cell);
                continue;
            }
            let mut last = first;
            for (place, twin) in ones(rest).enumerate() {
                let swap = |v: usize| if v == twin || v == last { v ^ twin ^ last } else { v };
                if !is_automorphism(graph, 1 << twin | 1 << last, swap) {
                    return Ok(false);
                }
                self.ranks[twin] += place as i32 + 1;
                if wants_group {
                    self.leaf_chain.push_level(last as u32, cell.count_ones() as usize - place)?;
                    self.leaf_chain
                        .generators
                        .push(&[[last as u32, twin as u32], [twin as u32, last as u32]])?;
                }
                last = twin;
            }
        }
        if !is_automorphism(graph, paired, |vertex| partner[vertex % WORD].into()) {
            return Ok(false);
        }
        self.orient_pairs(graph, (pairs, paired), &partner, wants_group)?;
        Ok(true)
    }

    /// Puts one vertex of each pair first. A pair that nothing ties to an earlier one may go either
    /// way, since swapping it and all that hangs on it is an automorphism.
    #[inline(always)]
    fn orient_pairs(
        &mut self,
        graph: &WordGraph,
        (mut pairs, mut paired): (u64, u64),
        partner: &[u8; WORD],
        wants_group: bool,
    ) -> Run {
        let members = &self.cells.members;
        while let Some(start) = ones(pairs).next() {
            let (mut waiting, mut leaders) =
                (1u64 << start, 1u64 << members[start].trailing_zeros());
            paired &= !members[start];
            while let Some(start) = ones(waiting).next() {
                (waiting, pairs) = (waiting & (waiting - 1), pairs & !(1 << start));
                let u = (members[start] & leaders).trailing_zeros() as usize % WORD;
                self.ranks[partner[u] as usize % WORD] += 1;
                for v in ones(graph.rows[u] & paired) {
                    let other = partner[v] as usize % WORD;
                    if graph.rows[u] >> other & 1 == 0
                        || graph.edge_color(u, v) < graph.edge_color(u, other)
                    {
                        leaders |= 1 << v;
                        paired &= !(1 << v | 1 << other);
                        waiting |= 1 << self.cells.ranks[v];
                    }
                }
            }
            if wants_group {
                self.leaf_chain.push_level(leaders.trailing_zeros(), 2)?;
                let swaps = ones(leaders).map(|v| [v as u32, partner[v].into()]);
                self.leaf_chain.generators.push_moves(swaps.flat_map(|[a, b]| [[a, b], [b, a]]))?;
            }
        }
        Ok(())
    }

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
        self.seed_hashes(graph.vertex_count);
        self.refine(graph, LATER_ROUNDS + 1, wants_group)
    }

    #[inline(never)]
    fn search(&mut self, graph: &WordGraph, budget: &mut Budget) -> Run<bool> {
        budget.cpu.run(
            #[inline(always)]
            || {
                self.add_local_counts(graph);
                self.path.clear();
                let mut at_leaf = self.refine(graph, 1, true)?;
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
                if image(first as usize) != chosen
                    || !is_automorphism(graph, !0 >> (WORD - n), image)
                {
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
