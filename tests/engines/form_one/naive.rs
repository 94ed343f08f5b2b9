//! Form 1, written from `docs/form-1.md`, with no pruning by automorphisms.

use crate::support::graph::{TestGraph, least_connected};
use crate::support::stereo::Element;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use xxhash_rust::xxh3::xxh3_64;

type Label = (u8, Vec<i32>, Vec<i32>);
type Class = (u8, i32, Vec<i32>);
type Row = Vec<(usize, Label)>;
/// Each cell, with the depth at which it appeared.
type Partition = Vec<(Vec<usize>, usize)>;

#[derive(Default)]
pub struct Naive {
    classes: Vec<Class>,
    labels: Vec<BTreeMap<usize, Label>>,
    hubs: BTreeMap<i32, Vec<usize>>,
    /// The branches of the specification that were taken.
    pub branches: BTreeSet<&'static str>,
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

fn grouped<K: Ord>(vertices: &[usize], key: impl Fn(usize) -> K) -> Vec<Vec<usize>> {
    let mut groups: BTreeMap<K, Vec<usize>> = BTreeMap::new();
    vertices.iter().for_each(|&vertex| groups.entry(key(vertex)).or_default().push(vertex));
    groups.into_values().collect()
}

fn orderings(element: &Element) -> BTreeSet<Vec<i32>> {
    let rotations = element.kind.rotations().iter();
    rotations.map(|places| places.iter().map(|&place| element.atoms[place]).collect()).collect()
}

fn is_chiral(element: &Element) -> bool {
    !orderings(element).contains(&element.mirrored().atoms)
}

fn scramble(x: u32) -> u32 {
    let x = (x ^ (x >> 16)).wrapping_mul(0x7feb352d);
    let x = (x ^ (x >> 15)).wrapping_mul(0x846ca68b);
    (x ^ (x >> 16)).wrapping_add(0x9e3779b9)
}

fn unsigned(bytes: &mut Vec<u8>, mut x: usize) {
    while x > 127 {
        bytes.push((x % 128 + 128) as u8);
        x /= 128;
    }
    bytes.push(x as u8);
}

fn signed(bytes: &mut Vec<u8>, x: i32) {
    let x = i64::from(x);
    unsigned(bytes, if x >= 0 { 2 * x } else { -2 * x - 1 } as usize);
}

impl Naive {
    pub fn certificate(&mut self, graph: &TestGraph) -> Vec<u8> {
        self.read(graph);
        self.add_stereo(graph);
        let mut rank = vec![0; self.classes.len()];
        self.order().into_iter().enumerate().for_each(|(at, vertex)| rank[vertex] = at);
        self.encode(graph, &rank)
    }

    fn take(&mut self, branch: &'static str, taken: bool) -> bool {
        self.branches.extend(taken.then_some(branch));
        taken
    }

    fn read(&mut self, graph: &TestGraph) {
        let mut arcs: BTreeMap<_, Vec<i32>> = BTreeMap::new();
        graph.arcs().for_each(|(u, v, color)| arcs.entry((u, v)).or_default().push(color));
        let colors = |u, v| sorted(arcs.get(&(u, v)).cloned().unwrap_or_default());
        let label = |u, v| (0, colors(u, v), if graph.directed { colors(v, u) } else { vec![] });
        self.classes = (0..graph.n()).map(|v| (0, graph.colors[v], colors(v, v))).collect();
        let rows = graph.neighbors().into_iter().enumerate();
        self.labels =
            rows.map(|(u, row)| row.iter().map(|&v| (v, label(u, v))).collect()).collect();
        self.take("directed", graph.directed);
        self.take("loops", arcs.keys().any(|(u, v)| u == v));
        self.take("parallel edges", graph.has_parallel_edges());
    }

    fn add_vertex(&mut self, color: i32, edges: impl IntoIterator<Item = (usize, i32)>) -> usize {
        let vertex = self.classes.len();
        self.classes.push((1, color, vec![]));
        self.labels.push(BTreeMap::new());
        for (other, number) in edges {
            self.labels[vertex].insert(other, (1, vec![number], vec![]));
            self.labels[other].insert(vertex, (1, vec![number], vec![]));
        }
        vertex
    }

    fn add_stereo(&mut self, graph: &TestGraph) {
        self.hubs = BTreeMap::from([(0, vec![])]);
        for group in BTreeSet::from_iter(graph.stereo.iter().map(|e| e.group).filter(|&g| g != 0)) {
            let color = if self.take("racemic group", group > 0) { 7 } else { 8 };
            let mut hubs = vec![self.add_vertex(color, [])];
            let chiral = graph.stereo.iter().any(|e| e.group == group && is_chiral(e));
            if !self.take("group with one hub", !chiral) {
                hubs.push(self.add_vertex(color, [(hubs[0], 0)]));
            }
            self.take("relative group", group < 0);
            self.hubs.insert(group, hubs);
        }
        for element in &graph.stereo {
            let hubs = self.hubs[&element.group].clone();
            if element.group != 0 && is_chiral(element) {
                self.add(graph, element, &hubs[..1]);
                self.add(graph, &element.mirrored(), &hubs[1..]);
            } else {
                self.take("element at both hubs", hubs.len() == 2);
                self.add(graph, element, &hubs);
            }
        }
    }

    fn add(&mut self, graph: &TestGraph, element: &Element, hubs: &[usize]) {
        let neighbors = graph.neighbors();
        let weigh = |&entry: &i32| match usize::try_from(entry) {
            Ok(vertex) => (0, graph.colors[vertex], neighbors[vertex].len()),
            Err(_) => (entry, 0, 0),
        };
        let weights = |tuple: &Vec<i32>| tuple.iter().map(weigh).collect::<Vec<_>>();
        let mut kept = orderings(element);
        let least = kept.iter().map(weights).min().unwrap();
        kept.retain(|tuple| weights(tuple) == least);
        self.take("several least orderings", kept.len() > 1);
        self.take("hydrogen", element.atoms.contains(&-1));
        self.take("lone pair", element.atoms.contains(&-2));
        self.take(["th", "ct", "ax", "sp", "tb", "oh"][element.kind as usize - 1], true);
        for tuple in kept {
            let places =
                |x| (0..tuple.len()).filter(|&i| tuple[i] == x).map(|i| 1 << i).sum::<i32>();
            let edges = tuple.iter().filter(|&&x| x >= 0).map(|&x| (x as usize, places(x)));
            self.take("ligand of both centres", edges.clone().any(|edge| edge.1.count_ones() > 1));
            let color = element.kind as i32 + 16 * places(-1);
            self.add_vertex(color, edges.chain(hubs.iter().map(|&hub| (hub, 0))));
        }
    }

    fn hashes(&self) -> Vec<u32> {
        let mut hashes: Vec<_> =
            self.classes.iter().map(|class| scramble(class.1 as u32)).collect();
        for _ in 0..4 {
            let sum = |u: usize| {
                self.labels[u]
                    .keys()
                    .fold(hashes[u].rotate_left(7), |sum, &v| sum.wrapping_add(hashes[v]))
            };
            hashes = (0..hashes.len()).map(|u| scramble(sum(u))).collect();
        }
        hashes
    }

    fn refine(
        &mut self,
        cells: &mut Partition,
        mut queue: VecDeque<Vec<usize>>,
        age: usize,
        trace: &mut Vec<usize>,
    ) {
        while let Some(splitter) = queue.pop_front() {
            let mut start = 0;
            for (cell, old_age) in std::mem::take(cells) {
                let count = |x: usize| {
                    let labels = sorted(splitter.iter().filter_map(|&s| self.labels[s].get(&x)));
                    labels.into_iter().rev().collect::<Vec<_>>()
                };
                let fragments = grouped(&cell, count);
                for (index, fragment) in fragments.iter().enumerate() {
                    trace.extend((index > 0).then_some(start));
                    start += fragment.len();
                    cells.push((fragment.clone(), if fragments.len() > 1 { age } else { old_age }));
                }
                self.take("three fragments", fragments.len() > 2);
                if let Some(waiting) = queue.iter_mut().find(|waiting| **waiting == cell) {
                    *waiting = fragments[0].clone();
                    self.take("queued cell splits", fragments.len() > 1);
                    queue.extend(fragments.into_iter().skip(1));
                } else {
                    let largest =
                        fragments.iter().rev().max_by_key(|fragment| fragment.len()).unwrap();
                    self.take("later fragment is largest", *largest != fragments[0]);
                    queue.extend(fragments.iter().filter(|&fragment| fragment != largest).cloned());
                }
            }
        }
    }

    fn target(&mut self, cells: &Partition, depth: usize, aging_from: usize) -> Option<usize> {
        let is_open = |&at: &usize| cells[at].0.len() > 1 && self.classes[cells[at].0[0]].0 == 0;
        let open: Vec<_> = (0..cells.len()).filter(is_open).collect();
        if depth < aging_from {
            let target = *open.iter().min_by_key(|&&at| !cells[at].0.len())?;
            self.take("largest cell decides", open[0] != target);
            return Some(target);
        }
        let target =
            *open.iter().min_by_key(|&&at| (!cells[at].1.max(aging_from), cells[at].0.len()))?;
        self.take("dense and deep", aging_from > 0);
        self.take("age decides", open.iter().any(|&at| cells[at].0.len() < cells[target].0.len()));
        self.take("size decides", cells[open[0]].1 == cells[target].1 && open[0] != target);
        Some(target)
    }

    fn rows(&self, order: &[usize]) -> Vec<Row> {
        let position: BTreeMap<_, _> = order.iter().zip(0..).collect();
        let row = |u: &usize| {
            sorted(self.labels[*u].iter().map(|(v, label)| (position[v], label.clone())))
        };
        order.iter().map(row).collect()
    }

    fn winning_leaf(&mut self, component: &[usize], hashes: &[u32]) -> Vec<usize> {
        let cells = grouped(component, |v| (&self.classes[v], hashes[v]));
        let mut level: Vec<Partition> = vec![cells.iter().map(|cell| (cell.clone(), 0)).collect()];
        self.refine(&mut level[0], cells.into(), 0, &mut vec![]);
        let ends: usize = component.iter().map(|&v| self.labels[v].len()).sum();
        let (mut depth, aging_from) = (0, if ends >= 6 * component.len() { 8 } else { 0 });
        // Nodes with equal traces have cells of equal sizes and ages, and so the same target.
        while let Some(target) = self.target(&level[0], depth, aging_from) {
            depth += 1;
            let mut children: BTreeMap<Vec<usize>, Vec<Partition>> = BTreeMap::new();
            for (node, &vertex) in
                level.iter().flat_map(|node| node[target].0.iter().map(move |v| (node, v)))
            {
                let mut cells = node.clone();
                cells[target] =
                    (node[target].0.iter().copied().filter(|&v| v != vertex).collect(), depth);
                cells.insert(target + 1, (vec![vertex], depth));
                let mut trace = vec![cells[..=target].iter().map(|cell| cell.0.len()).sum()];
                self.refine(&mut cells, [vec![vertex]].into(), depth, &mut trace);
                children.entry(trace).or_default().push(cells);
            }
            self.take(
                if depth == 1 { "traces decide" } else { "deeper traces decide" },
                children.len() > 1,
            );
            level = children.pop_last().unwrap().1;
        }
        let orders = level.iter().map(|leaf| leaf.iter().map(|cell| cell.0[0]).collect::<Vec<_>>());
        let mut leaves: BTreeMap<_, _> = orders.map(|order| (self.rows(&order), order)).collect();
        self.take("rows decide", leaves.len() > 1);
        leaves.pop_last().unwrap().1
    }

    fn order(&mut self) -> Vec<usize> {
        let (n, hashes) = (self.classes.len(), self.hashes());
        let least =
            least_connected(n, (0..n).flat_map(|u| self.labels[u].keys().map(move |&v| (u, v))));
        let components = grouped(&Vec::from_iter(0..n), |v| least[v]);
        let components = sorted(components.iter().map(|component| {
            let order = self.winning_leaf(component, &hashes);
            let classes: Vec<_> = order.iter().map(|&v| self.classes[v].clone()).collect();
            let rows: Vec<_> = self.rows(&order).into_iter().map(|row| (row.len(), row)).collect();
            (order.len(), classes, rows, order)
        }));
        for (a, b) in components.iter().zip(components.iter().skip(1)) {
            self.take("components by size", a.0 != b.0);
            self.take("components by classes", a.0 == b.0 && a.1 != b.1);
            self.take("components by rows", a.1 == b.1 && a.2 != b.2);
            self.take("equal components", a.1 == b.1 && a.2 == b.2);
        }
        let mut order: Vec<_> = components.into_iter().flat_map(|component| component.3).collect();
        order.sort_by_key(|&v| &self.classes[v]);
        order
    }

    fn encode(&mut self, graph: &TestGraph, rank: &[usize]) -> Vec<u8> {
        let ranked = graph.relabelled(&rank[..graph.n()]);
        let mut bytes = vec![b'g', b'i', 1, graph.directed.into()];
        unsigned(&mut bytes, graph.n());
        for (u, &color) in ranked.colors.iter().enumerate() {
            let arcs =
                sorted(ranked.arcs().filter(|arc| arc.0 == u && (graph.directed || arc.1 <= u)));
            signed(&mut bytes, color);
            unsigned(&mut bytes, arcs.len());
            for (_, target, color) in arcs {
                unsigned(&mut bytes, target);
                signed(&mut bytes, color);
                self.take("long rank", target > 127);
                self.take("long or negative colour", !(0..64).contains(&color));
            }
        }
        let elements = sorted(ranked.stereo.iter().map(|element| {
            let flips = matches!(self.hubs[&element.group][..], [first, second] if rank[second] < rank[first]);
            let hand = if flips { element.mirrored() } else { element.clone() };
            let centers = sorted(element.atoms[..element.kind.center_count()].to_vec());
            let site = (centers[0], centers[centers.len() - 1]);
            (site, element.kind, element.group, orderings(&hand).pop_first().unwrap())
        }));
        unsigned(&mut bytes, elements.len());
        let mut numbers = BTreeMap::from([(0, 0)]);
        for (_, kind, group, entries) in elements {
            let next = numbers.len() as i32 * group.signum();
            unsigned(&mut bytes, kind as usize);
            signed(&mut bytes, *numbers.entry(group).or_insert(next));
            entries.into_iter().for_each(|entry| signed(&mut bytes, entry));
        }
        self.take("several groups", numbers.len() > 2);
        bytes.extend(xxh3_64(&bytes).to_be_bytes());
        bytes
    }
}
