//! What a reduction works on.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::{Adjacency, AdjacencyBuf};
use crate::refine::Partition;

/// A part of the input, with an ordered partition.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub graph: Adjacency<'a>,
    pub partition: &'a Partition,
    /// For each vertex, the vertex of the input that heads its list in the assembly.
    pub names: &'a [u32],
}

/// Storage for a [`Piece`].
#[derive(Default)]
pub(crate) struct PieceBuf {
    pub graph: AdjacencyBuf,
    pub partition: Partition,
    pub names: Buf<u32>,
}

impl PieceBuf {
    pub fn view(&self) -> Piece<'_> {
        Piece { graph: self.graph.view(), partition: &self.partition, names: &self.names }
    }

    /// Copies the part of `whole` on `vertices`, which are in the order of its cells. `local` is as
    /// for [`AdjacencyBuf::extract`].
    pub fn extract(
        &mut self,
        whole: &Piece,
        vertices: &[u32],
        local: &[u32],
        budget: &mut Budget,
    ) -> Run {
        self.graph.extract(&whole.graph, vertices, local, budget)?;
        self.name_and_partition(whole, vertices)
    }

    pub(super) fn name_and_partition(&mut self, whole: &Piece, vertices: &[u32]) -> Run {
        self.names.assign(vertices.iter().map(|&vertex| whole.names[vertex as usize]))?;
        self.partition
            .reset_to_runs(vertices.len(), |at| whole.partition.cell[vertices[at] as usize])
    }
}
