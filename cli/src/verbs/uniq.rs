//! `graphiso uniq`: the first graph or molecule of each class.
//!
//! It compares whole certificates, so no collision of keys can lose a graph.

use super::convert::{check_size, convert, output_format};
use crate::job::Entry;
use crate::limits::{Limited, copy};
use crate::molecules::{self, tolerate};
use crate::options::Options;
use crate::seen::{Class, Seen};
use crate::task::Task;
use crate::trouble::{Result, Status, Trouble};
use crate::{runner, source};
use graphiso::{ErrorKind, Form, Format, Graph, MoleculeFormat, Record};
use std::io::Write;

/// graph6 has six pairs to a byte and a certificate about two bytes to an edge, so graph6 is the
/// shorter up to about a dozen pairs for each edge. It is the quicker a little further.
const PAIRS_PER_ITEM: u64 = 16;

/// The pairs of this many vertices fit a word.
const MAX_WORD_VERTICES: u64 = 11;

pub fn run(options: &'static Options) -> Result<Status> {
    if molecules::are_given(options, 1)? {
        return run_on_molecules(options);
    }
    let mut seen = Seen::default();
    runner::run(options, source::each, classify, |task, entry, class| {
        match seen.insert(class, &mut task.limited)? {
            true => convert(task, entry, entry.is_first),
            false => Ok(()),
        }
    })?;
    Ok(Status::Success)
}

fn run_on_molecules(options: &'static Options) -> Result<Status> {
    let (mut seen, mut first_layout) = (Seen::default(), None);
    let solve = |task: &mut Task, entry: &_| tolerate(classify_molecule(task, entry));
    molecules::run(options, source::each, solve, |task, entry, class| {
        let mut layout = entry.record.options;
        layout.first_line = 0;
        if !options.json && *first_layout.get_or_insert(layout) != layout {
            let cause = "records are written as they stand, so all files need one format and the same columns";
            return Err(Trouble::Cause(cause.into()));
        } else if entry.is_first && !options.json {
            task.page.put_bytes(&entry.record.header)?;
        }
        if class.map_or(Ok(false), |class| seen.insert(class, &mut task.limited))? {
            write_molecule(task, entry)?;
        }
        Ok(Status::Success)
    })
}

fn classify_molecule(task: &mut Task, entry: &molecules::Entry) -> Result<Class> {
    let Task { options, limited, molecules: [molecule, _], .. } = task;
    entry.parse(limited, molecule)?;
    let certificate = limited.solver()?.molecule_certificate(molecule, options.identity);
    let bytes = copy(certificate.map_err(|error| entry.blame(error))?.bytes)?;
    limited.charge(bytes.len())?;
    Ok(Class::Bytes(bytes))
}

/// Copies a record, and ends it so that another can follow.
fn write_molecule(task: &mut Task, entry: &molecules::Entry) -> Result {
    let (page, text) = (&mut task.page, entry.record.text());
    if task.options.json {
        return entry.object(page)?.with("text", &String::from_utf8_lossy(text))?.end_line();
    }
    page.put_bytes(text)?;
    if !matches!(text.last(), Some(b'\n' | b'\r')) {
        page.write_all(b"\n")?;
    }
    let is_block = entry.record.options.format == Some(MoleculeFormat::Mol);
    if is_block && !text.trim_ascii_end().ends_with(b"$$$$") {
        page.write_all(b"$$$$\n")?;
    }
    Ok(())
}

/// What is equal exactly for isomorphic graphs. Which kind a graph gets depends only on its class.
fn classify(task: &mut Task, entry: &Entry) -> Result<Class> {
    let (Task { options, limited, rank, .. }, record) = (task, &entry.record);
    let (graph, form) = (record.graph(), options.form.unwrap_or(Form::Transient));
    check_size(&graph, output_format(options, record))?;
    let (n, edges) = (graph.vertex_count() as u64, record.edges().len() as u64);
    let mut bytes = None;
    if graph.is_directed() || n > MAX_WORD_VERTICES {
        let pairs = if graph.is_directed() { n * n } else { n * n / 2 };
        if pairs <= PAIRS_PER_ITEM * (n + edges) && is_plain(record) {
            limited.rank(&graph, form, rank)?;
            bytes = line(limited, &graph, rank)?;
        }
    } else if is_plain(record)
        && let Some(word) = word(record.edges(), limited.solver()?.canonical(&graph, form)?)
    {
        return Ok(Class::Word(word));
    }
    let bytes = match bytes {
        Some(line) => line,
        None => copy(limited.solver()?.record_certificate(record, form)?.bytes)?,
    };
    limited.charge(bytes.len())?;
    Ok(Class::Bytes(bytes))
}

#[inline]
fn is_plain(record: &Record) -> bool {
    record.network().is_none()
        && !record.has_values()
        && record.vertex_colors().iter().all(|&color| color == 0)
        && record.edge_colors().iter().all(|&color| color == 1)
}

/// The number of vertices and a bit for each pair of ranks, unless there is a loop or a repeat.
#[inline]
fn word(edges: &[[u32; 2]], rank: &[u32]) -> Option<u64> {
    let mut bits = 0u64;
    for edge in edges {
        let [u, v] = edge.map(|end| rank[end as usize]);
        let (lesser, greater) = (u.min(v), u.max(v));
        bits |= u64::from(u != v) << (greater * greater.saturating_sub(1) / 2 + lesser);
    }
    (bits.count_ones() as usize == edges.len()).then_some((rank.len() as u64) << 60 | bits)
}

/// The ranked graph in graph6 or digraph6, if that holds it. No certificate is such a line.
fn line(limited: &mut Limited, graph: &Graph, rank: &[u32]) -> Result<Option<Vec<u8>>> {
    let format = if graph.is_directed() { Format::Digraph6 } else { Format::Graph6 };

    match limited.solver()?.write(graph, format, Some(rank), None) {
        Ok(line) => copy(line.as_bytes()).map(Some),
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Size) => Ok(None),
        Err(error) => Err(error.into()),
    }
}
