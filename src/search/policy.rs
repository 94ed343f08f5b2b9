//! The choices that define a search tree, and so a canonical form.
//!
//! The winning leaf has the greatest traces, level by level, and then the greatest graph. Nothing
//! here depends on vertex numbers or on what the search has found so far.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::graph::Adjacency;
use crate::perm::Solution;
use crate::refine::{Partition, Style};

/// Which tools a call may use on a piece.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tools {
    pub search: bool,
    pub luks: bool,
    pub refinement: bool,
    pub reductions: bool,
    pub packing: bool,
    /// How many searches have handed this piece on.
    pub nesting: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct Policy {
    pub style: Style,
    /// From this depth on, the target is the youngest open cell, the smallest and then the first of
    /// those, which finishes one part of a graph before it starts another. Above it the target is
    /// the first largest cell, which keeps the tree shallow.
    pub local_from: usize,
    /// Whether vertex invariants split the root.
    pub invariants: bool,
    /// What a node may be handed to.
    pub tools: Tools,
}

impl Policy {
    /// Form 1 on a component, as `docs/form-1.md` specifies it. It never changes.
    pub fn form_one(graph: &Adjacency) -> Self {
        let is_dense = graph.targets.len() >= 6 * graph.vertex_count();
        let tools = Tools { search: true, refinement: true, ..Tools::default() };
        Self {
            style: Style::Plain,
            local_from: if is_dense { 8 } else { 0 },
            invariants: false,
            tools,
        }
    }

    pub fn transient(tools: Tools) -> Self {
        Self { style: Style::Fast, local_from: 64, invariants: true, tools }
    }
}

/// A graph and how to search it.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub graph: Adjacency<'a>,
    pub policy: Policy,
}

/// Takes over a node that search should not continue.
pub(crate) trait Finisher: Default + Send {
    /// Finds a canonical order that keeps the cells of an equitable partition in place and, if it is
    /// wanted, the group.
    fn finish(
        &mut self,
        job: &Job,
        partition: &Partition,
        wanted: (&mut Solution, bool),
        budget: &mut Budget,
    ) -> Run;
}
