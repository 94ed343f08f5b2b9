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

/// The colours of the arc to a neighbour and of the arc back.
type Single = [Option<i32>; 2];

#[derive(Default)]
pub(super) struct Bundler {
    /// The neighbours of a vertex without repeated arcs, and for each one more than its index there.
    singles: Buf<(u32, Single)>,
    places: Buf<u32>,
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
        mut output: Output,
        budget: &mut Budget,
    ) -> Result<()> {
        output.adjacency.begin(u32::MAX)?;
        output.loops.reset(graph.vertex_count, 0)?;
        self.places.reset(graph.vertex_count, 0)?;
        // The labels of recent singles, which are nearly always few.
        let mut recent = [([None; 2], 0); 64];
        for vertex in 0..graph.vertex_count {
            budget.spend(2 * (leaving.span(vertex).len() + entering.span(vertex).len()) + 1)?;
            if self.pair_arcs(vertex, [leaving, entering], graph.directed)? {
                for &(other, single) in self.singles.iter() {
                    let [out, back] = single.map(|color| color.map_or(0, |color| color ^ 32));
                    let (known, label) = &mut recent[(out ^ back.wrapping_mul(10)) as usize % 64];
                    if other as usize == vertex {
                        output.loops[vertex] =
                            output.loop_bundles.intern(single[0].as_slice(), &[])? + 1;
                        continue;
                    }
                    if *known != single {
                        let back = single[1].filter(|_| graph.directed);
                        *label =
                            output.edge_bundles.intern(single[0].as_slice(), back.as_slice())?;
                        *known = single;
                    }
                    output.adjacency.add(other, *label)?;
                }
            } else {
                self.bundle_arcs(graph, vertex, [leaving, entering], &mut output, budget)?;
            }
            output.adjacency.end_row()?;
        }
        let Output { adjacency, edge_bundles, loop_bundles, loops } = output;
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

    /// Lists the singles of a vertex. Returns false at a repeat, or at an edge with two colours or one end.
    #[inline]
    fn pair_arcs(&mut self, vertex: usize, sides: [Rows; 2], directed: bool) -> Run<bool> {
        self.singles.clear();
        self.singles.reserve(sides[0].span(vertex).len() + sides[1].span(vertex).len())?;
        let mut is_sound = true;
        for (side, rows) in sides.into_iter().enumerate() {
            for (at, &other) in rows.span(vertex).zip(&rows.targets[rows.span(vertex)]) {
                let place = &mut self.places[other as usize];
                if *place == 0 {
                    self.singles.push((other, [None; 2]))?;
                    *place = self.singles.len() as u32;
                }
                let single = &mut self.singles[*place as usize - 1].1;
                is_sound &= single[side].replace(rows.color(at)).is_none();
            }
        }
        for &(other, [out, back]) in self.singles.iter() {
            self.places[other as usize] = 0;
            is_sound &= directed || out == back;
        }
        Ok(is_sound)
    }

    fn bundle_arcs(
        &mut self,
        graph: &Graph,
        vertex: usize,
        sides: [Rows; 2],
        output: &mut Output,
        budget: &mut Budget,
    ) -> Result<()> {
        self.arcs.clear();
        for (rows, enters) in sides.into_iter().zip([false, true]) {
            self.arcs
                .extend(rows.span(vertex).map(|at| (rows.targets[at], enters, rows.color(at))))?;
        }
        sort(&mut self.arcs, budget)?;
        let mut next = 0;
        while let Some(&(other, ..)) = self.arcs.get(next) {
            budget.spend(8)?;
            next = self.collect(next)?;
            self.settle(graph, vertex as u32, other)?;
            if other as usize == vertex {
                output.loops[vertex] = output.loop_bundles.intern(&self.leaving, &[])? + 1;
            } else {
                let label = output.edge_bundles.intern(&self.leaving, &self.entering)?;
                output.adjacency.add(other, label)?;
            }
        }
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
