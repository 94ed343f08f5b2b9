//! The invariants that there are.

use crate::base::tuning::VECTOR_GAIN;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Invariant {
    /// The shape of the ball of this radius, which shows short cycles.
    Ball(u32),
    /// The triangles and 4-cliques on each edge.
    Cliques,
    /// The products of four rows of a Hadamard matrix.
    Quadruples,
    /// The subplanes of order 2 of a projective plane.
    Subplanes,
}

impl Invariant {
    /// The work of a search that takes as long as `count` of the vertices of a cell do, at `cost`
    /// each when all are wanted.
    pub fn cost_of_some(self, cost: usize, count: u64, cell_size: usize) -> u64 {
        // A quadruple is then no longer shared among four rows, nor a row among two vertices.
        let count =
            if self == Self::Quadruples { (cell_size as u64).min(8 * count) } else { count };
        let is_vectorized = matches!(self, Self::Quadruples | Self::Subplanes);
        count.saturating_mul(cost as u64) / if is_vectorized { VECTOR_GAIN } else { 1 }
    }
}
