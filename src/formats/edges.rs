//! What the writers of all formats share.

use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::graph::Loaded;

/// The longest text in a format that spends room on every pair of vertices.
const MAX_DENSE_BYTES: u64 = 1 << 32;

/// The places of both ends, and the colour. An undirected edge has its lesser end first.
pub(super) type Edge = ([u32; 2], i32);

pub(super) fn check_length(n: usize, bytes: u64) -> Result<()> {
    if bytes > MAX_DENSE_BYTES.min(isize::MAX as u64) {
        fail!(Size, "{n} vertices would take {bytes} bytes; write a list of edges or sparse6");
    }
    Ok(())
}

#[inline]
pub(super) fn for_each_edge(
    loaded: &Loaded,
    places: &[u32],
    budget: &mut Budget,
    mut visit: impl FnMut([u32; 2], i32) -> Run,
) -> Run {
    for (vertex, &u) in places.iter().enumerate() {
        budget.spend(loaded.plain.degree(vertex as u32) + 1)?;
        loaded.loop_colors(vertex as u32).iter().try_for_each(|&color| visit([u, u], color))?;
        for (neighbor, label) in loaded.plain.edges(vertex as u32) {
            let v = places[neighbor as usize];
            if loaded.source.directed || u < v {
                loaded.edge_bundles.get(label).0.iter().try_for_each(|&c| visit([u, v], c))?;
            }
        }
    }
    Ok(())
}
