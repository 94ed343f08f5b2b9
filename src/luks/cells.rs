//! What the group theory for small cells works on.

use crate::graph::Adjacency;
use crate::refine::Partition;

/// A graph with a partition, which is equitable unless a call says otherwise.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    pub graph: &'a Adjacency<'a>,
    pub partition: &'a Partition,
}
