//! Finds what hangs on cut vertices.
//!
//! The blocks of a connected graph form a tree, which every automorphism keeps. Peeling all its
//! leaves at once, round after round, depends on no vertex number and ends at its centre. A block
//! that is peeled can be solved with its last cut vertex fixed, and becomes part of that vertex's
//! colour. Only real vertices count as cut vertices, so that none hides behind a stereo element.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::watch;
use crate::graph::Adjacency;

/// A vertex on the depth-first path, its next entry, and the earliest vertex that its subtree sees.
#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    entry: u32,
    low: u32,
}

#[derive(Default)]
pub(crate) struct Blocks {
    /// Whether the last search met a cycle of odd length.
    pub has_odd_cycle: bool,
    /// The vertices of each block.
    members: Lists<u32>,
    /// For each vertex, how many blocks that hold it are left, and the XOR of their numbers.
    holders: Buf<(u32, u32)>,
    /// For each block, how many of its vertices still lie in another.
    cut_counts: Buf<u32>,
    leaves: Buf<u32>,
    /// For each vertex 0, or its place in the search above the parity of its depth.
    numbers: Buf<u32>,
    path: Buf<Visit>,
    unplaced: Buf<u32>,
}

impl Blocks {
    /// Returns whether a connected graph has several blocks. `start` is a real vertex.
    pub fn find(&mut self, graph: &Adjacency, start: u32, budget: &mut Budget) -> Run<bool> {
        self.search(graph, start, budget)?;
        if self.members.len() < 2 {
            return Ok(false);
        }
        self.holders.reset(graph.vertex_count(), (0, 0))?;
        for (block, members) in (0..).zip(self.members.iter()) {
            budget.spend(2 * members.len())?;
            for &vertex in members {
                let holder = &mut self.holders[vertex as usize];
                *holder = (holder.0 + 1, holder.1 ^ block);
            }
        }
        let is_cut = |vertex: &&u32| self.holders[**vertex as usize].0 > 1;
        self.cut_counts
            .assign(self.members.iter().map(|own| own.iter().filter(is_cut).count() as u32))?;
        self.leaves.identity(self.members.len())?;
        Ok(true)
    }

    /// Hopcroft and Tarjan's search, with its stack in a buffer.
    fn search(&mut self, graph: &Adjacency, start: u32, budget: &mut Budget) -> Run {
        let Self { members, numbers, path, unplaced, .. } = self;
        members.clear();
        path.clear();
        unplaced.clear();
        numbers.reset(graph.vertex_count(), 0)?;
        numbers[start as usize] = 2;
        let mut has_odd_cycle = false;
        let (mut count, mut own) =
            (1, Visit { vertex: start, entry: graph.offsets[start as usize], low: 2 });
        loop {
            let row = &graph.targets[own.entry as usize..graph.span(own.vertex).end];
            let parity = numbers[own.vertex as usize] & 1;
            let fresh = row.iter().position(|&neighbor| {
                let number = numbers[neighbor as usize];
                own.low = own.low.min(number.wrapping_sub(1).saturating_add(1));
                has_odd_cycle |= (number != 0) & (number & 1 == parity);
                number == 0
            });
            budget.spend(fresh.unwrap_or(row.len()) + 2)?;
            if let Some(at) = fresh {
                path.push(Visit { entry: own.entry + at as u32 + 1, ..own })?;
                count += 1;
                own = Visit {
                    vertex: row[at],
                    entry: graph.offsets[row[at] as usize],
                    low: 2 * count + (parity ^ 1),
                };
                numbers[own.vertex as usize] = own.low;
                unplaced.push(own.vertex)?;
                continue;
            }
            let Some(parent) = path.pop() else {
                self.has_odd_cycle = has_odd_cycle;
                return Ok(());
            };
            if own.low >= numbers[parent.vertex as usize]
                && (parent.vertex as usize) < graph.real_count
            {
                while let Some(vertex) = unplaced.pop() {
                    watch::at(unplaced.len())?;
                    members.add(vertex)?;
                    if vertex == own.vertex {
                        break;
                    }
                }
                members.add(parent.vertex)?;
                members.close()?;
            }
            own = Visit { low: parent.low.min(own.low), ..parent };
        }
    }

    /// Peels one round. Writes each leaf as its cut vertex and then its other vertices.
    pub fn peel(&mut self, peeled: &mut Lists<u32>, budget: &mut Budget) -> Run {
        let Self { members, holders, cut_counts, leaves, unplaced: next, .. } = self;
        peeled.clear();
        leaves.retain(|&block| cut_counts[block as usize] == 1);
        for own in leaves.iter().map(|&block| members.get(block as usize)) {
            budget.spend(2 * own.len())?;
            for is_cut in [true, false] {
                let mut chosen =
                    own.iter().filter(|&&vertex| (holders[vertex as usize].0 > 1) == is_cut);
                chosen.try_for_each(|&vertex| peeled.add(vertex))?;
            }
            peeled.close()?;
        }
        next.clear();
        for (&block, own) in leaves.iter().zip(peeled.iter()) {
            let holder = &mut holders[own[0] as usize];
            *holder = (holder.0 - 1, holder.1 ^ block);
            if holder.0 == 1 {
                cut_counts[holder.1 as usize] -= 1;
                if cut_counts[holder.1 as usize] == 1 {
                    next.push(holder.1)?;
                }
            }
        }
        leaves.copy_from(next)?;
        Ok(())
    }
}
