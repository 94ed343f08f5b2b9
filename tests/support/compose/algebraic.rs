//! Cayley graphs, and graphs of association schemes.

use super::field::Field;
use super::{from_relation, from_rule, subsets};
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;
use std::collections::BTreeMap;

pub fn circulant(n: usize, jumps: &[usize]) -> TestGraph {
    from_rule(n, |v| jumps.iter().map(move |jump| (v + jump) % n))
}

/// The Cayley graph of the group that `count` random permutations of `degree` points generate.
pub fn permutation_cayley(degree: usize, count: usize, rng: &mut Rng) -> TestGraph {
    let generators: Vec<_> = (0..count).map(|_| rng.permutation(degree)).collect();
    let mut elements = vec![Vec::from_iter(0..degree)];
    let (mut places, mut pairs) = (BTreeMap::from([(elements[0].clone(), 0)]), Vec::new());
    let mut at = 0;
    while at < elements.len() {
        for generator in &generators {
            let product: Vec<_> = elements[at].iter().map(|&point| generator[point]).collect();
            let place = *places.entry(product.clone()).or_insert(elements.len());
            if place == elements.len() {
                elements.push(product);
            }
            pairs.push((at, place));
        }
        at += 1;
    }
    super::simple(TestGraph::new(elements.len(), pairs))
}

/// A Cayley graph of the dihedral group, by reflections. It is bipartite.
pub fn dihedral_cayley(half: usize, reflections: &[usize]) -> TestGraph {
    let around = |v| reflections.iter().map(move |shift| (v, half + (v + shift) % half));
    super::simple(TestGraph::new(2 * half, (0..half).flat_map(around)))
}

/// A Cayley graph of the elementary abelian group of order `2^dimension`.
pub fn cubelike(dimension: usize, extra: usize, rng: &mut Rng) -> TestGraph {
    let mut words: Vec<usize> = (0..dimension).map(|bit| 1 << bit).collect();
    words.extend((0..extra).map(|_| rng.below(1 << dimension)));
    from_rule(1 << dimension, |v| words.iter().map(move |word| v ^ word))
}

/// The subsets of one size, joined if they have `shared` members in common.
fn intersection_graph(n: usize, size: usize, shared: usize) -> TestGraph {
    let mask = |set: &Vec<usize>| set.iter().map(|member| 1 << member).sum();
    let sets: Vec<u128> = subsets(n, size).iter().map(mask).collect();
    from_relation(sets.len(), |u, v| (sets[u] & sets[v]).count_ones() as usize == shared)
}

pub fn kneser(n: usize, size: usize) -> TestGraph {
    intersection_graph(n, size, 0)
}

pub fn johnson(n: usize, size: usize) -> TestGraph {
    intersection_graph(n, size, size - 1)
}

pub fn hamming(length: usize, letters: usize) -> TestGraph {
    let clique = TestGraph::complete(letters);
    (1..length).fold(clique.clone(), |graph, _| graph.cartesian_product(&clique))
}

pub fn rook(rows: usize, columns: usize) -> TestGraph {
    TestGraph::complete(rows).cartesian_product(&TestGraph::complete(columns))
}

/// The order must be a prime power that is 1 modulo 4.
pub fn paley(order: usize) -> TestGraph {
    let field = &Field::new(order);
    from_rule(order, |v| field.squares().map(move |square| field.add(v, square)))
}

/// The triangular lattice on a torus. With a side of 4 it is the Shrikhande graph.
pub fn shrikhande(side: usize) -> TestGraph {
    let moved = move |v: usize, (x, y)| (v / side + x) % side * side + (v + y) % side;
    from_rule(side * side, |v| [(0, 1), (1, 0), (1, 1)].map(|step| moved(v, step)))
}
