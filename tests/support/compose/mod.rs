//! Seeded compositions: a standard family, one to four standard operators, and at times colours,
//! arcs and stereo. Such graphs are ordinary, yet no solver was tuned on them.

pub mod algebraic;
pub mod catalog;
pub mod decoration;
pub mod designs;
mod field;
pub mod lattices;
pub mod members;
pub mod models;
pub mod named;
pub mod networks;
pub mod operators;
pub mod plain;
pub mod sparse;
pub mod steps;

use super::graph::TestGraph;
use super::rng::Rng;
use catalog::{FAMILIES, Family};
use std::ops::RangeInclusive;
use steps::{Room, STEPS, Step};

const MOST_EDGES: usize = 300_000;

/// A graph and how it was made, from left to right, in one word.
#[derive(Clone)]
pub struct Composition {
    pub recipe: String,
    pub graph: TestGraph,
}

/// What compositions are drawn from.
#[derive(Clone, Copy)]
pub struct Menu {
    families: &'static [Family],
    steps: &'static [Step],
}

impl Menu {
    pub const FULL: Self = Self { families: FAMILIES, steps: STEPS };
    /// The entries that golden keys were computed from. Appending to the tables leaves it as it is.
    pub const FROZEN: Self =
        Self { families: FAMILIES.split_at(41).0, steps: STEPS.split_at(29).0 };

    /// The same graph on every machine, whatever GRAPHISO_SEED is. It is not shuffled.
    pub fn compose(&self, seed: u64, sizes: RangeInclusive<usize>) -> Composition {
        let mut rng = Rng::fixed(seed);
        loop {
            let step_count = rng.pick(&[1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4]);
            let plan = Plan {
                family: (rng.pick(self.families), rng.word()),
                steps: (0..step_count).map(|_| (rng.pick(self.steps), rng.word())).collect(),
            };
            let target = spread_over(&sizes, &mut rng);
            let room = Room { vertices: *sizes.end(), edges: MOST_EDGES.min(50 * sizes.end()) };
            let found = plan.grown_to(target, room);
            if let Some(found) = found.filter(|found| sizes.contains(&found.graph.n())) {
                return decoration::at_times(found, &mut rng);
            }
        }
    }
}

/// Each doubling of the size is about as likely as any other.
fn spread_over(sizes: &RangeInclusive<usize>, rng: &mut Rng) -> usize {
    loop {
        let size = rng.between(*sizes.start(), *sizes.end());
        if rng.below(size) < *sizes.start() {
            return size;
        }
    }
}

/// Each part has its own seed, so that it makes the same choices at every size.
struct Plan {
    family: (Family, u64),
    steps: Vec<(Step, u64)>,
}

impl Plan {
    /// Grows the first graph until the last has `target` vertices, or the next would not fit.
    fn grown_to(&self, target: usize, room: Room) -> Option<Composition> {
        let (mut size, mut largest) = (6, None);
        while size <= room.vertices {
            let Some(found) = self.carried_out(size, room) else { break };
            if largest.insert(found).graph.n() >= target {
                break;
            }
            size += size / 3;
        }
        largest
    }

    fn carried_out(&self, size: usize, room: Room) -> Option<Composition> {
        let mut rng = Rng::fixed(self.family.1);
        let decorate = rng.one_in(10);
        let (recipe, graph) = (self.family.0)(size, &mut rng);
        let mut found = Composition { recipe, graph: room.admit(graph)? };
        if decorate {
            // Colours that come before the operators are copied with the graph, and keep its symmetry.
            found = decoration::colored(found, &mut rng);
        }
        for &(step, seed) in &self.steps {
            let (name, graph) = step(&found.graph, room, &mut Rng::fixed(seed))?;
            found = found.then(&name, room.admit(graph)?);
        }
        Some(found)
    }
}

impl Composition {
    fn then(&self, step: &str, graph: TestGraph) -> Self {
        Self { recipe: format!("{}/{step}", self.recipe), graph }
    }
}

/// The graph without loops, and with one edge for each pair that was joined.
pub fn simple(mut graph: TestGraph) -> TestGraph {
    graph.edges.retain(|(u, v, _)| u != v);
    graph.edges.iter_mut().for_each(|(u, v, _)| (*u, *v) = (*u.min(v), *u.max(v)));
    graph.edges.sort_unstable();
    graph.edges.dedup_by_key(|edge| (edge.0, edge.1));
    graph
}

/// Joins each vertex to those that `around` lists.
fn from_rule<Around: IntoIterator<Item = usize>>(
    n: usize,
    around: impl Fn(usize) -> Around,
) -> TestGraph {
    simple(TestGraph::new(n, (0..n).flat_map(|u| around(u).into_iter().map(move |v| (u, v)))))
}

/// Joins the pairs for which `joined` holds.
fn from_relation(n: usize, joined: impl Fn(usize, usize) -> bool) -> TestGraph {
    TestGraph::new(n, TestGraph::new(n, []).pairs().filter(|&(u, v)| joined(u, v)))
}

/// The subsets of `0..n` with `size` members, each in ascending order.
fn subsets(n: usize, size: usize) -> Vec<Vec<usize>> {
    let extended = |start: Vec<usize>| {
        let least = start.last().map_or(0, |last| last + 1);
        (least..n).map(move |next| [&start[..], &[next]].concat())
    };
    (0..size).fold(vec![Vec::new()], |found, _| found.into_iter().flat_map(extended).collect())
}
