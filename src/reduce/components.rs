//! Splits a graph into connected components, and sorts their solutions by content.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{distribute, sort_by};
use crate::base::watch;
use crate::graph::{Adjacency, RankedRows};
use crate::perm::Assembly;
use std::ops::Range;

const UNSEEN: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct Components {
    /// For each vertex its index within its component, or `u32::MAX` if it is gone.
    pub local: Buf<u32>,
    component: Buf<u32>,
    members: Buf<u32>,
    ends: Buf<u32>,
    queue: Buf<u32>,
}

impl Components {
    /// Labels the components of what is not `gone`, in the order in which `order` reaches them,
    /// and returns their number.
    #[inline]
    pub fn count(
        &mut self,
        graph: &Adjacency,
        order: &[u32],
        gone: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Run<usize> {
        let n = graph.vertex_count();
        self.component.reset(n, UNSEEN)?;
        self.queue.resize(n + 1, 0)?;
        let (component, queue) = (&mut *self.component, &mut *self.queue);
        let (mut count, mut found) = (0, 0);
        for &seed in order {
            if found == n {
                break;
            }
            if component[seed as usize] != UNSEEN || gone(seed) {
                continue;
            }
            let mut next = found;
            (component[seed as usize], queue[found]) = (count, seed);
            found += 1;
            while next < found && found < n {
                graph.prefetch(&queue[next..found]);
                budget.spend(graph.degree(queue[next]) + 1)?;
                for &neighbor in graph.neighbors(queue[next]).iter().filter(|&&w| !gone(w)) {
                    queue[found] = neighbor;
                    found += usize::from(component[neighbor as usize] == UNSEEN);
                    component[neighbor as usize] = count;
                }
                next += 1;
            }
            count += 1;
        }
        Ok(count as usize)
    }

    /// Lists the vertices of each of the `count` components, in the same `order`.
    pub fn gather(&mut self, count: usize, order: &[u32], budget: &mut Budget) -> Run {
        self.members.resize(order.len(), 0)?;
        let bucket = |vertex: u32| count.min(self.component[vertex as usize] as usize);
        distribute(order, &mut self.members, &mut self.ends, count + 1, bucket, budget)?;
        self.local.reset(order.len(), u32::MAX)?;
        let (members, local) = (&self.members[..self.span(count).start], &mut *self.local);
        let (mut ends, mut start, mut end) = (self.ends.iter(), 0, 0);
        watch::in_steps(members.len(), |span| {
            for at in span.start as u32..span.end as u32 {
                if at == end {
                    (start, end) = (at, ends.next().copied().unwrap_or(at));
                }
                local[members[at as usize] as usize] = at - start;
            }
        })?;
        Ok(())
    }

    /// How many components were gathered.
    pub fn len(&self) -> usize {
        self.ends.len() - 1
    }

    fn span(&self, index: usize) -> Range<usize> {
        (if index == 0 { 0 } else { self.ends[index - 1] as usize })..self.ends[index] as usize
    }

    pub fn members(&self, index: usize) -> &[u32] {
        &self.members[self.span(index)]
    }
}

/// Solved components that may be isomorphic, each with a complete description.
#[derive(Default)]
pub(crate) struct Siblings {
    words: Buf<u64>,
    /// The head of each component's list, and its part of `words`.
    solved: Buf<(u32, Range<usize>)>,
    rows: RankedRows,
    heads: Buf<u32>,
}

impl Siblings {
    pub fn clear(&mut self) {
        self.words.clear();
        self.solved.clear();
    }

    /// Adds a component in its canonical order. It is described by its size, then the class of each
    /// vertex, then the degree and the sorted edges of each.
    pub fn add(
        &mut self,
        head: u32,
        graph: &Adjacency,
        order: &[u32],
        class: impl Fn(u32) -> u64,
        budget: &mut Budget,
    ) -> Run {
        let start = self.words.len();
        self.rows.reset(order)?;
        self.words.push(order.len() as u64)?;
        self.words.extend(order.iter().map(|&vertex| class(vertex)))?;
        for &vertex in order {
            self.words.push(graph.degree(vertex) as u64)?;
            self.rows.append(graph, vertex, &mut self.words, budget)?;
        }
        let mut span = start..self.words.len();
        // Many copies of one fragment share one description.
        if let Some((_, last)) =
            self.solved.last().filter(|last| self.words[last.1.clone()] == self.words[start..])
        {
            span = last.clone();
            self.words.truncate(start);
        }
        self.solved.push((head, span))
    }

    /// Hands over the heads of each run of equal components, in ascending order, and forgets them.
    pub fn drain(&mut self, budget: &mut Budget, mut take: impl FnMut(&[u32]) -> Run) -> Run {
        let compare = |a: &(u32, Range<usize>), b: &(u32, Range<usize>)| match a.1 == b.1 {
            true => std::cmp::Ordering::Equal,
            false => self.words[a.1.clone()].cmp(&self.words[b.1.clone()]),
        };
        sort_by(&mut self.solved, budget, compare)?;
        self.heads.clear();
        for (at, solved) in self.solved.iter().enumerate() {
            budget.spend(1)?;
            self.heads.push(solved.0)?;
            if self.solved.get(at + 1).is_none_or(|next| compare(solved, next).is_ne()) {
                take(&self.heads)?;
                self.heads.clear();
            }
        }
        self.clear();
        Ok(())
    }

    /// Appends the components to the list at `head` in ascending order, the equal ones as
    /// interchangeable. Returns the new head.
    pub fn attach(
        &mut self,
        mut head: u32,
        assembly: &mut Assembly,
        budget: &mut Budget,
    ) -> Run<u32> {
        self.drain(budget, |equal| {
            head = assembly.attach_interchangeable(head, equal)?;
            Ok(())
        })?;
        Ok(head)
    }
}
