//! `graphiso symmetry`: the symmetry number of each molecule, and its classes of atoms.

use crate::json::Array;
use crate::limits::Limited;
use crate::molecules::{self, Entry, tolerate};
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status};
use graphiso::Atom;
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    molecules::run_each(options, |task, entry| tolerate(symmetry(task, entry)))
}

/// For each atom the least of its class, and the atom, in the order of the classes.
fn sorted(least: &[u32], limited: &mut Limited) -> Result<Vec<(u32, u32)>> {
    let mut pairs = limited.collect(least.iter().copied().zip(0..least.len() as u32))?;
    pairs.sort_unstable();
    Ok(pairs)
}

/// The atoms of each class, counted from 1.
fn classes(
    sorted: &[(u32, u32)],
) -> impl Iterator<Item = Array<impl Iterator<Item = u32> + Clone>> + Clone {
    sorted.chunk_by(|a, b| a.0 == b.0).map(|class| Array(class.iter().map(|pair| pair.1 + 1)))
}

fn symmetry(task: &mut Task, entry: &Entry) -> Result {
    let Task { options, limited, page, molecules: [molecule, _], .. } = task;
    entry.parse(limited, molecule)?;
    let found = limited.solver()?.molecule_symmetry(molecule, options.identity);
    let found = found.map_err(|error| entry.blame(error))?;
    limited.hold_answer();
    let symbols = found.elements().iter().map(|&element| Atom::new(element).symbol());
    let partitions = [
        ("homotopic", sorted(found.homotopic(), limited)?),
        ("enantiotopic", sorted(found.enantiotopic(), limited)?),
    ];
    let number = limited.solver()?.order(found.rotations())?;
    if options.json {
        let mut object = entry.object(page)?.with("symmetry_number", number)?;
        object =
            object.with("order_with_mirrors", limited.solver()?.order(found.with_mirrors())?)?;
        object = object.with("chiral", &found.is_chiral())?;
        object = object.with("open_stereo", &found.has_open_stereo())?;
        object = object.with("elements", &Array(symbols))?;
        object = object.with("hosts", &Array(found.hosts().iter().map(|host| host + 1)))?;
        for (name, sorted) in &partitions {
            object = object.with(name, &Array(classes(sorted)))?;
        }
        return object.end_line();
    }
    write!(page, "symmetry number: {number}")?;
    molecules::end_line(page, entry.record.title())?;
    let open = if found.has_open_stereo() { ", for one of its stereoisomers" } else { "" };
    writeln!(page, "chiral: {}{open}", if found.is_chiral() { "yes" } else { "no" })?;
    for (name, sorted) in &partitions {
        write!(page, "{name}:")?;
        for Array(class) in classes(sorted) {
            for (place, atom) in class.enumerate() {
                let symbol = Atom::new(found.elements()[atom as usize - 1]).symbol();
                write!(page, "{}{symbol}{atom}", if place == 0 { " {" } else { " " })?;
            }
            page.write_all(b"}")?;
        }
        page.write_all(b"\n")?;
    }
    Ok(())
}
