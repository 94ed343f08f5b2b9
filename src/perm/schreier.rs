//! A stabiliser chain with its Schreier trees: coset representatives, sifting, and stabilisers.
//!
//! Write G(i) for the group that fixes the first i base points. A generator's *level* is the last
//! i with it in G(i). Trees and the index of moves are built only when something asks for them, so
//! a chain that merely collects generators costs no more than they do.

use super::chain::Chain;
use super::orbits::Orbits;
use super::permutation::{Move, Permutation};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::{SIFTS_TO_REST, WORD_WEIGHT};
use crate::base::watch;

const NONE: u32 = u32::MAX;

/// What one generator does at one point, and the next such entry of that point.
#[derive(Clone, Copy)]
pub(crate) struct Incidence {
    pub generator: u32,
    pub image: u32,
    preimage: u32,
    next: u32,
}

/// A point of an orbit, the index of its parent, and the generator that leads here.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub point: u32,
    parent: u32,
    generator: u32,
    /// The moves of all generators on the way from the root.
    pub weight: u32,
}

/// An orbit in breadth-first order, with its root first.
type Tree = Buf<Edge>;

/// The orbit of any point, with the place of each of its points in the tree.
#[derive(Default)]
pub(crate) struct Orbit {
    pub tree: Tree,
    places: Buf<u32>,
}

impl Orbit {
    #[inline]
    pub fn place(&self, point: u32) -> usize {
        self.places[point as usize] as usize
    }
}

/// Scratch for products.
#[derive(Default)]
pub(crate) struct Multiplier {
    product: Permutation,
    random: Permutation,
    moves: Buf<Move>,
    orbits: Orbits,
    /// That of the point that was last stabilised.
    pub orbit: Orbit,
    /// For each point, its index in the basic orbit that is being built.
    places: Buf<u32>,
}

#[derive(Default)]
pub(crate) struct Schreier {
    /// A factor of 0 stands for an orbit that is not yet known to be whole.
    pub chain: Chain,
    /// For each point, its index in the base.
    point_levels: Buf<u32>,
    /// For each generator its level and the one before it of that level, and each level's last.
    generator_levels: Buf<(u32, u32)>,
    last_of_level: Buf<u32>,
    /// For each point its first incidence, among the first `indexed` generators.
    heads: Buf<u32>,
    incidences: Buf<Incidence>,
    indexed: usize,
    /// For each level its basic orbit, or nothing.
    trees: Buf<Tree>,
}

impl Schreier {
    /// Takes up `chain`, as it now is, on `degree` points.
    pub fn open(&mut self, degree: usize, budget: &mut Budget) -> Run {
        self.point_levels.reset(degree, NONE)?;
        for (level, &point) in (0..).zip(self.chain.base.iter()) {
            self.point_levels[point as usize] = level;
        }
        self.last_of_level.reset(self.chain.base.len(), NONE)?;
        self.generator_levels.clear();
        self.heads.clear();
        self.incidences.clear();
        self.indexed = 0;
        self.trees.iter_mut().take(self.chain.base.len()).for_each(Buf::clear);
        budget.spend(degree / 8 + self.chain.generators.total() / 2)?;
        (0..self.chain.generators.len())
            .try_for_each(|index| watch::at(index).and_then(|()| self.file_next()))
    }

    pub fn degree(&self) -> usize {
        self.point_levels.len()
    }

    /// The index of a point in the base, or `u32::MAX`.
    pub fn point_level(&self, point: u32) -> u32 {
        self.point_levels[point as usize]
    }

    /// The first base point that a permutation moves, or `u32::MAX`.
    pub fn level_of(&self, moves: &[Move]) -> u32 {
        moves.iter().map(|step| self.point_level(step[0])).fold(NONE, u32::min)
    }

    pub fn generator_level(&self, generator: u32) -> usize {
        self.generator_levels[generator as usize].0 as usize
    }

    /// The indices of the generators of one level, the latest first.
    pub fn generators_at(&self, level: usize) -> impl Iterator<Item = usize> {
        let some = |index: u32| (index != NONE).then_some(index as usize);
        std::iter::successors(some(self.last_of_level[level]), move |&index| {
            some(self.generator_levels[index].1)
        })
    }

    fn file_next(&mut self) -> Run {
        let index = self.generator_levels.len();
        let mut level = NONE;
        watch::each(self.chain.generators.get(index), |step| {
            level = level.min(self.point_level(step[0]))
        })?;
        debug_assert!(level != NONE, "only the identity fixes a base");
        let before = std::mem::replace(&mut self.last_of_level[level as usize], index as u32);
        self.generator_levels.push((level, before))
    }

    /// Adds a generator, which may enlarge the orbits of its level and those above.
    pub fn add(&mut self, moves: &[Move]) -> Run {
        self.chain.generators.push(moves)?;
        self.file_next()?;
        if self.indexed > 0 || !self.heads.is_empty() {
            let level = self.generator_level(self.generator_levels.len() as u32 - 1);
            self.trees.iter_mut().take(level + 1).for_each(Buf::clear);
        }
        Ok(())
    }

    /// Brings [`Self::incidences`] up to date.
    pub fn index(&mut self, budget: &mut Budget) -> Run {
        self.heads.resize(self.degree(), NONE)?;
        while self.indexed < self.chain.generators.len() {
            let (generator, moves) = (self.indexed as u32, self.chain.generators.get(self.indexed));
            budget.spend(2 * moves.len())?;
            let first = self.incidences.len() as u32;
            self.incidences.extend(moves.iter().zip(first..first + moves.len() as u32).map(
                |(&[from, image], at)| {
                    let next = std::mem::replace(&mut self.heads[from as usize], at);
                    Incidence { generator, image, preimage: from, next }
                },
            ))?;
            watch::each(moves, |&[from, to]| {
                self.incidences[self.heads[to as usize] as usize].preimage = from
            })?;
            self.indexed += 1;
        }
        Ok(())
    }

    /// The indexed generators that move a point.
    #[inline]
    pub fn incidences(&self, point: u32) -> impl Iterator<Item = &Incidence> {
        let first = self.incidences.get(self.heads[point as usize] as usize);
        std::iter::successors(first, |entry| self.incidences.get(entry.next as usize))
    }

    /// The basic orbit of a level, once [`Self::build_tree`] has found it.
    pub fn tree(&self, level: usize) -> &[Edge] {
        &self.trees[level]
    }

    /// The generators that lead to an edge of a tree, the last to act first.
    pub fn word<'a>(&'a self, tree: &'a [Edge], at: usize) -> impl Iterator<Item = &'a [Move]> {
        way(tree, at).map(|generator| self.chain.generators.get(generator as usize))
    }

    pub fn build_tree(&mut self, level: usize, with: &mut Multiplier, budget: &mut Budget) -> Run {
        self.trees.ensure(level + 1)?;
        if !self.trees[level].is_empty() {
            return Ok(());
        }
        let (mut tree, mut places) =
            (std::mem::take(&mut self.trees[level]), std::mem::take(&mut with.places));
        places.resize(places.len().max(self.degree()), NONE)?;
        plant(self.chain.base[level], &mut tree, &mut places)?;
        self.extend_orbit(level, &mut tree, &mut places, with, budget)?;
        tree.iter().for_each(|edge| places[edge.point as usize] = NONE);
        (self.trees[level], with.places) = (tree, places);
        Ok(())
    }

    /// Extends an orbit of G(level + 1) to one of G(level). Where a word gets too heavy, its product
    /// becomes a generator and the extension starts again, so a long cycle makes no long word.
    fn extend_orbit(
        &mut self,
        level: usize,
        tree: &mut Tree,
        places: &mut [u32],
        with: &mut Multiplier,
        budget: &mut Budget,
    ) -> Run {
        let known = tree.len();
        let mut heaviest = (WORD_WEIGHT * self.degree()).min(1 << 30);
        loop {
            self.index(budget)?;
            if self.search_orbit(level, tree, places, heaviest, budget)? {
                return Ok(());
            }
            with.product.clear(self.degree())?;
            self.word(tree, tree.len() - 1)
                .try_for_each(|moves| with.product.prepend(moves, budget))?;
            self.chain.generators.push_moves(with.product.moves())?;
            self.file_next()?;
            tree[known..].iter().for_each(|edge| places[edge.point as usize] = NONE);
            tree.truncate(known);
            heaviest += heaviest / 4;
        }
    }

    /// Returns false at the first word that is heavier than `heaviest`.
    fn search_orbit(
        &self,
        level: usize,
        tree: &mut Tree,
        places: &mut [u32],
        heaviest: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        let known = tree.len();
        let reach = |tree: &mut Tree, places: &mut [u32], [from, point]: Move, generator: usize| {
            let parent = places[from as usize];
            let weight = tree[parent as usize].weight as usize;
            let weight = weight + self.chain.generators.get(generator).len();
            places[point as usize] = tree.len() as u32;
            tree.push(Edge {
                point,
                parent,
                generator: generator as u32,
                weight: weight.min(u32::MAX as usize) as u32,
            })?;
            Run::Ok(weight <= heaviest)
        };
        for generator in self.generators_at(level) {
            let moves = self.chain.generators.get(generator);
            budget.spend(moves.len() / 2 + 1)?;
            for &step in moves {
                if (places[step[0] as usize] as usize) < known && places[step[1] as usize] == NONE {
                    reach(tree, places, step, generator)?;
                }
            }
        }
        let mut next = known;
        while let Some(&Edge { point, .. }) = tree.get(next) {
            next += 1;
            for &Incidence { generator, image, .. } in self.incidences(point) {
                budget.spend(1)?;
                if places[image as usize] == NONE
                    && self.generator_level(generator) >= level
                    && !reach(tree, places, [point, image], generator as usize)?
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Divides an element by coset representatives of the first `levels` levels. Where there is
    /// none, adds what is left as a generator and returns true. If the base has fewer levels, it grows
    /// as far as is needed.
    pub fn sift(
        &mut self,
        moves: &[Move],
        levels: usize,
        with: &mut Multiplier,
        budget: &mut Budget,
    ) -> Run<bool> {
        // Building a tree may need the product for itself.
        let mut element = std::mem::take(&mut with.random);
        element.clear(self.degree())?;
        element.prepend(moves, budget)?;
        budget.spend(levels.min(self.chain.base.len()))?;
        let mut is_new = false;
        for level in 0..levels {
            if level == self.chain.base.len() {
                let Some([point, _]) = element.moves().next() else { break };
                self.point_levels[point as usize] = level as u32;
                self.last_of_level.push(NONE)?;
                self.chain.base.push(point)?;
                self.chain.factors.push(0)?;
            }
            let source = element.preimage(self.chain.base[level]);
            if source == self.chain.base[level] {
                continue;
            }
            self.build_tree(level, with, budget)?;
            let tree = self.tree(level);
            let Some(at) = tree.iter().position(|edge| edge.point == source) else {
                with.moves.clear();
                element.moves().try_for_each(|step| with.moves.push(step))?;
                self.add(&with.moves)?;
                is_new = true;
                break;
            };
            self.word(tree, at).try_for_each(|moves| element.prepend(moves, budget))?;
        }
        with.random = element;
        Ok(is_new)
    }

    /// Sifts random products until a few in a row are known, or until the work reaches `until`.
    /// The generators are then likely to be strong. Nothing but pruning rests on that.
    pub fn strengthen(
        &mut self,
        levels: usize,
        until: u64,
        with: &mut Multiplier,
        budget: &mut Budget,
    ) -> Run {
        let (mut known, mut moves) = (0, Buf::default());
        while known < SIFTS_TO_REST && budget.work() < until && !self.chain.generators.is_empty() {
            let generators = &self.chain.generators;
            with.product.clear(self.degree())?;
            with.product.prepend(&moves, budget)?;
            for _ in 0..generators.len() + 4 {
                let chosen = generators.get(budget.random.below(generators.len()));
                with.product.prepend(chosen, budget)?;
            }
            moves.clear();
            with.product.moves().try_for_each(|step| moves.push(step))?;
            known = if self.sift(&moves, levels, with, budget)? { 0 } else { known + 1 };
        }
        Ok(())
    }

    /// Writes the stabiliser of `point` in G(top), on the same base. It is whole if this chain is.
    ///
    /// From the bottom up, the orbit of `point` grows with each level, and the basic orbit of the
    /// stabiliser shrinks by the same factor. So its size is known, and generators are sought only
    /// until it is reached. A coset u·G(i + 1) holds an element that fixes `point` exactly if u⁻¹
    /// takes it into its orbit under G(i + 1). This is Sims's exchange of base points, in one pass.
    pub fn stabilize(
        &mut self,
        top: usize,
        point: u32,
        stabilizer: &mut Chain,
        with: &mut Multiplier,
        budget: &mut Budget,
    ) -> Run {
        let Orbit { tree: mut orbit, mut places } = std::mem::take(&mut with.orbit);
        stabilizer.clear();
        places.reset(self.degree(), NONE)?;
        with.orbits.reset(self.degree())?;
        plant(point, &mut orbit, &mut places)?;
        for level in (top..self.chain.base.len()).rev() {
            if self.last_of_level[level] == NONE {
                continue;
            }
            let (base, below) = (self.chain.base[level], orbit.len());
            self.extend_orbit(level, &mut orbit, &mut places, with, budget)?;
            for moves in self.generators_at(level).map(|index| self.chain.generators.get(index)) {
                budget.spend(moves.len())?;
                if moves.iter().all(|step| step[0] != point)
                    && with.orbits.absorb(moves.iter().copied())
                {
                    stabilizer.generators.push(moves)?;
                }
            }
            let mut size = self.chain.factors[level] as usize;
            if size == 0 {
                self.build_tree(level, with, budget)?;
                size = self.tree(level).len();
            }
            let wanted = (size as u64 * below as u64).div_ceil(orbit.len() as u64) as usize;
            for at in 1..size {
                if with.orbits.size(base) >= wanted {
                    break;
                }
                self.build_tree(level, with, budget)?;
                self.index(budget)?;
                let tree = self.tree(level);
                if at >= tree.len() || with.orbits.same(base, tree[at].point) {
                    continue;
                }
                let source = places[self.trace_back(tree, at, point, budget)? as usize] as usize;
                if source < below {
                    with.product.clear(self.degree())?;
                    for moves in self.word(tree, at).chain(self.word(&orbit, source)) {
                        with.product.prepend(moves, budget)?;
                    }
                    with.orbits.absorb(with.product.moves());
                    stabilizer.generators.push_moves(with.product.moves())?;
                }
            }
            stabilizer.push_level(base, with.orbits.size(base))?;
        }
        stabilizer.base.reverse();
        stabilizer.factors.reverse();
        with.orbit = Orbit { tree: orbit, places };
        Ok(())
    }

    /// Writes a whole chain with only the generators that enlarge an orbit, and its factors from those.
    pub fn write_thinned(
        &self,
        chain: &mut Chain,
        with: &mut Multiplier,
        budget: &mut Budget,
    ) -> Run {
        chain.clear();
        with.orbits.reset(self.degree())?;
        for (level, &point) in self.chain.base.iter().enumerate().rev() {
            for moves in self.generators_at(level).map(|index| self.chain.generators.get(index)) {
                budget.spend(2 * moves.len())?;
                if with.orbits.absorb(moves.iter().copied()) {
                    chain.generators.push(moves)?;
                }
            }
            chain.push_level(point, with.orbits.size(point))?;
        }
        chain.base.reverse();
        chain.factors.reverse();
        Ok(())
    }

    /// Writes a chain of this whole group whose base starts with `points`, less those that are fixed
    /// by then. This one is used up.
    pub fn rebase(
        &mut self,
        points: impl Iterator<Item = u32>,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run {
        let (mut all, mut with, degree) = (Self::default(), Multiplier::default(), self.degree());
        for point in points {
            self.index(budget)?;
            if self.incidences(point).next().is_none() {
                continue;
            }
            self.stabilize(0, point, chain, &mut with, budget)?;
            all.chain.base.push(point)?;
            // A few coset representatives reach the whole orbit, together with the stabiliser.
            with.orbits.reset(degree)?;
            with.orbits.absorb(chain.generators.items().iter().copied());
            for at in 1..with.orbit.tree.len() {
                if !with.orbits.same(point, with.orbit.tree[at].point) {
                    with.product.clear(degree)?;
                    self.word(&with.orbit.tree, at)
                        .try_for_each(|moves| with.product.prepend(moves, budget))?;
                    with.orbits.absorb(with.product.moves());
                    all.chain.generators.push_moves(with.product.moves())?;
                }
            }
            std::mem::swap(&mut self.chain, chain);
            self.open(degree, budget)?;
        }
        all.chain.append(&self.chain)?;
        all.open(degree, budget)?;
        all.write_thinned(chain, &mut with, budget)
    }

    /// The point that the word of an edge takes to `point`.
    pub fn trace_back(
        &self,
        tree: &[Edge],
        at: usize,
        point: u32,
        budget: &mut Budget,
    ) -> Run<u32> {
        way(tree, at).try_fold(point, |point, generator| {
            budget.spend(4)?;
            let entry = self.incidences(point).find(|entry| entry.generator == generator);
            Ok(entry.map_or(point, |entry| entry.preimage))
        })
    }
}

fn plant(point: u32, tree: &mut Tree, places: &mut [u32]) -> Run {
    places[point as usize] = 0;
    tree.reset(1, Edge { point, parent: 0, generator: 0, weight: 0 })
}

fn way(tree: &[Edge], at: usize) -> impl Iterator<Item = u32> {
    let path = std::iter::successors(Some(at), |&at| Some(tree[at].parent as usize));
    path.take_while(|&at| at != 0).map(|at| tree[at].generator)
}
