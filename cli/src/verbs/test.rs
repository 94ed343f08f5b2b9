//! `graphiso test`: compares the graphs or molecules of two files, first with first and so on.

use crate::content::MoleculeText;
use crate::job::Pair;
use crate::json::{Object, Pairs, Shown};
use crate::limits::copy;
use crate::molecules::{self, tolerate};
use crate::names::{name, names};
use crate::options::Options;
use crate::task::{Page, Solve, Task};
use crate::trouble::{Result, Status, refuse};
use crate::{runner, source};
use graphiso::{Molecule, SignOutcome, Solver};
use serde_core::Serialize;
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    if !molecules::are_given(options, 2)? {
        return compare_files(options, |task, pair| compare(task, pair, decide));
    }
    let solve = |task: &mut Task, pair: &_| tolerate(compare_molecules(task, pair));
    molecules::run(options, source::pairs, solve, |task, [a, _], status| {
        if status.is_none() && !options.quiet {
            print_atoms(task, a.index, None, &[])?;
        }
        Ok(status.unwrap_or(Status::Trouble))
    })
}

fn compare_molecules(task: &mut Task, [a, b]: &Pair<MoleculeText>) -> Result<Status> {
    let Task { options, limited, molecules: [from, to], .. } = task;
    a.parse(limited, from)?;
    b.parse(limited, to)?;
    let found = limited.solver()?.molecule_mapping(from, to, options.identity);
    let mapping = found.map_err(|error| a.blame(error))?.map(copy).transpose()?;
    if !options.quiet {
        print_atoms(task, a.index, Some(mapping.is_some()), mapping.as_deref().unwrap_or(&[]))?;
    }
    Ok(if mapping.is_some() { Status::Success } else { Status::Different })
}

/// Atoms count from 1. The verdict is `None` if a record is bad.
fn print_atoms(task: &mut Task, index: u64, verdict: Option<bool>, mapping: &[u32]) -> Result {
    let pairs = (1u32..).zip(mapping).filter(|pair| *pair.1 != Molecule::NO_ATOM);
    let mut pairs = pairs.map(|(atom, image)| (Shown(atom), Shown(image + 1)));
    if task.options.json {
        return print_json(&mut task.page, index, verdict, Pairs(pairs));
    }
    task.page.write_all(match verdict {
        Some(true) => b"isomorphic\n",
        Some(false) => b"not isomorphic\n",
        None => b"not compared\n",
    })?;
    Ok(pairs.try_for_each(|(atom, image)| writeln!(task.page, "  {} -> {}", atom.0, image.0))?)
}

fn print_json(
    page: &mut Page,
    index: u64,
    verdict: Option<bool>,
    mapping: impl Serialize,
) -> Result {
    let object = Object::new(page).with("index", &index)?.with("isomorphic", &verdict)?;
    match verdict {
        Some(true) => object.with("mapping", &mapping)?.end_line(),
        _ => object.end_line(),
    }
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
        return print_json(page, a.index, verdict, Pairs(pairs));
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
