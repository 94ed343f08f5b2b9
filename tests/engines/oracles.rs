//! The tests' own tools against known answers and each other. The library takes no part.

use crate::support::chain::{Chain, decimal_product};
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;
use crate::support::sha256::sha256;
use crate::support::stereo::{self, Element, KINDS};
use crate::support::{corpus, oracle, random_graphs};

#[test]
fn brute_force_knows_the_petersen_graph() {
    let petersen = TestGraph::petersen(5, 2);
    assert_eq!(oracle::isomorphisms(&petersen, &corpus::parse_graph("IheA@GUAo")).len(), 120);
    assert!(oracle::isomorphisms(&petersen, &TestGraph::petersen(5, 1)).is_empty());
}

#[test]
fn schreier_sims_counts_what_brute_force_lists() {
    let mut rng = Rng::new(1);
    for _ in 0..200 {
        let graph = random_graphs::shape(rng.below(8), &mut rng);
        let mut all = oracle::isomorphisms(&graph, &graph);
        rng.shuffle(&mut all);
        assert_eq!(Chain::new(graph.n(), &[], &all).factors().iter().product::<usize>(), all.len());
    }
    let (turn, swap) = ((1..25).chain([0]).collect(), [1, 0].into_iter().chain(2..25).collect());
    let factors = Chain::new(25, &[], &[turn, swap]).factors();
    assert_eq!(decimal_product(factors), "15511210043330985984000000");
}

#[test]
fn the_stereo_models_have_the_documented_orderings_and_mirror_images() {
    assert_eq!(KINDS.map(|kind| kind.rotations().len()), [12, 4, 4, 8, 6, 24]);
    for (kind, (a, b)) in KINDS.into_iter().zip([(1, 2), (0, 0), (2, 3), (0, 0), (1, 5), (1, 6)]) {
        let given = Element { kind, group: 0, atoms: (0..kind.atom_count() as i32).collect() };
        let mut swapped = given.clone();
        swapped.atoms.swap(a, b);
        assert_eq!(stereo::normal(&[given.mirrored()]), stereo::normal(&[swapped]));
        assert_eq!(stereo::normal(&[given.mirrored()]) == stereo::normal(&[given]), a == b);
    }
}

#[test]
fn brute_force_reproduces_the_stereo_corpus() {
    let Some(molecules) = corpus::molecules("molecules/stereo-graphs.txt") else { return };
    for molecule in molecules.iter().filter(|molecule| molecule.graph.n() <= 14) {
        let order = oracle::isomorphisms(&molecule.graph, &molecule.graph).len();
        assert_eq!(order.to_string(), molecule.order, "{}", molecule.name);
        let chiral = oracle::isomorphisms(&molecule.graph, &molecule.graph.mirrored()).is_empty();
        assert_eq!(chiral, molecule.class != molecule.mirror_class, "{}", molecule.name);
    }
}

#[test]
fn sha256_matches_the_standard() {
    assert_eq!(sha256(b"abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}
