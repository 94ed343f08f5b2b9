//! Equitable refinement: splits cells until the vertices of each have equally many neighbours, of
//! each label, in every cell.
//!
//! A cell that has already split others need not queue its largest fragment, so each vertex is
//! in O(log n) splitters. All ways to count give the same splits in the same order.

use super::count::{Counter, field_width};
use super::fetch;
use super::hits::Hits;
use super::partition::{Partition, Split, value_range};
use super::queue::Queue;
use super::tally::Tally;
use super::trace::{Style, Until};
use crate::base::budget::Budget;
use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::frozen;
use crate::base::memory::Buf;
use crate::base::sort::ValueSorter;
use crate::base::tuning::{DEVIATION_ENTRIES, MIN_TALLIED};
use crate::base::watch;
use crate::graph::Adjacency;
use crate::graph::bits::{common_bits, set_bit};
use std::ops::Range;

const ODD: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Default)]
pub(crate) struct Refiner {
    /// One word for each cell that the last refinement made. It depends on no vertex number.
    pub trace: Buf<u64>,
    pub sorter: ValueSorter,
    style: Style,
    /// How many splitters the refinement has taken, as far as this counts.
    splitters: u16,
    /// A hash of the cells that those splitters reached, split or not. With it, equal traces mean
    /// equal edges among the vertices that are settled, and a wrong choice shows where it is made.
    digest: u64,
    queue: Queue,
    counter: Counter,
    hits: Hits,
    tally: Tally,
    mask: Buf<u64>,
}

impl Refiner {
    /// Readies the scratch for graphs of `n` vertices, whatever an interrupted call left in it.
    pub fn reset(&mut self, n: usize, style: Style) -> Run {
        self.style = style;
        self.queue.reset(n)?;
        self.counter.reset(n)?;
        self.hits.reset(n)
    }

    #[inline(always)]
    fn enqueue(&mut self, cell: u32, size: u32) {
        let lane = match self.style {
            Style::Fast => (size | 1).ilog2(),
            Style::Plain => frozen::QUEUE_LANE,
        };
        self.queue.push(cell, lane);
    }

    /// The word of the trace for a new cell, one of `made` by its split. The greatest trace wins, so
    /// the fast style favours early splits and many fragments: the branch that ends soonest.
    #[inline(always)]
    fn word(&self, start: u32, count: u32, made: usize) -> u64 {
        match self.style {
            Style::Fast => {
                let promise = u64::from(!self.splitters) << 4 | made.min(15) as u64;
                promise << 44
                    | u64::from(start) << 16
                    | ((u64::from(count) + self.digest).wrapping_mul(ODD) >> 48)
            }
            Style::Plain => frozen::trace_word(start),
        }
    }

    /// Makes any partition equitable.
    pub fn refine_all(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        budget: &mut Budget,
    ) -> Run {
        self.trace.clear();
        if partition.is_discrete() {
            return Ok(());
        }
        // A single vertex with no neighbour in an open cell can split nothing.
        let sift = partition.missing() < partition.cell_count;
        if sift {
            // The list of touched vertices is idle now.
            let (open, mut count) = (&mut *self.counter.touched, 0);
            for &vertex in partition.open_cells().flat_map(|cell| partition.members(cell)) {
                watch::at(count)?;
                (open[count], count) = (vertex, count + 1);
            }
            for batch in open[..count].chunks(fetch::BATCH) {
                if fetch::is_large(graph) {
                    fetch::around(graph, partition, batch, |cell| {
                        prefetch(&self.hits.counts, cell)
                    });
                }
                for &vertex in batch {
                    budget.spend(graph.degree(vertex))?;
                    for &neighbor in graph.neighbors(vertex) {
                        self.hits.counts[partition.cell[neighbor as usize] as usize] = 1;
                    }
                }
            }
        }
        for (index, cell) in partition.cells().enumerate() {
            watch::at(index)?;
            if !sift || std::mem::take(&mut self.hits.counts[cell as usize]) != 0 {
                self.enqueue(cell, partition.len[cell as usize]);
            }
        }
        self.run(graph, partition, Until::Equitable, budget).map(drop)
    }

    /// Makes a partition equitable that was so before the cell over `span` was subdivided.
    pub fn refine_span(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        span: Range<usize>,
        budget: &mut Budget,
    ) -> Run {
        self.trace.clear();
        let cells = || partition.cells().filter(|&cell| span.contains(&(cell as usize)));
        let largest = cells().min_by_key(|&cell| !partition.len[cell as usize]);
        for cell in cells().filter(|&cell| Some(cell) != largest) {
            self.enqueue(cell, partition.len[cell as usize]);
        }
        self.run(graph, partition, Until::Equitable, budget).map(drop)
    }

    /// Puts `vertex` in a cell of its own, after the rest of its cell, and refines. Returns false
    /// if it gave up, which leaves splits for the caller to undo.
    #[inline]
    pub fn individualize(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        vertex: u32,
        mut until: Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let start = partition.isolate(vertex)?;
        (self.splitters, self.digest) = (0, 0);
        self.trace.reset(1, self.word(start, 0, 1))?;
        if until.is_met(&self.trace, 0) {
            return Ok(false);
        }
        self.enqueue(start, 1);
        let finished = self.run(graph, partition, until, budget)?;
        if finished && self.style == Style::Fast {
            self.trace.push(self.digest >> 20)?;
        }
        Ok(finished)
    }

    /// Cuts `vertices` from the cells that hold others too, and refines no further.
    pub fn separate(
        &mut self,
        vertices: &[u32],
        partition: &mut Partition,
        budget: &mut Budget,
    ) -> Run {
        for at in 0..self.hits.collect(vertices, partition, budget)? {
            let (parent, size) = self.hits.take(at);
            if size < partition.len[parent as usize] {
                partition.cut(parent, size)?;
            }
        }
        budget.spend(vertices.len() + 4)
    }

    #[inline(always)]
    fn note_reached(&mut self) {
        self.digest = (self.digest.rotate_left(23) ^ self.hits.digest).wrapping_mul(ODD) >> 1;
    }

    fn run(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        mut until: Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let n = partition.vertex_count();
        let (mut going, is_large) = (true, fetch::is_large(graph));
        // For each lane of small cells, how many have been fetched ahead.
        let mut fetched = [0usize; 5];
        // The entries of all splitters so far, and of those up to a deviation.
        let (mut reached, mut matched) = (0, 0);
        while going && !partition.is_discrete() {
            if is_large && let Some(left) = fetched.get_mut(self.queue.lane()) {
                *left =
                    left.checked_sub(1).unwrap_or_else(|| self.fetch_splitters(graph, partition));
            }
            let Some(cell) = self.queue.pop() else { break };
            self.splitters = self.splitters.saturating_add(1);
            let splitter = partition.members(cell);
            let reach = splitter.len() * graph.degree(splitter[0]);
            if matches!(until, Until::Soon(_)) && reached + reach > 2 * matched + DEVIATION_ENTRIES
            {
                going = false;
                break;
            }
            reached += reach;
            matched = if matches!(until, Until::Soon(_)) { matched } else { reached };
            let open = n.min(2 * partition.missing());
            going = if let ([vertex], []) = (splitter, graph.labels) {
                self.split_by_vertex(graph, partition, *vertex, &mut until, budget)?
            } else if splitter.len() > 1
                && !graph.bits.is_empty()
                && open * (graph.bits.width * graph.label_count as usize / 2 + 1)
                    + partition.cell_count
                    < reach
                && let Some(width) = field_width(graph, splitter.len())
            {
                self.split_by_bits(graph, partition, (cell, width), &mut until, budget)?
            } else if 3 * reach > open + partition.cell_count + n / 8 && graph.labels.is_empty() {
                self.split_by_sweep(graph, partition, cell, &mut until, budget)?
            } else {
                self.split_by_touch(graph, partition, cell, &mut until, budget)?
            };
        }
        self.queue.drain();
        Ok(going)
    }

    /// Returns how many splitters after the next it has fetched for.
    #[inline(never)]
    fn fetch_splitters(&self, graph: &Adjacency, partition: &Partition) -> usize {
        let (mut vertices, mut count, mut cells) = ([0; fetch::BATCH], 0, 0usize);
        for members in self.queue.upcoming().map(|cell| partition.members(cell)) {
            let Some(places) = vertices.get_mut(count..count + members.len()) else { break };
            places.iter_mut().zip(members).for_each(|(place, &vertex)| *place = vertex);
            (count, cells) = (count + members.len(), cells + 1);
        }
        if count > 4 {
            fetch::around(graph, partition, &vertices[..count], |cell| {
                prefetch(&self.hits.counts, cell);
                prefetch(&partition.order, cell);
                self.queue.prefetch(cell);
            });
        }
        cells.saturating_sub(1)
    }

    /// One vertex of an unlabelled graph cuts each cell in two at most, and needs no counts.
    #[inline(always)]
    fn split_by_vertex(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        vertex: u32,
        until: &mut Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.spend(graph.degree(vertex) + 4)?;
        let count = self.hits.collect(graph.neighbors(vertex), partition, budget)?;
        self.note_reached();
        let recorded = self.trace.len();
        for at in 0..count {
            let (parent, size) = self.hits.take(at);
            let rest = partition.len[parent as usize] - size;
            if rest > 0 {
                let start = partition.cut(parent, size)?;
                self.trace.push(self.word(start, 1, 1))?;
                let takes_new = size <= rest || self.queue.holds(parent);
                self.enqueue(
                    if takes_new { start } else { parent },
                    if takes_new { size } else { rest },
                );
            }
        }
        Ok(!until.is_met(&self.trace, recorded))
    }

    /// Visits only the neighbours of the splitter.
    #[inline(always)]
    fn split_by_touch(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        splitter: u32,
        until: &mut Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let reached = self.counter.count_touching(graph, partition.members(splitter), budget)?;
        let mut going = true;
        let cells = self.hits.collect(&self.counter.touched[..reached], partition, budget)?;
        self.note_reached();
        for at in 0..cells {
            let (cell, hits) = self.hits.take(at);
            going = going && self.split(partition, cell, hits as usize, until, budget)?;
        }
        let Counter { count, touched, .. } = &mut self.counter;
        touched[..reached].iter().for_each(|&vertex| count[vertex as usize] = 0);
        Ok(going)
    }

    #[inline(never)]
    fn split_by_sweep(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        splitter: u32,
        until: &mut Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.counter.count_all(graph, partition.members(splitter), budget)?;
        self.sweep(partition, until, budget, |_, _| 0)
    }

    /// Counts with AND and popcount, one cell at a time, so that a lost trace ends the counting.
    #[inline(never)]
    fn split_by_bits(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        (splitter, width): (u32, u32),
        until: &mut Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let mut mask = std::mem::take(&mut self.mask);
        mask.reset(graph.bits.width, 0)?;
        partition.members(splitter).iter().for_each(|&vertex| set_bit(&mut mask, vertex));
        let cpu = budget.cpu;
        let going = self.sweep(partition, until, budget, |vertices, count| {
            cpu.run_wide(
                #[inline(always)]
                |_| {
                    for &vertex in vertices {
                        let mut fields = 0;
                        for label in 0..graph.label_count {
                            let row = graph.bits.row(label as usize, vertex);
                            fields += common_bits(row, &mask) << (label * width);
                        }
                        count[vertex as usize] = fields;
                    }
                },
            );
            vertices.len() * mask.len() / 2
        });
        self.mask = mask;
        going
    }

    /// Splits every open cell, once `count` has counted for it and returned its work.
    #[inline(always)]
    fn sweep(
        &mut self,
        partition: &mut Partition,
        until: &mut Until,
        budget: &mut Budget,
        count: impl Fn(&[u32], &mut [u32]) -> usize,
    ) -> Run<bool> {
        let (mut start, mut going) = (0, true);
        while going && start < partition.vertex_count() {
            let size = partition.len[start] as usize;
            if size > 1 {
                budget.spend(
                    size + count(partition.members(start as u32), &mut self.counter.count),
                )?;
                going = self.split(partition, start as u32, size, until, budget)?;
            }
            start += size;
        }
        self.counter.count.fill(0);
        Ok(going)
    }

    /// Splits a cell by ascending count. Only its last `counted` vertices may count more than 0.
    #[inline(always)]
    fn split(
        &mut self,
        partition: &mut Partition,
        parent: u32,
        counted: usize,
        until: &mut Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Range { start: first, end } = partition.span(parent);
        let tail = end - counted;
        let count = &*self.counter.count;
        let (members, some) = (&partition.order[tail..end], count[partition.order[tail] as usize]);
        // Most cells do not split, and this is the cheapest way to see it.
        let differs = members.iter().any(|&vertex| count[vertex as usize] != some);
        if differs && counted >= MIN_TALLIED && self.tally.count(first..end, members, count)? {
            return self.split_as_tallied(partition, parent, until, budget);
        }
        let range = if differs { value_range(members, count)? } else { (some, some) };
        let mut start = tail;
        if range.0 != range.1 {
            self.sorter.sort(&mut partition.order[tail..end], count, range, budget)?;
            for (at, &vertex) in (tail as u32..).zip(&partition.order[tail..end]) {
                partition.position[vertex as usize] = at;
            }
            while tail == first && count[partition.order[start] as usize] == range.0 {
                start += 1;
            }
        } else if tail == first {
            return Ok(true);
        }
        let (known, recorded) = (partition.trail.len(), self.trace.len());
        let mut largest = (parent, (start - first) as u32);
        partition.len[first] = largest.1;

        while start < end {
            let value = count[partition.order[start] as usize];
            let mut size = 0;
            for &vertex in
                partition.order[start..end].iter().take_while(|&&v| count[v as usize] == value)
            {
                partition.cell[vertex as usize] = start as u32;
                size += 1;
            }
            partition.len[start] = size;
            partition.trail.push(Split { start: start as u32, parent })?;

            largest = if size > largest.1 { (start as u32, size) } else { largest };
            start += size as usize;
        }
        let made = partition.trail.len() - known;
        partition.cell_count += made;
        for &Split { start, .. } in &partition.trail[known..] {
            self.trace.push(self.word(
                start,
                count[partition.order[start as usize] as usize],
                made,
            ))?;
        }
        self.enqueue_fragments(partition, known, largest.0);
        Ok(!until.is_met(&self.trace, recorded))
    }

    #[inline(never)]
    fn split_as_tallied(
        &mut self,
        partition: &mut Partition,
        parent: u32,
        until: &mut Until,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (recorded, made) = (self.trace.len(), self.tally.fragments.len() - 1);
        for &(count, start) in &self.tally.fragments[1..] {
            self.trace.push(self.word(start, count, made))?;
        }
        if until.is_met(&self.trace, recorded) {
            return Ok(false);
        }
        let (known, end) = (partition.trail.len(), partition.span(parent).end);
        budget.spend(made + 8)?;
        self.tally.distribute(partition, end, &self.counter.count)?;
        let starts = self.tally.fragments.iter().map(|fragment| fragment.1);
        let mut largest = (parent, 0);
        for (start, next) in starts.clone().zip(starts.clone().skip(1).chain([end as u32])) {
            partition.len[start as usize] = next - start;
            largest = if next - start > largest.1 { (start, next - start) } else { largest };
        }
        partition.trail.extend(starts.skip(1).map(|start| Split { start, parent }))?;
        partition.cell_count += made;
        self.enqueue_fragments(partition, known, largest.0);
        Ok(true)
    }

    /// Queues what the splits of one cell since the trail was `known` long have made.
    #[inline(always)]
    fn enqueue_fragments(&mut self, partition: &Partition, known: usize, largest: u32) {
        let parent = partition.trail[known].parent;
        let spared = if self.queue.holds(parent) { parent } else { largest };
        if spared != parent {
            self.enqueue(parent, partition.len[parent as usize]);
        }
        for split in partition.trail[known..].iter().filter(|split| split.start != spared) {
            self.enqueue(split.start, partition.len[split.start as usize]);
        }
    }
}
