//! A graph that owns its arrays.

use super::{Graph, Stereo};

/// A graph that owns its arrays, with each edge listed once and vertices counted from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphBuf {
    /// The number of vertices.
    pub vertex_count: usize,
    /// Whether edges are arcs.
    pub directed: bool,
    /// Whether an edge may be repeated.
    pub multigraph: bool,
    /// The edges.
    pub edges: Vec<[u32; 2]>,
    /// A colour for each vertex, or nothing if all are 0.
    pub vertex_colors: Vec<i32>,
    /// A colour for each edge, or nothing if all are 1.
    pub edge_colors: Vec<i32>,
    /// The stereo elements.
    pub stereo: Vec<Stereo>,
}

impl GraphBuf {
    /// An undirected graph without colours.
    pub fn new(vertex_count: usize, edges: Vec<[u32; 2]>) -> Self {
        Self { vertex_count, edges, ..Self::default() }
    }

    /// The view that a [`crate::Solver`] takes.
    pub fn view(&self) -> Graph<'_> {
        Graph {
            directed: self.directed,
            multigraph: self.multigraph,
            vertex_colors: Some(&*self.vertex_colors).filter(|colors| !colors.is_empty()),
            edge_colors: Some(&*self.edge_colors).filter(|colors| !colors.is_empty()),
            stereo: &self.stereo,
            ..Graph::from_edges(self.vertex_count, &self.edges)
        }
    }
}
