//! Orbits as disjoint sets.

use super::permutation::Move;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;

#[derive(Default)]
pub(crate) struct Orbits {
    /// For each vertex its parent, or at a root the negated size of the orbit.
    links: Buf<i32>,
}

impl Orbits {
    /// Makes each of `n` vertices an orbit.
    pub fn reset(&mut self, n: usize) -> Run {
        self.links.reset(n, -1)
    }

    /// Makes each of `vertices` an orbit, and leaves the others undefined.
    pub fn reset_only(&mut self, n: usize, vertices: &[u32]) -> Run {
        self.links.ensure(n)?;
        vertices.iter().for_each(|&vertex| self.links[vertex as usize] = -1);
        Ok(())
    }

    #[inline]
    pub fn find(&mut self, mut vertex: u32) -> u32 {
        let links = &mut *self.links;
        while let Ok(parent) = u32::try_from(links[vertex as usize]) {
            if links[parent as usize] >= 0 {
                links[vertex as usize] = links[parent as usize];
            }
            vertex = parent;
        }
        vertex
    }

    #[inline]
    pub fn same(&mut self, a: u32, b: u32) -> bool {
        self.find(a) == self.find(b)
    }

    #[inline]
    pub fn size(&mut self, vertex: u32) -> usize {
        let root = self.find(vertex);
        self.links[root as usize].unsigned_abs() as usize
    }

    /// Returns whether the orbits were different.
    #[inline]
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        // Most joins come when both already hang from one root.
        let parent = self.links[a as usize];
        if parent >= 0 && parent == self.links[b as usize] {
            return false;
        }
        let (a, b) = (self.find(a) as usize, self.find(b) as usize);
        if a != b {
            let (large, small) = if self.links[a] <= self.links[b] { (a, b) } else { (b, a) };
            self.links[large] += self.links[small];
            self.links[small] = large as i32;
        }
        a != b
    }

    /// Joins each vertex to its image, and returns whether any orbit grew.
    #[inline]
    pub fn absorb(&mut self, moves: impl IntoIterator<Item = Move>) -> bool {
        moves.into_iter().fold(false, |grew, [from, to]| self.join(from, to) | grew)
    }

    /// The same, for a permutation that may move millions.
    pub fn absorb_in_steps(&mut self, moves: &[Move]) -> Run<bool> {
        let mut grew = false;
        watch::each(moves, |&[from, to]| grew |= self.join(from, to)).map(|()| grew)
    }

    /// Writes the least vertex of each vertex's orbit, counted from `base`.
    pub fn write_least(&mut self, base: u32, least: &mut Buf<u32>) -> Run {
        least.reset(self.links.len(), u32::MAX)?;
        for vertex in 0..self.links.len() {
            let root = self.find(vertex as u32) as usize;
            least[root] = least[root].min(vertex as u32 + base);
            least[vertex] = least[root];
        }
        Ok(())
    }
}
