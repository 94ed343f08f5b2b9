//! The listing of stereoisomers has each class once.

use super::{Classes, assignments, small_stereo_graph};
use crate::stereo::polyol;
use crate::support::corpus;
use crate::support::graph::TestGraph;
use crate::support::probe::{OnFailure, Probe, show};
use crate::support::rng::Rng;
use crate::support::setup::AUTO;
use crate::support::stereo::{Element, HYDROGEN, Kind};
use graphiso::ErrorKind;

fn listed(probe: &mut Probe, graph: &TestGraph, stereogenic_only: bool) -> Vec<TestGraph> {
    let spelling = probe.spell(graph);
    let elements = spelling.elements(&graph.stereo);
    let view = spelling.view().stereo(&elements);
    let view = if stereogenic_only { view.stereogenic_only() } else { view };
    let (mut isomers, mut found) = (probe.solver.stereoisomers(&view).unwrap(), Vec::new());
    while let Some(next) = probe.solver.next_stereoisomer(&mut isomers).unwrap() {
        found.push(TestGraph {
            stereo: spelling.read_elements(next, &graph.stereo),
            ..graph.clone()
        });
    }
    assert!(probe.solver.next_stereoisomer(&mut isomers).unwrap().is_none());
    assert_eq!(found[0].normal(), graph.normal(), "the first is the graph as given");
    found
}

fn check_against_brute_force(probe: &mut Probe, graph: &TestGraph) -> usize {
    let _note = OnFailure(|| show(graph));
    let mut classes = Classes::new(graph);
    let mut wanted: Vec<_> = assignments(&graph.stereo).iter().map(|all| classes.of(all)).collect();
    let mut found: Vec<_> =
        listed(probe, graph, false).iter().map(|g| classes.of(&g.stereo)).collect();
    wanted.sort_unstable();
    wanted.dedup();
    found.sort_unstable();
    assert_eq!(found, wanted);
    found.len()
}

#[test]
fn random_graphs_have_the_isomers_of_brute_force() {
    let (mut probe, mut rng) = (Probe::new(AUTO), Rng::new(1));
    for _ in 0..500 {
        check_against_brute_force(&mut probe, &small_stereo_graph(&mut rng));
    }
}

#[test]
fn the_corpus_families_have_their_counts() {
    let Some(molecules) = corpus::molecules("molecules/stereo-graphs.txt") else { return };
    let mut probe = Probe::new(AUTO);
    // The other families hold more or less than the rearrangements of one row.
    let is_whole = |name: &str| !name.ends_with("-partial") && !name.ends_with("-cis");
    for family in molecules.chunk_by(|a, b| a.name == b.name).filter(|f| is_whole(&f[0].name)) {
        let classes: std::collections::HashSet<_> = family.iter().map(|row| row.class).collect();
        let count = check_against_brute_force(&mut probe, &family[0].graph);
        assert_eq!(count, classes.len(), "{}", family[0].name);
    }
}

#[test]
fn inositol_lists_nine_and_two_are_chiral() {
    let mut probe = Probe::new(AUTO);
    for stereogenic_only in [false, true] {
        let isomers = listed(&mut probe, &polyol(6, true, |_| false), stereogenic_only);
        let chiral = isomers.iter().filter(|isomer| {
            let spelling = probe.spell(isomer);
            probe.solver.is_chiral(&spelling.view()).unwrap()
        });
        assert_eq!((isomers.len(), chiral.count()), (9, 2));
    }
}

/// Butane-2,3-diol with an isopropyl group at each end, of which one has a false mark.
#[test]
fn a_false_mark_splits_isomers_only_without_the_flag() {
    let mut graph = polyol(4, false, |_| false);
    for end in [0, 3] {
        graph.colors[4 + end] = 6;
        let methyl = graph.add_vertex(6);
        graph.join(end, methyl);
    }
    graph.stereo.push(Element { kind: Kind::Th, group: 0, atoms: vec![0, 1, 4, 8, HYDROGEN] });
    let counts = [false, true].map(|flag| listed(&mut Probe::new(AUTO), &graph, flag).len());
    assert_eq!(counts, [4, 3]);
}

#[test]
fn a_listing_survives_failures_and_is_lazy() {
    let mut probe = Probe::new(AUTO);
    let (small, large) =
        (probe.spell(&polyol(6, true, |_| false)), probe.spell(&polyol(90, false, |_| false)));
    let solver = &mut probe.solver;
    let mut isomers = solver.stereoisomers(&small.view()).unwrap();
    let (mut count, mut failures, mut allowance) = (0, 0, 1);
    loop {
        solver.options.work_limit = Some(allowance);
        solver.options.memory_limit = Some(allowance as usize);
        match solver.next_stereoisomer(&mut isomers) {
            Ok(None) => break,
            Ok(Some(_)) => (count, allowance) = (count + 1, 1),
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::Limit | ErrorKind::Memory), "{error}");
                (failures, allowance) = (failures + 1, allowance * 5 / 4 + 1);
            }
        }
    }
    assert!(count == 9 && failures > 9, "{count} isomers after {failures} failures");
    (solver.options.work_limit, solver.options.memory_limit) = (Some(10_000_000), None);
    let mut isomers = solver.stereoisomers(&large.view()).unwrap();
    assert!((0..50).all(|_| solver.next_stereoisomer(&mut isomers).unwrap().is_some()));
}
