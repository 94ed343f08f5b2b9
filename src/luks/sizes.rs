//! The sizes up to which the groups stay solvable, and their patterns fit a word.

/// The most distinct neighbours that a vertex may have.
pub(crate) const MAX_DEGREE: usize = 3;
/// The largest cell whose permutations form a solvable group.
pub(crate) const MAX_SMALL_CELL: usize = 4;
/// The largest cell that smaller ones may determine.
pub(crate) const MAX_LINKED_CELL: usize = 64;
/// The largest cell that gets coordinates over GF(2).
pub(crate) const MAX_PACKED_CELL: usize = 16;
