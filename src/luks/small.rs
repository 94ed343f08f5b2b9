//! Canonical placement on cells of at most four vertices, and on larger cells that those determine.
//!
//! The group starts as all permutations of each small cell, which is solvable. Link by link, it is
//! cut down to the stabiliser of the link, and the labelling is moved to make the link least.

use super::MAX_SMALL_CELL;
use super::links::Links;
use crate::budget::Budget;
use crate::error::Run;
use crate::group::solvable::{
    Element, PATTERN_COLUMNS, PATTERN_ROWS, Pattern, Perm4, SolvableGroup, row_image,
};
use crate::group::{Generators, Solution};
use crate::memory::Buf;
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
}

fn is_large(links: &Links, cell: usize) -> bool {
    links.cells[cell].size > MAX_SMALL_CELL
}

/// For each point of a large cell, its neighbours in each small one.
fn rows_of(links: &Links, cell: usize) -> Pattern {
    let mut pattern = [0; PATTERN_ROWS];
    for (column, (_, rows)) in links.of(cell).enumerate() {
        pattern.iter_mut().zip(rows).for_each(|(all, &row)| *all |= row << (4 * column));
    }
    pattern
}

fn is_determined(links: &Links, cell: usize) -> bool {
    let distinct = |rows: &mut [u64]| {
        rows.sort_unstable();
        rows.windows(2).all(|pair| pair[0] != pair[1])
    };
    links.cells[cell].links.len() <= PATTERN_COLUMNS
        && links.of(cell).all(|(other, _)| !is_large(links, other))
        && distinct(&mut rows_of(links, cell)[..links.cells[cell].size])
}

impl SmallCells {
    /// Returns false if some large cell is not determined by small ones.
    pub fn solve(
        &mut self,
        links: &Links,
        partition: &Partition,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        let count = links.cells.len();
        budget.spend(16 * links.links.len())?;
        if !(0..count).all(|cell| !is_large(links, cell) || is_determined(links, cell)) {
            return Ok(false);
        }
        self.place_all(links, budget)?;
        solution.order.copy_from(&partition.order)?;
        for (index, cell) in links.cells.iter().enumerate() {
            budget.spend(16 * cell.size)?;
            let members = &partition.order[cell.start..][..cell.size];
            for (&vertex, place) in members.iter().zip(self.places(links, index, &self.labelling)) {
                solution.order[cell.start + place] = vertex;
            }
        }
        solution.chain.clear();
        for (number, &cell) in self.numbered.iter().enumerate() {
            for point in 0..links.cells[cell].size - 1 {
                if self.group.is_trivial() {
                    return Ok(true);
                }
                let orbit_size =
                    self.group.stabilize(&[1 << point; PATTERN_ROWS], 1, &[number], budget)?;
                solution
                    .chain
                    .push_level(partition.order[links.cells[cell].start + point], orbit_size)?;
                for element in self.group.removed.iter() {
                    budget.spend(16 * links.links.len())?;
                    self.write_moves(links, partition, element, &mut solution.chain.generators)?;
                }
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
                    let (pattern, columns) = (rows_of(links, cell), self.columns(links, cell));
                    // A column at a time, which keeps each orbit small.
                    for width in 1..=links.cells[cell].links.len() {
                        self.place(&pattern, links.cells[cell].size, &columns[..width], budget)?;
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
                let row = |point: usize| rows.get(point).map_or(0, |&row| row << 4 | 1 << point);
                self.place(
                    &std::array::from_fn(row),
                    rows.len(),
                    &[self.numbers[cell], self.numbers[other]],
                    budget,
                )?;
            }
        }
        Ok(())
    }

    fn place(
        &mut self,
        pattern: &Pattern,
        rows: usize,
        columns: &[usize],
        budget: &mut Budget,
    ) -> Run {
        self.group.stabilize(pattern, rows, columns, budget)?;
        self.group.minimize(&mut self.labelling, rows, columns, budget)
    }

    fn columns(&self, links: &Links, cell: usize) -> [usize; PATTERN_COLUMNS] {
        let mut columns = [NONE; PATTERN_COLUMNS];
        columns
            .iter_mut()
            .zip(links.of(cell))
            .for_each(|(column, (other, _))| *column = self.numbers[other]);
        columns
    }

    /// Where `element` puts each point of a cell. In a large cell that is the rank of its row's image.
    fn places(&self, links: &Links, cell: usize, element: &Element) -> [usize; PATTERN_ROWS] {
        if !is_large(links, cell) {
            let perm: Perm4 = element.at(self.numbers[cell]);
            return std::array::from_fn(|point| perm.image(point as u8 % 4).into());
        }
        let columns = &self.columns(links, cell)[..links.cells[cell].links.len()];
        let (mut images, size) = (rows_of(links, cell), links.cells[cell].size);
        images[..size].iter_mut().for_each(|row| *row = row_image(*row, columns, element));
        let mut places = [0; PATTERN_ROWS];
        for (place, image) in places.iter_mut().zip(&images[..size]) {
            *place = images[..size].iter().filter(|&other| other < image).count();
        }
        places
    }

    fn write_moves(
        &self,
        links: &Links,
        partition: &Partition,
        element: &Element,
        generators: &mut Generators,
    ) -> Run {
        for (index, cell) in links.cells.iter().enumerate() {
            let members = &partition.order[cell.start..][..cell.size];
            let mut vertices = [0; PATTERN_ROWS];
            let resting = self.places(links, index, &Element::default());
            members.iter().zip(resting).for_each(|(&vertex, place)| vertices[place] = vertex);
            for (&vertex, place) in members.iter().zip(self.places(links, index, element)) {
                if vertices[place] != vertex {
                    generators.add([vertex, vertices[place]])?;
                }
            }
        }
        generators.close()
    }
}
