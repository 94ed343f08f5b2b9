//! Kekulé forms, as perfect matchings.
//!
//! A greedy pass pairs nearly all atoms. Each that is left starts Edmonds's search for a path that
//! alternates between unpaired and paired bonds, in which an odd ring shrinks to its base. A search
//! touches only what it reaches, so a protein costs no more than its rings do.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Visit {
    /// The vertex before this one, on a path that arrives by an unpaired edge.
    from: u32,
    /// Leads to the base of the odd ring that this vertex has shrunk into.
    base: u32,
    /// Whether a path arrives by a paired edge.
    is_outer: bool,
    stamp: u32,
}

const UNSEEN: Visit = Visit { from: NONE, base: NONE, is_outer: false, stamp: 0 };

/// Disjoint pairs of adjacent vertices.
#[derive(Debug, Default)]
pub(crate) struct Matching {
    mates: Buf<u32>,
    visits: Buf<Visit>,
    /// The outer vertices of a search, in the order found.
    queue: Buf<u32>,
    stamp: u32,
}

impl Matching {
    pub fn bytes(&self) -> usize {
        self.mates.bytes() + self.visits.bytes() + self.queue.bytes()
    }

    pub fn reset(&mut self, vertex_count: usize) -> Run {
        self.visits.clear();
        self.mates.reset(vertex_count, NONE)
    }

    pub fn mate(&self, vertex: u32) -> Option<u32> {
        Some(self.mates[vertex as usize]).filter(|&mate| mate != NONE)
    }

    pub fn pair(&mut self, u: u32, v: u32) {
        (self.mates[u as usize], self.mates[v as usize]) = (v, u);
    }

    /// Leaves a paired vertex and its mate single.
    pub fn part(&mut self, vertex: u32) {
        let mate = std::mem::replace(&mut self.mates[vertex as usize], NONE);
        self.mates[mate as usize] = NONE;
    }

    /// Pairs `root` too, by changing the pairs along one path. Returns false if there is none.
    pub fn augment<I: Iterator<Item = u32>>(
        &mut self,
        root: u32,
        neighbors: impl Fn(u32) -> I,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.visits.resize(self.mates.len(), UNSEEN)?;
        self.queue.clear();
        self.stamp = 0;
        let end = self.search(root, neighbors, budget)?;
        let mut next = end.unwrap_or(NONE);
        while next != NONE {
            let (vertex, from) = (next, self.visits[next as usize].from);
            next = self.mates[from as usize];
            self.pair(vertex, from);
        }
        // Every vertex that was reached is outer, or the mate of one that is.
        for &vertex in self.queue.iter() {
            self.visits[vertex as usize] = UNSEEN;
            if let Some(mate) = self.mate(vertex) {
                self.visits[mate as usize] = UNSEEN;
            }
        }
        Ok(end.is_some())
    }

    /// The unpaired vertex at the end of a path from `root`.
    fn search<I: Iterator<Item = u32>>(
        &mut self,
        root: u32,
        neighbors: impl Fn(u32) -> I,
        budget: &mut Budget,
    ) -> Run<Option<u32>> {
        self.make_outer(root)?;
        let mut done = 0;
        while let Some(&u) = self.queue.get(done) {
            done += 1;
            for v in neighbors(u) {
                budget.spend(4)?;
                if self.visits[v as usize].is_outer {
                    if self.base(u) != self.base(v) {
                        let base = self.common_base(u, v, budget)?;
                        self.shrink(u, v, base)?;
                        self.shrink(v, u, base)?;
                    }
                } else if self.visits[v as usize].from == NONE {
                    self.visits[v as usize].from = u;
                    match self.mate(v) {
                        Some(mate) => self.make_outer(mate)?,
                        None => return Ok(Some(v)),
                    }
                }
            }
        }
        Ok(None)
    }

    fn make_outer(&mut self, vertex: u32) -> Run {
        match std::mem::replace(&mut self.visits[vertex as usize].is_outer, true) {
            true => Ok(()),
            false => self.queue.push(vertex),
        }
    }

    fn base(&mut self, mut vertex: u32) -> u32 {
        let mut base = vertex;
        while self.visits[base as usize].base != NONE {
            base = self.visits[base as usize].base;
        }
        while vertex != base {
            vertex = std::mem::replace(&mut self.visits[vertex as usize].base, base);
        }
        base
    }

    /// Where the paths to two outer vertices part. The two climb in turn.
    fn common_base(&mut self, mut u: u32, mut v: u32, budget: &mut Budget) -> Run<u32> {
        self.stamp += 1;
        loop {
            budget.spend(2)?;
            if u != NONE {
                u = self.base(u);
                if std::mem::replace(&mut self.visits[u as usize].stamp, self.stamp) == self.stamp {
                    return Ok(u);
                }
                u = self.mate(u).map_or(NONE, |mate| self.visits[mate as usize].from);
            }
            (u, v) = (v, u);
        }
    }

    /// Shrinks the side of an odd ring from `vertex` up to `base`. `across` is on the other side.
    fn shrink(&mut self, mut vertex: u32, mut across: u32, base: u32) -> Run {
        while self.base(vertex) != base {
            self.visits[vertex as usize].from = across;
            across = self.mates[vertex as usize];
            self.make_outer(across)?;
            for member in [vertex, across] {
                if self.visits[member as usize].base == NONE {
                    self.visits[member as usize].base = base;
                }
            }
            vertex = self.visits[across as usize].from;
        }
        Ok(())
    }
}
