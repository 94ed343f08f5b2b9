//! Finds a solvable group for a cell of more than four vertices, by a look at the cells around it.
//!
//! An automorphism of the graph is one of each *ball* of cells. So the canonical labellings of a
//! ball leave a cell a coset, of a group that holds all that the automorphisms do to it. The values
//! of a variable modulo p are left with the maps x ↦ ax + b by one equation, whatever encodes that.

use super::cells::Cells;
use super::relations::Relations;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::tuning::{BALL_SHARE, MAX_BALL_CELLS, MAX_BALL_VERTICES, MAX_CELL_POINTS};
use crate::graph::{Adjacency, AdjacencyBuf};
use crate::perm::Solution;
use crate::perm::series::SeriesFinder;
use crate::refine::Partition;

/// Finds the canonical order and the group of a small graph with an equitable partition.
pub(crate) trait BallSolver {
    fn solve(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run;
}

#[derive(Default)]
pub(super) struct Balls {
    /// The vertices of the cell that was found, in a canonical order, and its group on that.
    pub members: Buf<u32>,
    pub series: SeriesFinder,
    /// The cells of the ball, by their distance from its centre.
    cells: Buf<u32>,
    vertices: Buf<u32>,
    /// The most vertices that it may have.
    room: usize,
    /// For each vertex of the whole graph, its number in the ball.
    local: Buf<u32>,
    graph: AdjacencyBuf,
    partition: Partition,
    solution: Solution,
    ranks: Buf<u32>,
    candidates: Buf<(u32, u32, u32)>,
    generators: Lists<u64>,
    images: Buf<u64>,
}

impl Balls {
    /// Doubles the radius of a ball around `center` until that leaves a wanted cell a solvable
    /// group, and returns the smallest such cell.
    pub fn find(
        &mut self,
        cells: Cells,
        relations: &Relations,
        (center, is_wanted): (u32, impl Fn(u32) -> bool),
        solver: &mut dyn BallSolver,
        budget: &mut Budget,
    ) -> Run<Option<u32>> {
        self.room = MAX_BALL_VERTICES.min(cells.graph.vertex_count() / BALL_SHARE);
        if cells.partition.members(center).len() > self.room {
            return Ok(None);
        }
        self.cells.reset(1, center)?;
        let mut expanded = 0;
        for steps in [1, 1, 2, 4, 8] {
            let known = self.cells.len();
            for _ in 0..steps {
                let rim = std::mem::replace(&mut expanded, self.cells.len())..self.cells.len();
                self.widen(cells.partition, relations, rim, budget)?;
            }
            if self.cells.len() == known && known > 1 {
                break;
            }
            self.solve(cells, solver, budget)?;
            for at in 0..self.candidates.len() {
                let (_, cell, start) = self.candidates[at];
                if is_wanted(cell) && self.restrict(start, budget)? {
                    return Ok(Some(cell));
                }
            }
        }
        Ok(None)
    }

    /// Adds the neighbours of the cells in `rim`, as far as they fit.
    fn widen(
        &mut self,
        partition: &Partition,
        relations: &Relations,
        rim: std::ops::Range<usize>,
        budget: &mut Budget,
    ) -> Run {
        let size = |cell: &u32| partition.len[*cell as usize] as usize;
        let mut total: usize = self.cells.iter().map(size).sum();
        for at in rim {
            for &(neighbor, _) in relations.of(partition.order[self.cells[at] as usize]) {
                let cell = partition.cell[neighbor as usize];
                budget.spend(self.cells.len())?;
                if self.cells.len() < MAX_BALL_CELLS
                    && total + size(&cell) <= self.room
                    && !self.cells.contains(&cell)
                {
                    total += size(&cell);
                    self.cells.push(cell)?;
                }
            }
        }
        Ok(())
    }

    /// Solves the ball, and lists its cells by size with their starts in it.
    fn solve(&mut self, cells: Cells, solver: &mut dyn BallSolver, budget: &mut Budget) -> Run {
        let Self { vertices, local, graph, partition, candidates, .. } = self;
        vertices.clear();
        candidates.clear();
        for &cell in self.cells.iter() {
            candidates.push((cells.partition.len[cell as usize], cell, vertices.len() as u32))?;
            vertices.append(cells.partition.members(cell))?;
        }
        candidates.sort_unstable();
        local.reset(cells.graph.vertex_count(), u32::MAX)?;
        budget.spend(local.len() / 8)?;
        (0..).zip(vertices.iter()).for_each(|(at, &vertex)| local[vertex as usize] = at);
        partition
            .reset_to_runs(vertices.len(), |at| cells.partition.cell[vertices[at] as usize])?;
        // A stereo element need not follow from those of its atoms that are in the ball.
        let whole = Adjacency { real_count: local.len(), ..*cells.graph };
        let ball = graph.extract(&whole, vertices, local, budget)?;
        solver.solve(&ball, partition, &mut self.solution, budget)?;
        self.ranks.invert(&self.solution.order)
    }

    /// Returns whether the ball's group is solvable and small on the cell at `start`.
    fn restrict(&mut self, start: u32, budget: &mut Budget) -> Run<bool> {
        let (span, Solution { order, chain }) = (self.partition.span(start), &self.solution);
        self.generators.clear();
        for moves in chain.generators.iter() {
            budget.spend(moves.len())?;
            self.images.clear();
            for step in moves.iter().filter(|step| span.contains(&(step[0] as usize))) {
                self.images.extend((self.images.len()..span.len()).map(|point| point as u64))?;
                let [from, to] = step.map(|vertex| self.ranks[vertex as usize] - start);
                self.images[from as usize] = to.into();
            }
            if !self.images.is_empty() {
                self.generators.push(&self.images)?;
            }
        }
        self.members.assign(order[span.clone()].iter().map(|&at| self.vertices[at as usize]))?;
        // Affine groups are below the square of their degree. A much larger one would be dear to climb with.
        let limit = (4 * span.len() * span.len()).min(MAX_CELL_POINTS / span.len());
        self.series.find(&self.generators, span.len(), limit, budget)
    }
}
