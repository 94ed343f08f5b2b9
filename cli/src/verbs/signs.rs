//! `graphiso signs`: the sign matrix of one graph, or the paper's procedure on two.

use super::test::{compare, compare_files};
use crate::job::{Entry, Pair};
use crate::json::{Array, Object, Shown};
use crate::names::name;
use crate::options::Options;
use crate::task::{Page, Task};
use crate::trouble::{Result, Status, Trouble, refuse};
use crate::{runner, source};
use graphiso::{Graph, SignOutcome, Solver};
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    match options.files.len() {
        1 => runner::run_each(options, source::each, print_table),
        2 => compare_files(options, |task, pair| compare(task, pair, decide)),
        _ => refuse!("signs takes one file, or two to compare"),
    }
}

/// The graph of an entry. The library refuses other colours, but those of values may all be 0.
fn graph(entry: &Entry) -> Result<Graph<'_>> {
    if entry.record.has_values() {
        return Err(Trouble::Cause("the sign matrix is for graphs without attributes".into()));
    }
    Ok(entry.record.graph())
}

fn decide<'s>(solver: &'s mut Solver, [a, b]: &Pair) -> Result<SignOutcome<&'s [u32]>> {
    Ok(solver.sign_test(&graph(a)?, &graph(b)?)?)
}

fn print_table(task: &mut Task, entry: &Entry) -> Result {
    let Task { options, limited, page, .. } = task;
    let matrix = &limited.solver()?.sign_matrix(&graph(entry)?)?;
    limited.hold_answer();
    let row = |vertex: u32| {
        matrix.order().iter().map(move |&other| matrix.sign(vertex as usize, other as usize))
    };
    let class = |vertex: u32| matrix.classes()[vertex as usize] + 1;
    if options.json {
        let mut frequencies = limited.list(matrix.signs().len())?;
        let print_row = |page: &mut Page, place: usize| {
            let vertex = matrix.order()[place];
            frequencies.clear();
            frequencies.extend(matrix.frequencies(vertex as usize));
            let object = Object::new(page).with("vertex", &name(&entry.record, vertex))?;
            let object = object.with("class", &class(vertex))?.with("frequencies", &frequencies)?;
            object.with("signs", &Array(row(vertex).map(Shown)))?.end()
        };
        let object =
            Object::about(page, entry)?.with("signs", &Array(matrix.signs().iter().map(Shown)))?;
        return object.with_each("rows", matrix.vertex_count(), print_row)?.end_line();
    }
    write!(page, "signs:")?;
    matrix.signs().iter().try_for_each(|sign| write!(page, " {sign}"))?;
    writeln!(page, "\nvertex | class | frequencies | sorted sign matrix")?;
    for &vertex in matrix.order() {
        write!(page, "  ")?;
        name(&entry.record, vertex).print(page)?;
        write!(page, " | {} |", class(vertex))?;
        matrix.frequencies(vertex as usize).try_for_each(|count| write!(page, " {count}"))?;
        write!(page, " |")?;
        row(vertex).try_for_each(|sign| write!(page, " {sign}"))?;
        writeln!(page)?;
    }
    Ok(())
}
