//! The root of a piece's search trees, which is *defined* as split by the first invariants that
//! split its largest cell. The cheap ones run at once. The costly ones run only when they are
//! needed, and then once for each known orbit, so not at all on a cell that is one.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::{CHEAP_INVARIANT_PASSES, INVARIANT_SPLITS};
use crate::graph::Adjacency;
use crate::perm::{Move, Orbits};
use crate::refine::invariant::{Invariant, Invariants, candidates};
use crate::refine::{Partition, Refiner, Style};

#[derive(Default)]
pub(super) struct Root {
    pub partition: Partition,
    /// Empty, or for each position whether the other vertices determine it.
    pub determined: Buf<bool>,
    refiner: Refiner,
    /// Whether the costly invariants have had their turn.
    pub is_final: bool,
    invariants: Invariants,
    /// Empty until an automorphism is known.
    orbits: Orbits,
    has_orbits: bool,
    representatives: Buf<u32>,
}

fn is_cheap(graph: &Adjacency, cost: usize, cell_size: usize) -> bool {
    cost.saturating_mul(cell_size) <= CHEAP_INVARIANT_PASSES * graph.size()
}

impl Root {
    pub fn start(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        sharpens: bool,
        budget: &mut Budget,
    ) -> Run {
        self.partition.copy_from(partition)?;
        self.determined.clear();
        (self.is_final, self.has_orbits) = (!sharpens, false);
        if !sharpens {
            return Ok(());
        }
        self.refiner.reset(graph.vertex_count(), Style::Fast)?;
        'again: for _ in 0..INVARIANT_SPLITS {
            let cell = self.partition.largest_cell(graph.real_count);
            let size = self.partition.members(cell).len();
            for candidate in candidates(graph, size).take_while(|c| is_cheap(graph, c.1, size)) {
                if self.split(graph, cell, candidate, budget)? {
                    continue 'again;
                }
            }
            break;
        }
        Ok(())
    }

    pub fn learn(&mut self, moves: &[Move], budget: &mut Budget) -> Run {
        if !std::mem::replace(&mut self.has_orbits, true) {
            self.orbits.reset(self.partition.vertex_count())?;
        }
        self.orbits.absorb(moves.iter().copied());
        budget.spend(moves.len())
    }

    fn costly(
        &self,
        graph: &Adjacency,
    ) -> (u32, impl Iterator<Item = (usize, (Invariant, usize))> + use<>) {
        let cell = self.partition.largest_cell(graph.real_count);
        let size = self.partition.members(cell).len();
        let cheap = candidates(graph, size).take_while(|c| is_cheap(graph, c.1, size)).count();
        (cell, candidates(graph, size).enumerate().skip(cheap))
    }

    /// Whether the cell that [`Self::finish`] would study lies in an orbit of this size.
    pub fn is_one_orbit(&self, graph: &Adjacency, point: u32, orbit_size: u32) -> bool {
        let cell = self.partition.largest_cell(graph.real_count);
        self.partition.cell[point as usize] == cell
            && self.partition.len[cell as usize] == orbit_size
    }

    /// About the work of [`Self::finish`], with the orbits that are known.
    pub fn cost(&mut self, graph: &Adjacency) -> Run<u64> {
        let (cell, costly) = self.costly(graph);
        let (count, size) = (self.list_orbits(cell)? as u64, self.partition.members(cell).len());
        Ok(costly
            .map(|(_, (invariant, cost))| invariant.cost_of_some(cost, count, size))
            .fold(0, u64::saturating_add))
    }

    /// Applies the costly invariants. Returns whether they split anything.
    pub fn finish(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
        let before = self.partition.cell_count;
        // The last cell that an invariant split, and how many are of no more use within it.
        let (mut studied, mut spent) = (0..0, 0);
        'again: for _ in 0..if self.is_final { 0 } else { INVARIANT_SPLITS } {
            let (cell, costly) = self.costly(graph);
            let span = self.partition.span(cell);
            let skipped = if studied.contains(&span.start) { spent } else { 0 };
            for (index, candidate) in costly.filter(|costly| costly.0 >= skipped) {
                if self.split(graph, cell, candidate, budget)? {
                    (studied, spent) = (span, index + 1);
                    continue 'again;
                }
            }
            break;
        }
        self.is_final = true;
        Ok(self.partition.cell_count > before)
    }

    fn list_orbits(&mut self, cell: u32) -> Run<usize> {
        self.representatives.copy_from(self.partition.members(cell))?;
        if self.has_orbits {
            self.representatives.retain(|&vertex| self.orbits.find(vertex) == vertex);
        }
        Ok(self.representatives.len())
    }

    fn split(
        &mut self,
        graph: &Adjacency,
        cell: u32,
        candidate: (Invariant, usize),
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.list_orbits(cell)? == 1 {
            return Ok(false);
        }
        let Self { partition, invariants, orbits, .. } = self;
        invariants.evaluate(graph, candidate, &self.representatives, budget)?;
        for &vertex in partition.members(cell).iter().filter(|_| self.has_orbits) {
            invariants.values[vertex as usize] = invariants.values[orbits.find(vertex) as usize];
        }
        invariants.split(graph, partition, cell, &mut self.refiner, budget)
    }
}
