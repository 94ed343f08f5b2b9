//! `graphiso rmsd`: the deviation of each pose from a reference, or of all pairs of poses.

use crate::job::Job;
use crate::json::{Array, Object};
use crate::limits::{Cost, copy};
use crate::molecules::{self, Entry, tolerate};
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status, refuse};
use crate::{console, notes, runner, source};
use graphiso::{Fit, Molecule};
use std::io::Write;
use std::sync::OnceLock;

static REFERENCE: OnceLock<Molecule> = OnceLock::new();

pub fn run(options: &'static Options) -> Result<Status> {
    if options.all_pairs {
        return all_pairs(options);
    }
    let [file, poses @ ..] = &options.files[..] else { unreachable!("there is always a file") };
    if poses.is_empty() {
        refuse!("rmsd takes two files, REFERENCE and POSES, or with --all-pairs one");
    } else if file.path.is_none() && poses.iter().any(|file| file.path.is_none()) {
        refuse!("only one of the files can be standard input");
    }
    let (entry, has_more): (Entry, _) = source::first(file, options)?;
    if has_more && !options.quiet {
        notes::note(&file.name, "only its first molecule is the reference");
    }
    let mut task = Task::new(options, true);
    let reference = task.solve(&entry, pose)?;
    task.limited.keep(|| bytes_of(&reference))?;
    REFERENCE.get_or_init(|| reference);
    molecules::run(
        options,
        |options, sink| source::each_of(&options.files[1..], options, sink),
        |task, entry| tolerate(compare(task, entry)),
        |task, entry, is_matched| {
            if is_matched == Some(true) {
                return Ok(Status::Success);
            }
            // Poses often have no title, so each keeps its line.
            print(task, entry, f64::NAN)?;
            if is_matched.is_some() {
                task.page.flush()?;
                console::say(format_args!(
                    "{}: its atoms do not match the reference's",
                    entry.place()
                ));
            }
            Ok(Status::Different)
        },
    )
}

/// More than a molecule takes.
fn bytes_of(molecule: &Molecule) -> usize {
    1024 + 256 * molecule.atoms().len().max(molecule.bonds().len())
}

/// A molecule that is known to have atoms and coordinates to compare.
fn pose(task: &mut Task, entry: &Entry) -> Result<Molecule> {
    let (options, mut molecule) = (task.options, Molecule::default());
    entry.parse(&mut task.limited, &mut molecule)?;
    let alone =
        task.limited.solver()?.molecule_rmsds(&molecule, &[], options.matching, options.fitting);
    alone.map_err(|error| entry.blame(error))?;
    Ok(molecule)
}

fn print(task: &mut Task, entry: &Entry, rmsd: f64) -> Result {
    if task.options.json {
        return entry.object(&mut task.page)?.with("rmsd", &rmsd)?.end_line();
    }
    match rmsd.is_nan() {
        true => task.page.write_all(b"nan")?,
        false => write!(task.page, "{rmsd:.6}")?,
    }
    molecules::end_line(&mut task.page, entry.record.title())
}

/// Returns whether the atoms match.
fn compare(task: &mut Task, entry: &Entry) -> Result<bool> {
    let Task { options, limited, page, molecules: [pose, _], .. } = task;
    let reference = REFERENCE.get().expect("the reference is read first");
    entry.parse(limited, pose)?;
    let found = limited.solver()?.molecule_rmsd(reference, pose, options.matching, options.fitting);
    let Some(least) = found.map_err(|error| entry.blame(error))? else { return Ok(false) };
    if !options.json || least.rmsd.is_infinite() {
        let rmsd = least.rmsd;
        return print(task, entry, rmsd).map(|()| true);
    }
    let images = least.mapping.iter().map(|&atom| (atom != Molecule::NO_ATOM).then(|| atom + 1));
    let mut object = entry.object(page)?.with("rmsd", &least.rmsd)?;
    object = object.with("mapping", &Array(images))?;
    if options.fitting.fit != Fit::InPlace {
        object = object.with("rotation", &least.rotation)?.with("shift", &least.shift)?;
    }
    object.end_line().map(|()| true)
}

/// Prints a square table. It needs every pose, so a bad record ends the command.
fn all_pairs(options: &'static Options) -> Result<Status> {
    let (mut poses, mut bytes) = (Vec::new(), 0);
    runner::run(options, source::each, pose, |task, entry: &Entry, pose| {
        bytes += bytes_of(&pose) + entry.record.title().len();
        task.limited.keep(|| bytes)?;
        poses.try_reserve(1)?;
        poses.push((pose, copy(entry.record.title())?));
        Ok(())
    })?;
    let mut task = Task::new(options, true);
    task.resume(Cost::default());
    task.limited.set_threads(options.threads);
    let all = task.limited.collect(poses.iter().map(|pose| &pose.0))?;
    let Task { limited, page, .. } = &mut task;
    let table = limited.solver()?.molecule_rmsd_pairs(&all, options.matching, options.fitting)?;
    for (i, (_, title)) in poses.iter().enumerate() {
        let row = (0..poses.len()).map(|j| match (i.max(j), i.min(j)) {
            _ if i == j => 0.0,
            (later, earlier) => table[later * (later - 1) / 2 + earlier],
        });
        if options.json {
            let object = Object::new(page).with("title", &String::from_utf8_lossy(title))?;
            object.with("rmsd", &Array(row))?.end_line()?;
            continue;
        }
        for (j, rmsd) in row.enumerate() {
            write!(page, "{}{rmsd:.6}", if j == 0 { "" } else { " " })?;
        }
        molecules::end_line(page, title)?;
    }
    page.flush()?;
    Ok(Status::Success)
}
