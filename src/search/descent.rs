//! The first path, and the proof from its leaf upwards that each target cell is one orbit.
//!
//! Where that holds at every level, all leaves are equivalent and the search is over. The proof
//! costs about as much as the supports of the automorphisms, so trees, twins and repeated
//! fragments take near-linear time.

use super::mapping::Mapper;
use super::policy::{Finisher, Job};
use super::walker::{Target, Walker};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::perm::{Generators, Orbits, Solution};
use crate::refine::{Style, Until};
use std::ops::Range;

/// What is known of the target cell at one depth of the path.
#[derive(Clone, Default)]
pub(super) struct Step {
    /// The size of the cell if it is proved to be one orbit, and otherwise 0.
    pub orbit_size: usize,
    /// The automorphisms that were found at this depth.
    pub generators: Range<usize>,
}

/// Depths are counted from the root, and what is kept for those above the start means nothing.
#[derive(Default)]
pub(super) struct Descent {
    pub path: Buf<u32>,
    pub traces: Lists<u64>,
    pub steps: Buf<Step>,
    pub generators: Generators,
    pub leaf: Solution,
    /// The work of going down once.
    pub work: u64,
    /// The order of the partition at the leaf, before any finisher.
    cells: Buf<u32>,
    parents: Buf<u32>,
    orbits: Orbits,
    other: Solution,
}

impl Descent {
    /// Goes from where the walker stands to a leaf, by way of `hint`.
    pub fn go_down<F: Finisher>(
        &mut self,
        job: &Job,
        walker: &mut Walker<F>,
        hint: &[u32],
        budget: &mut Budget,
    ) -> Run {
        let (start, work) = (walker.depth(), budget.work());
        self.generators.clear();
        self.steps.clear();
        self.leaf.chain.clear();
        self.traces.clear();
        (0..start).try_for_each(|_| self.traces.close())?;
        while let Some(&last) = walker.children().last() {
            let vertex = hint.get(walker.depth() - start).copied().unwrap_or(last);
            walker.descend(job, vertex, Until::Equitable, budget)?;
            self.traces.push(walker.trace())?;
        }
        self.path.copy_from(&walker.path)?;
        self.steps.ensure(walker.depth())?;
        self.cells.copy_from(&walker.partition.order)?;
        walker.settle(job, (&mut self.leaf, true), budget)?;
        self.work = budget.work() - work;
        Ok(())
    }

    /// Proves as many levels as comes cheaply, from the leaf up to depth `start`.
    pub fn certify<F: Finisher>(
        &mut self,
        job: &Job,
        walker: &mut Walker<F>,
        start: usize,
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run {
        let n = job.graph.vertex_count();
        self.orbits.reset(n)?;
        for moves in self.leaf.chain.generators.iter() {
            budget.spend(moves.len())?;
            self.orbits.absorb(moves.iter().copied());
        }
        let mut wide = 0;
        for depth in (start..self.path.len()).rev() {
            let (first, work) = (self.generators.len(), budget.work());
            let proved = self.swap_pairs(walker, depth)?
                || self.prove_level(job, walker, depth, mapper, budget)?;
            let orbit_size = if proved { walker.children().len() } else { 0 };
            self.steps[depth] = Step { orbit_size, generators: first..self.generators.len() };
            budget.allow_generators(self.generators.len())?;
            // Where automorphisms move most vertices, a few random ones prove every level at once.
            wide += usize::from(4 * (budget.work() - work) > self.work && n > 100);
            if job.policy.style == Style::Fast && (!proved || wide >= 2 && depth >= start + 3) {
                break;
            }
        }
        Ok(())
    }

    /// Steps up to `depth`, with an implicit automorphism if the step down only split pairs. Their
    /// edges to other cells are complete or absent, or those had split too; and between two pairs
    /// of an equitable partition, swapping both keeps every edge and its label.
    fn swap_pairs<F: Finisher>(&mut self, walker: &mut Walker<F>, depth: usize) -> Run<bool> {
        self.parents.clear();
        if walker.cell_at(depth).len() == 2 {
            let splits = &walker.partition.trail[walker.trail_len_at(depth)..];
            self.parents.extend(splits.iter().map(|split| split.parent))?;
        }
        walker.retreat(depth);
        let partition = &walker.partition;
        let is_pair = |&cell: &u32| {
            partition.cell[partition.order[cell as usize] as usize] == cell
                && partition.len[cell as usize] == 2
        };
        if self.parents.is_empty() || !self.parents.iter().all(is_pair) {
            return Ok(false);
        }
        for &cell in self.parents.iter() {
            let [a, b] = [cell, cell + 1].map(|at| partition.order[at as usize]);
            self.generators.add([a, b])?;
            self.generators.add([b, a])?;
            self.orbits.join(a, b);
        }
        self.generators.close()?;
        Ok(true)
    }

    fn prove_level<F: Finisher>(
        &mut self,
        job: &Job,
        walker: &mut Walker<F>,
        depth: usize,
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (cell, vertex) = (walker.cell_at(depth), self.path[depth]);
        for at in cell.clone().rev() {
            if self.orbits.size(vertex) == cell.len() {
                break;
            }
            budget.spend(1)?;
            if !self.orbits.same(vertex, self.cells[at]) {
                let found = self.follow(job, walker, self.cells[at], mapper, budget)?;
                walker.retreat(depth);
                if !found {
                    return Ok(false);
                }
                self.orbits.absorb(mapper.moves.iter().copied());
                self.generators.push(&mapper.moves)?;
            }
        }
        Ok(true)
    }

    /// Goes down from `vertex` as the first path went, until an automorphism shows or a trace
    /// differs. It looks for one each time the number of splits has doubled.
    fn follow<F: Finisher>(
        &mut self,
        job: &Job,
        walker: &mut Walker<F>,
        mut vertex: u32,
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (mark, mut next_look) = (walker.partition.trail.len(), 0);
        loop {
            if !walker.descend(
                job,
                vertex,
                Until::Differs(self.traces.get(walker.depth())),
                budget,
            )? {
                return Ok(false);
            }
            let (splits, target) = (walker.partition.trail.len() - mark, walker.target());
            if splits >= next_look || !matches!(target, Target::Cell { .. }) {
                if mapper.above_leaf(&job.graph, &self.cells, &walker.partition, mark, budget)? {
                    return Ok(true);
                }
                next_look = 2 * splits;
            }
            match target {
                Target::Cell { start, .. } => vertex = self.counterpart(walker, start),
                Target::Discrete => return Ok(false),
                Target::HandedOn => {
                    walker.settle(job, (&mut self.other, false), budget)?;
                    return mapper.between_leaves(
                        &job.graph,
                        &self.leaf.order,
                        &self.other.order,
                        budget,
                    );
                }
            }
        }
    }

    /// The child that keeps the support small: the first path's own, or the one it displaced.
    fn counterpart<F: Finisher>(&self, walker: &Walker<F>, cell: u32) -> u32 {
        let (partition, mut vertex) = (&walker.partition, self.path[walker.depth()]);
        for _ in 0..8 {
            if partition.cell[vertex as usize] == cell {
                return vertex;
            }
            vertex = self.cells[partition.position[vertex as usize] as usize];
        }
        partition.order[cell as usize]
    }

    /// The automorphisms that fix the path down to `depth`.
    pub fn generators_from(&self, depth: usize) -> impl Iterator<Item = &[[u32; 2]]> {
        let count =
            self.steps.iter().skip(depth).map(|step| step.generators.end).max().unwrap_or(0);
        self.leaf.chain.generators.iter().chain(self.generators.iter().take(count))
    }
}
