//! Writes graph6, sparse6 and digraph6, byte for byte as nauty does.

use super::edges::{Edge, for_each_edge};
use super::input::CHUNK;
use super::six::{SMALL, ZERO, body_length, vertex_bits};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::graph::{Graph, Layout, Loaded};

/// Packs bits into six-bit bytes.
struct SixBits<'a> {
    text: &'a mut Buf<u8>,
    value: u64,
    held: u32,
}

impl<'a> SixBits<'a> {
    /// Starts a line with its vertex count.
    #[inline(always)]
    fn new(vertex_count: usize, text: &'a mut Buf<u8>) -> Run<Self> {
        let (mut bits, n) = (Self { text, value: 0, held: 0 }, vertex_count as u64);
        match n {
            0..=62 => bits.put(n, 6)?,
            63..=258_047 => bits.put(0o77 << 18 | n, 24)?,
            _ => bits.put(0o7777 << 36 | n, 48)?,
        }
        Ok(bits)
    }

    /// Takes up to 58 bits.
    #[inline(always)]
    fn put(&mut self, bits: u64, count: u32) -> Run {
        (self.value, self.held) = (self.value << count | bits, self.held + count);
        while self.held >= 6 {
            self.held -= 6;
            self.text.push(ZERO + (self.value >> self.held & 63) as u8)?;
        }
        Ok(())
    }
}

/// Writes a small simple graph straight from its list of edges, at a fraction of the cost of loading
/// it. `text` is empty. Returns false for anything else, valid or not.
pub(super) fn small(graph: &Graph, rank: Option<&[u32]>, text: &mut Buf<u8>) -> Run<bool> {
    let (n, (edges, odd_end)) = (graph.vertex_count, graph.adjacency.as_chunks::<2>());
    let is_list = graph.layout == Layout::Edges && odd_end.is_empty() && graph.degrees.is_none();
    let has_colors = graph.vertex_colors.is_some() || graph.edge_colors.is_some();
    let is_plain = is_list && !has_colors && !graph.directed && graph.stereo.is_empty();
    if !is_plain || n > SMALL || edges.len() > n * n || rank.is_some_and(|rank| rank.len() != n) {
        return Ok(false);
    }
    let (mut places, mut taken) = ([0u32; SMALL], 0u64);
    let places = &mut places[..n];
    for (vertex, place) in places.iter_mut().enumerate() {
        *place = rank.map_or(vertex as u32, |rank| rank[vertex].wrapping_sub(graph.base));
        taken |= 1u64.checked_shl(*place).unwrap_or(0);
    }
    if taken.trailing_ones() as usize != n {
        return Ok(false);
    }
    let place_of = |edge: &[u32; 2]| {
        let place = |end: u32| places.get(end.wrapping_sub(graph.base) as usize);
        let (u, v) = (*place(edge[0])?, *place(edge[1])?);
        (u != v).then(|| pair_place(u.min(v), u.max(v)) as usize)
    };
    let length = body_length(n as u64, false) as usize;
    if 6 * length <= 64 {
        let bits =
            edges.iter().try_fold(0u64, |bits, edge| Some(bits | 1 << 63 >> place_of(edge)?));
        let Some(bits) = bits else { return Ok(false) };
        let mut line = [ZERO + n as u8; 12];
        (1..=10).for_each(|at| line[at] = ZERO + (bits >> (64 - 6 * at) & 63) as u8);
        line[length + 1] = b'\n';
        text.append(&line)?;
        text.truncate(length + 2);
        return Ok(bits.count_ones() as usize == edges.len());
    }
    SixBits::new(n, text)?;
    // Each pair first gets a byte, since stores to bytes do not wait for each other.
    let start = text.len();
    text.resize(start + 6 * length + 2, 0)?;
    let body = &mut text[start..];
    for edge in edges {
        let Some(place) = place_of(edge) else { return Ok(false) };
        body[place] = 1;
    }
    let mut distinct = 0;
    for at in 0..length {
        let six = body[6 * at..][..6].iter().fold(0, |six, &bit| 2 * six + bit);
        distinct += six.count_ones() as usize;
        body[at] = ZERO + six;
    }
    body[length] = b'\n';
    text.truncate(start + length + 1);
    Ok(distinct == edges.len())
}

/// The place in graph6 of the edge between `u` and a greater `v`.
#[inline(always)]
fn pair_place(u: u32, v: u32) -> u64 {
    u64::from(v) * u64::from(v - 1) / 2 + u64::from(u)
}

/// Writes graph6 or digraph6, with vertex `v` at `places[v]`.
pub(super) fn dense(
    loaded: &Loaded,
    places: &[u32],
    text: &mut Buf<u8>,
    budget: &mut Budget,
) -> Result<()> {
    let (n, directed) = (places.len(), loaded.source.directed);
    let length = body_length(n as u64, directed);
    text.append(if directed { b"&" } else { b"" })?;
    SixBits::new(n, text)?;
    let (start, end) = (text.len(), text.len() + length as usize);
    text.reserve(end - start + 1)?;
    while text.len() < end {
        let piece = (end - text.len()).min(CHUNK);
        budget.spend(piece / 8)?;
        text.resize(text.len() + piece, ZERO)?;
    }
    for_each_edge(loaded, places, budget, |[u, v], _| {
        let bit = if directed { u64::from(u) * n as u64 + u64::from(v) } else { pair_place(u, v) };
        text[start + (bit / 6) as usize] += 32 >> (bit % 6);
        Ok(())
    })?;
    Ok(text.push(b'\n')?)
}

/// Writes sparse6 from sorted edges that have their greater end first.
pub(super) fn sparse(n: usize, edges: &[Edge], text: &mut Buf<u8>, budget: &mut Budget) -> Run {
    text.push(b':')?;
    let (mut bits, width, mut current) = (SixBits::new(n, text)?, vertex_bits(n), 0);
    for &([greater, lesser], _) in edges {
        budget.spend(4)?;
        let mut advance = u64::from(greater > current);
        if greater > current + 1 {
            bits.put(1 << width | u64::from(greater), width + 1)?;
            advance = 0;
        }
        bits.put(advance << width | u64::from(lesser), width + 1)?;
        current = greater;
    }
    // Padding with ones alone could read as a loop at the last vertex.
    let padding = (6 - bits.held) % 6;
    let risky = padding > width && n == 1 << width && current as usize + 2 == n;
    bits.put((1 << (padding - u32::from(risky))) - 1, padding)?;
    text.push(b'\n')
}
