//! Graphs that have been cliffs, and the models of SAT and MIP problems.

use super::within;
use crate::support::compose::Menu;
use crate::support::compose::lattices::grid;
use crate::support::compose::members::member;
use crate::support::compose::networks::{benes, butterfly};
use crate::support::compose::operators::{cfi, rooted_product};
use crate::support::compose::sparse::switched;
use crate::support::corpus;
use crate::support::graph::TestGraph;
use crate::support::models;
use crate::support::probe::{OnFailure, Probe, checked_generators};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE};
use graphiso::{Form, Graph, Solver};
use std::collections::HashMap;

/// A few seconds of work, which tells a cliff from a slow machine.
const MOST_WORK: u64 = 1_000_000_000;

fn check_order(graph: &TestGraph, log10_order: &str) {
    let mut probe = Probe::new(AUTO);
    probe.solver.options.work_limit = Some(MOST_WORK);
    let graph = graph.shuffled(&mut probe.rng);
    let spelling = probe.spell(&graph);
    let group = probe.solver.automorphisms(&spelling.view()).unwrap();
    assert_eq!(format!("{:.4}", group.order_log10()), log10_order);
    checked_generators(&graph, &spelling, &group);
}

fn cliff(file: &str) -> TestGraph {
    corpus::graphs(&format!("cliffs/{file}")).unwrap().remove(0)
}

#[test]
fn cliffs_have_their_orders() {
    corpus::for_each_file("cliffs", |_| true, |row| check_order(&cliff(&row[0]), &row[2]));
}

#[test]
fn cliffs_answer_the_call_that_was_slow() {
    let wanted = |row: &[String]| row[3] != "group";
    corpus::for_each_file("cliffs", wanted, |row| {
        let graph = cliff(&row[0]);
        let mut probe = Probe::new(if row[3] == "form 1" { FORM_ONE } else { AUTO });
        probe.solver.options.work_limit = Some(MOST_WORK);
        if row[3] == "test" {
            let switched = cliff(&row[0].replace(".s6", "-switched.s6"));
            probe.expect_verdict(&graph, &switched, false);
            probe.expect_verdict(&switched, &graph, false);
        } else {
            probe.stable_form(&graph);
        }
    });
}

/// Their cells are large and stall, but the climb would be far dearer than search or than a ball.
#[test]
fn cfi_graphs_over_symmetric_bases() {
    let decorated = rooted_product(&TestGraph::petersen(25, 10), &TestGraph::complete(4), |_| true);
    for base in [grid(&[4, 3, 3], true), benes(3), butterfly(5), decorated] {
        let mut probe = Probe::new(AUTO);
        probe.solver.options.work_limit = Some(MOST_WORK / 5);
        let [plain, twisted] =
            [false, true].map(|twisted| probe.stable_form(&cfi(&base, twisted)).0);
        assert!(plain != twisted);
    }
}

/// It has the sizes of a plane, and so must not wait for the invariant that only a plane repays.
#[test]
fn a_plane_with_a_flaw() {
    let (mut probe, mut rng) = (Probe::new(AUTO), Rng::new(4));
    probe.solver.options.work_limit = Some(MOST_WORK / 10);
    let plane = member("plane", 37, &mut rng).unwrap();
    for _ in 0..4 {
        probe.stable_form(&switched(&plane, 1, &mut rng));
    }
}

#[test]
fn models_have_their_orders() {
    let check = |row: &[String]| {
        let graph = models::read(&row[0]);
        assert_eq!([graph.n(), graph.edges.len()].map(|count| count.to_string()), row[1..3]);
        check_order(&graph, &row[3]);
    };
    corpus::for_each_file("models", |_| true, check);
}

fn check_involutions(graph: &TestGraph) {
    let mut probe = Probe::new(AUTO);
    let spelling = probe.spell(graph);
    let group = probe.solver.automorphisms(&spelling.view()).unwrap();
    checked_generators(graph, &spelling, &group);
    for index in 0..group.generator_count() {
        let moves: HashMap<u32, u32> = group.moves(index).collect();
        assert!(moves.iter().all(|(from, to)| moves[to] == *from), "generator {index}");
    }
}

#[test]
fn models_with_rows_get_involutions() {
    let has_rows = |row: &[String]| {
        [
            ".col.",
            "fclqcolor",
            "hole",
            "chnl",
            "fpga",
            "rphp",
            "assignment",
            "bin-packing",
            "golfers",
            "ramsey",
        ]
        .iter()
        .any(|part| row[0].contains(part))
    };
    corpus::for_each_file("models", has_rows, |row| check_involutions(&models::read(&row[0])));
    let mut rng = Rng::new(2);
    for (family, size) in [("ramsey", 14), ("ramsey", 22), ("golfers", 5), ("golfers", 7)] {
        let _note = OnFailure(|| format!("{family} {size}"));
        check_involutions(&member(family, size, &mut rng).unwrap().shuffled(&mut rng));
    }
}

#[test]
fn form_one_pays_for_each_independent_part_once() {
    let graph = Menu::FULL.compose(8992, 200..=6000).graph;
    let key = |solver: &mut Solver, view: &Graph| solver.canonical(view, Form::One).map(drop);
    assert!(within(MOST_WORK / 50, &mut Probe::new(FORM_ONE), &graph, key).is_some());
}

/// Edges drawn by the sum of their ends, up to its sign, leave no symmetry but negation.
#[test]
fn dense_graphs_with_one_level_have_their_groups_and_forms() {
    let mut rng = Rng::new(3);
    for n in [301, 401] {
        let drawn: Vec<bool> = (0..n).map(|_| rng.one_in(3)).collect();
        let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
        let is_edge = |&(u, v): &(usize, usize)| drawn[((u + v) % n).min((2 * n - u - v) % n)];
        let graph = TestGraph::new(n, pairs.filter(is_edge));
        check_order(&graph, "0.3010");
        Probe::new(AUTO).stable_form(&graph);
    }
}

#[test]
fn graphs_full_of_stereo_get_their_forms() {
    let (mut probe, mut rng) = (Probe::new(AUTO), Rng::new(1));
    for (family, size) in [("k3", 20), ("k4", 200), ("ternary-tree", 7), ("carbosilane", 4)] {
        for marks in ["stereo", "random-stereo"] {
            let name = format!("{family}+{marks}");
            let _note = OnFailure(|| name.clone());
            let graph = member(&name, size, &mut rng).unwrap();
            let found = within(MOST_WORK / 10, &mut probe, &graph, |solver, view| {
                solver.canonical(view, Form::Transient).map(drop)
            });
            assert!(found.is_some(), "too slow");
            probe.stable_form(&graph);
        }
    }
}
