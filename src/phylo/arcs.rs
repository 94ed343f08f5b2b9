//! The arcs of a network, by parent.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

#[derive(Debug)]
pub(super) struct Arcs {
    /// Sorted by parent. Those of node `v` are `offsets[v]..offsets[v + 1]`.
    sorted: Buf<[u32; 2]>,
    offsets: Buf<u32>,
    parent_counts: Buf<u32>,
    /// The first node without parents, or else 0.
    pub root: usize,
}

impl Arcs {
    /// The arcs of one parent keep their order.
    pub fn new(n: usize, arcs: &[[u32; 2]], budget: &mut Budget) -> Run<Self> {
        let (mut offsets, mut parent_counts) = (Buf::filled(n + 2, 0)?, Buf::filled(n, 0)?);
        for &[parent, child] in arcs {
            budget.spend(2)?;
            offsets[parent as usize + 2] += 1;
            parent_counts[child as usize] += 1;
        }
        (1..n + 2).for_each(|node| offsets[node] += offsets[node - 1]);
        let mut sorted = Buf::filled(arcs.len(), [0; 2])?;
        for &arc in arcs {
            budget.spend(2)?;
            let cursor = &mut offsets[arc[0] as usize + 1];
            sorted[*cursor as usize] = arc;
            *cursor += 1;
        }
        offsets.pop();
        let root = parent_counts.iter().position(|&count| count == 0).unwrap_or(0);
        Ok(Self { sorted, offsets, parent_counts, root })
    }

    pub fn node_count(&self) -> usize {
        self.parent_counts.len()
    }

    pub fn all(&self) -> &[[u32; 2]] {
        &self.sorted
    }

    pub fn children(&self, node: usize) -> impl ExactSizeIterator<Item = usize> {
        let span = self.offsets[node] as usize..self.offsets[node + 1] as usize;
        self.sorted[span].iter().map(|arc| arc[1] as usize)
    }

    pub fn parent_count(&self, node: usize) -> usize {
        self.parent_counts[node] as usize
    }

    pub fn degree(&self, node: usize) -> usize {
        self.parent_count(node) + self.children(node).len()
    }

    /// Whether arcs that have one root make a tree.
    pub fn is_tree(&self) -> bool {
        self.sorted.len() < self.node_count()
    }

    pub fn bytes(&self) -> usize {
        self.sorted.bytes() + self.offsets.bytes() + self.parent_counts.bytes()
    }

    /// The least node of some cycle, if there is one.
    pub fn find_cycle(&self, budget: &mut Budget) -> Run<Option<u32>> {
        let (mut waiting, mut ready) = (Buf::from_slice(&self.parent_counts)?, Buf::default());
        (0..waiting.len())
            .filter(|&node| waiting[node] == 0)
            .try_for_each(|node| ready.push(node))?;
        while let Some(node) = ready.pop() {
            for child in self.children(node) {
                budget.spend(2)?;
                waiting[child] -= 1;
                if waiting[child] == 0 {
                    ready.push(child)?;
                }
            }
        }
        let Some(mut node) = waiting.iter().position(|&count| count > 0) else { return Ok(None) };
        // Every node that is left has a parent that is left, so going up ends in a cycle.
        let mut parents = Buf::filled(waiting.len(), 0)?;
        for &[parent, child] in self.sorted.iter().filter(|arc| waiting[arc[0] as usize] > 0) {
            budget.spend(2)?;
            parents[child as usize] = parent;
        }
        let mut least = usize::MAX;
        for step in 0..2 * waiting.len() {
            budget.spend(2)?;
            node = parents[node] as usize;
            least = if step < waiting.len() { node } else { least.min(node) };
        }
        Ok(Some(least as u32))
    }
}
