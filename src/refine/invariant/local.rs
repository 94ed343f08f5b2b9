//! Invariants that look only near a vertex.

use super::kind::Invariant;
use super::plane::Pencil;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::{chain, mix};
use crate::graph::Adjacency;
use crate::graph::bits::{common_bits, ones};

/// One thread's scratch.
#[derive(Default)]
pub(super) struct Neighborhoods {
    /// For each vertex near the one under study, one more than its index in `near`; otherwise 0.
    index: Buf<u32>,
    near: Buf<u32>,
    rows: Buf<u64>,
    triangles: Buf<u64>,
    pencil: Pencil,
}

impl Neighborhoods {
    pub fn reset(&mut self, n: usize) -> Run {
        self.near.ensure(n + 1)?;
        self.index.reset(n, 0)
    }

    #[inline]
    pub fn evaluate(
        &mut self,
        graph: &Adjacency,
        invariant: Invariant,
        vertex: u32,
        budget: &mut Budget,
    ) -> Run<u64> {
        match invariant {
            Invariant::Ball(radius) => self.ball(graph, vertex, radius, budget),
            Invariant::Subplanes => self.pencil.evaluate(graph, vertex, budget),
            _ => budget.cpu.run(
                #[inline(always)]
                || self.cliques(graph, vertex, budget),
            ),
        }
    }

    /// Hashes the size of each layer around `center`, and the edges within it.
    fn ball(
        &mut self,
        graph: &Adjacency,
        center: u32,
        radius: u32,
        budget: &mut Budget,
    ) -> Run<u64> {
        let (index, near) = (&mut *self.index, &mut *self.near);
        (near[0], index[center as usize]) = (center, 1);
        let (mut start, mut found, mut hash) = (0, 1, 0);
        for _ in 0..radius {
            let (end, mut inner) = (found, 0u64);
            for at in start..end {
                for &neighbor in graph.neighbors(near[at]) {
                    let known = index[neighbor as usize] as usize;
                    inner += u64::from(known > start && known <= end);
                    near[found] = neighbor;
                    found += usize::from(known == 0);
                    index[neighbor as usize] = if known == 0 { found } else { known } as u32;
                }
            }
            hash = chain(hash, (found as u64) << 32 | inner);
            start = end;
        }
        near[..found].iter().for_each(|&vertex| index[vertex as usize] = 0);
        budget.spend(2 * found)?;
        Ok(hash)
    }

    /// Hashes the degree and the triangles of each vertex in the graph of `center`'s neighbours.
    #[inline(always)]
    fn cliques(&mut self, graph: &Adjacency, center: u32, budget: &mut Budget) -> Run<u64> {
        let near = graph.neighbors(center);
        let width = near.len() / 64 + 1;
        self.rows.reset(near.len() * width, 0)?;
        self.triangles.reset(near.len(), 0)?;
        let (index, rows, triangles) = (&mut *self.index, &mut *self.rows, &mut *self.triangles);
        (1..).zip(near).for_each(|(at, &vertex)| index[vertex as usize] = at);
        for (row, &vertex) in rows.chunks_mut(width).zip(near) {
            budget.spend(graph.degree(vertex))?;
            let mut inside = 0;
            for &neighbor in graph.neighbors(vertex) {
                self.near[inside] = index[neighbor as usize];
                inside += usize::from(index[neighbor as usize] != 0);
            }
            for &at in &self.near[..inside] {
                row[(at as usize - 1) / 64] |= 1 << ((at - 1) % 64);
            }
        }
        near.iter().for_each(|&vertex| index[vertex as usize] = 0);
        let mut hash = 0u64;
        for (a, row) in rows.chunks(width).enumerate() {
            let mut own = triangles[a];
            for (word, &bits) in row.iter().enumerate().skip(a / 64) {
                let later = if word == a / 64 { bits & !0 << (a % 64) } else { bits };
                for b in ones(later).map(|bit| 64 * word + bit) {
                    let common = u64::from(common_bits(row, &rows[b * width..][..width]));
                    let weight = (common + 1) * (common + 2) * (common + 3);
                    own = own.wrapping_add(weight);
                    triangles[b] = triangles[b].wrapping_add(weight);
                }
            }
            budget.spend(near.len() * width / 4)?;
            hash = hash.wrapping_add(mix(own));
        }
        Ok(hash)
    }
}
