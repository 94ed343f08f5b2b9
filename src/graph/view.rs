//! A graph as the caller stores it.

use super::Stereo;
use crate::base::error::{Result, fail};

/// The most vertices that a graph may have.
pub const MAX_VERTICES: usize = 1 << 27;
/// The most entries that an adjacency array may have.
pub const MAX_ENTRIES: usize = (1 << 31) - 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Csr,
    Edges,
    Matrix,
    Table,
    /// In nauty's order, the bits of a word are reversed.
    Bits {
        is_reversed: bool,
    },
}

/// A borrowed view of a graph in the caller's own arrays. Each call checks it.
///
/// ```
/// use graphiso::Graph;
///
/// let formaldehyde = Graph::from_edges(4, &[[0, 1], [0, 2], [0, 3]])
///     .vertex_colors(&[6, 8, 1, 1])
///     .edge_colors(&[2, 1, 1]);
/// assert_eq!(formaldehyde.vertex_count(), 4);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a> {
    pub(crate) vertex_count: usize,
    pub(crate) layout: Layout,
    /// Vertex numbers, a matrix's signed colours, or rows of bits: empty in those that are not in use.
    pub(crate) adjacency: &'a [u32],
    pub(crate) matrix: &'a [i32],
    pub(crate) words: &'a [u64],
    pub(crate) offsets: &'a [u32],
    pub(crate) degrees: Option<&'a [u32]>,
    pub(crate) vertex_colors: Option<&'a [i32]>,
    pub(crate) edge_colors: Option<&'a [i32]>,
    pub(crate) stereo: &'a [Stereo],
    pub(crate) directed: bool,
    /// The number of the first vertex: 0 or 1.
    pub(crate) base: u32,
    pub(crate) multigraph: bool,
    pub(crate) merge: bool,
    pub(crate) mirror: bool,
    pub(crate) stereogenic_only: bool,
}

impl<'a> Graph<'a> {
    /// Marks an unused place in a zero-based table. A one-based table uses 0.
    /// cbindgen:ignore
    pub const UNUSED: u32 = u32::MAX;

    pub(crate) fn new(vertex_count: usize, layout: Layout, adjacency: &'a [u32]) -> Self {
        Self {
            vertex_count,
            layout,
            adjacency,
            matrix: &[],
            words: &[],
            offsets: &[],
            degrees: None,
            vertex_colors: None,
            edge_colors: None,
            stereo: &[],
            directed: false,
            base: 0,
            multigraph: false,
            merge: false,
            mirror: false,
            stereogenic_only: false,
        }
    }

    /// A graph that lists each edge once.
    pub fn from_edges(vertex_count: usize, edges: &'a [[u32; 2]]) -> Self {
        Self::new(vertex_count, Layout::Edges, edges.as_flattened())
    }

    /// A graph in which the neighbours of `v` are `neighbors[offsets[v]..offsets[v + 1]]`.
    /// An undirected edge is listed at both ends, and a loop once.
    pub fn from_csr(offsets: &'a [u32], neighbors: &'a [u32]) -> Self {
        Self { offsets, ..Self::new(offsets.len().saturating_sub(1), Layout::Csr, neighbors) }
    }

    /// A graph in which entry `u * n + v` is the colour of the edge from `u` to `v`, or 0 for none.
    pub fn from_matrix(vertex_count: usize, matrix: &'a [i32]) -> Self {
        Self { matrix, ..Self::new(vertex_count, Layout::Matrix, &[]) }
    }

    /// A graph with one row of neighbours for each vertex, all of one width and padded with
    /// [`Self::UNUSED`].
    pub fn from_table(vertex_count: usize, rows: &'a [u32]) -> Self {
        Self::new(vertex_count, Layout::Table, rows)
    }

    /// A graph with one row of words for each vertex, all of one width. Bit `v % 64` of word `v / 64`
    /// of row `u` is set for an edge from `u` to `v`. Bits past the last vertex must be clear.
    pub fn from_bits(vertex_count: usize, words: &'a [u64]) -> Self {
        Self { words, ..Self::new(vertex_count, Layout::Bits { is_reversed: false }, &[]) }
    }

    /// As [`Self::from_bits`], in nauty's order: vertex `v` has bit `63 - v % 64`.
    pub fn from_nauty_bits(vertex_count: usize, words: &'a [u64]) -> Self {
        Self { words, ..Self::new(vertex_count, Layout::Bits { is_reversed: true }, &[]) }
    }

    /// Gives each vertex a colour. The default is 0.
    pub fn vertex_colors(self, colors: &'a [i32]) -> Self {
        Self { vertex_colors: Some(colors), ..self }
    }

    /// Gives each edge of a list, or each entry of a CSR or a table, a colour. The default is 1.
    pub fn edge_colors(self, colors: &'a [i32]) -> Self {
        Self { edge_colors: Some(colors), ..self }
    }

    /// Counts only the first `degrees[v]` entries of each row of a CSR or a table.
    pub fn degrees(self, degrees: &'a [u32]) -> Self {
        Self { degrees: Some(degrees), ..self }
    }

    /// Adds stereo elements, which isomorphisms must preserve.
    pub fn stereo(self, stereo: &'a [Stereo]) -> Self {
        Self { stereo, ..self }
    }

    /// Reads each edge as an arc.
    pub fn directed(self) -> Self {
        Self { directed: true, ..self }
    }

    /// Counts vertices, ranks and CSR offsets from 1, in the arrays and in the answers.
    pub fn one_based(self) -> Self {
        Self { base: 1, ..self }
    }

    /// Allows parallel edges.
    pub fn multigraph(self) -> Self {
        Self { multigraph: true, ..self }
    }

    /// Drops repeated edges and, unless the graph is directed, supplies missing reverse entries.
    pub fn merge(self) -> Self {
        Self { merge: true, ..self }
    }

    /// The mirror image: every stereo element is read as its reflection.
    pub fn mirrored(self) -> Self {
        Self { mirror: !self.mirror, ..self }
    }

    /// Ignores the stereo elements and groups that [`crate::Solver::stereogenic`] finds redundant,
    /// and then any that this makes redundant.
    pub fn stereogenic_only(self) -> Self {
        Self { stereogenic_only: true, ..self }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// Whether edges are arcs.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    #[inline]
    pub(crate) fn color(&self, vertex: usize) -> i32 {
        self.vertex_colors.map_or(0, |colors| colors[vertex])
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.adjacency.len() + self.matrix.len() + self.words.len()
    }

    /// Checks sizes and lengths, and reads no array.
    #[inline]
    pub(crate) fn check_shape(&self) -> Result<()> {
        let (n, length) = (self.vertex_count, self.entry_count());
        check_size(n as u64, length as u64)?;
        let has_rows = matches!(self.layout, Layout::Csr | Layout::Table);
        match self.layout {
            Layout::Edges if length % 2 != 0 => {
                fail!(Argument, "adjacency_length is {length}, but an edge list holds pairs")
            }
            Layout::Matrix if length as u64 != n as u64 * n as u64 => {
                fail!(Argument, "adjacency_length is {length}, but the matrix is {n} by {n}")
            }
            Layout::Matrix if self.edge_colors.is_some() => {
                fail!(Argument, "edge_colors must be absent: a matrix holds its own colours")
            }
            Layout::Table if !length.is_multiple_of(n) => {
                fail!(Argument, "adjacency_length is {length}, which is not {n} equal rows")
            }
            Layout::Bits { .. } if !holds_rows(length, n) => {
                let width = n.div_ceil(64);
                fail!(
                    Argument,
                    "adjacency_length is {length}, which is not {n} equal rows of at least {width} words"
                )
            }
            Layout::Bits { .. } if self.edge_colors.is_some() => {
                fail!(Argument, "edge_colors must be absent: rows of bits have no colours")
            }
            _ if self.degrees.is_some() && !has_rows => {
                fail!(Argument, "degrees must be absent: only a CSR or a table has rows")
            }
            _ => {}
        }

        check_length("vertex_colors", self.vertex_colors, n)?;
        check_length("edge_colors", self.edge_colors, self.edge_places())?;
        check_length("degrees", self.degrees, n)
    }

    /// The zero-based form of a vertex number that the caller gave as `what`.
    pub(crate) fn vertex(&self, number: u32, what: &str) -> Result<u32> {
        let (vertex, n) = (number.wrapping_sub(self.base), self.vertex_count);
        if vertex as usize >= n {
            let (number, base) = (number as i32, self.base);
            fail!(Argument, "{what} is {number}, but the {n} vertices are numbered from {base}");
        }
        Ok(vertex)
    }
}

#[inline(always)]
fn holds_rows(words: usize, n: usize) -> bool {
    words == n && n <= 64 || words.is_multiple_of(n) && words / n >= n.div_ceil(64)
}

#[inline(always)]
fn check_length<T>(name: &str, array: Option<&[T]>, wanted: usize) -> Result<()> {
    match array.map(<[_]>::len) {
        Some(found) if found != wanted => {
            fail!(Argument, "{name} has {found} entries, but {wanted} are needed")
        }
        _ => Ok(()),
    }
}

/// Refuses a graph past the supported size.
#[inline]
pub(crate) fn check_size(vertices: u64, entries: u64) -> Result<()> {
    if vertices > MAX_VERTICES as u64 {
        fail!(Size, "vertex_count is {vertices}, but the most supported is {MAX_VERTICES}");
    }
    if entries > MAX_ENTRIES as u64 {
        fail!(Size, "adjacency_length is {entries}, but the most supported is {MAX_ENTRIES}");
    }
    Ok(())
}
