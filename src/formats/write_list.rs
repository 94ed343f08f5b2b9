//! Writes nauty's formats straight from a list of edges, at a fraction of the cost of loading it.
//!
//! Nothing here names a fault. What it declines goes to the general writer, which does.

use super::Format;
use super::input::CHUNK;
use super::six::{ZERO, body_length};
use super::write_six::{pair_place, sparse, spread, start_dense};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;
use crate::graph::{Graph, Layout};
use std::hint::select_unpredictable;

/// A byte for each pair pays if there are no more pairs than this in all, and for each edge.
const MAX_BYTES: u64 = 1 << 19;
const MAX_BYTES_PER_EDGE: u64 = 16;

/// Up to this many vertices, graph6 fits a word.
const MAX_WORD_VERTICES: usize = 10;

/// The bit of each pair of places in such a word, or 0 for a loop or a place that there is not.
static PAIR_BITS: [[u64; 16]; 16] = {
    let (mut bits, mut at) = ([[0; 16]; 16], 0);
    while at < 256 {
        let (u, v) = (at / 16, at % 16);
        if u < v && v < MAX_WORD_VERTICES {
            bits[u][v] = 1 << 47 >> pair_place(u as u32, v as u32);
            bits[v][u] = bits[u][v];
        }
        at += 1;
    }
    bits
};

#[derive(Default)]
pub(super) struct ListWriter {
    /// The place of each vertex in the output, counted from 0.
    places: Buf<u32>,
    /// For each place, how often it is taken, or where its edges go next.
    counts: Buf<u32>,
    edges: [Buf<[u32; 2]>; 2],
}

/// A list of edges that are not yet checked, and the places of the vertices.
#[derive(Clone, Copy)]
struct List<'a> {
    edges: &'a [[u32; 2]],
    places: &'a [u32],
    base: u32,
}

impl List<'_> {
    /// Visits the places of the ends of each edge. Returns false at an end that is no vertex.
    #[inline(always)]
    fn visit(self, budget: &mut Budget, mut visit: impl FnMut(u32, u32)) -> Run<bool> {
        let place = |end: u32| self.places.get(end.wrapping_sub(self.base) as usize);
        for chunk in self.edges.chunks(CHUNK) {
            budget.spend(chunk.len())?;
            for &[u, v] in chunk {
                let (Some(&u), Some(&v)) = (place(u), place(v)) else { return Ok(false) };
                visit(u, v);
            }
        }
        Ok(true)
    }

    /// Writes graph6 or digraph6. Returns false unless each edge has a bit of its own there.
    #[inline(always)]
    fn dense<const DIRECTED: bool>(self, text: &mut Buf<u8>, budget: &mut Budget) -> Run<bool> {
        let n = self.places.len();
        let (length, start) = (start_dense(n, DIRECTED, text)?, text.len());
        // A loop of graph6 takes the place after the last.
        let spare = 6 * length as u64;
        let bit = move |u: u32, v: u32| match DIRECTED {
            true => u64::from(u) * n as u64 + u64::from(v),
            false => select_unpredictable(u == v, spare, pair_place(u.min(v), u.max(v))),
        };
        let mut ones = 0;
        let is_in_range;
        if spare <= MAX_BYTES.min(MAX_BYTES_PER_EDGE * self.edges.len() as u64) {
            // Each pair first gets a byte, since stores to bytes do not wait for each other.
            text.resize(start + 6 * length + 2, 0)?;
            let body = &mut text[start..];
            is_in_range = self.visit(
                budget,
                #[inline(always)]
                |u, v| body[bit(u, v) as usize] = 1,
            )?;
            for at in 0..length {
                ones += pack(body, at);
            }
        } else {
            budget.spend(length / 8)?;
            text.resize(start + length + 1, 0)?;
            let body = &mut text[start..];
            is_in_range = self.visit(
                budget,
                #[inline(always)]
                |u, v| {
                    let bit = bit(u, v);
                    body[(bit / 6) as usize] |= 32 >> (bit % 6);
                },
            )?;
            for chunk in body[..length].chunks_mut(CHUNK) {
                budget.spend(chunk.len() / 8)?;
                for six in chunk {
                    ones += six.count_ones() as usize;
                    *six += ZERO;
                }
            }
        }
        text.truncate(start + length);
        text.push(b'\n')?;
        Ok(is_in_range && ones == self.edges.len())
    }
}

/// As [`List::dense`] for the smallest graphs, which come by the million.
#[inline(always)]
fn word(graph: &Graph, rank: Option<&[u32]>, text: &mut Buf<u8>) -> Run<bool> {
    let (n, edges) = (graph.vertex_count, graph.adjacency.as_chunks::<2>().0);
    if rank.is_some_and(|rank| rank.len() != n) || edges.len() > n * n {
        return Ok(false);
    }
    let (mut places, mut taken, mut ends, mut bits) = ([15; 16], 0u32, 0, 0);
    for (vertex, place) in places[..n].iter_mut().enumerate() {
        *place = rank.map_or(vertex as u32, |rank| rank[vertex].wrapping_sub(graph.base)).min(15);
        taken |= 1 << *place;
    }
    for edge in edges {
        let [u, v] = edge.map(|end| end.wrapping_sub(graph.base) as usize);
        bits |= PAIR_BITS[places[u % 16] as usize % 16][places[v % 16] as usize % 16];
        ends |= u | v;
    }
    let (mut line, length) = ([ZERO + n as u8; 10], body_length(n as u64, false) as usize);
    line[1..9].copy_from_slice(&spread(bits));
    text.append(&line)?;
    text.truncate(1 + length);
    text.push(b'\n')?;
    Ok(taken == (1 << n) - 1 && ends < 16 && bits.count_ones() as usize == edges.len())
}

/// Makes byte `at` of the body from the six bytes of its pairs, and returns how many are set.
#[inline(always)]
fn pack(body: &mut [u8], at: usize) -> usize {
    let pairs = u64::from_le_bytes(body[6 * at..].as_chunks().0[0]) << 16;
    body[at] = ZERO + (pairs.wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8;
    (pairs.wrapping_mul(0x0101_0101_0101_0101) >> 56) as usize
}

impl ListWriter {
    /// Writes a graph that has passed `check_shape`. Returns false for anything but a valid list
    /// without colours that `format` holds.
    #[inline]
    pub fn write(
        &mut self,
        graph: &Graph,
        format: Format,
        rank: Option<&[u32]>,
        text: &mut Buf<u8>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let has_colors = graph.vertex_colors.is_some() || graph.edge_colors.is_some();
        let fits = match graph.directed {
            true => format == Format::Digraph6,
            false => matches!(format, Format::Graph6 | Format::Sparse6),
        };
        let is_plain = graph.layout == Layout::Edges && !has_colors && graph.stereo.is_empty();
        if fits && is_plain && format == Format::Graph6 && graph.vertex_count <= MAX_WORD_VERTICES {
            return word(graph, rank, text);
        }
        if !(fits && is_plain && self.place(graph, rank)?) {
            return Ok(false);
        }
        let list =
            List { edges: graph.adjacency.as_chunks().0, places: &self.places, base: graph.base };
        if format != Format::Sparse6 {
            let cpu = budget.cpu;
            return cpu.run(
                #[inline(always)]
                || match graph.directed {
                    true => list.dense::<true>(text, budget),
                    false => list.dense::<false>(text, budget),
                },
            );
        }
        let [edges, spare] = &mut self.edges;
        edges.resize(list.edges.len(), [0; 2])?;
        let mut slots = edges.iter_mut();
        let store =
            |u: u32, v: u32| slots.next().into_iter().for_each(|slot| *slot = [u.max(v), u.min(v)]);
        if !list.visit(budget, store)? {
            return Ok(false);
        }
        sort_by_end::<1>(edges, spare, graph.vertex_count, &mut self.counts)?;
        sort_by_end::<0>(spare, edges, graph.vertex_count, &mut self.counts)?;
        if (graph.merge || !graph.multigraph) && edges.windows(2).any(|pair| pair[0] == pair[1]) {
            return Ok(false);
        }
        sparse(graph.vertex_count, edges.iter().copied(), text, budget).map(|()| true)
    }

    /// Takes the places from `rank`. Returns false unless it is a permutation.
    #[inline(always)]
    fn place(&mut self, graph: &Graph, rank: Option<&[u32]>) -> Run<bool> {
        let n = graph.vertex_count;
        let Some(rank) = rank else { return self.places.identity(n).map(|()| true) };
        self.places.assign(rank.iter().map(|rank| rank.wrapping_sub(graph.base)))?;
        if n <= 64 {
            let taken = self
                .places
                .iter()
                .fold(0, |all, &place| all | 1u64.checked_shl(place).unwrap_or(0));
            return Ok(rank.len() == n && taken.trailing_ones() as usize == n);
        }
        self.counts.reset(n, 0)?;
        let mut distinct = 0;
        watch::each(&self.places, |&place| {
            distinct += self
                .counts
                .get_mut(place as usize)
                .map_or(0, |count| 1 - std::mem::replace(count, 1));
        })?;
        Ok(rank.len() == n && distinct as usize == n)
    }
}

/// A stable sort by counting, of edges among `n` vertices.
#[inline(always)]
fn sort_by_end<const END: usize>(
    edges: &[[u32; 2]],
    sorted: &mut Buf<[u32; 2]>,
    n: usize,
    counts: &mut Buf<u32>,
) -> Run {
    counts.reset(n, 0)?;
    sorted.resize(edges.len(), [0; 2])?;
    let (counts, sorted, mut total) = (&mut **counts, &mut **sorted, 0);
    watch::each(edges, |edge| counts[edge[END] as usize] += 1)?;
    watch::each_mut(counts, |count| (*count, total) = (total, total + *count))?;
    watch::each(edges, |&edge| {
        let cursor = &mut counts[edge[END] as usize];
        sorted[*cursor as usize] = edge;
        *cursor += 1;
    })
}
