//! Graphs too large for brute force: the engines must agree with each other and with known orders.

use crate::full_panel;
use crate::support::chain::decimal_product;
use crate::support::compose::lattices::Crystal;
use crate::support::graph::TestGraph;
use crate::support::probe::{Panel, Probe, show};
use crate::support::random_graphs::{self, Style};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, LUKS, SEARCH, SEARCH_SETUPS, Setup};
use graphiso::{ErrorKind, Graph};

fn check_agreement(
    mut panel: Panel,
    cases: usize,
    seed: u64,
    make: impl Fn(&mut Rng) -> TestGraph,
) {
    let (mut rng, mut judge) = (Rng::new(seed), Probe::new(SEARCH));
    for _ in 0..cases {
        let graph = make(&mut rng).shuffled(&mut rng);
        panel.examine(&graph);
        let other = random_graphs::near_miss(&graph, &mut rng).shuffled(&mut rng);
        panel.compare(&graph, &other, judge.form(&graph) == judge.form(&other));
    }
}

#[test]
fn engines_agree_on_symmetric_ternary_graphs() {
    check_agreement(full_panel(), 150, 1, |rng| random_graphs::symmetric_ternary(64, rng));
}

#[test]
fn engines_agree_on_random_cubic_graphs() {
    check_agreement(full_panel(), 20, 2, |rng| random_graphs::cubic(2 * rng.between(7, 40), rng));
    let panel = Panel::new(&[AUTO, SEARCH, LUKS]);
    check_agreement(panel, 6, 3, |rng| random_graphs::cubic(2 * rng.between(100, 1000), rng));
}

#[test]
fn engines_agree_on_composites() {
    check_agreement(Panel::new(&SEARCH_SETUPS), 300, 4, |rng| random_graphs::composite(48, rng));
}

#[test]
fn sizes_around_a_word_and_a_vector() {
    check_agreement(Panel::new(&SEARCH_SETUPS), 20, 5, |rng| {
        let n = rng.pick(&[16, 32, 64, 64, 128, 256]) + rng.below(3) - 1;
        let style = if rng.one_in(2) { Style::plain() } else { Style::random(rng) };
        style.dress(&random_graphs::shape(n, rng), rng)
    });
}

#[test]
fn covers_of_one_graph_are_told_apart() {
    let (mut panel, mut judge, mut rng) = (full_panel(), Probe::new(SEARCH), Rng::new(6));
    for _ in 0..60 {
        let base = random_graphs::cover(
            &random_graphs::cubic(2 * rng.between(2, 5), &mut rng),
            2,
            &mut rng,
        );
        let [a, b] = [(); 2].map(|()| random_graphs::cover(&base, 2, &mut rng).shuffled(&mut rng));
        panel.compare(&a, &b, judge.form(&a) == judge.form(&b));
    }
}

fn check_orders(mut panel: Panel, known: Vec<(TestGraph, Vec<usize>)>) {
    let mut rng = Rng::new(7);
    for (graph, factors) in known {
        let order = panel.examine(&graph.shuffled(&mut rng)).order;
        assert_eq!(order, decimal_product(factors), "{}", show(&graph));
    }
}

#[test]
fn named_graphs_have_their_orders() {
    let edge = TestGraph::path(2);
    let cube = (0..5).fold(edge.clone(), |cube, _| cube.cartesian_product(&edge));
    let petersen = TestGraph::petersen(5, 2);
    let mut known = vec![
        (cube, vec![64, 720]),
        (TestGraph::complete(20), (1..=20).collect()),
        (TestGraph::complete(6).cartesian_product(&TestGraph::complete(6)), vec![720, 720, 2]),
        (TestGraph::cycle(5).blown_up(&TestGraph::cycle(5)), vec![10; 6]),
        (TestGraph::union(&[&petersen; 4]).complement(), vec![120, 120, 120, 120, 24]),
        (TestGraph::new(63, (1..63).map(|v| ((v - 1) / 2, v))), vec![2; 31]),
        (TestGraph { directed: true, ..TestGraph::cycle(65) }, vec![65]),
        (petersen.subdivided(3), vec![120]),
    ];
    // The arc-transitive generalised Petersen graphs (Frucht, Graver and Watkins).
    for (n, step, order) in
        [(4, 1, 48), (8, 3, 96), (10, 2, 120), (10, 3, 240), (12, 5, 144), (24, 5, 288)]
    {
        known.push((TestGraph::petersen(n, step), vec![order]));
    }
    check_orders(full_panel(), known);
}

#[test]
fn long_and_many_pieced_graphs_have_their_orders() {
    let water = TestGraph { colors: vec![1, 8, 1], ..TestGraph::path(3) };
    let known = vec![
        (TestGraph::path(20_001), vec![2]),
        (TestGraph::cycle(5000), vec![10_000]),
        (TestGraph::new(3000, []), (1..=3000).collect()),
        (TestGraph::union(&[&water; 1000]), (1..=1000).map(|k| 2 * k).collect()),
        (TestGraph::new(4095, (1..4095).map(|v| ((v - 1) / 2, v))), vec![2; 2047]),
        (
            TestGraph::cycle(500).with_pendants(&TestGraph::cycle(6)),
            [vec![2; 500], vec![1000]].concat(),
        ),
        (TestGraph::petersen(500, 1), vec![2000]),
    ];
    check_orders(Panel::new(&[AUTO, SEARCH, LUKS, FORM_ONE]), known);
}

#[test]
fn the_same_arrays_give_the_same_ranks_and_generators() {
    let mut rng = Rng::new(8);
    for setup in [AUTO, SEARCH, LUKS, Setup { seed: 5, ..AUTO }, FORM_ONE] {
        let mut used = Probe::new(setup);
        for _ in 0..100 {
            let graph = random_graphs::symmetric_ternary(100, &mut rng);
            let (a, b) = (used.spell(&graph), used.spell(&graph.shuffled(&mut rng)));
            let [warm, fresh] = [&mut used.solver, &mut setup.solver()].map(|solver| {
                let rank = solver.canonical(&a.view(), setup.form).unwrap().to_vec();
                let mapping = solver.isomorphism(&a.view(), &b.view()).unwrap().unwrap().to_vec();
                let group = solver.automorphisms(&a.view()).unwrap();
                let moves = (0..group.generator_count()).map(|index| group.moves(index).collect());
                (rank, mapping, moves.collect::<Vec<Vec<_>>>())
            });
            assert_eq!(warm, fresh, "a used solver and a new one, {setup:?}, {}", show(&graph));
        }
    }
}

#[test]
fn a_graph_large_enough_to_be_renumbered() {
    let (rng, period) = (&mut Rng::new(9), 90_000);
    // A directed ring that repeats three times, and two equal fragments.
    let mut graph = TestGraph { directed: true, ..TestGraph::cycle(3 * period) };
    let fragment = TestGraph { directed: true, ..TestGraph::path(3) };
    graph.append(&TestGraph::union(&[&fragment, &fragment]));
    for first in (0..3).map(|turn| turn * period) {
        graph.colors[first + 5] = -7;
        graph.edges[first + 70].2 = 2;
        graph.edges.push((first + 900, first + 900, 4));
    }
    let mut other = graph.clone();
    other.colors.swap(5, 6);
    let [graph, other] = [graph, other].map(|graph| graph.shuffled(rng));
    for mut probe in [AUTO, FORM_ONE].map(Probe::new) {
        let (symmetry, (_, orbits)) = (probe.symmetry(&graph), probe.stable_form(&graph));
        assert!(symmetry.order == "6" && symmetry.orbits == orbits);
    }
    let mut probe = Probe::new(AUTO);
    probe.expect_verdict(&graph, &graph.shuffled(rng), true);
    probe.expect_verdict(&graph, &other, false);
    let (spelling, mut marked) =
        (probe.spell(&graph), (0..graph.n()).filter(|&v| graph.colors[v] < 0));
    let pin = [(); 2].map(|()| marked.next().unwrap());
    let view = spelling.view();
    let mapping = probe.solver.pinned_isomorphism(&view, &view, &[spelling.numbers(pin)]).unwrap();
    let mapping = spelling.read(mapping.unwrap());
    assert!(mapping[pin[0]] == pin[1] && graph.maps_onto(&graph, &mapping));
}

#[test]
fn rows_in_ascending_order_are_read_and_checked() {
    let (mut probe, rng) = (Probe::new(AUTO), &mut Rng::new(10));
    for case in 0..120 {
        let (n, odds, is_dense) = (rng.between(130, 330), rng.between(2, 60), case % 2 == 0);
        let pairs = TestGraph::new(n, []).pairs().filter(|_| rng.one_in(odds) != is_dense);
        let graph = TestGraph::new(n, pairs);
        let (mut offsets, mut targets) = (vec![0], Vec::new());
        for row in graph.neighbors() {
            targets.extend(row.iter().map(|&v| v as u32));
            offsets.push(targets.len() as u32);
        }
        let rank = probe.solver.canonical(&Graph::from_csr(&offsets, &targets), AUTO.form).unwrap();
        let rank: Vec<_> = rank.iter().map(|&rank| rank as usize).collect();
        assert!(graph.relabelled(&rank).normal() == probe.form(&graph));
        let at = rng.between(1, targets.len() - 1);
        for wrong in [
            targets[at - 1],
            targets[at] + 1,
            targets[at].wrapping_sub(1),
            n as u32,
            n as u32 + 63,
            u32::MAX,
        ] {
            let mut spoiled = targets.clone();
            spoiled[at] = wrong;
            let outcome = probe.solver.automorphisms(&Graph::from_csr(&offsets, &spoiled));
            assert!(wrong == targets[at] || outcome.unwrap_err().kind() == ErrorKind::Graph);
        }
        // A repeat in another colour hides in another plane of bits.
        let (mut repeated, mut colors) = (targets.clone(), vec![1; targets.len()]);
        (repeated[at], colors[at]) = (targets[at - 1], 2);
        let spoiled = Graph::from_csr(&offsets, &repeated).edge_colors(&colors);
        assert_eq!(probe.solver.automorphisms(&spoiled).unwrap_err().kind(), ErrorKind::Graph);
        let outcome =
            probe.solver.automorphisms(&Graph::from_csr(&offsets, &targets).edge_colors(&colors));
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Graph);
    }
}

#[test]
fn engines_agree_on_small_digraphs_with_loops_and_symmetry() {
    check_agreement(Panel::new(&SEARCH_SETUPS), 80, 11, |rng| {
        let (n, sheets, odds) = (rng.between(2, 22), rng.between(1, 3), rng.between(2, 6));
        let pairs = (0..n * n).map(|at| (at / n, at % n)).filter(|_| rng.one_in(odds));
        let arcs: Vec<_> = pairs.collect();
        let lifted = arcs.into_iter().flat_map(|(u, v)| {
            let turn = rng.below(sheets);
            (0..sheets).map(move |sheet| (u + n * sheet, v + n * ((sheet + turn) % sheets)))
        });
        TestGraph { directed: true, ..TestGraph::new(n * sheets, lifted) }
    });
}

#[test]
fn engines_agree_on_balls_in_lattices() {
    check_agreement(Panel::new(&SEARCH_SETUPS), 40, 8, |rng| {
        let crystal = rng.pick(&[Crystal::Fcc, Crystal::Bcc, Crystal::Diamond]);
        crystal.ball(rng.between(20, 260), rng.below(4), rng)
    });
}

#[test]
fn engines_agree_on_double_covers_with_any_edge_colors() {
    check_agreement(Panel::new(&SEARCH_SETUPS), 60, 9, |rng| {
        let n = rng.pick(&[4, 8, 16, 32, 60, 128]) - rng.below(2);
        let mut base = random_graphs::bounded(n, rng.between(n, 4 * n), 9, rng);
        let palette = rng.pick(&[[1, 1], [0, 32767], [1, 32768], [-1, 32767], [i32::MIN, 0]]);
        base.edges.iter_mut().for_each(|edge| edge.2 = rng.pick(&palette));
        random_graphs::cover(&base, 2, rng)
    });
}
