//! Refusals, limits, partial groups and statistics.

use crate::support::chain::{Chain, decimal_product};
use crate::support::compose::decoration::mark_centers;
use crate::support::families;
use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::{OnFailure, Probe, checked_generators, in_full};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, BARE_LUKS, FORM_ONE, LUKS, SEARCH, Setup};
use crate::support::spelling::Spelling;
use graphiso::{ErrorKind, Form, Group, Result, Solver};
use std::sync::atomic::AtomicBool;

/// The test, the form and the group.
fn call(solver: &mut Solver, which: usize, [a, b]: &[Spelling; 2], form: Form) -> Result<()> {
    match which {
        0 => solver.isomorphism(&a.view(), &b.view()).map(drop),
        1 => solver.canonical(&a.view(), form).map(drop),
        _ => solver.automorphisms(&a.view()).map(drop),
    }
}

fn two_spellings(graph: &TestGraph, rng: &mut Rng) -> [Spelling; 2] {
    [Spelling::random(graph, rng), Spelling::random(&graph.shuffled(rng), rng)]
}

#[test]
fn luks_refuses_what_it_cannot_do_in_polynomial_time() {
    let (mut solver, rng) = (LUKS.solver(), &mut Rng::new(1));
    let star = |leaves| TestGraph::new(7, (0..leaves).map(|at| [(at, 6), (6, at)][at % 2]));
    let directed = |graph| TestGraph { directed: true, ..graph };
    let center = |group| {
        let mut graph = star(3);
        mark_centers(&mut graph, false, &mut Rng::new(2));
        graph.stereo[0].group = group;
        graph
    };
    for (graph, kind, engine_takes_it) in [
        (star(4), ErrorKind::Degree, true),
        (directed(star(5)), ErrorKind::Degree, true),
        (star(6), ErrorKind::Degree, false),
        (directed(star(6)), ErrorKind::Degree, false),
        (center(0), ErrorKind::Unsupported, true),
        (center(1), ErrorKind::Unsupported, false),
        (center(-1), ErrorKind::Unsupported, false),
    ] {
        let pair = two_spellings(&graph, rng);
        for which in 0..3 {
            let refusal = call(&mut solver, which, &pair, Form::Transient).err();
            assert_eq!(refusal.map(|error| error.kind()), (!engine_takes_it).then_some(kind));
        }
        let refused = AUTO.solver().ternary_isomorphism(&pair[0].view(), &pair[1].view()).map(drop);
        assert_eq!(refused.unwrap_err().kind(), kind);
    }
    let pair = two_spellings(&TestGraph::cycle(5), rng);
    assert_eq!(call(&mut solver, 1, &pair, Form::One).unwrap_err().kind(), ErrorKind::Unsupported);
}

/// Inputs that keep each engine at work for a while, with their orders.
fn workloads(rng: &mut Rng) -> Vec<(Setup, TestGraph, String)> {
    let cases = [
        (AUTO, families::multipede(100, rng)),
        (AUTO, families::wide_multipede(3, 40, 42, 3, rng)),
        (AUTO, families::wide_multipede(5, 36, 38, 3, rng)),
        (SEARCH, families::cfi(12, rng)),
        (FORM_ONE, families::cfi(8, rng)),
        (LUKS, families::bouquet(2, 15, rng)),
        (BARE_LUKS, families::tree_ring(5, true, rng)),
    ];
    cases
        .map(|(setup, case)| (setup, case.graphs[0].shuffled(rng), decimal_product(case.factors)))
        .into()
}

#[test]
fn a_work_limit_stops_any_phase_repeatably_and_leaves_the_solver_usable() {
    let rng = &mut Rng::new(2);
    for (setup, graph, order) in workloads(rng) {
        let (mut probe, pair) = (Probe::new(setup), two_spellings(&graph, rng));
        let form = probe.form(&graph);
        for which in 0..3 {
            let _note = OnFailure(|| format!("call {which}, {setup:?}"));
            call(&mut probe.solver, which, &pair, setup.form).unwrap();
            let work = probe.solver.statistics().work;
            for limit in [1, work / 100 + 1, work / 10, work / 3, work / 2] {
                probe.solver.options.work_limit = Some(limit);
                let stops = [(); 2].map(|()| {
                    let error = call(&mut probe.solver, which, &pair, setup.form).unwrap_err();
                    (error.kind(), probe.solver.statistics().work)
                });
                assert_eq!(stops, [(ErrorKind::Limit, stops[0].1); 2], "limit {limit} of {work}");
                probe.solver.options.work_limit = None;
                assert!(probe.form(&graph) == form, "another form after the limit {limit}");
            }
            assert_eq!(probe.symmetry(&graph).order, order);
        }
    }
}

#[test]
fn cancelling_and_the_memory_limit_give_their_statuses() {
    let rng = &mut Rng::new(3);
    for (setup, graph, _) in workloads(rng) {
        let pair = two_spellings(&graph, rng);
        for which in 0..3 {
            let _note = OnFailure(|| format!("call {which}, {setup:?}"));
            let flag = AtomicBool::new(true);
            let mut solver = setup.solver();
            solver.cancel = Some(&flag);
            assert_eq!(
                call(&mut solver, which, &pair, setup.form).unwrap_err().kind(),
                ErrorKind::Canceled
            );
            solver.cancel = None;
            solver.options.memory_limit = Some(500);
            assert_eq!(
                call(&mut solver, which, &pair, setup.form).unwrap_err().kind(),
                ErrorKind::Memory
            );
            solver.options.memory_limit = None;
            call(&mut solver, which, &pair, setup.form).unwrap();
        }
    }
}

/// Returns the order of the group that the generators of an incomplete group generate.
fn check_partial(graph: &TestGraph, spelling: &Spelling, group: &Group) -> f64 {
    assert!(!group.is_complete());
    let generators = checked_generators(graph, spelling, group);
    let generators: Vec<_> = generators.iter().map(|moves| in_full(graph.n(), moves)).collect();
    assert_eq!(spelling.read(group.orbits()), oracle::orbits(graph.n(), &generators));
    let factors = Chain::new(graph.n(), &[], &generators).factors();
    let log10: f64 = factors.iter().map(|&factor| (factor as f64).log10()).sum();
    assert!(group.order_log10() <= log10 + 1e-9, "the order claims more than the generators give");
    log10
}

#[test]
fn the_generator_cap_gives_a_partial_group() {
    let rng = &mut Rng::new(4);
    // None of these groups can be generated by three elements.
    let tree = TestGraph::new(63, (1..63).map(|v| ((v - 1) / 2, v)));
    let pairs = TestGraph { colors: (0..20).map(|v| v / 2).collect(), ..TestGraph::default() };
    for graph in [families::cfi(10, rng).graphs[0].shuffled(rng), tree, pairs] {
        for setup in [AUTO, SEARCH, LUKS, Setup { reductions: false, ..SEARCH }] {
            let _note = OnFailure(|| format!("{} vertices, {setup:?}", graph.n()));
            let (mut solver, spelling) = (setup.solver(), Spelling::random(&graph, rng));
            let whole = solver.automorphisms(&spelling.view()).unwrap();
            for cap in [1, 3] {
                solver.options.generator_limit = Some(cap);
                let group = solver.automorphisms(&spelling.view()).unwrap();
                assert!((1..=cap).contains(&(group.generator_count() as u64)));
                check_partial(&graph, &spelling, &group);
                solver
                    .canonical(&spelling.view(), Form::Transient)
                    .expect("the cap is for groups only");
            }
            solver.options.generator_limit = Some(1000);
            let group = solver.automorphisms(&spelling.view()).unwrap();
            assert!(group.is_complete() && group.order_u128() == whole.order_u128());
        }
    }
}

#[test]
fn a_work_limit_can_return_the_group_so_far() {
    let rng = &mut Rng::new(5);
    let graph = families::cfi(20, rng).graphs[0].shuffled(rng);
    for setup in [AUTO, SEARCH, LUKS] {
        let _note = OnFailure(|| format!("{setup:?}"));
        let (mut solver, spelling) = (setup.solver(), Spelling::random(&graph, rng));
        solver.automorphisms(&spelling.view()).unwrap();
        let (work, mut most_found) = (solver.statistics().work, 0.0);
        solver.options.partial_groups = true;
        for tenths in 3..10 {
            solver.options.work_limit = Some(work * tenths / 10);
            let group = solver.automorphisms(&spelling.view()).unwrap();
            if !group.is_complete() {
                most_found = check_partial(&graph, &spelling, &group).max(most_found);
            }
            assert!(tenths > 5 || !group.is_complete(), "complete on {tenths} tenths of the work");
        }
        assert!(setup != SEARCH || most_found > 0.0, "a stopped search returned nothing");
    }
}

#[test]
fn statistics_describe_the_last_call() {
    let rng = &mut Rng::new(6);
    let symmetric = two_spellings(&TestGraph::petersen(24, 5), rng);
    let empty = two_spellings(&TestGraph::default(), rng);
    for which in 0..3 {
        let mut solver = SEARCH.solver();
        call(&mut solver, which, &symmetric, Form::Transient).unwrap();
        let search = solver.statistics();
        assert!(search.used_refinement && !search.used_signs, "{search:?}");
        assert!(
            search.nodes >= search.depth && search.depth >= 1 && search.leaves >= 1,
            "{search:?}"
        );
        assert!(search.work > 0 && search.peak_memory > 48 * 4, "{search:?}");
        call(&mut solver, which, &symmetric, Form::Transient).unwrap();
        assert_eq!(solver.statistics().nodes, search.nodes, "counters must restart");
        call(&mut solver, which, &empty, Form::Transient).unwrap();
        assert_eq!(solver.statistics().depth, 0);

        let mut solver = LUKS.solver();
        call(&mut solver, which, &symmetric, Form::Transient).unwrap();
        assert!(solver.statistics().used_luks && !solver.statistics().used_refinement);
    }
}

#[test]
fn the_test_rejects_on_cheap_invariants_without_searching() {
    let mut probe = Probe::new(AUTO);
    let graph = TestGraph::petersen(100, 3);
    let (mut moved, mut recolored) = (graph.clone(), graph.clone());
    moved.edges[0].1 = 50;
    recolored.colors[0] = 1;
    for other in [moved, recolored, TestGraph::cycle(200)] {
        probe.expect_verdict(&graph, &other, false);
        assert_eq!(probe.solver.statistics().depth, 0);
    }
}
