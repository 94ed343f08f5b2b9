//! Copies the graphs of petgraph.

use super::GraphBuf;
use super::view::check_size;
use crate::base::error::Result;
use crate::base::memory::{self, Buf};
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef,
};

impl GraphBuf {
    /// Copies a graph of petgraph, with a colour for each weight. Vertices and edges are numbered in
    /// the order of its `node_references` and `edge_references`, so those of a `Graph` keep their
    /// indices. It needs the feature `petgraph`.
    ///
    /// ```
    /// use graphiso::{GraphBuf, Solver};
    ///
    /// let square = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)]);
    /// let square = GraphBuf::from_petgraph(&square, |_| 0, |_| 1)?;
    /// assert_eq!(Solver::new().automorphisms(&square.view())?.order_u128(), Some(8));
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn from_petgraph<G>(
        graph: G,
        mut vertex_color: impl FnMut(&G::NodeWeight) -> i32,
        mut edge_color: impl FnMut(&G::EdgeWeight) -> i32,
    ) -> Result<Self>
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        memory::hand_over(|| {
            let (mut edges, mut vertex_colors, mut edge_colors) =
                <(Buf<_>, Buf<_>, Buf<_>)>::default();
            // A `StableGraph` has gaps among its indices.
            let mut numbers = Buf::filled(graph.node_bound(), 0)?;
            for node in graph.node_references() {
                numbers[graph.to_index(node.id())] = vertex_colors.len() as u32;
                vertex_colors.push(vertex_color(node.weight()))?;
            }
            for edge in graph.edge_references() {
                edges
                    .push([edge.source(), edge.target()].map(|end| numbers[graph.to_index(end)]))?;
                edge_colors.push(edge_color(edge.weight()))?;
            }
            check_size(vertex_colors.len() as u64, 2 * edges.len() as u64)?;
            // Without colours, a dense graph loads sooner.
            edge_colors.truncate(if edge_colors.iter().all(|&color| color == 1) {
                0
            } else {
                edges.len()
            });
            Ok(Self {
                vertex_count: vertex_colors.len(),
                directed: graph.is_directed(),
                multigraph: true,
                edges: edges.into_vec(),
                vertex_colors: vertex_colors.into_vec(),
                edge_colors: edge_colors.into_vec(),
                stereo: Vec::new(),
            })
        })
    }
}
