//! Compositions known by name and size: those that have been cliffs, those full of stereo, and models.

use super::decoration::mark_centers;
use super::designs::{hadamard, projective_plane, random_triples};
use super::lattices::{Crystal, grid};
use super::named::{complete_bipartite, wheel};
use super::operators::{
    cfi, corona, edges_replaced, joined, line_graph, rooted_product, truncated,
};
use super::sparse::{complete_tree, regular, tree_with_ring};
use super::{models, networks, simple};
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;

/// A name that ends in `+random-stereo` or `+stereo` has a centre on each vertex of degree 3 or 4.
pub fn member(name: &str, size: usize, rng: &mut Rng) -> Option<TestGraph> {
    let (family, marks) = name.split_once('+').unwrap_or((name, ""));
    let mut graph = simple(unmarked(family, size, rng).or_else(|| model(family, size, rng))?);
    match marks {
        "" => {}
        "stereo" => mark_centers(&mut graph, false, rng),
        "random-stereo" => mark_centers(&mut graph, true, rng),
        _ => return None,
    }
    Some(graph)
}

pub fn cone(graph: &TestGraph) -> TestGraph {
    joined(graph, &TestGraph::path(1))
}

fn unmarked(family: &str, size: usize, rng: &mut Rng) -> Option<TestGraph> {
    let (petersen, square) = (TestGraph::petersen(5, 2), TestGraph::cycle(4));
    let plane = || projective_plane(size).incidence_graph();
    Some(match family {
        "butterfly" => networks::butterfly(size),
        "praeger-xu" => networks::praeger_xu(size, 4),
        "split-praeger-xu" => networks::split_praeger_xu(size, 6),
        "cfi" => cfi(&regular(size, 3, rng), false),
        "cfi-of-cfi" => cfi(&cfi(&regular(size, 3, rng), false), false),
        "line-of-butterfly" => line_graph(&networks::wrapped_butterfly(size)),
        "nested-rings" => {
            let rings = rooted_product(&TestGraph::complete(size), &petersen, |_| true);
            truncated(&corona(&rings, &TestGraph::complete(4)), true)
        }
        "petersen-edges" => cone(&edges_replaced(&regular(size, 3, rng), &petersen, |_| true)),
        "fat-tree-product" => {
            let wheels = rooted_product(&networks::fat_tree(size, false), &wheel(5), |_| true);
            cone(&wheels).cartesian_product(&square)
        }
        "petersen-modules" => plane().blown_up(&petersen),
        "cone" => cone(&TestGraph::union(&[&TestGraph::cycle(3), &square].repeat(size))),
        "plane" => plane(),
        "plane-with-leaves" => rooted_product(&plane(), &complete_bipartite(1, 3), |_| true),
        "hadamard" => hadamard(size - 1, 0),
        "triple-system" => random_triples(size, rng).incidence_graph(),
        "k3" => complete_bipartite(3, size),
        "k4" => complete_bipartite(4, size),
        "ternary-tree" => complete_tree(3, size),
        "carbosilane" => carbosilane(size),
        "complete" => TestGraph::complete(size),
        "k5" => complete_bipartite(5, size),
        "hypercube" => networks::hypercube(size),
        "quaternary-tree" => complete_tree(4, size),
        "ternary-tree-ring" => tree_with_ring(3, size as u32),
        "quaternary-tree-ring" => tree_with_ring(4, size as u32),
        "random-cubic" => regular(size, 3, rng),
        "torus" => grid(&[size, size], true),
        "diamond-crystal" => Crystal::Diamond.block(size, true),
        "ring-of-cubes" => TestGraph::cycle(size).with_pendants(&networks::hypercube(3)),
        _ => return None,
    })
}

fn model(family: &str, size: usize, rng: &mut Rng) -> Option<TestGraph> {
    Some(match family {
        "pigeonhole" => models::pigeonhole(size),
        "assignment" => models::assignment(size, size + size / 2),
        "bin-packing" => models::bin_packing(3 * size, size, 20, rng),
        "colouring" => models::coloring(&regular(size, 8, rng), 20),
        "golfers" => models::golfers(size, 3, size),
        "ramsey" => models::ramsey(4, 4, size),
        "queens" => models::queens(size),
        _ => return None,
    })
}

/// Silicon atoms linked by three CH2, and capped by methyl groups. Generation 4 has 2,897 atoms.
fn carbosilane(generations: usize) -> TestGraph {
    fn attach(graph: &mut TestGraph, to: usize, element: i32, hydrogens: usize) -> usize {
        let atom = graph.add_vertex(element);
        graph.join(to, atom);
        for _ in 0..hydrogens {
            attach(graph, atom, 1, 0);
        }
        atom
    }
    let mut graph = TestGraph::default();
    let mut free_bonds = vec![graph.add_vertex(14); 4];
    for _ in 0..generations {
        let branch = |silicon| {
            let carbon = (0..3).fold(silicon, |last, _| attach(&mut graph, last, 6, 2));
            [attach(&mut graph, carbon, 14, 0); 3]
        };
        free_bonds = free_bonds.into_iter().flat_map(branch).collect();
    }
    for silicon in free_bonds {
        attach(&mut graph, silicon, 6, 3);
    }
    graph
}
