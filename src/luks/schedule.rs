//! The order in which a climb reaches the vertices. It depends on the isomorphism class alone.
//!
//! Each *step* adds vertices of one cell. Their *parents* are their neighbours from earlier steps,
//! and *twins* have the same parents. An automorphism that fixes the earlier steps only permutes
//! twins, so the group stays solvable if no more than four are alike. A whole cell may also come with
//! a solvable group of its own. Steps without twins go first, since they add no generator.

use super::balls::{BallSolver, Balls};
use super::cells::Cells;
use super::relations::Relations;
use super::sizes::{MAX_ARITY, MAX_DISJOINT_ARITY, MAX_SMALL_CELL};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::sort::{sort, sort_by};
use crate::base::tuning::{BALL_FAILURES, MAX_STEP_TWINS};
use crate::perm::rows::{Entry, entry};
use crate::perm::series::symmetric;
use std::ops::Range;

/// Stands for no step and no point.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone)]
pub(super) enum Kind {
    /// Each vertex is known by its parents, up to twins.
    Born,
    /// The same with no twins and no edges but those to parents, so that the group need not act on them.
    Following,
    /// The vertices are in a canonical order, up to the group of this part of [`Schedule::series`].
    Whole(Range<usize>),
}

#[derive(Clone)]
pub(super) struct Step {
    pub kind: Kind,
    /// Its part of [`Schedule::vertices`], and the points of those unless they follow.
    pub members: Range<usize>,
    pub points: Range<u32>,
}

/// A queue that holds each cell at most once.
#[derive(Default)]
struct Queue {
    cells: Buf<u32>,
    next: usize,
    holds: Buf<bool>,
}

impl Queue {
    fn reset(&mut self, n: usize) -> Run {
        self.cells.clear();
        self.next = 0;
        self.holds.reset(n, false)
    }

    fn push(&mut self, cell: u32) -> Run {
        let is_there = std::mem::replace(&mut self.holds[cell as usize], true);
        if is_there { Ok(()) } else { self.cells.push(cell) }
    }

    fn first(&self) -> Option<u32> {
        self.cells.get(self.next).copied()
    }

    fn pop(&mut self) -> Option<u32> {
        let cell = self.first()?;
        (self.holds[cell as usize], self.next) = (false, self.next + 1);
        Some(cell)
    }
}

#[derive(Default)]
pub(super) struct Schedule {
    pub relations: Relations,
    pub steps: Buf<Step>,
    /// The vertices step by step, and for each the sorted points of its parents, coloured by edge.
    /// Within a step these rows are in the order of [`compare_rows`]. Those of whole cells are empty.
    pub vertices: Buf<u32>,
    pub rows: Lists<Entry>,
    /// Series of whole cells from the top down, on the places within their step.
    pub series: Lists<u32>,
    /// For each vertex its step and its point, and for each point its vertex.
    pub step_of: Buf<u32>,
    pub point_of: Buf<u32>,
    pub vertex_of: Buf<u32>,
    /// For each cell how many of its vertices are still to come, and for each vertex its parents.
    left: Buf<u32>,
    parent_counts: Buf<u32>,
    /// The cells that have gained parents, and those that then had twins.
    touched: Queue,
    waiting: Queue,
    /// For each cell, how often it has gained parents since it was last tried in vain, plus 1.
    promise: Buf<u32>,
    /// The vertices that may make the next step, each with the index of its row.
    found: Buf<(u32, usize)>,
    found_rows: Lists<Entry>,
    row: Buf<Entry>,
    near: Buf<u32>,
    balls: Balls,
    /// Many twins make a large group that is dear to cut down. A ball gives the true one at once.
    has_solver: bool,
}

pub(super) fn compare_rows(a: &[Entry], b: &[Entry]) -> std::cmp::Ordering {
    (a.len(), a).cmp(&(b.len(), b))
}

impl Schedule {
    /// Returns whether every vertex is reached. A `solver` needs an equitable partition.
    pub fn build(
        &mut self,
        cells: Cells,
        is_equitable: bool,
        mut solver: Option<&mut (dyn BallSolver + '_)>,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.begin(cells, is_equitable, budget)?;
        self.has_solver = solver.is_some();
        let (mut seeds, mut failures) = (cells.partition.cells(), 0);
        while failures < BALL_FAILURES {
            if let Some(cell) = self.touched.pop() {
                if !self.bear(cells, cell, 1, budget)? && is_real(cells, cell) {
                    self.waiting.push(cell)?;
                }
            } else if let Some(cell) = self.waiting.first() {
                if !self.guess(cells, cell, budget)? {
                    self.waiting.pop();
                }
            } else if let Some(cell) = seeds.find(|&cell| self.is_small(cell)) {
                self.add_small(cells, cell, budget)?;
            } else if self.left.iter().all(|&left| left == 0) {
                return Ok(true);
            } else if self.force(cells, solver.as_deref_mut(), budget)? {
                failures = 0;
            } else {
                failures += 1;
            }
        }
        Ok(false)
    }

    fn begin(&mut self, cells: Cells, is_equitable: bool, budget: &mut Budget) -> Run {
        let (Cells { graph, partition }, n) = (cells, cells.graph.vertex_count());
        self.relations.build(graph, partition, is_equitable, budget)?;
        self.steps.clear();
        self.vertices.clear();
        self.rows.clear();
        self.series.clear();
        self.vertex_of.clear();
        self.step_of.reset(n, NONE)?;
        self.point_of.reset(n, NONE)?;
        self.parent_counts.reset(n, 0)?;
        self.promise.reset(n, 1)?;
        self.touched.reset(n)?;
        self.waiting.reset(n)?;
        self.left.reset(n, 0)?;
        for cell in partition.cells().map(|cell| cell as usize) {
            if !is_equitable || partition.len[cell] > 1 {
                self.left[cell] = partition.len[cell];
            }
        }
        budget.spend(n)
    }

    fn is_small(&self, cell: u32) -> bool {
        (1..=MAX_SMALL_CELL).contains(&(self.left[cell as usize] as usize))
    }

    /// Makes a step of those vertices of `cell` that have parents, and at most `most_twins` alike.
    /// For 1 it is all of them or none, and a stereo element waits for its last atom.
    fn bear(
        &mut self,
        cells: Cells,
        cell: u32,
        most_twins: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.left[cell as usize] == 0 {
            return Ok(false);
        }
        self.list_rows(cells, cell, most_twins == 1 && !is_real(cells, cell), budget)?;
        if !self.has_usable_rows(budget)? {
            return Ok(false);
        }
        let Self { found, found_rows, vertices, rows, .. } = self;
        let classes = found.chunk_by(|a, b| found_rows.get(a.1) == found_rows.get(b.1));
        let has_twins = classes.clone().count() < found.len();
        if has_twins && most_twins == 1 {
            return Ok(false);
        }
        let taken = classes.filter(|twins| twins.len() <= most_twins);
        if self.has_solver
            && taken.clone().map(|twins| twins.len() - 1).sum::<usize>() > MAX_STEP_TWINS
        {
            return Ok(false);
        }
        let (start, mut follows) = (vertices.len(), !has_twins);
        for &(vertex, row) in taken.flatten() {
            vertices.push(vertex)?;
            rows.push(found_rows.get(row))?;
            follows &= found_rows.get(row).len() == self.relations.of(vertex).len();
        }
        if vertices.len() == start {
            return Ok(false);
        }
        let kind = if follows { Kind::Following } else { Kind::Born };
        self.end_step(cells, cell, kind, budget).map(|()| true)
    }

    /// Finds the vertices of `cell` that have some parents, or all, and sorts them by those.
    fn list_rows(&mut self, cells: Cells, cell: u32, wants_all: bool, budget: &mut Budget) -> Run {
        let Self { found, found_rows, row, point_of, .. } = self;
        found.clear();
        found_rows.clear();
        budget.spend(cells.partition.members(cell).len())?;
        for &vertex in cells.partition.members(cell) {
            let (count, edges) = (self.parent_counts[vertex as usize], self.relations.of(vertex));
            if count == 0
                || self.step_of[vertex as usize] != NONE
                || wants_all && count as usize != edges.len()
            {
                continue;
            }
            budget.spend(4 * edges.len())?;
            row.assign(edges.iter().map(|&(w, label)| entry(label, point_of[w as usize])))?;
            row.retain(|&entry| entry as u32 != NONE);
            sort(row, budget)?;
            found.push((vertex, found_rows.len()))?;
            found_rows.push(row)?;
        }
        sort_by(found, budget, |a, b| compare_rows(found_rows.get(a.1), found_rows.get(b.1)))
    }

    /// Long rows can be placed in polynomial time only if they are disjoint.
    fn has_usable_rows(&mut self, budget: &mut Budget) -> Run<bool> {
        self.row.clear();
        for row in self.found_rows.iter().filter(|row| row.len() > MAX_ARITY) {
            if row.len() > MAX_DISJOINT_ARITY {
                return Ok(false);
            }
            self.row.append(row)?;
        }
        sort(&mut self.row, budget)?;
        Ok(self.row.windows(2).all(|pair| pair[0] != pair[1]))
    }

    /// Makes a step with twins that leads towards `cell`: the smallest cell that is or touches it, if
    /// that is small, and otherwise its own vertices.
    fn guess(&mut self, cells: Cells, cell: u32, budget: &mut Budget) -> Run<bool> {
        let mut smallest = (self.left[cell as usize], cell);
        if smallest.0 as usize > MAX_SMALL_CELL {
            for &vertex in cells.partition.members(cell) {
                budget.spend(self.relations.of(vertex).len() + 1)?;
                for &(neighbor, _) in self.relations.of(vertex) {
                    let other = cells.partition.cell[neighbor as usize];
                    if self.is_small(other) && is_real(cells, other) {
                        smallest = smallest.min((self.left[other as usize], other));
                    }
                }
            }
        }
        if self.is_small(smallest.1) {
            return self.add_small(cells, smallest.1, budget).map(|()| true);
        }
        self.bear(cells, cell, MAX_SMALL_CELL, budget)
    }

    /// The last resort, on the cell that has gained parents most often, and of those the largest.
    fn force(
        &mut self,
        cells: Cells,
        solver: Option<&mut (dyn BallSolver + '_)>,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.spend(2 * cells.partition.cell_count)?;
        let open = cells.partition.cells().filter(|&cell| self.left[cell as usize] > 0);
        let rank = |&cell: &u32| (!self.promise[cell as usize], !self.left[cell as usize]);
        let cell = open.min_by_key(rank).expect("some vertex is still to come");
        if self.promise[cell as usize] == 0 {
            return Ok(false);
        }
        if self.is_small(cell) {
            return self.add_small(cells, cell, budget).map(|()| true);
        }
        if self.bear(cells, cell, MAX_SMALL_CELL, budget)? {
            return Ok(true);
        }
        let Self { balls, relations, left, .. } = self;
        let is_whole = |cell: u32| left[cell as usize] == cells.partition.len[cell as usize];
        let found = match solver {
            Some(solver) => balls.find(cells, relations, (cell, is_whole), solver, budget)?,
            None => None,
        };
        let Some(found) = found else {
            self.promise[cell as usize] = 0;
            return Ok(false);
        };
        let first = self.series.len();
        for step in balls.series.steps.iter().rev() {
            step.iter().try_for_each(|&image| self.series.add(image as u32))?;
            self.series.close()?;
        }
        self.vertices.append(&balls.members)?;
        self.end_step(cells, found, Kind::Whole(first..self.series.len()), budget).map(|()| true)
    }

    /// Makes a step of what is left of `cell`, with all its permutations.
    fn add_small(&mut self, cells: Cells, cell: u32, budget: &mut Budget) -> Run {
        for &vertex in cells.partition.members(cell) {
            if self.step_of[vertex as usize] == NONE {
                self.vertices.push(vertex)?;
            }
        }
        let first = self.series.len();
        symmetric(self.left[cell as usize] as usize).try_for_each(|step| self.series.push(step))?;
        self.end_step(cells, cell, Kind::Whole(first..self.series.len()), budget)
    }

    /// Makes a step of the vertices of `cell` that were added since the last.
    fn end_step(&mut self, cells: Cells, cell: u32, kind: Kind, budget: &mut Budget) -> Run {
        let members = self.steps.last().map_or(0, |last| last.members.end)..self.vertices.len();
        (self.rows.len()..members.end).try_for_each(|_| self.rows.close())?;
        self.left[cell as usize] -= members.len() as u32;
        let first = self.vertex_of.len() as u32;
        self.near.reset(1, cell)?;
        for &vertex in &self.vertices[members.clone()] {
            budget.spend(2 * self.relations.of(vertex).len() + 4)?;
            self.step_of[vertex as usize] = self.steps.len() as u32;
            if matches!(kind, Kind::Following) {
                continue;
            }
            self.point_of[vertex as usize] = self.vertex_of.len() as u32;
            self.vertex_of.push(vertex)?;
            for &(neighbor, _) in self.relations.of(vertex) {
                if self.step_of[neighbor as usize] == NONE {
                    self.parent_counts[neighbor as usize] += 1;
                    self.near.push(cells.partition.cell[neighbor as usize])?;
                }
            }
        }
        sort(&mut self.near, budget)?;
        self.near.dedup();
        for &other in self.near.iter().filter(|&&other| self.left[other as usize] > 0) {
            self.promise[other as usize] += 1;
            self.touched.push(other)?;
        }
        self.steps.push(Step { kind, members, points: first..self.vertex_of.len() as u32 })
    }
}

fn is_real(cells: Cells, cell: u32) -> bool {
    (cell as usize) < cells.graph.real_count
}
