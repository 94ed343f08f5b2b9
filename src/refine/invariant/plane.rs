//! The Fano subplanes at a point of a projective plane.
//!
//! Any three points of a plane look alike, so search sees nothing until its fourth level. Three
//! lines through a point make a Latin square of the lines that miss it, and each 2 × 2 subsquare
//! there is a subplane of order 2. Their numbers tell most orbits apart.

use crate::base::budget::Budget;
use crate::base::cpu::{Bytes, Cpu};
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::graph::Adjacency;
use crate::graph::bits::low_bits;

const MAX_ORDER: usize = 64;
const NOWHERE: (u8, u8) = (u8::MAX, 0);

/// A permutation, aligned so that a vector lies in one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row {
    images: Bytes,
    inverse: Bytes,
}

/// One thread's scratch.
#[derive(Default)]
pub(super) struct Pencil {
    /// For each other point, its line of the pencil and its place on that.
    places: Buf<(u8, u8)>,
    /// For each line of the pencil, the place where each line outside it crosses.
    crossings: Buf<u8>,
    /// The view of each line of the pencil, and then a Latin square.
    rows: Buf<Row>,
    numbers: Buf<u8>,
}

impl Pencil {
    /// The work at one vertex, if the sizes are those of a plane. It is overstated four times, since
    /// most planes have many automorphisms, which repay a longer look for them.
    pub fn cost(graph: &Adjacency) -> Option<usize> {
        let (n, degree) = (graph.vertex_count(), graph.max_degree as usize);
        let fits = (10..=MAX_ORDER + 1).contains(&degree)
            && n == 2 * (degree * degree - degree + 1)
            && graph.targets.len() == n * degree;
        fits.then(|| (2 * degree.pow(3) / 3).saturating_mul(degree.pow(2) * (1 + degree / 33)))
    }

    /// A hash of the counts at `center`, or 0 if the graph is not a plane. Any centre shows that.
    pub fn evaluate(&mut self, graph: &Adjacency, center: u32, budget: &mut Budget) -> Run<u64> {
        let order = graph.max_degree as usize - 1;
        if !self.find_crossings(graph, center, budget)? {
            return Ok(0);
        }
        self.rows.resize((order + 2) * order, Row { images: [0; 64], inverse: [0; 64] })?;
        self.numbers.resize(order * order, 0)?;
        let mut hash = 0u64;
        for first in 0..order {
            if !budget.cpu.run_wide(
                #[inline(always)]
                |cpu| self.view_from(first, order, cpu),
            ) {
                return Ok(0);
            }
            for (second, third) in
                (first + 1..=order).flat_map(|a| (a + 1..=order).map(move |b| (a, b)))
            {
                budget.spend(order * order * (1 + order / 32))?;
                let (views, square) = self.rows.split_at_mut((order + 1) * order);
                let [second, third] = [second, third].map(|line| &views[line * order..][..order]);
                let count = budget.cpu.run_wide(
                    #[inline(always)]
                    |cpu| match order {
                        ..=16 => count_subsquares::<16>(second, third, square, cpu),
                        17..=32 => count_subsquares::<32>(second, third, square, cpu),
                        _ => count_subsquares::<64>(second, third, square, cpu),
                    },
                );
                hash = hash.wrapping_add(mix(count));
            }
        }
        Ok(hash)
    }

    /// For each later line of the pencil and each point of the `first`, notes where the lines
    /// through that point cross it. Returns whether they all do so at different places.
    #[inline(always)]
    fn view_from(&mut self, first: usize, order: usize, cpu: Cpu) -> bool {
        let line = |index: usize| &self.crossings[index * order * order..][..order * order];
        // For each line outside the pencil, its number among those through its point.
        let mut counts = [0u8; MAX_ORDER];
        for (number, &point) in self.numbers.iter_mut().zip(line(first)) {
            let count = &mut counts[usize::from(point)];
            (*number, *count) = (*count, count.saturating_add(1));
        }
        if counts[..order].iter().any(|&count| usize::from(count) != order) {
            return false;
        }
        let identity = std::array::from_fn(|number| number as u8);
        for later in first + 1..=order {
            let rows = &mut self.rows[later * order..][..order];
            for ((&point, &number), &place) in
                line(first).iter().zip(&*self.numbers).zip(line(later))
            {
                let row = &mut rows[usize::from(point)];
                row.images[usize::from(number) % MAX_ORDER] = place;
                row.inverse[usize::from(place) % MAX_ORDER] = number;
            }
            for row in rows {
                let found = cpu.look_up(&row.inverse, &row.images, order);
                if !cpu.equal_bytes(&found, &identity) & low_bits(order) != 0 {
                    return false;
                }
            }
        }
        true
    }

    /// Returns whether each line that misses `center` crosses each line through it once.
    pub fn find_crossings(
        &mut self,
        graph: &Adjacency,
        center: u32,
        budget: &mut Budget,
    ) -> Run<bool> {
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

/// Twice the number of 2 × 2 subsquares in the Latin square of two views, whose order is at most
/// `LEN`.
#[inline(always)]
fn count_subsquares<const LEN: usize>(
    columns: &[Row],
    symbols: &[Row],
    square: &mut [Row],
    cpu: Cpu,
) -> u64 {
    let (wanted, mut count) = (low_bits(columns.len()), 0);
    for (at, (columns, symbols)) in columns.iter().zip(symbols).enumerate() {
        let images = cpu.look_up(&symbols.images, &columns.inverse, LEN);
        for earlier in &square[..at] {
            let found = cpu.look_up(&images, &cpu.look_up(&earlier.inverse, &images, LEN), LEN);
            count += u64::from((cpu.equal_bytes(&found, &earlier.images) & wanted).count_ones());
        }
        square[at] = Row { images, inverse: cpu.look_up(&columns.images, &symbols.inverse, LEN) };
    }
    count
}
