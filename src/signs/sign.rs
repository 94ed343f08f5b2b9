//! One entry of the matrix.

use std::fmt;

/// Describes the shortest paths between two vertices that do not use an edge between them.
/// It prints as in the paper, such as `-2.7.16`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sign {
    /// Their length, negated unless the vertices are adjacent. It is ±1 if there is no such path.
    pub distance: i32,
    /// The number of vertices on them.
    pub vertices: u32,
    /// The number of edges among those vertices.
    pub edges: u32,
}

impl fmt::Display for Sign {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let direction = if self.distance > 0 { '+' } else { '-' };
        write!(formatter, "{direction}{}.{}.{}", self.distance.abs(), self.vertices, self.edges)
    }
}
