//! An ordered partition of the vertices, with a trail that undoes splits.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::sort::ValueSorter;
use crate::base::watch;
use crate::graph::Adjacency;
use crate::graph::bits::{low_bits, ones};
use std::ops::Range;

/// Up to this many vertices, comparing all pairs is faster than sorting.
const FEW: usize = 64;

/// A cell that was cut from the cell that starts at `parent`.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub start: u32,
    pub parent: u32,
}

/// Cells are runs of `order`, and a cell is named by the position where it starts. The order of
/// the cells carries meaning; the order within a cell carries none.
#[derive(Default)]
pub(crate) struct Partition {
    pub order: Buf<u32>,
    /// For each vertex, its index in `order`.
    pub position: Buf<u32>,
    /// For each vertex, the start of its cell.
    pub cell: Buf<u32>,
    /// At the start of each cell, its size.
    pub len: Buf<u32>,
    pub trail: Buf<Split>,
    pub cell_count: usize,
}

impl Partition {
    /// Makes this one cell of `n` vertices.
    pub fn reset(&mut self, n: usize) -> Run {
        self.order.identity(n)?;
        self.position.identity(n)?;
        self.cell.reset(n, 0)?;
        self.len.reset(n, n as u32)?;
        self.trail.clear();
        self.cell_count = n.min(1);
        Ok(())
    }

    /// Puts vertex `i` at position `i`, and starts a cell wherever `class` changes.
    pub fn reset_to_runs(&mut self, n: usize, class: impl Fn(usize) -> u32) -> Run {
        self.reset(n)?;
        let mut start = 0;
        watch::in_steps(n, |span| {
            for at in span.start.max(1)..span.end {
                if class(at) != class(at - 1) {
                    self.len[start] = (at - start) as u32;
                    self.cell_count += 1;
                    start = at;
                }
                self.cell[at] = start as u32;
            }
        })?;
        if n > 0 {
            self.len[start] = (n - start) as u32;
        }
        Ok(())
    }

    /// Copies the cells of `other`, with an empty trail.
    pub fn copy_from(&mut self, other: &Self) -> Run {
        self.trail.clear();
        self.cell_count = other.cell_count;
        self.order.copy_from(&other.order)?;
        self.position.copy_from(&other.position)?;
        self.cell.copy_from(&other.cell)?;
        self.len.copy_from(&other.len)
    }

    #[inline(always)]
    pub fn vertex_count(&self) -> usize {
        self.order.len()
    }

    /// How many more splits would make every cell a single vertex.
    #[inline(always)]
    pub fn missing(&self) -> usize {
        self.order.len() - self.cell_count
    }

    #[inline(always)]
    pub fn is_discrete(&self) -> bool {
        self.missing() == 0
    }

    #[inline(always)]
    pub fn span(&self, cell: u32) -> Range<usize> {
        cell as usize..(cell + self.len[cell as usize]) as usize
    }

    #[inline(always)]
    pub fn members(&self, cell: u32) -> &[u32] {
        &self.order[self.span(cell)]
    }

    /// The size of the cell that holds `vertex`.
    #[inline(always)]
    pub fn size_at(&self, vertex: u32) -> u32 {
        self.len[self.cell[vertex as usize] as usize]
    }

    /// The start of each cell.
    pub fn cells(&self) -> impl Iterator<Item = u32> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let start = next;
            next += self.len.get(start as usize)?;
            Some(start)
        })
    }

    /// The start of each cell of several vertices.
    pub fn open_cells(&self) -> impl Iterator<Item = u32> {
        self.cells().filter(|&cell| self.len[cell as usize] > 1)
    }

    /// The first of the largest cells that start before `limit`.
    pub fn largest_cell(&self, limit: usize) -> u32 {
        let cells = self.cells().take_while(|&cell| (cell as usize) < limit);
        cells.min_by_key(|&cell| !self.len[cell as usize]).unwrap_or(0)
    }

    /// Whether the vertices of each cell agree on a hash of their neighbours' cells and labels. It is
    /// for assertions, and so takes only a graph that it passes in no time.
    pub fn looks_equitable(&self, graph: &Adjacency) -> bool {
        let seen = |vertex: u32| {
            let word =
                |(w, label): (u32, u32)| u64::from(self.cell[w as usize]) << 32 | u64::from(label);
            graph.edges(vertex).map(|edge| mix(!word(edge))).fold(0, u64::wrapping_add)
        };
        graph.size() > watch::STEP
            || self.open_cells().all(|cell| {
                let first = seen(self.order[cell as usize]);
                self.members(cell)[1..].iter().all(|&vertex| seen(vertex) == first)
            })
    }

    /// Makes a cell of the last `size` vertices of `parent`, which has more, and returns it.
    #[inline(always)]
    pub fn cut(&mut self, parent: u32, size: u32) -> Run<u32> {
        debug_assert!((1..self.len[parent as usize]).contains(&size));
        let start = parent + self.len[parent as usize] - size;
        self.trail.push(Split { start, parent })?;
        self.len[parent as usize] -= size;
        self.len[start as usize] = size;
        let cell = &mut *self.cell;
        watch::each(&self.order[start as usize..][..size as usize], |&vertex| {
            cell[vertex as usize] = start
        })?;
        self.cell_count += 1;
        Ok(start)
    }

    /// Cuts `vertex` from the end of its cell, which has others, and returns its position.
    #[inline]
    pub fn isolate(&mut self, vertex: u32) -> Run<u32> {
        let parent = self.cell[vertex as usize];
        let (from, to) = (self.position[vertex as usize] as usize, self.span(parent).end - 1);
        self.position.swap(vertex as usize, self.order[to] as usize);
        self.order.swap(from, to);
        self.cut(parent, 1)
    }

    /// Undoes splits until the trail is `mark` long.
    #[inline]
    pub fn undo(&mut self, mark: usize) -> Run {
        let (cell, len) = (&mut *self.cell, &mut *self.len);
        for (index, &Split { start, parent }) in self.trail[mark..].iter().rev().enumerate() {
            watch::at(index)?;
            let size = len[start as usize];
            watch::each(&self.order[start as usize..][..size as usize], |&vertex| {
                cell[vertex as usize] = parent
            })?;
            len[parent as usize] += size;
        }
        self.cell_count -= self.trail.len() - mark;
        self.trail.truncate(mark);
        Ok(())
    }

    /// Writes `vertices` cell by cell, and within a cell in the order given.
    pub fn arrange(
        &self,
        vertices: &[u32],
        cursors: &mut Buf<u32>,
        arranged: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        cursors.identity(vertices.len())?;
        arranged.resize(vertices.len(), 0)?;
        for chunk in vertices.chunks(1 << 14) {
            budget.spend(2 * chunk.len())?;
            for &vertex in chunk {
                let cursor = &mut cursors[self.cell[vertex as usize] as usize];
                arranged[*cursor as usize] = vertex;
                *cursor += 1;
            }
        }
        Ok(())
    }

    /// Splits every cell by ascending value. This cannot be undone.
    pub fn subdivide(
        &mut self,
        values: &[u32],
        sorter: &mut ValueSorter,
        budget: &mut Budget,
    ) -> Run {
        let n = self.vertex_count();
        if n <= FEW {
            budget.cpu.run(
                #[inline(always)]
                || self.subdivide_few(values),
            );
            return budget.spend(n);
        }
        let mut start = 0;
        while start < n {
            let span = self.span(start as u32);
            budget.spend(2 * span.len())?;
            let range = value_range(&self.order[span.clone()], values)?;
            if range.0 != range.1 {
                sorter.sort(&mut self.order[span.clone()], values, range, budget)?;
                let mut value = range.0;
                watch::in_steps(span.len(), |part| {
                    for at in span.start + part.start..span.start + part.end {
                        let vertex = self.order[at] as usize;
                        self.cell_count += usize::from(values[vertex] != value);
                        start = if values[vertex] != value { at } else { start };
                        value = values[vertex];
                        (self.position[vertex], self.cell[vertex]) = (at as u32, start as u32);
                        self.len[start] = (at + 1 - start) as u32;
                    }
                })?;
            }
            start = span.end;
        }
        Ok(())
    }

    #[inline(always)]
    fn subdivide_few(&mut self, values: &[u32]) {
        let n = self.vertex_count();
        let (cell, len) = (&mut self.cell[..n], &mut self.len[..n]);
        let mut keys = [0i64; FEW];
        for ((key, &cell), &value) in keys.iter_mut().zip(&*cell).zip(values) {
            *key = i64::from(cell) << 32 | i64::from(value);
        }
        for (group, cells) in keys.as_chunks::<16>().0.iter().zip(cell.chunks_mut(16)) {
            let mut below = [0i64; 16];
            // A counted loop would be vectorised across its own steps, and not across the keys.
            for other in ones(low_bits(n)).map(|vertex| keys[vertex]) {
                below
                    .iter_mut()
                    .zip(group)
                    .for_each(|(below, &key)| *below += i64::from(other < key));
            }
            cells.iter_mut().zip(below).for_each(|(cell, below)| *cell = below as u32);
        }
        len.fill(0);
        self.cell_count = 0;
        for (vertex, (&start, position)) in cell.iter().zip(self.position.iter_mut()).enumerate() {
            let len = &mut len[start as usize];
            self.cell_count += usize::from(*len == 0);
            *position = start + *len;
            self.order[*position as usize] = vertex as u32;
            *len += 1;
        }
    }
}

/// The least and the greatest value among `vertices`.
#[inline(always)]
pub(super) fn value_range(vertices: &[u32], values: &[u32]) -> Run<(u32, u32)> {
    let (mut least, mut greatest) = (u32::MAX, 0);
    watch::each(vertices, |&vertex| {
        let value = values[vertex as usize];
        (least, greatest) = (least.min(value), greatest.max(value));
    })?;
    Ok((least, greatest))
}
