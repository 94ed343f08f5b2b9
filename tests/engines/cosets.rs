//! All isomorphisms as a coset, the calls that fix an edge, and pinned mappings.

use crate::full_panel;
use crate::support::families;
use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::{OnFailure, Probe, Symmetry, checked_generators, show};
use crate::support::random_graphs::{self, Style, near_miss};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, LUKS};

/// A pair of small graphs with at least one edge that is no loop, and all their isomorphisms.
fn random_pair(rng: &mut Rng) -> (TestGraph, TestGraph, Vec<Vec<usize>>) {
    loop {
        let mut a = match rng.below(3) {
            0 => random_graphs::symmetric_ternary(10, rng),
            1 => random_graphs::composite(7, rng),
            _ => {
                Style::random(rng).dress(&random_graphs::ternary_shape(rng.between(2, 8), rng), rng)
            }
        };
        if rng.one_in(6) {
            a = random_graphs::with_stereo(&a, rng);
        }
        let b = if rng.one_in(4) { near_miss(&a, rng) } else { a.clone() }.shuffled(rng);
        if [&a, &b].iter().all(|graph| graph.neighbors().iter().all(|row| !row.is_empty())) {
            let all = oracle::isomorphisms(&a, &b);
            return (a, b, all);
        }
    }
}

/// Calls `check` on random pairs under every setup that takes them.
fn for_random_pairs(seed: u64, check: impl Fn(&mut Probe, &TestGraph, &TestGraph, &[Vec<usize>])) {
    let (mut panel, mut rng) = (full_panel(), Rng::new(seed));
    for _ in 0..300 {
        let (a, b, all) = random_pair(&mut rng);
        for probe in panel.probes_for(&a).filter(|probe| probe.setup.accepts(&b)) {
            let setup = probe.setup;
            let _note = OnFailure(|| format!("{setup:?}\n  of {}\n  and {}", show(&a), show(&b)));
            check(probe, &a, &b, &all);
        }
    }
}

fn random_edge(graph: &TestGraph, rng: &mut Rng) -> [usize; 2] {
    rng.pick(&graph.arcs().map(|(u, v, _)| [u, v]).filter(|[u, v]| u != v).collect::<Vec<_>>())
}

fn takes(images: &[usize], [u, v]: [usize; 2], [x, y]: [usize; 2]) -> bool {
    [[x, y], [y, x]].contains(&[images[u], images[v]])
}

fn stabilizer(graph: &TestGraph, edge: Option<[usize; 2]>) -> Symmetry {
    let mut all = oracle::isomorphisms(graph, graph);
    all.retain(|images| edge.is_none_or(|edge| takes(images, edge, edge)));
    Symmetry { order: all.len().to_string(), orbits: oracle::orbits(graph.n(), &all) }
}

#[test]
fn a_coset_is_one_mapping_and_the_group() {
    for_random_pairs(1, |probe, a, b, all| {
        let (first, second) = (probe.spell(a), probe.spell(b));
        let coset = probe.solver.isomorphisms(&first.view(), &second.view()).unwrap();
        assert_eq!(coset.is_some(), !all.is_empty());
        if let Some((mapping, group)) = coset {
            assert!(all.contains(&second.read(mapping)));
            assert_eq!(probe.check_group(a, &first, &group), stabilizer(a, None));
        }
    });
}

#[test]
fn the_automorphisms_that_fix_an_edge() {
    for_random_pairs(2, |probe, graph, _, _| {
        let (edge, spelling) = (random_edge(graph, &mut probe.rng), probe.spell(graph));
        let group =
            probe.solver.edge_automorphisms(&spelling.view(), spelling.numbers(edge)).unwrap();
        assert_eq!(
            probe.check_group(graph, &spelling, &group),
            stabilizer(graph, Some(edge)),
            "{edge:?}"
        );
    });
}

#[test]
fn the_isomorphisms_that_take_one_edge_to_another() {
    for_random_pairs(3, |probe, a, b, all| {
        let (from, mut to) = (random_edge(a, &mut probe.rng), random_edge(b, &mut probe.rng));
        if !all.is_empty() && probe.rng.one_in(2) {
            let images = probe.rng.pick(all);
            to = from.map(|vertex| images[vertex]);
        }
        let _note = OnFailure(|| format!("{from:?} to {to:?}"));
        let (first, second) = (probe.spell(a), probe.spell(b));
        let (edge, image) = (first.numbers(from), second.numbers(to));
        let coset =
            probe.solver.edge_isomorphisms(&first.view(), edge, &second.view(), image).unwrap();
        assert_eq!(coset.is_some(), all.iter().any(|images| takes(images, from, to)));
        if let Some((mapping, group)) = coset {
            let mapping = second.read(mapping);
            assert!(all.contains(&mapping) && takes(&mapping, from, to));
            assert_eq!(probe.check_group(a, &first, &group), stabilizer(a, Some(from)));
        }
    });
}

#[test]
fn pinned_mappings() {
    for_random_pairs(4, |probe, a, b, all| {
        let rng = &mut probe.rng;
        let guide =
            if all.is_empty() || rng.one_in(3) { rng.permutation(a.n()) } else { rng.pick(all) };
        let pinned: Vec<usize> = rng.permutation(a.n()).into_iter().take(rng.below(4)).collect();
        let keeps_pins = |images: &Vec<usize>| pinned.iter().all(|&v| images[v] == guide[v]);
        let (first, second) = (probe.spell(a), probe.spell(b));
        let pin = |&v: &usize| [v as u32 + first.base, guide[v] as u32 + second.base];
        let pins: Vec<_> = pinned.iter().map(pin).collect();
        let mapping =
            probe.solver.pinned_isomorphism(&first.view(), &second.view(), &pins).unwrap();
        let mapping = mapping.map(|images| second.read(images));
        assert_eq!(mapping.is_some(), all.iter().any(keeps_pins), "pins {pins:?}");
        assert!(mapping.is_none_or(|images| all.contains(&images) && keeps_pins(&images)));
    });
}

/// The orbit of an edge times its stabiliser is the group, on a graph beyond brute force.
#[test]
fn an_edge_of_a_cfi_graph_has_the_expected_stabiliser() {
    let mut rng = Rng::new(5);
    let case = families::cfi(40, &mut rng);
    let (graph, order) = (&case.graphs[0], case.factors.iter().product::<usize>());
    for mut probe in [AUTO, LUKS].map(Probe::new) {
        let spelling = probe.spell(graph);
        let whole = probe.solver.automorphisms(&spelling.view()).unwrap();
        let generators = checked_generators(graph, &spelling, &whole);
        for _ in 0..5 {
            let edge = random_edge(graph, &mut rng);
            let (mut orbit, mut next) = (vec![edge], 0);
            while let Some(&known) = orbit.get(next) {
                for moves in &generators {
                    let image = known.map(|vertex| *moves.get(&vertex).unwrap_or(&vertex));
                    orbit.extend((!orbit.contains(&image)).then_some(image));
                }
                next += 1;
            }
            let group =
                probe.solver.edge_automorphisms(&spelling.view(), spelling.numbers(edge)).unwrap();
            assert_eq!(
                probe.check_group(graph, &spelling, &group).order,
                (order / orbit.len()).to_string()
            );
        }
    }
}
