//! The cheapest perfect matching of rows to columns, by shortest augmenting paths.

use crate::base::error::Run;
use crate::base::memory::Buf;

#[derive(Default)]
pub(super) struct Assignment {
    /// The row of each column. The last entry is a column that stands for the row being added.
    pub rows: Buf<usize>,
    row_prices: Buf<f64>,
    column_prices: Buf<f64>,
    distances: Buf<f64>,
    previous: Buf<usize>,
    settled: Buf<bool>,
}

impl Assignment {
    /// Takes at most `size` cubed costs, all finite.
    pub fn solve(&mut self, size: usize, mut cost: impl FnMut(usize, usize) -> Run<f64>) -> Run {
        const FREE: usize = usize::MAX;
        self.rows.reset(size + 1, FREE)?;
        self.row_prices.reset(size, 0.0)?;
        self.column_prices.reset(size + 1, 0.0)?;
        self.previous.resize(size, 0)?;
        for added in 0..size {
            self.distances.reset(size, f64::INFINITY)?;
            self.settled.reset(size + 1, false)?;
            let mut column = size;
            self.rows[column] = added;
            while self.rows[column] != FREE {
                self.settled[column] = true;
                let (row, from, mut step) = (self.rows[column], column, f64::INFINITY);
                for other in (0..size).filter(|&other| !self.settled[other]) {
                    let reduced =
                        cost(row, other)? - self.row_prices[row] - self.column_prices[other];
                    if reduced < self.distances[other] {
                        (self.distances[other], self.previous[other]) = (reduced, from);
                    }
                    if self.distances[other] < step {
                        (step, column) = (self.distances[other], other);
                    }
                }
                for other in 0..=size {
                    if self.settled[other] {
                        self.row_prices[self.rows[other]] += step;
                        self.column_prices[other] -= step;
                    } else {
                        self.distances[other] -= step;
                    }
                }
            }
            while column != size {
                self.rows[column] = self.rows[self.previous[column]];
                column = self.previous[column];
            }
        }
        Ok(())
    }
}
