//! Subgroups of a product of copies of S₄, as sequences with steps of index 2 and 3.
//!
//! Each generator normalises the group of those below it, as in S₄ > A₄ > V₄ > C₂ > 1. So an orbit
//! grows by whole translates, and its stabiliser needs no more generators than the group had.

use crate::budget::Budget;
use crate::error::Run;
use crate::memory::Buf;
use crate::random::chain;
use crate::table::IndexTable;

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
        (0..4).fold(0, |images, point| images | (points >> point & 1) << self.image(point))
    }
}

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

/// The most rows, and the most columns, of a [`Pattern`].
pub(crate) const PATTERN_ROWS: usize = 64;
pub(crate) const PATTERN_COLUMNS: usize = 16;

/// Rows in no order, each of which holds a set of points, as four bits, from each of some cells.
pub(crate) type Pattern = [u64; PATTERN_ROWS];

/// The image of one row, whose column `i` belongs to `cells[i]`.
#[inline]
pub(crate) fn row_image(row: u64, cells: &[usize], element: &Element) -> u64 {
    let columns = cells.iter().enumerate();
    columns.fold(0, |image, (at, &cell)| {
        image | element.at(cell).of_set(row >> (4 * at) & 15) << (4 * at)
    })
}

/// The image of the first `rows` rows, sorted.
fn pattern_image(pattern: &Pattern, rows: usize, cells: &[usize], element: &Element) -> Pattern {
    let mut image = [0; PATTERN_ROWS];
    image
        .iter_mut()
        .zip(&pattern[..rows])
        .for_each(|(image, &row)| *image = row_image(row, cells, element));
    image[..rows].sort_unstable();
    image
}

#[derive(Default)]
pub(crate) struct SolvableGroup {
    /// From the top of the series down.
    generators: Buf<Element>,
    /// The generators that the last [`Self::stabilize`] took out.
    pub removed: Buf<Element>,
    /// Its orbit: each pattern, the one it came from, and the removed generator that led here.
    orbit: Buf<(Pattern, usize, usize)>,
    table: IndexTable,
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

    fn find(&self, pattern: &Pattern, rows: usize) -> Result<usize, u64> {
        let hash = pattern[..rows].iter().fold(0, |hash, &row| chain(hash, row));
        self.table
            .candidates(hash)
            .find(|&at| self.orbit[at].0[..rows] == pattern[..rows])
            .ok_or(hash)
    }

    /// Adds a pattern to the orbit, and returns false if it was there.
    fn reach(&mut self, entry: (Pattern, usize, usize), rows: usize) -> Run<bool> {
        let Err(hash) = self.find(&entry.0, rows) else { return Ok(false) };
        self.table.insert(hash, self.orbit.len())?;
        self.orbit.push(entry)?;
        Ok(true)
    }

    /// Cuts the group down to the stabiliser of a pattern, and returns its index.
    pub fn stabilize(
        &mut self,
        pattern: &Pattern,
        rows: usize,
        cells: &[usize],
        budget: &mut Budget,
    ) -> Run<usize> {
        self.removed.clear();
        self.orbit.clear();
        self.table.clear();
        self.reach((pattern_image(pattern, rows, cells, &Element::default()), 0, 0), rows)?;
        budget.spend(self.generators.len() * cells.len())?;
        for index in (0..self.generators.len()).rev() {
            if cells.iter().all(|&cell| self.generators[index].at(cell) == Perm4::IDENTITY) {
                continue;
            }
            budget.spend(8 * rows * cells.len())?;
            let image = pattern_image(&self.orbit[0].0, rows, cells, &self.generators[index]);
            if let Ok(mut at) = self.find(&image, rows) {
                while at != 0 {
                    let step = &self.removed[self.orbit[at].2];
                    self.generators[index].multiply(
                        step,
                        |own, step| step.inverse().after(own),
                        budget,
                    )?;
                    at = self.orbit[at].1;
                }
                continue;
            }
            budget.statistics.group_steps += 1;
            let step = self.generators.remove(index);
            for parent in 0.. {
                budget.spend(8 * rows * cells.len())?;
                let image = pattern_image(&self.orbit[parent].0, rows, cells, &step);
                if !self.reach((image, parent, self.removed.len()), rows)? {
                    break;
                }
            }
            self.removed.push(step)?;
        }
        Ok(self.orbit.len())
    }

    /// Moves `labelling` within its coset of the group before the last [`Self::stabilize`], so that
    /// it makes that pattern least.
    pub fn minimize(
        &self,
        labelling: &mut Element,
        rows: usize,
        cells: &[usize],
        budget: &mut Budget,
    ) -> Run {
        budget.spend(8 * rows * cells.len() * self.orbit.len())?;
        let image = |&at: &usize| pattern_image(&self.orbit[at].0, rows, cells, labelling);
        let mut at = (0..self.orbit.len()).min_by_key(image).unwrap_or(0);
        while at != 0 {
            labelling.multiply(&self.removed[self.orbit[at].2], Perm4::after, budget)?;
            at = self.orbit[at].1;
        }
        Ok(())
    }
}
