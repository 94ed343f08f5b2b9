//! Each stage of the ternary test: the guess, the head start, and the matching of components.

use crate::support::compose::algebraic::circulant;
use crate::support::compose::simple;
use crate::support::families::{bouquet, multipede, tree_ring};
use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::Probe;
use crate::support::random_graphs::{self, Style, near_miss};
use crate::support::rng::Rng;
use crate::support::setup::{BARE_LUKS, LUKS, SEARCH, Setup};
use crate::support::ternary::{self, Triple};

/// With no head start, the components are matched at once.
const GENERAL: Setup = Setup { refinement: true, ..BARE_LUKS };
/// The head start is cut short at the first look at the budget.
const HURRIED: Setup = Setup { patience: Some(1), ..LUKS };
const SETUPS: [Setup; 5] = [LUKS, HURRIED, GENERAL, BARE_LUKS, Setup { seed: 5, ..BARE_LUKS }];

fn check(probes: &mut [Probe], a: &TestGraph, b: &TestGraph, isomorphic: bool) {
    for probe in probes {
        let [a, b] = [a, b].map(|graph| graph.shuffled(&mut probe.rng));
        probe.expect_verdict_of(true, &a, &b, isomorphic);
    }
}

fn check_triple(probes: &mut [Probe], [graph, twin, other]: &Triple) {
    check(probes, graph, twin, true);
    check(probes, graph, other, false);
    check(probes, other, graph, false);
}

/// Checks pairs against `judge`, and that neither verdict is rare.
fn check_pairs(
    cases: usize,
    mut pair: impl FnMut() -> [TestGraph; 2],
    mut judge: impl FnMut(&TestGraph, &TestGraph) -> bool,
) {
    let (mut probes, mut isomorphic) = (SETUPS.map(Probe::new), 0);
    for _ in 0..cases {
        let [a, b] = pair();
        if a.is_ternary() && b.is_ternary() {
            let verdict = judge(&a, &b);
            check(&mut probes, &a, &b, verdict);
            isomorphic += usize::from(verdict);
        }
    }
    assert!((cases / 10..cases * 8 / 10).contains(&isomorphic), "{isomorphic} were isomorphic");
}

fn by_search() -> impl FnMut(&TestGraph, &TestGraph) -> bool {
    let mut probe = Probe::new(SEARCH);
    move |a, b| probe.form(a) == probe.form(b)
}

#[test]
fn small_components_of_every_kind_against_brute_force() {
    let rng = &mut Rng::new(1);
    let pair = || {
        let (style, size) = (Style::random(rng), rng.between(1, 4));
        let kinds = [(); 2].map(|()| style.dress(&random_graphs::ternary_shape(size, rng), rng));
        let count = 8 / size.max(2);
        [(); 2].map(|()| {
            TestGraph::union(&(0..count).map(|_| &kinds[rng.below(2)]).collect::<Vec<_>>())
        })
    };
    check_pairs(400, pair, |a, b| !oracle::isomorphisms(a, b).is_empty());
}

/// Covers of one graph have the same cells, so their components must be matched one by one.
#[test]
fn unions_of_covers_against_the_search() {
    let rng = &mut Rng::new(2);
    let pair = || {
        let base = Style::random(rng).dress(&random_graphs::cubic(2 * rng.between(2, 4), rng), rng);
        let sheets = rng.between(2, 4);
        let kinds = [(); 3].map(|()| random_graphs::cover(&base, sheets, rng));
        let mut parts: Vec<_> = (0..rng.between(2, 7)).map(|_| &kinds[rng.below(3)]).collect();
        let first = TestGraph::union(&parts);
        parts[0] = &kinds[rng.below(3)];
        [first, TestGraph::union(&parts)]
    };
    check_pairs(150, pair, by_search());
}

/// Long paths hide a difference from the hashes, and make the guess choose wrongly.
#[test]
fn irregular_graphs_against_the_search() {
    let rng = &mut Rng::new(3);
    let pair = || {
        let n = rng.between(4, 60);
        let shape = random_graphs::bounded(n, rng.between(n / 2, 2 * n), 3, rng);
        let graph = Style::random(rng).dress(&shape, rng);
        let other = if rng.one_in(2) { near_miss(&graph, rng) } else { graph.clone() };
        let inner = rng.pick(&[0, 0, 1, 9]);
        [graph, other].map(|graph| if inner == 0 { graph } else { graph.subdivided(inner) })
    };
    check_pairs(300, pair, by_search());
}

#[test]
fn the_straining_families() {
    let (mut probes, rng) = (SETUPS.map(Probe::new), &mut Rng::new(4));
    for triple in [
        ternary::ring_of_rings(40),
        ternary::flowers_on_a_ring(7),
        ternary::loose_flowers(9),
        ternary::cfi_of_prism(4),
        ternary::cfi_of_prism(11),
        ternary::cfi_of_cycles(3),
        multipede(25, rng).disconnected().graphs,
        bouquet(3, 6, rng).colored().graphs,
        tree_ring(7, false, rng).directed().graphs,
        tree_ring(7, true, rng).graphs,
    ] {
        check_triple(&mut probes, &triple);
    }
}

/// The work is counted, not timed. In full, the generators and swaps would take gigabytes.
#[test]
fn a_ring_of_rings_takes_linear_work_and_memory() {
    let [graph, twin, _] = ternary::ring_of_rings(6000);
    for setup in [LUKS, GENERAL] {
        let mut probes = [Probe::new(setup)];
        probes[0].solver.options.memory_limit = Some(50_000_000);
        probes[0].solver.options.work_limit = Some(1000 * graph.n() as u64);
        check(&mut probes, &graph, &twin, true);
    }
}

/// Each of the 2,000 candidates fails only on the far side of the ladder, but they are all equivalent.
#[test]
fn equivalent_candidates_do_not_all_have_to_fail() {
    let (prism, mobius) = (TestGraph::petersen(1000, 1), circulant(2000, &[1, 1000]));
    for setup in [LUKS, GENERAL, BARE_LUKS] {
        let mut probes = [Probe::new(setup)];
        probes[0].solver.options.work_limit = Some(5000 * prism.n() as u64);
        check_triple(&mut probes, &[prism.clone(), prism.clone(), simple(mobius.clone())]);
    }
}

/// Generators that were set aside must find their places in the sequence again.
#[test]
fn groups_from_the_general_path_are_those_of_the_search() {
    let (mut search, mut probes) = (Probe::new(SEARCH), [GENERAL, BARE_LUKS].map(Probe::new));
    for [graph, ..] in
        [ternary::ring_of_rings(9), ternary::flowers_on_a_ring(6), ternary::cfi_of_prism(4)]
    {
        let expected = search.symmetry(&graph);
        probes.iter_mut().for_each(|probe| assert_eq!(probe.symmetry(&graph), expected));
    }
}
