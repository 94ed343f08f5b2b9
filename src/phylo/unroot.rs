//! Takes the root away, and hangs the result from another node.
//!
//! An unrooted network stays a directed acyclic graph. Only its view forgets the direction of the
//! arcs that enter no reticulation, so where it hangs from does not count.

use super::arcs::Arcs;
use super::{Network, NetworkKind};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;

impl Network {
    /// The unrooted tree, or the semi-directed network. The nodes that remain keep their order.
    pub(crate) fn unrooted(&self, budget: &mut Budget) -> Result<Self> {
        if !matches!(self.kind(), NetworkKind::Rooted | NetworkKind::Unrooted) {
            fail!(Unsupported, "{} has no root to take away", self.kind());
        }
        let (arcs, labels) = (&self.arcs, self.labels());
        // An unrooted network may hang from a leaf, which is no stem.
        let parents = usize::from(self.kind() == NetworkKind::Unrooted)..2;
        let is_passed = |node: usize| {
            let is_link =
                parents.contains(&arcs.parent_count(node)) && arcs.children(node).len() == 1;
            is_link && !labels.is_named(node)
        };
        // A node that is passed has at most one parent, so each path is followed once.
        let follow = |mut node: usize| {
            while let Some(child) = arcs.children(node).next().filter(|_| is_passed(node)) {
                node = child;
            }
            node
        };
        // A root with two children becomes an edge. One that is no reticulation takes its place.
        let root = follow(arcs.root);
        let heir = Some(arcs.children(root).map(follow))
            .filter(|children| children.len() == 2 && !labels.is_named(root))
            .and_then(|children| {
                let candidates = children.filter(|&child| arcs.parent_count(child) == 1);
                candidates.min_by_key(|&child| arcs.children(child).len() == 0)
            });
        let (mut kept, mut numbers) = (Buf::default(), Buf::filled(arcs.node_count(), 0)?);
        for node in 0..arcs.node_count() {
            budget.spend(4)?;
            numbers[node] = kept.len() as u32;
            if !is_passed(node) && (node != root || heir.is_none()) {
                kept.push(node as u32)?;
            }
        }
        let mut edges = Buf::default();
        edges.reserve(arcs.all().len())?;
        let mut last = None;
        for &[parent, child] in arcs.all().iter().filter(|arc| !is_passed(arc[0] as usize)) {
            budget.spend(4)?;
            let (parent, child) = (parent as usize, follow(child as usize));
            match heir.filter(|_| parent == root) {
                None => edges.push([numbers[parent], numbers[child]])?,
                Some(heir) if child == heir => {}
                Some(heir) if child < heir => edges.push([numbers[heir], numbers[child]])?,
                Some(heir) => last = Some([numbers[heir], numbers[child]]),
            }
        }
        edges.append(last.as_slice())?;
        Self::assemble(NetworkKind::Unrooted, &edges, labels.select(&kept, budget)?, budget)
    }
}

impl Arcs {
    /// The same unrooted network, hanging from the node with the least `key` of those that are no
    /// leaves and lie below no reticulation. Two lone leaves hang from a further node.
    pub fn rehung(&self, key: impl Fn(usize) -> u32, budget: &mut Budget) -> Run<Self> {
        let n = self.node_count();
        if n == 2 && self.is_tree() {
            return Self::new(3, &[[2, 0], [2, 1]], budget);
        }
        let order = |node: usize| (self.degree(node) < 2, key(node));
        let (mut top, mut parents) = (self.root, Buf::filled(n, 0)?);
        let mut waiting = Buf::from_slice(&[top])?;
        while let Some(node) = waiting.pop() {
            budget.spend(4 + self.children(node).len())?;
            top = if order(node) < order(top) { node } else { top };
            for child in self.children(node).filter(|&child| self.parent_count(child) == 1) {
                parents[child] = node as u32;
                waiting.push(child)?;
            }
        }
        let mut is_turned = Buf::filled(n, false)?;
        while top != self.root {
            budget.spend(2)?;
            is_turned[top] = true;
            top = parents[top] as usize;
        }
        let turn = |&[u, v]: &[u32; 2]| if is_turned[v as usize] { [v, u] } else { [u, v] };
        let mut arcs = Buf::default();
        arcs.extend(self.all().iter().map(turn))?;
        Self::new(n, &arcs, budget)
    }
}
