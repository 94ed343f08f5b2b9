//! `graphiso uniq`: the first graph of each isomorphism class.
//!
//! It compares whole certificates, so no collision of keys can lose a graph.

use super::convert::{check_size, convert, output_format};
use crate::job::Entry;
use crate::limits::{Limited, copy};
use crate::options::Options;
use crate::seen::Seen;
use crate::task::Task;
use crate::trouble::{Result, Status};
use crate::{runner, source};
use graphiso::{ErrorKind, Form, Format, Record};

/// graph6 has six pairs to a byte and a certificate about two bytes to an edge, so graph6 is the
/// shorter up to about a dozen pairs for each edge. It is the quicker a little further.
const PAIRS_PER_ITEM: u64 = 16;

pub fn run(options: &'static Options) -> Result<Status> {
    let mut seen = Seen::default();
    runner::run(options, source::graphs, certify, |task, entry, bytes| {
        match seen.insert(&bytes, &mut task.limited)? {
            true => convert(task, entry, entry.is_first),
            false => Ok(()),
        }
    })?;
    Ok(Status::Success)
}

/// Bytes that are equal exactly for isomorphic graphs.
fn certify(task: &mut Task, entry: &Entry) -> Result<Vec<u8>> {
    let (Task { options, limited, .. }, record) = (task, &entry.record);
    check_size(&record.graph(), output_format(options, record))?;
    let form = options.form.unwrap_or(Form::Transient);
    let bytes = match canonical_line(limited, record, form)? {
        Some(line) => line,
        None => copy(limited.solver()?.record_certificate(record, form)?.bytes)?,
    };
    limited.charge(bytes.len())?;
    Ok(bytes)
}

/// The canonical graph6 or digraph6 of a small or dense graph, if those formats hold it. Whether they
/// do depends only on its class, and no certificate is such a line.
fn canonical_line(limited: &mut Limited, record: &Record, form: Form) -> Result<Option<Vec<u8>>> {
    let graph = record.graph();
    let (n, edges) = (graph.vertex_count() as u64, record.edges().len() as u64);
    let (format, pairs) = match graph.is_directed() {
        true => (Format::Digraph6, n * n),
        false => (Format::Graph6, n * n / 2),
    };
    let has_other = |colors: &[i32], usual| colors.iter().any(|&color| color != usual);
    if pairs > PAIRS_PER_ITEM * (n + edges)
        || record.network().is_some()
        || record.has_values()
        || has_other(record.vertex_colors(), 0)
        || has_other(record.edge_colors(), 1)
    {
        return Ok(None);
    }
    let mut rank = limited.list(graph.vertex_count())?;
    rank.extend(limited.solver()?.canonical(&graph, form)?);
    match limited.solver()?.write(&graph, format, Some(&rank), None) {
        Ok(line) => copy(line.as_bytes()).map(Some),
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Size) => Ok(None),
        Err(error) => Err(error.into()),
    }
}
