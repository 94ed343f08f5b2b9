//! Exact comparisons of graphs under mappings and orders. No hash decides anything here.

use super::adjacency::Adjacency;
use super::bits::{has_bit, ones, set_bit};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use std::cmp::Ordering;

/// Scratch for comparisons.
#[derive(Default)]
pub(crate) struct Comparer {
    /// For each vertex, the latest stamp under which it was a neighbour.
    seen: Buf<u32>,
    /// The same for a graph with labels, beside that edge's label.
    labelled: Buf<[u32; 2]>,
    stamp: u32,
    ranked: [RankedRows; 2],
    rows: [Buf<u64>; 2],
}

impl Comparer {
    /// Whether `image` takes the edges of `a` at each of `vertices` to all the edges of `b` at its
    /// image. For an automorphism it is enough to check the vertices that move.
    #[inline]
    pub fn keeps_edges(
        &mut self,
        a: &Adjacency,
        b: &Adjacency,
        image: &[u32],
        vertices: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let is_plain = a.labels.is_empty() && b.labels.is_empty();
        if is_plain {
            self.seen.ensure(b.vertex_count())
        } else {
            self.labelled.ensure(b.vertex_count())
        }?;
        for vertex in vertices {
            let target = image[vertex as usize];
            let (from, to) = (a.neighbors(vertex), b.neighbors(target));
            budget.spend(from.len() + 1)?;
            if from.len() != to.len() {
                return Ok(false);
            }
            let kept = if is_plain && !b.bits.is_empty() {
                let row = b.bits.row(0, target);
                let kept = |w: &u32| has_bit(row, image[*w as usize]);
                let (groups, rest) = from.as_chunks::<8>();
                groups.iter().all(|group| group.iter().fold(true, |all, w| all & kept(w)))
                    && rest.iter().all(kept)
            } else if is_plain {
                let (stamp, seen) = (self.next_stamp(), &mut *self.seen);
                to.iter().for_each(|&w| seen[w as usize] = stamp);
                from.iter().all(|&w| seen[image[w as usize] as usize] == stamp)
            } else {
                let (stamp, seen) = (self.next_stamp(), &mut *self.labelled);
                b.edges(target).for_each(|(w, label)| seen[w as usize] = [stamp, label]);
                a.edges(vertex).all(|(w, label)| seen[image[w as usize] as usize] == [stamp, label])
            };
            if !kept {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn next_stamp(&mut self) -> u32 {
        if self.stamp == u32::MAX {
            self.seen.fill(0);
            self.labelled.fill([0; 2]);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.stamp
    }

    /// Compares `graph` renumbered by each of two orders of its vertices. Rows are compared in
    /// turn, each as its sorted list of (neighbour, label).
    pub fn compare_orders(
        &mut self,
        graph: &Adjacency,
        orders: [&[u32]; 2],
        budget: &mut Budget,
    ) -> Run<Ordering> {
        self.ranked[0].reset(orders[0])?;
        self.ranked[1].reset(orders[1])?;
        for (&a, &b) in orders[0].iter().zip(orders[1]) {
            for (side, vertex) in [a, b].into_iter().enumerate() {
                self.rows[side].clear();
                self.ranked[side].append(graph, vertex, &mut self.rows[side], budget)?;
            }
            let verdict = self.rows[0][..].cmp(&self.rows[1]);
            if verdict.is_ne() {
                return Ok(verdict);
            }
        }
        Ok(Ordering::Equal)
    }
}

/// Lists the edges of a graph under an order of its vertices.
#[derive(Default)]
pub(crate) struct RankedRows {
    ranks: Buf<u32>,
    /// For a long row, a bit and a label for each rank. The bits are 0 between rows.
    bits: Buf<u64>,
    labels: Buf<u32>,
}

impl RankedRows {
    pub fn reset(&mut self, order: &[u32]) -> Run {
        self.bits.reset(order.len().div_ceil(64), 0)?;
        self.ranks.invert(order)
    }

    /// Appends the edges at `vertex` in ascending order, each as its neighbour's rank above its label.
    #[inline]
    pub fn append(
        &mut self,
        graph: &Adjacency,
        vertex: u32,
        out: &mut Buf<u64>,
        budget: &mut Budget,
    ) -> Run {
        let Self { ranks, bits, labels } = self;
        let (start, degree) = (out.len(), graph.degree(vertex));
        let edges = graph.edges(vertex).map(|(neighbor, label)| (ranks[neighbor as usize], label));
        let word = |(rank, label): (u32, u32)| u64::from(rank) << 32 | u64::from(label);
        if degree < bits.len() + 16 {
            out.extend(edges.map(word))?;
            return sort(&mut out[start..], budget);
        }
        labels.ensure(ranks.len())?;
        out.resize(start + degree, 0)?;
        for (rank, label) in edges {
            set_bit(bits, rank);
            labels[rank as usize] = label;
        }
        let mut places = out[start..].iter_mut();
        for (first, bits) in (0..).step_by(64).zip(bits.iter_mut()) {
            for (rank, place) in ones(std::mem::take(bits)).map(|bit| first + bit).zip(&mut places)
            {
                *place = word((rank as u32, labels[rank]));
            }
        }
        budget.spend(2 * degree)
    }
}
