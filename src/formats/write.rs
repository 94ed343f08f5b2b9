//! Writes graphs. What a format cannot hold is refused, never dropped.

use super::edges::{Edge, Naming, Page, check_length, for_each_edge};
use super::record::Record;
use super::six::body_length;
use super::write_list::ListWriter;
use super::{Format, write_graphml, write_six, write_table};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::{append, as_str};
use crate::graph::{Graph, Loaded, Loader};

/// What [`crate::Solver::write_with`] may be told.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions<'a> {
    /// Whether CSV goes without the apostrophe that keeps a spreadsheet from running a name.
    pub raw_names: bool,
    /// The record that the graph's colours come from. Its attributes are written in their place.
    pub values: Option<&'a Record>,
}

/// A graph as text.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Written<'a> {
    /// The text, which ends in a line break.
    pub text: &'a str,
    /// How many cells of CSV got an apostrophe, since a spreadsheet would run them as formulas.
    pub guarded: usize,
}

/// Scratch for writing one graph after another.
#[derive(Default)]
pub(crate) struct Writer {
    /// The place of each vertex in the output, and the vertex at each place.
    rank: Buf<u32>,
    order: Buf<u32>,
    edges: Buf<Edge>,
    text: Buf<u8>,
    list_writer: ListWriter,
}

impl Writer {
    /// The text of a graph, with vertex `v` at place `rank[v]`.
    #[inline]
    pub fn write(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        (format, options): (Format, WriteOptions),
        rank: Option<&[u32]>,
        names: Option<Naming>,
        budget: &mut Budget,
    ) -> Result<Written<'_>> {
        let Self { rank: places, order, edges, text, list_writer } = self;
        if let Some(record) = options.values.filter(|record| record.has_values()) {
            check_values(graph, record, format)?;
        }
        text.clear();
        graph.check_shape()?;
        let n = graph.vertex_count;
        match format {
            Format::Graph6 => check_length(n, body_length(n as u64, false))?,
            Format::Digraph6 => check_length(n, body_length(n as u64, true))?,
            Format::Matrix => check_length(n, 2 * (n as u64).pow(2))?,
            _ => {}
        }
        if list_writer.write(graph, format, rank, text, budget)? {
            return Ok(Written { text: as_str(text), guarded: 0 });
        }
        text.clear();
        let loaded = &loader.load(graph, budget)?;
        check_fit(loaded, format)?;
        place_vertices(graph, rank, places, order, budget)?;
        if matches!(format, Format::Graph6 | Format::Digraph6) {
            write_six::dense(loaded, places, text, budget)?;
            return Ok(Written { text: as_str(text), guarded: 0 });
        }
        edges.clear();
        for_each_edge(loaded, places, budget, |[u, v], color| match format {
            Format::Sparse6 => edges.push(([v, u], color)),
            Format::Matrix if !graph.directed && u != v => {
                edges.append(&[([u, v], color), ([v, u], color)])
            }
            _ => edges.push(([u, v], color)),
        })?;
        sort(edges, budget)?;
        let palettes = options.values.map_or([None; 2], Record::palettes);
        let raw_names = options.raw_names;
        let page = &mut Page { graph, order, names, palettes, raw_names, guarded: 0, text };
        match format {
            Format::Sparse6 => {
                write_six::sparse(n, edges.iter().map(|edge| edge.0), page.text, budget)?
            }
            Format::Dimacs => dimacs(page, edges, budget)?,
            Format::Matrix => write_table::matrix(page, edges, budget)?,
            Format::GraphMl => write_graphml::graphml(page, edges, budget)?,
            _ => write_table::edge_list(page, edges, budget)?,
        }
        Ok(Written { guarded: page.guarded, text: as_str(text) })
    }
}

/// Colours that stand for values mean nothing without them.
fn check_values(graph: &Graph, record: &Record, format: Format) -> Result<()> {
    let ([of_vertices, of_edges], own) = (record.values(), record.graph());
    if format != Format::GraphMl && (format != Format::EdgeList || of_vertices.is_some()) {
        fail!(Unsupported, "{format} cannot hold the values of these attributes; GraphML can");
    }
    if of_vertices.is_some() && graph.vertex_colors != own.vertex_colors
        || of_edges.is_some() && graph.edge_colors != own.edge_colors
    {
        fail!(Argument, "the graph's colours are not those of the record that has their values");
    }
    Ok(())
}

fn check_fit(loaded: &Loaded, format: Format) -> Result<()> {
    use Format::{Digraph6, Dimacs, Graph6, GraphMl, Matrix, Newick, Nexus, Sparse6};
    let graph = loaded.source;
    let bundles = || {
        let both = [loaded.edge_bundles, loaded.loop_bundles].into_iter();
        both.flat_map(|all| (0..all.len() as u32).map(|label| all.get(label).0))
    };
    let has_edge_color = |test: fn(&i32) -> bool| bundles().flatten().any(test);
    let has_vertex_colors = || graph.vertex_colors.unwrap_or(&[]).iter().any(|&color| color != 0);
    let (lost, advice) = match format {
        Newick | Nexus => fail!(Unsupported, "{format} is for networks, and this is a graph"),
        _ if format as i32 > GraphMl as i32 => {
            fail!(Unsupported, "{format} is only read; GraphML and DIMACS are written too")
        }
        _ if !graph.stereo.is_empty() => ("stereo elements", "a certificate"),
        Graph6 | Sparse6 if graph.directed => ("arcs", "digraph6"),
        Digraph6 if !graph.directed => ("an undirected graph", "graph6 or sparse6"),
        _ if !matches!(format, Dimacs | GraphMl) && has_vertex_colors() => {
            ("vertex colours", "DIMACS or GraphML")
        }
        Graph6 | Sparse6 | Digraph6 | Dimacs if has_edge_color(|&color| color != 1) => {
            ("edge colours", "an edge list")
        }
        Matrix if has_edge_color(|&color| color == 0) => ("edges of colour 0", "an edge list"),
        Graph6 if loaded.loop_bundles.len() > 0 => ("loops", "sparse6"),
        Graph6 | Digraph6 | Matrix if bundles().any(|colors| colors.len() > 1) => {
            ("parallel edges", if graph.directed { "an edge list" } else { "sparse6" })
        }
        _ => return Ok(()),
    };
    fail!(Unsupported, "{format} cannot hold {lost}; {advice} can")
}

fn place_vertices(
    graph: &Graph,
    rank: Option<&[u32]>,
    places: &mut Buf<u32>,
    order: &mut Buf<u32>,
    budget: &mut Budget,
) -> Result<()> {
    let n = graph.vertex_count;
    places.identity(n)?;
    let Some(rank) = rank else { return Ok(order.identity(n)?) };
    if rank.len() != n {
        fail!(Argument, "rank has {} entries, but the graph has {n} vertices", rank.len());
    }
    order.reset(n, u32::MAX)?;
    for (vertex, &number) in rank.iter().enumerate() {
        budget.spend(1)?;
        places[vertex] = graph.vertex(number, "a rank")?;
        if std::mem::replace(&mut order[places[vertex] as usize], vertex as u32) != u32::MAX {
            fail!(Argument, "rank is no permutation: two vertices have rank {number}");
        }
    }
    Ok(())
}

fn dimacs(page: &mut Page, edges: &[Edge], budget: &mut Budget) -> Run {
    append(page.text, format_args!("p edge {} {}\n", page.order.len(), edges.len()))?;
    for (place, &vertex) in page.order.iter().enumerate() {
        budget.spend(8)?;
        match page.graph.color(vertex as usize) {
            0 => {}
            color => append(page.text, format_args!("n {} {color}\n", place + 1))?,
        }
    }
    edges.iter().try_for_each(|([u, v], _)| {
        budget.spend(16)?;
        append(page.text, format_args!("e {} {}\n", u + 1, v + 1))
    })
}
