//! Canonical forms must reproduce the published numbers of graphs.

use crate::brute_force::check_group;
use crate::support::graph::TestGraph;
use crate::support::probe::{Panel, Probe};
use crate::support::setup::{
    AUTO, BARE_LUKS, FORM_ONE, LUKS, LUKS_SETUPS, SEARCH, SEARCH_SETUPS, Setup,
};
use std::collections::HashSet;

/// One graph of each class that a new vertex makes from one of `smaller`.
fn extended(
    probe: &mut Probe,
    smaller: &[TestGraph],
    keep: fn(&TestGraph) -> bool,
) -> Vec<TestGraph> {
    let (mut forms, mut larger) = (HashSet::new(), Vec::new());
    for graph in smaller {
        let last = graph.n();
        let mut places: Vec<_> = (0..last).map(|v| (v, last)).collect();
        places.extend((0..last).filter(|_| graph.directed).map(|v| (last, v)));
        for chosen in 0..1usize << places.len() {
            let mut next = graph.clone();
            next.add_vertex(0);
            let joined = places.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
            joined.for_each(|(_, &(u, v))| next.join(u, v));
            if keep(&next) && forms.insert(probe.form(&next)) {
                larger.push(next);
            }
        }
    }
    larger
}

/// The classes on 1, 2, ... vertices, whose numbers must be `counts`.
pub fn classes(
    setup: Setup,
    directed: bool,
    keep: fn(&TestGraph) -> bool,
    counts: &[usize],
) -> Vec<TestGraph> {
    let (mut probe, mut all) = (Probe::new(setup), Vec::new());
    let mut level = vec![TestGraph { directed, ..TestGraph::default() }];
    for (n, &count) in (1..).zip(counts) {
        level = extended(&mut probe, &level, keep);
        assert_eq!(level.len(), count, "classes on {n} vertices, {setup:?}");
        all.extend(level.iter().cloned());
    }
    all
}

/// OEIS A000088.
const GRAPHS: [usize; 8] = [1, 2, 4, 11, 34, 156, 1044, 12_346];
/// OEIS A000273.
const DIGRAPHS: [usize; 5] = [1, 3, 16, 218, 9608];
/// OEIS A112410.
const CONNECTED_TERNARY: [usize; 9] = [1, 1, 2, 6, 10, 29, 64, 194, 531];
/// OEIS A002851, on 6, 8, ... vertices.
const CONNECTED_CUBIC: [usize; 5] = [2, 5, 19, 85, 509];

#[test]
fn graphs() {
    for setup in [AUTO, Setup { reductions: false, ..SEARCH }, FORM_ONE] {
        classes(setup, false, |_| true, &GRAPHS);
    }
}

#[test]
fn digraphs() {
    for setup in [AUTO, Setup { reductions: false, ..SEARCH }, FORM_ONE] {
        classes(setup, true, |_| true, &DIGRAPHS);
    }
    for setup in [LUKS, BARE_LUKS] {
        classes(setup, true, |_| true, &DIGRAPHS[..4]);
    }
}

#[test]
fn every_graph_to_7_vertices_and_digraph_to_4_has_its_group() {
    let mut panel = Panel::new(&[&SEARCH_SETUPS[..], &[LUKS, BARE_LUKS]].concat());
    for (directed, counts) in [(false, &GRAPHS[..7]), (true, &DIGRAPHS[..4])] {
        classes(AUTO, directed, |_| true, counts)
            .iter()
            .for_each(|graph| check_group(&mut panel, graph));
    }
}

#[test]
fn every_connected_ternary_graph_to_9_vertices_under_every_luks_switch() {
    let mut panel = Panel::new(&LUKS_SETUPS);
    let keep = |graph: &TestGraph| graph.is_connected() && graph.is_ternary();
    for graph in classes(BARE_LUKS, false, keep, &CONNECTED_TERNARY) {
        check_group(&mut panel, &graph);
    }
}

/// Exchanging the ends of two edges leads from any connected cubic graph to any other (Taylor).
fn connected_cubic(setup: Setup, n: usize) -> Vec<TestGraph> {
    let mut probe = Probe::new(setup);
    let prism = TestGraph::petersen(n / 2, 1);
    let (mut forms, mut found, mut next) = (HashSet::from([probe.form(&prism)]), vec![prism], 0);
    while let Some(graph) = found.get(next).cloned() {
        for (i, j) in (0..graph.edges.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let ((u, v, _), (x, y, _)) = (graph.edges[i], graph.edges[j]);
            for (x, y) in [(x, y), (y, x)] {
                let mut other = graph.clone();
                (other.edges[i], other.edges[j]) = ((u, x, 1), (v, y, 1));
                let simple = u != x && v != y && !other.has_parallel_edges();
                if simple && other.is_connected() && forms.insert(probe.form(&other)) {
                    found.push(other);
                }
            }
        }
        next += 1;
        assert!(
            found.len() <= CONNECTED_CUBIC[n / 2 - 3],
            "too many cubic graphs on {n}, {setup:?}"
        );
    }
    assert_eq!(found.len(), CONNECTED_CUBIC[n / 2 - 3], "cubic graphs on {n} vertices, {setup:?}");
    found
}

#[test]
fn cubic_graphs() {
    for (setup, most) in [(AUTO, 14), (SEARCH, 12), (FORM_ONE, 12), (LUKS, 12), (BARE_LUKS, 10)] {
        for n in (6..=most).step_by(2) {
            connected_cubic(setup, n);
        }
    }
}

#[test]
fn cubic_graphs_to_12_vertices_are_told_apart_under_every_luks_switch() {
    let mut panel = Panel::new(&LUKS_SETUPS);
    for n in [6, 8, 10, 12] {
        let graphs = connected_cubic(AUTO, n);
        for (index, graph) in graphs.iter().enumerate() {
            check_group(&mut panel, graph);
            for other in graphs[..index].iter().rev().take(18) {
                panel.probes_for(graph).for_each(|probe| probe.expect_verdict(graph, other, false));
            }
        }
    }
}
