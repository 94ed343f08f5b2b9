//! `graphiso aut`: the order, orbits and generators of each automorphism group.

use crate::job::Entry;
use crate::json::{self, Array, Object};
use crate::limits::Limited;
use crate::names::name;
use crate::options::Options;
use crate::task::{Page, Task};
use crate::trouble::{Result, Status};
use crate::{runner, source};
use graphiso::{Group, Record};
use serde_core::Serialize;
use std::io::Write;

pub fn run(options: &'static Options) -> Result<Status> {
    runner::run_each(options, source::each, aut)
}

/// Disjoint cycles of vertices: those of a generator, or one through each orbit.
struct Cycles {
    next: Vec<u32>,
    /// The least vertex of each cycle, ascending.
    firsts: Vec<u32>,
    is_seen: Vec<bool>,
}

impl Cycles {
    fn of_orbits(orbits: &[u32], limited: &mut Limited) -> Result<Self> {
        let vertices = 0..orbits.len() as u32;
        let mut next = limited.collect(vertices.clone())?;
        let mut firsts = limited.list(orbits.len())?;
        firsts.extend(vertices.clone().filter(|&vertex| orbits[vertex as usize] == vertex));
        for (vertex, &least) in
            vertices.zip(orbits).rev().filter(|(vertex, least)| vertex != *least)
        {
            next[vertex as usize] = std::mem::replace(&mut next[least as usize], vertex);
        }
        Ok(Self { next, firsts, is_seen: limited.collect(orbits.iter().map(|_| false))? })
    }

    /// Takes time in proportion to the vertices that move.
    fn set_generator(&mut self, group: &Group, index: usize) {
        let Self { next, firsts, is_seen } = self;
        firsts.clear();
        for (vertex, image) in group.moves(index) {
            (next[vertex as usize], is_seen[vertex as usize]) = (image, false);
            firsts.push(vertex);
        }
        firsts.sort_unstable();
        firsts.retain(|&first| {
            let is_new = !is_seen[first as usize];
            if is_new {
                cycle(next, first).for_each(|vertex| is_seen[vertex as usize] = true);
            }
            is_new
        });
    }

    fn as_json(&self, record: &Record) -> impl Serialize {
        let named =
            |&first: &u32| Array(cycle(&self.next, first).map(|vertex| name(record, vertex)));
        Array(self.firsts.iter().map(named))
    }

    fn print(&self, page: &mut Page, record: &Record, [open, close]: [&[u8]; 2]) -> Result {
        for &first in &self.firsts {
            for vertex in cycle(&self.next, first) {
                page.write_all(if vertex == first { open } else { b" " })?;
                name(record, vertex).print(page)?;
            }
            page.write_all(close)?;
        }
        Ok(page.write_all(b"\n")?)
    }
}

fn cycle(next: &[u32], first: u32) -> impl Iterator<Item = u32> + Clone {
    let after = move |&vertex: &u32| Some(next[vertex as usize]).filter(|&next| next != first);
    std::iter::successors(Some(first), after)
}

fn aut(task: &mut Task, entry: &Entry) -> Result {
    let (Task { options, limited, page, .. }, record) = (task, &entry.record);
    let group = limited.solver()?.automorphisms(&record.graph())?;
    limited.hold_answer();
    let mut cycles = Cycles::of_orbits(group.orbits(), limited)?;
    let (order, count) = (limited.solver()?.order(&group)?, group.generator_count());
    if options.json {
        let object = Object::about(page, entry)?.with("order", order)?;
        let object = object.with("orbits", &cycles.as_json(record))?;
        let generator = |page: &mut Page, index| {
            cycles.set_generator(&group, index);
            json::write(page, &cycles.as_json(record))
        };
        return object.with_each("generators", count, generator)?.end_line();
    }
    write!(page, "order: {order}\norbits:")?;
    cycles.print(page, record, [b" {", b"}"])?;
    writeln!(page, "generators: {count}")?;
    for index in 0..count {
        cycles.set_generator(&group, index);
        page.write_all(b"  ")?;
        cycles.print(page, record, [b"(", b")"])?;
    }
    Ok(())
}
