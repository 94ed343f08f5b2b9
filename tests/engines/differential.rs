//! Orders, orbits and verdicts against nauty, through its program dreadnaut.

use crate::dreadnaut::ask_nauty;
use crate::support::chain::decimal_log10;
use crate::support::corpus;
use crate::support::graph::TestGraph;
use crate::support::probe::{Panel, show};
use crate::support::random_graphs::{composite, near_miss, symmetric_ternary};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, LUKS, SEARCH, Setup};

fn check(seed: u64, cases: usize, make: impl Fn(&mut Rng) -> TestGraph) {
    let Some(dreadnaut) = corpus::locate("GRAPHISO_PEERS", "bin/dreadnaut") else { return };
    let mut rng = Rng::new(seed);
    let mut graphs = Vec::new();
    for _ in 0..cases {
        let graph = make(&mut rng);
        graphs.extend([graph.shuffled(&mut rng), near_miss(&graph, &mut rng).shuffled(&mut rng)]);
    }
    let answers = ask_nauty(&dreadnaut, &graphs);
    let mut panel = Panel::new(&[AUTO, Setup { reductions: false, ..SEARCH }, LUKS, FORM_ONE]);
    for (pair, answers) in graphs.chunks(2).zip(answers.chunks(2)) {
        for (graph, answer) in pair.iter().zip(answers) {
            let ours = panel.examine(graph);
            let (found, wanted) = (decimal_log10(&ours.order), answer.log10_order);
            assert!(
                (found - wanted).abs() < 1e-6,
                "order 10^{found}, not 10^{wanted}: {}",
                show(graph)
            );
            assert_eq!(ours.orbits, answer.orbits, "{}", show(graph));
        }
        panel.compare(&pair[0], &pair[1], answers[0].form == answers[1].form);
    }
}

#[test]
fn small_composites() {
    check(1, 1000, |rng| composite(24, rng));
}

#[test]
fn larger_composites() {
    check(2, 120, |rng| composite(90, rng));
}

#[test]
fn ternary_graphs() {
    check(3, 300, |rng| symmetric_ternary(120, rng));
}
