//! The layers around a root edge, and what an automorphism must keep to reach the next one.
//!
//! Vertices get *labels* layer by layer, and the groups act on labels. The next layer is described
//! by coloured tuples of labels: one for each edge within the last layer, and one for each new
//! vertex and each order of its parents. Triples cost no more than pairs, since only these tuples
//! are ever visited.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{distribute, sort};
use crate::graph::Adjacency;
use crate::perm::{Generators, Move};
use crate::refine::Partition;
use std::ops::Range;

const UNLABELLED: u32 = u32::MAX;

/// Three labels. A shorter tuple repeats its last one.
pub(super) type Tuple = [u32; 3];

/// 0 for an edge within the layer or one more than the cell of a new vertex, and then one more than
/// the label of each edge, ascending.
pub(super) type Class = [u32; 4];

/// A vertex of the next layer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arrival {
    pub class: Class,
    /// Ascending among those with equal edges.
    pub parents: Tuple,
    pub vertex: u32,
}

impl Arrival {
    fn new(cell: u32, mut edges: [(u32, u32); 3], count: usize, vertex: u32) -> Self {
        edges[..count].sort_unstable();
        let class = [cell + 1, edges[0].0, edges[1].0, edges[2].0];
        Self { class, parents: std::array::from_fn(|at| edges[at.min(count - 1)].1), vertex }
    }

    fn parent_count(&self) -> usize {
        self.class[1..].iter().filter(|&&label| label != 0).count()
    }

    /// What an automorphism of the earlier layers makes of it.
    fn moved(&self, image: &[u32]) -> Self {
        let edges =
            std::array::from_fn(|at| (self.class[at + 1], image[self.parents[at] as usize]));
        Self::new(self.class[0] - 1, edges, self.parent_count(), self.vertex)
    }

    /// Twins have the same place: only their exchange fixes the earlier layers.
    fn place(&self) -> (Class, Tuple) {
        (self.class, self.parents)
    }
}

#[derive(Default)]
pub(super) struct Layers {
    /// The vertex of each label.
    pub vertices: Buf<u32>,
    /// The next layer, sorted.
    pub arrivals: Buf<Arrival>,
    /// Its description: the tuples, class by class.
    pub tuples: Buf<Tuple>,
    pub classes: Buf<(Class, Range<usize>)>,
    labels: Buf<u32>,
    former: Buf<u32>,
    last_layer: Range<usize>,
    described: Buf<(Class, Tuple)>,
    /// Pairs of a parent and an arrival, as found and by parent, and where each parent's end.
    children: [Buf<[u32; 2]>; 2],
    ends: Buf<u32>,
    /// The identity on the labels, between two lifts.
    image: Buf<u32>,
}

impl Layers {
    pub fn start(&mut self, n: usize, root: [u32; 2]) -> Run {
        self.labels.reset(n, UNLABELLED)?;
        self.vertices.copy_from(&root)?;
        self.image.clear();
        self.label_from(0);
        Ok(())
    }

    /// Labels the arrivals in this order.
    pub fn add_arrivals(&mut self, order: &[u32]) -> Run {
        let first = self.vertices.len();
        self.vertices.extend(order.iter().map(|&at| self.arrivals[at as usize].vertex))?;
        self.label_from(first);
        Ok(())
    }

    fn label_from(&mut self, first: usize) {
        self.last_layer = first..self.vertices.len();
        self.last_layer
            .clone()
            .for_each(|label| self.labels[self.vertices[label] as usize] = label as u32);
    }

    /// Applies each permutation in turn: the vertex of each label gets the image of that label.
    pub fn relabel<'a>(
        &mut self,
        word: impl Iterator<Item = &'a [Move]>,
        budget: &mut Budget,
    ) -> Run {
        let Self { vertices, labels, arrivals, former, .. } = self;
        // Meanwhile the arrivals name their parents by vertex.
        let parents = arrivals.iter_mut().flat_map(|arrival| &mut arrival.parents);
        parents.for_each(|parent| *parent = vertices[*parent as usize]);
        for moves in word {
            budget.spend(2 * moves.len() + 1)?;
            former.assign(moves.iter().map(|step| vertices[step[0] as usize]))?;
            for (&vertex, &[_, label]) in former.iter().zip(moves) {
                (labels[vertex as usize], vertices[label as usize]) = (label, vertex);
            }
        }
        arrivals.iter_mut().for_each(|arrival| *arrival = arrival.moved(labels));
        sort(arrivals, budget)
    }

    /// Whether an arrival is a twin of the one before it.
    pub fn follows_twin(&self, at: usize) -> bool {
        at > 0 && self.arrivals[at].place() == self.arrivals[at - 1].place()
    }

    /// For each permutation of the last layer, which must keep its tuples, writes one of the arrivals
    /// that extends it and keeps twins in order. Each costs what it moves.
    pub fn lift<'a>(
        &mut self,
        group: impl Iterator<Item = &'a [Move]>,
        lifted: &mut Generators,
        budget: &mut Budget,
    ) -> Run {
        let Self { arrivals, children: [found, children], ends, image, .. } = self;
        let Range { start: first, end } = self.last_layer;
        image.extend(image.len() as u32..end as u32)?;
        found.clear();
        for (at, arrival) in (0..).zip(arrivals.iter()) {
            found.extend(arrival.parents[..arrival.parent_count()].iter().map(|&up| [up, at]))?;
        }
        children.resize(found.len(), [0; 2])?;
        distribute(found, children, ends, end - first, |pair| pair[0] as usize - first, budget)?;
        lifted.clear();
        for moves in group {
            budget.spend(16 * moves.len())?;
            moves.iter().for_each(|&[from, to]| image[from as usize] = to);
            for parent in moves.iter().map(|step| step[0] as usize - first) {
                let start = parent.checked_sub(1).map_or(0, |before| ends[before]);
                for &[parent, at] in &children[start as usize..ends[parent] as usize] {
                    let arrival = &arrivals[at as usize];
                    // Each arrival is lifted once, by the first of its parents that moves.
                    if arrival.parents.iter().find(|&&up| image[up as usize] != up) != Some(&parent)
                    {
                        continue;
                    }
                    let earlier = arrivals[..at as usize].iter().rev();
                    let twins =
                        earlier.take_while(|other| other.place() == arrival.place()).count();
                    let place = arrival.moved(image).place();
                    let to =
                        (arrivals.partition_point(|other| other.place() < place) + twins) as u32;
                    if to != at {
                        lifted.add([at, to])?;
                    }
                }
            }
            moves.iter().for_each(|&[from, _]| image[from as usize] = from);
            lifted.close()?;
        }
        Ok(())
    }

    /// Finds the next layer and describes it.
    pub fn look_ahead(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        budget: &mut Budget,
    ) -> Run {
        self.arrivals.clear();
        self.described.clear();
        for label in self.last_layer.clone() {
            budget.spend(16)?;
            for (neighbor, edge) in graph.edges(self.vertices[label]) {
                match self.labels[neighbor as usize] {
                    UNLABELLED => self.arrivals.push(self.arrival(graph, partition, neighbor))?,
                    other if self.last_layer.contains(&(other as usize)) => {
                        self.described.push(([0, edge + 1, 0, 0], [label as u32, other, other]))?;
                    }
                    _ => {}
                }
            }
        }
        sort(&mut self.arrivals, budget)?;
        self.arrivals.dedup();
        for arrival in self.arrivals.iter() {
            let count = arrival.parent_count();
            for order in [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0], [2, 0, 1]] {
                let keeps_edges = (0..3).all(|at| {
                    order[at] == at
                        || at < count && arrival.class[order[at] + 1] == arrival.class[at + 1]
                });
                if keeps_edges {
                    let tuple = std::array::from_fn(|at| arrival.parents[order[at.min(count - 1)]]);
                    self.described.push((arrival.class, tuple))?;
                }
            }
        }
        sort(&mut self.described, budget)?;
        self.tuples.assign(self.described.iter().map(|described| described.1))?;
        self.classes.clear();
        for class in self.described.chunk_by(|a, b| a.0 == b.0) {
            let start = self.classes.last().map_or(0, |last| last.1.end);
            self.classes.push((class[0].0, start..start + class.len()))?;
        }
        Ok(())
    }

    fn arrival(&self, graph: &Adjacency, partition: &Partition, vertex: u32) -> Arrival {
        let (mut edges, mut count) = ([(0, 0); 3], 0);
        for (parent, edge) in
            graph.edges(vertex).filter(|edge| self.labels[edge.0 as usize] != UNLABELLED)
        {
            edges[count] = (edge + 1, self.labels[parent as usize]);
            count += 1;
        }
        Arrival::new(partition.cell[vertex as usize], edges, count, vertex)
    }
}
