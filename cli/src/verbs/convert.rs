//! `graphiso convert`: each graph in another format. The other verbs that write graphs use it.

use crate::job::Entry;
use crate::json::Object;
use crate::limits::Limited;
use crate::names::spell_all;
use crate::options::Options;
use crate::task::{Page, Task};
use crate::trouble::{Result, Status, Trouble, refuse};
use crate::{formats, notes, runner, source};
use graphiso::{
    ErrorKind, Form, Format, Graph, Network, NetworkKind, ReadOptions, Record, Solver, WriteOptions,
};
use std::io::Write;

/// Every format has room for this many vertices.
const ALWAYS_FITS: usize = 10_000;

pub fn run(options: &'static Options) -> Result<Status> {
    if options.output_format.is_none() {
        refuse!("convert needs a format, as in --to graph6");
    }
    runner::run_each(options, source::each, |task, entry| convert(task, entry, entry.is_first))
}

#[inline]
pub fn output_format(options: &Options, record: &Record) -> Format {
    options.output_format.unwrap_or_else(|| formats::usual_output(record))
}

/// Refuses a graph that is too large to write, before any work is spent on it.
#[inline]
pub fn check_size(graph: &Graph, format: Format) -> Result {
    if graph.vertex_count() <= ALWAYS_FITS {
        return Ok(());
    }
    // The writer checks the size first, and then stops at these limits.
    let mut solver = Solver::new();
    (solver.options.work_limit, solver.options.memory_limit) = (Some(0), Some(1 << 16));
    let refusal = solver.write(graph, format, None, None).err();
    refusal
        .filter(|error| error.kind() == ErrorKind::Size)
        .map_or(Ok(()), |error| Err(error.into()))
}

/// Writes a graph with its own numbering and, where the format has them, its own names.
pub fn convert(task: &mut Task, entry: &Entry, is_first: bool) -> Result {
    let (Task { options, limited, page, .. }, record) = (task, &entry.record);
    let format = output_format(options, record);
    let has_names = || record.network().is_some() || record.name(0).is_some();
    let text = match (format, record.network()) {
        (Format::Newick | Format::Nexus, Some(network)) => {
            network_text(limited, network, format, None)?
        }
        (Format::Newick, None) => graph_as_newick(limited, record, options.reading)?,
        (Format::Matrix | Format::GraphMl, _) if !has_names() => {
            write(limited, options, entry, None, None)?
        }
        (Format::EdgeList | Format::Matrix | Format::GraphMl, _) => {
            let mut spare = String::new();
            let names = spell_all(record, &mut spare, limited)?;
            write(limited, options, entry, None, Some(&names))?
        }
        _ => write(limited, options, entry, None, None)?,
    };
    match options.json {
        true => text_object(page, entry, format, text)?.end_line(),
        false => print(page, entry, format, text, is_first),
    }
}

/// The text of a graph in the output format.
#[inline]
pub fn write<'s>(
    limited: &'s mut Limited,
    options: &Options,
    entry: &Entry,
    rank: Option<&[u32]>,
    names: Option<&[&str]>,
) -> Result<&'s str> {
    let (record, mut how) = (&entry.record, WriteOptions::default());
    let format = output_format(options, record);
    (how.raw_names, how.values) = (options.reading.raw_names, Some(record));
    let graph = match record.network() {
        // The names of a table carry the taxa, so their colours are left out.
        Some(network) if matches!(format, Format::EdgeList | Format::Matrix) => {
            let plain = Graph::from_edges(network.node_count(), record.edges()).multigraph();
            if record.graph().is_directed() { plain.directed() } else { plain }
        }
        _ => record.graph(),
    };
    let written = limited.solver()?.write_with(&graph, format, rank, names, how)?;
    if written.guarded > 0 && !options.quiet {
        let note = "names that a spreadsheet would run as formulas got an apostrophe; --raw-names leaves it out";
        notes::note(entry.file, note);
    }
    Ok(written.text)
}

/// The text of a network: canonical with a `form`, and otherwise as it was spelled.
pub fn network_text<'s>(
    limited: &'s mut Limited,
    network: &Network,
    format: Format,
    form: Option<Form>,
) -> Result<&'s str> {
    let own = formats::of_network(network);
    if format != own {
        let (kind, name) = (network.kind(), formats::name(own));
        return Err(Trouble::Cause(format!("{kind} is not written as {format}; use --to {name}")));
    }
    Ok(limited.solver()?.network_text(network, form)?)
}

fn graph_as_newick<'s>(
    limited: &'s mut Limited,
    record: &Record,
    reading: ReadOptions,
) -> Result<&'s str> {
    let (graph, mut spare) = (record.graph(), String::new());
    let mut labels = spell_all(record, &mut spare, limited)?;
    if !reading.inner_taxa {
        // A vertex is inner if an arc leaves it, or if it has a second edge.
        let mut is_met = limited.collect(labels.iter().map(|_| graph.is_directed()))?;
        let ends = if graph.is_directed() { 1 } else { 2 };
        for &vertex in record.edges().iter().flat_map(|edge| &edge[..ends]) {
            if std::mem::replace(&mut is_met[vertex as usize], true) {
                labels[vertex as usize] = "";
            }
        }
    }
    let kind = if reading.unrooted { NetworkKind::Unrooted } else { NetworkKind::Rooted };
    let network = limited.solver()?.network_as(kind, &graph, &labels)?;
    limited.hold_answer();
    Ok(limited.solver()?.newick(&network)?)
}

pub fn text_object<'p>(
    page: &'p mut Page,
    entry: &Entry,
    format: Format,
    text: &str,
) -> Result<Object<'p, Page>> {
    let object = Object::about(page, entry)?.with("format", formats::name(format))?;
    object.with("text", text.strip_suffix('\n').unwrap_or(text))
}

#[inline]
pub fn print(page: &mut Page, entry: &Entry, format: Format, text: &str, is_first: bool) -> Result {
    if format == Format::EdgeList && !is_first {
        let file = entry.file;
        refuse!(
            "{file}: {format} holds one graph, and this is a second; use another --to, or --json"
        );
    }
    page.put_raw(text)?;
    if !text.ends_with('\n') {
        page.write_all(b"\n")?;
    }
    Ok(())
}
