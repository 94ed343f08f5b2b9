//! Random graphs of every kind, with a bias towards symmetry and towards near misses.

use super::graph::TestGraph;
use super::rng::Rng;
use super::stereo::{Element, HYDROGEN, KINDS, LONE_PAIR};
use std::collections::BTreeSet;

const COLORS: [i32; 7] = [0, 1, 2, -1, 70_000, i32::MIN, i32::MAX];

/// Which features a random graph has.
#[derive(Clone, Debug)]
pub struct Style {
    pub directed: bool,
    pub loops: bool,
    pub parallel: bool,
    pub vertex_colors: Vec<i32>,
    pub edge_colors: Vec<i32>,
}

impl Style {
    pub fn plain() -> Self {
        Self {
            directed: false,
            loops: false,
            parallel: false,
            vertex_colors: vec![0],
            edge_colors: vec![1],
        }
    }

    pub fn random(rng: &mut Rng) -> Self {
        let mut palette = |default: i32| match rng.one_in(3) {
            true => (0..rng.between(1, 3)).map(|_| rng.pick(&COLORS)).collect(),
            false => vec![default],
        };
        let (vertex_colors, edge_colors) = (palette(0), palette(1));
        Self {
            directed: rng.one_in(3),
            loops: rng.one_in(5),
            parallel: rng.one_in(5),
            vertex_colors,
            edge_colors,
        }
    }

    /// Gives a simple undirected graph these features. No vertex gains a neighbour.
    pub fn dress(&self, shape: &TestGraph, rng: &mut Rng) -> TestGraph {
        let colors = (0..shape.n()).map(|_| rng.pick(&self.vertex_colors)).collect();
        let mut graph = TestGraph { directed: self.directed, colors, ..TestGraph::default() };
        let mut pairs: Vec<_> =
            (0..shape.n()).filter(|_| self.loops && rng.one_in(3)).map(|v| (v, v)).collect();
        for &(u, v, _) in &shape.edges {
            let ways = if self.directed { rng.pick(&[0..1, 0..1, 1..2, 0..2]) } else { 0..1 };
            pairs.extend(&[(u, v), (v, u)][ways]);
        }
        for (u, v) in pairs {
            for _ in 0..if self.parallel { rng.pick(&[1, 1, 1, 2, 2, 3]) } else { 1 } {
                graph.edges.push((u, v, rng.pick(&self.edge_colors)));
            }
        }
        graph
    }
}

/// Tries to add `tries` edges, and leaves out those that would repeat or pass the degree.
pub fn bounded(n: usize, tries: usize, most_degree: usize, rng: &mut Rng) -> TestGraph {
    let (mut pairs, mut degrees) = (BTreeSet::new(), vec![0; n]);
    for _ in 0..if n == 0 { 0 } else { tries } {
        let (u, v) = (rng.below(n), rng.below(n));
        if u != v && degrees[u].max(degrees[v]) < most_degree && pairs.insert((u.min(v), u.max(v)))
        {
            degrees[u] += 1;
            degrees[v] += 1;
        }
    }
    TestGraph::new(n, pairs)
}

/// A simple graph with these degrees, by pairing stubs until none clash. The degrees must be small.
pub fn with_degrees(degrees: &[usize], rng: &mut Rng) -> TestGraph {
    let stubs_of = |(vertex, &degree)| std::iter::repeat_n(vertex, degree);
    let mut stubs: Vec<usize> = degrees.iter().enumerate().flat_map(stubs_of).collect();
    loop {
        rng.shuffle(&mut stubs);
        let graph = TestGraph::new(degrees.len(), stubs.chunks(2).map(|pair| (pair[0], pair[1])));
        if graph.edges.iter().all(|(u, v, _)| u != v) && !graph.has_parallel_edges() {
            return graph;
        }
    }
}

pub fn cubic(n: usize, rng: &mut Rng) -> TestGraph {
    with_degrees(&vec![3; n], rng)
}

pub fn tree(n: usize, rng: &mut Rng) -> TestGraph {
    TestGraph::new(n, (1..n).map(|v| (rng.below(v), v)))
}

fn circulant(n: usize, rng: &mut Rng) -> TestGraph {
    let joined: Vec<bool> = (0..n).map(|_| rng.one_in(2)).collect();
    let pairs = TestGraph::new(n, []).pairs();
    TestGraph::new(n, pairs.filter(|&(u, v)| joined[(v - u).min(n + u - v)]))
}

/// A simple graph on `n` vertices, of any density.
pub fn shape(n: usize, rng: &mut Rng) -> TestGraph {
    match rng.below(7) {
        0 => tree(n, rng),
        1 => circulant(n, rng),
        2 => ternary_shape(n, rng),
        3 => ternary_shape(n, rng).complement(),
        4 => bounded(n, rng.below(2 * n + 1), n, rng),
        _ => bounded(n, rng.below(n * n + 1), n, rng),
    }
}

pub fn ternary_shape(n: usize, rng: &mut Rng) -> TestGraph {
    match n >= 4 && n.is_multiple_of(2) && rng.one_in(2) {
        true => cubic(n, rng),
        false => bounded(n, rng.below(5 * n + 1), 3, rng),
    }
}

/// A covering graph: `sheets` copies, with each edge joining them by a random shift.
/// It keeps degrees, has a cyclic symmetry, and refinement cannot tell one from another.
pub fn cover(base: &TestGraph, sheets: usize, rng: &mut Rng) -> TestGraph {
    let n = base.n();
    let mut graph =
        TestGraph { colors: base.colors.repeat(sheets), edges: Vec::new(), ..base.clone() };
    let salt = rng.word();
    for &(u, v, color) in &base.edges {
        // Parallel and opposite arcs shift alike, so that no vertex gains a neighbour.
        let shift = super::rng::mix(salt ^ (u.min(v) * n + u.max(v)) as u64) as usize % sheets;
        let (from, to) = (usize::from(u > v) * shift, usize::from(u < v) * shift);
        let lifted =
            |sheet| ((sheet + from) % sheets * n + u, (sheet + to) % sheets * n + v, color);
        graph.edges.extend((0..sheets).map(lifted));
    }
    graph
}

/// A graph of degree at most 3 that is likely to have symmetries, on up to `most` vertices.
pub fn symmetric_ternary(most: usize, rng: &mut Rng) -> TestGraph {
    let style = if rng.one_in(2) { Style::plain() } else { Style::random(rng) };
    let mut graph = style.dress(&ternary_shape(rng.between(2, 10.min(most)), rng), rng);
    for _ in 0..rng.between(1, 5) {
        let next = match rng.below(8) {
            0 => TestGraph::union(&[&graph, &graph]),
            1 => graph.subdivided(rng.between(1, 2)),
            2 | 3 => tied_copies(&graph, rng),
            _ => cover(&graph, rng.pick(&[2, 2, 2, 3, 4]), rng),
        };
        if next.n() <= most && next.is_ternary() {
            graph = next;
        }
    }
    graph
}

/// Two copies tied to a new vertex, which builds wreath products.
fn tied_copies(graph: &TestGraph, rng: &mut Rng) -> TestGraph {
    let mut piece = graph.clone();
    if piece.neighbors()[piece.n() - 1].len() == 3 {
        let (u, v, color) = piece.edges.swap_remove(rng.below(piece.edges.len()));
        let middle = piece.add_vertex(0);
        piece.edges.extend([(u, middle, color), (middle, v, color)]);
    }
    let mut tied = TestGraph::union(&[&piece, &piece]);
    let knot = tied.add_vertex(0);
    tied.join(knot, piece.n() - 1);
    tied.join(knot, knot - 1);
    tied
}

/// Unions, products, complements and blow-ups of small graphs: where reductions go wrong.
pub fn composite(most: usize, rng: &mut Rng) -> TestGraph {
    let style = if rng.one_in(2) { Style::plain() } else { Style::random(rng) };
    let largest = rng.pick(&[4, 8, 12, most]).min(most);
    let mut graph = style.dress(&shape(rng.between(1, largest), rng), rng);
    for _ in 0..rng.below(5) {
        let small = style.dress(&shape(rng.between(1, 4), rng), rng);
        let next = match rng.below(10) {
            0 => TestGraph::union(&[&graph, &small, &graph, &small]),
            1 => TestGraph::union(&[&graph, &near_miss(&graph, rng)]),
            2 => graph.complement(),
            3 => graph.cartesian_product(&small),
            4 => graph.tensor_product(&small),
            5 => graph.blown_up(&small),
            6 => small.blown_up(&graph),
            7 => graph.with_pendants(&small),
            8 => graph.subdivided(rng.between(1, 3)),
            _ => cover(&graph, rng.between(2, 3), rng),
        };
        if next.n() <= most && next.edges.len() <= 20 * most {
            graph = next;
        }
    }
    graph
}

/// A small change that keeps the obvious counts. The result may or may not be isomorphic.
pub fn near_miss(graph: &TestGraph, rng: &mut Rng) -> TestGraph {
    let mut other = graph.clone();
    if !graph.stereo.is_empty() {
        let (index, donor) = (rng.below(graph.stereo.len()), rng.pick(&graph.stereo));
        let element = &mut other.stereo[index];
        let first = element.kind.center_count();
        match rng.below(5) {
            0 => return graph.mirrored(),
            1 => element.group = rng.pick(&[donor.group, -element.group, 0, 9]),
            _ => element.atoms.swap(first, first + 1),
        }
    } else if !graph.edges.is_empty() {
        let (i, j) = (rng.below(graph.edges.len()), rng.below(graph.edges.len()));
        let ((u, v, color), (x, y, other_color)) = (graph.edges[i], graph.edges[j]);
        match rng.below(6) {
            0 if graph.colors[u] != graph.colors[x] => other.colors.swap(u, x),
            1 if color != other_color => {
                (other.edges[i].2, other.edges[j].2) = (other_color, color)
            }
            2 if graph.directed => other.edges[i] = (v, u, color),
            _ => (other.edges[i].1, other.edges[j].1) = (y, v),
        }
    }
    other
}

/// Adds elements of all kinds, on distinct centres, some of them in groups.
pub fn with_stereo(graph: &TestGraph, rng: &mut Rng) -> TestGraph {
    let (neighbors, mut result, mut sites) = (graph.neighbors(), graph.clone(), BTreeSet::new());
    let kinds: Vec<_> = (0..rng.pick(&[1, 1, 2, 6])).map(|_| rng.pick(&KINDS)).collect();
    let groups = rng.pick(&[&[0][..], &[0], &[1], &[0, 1], &[1, 2], &[1, -1], &[0, -1, -2]]);
    let implicit = rng.pick(&[[HYDROGEN, LONE_PAIR], [HYDROGEN, HYDROGEN], [LONE_PAIR, HYDROGEN]]);
    for _ in 0..rng.between(1, 2 * graph.n()) {
        let (kind, center) = (rng.pick(&kinds), rng.below(graph.n()));
        let mut centers = vec![center];
        if kind.center_count() == 2 {
            let bonded = !neighbors[center].is_empty() && !rng.one_in(4);
            centers.push(if bonded { rng.pick(&neighbors[center]) } else { rng.below(graph.n()) });
        }
        let site: BTreeSet<usize> = centers.iter().copied().collect();
        if site.len() < centers.len() || !sites.insert(site) {
            continue;
        }
        let mut atoms: Vec<i32> = centers.iter().map(|&center| center as i32).collect();
        let share = kind.atom_count() / centers.len() - 1;
        for &center in &centers {
            let around = neighbors[center].iter().filter(|&vertex| !centers.contains(vertex));
            let mut ligands: Vec<i32> = around.map(|&vertex| vertex as i32).collect();
            rng.shuffle(&mut ligands);
            ligands.extend(implicit.iter().cycle().take(share));
            ligands.truncate(share);
            rng.shuffle(&mut ligands);
            atoms.extend(ligands);
        }
        result.stereo.push(Element { kind, group: rng.pick(groups), atoms });
    }
    result
}
