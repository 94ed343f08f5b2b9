//! Finds automorphisms that move little, as saucy does.
//!
//! Two nodes that differ in one choice go down side by side, and only in the cells where they
//! differ. When none is left, the vertices that stand alone give the mapping and all others stay in
//! place. So the cost is that of the support, whatever the tree's own targets are, and two rows of
//! a model are simply exchanged. There is no backtracking: a failure proves nothing.

use super::mapping::Mapper;
use super::pairing::Pairing;
use super::tree::Tree;
use super::walker::Walker;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::SPARSE_PARTNERS;
use crate::graph::Adjacency;
use crate::refine::{Partition, Until};

#[derive(Default)]
pub(super) struct SparseSearch {
    /// The vertices whose cells differ between the two nodes, which they then do for good.
    differing: Buf<u32>,
    differs: Buf<bool>,
    pairing: Pairing,
    failed_guesses: u32,
    guesses_to_skip: u32,
}

impl SparseSearch {
    pub fn reset(&mut self) {
        (self.failed_guesses, self.guesses_to_skip) = (0, 0);
        self.pairing.reset();
    }

    /// Takes two siblings with equal traces, and leaves them anywhere below. Returns whether the
    /// mapper holds an automorphism from the first to the second.
    pub fn run(
        &mut self,
        tree: &Tree,
        sides: [&mut Walker; 2],
        allowance: u64,
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run<bool> {
        let graph = &tree.graph;
        let ([left, right], until) = (sides, budget.work() + allowance);
        // Where guesses fail they are made ever more rarely.
        let may_guess = self.guesses_to_skip == 0;
        self.guesses_to_skip -= u32::from(!may_guess);
        while let Some(vertex) = self.differing.pop() {
            self.differs[vertex as usize] = false;
        }
        self.differs.ensure(graph.vertex_count())?;
        let mark = left.trail_len_at(left.depth() - 1);
        let mut compared = mark;
        // How many of the differing vertices are known to stand alone on one side, and on both.
        let (mut half_settled, mut settled, mut next_look, mut next_guess) = (0, 0, 0, 0);
        loop {
            let (a, b) = (&left.partition, &right.partition);
            self.compare(a, b, std::mem::replace(&mut compared, a.trail.len()), budget)?;
            let sizes = |vertex: u32| [a.size_at(vertex), b.size_at(vertex)];
            let mut open = self.next_open(&mut half_settled, |v| !sizes(v).contains(&1));
            let count = self.differing.len();
            if open.is_some()
                && may_guess
                && count >= next_guess
                && 2 * count <= graph.vertex_count()
            {
                if self.pairing.guess(tree, [a, b], &self.differing, budget)?
                    && mapper.try_moves(graph, self.pairing.moves.iter().copied(), budget)?
                {
                    (self.failed_guesses, self.guesses_to_skip) = (0, 0);
                    return Ok(true);
                }
                self.failed_guesses += u32::from(next_guess == 0);
                (self.guesses_to_skip, next_guess) =
                    (self.failed_guesses.saturating_sub(2).saturating_pow(2), 2 * count);
            }
            if open.is_none() {
                open = self.next_open(&mut settled, |vertex| sizes(vertex) != [1, 1]);
                if open.is_none() || self.differing.len() >= next_look {
                    if mapper.above_leaf(graph, &a.order, b, mark, budget)? {
                        return Ok(true);
                    }
                    next_look = self.differing.len() + self.differing.len() / 4 + 1;
                }
            }
            let Some(vertex) = open.filter(|_| budget.work() < until) else { return Ok(false) };
            // The smaller cell lies within the part that moves.
            let key = |side: &Partition| (side.size_at(vertex) - 2, side.cell[vertex as usize]);
            let is_left = b.size_at(vertex) == 1 || a.size_at(vertex) > 1 && key(a) < key(b);
            let (own, other) =
                if is_left { (&mut *left, &mut *right) } else { (&mut *right, &mut *left) };
            if !step(graph, vertex, own, other, budget)? {
                return Ok(false);
            }
        }
    }

    fn compare(&mut self, a: &Partition, b: &Partition, from: usize, budget: &mut Budget) -> Run {
        for split in &a.trail[from..] {
            budget.spend(a.len[split.start as usize] as usize)?;
            for &vertex in a.members(split.start).iter().chain(b.members(split.start)) {
                let at = vertex as usize;
                if a.cell[at] != b.cell[at] && !self.differs[at] {
                    self.differing.push(vertex)?;
                    self.differs[at] = true;
                }
            }
        }
        Ok(())
    }

    fn next_open(&self, passed: &mut usize, is_open: impl Fn(u32) -> bool) -> Option<u32> {
        *passed += self.differing[*passed..].iter().take_while(|&&vertex| !is_open(vertex)).count();
        self.differing.get(*passed).copied()
    }
}

/// Individualises `vertex` on one side, and on the other a vertex that has taken its place.
fn step(
    graph: &Adjacency,
    vertex: u32,
    own: &mut Walker,
    other: &mut Walker,
    budget: &mut Budget,
) -> Run<bool> {
    let (here, there) = (&own.partition, &other.partition);
    let cell = here.cell[vertex as usize];
    // Those that have changed places with it come first: they make a cycle of two.
    let back = here.members(there.cell[vertex as usize]);
    let members = there.members(cell);
    let has_come = |&&partner: &&u32| {
        there.cell[partner as usize] == cell && here.cell[partner as usize] != cell
    };
    let exchanged = back.iter().take(members.len());
    let mut partners = [0; SPARSE_PARTNERS];
    let found = exchanged.chain(members).filter(has_come);
    let count = partners.iter_mut().zip(found).map(|(place, &partner)| *place = partner).count();
    let len = members.len();
    budget.spend(len / 2)?;
    own.descend(graph, vertex, Until::Equitable, budget)?;
    for (at, &partner) in partners[..count].iter().enumerate() {
        if !partners[..at].contains(&partner)
            && other.descend(graph, partner, Until::Differs(own.trace()), budget)?
        {
            let (here, there) = (&own.partition, &other.partition);
            let (size, back) = (here.size_at(partner), there.cell[vertex as usize]);
            // The other half is as likely to be chosen next, and would be mapped in another way.
            if (2..=2 * len).contains(&(size as usize)) && here.cell[partner as usize] == back {
                return Ok(own.descend(graph, partner, Until::Equitable, budget)?
                    && other.descend(graph, vertex, Until::Differs(own.trace()), budget)?);
            }
            return Ok(true);
        }
    }
    Ok(false)
}
