//! One graph written in any layout, index base and spelling that the interface allows.

use super::graph::{Edge, TestGraph};
use super::rng::Rng;
use super::stereo::{self, Element};
use graphiso::{Graph, Stereo};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Csr,
    Edges,
    Matrix,
    Table,
}

/// Stands where the library must not look.
const JUNK: i32 = 0x5a5a_5a5a;
const MOST_PADDED_ENTRIES: usize = 1 << 22;

#[derive(Debug, Default)]
pub struct Spelling {
    pub base: u32,
    n: usize,
    layout: Layout,
    directed: bool,
    multigraph: bool,
    merge: bool,
    mirror: bool,
    adjacency: Vec<u32>,
    matrix: Vec<i32>,
    offsets: Vec<u32>,
    degrees: Option<Vec<u32>>,
    vertex_colors: Option<Vec<i32>>,
    edge_colors: Option<Vec<i32>>,
    stereo: Vec<Stereo>,
}

impl Spelling {
    pub fn random(graph: &TestGraph, rng: &mut Rng) -> Self {
        let (n, parallel) = (graph.n(), graph.has_parallel_edges());
        let merge = !parallel && rng.one_in(6);
        let mut spelling = Self {
            base: rng.below(2) as u32,
            n,
            layout: rng.pick(&[
                Layout::Csr,
                Layout::Csr,
                Layout::Edges,
                Layout::Matrix,
                Layout::Table,
            ]),
            directed: graph.directed,
            multigraph: parallel || !merge && rng.one_in(6),
            merge,
            mirror: rng.one_in(4),
            ..Self::default()
        };
        let mut entries = spelling.entries(graph, rng);
        rng.shuffle(&mut entries);
        let mut rows = vec![Vec::new(); n];
        entries.iter().for_each(|&(u, v, color)| rows[u].push(Some((v, color))));
        let width = rows.iter().map(Vec::len).max().unwrap_or(0) + rng.below(3);
        let no_matrix =
            parallel || n * n > MOST_PADDED_ENTRIES || entries.iter().any(|edge| edge.2 == 0);
        let colors = match spelling.layout {
            Layout::Edges => spelling.write_pairs(&entries),
            Layout::Matrix if !no_matrix => spelling.write_matrix(&entries),
            Layout::Table if n * width <= MOST_PADDED_ENTRIES => {
                spelling.write_rows(rows, Some(width), rng)
            }
            _ => spelling.write_rows(rows, None, rng),
        };
        let needed = entries.iter().any(|edge| edge.2 != 1);
        if spelling.layout != Layout::Matrix && (needed || rng.one_in(4)) {
            spelling.edge_colors = Some(colors);
        }
        if graph.colors.iter().any(|&color| color != 0) || rng.one_in(4) {
            spelling.vertex_colors = Some(graph.colors.clone());
        }
        spelling.stereo = spelling.elements(&stereo::respelled(&graph.stereo, rng));
        spelling
    }

    fn entries(&self, graph: &TestGraph, rng: &mut Rng) -> Vec<Edge> {
        if !self.merge && self.layout != Layout::Edges {
            return graph.arcs().collect();
        }
        let mut entries = Vec::new();
        for &(u, v, color) in &graph.edges {
            for _ in 0..if self.merge { rng.between(1, 3) } else { 1 } {
                entries.push(if graph.directed || rng.one_in(2) {
                    (u, v, color)
                } else {
                    (v, u, color)
                });
            }
        }
        entries
    }

    fn write_pairs(&mut self, entries: &[Edge]) -> Vec<i32> {
        self.adjacency = entries.iter().flat_map(|&(u, v, _)| self.numbers([u, v])).collect();
        entries.iter().map(|edge| edge.2).collect()
    }

    fn write_matrix(&mut self, entries: &[Edge]) -> Vec<i32> {
        self.matrix = vec![0; self.n * self.n];
        entries.iter().for_each(|&(u, v, color)| self.matrix[u * self.n + v] = color);
        Vec::new()
    }

    /// A table if there is a width, and otherwise CSR. Returns the colours of the entries.
    fn write_rows(
        &mut self,
        rows: Vec<Vec<Option<(usize, i32)>>>,
        width: Option<usize>,
        rng: &mut Rng,
    ) -> Vec<i32> {
        self.layout = if width.is_some() { Layout::Table } else { Layout::Csr };
        let counted = rng.one_in(4);
        self.degrees = counted.then(|| rows.iter().map(|row| row.len() as u32).collect());
        let filler = if counted { JUNK as u32 } else { Graph::UNUSED.wrapping_add(self.base) };
        let mut colors = Vec::new();
        self.offsets.push(self.base);
        for mut row in rows {
            row.resize(width.unwrap_or(row.len() + if counted { rng.below(3) } else { 0 }), None);
            if !counted {
                rng.shuffle(&mut row);
            }
            for entry in row {
                self.adjacency.push(entry.map_or(filler, |(v, _)| v as u32 + self.base));
                colors.push(entry.map_or(JUNK, |(_, color)| color));
            }
            self.offsets.push(self.adjacency.len() as u32 + self.base);
        }
        colors
    }

    fn written(&self, element: &Element) -> Stereo {
        let element = if self.mirror { element.mirrored() } else { element.clone() };
        let atoms = element.renamed(|v| v + self.base as usize).atoms;
        let (centers, ligands) = atoms.split_at(element.kind.center_count());
        Stereo {
            kind: element.kind as i32,
            group: element.group,
            centers: std::array::from_fn(|at| centers.get(at).copied().unwrap_or(JUNK)),
            ligands: std::array::from_fn(|at| ligands.get(at).copied().unwrap_or(JUNK)),
        }
    }

    pub fn view(&self) -> Graph<'_> {
        let mut view = match self.layout {
            Layout::Csr => Graph::from_csr(&self.offsets, &self.adjacency),
            Layout::Edges => Graph::from_edges(self.n, self.adjacency.as_chunks().0),
            Layout::Matrix => Graph::from_matrix(self.n, &self.matrix),
            Layout::Table => Graph::from_table(self.n, &self.adjacency),
        };
        view = self.degrees.as_ref().map_or(view, |degrees| view.degrees(degrees));
        view = self.vertex_colors.as_ref().map_or(view, |colors| view.vertex_colors(colors));
        view = self.edge_colors.as_ref().map_or(view, |colors| view.edge_colors(colors));
        view = if self.directed { view.directed() } else { view };
        view = if self.base == 1 { view.one_based() } else { view };
        view = if self.multigraph { view.multigraph() } else { view };
        view = if self.merge { view.merge() } else { view };
        view = if self.mirror { view.mirrored() } else { view };
        view.stereo(&self.stereo)
    }

    /// The elements as this spelling writes them, in their own order and groups.
    pub fn elements(&self, elements: &[Element]) -> Vec<Stereo> {
        elements.iter().map(|element| self.written(element)).collect()
    }

    /// Undoes [`Self::elements`], given the elements whose kinds these have.
    pub fn read_elements(&self, written: &[Stereo], like: &[Element]) -> Vec<Element> {
        assert_eq!(written.len(), like.len());
        let read = |(written, like): (&Stereo, &Element)| {
            assert_eq!(written.kind, like.kind as i32);
            let centers = &written.centers[..like.kind.center_count()];
            let atoms = [centers, &written.ligands].concat()[..like.atoms.len()].to_vec();
            let element = Element { kind: like.kind, group: written.group, atoms };
            (if self.mirror { element.mirrored() } else { element })
                .renamed(|v| v - self.base as usize)
        };
        written.iter().zip(like).map(read).collect()
    }

    /// The edge, if any, at each pair of an edge list or each entry of another layout.
    pub fn places(&self) -> Vec<Option<Edge>> {
        let color = |at: usize| self.edge_colors.as_ref().map_or(1, |colors| colors[at]);
        let (vertices, offsets) = (self.read(&self.adjacency), self.read(&self.offsets));
        match self.layout {
            Layout::Edges => {
                (vertices.chunks(2).zip(0..)).map(|(e, at)| Some((e[0], e[1], color(at)))).collect()
            }
            Layout::Matrix => (self.matrix.iter().zip(0..))
                .map(|(&color, at)| (color != 0).then_some((at / self.n, at % self.n, color)))
                .collect(),
            Layout::Csr | Layout::Table => (0..self.n)
                .flat_map(|u| (offsets[u]..offsets[u + 1]).map(move |at| (u, at)))
                .map(|(u, at)| (vertices[at] < self.n).then(|| (u, vertices[at], color(at))))
                .collect(),
        }
    }

    /// Zero-based vertices as this spelling numbers them.
    pub fn numbers<const N: usize>(&self, vertices: [usize; N]) -> [u32; N] {
        vertices.map(|vertex| vertex as u32 + self.base)
    }

    /// The library's answer, zero-based.
    pub fn read(&self, numbers: &[u32]) -> Vec<usize> {
        numbers.iter().map(|number| number.wrapping_sub(self.base) as usize).collect()
    }
}
