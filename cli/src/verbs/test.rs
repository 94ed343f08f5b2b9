//! `graphiso test`: compares the graphs of two files, first with first and so on.

use crate::job::Pair;
use crate::json::{Object, Pairs};
use crate::limits::copy;
use crate::names::{name, names};
use crate::options::Options;
use crate::task::{Solve, Task};
use crate::trouble::{Result, Status, refuse};
use crate::{runner, source};
use graphiso::{SignOutcome, Solver};
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    compare_files(options, |task, pair| compare(task, pair, decide))
}

fn decide<'s>(solver: &'s mut Solver, [a, b]: &Pair) -> Result<SignOutcome<&'s [u32]>> {
    if a.record.network().is_some() != b.record.network().is_some() {
        let [network, graph] =
            if a.record.network().is_some() { [a.file, b.file] } else { [b.file, a.file] };
        refuse!("{network} holds a network, but {graph} a graph; convert one of them");
    }
    let mapping = solver.record_isomorphism(&a.record, &b.record)?;
    Ok(mapping.map_or(SignOutcome::NotIsomorphic, SignOutcome::Isomorphic))
}

/// One pair that differs decides the status, and else one that is undecided.
pub fn compare_files(options: &'static Options, solve: Solve<Pair, Status>) -> Result<Status> {
    let mut status = Status::Success;
    runner::run(options, source::pairs, solve, |_, _, outcome| {
        if outcome == Status::Different || status == Status::Success {
            status = outcome;
        }
        Ok(())
    })?;
    Ok(status)
}

pub fn compare(
    task: &mut Task,
    pair: &Pair,
    decide: impl for<'s> FnOnce(&'s mut Solver, &Pair) -> Result<SignOutcome<&'s [u32]>>,
) -> Result<Status> {
    let (status, mapping) = match decide(task.limited.solver()?, pair)? {
        SignOutcome::Isomorphic(images) => (Status::Success, copy(images)?),
        SignOutcome::NotIsomorphic => (Status::Different, Vec::new()),
        SignOutcome::Undecided => (Status::Undecided, Vec::new()),
    };
    task.limited.charge(size_of_val(&mapping[..]))?;
    if !task.options.quiet {
        print(task, pair, status, &mapping)?;
    }
    Ok(status)
}

fn print(task: &mut Task, [a, b]: &Pair, status: Status, mapping: &[u32]) -> Result {
    let Task { options, page, .. } = task;
    let pairs = names(&a.record).zip(mapping.iter().map(|&image| name(&b.record, image)));
    if options.json {
        let verdict = (status != Status::Undecided).then_some(status == Status::Success);
        let object = Object::new(page).with("index", &a.index)?.with("isomorphic", &verdict)?;
        return match status {
            Status::Success => object.with("mapping", &Pairs(pairs))?.end_line(),
            _ => object.end_line(),
        };
    }
    let is_mixed = a.record.network().is_none()
        && a.record.graph().is_directed() != b.record.graph().is_directed();
    page.write_all(match status {
        Status::Success => b"isomorphic\n",
        Status::Undecided => b"undecided\n",
        _ if is_mixed => b"not isomorphic: only one is directed (see --directed)\n",
        _ => b"not isomorphic\n",
    })?;
    for (vertex, image) in pairs {
        page.write_all(b"  ")?;
        vertex.print(page)?;
        page.write_all(b" -> ")?;
        image.print(page)?;
        page.write_all(b"\n")?;
    }
    Ok(())
}
