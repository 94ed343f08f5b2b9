//! Every value and formula that stored certificates depend on. Nothing here may change.
//!
//! `docs/form-1.md` specifies form 1, and the sections below are its own. The procedures that use
//! these values are shared with the transient form: stereo vertices, refinement in the plain style,
//! the choice of a target, and the order of components. They may be rewritten, as long as the naive
//! implementation of that page and the golden keys still agree with them.

// Section 2: stereo becomes vertices

pub(crate) const RACEMIC_HUB: i32 = 7;
pub(crate) const RELATIVE_HUB: i32 = 8;
/// The places of an edge at a hub: none.
pub(crate) const HUB_EDGE: u8 = 0;

// Section 3: hashes

pub(crate) const ROUNDS: usize = 4;

#[inline(always)]
pub(crate) fn scramble(value: u32) -> u32 {
    let value = (value ^ value >> 16).wrapping_mul(0x7feb_352d);
    let value = (value ^ value >> 15).wrapping_mul(0x846c_a68b);
    (value ^ value >> 16).wrapping_add(0x9e37_79b9)
}

/// Mixes a vertex's own hash with the sum of its neighbours'.
#[inline(always)]
pub(crate) fn next_hash(own: u32, sum: u32) -> u32 {
    scramble(own.rotate_left(7).wrapping_add(sum))
}

// Section 4: refinement

/// Cells wait in one queue, whatever their size.
pub(crate) const QUEUE_LANE: u32 = 0;

/// The word of a trace for a new cell, which sorts as its start does.
#[inline(always)]
pub(crate) fn trace_word(start: u32) -> u64 {
    u64::from(start) << 32
}

// Section 5: the order of a connected component

/// The depth down to which the target is the largest cell. From there on it is the smallest of the
/// youngest.
pub(crate) fn local_from(vertices: usize, entries: usize) -> usize {
    if entries >= 6 * vertices { 8 } else { 0 }
}

// Section 7: the certificate

pub(crate) const MAGIC: [u8; 2] = *b"gi";
pub(crate) const CHECK_BYTES: usize = 8;
