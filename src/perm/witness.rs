//! A copy of the graph that a group came from, which the group keeps if it is much the smaller.
//!
//! The group is that of this graph with its orbits as colours. In a model most vertices only follow a
//! few others, so a search with a few more colours is quicker than a change of base for each.

use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::{Adjacency, Graph};

#[derive(Debug, Default)]
pub(crate) struct Witness {
    offsets: Buf<u32>,
    targets: Buf<u32>,
    labels: Buf<i32>,
    /// The work of the search that found the group.
    pub work: u64,
}

impl Witness {
    pub fn set(&mut self, graph: &Adjacency, work: u64) -> Run {
        self.work = work;
        self.targets.copy_from(graph.targets)?;
        self.labels.assign(graph.labels.iter().map(|&label| label as i32))?;
        self.offsets.copy_from(graph.offsets)
    }

    pub fn clear(&mut self) {
        self.offsets.clear();
    }

    pub fn try_clone(&self) -> Run<Self> {
        if self.offsets.is_empty() {
            return Ok(Self::default());
        }
        let (offsets, targets) = (Buf::from_slice(&self.offsets)?, Buf::from_slice(&self.targets)?);
        Ok(Self { offsets, targets, labels: Buf::from_slice(&self.labels)?, work: self.work })
    }

    pub fn bytes(&self) -> usize {
        self.offsets.bytes() + self.targets.bytes() + self.labels.bytes()
    }

    /// The two ends of an edge may have different labels, so those colour its two arcs.
    pub fn graph(&self) -> Option<Graph<'_>> {
        let graph =
            (!self.offsets.is_empty()).then(|| Graph::from_csr(&self.offsets, &self.targets))?;
        Some(if self.labels.is_empty() {
            graph
        } else {
            graph.directed().edge_colors(&self.labels)
        })
    }
}
