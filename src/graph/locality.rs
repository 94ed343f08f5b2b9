//! Renumbers a large sparse graph so that neighbours are near each other in memory.
//!
//! Such a graph does not fit the cache, and on a chain or a tree every later pass would wait for
//! one vertex after another. No answer depends on the numbering.

use super::adjacency::AdjacencyBuf;
use super::bits::{has_bit, set_bit};
use super::load::Loaded;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::distribute;
use crate::base::tuning::{MAX_RENUMBERED_DEGREE, MIN_RENUMBERED, RENUMBERING_FRONT};
use crate::base::watch;

#[derive(Default)]
pub(crate) struct Renumbering {
    /// The caller's number of each vertex. Empty if the last graph kept its numbers.
    pub original: Buf<u32>,
    graph: AdjacencyBuf,
}

impl Renumbering {
    /// Replaces the graph that the engines see, where that pays.
    #[inline]
    pub fn apply<'a>(&'a mut self, loaded: Loaded<'a>, budget: &mut Budget) -> Run<Loaded<'a>> {
        let (graph, n) = (&loaded.full, loaded.full.vertex_count());
        self.original.clear();
        if n < MIN_RENUMBERED
            || graph.has_stereo()
            || !(1..=MAX_RENUMBERED_DEGREE * n).contains(&graph.targets.len())
        {
            return Ok(loaded);
        }
        self.renumber(loaded, budget)
    }

    /// Grows regions breadth first from many seeds at a time, and numbers them one after another.
    fn renumber<'a>(&'a mut self, loaded: Loaded<'a>, budget: &mut Budget) -> Run<Loaded<'a>> {
        let (graph, n) = (&loaded.full, loaded.full.vertex_count());
        let (mut queue, mut regions) = (Buf::filled(n + 1, 0)?, Buf::filled(n + 1, 0u32)?);
        let mut seen = Buf::filled(n.div_ceil(64), 0)?;
        let (mut seeds, mut end, mut region_count) = (0..n as u32, 0, 0);
        for next in 0..n {
            while end < next + RENUMBERING_FRONT
                && let Some(seed) = seeds.find(|&seed| !has_bit(&seen, seed))
            {
                set_bit(&mut seen, seed);
                (queue[end], regions[end]) = (seed, region_count);
                (end, region_count) = (end + 1, region_count + 1);
            }
            // So wide a front among so many cycles shows an expander, which has no regions.
            if end - next > n / 16 && graph.targets.len() > 2 * n + n / 2 {
                return Ok(loaded);
            }
            graph.prefetch(&queue[next..end]);
            budget.spend(graph.degree(queue[next]) + 1)?;
            for &neighbor in graph.neighbors(queue[next]) {
                (queue[end], regions[end]) = (neighbor, regions[next]);
                end += usize::from(!has_bit(&seen, neighbor));
                set_bit(&mut seen, neighbor);
            }
        }
        let (mut numbers, mut ends) = <(Buf<u32>, Buf<u32>)>::default();
        numbers.identity(n)?;
        let mut sorted = Buf::filled(n, 0)?;
        let region = |at: u32| regions[at as usize] as usize;
        distribute(&numbers, &mut sorted, &mut ends, region_count as usize, region, budget)?;
        watch::each_mut(&mut sorted, |at| *at = queue[*at as usize])?;
        budget.spend(4 * n)?;
        numbers.invert(&sorted)?;
        self.graph.permute(graph, &sorted, &numbers, budget)?;
        self.original = sorted;
        Ok(Loaded { full: self.graph.view(), original: &self.original, ..loaded })
    }

    /// Gives `vertices` of the last graph the caller's numbers.
    #[inline]
    pub fn restore(&self, vertices: &mut [u32]) -> Run {
        if self.original.is_empty() {
            return Ok(());
        }
        watch::each_mut(vertices, |vertex| *vertex = self.original[*vertex as usize])
    }
}
