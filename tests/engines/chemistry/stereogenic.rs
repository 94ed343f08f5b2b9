//! Chirality, and which elements and groups make a difference, straight from the definitions.

use super::{Classes, arrangements, assignments, product, small_stereo_graph};
use crate::stereo::polyol;
use crate::support::corpus;
use crate::support::graph::TestGraph;
use crate::support::probe::{OnFailure, Probe, show};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, SEARCH};
use crate::support::stereo::{Element, HYDROGEN, Kind};
use graphiso::Form;
use std::collections::BTreeSet;

fn absolute(elements: &[Element]) -> Vec<Element> {
    elements.iter().map(|element| Element { group: 0, ..element.clone() }).collect()
}

fn elements_that_matter(classes: &mut Classes, elements: &[Element]) -> Vec<bool> {
    let all = assignments(&absolute(elements));
    let matters = |index: usize| {
        let others = arrangements(&all[0][index]);
        all.iter().any(|given| {
            others.iter().any(|other| {
                let mut changed = given.clone();
                changed[index] = other.clone();
                classes.of(given) != classes.of(&changed)
            })
        })
    };
    (0..elements.len()).map(matters).collect()
}

fn group_matters(classes: &mut Classes, elements: &[Element], group: i32) -> bool {
    let groups: BTreeSet<i32> = elements.iter().map(|element| element.group).collect();
    let mut class = |mirrored: &dyn Fn(i32) -> bool| {
        let hand =
            |e: &Element| if e.group != 0 && mirrored(e.group) { e.mirrored() } else { e.clone() };
        classes.of(&absolute(&elements.iter().map(hand).collect::<Vec<_>>()))
    };
    let hands = product(groups.iter().map(|&other| vec![0, other]));
    hands.iter().any(|turned| {
        class(&|other| turned.contains(&other))
            != class(&|other| turned.contains(&other) != (other == group))
    })
}

fn kept(elements: &[Element], verdicts: &[bool]) -> Vec<Element> {
    elements.iter().zip(verdicts).filter(|pair| *pair.1).map(|pair| pair.0.clone()).collect()
}

/// The graph as the flag should read it.
fn without_redundancy(graph: &TestGraph) -> TestGraph {
    let (mut classes, mut elements) = (Classes::new(graph), graph.stereo.clone());
    while let verdicts = elements_that_matter(&mut classes, &elements)
        && verdicts.contains(&false)
    {
        elements = kept(&elements, &verdicts);
    }
    let settled = |element: &Element| Element {
        group: element.group * i32::from(group_matters(&mut classes, &elements, element.group)),
        ..element.clone()
    };
    TestGraph { stereo: elements.iter().map(settled).collect(), ..graph.clone() }
}

/// The library's verdict on each element, and on its group.
fn verdicts(probe: &mut Probe, graph: &TestGraph) -> (Vec<bool>, Vec<bool>) {
    let spelling = probe.spell(graph);
    let elements = spelling.elements(&graph.stereo);
    let found = probe.solver.stereogenic(&spelling.view().stereo(&elements)).unwrap();
    found.iter().map(|verdict| (verdict.element, verdict.group)).unzip()
}

fn is_chiral(probe: &mut Probe, graph: &TestGraph) -> bool {
    let spelling = probe.spell(graph);
    probe.solver.is_chiral(&spelling.view()).unwrap()
}

/// Requires that `graph` under the flag is `expected` without it, in every kind of call.
fn check_flag(probe: &mut Probe, graph: &TestGraph, expected: &TestGraph) {
    let shuffled = graph.shuffled(&mut probe.rng);
    let (flagged, plain) = (probe.spell(&shuffled), probe.spell(expected));
    let (a, b, solver) = (flagged.view().stereogenic_only(), plain.view(), &mut probe.solver);
    let [found, wanted] = [a, b].map(|view| {
        let bytes = solver.certificate(&view, Form::One).unwrap().bytes.to_vec();
        (bytes, solver.automorphisms(&view).unwrap().order_u128(), solver.is_chiral(&view).unwrap())
    });
    assert_eq!(found, wanted, "expected {}", show(expected));
    assert!(solver.isomorphism(&a, &b).unwrap().is_some());
    assert!(solver.isomorphism(&b, &a).unwrap().is_some());
}

#[test]
fn random_graphs_follow_the_definitions() {
    let (mut probes, mut rng) = ([AUTO, SEARCH.elsewhere()].map(Probe::new), Rng::new(1));
    let mut seen = BTreeSet::new();
    for round in 0..1000 {
        let (graph, probe) = (small_stereo_graph(&mut rng), &mut probes[round % 2]);
        let _note = OnFailure(|| show(&graph));
        let mut classes = Classes::new(&graph);
        let chiral = classes.of(&graph.stereo) != classes.of(&graph.mirrored().stereo);
        assert_eq!(is_chiral(probe, &graph), chiral);
        let elements = elements_that_matter(&mut classes, &graph.stereo);
        let rest = kept(&graph.stereo, &elements);
        let groups: Vec<_> =
            graph.stereo.iter().map(|e| group_matters(&mut classes, &rest, e.group)).collect();
        seen.insert((chiral, elements[0], groups[0]));
        assert_eq!(verdicts(probe, &graph), (elements, groups));
        check_flag(probe, &graph, &without_redundancy(&graph));
    }
    assert!(seen.len() >= 7, "the graphs are too alike: {seen:?}");
}

#[test]
fn the_corpus_families_follow_the_definitions() {
    let Some(molecules) = corpus::molecules("molecules/stereo-graphs.txt") else { return };
    let mut probe = Probe::new(AUTO);
    for family in molecules.chunk_by(|a, b| a.name == b.name) {
        let _note = OnFailure(|| family[0].name.clone());
        for isomer in family {
            assert_eq!(is_chiral(&mut probe, &isomer.graph), isomer.class != isomer.mirror_class);
        }
        let graph = &probe.rng.pick(&family.iter().collect::<Vec<_>>()).graph;
        let elements = elements_that_matter(&mut Classes::new(graph), &graph.stereo);
        assert_eq!(verdicts(&mut probe, graph).0, elements);
        check_flag(&mut probe, graph, &without_redundancy(graph));
    }
}

/// In the cis,trans isomer, flipping either of the two cis centres gives the same molecule again.
#[test]
fn every_centre_of_trimethylcyclohexane_is_stereogenic() {
    let trimethyl = |sides: usize| {
        let mut graph = polyol(6, true, |v| sides >> (v / 2) & 1 == 1);
        graph.stereo.retain(|element| element.atoms[0] % 2 == 0);
        graph.edges.retain(|&(u, v, _)| v < 6 || u % 2 == 0);
        graph
    };
    let (mut probe, cis_trans) = (Probe::new(FORM_ONE), trimethyl(0b001));
    probe.expect_verdict(&cis_trans, &trimethyl(0b011), true);
    probe.expect_verdict(&cis_trans, &trimethyl(0b000), false);
    assert_eq!(verdicts(&mut probe, &cis_trans).0, [true; 3]);
    check_flag(&mut probe, &cis_trans, &cis_trans);
}

#[test]
fn a_group_over_a_meso_form_is_redundant() {
    let mut probe = Probe::new(AUTO);
    for (sides, chiral) in [(0b00, false), (0b01, true)] {
        let diol = polyol(4, false, |v| sides >> (v - 1) & 1 == 1);
        let mut racemic = diol.clone();
        racemic.stereo.iter_mut().for_each(|element| element.group = 3);
        assert_eq!(
            (is_chiral(&mut probe, &diol), is_chiral(&mut probe, &racemic)),
            (chiral, false)
        );
        assert_eq!(verdicts(&mut probe, &racemic), (vec![true; 2], vec![chiral; 2]));
        check_flag(&mut probe, &racemic, if chiral { &racemic } else { &diol });
    }
}

/// 2,4-Dimethylpentan-3-ol, marked at the carbinol and at one of the two isopropyl groups.
#[test]
fn the_flag_drops_a_centre_that_only_a_false_mark_supports() {
    let mut bare = TestGraph::new(8, [(0, 1), (0, 2), (0, 3), (1, 4), (1, 5), (2, 6), (2, 7)]);
    bare.colors[3] = 8;
    let mark = |atoms: [i32; 5]| Element { kind: Kind::Th, group: 0, atoms: atoms.to_vec() };
    let stereo = vec![mark([0, 1, 2, 3, HYDROGEN]), mark([1, 0, 4, 5, HYDROGEN])];
    let (marked, mut probe) = (TestGraph { stereo, ..bare.clone() }, Probe::new(AUTO));
    assert_eq!(verdicts(&mut probe, &marked).0, [true, false]);
    check_flag(&mut probe, &marked, &bare);
}

/// The middle centre of the chain and all those of the ring have ligands of one constitution.
#[test]
fn large_molecules_are_judged_without_listing_their_assignments() {
    let mut probe = Probe::new(AUTO);
    probe.solver.options.work_limit = Some(100_000_000);
    for graph in [polyol(2001, false, |_| false), polyol(300, true, |v| v % 2 == 0)] {
        assert!(!verdicts(&mut probe, &graph).0.contains(&false));
    }
}
