//! Brings any layout into packed, zero-based rows, and checks every number on the way.

use super::bit_matrix::BitMatrix;
use super::bits::ones;
use super::view::{Graph, Layout, MAX_ENTRIES};
use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind, Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::watch;
use std::ops::Range;

/// The arcs that leave each vertex, as given: loops and repeats are still there.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub offsets: &'a [u32],
    pub targets: &'a [u32],
    /// Empty if every colour is 1.
    pub colors: &'a [i32],
}

impl Rows<'_> {
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline(always)]
    pub fn span(&self, vertex: usize) -> Range<usize> {
        self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize
    }

    #[inline(always)]
    pub fn color(&self, entry: usize) -> i32 {
        self.colors.get(entry).copied().unwrap_or(1)
    }

    /// Fails if a row names a vertex that does not exist.
    pub fn check_targets(&self, base: u32, budget: &mut Budget) -> Result<()> {
        let n = self.vertex_count();
        for vertex in 0..n {
            let row = &self.targets[self.span(vertex)];
            budget.spend(row.len() + 1)?;
            if let Some(target) = row.iter().find(|&&target| target as usize >= n) {
                let (vertex, target) = (vertex as u32 + base, target.wrapping_add(base) as i32);
                fail!(
                    Graph,
                    "vertex {vertex} has neighbour {target}, but the {n} vertices are numbered from {base}"
                );
            }
        }
        Ok(())
    }
}

/// Storage for [`Rows`] that cannot borrow the caller's arrays.
#[derive(Default)]
pub(super) struct RowsBuf {
    offsets: Buf<u32>,
    targets: Buf<u32>,
    colors: Buf<i32>,
}

impl RowsBuf {
    pub fn view(&self) -> Rows<'_> {
        Rows { offsets: &self.offsets, targets: &self.targets, colors: &self.colors }
    }

    /// Packs `graph`. The targets of a CSR or a table are not yet known to be in range.
    #[inline(always)]
    pub fn pack<'a>(&'a mut self, graph: &Graph<'a>, budget: &mut Budget) -> Result<Rows<'a>> {
        let ascend = |rows: &Rows| {
            rows.offsets
                .iter()
                .zip(&rows.offsets[1..])
                .fold(true, |sorted, (a, b)| sorted & (a <= b))
        };
        graph.as_rows().filter(ascend).map_or_else(|| self.copy(graph, budget), Ok)
    }

    pub fn copy(&mut self, graph: &Graph, budget: &mut Budget) -> Result<Rows<'_>> {
        self.offsets.reset(1, 0)?;
        self.targets.clear();
        self.colors.clear();
        match (graph.layout, graph.bit_matrix()) {
            (_, Some(matrix)) => self.pack_bits(matrix, budget)?,
            (Layout::Edges, _) => self.pack_edges(graph, budget)?,
            (Layout::Matrix, _) => self.pack_matrix(graph, budget)?,
            _ => self.pack_rows(graph, budget)?,
        }
        Ok(self.view())
    }

    fn pack_rows(&mut self, graph: &Graph, budget: &mut Budget) -> Result<()> {
        self.targets.reserve(graph.adjacency.len())?;
        for vertex in 0..graph.vertex_count {
            let span = row_span(graph, vertex)?;
            budget.spend(span.len() + 1)?;
            for entry in span {
                let target = graph.adjacency[entry].wrapping_sub(graph.base);
                if graph.layout == Layout::Csr || target != Graph::UNUSED {
                    self.targets.push(target)?;
                    if let Some(colors) = graph.edge_colors {
                        self.colors.push(colors[entry])?;
                    }
                }
            }
            self.offsets.push(self.targets.len() as u32)?;
        }
        Ok(())
    }

    fn pack_bits(&mut self, matrix: BitMatrix, budget: &mut Budget) -> Result<()> {
        self.targets.resize(listed_bits(matrix, budget)?, 0)?;
        let mut end = 0;
        for vertex in 0..matrix.vertex_count {
            let (start, words, targets) = (end, matrix.plain_row(vertex), &mut *self.targets);
            for (at, word) in words.enumerate().filter(|&(_, word)| word != 0) {
                for bit in ones(word) {
                    // Far along a wide row, a stray bit must not wrap round to a vertex.
                    targets[end] = (64 * at as u64 + bit as u64).min(i32::MAX as u64 - 1) as u32;
                    end += 1;
                }
            }
            budget.spend(matrix.width() + end - start)?;
            self.offsets.push(end as u32)?;
        }
        Ok(())
    }

    fn pack_matrix(&mut self, graph: &Graph, budget: &mut Budget) -> Run {
        for row in graph.matrix.chunks(graph.vertex_count.max(1)) {
            budget.spend(row.len())?;
            let start = self.targets.len();
            self.targets.resize(start + row.len(), 0)?;
            let (mut end, mut plain) = (start, self.colors.is_empty());
            for (target, &color) in row.iter().enumerate() {
                self.targets[end] = target as u32;
                end += usize::from(color != 0);
                plain &= color as u32 <= 1;
            }
            self.targets.truncate(end);
            if !plain {
                self.colors.resize(start, 1)?;
                self.colors.extend(self.targets[start..].iter().map(|&at| row[at as usize]))?;
            }
            self.offsets.push(end as u32)?;
        }
        Ok(())
    }

    fn pack_edges(&mut self, graph: &Graph, budget: &mut Budget) -> Result<()> {
        let (n, base) = (graph.vertex_count, graph.base);
        let edges = graph.adjacency.as_chunks::<2>().0;
        self.offsets.reset(n + 2, 0)?;
        let counts = &mut self.offsets[2..];
        for (index, edge) in edges.iter().enumerate() {
            if index % 256 == 0 {
                budget.spend(2 * 256.min(edges.len() - index))?;
            }
            let [u, v] = edge.map(|end| end.wrapping_sub(base) as usize);
            if u.max(v) >= n {
                let [u, v] = edge.map(|end| end as i32);
                fail!(
                    Graph,
                    "edge {index} joins {u} and {v}, but the {n} vertices are numbered from {base}"
                );
            }
            counts[u] += 1;
            counts[v] += u32::from(!graph.directed && u != v);
        }
        let mut place = self.allot(graph.edge_colors.is_some())?;
        for (index, edge) in edges.iter().enumerate() {
            if index % 256 == 0 {
                budget.spend(2 * 256.min(edges.len() - index))?;
            }
            let [u, v] = edge.map(|end| end - base);
            let color = graph.edge_colors.map(|colors| colors[index]);
            place(u, v, color);
            if !graph.directed && u != v {
                place(v, u, color);
            }
        }
        drop(place);
        self.offsets.pop();
        Ok(())
    }

    /// The arcs that enter each vertex of `rows`.
    pub fn transpose(&mut self, rows: Rows, budget: &mut Budget) -> Run<Rows<'_>> {
        self.offsets.reset(rows.vertex_count() + 2, 0)?;
        for chunk in rows.targets.chunks(1 << 14) {
            budget.spend(chunk.len())?;
            chunk.iter().for_each(|&target| self.offsets[target as usize + 2] += 1);
        }
        let mut place = self.allot(!rows.colors.is_empty())?;
        for vertex in 0..rows.vertex_count() {
            budget.spend(rows.span(vertex).len() + 1)?;
            for entry in rows.span(vertex) {
                place(rows.targets[entry], vertex as u32, rows.colors.get(entry).copied());
            }
        }
        drop(place);
        self.offsets.pop();
        Ok(self.view())
    }

    /// Turns the length of row `v`, kept at `offsets[v + 2]`, into its cursor at `offsets[v + 1]`.
    /// Returns what places an arc, given its source, its target and its colour.
    #[inline(always)]
    fn allot(&mut self, colored: bool) -> Run<impl FnMut(u32, u32, Option<i32>)> {
        let mut total = 0;
        watch::each_mut(&mut self.offsets, |offset| {
            total += *offset;
            *offset = total;
        })?;
        self.targets.resize(total as usize, 0)?;
        self.colors.resize(if colored { total as usize } else { 0 }, 0)?;
        let (cursors, targets, colors) =
            (&mut self.offsets[1..], &mut *self.targets, &mut *self.colors);
        Ok(move |source: u32, target: u32, color: Option<i32>| {
            let at = cursors[source as usize];
            (targets[at as usize], cursors[source as usize]) = (target, at + 1);
            if let Some(color) = color {
                colors[at as usize] = color;
            }
        })
    }
}

impl<'a> Graph<'a> {
    /// The caller's own arrays, if they are packed rows. The offsets are not yet known to ascend.
    #[inline(always)]
    pub(super) fn as_rows(&self) -> Option<Rows<'a>> {
        let Graph { offsets, adjacency, .. } = *self;
        let packed = self.layout == Layout::Csr
            && self.base == 0
            && self.degrees.is_none()
            && offsets.first() == Some(&0)
            && offsets[self.vertex_count] as usize == adjacency.len();
        packed.then(|| Rows {
            offsets,
            targets: adjacency,
            colors: self.edge_colors.unwrap_or(&[]),
        })
    }

    /// The pairs of an edge list, the pairs of vertices for rows of bits, or the entries of another layout.
    pub(crate) fn edge_places(&self) -> usize {
        match self.layout {
            Layout::Edges => self.entry_count() / 2,
            Layout::Bits { .. } => self.vertex_count.saturating_mul(self.vertex_count),
            _ => self.entry_count(),
        }
    }

    /// Visits each place of a valid graph that holds an edge, with its ends and its colour.
    pub(crate) fn for_each_edge(
        &self,
        budget: &mut Budget,
        mut visit: impl FnMut(usize, u32, u32, i32) -> Run,
    ) -> Result<()> {
        let color = |place: usize| self.edge_colors.map_or(1, |colors| colors[place]);
        let vertex = |entry: usize| self.adjacency[entry].wrapping_sub(self.base);
        let n = self.vertex_count;
        if matches!(self.layout, Layout::Csr | Layout::Table) {
            for source in 0..n {
                for place in row_span(self, source)?.filter(|&place| vertex(place) != Self::UNUSED)
                {
                    budget.spend(1)?;
                    visit(place, source as u32, vertex(place), color(place))?;
                }
            }
            return Ok(());
        }
        let bits = self.bit_matrix();
        for place in 0..self.edge_places() {
            budget.spend(1)?;
            let bit = bits.map(|bits| bits.has_arc(place / n, place % n).into());
            match self.matrix.get(place).or(bit.as_ref()) {
                None => visit(place, vertex(2 * place), vertex(2 * place + 1), color(place))?,
                Some(0) => {}
                Some(&color) => visit(place, (place / n) as u32, (place % n) as u32, color)?,
            }
        }
        Ok(())
    }
}

/// The entries that rows of bits would have as lists, unless those are too many.
pub(super) fn listed_bits(matrix: BitMatrix, budget: &mut Budget) -> Result<usize> {
    let count = matrix.count(budget)?;
    if count > MAX_ENTRIES as u64 {
        fail!(Size, "the rows have {count} bits set, but the most supported is {MAX_ENTRIES}");
    }
    Ok(count as usize)
}

/// The entries that count in one row of a CSR or a table.
fn row_span(graph: &Graph, vertex: usize) -> Result<Range<usize>> {
    let (length, name) = (graph.adjacency.len(), vertex as u32 + graph.base);
    let span = if graph.layout == Layout::Table {
        let width = length / graph.vertex_count;
        vertex * width..(vertex + 1) * width
    } else {
        let ends = [graph.offsets[vertex], graph.offsets[vertex + 1]];
        let [start, end] = ends.map(|offset| offset.wrapping_sub(graph.base) as usize);
        if start > end || end > length {
            let ([start, end], base) = (ends.map(|offset| offset as i32), graph.base as usize);
            let last = length + base;
            fail!(
                Graph,
                "the offsets of vertex {name} run from {start} to {end}, but must ascend within {base} to {last}"
            );
        }
        start..end
    };
    match graph.degrees.map(|degrees| degrees[vertex]) {
        None => Ok(span),
        Some(degree) if degree as usize <= span.len() => {
            Ok(span.start..span.start + degree as usize)
        }
        Some(degree) => Err(Error::new(
            ErrorKind::Graph,
            format_args!(
                "degrees gives vertex {name} {} neighbours, but its row has {} places",
                degree as i32,
                span.len()
            ),
        )),
    }
}
