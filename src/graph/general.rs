//! Turns any rows into labelled edges and loops, or says what is wrong with them.

use super::adjacency::AdjacencyBuf;
use super::bundles::Bundles;
use super::rows::Rows;
use super::view::Graph;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::watch;

/// Where [`Bundler::run`] puts the graph.
pub(super) struct Output<'a> {
    pub adjacency: &'a mut AdjacencyBuf,
    pub edge_bundles: &'a mut Bundles,
    pub loop_bundles: &'a mut Bundles,
    /// For each vertex, 0 or one more than the label of its loops.
    pub loops: &'a mut Buf<u32>,
}

#[derive(Default)]
pub(super) struct Bundler {
    /// The arcs at one vertex: the other end, whether the arc enters, and its colour.
    arcs: Buf<(u32, bool, i32)>,
    leaving: Buf<i32>,
    entering: Buf<i32>,
}

impl Bundler {
    pub fn run(
        &mut self,
        graph: &Graph,
        leaving: Rows,
        entering: Rows,
        output: Output,
        budget: &mut Budget,
    ) -> Result<()> {
        let Output { adjacency, edge_bundles, loop_bundles, loops } = output;
        adjacency.begin(u32::MAX)?;
        loops.reset(graph.vertex_count, 0)?;
        for vertex in 0..graph.vertex_count {
            self.arcs.clear();
            for (rows, enters) in [(leaving, false), (entering, true)] {
                self.arcs.extend(
                    rows.span(vertex).map(|at| (rows.targets[at], enters, rows.color(at))),
                )?;
            }
            sort(&mut self.arcs, budget)?;
            let mut next = 0;
            while let Some(&(other, ..)) = self.arcs.get(next) {
                budget.spend(8)?;
                next = self.collect(next)?;
                self.settle(graph, vertex as u32, other)?;
                if other as usize == vertex {
                    loops[vertex] = loop_bundles.intern(&self.leaving, &[])? + 1;
                } else {
                    adjacency.add(other, edge_bundles.intern(&self.leaving, &self.entering)?)?;
                }
            }
            budget.spend(1)?;
            adjacency.end_row()?;
        }
        edge_bundles.rank(budget)?;
        adjacency.relabel(&edge_bundles.ranks, edge_bundles.len() as u32)?;
        loop_bundles.rank(budget)?;
        watch::each_mut(loops, |label| {
            if *label != 0 {
                *label = loop_bundles.ranks[*label as usize - 1] + 1;
            }
        })?;
        Ok(())
    }

    /// Gathers the colours of the arcs to one vertex, and returns where the next begin.
    fn collect(&mut self, start: usize) -> Run<usize> {
        self.leaving.clear();
        self.entering.clear();
        let other = self.arcs[start].0;
        for &(_, enters, color) in self.arcs[start..].iter().take_while(|arc| arc.0 == other) {
            if enters { &mut self.entering } else { &mut self.leaving }.push(color)?;
        }
        Ok(start + self.leaving.len() + self.entering.len())
    }

    /// Applies the rules for repeats and for symmetry to the gathered colours.
    fn settle(&mut self, graph: &Graph, vertex: u32, other: u32) -> Result<()> {
        let (u, v) = (vertex + graph.base, other + graph.base);
        if graph.merge && !graph.directed {
            self.leaving.append(&self.entering)?;
            self.entering.copy_from(&self.leaving)?;
        }
        for (colors, u, v) in [(&mut self.leaving, u, v), (&mut self.entering, v, u)] {
            if graph.merge {
                colors.dedup();
                if let [a, b, ..] = colors[..] {
                    fail!(
                        Graph,
                        "the edges from {u} to {v} cannot merge: their colours are {a} and {b}"
                    );
                }
            } else if colors.len() > 1 && !graph.multigraph {
                fail!(
                    Graph,
                    "the edge from {u} to {v} is repeated: list it once, or set the MULTIGRAPH or MERGE flag"
                );
            }
        }
        if graph.directed {
            return Ok(());
        }
        let (forward, backward) = (self.leaving.len(), self.entering.len());
        if forward != backward {
            fail!(
                Graph,
                "the graph is not symmetric: it has {forward} entries from {u} to {v} and {backward} from {v} to {u}; set the DIRECTED or MERGE flag if that is meant"
            );
        }
        if let Some((a, b)) = self.leaving.iter().zip(&*self.entering).find(|(a, b)| a != b) {
            fail!(
                Graph,
                "the graph is not symmetric: the edge has colour {a} from {u} to {v} and {b} from {v} to {u}"
            );
        }
        self.entering.clear();
        Ok(())
    }
}
