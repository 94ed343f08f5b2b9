//! The 4-profile of a Hadamard matrix.
//!
//! The graph of such a matrix has two opposite vertices for each row and each column. Any three
//! rows look alike, so search sees nothing until its third level. The sums over the products of
//! four rows do differ, and bit rows give one in a few instructions.

use crate::budget::Budget;
use crate::error::Run;
use crate::graph::Adjacency;
use crate::graph::bits::{common_bits, has_bit, set_bit};
use crate::memory::Buf;

/// The rows, or the columns, of the matrix.
#[derive(Default)]
struct Side {
    /// The two opposite vertices of each line.
    pairs: Buf<[u32; 2]>,
    /// The signs of each line as bits: first every line's first word, then every second one.
    words: Buf<u64>,
}

/// One thread's part of the sums.
#[derive(Default)]
struct Tally {
    /// The first two lines of the quadruples to count.
    tasks: Buf<(usize, usize)>,
    /// For each line, the weights of the quadruples that hold it.
    sums: Buf<u32>,
    differing: Buf<u64>,
}

#[derive(Default)]
pub(super) struct Hadamard {
    sides: [Side; 2],
    tallies: Buf<Tally>,
    wanted: Buf<bool>,
    masks: [Buf<u64>; 2],
    members: Buf<u32>,
    paired: Buf<bool>,
}

impl Hadamard {
    /// Whether the sizes fit. Opposite vertices may be joined.
    pub fn may_be(graph: &Adjacency) -> bool {
        let (n, degree) = (graph.vertex_count(), graph.max_degree as usize);
        n >= 64
            && n % 16 == 0
            && (n / 4..=n / 4 + 1).contains(&degree)
            && graph.targets.len() == n * degree
            && graph.labels.is_empty()
            && !graph.bits.is_empty()
    }

    /// Sets `values` at each of `vertices`, or nowhere if the graph is not that of a Hadamard matrix.
    pub fn evaluate(
        &mut self,
        graph: &Adjacency,
        vertices: &[u32],
        values: &mut [u32],
        budget: &mut Budget,
    ) -> Run {
        if !budget.cpu.run(
            #[inline(always)]
            || self.recognize(graph, budget),
        )? {
            return Ok(());
        }
        self.wanted.reset(graph.vertex_count(), false)?;
        vertices.iter().for_each(|&vertex| self.wanted[vertex as usize] = true);
        self.tallies.ensure(budget.threads())?;
        let tallies = &mut self.tallies[..budget.threads()];
        for side in &self.sides {
            let order = side.pairs.len();
            let is_wanted =
                |&line: &usize| side.pairs[line].iter().any(|&v| self.wanted[v as usize]);
            // Each quadruple serves four lines, which pays when over a quarter of them are wanted.
            let all = 4 * (0..order).filter(is_wanted).count() > order;
            tallies.iter_mut().try_for_each(|tally| tally.sums.reset(order, 0))?;
            for first in (0..order).filter(|line| all || is_wanted(line)) {
                tallies.iter_mut().for_each(|tally| tally.tasks.clear());
                for second in (if all { first + 1 } else { 0 }..order).filter(|&line| line != first)
                {
                    tallies[second % tallies.len()].tasks.push((first, second))?;
                }
                if !all {
                    tallies.iter_mut().for_each(|tally| tally.sums[first] = 0);
                }
                budget.share(tallies, |tally, budget| {
                    budget.cpu.run(
                        #[inline(always)]
                        || tally.run(side, budget),
                    )
                })?;
                // No later task adds to this line's sum in a way that counts.
                let sum =
                    tallies.iter().fold(0u32, |sum, tally| sum.wrapping_add(tally.sums[first]));
                for &vertex in side.pairs[first].iter().filter(|&&v| self.wanted[v as usize]) {
                    values[vertex as usize] = sum;
                }
            }
        }
        Ok(())
    }

    /// Finds the matrix and checks it in full, so that the outcome depends on no vertex number.
    #[inline(always)]
    fn recognize(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
        let (n, order) = (graph.vertex_count() as u32, graph.vertex_count() / 4);
        let row = |vertex: u32| graph.bits.row(0, vertex);
        self.masks.iter_mut().try_for_each(|mask| mask.reset(graph.bits.width, 0))?;
        for vertex in 0..n {
            if common_bits(row(0), row(vertex)) as usize >= order / 2 {
                set_bit(&mut self.masks[0], vertex);
            }
        }
        for vertex in 0..n {
            // Of the rest, only the vertex opposite the first has next to no neighbours like it.
            if !has_bit(&self.masks[0], vertex) {
                let side =
                    usize::from(common_bits(row(vertex), &self.masks[0]) as usize > order / 2);
                set_bit(&mut self.masks[side], vertex);
            }
        }
        let joined = graph.max_degree as usize > order;
        for (side, own) in self.sides.iter_mut().zip(&self.masks) {
            side.pairs.clear();
            self.members.identity(n as usize)?;
            self.members.retain(|&vertex| has_bit(own, vertex));
            self.paired.reset(n as usize, false)?;
            for (at, &a) in self.members.iter().enumerate() {
                budget.spend(at * graph.bits.width / 2)?;
                for &b in &self.members[..at] {
                    let (common, edge) = (common_bits(row(a), row(b)) as usize, has_bit(row(a), b));
                    if common == order / 2 && !edge {
                        continue;
                    }
                    if common > 0
                        || edge != joined
                        || self.paired[a as usize]
                        || self.paired[b as usize]
                    {
                        return Ok(false);
                    }
                    (self.paired[a as usize], self.paired[b as usize]) = (true, true);
                    side.pairs.push([b, a])?;
                }
            }
            if [self.members.len(), side.pairs.len()] != [2 * order, order] {
                return Ok(false);
            }
        }
        for side in 0..2 {
            self.sides[side].words.reset(order.div_ceil(64) * order, 0)?;
            budget.spend(order * order)?;
            for (line, word) in
                (0..order).flat_map(|line| (0..order.div_ceil(64)).map(move |at| (line, at)))
            {
                let own = row(self.sides[side].pairs[line][0]);
                let others = self.sides[1 - side].pairs[64 * word..].iter().take(64);
                let signs =
                    others.fold(0, |signs, other| signs << 1 | u64::from(has_bit(own, other[0])));
                self.sides[side].words[word * order + line] = signs;
            }
        }
        Ok(true)
    }
}

impl Tally {
    /// Adds the quadruples that continue each task with two later lines. One that repeats the
    /// first line sums to 0 by orthogonality, and so weighs nothing.
    #[inline(always)]
    fn run(&mut self, side: &Side, budget: &mut Budget) -> Run {
        let order = side.pairs.len();
        self.differing.resize(order, 0)?;
        for &(first, second) in self.tasks.iter() {
            budget.spend((order - second).pow(2) * side.words.len() / order / 4)?;
            for third in second + 1..order {
                let differing = &mut self.differing[third + 1..];
                differing.fill(0);
                for words in side.words.chunks_exact(order) {
                    let product = words[first] ^ words[second] ^ words[third];
                    for (count, &word) in differing.iter_mut().zip(&words[third + 1..]) {
                        *count += u64::from((product ^ word).count_ones());
                    }
                }
                let mut total = 0u32;
                for (sum, &count) in self.sums[third + 1..].iter_mut().zip(&*differing) {
                    let excess = (count as u32).wrapping_sub(order as u32 / 2);
                    let square = excess.wrapping_mul(excess);
                    let weight = square.wrapping_mul(square).wrapping_mul(square.wrapping_add(1));
                    *sum = sum.wrapping_add(weight);
                    total = total.wrapping_add(weight);
                }
                for line in [first, second, third] {
                    self.sums[line] = self.sums[line].wrapping_add(total);
                }
            }
        }
        Ok(())
    }
}
