//! Certificate decoding. The input is a certificate without its check bytes, which no fuzzer
//! could guess.

use crate::arrays::element;
use crate::support::graph::TestGraph;
use crate::support::random_graphs::{composite, with_stereo};
use crate::support::rng::Rng;
use crate::support::spelling::Spelling;
use graphiso::{ErrorKind, Form, Graph, GraphBuf, Solver};
use xxhash_rust::xxh3::xxh3_64;

pub fn seeds() -> Vec<Vec<u8>> {
    let rng = &mut Rng::new(2);
    let seed = |index| {
        let plain = composite(8, rng);
        let graph = if index % 2 == 0 { plain } else { with_stereo(&plain, rng) };
        let bytes = certificate(&mut Solver::new(), &graph, rng);
        bytes[..bytes.len() - 8].to_vec()
    };
    (0..24).map(seed).collect()
}

pub fn run(body: &[u8]) -> bool {
    let solver = &mut Solver::new();
    let sealed = [body, &xxh3_64(body).to_be_bytes()].concat();
    let damaged = [body, &(!xxh3_64(body)).to_be_bytes()].concat();
    assert_eq!(solver.decode(&damaged).unwrap_err().kind(), ErrorKind::Parse);
    match solver.decode(&sealed) {
        Ok((graph, _)) => drop(check_relabelling(solver, &graph.view())),
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::Parse | ErrorKind::Unsupported), "{error}");
            return false;
        }
    }
    true
}

pub fn certificate(solver: &mut Solver, graph: &TestGraph, rng: &mut Rng) -> Vec<u8> {
    solver.certificate(&Spelling::random(graph, rng).view(), Form::One).unwrap().bytes.to_vec()
}

/// Returns the certificate, after checking that a shuffle of what it decodes to has the same.
pub fn check_relabelling(solver: &mut Solver, graph: &Graph) -> Vec<u8> {
    let bytes = solver.certificate(graph, Form::One).unwrap().bytes.to_vec();
    let rng = &mut Rng::new(xxh3_64(&bytes));
    let shuffled = test_graph(&solver.decode(&bytes).unwrap().0).shuffled(rng);
    assert!(certificate(solver, &shuffled, rng) == bytes, "two certificates for {shuffled:?}");
    let found = solver.isomorphism(graph, &Spelling::random(&shuffled, rng).view()).unwrap();
    assert!(found.is_some(), "no mapping to {shuffled:?}");
    bytes
}

pub fn test_graph(graph: &GraphBuf) -> TestGraph {
    let color = |at: usize| graph.edge_colors.get(at).copied().unwrap_or(1);
    let edge = |(at, &[u, v]): (usize, &[u32; 2])| (u as usize, v as usize, color(at));
    let colors = (0..graph.vertex_count).map(|v| graph.vertex_colors.get(v).copied().unwrap_or(0));
    TestGraph {
        directed: graph.directed,
        colors: colors.collect(),
        edges: graph.edges.iter().enumerate().map(edge).collect(),
        stereo: graph.stereo.iter().map(element).collect(),
    }
}
