//! `graphiso key`: 32 hexadecimal digits for each graph or molecule.

use crate::job::Entry;
use crate::json::Object;
use crate::molecules::{self, tolerate};
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status};
use crate::{runner, source};
use graphiso::Form;
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    match molecules::are_given(options, 1)? {
        true => molecules::run_each(options, |task, entry| tolerate(molecule_key(task, entry))),
        false => runner::run_each(options, source::each, key),
    }
}

fn molecule_key(task: &mut Task, entry: &molecules::Entry) -> Result {
    let Task { options, limited, page, molecules: [molecule, _], .. } = task;
    entry.parse(limited, molecule)?;
    let key = limited.solver()?.molecule_key(molecule, options.identity);
    let digits = digits(key.map_err(|error| entry.blame(error))?);
    if options.json {
        let object = entry.object(page)?.with("coloring", "2")?;
        return object.with("key", &String::from_utf8_lossy(&digits))?.end_line();
    }
    page.write_all(&digits)?;
    molecules::end_line(page, entry.record.title())
}

fn digits(key: [u8; 16]) -> [u8; 32] {
    std::array::from_fn(|at| b"0123456789abcdef"[usize::from(key[at / 2] >> (4 - at % 2 * 4) & 15)])
}

fn key(task: &mut Task, entry: &Entry) -> Result {
    let Task { options, limited, page, .. } = task;
    let form = options.form.unwrap_or(Form::One);
    let digits = digits(limited.solver()?.record_certificate(&entry.record, form)?.key());
    if !options.json {
        page.write_all(&digits)?;
        return Ok(page.write_all(b"\n")?);
    }
    let object = Object::about(page, entry)?;
    let object = object.with("form", if form == Form::One { "1" } else { "transient" })?;
    object.with("key", &String::from_utf8_lossy(&digits))?.end_line()
}
