//! The orbits of the edges, in the caller's own order of them.

use super::solver::Solver;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::graph::{Graph, MAX_ENTRIES};
use crate::perm::Orbits;

impl Solver<'_> {
    /// For each pair of an edge list, or each entry of another layout, the least such index in its
    /// orbit, counted from the graph's base. A place that holds no edge gets one less than the base,
    /// which is [`Graph::UNUSED`] from 0. Rows of bits count as their matrix.
    pub fn edge_orbits(&mut self, graph: &Graph) -> Result<&[u32]> {
        self.call(|workspace, budget| {
            graph.check_shape()?;
            if graph.edge_places() > MAX_ENTRIES {
                fail!(Size, "rows of bits have over {MAX_ENTRIES} places for edges: give a list");
            }
            let group = workspace.whole_group(graph, &[], budget)?;
            let key = |u: u32, v: u32, color: i32| {
                if graph.directed || u <= v { (u, v, color) } else { (v, u, color) }
            };
            let (mut edges, mut ends) = (Buf::default(), Buf::default());
            graph.for_each_edge(budget, |index, u, v, color| {
                edges.push((key(u, v, color), index as u32))
            })?;
            sort(&mut edges, budget)?;
            let mut sets = Orbits::default();
            sets.reset(graph.edge_places())?;
            for (at, equal) in edges.chunk_by(|a, b| a.0 == b.0).enumerate() {
                budget.spend(equal.len())?;
                sets.absorb(equal.iter().map(|edge| [edge.1, equal[0].1]));
                ends.append(&[(equal[0].0.0, at), (equal[0].0.1, at)])?;
            }
            let (mut distinct, mut image) = (Buf::default(), Buf::default());
            edges.chunk_by(|a, b| a.0 == b.0).try_for_each(|equal| distinct.push(equal[0]))?;
            sort(&mut ends, budget)?;
            image.identity(graph.vertex_count)?;
            for generator in 0..group.generator_count() {
                group.zero_based_moves(generator).for_each(|[from, to]| image[from as usize] = to);
                for [moved, _] in group.zero_based_moves(generator) {
                    let first = ends.partition_point(|end| end.0 < moved);
                    for &(_, at) in ends[first..].iter().take_while(|end| end.0 == moved) {
                        budget.spend(16)?;
                        let ((u, v, color), index) = distinct[at];
                        let wanted = key(image[u as usize], image[v as usize], color);
                        sets.join(
                            index,
                            distinct[distinct.partition_point(|edge| edge.0 < wanted)].1,
                        );
                    }
                }
                group.zero_based_moves(generator).for_each(|[from, _]| image[from as usize] = from);
            }
            sets.write_least(graph.base, &mut image)?;
            workspace.numbers.reset(image.len(), graph.base.wrapping_sub(1))?;
            edges
                .iter()
                .for_each(|&(_, index)| workspace.numbers[index as usize] = image[index as usize]);
            Ok(&*workspace.numbers)
        })
    }
}
