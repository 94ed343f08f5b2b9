//! The benchmark graphs, the hard cubic graphs and the papers' examples.

use crate::full_panel;
use crate::support::chain::decimal_product;
use crate::support::corpus::{self, for_each_file};
use crate::support::oracle::orbit_count;
use crate::support::probe::{OnFailure, Probe};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, LUKS, SEARCH, Setup};
use crate::support::sha256::sha256;
use graphiso::Engine;
use std::collections::HashSet;

fn check_benchmark_graph(row: &[String]) {
    let graph = corpus::graphs(&format!("graphs/{}", row[0])).unwrap().remove(0);
    assert_eq!([graph.n(), graph.edges.len()].map(|count| count.to_string()), row[1..3]);
    let mut probe = Probe::new(AUTO);
    let graph = graph.shuffled(&mut probe.rng);
    let symmetry = probe.symmetry(&graph);
    match row[5].strip_prefix("sha256:") {
        Some(hash) => assert_eq!(sha256(symmetry.order.as_bytes()), hash, "the order"),
        None => assert_eq!(symmetry.order, row[5]),
    }
    assert_eq!(orbit_count(&symmetry.orbits).to_string(), row[6]);
    let (form, orbits) = probe.stable_form(&graph);
    assert!(orbits == symmetry.orbits, "the form's orbits are not the group's");
    let shuffled = graph.shuffled(&mut probe.rng);
    assert!(Probe::new(AUTO.elsewhere()).form(&shuffled) == form, "another form on two threads");
    probe.expect_verdict(&graph, &shuffled, true);
}

fn is_multipede(row: &[String]) -> bool {
    row[0].starts_with("cfi-rigid") || row[0].starts_with("sat-cfi")
}

fn is_sparse(row: &[String]) -> bool {
    row[2].parse::<usize>().unwrap() <= 4 * row[1].parse::<usize>().unwrap()
}

#[test]
fn benchmark_multipedes() {
    for_each_file("graphs", is_multipede, check_benchmark_graph);
}

#[test]
fn sparse_benchmark_graphs() {
    for_each_file("graphs", |row| !is_multipede(row) && is_sparse(row), check_benchmark_graph);
}

#[test]
fn dense_benchmark_graphs() {
    for_each_file("graphs", |row| !is_multipede(row) && !is_sparse(row), check_benchmark_graph);
}

fn check_cubic_file(row: &[String], setup: Setup) {
    let mut probe = Probe::new(setup);
    let lines = corpus::graphs(&format!("cubic/{}", row[0])).unwrap();
    let [graph, twin, other] = [0, 1, 2].map(|line| lines[line].shuffled(&mut probe.rng));
    let ternary = setup.engine == Engine::Luks;
    probe.expect_verdict_of(ternary, &graph, &twin, true);
    probe.expect_verdict_of(ternary, &graph, &other, false);
    let order = decimal_product(vec![2; row[3].parse().unwrap()]);
    assert_eq!(probe.symmetry(&graph).order, order);
    let form = probe.form(&graph);
    assert!(probe.form(&twin) == form, "the isomorphic graphs have two forms");
    assert!(probe.form(&other) != form, "the different graphs have one form");
    if !ternary {
        assert_eq!(probe.symmetry(&twin).order, order);
        probe.symmetry(&other);
    }
}

fn is_large(row: &[String]) -> bool {
    row[1].parse::<usize>().unwrap() > 5000
}

#[test]
fn cubic_files_to_5000_vertices() {
    for setup in [LUKS, AUTO] {
        for_each_file("cubic", |row| !is_large(row), |row| check_cubic_file(row, setup));
    }
}

#[test]
fn large_cubic_files() {
    for_each_file("cubic", is_large, |row| check_cubic_file(row, AUTO));
}

#[test]
fn large_cubic_files_through_luks() {
    for_each_file("cubic", is_large, |row| check_cubic_file(row, LUKS));
}

#[test]
fn the_pairs_of_the_papers() {
    let Some(rows) = corpus::table("papers/pairs.tsv") else { return };
    let (mut panel, mut rng) = (full_panel(), Rng::new(1));
    for row in rows {
        let _note = OnFailure(|| row[0].clone());
        let [a, b] = [&row[1], &row[2]].map(|line| corpus::parse_graph(line));
        assert_eq!(panel.examine(&a.shuffled(&mut rng)).order, row[4]);
        panel.compare(&a, &b, row[3] == "1");
    }
}

#[test]
fn strongly_regular_graphs_get_a_form_each() {
    for_each_file(
        "papers",
        |_| true,
        |row| {
            let graphs = corpus::graphs(&format!("papers/{}", row[0])).unwrap();
            assert_eq!(graphs.len().to_string(), row[1]);
            for (setup, most) in [(AUTO, usize::MAX), (SEARCH, 50), (FORM_ONE, 50)] {
                let (mut probe, graphs) = (Probe::new(setup), &graphs[..most.min(graphs.len())]);
                let forms: HashSet<_> =
                    graphs.iter().map(|graph| probe.stable_form(graph).0).collect();
                assert_eq!(forms.len(), graphs.len());
                for pair in graphs.windows(2).take(100) {
                    probe.expect_verdict(&pair[0], &pair[1], false);
                }
            }
        },
    );
}
