//! Standard operators on simple undirected graphs, beyond those of `TestGraph`.

use crate::support::graph::TestGraph;

/// For each vertex its edges: `2e` if it is the first end of edge `e`, and `2e + 1` if the second.
fn darts(graph: &TestGraph) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); graph.n()];
    for (edge, &(u, v, _)) in graph.edges.iter().enumerate() {
        rows[u].push(2 * edge);
        rows[v].push(2 * edge + 1);
    }
    rows
}

fn pairs_of(row: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    (0..row.len()).flat_map(move |j| (0..j).map(move |i| (row[i], row[j])))
}

pub fn line_graph(graph: &TestGraph) -> TestGraph {
    let rows = darts(graph);
    let pairs = rows.iter().flat_map(|row| pairs_of(row)).map(|(a, b)| (a / 2, b / 2));
    let colors = graph.edges.iter().map(|edge| edge.2 - 1).collect();
    TestGraph { colors, ..TestGraph::new(0, pairs) }
}

/// Each vertex becomes a clique or a cycle, with a corner for each of its edges.
pub fn truncated(graph: &TestGraph, cliques: bool) -> TestGraph {
    let mut result = TestGraph::new(2 * graph.edges.len(), []);
    result.edges.extend(graph.edges.iter().zip(0..).map(|(edge, at)| (2 * at, 2 * at + 1, edge.2)));
    for (row, &color) in darts(graph).iter().zip(&graph.colors) {
        row.iter().for_each(|&corner| result.colors[corner] = color);
        if cliques || row.len() <= 3 {
            pairs_of(row).for_each(|(a, b)| result.join(a, b));
        } else {
            (0..row.len()).for_each(|at| result.join(row[at], row[(at + 1) % row.len()]));
        }
    }
    result
}

/// The construction of Cai, Fürer and Immerman: a vertex for each even set of edges at a vertex,
/// and a pair for each end of an edge. The first edge may be twisted.
pub fn cfi(graph: &TestGraph, twisted: bool) -> TestGraph {
    let mut result = TestGraph::new(4 * graph.edges.len(), []);
    for (edge, &(_, _, color)) in graph.edges.iter().enumerate() {
        let twist = usize::from(twisted && edge == 0);
        result
            .edges
            .extend([0, 1].map(|bit| (4 * edge + bit, 4 * edge + 2 + (bit ^ twist), color)));
    }
    for (row, &color) in darts(graph).iter().zip(&graph.colors) {
        for set in (0..1usize << row.len()).filter(|set| set.count_ones() % 2 == 0) {
            let middle = result.add_vertex(color);
            (0..row.len()).for_each(|at| result.join(middle, 2 * row[at] + (set >> at & 1)));
        }
    }
    result
}

/// The union, with every edge between the two parts.
pub fn joined(left: &TestGraph, right: &TestGraph) -> TestGraph {
    let mut result = TestGraph::union(&[left, right]);
    for u in 0..left.n() {
        (0..right.n()).for_each(|v| result.join(u, left.n() + v));
    }
    result
}

/// Each vertex is joined to all of its own copy of `other`.
pub fn corona(graph: &TestGraph, other: &TestGraph) -> TestGraph {
    rooted_product(graph, &joined(&TestGraph::path(1), other), |_| true)
}

/// Adds a copy of `piece` whose first vertices are the `anchors`.
fn glue(graph: &mut TestGraph, piece: &TestGraph, anchors: &[usize]) {
    let first = graph.n();
    let place = |v: usize| anchors.get(v).copied().unwrap_or_else(|| first + v - anchors.len());
    graph.colors.extend(&piece.colors[anchors.len()..]);
    graph.edges.extend(piece.edges.iter().map(|&(u, v, color)| (place(u), place(v), color)));
}

/// Each chosen vertex becomes the first vertex of a copy of `other`.
pub fn rooted_product(
    graph: &TestGraph,
    other: &TestGraph,
    mut chosen: impl FnMut(usize) -> bool,
) -> TestGraph {
    let mut result = graph.clone();
    (0..graph.n()).filter(|&v| chosen(v)).for_each(|v| glue(&mut result, other, &[v]));
    result
}

/// Each chosen edge gives way to a copy of `other`, whose first two vertices are its ends.
pub fn edges_replaced(
    graph: &TestGraph,
    other: &TestGraph,
    mut chosen: impl FnMut(usize) -> bool,
) -> TestGraph {
    let mut result = TestGraph { edges: Vec::new(), ..graph.clone() };
    for (index, &edge) in graph.edges.iter().enumerate() {
        match chosen(index) {
            true => glue(&mut result, other, &[edge.0, edge.1]),
            false => result.edges.push(edge),
        }
    }
    result
}

/// Vertex `v` becomes the module `modules[v]`.
pub fn substituted(graph: &TestGraph, modules: &[&TestGraph]) -> TestGraph {
    let (mut result, mut members) = (TestGraph::default(), Vec::new());
    for (module, &color) in modules.iter().zip(&graph.colors) {
        let first = result.append(module);
        result.colors[first..].iter_mut().for_each(|inner| *inner ^= color);
        members.push(first..result.n());
    }
    for &(u, v, color) in &graph.edges {
        for x in members[u].clone() {
            result.edges.extend(members[v].clone().map(|y| (x, y, color)));
        }
    }
    result
}

pub fn strong_product(graph: &TestGraph, other: &TestGraph) -> TestGraph {
    let mut result = graph.cartesian_product(other);
    result.edges.extend(graph.tensor_product(other).edges);
    result
}

pub fn mycielskian(graph: &TestGraph) -> TestGraph {
    let (n, mut result) = (graph.n(), graph.clone());
    result.colors.extend(&graph.colors);
    result.edges.extend(graph.arcs().map(|(u, v, color)| (u, n + v, color)));
    let apex = result.add_vertex(0);
    (n..2 * n).for_each(|shadow| result.join(shadow, apex));
    result
}

/// The vertices against their closed neighbourhoods, which have a colour of their own.
pub fn neighborhood_incidence(graph: &TestGraph) -> TestGraph {
    let n = graph.n();
    let mut result = TestGraph::new(2 * n, (0..n).map(|v| (v, n + v)));
    result.colors = [graph.colors.clone(), vec![9; n]].concat();
    result.edges.extend(graph.arcs().map(|(u, v, color)| (u, n + v, color)));
    result
}

/// The vertices against the edges, which have a colour of their own.
pub fn edge_incidence(graph: &TestGraph) -> TestGraph {
    let mut result = graph.subdivided(1);
    result.colors[graph.n()..].fill(9);
    result
}

/// A covering graph in which each edge joins the sheets by the next permutation.
pub fn lifted(graph: &TestGraph, sheets: usize, mut next: impl FnMut() -> Vec<usize>) -> TestGraph {
    let n = graph.n();
    let mut result = TestGraph { colors: graph.colors.repeat(sheets), ..TestGraph::default() };
    for &(u, v, color) in &graph.edges {
        result.edges.extend(next().iter().zip(0..).map(|(to, at)| (at * n + u, to * n + v, color)));
    }
    result
}
