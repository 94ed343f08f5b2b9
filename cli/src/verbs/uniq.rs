//! `graphiso uniq`: the first graph of each isomorphism class.
//!
//! It compares whole certificates, so no collision of keys can lose a graph.

use super::convert::{check_size, convert, output_format};
use crate::job::Entry;
use crate::limits::{Limited, copy};
use crate::options::Options;
use crate::seen::{Class, Seen};
use crate::task::Task;
use crate::trouble::{Result, Status};
use crate::{runner, source};
use graphiso::{ErrorKind, Form, Format, Graph, Record};

/// graph6 has six pairs to a byte and a certificate about two bytes to an edge, so graph6 is the
/// shorter up to about a dozen pairs for each edge. It is the quicker a little further.
const PAIRS_PER_ITEM: u64 = 16;

/// The pairs of this many vertices fit a word.
const MAX_WORD_VERTICES: u64 = 11;

pub fn run(options: &'static Options) -> Result<Status> {
    let mut seen = Seen::default();
    runner::run(options, source::graphs, classify, |task, entry, class| {
        match seen.insert(class, &mut task.limited)? {
            true => convert(task, entry, entry.is_first),
            false => Ok(()),
        }
    })?;
    Ok(Status::Success)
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
