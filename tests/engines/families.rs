//! Fresh multipedes, CFI graphs, bouquets and tree-rings, whose answers are known beforehand.

use crate::full_panel;
use crate::support::chain::decimal_product;
use crate::support::families::{Case, bouquet, cfi, multipede, tree_ring, wide_multipede};
use crate::support::probe::{OnFailure, Panel, Probe};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, BARE_LUKS, LUKS, SEARCH, Setup};

const POLYNOMIAL: [Setup; 4] = [AUTO, AUTO.elsewhere(), LUKS, LUKS.elsewhere()];
const SWITCHED: [Setup; 3] = [
    Setup { packing: false, ..LUKS },
    Setup { reductions: false, ..LUKS },
    Setup { packing: false, ..AUTO },
];
const UNREFINED: [Setup; 2] = [BARE_LUKS, Setup { packing: true, ..BARE_LUKS }];

fn check(panel: &mut Panel, cases: &[Case]) {
    let mut rng = Rng::new(1);
    for case in cases {
        let _note = OnFailure(|| case.name.clone());
        let [graph, twin, other] = case.graphs.each_ref().map(|graph| graph.shuffled(&mut rng));
        assert_eq!(panel.examine(&graph).order, decimal_product(case.factors.iter().copied()));
        panel.compare(&graph, &twin, true);
        panel.compare(&graph, &other, false);
    }
}

/// The plain search can solve these too, which checks the generators' answers in turn.
#[test]
fn small_members_under_every_setup() {
    let rng = &mut Rng::new(2);
    for case in [tree_ring(3, false, rng), tree_ring(4, true, rng)] {
        check(&mut full_panel(), &case.variants());
    }
    check(&mut full_panel(), &[multipede(7, rng), cfi(4, rng)]);
    for case in [wide_multipede(2, 12, 14, 3, rng), wide_multipede(3, 8, 10, 3, rng)] {
        check(&mut full_panel(), &case.variants());
    }
    check(&mut Panel::new(&[SEARCH, LUKS]), &[bouquet(2, 6, rng)]);
}

#[test]
fn multipedes() {
    let rng = &mut Rng::new(3);
    check(&mut Panel::new(&SWITCHED), &multipede(30, rng).variants());
    check(&mut Panel::new(&POLYNOMIAL), &multipede(120, rng).variants());
    check(&mut Panel::new(&POLYNOMIAL), &[20, 45, 64, 65, 300].map(|size| multipede(size, rng)));
}

#[test]
fn cfi_graphs() {
    let rng = &mut Rng::new(4);
    check(&mut Panel::new(&SWITCHED), &cfi(12, rng).variants());
    check(&mut Panel::new(&POLYNOMIAL), &cfi(30, rng).variants());
    check(&mut Panel::new(&POLYNOMIAL), &[8, 63, 130].map(|size| cfi(size, rng)));
}

#[test]
fn bouquets() {
    let rng = &mut Rng::new(5);
    check(&mut Panel::new(&[BARE_LUKS]), &[bouquet(1, 6, rng)]);
    check(&mut Panel::new(&SWITCHED), &bouquet(2, 8, rng).variants());
    check(&mut Panel::new(&POLYNOMIAL), &bouquet(2, 15, rng).variants());
    check(
        &mut Panel::new(&POLYNOMIAL),
        &[bouquet(1, 80, rng), bouquet(3, 20, rng), bouquet(4, 8, rng)],
    );
}

#[test]
fn tree_rings() {
    let rng = &mut Rng::new(6);
    for symmetric in [false, true] {
        check(&mut Panel::new(&UNREFINED), &[4, 5].map(|depth| tree_ring(depth, symmetric, rng)));
        check(&mut Panel::new(&SWITCHED), &tree_ring(6, symmetric, rng).variants());
        check(&mut Panel::new(&POLYNOMIAL), &tree_ring(6, symmetric, rng).variants());
        check(&mut Panel::new(&[AUTO, LUKS]), &[tree_ring(8, symmetric, rng)]);
    }
}

fn check_wide(modulus: usize, variables: usize, rng: &mut Rng) {
    let mut panel = Panel::new(&[AUTO, AUTO.elsewhere()]);
    check(&mut panel, &wide_multipede(modulus, variables, variables + 2, 3, rng).variants());
    for (equations, arity) in [(3 * variables / 2, 3), (2 * variables + 1, 3)] {
        check(&mut panel, &[wide_multipede(modulus, variables, equations, arity, rng)]);
    }
    let small = wide_multipede(modulus, 25, 27, 3, rng);
    check(
        &mut Panel::new(&[Setup { packing: false, ..AUTO }, Setup { reductions: false, ..AUTO }]),
        &[small],
    );
}

#[test]
fn multipedes_of_higher_degree() {
    check_wide(2, 200, &mut Rng::new(7));
}

#[test]
fn multipedes_modulo_3() {
    check_wide(3, 100, &mut Rng::new(8));
}

/// An equation's cell has 8 or 27 vertices, but the variables' small cells determine it.
#[test]
fn multipedes_with_four_variables_in_an_equation() {
    let rng = &mut Rng::new(10);
    let cases = [wide_multipede(2, 200, 201, 4, rng), wide_multipede(3, 100, 101, 4, rng)];
    check(&mut Panel::new(&[AUTO, AUTO.elsewhere()]), &cases);
}

#[test]
fn the_non_abelian_path_is_reached() {
    let rng = &mut Rng::new(9);
    let unrefined = UNREFINED.map(|setup| (setup, tree_ring(5, false, rng)));
    for (setup, case) in unrefined.into_iter().chain([(BARE_LUKS, bouquet(1, 6, rng))]) {
        let _note = OnFailure(|| format!("{}, {setup:?}", case.name));
        let (mut probe, [graph, twin, _]) = (Probe::new(setup), &case.graphs);
        probe.expect_verdict(graph, &twin.shuffled(rng), true);
        assert!(probe.solver.statistics().group_steps > 0, "in the test");
        probe.form(graph);
        assert!(probe.solver.statistics().group_steps > 0, "in the form");
        let spelling = probe.spell(graph);
        probe.solver.automorphisms(&spelling.view()).unwrap();
        assert!(probe.solver.statistics().group_steps > 0, "in the group");
    }
}
