//! The caller's graph, and graphs that the library owns.

use super::boundary::{array, count, free_handle, object, optional_array};
use crate::base::error::{Result, fail};
use crate::graph::{Graph, GraphBuf, Layout, Stereo, StereoKind, check_size};
use libc::c_void;
use std::ptr::null;

/// The neighbours of v are at `offsets[v]` up to `offsets[v + 1]`, in any order. An undirected edge
/// is listed at both ends, and a loop once. There is an edge colour for each entry.
pub const ISO_LAYOUT_CSR: i32 = 0;
/// Pairs u, v: each edge once. There is an edge colour for each pair.
pub const ISO_LAYOUT_EDGES: i32 = 1;
/// Entry `u * n + v` is the colour of the edge from u to v, or 0 for none. `edge_colors` is NULL.
pub const ISO_LAYOUT_MATRIX: i32 = 2;
/// One row of neighbours for each vertex, all of one width. An unused place holds -1, or 0 when
/// one-based. There is an edge colour for each entry.
pub const ISO_LAYOUT_TABLE: i32 = 3;
/// `adjacency` points to `adjacency_length` aligned words of type `uint64_t`: one row for each vertex,
/// all of one width. Bit `v % 64` of word `v / 64` of row u is set for an edge from u to v, counting
/// from 0 in either base. Bits past the last vertex are clear, and `edge_colors` is NULL. For
/// `iso_edge_orbits` it has the entries of its `ISO_LAYOUT_MATRIX`.
pub const ISO_LAYOUT_BITS: i32 = 64;
/// As `ISO_LAYOUT_BITS`, with bit `63 - v % 64`: nauty's `graph`, when `WORDSIZE` is 64.
pub const ISO_LAYOUT_NAUTY_BITS: i32 = 65;

/// Each edge is an arc. A directed graph never equals an undirected one.
pub const ISO_FLAG_DIRECTED: i32 = 1;
/// Vertices, ranks and CSR offsets count from 1, going in and coming out.
pub const ISO_FLAG_ONE_BASED: i32 = 2;
/// An edge may be repeated.
pub const ISO_FLAG_MULTIGRAPH: i32 = 4;
/// Every stereo element is read as its mirror image.
pub const ISO_FLAG_MIRROR: i32 = 8;
/// Repeated edges are dropped and, unless the graph is directed, missing reverse entries supplied.
pub const ISO_FLAG_MERGE: i32 = 16;
/// The stereo elements and groups that `iso_stereogenic` finds redundant are ignored, and then
/// any that this makes redundant.
pub const ISO_FLAG_STEREOGENIC_ONLY: i32 = 256;

/// One centre and ligands a b c d. Seen from a, b c d run anticlockwise.
pub const ISO_STEREO_TETRAHEDRAL: i32 = 1;
/// A double bond u v, with a b on u and c d on v. a and c lie on one side.
pub const ISO_STEREO_CIS_TRANS: i32 = 2;
/// An axis u v, with a b on u and c d on v. Seen from a, b c d run anticlockwise.
pub const ISO_STEREO_AXIAL: i32 = 3;
/// One centre and ligands a b c d, in order round the square.
pub const ISO_STEREO_SQUARE_PLANAR: i32 = 4;
/// One centre and ligands a to e, with axis a e. Seen from a, b c d run anticlockwise.
pub const ISO_STEREO_BIPYRAMIDAL: i32 = 5;
/// One centre and ligands a to f, with axis a f. Seen from a, b c d e run anticlockwise.
pub const ISO_STEREO_OCTAHEDRAL: i32 = 6;

/// A ligand that is an implicit hydrogen, in either base.
pub const ISO_LIGAND_HYDROGEN: i32 = -1;
/// A ligand that is a lone pair, in either base.
pub const ISO_LIGAND_LONE_PAIR: i32 = -2;

/// A stereo element. An isomorphism must take it to an element with the same arrangement.
#[repr(C)]
pub struct iso_stereo {
    /// One of the `ISO_STEREO_` values.
    pub kind: i32,
    /// 0 for absolute, above 0 for a racemic (AND) group, below 0 for a relative (OR) group. The
    /// elements of a group may be mirrored all together. Its sign counts, and its number does not.
    pub group: i32,
    /// The atom, or both ends of a bond, cumulene or axis. An unused entry is ignored.
    pub centers: [i32; 2],
    /// Neighbours of their centre, or `ISO_LIGAND_` values. Unused entries are ignored.
    pub ligands: [i32; 8],
}

/// A view of the caller's arrays. Start from all zeros. An array of length 0 may be NULL.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct iso_graph {
    /// At most 2^27.
    pub vertex_count: i32,
    /// One of the `ISO_LAYOUT_` values.
    pub layout: i32,
    /// A sum of `ISO_FLAG_` bits.
    pub flags: i32,
    /// The entries in `stereo`.
    pub stereo_count: i32,
    /// The entries in `adjacency`: at most 2^31 - 2.
    pub adjacency_length: i64,
    /// The edges, as `layout` says.
    pub adjacency: *const i32,
    /// For a CSR, `vertex_count + 1` entries. Otherwise NULL.
    pub offsets: *const i32,
    /// Any values, one for each vertex. NULL means all 0.
    pub vertex_colors: *const i32,
    /// Any values, as `layout` says. NULL means all 1.
    pub edge_colors: *const i32,
    /// The stereo elements.
    pub stereo: *const iso_stereo,
    /// Optional for a CSR or a table: only the first `degrees[v]` entries of row v count.
    pub degrees: *const i32,
    /// Must be NULL.
    pub reserved: [*const c_void; 6],
}

// The caller's elements are read in place, so the two sides must agree.
const _: () = {
    assert!(size_of::<iso_stereo>() == size_of::<Stereo>());
    assert!(ISO_LIGAND_HYDROGEN == Stereo::HYDROGEN && ISO_LIGAND_LONE_PAIR == Stereo::LONE_PAIR);
    assert!(ISO_STEREO_TETRAHEDRAL == StereoKind::Tetrahedral as i32);
    assert!(ISO_STEREO_CIS_TRANS == StereoKind::CisTrans as i32);
    assert!(ISO_STEREO_AXIAL == StereoKind::Axial as i32);
    assert!(ISO_STEREO_SQUARE_PLANAR == StereoKind::SquarePlanar as i32);
    assert!(ISO_STEREO_BIPYRAMIDAL == StereoKind::Bipyramidal as i32);
    assert!(ISO_STEREO_OCTAHEDRAL == StereoKind::Octahedral as i32);
};

const KNOWN_FLAGS: i32 = ISO_FLAG_DIRECTED
    | ISO_FLAG_ONE_BASED
    | ISO_FLAG_MULTIGRAPH
    | ISO_FLAG_MIRROR
    | ISO_FLAG_MERGE
    | ISO_FLAG_STEREOGENIC_ONLY;

impl iso_graph {
    /// Checks all that can be checked without reading an array, and returns the counts of vertices,
    /// entries and stereo elements.
    #[inline(always)]
    pub(super) fn counts(&self) -> Result<[usize; 3]> {
        let n = count("vertex_count", self.vertex_count)?;
        check_size(n as u64, self.adjacency_length.max(0) as u64)?;
        if self.flags & !KNOWN_FLAGS != 0 {
            fail!(Argument, "flags has the unknown bits {:#x}", self.flags & !KNOWN_FLAGS);
        }
        if self.reserved.iter().fold(0, |all, pointer| all | pointer.addr()) != 0 {
            fail!(Argument, "reserved must be NULL: start an iso_graph from all zeros");
        }
        Ok([
            n,
            count("adjacency_length", self.adjacency_length)?,
            count("stereo_count", self.stereo_count)?,
        ])
    }

    /// # Safety
    /// Each array is NULL or as long as the counts say, and nobody changes it during `'a`.
    #[inline(always)]
    pub(super) unsafe fn view<'a>(&self) -> Result<Graph<'a>> {
        let [n, length, stereo_count] = self.counts()?;
        let layout = match self.layout {
            ISO_LAYOUT_CSR => Layout::Csr,
            ISO_LAYOUT_EDGES => Layout::Edges,
            ISO_LAYOUT_MATRIX => Layout::Matrix,
            ISO_LAYOUT_TABLE => Layout::Table,
            ISO_LAYOUT_BITS => Layout::Bits { is_reversed: false },
            ISO_LAYOUT_NAUTY_BITS => Layout::Bits { is_reversed: true },
            other => fail!(Argument, "layout {other} is unknown"),
        };
        if layout != Layout::Csr && !self.offsets.is_null() {
            fail!(Argument, "offsets must be NULL: only a CSR has them");
        }
        let offset_count =
            if layout != Layout::Csr || n == 0 && self.offsets.is_null() { 0 } else { n + 1 };
        let [listed, matrix, words] = match layout {
            Layout::Matrix => [0, length, 0],
            Layout::Bits { .. } => [0, 0, length],
            _ => [length, 0, 0],
        };
        let edges = if layout == Layout::Edges { length / 2 } else { length };
        let has = |flag: i32| self.flags & flag != 0;
        // SAFETY: the caller vouches for the lengths. `u32` has the layout of `i32`, and `Stereo` that
        // of `iso_stereo`. A negative number becomes one too large for any graph.
        unsafe {
            Ok(Graph {
                vertex_count: n,
                layout,
                adjacency: array("adjacency", self.adjacency.cast(), listed)?,
                matrix: array("adjacency", self.adjacency, matrix)?,
                words: array("adjacency", self.adjacency.cast(), words)?,
                offsets: array("offsets", self.offsets.cast(), offset_count)?,
                degrees: optional_array("degrees", self.degrees.cast(), n)?,
                vertex_colors: optional_array("vertex_colors", self.vertex_colors, n)?,
                edge_colors: optional_array("edge_colors", self.edge_colors, edges)?,
                stereo: array("stereo", self.stereo.cast(), stereo_count)?,
                directed: has(ISO_FLAG_DIRECTED),
                base: has(ISO_FLAG_ONE_BASED).into(),
                multigraph: has(ISO_FLAG_MULTIGRAPH),
                merge: has(ISO_FLAG_MERGE),
                mirror: has(ISO_FLAG_MIRROR),
                stereogenic_only: has(ISO_FLAG_STEREOGENIC_ONLY),
            })
        }
    }

    /// The C view of an edge list that the library owns.
    pub(super) fn of(graph: &Graph) -> Self {
        let flag = |set: bool, flag: i32| if set { flag } else { 0 };
        fn pointer<T>(items: &[T]) -> *const T {
            if items.is_empty() { null() } else { items.as_ptr() }
        }
        Self {
            vertex_count: graph.vertex_count as i32,
            layout: ISO_LAYOUT_EDGES,
            flags: flag(graph.directed, ISO_FLAG_DIRECTED)
                | flag(graph.multigraph, ISO_FLAG_MULTIGRAPH)
                | flag(graph.base == 1, ISO_FLAG_ONE_BASED),
            stereo_count: graph.stereo.len() as i32,
            adjacency_length: graph.adjacency.len() as i64,
            adjacency: pointer(graph.adjacency).cast(),
            offsets: null(),
            vertex_colors: graph.vertex_colors.map_or(null(), pointer),
            edge_colors: graph.edge_colors.map_or(null(), pointer),
            stereo: pointer(graph.stereo).cast(),
            degrees: null(),
            reserved: [null(); 6],
        }
    }
}

/// The graph that the caller gave as `graph`.
///
/// # Safety
/// As for [`iso_graph::view`], and `graph` is NULL or valid.
#[inline(always)]
pub(super) unsafe fn one<'a>(graph: *const iso_graph) -> Result<Graph<'a>> {
    // SAFETY: the contract is the same.
    unsafe { object("graph", graph)?.view() }
}

/// The graphs that the caller gave as `a` and `b`.
///
/// # Safety
/// As for [`one`].
pub(super) unsafe fn pair<'a>(a: *const iso_graph, b: *const iso_graph) -> Result<[Graph<'a>; 2]> {
    // SAFETY: the contract is the same.
    let view = |name: &str, graph| unsafe {
        object::<iso_graph>("the graph", graph)
            .and_then(|graph| graph.view())
            .map_err(|error| error.about(name))
    };
    Ok([view("a", a)?, view("b", b)?])
}

/// A graph whose arrays the library owns.
pub struct iso_owned_graph {
    view: iso_graph,
    /// What the view points into.
    _arrays: GraphBuf,
}

impl From<GraphBuf> for iso_owned_graph {
    fn from(arrays: GraphBuf) -> Self {
        Self { view: iso_graph::of(&arrays.view()), _arrays: arrays }
    }
}

/// The view of an owned graph: a zero-based `ISO_LAYOUT_EDGES`, which lasts until the graph is
/// freed. NULL if `graph` is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_owned_graph_view(graph: *const iso_owned_graph) -> *const iso_graph {
    // SAFETY: the graph is NULL or live.
    unsafe { graph.as_ref() }.map_or(null(), |graph| &graph.view)
}

/// Frees an owned graph. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_owned_graph_free(graph: *mut iso_owned_graph) {
    // SAFETY: the caller gives up a graph that the library made.
    unsafe { free_handle(graph) }
}
