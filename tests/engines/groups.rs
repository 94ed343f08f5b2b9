//! What a group answers: membership, its elements, random elements and generators in full.

use crate::full_panel;
use crate::support::chain::compose;
use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::{OnFailure, Probe, checked_generators, in_full, show};
use crate::support::random_graphs::{composite, symmetric_ternary, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, LUKS, SEARCH};
use std::collections::HashMap;

#[test]
fn the_elements_are_those_of_brute_force() {
    let (mut panel, mut rng) = (full_panel(), Rng::new(1));
    for case in 0..240 {
        let graph = match case % 3 {
            0 => composite(7, &mut rng),
            1 => symmetric_ternary(8, &mut rng),
            _ => with_stereo(&composite(7, &mut rng), &mut rng),
        };
        let all = oracle::isomorphisms(&graph, &graph);
        for probe in panel.probes_for(&graph) {
            let (spelling, setup) = (probe.spell(&graph), probe.setup);
            let _note = OnFailure(|| format!("{setup:?}, {}", show(&graph)));
            let group = probe.solver.automorphisms(&spelling.view()).unwrap();
            let (mut elements, mut listed) = (probe.solver.elements(&group).unwrap(), Vec::new());
            while let Some(element) = elements.next_element() {
                listed.push(spelling.read(element));
                assert!(listed.len() <= all.len(), "too many elements");
            }
            listed.sort();
            assert_eq!(listed, all);
        }
    }
}

#[test]
fn membership_is_being_an_automorphism() {
    let (mut probes, mut rng) = ([AUTO, SEARCH, LUKS].map(Probe::new), Rng::new(2));
    let mut verdicts = [0; 2];
    for case in 0..300 {
        let graph = match case % 3 {
            0 => composite(70, &mut rng),
            1 => symmetric_ternary(70, &mut rng),
            _ => with_stereo(&composite(12, &mut rng), &mut rng),
        };
        let n = graph.n();
        for probe in probes.iter_mut().filter(|probe| probe.setup.accepts(&graph)) {
            let (spelling, setup) = (probe.spell(&graph), probe.setup);
            let _note = OnFailure(|| format!("{setup:?}, {}", show(&graph)));
            let group = probe.solver.automorphisms(&spelling.view()).unwrap();
            let orbits = spelling.read(group.orbits());
            let mut member: Vec<usize> = (0..n).collect();
            for (index, moves) in checked_generators(&graph, &spelling, &group).iter().enumerate() {
                let mut written = vec![u32::MAX; n];
                group.generator(index, &mut written).unwrap();
                assert_eq!(spelling.read(&written), in_full(n, moves));
                member = compose(&member, &in_full(n, moves));
            }
            let random = spelling.read(probe.solver.elements(&group).unwrap().random(rng.word()));
            assert!(graph.maps_onto(&graph, &random), "a random element is no automorphism");
            // A swap within an orbit is the hardest non-member to notice.
            let (mut spoiled, vertex) = (random.clone(), rng.below(n));
            spoiled.swap(vertex, orbits[vertex]);
            for images in [member, random, spoiled, rng.permutation(n)] {
                let numbers: Vec<u32> =
                    images.iter().map(|&image| image as u32 + spelling.base).collect();
                let contained = probe.solver.contains(&group, &numbers).unwrap();
                assert_eq!(contained, graph.maps_onto(&graph, &images), "{images:?}");
                verdicts[usize::from(contained)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn random_elements_are_uniform() {
    const EXPECTED: usize = 100;
    let path = TestGraph::path(3);
    for graph in [TestGraph::petersen(5, 2), TestGraph::union(&[&path; 3]), TestGraph::complete(4)]
    {
        for mut probe in [AUTO, LUKS].map(Probe::new) {
            let (spelling, order) =
                (probe.spell(&graph), oracle::isomorphisms(&graph, &graph).len());
            let group = probe.solver.automorphisms(&spelling.view()).unwrap();
            let (mut elements, mut counts) =
                (probe.solver.elements(&group).unwrap(), HashMap::new());
            for seed in 0..(EXPECTED * order) as u64 {
                *counts.entry(elements.random(seed).to_vec()).or_insert(0) += 1;
            }
            assert_eq!(counts.len(), order);
            // Five standard deviations.
            assert!(
                counts.values().all(|count: &usize| count.abs_diff(EXPECTED) <= 50),
                "{counts:?}"
            );
        }
    }
}
