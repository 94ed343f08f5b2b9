//! Colour automorphisms, and the search of a coset by the chain that they leave behind.
//!
//! Finding the subgroup that keeps a set of tuples visits each node once with a group, and keeps the
//! swap τ of each node at which the group is halved for good. Any coset is then searched by applying
//! those swaps to the tuples below a node, and no group is built again (Galil et al., §8 and §9).
//!
//! Both recurse once for each bit of a tuple, so at most 81 deep.

use super::layers::Tuple;
use super::tree::{Fork, Frontier};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::perm::smooth::{Handle, Pool, Sequence};

#[derive(Clone, Copy)]
enum Node {
    /// Copies of one tuple, or nothing.
    Leaf(Option<Tuple>),
    Inner {
        fork: Fork,
        /// None also if some swap keeps the tuples, for one coset is then as good as the other.
        swap: Option<Handle>,
        left_count: usize,
        children: [usize; 2],
    },
}

#[derive(Default)]
pub(super) struct Plan {
    nodes: Buf<Node>,
    /// The swaps that the search has applied, in order.
    pub word: Buf<Handle>,
    /// The tuples of the nodes that are being searched, as a stack.
    local: Buf<Tuple>,
}

impl Plan {
    pub fn clear(&mut self) {
        self.nodes.clear();
    }

    /// Cuts `group` down to the elements that keep `tuples`, and returns the node for them.
    pub fn build(
        &mut self,
        above: Fork,
        tuples: &mut [Tuple],
        frontier: Frontier,
        (pool, group): (&mut Pool, &mut Sequence),
        budget: &mut Budget,
    ) -> Run<usize> {
        let Some((fork, swap)) = above.descend(tuples, frontier, (pool, group), budget)? else {
            self.nodes.push(Node::Leaf(tuples.first().copied()))?;
            return Ok(self.nodes.len() - 1);
        };
        let (left, right) = fork.split(tuples, frontier.first);
        let left_count = left.len();
        let children = [
            self.build(fork, left, frontier, (pool, group), budget)?,
            self.build(fork, right, frontier, (pool, group), budget)?,
        ];
        self.nodes.push(Node::Inner { fork, swap, left_count, children })?;
        let node = self.nodes.len() - 1;
        if let Some(swap) = swap.filter(|_| 2 * left_count == tuples.len()) {
            self.word.clear();
            self.local.copy_from(tuples)?;
            if self.try_side(node, Some(swap), 0..tuples.len(), (pool, frontier.first), budget)? {
                pool.multiply(swap, &self.word[1..], budget)?;
                pool.push(group, swap)?;
                self.nodes[node] = Node::Inner { fork, swap: None, left_count, children };
            }
        }
        Ok(node)
    }

    /// Looks for an element of the node's entry group that takes `tuples`, as the word so far has
    /// moved them, to the node's own. Appends it to the word.
    pub fn search(
        &mut self,
        node: usize,
        tuples: &[Tuple],
        (pool, first): (&mut Pool, u32),
        budget: &mut Budget,
    ) -> Run<bool> {
        self.local.copy_from(tuples)?;
        pool.apply(&self.word, self.local.as_flattened_mut(), budget)?;
        self.visit(node, 0..tuples.len(), (pool, first), budget)
    }

    fn visit(
        &mut self,
        node: usize,
        span: std::ops::Range<usize>,
        (pool, first): (&mut Pool, u32),
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.spend(span.len() + 1)?;
        let (fork, swap, left_count) = match self.nodes[node] {
            Node::Leaf(own) => return Ok(self.local[span].iter().all(|&tuple| Some(tuple) == own)),
            Node::Inner { fork, swap, left_count, .. } => (fork, swap, left_count),
        };
        let left = fork.count_left(&self.local[span.clone()], first);
        let mut sides =
            [(left == left_count, None), (swap.is_some() && span.len() - left == left_count, swap)];
        // The coin halves the expected cost of a wrong first choice, which saves a factor of log n.
        if sides[0].0 && sides[1].0 && budget.random.word() & 1 == 1 {
            sides.reverse();
        }
        for (fits, swap) in sides {
            if fits && self.try_side(node, swap, span.clone(), (pool, first), budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Searches one of the two cosets of an inner node, on a copy of its tuples.
    fn try_side(
        &mut self,
        node: usize,
        swap: Option<Handle>,
        span: std::ops::Range<usize>,
        (pool, first): (&mut Pool, u32),
        budget: &mut Budget,
    ) -> Run<bool> {
        let Node::Inner { fork, left_count, children, .. } = self.nodes[node] else {
            return Ok(false);
        };
        let (start, known) = (self.local.len(), self.word.len());
        let (middle, end) = (start + left_count, start + span.len());
        self.local.resize(end, [0; 3])?;
        self.local.copy_within(span, start);
        self.word.append(swap.as_slice())?;
        pool.apply(swap.as_slice(), self.local[start..].as_flattened_mut(), budget)?;
        let after_swap = self.word.len();
        let mut found = fork.split(&mut self.local[start..], first).0.len() == left_count
            && self.visit(children[0], start..middle, (pool, first), budget)?;
        if found {
            // The right child has not yet seen what the left one applied.
            pool.apply(&self.word[after_swap..], self.local[middle..].as_flattened_mut(), budget)?;
            found = self.visit(children[1], middle..end, (pool, first), budget)?;
        }
        self.local.truncate(start);
        if !found {
            self.word.truncate(known);
        }
        Ok(found)
    }
}
