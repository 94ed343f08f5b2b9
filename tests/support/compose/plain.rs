//! Edge colours and stereo as a graph with vertex colours alone, which is all that the peers take.
//!
//! Every automorphism extends to the added vertices in exactly one way, so the order is the same.

use crate::support::graph::TestGraph;
use crate::support::stereo::Kind;
use std::collections::BTreeMap;

/// What a vertex stands for. Each role gets a colour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Vertex { layer: u32, color: i32 },
    Edge { color: i32 },
    Center,
    Pair,
    Pairing,
    Tail,
    Head,
    Hub { racemic: bool },
}

#[derive(Default)]
struct Builder {
    graph: TestGraph,
    roles: Vec<Role>,
}

impl Builder {
    fn add(&mut self, role: Role, neighbors: &[usize]) -> usize {
        self.roles.push(role);
        let vertex = self.roles.len() - 1;
        neighbors.iter().for_each(|&neighbor| self.graph.join(vertex, neighbor));
        vertex
    }

    /// The smaller of two usual encodings: a vertex on each edge that lacks the commonest colour,
    /// or a layer of the graph for each bit of a colour's rank.
    fn add_edges(&mut self, source: &TestGraph) {
        let mut counts = BTreeMap::new();
        source.edges.iter().for_each(|edge| *counts.entry(edge.2).or_insert(0) += 1);
        let mut palette: Vec<i32> = counts.keys().copied().collect();
        palette.sort_by_key(|color| std::cmp::Reverse(counts[color]));
        let (n, layers) = (source.n(), palette.len().max(1).ilog2() + 1);
        let unusual: usize = palette.iter().skip(1).map(|color| counts[color]).sum();
        let layered = unusual > (layers as usize - 1) * n;
        for layer in 0..if layered { layers } else { 1 } {
            for &color in &source.colors {
                let below = self.roles.len().checked_sub(n);
                self.add(Role::Vertex { layer, color }, below.as_slice());
            }
        }
        for &(u, v, color) in &source.edges {
            let rank = 1 + palette.iter().position(|&other| other == color).unwrap();
            if layered || rank == 1 {
                let chosen = (0..layers as usize).filter(|layer| rank >> layer & 1 == 1);
                chosen.for_each(|layer| self.graph.join(layer * n + u, layer * n + v));
            } else {
                let middle = self.add(Role::Edge { color }, &[v]);
                self.graph.join(u, middle);
            }
        }
    }

    /// Three vertices whose cyclic order is the hand: three ligands, or the pairings of four.
    fn add_triple(&mut self, atoms: &[i32]) -> [usize; 3] {
        let [a, b, c] = [1, 2, 3].map(|at| atoms[at] as usize);
        let Ok(d) = usize::try_from(atoms[4]) else { return [a, b, c] };
        [[[a, b], [c, d]], [[a, c], [b, d]], [[a, d], [b, c]]].map(|pairs| {
            let [first, second] = pairs.map(|pair| self.add(Role::Pair, &pair));
            self.add(Role::Pairing, &[first, second])
        })
    }

    fn add_cycle(&mut self, triple: [usize; 3], anchors: &[usize]) {
        for at in 0..3 {
            let tail = self.add(Role::Tail, &[&[triple[at]], anchors].concat());
            self.add(Role::Head, &[tail, triple[(at + 1) % 3]]);
        }
    }

    /// A stereo group is two joined hubs, one for each hand of its elements.
    fn add_stereo(&mut self, source: &TestGraph) {
        let mut hubs = BTreeMap::new();
        for element in &source.stereo {
            assert!(element.kind == Kind::Th && element.atoms[..4].iter().all(|&atom| atom >= 0));
            // Joined to the atom itself, a tail could not tell its centre from its ligand.
            let center = self.add(Role::Center, &[element.atoms[0] as usize]);
            let [a, b, c] = self.add_triple(&element.atoms);
            if element.group == 0 {
                self.add_cycle([a, b, c], &[center]);
                continue;
            }
            let [given, mirrored] = *hubs.entry(element.group).or_insert_with(|| {
                let role = Role::Hub { racemic: element.group > 0 };
                let given = self.add(role, &[]);
                let mirrored = self.add(role, &[given]);
                // A single arc would tell the two apart.
                if source.directed {
                    self.graph.join(given, mirrored);
                }
                [given, mirrored]
            });
            self.add_cycle([a, b, c], &[center, given]);
            self.add_cycle([c, b, a], &[center, mirrored]);
        }
    }
}

/// The graph's own vertices come first. Its stereo must be as `mark_centers` makes it.
pub fn vertex_colored(source: &TestGraph) -> TestGraph {
    let mut builder = Builder::default();
    builder.add_edges(source);
    builder.add_stereo(source);
    let mut palette = builder.roles.clone();
    palette.sort_unstable();
    palette.dedup();
    let colors = builder.roles.iter().map(|role| palette.binary_search(role).unwrap() as i32);
    TestGraph { directed: source.directed, colors: colors.collect(), ..builder.graph }
}
