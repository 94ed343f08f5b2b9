//! A simple undirected graph of up to 64 vertices, in which a set of vertices is one word.
//!
//! Most molecules are such graphs, and validation is a good part of their time. So the loops here
//! run over all entries at once, with no branch that depends on a degree.

use super::bits::{low_bits, ones};
use super::load::{Loaded, Loader};
use super::rows::Rows;
use super::stereo::Element;
use super::view::{Graph, Layout};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The most vertices of a [`WordGraph`].
pub(crate) const WORD: usize = 64;
const ENTRIES: usize = WORD * WORD;

pub(crate) struct WordGraph {
    pub vertex_count: usize,
    pub has_vertex_colors: bool,
    pub colors: [i32; WORD],
    /// The neighbours of each vertex, as bits.
    pub rows: [u64; WORD],
    /// Where the entries of each vertex end.
    pub ends: [u16; WORD],
    pub entry_count: usize,
    pub targets: [u8; ENTRIES],
    pub entry_colors: [i32; ENTRIES],
    /// The colour of each edge, by its ends. It means nothing where there is no edge.
    matrix: [[i32; WORD]; WORD],
    sources: [u8; ENTRIES + WORD],
}

impl Default for WordGraph {
    fn default() -> Self {
        Self {
            vertex_count: 0,
            has_vertex_colors: false,
            colors: [0; WORD],
            rows: [0; WORD],
            ends: [0; WORD],
            entry_count: 0,
            targets: [0; ENTRIES],
            entry_colors: [0; ENTRIES],
            matrix: [[0; WORD]; WORD],
            sources: [0; ENTRIES + WORD],
        }
    }
}

impl WordGraph {
    /// Whether `graph` could be one, before any array is read.
    #[inline]
    pub fn may_hold(graph: &Graph) -> bool {
        (1..=WORD).contains(&graph.vertex_count) && !graph.directed && graph.stereo.len() <= WORD
    }

    /// The colour of an edge that exists.
    #[inline(always)]
    pub fn edge_color(&self, u: usize, v: usize) -> i32 {
        self.matrix[u % WORD][v % WORD]
    }

    /// Both ends and the colour of each entry.
    #[inline(always)]
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, i32)> {
        let count = self.entry_count;
        let ends = self.sources[..count].iter().zip(&self.targets[..count]);
        ends.zip(&self.entry_colors[..count])
            .map(|((&u, &v), &color)| (u as usize % WORD, v as usize % WORD, color))
    }

    #[inline(always)]
    pub fn is_connected(&self) -> bool {
        let (mut reached, mut visited) = (1, 0);
        while let Some(vertex) = ones(reached & !visited).next() {
            (reached, visited) = (reached | self.rows[vertex], visited | 1 << vertex);
        }
        reached == low_bits(self.vertex_count)
    }

    /// Validates the stereo elements of `graph`, and returns their vertices. There is no answer if an
    /// element is in a group, or shares a centre with another.
    pub fn stereo_vertices(&self, graph: &Graph) -> Result<Option<u64>> {
        let (mut centers, mut vertices) = (0u64, 0);
        for index in 0..graph.stereo.len() {
            let element = Element::read(graph, index, |u, v| self.rows[u as usize] >> v & 1 != 0)?;
            let own = 1 << element.site().0 | 1 << element.site().1;
            if element.group != 0 || centers & own != 0 {
                return Ok(None);
            }
            centers |= own;
            vertices = element.vertices().fold(vertices, |all, vertex| all | 1 << vertex);
        }
        Ok(Some(vertices))
    }

    /// Takes unchecked rows. Returns false unless they list a simple graph at both ends of each edge.
    #[inline(always)]
    pub(super) fn fill(&mut self, graph: &Graph, rows: Rows) -> bool {
        let (n, count) = (graph.vertex_count, rows.targets.len());
        if count >= ENTRIES
            || rows.targets.iter().fold(0, |most, &target| target.max(most)) as usize >= n
        {
            return false;
        }
        self.entry_count = count;
        self.targets
            .iter_mut()
            .zip(rows.targets)
            .for_each(|(place, &target)| *place = target as u8);
        if rows.colors.is_empty() {
            self.entry_colors[..count].fill(1);
        } else {
            self.entry_colors[..count].copy_from_slice(rows.colors);
        }
        // Each vertex writes its number over a whole row's worth of places, and the next over the excess.
        for (vertex, (&start, &end)) in rows.offsets.iter().zip(&rows.offsets[1..]).enumerate() {
            self.sources[start as usize % ENTRIES..][..WORD].fill(vertex as u8);
            self.ends[vertex % WORD] = end as u16;
        }
        self.index(graph)
    }

    /// Takes an unchecked edge list. Returns false unless it is a simple graph.
    #[inline(always)]
    pub(super) fn fill_from_edges(&mut self, graph: &Graph) -> bool {
        let (n, count) = (graph.vertex_count, graph.adjacency.len());
        let vertex = |end: u32| end.wrapping_sub(graph.base);
        if count >= ENTRIES
            || graph.adjacency.iter().fold(0, |most, &end| vertex(end).max(most)) as usize >= n
        {
            return false;
        }
        let mut degrees = [0u16; WORD];
        graph.adjacency.iter().for_each(|&end| degrees[vertex(end) as usize % WORD] += 1);
        let mut start = 0;
        // Each starts as the cursor of its row.
        for (end, degree) in self.ends[..n].iter_mut().zip(degrees) {
            (*end, start) = (start, start + degree);
        }
        self.start(graph, count);
        for (index, edge) in graph.adjacency.as_chunks::<2>().0.iter().enumerate() {
            let [u, v] = edge.map(|end| vertex(end) as usize % WORD);
            let color = graph.edge_colors.map_or(1, |colors| colors[index]);
            for (u, v) in [(u, v), (v, u)] {
                let entry = self.ends[u] as usize % ENTRIES;
                self.ends[u] += 1;
                (self.sources[entry], self.targets[entry]) = (u as u8, v as u8);
                (self.entry_colors[entry], self.matrix[u][v]) = (color, color);
                self.rows[u] |= 1 << v;
            }
        }
        self.has_no_loop_or_repeat()
    }

    /// Takes a graph that only the general loader could read, such as one with merged repeats.
    pub fn fill_from_loaded(&mut self, loaded: &Loaded) {
        self.entry_count = loaded.plain.targets.len();
        for vertex in 0..loaded.plain.vertex_count() {
            let span = loaded.plain.span(vertex as u32);
            self.ends[vertex] = span.end as u16;
            for (entry, (target, label)) in span.zip(loaded.plain.edges(vertex as u32)) {
                (self.sources[entry], self.targets[entry]) = (vertex as u8, target as u8);
                self.entry_colors[entry] = loaded.edge_bundles.get(label).0[0];
            }
        }
        self.index(loaded.source);
    }

    /// Builds the rows and the matrix from the entries, and returns whether those are valid.
    #[inline(always)]
    fn index(&mut self, graph: &Graph) -> bool {
        let count = self.entry_count;
        self.start(graph, count);
        let ends = self.sources[..count].iter().zip(&self.targets[..count]);
        let entries = ends
            .map(|(&u, &v)| (u as usize % WORD, v as usize % WORD))
            .zip(&self.entry_colors[..count]);
        // Filling by column keeps neighbouring entries from waiting on one word.
        for ((u, v), &color) in entries.clone() {
            self.rows[v] |= 1 << u;
            self.matrix[v][u] = color;
        }
        let mut valid = 1;
        for ((u, v), &color) in entries {
            valid &= self.rows[u] >> v & u64::from(self.matrix[u][v] == color);
        }
        valid != 0 && self.has_no_loop_or_repeat()
    }

    #[inline(always)]
    fn start(&mut self, graph: &Graph, entry_count: usize) {
        (self.vertex_count, self.entry_count) = (graph.vertex_count, entry_count);
        self.has_vertex_colors = graph.vertex_colors.is_some();
        match graph.vertex_colors {
            Some(colors) => self.colors[..graph.vertex_count].copy_from_slice(colors),
            None => self.colors = [0; WORD],
        }
        self.rows = [0; WORD];
    }

    #[inline(always)]
    fn has_no_loop_or_repeat(&self) -> bool {
        let mut distinct = 0;
        for (vertex, &row) in self.rows[..self.vertex_count].iter().enumerate() {
            distinct += (row & !(1 << vertex)).count_ones() as usize;
        }
        distinct == self.entry_count
    }
}

impl Loader {
    /// Validates a graph that [`WordGraph::may_hold`]. Returns whether it is one.
    #[inline]
    pub fn load_word(
        &mut self,
        graph: &Graph,
        word: &mut WordGraph,
        budget: &mut Budget,
    ) -> Result<bool> {
        graph.check_shape()?;
        let cpu = budget.cpu;
        let filled = cpu.run(
            #[inline(always)]
            || match graph.layout {
                Layout::Edges => Ok(word.fill_from_edges(graph)),
                _ => self.rows.pack(graph, budget).map(|rows| word.fill(graph, rows)),
            },
        )?;
        if filled || !graph.merge {
            return Ok(filled);
        }
        let loaded = self.load(graph, budget)?;
        if loaded.has_simple_edges() {
            word.fill_from_loaded(&loaded);
        }
        Ok(loaded.has_simple_edges())
    }
}
