//! The chemist's calls. Pins are in `cosets.rs`, and the elements of a group in `groups.rs`.

mod batches;
mod edge_orbits;
mod rmsd;
mod stereogenic;
mod stereoisomers;

use crate::support::graph::{Normal, TestGraph};
use crate::support::oracle;
use crate::support::random_graphs::{self, Style, with_stereo};
use crate::support::rng::Rng;
use crate::support::stereo::{self, Element};
use std::collections::{BTreeMap, HashMap};

/// Every way to arrange an element's ligands on their centres, each once.
fn arrangements(element: &Element) -> Vec<Element> {
    let first = element.kind.center_count();
    let share = element.atoms.len() / first - 1;
    let mut found = BTreeMap::new();
    let mut pending = vec![element.clone()];
    while let Some(next) = pending.pop() {
        let name = stereo::normal(&[Element { group: 0, ..next.clone() }]);
        if found.insert(name, next.clone()).is_none() {
            for (a, b) in (0..share).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let mut swapped = next.clone();
                swapped.atoms.swap(first + a, first + b);
                pending.push(swapped);
            }
        }
    }
    found.into_values().collect()
}

/// Every way to take one item from each list.
fn product<T: Clone>(lists: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    lists.fold(vec![Vec::new()], |starts, list| {
        let longer = |start: &Vec<T>, item: &T| [start, std::slice::from_ref(item)].concat();
        starts.iter().flat_map(|start| list.iter().map(|item| longer(start, item))).collect()
    })
}

fn assignments(elements: &[Element]) -> Vec<Vec<Element>> {
    product(elements.iter().map(arrangements))
}

/// Numbers the stereoisomers of one graph, by applying every automorphism of its constitution.
struct Classes {
    bare: TestGraph,
    symmetries: Vec<Vec<usize>>,
    known: HashMap<Normal, usize>,
}

impl Classes {
    fn new(graph: &TestGraph) -> Self {
        let bare = TestGraph { stereo: Vec::new(), ..graph.clone() };
        Self { symmetries: oracle::isomorphisms(&bare, &bare), bare, known: HashMap::new() }
    }

    fn of(&mut self, elements: &[Element]) -> usize {
        let graph = TestGraph { stereo: elements.to_vec(), ..self.bare.clone() };
        let (name, fresh) = (graph.normal(), self.known.len());
        if !self.known.contains_key(&name) {
            let images = self.symmetries.iter().map(|images| graph.relabelled(images).normal());
            self.known.extend(images.map(|image| (image, fresh)));
        }
        self.known[&name]
    }
}

/// A graph with few enough assignments to list. Half are copies of a piece, on a hub or in a ring.
fn small_stereo_graph(rng: &mut Rng) -> TestGraph {
    loop {
        let mut graph = if rng.one_in(2) {
            let style = if rng.one_in(4) { Style::random(rng) } else { Style::plain() };
            with_stereo(&style.dress(&random_graphs::shape(rng.between(1, 6), rng), rng), rng)
        } else {
            let piece = with_stereo(&random_graphs::tree(rng.between(1, 3), rng), rng);
            let core = match rng.below(3) {
                0 => TestGraph::cycle(rng.between(3, 4)),
                1 => TestGraph::path(rng.between(2, 3)),
                _ => TestGraph::new(4, [(0, 1), (0, 2), (0, 3)]),
            };
            let mut graph = TestGraph { colors: vec![6; core.n()], ..core }.with_pendants(&piece);
            let core_size = graph.n() / (piece.n() + 1);
            let mut more = with_stereo(&graph, rng).stereo.split_off(graph.stereo.len());
            more.retain(|element| {
                element.atoms[..element.kind.center_count()].iter().all(|&v| v < core_size as i32)
            });
            graph.stereo.extend(more);
            graph
        };
        if rng.one_in(2) {
            graph.stereo.iter_mut().for_each(|element| element.group = 0);
        }
        let counts = graph.stereo.iter().map(|element| arrangements(element).len() as f64);
        if !graph.stereo.is_empty() && graph.stereo.len() < 9 && counts.product::<f64>() <= 128.0 {
            return graph;
        }
    }
}
