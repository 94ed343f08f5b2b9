//! Graphs that one reduction takes apart, with orders known by construction.

use crate::support::compose::{decoration, operators};
use crate::support::graph::TestGraph;
use crate::support::probe::{Panel, Probe};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, IMPATIENT, Setup};

fn check(name: &str, graph: &TestGraph, order: u128) {
    let setups = [AUTO, IMPATIENT[0], Setup { reductions: false, ..AUTO }, FORM_ONE];
    assert_eq!(Panel::new(&setups).examine(graph).order, order.to_string(), "{name}");
}

/// The search nodes that the group takes, with the reductions and without.
fn nodes(graph: &TestGraph) -> [u64; 2] {
    [true, false].map(|reductions| {
        let mut probe = Probe::new(Setup { reductions, ..AUTO });
        let spelling = probe.spell(graph);
        probe.solver.automorphisms(&spelling.view()).unwrap();
        probe.solver.statistics().nodes
    })
}

#[test]
fn paths_and_parallel_paths() {
    let petersen = TestGraph::petersen(5, 2);
    check("subdivided", &petersen.subdivided(80), 120);
    // Three paths of three edges each, between the vertices 0 and 1.
    let theta = TestGraph::new(
        8,
        (1..4).flat_map(|at| [(0, 2 * at), (2 * at, 2 * at + 1), (2 * at + 1, 1)]),
    );
    let bundled = operators::edges_replaced(&petersen, &theta, |_| true).subdivided(2);
    check("bundled", &bundled, 120 * 6u128.pow(15));
    assert!(matches!(nodes(&bundled), [reduced, whole] if 2 * reduced < whole));
}

#[test]
fn blocks_within_blocks() {
    let rings = operators::rooted_product(&TestGraph::cycle(7), &TestGraph::cycle(6), |_| true);
    let nested = operators::rooted_product(&rings, &TestGraph::cycle(8), |_| true);
    check("rings on rings on a ring", &nested, 14 << (7 + 42));
}

#[test]
fn modules_of_two_kinds_that_refinement_confuses() {
    let (hexagon, triangle) = (TestGraph::cycle(6), TestGraph::cycle(3));
    let triangles = TestGraph::union(&[&triangle, &triangle]);
    let modules: Vec<_> =
        (0..12).map(|at| if at % 3 == 0 { &triangles } else { &hexagon }).collect();
    let graph = operators::substituted(&TestGraph::cycle(12), &modules);
    check("modules on a ring", &graph, 8 * 72u128.pow(4) * 12u128.pow(8));
}

#[test]
fn a_join_of_two_equal_halves() {
    // Between two cells that no edge of a half links, just half of all pairs are joined.
    let half = TestGraph::cycle(30).cartesian_product(&TestGraph::path(5));
    check("join", &operators::joined(&half, &half), 2 * 120 * 120);
    check("union", &TestGraph::union(&[&half, &half]), 2 * 120 * 120);
}

#[test]
fn stereo_leaves_the_rotations_of_each_branch() {
    // A root with three branches, each a centre with three leaves, on every vertex of a ring.
    let branches = (0..3).flat_map(|at| {
        [(0, 1 + at)].into_iter().chain((0..3).map(move |leaf| (1 + at, 4 + 3 * at + leaf)))
    });
    let mut graph = TestGraph::cycle(9).with_pendants(&TestGraph::new(13, branches));
    decoration::mark_centers(&mut graph, true, &mut Rng::new(1));
    graph.stereo.retain(|element| element.atoms[0] >= 9);
    check("marked branches", &graph, 18 * 81u128.pow(9));
}
