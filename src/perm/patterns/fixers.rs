//! The subgroups of a listed factor that fix ever more points, kept from one pattern to the next.
//!
//! Each orbit of a subgroup has one *leader*, and only leaders are ever fixed. So all patterns share
//! few subgroups, and each costs its change of base once.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::MAX_TABLED_POINTS;
use crate::perm::Orbits;
use crate::perm::permutation::Permutation;
use crate::perm::product::Product;
use crate::perm::schreier::{Multiplier, Orbit, Schreier};

const NONE: u32 = u32::MAX;

/// The orbit of a point, and at its leader the subgroup that fixes that.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub leader: u32,
    pub orbit_size: u32,
    child: u32,
}

#[derive(Default)]
pub(super) struct Fixer {
    pub group: Schreier,
    pub points: Buf<Point>,
    /// The subgroup above, and its orbit of the leader that this one fixes.
    parent: usize,
    orbit: Orbit,
    /// Empty, or for each point of that orbit the element that takes it to the leader.
    table: Buf<u32>,
    /// How many points have been moved without it.
    moved: usize,
}

/// The points of a factor are its units, counted from its first.
#[derive(Default)]
pub(super) struct Fixers {
    pub multiplier: Multiplier,
    fixers: Buf<Fixer>,
    /// For each factor, its whole group.
    roots: Buf<u32>,
    /// About the words that all of them hold.
    pub words: usize,
    orbits: Orbits,
    depths: Buf<u32>,
}

impl std::ops::Index<usize> for Fixers {
    type Output = Fixer;

    fn index(&self, index: usize) -> &Fixer {
        &self.fixers[index]
    }
}

impl Fixers {
    pub fn reset(&mut self, product: &Product) -> Run {
        (self.multiplier, self.words) = (Multiplier::default(), 0);
        self.fixers.clear();
        self.roots.reset(product.factors.len(), NONE)
    }

    #[inline]
    pub fn root(&mut self, product: &Product, factor: usize, budget: &mut Budget) -> Run<usize> {
        if self.roots[factor] == NONE {
            let mut root = Fixer::default();
            product.write_factor(factor, &mut root.group.chain, budget)?;
            self.roots[factor] = self.add(root, product.factors[factor].units.len(), budget)?;
        }
        Ok(self.roots[factor] as usize)
    }

    /// The subgroup of `parent` that fixes one of its leaders.
    #[inline]
    pub fn child(&mut self, parent: usize, leader: u32, budget: &mut Budget) -> Run<usize> {
        if self.fixers[parent].points[leader as usize].child == NONE {
            let (mut child, above) =
                (Fixer { parent, ..Fixer::default() }, &mut self.fixers[parent].group);
            above.stabilize(0, leader, &mut child.group.chain, &mut self.multiplier, budget)?;
            above.index(budget)?;
            child.orbit = std::mem::take(&mut self.multiplier.orbit);
            let degree = above.degree();
            self.fixers[parent].points[leader as usize].child = self.add(child, degree, budget)?;
        }
        Ok(self.fixers[parent].points[leader as usize].child as usize)
    }

    /// A leader is the point that the deepest generators leave alone, so that fixing it keeps them.
    fn add(&mut self, mut fixer: Fixer, degree: usize, budget: &mut Budget) -> Run<u32> {
        let (Self { orbits, depths, .. }, Fixer { group, points, .. }) = (&mut *self, &mut fixer);
        group.open(degree, budget)?;
        orbits.reset(degree)?;
        depths.reset(degree, 0)?;
        for (index, moves) in (0..).zip(group.chain.generators.iter()) {
            budget.spend(2 * moves.len())?;
            let level = group.generator_level(index) as u32;
            for &[from, to] in moves {
                depths[from as usize] = level.max(depths[from as usize]);
                orbits.join(from, to);
            }
        }
        points.reset(degree, Point { leader: NONE, orbit_size: 0, child: NONE })?;
        for point in 0..degree as u32 {
            budget.spend(2)?;
            let Point { leader, orbit_size, .. } = &mut points[orbits.find(point) as usize];
            if *leader == NONE || depths[point as usize] < depths[*leader as usize] {
                *leader = point;
            }
            *orbit_size += 1;
        }
        (0..degree).for_each(|point| points[point] = points[orbits.find(point as u32) as usize]);
        self.words += 12 * degree + 6 * fixer.group.chain.generators.total();
        self.fixers.push(fixer).map(|()| self.fixers.len() as u32 - 1)
    }

    /// Writes the images of `points` under an element that takes `source` to the leader that `child` fixes.
    #[inline]
    pub fn pull(
        &mut self,
        child: usize,
        source: u32,
        points: &[u32],
        images: &mut [u32],
        budget: &mut Budget,
    ) -> Run {
        let Fixer { orbit, table, points: all, .. } = &self.fixers[child];
        let at = orbit.place(source);
        if let Some(row) = table.get(at * all.len()..(at + 1) * all.len()) {
            images.iter_mut().zip(points).for_each(|(image, &point)| *image = row[point as usize]);
            return budget.spend(points.len());
        }
        self.pull_by_word(child, at, points, images, budget)
    }

    fn pull_by_word(
        &mut self,
        child: usize,
        at: usize,
        points: &[u32],
        images: &mut [u32],
        budget: &mut Budget,
    ) -> Run {
        let Fixer { parent, orbit, moved, .. } = &self.fixers[child];
        let above = &self.fixers[*parent].group;
        for (image, &point) in images.iter_mut().zip(points) {
            *image = above.trace_back(&orbit.tree, at, point, budget)?;
        }
        // A table pays once as many points have been moved as it holds.
        let (size, mut table) = (orbit.tree.len().saturating_mul(above.degree()), Buf::default());
        if *moved >= size && size <= MAX_TABLED_POINTS {
            for at in 0..orbit.tree.len() {
                for point in 0..above.degree() as u32 {
                    table.push(above.trace_back(&orbit.tree, at, point, budget)?)?;
                }
            }
        }
        self.words += table.len();
        let fixer = &mut self.fixers[child];
        (fixer.moved, fixer.table) = (fixer.moved.saturating_add(points.len()), table);
        Ok(())
    }

    /// Makes the inverse of the element of [`Self::pull`] act before `product`.
    pub fn prepend(
        &self,
        child: usize,
        source: u32,
        product: &mut Permutation,
        budget: &mut Budget,
    ) -> Run {
        let Fixer { parent, orbit, .. } = &self.fixers[child];
        let mut word = self.fixers[*parent].group.word(&orbit.tree, orbit.place(source));
        word.try_for_each(|moves| product.prepend(moves, budget))
    }
}
