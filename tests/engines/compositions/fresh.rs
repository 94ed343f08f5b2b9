//! What must hold of every composition. GRAPHISO_SEED chooses others.

use super::within;
use crate::dreadnaut::ask_traces;
use crate::support::chain::decimal_log10;
use crate::support::compose::plain::vertex_colored;
use crate::support::compose::sparse::switched;
use crate::support::compose::{Composition, Menu};
use crate::support::corpus;
use crate::support::graph::TestGraph;
use crate::support::probe::{OnFailure, Probe};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, IMPATIENT, Setup};
use std::ops::RangeInclusive;

/// A graph that needs more is passed over, so that an unlucky seed cannot hold up the tests.
const MOST_WORK: u64 = 20_000_000;
const SIZES: [(RangeInclusive<usize>, usize); 2] = [(20..=200, 160), (200..=1500, 40)];

/// `check` says whether it could afford the graph, which it must for `percent` of them.
fn for_each_composition(
    stream: u64,
    percent: usize,
    mut check: impl FnMut(&TestGraph, &mut Rng) -> bool,
) {
    let (mut rng, mut passed_over, mut total) = (Rng::new(stream), Vec::new(), 0);
    for (sizes, count) in SIZES {
        for _ in 0..count {
            let seed = rng.word() >> 24;
            let Composition { recipe, graph } = Menu::FULL.compose(seed, sizes.clone());
            let note = OnFailure(|| format!("composition {seed} of {sizes:?}: {recipe}"));
            if !check(&graph.shuffled(&mut rng), &mut rng) {
                passed_over.push(note.0());
            }
        }
        total += count;
    }
    assert!(100 * passed_over.len() <= (100 - percent) * total, "too slow: {passed_over:#?}");
}

fn affords_form(probe: &mut Probe, graph: &TestGraph) -> bool {
    let form = probe.setup.form;
    within(MOST_WORK, probe, graph, |solver, view| solver.canonical(view, form).map(drop)).is_some()
}

fn check_one_form(stream: u64, setup: Setup, percent: usize) {
    let (mut probe, mut elsewhere) = (Probe::new(setup), Probe::new(setup.elsewhere()));
    for_each_composition(stream, percent, |graph, rng| {
        if !affords_form(&mut probe, graph) {
            return false;
        }
        probe.solver.options.seed = rng.word();
        let (form, _) = probe.stable_form(graph);
        assert!(elsewhere.form(&graph.shuffled(rng)) == form, "another seed gives another form");
        true
    });
}

#[test]
fn the_transient_form_depends_on_no_numbering_or_seed() {
    check_one_form(1, AUTO, 95);
}

#[test]
fn form_one_depends_on_no_numbering_or_seed() {
    check_one_form(2, FORM_ONE, 90);
}

#[test]
fn nor_does_a_form_when_every_method_has_to_take_its_turn() {
    for (stream, setup) in (5..).zip(IMPATIENT) {
        check_one_form(stream, setup, 85);
    }
}

#[test]
fn groups_agree_with_traces() {
    let Some(dreadnaut) = corpus::locate("GRAPHISO_PEERS", "bin/dreadnaut") else { return };
    let mut probe = Probe::new(AUTO);
    for_each_composition(3, 90, |graph, _| {
        if within(MOST_WORK, &mut probe, graph, |solver, view| solver.automorphisms(view)).is_none()
        {
            return false;
        }
        let ours = probe.symmetry(graph);
        let Some(answer) = ask_traces(&dreadnaut, &vertex_colored(graph)) else { return false };
        let (found, wanted) = (decimal_log10(&ours.order), answer.log10_order);
        assert!((found - wanted).abs() < 1e-6, "order 10^{found}, not 10^{wanted}");
        assert!(ours.orbits == answer.orbits[..graph.n()], "Traces has other orbits");
        true
    });
}

#[test]
fn tests_agree_with_forms() {
    let mut probe = Probe::new(AUTO);
    for_each_composition(4, 95, |graph, rng| {
        let other = switched(graph, 1, rng).shuffled(rng);
        if !affords_form(&mut probe, graph) || !affords_form(&mut probe, &other) {
            return false;
        }
        let same = probe.form(graph) == probe.form(&other);
        probe.expect_verdict(graph, &graph.shuffled(rng), true);
        [(graph, &other), (&other, graph)].into_iter().all(|(a, b)| {
            let second = probe.spell(b);
            let verdict = within(3 * 2 * MOST_WORK, &mut probe, a, |solver, view| {
                Ok(solver.isomorphism(view, &second.view())?.is_some())
            });
            assert_ne!(verdict, Some(!same), "the test and the forms disagree");
            verdict.is_some()
        })
    });
}
