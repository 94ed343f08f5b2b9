//! Canonical placement where the group is elementary abelian: an element is a bit for each
//! coordinate, a product is an XOR, and a step of index 2 is an equation.
//!
//! Translating two cells changes only the signs in the Walsh–Hadamard transform of the link between
//! them, each by a linear function. So the translations that keep all links are the kernel of a
//! linear system, and the canonical one makes as many signs positive as can be, in a fixed order.

use super::cells::Cells;
use super::frames::Frames;
use super::links::Links;
use super::sizes::MAX_PACKED_CELL;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::distribute;
use crate::graph::bits::ones;
use crate::perm::gf2::{LANES, Lanes, System, lanes_set};
use crate::perm::{Chain, Solution};
use crate::refine::Partition;

#[derive(Default)]
pub(super) struct Packed {
    frames: Frames,
    system: System,
    /// For each cell its first variable, and for each variable its cell.
    first_variables: Buf<u32>,
    cells: Buf<u32>,
    /// For a slab of generators: a generator, a cell that it moves, and by how much.
    shifts: [Buf<(u8, u32, u8)>; 2],
    ends: Buf<u32>,
}

impl Packed {
    pub fn has_frames(
        &mut self,
        cells: Cells,
        links: &mut Links,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.frames.build(cells, links, budget)
    }

    /// Returns false if the cells have no coordinates.
    pub fn eliminate(&mut self, cells: Cells, links: &mut Links, budget: &mut Budget) -> Run<bool> {
        if !self.has_frames(cells, links, budget)? {
            return Ok(false);
        }
        self.first_variables.clear();
        self.cells.clear();
        for (cell, frame) in (0..).zip(self.frames.frames.iter()) {
            self.first_variables.push(self.cells.len() as u32)?;
            self.cells.resize(self.cells.len() + frame.dimension as usize, cell)?;
        }
        self.system.clear();
        for cell in 0..links.cells.len() {
            links.link(cells, cell, budget)?;
            for (other, rows) in links.of(cell).filter(|link| link.0 >= cell) {
                budget.spend(4 * rows.len() * links.cells[other].size)?;
                self.add_equations([cell, other], rows)?;
            }
        }
        // A base must be of real vertices, and the stereo elements follow from those.
        let real = self
            .cells
            .partition_point(|&cell| links.cells[cell as usize].start < cells.graph.real_count);
        self.system.solve(&self.cells, real, budget)?;
        Ok(true)
    }

    /// After [`Self::eliminate`], writes the order and, if it is wanted, the group.
    pub fn write(
        &mut self,
        links: &Links,
        partition: &Partition,
        (solution, wants_group): (&mut Solution, bool),
        budget: &mut Budget,
    ) -> Run {
        solution.chain.clear();
        for slab in 0..=self.system.free.len() / LANES {
            self.system.evaluate(slab, budget)?;
            if slab == 0 {
                self.write_order(links, partition, &mut solution.order)?;
            }
            if !wants_group {
                return Ok(());
            }
            self.write_generators(links, partition, slab, &mut solution.chain, budget)?;
        }
        for free in
            self.system.free.chunk_by(|&a, &b| self.cells[a as usize] == self.cells[b as usize])
        {
            let cell = &links.cells[self.cells[free[0] as usize] as usize];
            solution.chain.push_level(partition.order[cell.start], 1 << free.len())?;
        }
        Ok(())
    }

    fn add_equations(&mut self, cells: [usize; 2], rows: &[u64]) -> Run {
        let [a, b] = cells.map(|cell| &self.frames.frames[cell]);
        let [first_a, first_b] = cells.map(|cell| self.first_variables[cell]);
        let (split, bits) = (a.dimension, a.dimension + b.dimension);
        if bits == 2 && cells[0] != cells[1] {
            return self.system.add([first_a, first_b].into_iter(), rows[0] != 1);
        }
        let mut spectrum = [0i16; MAX_PACKED_CELL * MAX_PACKED_CELL];
        let spectrum = &mut spectrum[..1 << bits];
        for (&row, &x) in rows.iter().zip(&a.coordinates) {
            ones(row)
                .for_each(|point| spectrum[usize::from(x | b.coordinates[point] << split)] = 1);
        }
        for step in (0..bits).map(|bit| 1 << bit) {
            for low in (0..spectrum.len()).filter(|at| at & step == 0) {
                let (x, y) = (spectrum[low], spectrum[low | step]);
                (spectrum[low], spectrum[low | step]) = (x + y, x - y);
            }
        }
        // The frequencies so far, by their highest bit: one that they span adds nothing.
        let mut basis = [0usize; 8];
        for (frequency, &coefficient) in spectrum.iter().enumerate().filter(|pair| *pair.1 != 0) {
            let (low, high) = (frequency % (1 << split), frequency >> split);
            let (low, high) = if cells[0] == cells[1] { (low ^ high, 0) } else { (low, high) };
            let mut rest = low | high << split;
            while let Some(top) = rest.checked_ilog2().filter(|&top| basis[top as usize] != 0) {
                rest ^= basis[top as usize];
            }
            if let Some(top) = rest.checked_ilog2() {
                basis[top as usize] = rest;
                let variables =
                    |first: u32, mask: usize| ones(mask as u64).map(move |bit| first + bit as u32);
                self.system.add(
                    variables(first_a, low).chain(variables(first_b, high)),
                    coefficient < 0,
                )?;
            }
        }
        Ok(())
    }

    fn values(&self, cell: usize) -> &[Lanes] {
        &self.system.values[self.first_variables[cell] as usize..]
            [..self.frames.frames[cell].dimension as usize]
    }

    /// The translation of a cell in one lane.
    fn shift(&self, cell: usize, lane: usize) -> u8 {
        self.values(cell)
            .iter()
            .rev()
            .fold(0, |shift, lanes| shift << 1 | (lanes[lane / 64] >> (lane % 64) & 1) as u8)
    }

    fn write_order(&self, links: &Links, partition: &Partition, order: &mut Buf<u32>) -> Run {
        order.copy_from(&partition.order)?;
        for (index, (cell, frame)) in links.cells.iter().zip(self.frames.frames.iter()).enumerate()
        {
            let shift = self.shift(index, 0);
            for (&vertex, &coordinate) in
                partition.order[cell.start..][..cell.size].iter().zip(&frame.coordinates)
            {
                order[cell.start + usize::from(coordinate ^ shift)] = vertex;
            }
        }
        Ok(())
    }

    fn write_generators(
        &mut self,
        links: &Links,
        partition: &Partition,
        slab: usize,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run {
        self.shifts[0].clear();
        for cell in 0..links.cells.len() {
            let mut moved = self
                .values(cell)
                .iter()
                .fold([0; 4], |all: Lanes, lanes| std::array::from_fn(|at| all[at] | lanes[at]));
            moved[0] &= !u64::from(slab == 0);
            budget.spend(2)?;
            for lane in lanes_set(moved) {
                budget.spend(2)?;
                let shift = self.shift(cell, lane);
                self.shifts[0].push((lane as u8, cell as u32, shift))?;
            }
        }
        let [found, sorted] = &mut self.shifts;
        sorted.resize(found.len(), (0, 0, 0))?;
        distribute(found, sorted, &mut self.ends, LANES, |entry| entry.0.into(), budget)?;
        for generator in sorted.chunk_by(|a, b| a.0 == b.0) {
            budget.spend(8 * generator.len())?;
            for &(_, index, shift) in generator {
                let (cell, frame) =
                    (&links.cells[index as usize], &self.frames.frames[index as usize]);
                let mut vertices = [0; MAX_PACKED_CELL];
                let members =
                    partition.order[cell.start..][..cell.size].iter().zip(&frame.coordinates);
                members.for_each(|(&vertex, &coordinate)| vertices[coordinate as usize] = vertex);
                (0..cell.size).try_for_each(|at| {
                    chain.generators.add([vertices[at], vertices[at ^ shift as usize]])
                })?;
            }
            chain.generators.close()?;
        }
        Ok(())
    }
}
