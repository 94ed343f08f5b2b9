//! Brute force: every bijection is tried, and given up at the first pair of vertices that it spoils.

use super::graph::{TestGraph, least_connected};

/// The sorted colours of the arcs from each vertex to each.
fn bundles(graph: &TestGraph) -> Vec<Vec<Vec<i32>>> {
    let mut bundles = vec![vec![Vec::new(); graph.n()]; graph.n()];
    for (u, v, color) in graph.arcs() {
        bundles[u][v].push(color);
        bundles[u][v].sort_unstable();
    }
    bundles
}

/// Every isomorphism from `a` to `b`.
pub fn isomorphisms(a: &TestGraph, b: &TestGraph) -> Vec<Vec<usize>> {
    if (a.n(), a.edges.len(), a.directed) != (b.n(), b.edges.len(), b.directed) {
        return Vec::new();
    }
    let (from, to) = (bundles(a), bundles(b));
    let degree = |row: &[Vec<i32>]| row.iter().map(Vec::len).sum::<usize>();
    let mut found = vec![Vec::new()];
    for (v, row) in from.iter().enumerate() {
        let alike = |&y: &usize| {
            (a.colors[v], &row[v], degree(row)) == (b.colors[y], &to[y][y], degree(&to[y]))
        };
        let candidates: Vec<usize> = (0..b.n()).filter(alike).collect();
        let mut longer = Vec::new();
        for start in &found {
            for &y in &candidates {
                let keeps = |(u, &x): (usize, &usize)| {
                    x != y && from[u][v].iter().eq(&to[x][y]) && row[u].iter().eq(&to[y][x])
                };
                if start.iter().enumerate().all(keeps) {
                    longer.push([&start[..], &[y]].concat());
                }
            }
        }
        found = longer;
    }
    if !(a.stereo.is_empty() && b.stereo.is_empty()) {
        let target = b.normal();
        found.retain(|images| a.relabelled(images).normal() == target);
    }
    found
}

/// The least vertex of each vertex's orbit under the permutations.
pub fn orbits(n: usize, permutations: &[Vec<usize>]) -> Vec<usize> {
    least_connected(n, permutations.iter().flat_map(|images| images.iter().copied().enumerate()))
}

pub fn orbit_count(orbits: &[usize]) -> usize {
    orbits.iter().enumerate().filter(|&(vertex, &least)| vertex == least).count()
}
