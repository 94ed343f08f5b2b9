//! Text to graphs, and back.

use crate::arrays::{List, collect, copy};
use crate::call::{Outcome, look_up, run};
use crate::graph::{Content, Graph};
use graphiso::{Format, ReadOptions, Record, Repeats, WriteOptions};
use graphiso::{Molecule, MoleculeFormat, MoleculeOptions, MoleculeReader};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyDict, PyList};

/// The words of the command.
const FORMATS: &[(&str, Format)] = &[
    ("graph6", Format::Graph6),
    ("sparse6", Format::Sparse6),
    ("digraph6", Format::Digraph6),
    ("dimacs", Format::Dimacs),
    ("matrix", Format::Matrix),
    ("edges", Format::EdgeList),
    ("newick", Format::Newick),
    ("nexus", Format::Nexus),
    ("graphml", Format::GraphMl),
    ("gml", Format::Gml),
    ("pajek", Format::Pajek),
    ("mtx", Format::MatrixMarket),
    ("dreadnaut", Format::Dreadnaut),
    ("cnf", Format::Cnf),
];

const MOLECULE_FORMATS: &[(&str, MoleculeFormat)] = &[
    ("smiles", MoleculeFormat::Smiles),
    ("mol", MoleculeFormat::Mol),
    ("sdf", MoleculeFormat::Mol),
];

/// `ReadOptions` of `_reader.py`, with every entry.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Request {
    format: Option<String>,
    node_attr: Vec<String>,
    edge_attr: Vec<String>,
    directed: bool,
    repeats: String,
    header: Option<bool>,
    ignore_columns: bool,
    raw_names: bool,
    inner_taxa: bool,
    unrooted: bool,
    hash_names: bool,
    chiral_flag: bool,
}

#[pyclass(module = "graphiso._native")]
pub struct Reader(Stream);

#[allow(clippy::large_enum_variant, reason = "it lives in a Python object of its own")]
enum Stream {
    Graphs(graphiso::Reader),
    Molecules(MoleculeReader),
}

impl Request {
    fn graph_reader(&self, format: Option<Format>, file_name: &[u8]) -> Outcome<graphiso::Reader> {
        let mut options = ReadOptions::default();
        let repeats =
            [("usual", Repeats::Usual), ("keep", Repeats::Keep), ("merge", Repeats::Merge)];
        (options.format, options.repeats) = (format, look_up("repeats", &self.repeats, &repeats)?);
        (options.directed, options.header) = (self.directed, self.header);
        (options.ignore_columns, options.raw_names) = (self.ignore_columns, self.raw_names);
        (options.inner_taxa, options.unrooted) = (self.inner_taxa, self.unrooted);
        options.hash_names = self.hash_names;
        let mut reader = graphiso::Reader::new(options);
        reader.set_file_name(file_name);
        self.node_attr.iter().try_for_each(|name| reader.color_vertices_by(name))?;
        self.edge_attr.iter().try_for_each(|name| reader.color_edges_by(name))?;
        Ok(reader)
    }

    fn molecule_reader(&self, format: MoleculeFormat) -> PyResult<MoleculeReader> {
        if !self.node_attr.is_empty() || !self.edge_attr.is_empty() {
            return Err(PyValueError::new_err("molecules have no node_attr or edge_attr"));
        }
        let mut options = MoleculeOptions::from(format);
        options.chiral_flag = self.chiral_flag;
        Ok(MoleculeReader::new(options))
    }
}

#[pymethods]
impl Reader {
    /// `head` is how the text starts.
    #[new]
    fn new(file_name: &[u8], head: &[u8], request: Request) -> Outcome<Self> {
        let of_graphs = FORMATS.iter().map(|&(name, format)| (name, Ok(Some(format))));
        let of_molecules = MOLECULE_FORMATS.iter().map(|&(name, format)| (name, Err(format)));
        let format = match &request.format {
            Some(name) => look_up("format", name, &Vec::from_iter(of_graphs.chain(of_molecules)))?,
            None => MoleculeFormat::of_file(file_name, head).map_or(Ok(None), Err),
        };
        Ok(Self(match format {
            Ok(format) => Stream::Graphs(request.graph_reader(format, file_name)?),
            Err(format) => Stream::Molecules(request.molecule_reader(format)?),
        }))
    }

    /// An empty piece is the last.
    fn feed(&mut self, py: Python, piece: &[u8]) -> PyResult<()> {
        run(py, |solver| match &mut self.0 {
            Stream::Graphs(reader) => Ok(solver.feed(reader, piece, piece.is_empty())?),
            Stream::Molecules(reader) => {
                Ok(solver.feed_molecules(reader, piece, piece.is_empty())?)
            }
        })
    }

    /// Whether the last error was that of one record only.
    fn goes_on(&self) -> bool {
        matches!(&self.0, Stream::Molecules(reader) if !reader.failed())
    }

    /// The next graph and what else its text says, or `None` for want of a piece.
    fn read<'py>(&mut self, py: Python<'py>) -> PyResult<Option<(Graph, Bound<'py, PyDict>)>> {
        match &mut self.0 {
            Stream::Graphs(reader) => read_graph(py, reader),
            Stream::Molecules(reader) => read_molecule(py, reader),
        }
    }
}

fn read_graph<'py>(
    py: Python<'py>,
    reader: &mut graphiso::Reader,
) -> PyResult<Option<(Graph, Bound<'py, PyDict>)>> {
    let Some(record) = run(py, |solver| Ok(solver.read(reader)?))? else { return Ok(None) };
    let facts = describe(py, &record)?;
    let content = match record.network() {
        None => Some(Content::Record(record)),
        Some(_) => record.into_network().map(Content::Network),
    };
    Ok(content.map(|content| (Graph(content), facts)))
}

fn read_molecule<'py>(
    py: Python<'py>,
    reader: &mut MoleculeReader,
) -> PyResult<Option<(Graph, Bound<'py, PyDict>)>> {
    let mut molecule = Molecule::default();
    if !run(py, |solver| Ok(solver.read_molecule(reader, &mut molecule)?))? {
        return Ok(None);
    }
    let facts = PyDict::new(py);
    facts.set_item("title", String::from_utf8_lossy(reader.title()))?;
    facts.set_item("notes", reader.notes().lines().collect::<Vec<_>>())?;
    Ok(Some((Graph::from_molecule(molecule), facts)))
}

fn describe<'py>(py: Python<'py>, record: &Record) -> PyResult<Bound<'py, PyDict>> {
    let (facts, vertices) = (PyDict::new(py), || 0..record.graph().vertex_count());
    let format = FORMATS.iter().find(|entry| entry.1 == record.format());
    facts.set_item("format", format.map(|entry| entry.0))?;
    facts.set_item("notes", record.notes().collect::<Vec<_>>())?;
    if record.network().is_none() && record.name(0).is_some() {
        facts.set_item("names", PyList::new(py, vertices().map(|at| record.name(at)))?)?;
    }
    if record.vertex_value(0).is_some() {
        let values = vertices().map(|at| record.vertex_value(at));
        facts.set_item("node_values", PyList::new(py, values)?)?;
    }
    if record.edge_value(0).is_some() {
        let values = (0..record.edges().len()).map(|at| record.edge_value(at));
        facts.set_item("edge_values", PyList::new(py, values)?)?;
    }
    Ok(facts)
}

#[pyfunction]
pub fn write(
    py: Python,
    graph: &Graph,
    format: &str,
    ranks: Option<List<u32>>,
    names: Option<List<PyBackedStr>>,
    raw_names: bool,
) -> PyResult<Vec<u8>> {
    let (format, mut options) = (look_up("format", format, FORMATS)?, WriteOptions::default());
    let names = names.as_ref().map(|all| collect(all.0.iter().map(|name| &**name))).transpose()?;
    options.raw_names = raw_names;
    if let Content::Record(record) = &graph.0 {
        options.values = Some(record);
    }
    let ranks = ranks.as_ref().map(|ranks| &*ranks.0);
    run(py, |solver| {
        let written = solver.write_with(&graph.view(), format, ranks, names.as_deref(), options)?;
        Ok(copy(written.text.as_bytes())?)
    })
}
