//! Tells all the vertices of a dense graph apart by a few passes over its matrix, without lists.
//!
//! A vertex has a hash, at first of its colour and degree. Three bits of the hashes pick three sets of
//! about half the vertices, and a vertex that is still tied adds how many neighbours it has in each.
//! A count gives about half of the log₂ n bits that name a vertex, so an irregular graph needs two or
//! three rounds. Nothing depends on the numbering: if the hashes end up distinct, their order is
//! canonical and the group is trivial.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::chain;
use crate::base::sort::sort;
use crate::base::tuning::MAX_BIT_ROUNDS;
use crate::graph::bits::common_bits;
use crate::graph::{BitMatrix, is_dense};

/// An item has its vertex in these bits, and a hash above. No dense graph has more vertices.
const VERTEX: u64 = (1 << 21) - 1;

fn with_hash(item: u64, hash: u64) -> u64 {
    hash & !VERTEX | item & VERTEX
}

fn are_tied(a: &u64, b: &u64) -> bool {
    a ^ b <= VERTEX
}

#[derive(Default)]
pub(crate) struct BitRounds {
    items: Buf<u64>,
    sets: Buf<u64>,
}

impl BitRounds {
    /// Whether `matrix` is dense, has no bit out of range, and has had all its vertices told apart.
    pub fn separate(
        &mut self,
        matrix: BitMatrix,
        colors: Option<&[i32]>,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.cpu.run(
            #[inline(always)]
            || {
                if !self.start(matrix, colors, budget)? {
                    return Ok(false);
                }
                let mut classes = 1;
                for round in 0..MAX_BIT_ROUNDS {
                    let before =
                        std::mem::replace(&mut classes, self.split(matrix, round, budget)?);
                    if classes == before || classes == matrix.vertex_count {
                        break;
                    }
                }
                Ok(classes == matrix.vertex_count)
            },
        )
    }

    /// Returns whether there is any hope.
    #[inline(always)]
    fn start(
        &mut self,
        matrix: BitMatrix,
        colors: Option<&[i32]>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (n, mut arcs) = (matrix.vertex_count, 0usize);
        self.items.resize(n, 0)?;
        for (vertex, item) in self.items.iter_mut().enumerate() {
            budget.spend(matrix.width())?;
            let Some(degree) = matrix.degree(vertex) else { return Ok(false) };
            let has_loop = u32::from(matrix.has_arc(vertex, vertex));
            let color = colors.map_or(0, |colors| colors[vertex]) as u32;
            let word = u64::from(color) << 32 | u64::from(2 * degree + has_loop);
            *item = with_hash(vertex as u64, chain(0, word));
            arcs = arcs.saturating_add((degree - has_loop) as usize);
        }
        let first = self.items.first().copied().unwrap_or(0);
        Ok(is_dense(n, arcs)
            && n as u64 <= VERTEX
            && !self.items.iter().all(|item| are_tied(item, &first)))
    }

    /// Leaves tied items together, and returns the number of classes.
    #[inline(always)]
    fn split(&mut self, matrix: BitMatrix, round: usize, budget: &mut Budget) -> Run<usize> {
        let width = matrix.width();
        self.sets.reset(3 * width, 0)?;
        let (first, rest) = self.sets.split_at_mut(width);
        let (second, third) = rest.split_at_mut(width);
        for &item in self.items.iter() {
            let (vertex, bits) = ((item & VERTEX) as usize, item >> (61 - 3 * round));
            matrix.add_if(first, vertex, bits & 1 != 0);
            matrix.add_if(second, vertex, bits & 2 != 0);
            matrix.add_if(third, vertex, bits & 4 != 0);
        }
        let mut classes = 0;
        // The first round would find nearly every vertex tied, so it does not sort to find out.
        for class in self.items.chunk_by_mut(|a, b| round == 0 || are_tied(a, b)) {
            if class.len() > 1 {
                for item in class.iter_mut() {
                    budget.spend(3 * width)?;
                    let row = matrix.row((*item & VERTEX) as usize);
                    let counts = u64::from(common_bits(row, first)) << 42
                        | u64::from(common_bits(row, second)) << 21
                        | u64::from(common_bits(row, third));
                    *item = with_hash(*item, chain(*item & !VERTEX, counts));
                }
                sort(class, budget)?;
            }
            classes += 1 + class.windows(2).filter(|pair| !are_tied(&pair[0], &pair[1])).count();
        }
        Ok(classes)
    }

    /// The vertices that have just been separated, by colour, then loop, then hash.
    pub fn write_order(
        &mut self,
        matrix: BitMatrix,
        colors: Option<&[i32]>,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        let vertex = |item: u64| (item & VERTEX) as usize;
        let keys = &mut self.sets;
        keys.assign(self.items.iter().enumerate().map(|(place, &item)| {
            let color = colors.map_or(0, |colors| colors[vertex(item)]) as u32 ^ 1 << 31;
            let has_loop = matrix.has_arc(vertex(item), vertex(item));
            u64::from(color) << 32 | u64::from(has_loop) << 31 | place as u64
        }))?;
        sort(keys, budget)?;
        order.assign(keys.iter().map(|&key| vertex(self.items[vertex(key)]) as u32))
    }
}
