//! Computing with groups, against listing every element, Burnside's lemma and searches of graphs.

mod classes;
mod sources;
mod stabilizers;

use crate::support::chain::compose;
use crate::support::graph::TestGraph;
use crate::support::random_graphs;
use crate::support::rng::Rng;
use graphiso::{Graph, Group, Solver};
use std::collections::BTreeSet;

type Permutation = Vec<usize>;

fn group_of(solver: &mut Solver, graph: &TestGraph) -> Group {
    let edges: Vec<_> = graph.edges.iter().map(|&(u, v, _)| [u as u32, v as u32]).collect();
    let view = Graph::from_edges(graph.n(), &edges).vertex_colors(&graph.colors);
    solver.automorphisms(&view).unwrap()
}

fn generated(solver: &mut Solver, n: usize, generators: &[Permutation]) -> Group {
    let images: Vec<u32> = generators.iter().flatten().map(|&image| image as u32).collect();
    solver.generate(n, 0, &images).unwrap()
}

fn generators_of(group: &Group) -> Vec<Permutation> {
    let in_full = |index| {
        let mut image: Permutation = (0..group.vertex_count()).collect();
        group.moves(index).for_each(|(from, to)| image[from as usize] = to as usize);
        image
    };
    (0..group.generator_count()).map(in_full).collect()
}

/// Every product of the generators, unless there are more than `most`.
fn closure(n: usize, generators: &[Permutation], most: usize) -> Option<BTreeSet<Permutation>> {
    let mut waiting = vec![(0..n).collect::<Permutation>()];
    let mut all = BTreeSet::from_iter(waiting.clone());
    while let Some(element) = waiting.pop().filter(|_| all.len() <= most) {
        let products = generators.iter().map(|generator| compose(&element, generator));
        waiting.extend(products.filter(|product| all.insert(product.clone())));
    }
    (all.len() <= most).then_some(all)
}

/// A few permutations that keep some blocks and some orbits, so that their group is seldom symmetric.
fn random_generators(rng: &mut Rng) -> (usize, Vec<Permutation>) {
    let shapes: Vec<_> =
        (0..rng.between(1, 3)).map(|_| (rng.between(1, 4), rng.between(1, 4))).collect();
    let generator = |rng: &mut Rng| {
        let mut image = Vec::new();
        for &(blocks, size) in &shapes {
            let (first, outer, shared) =
                (image.len(), rng.permutation(blocks), rng.permutation(size));
            for block in outer {
                let inner = if rng.one_in(6) { rng.permutation(size) } else { shared.clone() };
                image.extend(inner.iter().map(|at| first + block * size + at));
            }
        }
        image
    };
    let generators: Vec<Permutation> = (0..rng.between(1, 3)).map(|_| generator(rng)).collect();
    (generators[0].len(), generators)
}

/// A group of nested factors from a graph, or one of no graph, with all its elements.
fn small_group(solver: &mut Solver, rng: &mut Rng) -> (Group, BTreeSet<Permutation>) {
    loop {
        let group = if rng.one_in(2) {
            let (n, generators) = random_generators(rng);
            generated(solver, n, &generators)
        } else {
            let [outer, inner] = [6, 4].map(|most| random_graphs::shape(rng.between(1, most), rng));
            let graph = match rng.below(3) {
                0 => outer.with_pendants(&inner),
                1 => outer.blown_up(&inner),
                _ => TestGraph::union(&[&outer, &inner, &outer]),
            };
            // With that option a small graph goes through the reductions too.
            solver.options.partial_groups = !rng.one_in(4);
            group_of(solver, &graph.shuffled(rng))
        };
        if let Some(elements) = closure(group.vertex_count(), &generators_of(&group), 3000) {
            return (group, elements);
        }
    }
}

fn random_pattern(n: usize, most: usize, rng: &mut Rng) -> (Vec<u32>, Vec<i32>) {
    let (count, palette) = (rng.below(n.min(most) + 1), rng.pick(&[1, 1, 2, 100]));
    let vertices = rng.permutation(n)[..count].iter().map(|&vertex| vertex as u32).collect();
    (vertices, (0..count).map(|_| rng.below(palette) as i32 - 1).collect())
}

fn as_set(vertices: &[u32], colors: &[i32]) -> BTreeSet<(u32, i32)> {
    vertices.iter().copied().zip(colors.iter().copied()).collect()
}

fn moved(vertices: &[u32], element: &[usize]) -> Vec<u32> {
    vertices.iter().map(|&vertex| element[vertex as usize] as u32).collect()
}
