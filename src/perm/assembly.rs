//! Builds the final order and the [`Product`] as reductions and engines report what they find.

use super::news::News;
use super::product::{Factor, Level, Product, Unit};
use super::{Chain, Move};
use crate::base::budget::Budget;
use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::MAX_COPIED_GROUP;
use crate::base::watch;

/// Stands for the empty list.
pub(crate) const END: u32 = u32::MAX;

/// Each vertex starts as a list of its own, and stands for whatever is attached to it. The lists
/// are valid at every moment, so an interrupted call can still return the group found so far.
#[derive(Default)]
pub(crate) struct Assembly {
    /// Until [`Self::finish`], a unit's `start` is the head of its list.
    pub product: Product,
    /// The head of a list and that of the one appended to it. Replaying these touches memory in a
    /// known order, which following links would not.
    log: Buf<[u32; 2]>,
    log_len: usize,
    /// At the head of a list, how many real vertices it has. Empty unless the group is kept.
    weights: Buf<u32>,
    pub news: News,
    real_count: usize,
    finished: bool,
    places: Buf<u32>,
    spare: Buf<u32>,
}

impl Assembly {
    pub fn begin(&mut self, n: usize, real_count: usize, keeps_group: bool) -> Run {
        (self.real_count, self.log_len, self.finished) = (real_count, 0, false);
        self.product.clear();
        self.log.clear();
        self.news.begin(0)?;
        self.weights.clear();
        self.weights.assign(
            (0..if keeps_group { n } else { 0 }).map(|vertex| u32::from(vertex < real_count)),
        )?;
        self.log.resize(n, [0; 2])
    }

    /// Appends the list of `other` to that of `head`, which may be [`END`]. Returns the new head.
    #[inline]
    pub fn attach(&mut self, head: u32, other: u32) -> u32 {
        if head == END {
            return other;
        }
        debug_assert_ne!(head, other);
        self.log[self.log_len] = [head, other];
        self.log_len += 1;
        if let Some(&weight) = self.weights.get(other as usize) {
            self.weights[head as usize] += weight;
            if self.news.is_wanted() {
                self.news.attach(head, other);
            }
        }
        head
    }

    /// Starts to fetch what attaching the list at `head` will read.
    #[inline(always)]
    pub fn prefetch(&self, head: u32) {
        prefetch(&self.weights, head as usize);
    }

    /// The point from which [`Self::write_order`] may start.
    pub fn mark(&self) -> usize {
        self.log_len
    }

    /// Writes, list by list, the `count` vertices among which all attaching since `mark` has taken
    /// place. They are written as their `index`, which is below `count`.
    #[inline]
    pub fn write_order(
        &mut self,
        mark: usize,
        count: usize,
        index: impl Fn(u32) -> u32,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        const CHUNK: usize = 1 << 13;
        let Self { places, spare: sizes, .. } = self;
        let log = &self.log[mark..self.log_len];
        places.reset(count, END)?;
        sizes.reset(count, 1)?;
        for chunk in log.chunks(CHUNK) {
            budget.spend(2 * chunk.len())?;
            for [head, other] in chunk.iter().map(|pair| pair.map(|name| index(name) as usize)) {
                places[other] = sizes[head];
                sizes[head] += sizes[other];
            }
        }
        let mut start = 0;
        for (place, size) in places.iter_mut().zip(sizes.iter()).filter(|pair| *pair.0 == END) {
            (*place, start) = (start, start + size);
        }
        for chunk in log.rchunks(CHUNK) {
            budget.spend(2 * chunk.len())?;
            for [head, other] in
                chunk.iter().rev().map(|pair| pair.map(|name| index(name) as usize))
            {
                places[other] += places[head];
            }
        }
        order.invert(places)
    }

    /// Records that the lists at `heads` are interchangeable, and appends them to that of `head`.
    #[inline]
    pub fn attach_interchangeable(&mut self, head: u32, heads: &[u32]) -> Run<u32> {
        if !self.weights.is_empty() && heads.len() > 1 {
            let (first_unit, first_level) = (self.product.units.len(), self.product.levels.len());
            let unit = |&head: &u32| Unit { start: head, len: self.weights[head as usize] };
            self.product.units.extend(heads.iter().map(unit))?;
            let count = heads.len() as u32;
            let level = |at: u32| Level { unit: first_unit as u32 + at, orbit_size: count - at };
            self.product.levels.extend((0..count - 1).map(level))?;
            self.push_factor(first_unit, first_level, None)?;
            self.announce_exchanges(heads)?;
        }
        self.attach_all(head, heads.iter().copied())
    }

    /// Appends the lists at `heads` to that of `head`.
    #[inline]
    pub fn attach_all(&mut self, mut head: u32, heads: impl Iterator<Item = u32>) -> Run<u32> {
        for (index, other) in heads.enumerate() {
            watch::at(index)?;
            head = self.attach(head, other);
        }
        Ok(head)
    }

    #[inline]
    fn announce_exchanges(&mut self, heads: &[u32]) -> Run {
        for pair in heads.windows(2).take(if self.news.is_wanted() { usize::MAX } else { 0 }) {
            self.announce(&[[0, 1], [1, 0]], pair)?;
        }
        Ok(())
    }

    /// Tells whoever listens of an automorphism of a piece whose vertex `v` heads the list `names[v]`.
    pub fn announce(&mut self, moves: &[Move], names: &[u32]) -> Run {
        if !self.news.is_wanted() {
            return Ok(());
        }
        self.news.tell(
            moves.iter().map(|step| step.map(|vertex| names[vertex as usize])),
            self.real_count,
        )
    }

    /// Records the group of a piece whose vertex `v` heads the list `names[v]`. Its generators are used up.
    pub fn record(&mut self, chain: &mut Chain, names: &[u32], budget: &mut Budget) -> Run {
        if self.weights.is_empty() || chain.generators.is_empty() {
            return Ok(());
        }
        let Product { units, levels, generators, .. } = &self.product;
        let (first_unit, first_level, first) = (units.len(), levels.len(), generators.len());
        // For each vertex, its unit.
        self.spare.reset(names.len(), END)?;
        let Self { weights, spare, product, .. } = self;
        budget.spend(chain.generators.total())?;
        chain.generators.filter_map(|mut step| {
            if weights[names[step[0] as usize] as usize] == 0 {
                return Ok(None);
            }
            for vertex in &mut step {
                let (unit, head) = (&mut spare[*vertex as usize], names[*vertex as usize]);
                if *unit == END {
                    *unit = product.units.len() as u32;
                    product.units.push(Unit { start: head, len: weights[head as usize] })?;
                }
                *vertex = *unit;
            }
            Ok(Some(step))
        })?;
        if first == 0 && chain.generators.total() > MAX_COPIED_GROUP {
            std::mem::swap(&mut product.generators, &mut chain.generators);
        } else {
            chain.generators.iter().try_for_each(|moves| product.generators.push(moves))?;
        }
        let levels = chain.base.iter().zip(chain.factors.iter());
        let level = |(&point, &orbit_size)| Level { unit: self.spare[point as usize], orbit_size };
        self.product.levels.extend(levels.map(level))?;
        self.push_factor(first_unit, first_level, Some(first))
    }

    fn push_factor(
        &mut self,
        first_unit: usize,
        first_level: usize,
        first_generator: Option<usize>,
    ) -> Run {
        let product = &mut self.product;
        product.factors.push(Factor {
            units: first_unit..product.units.len(),
            levels: first_level..product.levels.len(),
            generators: first_generator.map(|first| first..product.generators.len()),
            generators_before: product.generator_count(),
        })
    }

    /// Writes all lists to `order`, and turns the units into runs of the layout.
    pub fn finish(&mut self, order: &mut Buf<u32>, budget: &mut Budget) -> Run {
        self.write_order(0, self.log.len(), |vertex| vertex, order, budget)?;
        let Product { layout, units, factors, .. } = &mut self.product;
        // An interrupted `record` leaves units that no factor owns.
        units.truncate(factors.last().map_or(0, |factor| factor.units.end));
        if !factors.is_empty() && !self.finished {
            layout.copy_from(order)?;
            if self.real_count < order.len() {
                let mut position = 0;
                for &vertex in order.iter() {
                    self.places[vertex as usize] = position;
                    position += u32::from((vertex as usize) < self.real_count);
                }
                layout.retain(|&vertex| (vertex as usize) < self.real_count);
            }
            // This cannot be done twice, and so is never stopped half way.
            units.iter_mut().for_each(|unit| unit.start = self.places[unit.start as usize]);
            self.finished = true;
        }
        Ok(())
    }
}
