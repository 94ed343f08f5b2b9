//! The Luks engine up to degree 5 and with stereo, and small cells over any prime.

use crate::brute_force::{check_group, check_with_near_miss};
use crate::counts::classes;
use crate::support::chain::decimal_product;
use crate::support::compose::algebraic::{circulant, kneser, rook};
use crate::support::compose::decoration::mark_centers;
use crate::support::compose::designs::projective_plane;
use crate::support::compose::lattices::grid;
use crate::support::compose::named::complete_bipartite;
use crate::support::compose::networks::{butterfly, hypercube, praeger_xu};
use crate::support::compose::sparse::{complete_tree, switched, tree_with_ring};
use crate::support::encodings::{Direct, ENCODINGS};
use crate::support::families::{multipede, wide_multipede};
use crate::support::graph::TestGraph;
use crate::support::probe::{OnFailure, Panel, Probe};
use crate::support::random_graphs::{self, Style, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, BARE_LUKS, IMPATIENT, LUKS, SEARCH, Setup};
use crate::support::stereo::{Element, HYDROGEN, Kind};

/// The bare engine comes a second time with every set of tuples placed by recursion.
const CLIMBERS: [Setup; 4] = [
    BARE_LUKS,
    Setup { patience: Some(1), ..BARE_LUKS },
    Setup { reductions: false, packing: false, patience: Some(1), ..LUKS },
    LUKS,
];

/// All graphs, but for the 156 on 7 vertices whose complement has an isolated vertex.
const UP_TO_DEGREE_5: [usize; 7] = [1, 2, 4, 11, 34, 156, 1044 - 156];

fn with_absolute_stereo(graph: &TestGraph, rng: &mut Rng) -> TestGraph {
    let mut graph = with_stereo(graph, rng);
    graph.stereo.iter_mut().for_each(|element| element.group = 0);
    graph
}

/// Requires the search's group, and its verdict on a graph in which two edges exchange ends.
fn check_against_search(setups: &[Setup], graph: &TestGraph, rng: &mut Rng) {
    assert!(LUKS.accepts(graph));
    let (mut panel, mut search) = (Panel::new(setups), Probe::new(SEARCH));
    let graph = graph.shuffled(rng);
    assert_eq!(panel.examine(&graph), search.symmetry(&graph));
    let other = if graph.stereo.is_empty() { switched(&graph, 1, rng) } else { graph.mirrored() };
    panel.compare(&graph, &other, search.form(&graph) == search.form(&other));
}

fn symmetric_graphs() -> Vec<(&'static str, TestGraph)> {
    vec![
        ("K6", TestGraph::complete(6)),
        ("K5,5", complete_bipartite(5, 5)),
        ("5-cube", hypercube(5)),
        ("torus", grid(&[12, 12], true)),
        ("prism over a torus", grid(&[6, 6], true).cartesian_product(&TestGraph::path(2))),
        ("plane of order 3", projective_plane(3).incidence_graph()),
        ("plane of order 4", projective_plane(4).incidence_graph()),
        ("ternary tree", complete_tree(3, 4)),
        ("quaternary tree", complete_tree(4, 3)),
        ("ternary tree with a ring", tree_with_ring(3, 3)),
        ("quaternary tree with a ring", tree_with_ring(4, 3)),
        ("Praeger-Xu graph", praeger_xu(12, 3)),
        ("butterfly", butterfly(4)),
        ("odd graph", kneser(9, 4)),
        ("rook's graph", rook(3, 4)),
        ("circulant", circulant(26, &[1, 5, 13])),
    ]
}

#[test]
fn symmetric_graphs_have_the_groups_of_the_search() {
    let rng = &mut Rng::new(1);
    for (name, graph) in symmetric_graphs() {
        let _note = OnFailure(|| name.into());
        check_against_search(&CLIMBERS, &graph, rng);
    }
}

#[test]
fn symmetric_graphs_full_of_centres_have_the_groups_of_the_search() {
    let rng = &mut Rng::new(2);
    let graphs = [
        TestGraph::complete(5),
        complete_bipartite(4, 4),
        hypercube(4),
        grid(&[4, 6], true),
        complete_tree(3, 3),
        praeger_xu(5, 2),
    ];
    for (graph, random_hands) in graphs.iter().flat_map(|graph| [(graph, false), (graph, true)]) {
        let mut graph = graph.clone();
        mark_centers(&mut graph, random_hands, rng);
        check_against_search(&[&CLIMBERS[..], &IMPATIENT[..2]].concat(), &graph, rng);
    }
}

/// Reductions take the centre and its bonds away, and leave five arms that only its element joins.
#[test]
fn five_arms_on_a_settled_centre() {
    let rng = &mut Rng::new(3);
    for (kind, arm) in [(Kind::Tb, TestGraph::petersen(5, 2)), (Kind::Oh, TestGraph::complete(5))] {
        let mut graph = TestGraph::new(1, []);
        let mut atoms = vec![0];
        for _ in 0..5 {
            let first = graph.append(&arm);
            graph.join(0, first);
            atoms.push(first as i32);
        }
        atoms.resize(kind.atom_count(), HYDROGEN);
        graph.stereo.push(Element { kind, group: 0, atoms });
        check_against_search(&CLIMBERS, &graph, rng);
        let mut probe = Probe::new(LUKS);
        probe.form(&graph);
        assert!(!probe.solver.statistics().used_refinement, "the engine fell back on search");
    }
}

#[test]
fn random_graphs_and_covers_up_to_degree_5() {
    let (mut panel, rng) = (Panel::new(&CLIMBERS), &mut Rng::new(4));
    for case in 0..600 {
        let n = rng.between(2, 8);
        let shape = random_graphs::bounded(n, rng.between(n, 6 * n), 5, rng);
        let style = if rng.one_in(3) { Style::random(rng) } else { Style::plain() };
        let graph = style.dress(&shape, rng);
        let graph = if case % 2 == 0 { with_absolute_stereo(&graph, rng) } else { graph };
        check_with_near_miss(&mut panel, &graph, rng);
        if case % 10 == 1 {
            let sheets = rng.between(2, 6);
            let cover = random_graphs::cover(&random_graphs::cover(&shape, 3, rng), sheets, rng);
            check_against_search(&CLIMBERS, &cover, rng);
        }
    }
}

#[test]
fn every_graph_to_7_vertices_and_degree_5_with_and_without_stereo() {
    let (mut panel, rng) = (Panel::new(&CLIMBERS[..2]), &mut Rng::new(5));
    for graph in classes(BARE_LUKS, false, |graph| LUKS.accepts(graph), &UP_TO_DEGREE_5) {
        check_group(&mut panel, &graph);
        let mut marked = graph.clone();
        mark_centers(&mut marked, true, rng);
        for graph in [marked, with_absolute_stereo(&graph, rng)] {
            check_with_near_miss(&mut panel, &graph, rng);
        }
    }
}

/// Axes between components can encode any graph, which the engine then leaves to the search.
#[test]
fn components_that_only_axes_join() {
    for axes in [TestGraph::cycle(7).complement(), TestGraph::complete(7)] {
        let mut graph = TestGraph::new(7, []);
        for &(u, v, _) in &axes.edges {
            let atoms = vec![u as i32, v as i32, HYDROGEN, HYDROGEN, HYDROGEN, HYDROGEN];
            graph.stereo.push(Element { kind: Kind::Ax, group: 0, atoms });
        }
        check_group(&mut Panel::new(&CLIMBERS), &graph);
    }
}

fn check_multipede(shape: [usize; 4], encodings: usize, rng: &mut Rng) {
    let [modulus, variables, equations, arity] = shape;
    let case = wide_multipede(modulus, variables, equations, arity, rng);
    let (values, solutions_each) = (modulus * variables, modulus.pow(arity as u32 - 1));
    let mut probe = Probe::new(AUTO);
    for (name, encode) in &ENCODINGS[..encodings] {
        let _note = OnFailure(|| format!("{}, {name}", case.name));
        let encoded = |graph| encode(Direct { graph, values, solutions_each }).shuffled(rng);
        let [graph, twin, other] = case.graphs.each_ref().map(encoded);
        assert_eq!(probe.symmetry(&graph).order, decimal_product(case.factors.iter().copied()));
        let form = probe.form(&graph);
        assert!(form == probe.form(&twin) && form != probe.form(&other));
    }
}

#[test]
fn multipedes_modulo_5_in_every_encoding() {
    check_multipede([5, 36, 38, 3], ENCODINGS.len(), &mut Rng::new(7));
}

#[test]
fn multipedes_modulo_other_primes() {
    let rng = &mut Rng::new(8);
    for shape in [[5, 160, 162, 3], [7, 85, 87, 3], [7, 50, 75, 3], [11, 34, 36, 3], [5, 36, 37, 4]]
    {
        check_multipede(shape, 1, rng);
    }
}

#[test]
fn cubic_multipedes_with_stereo() {
    let rng = &mut Rng::new(9);
    let case = multipede(200, rng);
    let graphs = case.with_chiral_pair().graphs.map(|graph| graph.shuffled(rng));
    let unreduced = [true, false].map(|packing| Setup { reductions: false, packing, ..AUTO });
    let mut panel = Panel::new(&[&[AUTO, LUKS], &unreduced[..]].concat());
    assert_eq!(panel.examine(&graphs[0]).order, decimal_product(case.factors.iter().copied()));
    panel.compare(&graphs[0], &graphs[1], true);
    panel.compare(&graphs[0], &graphs[2], false);
    for random_hands in [false, true] {
        let mut graph = case.graphs[0].clone();
        mark_centers(&mut graph, random_hands, rng);
        panel.examine(&graph);
    }
}
