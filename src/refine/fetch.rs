//! Fetching ahead in a graph that does not fit the cache.
//!
//! From a vertex to the cells of its neighbours are four loads, each of which waits for the last.
//! Taking each step for many vertices at once overlaps the waits. No result depends on any of this.

use super::Partition;
use crate::base::cpu::prefetch;
use crate::graph::Adjacency;

/// How many vertices are worth fetching at a time.
pub(crate) const BATCH: usize = 32;

pub(crate) fn is_large(graph: &Adjacency) -> bool {
    graph.vertex_count() >= 1 << 18
}

#[inline]
pub(crate) fn rows(graph: &Adjacency, vertices: &[u32]) {
    vertices.iter().for_each(|&vertex| prefetch(graph.offsets, vertex as usize));
    for start in vertices.iter().map(|&vertex| graph.offsets[vertex as usize] as usize) {
        prefetch(graph.targets, start);
        prefetch(graph.labels, start);
    }
}

/// Fetches the rows of `vertices` and their neighbours' cells, each of which `also` is told.
#[inline]
pub(crate) fn around(
    graph: &Adjacency,
    partition: &Partition,
    vertices: &[u32],
    also: impl Fn(usize),
) {
    let neighbors =
        |vertex: u32| graph.neighbors(vertex).iter().take(8).map(|&neighbor| neighbor as usize);
    rows(graph, vertices);
    for &vertex in vertices {
        for neighbor in neighbors(vertex) {
            prefetch(&partition.cell, neighbor);
            prefetch(&partition.position, neighbor);
        }
    }
    for &vertex in vertices {
        for cell in neighbors(vertex).map(|neighbor| partition.cell[neighbor] as usize) {
            prefetch(&partition.len, cell);
            also(cell);
        }
    }
}
