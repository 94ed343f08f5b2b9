//! What defines a search tree. Nothing here depends on vertex numbers or on what has been found.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::graph::Adjacency;
use crate::perm::Solution;
use crate::refine::{Partition, Style};

/// Which of the youngest open cells is the target. Of equals, the first is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    Smallest,
    /// The smallest of those that are joined in part to the most cells.
    MostJoined,
}

/// How a node chooses its target cell, which is always one of real vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Selector {
    /// Above this depth the target is the first largest cell, which keeps the tree shallow. From
    /// there on it is one of the youngest, which finishes one part of a graph before the next.
    pub local_from: usize,
    pub preference: Preference,
}

/// Takes the nodes that a search does not finish. Both answers depend only on the node's class.
pub(crate) trait Finisher {
    /// The depth from which no node is offered to it.
    fn reach(&self) -> usize;

    /// May try splits, which it undoes.
    fn accepts(
        &mut self,
        graph: &Adjacency,
        node: &mut Partition,
        budget: &mut Budget,
    ) -> Run<bool>;

    /// Finds a canonical order that keeps the cells in place and, if it is wanted, the group.
    fn finish(
        &mut self,
        graph: &Adjacency,
        node: &Partition,
        wants_group: bool,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run;
}

pub(crate) struct Tree<'a> {
    pub graph: Adjacency<'a>,
    /// An equitable partition.
    pub root: &'a Partition,
    /// Empty, or for each position whether the other vertices determine it, so that it is no target.
    pub determined: &'a [bool],
    pub style: Style,
    pub selector: Selector,
    pub finisher: Option<&'a mut dyn Finisher>,
}

impl Tree<'_> {
    pub(super) fn may_target(&self, cell: u32) -> bool {
        (cell as usize) < self.graph.real_count && self.determined.get(cell as usize) != Some(&true)
    }
}
