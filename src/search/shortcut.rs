//! A quick try at an isomorphism: one path in each graph, with no backtracking.
//!
//! It succeeds where the children that share a trace are equivalent, as in most symmetric graphs,
//! and then spares both groups. A failure proves nothing.

use super::first_path::FirstPath;
use super::tree::Tree;
use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::perm::Solution;

#[derive(Default)]
pub(crate) struct Shortcut {
    first: FirstPath,
    walker: Walker,
    children: Buf<u32>,
    leaf: Solution,
}

impl Shortcut {
    /// Writes the order at some leaf, and remembers the way there.
    pub fn record(&mut self, tree: &mut Tree, order: &mut Buf<u32>, budget: &mut Budget) -> Run {
        budget.statistics.used_refinement = true;
        self.first.walk(tree, &[], &mut self.walker, budget)?;
        order.copy_from(&self.first.leaf.order)
    }

    /// Follows the remembered traces as far as it can, and writes the order there.
    pub fn follow(&mut self, tree: &mut Tree, order: &mut Buf<u32>, budget: &mut Budget) -> Run {
        let Self { first, walker, children, leaf } = self;
        walker.start(tree)?;
        let is_reached = first.follow(tree, walker, children, leaf, budget)?;
        order.copy_from(if is_reached { &leaf.order } else { &walker.partition.order })
    }
}
