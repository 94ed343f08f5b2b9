//! Interconnection networks, and their relatives with very large stabilisers.

use super::{from_rule, simple};
use crate::support::graph::TestGraph;

pub fn hypercube(dimension: usize) -> TestGraph {
    from_rule(1 << dimension, |v| (0..dimension).map(move |bit| v ^ 1 << bit))
}

/// Columns of `2^dimension` vertices. Stage `i` goes straight on and across `bits[i]`.
fn staged(dimension: usize, bits: &[usize], columns: usize) -> TestGraph {
    let rows = 1 << dimension;
    from_rule(columns * rows, |v| {
        let (next, row) = ((v / rows + 1) % columns * rows, v % rows);
        bits.get(v / rows).into_iter().flat_map(move |bit| [next + row, next + (row ^ 1 << bit)])
    })
}

pub fn butterfly(dimension: usize) -> TestGraph {
    staged(dimension, &Vec::from_iter(0..dimension), dimension + 1)
}

pub fn wrapped_butterfly(dimension: usize) -> TestGraph {
    staged(dimension, &Vec::from_iter(0..dimension), dimension)
}

pub fn benes(dimension: usize) -> TestGraph {
    let bits: Vec<_> = (0..dimension).chain((0..dimension).rev()).collect();
    staged(dimension, &bits, 2 * dimension + 1)
}

pub fn cube_connected_cycles(dimension: usize) -> TestGraph {
    from_rule(dimension << dimension, |v| {
        let (corner, place) = (v / dimension, v % dimension);
        [corner * dimension + (place + 1) % dimension, (corner ^ 1 << place) * dimension + place]
    })
}

pub fn de_bruijn(letters: usize, length: usize) -> TestGraph {
    let n = letters.pow(length as u32);
    from_rule(n, |v| (0..letters).map(move |letter| (v * letters + letter) % n))
}

/// In the numbering of Imase and Itoh.
pub fn kautz(degree: usize, length: usize) -> TestGraph {
    let n = (degree + 1) * degree.pow(length as u32 - 1);
    from_rule(n, |v| (0..degree).map(move |letter| n - 1 - (v * degree + letter) % n))
}

pub fn shuffle_exchange(dimension: usize) -> TestGraph {
    let n = 1 << dimension;
    from_rule(n, |v| [v ^ 1, 2 * v % n + 2 * v / n])
}

/// The three tiers of switches with `2 * half` ports, and the hosts if they are wanted.
pub fn fat_tree(half: usize, hosts: bool) -> TestGraph {
    let mut graph = TestGraph::new(half * half, []);
    for _pod in 0..2 * half {
        let first = graph.append(&super::named::complete_bipartite(half, half));
        for (switch, port) in (0..half * half).map(|at| (at / half, at % half)) {
            graph.join(first + switch, switch * half + port);
            if hosts {
                let host = graph.add_vertex(0);
                graph.join(first + half + switch, host);
            }
        }
    }
    graph
}

/// Cliques of `routers`, each with `links` to other cliques, so that any two cliques share one link.
pub fn dragonfly(routers: usize, links: usize) -> TestGraph {
    let groups = routers * links + 1;
    let mut graph = TestGraph::union(&vec![&TestGraph::complete(routers); groups]);
    for (group, port) in (0..groups).flat_map(|group| (0..groups - 1).map(move |p| (group, p))) {
        let (other, back) = ((group + port + 1) % groups, groups - 2 - port);
        graph.join(group * routers + port / links, other * routers + back / links);
    }
    simple(graph)
}

/// A ring of `length` columns of words of `bits` bits, which shift by one from column to column.
pub fn praeger_xu(length: usize, bits: usize) -> TestGraph {
    let words = 1 << bits;
    from_rule(length * words, |v| {
        [0, 1].map(|bit| (v / words + 1) % length * words + (2 * v + bit) % words)
    })
}

/// Each vertex of a Praeger-Xu graph becomes an edge, between its way in and its way out.
pub fn split_praeger_xu(length: usize, bits: usize) -> TestGraph {
    let words = 1 << bits;
    from_rule(2 * length * words, |end| {
        let next = |bit| 2 * ((end / 2 / words + 1) % length * words + (end - 1 + bit) % words);
        if end % 2 == 0 { [end + 1; 2] } else { [0, 1].map(next) }
    })
}

pub fn flower_snark(petals: usize) -> TestGraph {
    let mut graph = TestGraph::union(&[&TestGraph::cycle(petals), &TestGraph::cycle(2 * petals)]);
    for petal in 0..petals {
        let hub = graph.add_vertex(0);
        (0..3).for_each(|arm| graph.join(hub, arm * petals + petal));
    }
    graph
}
