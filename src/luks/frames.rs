//! Gives the points of each cell coordinates over GF(2), in which every automorphism translates.
//!
//! A *halving* of a cell that is derived from the graph alone is kept or swapped by every
//! automorphism. When d of them tell all 2^d points apart, they are the coordinates.

use super::cells::Cells;
use super::links::Links;
use super::sizes::MAX_PACKED_CELL;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub coordinates: [u8; MAX_PACKED_CELL],
    pub dimension: u8,
    halvings: [u64; 4],
    queued: bool,
}

impl Frame {
    fn is_complete(&self, size: usize) -> bool {
        1 << self.dimension == size
    }

    /// Adopts `half` if it cuts every class of points so far in two equal parts.
    fn adopt(&mut self, half: u64, size: usize) {
        if self.is_complete(size) || 2 * half.count_ones() as usize != size {
            return;
        }
        let mut finer = self.coordinates;
        let mut counts = [0; MAX_PACKED_CELL];
        for (point, coordinate) in finer[..size].iter_mut().enumerate() {
            *coordinate |= ((half >> point & 1) as u8) << self.dimension;
            counts[*coordinate as usize] += 1;
        }
        if counts[..2 << self.dimension].iter().all(|&count| count == size >> (self.dimension + 1))
        {
            self.halvings[self.dimension as usize] = half;
            (self.coordinates, self.dimension) = (finer, self.dimension + 1);
        }
    }

    /// Adopts the split of the points by their rows, if they have just two.
    fn adopt_classes(&mut self, size: usize, row: impl Fn(usize) -> u64) {
        let half = points_where(size, |point| row(point) == row(0));
        let other = row(half.trailing_ones() as usize % size);
        if (0..size).all(|point| half >> point & 1 != 0 || row(point) == other) {
            self.adopt(half, size);
        }
    }

    /// Adopts the split by which side of each halving of `other` a point mostly sees.
    fn adopt_leanings(&mut self, rows: &[u64], other: &Frame) {
        for combination in 1u32..1 << other.dimension {
            let chosen = (0..4).filter(|bit| combination >> bit & 1 != 0);
            let half = chosen.fold(0, |half, bit| half ^ other.halvings[bit]);
            let lean = |point: usize| {
                (rows[point] & half).count_ones().cmp(&(rows[point] & !half).count_ones())
            };
            if (0..rows.len()).all(|point| lean(point).is_ne()) {
                self.adopt(points_where(rows.len(), |point| lean(point).is_gt()), rows.len());
            }
        }
    }
}

fn points_where(size: usize, holds: impl Fn(usize) -> bool) -> u64 {
    (0..size).fold(0, |points, point| points | u64::from(holds(point)) << point)
}

#[derive(Default)]
pub(super) struct Frames {
    pub frames: Buf<Frame>,
    queue: Buf<u32>,
}

impl Frames {
    /// Returns whether every cell got coordinates. A pair tells a larger cell nothing that its link
    /// does not, so each cluster of larger cells is settled alone, and the first that fails ends it.
    pub fn build(&mut self, cells: Cells, links: &mut Links, budget: &mut Budget) -> Run<bool> {
        let fits = |size: usize| size.is_power_of_two() && size <= MAX_PACKED_CELL;
        if !(links.begin(cells.partition, budget)?
            && links.cells.iter().all(|cell| fits(cell.size)))
        {
            return Ok(false);
        }
        let mut pair = Frame::default();
        pair.adopt(0b10, 2);
        let larger = Frame { queued: true, ..Frame::default() };
        self.frames
            .assign(links.cells.iter().map(|cell| if cell.size == 2 { pair } else { larger }))?;
        for seed in 0..links.cells.len() {
            if links.cells[seed].size > 2 && links.link(cells, seed, budget)? {
                self.gather(cells, links, seed, budget)?;
                if !self.settle(links, budget)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Links and queues the cluster of `seed`.
    fn gather(&mut self, cells: Cells, links: &mut Links, seed: usize, budget: &mut Budget) -> Run {
        self.queue.reset(1, seed as u32)?;
        let mut next = 0;
        while let Some(&cell) = self.queue.get(next) {
            next += 1;
            for at in links.cells[cell as usize].links.clone() {
                let other = links.links[at].to;
                if links.cells[other as usize].size > 2
                    && links.link(cells, other as usize, budget)?
                {
                    self.queue.push(other)?;
                }
            }
        }
        Ok(())
    }

    /// Spreads halvings among the queued cells. Returns whether all of them got coordinates.
    fn settle(&mut self, links: &Links, budget: &mut Budget) -> Run<bool> {
        let count = self.queue.len();
        let mut next = 0;
        while let Some(cell) = self.queue.get(next).map(|&cell| cell as usize) {
            next += 1;
            let (size, mut frame) = (links.cells[cell].size, self.frames[cell]);
            for (other, rows) in links.of(cell) {
                if frame.is_complete(size) {
                    break;
                }
                budget.spend(4 * size)?;
                frame.adopt_classes(size, |point| rows[point]);
                if other == cell {
                    frame.adopt_classes(size, |point| rows[point] | 1 << point);
                } else if links.cells[other].size > 2 {
                    frame.adopt_leanings(rows, &self.frames[other]);
                }
            }
            let gained = frame.dimension > self.frames[cell].dimension;
            self.frames[cell] = Frame { queued: false, ..frame };
            for (other, _) in links.of(cell).filter(|_| gained) {
                let frame = &mut self.frames[other];
                if !frame.is_complete(links.cells[other].size)
                    && !std::mem::replace(&mut frame.queued, true)
                {
                    self.queue.push(other as u32)?;
                }
            }
        }
        let mut cluster = self.queue[..count].iter().map(|&cell| cell as usize);
        Ok(cluster.all(|cell| self.frames[cell].is_complete(links.cells[cell].size)))
    }
}
