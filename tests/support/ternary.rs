//! Graphs of degree at most 3 that strain one part of the ternary test each. A family gives a graph,
//! the same again, and one that is not isomorphic to it.

use super::compose::networks::cube_connected_cycles;
use super::compose::operators::cfi;
use super::compose::sparse::switched;
use super::graph::TestGraph;
use super::rng::Rng;

pub type Triple = [TestGraph; 3];

fn triple(make: impl Fn(bool) -> TestGraph) -> Triple {
    [false, false, true].map(make)
}

/// A ring with a graph hung on each vertex, by its last.
fn necklace(count: usize, bead: impl Fn(usize) -> TestGraph) -> TestGraph {
    let mut graph = TestGraph::cycle(count);
    for vertex in 0..count {
        graph.append(&bead(vertex));
        graph.join(vertex, graph.n() - 1);
    }
    graph
}

/// One of two graphs that refinement cannot tell apart. Only the last vertex has degree 2.
pub fn flower(twisted: bool) -> TestGraph {
    let subdivided = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (3, 4)];
    let mut graph = cfi(&TestGraph::new(5, subdivided), twisted);
    let stalk = graph.add_vertex(0);
    graph.join(stalk - 2, stalk);
    graph.join(stalk - 1, stalk);
    graph
}

/// A generator for each ring of 8, and one that moves everything. The third has rings of 7 and 9.
pub fn ring_of_rings(count: usize) -> Triple {
    triple(|differs| {
        let size = |at: usize| if differs && at < 2 { 7 + 2 * at } else { 8 };
        necklace(count, |at| TestGraph::cycle(size(at)))
    })
}

/// Two twisted flowers on a ring of at least 6, at one distance or another. No candidate fails
/// before it reaches one, and few are equivalent.
pub fn flowers_on_a_ring(count: usize) -> Triple {
    triple(|differs| necklace(count, |at| flower(at == 0 || at == 2 + usize::from(differs))))
}

/// Components of two kinds that only the general path tells apart, in other numbers in the third.
pub fn loose_flowers(count: usize) -> Triple {
    triple(|differs| {
        let kinds = [false, true].map(flower);
        let kind = |at: usize| &kinds[usize::from(at < count / 2 + usize::from(differs))];
        TestGraph::union(&(0..count).map(kind).collect::<Vec<_>>())
    })
}

/// Every candidate of the third fails only in the last layer, and the layers are narrow.
pub fn cfi_of_prism(sides: usize) -> Triple {
    triple(|twisted| cfi(&TestGraph::petersen(sides, 1), twisted))
}

/// Wide layers, on `10 * dimension << dimension` vertices. One flaw makes the candidates inequivalent,
/// and most of them meet it late.
pub fn cfi_of_cycles(dimension: usize) -> Triple {
    let flawed = switched(&cube_connected_cycles(dimension), 1, &mut Rng::new(1));
    triple(|twisted| cfi(&flawed, twisted))
}
