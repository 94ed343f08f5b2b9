//! The canonical image and the stabiliser of a pattern, factor by factor.
//!
//! From the inside out, the marks in each unit go to their canonical places there, and then colour
//! that unit. A symmetric factor sorts its units by colour, and a listed one searches. Units of one
//! orbit may describe their equal groups differently, so all are solved as one of them, the *model*.
//!
//! The recursion follows the nesting of units, each at most half its holder, so it is under 32 deep.

use super::nesting::{Nesting, OUTSIDE};
use super::search::PatternSearch;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{self, Buf};
use crate::base::sort::sort_by;
use crate::base::tuning::CACHE_WORDS;
use crate::perm::{Assembly, Chain, END, Product, Structure};
use std::ops::Range;

/// One vertex of a pattern.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// Its index in the pattern.
    pub index: u32,
    pub color: i32,
    /// At first its position, and at last the vertex that it goes to.
    pub image: u32,
    /// Equal for the marks that the stabiliser can exchange.
    pub orbit: u32,
    unit: u32,
}

/// A unit that holds marks, the rank of those among its factor's, and the unit that it goes to.
struct Holder {
    unit: u32,
    marks: Range<usize>,
    color: u32,
    target: u32,
    /// One of the targets to which the stabiliser can take that one.
    orbit: u32,
}

#[derive(Default)]
pub(crate) struct Images {
    /// After a run, in the order of the pattern.
    pub marks: Buf<Mark>,
    /// The size of the pattern's class is the product of the first over that of the second.
    fraction: [Buf<u32>; 2],
    /// The group whose nesting and subgroups are at hand, unless a run was interrupted.
    known: Option<u64>,
    nesting: Nesting,
    search: PatternSearch,
    holders: Buf<Holder>,
    builds_stabilizer: bool,
    assembly: Assembly,
    /// For each position, the head and the length of the list that is to stand there.
    slots: Buf<(u32, u32)>,
    is_placed: Buf<bool>,
    chain: Chain,
    sources: Buf<u32>,
    heads: Buf<u32>,
}

impl Images {
    /// Takes distinct zero-based vertices with their colours, and leaves their images in `marks`.
    pub fn run(
        &mut self,
        group: &Structure,
        pattern: impl ExactSizeIterator<Item = (u32, i32)>,
        budget: &mut Budget,
    ) -> Run {
        self.builds_stabilizer = false;
        self.solve(group, pattern, budget)
    }

    /// The same, and returns the stabiliser of the pattern.
    pub fn stabilize(
        &mut self,
        group: &Structure,
        pattern: impl ExactSizeIterator<Item = (u32, i32)>,
        budget: &mut Budget,
    ) -> Run<&mut Product> {
        let layout = &group.product.layout;
        self.builds_stabilizer = true;
        self.assembly.begin(layout.len(), layout.len(), true)?;
        self.slots.assign(layout.iter().map(|&vertex| (vertex, 1)))?;
        self.is_placed.reset(group.product.factors.len(), false)?;
        self.solve(group, pattern, budget)?;
        self.assembly.finish(&mut self.heads, budget)?;
        Ok(&mut self.assembly.product)
    }

    fn solve(
        &mut self,
        group: &Structure,
        pattern: impl ExactSizeIterator<Item = (u32, i32)>,
        budget: &mut Budget,
    ) -> Run {
        let product = &group.product;
        let mark = |(index, (image, color))| Mark {
            index: index as u32,
            color,
            image,
            orbit: image,
            unit: 0,
        };
        self.marks.assign(pattern.enumerate().map(mark))?;
        self.fraction.iter_mut().for_each(Buf::clear);
        if product.factors.is_empty() {
            return budget.spend(self.marks.len());
        }
        if self.known.take() != Some(group.id)
            || self.search.fixers.words > memory::cache_words(CACHE_WORDS)
        {
            self.nesting.reset(product, budget)?;
            self.search.fixers.reset(product)?;
        }
        self.holders.clear();
        self.marks
            .iter_mut()
            .for_each(|mark| mark.image = self.nesting.positions[mark.image as usize]);
        self.place(group, OUTSIDE, 0, 0..self.marks.len(), budget)?;
        self.marks.iter_mut().for_each(|mark| mark.image = product.layout[mark.image as usize]);
        self.known = Some(group.id);
        sort_by(&mut self.marks, budget, |a, b| a.index.cmp(&b.index))
    }

    /// Takes `marks` to their canonical positions in a unit. That stands for the one `shift` further on.
    fn place(
        &mut self,
        group: &Structure,
        container: u32,
        shift: u32,
        marks: Range<usize>,
        budget: &mut Budget,
    ) -> Run {
        let product = &group.product;
        for mark in &mut self.marks[marks.clone()] {
            (mark.unit, mark.orbit) = (self.nesting.unit_at(mark.image, container), mark.image);
        }
        sort_by(&mut self.marks[marks.clone()], budget, |a, b| {
            (a.unit, a.image).cmp(&(b.unit, b.image))
        })?;
        let mut start = marks.start;
        while let Some(first) =
            self.marks[start..marks.end].first().filter(|mark| mark.unit != OUTSIDE)
        {
            let factor = self.nesting.factors[first.unit as usize] as usize;
            let units = product.factors[factor].units.end as u32;
            let end =
                start + self.marks[start..marks.end].partition_point(|mark| mark.unit < units);
            self.place_factor(group, factor, shift, start..end, budget)?;
            start = end;
        }
        if !self.builds_stabilizer {
            return Ok(());
        }
        for &factor in group.inside.get(product.units.len().min(container as usize)) {
            if !self.is_placed[factor as usize] {
                self.place_factor(group, factor as usize, shift, 0..0, budget)?;
            }
            self.is_placed[factor as usize] = false;
        }
        if let Some(unit) = product.units.get(container as usize) {
            let (start, mut head, mut len) = (unit.start.wrapping_add(shift) as usize, END, 0);
            while len < unit.len {
                let slot = self.slots[start + len as usize];
                (head, len) = (self.assembly.attach(head, slot.0), len + slot.1);
            }
            self.slots[start] = (head, len);
        }
        Ok(())
    }

    fn place_factor(
        &mut self,
        group: &Structure,
        factor: usize,
        shift: u32,
        marks: Range<usize>,
        budget: &mut Budget,
    ) -> Run {
        let (product, first) = (&group.product, self.holders.len());
        let (units, is_listed) =
            (product.factors[factor].units.clone(), product.factors[factor].generators.is_some());
        let root = match is_listed && !marks.is_empty() {
            true => Some(self.search.fixers.root(product, factor, budget)?),
            false => None,
        };
        let (mut start, mut unmarked) = (marks.start, units.start);
        loop {
            let unit =
                self.marks[start..marks.end].first().map_or(units.end, |mark| mark.unit as usize);
            for idle in (unmarked..unit).take(if self.builds_stabilizer { usize::MAX } else { 0 }) {
                if product.units[idle].len > 1 {
                    self.place(group, idle as u32, shift, 0..0, budget)?;
                }
            }
            if unit == units.end {
                break;
            }
            let count = self.marks[start..marks.end]
                .iter()
                .take_while(|mark| mark.unit as usize == unit)
                .count();
            let leader =
                root.map_or(0, |root| self.search.fixers[root].points[unit - units.start].leader);
            self.place_unit(
                group,
                [unit, units.start + leader as usize],
                shift,
                start..start + count,
                budget,
            )?;
            (start, unmarked) = (start + count, unit + 1);
        }
        self.color_holders(first, budget)?;
        match root {
            Some(root) => self.search_holders(root, units.start as u32, first, budget)?,
            None if is_listed => {}
            None => self.sort_holders(units.clone(), first)?,
        }
        for holder in &self.holders[first..] {
            let [target, orbit] =
                [holder.target, holder.orbit].map(|unit| product.units[unit as usize].start);
            for mark in &mut self.marks[holder.marks.clone()] {
                (mark.image, mark.orbit) = (target + mark.image, orbit + mark.orbit);
            }
        }
        if self.builds_stabilizer {
            budget.spend(4 * units.len())?;
            self.is_placed[factor] = true;
            match is_listed {
                true => self.record_listed(product, factor, root, shift, budget)?,
                false => self.record_symmetric(product, units, first, shift)?,
            }
        }
        self.holders.truncate(first);
        Ok(())
    }

    /// Turns the positions of the marks in a unit into their canonical offsets, and adds its holder.
    #[inline]
    fn place_unit(
        &mut self,
        group: &Structure,
        [unit, model]: [usize; 2],
        shift: u32,
        marks: Range<usize>,
        budget: &mut Budget,
    ) -> Run {
        let (own, start) = (group.product.units[unit], group.product.units[model].start);
        if own.len == 1 {
            (self.marks[marks.start].image, self.marks[marks.start].orbit) = (0, 0);
        } else {
            self.marks[marks.clone()]
                .iter_mut()
                .for_each(|mark| mark.image = mark.image - own.start + start);
            self.place(
                group,
                model as u32,
                shift.wrapping_add(own.start).wrapping_sub(start),
                marks.clone(),
                budget,
            )?;
            for mark in &mut self.marks[marks.clone()] {
                (mark.image, mark.orbit) = (mark.image - start, mark.orbit - start);
            }
            sort_by(&mut self.marks[marks.clone()], budget, |a, b| a.image.cmp(&b.image))?;
        }
        self.holders.push(Holder { unit: unit as u32, marks, color: 0, target: 0, orbit: 0 })
    }

    /// Sorts the holders from `first` on by their marks, and gives equal ones one colour.
    fn color_holders(&mut self, first: usize, budget: &mut Budget) -> Run {
        let content = |holder: &Holder| {
            self.marks[holder.marks.clone()].iter().map(|mark| (mark.image, mark.color))
        };
        let holders = &mut self.holders[first..];
        sort_by(holders, budget, |a, b| content(a).cmp(content(b)))?;
        for at in 1..holders.len() {
            let is_new = content(&holders[at - 1]).ne(content(&holders[at]));
            holders[at].color = holders[at - 1].color + u32::from(is_new);
        }
        Ok(())
    }

    fn sort_holders(&mut self, units: Range<usize>, first: usize) -> Run {
        let mut target = units.start as u32;
        for equal in self.holders[first..].chunk_by_mut(|a, b| a.color == b.color) {
            let orbit = target;
            for holder in equal {
                (holder.target, holder.orbit) = (target, orbit);
                self.fraction[0].push(units.end as u32 - target)?;
                self.fraction[1].push(target - orbit + 1)?;
                target += 1;
            }
        }
        Ok(())
    }

    fn search_holders(
        &mut self,
        root: usize,
        first_unit: u32,
        first: usize,
        budget: &mut Budget,
    ) -> Run {
        let (search, holders) = (&mut self.search, &mut self.holders[first..]);
        search.colors.assign(holders.iter().map(|holder| holder.color))?;
        search.points.assign(holders.iter().map(|holder| holder.unit - first_unit))?;
        search.run(root, self.builds_stabilizer, budget)?;
        for &[point, _, mark] in search.best.iter() {
            holders[mark as usize].target = first_unit + point;
        }
        for mark in 0..holders.len() {
            holders[mark].orbit = holders[search.orbits.find(mark as u32) as usize].target;
        }
        self.fraction[0].extend(search.best_path.iter().map(|step| step.orbit_size))?;
        search.count_equivalents(&mut self.fraction[1], budget)
    }

    fn record_listed(
        &mut self,
        product: &Product,
        factor: usize,
        root: Option<usize>,
        shift: u32,
        budget: &mut Budget,
    ) -> Run {
        let Self { chain, sources, heads, slots, .. } = self;
        let units = &product.units[product.factors[factor].units.clone()];
        if let Some(root) = root {
            self.search.write_stabilizer(root, chain, sources, budget)?;
        } else {
            product.write_factor(factor, chain, budget)?;
            sources.identity(units.len())?;
        }
        let slot = |unit: u32| units[unit as usize].start.wrapping_add(shift) as usize;
        heads.assign(sources.iter().map(|&source| slots[slot(source)].0))?;
        (0..).zip(heads.iter()).for_each(|(target, &head)| slots[slot(target)].0 = head);
        self.assembly.record(chain, heads, budget)
    }

    fn record_symmetric(
        &mut self,
        product: &Product,
        units: Range<usize>,
        first: usize,
        shift: u32,
    ) -> Run {
        let Self { heads, slots, assembly, .. } = self;
        debug_assert!(product.units[units.clone()].is_sorted_by(|a, b| a.start + a.len == b.start));
        let slot = |unit: usize| product.units[unit].start.wrapping_add(shift) as usize;
        let mut head = END;
        for equal in self.holders[first..].chunk_by(|a, b| a.color == b.color) {
            let mut take =
                |holder: &Holder| std::mem::replace(&mut slots[slot(holder.unit as usize)].0, END);
            heads.assign(equal.iter().map(&mut take))?;
            head = assembly.attach_interchangeable(head, heads)?;
        }
        heads.assign(units.clone().map(|unit| slots[slot(unit)].0))?;
        heads.retain(|&head| head != END);
        head = assembly.attach_interchangeable(head, heads)?;
        slots[slot(units.start)] = (head, units.len() as u32 * product.units[units.start].len);
        Ok(())
    }

    /// After a run, numbers whose product is that of the patterns which are equivalent to this one.
    pub fn class_size(&mut self, budget: &mut Budget) -> Run<&[u32]> {
        let [factors, divisors] = &mut self.fraction;
        while let Some(mut divisor) = divisors.pop() {
            budget.spend(factors.len())?;
            for factor in factors.iter_mut() {
                let (mut common, mut other) = (divisor, *factor);
                while other != 0 && divisor > 1 {
                    (common, other) = (other, common % other);
                }
                (*factor, divisor) = (*factor / common, divisor / common);
            }
            debug_assert_eq!(divisor, 1, "a stabiliser's order divides its group's");
        }
        Ok(factors)
    }
}
