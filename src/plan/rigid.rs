//! Which dense graphs are answered from their matrix alone, because counting shows them to be rigid.

use super::options::{Engine, Options};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::tuning::MIN_COUNTED_GROUP;
use crate::graph::{BitMatrix, Graph, Layout, Loaded};
use crate::refine::BitRounds;

/// Each answer is whether the group is trivial. `order` then gets the transient form, which is the
/// same from the caller's bits as from any loaded graph.
#[derive(Default)]
pub(crate) struct RigidPlan {
    rounds: BitRounds,
    words: Buf<u64>,
    orders: [Buf<u32>; 2],
}

fn admits(graph: &Graph, options: &Options) -> bool {
    matches!(options.engine, Engine::Auto | Engine::Refinement) && graph.stereo.is_empty()
}

fn separate(
    rounds: &mut BitRounds,
    (matrix, graph): (BitMatrix, &Graph),
    order: Option<&mut Buf<u32>>,
    budget: &mut Budget,
) -> Run<bool> {
    let is_rigid = rounds.separate(matrix, graph.vertex_colors, budget)?;
    if let Some(order) = order.filter(|_| is_rigid) {
        rounds.write_order(matrix, graph.vertex_colors, order, budget)?;
    }
    Ok(is_rigid)
}

impl RigidPlan {
    /// Works on the caller's own rows of bits. It declines an invalid graph, for the loader to name the fault.
    pub fn solve_in_place(
        &mut self,
        graph: &Graph,
        options: &Options,
        order: Option<&mut Buf<u32>>,
        budget: &mut Budget,
    ) -> Result<bool> {
        graph.check_shape()?;
        let Some(matrix) = graph.bit_matrix().filter(|_| admits(graph, options)) else {
            return Ok(false);
        };
        Ok(separate(&mut self.rounds, (matrix, graph), order, budget)?
            && (graph.directed || matrix.is_symmetric(&mut self.words, budget)?))
    }

    /// As [`Self::solve_in_place`], for a call that wants no form and so may come ahead of the word search.
    #[inline(always)]
    pub fn has_trivial_group(
        &mut self,
        graph: &Graph,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<bool> {
        Ok(matches!(graph.layout, Layout::Bits { .. })
            && graph.vertex_count >= MIN_COUNTED_GROUP
            && !options.partial_groups
            && self.solve_in_place(graph, options, None, budget)?)
    }

    /// If both graphs are rigid rows of bits, says whether they are isomorphic, and then by which `mapping`.
    pub fn map_in_place(
        &mut self,
        [a, b]: [&Graph; 2],
        options: &Options,
        mapping: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Result<Option<bool>> {
        let has_bits = |graph: &Graph<'_>| {
            matches!(graph.layout, Layout::Bits { .. }) && graph.check_shape().is_ok()
        };
        if !has_bits(a) || !has_bits(b) {
            return Ok(None);
        }
        let mut orders = std::mem::take(&mut self.orders);
        let are_rigid = self.solve_in_place(a, options, Some(&mut orders[0]), budget)?
            && self.solve_in_place(b, options, Some(&mut orders[1]), budget)?;
        self.orders = orders;
        let Some((from, to)) = a.bit_matrix().zip(b.bit_matrix()).filter(|_| are_rigid) else {
            return Ok(None);
        };
        if (a.vertex_count, a.directed) != (b.vertex_count, b.directed) {
            return Ok(Some(false));
        }
        mapping.invert(&self.orders[0])?;
        mapping.iter_mut().for_each(|vertex| *vertex = self.orders[1][*vertex as usize]);
        let found = (0..a.vertex_count).all(|v| a.color(v) == b.color(mapping[v] as usize))
            && from.maps_onto(to, mapping, budget)?;
        mapping.iter_mut().for_each(|vertex| *vertex += b.base);
        Ok(Some(found))
    }

    /// Works on a graph that [`Self::solve_in_place`] has declined.
    pub fn solve_loaded(
        &mut self,
        loaded: &Loaded,
        options: &Options,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let graph = loaded.source;
        let was_tried = matches!(graph.layout, Layout::Bits { .. }) && !graph.merge;
        if was_tried || !admits(graph, options) {
            return Ok(false);
        }
        let Some(matrix) = loaded.bit_matrix(&mut self.words)? else { return Ok(false) };
        separate(&mut self.rounds, (matrix, graph), Some(order), budget)
    }
}
