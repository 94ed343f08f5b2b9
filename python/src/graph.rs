//! What the questions are asked about.

use crate::arrays::{copy, pack, reserve, unpack, unpack_pairs};
use crate::call::run;
use graphiso::{GraphBuf, Identity, Molecule, Network, Record};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList};
use std::sync::Arc;

#[pyclass(frozen, module = "graphiso._native")]
pub struct Graph(pub Content);

#[allow(clippy::large_enum_variant, reason = "it lives in a Python object of its own")]
pub enum Content {
    Plain(GraphBuf),
    /// A graph from a text. Networks are taken out of their records.
    Record(Record),
    Network(Network),
    /// As a graph it shows only its atoms. Its bonds and marks count in `compound_graph`.
    Molecule(Arc<Molecule>, Identity),
}

impl Graph {
    pub fn from_edges(count: usize, edges: Vec<[u32; 2]>, directed: bool) -> Self {
        let mut graph = GraphBuf::new(count, edges);
        (graph.directed, graph.multigraph) = (directed, true);
        Self(Content::Plain(graph))
    }

    pub fn from_molecule(molecule: Molecule) -> Self {
        Self(Content::Molecule(Arc::new(molecule), Identity::DEFAULT))
    }

    pub fn view(&self) -> graphiso::Graph<'_> {
        match &self.0 {
            Content::Plain(graph) => graph.view(),
            Content::Record(record) => record.graph(),
            Content::Network(network) => network.graph(),
            Content::Molecule(molecule, _) => {
                graphiso::Graph::from_edges(molecule.atoms().len(), &[])
            }
        }
    }

    fn edges(&self) -> &[[u32; 2]] {
        match &self.0 {
            Content::Plain(graph) => &graph.edges,
            Content::Record(record) => record.edges(),
            Content::Network(network) => network.arcs(),
            Content::Molecule(..) => &[],
        }
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(count: usize, ends: &[u8], directed: bool) -> PyResult<Self> {
        Ok(Self::from_edges(count, unpack_pairs(ends)?, directed))
    }

    /// A copy with these colours. Empty arrays stand for the default.
    fn painted(&self, vertex_colors: &[u8], edge_colors: &[u8]) -> PyResult<Self> {
        let mut copied = Self::from_edges(self.count(), copy(self.edges())?, self.directed());
        if let Content::Plain(graph) = &mut copied.0 {
            graph.vertex_colors = unpack(vertex_colors, i32::from_ne_bytes)?;
            graph.edge_colors = unpack(edge_colors, i32::from_ne_bytes)?;
        }
        Ok(copied)
    }

    #[getter]
    fn count(&self) -> usize {
        self.view().vertex_count()
    }

    #[getter]
    fn size(&self) -> usize {
        match &self.0 {
            Content::Molecule(molecule, _) => molecule.bonds().len(),
            _ => self.edges().len(),
        }
    }

    #[getter]
    fn is_record(&self) -> bool {
        matches!(self.0, Content::Record(_))
    }

    #[getter]
    fn directed(&self) -> bool {
        self.view().is_directed()
    }

    fn ends<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        pack(py, self.edges().as_flattened(), u32::to_ne_bytes)
    }

    /// Those of the vertices, or else of the edges.
    fn colors<'py>(&self, py: Python<'py>, of_edges: bool) -> PyResult<Bound<'py, PyBytes>> {
        let both: [&[i32]; 2] = match &self.0 {
            Content::Plain(graph) => [&graph.vertex_colors, &graph.edge_colors],
            Content::Record(record) => [record.vertex_colors(), record.edge_colors()],
            _ => [&[], &[]],
        };
        pack(py, both[usize::from(of_edges)], i32::to_ne_bytes)
    }
}

/// The values of a list, if all are integers of 32 bits, which are their own colours.
pub fn whole(values: &Bound<PyAny>) -> Option<Vec<i32>> {
    let (values, mut colors) = (values.cast::<PyList>().ok()?, Vec::new());
    reserve(&mut colors, values.len()).ok()?;
    for value in values {
        colors.push(value.cast::<PyInt>().ok()?.extract().ok()?);
    }
    Some(colors)
}

#[pyfunction]
pub fn whole_colors<'py>(values: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyBytes>>> {
    whole(values).map(|colors| pack(values.py(), &colors, i32::to_ne_bytes)).transpose()
}

#[pyfunction]
pub fn decode(py: Python, certificate: &[u8]) -> PyResult<Graph> {
    run(py, |solver| Ok(Graph(Content::Plain(solver.decode(certificate)?.0))))
}
