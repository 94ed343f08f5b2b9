//! Canonical placement of coloured tuples under a solvable group (Babai and Luks).
//!
//! A coset of labellings is cut down to those that give the rows one image, which depends only on
//! the set of all their images and on the group as it acts on labels. The first rule that fits applies:
//!
//! 1. If the rows have few images, the least wins.
//! 2. Rows that meet the orbits in different ways are placed one kind after another.
//! 3. One orbit is cut into blocks on which the group is primitive, and so small. If the rows meet
//!    the blocks unequally, the counts are placed first.
//! 4. The rows are placed under the kernel of that action, once for each class of its cosets.
//!
//! Only the last recurses, and it at least halves the orbit of a point in each row. So the depth is at
//! most the arity times log n.

use super::blocks::MaximalBlocks;
use super::rows::{Distinct, Entry, Image, Rows, color_of, entry, point_of};
use super::solvable::{Element, Orbit, Series, moves_any};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::random::mix;
use crate::base::sort::sort_by;
use crate::base::tuning::MAX_LISTED_POINTS;
use std::ops::Range;

/// The labellings in which an element of `group` acts, then `offset`, and then `labels`.
struct Coset<'a> {
    labels: &'a [u32],
    offset: Element,
    group: &'a mut Series,
}

impl Coset<'_> {
    fn label(&self, point: u32) -> u32 {
        self.labels[self.offset.image(point) as usize]
    }
}

#[derive(Default)]
pub(crate) struct Placer {
    /// The most images that count as few.
    limit: usize,
    orbit: Orbit,
    image: Image,
    /// The orbits that the rows meet, each in the order of its labels.
    orbits: Lists<u32>,
    /// For each point of those, its orbit and its place in that. Other entries are stale.
    places: Buf<(u32, u32)>,
    members: Buf<u32>,
    blocks: MaximalBlocks,
    /// For each block, a hash of the colours with which the rows meet it.
    counts: Buf<u32>,
    unsorted: Buf<Entry>,
}

impl Placer {
    /// Cuts `group` down to the stabiliser of `rows`, and moves `labels` within their coset of it.
    pub fn place(
        &mut self,
        rows: Rows,
        limit: usize,
        labels: &mut [u32],
        group: &mut Series,
        budget: &mut Budget,
    ) -> Run {
        self.limit = limit.min(MAX_LISTED_POINTS / rows.entries.len() + 1);
        self.places.ensure(labels.len())?;
        let mut coset = Coset { labels, offset: Element::default(), group };
        self.place_parts(rows, &mut coset, budget)?;
        let span = coset.offset.span();
        self.members.assign(span.clone().map(|point| coset.label(point)))?;
        labels[span.start as usize..span.end as usize].copy_from_slice(&self.members);
        Ok(())
    }

    fn place_parts(&mut self, rows: Rows, coset: &mut Coset, budget: &mut Budget) -> Run {
        if self.take_least(rows, self.limit, coset, budget)? {
            return Ok(());
        }
        let (mut entries, mut parts) = (Buf::from_slice(rows.entries)?, Buf::default());
        let mut span = 0..entries.len();
        loop {
            self.find_orbits(Rows { entries: &entries[span.clone()], ..rows }, coset, budget)?;
            if !self.split(&mut entries, span.clone(), rows.arity, coset, &mut parts, budget)? {
                let part = Rows { entries: &entries[span.clone()], ..rows };
                let orbit = self.find_blocks(part, coset, budget)?;
                if self.place_counts(part, orbit, coset, budget)? {
                    parts.push(span)?;
                } else {
                    self.branch(part, orbit, coset, budget)?;
                }
            }
            span = loop {
                let Some(span) = parts.pop() else { return Ok(()) };
                let part = Rows { entries: &entries[span.clone()], ..rows };
                if !self.take_least(part, self.limit, coset, budget)? {
                    break span;
                }
            };
        }
    }

    /// Rule 1. Returns false if there are more images than `limit`.
    fn take_least(
        &mut self,
        rows: Rows,
        limit: usize,
        coset: &mut Coset,
        budget: &mut Budget,
    ) -> Run<bool> {
        let is_small = self.orbit.stabilize(coset.group, rows, limit, budget)?.is_some();
        if is_small {
            self.orbit.minimize(rows.arity, coset.labels, &mut coset.offset, budget)?;
        }
        Ok(is_small)
    }

    fn is_listed(&self, point: u32) -> bool {
        let (orbit, at) = self.places[point as usize];
        (orbit as usize) < self.orbits.len()
            && self.orbits.get(orbit as usize).get(at as usize) == Some(&point)
    }

    fn find_orbits(&mut self, rows: Rows, coset: &Coset, budget: &mut Budget) -> Run {
        self.orbits.clear();
        for seed in rows.points() {
            if self.is_listed(seed) {
                continue;
            }
            let Self { orbits, places, members, .. } = self;
            let (orbit, mut next) = (orbits.len() as u32, 0);
            members.reset(1, seed)?;
            places[seed as usize] = (orbit, 0);
            while let Some(&point) = members.get(next) {
                next += 1;
                budget.spend(coset.group.len())?;
                for image in coset.group.iter().map(|generator| generator.image(point)) {
                    if image != point
                        && members.get(places[image as usize].1 as usize) != Some(&image)
                    {
                        places[image as usize] = (orbit, members.len() as u32);
                        members.push(image)?;
                    }
                }
            }
            sort_by(members, budget, |&a, &b| coset.label(a).cmp(&coset.label(b)))?;
            (0..).zip(members.iter()).for_each(|(at, &point)| places[point as usize].1 = at);
            orbits.push(members)?;
        }
        Ok(())
    }

    /// Rule 2. Sorts the rows in `span` by kind, and adds the kinds to `parts` if there are several.
    /// The kind of a row is its image with each point replaced by the least label of its orbit.
    fn split(
        &mut self,
        entries: &mut [Entry],
        span: Range<usize>,
        arity: usize,
        coset: &Coset,
        parts: &mut Buf<Range<usize>>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { image, orbits, places, unsorted: before, .. } = self;
        before.copy_from(&entries[span.clone()])?;
        let name = |point: u32| coset.label(orbits.get(places[point as usize].0 as usize)[0]);
        let kinds = image.write(Rows { entries: before, arity }, name, budget)?;
        if kinds[..arity] == kinds[kinds.len() - arity..] {
            return Ok(false);
        }
        let (kinds, mut start) = (&image.entries, 0);
        for (source, at) in image.sources.iter().zip((0..).step_by(arity)) {
            entries[span.start + at..][..arity]
                .copy_from_slice(&before[source.1 * arity..][..arity]);
            let end = at + arity;
            if kinds.get(end..end + arity) != Some(&kinds[at..end]) {
                parts.push(span.start + start..span.start + end)?;
                start = end;
            }
        }
        Ok(true)
    }

    /// Chooses the smallest orbit that the rows, which are of one kind, do not fill with one colour.
    /// Finds its blocks, and returns its index.
    fn find_blocks(&mut self, rows: Rows, coset: &Coset, budget: &mut Budget) -> Run<usize> {
        let Self { orbits, places, blocks, .. } = self;
        let row = &rows.entries[..rows.arity];
        let kind = |entry: &Entry| (color_of(*entry), places[point_of(*entry) as usize].0 as usize);
        let is_open = |own: &(u32, usize)| {
            row.iter().filter(|other| kind(other) == *own).count() < orbits.get(own.1).len()
        };
        let rank = |&orbit: &usize| (orbits.get(orbit).len(), coset.label(orbits.get(orbit)[0]));
        let open = row.iter().map(kind).filter(is_open).map(|own| own.1);
        let orbit = open.min_by_key(rank).expect("rows that fill their orbits have one image");
        let points = orbits.get(orbit);
        let is_moved = moves_any(points.iter().copied());
        blocks.generators.clear();
        for generator in coset.group.iter().filter(|generator| is_moved(generator)) {
            budget.spend(points.len())?;
            let place = |&point: &u32| places[generator.image(point) as usize].1;
            blocks.generators.extend(points.iter().map(place))?;
        }
        let count = blocks.find(points.len(), budget)?;
        self.counts.reset(count, 0).map(|()| orbit)
    }

    /// Gives each point of `orbit` the colour of its block.
    fn color_blocks(&self, orbit: usize, color: impl Fn(u32) -> u32) -> Run<Buf<Entry>> {
        let (mut coloring, points) = (Buf::default(), self.orbits.get(orbit).iter());
        let colored = points.zip(self.blocks.block.iter());
        coloring.extend(colored.map(|(&point, &block)| entry(color(block), point)))?;
        Ok(coloring)
    }

    /// Rule 3. Returns false if the rows meet all blocks alike.
    fn place_counts(
        &mut self,
        rows: Rows,
        orbit: usize,
        coset: &mut Coset,
        budget: &mut Budget,
    ) -> Run<bool> {
        for &entry in rows.entries {
            let (own, at) = self.places[point_of(entry) as usize];
            if own as usize == orbit {
                let count = &mut self.counts[self.blocks.block[at as usize] as usize];
                *count = count.wrapping_add(mix(!u64::from(color_of(entry))) as u32);
            }
        }
        if self.counts.iter().all(|&count| count == self.counts[0]) {
            return Ok(false);
        }
        let entries = &self.color_blocks(orbit, |block| self.counts[block as usize])?;
        self.take_least(Rows { entries, arity: 1 }, usize::MAX, coset, budget)
    }

    /// Rule 4. The kernel is normal, so the generators above it move the classes of the rows under
    /// it. Their orbit and stabiliser are found as [`Orbit`] finds those of the rows themselves.
    #[inline(never)]
    fn branch(&mut self, rows: Rows, orbit: usize, coset: &mut Coset, budget: &mut Budget) -> Run {
        let entries = &self.color_blocks(orbit, |block| block)?;
        self.orbit.stabilize(coset.group, Rows { entries, arity: 1 }, usize::MAX, budget)?;
        let (above, mut kernel) = (std::mem::take(&mut self.orbit.removed), Series::default());
        let is_moved = moves_any(self.orbits.items().iter().copied());
        for generator in coset.group.iter().filter(|generator| is_moved(generator)) {
            kernel.push(generator.try_clone()?)?;
        }
        drop(is_moved);
        let mut classes = Classes::default();
        let (labels, start) = (coset.labels, coset.offset.try_clone()?);
        self.place_parts(rows, coset, budget)?;
        classes.reach(rows, labels, std::mem::take(&mut coset.offset), budget)?;
        for generator in above.iter() {
            let mut step = start.inverse()?;
            step.append(generator, budget)?;
            step.append(&start, budget)?;
            for parent in 0.. {
                let mut offset = classes.offsets[parent].try_clone()?;
                offset.append(&step, budget)?;
                if !classes.holds(rows, labels, &offset, budget)? {
                    let group = &mut copy(&kernel, budget)?;
                    let mut rival = Coset { labels, offset, group };
                    self.place_parts(rows, &mut rival, budget)?;
                    offset = rival.offset;
                }
                let Some((known, mut tie)) = classes.reach(rows, labels, offset, budget)? else {
                    continue;
                };
                if parent == 0 {
                    tie.append(&classes.offsets[known].inverse()?, budget)?;
                    coset.group.push(tie)?;
                    coset.group.rotate_right(1);
                }
                break;
            }
        }
        let least = (0..classes.offsets.len()).min_by_key(|&at| classes.images.arrays.get(at));
        coset.offset = std::mem::take(&mut classes.offsets[least.unwrap_or(0)]);
        Ok(())
    }
}

fn copy(group: &Series, budget: &mut Budget) -> Run<Series> {
    let mut copy = Series::default();
    for generator in group.iter() {
        budget.spend(generator.span().len() / 4 + 8)?;
        copy.push(generator.try_clone()?)?;
    }
    Ok(copy)
}

/// The canonical images of some rows under cosets of one group, each with an offset that gives it.
#[derive(Default)]
struct Classes {
    images: Distinct,
    offsets: Buf<Element>,
    image: Image,
}

impl Classes {
    /// Whether `offset` gives a known image as it is.
    fn holds(
        &mut self,
        rows: Rows,
        labels: &[u32],
        offset: &Element,
        budget: &mut Budget,
    ) -> Run<bool> {
        let image = self.image.write(rows, |point| labels[offset.image(point) as usize], budget)?;
        Ok(self.images.find(image).is_some())
    }

    /// Keeps `offset` if its image is new, and otherwise gives it back with the index of that.
    fn reach(
        &mut self,
        rows: Rows,
        labels: &[u32],
        offset: Element,
        budget: &mut Budget,
    ) -> Run<Option<(usize, Element)>> {
        let image = self.image.write(rows, |point| labels[offset.image(point) as usize], budget)?;
        match self.images.reach(image)? {
            Some(known) => Ok(Some((known, offset))),
            None => self.offsets.push(offset).map(|()| None),
        }
    }
}
