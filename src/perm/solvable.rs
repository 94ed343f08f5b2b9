//! Subgroups of a product of copies of S₄, as sequences with steps of index 2 and 3.
//!
//! Each generator normalises the group of those below it, as in S₄ > A₄ > V₄ > C₂ > 1. So an orbit
//! grows by whole translates, and its stabiliser needs no more generators than the group had.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::random::mix;
use crate::base::table::IndexTable;

/// A permutation of four points, with two bits for each image.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Perm4(u8);

impl Perm4 {
    pub(crate) const IDENTITY: Self = Self::new([0, 1, 2, 3]);

    const fn new(images: [u8; 4]) -> Self {
        Self(images[0] | images[1] << 2 | images[2] << 4 | images[3] << 6)
    }

    #[inline]
    pub fn image(self, point: u8) -> u8 {
        self.0 >> (2 * point) & 3
    }

    #[inline]
    fn after(self, first: Self) -> Self {
        Self::new([0, 1, 2, 3].map(|point| self.image(first.image(point))))
    }

    fn inverse(self) -> Self {
        Self((0..4).fold(0, |bits, point| bits | point << (2 * self.image(point))))
    }

    #[inline]
    fn of_set(self, points: u64) -> u64 {
        SET_IMAGES[self.0 as usize] >> (4 * points) & 15
    }
}

/// For each permutation, the images of all 16 sets of points.
static SET_IMAGES: [u64; 256] = {
    let (mut table, mut at) = ([0; 256], 0);
    while at < 256 * 16 * 4 {
        let (perm, set, point) = (at / 64, at / 4 % 16, at % 4);
        table[perm] |= (set as u64 >> point & 1) << (perm >> (2 * point) & 3) << (4 * set);
        at += 1;
    }
    table
};

/// An element: a permutation for each of a run of cells, and the identity on the others.
#[derive(Default)]
pub(crate) struct Element {
    first: usize,
    perms: Buf<Perm4>,
}

impl Element {
    #[inline]
    pub fn at(&self, cell: usize) -> Perm4 {
        self.perms.get(cell.wrapping_sub(self.first)).copied().unwrap_or(Perm4::IDENTITY)
    }

    /// The cells that it moves.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        (self.first..)
            .zip(self.perms.iter())
            .filter(|pair| *pair.1 != Perm4::IDENTITY)
            .map(|pair| pair.0)
    }

    /// Replaces each permutation `own` by `combine(own, other's)`.
    fn multiply(
        &mut self,
        other: &Self,
        combine: impl Fn(Perm4, Perm4) -> Perm4,
        budget: &mut Budget,
    ) -> Run {
        if other.first < self.first {
            let gap = self.first - other.first;
            self.perms.resize(self.perms.len() + gap, Perm4::IDENTITY)?;
            self.perms.rotate_right(gap);
            self.first = other.first;
        }
        let start = other.first - self.first;
        self.perms.resize(self.perms.len().max(start + other.perms.len()), Perm4::IDENTITY)?;
        for (own, &other) in self.perms[start..].iter_mut().zip(other.perms.iter()) {
            if other != Perm4::IDENTITY {
                *own = combine(*own, other);
            }
        }
        budget.spend(other.perms.len())
    }
}

/// The most cells that a [`Pattern`] may involve.
pub(crate) const PATTERN_COLUMNS: usize = 16;

/// Something on `cells` that an element moves.
#[derive(Clone, Copy)]
pub(crate) struct Pattern<'a> {
    rows: &'a [u64],
    cells: &'a [usize],
    is_matrix: bool,
}

impl<'a> Pattern<'a> {
    /// Rows in no order, each of which holds a set of points, as four bits, from each cell.
    pub fn of_rows(rows: &'a [u64], cells: &'a [usize]) -> Self {
        Self { rows, cells, is_matrix: false }
    }

    /// For each point of the first cell a set of points of the second, as four bits of one word.
    pub fn of_matrix(word: &'a u64, cells: &'a [usize; 2]) -> Self {
        Self { rows: std::slice::from_ref(word), cells, is_matrix: true }
    }

    /// Writes the image of each row.
    #[inline]
    pub fn write_rows(&self, element: &Element, images: &mut Buf<u64>) -> Run {
        images.reset(self.rows.len(), 0)?;
        for (shift, &cell) in (0..).step_by(4).zip(self.cells) {
            let perm = element.at(cell);
            for (image, row) in images.iter_mut().zip(self.rows) {
                *image |= perm.of_set(row >> shift & 15) << shift;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn write_sorted(&self, element: &Element, images: &mut Buf<u64>) -> Run {
        if let (true, [word], &[first, second]) = (self.is_matrix, self.rows, self.cells) {
            let (across, along) = (element.at(first), element.at(second));
            let row =
                |point: u8| along.of_set(word >> (4 * point) & 15) << (4 * across.image(point));
            images.clear();
            return images.push(row(0) | row(1) | row(2) | row(3));
        }
        self.write_rows(element, images)?;
        images.sort_unstable();
        Ok(())
    }
}

/// Most orbits are this small, and are searched without a table.
const UNHASHED: usize = 6;

/// The sorted patterns that a group takes one to.
#[derive(Default)]
struct Orbit {
    patterns: Lists<u64>,
    /// For each pattern, the one it came from and the removed generator that led here.
    steps: Buf<(usize, usize)>,
    table: IndexTable,
}

impl Orbit {
    /// The index of a pattern. If it is new there is none, and it is added as reached by `step`.
    #[inline(always)]
    fn reach(&mut self, rows: &[u64], step: (usize, usize)) -> Run<Option<usize>> {
        let (count, is_it) =
            (self.steps.len(), |&at: &usize| self.patterns.get(at).iter().eq(rows));
        let mut known = (0..count.min(UNHASHED)).find(is_it);
        if known.is_none() && count >= UNHASHED {
            let hash = mix(rows.iter().fold(0, |hash: u64, &row| hash.rotate_left(13) ^ row));
            known = self.table.candidates(hash).find(is_it);
            if known.is_none() {
                self.table.insert(hash, count)?;
            }
        }
        if known.is_none() {
            self.patterns.push(rows)?;
            self.steps.push(step)?;
        }
        Ok(known)
    }
}

#[derive(Default)]
pub(crate) struct SolvableGroup {
    /// From the top of the series down.
    generators: Buf<Element>,
    /// The generators that the last [`Self::stabilize`] took out, and the orbit that it found.
    pub removed: Buf<Element>,
    orbit: Orbit,
    images: [Buf<u64>; 2],
}

impl SolvableGroup {
    pub fn clear(&mut self) {
        self.generators.clear();
    }

    pub fn is_trivial(&self) -> bool {
        self.generators.is_empty()
    }

    /// Multiplies by all permutations of one more cell.
    pub fn adjoin(&mut self, cell: usize, size: usize) -> Run {
        let series = [[1, 0, 2, 3], [1, 2, 0, 3], [2, 3, 0, 1], [1, 0, 3, 2]].map(Perm4::new);
        for &perm in &series[..if size == 4 { 4 } else { size - 1 }] {
            self.generators.push(Element { first: cell, perms: Buf::filled(1, perm)? })?;
        }
        Ok(())
    }

    /// Cuts the group down to the stabiliser of a pattern, and returns its index.
    pub fn stabilize(&mut self, pattern: Pattern, budget: &mut Budget) -> Run<usize> {
        let Self { generators, removed, orbit, images: [image, _] } = self;
        let (cells, cost) = (pattern.cells, 4 * pattern.rows.len() * pattern.cells.len());
        removed.clear();
        orbit.patterns.clear();
        orbit.steps.clear();
        orbit.table.clear();
        pattern.write_sorted(&Element::default(), image)?;
        orbit.reach(image, (0, 0))?;
        budget.spend(generators.len() * cells.len() + cost)?;
        for index in (0..generators.len()).rev() {
            if cells.iter().all(|&cell| generators[index].at(cell) == Perm4::IDENTITY) {
                continue;
            }
            budget.spend(cost)?;
            pattern.write_sorted(&generators[index], image)?;
            if let Some(mut at) = orbit.reach(image, (0, removed.len()))? {
                while at != 0 {
                    let (parent, step) = orbit.steps[at];
                    generators[index].multiply(
                        &removed[step],
                        |own, step| step.inverse().after(own),
                        budget,
                    )?;
                    at = parent;
                }
                continue;
            }
            budget.statistics.group_steps += 1;
            let step = generators.remove(index);
            for parent in 1.. {
                budget.spend(cost)?;
                Pattern { rows: orbit.patterns.get(parent), ..pattern }
                    .write_sorted(&step, image)?;
                if orbit.reach(image, (parent, removed.len()))?.is_some() {
                    break;
                }
            }
            removed.push(step)?;
        }
        Ok(orbit.steps.len())
    }

    /// Moves `labelling` within its coset of the group before the last [`Self::stabilize`], so that
    /// it makes that `pattern` least.
    pub fn minimize(
        &mut self,
        labelling: &mut Element,
        pattern: Pattern,
        budget: &mut Budget,
    ) -> Run {
        let Self { removed, orbit, images: [image, least], .. } = self;
        let mut at = 0;
        for (index, rows) in orbit.patterns.iter().enumerate().filter(|_| !removed.is_empty()) {
            budget.spend(4 * rows.len() * pattern.cells.len())?;
            Pattern { rows, ..pattern }.write_sorted(labelling, image)?;
            if index == 0 || image[..] < least[..] {
                std::mem::swap(image, least);
                at = index;
            }
        }
        while at != 0 {
            let (parent, step) = orbit.steps[at];
            labelling.multiply(&removed[step], Perm4::after, budget)?;
            at = parent;
        }
        Ok(())
    }
}
