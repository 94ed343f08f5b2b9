//! Random paths to leaves, as in Traces and dejavu.
//!
//! Two leaves that are equivalent give a uniformly random automorphism, and among N classes of
//! leaves that takes about √N paths. Unlike the proof along the first path, this finds the
//! automorphisms of subtrees that hold no match, which are what prunes them.

use super::first_path::{FirstPath, hash_trace};
use super::mapping::Mapper;
use super::tree::Tree;
use super::walker::{Target, Walker};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{self, Buf, Lists};
use crate::base::random::{chain, mix};
use crate::base::table::IndexTable;
use crate::base::tuning::CACHE_WORDS;
use crate::perm::Solution;
use crate::refine::Until;

#[derive(Default)]
pub(super) struct Probes {
    walker: Walker,
    /// The hash of the traces down to each node of the walker's path.
    hashes: Buf<u64>,
    /// The paths to the leaves so far. A leaf is walked to again only when it is met twice.
    paths: Lists<u32>,
    table: IndexTable,
    leaves: [Solution; 2],
    ranks: Buf<u32>,
    stored: Buf<u32>,
}

impl Probes {
    pub fn start(&mut self, tree: &Tree, first: &FirstPath, budget: &mut Budget) -> Run {
        self.paths.clear();
        self.table.clear();
        self.hashes.reset(1, 0)?;
        self.walker.start(tree)?;
        // The first leaf is at hand, and so needs no path.
        self.ranks.invert(&first.leaf.order)?;
        let traces = first.traces.iter().fold(0, hash_trace);
        self.store(leaf_hash(
            tree,
            traces,
            &first.leaf.order,
            &self.ranks,
            first.is_discrete,
            budget,
        )?)
    }

    /// Goes at random from the end of `path` to a leaf. Returns whether the mapper then holds an
    /// automorphism.
    pub fn run(
        &mut self,
        tree: &mut Tree,
        first: &FirstPath,
        path: &[u32],
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.reach_leaf(tree, path, 0, budget)?;
        let (order, partition) = (&self.leaves[0].order, &self.walker.partition);
        if !partition.is_discrete() {
            self.ranks.invert(order)?;
        }
        let ranks = if partition.is_discrete() { &partition.position } else { &self.ranks };
        let traces = self.hashes[self.walker.depth()];
        let hash = leaf_hash(tree, traces, order, ranks, partition.is_discrete(), budget)?;
        let Some(index) = self.table.candidates(hash).last() else {
            return self.store(hash).map(|()| false);
        };
        if self.paths.get(index) == &*self.walker.path {
            return Ok(false);
        }
        if index > 0 {
            let mut stored = std::mem::take(&mut self.stored);
            stored.copy_from(self.paths.get(index))?;
            self.reach_leaf(tree, &stored, 1, budget)?;
            self.stored = stored;
        }
        let old = if index > 0 { &self.leaves[1] } else { &first.leaf };
        Ok(mapper.between_leaves(&tree.graph, &old.order, &self.leaves[0].order, budget)?
            && !mapper.moves.is_empty())
    }

    /// Goes at random, but only to children that match the first path. Returns whether the mapper
    /// then holds an automorphism.
    pub fn follow(
        &mut self,
        tree: &mut Tree,
        first: &FirstPath,
        mapper: &mut Mapper,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.walker.retreat(0)?;
        let is_reached =
            first.follow(tree, &mut self.walker, &mut self.stored, &mut self.leaves[0], budget)?;
        self.walker.retreat(0)?;
        Ok(is_reached
            && mapper.between_leaves(
                &tree.graph,
                &first.leaf.order,
                &self.leaves[0].order,
                budget,
            )?)
    }

    fn store(&mut self, hash: u64) -> Run {
        if self.paths.is_empty()
            || self.paths.total() + 8 * self.paths.len() < memory::cache_words(CACHE_WORDS)
        {
            self.table.insert(hash, self.paths.len())?;
            self.paths.push(&self.walker.path)?;
        }
        Ok(())
    }

    fn reach_leaf(
        &mut self,
        tree: &mut Tree,
        path: &[u32],
        slot: usize,
        budget: &mut Budget,
    ) -> Run {
        let walker = &mut self.walker;
        walker.retreat(walker.path.iter().zip(path).take_while(|(a, b)| a == b).count())?;
        self.hashes.truncate(walker.depth() + 1);
        while let target @ Target::Cell { start, len } = walker.target(tree, budget)? {
            // A path of the first path's targets may leave this node's own.
            let given = path.get(walker.depth()).copied();
            let given = given.filter(|&vertex| walker.partition.cell[vertex as usize] == start);
            let random = target.span().start + budget.random.below(len as usize);
            let vertex = given.unwrap_or(walker.partition.order[random]);
            walker.descend(&tree.graph, vertex, Until::Equitable, budget)?;
            self.hashes.push(hash_trace(self.hashes[walker.depth() - 1], walker.trace()))?;
        }
        walker.settle(tree, false, &mut self.leaves[slot], budget)
    }
}

/// A hash that is equal for equivalent leaves.
fn leaf_hash(
    tree: &Tree,
    mut hash: u64,
    order: &[u32],
    ranks: &[u32],
    is_discrete: bool,
    budget: &mut Budget,
) -> Run<u64> {
    // A discrete leaf has a trace that says nearly everything, so a few rows are enough.
    for &vertex in order.iter().step_by(if is_discrete { order.len() / 8 + 1 } else { 1 }) {
        budget.spend(tree.graph.degree(vertex) + 1)?;
        let word = |(w, label): (u32, u32)| u64::from(ranks[w as usize]) << 32 | u64::from(label);
        hash = chain(hash, tree.graph.edges(vertex).map(word).map(mix).fold(0, u64::wrapping_add));
    }
    Ok(hash)
}
