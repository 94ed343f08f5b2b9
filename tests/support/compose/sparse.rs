//! Trees and random sparse graphs.

use crate::support::graph::TestGraph;
use crate::support::rng::Rng;
use crate::support::stereo::Element;
use std::collections::BTreeSet;

pub fn complete_tree(arity: usize, depth: usize) -> TestGraph {
    let n = (arity.pow(depth as u32 + 1) - 1) / (arity - 1);
    TestGraph::new(n, (1..n).map(|v| ((v - 1) / arity, v)))
}

pub fn caterpillar(legs: &[usize]) -> TestGraph {
    let mut graph = TestGraph::path(legs.len());
    for (joint, &count) in legs.iter().enumerate() {
        for _ in 0..count {
            let foot = graph.add_vertex(0);
            graph.join(joint, foot);
        }
    }
    graph
}

/// `n` must be even and above `degree`.
pub fn regular(n: usize, degree: usize, rng: &mut Rng) -> TestGraph {
    let jumps: Vec<_> = (1..=degree / 2).chain((degree % 2 == 1).then_some(n / 2)).collect();
    let start = super::algebraic::circulant(n, &jumps);
    switched(&start, 5 * start.edges.len(), rng)
}

/// Each vertex joins `links` earlier ones, chosen in proportion to their degrees.
pub fn preferential(n: usize, links: usize, rng: &mut Rng) -> TestGraph {
    let mut graph = TestGraph::new(n, [(0, 1)]);
    for v in (2..n).flat_map(|v| std::iter::repeat_n(v, links)) {
        let (a, b, _) = rng.pick(&graph.edges);
        graph.join(rng.pick(&[a, b]), v);
    }
    super::simple(graph)
}

/// Up to `count` times, two edges exchange ends. Degrees stay, and so does a simple graph.
/// A stereo centre that loses a ligand is no longer marked.
pub fn switched(graph: &TestGraph, count: usize, rng: &mut Rng) -> TestGraph {
    let key = |u: usize, v: usize| (u.min(v), u.max(v));
    let mut joined: BTreeSet<_> = graph.edges.iter().map(|&(u, v, _)| key(u, v)).collect();
    let (mut result, mut left) = (graph.clone(), count);
    for _ in 0..if graph.edges.is_empty() { 0 } else { 2 * count + 100 } {
        let (i, j) = (rng.below(graph.edges.len()), rng.below(graph.edges.len()));
        let ((u, v, _), (x, y, _)) = (result.edges[i], result.edges[j]);
        let (x, y) = if graph.directed { (x, y) } else { rng.pick(&[(x, y), (y, x)]) };
        if left == 0 {
            break;
        }
        if u != y && x != v && !joined.contains(&key(u, y)) && !joined.contains(&key(x, v)) {
            joined.remove(&key(u, v));
            joined.remove(&key(x, y));
            joined.extend([key(u, y), key(x, v)]);
            (result.edges[i].1, result.edges[j].0, result.edges[j].1) = (y, x, v);
            left -= 1;
        }
    }
    if !graph.stereo.is_empty() {
        let (before, after) = (graph.neighbors(), result.neighbors());
        let center = |element: &Element| element.atoms[0] as usize;
        result.stereo.retain(|element| before[center(element)] == after[center(element)]);
    }
    result
}

/// A tree with a cycle through its leaves, in the order of their reversed digits.
pub fn tree_with_ring(arity: usize, depth: u32) -> TestGraph {
    let (mut graph, leaves) = (complete_tree(arity, depth as usize), arity.pow(depth));
    let first = graph.n() - leaves;
    let leaf =
        |at: usize| (0..depth).fold(0, |own, place| own * arity + at / arity.pow(place) % arity);
    (0..leaves).for_each(|at| graph.join(first + leaf(at), first + leaf((at + 1) % leaves)));
    graph
}
