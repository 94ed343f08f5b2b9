//! Form 1 against its specification, and against the certificates that users may have stored.

mod naive;
mod parts;

use crate::support::graph::TestGraph;
use crate::support::probe::{OnFailure, Probe, show};
use crate::support::random_graphs::{self, Style, composite, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE};
use crate::support::stereo::{Element, KINDS};
use naive::Naive;

/// The naive search visits a leaf for each automorphism.
const MAX_ORDER: usize = 400;

fn certify(probe: &mut Probe, graph: &TestGraph) -> (Vec<u8>, [u8; 16]) {
    let graph = graph.shuffled(&mut probe.rng);
    let spelling = probe.spell(&graph);
    let certificate = probe.solver.certificate(&spelling.view(), probe.setup.form).unwrap();
    (certificate.bytes.to_vec(), certificate.key())
}

fn random_case(rng: &mut Rng) -> TestGraph {
    let shape = match rng.below(8) {
        0 => random_graphs::cubic(2 * rng.between(3, 12), rng),
        1 => random_graphs::with_degrees(&vec![rng.between(4, 6); 2 * rng.between(4, 8)], rng),
        5 => random_graphs::cubic(2 * rng.between(5, 9), rng).complement(),
        2 => random_graphs::cover(&random_graphs::shape(rng.between(3, 10), rng), 2, rng),
        3 => random_graphs::symmetric_ternary(40, rng),
        4 => random_graphs::bounded(rng.between(20, 80), 100, 4, rng),
        _ => return composite(16, rng),
    };
    if rng.one_in(2) { shape } else { Style::random(rng).dress(&shape, rng) }
}

fn random_cases(count: usize) -> impl Iterator<Item = TestGraph> {
    let (mut rng, mut probe) = (Rng::new(1), Probe::new(AUTO));
    let cases = (0..count).map(move |_| match random_case(&mut rng) {
        graph if rng.one_in(4) => with_stereo(&graph, &mut rng),
        graph => graph,
    });
    cases.filter(move |graph| {
        probe.symmetry(graph).order.parse().is_ok_and(|order: usize| order <= MAX_ORDER)
    })
}

#[test]
fn the_library_follows_the_specification() {
    let mut probes = [FORM_ONE, FORM_ONE.elsewhere()].map(Probe::new);
    for graph in random_cases(2500) {
        let _note = OnFailure(|| show(&graph));
        let expected = Naive::default().certificate(&graph);
        for probe in &mut probes {
            assert_eq!(certify(probe, &graph).0, expected);
        }
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn parse_golden(columns: &[&str]) -> TestGraph {
    let tuples = |column: &str| -> Vec<Vec<i32>> {
        let numbers =
            |tuple: &str| tuple.split(',').map(|number| number.parse().unwrap()).collect();
        column.split_whitespace().map(numbers).collect()
    };
    let element = |e: &Vec<i32>| Element {
        kind: KINDS[e[0] as usize - 1],
        group: e[1],
        atoms: e[2..].to_vec(),
    };
    TestGraph {
        directed: columns[0] == "1",
        colors: tuples(columns[1]).concat(),
        edges: tuples(columns[2]).iter().map(|e| (e[0] as usize, e[1] as usize, e[2])).collect(),
        stereo: tuples(columns[3]).iter().map(element).collect(),
    }
}

#[test]
fn golden_certificates_and_keys_never_change() {
    let (mut probe, mut naive) = (Probe::new(FORM_ONE), Naive::default());
    for line in
        include_str!("../../golden/graphs.tsv").lines().filter(|line| !line.starts_with('#'))
    {
        let columns: Vec<_> = line.split('\t').collect();
        let (graph, _note) = (parse_golden(&columns[1..]), OnFailure(|| columns[0].to_owned()));
        assert_eq!(hex(&naive.certificate(&graph)), columns[6]);
        for _ in 0..8 {
            let (bytes, key) = certify(&mut probe, &graph);
            assert_eq!([hex(&key), hex(&bytes)], columns[5..]);
        }
    }
    assert_eq!(naive.branches.len(), 34, "some branch is not reached: {:?}", naive.branches);
}
