//! Reads an order off a partition that needs no search.

use super::WordSearch;
use crate::base::error::Run;
use crate::graph::bits::ones;
use crate::graph::{WORD, WordGraph};

/// Whether `image`, which moves only the vertices of `moved`, is an automorphism.
#[inline(always)]
pub(super) fn is_automorphism(
    graph: &WordGraph,
    moved: u64,
    image: impl Fn(usize) -> usize,
) -> bool {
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
    /// Finishes a partition whose larger cells are twins and whose pairs can all be swapped at once.
    #[inline(always)]
    pub(super) fn read_off(&mut self, graph: &WordGraph, wants_group: bool) -> Run<bool> {
        let open = self.cells.open(graph.vertex_count);
        self.ranks = self.cells.ranks;
        self.leaf_chain.clear();
        if open == 0 {
            return Ok(true);
        }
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
    /// way, since swapping it and all that hangs on it is an automorphism. The others follow in the
    /// order in which the refinement of form 1 reaches them.
    #[inline(always)]
    fn orient_pairs(
        &mut self,
        graph: &WordGraph,
        (mut pairs, mut paired): (u64, u64),
        partner: &[u8; WORD],
        wants_group: bool,
    ) -> Run {
        let members = &self.cells.members;
        let mut queue = [0u8; WORD / 2];
        while let Some(start) = ones(pairs).next() {
            let mut leaders = 1u64 << members[start].trailing_zeros();
            paired &= !members[start];
            queue[0] = start as u8;
            let (mut next, mut end) = (0, 1);
            while let Some(&start) = queue[..end].get(next) {
                (next, pairs) = (next + 1, pairs & !(1 << start));
                let u = (members[start as usize % WORD] & leaders).trailing_zeros() as usize % WORD;
                self.ranks[partner[u] as usize % WORD] += 1;
                let mut reached = 0;
                for v in ones(graph.rows[u] & paired) {
                    let other = partner[v] as usize % WORD;
                    if graph.rows[u] >> other & 1 == 0
                        || graph.edge_color(u, v) > graph.edge_color(u, other)
                    {
                        leaders |= 1 << v;
                        paired &= !(1 << v | 1 << other);
                        reached |= 1 << self.cells.ranks[v];
                    }
                }
                for start in ones(reached) {
                    queue[end] = start as u8;
                    end += 1;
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
}
