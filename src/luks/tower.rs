//! Climbs the layers around a root edge, with the 2-group that keeps those so far.
//!
//! At each layer the group is cut down to the elements that extend to the next, is extended to it,
//! and gains the exchange of each pair of twins.

use super::blocks::Blocks;
use super::colors::Plan;
use super::layers::{Class, Layers};
use super::placement::{Coset, Placer};
use super::tree::{Fork, Frontier};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::graph::Adjacency;
use crate::perm::smooth::{Handle, Pool};
use crate::perm::{Chain, moves_of};
use crate::refine::Partition;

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
    coset: Coset,
    blocks: Blocks,
    /// For each label, the first label of its layer and the height of its orbit's tree.
    firsts: Buf<u32>,
    heights: Buf<u8>,
    /// What [`Self::record`] keeps for each layer: its classes with their sizes and nodes, and the
    /// order in which the sorted arrivals got their labels.
    plan: Plan,
    recorded_classes: Lists<(Class, usize, usize)>,
    recorded_orders: Lists<u32>,
    image: Buf<u32>,
}

impl Tower {
    fn start(&mut self, rooted: Rooted) -> Run {
        self.pool.clear()?;
        self.coset.group.clear();
        self.coset.word.clear();
        self.firsts.reset(2, 0)?;
        self.heights.reset(2, 0)?;
        self.layers.start(rooted.graph.vertex_count(), rooted.root)
    }

    /// Labels the graph canonically.
    pub fn canonize(&mut self, rooted: Rooted, budget: &mut Budget) -> Run {
        self.start(rooted)?;
        loop {
            let Self { layers, pool, coset, .. } = self;
            layers.look_ahead(rooted.graph, rooted.partition, budget)?;
            let first = self.firsts[self.firsts.len() - 1];
            let frontier = Frontier { first, heights: &self.heights[first as usize..] };
            for (_, span) in layers.classes.iter() {
                let tuples = &mut layers.tuples[span.clone()];
                pool.apply(&coset.word, tuples.as_flattened_mut(), budget)?;
                Placer { pool, frontier, budget }.place(Fork::TOP, tuples, coset)?;
            }
            relabel(layers, (pool, &coset.word), &mut self.image, budget)?;
            pool.release(&coset.word)?;
            coset.word.clear();
            if !self.extend(budget)? {
                return Ok(());
            }
        }
    }

    /// Labels the graph in any way, and keeps the chain by which [`Self::search`] matches others.
    pub fn record(&mut self, rooted: Rooted, budget: &mut Budget) -> Run {
        self.start(rooted)?;
        self.plan.clear();
        self.recorded_classes.clear();
        self.recorded_orders.clear();
        loop {
            let Self { layers, pool, coset, .. } = self;
            layers.look_ahead(rooted.graph, rooted.partition, budget)?;
            let first = self.firsts[self.firsts.len() - 1];
            let frontier = Frontier { first, heights: &self.heights[first as usize..] };
            for (class, span) in layers.classes.iter() {
                let tuples = &mut layers.tuples[span.clone()];
                let node = self.plan.build(
                    Fork::TOP,
                    tuples,
                    frontier,
                    (pool, &mut coset.group),
                    budget,
                )?;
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
            relabel(layers, (pool, &plan.word), &mut self.image, budget)?;
            first = layers.vertices.len() as u32;
            layers.add_arrivals(order)?;
        }
        Ok(layers.vertices.len() == rooted.graph.vertex_count())
    }

    /// Carries the group to the next layer and labels it. Returns false if there is none.
    fn extend(&mut self, budget: &mut Budget) -> Run<bool> {
        let Self { layers, pool, blocks, image, .. } = self;
        let (arrivals, group) = (&*layers.arrivals, &mut self.coset.group);
        let (first, count) = (layers.vertices.len(), arrivals.len());
        if count == 0 {
            return Ok(false);
        }
        let is_second_twin = |at: usize| at > 0 && arrivals[at].place() == arrivals[at - 1].place();
        for &handle in group.iter() {
            budget.spend(8 * count)?;
            let own = pool.get_mut(handle);
            own.reserve(count)?;
            for (at, arrival) in arrivals.iter().enumerate() {
                let mut target = at;
                if arrival.parents.iter().any(|&parent| own[parent as usize] != parent) {
                    let place = arrival.moved(own).place();
                    target = arrivals.partition_point(|other| other.place() < place)
                        + usize::from(is_second_twin(at));
                }
                own.push((first + target) as u32)?;
            }
        }
        // The kernel goes first, which keeps the sequence smooth.
        let lifted = group.len();
        for twin in (0..count).filter(|&at| is_second_twin(at)) {
            budget.spend(first / 4)?;
            let handle = pool.allocate()?;
            pool.get_mut(handle).identity(first + count)?;
            pool.get_mut(handle).swap(first + twin - 1, first + twin);
            group.push(handle)?;
        }
        group.rotate_left(lifted);
        blocks.arrange(pool, group, first, count, budget)?;
        for &handle in group.iter() {
            budget.spend(count)?;
            let own = &mut pool.get_mut(handle)[first..];
            image.assign(
                blocks
                    .order
                    .iter()
                    .map(|&old| first as u32 + blocks.place[own[old as usize] as usize - first]),
            )?;
            own.copy_from_slice(image);
        }
        self.firsts.resize(first + count, first as u32)?;
        self.heights.append(&blocks.heights)?;
        layers.add_arrivals(&blocks.order)?;
        Ok(true)
    }

    /// Uses up the group to write it as a chain on the vertices, by halving down each label's tree.
    pub fn write_chain(&mut self, chain: &mut Chain, budget: &mut Budget) -> Run {
        chain.clear();
        let vertices = &self.layers.vertices;
        for (label, (&first, &height)) in (0u32..).zip(self.firsts.iter().zip(self.heights.iter()))
        {
            let mut orbit_size = 1;
            for bit in (0..height).rev() {
                let is_across = |image: u32| ((image - first) ^ (label - first)) >> bit & 1 != 0;
                if let Some(swap) =
                    self.pool.halve(&mut self.coset.group, label, is_across, budget)?
                {
                    budget.spend(vertices.len())?;
                    let moves = moves_of(self.pool.get(swap))
                        .map(|step| step.map(|label| vertices[label as usize]));
                    chain.generators.push_moves(moves)?;
                    self.pool.release(&[swap])?;
                    orbit_size *= 2;
                }
            }
            chain.push_level(vertices[label as usize], orbit_size)?;
        }
        Ok(())
    }
}

fn relabel(
    layers: &mut Layers,
    (pool, word): (&Pool, &[Handle]),
    image: &mut Buf<u32>,
    budget: &mut Budget,
) -> Run {
    if word.is_empty() {
        return Ok(());
    }
    image.identity(layers.vertices.len())?;
    pool.apply(word, image, budget)?;
    layers.relabel(image, budget)
}
