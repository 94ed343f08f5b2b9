//! One pattern of each class, by McKay's canonical augmentation.
//!
//! A pattern grows by one vertex from each orbit of its stabiliser. The result is kept only if the
//! new vertex is equivalent to the one that its canonical image puts last. So each class comes from
//! one parent in one way, and nothing needs to be remembered.

use super::images::Images;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{sort, sort_by};
use crate::perm::{Orbits, Structure};

/// The colour of the vertices that a pattern leaves out.
const BLANK: i32 = -1;

#[derive(Default)]
pub(crate) struct Classes {
    vertex_count: usize,
    /// The rank of each colour that was asked for, beside its index. They ascend.
    wanted: Buf<(i32, u32)>,
    /// The colours in the order in which they are given out. The commonest, which may be [`BLANK`],
    /// is not among them: it is what is left.
    colors: Buf<i32>,
    background: i32,
    /// The pattern in hand, and the vertices that it and its parents have yet to try, each after its depth.
    pattern: Buf<u32>,
    pending: Buf<(u32, u32)>,
    is_started: bool,
    sets: (Orbits, Buf<u32>),
    least: Buf<u32>,
    colored: Buf<(i32, u32)>,
}

impl Classes {
    /// Starts on the patterns with these colours, of which there are no more than vertices.
    pub fn new(
        vertex_count: usize,
        colors: impl ExactSizeIterator<Item = i32>,
        budget: &mut Budget,
    ) -> Run<Self> {
        let mut classes = Self { vertex_count, ..Self::default() };
        let wanted = &mut classes.wanted;
        wanted.extend(colors.enumerate().map(|(index, color)| (color, index as u32)))?;
        sort(wanted, budget)?;
        let mut commonest = (vertex_count - wanted.len(), BLANK);
        for (rank, equal) in (0..).zip(wanted.chunk_by_mut(|a, b| a.0 == b.0)) {
            equal.iter_mut().for_each(|entry| entry.0 = rank);
            commonest = if equal.len() > commonest.0 { (equal.len(), rank) } else { commonest };
        }
        classes.background = commonest.1;
        classes
            .colors
            .resize(if commonest.1 == BLANK { 0 } else { vertex_count - wanted.len() }, BLANK)?;
        classes.colors.extend(wanted.iter().map(|entry| entry.0))?;
        classes.colors.retain(|&color| color != commonest.1);
        Ok(classes)
    }

    /// Goes to the next class, which `images` has then just solved. Returns false after the last.
    /// If it is stopped, the next call goes on from there.
    pub fn advance(
        &mut self,
        group: &Structure,
        images: &mut Images,
        budget: &mut Budget,
    ) -> Run<bool> {
        if !self.is_started {
            images.run(group, self.marks(), budget)?;
            self.expand(group, images, budget)?;
            self.is_started = true;
            if self.colors.is_empty() {
                return Ok(true);
            }
        }
        while let Some(&(depth, vertex)) = self.pending.last() {
            self.pattern.truncate(depth as usize);
            self.pattern.push(vertex)?;
            images.run(group, self.marks(), budget)?;
            let own = images.marks[depth as usize];
            let last = images.marks.iter().max_by_key(|mark| (mark.color, mark.image));
            let is_kept = last.is_some_and(|last| last.orbit == own.orbit);
            let index = self.pending.len() - 1;
            if is_kept {
                self.expand(group, images, budget)?;
            }
            self.pending.remove(index);
            if is_kept && self.pattern.len() == self.colors.len() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn marks(&self) -> impl ExactSizeIterator<Item = (u32, i32)> {
        self.pattern.iter().copied().zip(self.colors.iter().copied())
    }

    /// Adds a free vertex of each orbit of the pattern's stabiliser to those that are pending.
    fn expand(&mut self, group: &Structure, images: &mut Images, budget: &mut Budget) -> Run {
        let depth = self.pattern.len();
        if depth == self.colors.len() {
            return Ok(());
        }
        let stabilizer = images.stabilize(group, self.marks(), budget)?;
        stabilizer.write_orbits(
            self.vertex_count,
            usize::MAX,
            &mut self.sets,
            &mut self.least,
            budget,
        )?;
        budget.spend(self.vertex_count)?;
        self.pattern.iter().for_each(|&vertex| self.least[vertex as usize] = u32::MAX);
        self.pending.reserve(self.vertex_count)?;
        let free = (0..self.vertex_count as u32)
            .rev()
            .filter(|&vertex| self.least[vertex as usize] == vertex);
        free.map(|vertex| (depth as u32, vertex)).try_for_each(|child| self.pending.push(child))
    }

    /// Writes a vertex for each colour that was asked for. Those of one colour ascend.
    pub fn write(&mut self, vertices: &mut Buf<u32>, budget: &mut Budget) -> Run {
        let colored = &mut self.colored;
        if self.background == BLANK {
            colored.assign(self.colors.iter().copied().zip(self.pattern.iter().copied()))?;
        } else {
            colored
                .assign((0..self.vertex_count as u32).map(|vertex| (self.background, vertex)))?;
            self.pattern
                .iter()
                .zip(self.colors.iter())
                .for_each(|(&vertex, &color)| colored[vertex as usize].0 = color);
            colored.retain(|entry| entry.0 != BLANK);
        }
        sort_by(colored, budget, Ord::cmp)?;
        vertices.resize(self.wanted.len(), 0)?;
        self.wanted
            .iter()
            .zip(colored.iter())
            .for_each(|(wanted, found)| vertices[wanted.1 as usize] = found.1);
        Ok(())
    }
}
