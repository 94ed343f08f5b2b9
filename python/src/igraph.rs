//! igraph's edges, read where they lie. `Graph.get_edgelist` alone takes longer than igraph's whole
//! search of an easy graph.

use crate::arrays::collect;
use crate::graph::{Content, Graph, whole};
use crate::group::Group;
use crate::questions::automorphisms;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// `igraph_vector_int_t`, with integers of 64 bits.
#[repr(C)]
struct Vector {
    begin: *const i64,
    capacity_end: *const i64,
    end: *const i64,
}

/// How `igraph_t` begins in the public headers of igraph 0.10 and 1.
#[repr(C)]
struct Head {
    vertex_count: i64,
    directed: u8,
    from: Vector,
    to: Vector,
}

/// `None` if the graph is not laid out as expected. The caller has checked igraph's version.
#[pyfunction]
pub fn from_igraph(graph: &Bound<PyAny>) -> PyResult<Option<Graph>> {
    let py = graph.py();
    let capsule =
        graph.call_method0(intern!(py, "__graph_as_capsule"))?.cast_into::<PyCapsule>()?;
    // SAFETY: the capsule is how igraph gives extension modules its `igraph_t`, which is larger than
    // `Head`. `graph` keeps it alive, and nothing changes it while this function holds the GIL and
    // runs no Python code.
    let head = unsafe { capsule.pointer_checked(None)?.cast::<Head>().as_ref() };
    let [size, other] = [&head.from, &head.to].map(|column| {
        let is_sound = column.begin <= column.end && column.end <= column.capacity_end;
        (is_sound && !column.begin.is_null())
            .then(|| (column.end.addr() - column.begin.addr()) / size_of::<i64>())
    });
    let (Ok(count), Some(size)) =
        (usize::try_from(head.vertex_count), size.filter(|_| size == other))
    else {
        return Ok(None);
    };
    // SAFETY: as above, and both columns were just seen to be vectors of `size` integers.
    let column = |column: &Vector| unsafe { std::slice::from_raw_parts(column.begin, size) };
    let directed = head.directed != 0;
    // igraph stores an undirected edge with its larger end first, and shows it the other way round.
    let [from, to] = if directed { [&head.from, &head.to] } else { [&head.to, &head.from] };
    let edges = column(from).iter().zip(column(to)).map(|(&u, &v)| [u as u32, v as u32]);
    Ok(Some(Graph::from_edges(count, collect(edges)?, directed)))
}

/// The group and the number of vertices in one call, since igraph searches a small graph sooner than
/// Python converts it. `None` unless the `colors` are absent or their own values.
#[pyfunction]
pub fn igraph_group(
    graph: &Bound<PyAny>,
    colors: Option<&Bound<PyAny>>,
) -> PyResult<Option<(Group, usize)>> {
    let (Some(Graph(Content::Plain(mut plain))), Some(colors)) =
        (from_igraph(graph)?, colors.map_or(Some(Vec::new()), whole))
    else {
        return Ok(None);
    };
    plain.vertex_colors = colors;
    let count = plain.view().vertex_count();
    Ok(Some((automorphisms(graph.py(), &Graph(Content::Plain(plain)))?, count)))
}
