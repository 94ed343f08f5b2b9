//! From the caller's view to a validated graph.

use super::adjacency::{Adjacency, AdjacencyBuf, max_degree};
use super::bit_matrix::BitMatrix;
use super::bit_rows::{BitRowsBuf, MAX_PLANES, is_dense};
use super::bundles::Bundles;
use super::gadget::Gadgets;
use super::general::{Bundler, Output};
use super::owned::GraphBuf;
use super::rows::{Rows, RowsBuf, listed_bits};
use super::simple::{SimpleCheck, name_plain, rank_colors};
use super::view::{Graph, Layout};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::{Buf, Lazy};

/// A validated graph. Every spelling of one graph loads to the same labels and keys.
#[derive(Clone, Copy)]
pub(crate) struct Loaded<'a> {
    pub source: &'a Graph<'a>,
    /// The caller's vertices and edges.
    pub plain: Adjacency<'a>,
    /// The same with the vertices that stand for stereo elements: what the engines solve.
    pub full: Adjacency<'a>,
    pub edge_bundles: &'a Bundles,
    pub loop_bundles: &'a Bundles,
    /// Empty, or for each vertex 0 or one more than the label of its loops.
    pub(super) loops: &'a [u32],
    /// Empty, or the caller's number of each vertex of `full`.
    pub(super) original: &'a [u32],
    pub gadgets: Option<&'a Gadgets>,
}

impl<'a> Loaded<'a> {
    /// The caller's number of a vertex of `full`.
    #[inline(always)]
    pub fn original(&self, vertex: usize) -> usize {
        self.original.get(vertex).map_or(vertex, |&original| original as usize)
    }

    /// The colour of a vertex of `full`.
    #[inline(always)]
    pub fn color(&self, vertex: usize) -> i32 {
        match self.gadgets {
            Some(gadgets) if vertex >= self.source.vertex_count => gadgets.color(vertex),
            _ => self.source.color(self.original(vertex)),
        }
    }

    /// Orders the vertices of `full`: real ones first, then by colour, then by loops.
    #[inline(always)]
    pub fn key(&self, vertex: usize) -> u64 {
        let color = self.color(vertex) as u32 ^ 1 << 31;
        let loops = self.loops.get(self.original(vertex)).copied().unwrap_or(0);
        u64::from(vertex >= self.source.vertex_count) << 63
            | u64::from(color) << 31
            | u64::from(loops)
    }

    /// The sorted colours of the loops at a vertex.
    #[inline]
    pub fn loop_colors(&self, vertex: u32) -> &'a [i32] {
        match self.loops.get(vertex as usize) {
            None | Some(0) => &[],
            Some(label) => self.loop_bundles.get(label - 1).0,
        }
    }

    /// Whether the graph is undirected, with no loop, parallel edge or stereo element.
    pub fn is_simple(&self) -> bool {
        self.gadgets.is_none() && self.has_simple_edges()
    }

    pub(super) fn has_simple_edges(&self) -> bool {
        let single = |label| self.edge_bundles.get(label).0.len() == 1;
        !self.source.directed
            && self.loop_bundles.len() == 0
            && (0..self.edge_bundles.len() as u32).all(single)
    }

    /// The graph as rows of bits could have spelled it, if they could and it has bit rows.
    pub fn bit_matrix<'b>(&self, words: &'b mut Buf<u64>) -> Run<Option<BitMatrix<'b>>>
    where
        'a: 'b,
    {
        let (bits, n, directed) = (self.plain.bits, self.source.vertex_count, self.source.directed);
        let are_plain = |bundles: &Bundles| {
            let mut all = (0..bundles.len() as u32).map(|label| bundles.get(label));
            all.all(|bundle| matches!(bundle, ([] | [1], [] | [1])))
        };
        if bits.is_empty() || !are_plain(self.edge_bundles) || !are_plain(self.loop_bundles) {
            return Ok(None);
        }
        if self.has_simple_edges() {
            return Ok(Some(BitMatrix::new(bits.plane(0), n)));
        }
        // A row is in the plane of its neighbour's label, for which its own arcs enter.
        let leaves =
            |&plane: &usize| !directed || !self.edge_bundles.get(plane as u32).1.is_empty();
        let planes = (0..bits.plane_count()).filter(leaves).map(|plane| bits.plane(plane));
        let has_loop = |vertex: usize| !self.loop_colors(vertex as u32).is_empty();
        BitMatrix::join(planes, has_loop, n, words).map(Some)
    }

    /// A copy of the graph without its stereo elements, for the caller to own.
    pub fn to_owned(self, budget: &mut Budget) -> Run<GraphBuf> {
        let (mut edges, mut colors, directed) =
            (Buf::default(), Buf::default(), self.source.directed);
        for vertex in 0..self.source.vertex_count as u32 {
            budget.spend(self.plain.degree(vertex) + 1)?;
            let leaving = self.plain.edges(vertex).filter(|edge| directed || edge.0 < vertex);
            let bundles = leaving.map(|(target, label)| (target, self.edge_bundles.get(label).0));
            for (target, bundle) in bundles.chain([(vertex, self.loop_colors(vertex))]) {
                edges.extend(bundle.iter().map(|_| [vertex, target]))?;
                colors.append(bundle)?;
            }
        }
        Ok(GraphBuf {
            vertex_colors: Buf::from_slice(self.source.vertex_colors.unwrap_or(&[]))?.into_vec(),
            edge_colors: colors.into_vec(),
            directed,
            multigraph: true,
            ..GraphBuf::new(self.source.vertex_count, edges.into_vec())
        })
    }

    /// Whether labels and keys mean the same in both graphs.
    pub fn is_comparable_with(&self, other: &Loaded) -> bool {
        self.source.directed == other.source.directed
            && self.edge_bundles.same_as(other.edge_bundles)
            && self.loop_bundles.same_as(other.loop_bundles)
            && self.gadgets.map(Gadgets::masks) == other.gadgets.map(Gadgets::masks)
    }
}

/// Scratch that holds one [`Loaded`] graph.
#[derive(Default)]
pub(crate) struct Loader {
    pub(super) rows: RowsBuf,
    check: SimpleCheck,
    labels: Buf<u32>,
    bits: BitRowsBuf,
    edge_bundles: Bundles,
    loop_bundles: Bundles,
    loops: Buf<u32>,
    transposed: RowsBuf,
    bundler: Bundler,
    bundled: AdjacencyBuf,
    gadgets: Lazy<Gadgets>,
}

impl Loader {
    /// Validates `graph`. A packed, zero-based CSR of a simple graph is borrowed, not copied.
    pub fn load<'a>(&'a mut self, graph: &'a Graph<'a>, budget: &mut Budget) -> Result<Loaded<'a>> {
        graph.check_shape()?;
        let Self { check, labels, bits, edge_bundles, loop_bundles, loops, bundled, .. } = self;
        edge_bundles.clear();
        loop_bundles.clear();
        loops.clear();
        // Whether a graph has bit rows must not depend on its layout, and mutual arcs are one edge.
        let least_entries = match (graph.layout, graph.bit_matrix()) {
            (_, Some(matrix)) => listed_bits(matrix, budget)?,
            (Layout::Edges, _) => graph.adjacency.len() / if graph.directed { 2 } else { 1 },
            _ => 0,
        };
        let plain = 'plain: {
            if graph.edge_colors.is_none()
                && is_dense(graph.vertex_count, least_entries)
                && let Some(label_count) = bundled.fill_dense(graph, None, least_entries, budget)?
            {
                name_plain(graph.directed, label_count, edge_bundles)?;
                break 'plain bundled.view();
            }
            let rows = self.rows.pack(graph, budget)?;
            if !graph.directed {
                rank_colors(rows, labels, edge_bundles, budget)?;
                if is_simple(rows, labels, edge_bundles.len(), check, bits, budget)? {
                    break 'plain Adjacency {
                        offsets: rows.offsets,
                        targets: rows.targets,
                        labels,
                        label_count: edge_bundles.len() as u32,
                        real_count: rows.vertex_count(),
                        max_degree: max_degree(rows.offsets),
                        bits: bits.view(),
                    };
                }
                edge_bundles.clear();
            } else if rows.colors.is_empty()
                && is_dense(rows.vertex_count(), rows.targets.len())
                && let Some(label_count) =
                    bundled.fill_dense(graph, Some(rows), rows.targets.len(), budget)?
            {
                name_plain(true, label_count, edge_bundles)?;
                break 'plain bundled.view();
            }
            rows.check_targets(graph.base, budget)?;
            let entering = self.transposed.transpose(rows, budget)?;
            let output = Output { adjacency: bundled, edge_bundles, loop_bundles, loops };
            self.bundler.run(graph, rows, entering, output, budget)?;
            bundled.finish(graph.vertex_count, budget)?
        };
        let gadgets = match graph.stereo {
            [] => None,
            _ => Some(self.gadgets.get()?.build(graph, &plain, budget)?),
        };
        let full = gadgets.map_or(plain, Gadgets::adjacency);
        Ok(Loaded {
            source: graph,
            plain,
            full,
            edge_bundles,
            loop_bundles,
            loops,
            original: &[],
            gadgets,
        })
    }
}

/// Whether `rows` are a simple undirected graph. Leaves bit rows if that is how it found out.
fn is_simple(
    rows: Rows,
    labels: &[u32],
    label_count: usize,
    check: &mut SimpleCheck,
    bits: &mut BitRowsBuf,
    budget: &mut Budget,
) -> Run<bool> {
    bits.clear();
    if label_count <= MAX_PLANES && is_dense(rows.vertex_count(), rows.targets.len()) {
        return Ok(bits.fill(rows.offsets, rows.targets, labels, label_count, budget)?
            && bits.is_symmetric(budget)?);
    }
    check.is_symmetric(rows, budget)
}
