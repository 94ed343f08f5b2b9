//! Small graphs with names, as operands and as beginnings.

use super::{algebraic, designs, networks, operators};
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;

pub fn complete_bipartite(left: usize, right: usize) -> TestGraph {
    TestGraph::new(left + right, (0..left * right).map(|at| (at / right, left + at % right)))
}

pub fn wheel(spokes: usize) -> TestGraph {
    operators::joined(&TestGraph::path(1), &TestGraph::cycle(spokes))
}

/// A Hamiltonian cubic graph, in the notation of Lederberg, Coxeter and Frucht.
fn lcf(n: usize, chords: &[isize]) -> TestGraph {
    let chord = |v: usize| (v + n).wrapping_add_signed(chords[v % chords.len()]) % n;
    super::from_rule(n, |v| [(v + 1) % n, chord(v)])
}

/// Two to six vertices.
pub fn tiny(rng: &mut Rng) -> (String, TestGraph) {
    let n = rng.between(2, 5);
    match rng.below(8) {
        0 | 1 => (format!("K{n}"), TestGraph::complete(n)),
        2 | 3 => (format!("C{}", n + 1), TestGraph::cycle(n + 1)),
        4 => (format!("P{n}"), TestGraph::path(n)),
        5 => (format!("K1,{n}"), complete_bipartite(1, n)),
        6 => (format!("W{}", n.max(4)), wheel(n.max(4))),
        _ => (format!("K{},3", 2 + n % 2), complete_bipartite(2 + n % 2, 3)),
    }
}

/// Six to thirty vertices.
pub fn famous(rng: &mut Rng) -> (String, TestGraph) {
    let (name, graph) = match rng.below(16) {
        0..3 => ("petersen", TestGraph::petersen(5, 2)),
        3 => ("cube", networks::hypercube(3)),
        4 => ("prism", TestGraph::petersen(3, 1)),
        5 => ("octahedron", algebraic::circulant(6, &[1, 2])),
        6 => ("dodecahedron", TestGraph::petersen(10, 2)),
        7 => ("heawood", designs::projective_plane(2).incidence_graph()),
        8 => ("shrikhande", algebraic::shrikhande(4)),
        9 => ("rook4", algebraic::rook(4, 4)),
        10 => ("clebsch", super::from_rule(16, |v| [1, 2, 4, 8, 15].map(|word| v ^ word))),
        11 => ("frucht", lcf(12, &[-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2])),
        12 => ("pappus", lcf(18, &[5, 7, -7, 7, -7, -5])),
        13 => ("tutte-coxeter", lcf(30, &[-13, -9, 7, -7, 9, 13])),
        14 => ("wagner", lcf(8, &[4])),
        _ => ("paley13", algebraic::paley(13)),
    };
    (name.into(), graph)
}

pub fn operand(rng: &mut Rng) -> (String, TestGraph) {
    if rng.one_in(3) { famous(rng) } else { tiny(rng) }
}

/// Two different graphs, regular of one degree on as many vertices, so refinement sees no difference.
pub fn lookalikes(rng: &mut Rng) -> (&'static str, [TestGraph; 2]) {
    let triangle = TestGraph::cycle(3);
    match rng.below(4) {
        0 => ("shrikhande+rook4", [algebraic::shrikhande(4), algebraic::rook(4, 4)]),
        1 => ("C6+2C3", [TestGraph::cycle(6), TestGraph::union(&[&triangle, &triangle])]),
        2 => ("prism+K3,3", [TestGraph::petersen(3, 1), complete_bipartite(3, 3)]),
        _ => ("petersen+prism5", [TestGraph::petersen(5, 2), TestGraph::petersen(5, 1)]),
    }
}
