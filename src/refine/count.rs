//! Counts the edges from a splitting cell to every vertex.
//!
//! With labels, a vertex has one count for each label. Its value here is any number that orders
//! those vectors lexicographically, the greatest label first, and is 0 only for no edges.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{sort, sort_by};
use crate::graph::Adjacency;

/// The bits that a count for one label needs, if all the counts fit in one word.
#[inline(always)]
pub(super) fn field_width(graph: &Adjacency, splitter_size: usize) -> Option<u32> {
    let width = u32::BITS - graph.max_degree.min(splitter_size as u32).leading_zeros();
    (graph.label_count.saturating_mul(width) <= 32).then_some(width)
}

/// Between splitters every count is 0.
#[derive(Default)]
pub(super) struct Counter {
    pub count: Buf<u32>,
    /// Starts with the vertices that the last [`Self::count_touching`] reached.
    pub touched: Buf<u32>,
    ends: Buf<(u32, u32)>,
    lists: Buf<(u32, u32)>,
}

impl Counter {
    pub fn reset(&mut self, n: usize) -> Run {
        self.count.reset(n, 0)?;
        self.touched.ensure(n + 1)
    }

    /// Counts, and returns how many vertices were reached.
    #[inline(always)]
    pub fn count_touching(
        &mut self,
        graph: &Adjacency,
        splitter: &[u32],
        budget: &mut Budget,
    ) -> Run<usize> {
        let (count, touched) = (&mut *self.count, &mut *self.touched);
        if let [vertex] = *splitter {
            for (place, (neighbor, label)) in touched.iter_mut().zip(graph.edges(vertex)) {
                *place = neighbor;
                count[neighbor as usize] = label + 1;
            }
            budget.spend(graph.degree(vertex) + 4)?;
            return Ok(graph.degree(vertex));
        }
        let Some(width) = field_width(graph, splitter.len()) else {
            return self.rank_label_lists(graph, splitter, budget);
        };
        let mut reached = 0;
        let mut add = |neighbor: u32, weight: u32| {
            let count = &mut count[neighbor as usize];
            touched[reached] = neighbor;
            reached += usize::from(*count == 0);
            *count += weight;
        };
        for (at, &vertex) in splitter.iter().enumerate() {
            graph.prefetch(&splitter[at..]);
            budget.spend(graph.degree(vertex) + 1)?;
            if graph.labels.is_empty() {
                graph.neighbors(vertex).iter().for_each(|&neighbor| add(neighbor, 1));
            } else {
                graph
                    .edges(vertex)
                    .for_each(|(neighbor, label)| add(neighbor, 1 << (label * width)));
            }
        }
        Ok(reached)
    }

    /// Counts an unlabelled graph without noting whom, for a splitter that reaches most vertices.
    #[inline(always)]
    pub fn count_all(&mut self, graph: &Adjacency, splitter: &[u32], budget: &mut Budget) -> Run {
        let count = &mut *self.count;
        for &vertex in splitter {
            budget.spend(graph.degree(vertex) + 1)?;
            graph.neighbors(vertex).iter().for_each(|&neighbor| count[neighbor as usize] += 1);
        }
        Ok(())
    }

    /// For many labels: ranks the descending lists of labels, which sort as the count vectors do.
    #[inline(never)]
    fn rank_label_lists(
        &mut self,
        graph: &Adjacency,
        splitter: &[u32],
        budget: &mut Budget,
    ) -> Run<usize> {
        let Self { ends, lists, .. } = self;
        ends.clear();
        for &vertex in splitter {
            budget.spend(graph.degree(vertex) + 1)?;
            ends.extend(graph.edges(vertex).map(|(neighbor, label)| (neighbor, !label)))?;
        }
        sort(ends, budget)?;
        lists.clear();
        let mut start = 0;
        for list in ends.chunk_by(|a, b| a.0 == b.0) {
            lists.push((start, start + list.len() as u32))?;
            start += list.len() as u32;
        }
        let labels = |&(start, end): &(u32, u32)| {
            ends[start as usize..end as usize].iter().map(|end| !end.1)
        };
        sort_by(lists, budget, |a, b| labels(a).cmp(labels(b)))?;
        let mut rank = 0;
        for (at, list) in lists.iter().enumerate() {
            rank += u32::from(at == 0 || labels(&lists[at - 1]).ne(labels(list)));
            let vertex = ends[list.0 as usize].0;
            (self.touched[at], self.count[vertex as usize]) = (vertex, rank);
        }
        Ok(lists.len())
    }
}
