//! Guesses a mapping between two graphs of small degree, without sorting and without a partition.
//!
//! Vertices are hashed by their surroundings. The mapping starts at those whose hash is unique, and
//! grows along the edges wherever the hashes leave one choice. The ties that remain are mostly
//! symmetries, and are broken in any way. Nothing is ever undone, and the caller checks the result.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::graph::Adjacency;

const NONE: u32 = u32::MAX;

/// A graph, and a hash of each vertex that every isomorphism keeps.
#[derive(Clone, Copy)]
pub(crate) struct Hashed<'a> {
    pub graph: &'a Adjacency<'a>,
    pub hashes: &'a [u32],
}

#[derive(Default)]
pub(crate) struct Growth {
    pub image: Buf<u32>,
    /// The vertices that have an image, in the order in which they got it.
    mapped: Buf<u32>,
    /// How many of them have had their neighbours looked at.
    visited: usize,
    is_taken: Buf<bool>,
    /// The vertices with a tie among their neighbours, and whether it is now to be broken.
    ties: Buf<(u32, bool)>,
    /// An open table of the second graph's hashes: a vertex for each, which links to the others.
    table: Buf<u32>,
    links: Buf<u32>,
}

impl Growth {
    /// Returns whether every vertex got an image. The graphs must have equally many.
    pub fn run(&mut self, sides: [Hashed; 2], budget: &mut Budget) -> Run<bool> {
        let ([from, to], n) = (sides.map(|side| side.hashes), sides[0].hashes.len());
        self.image.reset(n, NONE)?;
        self.is_taken.reset(n, false)?;
        self.table.reset((2 * n + 1).next_power_of_two(), NONE)?;
        self.links.resize(n, NONE)?;
        self.mapped.clear();
        self.ties.clear();
        self.visited = 0;
        for (vertex, &hash) in (0..).zip(to) {
            let slot = self.slot(hash, to, budget)?;
            self.links[vertex as usize] = std::mem::replace(&mut self.table[slot], vertex);
        }
        for may_choose in [false, true] {
            for (vertex, &hash) in (0..).zip(from) {
                if self.image[vertex as usize] != NONE {
                    continue;
                }
                let slot = self.slot(hash, to, budget)?;
                let mut target = self.table[slot];
                while target != NONE && self.is_taken[target as usize] {
                    target = self.links[target as usize];
                }
                if target == NONE {
                    return Ok(false);
                }
                self.table[slot] = target;
                if may_choose || self.links[target as usize] == NONE {
                    self.bind(vertex, target)?;
                    if !(self.spread(sides, budget)?
                        && (!may_choose || self.untie(sides, budget)?))
                    {
                        return Ok(false);
                    }
                }
            }
            if !self.untie(sides, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn slot(&self, hash: u32, hashes: &[u32], budget: &mut Budget) -> Run<usize> {
        let mut slot = hash as usize;
        loop {
            budget.spend(1)?;
            slot &= self.table.len() - 1;
            if hashes.get(self.table[slot] as usize).is_none_or(|&held| held == hash) {
                return Ok(slot);
            }
            slot += 1;
        }
    }

    #[inline(always)]
    fn bind(&mut self, vertex: u32, target: u32) -> Run {
        (self.image[vertex as usize], self.is_taken[target as usize]) = (target, true);
        self.mapped.push(vertex)
    }

    /// Maps all that is forced. Returns false at a contradiction.
    fn spread(&mut self, sides: [Hashed; 2], budget: &mut Budget) -> Run<bool> {
        while let Some(&vertex) = self.mapped.get(self.visited) {
            self.visited += 1;
            budget.spend(8)?;
            match self.map_neighbors(sides, vertex, false)? {
                0 => return Ok(false),
                1 => {}
                _ => self.ties.push((vertex, false))?,
            }
        }
        Ok(true)
    }

    /// Looks at each tie again, since growth may have settled it, and breaks it the next time.
    fn untie(&mut self, sides: [Hashed; 2], budget: &mut Budget) -> Run<bool> {
        let mut next = 0;
        while let Some(&(vertex, may_choose)) = self.ties.get(next) {
            next += 1;
            budget.spend(8)?;
            let choices = self.map_neighbors(sides, vertex, may_choose)?;
            if choices == 0 || !self.spread(sides, budget)? {
                return Ok(false);
            }
            if choices > 1 && !may_choose {
                self.ties.push((vertex, true))?;
            }
        }
        self.ties.clear();
        Ok(true)
    }

    /// Maps the neighbours of a mapped vertex. Returns 0 if one has no choice, or else the most choices.
    #[inline(always)]
    fn map_neighbors(&mut self, [a, b]: [Hashed; 2], vertex: u32, may_choose: bool) -> Run<u32> {
        let (others, mut most) = (b.graph.edges(self.image[vertex as usize]), 1);
        for (neighbor, label) in a.graph.edges(vertex) {
            if self.image[neighbor as usize] != NONE {
                continue;
            }
            let (mut choices, mut choice) = (0, NONE);
            for (other, other_label) in others.clone() {
                let fits = (b.hashes[other as usize] == a.hashes[neighbor as usize])
                    & (label == other_label)
                    & !self.is_taken[other as usize];
                (choices, choice) = (choices + u32::from(fits), if fits { other } else { choice });
            }
            match choices {
                0 => return Ok(0),
                2.. if !may_choose => most = most.max(choices),
                _ => self.bind(neighbor, choice)?,
            }
        }
        Ok(most)
    }
}
