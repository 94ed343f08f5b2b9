//! The tests' own graph, and ways to build one from others.

use super::rng::Rng;
use super::stereo::{self, Element};
use std::collections::BTreeSet;

/// Two ends and a colour.
pub type Edge = (usize, usize, i32);

#[derive(Clone, Debug, Default)]
pub struct TestGraph {
    pub directed: bool,
    pub colors: Vec<i32>,
    pub edges: Vec<Edge>,
    pub stereo: Vec<Element>,
}

/// Equal exactly when the identity is an isomorphism.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Normal(bool, Vec<i32>, Vec<Edge>, Vec<Vec<Element>>);

pub fn is_permutation(images: &[usize], len: usize) -> bool {
    let mut seen = vec![false; len];
    images.len() == len
        && images.iter().all(|&image| image < len && !std::mem::replace(&mut seen[image], true))
}

/// For each point, the least point that the pairs connect it to.
pub fn least_connected(len: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    fn root(parents: &mut [usize], mut point: usize) -> usize {
        while parents[point] != point {
            parents[point] = parents[parents[point]];
            point = parents[point];
        }
        point
    }
    let mut parents: Vec<usize> = (0..len).collect();
    for (a, b) in pairs {
        let (a, b) = (root(&mut parents, a), root(&mut parents, b));
        parents[a.max(b)] = a.min(b);
    }
    (0..len).map(|point| root(&mut parents, point)).collect()
}

impl TestGraph {
    /// An undirected graph without colours.
    pub fn new(n: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let edges = pairs.into_iter().map(|(u, v)| (u, v, 1)).collect();
        Self { colors: vec![0; n], edges, ..Self::default() }
    }

    pub fn path(n: usize) -> Self {
        Self::new(n, (1..n).map(|v| (v - 1, v)))
    }

    pub fn cycle(n: usize) -> Self {
        Self::new(n, (0..n).map(|v| (v, (v + 1) % n)))
    }

    pub fn complete(n: usize) -> Self {
        Self::new(n, []).complement()
    }

    /// A ring of `n`, spokes, and an inner ring that goes in steps of `step`.
    pub fn petersen(n: usize, step: usize) -> Self {
        Self::new(
            2 * n,
            (0..n).flat_map(|v| [(v, (v + 1) % n), (v, n + v), (n + v, n + (v + step) % n)]),
        )
    }

    pub fn n(&self) -> usize {
        self.colors.len()
    }

    pub fn add_vertex(&mut self, color: i32) -> usize {
        self.colors.push(color);
        self.n() - 1
    }

    pub fn join(&mut self, u: usize, v: usize) {
        self.edges.push((u, v, 1));
    }

    /// Every edge in each direction that it runs, a loop once.
    pub fn arcs(&self) -> impl Iterator<Item = Edge> {
        let two_way = self.edges.iter().filter(|(u, v, _)| !self.directed && u != v);
        self.edges.iter().copied().chain(two_way.map(|&(u, v, color)| (v, u, color)))
    }

    /// The distinct neighbours of each vertex in either direction, without itself.
    pub fn neighbors(&self) -> Vec<Vec<usize>> {
        let mut rows = vec![Vec::new(); self.n()];
        for &(u, v, _) in self.edges.iter().filter(|(u, v, _)| u != v) {
            rows[u].push(v);
            rows[v].push(u);
        }
        for row in &mut rows {
            row.sort_unstable();
            row.dedup();
        }
        rows
    }

    /// Whether the ternary test takes it.
    pub fn is_ternary(&self) -> bool {
        self.stereo.is_empty() && self.neighbors().iter().all(|row| row.len() <= 3)
    }

    pub fn is_connected(&self) -> bool {
        let pairs = self.edges.iter().map(|&(u, v, _)| (u, v));
        least_connected(self.n(), pairs).iter().all(|&least| least == 0)
    }

    pub fn has_parallel_edges(&self) -> bool {
        self.sorted_edges().windows(2).any(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1))
    }

    fn sorted_edges(&self) -> Vec<Edge> {
        let oriented = |&(u, v, color): &Edge| match self.directed || u <= v {
            true => (u, v, color),
            false => (v, u, color),
        };
        let mut edges: Vec<Edge> = self.edges.iter().map(oriented).collect();
        edges.sort_unstable();
        edges
    }

    pub fn normal(&self) -> Normal {
        Normal(
            self.directed,
            self.colors.clone(),
            self.sorted_edges(),
            stereo::normal(&self.stereo),
        )
    }

    /// Vertex `v` becomes `images[v]`.
    pub fn relabelled(&self, images: &[usize]) -> Self {
        assert!(is_permutation(images, self.n()), "not a permutation: {images:?}");
        let mut colors = vec![0; self.n()];
        for (&image, &color) in images.iter().zip(&self.colors) {
            colors[image] = color;
        }
        let edges = self.edges.iter().map(|&(u, v, color)| (images[u], images[v], color)).collect();
        let stereo = self.stereo.iter().map(|element| element.renamed(|v| images[v])).collect();
        Self { directed: self.directed, colors, edges, stereo }
    }

    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        self.relabelled(&rng.permutation(self.n()))
    }

    /// Whether `images` is an isomorphism onto `other`.
    pub fn maps_onto(&self, other: &Self, images: &[usize]) -> bool {
        is_permutation(images, self.n()) && self.relabelled(images).normal() == other.normal()
    }

    pub fn mirrored(&self) -> Self {
        Self { stereo: self.stereo.iter().map(Element::mirrored).collect(), ..self.clone() }
    }

    /// Adds a copy of `other`, with stereo groups of its own, and returns its first vertex.
    pub fn append(&mut self, other: &Self) -> usize {
        let first = self.n();
        let used = self.stereo.iter().map(|element| element.group.abs()).max().unwrap_or(0);
        self.colors.extend(&other.colors);
        self.edges.extend(other.edges.iter().map(|&(u, v, color)| (first + u, first + v, color)));
        self.stereo.extend(other.stereo.iter().map(|element| Element {
            group: element.group + used * element.group.signum(),
            ..element.renamed(|v| first + v)
        }));
        first
    }

    pub fn union(parts: &[&Self]) -> Self {
        let mut union = Self { directed: parts[0].directed, ..Self::default() };
        for part in parts {
            union.append(part);
        }
        union
    }

    /// All pairs of distinct vertices: in both orders if the graph is directed.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (n, directed) = (self.n(), self.directed);
        (0..n)
            .flat_map(move |u| (0..n).map(move |v| (u, v)))
            .filter(move |(u, v)| u < v || directed && u > v)
    }

    /// Joins exactly the distinct vertices that were not joined.
    pub fn complement(&self) -> Self {
        let joined: BTreeSet<_> = self.arcs().map(|(u, v, _)| (u, v)).collect();
        let edges = self.pairs().filter(|pair| !joined.contains(pair)).map(|(u, v)| (u, v, 1));
        Self { edges: edges.collect(), stereo: Vec::new(), ..self.clone() }
    }

    /// A copy of `fiber` for each vertex, with `across` joined between the copies of an edge's ends.
    fn fibered(&self, fiber: &Self, across: &[(usize, usize)]) -> Self {
        let mut result = Self { directed: self.directed, ..Self::default() };
        for &color in &self.colors {
            let first = result.append(fiber);
            result.colors[first..].iter_mut().for_each(|inner| *inner ^= color);
        }
        let k = fiber.n();
        for &(u, v, color) in &self.edges {
            result.edges.extend(across.iter().map(|(x, y)| (u * k + x, v * k + y, color)));
        }
        result
    }

    pub fn cartesian_product(&self, other: &Self) -> Self {
        self.fibered(other, &(0..other.n()).map(|x| (x, x)).collect::<Vec<_>>())
    }

    pub fn tensor_product(&self, other: &Self) -> Self {
        let across: Vec<_> = other.arcs().map(|(x, y, _)| (x, y)).collect();
        self.fibered(&Self { edges: Vec::new(), ..other.clone() }, &across)
    }

    /// The lexicographic product: each vertex becomes a copy of `other`.
    pub fn blown_up(&self, other: &Self) -> Self {
        let k = other.n();
        self.fibered(other, &(0..k * k).map(|at| (at / k, at % k)).collect::<Vec<_>>())
    }

    /// Hangs a copy of `other`, by its first vertex, from every vertex.
    pub fn with_pendants(&self, other: &Self) -> Self {
        let mut result = self.clone();
        for vertex in 0..self.n() {
            let first = result.append(other);
            result.join(vertex, first);
        }
        result
    }

    /// Puts `inner` new vertices on every edge.
    pub fn subdivided(&self, inner: usize) -> Self {
        let mut result = Self { edges: Vec::new(), stereo: Vec::new(), ..self.clone() };
        for &(mut from, to, color) in &self.edges {
            for _ in 0..inner {
                let next = result.add_vertex(0);
                result.join(std::mem::replace(&mut from, next), next);
            }
            result.edges.push((from, to, color));
        }
        result
    }
}
