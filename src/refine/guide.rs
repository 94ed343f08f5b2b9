//! A remembered labelling, for another graph or another branch to be matched with.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::{Adjacency, AdjacencyBuf, Comparer};

#[derive(Default)]
pub(crate) struct Guide {
    /// The graph, renumbered by the labelling.
    graph: AdjacencyBuf,
    ranks: Buf<u32>,
    comparer: Comparer,
}

impl Guide {
    pub fn remember(&mut self, graph: &Adjacency, order: &[u32], budget: &mut Budget) -> Run {
        self.ranks.invert(order)?;
        self.graph.extract(graph, order, &self.ranks, budget).map(drop)
    }

    /// Whether `graph` in this order equals the remembered one.
    pub fn matches(&mut self, graph: &Adjacency, order: &[u32], budget: &mut Budget) -> Run<bool> {
        let remembered = self.graph.view();
        if remembered.vertex_count() != order.len() {
            return Ok(false);
        }
        self.comparer.keeps_edges(&remembered, graph, order, 0..order.len() as u32, budget)
    }
}
