//! Builds the final order and the [`Product`] as reductions and engines report what they find.

use super::Chain;
use super::product::{Factor, Level, Product, Unit};
use crate::budget::Budget;
use crate::error::Run;
use crate::memory::Buf;

/// Ends a list.
pub(crate) const END: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Link {
    next: u32,
    /// At the head of a list, its last vertex; [`END`] elsewhere.
    last: u32,
    /// At the head of a list, how many real vertices it has.
    weight: u32,
}

/// Each vertex starts as a list of its own, and stands for whatever is attached to it. The lists
/// are valid at every moment, so an interrupted call can still return the group found so far.
#[derive(Default)]
pub(crate) struct Assembly {
    /// Until [`Self::finish`], a unit's `start` is the head of its list.
    pub product: Product,
    links: Buf<Link>,
    real_count: usize,
    keeps_group: bool,
    finished: bool,
    unit_of: Buf<u32>,
}

impl Assembly {
    pub fn begin(&mut self, n: usize, real_count: usize, keeps_group: bool) -> Run {
        (self.real_count, self.keeps_group, self.finished) = (real_count, keeps_group, false);
        self.product.clear();
        self.links.clear();
        let weight = |vertex: u32| u32::from((vertex as usize) < real_count);
        self.links.extend((0..n as u32).map(|last| Link { next: END, last, weight: weight(last) }))
    }

    /// Appends the list of `other` to that of `head`, which may be [`END`]. Returns the new head.
    #[inline]
    pub fn attach(&mut self, head: u32, other: u32) -> u32 {
        if head == END {
            return other;
        }
        let links = &mut *self.links;
        let Link { last, weight, .. } = links[other as usize];
        links[other as usize].last = END;
        let own = &mut links[head as usize];
        own.weight += weight;
        let end = std::mem::replace(&mut own.last, last);
        links[end as usize].next = other;
        head
    }

    /// The vertices of a list.
    pub fn list(&self, head: u32) -> impl Iterator<Item = u32> {
        let live = |vertex: u32| (vertex != END).then_some(vertex);
        std::iter::successors(live(head), move |&vertex| live(self.links[vertex as usize].next))
    }

    fn push_unit(&mut self, head: u32) -> Run {
        self.product.units.push(Unit { start: head, len: self.links[head as usize].weight })
    }

    /// Records that the lists at `heads` are interchangeable, and appends them to that of `head`.
    #[inline]
    pub fn attach_interchangeable(&mut self, head: u32, heads: &[u32]) -> Run<u32> {
        if self.keeps_group && heads.len() > 1 {
            let (first_unit, first_level) = (self.product.units.len(), self.product.levels.len());
            heads.iter().try_for_each(|&head| self.push_unit(head))?;
            let count = heads.len() as u32;
            let level = |at: u32| Level { unit: first_unit as u32 + at, orbit_size: count - at };
            self.product.levels.extend((0..count - 1).map(level))?;
            self.push_factor(first_unit, first_level, None)?;
        }
        Ok(heads.iter().fold(head, |head, &other| self.attach(head, other)))
    }

    /// Records the group of a piece whose vertex `v` heads the list `names[v]`.
    pub fn record(&mut self, chain: &Chain, names: &[u32], budget: &mut Budget) -> Run {
        if !self.keeps_group || chain.generators.is_empty() {
            return Ok(());
        }
        let Product { units, levels, generators, .. } = &self.product;
        let (first_unit, first_level, first) = (units.len(), levels.len(), generators.len());
        self.unit_of.reset(names.len(), END)?;
        for moves in chain.generators.iter() {
            budget.spend(moves.len())?;
            for &step in moves {
                if self.links[names[step[0] as usize] as usize].weight == 0 {
                    continue;
                }
                for vertex in step.map(|vertex| vertex as usize) {
                    if self.unit_of[vertex] == END {
                        self.unit_of[vertex] = self.product.units.len() as u32;
                        self.push_unit(names[vertex])?;
                    }
                }
                self.product.generators.add(step.map(|vertex| self.unit_of[vertex as usize]))?;
            }
            self.product.generators.close()?;
        }
        let levels = chain.base.iter().zip(chain.factors.iter());
        let level =
            |(&point, &orbit_size)| Level { unit: self.unit_of[point as usize], orbit_size };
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
        order.clear();
        order.reserve(self.links.len())?;
        for head in
            (0..self.links.len() as u32).filter(|&head| self.links[head as usize].last != END)
        {
            for vertex in self.list(head) {
                budget.spend(4)?;
                order.push(vertex)?;
            }
        }
        let Product { layout, units, factors, .. } = &mut self.product;
        // An interrupted `record` leaves units that no factor owns.
        units.truncate(factors.last().map_or(0, |factor| factor.units.end));
        if !factors.is_empty() && !std::mem::replace(&mut self.finished, true) {
            let position = &mut self.unit_of;
            position.resize(order.len(), 0)?;
            layout.reserve(self.real_count)?;
            for &vertex in order.iter() {
                position[vertex as usize] = layout.len() as u32;
                if (vertex as usize) < self.real_count {
                    layout.push(vertex)?;
                }
            }
            units.iter_mut().for_each(|unit| unit.start = position[unit.start as usize]);
        }
        Ok(())
    }
}
