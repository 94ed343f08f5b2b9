//! `graphiso draw`: Graphviz DOT, with a colour for each orbit.

use crate::escape::Label;
use crate::job::Entry;
use crate::json::{Object, Shown};
use crate::names::{Name, names};
use crate::options::Options;
use crate::task::Task;
use crate::trouble::{Result, Status};
use crate::{runner, source};
use graphiso::Record;
use std::fmt;
use std::io::Write;

/// Steps of the golden ratio keep hues apart.
const HUE_STEP: f64 = 0.618033988749895;

pub fn run(options: &'static Options) -> Result<Status> {
    runner::run_each(options, source::each, draw)
}

struct Drawing<'a> {
    record: &'a Record,
    orbits: &'a [u32],
    /// At the least vertex of each orbit, its number from 1, or 0 if nothing moves that vertex.
    numbers: Vec<u32>,
}

impl Drawing<'_> {
    fn vertex(&self, out: &mut fmt::Formatter, vertex: usize, name: Name) -> fmt::Result {
        write!(out, "  {vertex} [label=\"")?;
        match name {
            Name::Number(number) => write!(out, "{number}")?,
            _ => write!(out, "{}", Label(name.label().unwrap_or("")))?,
        }
        match (self.record.vertex_value(vertex), self.record.vertex_colors().get(vertex)) {
            (Some(value), _) => write!(out, ":{}", Label(value))?,
            (None, Some(color)) if self.record.network().is_none() => write!(out, ":{color}")?,
            _ => {}
        }
        let number = self.numbers[self.orbits[vertex] as usize];
        let hue = (HUE_STEP * f64::from(number)).fract();
        let saturation = if number == 0 { "0.00" } else { "0.45" };
        let shape = if matches!(name, Name::Node(..)) && name.label().is_none() {
            ", shape=circle, width=0.2"
        } else {
            ""
        };
        writeln!(out, "\", fillcolor=\"{hue:.6} {saturation} 1\"{shape}];")
    }
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let is_directed = self.record.graph().is_directed();
        let (kind, link) = if is_directed { ("digraph", "->") } else { ("graph", "--") };
        writeln!(out, "{kind} {{\n  node [style=filled];")?;
        names(self.record)
            .enumerate()
            .try_for_each(|(vertex, name)| self.vertex(out, vertex, name))?;
        for (edge, [u, v]) in self.record.edges().iter().enumerate() {
            write!(out, "  {u} {link} {v}")?;
            match (self.record.edge_value(edge), self.record.edge_colors().get(edge)) {
                (Some(value), _) => writeln!(out, " [label=\"{}\"];", Label(value))?,
                (None, Some(color)) => writeln!(out, " [label=\"{color}\"];")?,
                (None, None) => writeln!(out, ";")?,
            }
        }
        out.write_str("}")
    }
}

fn draw(task: &mut Task, entry: &Entry) -> Result {
    let (Task { options, limited, page, .. }, record) = (task, &entry.record);
    let group = limited.solver()?.automorphisms(&record.graph())?;
    limited.hold_answer();
    let (orbits, mut count) = (group.orbits(), 0);
    let mut numbers = limited.collect(orbits.iter().map(|_| 0))?;
    for (vertex, &least) in (0..).zip(orbits) {
        if vertex != least && numbers[least as usize] == 0 {
            count += 1;
            numbers[least as usize] = count;
        }
    }
    let drawing = Drawing { record, orbits, numbers };
    match options.json {
        true => Object::about(page, entry)?
            .with("format", "dot")?
            .with("text", &Shown(drawing))?
            .end_line(),
        false => Ok(writeln!(page, "{drawing}")?),
    }
}
