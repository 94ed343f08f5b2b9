//! Certificates and keys are equal exactly for isomorphic graphs, and decode to the canonical graph.

use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::{OnFailure, Probe, show};
use crate::support::random_graphs::{composite, near_miss, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, LUKS};
use crate::support::stereo::{Element, KINDS};
use graphiso::{GraphBuf, Stereo};

fn from_decoded(decoded: &GraphBuf) -> TestGraph {
    let edge = |(index, &[u, v]): (usize, &[u32; 2])| {
        (u as usize, v as usize, decoded.edge_colors.get(index).copied().unwrap_or(1))
    };
    let element = |stereo: &Stereo| {
        let kind = KINDS[stereo.kind as usize - 1];
        let atoms = stereo.centers[..kind.center_count()].iter().chain(&stereo.ligands);
        Element {
            kind,
            group: stereo.group,
            atoms: atoms.copied().take(kind.atom_count()).collect(),
        }
    };
    TestGraph {
        directed: decoded.directed,
        colors: (0..decoded.vertex_count)
            .map(|v| decoded.vertex_colors.get(v).copied().unwrap_or(0))
            .collect(),
        edges: decoded.edges.iter().enumerate().map(edge).collect(),
        stereo: decoded.stereo.iter().map(element).collect(),
    }
}

fn certificate(probe: &mut Probe, graph: &TestGraph) -> (Vec<u8>, [u8; 16]) {
    let (spelling, form) = (probe.spell(graph), probe.setup.form);
    let certificate = probe.solver.certificate(&spelling.view(), form).unwrap();
    let (bytes, key) = (certificate.bytes.to_vec(), certificate.key());
    let canonical = graph.relabelled(&spelling.read(certificate.rank)).normal();
    assert_eq!(canonical, probe.form(graph), "the certificate's ranks give another form");
    let (decoded, decoded_form) = probe.solver.decode(&bytes).unwrap();
    assert_eq!((from_decoded(&decoded).normal(), decoded_form), (canonical, form));
    (bytes, key)
}

#[test]
fn certificates_and_keys_follow_brute_force() {
    let (mut probes, mut rng) = ([AUTO, FORM_ONE, LUKS].map(Probe::new), Rng::new(1));
    for case in 0..1500 {
        let plain = composite(7, &mut rng);
        let a = if case % 2 == 0 { with_stereo(&plain, &mut rng) } else { plain };
        let b = if rng.one_in(3) { a.clone() } else { near_miss(&a, &mut rng) }.shuffled(&mut rng);
        let isomorphic = !oracle::isomorphisms(&a, &b).is_empty();
        for probe in
            probes.iter_mut().filter(|probe| probe.setup.accepts(&a) && probe.setup.accepts(&b))
        {
            let setup = probe.setup;
            let _note = OnFailure(|| format!("{setup:?}\n  of {}\n  and {}", show(&a), show(&b)));
            let (first, second) = (certificate(probe, &a), certificate(probe, &b));
            assert_eq!([first.0 == second.0, first.1 == second.1], [isomorphic; 2]);
        }
    }
}

#[test]
fn in_form_one_a_counter_ion_does_not_renumber_its_parent() {
    let (mut probe, mut rng) = (Probe::new(FORM_ONE), Rng::new(2));
    for _ in 0..1000 {
        let (mut parent, mut ion) = (composite(20, &mut rng), composite(8, &mut rng));
        if !parent.is_connected() {
            continue;
        }
        if rng.one_in(3) {
            parent = with_stereo(&parent, &mut rng);
        }
        ion.directed = parent.directed;
        let (rank, _) = probe.labelling(&TestGraph::union(&[&parent, &ion]), false);
        let within = &rank[..parent.n()];
        let order: Vec<_> =
            within.iter().map(|own| within.iter().filter(|&rank| rank < own).count()).collect();
        let same = parent.relabelled(&order).normal() == probe.form(&parent);
        assert!(same, "{}\n  beside {}", show(&parent), show(&ion));
    }
}
