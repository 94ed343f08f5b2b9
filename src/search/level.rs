//! The children of one node of the first path, while its orbit is being proved.

use super::first_path::FirstPath;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::DRAWN_CHILDREN;
use crate::perm::Orbits;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Level {
    /// The positions of those that are left, in the first path's order. Refinement puts what is near
    /// that path's own child last, and those take an automorphism that moves little.
    pub left: Range<usize>,
    /// The child under test, and the work when that began.
    pub candidate: Option<(u32, u64)>,
    /// The children that were refuted, each with whether it matched the trace.
    pub refuted: Buf<(u32, bool)>,
    /// At the root of an orbit that holds one of those, one more than the level.
    marks: Buf<u32>,
    pub sparse_failures: usize,
    /// Whether a sparse search settled the child under test.
    pub is_sparse: bool,
    /// Whether the last automorphism moved nearly all. Children at random then take the fewest more.
    pub draws_children: bool,
}

impl Level {
    pub fn is_decided(
        &self,
        child: u32,
        first: &FirstPath,
        depth: usize,
        orbits: &mut Orbits,
    ) -> bool {
        orbits.same(child, first.steps[depth].vertex)
            || self.marks.get(orbits.find(child) as usize) == Some(&(depth as u32 + 1))
    }

    /// A child that is not decided.
    pub fn next_child(
        &mut self,
        first: &FirstPath,
        depth: usize,
        orbits: &mut Orbits,
        budget: &mut Budget,
    ) -> Run<Option<u32>> {
        let step = &first.steps[depth];
        if orbits.size(step.vertex) == step.target.span().len() {
            return Ok(None);
        }
        for _ in 0..if self.draws_children && !self.left.is_empty() { DRAWN_CHILDREN } else { 0 } {
            let child = first.cells[self.left.start + budget.random.below(self.left.len())];
            if !self.is_decided(child, first, depth, orbits) {
                return Ok(Some(child));
            }
        }
        while let Some(&child) = first.cells[self.left.clone()].last() {
            if !self.is_decided(child, first, depth, orbits) {
                return Ok(Some(child));
            }
            budget.spend(1)?;
            self.left.end -= 1;
        }
        Ok(None)
    }

    pub fn refute(&mut self, child: u32, matched: bool, depth: usize, orbits: &mut Orbits) -> Run {
        let root = orbits.find(child) as usize;
        self.marks.ensure(root + 1)?;
        self.marks[root] = depth as u32 + 1;
        self.refuted.push((child, matched))
    }

    /// Marks the roots again, after orbits have joined.
    pub fn mark_refuted(&mut self, depth: usize, orbits: &mut Orbits, budget: &mut Budget) -> Run {
        for root in self.refuted.iter().map(|refuted| orbits.find(refuted.0) as usize) {
            self.marks.ensure(root + 1)?;
            self.marks[root] = depth as u32 + 1;
        }
        budget.spend(self.refuted.len())
    }

    /// Forgets the refuted orbits, and returns how many children in them matched the trace.
    pub fn close(&mut self, orbits: &mut Orbits) -> u32 {
        let mut impostors = 0;
        for &(child, matched) in self.refuted.iter() {
            if std::mem::take(&mut self.marks[orbits.find(child) as usize]) != 0 && matched {
                impostors += orbits.size(child) as u32;
            }
        }
        impostors
    }

    /// Forgets an interrupted search.
    pub fn clear(&mut self) {
        self.marks.clear();
        (self.candidate, self.draws_children) = (None, false);
    }
}
