//! networkx's dictionaries of dictionaries.

use crate::arrays::push;
use crate::graph::Graph;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

/// A view of a graph has other mappings in the place of dictionaries.
fn as_dict(mapping: Bound<PyAny>) -> PyResult<Bound<PyDict>> {
    mapping.cast_into_exact::<PyDict>().or_else(|other| {
        let mapping = other.into_inner();
        Ok(mapping.py().get_type::<PyDict>().call1((mapping,))?.cast_into()?)
    })
}

/// The edges in the order of `Graph.edges`. `data` gets the attributes of each.
#[pyfunction]
pub fn from_adjacency(
    adjacency: &Bound<PyDict>,
    directed: bool,
    multigraph: bool,
    data: Option<&Bound<PyList>>,
) -> PyResult<Graph> {
    let py = adjacency.py();
    let (numbers, mut edges) = (PyDict::new(py), Vec::new());
    for (number, (node, _)) in adjacency.iter().enumerate() {
        numbers.set_item(node, number)?;
    }
    for (from, (_, neighbors)) in (0..).zip(adjacency) {
        py.check_signals()?;
        for (neighbor, attributes) in as_dict(neighbors)? {
            let Some(to) = numbers.get_item(&neighbor)? else {
                return Err(PyValueError::new_err(format!(
                    "the neighbour {neighbor:?} is no node"
                )));
            };
            let to: u32 = to.extract()?;
            let mut add = |attributes| {
                push(&mut edges, [from, to])?;
                data.map_or(Ok(()), |data| data.append(attributes))
            };
            match (directed || from <= to, multigraph) {
                (false, _) => {}
                (true, false) => add(attributes)?,
                (true, true) => as_dict(attributes)?.iter().try_for_each(|(_, each)| add(each))?,
            }
        }
    }
    Ok(Graph::from_edges(adjacency.len(), edges, directed))
}
