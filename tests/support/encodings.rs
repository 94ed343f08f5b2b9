//! Other ways to write a multipede as a graph, which change neither its group nor its class.

use super::graph::TestGraph;
use std::collections::{BTreeSet, HashMap};

/// A multipede whose first vertices are the values of its variables, and the rest the solutions of one
/// equation after another.
#[derive(Clone, Copy)]
pub struct Direct<'a> {
    pub graph: &'a TestGraph,
    pub values: usize,
    pub solutions_each: usize,
}

pub type Encoding = fn(Direct) -> TestGraph;

pub const ENCODINGS: [(&str, Encoding); 6] = [
    ("direct", |direct| direct.graph.clone()),
    ("subdivided", |direct| direct.graph.subdivided(1)),
    ("complemented", |direct| direct.graph.complement()),
    ("railed", railed),
    ("shrunken", shrunken),
    ("cliques", with_cliques),
];

impl Direct<'_> {
    fn equation(&self, solution: usize) -> usize {
        (solution - self.values) / self.solutions_each
    }
}

/// Each equation has its own copy of each of its variables, at the end of a path of two edges.
fn railed(direct: Direct) -> TestGraph {
    let (mut graph, mut copies) = (TestGraph::new(direct.graph.n(), []), HashMap::new());
    for &(solution, value, _) in &direct.graph.edges {
        let copy = *copies.entry((direct.equation(solution), value)).or_insert_with(|| {
            let [middle, copy] = [0, 0].map(|color| graph.add_vertex(color));
            graph.join(value, middle);
            graph.join(middle, copy);
            copy
        });
        graph.join(solution, copy);
    }
    graph
}

/// The values are left out, and solutions of different equations that share one are joined.
fn shrunken(direct: Direct) -> TestGraph {
    let mut pairs = BTreeSet::new();
    for row in &direct.graph.neighbors()[..direct.values] {
        let all = row.iter().flat_map(|&a| row.iter().map(move |&b| (a, b)));
        let across = all.filter(|&(a, b)| direct.equation(a) < direct.equation(b));
        pairs.extend(across.map(|(a, b)| (a - direct.values, b - direct.values)));
    }
    TestGraph::new(direct.graph.n() - direct.values, pairs)
}

/// The solutions of an equation are all joined, as in a reduction to independent sets.
fn with_cliques(direct: Direct) -> TestGraph {
    let mut graph = direct.graph.clone();
    for a in direct.values..graph.n() {
        (a - (a - direct.values) % direct.solutions_each..a).for_each(|b| graph.join(a, b));
    }
    graph
}
