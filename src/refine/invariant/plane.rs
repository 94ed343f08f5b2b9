//! The Fano subplanes at a point of a projective plane.
//!
//! Any three points of a plane look alike, so search sees nothing until its fourth level. Three
//! lines through a point make a Latin square of the lines that miss it, and each 2 × 2 subsquare
//! there is a subplane of order 2. Their numbers tell most orbits apart.

use crate::budget::Budget;
use crate::error::Run;
use crate::graph::Adjacency;
use crate::memory::Buf;
use crate::random::mix;

const MAX_ORDER: usize = 64;
const NOWHERE: (u8, u8) = (u8::MAX, 0);

type Square = [[u8; MAX_ORDER]; MAX_ORDER];

/// One thread's scratch.
#[derive(Default)]
pub(super) struct Pencil {
    /// For each other point, its line of the pencil and its place on that.
    places: Buf<(u8, u8)>,
    /// For each line of the pencil, the place where each line outside it crosses.
    crossings: Buf<u8>,
    /// A Latin square, and the inverse of each of its rows.
    squares: Buf<Square>,
}

impl Pencil {
    /// The work at one vertex, if the sizes are those of a plane.
    pub fn cost(graph: &Adjacency) -> Option<usize> {
        let (n, degree) = (graph.vertex_count(), graph.max_degree as usize);
        let fits = (10..=MAX_ORDER + 1).contains(&degree)
            && n == 2 * (degree * degree - degree + 1)
            && graph.targets.len() == n * degree;
        fits.then(|| (degree.pow(3) / 12).saturating_mul((degree - 1).pow(3)))
    }

    /// A hash of the counts at `center`, or 0 if the graph is not a plane as seen from there.
    pub fn evaluate(&mut self, graph: &Adjacency, center: u32, budget: &mut Budget) -> Run<u64> {
        let order = graph.max_degree as usize - 1;
        if !self.find_crossings(graph, center, budget)? {
            return Ok(0);
        }
        self.squares.resize(2, [[0; MAX_ORDER]; MAX_ORDER])?;
        let [square, inverses] = &mut *self.squares else { return Ok(0) };
        let line = |index: usize| &self.crossings[index * order * order..][..order * order];
        let mut hash = 0u64;
        for (first, second) in (0..=order).flat_map(|a| (a + 1..=order).map(move |b| (a, b))) {
            let cells = || line(first).iter().zip(line(second)).map(|(&a, &b)| (usize::from(a), b));
            let mut seen = [0u64; MAX_ORDER];
            cells().for_each(|(row, column)| seen[row] |= 1 << column);
            if seen[..order].iter().any(|row| row.count_ones() as usize != order) {
                return Ok(0);
            }
            for third in second + 1..=order {
                budget.spend(order.pow(3) / 2)?;
                for ((row, column), &symbol) in cells().zip(line(third)) {
                    square[row][usize::from(column)] = symbol;
                    inverses[row][usize::from(symbol)] = column;
                }
                hash = hash.wrapping_add(mix(count_subsquares(square, inverses, order)));
            }
        }
        Ok(hash)
    }

    /// Returns whether each line that misses `center` crosses each line through it once.
    fn find_crossings(&mut self, graph: &Adjacency, center: u32, budget: &mut Budget) -> Run<bool> {
        let (pencil, order) = (graph.neighbors(center), graph.max_degree as usize - 1);
        budget.spend(graph.size())?;
        let others =
            |of: u32, than: u32| graph.neighbors(of).iter().copied().filter(move |&v| v != than);
        self.places.reset(graph.vertex_count(), NOWHERE)?;
        for (index, &line) in (0..).zip(pencil) {
            for (place, point) in (0..).zip(others(line, center)) {
                if std::mem::replace(&mut self.places[point as usize], (index, place)) != NOWHERE {
                    return Ok(false);
                }
            }
        }
        self.crossings.reset(pencil.len() * order * order, u8::MAX)?;
        let outside = others(pencil[0], center).flat_map(|point| others(point, pencil[0]));
        for (number, line) in outside.enumerate() {
            for (index, place) in graph.neighbors(line).iter().map(|&v| self.places[v as usize]) {
                if let Some(crossing) =
                    self.crossings.get_mut(usize::from(index) * order * order + number)
                {
                    *crossing = place;
                }
            }
        }
        Ok(!self.crossings.contains(&u8::MAX))
    }
}

/// Twice the number of 2 × 2 subsquares.
fn count_subsquares(square: &Square, inverses: &Square, order: usize) -> u64 {
    let mut count = 0;
    for (at, upper) in square[..order].iter().enumerate() {
        for (lower, inverse) in square.iter().zip(inverses).take(at) {
            for (&above, &below) in upper[..order].iter().zip(lower) {
                let column = inverse[usize::from(above) % MAX_ORDER];
                count += u64::from(upper[usize::from(column) % MAX_ORDER] == below);
            }
        }
    }
    count
}
