//! The sizes up to which the groups stay solvable, and their patterns fit a word.

/// The most distinct neighbours that a vertex may have, so that an edge has a solvable stabiliser.
pub(crate) const MAX_DEGREE: usize = 5;
/// The largest cell whose permutations form a solvable group.
pub(crate) const MAX_SMALL_CELL: usize = 4;
/// The most parents that a vertex may be known by, and the most if no other vertex shares them.
pub(crate) const MAX_ARITY: usize = 16;
pub(crate) const MAX_DISJOINT_ARITY: usize = 256;
/// The largest cell whose subsets fit a word.
pub(crate) const MAX_LINKED_CELL: usize = 64;
/// The largest cell that gets coordinates over GF(2).
pub(crate) const MAX_PACKED_CELL: usize = 16;
