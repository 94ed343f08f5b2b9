//! `graphiso key`: 32 hexadecimal digits for each graph.

use crate::job::Entry;
use crate::json::Object;
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status};
use crate::{runner, source};
use graphiso::Form;
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    runner::run_each(options, source::graphs, key)
}

fn key(task: &mut Task, entry: &Entry) -> Result {
    let Task { options, limited, page, .. } = task;
    let form = options.form.unwrap_or(Form::One);
    let key = u128::from_be_bytes(limited.solver()?.record_certificate(&entry.record, form)?.key());
    if !options.json {
        return Ok(writeln!(page, "{key:032x}")?);
    }
    let object = Object::about(page, entry)?;
    let object = object.with("form", if form == Form::One { "1" } else { "transient" })?;
    object.with("key", &format_args!("{key:032x}"))?.end_line()
}
