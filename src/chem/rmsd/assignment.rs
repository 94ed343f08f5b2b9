//! The cheapest perfect matching of rows to columns, by shortest augmenting paths.

use crate::base::error::Run;
use crate::base::memory::Buf;

const FREE: usize = usize::MAX;

/// A column in the search for one path.
#[derive(Clone, Copy)]
struct Reach {
    column: usize,
    distance: f64,
    /// The column before it on the path, or `FREE` at the start.
    previous: usize,
}

#[derive(Default)]
pub(super) struct Assignment {
    /// The row of each column.
    pub rows: Buf<usize>,
    /// Each matched row has its column among those of least cost less price.
    prices: Buf<f64>,
    reaches: Buf<Reach>,
    previous: Buf<usize>,
    costs: Buf<f64>,
}

impl Assignment {
    /// `fill` writes the costs of a row, all finite. It is called at most `size` squared times.
    pub fn solve(&mut self, size: usize, mut fill: impl FnMut(usize, &mut [f64]) -> Run) -> Run {
        self.rows.reset(size, FREE)?;
        self.prices.reset(size, 0.0)?;
        self.previous.resize(size, FREE)?;
        self.costs.resize(size, 0.0)?;
        for added in 0..size {
            let unreached = |column| Reach { column, distance: f64::INFINITY, previous: FREE };
            self.reaches.assign((0..size).map(unreached))?;
            // The columns from `open` on are settled, the latest first.
            let (mut last, mut open, mut row) = (unreached(FREE), size, added);
            while row != FREE {
                fill(row, &mut self.costs)?;
                let net = |column: usize| self.costs[column] - self.prices[column];
                let offset = if row == added { 0.0 } else { last.distance - net(last.column) };
                let mut nearest = (0, f64::INFINITY);
                for (at, reach) in self.reaches[..open].iter_mut().enumerate() {
                    let distance = offset + net(reach.column);
                    if distance < reach.distance {
                        (reach.distance, reach.previous) = (distance, last.column);
                    }
                    // A free column wins a tie, or coincident points would take cubic time.
                    if reach.distance < nearest.1
                        || reach.distance == nearest.1 && self.rows[reach.column] == FREE
                    {
                        nearest = (at, reach.distance);
                    }
                }
                open -= 1;
                self.reaches.swap(nearest.0, open);
                last = self.reaches[open];
                (self.previous[last.column], row) = (last.previous, self.rows[last.column]);
            }
            for reach in &self.reaches[open..] {
                self.prices[reach.column] += reach.distance - last.distance;
            }
            let mut column = last.column;
            while column != FREE {
                let before = self.previous[column];
                self.rows[column] = if before == FREE { added } else { self.rows[before] };
                column = before;
            }
        }
        Ok(())
    }
}
