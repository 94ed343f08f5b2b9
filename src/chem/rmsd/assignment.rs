//! The cheapest perfect matching of rows to columns, by shortest augmenting paths.

use crate::base::cpu::Cpu;
use crate::base::error::Run;
use crate::base::memory::Buf;

const FREE: usize = usize::MAX;
/// Columns are taken so many at a time, and padded with some that are never reached.
const LANES: usize = 4;

#[derive(Default)]
pub(super) struct Assignment {
    /// The row of each column.
    pub rows: Buf<usize>,
    /// Each matched row has its column among those of least cost less price.
    prices: Buf<f64>,
    costs: Buf<f64>,
    /// In the search for one path, a settled column is at infinity and has a price of minus infinity,
    /// so that no step needs a branch to pass over it.
    distances: Buf<f64>,
    open_prices: Buf<f64>,
    /// The column before each on the path, or `FREE` at the start.
    previous: Buf<usize>,
    /// With their distances.
    settled: Buf<(usize, f64)>,
}

#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

impl Assignment {
    /// `fill` writes the costs of a row, all finite. It is called about `size` squared times at most.
    pub fn solve(
        &mut self,
        size: usize,
        cpu: Cpu,
        mut fill: impl FnMut(usize, &mut [f64]) -> Run,
    ) -> Run {
        let width = size.next_multiple_of(LANES);
        self.rows.reset(size, FREE)?;
        self.previous.resize(width, FREE)?;
        self.costs.reset(width, 0.0)?;
        // Starting from the least cost of each column saves a third of the steps.
        self.prices.reset(size, f64::INFINITY)?;
        self.prices.resize(width, f64::NEG_INFINITY)?;
        for row in 0..size {
            fill(row, &mut self.costs[..size])?;
            for (price, &cost) in self.prices.iter_mut().zip(self.costs.iter()) {
                *price = lesser(*price, cost);
            }
        }
        for added in 0..size {
            self.distances.reset(width, f64::INFINITY)?;
            self.open_prices.copy_from(&self.prices)?;
            self.settled.clear();
            let (mut column, mut distance, mut row) = (FREE, 0.0, added);
            while row != FREE {
                fill(row, &mut self.costs[..size])?;
                let offset = match column {
                    FREE => 0.0,
                    _ => distance - (self.costs[column] - self.prices[column]),
                };
                (column, distance) = cpu.run(
                    #[inline(always)]
                    || self.step(column, offset),
                );
                self.settled.push((column, distance))?;
                (self.distances[column], self.open_prices[column]) =
                    (f64::INFINITY, f64::NEG_INFINITY);
                row = self.rows[column];
            }
            for &(settled, own) in self.settled.iter() {
                self.prices[settled] += own - distance;
            }
            while column != FREE {
                let before = self.previous[column];
                self.rows[column] = if before == FREE { added } else { self.rows[before] };
                column = before;
            }
        }
        Ok(())
    }

    /// Extends the paths through the row of `last`, and returns the nearest open column with its distance.
    #[inline(always)]
    fn step(&mut self, last: usize, offset: f64) -> (usize, f64) {
        let paths = self.distances.as_chunks_mut::<LANES>().0.iter_mut();
        let paths = paths.zip(self.previous.as_chunks_mut::<LANES>().0);
        let terms = self.costs.as_chunks::<LANES>().0.iter();
        let terms = terms.zip(self.open_prices.as_chunks::<LANES>().0);
        let mut least = [f64::INFINITY; LANES];
        for ((distances, previous), (costs, prices)) in paths.zip(terms) {
            let (mut best, mut before) = (*distances, *previous);
            for lane in 0..LANES {
                let distance = offset + (costs[lane] - prices[lane]);
                let mask = usize::from(distance < best[lane]).wrapping_neg();
                before[lane] = before[lane] & !mask | last & mask;
                best[lane] = lesser(best[lane], distance);
                least[lane] = lesser(least[lane], best[lane]);
            }
            (*distances, *previous) = (best, before);
        }
        let least = least.into_iter().fold(f64::INFINITY, lesser);
        // A free column wins a tie, or coincident points would take cubic time.
        let columns = self.distances.iter().zip(self.rows.iter()).enumerate();
        let best = columns.fold(0, |best, (column, (&distance, &row))| {
            best.max(
                u32::from(distance == least) << 31 | u32::from(row == FREE) << 30 | column as u32,
            )
        });
        (best as usize % (1 << 30), least)
    }
}
