//! Coset representatives for each level of each factor, as Schreier trees.

use super::Generators;
use super::product::{Factor, Product};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};

/// A unit of an orbit, the index of its parent in that orbit, and the generator that leads here.
#[derive(Clone, Copy)]
struct Edge {
    unit: u32,
    parent: u32,
    generator: u32,
}

#[derive(Default)]
pub(crate) struct Transversals {
    /// The product's generators, and then shortcuts that keep the trees shallow.
    generators: Generators,
    /// A tree for each level, with its root first. Empty in a symmetric factor.
    trees: Lists<Edge>,
}

/// What building the trees needs and then drops.
#[derive(Default)]
struct Scratch {
    /// Every move of a factor's generators, sorted: the unit, the generator, the image.
    moves: Buf<[u32; 3]>,
    /// For each generator, the first level whose base it moves.
    level_of: Buf<u32>,
    tree: Buf<Edge>,
    reached: Buf<bool>,
    image: Buf<u32>,
    spare: Buf<u32>,
}

impl Transversals {
    pub fn new(product: &Product, budget: &mut Budget) -> Run<Self> {
        let (mut own, mut scratch) = (Self::default(), Scratch::default());
        own.generators.copy_from(&product.generators)?;
        scratch.level_of = product.generator_levels(budget)?;
        scratch.reached.reset(product.units.len(), false)?;
        scratch.image.identity(product.units.len())?;
        scratch.spare.reset(product.units.len(), 0)?;
        for factor in product.factors.iter() {
            scratch.moves.clear();
            for generator in factor.generators.clone().unwrap_or(0..0) {
                scratch.note(generator, own.generators.get(generator))?;
            }
            crate::base::sort::sort(&mut scratch.moves, budget)?;
            for level in factor.levels.clone() {
                if factor.generators.is_some() {
                    own.grow_tree(product, factor, level, &mut scratch, budget)?;
                }
                own.trees.push(&scratch.tree)?;
                scratch.tree.clear();
            }
        }
        Ok(own)
    }

    /// Searches breadth first. Where that goes too deep, the path becomes a generator and the
    /// search starts again, so that a long cycle does not make a long word.
    fn grow_tree(
        &mut self,
        product: &Product,
        factor: &Factor,
        level: usize,
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Run {
        let root = Edge { unit: product.levels[level].unit, parent: 0, generator: 0 };
        let mut max_depth = 16;
        while !scratch.search(root, level as u32, max_depth, budget)? {
            self.follow(
                &scratch.tree,
                scratch.tree.len() - 1,
                &mut scratch.image,
                &mut scratch.spare,
            );
            for unit in factor.units.start as u32..factor.units.end as u32 {
                let image = std::mem::replace(&mut scratch.image[unit as usize], unit);
                if image != unit {
                    self.generators.add([unit, image])?;
                }
            }
            self.generators.close()?;
            let shortcut = self.generators.len() - 1;
            scratch.level_of.push(level as u32)?;
            scratch.note(shortcut, self.generators.get(shortcut))?;
            crate::base::sort::sort(&mut scratch.moves, budget)?;
            max_depth += max_depth / 4;
        }
        Ok(())
    }

    /// The units to which `level` can take its base, in the order of its choices.
    pub fn orbit(&self, level: usize) -> impl Iterator<Item = usize> {
        self.trees.get(level).iter().map(|edge| edge.unit as usize)
    }

    /// Makes a level's chosen coset representative act before `image`. Choice 0 is the identity.
    pub fn apply(
        &self,
        product: &Product,
        factor: &Factor,
        (level, choice): (usize, usize),
        image: &mut [u32],
        spare: &mut [u32],
    ) {
        if factor.generators.is_some() {
            self.follow(self.trees.get(level), choice, image, spare);
        } else {
            let unit = product.levels[level].unit as usize;
            image.swap(unit, unit + choice);
        }
    }

    /// The way from a choice to the root of a listed factor's tree, as generators.
    fn word(&self, level: usize, choice: usize) -> impl Iterator<Item = &[[u32; 2]]> + Clone {
        let tree = self.trees.get(level);
        let path = std::iter::successors(Some(choice), |&at| Some(tree[at].parent as usize));
        path.take_while(|&at| at != 0).map(|at| self.generators.get(tree[at].generator as usize))
    }

    /// The moves that applying a choice of a listed factor takes.
    pub fn word_length(&self, level: usize, choice: usize) -> usize {
        self.word(level, choice).map(<[_]>::len).sum::<usize>() + 1
    }

    /// Undoes [`Self::apply`] in a listed factor.
    pub fn undo(&self, level: usize, choice: usize, image: &mut [u32], spare: &mut [u32]) {
        let word = self.word(level, choice);
        for moves in (0..word.clone().count()).rev().filter_map(|at| word.clone().nth(at)) {
            spare.iter_mut().zip(moves).for_each(|(place, step)| *place = image[step[0] as usize]);
            spare.iter().zip(moves).for_each(|(&to, step)| image[step[1] as usize] = to);
        }
    }

    fn follow(&self, tree: &[Edge], mut at: usize, image: &mut [u32], spare: &mut [u32]) {
        while at != 0 {
            let moves = self.generators.get(tree[at].generator as usize);
            spare.iter_mut().zip(moves).for_each(|(place, step)| *place = image[step[1] as usize]);
            spare.iter().zip(moves).for_each(|(&to, step)| image[step[0] as usize] = to);
            at = tree[at].parent as usize;
        }
    }
}

impl Scratch {
    fn note(&mut self, generator: usize, moves: &[[u32; 2]]) -> Run {
        self.moves.extend(moves.iter().map(|&[from, to]| [from, generator as u32, to]))
    }

    /// Returns whether the whole orbit lies within `max_depth`.
    fn search(
        &mut self,
        root: Edge,
        level: u32,
        max_depth: usize,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.tree.reset(1, root)?;
        self.reached[root.unit as usize] = true;
        let (mut start, mut depth) = (0, 0);
        while start < self.tree.len() && depth < max_depth {
            let end = self.tree.len();
            for parent in start..end {
                let from = self.tree[parent].unit;
                let first = self.moves.partition_point(|step| step[0] < from);
                for &[_, generator, unit] in
                    self.moves[first..].iter().take_while(|step| step[0] == from)
                {
                    budget.spend(1)?;
                    if self.level_of[generator as usize] >= level && !self.reached[unit as usize] {
                        self.reached[unit as usize] = true;
                        self.tree.push(Edge { unit, parent: parent as u32, generator })?;
                    }
                }
            }
            (start, depth) = (end, depth + 1);
        }
        self.tree.iter().for_each(|edge| self.reached[edge.unit as usize] = false);
        Ok(start == self.tree.len())
    }
}
