//! The group of the independent part around a cell, by a search of its own.
//!
//! Cells that are joined wholly or not at all say nothing about each other. So the group at a node
//! is a direct product, with a factor for each set of cells that partial joins hold together. Deep
//! in a large graph, that factor is found sooner afresh than by stabilising the whole path.

use super::group::{Allowance, GroupSearch};
use super::tree::{Preference, Selector, Tree};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::tuning::{PART_PASSES, SHALLOW_DEPTH};
use crate::graph::{Adjacency, AdjacencyBuf};
use crate::perm::Chain;
use crate::refine::{Partition, Style};

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Part {
    /// After a search, the group in the vertices of the whole graph.
    pub chain: Chain,
    /// The most passes over a part that have been too few for its search.
    too_few: u64,
    cells: Buf<u32>,
    vertices: Buf<u32>,
    /// For each vertex of the whole graph, its index in `vertices`, or `NONE`.
    places: Buf<u32>,
    /// For each cell, the label of an edge to it, and how many of the vertex under study have that.
    joins: Buf<(u32, u32)>,
    graph: AdjacencyBuf,
    partition: Partition,
    found: Chain,
}

impl Part {
    /// Forgets how hard the parts of the last graph were.
    pub fn clear(&mut self) {
        self.too_few = 0;
    }

    /// Finds the factor around `cell`, unless that takes much more work than `most`.
    pub fn solve(
        &mut self,
        graph: &Adjacency,
        (node, cell): (&Partition, u32),
        most: u64,
        search: &mut GroupSearch,
        budget: &mut Budget,
    ) -> Run<bool> {
        if !self.gather(graph, node, cell, most / PART_PASSES.max(2 * self.too_few), budget)? {
            return Ok(false);
        }
        let Self { chain, cells, vertices, places, partition, found, .. } = self;
        sort(cells, budget)?;
        vertices.iter().for_each(|&vertex| places[vertex as usize] = NONE);
        vertices.clear();
        cells.iter().try_for_each(|&cell| vertices.append(node.members(cell)))?;
        (0..).zip(vertices.iter()).for_each(|(at, &vertex)| places[vertex as usize] = at);
        partition.reset_to_runs(vertices.len(), |at| node.cell[vertices[at] as usize])?;
        let tree = &mut Tree {
            graph: self.graph.extract(graph, vertices, places, budget)?,
            root: partition,
            determined: &[],
            style: Style::Fast,
            selector: Selector { local_from: SHALLOW_DEPTH, preference: Preference::Smallest },
            finisher: None,
        };
        search.start(tree, budget)?;
        if !search.resume(tree, Allowance::Work(most), budget)? {
            self.too_few = most / tree.graph.size() as u64;
            return Ok(false);
        }
        search.take_chain(found, budget)?;
        let lift = |at: u32| vertices[at as usize];
        chain.base.assign(found.base.iter().map(|&at| lift(at)))?;
        chain.factors.copy_from(&found.factors)?;
        chain.generators.clear();
        for moves in found.generators.iter() {
            chain.generators.push_moves(moves.iter().map(|step| step.map(lift)))?;
        }
        Ok(true)
    }

    /// Whether the part that was solved holds every open cell of its node.
    pub fn is_all(&self, node: &Partition) -> bool {
        self.partition.missing() == node.missing()
    }

    /// Lists the cells of the part, unless they have more than `most` vertices and entries.
    fn gather(
        &mut self,
        graph: &Adjacency,
        node: &Partition,
        seed: u32,
        most: u64,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { cells, vertices, places, joins, .. } = self;
        vertices.iter().for_each(|&vertex| places[vertex as usize] = NONE);
        vertices.clear();
        places.resize(places.len().max(node.vertex_count()), NONE)?;
        joins.ensure(node.vertex_count())?;
        // Until all are listed, the first vertex of a cell stands for it.
        vertices.push(node.order[seed as usize])?;
        places[vertices[0] as usize] = 0;
        let (mut next, mut size) = (0, 0);
        while let Some(&vertex) = vertices.get(next) {
            next += 1;
            size += u64::from(node.size_at(vertex)) * (graph.degree(vertex) as u64 + 1);
            if size > most {
                return Ok(false);
            }
            budget.spend(2 * graph.degree(vertex) + 1)?;
            let edges = || graph.edges(vertex).map(|(to, label)| (node.cell[to as usize], label));
            edges().for_each(|(cell, label)| joins[cell as usize] = (label, 0));
            for (cell, label) in edges() {
                let join = &mut joins[cell as usize];
                join.1 += u32::from(join.0 == label);
            }
            for cell in edges().map(|edge| edge.0 as usize) {
                let first = node.order[cell];
                if joins[cell].1 < node.len[cell] && places[first as usize] == NONE {
                    vertices.push(first)?;
                    places[first as usize] = 0;
                }
            }
        }
        cells.assign(vertices.iter().map(|&vertex| node.cell[vertex as usize])).map(|()| true)
    }
}
