//! The 4-profile of a Hadamard matrix.
//!
//! The graph of such a matrix has two opposite vertices for each row and each column. Any three
//! rows look alike, so search sees nothing until its third level. The sums over the products of
//! four rows do differ, and bit rows give one in a few instructions.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::threads::Claims;
use crate::graph::Adjacency;
use crate::graph::bits::{common_bits, has_bit, set_bit};

/// The words of the longest line. A larger matrix has too many quadruples.
const MAX_WORDS: usize = 8;
/// How many pairs of lines are taken at a time, so that they stay in the first cache.
const BATCH: usize = 512;

/// The rows, or the columns, of the matrix.
#[derive(Default)]
struct Side {
    /// The two opposite vertices of each line.
    pairs: Buf<[u32; 2]>,
    /// The signs of each line as bits.
    signs: Buf<[u64; MAX_WORDS]>,
}

/// One thread's part of the sums.
#[derive(Default)]
struct Tally {
    /// For each line, the weights of the quadruples that hold it.
    sums: Buf<u32>,
    /// A batch of third and fourth lines, and each word of their products.
    ends: Buf<[usize; 2]>,
    products: Buf<[u64; BATCH]>,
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
        (64..=4 * 64 * MAX_WORDS).contains(&n)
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
            let is_wanted = |line: usize| side.pairs[line].iter().any(|&v| self.wanted[v as usize]);
            self.members.identity(order)?;
            self.members.retain(|&line| is_wanted(line as usize));
            // Each quadruple serves four lines, which pays when over a quarter of them are wanted.
            let only = (4 * self.members.len() <= order).then_some(&*self.members);
            // The later a batch, the more lines come before it, so the long ones go first.
            let batches = Claims::new((0..order * (order - 1) / 2).step_by(BATCH).rev());
            budget.share(tallies, |tally, budget| {
                tally.sums.reset(order, 0)?;
                std::iter::from_fn(|| batches.take())
                    .try_for_each(|start| tally.run(side, start, only, budget))
            })?;
            for line in self.members.iter().map(|&line| line as usize) {
                let sums = tallies.iter().map(|tally| tally.sums[line]);
                let sum = sums.fold(0, u32::wrapping_add);
                for &vertex in side.pairs[line].iter().filter(|&&v| self.wanted[v as usize]) {
                    values[vertex as usize] = sum;
                }
            }
        }
        Ok(())
    }

    /// Finds the matrix and checks it in full, so that the outcome depends on no vertex number.
    #[inline(always)]
    pub fn recognize(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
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
            self.sides[side].signs.reset(order, [0; MAX_WORDS])?;
            budget.spend(order * order)?;
            for (line, word) in
                (0..order).flat_map(|line| (0..order.div_ceil(64)).map(move |at| (line, at)))
            {
                let own = row(self.sides[side].pairs[line][0]);
                let others = self.sides[1 - side].pairs[64 * word..].iter().take(64);
                let signs =
                    others.fold(0, |signs, other| signs << 1 | u64::from(has_bit(own, other[0])));
                self.sides[side].signs[line][word] = signs;
            }
        }
        Ok(true)
    }
}

impl Tally {
    /// Adds the quadruples that end in the batch of pairs from `start` on: all, or for `only` some
    /// lines those that hold them. One that repeats a line sums to 0 by orthogonality, and so weighs
    /// nothing.
    fn run(
        &mut self,
        side: &Side,
        mut start: usize,
        only: Option<&[u32]>,
        budget: &mut Budget,
    ) -> Run {
        let order = side.pairs.len();
        self.ends.clear();
        for third in 0..order {
            let fourths = (third + 1..order).skip(start).take(BATCH - self.ends.len());
            self.ends.extend(fourths.map(|fourth| [third, fourth]))?;
            start = start.saturating_sub(order - third - 1);
        }
        match order.div_ceil(64) {
            1 => self.add_batch::<1>(side, only, budget),
            2 => self.add_batch::<2>(side, only, budget),
            3 => self.add_batch::<3>(side, only, budget),
            4 => self.add_batch::<4>(side, only, budget),
            _ => self.add_batch::<MAX_WORDS>(side, only, budget),
        }
    }

    fn add_batch<const WORDS: usize>(
        &mut self,
        side: &Side,
        only: Option<&[u32]>,
        budget: &mut Budget,
    ) -> Run {
        let Self { ends, products, sums, .. } = self;
        let product = |[a, b]: [usize; 2]| -> [u64; WORDS] {
            std::array::from_fn(|word| side.signs[a][word] ^ side.signs[b][word])
        };
        products.resize(WORDS, [0; BATCH])?;
        for (at, &pair) in ends.iter().enumerate() {
            products.iter_mut().zip(product(pair)).for_each(|(words, word)| words[at] = word);
        }
        let (mut weights, half, cpu) = ([0; BATCH], side.pairs.len() as u32 / 2, budget.cpu);
        let mut add = |line: usize, weight: u32| sums[line] = sums[line].wrapping_add(weight);
        for second in 0..ends.last().map_or(0, |pair| pair[0]) {
            let later = ends.partition_point(|pair| pair[0] <= second)..ends.len();
            let products: [&[u64]; WORDS] =
                std::array::from_fn(|word| &products[word][later.clone()]);
            for turn in 0..only.map_or(second, <[u32]>::len) {
                let first = only.map_or(turn, |lines| lines[turn] as usize);
                budget.spend(later.len() * WORDS / 4)?;
                let (own, weights) = (product([first, second]), &mut weights[later.clone()]);
                let total = cpu.run_wide(
                    #[inline(always)]
                    |_| weigh(own, products, half, weights),
                );
                add(first, total);
                add(second, if only.is_none() { total } else { 0 });
            }
        }
        for (pair, weight) in ends.iter().zip(weights).filter(|_| only.is_none()) {
            pair.iter().for_each(|&line| add(line, weight));
        }
        Ok(())
    }
}

/// Weighs how far `own` is from differing in `half` the places from each of `products`. Adds that to
/// `weights`, and returns the total.
#[inline(always)]
fn weigh<const WORDS: usize>(
    own: [u64; WORDS],
    mut products: [&[u64]; WORDS],
    half: u32,
    weights: &mut [u32],
) -> u32 {
    let mut total = 0u32;
    for words in &mut products {
        *words = &words[..weights.len()];
    }
    for (at, sum) in weights.iter_mut().enumerate() {
        let mut differing = 0;
        for word in 0..WORDS {
            differing += u64::from((own[word] ^ products[word][at]).count_ones());
        }
        let excess = (differing as u32).wrapping_sub(half);
        let square = excess.wrapping_mul(excess);
        let weight = square.wrapping_mul(square).wrapping_mul(square.wrapping_add(1));
        (*sum, total) = (sum.wrapping_add(weight), total.wrapping_add(weight));
    }
    total
}
