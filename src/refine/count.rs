//! Counts the edges from a splitting cell to every vertex.
//!
//! With labels, a vertex has one count for each label. Its value here is any number that orders
//! those vectors lexicographically, the greatest label first, and is 0 only for no edges.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::sort::sort_by;
use crate::base::table::IndexTable;
use crate::base::watch;
use crate::graph::Adjacency;
use std::ops::Range;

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
    /// For many labels: those at each reached vertex, end to end, and the distinct lists among them.
    labels: Buf<u32>,
    distinct: Buf<Range<u32>>,
    table: IndexTable,
    sorted: Buf<u32>,
    ranks: Buf<u32>,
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
        let Self { labels, distinct, table, sorted, ranks, .. } = self;
        let (count, touched) = (&mut *self.count, &mut *self.touched);
        let (mut reached, mut total) = (0, 0);
        for &vertex in splitter {
            budget.spend(2 * graph.degree(vertex) + 1)?;
            for &neighbor in graph.neighbors(vertex) {
                touched[reached] = neighbor;
                reached += usize::from(count[neighbor as usize] == 0);
                count[neighbor as usize] += 1;
            }
        }
        let touched = &touched[..reached];
        // A count becomes the place of the vertex's next label, and so at last the end of its list.
        watch::each(touched, |&vertex| {
            total += std::mem::replace(&mut count[vertex as usize], total)
        })?;
        labels.ensure(total as usize)?;
        for &vertex in splitter {
            budget.spend(graph.degree(vertex) + 1)?;
            for (neighbor, label) in graph.edges(vertex) {
                labels[count[neighbor as usize] as usize] = label;
                count[neighbor as usize] += 1;
            }
        }
        distinct.clear();
        table.clear();
        let mut start = 0;
        for &vertex in touched {
            let span = std::mem::replace(&mut start, count[vertex as usize])..start;
            sort_by(&mut labels[span.start as usize..span.end as usize], budget, |a, b| b.cmp(a))?;
            let list = |span: &Range<u32>| &labels[span.start as usize..span.end as usize];
            let hash = mix(list(&span).iter().fold(0, |hash: u64, &label| {
                hash.wrapping_mul(0x1_0001_0003).wrapping_add(u64::from(label) + 1)
            }));
            let known =
                table.candidates(hash).find(|&at| list(&distinct[at]).iter().eq(list(&span)));
            count[vertex as usize] = known.unwrap_or(distinct.len()) as u32;
            if known.is_none() {
                table.insert(hash, distinct.len())?;
                distinct.push(span)?;
            }
        }
        let list = |&at: &u32| {
            let span = &distinct[at as usize];
            &labels[span.start as usize..span.end as usize]
        };
        sorted.identity(distinct.len())?;
        sort_by(sorted, budget, |a, b| list(a).cmp(list(b)))?;
        ranks.invert(sorted)?;
        watch::each(touched, |&vertex| {
            count[vertex as usize] = ranks[count[vertex as usize] as usize] + 1
        })?;
        Ok(reached)
    }
}
