//! Canonical placement on cells of at most four vertices, and on larger cells that those determine.
//!
//! The group starts as all permutations of each small cell, which is solvable. Link by link, it is
//! cut down to the stabiliser of the link, and the labelling is moved to make the link least.

use super::links::Links;
use super::sizes::MAX_SMALL_CELL;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::perm::solvable::{Element, PATTERN_COLUMNS, Pattern, SolvableGroup};
use crate::perm::{Generators, Solution};
use crate::refine::Partition;

const NONE: usize = usize::MAX;

#[derive(Default)]
pub(super) struct SmallCells {
    group: SolvableGroup,
    labelling: Element,
    /// For each small cell its number in the group, which is the order in which they were reached.
    numbers: Buf<usize>,
    numbered: Buf<usize>,
    queue: Buf<usize>,
    queued: Buf<bool>,
    /// For each large cell, each point's neighbours in each of its columns. Empty for a small one.
    rows: Lists<u64>,
    /// The numbers of the small cells that one large cell is linked to.
    columns: Buf<usize>,
    images: Buf<u64>,
}

fn is_large(links: &Links, cell: usize) -> bool {
    links.cells[cell].size > MAX_SMALL_CELL
}

impl SmallCells {
    /// Returns false if some large cell is not determined by small ones.
    pub fn solve(
        &mut self,
        links: &Links,
        partition: &Partition,
        (solution, wants_group): (&mut Solution, bool),
        budget: &mut Budget,
    ) -> Run<bool> {
        if !self.list_rows(links, budget)? {
            return Ok(false);
        }
        self.place_all(links, budget)?;
        self.write_order(links, partition, &mut solution.order, budget)?;
        solution.chain.clear();
        self.queued.fill(false);
        for number in 0..self.numbered.len() {
            let cell = &links.cells[self.numbered[number]];
            for point in 0..cell.size - 1 {
                if !wants_group || self.group.is_trivial() {
                    return Ok(true);
                }
                let orbit_size =
                    self.group.stabilize(Pattern::of_rows(&[1 << point], &[number]), budget)?;
                solution.chain.push_level(partition.order[cell.start + point], orbit_size)?;
                for index in 0..self.group.removed.len() {
                    self.write_moves(
                        links,
                        partition,
                        index,
                        &mut solution.chain.generators,
                        budget,
                    )?;
                }
            }
        }
        Ok(true)
    }

    /// Returns whether the rows tell the points of each large cell apart.
    pub fn list_rows(&mut self, links: &Links, budget: &mut Budget) -> Run<bool> {
        self.rows.clear();
        for (index, cell) in links.cells.iter().enumerate() {
            budget.spend(cell.size * cell.links.len() + 1)?;
            if !is_large(links, index) {
                self.rows.close()?;
                continue;
            }
            if cell.links.len() > PATTERN_COLUMNS
                || links.of(index).any(|link| is_large(links, link.0))
            {
                return Ok(false);
            }
            self.images.reset(cell.size, 0)?;
            for (column, (_, rows)) in links.of(index).enumerate() {
                self.images
                    .iter_mut()
                    .zip(rows)
                    .for_each(|(all, &row)| *all |= row << (4 * column));
            }
            self.rows.push(&self.images)?;
            self.images.sort_unstable();
            if self.images.windows(2).any(|pair| pair[0] == pair[1]) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Goes breadth first, so that few cells are open at a time and the group stays small.
    fn place_all(&mut self, links: &Links, budget: &mut Budget) -> Run {
        self.group.clear();
        self.labelling = Element::default();
        self.numbers.reset(links.cells.len(), NONE)?;
        self.queued.reset(links.cells.len(), false)?;
        self.numbered.clear();
        self.queue.clear();
        let mut next = 0;
        for seed in 0..links.cells.len() {
            self.enqueue(seed)?;
            while let Some(&cell) = self.queue.get(next) {
                next += 1;
                if is_large(links, cell) {
                    links.of(cell).try_for_each(|(other, _)| self.adjoin(links, other, budget))?;
                    self.list_columns(links, cell)?;
                    // A column at a time, which keeps each orbit small.
                    for cells in (1..=self.columns.len()).map(|width| &self.columns[..width]) {
                        let pattern = Pattern::of_rows(self.rows.get(cell), cells);
                        self.group.stabilize(pattern, budget)?;
                        self.group.minimize(&mut self.labelling, pattern, budget)?;
                    }
                } else {
                    self.adjoin(links, cell, budget)?;
                }
                links.of(cell).try_for_each(|(other, _)| self.enqueue(other))?;
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, cell: usize) -> Run {
        if std::mem::replace(&mut self.queued[cell], true) { Ok(()) } else { self.queue.push(cell) }
    }

    /// Adds a small cell to the group if it is new, and places its links to those already there.
    fn adjoin(&mut self, links: &Links, cell: usize, budget: &mut Budget) -> Run {
        if self.numbers[cell] != NONE {
            return Ok(());
        }
        self.numbers[cell] = self.numbered.len();
        self.numbered.push(cell)?;
        self.group.adjoin(self.numbers[cell], links.cells[cell].size)?;
        for (other, rows) in links.of(cell) {
            if self.numbers[other] != NONE {
                let cells = &[self.numbers[cell], self.numbers[other]];
                let word = rows.iter().rev().fold(0, |word, &row| word << 4 | row);
                let pattern = Pattern::of_matrix(&word, cells);
                self.group.stabilize(pattern, budget)?;
                self.group.minimize(&mut self.labelling, pattern, budget)?;
            }
        }
        Ok(())
    }

    fn list_columns(&mut self, links: &Links, cell: usize) -> Run {
        self.columns.clear();
        links.of(cell).try_for_each(|(other, _)| self.columns.push(self.numbers[other]))
    }

    /// A point of a large cell goes to the rank of its row's image.
    fn write_order(
        &mut self,
        links: &Links,
        partition: &Partition,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        order.copy_from(&partition.order)?;
        for (index, cell) in links.cells.iter().enumerate() {
            budget.spend(cell.size * cell.size)?;
            if is_large(links, index) {
                self.list_columns(links, index)?;
                Pattern::of_rows(self.rows.get(index), &self.columns)
                    .write_rows(&self.labelling, &mut self.images)?;
            } else {
                let perm = self.labelling.at(self.numbers[index]);
                self.images.assign((0..cell.size as u8).map(|point| perm.image(point).into()))?;
            }
            for (image, &vertex) in self.images.iter().zip(&partition.order[cell.start..]) {
                order[cell.start + self.images.iter().filter(|&other| other < image).count()] =
                    vertex;
            }
        }
        Ok(())
    }

    /// Adds one of the removed generators, in time that grows with its support alone.
    fn write_moves(
        &mut self,
        links: &Links,
        partition: &Partition,
        index: usize,
        generators: &mut Generators,
        budget: &mut Budget,
    ) -> Run {
        let mut add = |cell: usize, from: usize, to: usize| {
            let members = &partition.order[links.cells[cell].start..];
            if from == to { Ok(()) } else { generators.add([members[from], members[to]]) }
        };
        self.queue.clear();
        for number in self.group.removed[index].support() {
            let (cell, perm) = (self.numbered[number], self.group.removed[index].at(number));
            budget.spend(4 + links.cells[cell].links.len())?;
            (0..links.cells[cell].size)
                .try_for_each(|point| add(cell, point, perm.image(point as u8).into()))?;
            for (other, _) in links.of(cell).filter(|link| is_large(links, link.0)) {
                if !std::mem::replace(&mut self.queued[other], true) {
                    self.queue.push(other)?;
                }
            }
        }
        while let Some(cell) = self.queue.pop() {
            self.queued[cell] = false;
            self.list_columns(links, cell)?;
            let rows = self.rows.get(cell);
            budget.spend(rows.len() * rows.len())?;
            Pattern::of_rows(rows, &self.columns)
                .write_rows(&self.group.removed[index], &mut self.images)?;
            for (from, image) in self.images.iter().enumerate() {
                add(cell, from, rows.iter().position(|row| row == image).unwrap_or(from))?;
            }
        }
        generators.close()
    }
}
