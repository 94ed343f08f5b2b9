//! Climbs the layers around a root edge, with the 2-group that keeps those so far.
//!
//! At each layer the group is cut down to the elements that extend to the next, is extended to it,
//! and gains the exchange of each pair of twins.

use super::blocks::Blocks;
use super::colors::Plan;
use super::layers::{Class, Layers};
use super::tree::{Fork, Frontier};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::sort::sort_by;
use crate::graph::Adjacency;
use crate::perm::smooth::{Element, Handle, Pool, Sequence};
use crate::perm::{Chain, Generators};
use crate::refine::Partition;

const END: Handle = Handle::MAX;

/// A connected graph of degree at most 3, its cells, and an edge whose ends are fixed.
#[derive(Clone, Copy)]
pub(super) struct Rooted<'a> {
    pub graph: &'a Adjacency<'a>,
    pub partition: &'a Partition,
    pub root: [u32; 2],
}

#[derive(Default)]
pub(super) struct Tower {
    pub layers: Layers,
    pool: Pool,
    group: Sequence,
    /// The generators that fix the last layer, and so all later ones. The climb passes them by.
    settled: Sequence,
    lifted: Generators,
    blocks: Blocks,
    /// For each label, the first label of its layer and the height of its orbit's tree.
    firsts: Buf<u32>,
    heights: Buf<u8>,
    /// What [`Self::record`] keeps for each layer: its classes with their sizes and nodes, and the
    /// order in which the sorted arrivals got their labels.
    plan: Plan,
    recorded_classes: Lists<(Class, usize, usize)>,
    recorded_orders: Lists<u32>,
    /// Lists of the generators by the least label that they move: the first of each, and the links.
    heads: Buf<Handle>,
    links: Buf<Handle>,
}

impl Tower {
    fn start(&mut self, rooted: Rooted) -> Run {
        self.pool.clear(rooted.graph.vertex_count())?;
        self.settled.clear();
        self.group.clear();
        self.firsts.reset(2, 0)?;
        self.heights.reset(2, 0)?;
        self.layers.start(rooted.graph.vertex_count(), rooted.root)
    }

    /// Labels the graph in any way, and keeps the chain by which [`Self::search`] matches others.
    pub fn record(&mut self, rooted: Rooted, budget: &mut Budget) -> Run {
        self.start(rooted)?;
        self.plan.clear();
        self.recorded_classes.clear();
        self.recorded_orders.clear();
        loop {
            let Self { layers, pool, group, .. } = self;
            layers.look_ahead(rooted.graph, rooted.partition, budget)?;
            let first = self.firsts[self.firsts.len() - 1];
            let frontier = Frontier { first, heights: &self.heights[first as usize..] };
            for (class, span) in layers.classes.iter() {
                let tuples = &mut layers.tuples[span.clone()];
                let node = self.plan.build(Fork::TOP, tuples, frontier, (pool, group), budget)?;
                self.recorded_classes.add((*class, span.len(), node))?;
            }
            self.recorded_classes.close()?;
            if !self.extend(budget)? {
                return self.recorded_orders.close();
            }
            self.recorded_orders.push(&self.blocks.order)?;
        }
    }

    /// Looks for labels under which this graph is the recorded one.
    pub fn search(&mut self, rooted: Rooted, budget: &mut Budget) -> Run<bool> {
        let Self { layers, plan, pool, .. } = self;
        layers.start(rooted.graph.vertex_count(), rooted.root)?;
        let mut first = 0;
        for (classes, order) in self.recorded_classes.iter().zip(self.recorded_orders.iter()) {
            layers.look_ahead(rooted.graph, rooted.partition, budget)?;
            let own = layers.classes.iter().map(|(class, span)| (*class, span.len()));
            if !own.eq(classes.iter().map(|&(class, count, _)| (class, count))) {
                return Ok(false);
            }
            plan.word.clear();
            for ((_, span), &(.., node)) in layers.classes.iter().zip(classes) {
                if !plan.search(node, &layers.tuples[span.clone()], (pool, first), budget)? {
                    return Ok(false);
                }
            }
            relabel(layers, pool, &plan.word, budget)?;
            first = layers.vertices.len() as u32;
            layers.add_arrivals(order)?;
        }
        Ok(layers.vertices.len() == rooted.graph.vertex_count())
    }

    /// Carries the group to the next layer and labels it. Returns false if there is none.
    fn extend(&mut self, budget: &mut Budget) -> Run<bool> {
        let Self { layers, pool, blocks, lifted, group, .. } = self;
        let (first, count) = (layers.vertices.len(), layers.arrivals.len());
        if count == 0 {
            return Ok(false);
        }
        layers.lift(group.iter().map(|&handle| pool.get(handle).last_layer()), lifted, budget)?;
        let known = group.len();
        for twin in (1..count as u32).filter(|&at| layers.follows_twin(at as usize)) {
            lifted.push(&[[twin - 1, twin], [twin, twin - 1]])?;
            group.push(pool.allocate()?)?;
        }
        blocks.arrange(lifted, count, budget)?;
        let label = |at: u32| first as u32 + blocks.place[at as usize];
        for (&handle, moves) in group.iter().zip(lifted.iter()) {
            pool.add_layer(handle, moves.iter().map(|step| step.map(label)), budget)?;
            if moves.is_empty() {
                self.settled.push(handle)?;
            }
        }
        // The kernel goes first, which keeps the sequence smooth, and in the order of its ranks.
        group[known..].reverse();
        group.rotate_left(known);
        group.retain(|&handle| !pool.get(handle).last_layer().is_empty());
        self.firsts.resize(first + count, first as u32)?;
        self.heights.append(&blocks.heights)?;
        layers.add_arrivals(&blocks.order)?;
        Ok(true)
    }

    /// Uses up the group to write it as a chain on the vertices, by halving down each label's tree.
    pub fn write_chain(&mut self, chain: &mut Chain, budget: &mut Budget) -> Run {
        let Self { pool, settled, heads, links, group, .. } = self;
        let vertices = &self.layers.vertices;
        chain.clear();
        heads.reset(vertices.len(), END)?;
        group.iter().try_for_each(|&handle| pool.add_layer(handle, [].into_iter(), budget))?;
        group.append(settled)?;
        for (label, (&first, &height)) in (0u32..).zip(self.firsts.iter().zip(self.heights.iter()))
        {
            while let Some(handle) = group.pop() {
                let [least, _] = pool.get(handle).parts[0][0];
                links.ensure(handle as usize + 1)?;
                links[handle as usize] = std::mem::replace(&mut heads[least as usize], handle);
            }
            // The labels before this one are fixed, so only its own list moves it.
            let mut next = heads[label as usize];
            while next != END {
                group.push(next)?;
                next = links[next as usize];
            }
            sort_by(group, budget, |&a, &b| pool.get(a).rank.cmp(&pool.get(b).rank))?;
            let mut orbit_size = 1;
            for bit in (0..height).rev() {
                let flips = |element: &Element| {
                    let [from, to] = element.parts[0][0];
                    from == label && ((from - first) ^ (to - first)) >> bit & 1 != 0
                };
                if let Some(swap) = pool.halve(group, flips, budget)? {
                    let moves = pool.get(swap).parts[0].iter();
                    budget.spend(moves.len())?;
                    let named = moves.map(|step| step.map(|label| vertices[label as usize]));
                    chain.generators.push_moves(named)?;
                    pool.release(swap)?;
                    orbit_size *= 2;
                }
            }
            chain.push_level(vertices[label as usize], orbit_size)?;
        }
        Ok(())
    }
}

fn relabel(layers: &mut Layers, pool: &Pool, word: &[Handle], budget: &mut Budget) -> Run {
    if word.is_empty() {
        return Ok(());
    }
    let parts = word.iter().flat_map(|&handle| &pool.get(handle).parts);
    layers.relabel(parts.map(|part| &part[..]), budget)
}
