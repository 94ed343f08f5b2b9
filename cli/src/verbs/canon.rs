//! `graphiso canon`: each graph in canonical form.

use super::convert::{check_size, output_format, print, text_object, write};
use crate::job::Entry;
use crate::json::Pairs;
use crate::names::Names;
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status, refuse};
use crate::{runner, source};
use graphiso::{Engine, Form, Format};

pub fn run(options: &'static Options) -> Result<Status> {
    runner::run_each(options, source::graphs, canon)
}

fn canon(task: &mut Task, entry: &Entry) -> Result {
    let (Task { options, limited, page }, record) = (task, &entry.record);
    let format = output_format(options, record);
    if record.network().is_some() != (format == Format::Newick) {
        refuse!("{}: canon writes Newick for networks, and for nothing else", entry.file);
    }
    if let Some(network) = record.network() {
        let usual = if options.engine == Engine::Luks { Form::Transient } else { Form::One };
        let text = limited.solver()?.canonical_newick(network, options.form.unwrap_or(usual))?;
        return match options.json {
            true => text_object(page, entry, format, text)?.end_line(),
            false => print(page, entry, format, text, entry.is_first),
        };
    }
    let graph = record.graph();
    check_size(limited, &graph, format)?;
    let mut rank = limited.list(graph.vertex_count())?;
    rank.extend(limited.solver()?.canonical(&graph, options.form.unwrap_or(Form::Transient))?);
    if !options.json {
        let text = write(limited, options, entry, Some(&rank), None)?;
        return print(page, entry, format, text, entry.is_first);
    }
    let names = Names::new(record, limited)?;
    let text = write(limited, options, entry, Some(&rank), None)?;
    text_object(page, entry, format, text)?
        .with("rank", &Pairs(names.iter().zip(&rank)))?
        .end_line()
}
