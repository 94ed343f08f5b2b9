//! `graphiso canon`: each graph in canonical form.

use super::convert::{check_size, network_text, output_format, print, text_object, write};
use crate::job::Entry;
use crate::json::Pairs;
use crate::names::names;
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status, refuse};
use crate::{runner, source};
use graphiso::{Engine, Form, Format};

pub fn run(options: &'static Options) -> Result<Status> {
    runner::run_each(options, source::each, canon)
}

fn canon(task: &mut Task, entry: &Entry) -> Result {
    let (Task { options, limited, page, rank, .. }, record) = (task, &entry.record);
    let format = output_format(options, record);
    if record.network().is_some() != matches!(format, Format::Newick | Format::Nexus) {
        refuse!("{}: canon writes Newick for networks, and for nothing else", entry.file);
    }
    let text = if let Some(network) = record.network() {
        let usual = if options.engine == Engine::Luks { Form::Transient } else { Form::One };
        network_text(limited, network, format, Some(options.form.unwrap_or(usual)))?
    } else {
        let (graph, form) = (record.graph(), options.form.unwrap_or(Form::Transient));
        check_size(&graph, format)?;
        limited.rank(&graph, form, rank)?;
        write(limited, options, entry, Some(rank), None)?
    };
    if !options.json {
        return print(page, entry, format, text, entry.is_first);
    }
    let object = text_object(page, entry, format, text)?;
    match record.network() {
        Some(_) => object.end_line(),
        None => object.with("rank", &Pairs(names(record).zip(&*rank)))?.end_line(),
    }
}
