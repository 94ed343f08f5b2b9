//! One position in a search tree, and the moves down and up from it.

use super::tree::{Preference, Tree};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::watch;
use crate::graph::Adjacency;
use crate::perm::Solution;
use crate::refine::{Partition, Refiner, Until};
use std::ops::Range;

const NO_ENTRY: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    /// The cell whose vertices are the children.
    Cell {
        start: u32,
        len: u32,
    },
    /// A leaf that the tree's finisher takes.
    HandedOn,
    Discrete,
}

impl Target {
    /// The positions of the children.
    pub fn span(self) -> Range<usize> {
        match self {
            Self::Cell { start, len } => start as usize..(start + len) as usize,
            _ => 0..0,
        }
    }
}

#[derive(Clone, Copy)]
struct Node {
    trail_len: u32,
    /// How many steps of its path chose a twin.
    twins: u32,
    /// The rest is known once the target has been asked for.
    target: Option<Target>,
    agenda_len: u32,
    agenda_head: u32,
}

/// An open cell, the depth at which it was made, and the entry of the cell to take after it.
#[derive(Clone, Copy)]
struct Entry {
    cell: u32,
    age: u32,
    next: u32,
}

#[derive(Default)]
pub(super) struct Walker {
    pub partition: Partition,
    /// The individualised vertices.
    pub path: Buf<u32>,
    refiner: Refiner,
    nodes: Buf<Node>,
    /// Linked lists of cells, the youngest first, whose tails the nodes of the path share.
    agenda: Buf<Entry>,
    /// The cells that the last step made, each below its key.
    fresh: Buf<(u64, u32)>,
    /// For each cell, 0 or the neighbours in it of the vertex under study.
    counts: Buf<u32>,
}

impl Walker {
    pub fn start(&mut self, tree: &Tree) -> Run {
        debug_assert!(tree.root.looks_equitable(&tree.graph));
        self.partition.copy_from(tree.root)?;
        self.refiner.reset(tree.graph.vertex_count(), tree.style)?;
        self.path.clear();
        self.agenda.clear();
        self.counts.clear();
        self.nodes.clear();
        self.push_node()
    }

    /// Goes to where `other` stands.
    pub fn start_at(&mut self, tree: &Tree, other: &Self) -> Run {
        self.partition.copy_from(&other.partition)?;
        self.partition.trail.copy_from(&other.partition.trail)?;
        self.refiner.reset(tree.graph.vertex_count(), tree.style)?;
        self.path.copy_from(&other.path)?;
        self.agenda.copy_from(&other.agenda)?;
        self.counts.clear();
        self.nodes.copy_from(&other.nodes)
    }

    pub fn depth(&self) -> usize {
        self.path.len()
    }

    /// How many splits the path had made by `depth`.
    pub fn trail_len_at(&self, depth: usize) -> usize {
        self.nodes[depth].trail_len as usize
    }

    /// Whether the step from `depth` split nothing but its own cell, which is then one of twins.
    pub fn chose_twin(&self, depth: usize) -> bool {
        self.nodes[depth + 1].twins > self.nodes[depth].twins
    }

    /// How many steps from `depth` on chose no twin.
    pub fn splitting_steps_from(&self, depth: usize) -> usize {
        self.depth() - depth - (self.nodes[self.depth()].twins - self.nodes[depth].twins) as usize
    }

    /// Whether the vertices at these positions, which are a cell, are twins.
    pub fn are_twins(&mut self, graph: &Adjacency, span: Range<usize>) -> Run<bool> {
        let Self { partition, counts, .. } = self;
        counts.ensure(graph.vertex_count())?;
        let edges = || {
            graph
                .edges(partition.order[span.start])
                .map(|(w, label)| (partition.cell[w as usize] as usize, label))
        };
        // One of them must see all of each cell that it sees, and by one label.
        let size = |cell: usize| partition.len[cell] - u32::from(cell == span.start);
        let mut are_twins = edges().all(|(cell, _)| size(cell) as usize <= edges().len());
        if are_twins {
            edges().for_each(|(cell, _)| counts[cell] += 1);
            are_twins = edges().all(|(cell, _)| counts[cell] == size(cell));
            edges().for_each(|(cell, label)| counts[cell] = label);
            are_twins &= edges().all(|(cell, label)| counts[cell] == label);
            edges().for_each(|(cell, _)| counts[cell] = 0);
        }
        Ok(are_twins)
    }

    /// The trace of the last step that was tried.
    pub fn trace(&self) -> &[u64] {
        &self.refiner.trace
    }

    /// Steps to a child, unless its trace fails `until`. Returns whether it did.
    pub fn descend(
        &mut self,
        graph: &Adjacency,
        vertex: u32,
        until: Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.statistics.nodes += 1;
        let holds =
            self.refiner.individualize(graph, &mut self.partition, vertex, until, budget)?
                && match until {
                    Until::Differs(rival) | Until::Deviates(rival) => self.trace() == rival,
                    Until::Loses(rival) => self.trace() >= rival,
                    _ => true,
                };
        if !holds {
            self.partition.undo(self.trail_len_at(self.depth()))?;
            return Ok(false);
        }
        self.path.push(vertex)?;
        budget.statistics.depth = budget.statistics.depth.max(self.depth() as u64);
        self.push_node().map(|()| true)
    }

    fn push_node(&mut self) -> Run {
        let (trail_len, agenda_len) = (self.partition.trail.len() as u32, self.agenda.len() as u32);
        let after = |parent: &Node| parent.twins + u32::from(trail_len == parent.trail_len + 1);
        let twins = self.nodes.last().map_or(0, after);
        self.nodes.push(Node { trail_len, twins, target: None, agenda_len, agenda_head: NO_ENTRY })
    }

    pub fn retreat(&mut self, depth: usize) -> Run {
        let node = self.nodes[depth];
        self.partition.undo(node.trail_len as usize)?;
        self.agenda.truncate(node.agenda_len as usize);
        self.nodes.truncate(depth + 1);
        self.path.truncate(depth);
        Ok(())
    }

    /// Goes by way of `steps` from the node at `depth` of its path, and returns where it turned.
    pub fn go_to(
        &mut self,
        tree: &mut Tree,
        depth: usize,
        steps: &[u32],
        budget: &mut Budget,
    ) -> Run<usize> {
        let shared = self.path[depth..].iter().zip(steps).take_while(|(a, b)| a == b).count();
        self.retreat(depth + shared)?;
        for &vertex in &steps[shared..] {
            self.find_target(tree, false, budget)?;
            self.descend(&tree.graph, vertex, Until::Equitable, budget)?;
        }
        Ok(depth + shared)
    }

    /// The target of this node. It must have been asked for at each node above.
    pub fn target(&mut self, tree: &mut Tree, budget: &mut Budget) -> Run<Target> {
        self.find_target(tree, true, budget)
    }

    /// The same. A node that is known to have children need not be offered to the finisher again.
    pub fn find_target(
        &mut self,
        tree: &mut Tree,
        may_hand_on: bool,
        budget: &mut Budget,
    ) -> Run<Target> {
        let depth = self.depth();
        if let Some(target) = self.nodes[depth].target {
            return Ok(target);
        }
        debug_assert!(depth == 0 || self.nodes[depth - 1].target.is_some());
        let target = if self.partition.is_discrete() {
            Target::Discrete
        } else if may_hand_on && self.is_handed_on(tree, budget)? {
            Target::HandedOn
        } else {
            let start = if depth < tree.selector.local_from {
                budget.spend(self.partition.cell_count / 2)?;
                let cells = self.partition.cells().filter(|&cell| tree.may_target(cell));
                cells.min_by_key(|&cell| !self.partition.len[cell as usize]).unwrap_or(0)
            } else {
                let head = self.update_agenda(tree, budget)?;
                self.nodes[depth].agenda_head = head;
                self.agenda[head as usize].cell
            };
            Target::Cell { start, len: self.partition.len[start as usize] }
        };
        self.nodes[depth].target = Some(target);
        self.nodes[depth].agenda_len = self.agenda.len() as u32;
        Ok(target)
    }

    pub fn is_handed_on(&mut self, tree: &mut Tree, budget: &mut Budget) -> Run<bool> {
        match &mut tree.finisher {
            Some(finisher)
                if self.path.len() < finisher.reach() && !self.partition.is_discrete() =>
            {
                finisher.accepts(&tree.graph, &mut self.partition, budget)
            }
            _ => Ok(false),
        }
    }

    /// A depth since which no step has split a possible target that is still open.
    pub fn age(&self) -> usize {
        let head = self.nodes[self.depth()].agenda_head;
        self.agenda.get(head as usize).map_or(self.depth(), |entry| entry.age as usize)
    }

    /// Puts the cells that the last step made before those of the parent, and returns the first
    /// entry that is still open.
    fn update_agenda(&mut self, tree: &Tree, budget: &mut Budget) -> Run<u32> {
        let Self { partition, fresh, agenda, counts, .. } = self;
        let (graph, depth) = (&tree.graph, self.path.len());
        let is_open = |cell: &u32| partition.len[*cell as usize] > 1 && tree.may_target(*cell);
        let mut head = NO_ENTRY;
        fresh.clear();
        if depth > tree.selector.local_from {
            let parent = self.nodes[depth - 1];
            head = parent.agenda_head;
            for (index, split) in partition.trail[parent.trail_len as usize..].iter().enumerate() {
                watch::at(index)?;
                for cell in [split.start, split.parent].into_iter().filter(is_open) {
                    fresh.push((0, cell))?;
                }
            }
        } else {
            for (index, cell) in partition.cells().enumerate() {
                watch::at(index)?;
                if is_open(&cell) {
                    fresh.push((0, cell))?;
                }
            }
        }
        if tree.selector.preference == Preference::MostJoined {
            counts.ensure(graph.vertex_count())?;
            sort_by(fresh, budget, Ord::cmp)?;
            fresh.dedup();
        }
        for (key, cell) in fresh.iter_mut() {
            let size = partition.len[*cell as usize];
            *key = match tree.selector.preference {
                Preference::Smallest => size.into(),
                Preference::MostJoined => {
                    let neighbors = graph.neighbors(partition.order[*cell as usize]);
                    budget.spend(2 * neighbors.len())?;
                    u64::from(!partial_joins(neighbors, partition, counts)) << 32 | u64::from(size)
                }
            };
        }
        sort_by(fresh, budget, |a, b| b.cmp(a))?;
        fresh.dedup();
        while head != NO_ENTRY && !is_open(&agenda[head as usize].cell) {
            head = agenda[head as usize].next;
        }
        for &(_, cell) in fresh.iter() {
            agenda.push(Entry { cell, age: depth as u32, next: head })?;
            head = agenda.len() as u32 - 1;
        }
        Ok(head)
    }

    /// At a leaf, writes its order and, if it is wanted, the group that fixes its path.
    pub fn settle(
        &mut self,
        tree: &mut Tree,
        wants_group: bool,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run {
        budget.statistics.leaves += 1;
        if let Some(finisher) = tree.finisher.as_mut().filter(|_| !self.partition.is_discrete()) {
            return finisher.finish(&tree.graph, &self.partition, wants_group, solution, budget);
        }
        solution.chain.clear();
        solution.order.copy_from(&self.partition.order)?;
        budget.spend(solution.order.len() / 8)
    }
}

/// The number of cells that hold some of `neighbors`, and other vertices too.
fn partial_joins(neighbors: &[u32], partition: &Partition, counts: &mut [u32]) -> u32 {
    let cells = || neighbors.iter().map(|&neighbor| partition.cell[neighbor as usize] as usize);
    cells().for_each(|cell| counts[cell] += 1);
    let is_partial =
        |&cell: &usize| (1..partition.len[cell]).contains(&std::mem::take(&mut counts[cell]));
    cells().filter(is_partial).count() as u32
}
