//! `graphiso patterns K`: each inequivalent way to mark K vertices, with the size of its class.

use crate::job::Entry;
use crate::json::{Array, Object};
use crate::names::name;
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status, Trouble};
use crate::{runner, source};
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    runner::run_each(options, source::each, patterns)
}

fn patterns(task: &mut Task, entry: &Entry) -> Result {
    let (Task { options, limited, page, .. }, record) = (task, &entry.record);
    let group = limited.solver()?.automorphisms(&record.graph())?;
    limited.hold_answer();
    let (count, n) = (options.marks, group.vertex_count());
    if count > n {
        return Err(Trouble::Cause(format!("K is {count}, but the graph has only {n} vertices")));
    }
    let colors = limited.collect(std::iter::repeat_n(0, count))?;
    let (mut classes, mut vertices) =
        (limited.solver()?.patterns(&group, &colors)?, limited.list(count)?);
    if entry.index > 1 && !options.json {
        writeln!(page)?;
    }
    while let Some(found) = limited.solver()?.next_pattern(&mut classes)? {
        vertices.clear();
        vertices.extend_from_slice(found);
        let size = limited.solver()?.class_size(&classes)?;
        let names = vertices.iter().map(|&vertex| name(record, vertex));
        if options.json {
            Object::about(page, entry)?
                .with("size", size)?
                .with("vertices", &Array(names))?
                .end_line()?;
            continue;
        }
        page.write_all(size.as_bytes())?;
        for name in names {
            page.write_all(b" ")?;
            name.print(page)?;
        }
        page.write_all(b"\n")?;
    }
    Ok(())
}
