//! Phylogenetic trees and networks.

use crate::arrays::{List, collect, copy};
use crate::call::{FormName, look_up, run};
use crate::graph::{Content, Graph};
use graphiso::{Network, NetworkKind};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyDict, PyList};

const KINDS: &[(&str, NetworkKind)] = &[
    ("rooted", NetworkKind::Rooted),
    ("unrooted", NetworkKind::Unrooted),
    ("split system", NetworkKind::SplitSystem),
    ("split network", NetworkKind::SplitNetwork),
];

fn network(graph: &Graph) -> PyResult<&Network> {
    match &graph.0 {
        Content::Network(network) => Ok(network),
        _ => Err(PyTypeError::new_err("this is not a network")),
    }
}

#[pyfunction]
pub fn build_network(
    py: Python,
    kind: &str,
    graph: &Graph,
    taxa: List<PyBackedStr>,
) -> PyResult<Graph> {
    let (kind, taxa) = (look_up("kind", kind, KINDS)?, collect(taxa.0.iter().map(|name| &**name))?);
    run(py, |solver| Ok(Graph(Content::Network(solver.network_as(kind, &graph.view(), &taxa)?))))
}

#[pyfunction]
pub fn random_network(py: Python, count: usize, hybrids: f64, seed: u64) -> PyResult<Graph> {
    run(py, |solver| Ok(Graph(Content::Network(solver.random_network(count, hybrids, seed)?))))
}

#[pyfunction]
pub fn unroot(py: Python, graph: &Graph) -> PyResult<Graph> {
    run(py, |solver| Ok(Graph(Content::Network(solver.unroot(network(graph)?)?))))
}

#[pyfunction]
pub fn network_text(py: Python, graph: &Graph, form: Option<FormName>) -> PyResult<Vec<u8>> {
    let form = form.map(|name| name.0);
    run(py, |solver| Ok(copy(solver.network_text(network(graph)?, form)?.as_bytes())?))
}

#[pyfunction]
pub fn network_facts<'py>(py: Python<'py>, graph: &Graph) -> PyResult<Bound<'py, PyDict>> {
    let (network, facts) = (network(graph)?, PyDict::new(py));
    let nodes = || 0..network.node_count();
    let kind = KINDS.iter().find(|entry| entry.1 == network.kind());
    facts.set_item("kind", kind.map(|entry| entry.0))?;
    facts.set_item("root", network.root())?;
    facts.set_item("is_fully_resolved", network.is_fully_resolved())?;
    facts.set_item("taxa", PyList::new(py, network.taxa())?)?;
    facts.set_item("labels", PyList::new(py, nodes().map(|node| network.label(node)))?)?;
    let names = nodes().map(|node| network.node_name(node).to_string());
    facts.set_item("names", PyList::new(py, names)?)?;
    Ok(facts)
}
