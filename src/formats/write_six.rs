//! Writes graph6, sparse6 and digraph6, byte for byte as nauty does.

use super::edges::for_each_edge;
use super::six::{ZERO, body_length, vertex_bits};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Loaded;

/// Writes a vertex count.
#[inline(always)]
fn put_count(n: usize, text: &mut Buf<u8>) -> Run {
    let (marks, digits) = match n {
        0..=62 => return text.push(ZERO + n as u8),
        63..=258_047 => (&b"~"[..], 3),
        _ => (&b"~~"[..], 6),
    };
    text.append(marks)?;
    text.extend((0..digits).rev().map(|at| ZERO + (n as u64 >> (6 * at) & 63) as u8))
}

/// The eight bytes for the lowest 48 bits of a word.
#[inline(always)]
pub(super) fn spread(word: u64) -> [u8; 8] {
    let word = word & 0x00ff_ffff | word << 8 & 0x00ff_ffff_0000_0000;
    let word = word & 0x0000_0fff_0000_0fff | word << 4 & 0x0fff_0000_0fff_0000;
    let word = word & 0x003f_003f_003f_003f | word << 2 & 0x3f00_3f00_3f00_3f00;
    (word + u64::from_be_bytes([ZERO; 8])).to_be_bytes()
}

/// The place in graph6 of the edge between `u` and a greater `v`.
#[inline(always)]
pub(super) const fn pair_place(u: u32, v: u32) -> u64 {
    v as u64 * v.wrapping_sub(1) as u64 / 2 + u as u64
}

/// Starts a line of graph6 or digraph6, and returns the length of the body that must follow.
#[inline(always)]
pub(super) fn start_dense(n: usize, directed: bool, text: &mut Buf<u8>) -> Run<usize> {
    if directed {
        text.push(b'&')?;
    }
    put_count(n, text)?;
    Ok(body_length(n as u64, directed) as usize)
}

/// Writes graph6 or digraph6, with vertex `v` at `places[v]`.
pub(super) fn dense(
    loaded: &Loaded,
    places: &[u32],
    text: &mut Buf<u8>,
    budget: &mut Budget,
) -> Run {
    let (n, directed) = (places.len(), loaded.source.directed);
    let (length, start) = (start_dense(n, directed, text)?, text.len());
    budget.spend(length / 8)?;
    text.reserve(length + 1)?;
    text.resize(start + length, ZERO)?;
    for_each_edge(loaded, places, budget, |[u, v], _| {
        let bit = if directed { u64::from(u) * n as u64 + u64::from(v) } else { pair_place(u, v) };
        text[start + (bit / 6) as usize] += 32 >> (bit % 6);
        Ok(())
    })?;
    text.push(b'\n')
}

/// Writes sparse6 from sorted edges that have their greater end first.
#[inline]
pub(super) fn sparse(
    n: usize,
    edges: impl Iterator<Item = [u32; 2]>,
    text: &mut Buf<u8>,
    budget: &mut Budget,
) -> Run {
    text.push(b':')?;
    put_count(n, text)?;
    let (width, mut current, mut bits, mut held) = (vertex_bits(n), 0, 0u128, 0);
    for [greater, lesser] in edges {
        budget.spend(4)?;
        // One bit steps to the next vertex. A longer step takes a number of its own.
        let (steps, leaps) = (u64::from(greater > current), greater > current + 1);
        let leap = (1 << width | u64::from(greater)) << (width + 1);
        let (first, count) = std::hint::select_unpredictable(
            leaps,
            (leap, 2 * width + 2),
            (steps << width, width + 1),
        );
        bits = bits << (count % 64) | u128::from(first | u64::from(lesser));
        (held, current) = (held + count, greater);
        while held >= 48 {
            held -= 48;
            text.append(&spread((bits >> held) as u64))?;
        }
    }
    // Padding with ones alone could read as a loop at the last vertex.
    let padding = (6 - held % 6) % 6;
    let risky = padding > width && n == 1 << width && current as usize + 2 == n;
    let last = (bits as u64) << padding | ((1 << (padding - u32::from(risky))) - 1);
    text.append(&spread(last << (48 - held - padding))[..(held + padding) as usize / 6])?;
    text.push(b'\n')
}
