//! The automorphisms found so far, and which children they make needless.
//!
//! The *anchor* is the node above which the search has settled. Each node on the path below it has
//! a [`Frame`], with its children and with some of the automorphisms that fix its path.

use super::mapping::Mapper;
use super::policy::Finisher;
use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{self, Buf, Lists};
use crate::base::table::IndexTable;
use crate::graph::Adjacency;
use crate::perm::{Chain, Generators, Move, Orbits, Sample, Sampler, moves_of};
use std::ops::Range;

/// The most words that stored leaves take.
const LEAF_WORDS: usize = 1 << 24;

/// A child, and the stored paths that pass through it.
#[derive(Clone)]
pub(super) struct Child {
    pub vertex: u32,
    pub paths: Range<usize>,
}

#[derive(Default)]
pub(super) struct Frame {
    pub children: Buf<Child>,
    /// How many of them have been visited or passed over.
    pub next: usize,
    /// Indices of the generators that fix the path.
    fixing: Buf<u32>,
    sample: Sample,
    /// Whether any automorphism is known here. The rest means nothing otherwise.
    has_group: bool,
    orbits: Orbits,
    /// At the root of each orbit of the target cell, whether one of its children was visited.
    visited: Buf<bool>,
}

impl Frame {
    pub fn is_needless(&mut self, vertex: u32) -> bool {
        self.has_group && self.visited[self.orbits.find(vertex) as usize]
    }

    /// The next child that is not equivalent to an earlier one.
    pub fn next_child(&mut self) -> Option<Child> {
        while let Some(child) = self.children.get(self.next).cloned() {
            self.next += 1;
            if !self.has_group || !self.visit(child.vertex) {
                return Some(child);
            }
        }
        None
    }

    /// Returns whether the orbit had been visited.
    fn visit(&mut self, vertex: u32) -> bool {
        std::mem::replace(&mut self.visited[self.orbits.find(vertex) as usize], true)
    }

    /// A vertex that stands for the known orbit of a child.
    pub fn representative(&mut self, vertex: u32) -> u32 {
        if self.has_group { self.orbits.find(vertex) } else { vertex }
    }

    pub fn orbit_size(&mut self, vertex: u32) -> usize {
        if self.has_group { self.orbits.size(vertex) } else { 1 }
    }
}

#[derive(Default)]
pub(super) struct Symmetry {
    /// With the sample of the first frame, they generate all that is known at the anchor.
    pub generators: Generators,
    pub frames: Buf<Frame>,
    sampler: Sampler,
    leaves: Lists<u32>,
    table: IndexTable,
    spare: Generators,
}

impl Symmetry {
    pub fn reset(&mut self, n: usize) -> Run {
        self.generators.clear();
        self.forget_leaves();
        self.frames.ensure(2)?;
        self.frames[0].sample.reset(n);
        Ok(())
    }

    pub fn forget_leaves(&mut self) {
        self.leaves.clear();
        self.table.clear();
    }

    pub fn add(&mut self, moves: &[Move], budget: &mut Budget) -> Run {
        self.generators.push(moves)?;
        self.frames[0].sample.stir_in(moves, &mut self.sampler, budget)
    }

    /// Adds the automorphism to an equivalent stored leaf, or else stores this one. Returns which.
    pub fn offer_leaf(
        &mut self,
        graph: &Adjacency,
        (hash, order): (u64, &[u32]),
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run<bool> {
        let mut found = false;
        for stored in self.table.candidates(hash).take(4) {
            found =
                found || mapper.between_leaves(graph, self.leaves.get(stored), order, budget)?;
        }
        if found {
            if !mapper.moves.is_empty() {
                self.add(&mapper.moves, budget)?;
            }
            return Ok(!mapper.moves.is_empty());
        }
        if self.leaves.len() < 4 || self.leaves.total() < memory::cache_words(LEAF_WORDS) {
            self.table.insert(hash, self.leaves.len())?;
            self.leaves.push(order)?;
        }
        Ok(false)
    }

    /// Brings the orbits of the frame `level` below the anchor up to date, after those above it.
    /// Returns whether its current child is now equivalent to an earlier one.
    pub fn update<F: Finisher>(
        &mut self,
        walker: &Walker<F>,
        anchor: usize,
        level: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (above, below) = self.frames.split_at_mut(level);
        let frame = &mut below[0];
        if let Some(parent) = above.last_mut() {
            let vertex = walker.path[anchor + level - 1];
            parent.sample.stabilize(vertex, &mut frame.sample, &mut self.sampler, budget)?;
            frame.fixing.clear();
            for &index in parent.fixing.iter() {
                budget.spend(self.generators.get(index as usize).len() / 4)?;
                if fixes(self.generators.get(index as usize), vertex) {
                    frame.fixing.push(index)?;
                }
            }
        } else {
            frame.fixing.identity(self.generators.len())?;
        }
        frame.has_group = !frame.fixing.is_empty() || frame.sample.iter().len() > 0;
        if !frame.has_group {
            return Ok(false);
        }
        let (partition, span) = (&walker.partition, walker.cell_at(anchor + level));
        let cell = &partition.order[span.clone()];
        frame.orbits.reset_only(partition.vertex_count(), cell)?;
        let mut missing = cell.len() - 1;
        for image in frame.sample.iter() {
            if missing > 0 {
                budget.spend(2 * cell.len())?;
                missing -=
                    cell.iter().filter(|&&v| frame.orbits.join(v, image[v as usize])).count();
            }
        }
        for moves in frame.fixing.iter().map(|&index| self.generators.get(index as usize)) {
            if missing > 0 {
                budget.spend(moves.len())?;
                let inside = moves
                    .iter()
                    .filter(|step| span.contains(&(partition.position[step[0] as usize] as usize)));
                missing -= inside.filter(|step| frame.orbits.join(step[0], step[1])).count();
            }
        }
        frame.visited.ensure(partition.vertex_count())?;
        cell.iter().for_each(|&vertex| frame.visited[vertex as usize] = false);
        Ok((0..frame.next).fold(false, |_, at| frame.visit(frame.children[at].vertex)))
    }

    /// Adds the orbit of the anchor's child `vertex` to `chain`, with generators for it.
    pub fn commit(&mut self, vertex: u32, n: usize, chain: &mut Chain, budget: &mut Budget) -> Run {
        let [frame, next, ..] = &mut *self.frames else { return Ok(()) };
        let (size, orbits) = (frame.orbit_size(vertex), &mut next.orbits);
        chain.push_level(vertex, size)?;
        orbits.reset(n)?;
        for image in frame.sample.iter() {
            budget.spend(n)?;
            if orbits.size(vertex) < size && orbits.absorb(moves_of(image)) {
                chain.generators.push_moves(moves_of(image))?;
            }
        }
        for moves in self.generators.iter() {
            budget.spend(moves.len())?;
            if orbits.size(vertex) < size && orbits.absorb(moves.iter().copied()) {
                chain.generators.push(moves)?;
            }
        }
        Ok(())
    }

    /// Moves the anchor to its child `vertex`.
    pub fn advance(&mut self, vertex: u32, budget: &mut Budget) -> Run {
        let [frame, next, ..] = &mut *self.frames else { return Ok(()) };
        frame.sample.stabilize(vertex, &mut next.sample, &mut self.sampler, budget)?;
        std::mem::swap(&mut frame.sample, &mut next.sample);
        self.spare.clear();
        for moves in self.generators.iter() {
            budget.spend(moves.len() / 4)?;
            if fixes(moves, vertex) {
                self.spare.push(moves)?;
            }
        }
        std::mem::swap(&mut self.generators, &mut self.spare);
        self.forget_leaves();
        Ok(())
    }
}

fn fixes(moves: &[Move], vertex: u32) -> bool {
    moves.iter().all(|step| step[0] != vertex)
}
