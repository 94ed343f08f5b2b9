//! The pair graph of each two vertices, found and counted on rows of bits.

use super::Sign;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;
use crate::graph::bits::{common_bits, has_bit, ones, set_bit};

/// The distance between components. Twice this still fits.
const FAR: u16 = u16::MAX / 2;

#[inline(always)]
fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |bit| 64 * at + bit))
}

struct BitMatrix {
    words: Buf<u64>,
    width: usize,
}

impl BitMatrix {
    #[inline(always)]
    fn row(&self, vertex: usize) -> &[u64] {
        &self.words[vertex * self.width..][..self.width]
    }

    /// Sets `reached` to the neighbours of `set`.
    #[inline(always)]
    fn spread(&self, set: &[u64], reached: &mut [u64]) {
        reached.fill(0);
        for vertex in members(set) {
            reached.iter_mut().zip(self.row(vertex)).for_each(|(word, row)| *word |= row);
        }
    }
}

pub(super) struct PairGraphs {
    rows: BitMatrix,
    /// Rows of `64 * width` distances.
    distances: Buf<u16>,
    /// The vertices of the pair graph in hand.
    inside: Buf<u64>,
    /// The sets at each distance from a vertex, end to end.
    levels: Buf<u64>,
    seen: Buf<u64>,
}

impl PairGraphs {
    pub fn new(graph: &Adjacency, budget: &mut Budget) -> Run<Self> {
        let (n, width) = (graph.vertex_count(), graph.vertex_count().div_ceil(64));
        let mut words = Buf::filled(n * width, 0)?;
        for vertex in 0..n {
            budget.spend(graph.degree(vertex as u32))?;
            let row = &mut words[vertex * width..][..width];
            graph.neighbors(vertex as u32).iter().for_each(|&neighbor| set_bit(row, neighbor));
        }
        let mut pairs = Self {
            rows: BitMatrix { words, width },
            distances: Buf::filled(n * 64 * width, FAR)?,
            inside: Buf::filled(width, 0)?,
            levels: Buf::filled((n + 1) * width, 0)?,
            seen: Buf::filled(width, 0)?,
        };
        for source in 0..n {
            budget.spend(n * width)?;
            let depth = pairs.search(source, None);
            for (distance, level) in pairs.levels.chunks(width).take(depth).enumerate() {
                let row = &mut pairs.distances[source * 64 * width..];
                members(level).for_each(|vertex| row[vertex] = distance as u16);
            }
        }
        Ok(pairs)
    }

    /// Fills `levels` from `source`, and returns the number of the first level that is empty or
    /// holds `target`. The edge to `target` is not used.
    #[inline(always)]
    fn search(&mut self, source: usize, target: Option<usize>) -> usize {
        let width = self.rows.width;
        self.seen.fill(0);
        set_bit(&mut self.seen, source as u32);
        self.levels[..width].copy_from_slice(&self.seen);
        let mut depth = 0;
        loop {
            let (level, next) = self.levels[depth * width..][..2 * width].split_at_mut(width);
            depth += 1;
            self.rows.spread(level, next);
            if let (1, Some(target)) = (depth, target) {
                next[target / 64] &= !(1 << (target % 64));
            }
            for (word, seen) in next.iter_mut().zip(self.seen.iter_mut()) {
                *word &= !*seen;
                *seen |= *word;
            }
            let arrived = target.is_some_and(|target| has_bit(next, target as u32));
            if arrived || next.iter().all(|&word| word == 0) {
                return depth;
            }
        }
    }

    /// The sign of two distinct vertices.
    #[inline]
    pub fn sign(&mut self, u: usize, v: usize, budget: &mut Budget) -> Run<Sign> {
        let (sign, rows_read) = budget.cpu.run(
            #[inline(always)]
            || self.measure(u, v),
        );
        budget.spend((rows_read + 8) * self.rows.width.div_ceil(2))?;
        Ok(sign)
    }

    #[inline(always)]
    fn measure(&mut self, u: usize, v: usize) -> (Sign, usize) {
        let adjacent = has_bit(self.rows.row(u), v as u32);
        let direction = if adjacent { 1 } else { -1 };
        let (distance, searched) = match self.through_common_neighbors(u, v) {
            true => (Some(2), 0),
            false if adjacent => (self.around_edge(u, v), self.levels.len() / self.rows.width),
            false => (self.between(u, v), 0),
        };
        let Some(distance) = distance else {
            return (Sign { distance: direction, vertices: 0, edges: 0 }, searched);
        };
        let (mut vertices, mut ends) = (0, 0);
        for (at, &word) in self.inside.iter().enumerate() {
            for bit in ones(word) {
                vertices += 1;
                ends += common_bits(self.rows.row(64 * at + bit), &self.inside);
            }
        }
        let sign = Sign { distance: direction * distance as i32, vertices, edges: ends / 2 };
        (sign, searched + vertices as usize)
    }

    /// This and the next two leave the pair graph's vertices in `inside`, if they find a path.
    #[inline(always)]
    fn through_common_neighbors(&mut self, u: usize, v: usize) -> bool {
        let mut any = 0;
        for ((word, a), b) in self.inside.iter_mut().zip(self.rows.row(u)).zip(self.rows.row(v)) {
            *word = a & b;
            any |= *word;
        }
        set_bit(&mut self.inside, u as u32);
        set_bit(&mut self.inside, v as u32);
        any != 0
    }

    /// For vertices that are not adjacent, so that the graph's own distances hold.
    #[inline(always)]
    fn between(&mut self, u: usize, v: usize) -> Option<usize> {
        let length = 64 * self.rows.width;
        let [from_u, from_v] = [u, v].map(|vertex| &self.distances[vertex * length..][..length]);
        let distance = Some(from_u[v]).filter(|&distance| distance != FAR)?;
        let blocks = from_u.as_chunks::<64>().0.iter().zip(from_v.as_chunks::<64>().0);
        for (word, (a, b)) in self.inside.iter_mut().zip(blocks) {
            *word =
                (0..64).fold(0, |word, bit| word | u64::from(a[bit] + b[bit] == distance) << bit);
        }
        Some(distance.into())
    }

    /// Searches from `u` without the edge, and then walks back from `v`.
    #[inline(always)]
    fn around_edge(&mut self, u: usize, v: usize) -> Option<usize> {
        let (distance, width) = (self.search(u, Some(v)), self.rows.width);
        if !has_bit(&self.seen, v as u32) {
            return None;
        }
        let last = &mut self.levels[distance * width..][..width];
        last.fill(0);
        set_bit(last, v as u32);
        for depth in (1..distance).rev() {
            let (level, next) = self.levels[depth * width..][..2 * width].split_at_mut(width);
            self.rows.spread(next, &mut self.seen);
            for ((word, near), inside) in level.iter_mut().zip(&*self.seen).zip(&mut *self.inside) {
                *word &= near;
                *inside |= *word;
            }
        }
        Some(distance)
    }
}
