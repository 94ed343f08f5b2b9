//! Solvable groups, as series with steps of prime index.
//!
//! Each generator normalises the group of those below it, as in S₄ > A₄ > V₄ > C₂ > 1. So an orbit
//! grows by whole translates, and its stabiliser is such a series again, with no more generators.

use super::rows::{Distinct, Image, Rows};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use std::ops::Range;

/// A permutation of a run of points. The whole group must keep that run.
#[derive(Default)]
pub(crate) struct Element {
    first: u32,
    images: Buf<u32>,
}

impl Element {
    /// Takes the point `first + i` to the `i`th of `images`.
    pub fn new(first: u32, images: impl ExactSizeIterator<Item = u32>) -> Run<Self> {
        let mut element = Self { first, images: Buf::default() };
        element.images.extend(images).map(|()| element)
    }

    pub fn try_clone(&self) -> Run<Self> {
        Self::new(self.first, self.images.iter().copied())
    }

    #[inline(always)]
    pub fn image(&self, point: u32) -> u32 {
        self.images.get(point.wrapping_sub(self.first) as usize).copied().unwrap_or(point)
    }

    pub fn span(&self) -> Range<u32> {
        self.first..self.first + self.images.len() as u32
    }

    /// Widens the run to hold `span`, and returns the images of that.
    pub fn cover(&mut self, span: Range<u32>) -> Run<&mut [u32]> {
        if span.is_empty() {
            return Ok(&mut []);
        }
        if self.images.is_empty() {
            self.first = span.start;
        }
        if span.start < self.first {
            self.images.extend(span.start..self.first)?;
            self.images.rotate_right((self.first - span.start) as usize);
            self.first = span.start;
        }
        self.images.extend(self.span().end..span.end)?;
        Ok(&mut self.images[(span.start - self.first) as usize..][..span.len()])
    }

    pub fn inverse(&self) -> Run<Self> {
        let mut inverse = self.try_clone()?;
        for (point, &image) in self.span().zip(self.images.iter()) {
            inverse.images[(image - self.first) as usize] = point;
        }
        Ok(inverse)
    }

    /// Makes `other` act afterwards.
    pub fn append(&mut self, other: &Self, budget: &mut Budget) -> Run {
        let (first, images) = (other.first, &*other.images);
        self.cover(other.span())?.iter_mut().for_each(|own| *own = images[(*own - first) as usize]);
        budget.spend(images.len() / 2 + 1)
    }

    /// Makes `other` act first.
    pub fn prepend(&mut self, other: &Self, budget: &mut Budget) -> Run {
        let product = Self::new(other.first, other.images.iter().map(|&point| self.image(point)))?;
        self.cover(other.span())?.copy_from_slice(&product.images);
        budget.spend(other.images.len() + 1)
    }
}

/// The generators of a series, from the top down.
pub(crate) type Series = Buf<Element>;

/// Tells quickly whether an element moves any of some points.
pub(crate) fn moves_any(points: impl Iterator<Item = u32> + Clone) -> impl Fn(&Element) -> bool {
    let (least, greatest) = (points.clone().min().unwrap_or(0), points.clone().max().unwrap_or(0));
    move |element| {
        least < element.span().end
            && element.first <= greatest
            && points.clone().any(|point| element.image(point) != point)
    }
}

/// The orbit of some rows, which is found along with their stabiliser.
#[derive(Default)]
pub(crate) struct Orbit {
    /// The generators that the stabiliser lacks, from the bottom up.
    pub removed: Buf<Element>,
    /// For each of those its place in the series, and its inverse.
    places: Buf<(usize, Element)>,
    members: Distinct,
    /// For each member, the one it came from and the removed generator that led here.
    steps: Buf<(usize, usize)>,
    images: [Image; 2],
}

impl Orbit {
    /// Cuts `group` down to the stabiliser of `rows`, and returns the size of their orbit. If that
    /// is above `limit`, there is none and the group is the same.
    pub fn stabilize(
        &mut self,
        group: &mut Series,
        rows: Rows,
        limit: usize,
        budget: &mut Budget,
    ) -> Run<Option<usize>> {
        self.removed.clear();
        self.places.clear();
        self.members.truncate(0);
        self.steps.reset(1, (0, 0))?;
        budget.spend(group.len() + rows.entries.len())?;
        let is_moved = moves_any(rows.points());
        for index in (0..group.len()).rev() {
            if !is_moved(&group[index]) || self.fix(&mut group[index], rows, budget)? {
                continue;
            }
            budget.statistics.group_steps += 1;
            self.places.push((index, group[index].inverse()?))?;
            self.removed.push(std::mem::take(&mut group[index]))?;
            if !self.translate(rows.arity, limit, budget)? {
                for (place, generator) in self.places.iter().zip(self.removed.iter_mut()) {
                    group[place.0] = std::mem::take(generator);
                }
                return Ok(None);
            }
        }
        if !self.removed.is_empty() {
            group.retain(|generator| !generator.images.is_empty());
        }
        Ok(Some(self.steps.len()))
    }

    /// If `generator` keeps the orbit so far, multiplies it by those below so that it fixes `rows`.
    /// Otherwise their image is the next member.
    fn fix(&mut self, generator: &mut Element, rows: Rows, budget: &mut Budget) -> Run<bool> {
        if self.members.len() == 0 {
            self.members.reach(self.images[0].write(rows, |point| point, budget)?)?;
        }
        let image = self.images[0].write(rows, |point| generator.image(point), budget)?;
        let Some(mut at) = self.members.reach(image)? else { return Ok(false) };
        while at != 0 {
            let (parent, step) = self.steps[at];
            generator.append(&self.places[step].1, budget)?;
            at = parent;
        }
        Ok(true)
    }

    /// Adds the other images of the orbit under the powers of the generator that was last removed.
    fn translate(&mut self, arity: usize, limit: usize, budget: &mut Budget) -> Run<bool> {
        let (step, mut parent) = (self.removed.len() - 1, 0);
        while self.steps.len() < limit {
            self.steps.push((parent, step))?;
            parent += 1;
            let rows = Rows { entries: self.members.arrays.get(parent), arity };
            let image =
                self.images[0].write(rows, |point| self.removed[step].image(point), budget)?;
            if self.members.reach(image)?.is_some() {
                let index = self.steps.len() / (self.steps.len() - parent);
                debug_assert!((2..index).all(|factor| !index.is_multiple_of(factor)));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// After [`Self::stabilize`], makes an element of the former group act before `offset`, so that
    /// this and then `labels` take the rows to the least image that they can.
    pub fn minimize(
        &mut self,
        arity: usize,
        labels: &[u32],
        offset: &mut Element,
        budget: &mut Budget,
    ) -> Run {
        let Self { removed, members, steps, images: [image, least], .. } = self;
        let mut at = 0;
        for (index, entries) in members.arrays.iter().enumerate().filter(|_| !removed.is_empty()) {
            let label = |point: u32| labels[offset.image(point) as usize];
            if image.write(Rows { entries, arity }, label, budget)? < &least.entries[..]
                || index == 0
            {
                std::mem::swap(image, least);
                at = index;
            }
        }
        while at != 0 {
            let (parent, step) = steps[at];
            offset.prepend(&removed[step], budget)?;
            at = parent;
        }
        Ok(())
    }
}
