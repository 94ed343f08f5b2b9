//! Edge orbits in every layout, against all automorphisms.

use crate::support::graph::{Edge, TestGraph};
use crate::support::oracle;
use crate::support::probe::{OnFailure, Probe, show};
use crate::support::random_graphs::{self, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, LUKS, SEARCH};
use std::collections::HashSet;

#[test]
fn edge_orbits_are_those_of_brute_force() {
    let (mut probes, mut rng) = ([AUTO, SEARCH, LUKS].map(Probe::new), Rng::new(1));
    for _ in 0..500 {
        let graph = match rng.below(3) {
            0 => random_graphs::symmetric_ternary(8, &mut rng),
            1 => random_graphs::composite(6, &mut rng),
            _ => with_stereo(&random_graphs::composite(6, &mut rng), &mut rng),
        };
        let all = oracle::isomorphisms(&graph, &graph);
        let orbit = |(u, v, color): Edge| {
            let ends = all.iter().map(|images| (images[u], images[v]));
            (
                ends.map(|(u, v)| if graph.directed { (u, v) } else { (u.min(v), u.max(v)) }).min(),
                color,
            )
        };
        for probe in probes.iter_mut().filter(|probe| probe.setup.accepts(&graph)) {
            let spelling = probe.spell(&graph);
            let _note = OnFailure(|| format!("{}\n  as {spelling:?}", show(&graph)));
            let names: Vec<_> = spelling.places().into_iter().map(|edge| edge.map(orbit)).collect();
            let least = |name: &Option<_>| match name {
                Some(_) => {
                    names.iter().position(|other| other == name).unwrap() as u32 + spelling.base
                }
                None => spelling.base.wrapping_sub(1),
            };
            let wanted: Vec<_> = names.iter().map(least).collect();
            assert_eq!(probe.solver.edge_orbits(&spelling.view()).unwrap(), wanted);
        }
    }
}

/// A cap on generators is for groups that are returned, and must not split an orbit.
#[test]
fn known_graphs_have_their_edge_orbits_under_a_generator_cap() {
    let mut probe = Probe::new(AUTO);
    probe.solver.options.generator_limit = Some(1);
    for (graph, count) in [
        (TestGraph::petersen(10, 2), 1),
        (TestGraph::petersen(300, 1), 2),
        (TestGraph::path(1001), 500),
        (TestGraph::complete(30), 1),
    ] {
        let spelling = probe.spell(&graph);
        let orbits = probe.solver.edge_orbits(&spelling.view()).unwrap();
        let used = orbits.iter().zip(spelling.places()).filter(|pair| pair.1.is_some());
        assert_eq!(used.map(|pair| pair.0).collect::<HashSet<_>>().len(), count);
    }
}
