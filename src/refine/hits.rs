//! The open cells that a splitter reaches.

use super::Partition;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::watch;
use crate::graph::bits::{ones, set_bit};

#[derive(Default)]
pub(super) struct Hits {
    /// For each cell, how many of its vertices the splitter reaches. Zero between splitters.
    pub counts: Buf<u32>,
    /// A hash of the cells, open or not, of the vertices that were last collected.
    pub digest: u64,
    cells: Buf<u32>,
    /// A bit for each position. Zero between splitters.
    marks: Buf<u64>,
}

impl Hits {
    pub fn reset(&mut self, n: usize) -> Run {
        self.counts.reset(n, 0)?;
        self.marks.reset(n.div_ceil(64), 0)?;
        self.cells.ensure(n + 1)
    }

    /// Moves each of `reached` to the end of its cell, and returns the number of open cells among
    /// theirs. Each of those must then be taken.
    #[inline(always)]
    pub fn collect(
        &mut self,
        reached: &[u32],
        partition: &mut Partition,
        budget: &mut Budget,
    ) -> Run<usize> {
        let (counts, cells) = (&mut *self.counts, &mut *self.cells);
        let (order, position) = (&mut *partition.order, &mut *partition.position);
        let (cell_of, len) = (&*partition.cell, &*partition.len);
        let (mut cell_count, mut digest) = (0, 0u64);
        for (index, chunk) in reached.chunks(64).enumerate() {
            watch::at(64 * index + 63)?;
            // Sifting first spares the second loop an unpredictable branch.
            let mut open = 0u64;
            for &vertex in chunk.iter().rev() {
                let cell = cell_of[vertex as usize];
                open = open << 1 | u64::from(len[cell as usize] > 1);
                digest = digest.wrapping_add(u64::from(cell) * u64::from(cell ^ 0x2545_f491));
            }
            for vertex in ones(open).map(|at| chunk[at]) {
                let cell = cell_of[vertex as usize];
                let count = counts[cell as usize] + 1;
                counts[cell as usize] = count;
                cells[cell_count] = cell;
                cell_count += usize::from(count == 1);
                let to = cell + len[cell as usize] - count;
                let from = std::mem::replace(&mut position[vertex as usize], to);
                let other = std::mem::replace(&mut order[to as usize], vertex);
                (order[from as usize], position[other as usize]) = (other, from);
            }
        }
        self.digest = digest;
        match &mut cells[..cell_count] {
            [] | [_] => {}
            [a, b] => (*a, *b) = ((*a).min(*b), (*a).max(*b)),
            cells if cells.len() * cells.len().min(8) < self.marks.len() + 24 => {
                sort(cells, budget)?
            }
            cells => sort_by_marking(cells, &mut self.marks),
        }
        Ok(cell_count)
    }

    /// The cell at `index` in ascending order, and how many of its vertices were reached.
    #[inline(always)]
    pub fn take(&mut self, index: usize) -> (u32, u32) {
        let cell = self.cells[index];
        (cell, std::mem::take(&mut self.counts[cell as usize]))
    }
}

fn sort_by_marking(cells: &mut [u32], marks: &mut [u64]) {
    cells.iter().for_each(|&cell| set_bit(marks, cell));
    let mut next = 0;
    for (start, word) in (0..).step_by(64).zip(marks) {
        for bit in ones(std::mem::take(word)) {
            cells[next] = start + bit as u32;
            next += 1;
        }
    }
}
