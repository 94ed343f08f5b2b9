//! Small graphs of every kind, under every engine and switch, against brute force.

use crate::full_panel;
use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::{Panel, Symmetry, show};
use crate::support::random_graphs::{self, Style};
use crate::support::rng::Rng;

pub fn check_group(panel: &mut Panel, graph: &TestGraph) {
    let all = oracle::isomorphisms(graph, graph);
    let expected =
        Symmetry { order: all.len().to_string(), orbits: oracle::orbits(graph.n(), &all) };
    assert_eq!(panel.examine(graph), expected, "{}", show(graph));
}

/// Checks the graph, and compares it with a near miss. Returns whether they were isomorphic.
pub fn check_with_near_miss(panel: &mut Panel, graph: &TestGraph, rng: &mut Rng) -> bool {
    check_group(panel, graph);
    let other = random_graphs::near_miss(graph, rng).shuffled(rng);
    let isomorphic = !oracle::isomorphisms(graph, &other).is_empty();
    panel.compare(graph, &other, isomorphic);
    isomorphic
}

/// Checks every graph in which each place holds one of the bundles of edge colours.
fn check_all(empty: &TestGraph, places: &[(usize, usize)], bundles: &[&[i32]]) {
    let mut panel = full_panel();
    for mut code in 0..bundles.len().pow(places.len() as u32) {
        let mut graph = empty.clone();
        for &(u, v) in places {
            graph.edges.extend(bundles[code % bundles.len()].iter().map(|&color| (u, v, color)));
            code /= bundles.len();
        }
        check_group(&mut panel, &graph);
    }
}

fn places(empty: &TestGraph, loops: bool) -> Vec<(usize, usize)> {
    empty.pairs().chain((0..empty.n()).filter(|_| loops).map(|v| (v, v))).collect()
}

#[test]
fn all_labelled_graphs_to_5_vertices() {
    for empty in (0..=5).map(|n| TestGraph::new(n, [])) {
        check_all(&empty, &places(&empty, false), &[&[], &[1]]);
    }
}

#[test]
fn all_labelled_digraphs_with_loops_to_3_vertices() {
    for empty in (0..=3).map(|n| TestGraph { directed: true, ..TestGraph::new(n, []) }) {
        check_all(&empty, &places(&empty, true), &[&[], &[1]]);
    }
}

#[test]
fn all_labelled_coloured_graphs_and_multigraphs() {
    let two_colors = TestGraph { colors: vec![5, -5, 5, -5], ..TestGraph::default() };
    check_all(&two_colors, &places(&two_colors, false), &[&[], &[1], &[2]]);
    let triangle = TestGraph::new(3, []);
    check_all(&triangle, &places(&triangle, false), &[&[], &[0], &[2], &[1, 1], &[0, 2], &[2, 0]]);
    let two_way = TestGraph { directed: true, ..TestGraph::new(2, []) };
    check_all(&two_way, &places(&two_way, true), &[&[], &[1], &[2], &[1, 1]]);
}

fn check_random(seed: u64, make: impl Fn(&mut Rng) -> TestGraph) {
    const CASES: usize = 600;
    let (mut panel, mut rng) = (full_panel(), Rng::new(seed));
    let isomorphic =
        (0..CASES).filter(|_| check_with_near_miss(&mut panel, &make(&mut rng), &mut rng)).count();
    assert!(
        (CASES / 10..CASES * 9 / 10).contains(&isomorphic),
        "{isomorphic} pairs were isomorphic"
    );
}

#[test]
fn random_graphs_of_every_kind() {
    check_random(1, |rng| Style::random(rng).dress(&random_graphs::shape(rng.below(8), rng), rng));
}

#[test]
fn random_composites() {
    check_random(2, |rng| random_graphs::composite(8, rng));
}

#[test]
fn random_ternary_graphs_of_every_kind() {
    check_random(3, |rng| {
        Style::random(rng).dress(&random_graphs::ternary_shape(rng.below(9), rng), rng)
    });
}

#[test]
fn graphs_that_differ_in_one_respect() {
    let plain = TestGraph::cycle(4);
    let recolored = |color| plain.edges.iter().map(|&(u, v, _)| (u, v, color)).collect();
    let graphs = [
        TestGraph::default(),
        TestGraph { directed: true, ..TestGraph::default() },
        TestGraph::new(4, []),
        TestGraph { directed: true, ..TestGraph::new(4, []) },
        TestGraph::new(4, (0..4).map(|v| (v, v))),
        TestGraph::cycle(5),
        TestGraph { directed: true, ..plain.clone() },
        TestGraph { directed: true, edges: plain.arcs().collect(), ..plain.clone() },
        TestGraph { edges: plain.arcs().collect(), ..plain.clone() },
        TestGraph { colors: vec![1; 4], ..plain.clone() },
        TestGraph { colors: vec![0, 1, 0, 1], ..plain.clone() },
        TestGraph { colors: vec![0, 2, 0, 2], ..plain.clone() },
        TestGraph { edges: recolored(0), ..plain.clone() },
        TestGraph { edges: recolored(2), ..plain.clone() },
        plain,
    ];
    let mut panel = full_panel();
    for (i, a) in graphs.iter().enumerate() {
        graphs.iter().enumerate().for_each(|(j, b)| panel.compare(a, b, i == j));
    }
}
