//! Reads Pajek's networks. The partitions and vectors of a project file are passed over.

use super::Format;
use super::attributes::{Attributes, Request, Wanted};
use super::input::{Cursor, Input, Position, Span, natural, real, refuse};
use super::record::Record;
use super::sketch::{Link, Sketch};
use super::values::Value;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::Excerpt;

/// Pajek's short keys, under the names that other formats give them.
const LONG_KEYS: [(&[u8], &[u8]); 3] = [(b"ic", b"color"), (b"c", b"color"), (b"l", b"label")];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    #[default]
    None,
    Vertices,
    Pairs(Link),
    Lists(Link),
    /// The entries read so far.
    Matrix(u64),
    /// A partition or the like, before and after its own `*Vertices`.
    Beside(bool),
}

#[derive(Default)]
pub(super) struct PajekReader {
    section: Section,
    sketch: Option<Sketch>,
    /// The vertices of the first mode, if there are two.
    first_mode: Option<u64>,
    has_edges: bool,
    /// Where text came before `*Vertices`.
    preamble: Option<Position>,
    relation: Buf<u8>,
}

impl PajekReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            let before = *cursor;
            let Some(mut line) = cursor.line(input, budget)? else {
                let end = cursor.rest(input);
                return if input.finished { self.finish(end, request, budget) } else { Ok(None) };
            };
            match line.bytes {
                [b'%', ..] | [b'/', b'*', .., b'*', b'/'] | [0x1a] => {}
                [b'*', ..] => {
                    let word = line.word();
                    if !self.begin_section(word, line)? {
                        *cursor = before;
                        return self.finish(word, request, budget);
                    }
                }
                _ => self.read_line(line, request, budget)?,
            }
        }
    }

    /// Returns false if the heading belongs to the next network.
    fn begin_section(&mut self, word: Span, mut rest: Span) -> Result<bool> {
        let is = |name: &str| word.bytes[1..].eq_ignore_ascii_case(name.as_bytes());
        let is_beside = ["partition", "vector", "cluster", "permutation", "hierarchy"].map(is);
        self.check_matrix(word)?;
        self.relation.clear();
        self.section = match &mut self.sketch {
            _ if is("vertices") && self.section == Section::Beside(false) => Section::Beside(true),
            Some(_) if is("network") || is("vertices") => return Ok(false),
            None if is("network") => Section::None,
            None if is("vertices") => {
                let n = rest.natural("the number of vertices")?.1;
                word.start.check_size(n, 0)?;
                self.first_mode = natural(rest.word().bytes).filter(|&first| first <= n);
                self.sketch.insert(Sketch::new(word.start, false)).draft.vertex_count = n as usize;
                Section::Vertices
            }
            Some(sketch) if is_beside.contains(&true) => {
                if !matches!(self.section, Section::Beside(_)) {
                    sketch.draft.note(format_args!("partitions and vectors are ignored"))?;
                }
                Section::Beside(false)
            }
            None if is_beside.contains(&true) => Section::Beside(false),
            None => refuse!(word.start, "expected *Vertices before {}", Excerpt(word.bytes)),
            Some(sketch) => {
                let link = if is("edges") || is("edgeslist") { Link::Edge } else { Link::Arc };
                self.has_edges |= link == Link::Edge;
                sketch.draft.directed = !self.has_edges;
                if rest.bytes.starts_with(b":") {
                    self.relation.append(rest.skip(1).trim().word().bytes)?;
                }
                match () {
                    _ if is("edges") || is("arcs") => Section::Pairs(link),
                    _ if is("edgeslist") || is("arcslist") => Section::Lists(link),
                    _ if is("matrix") => Section::Matrix(0),
                    _ => refuse!(word.start, "{} is not supported", Excerpt(word.bytes)),
                }
            }
        };
        Ok(true)
    }

    /// The rows and the columns of a matrix.
    fn sides(&self) -> [u64; 2] {
        let n = self.sketch.as_ref().map_or(0, |sketch| sketch.draft.vertex_count as u64);
        self.first_mode.map_or([n, n], |first| [first, n - first])
    }

    fn check_matrix(&self, next: Span) -> Result<()> {
        let [rows, columns] = self.sides();
        match self.section {
            Section::Matrix(filled) if filled != rows * columns => {
                refuse!(next.start, "the matrix has {filled} entries, not {rows} by {columns}")
            }
            _ => Ok(()),
        }
    }

    fn read_line(&mut self, mut line: Span, request: &Request, budget: &mut Budget) -> Result<()> {
        let [rows, columns] = self.sides();
        let (sketch, at) = match &mut self.sketch {
            _ if matches!(self.section, Section::Beside(_)) => return Ok(()),
            Some(sketch) => (sketch, line.start),
            None => {
                self.preamble.get_or_insert(line.start);
                return Ok(());
            }
        };
        let (n, first_edge) = (sketch.draft.vertex_count, sketch.draft.edges.len());
        match &mut self.section {
            Section::Pairs(link) => {
                let ends = [line.vertex(n)?, line.vertex(n)?];
                let weight = number(&mut line).unwrap_or(b"1");
                let edge = sketch.weigh((ends, *link), weight, at, request, budget)?;
                read_pairs(line, edge, &mut sketch.of_edges, &request.edges, budget)?;
            }
            Section::Lists(link) => {
                let source = line.vertex(n)?;
                while !line.bytes.is_empty() {
                    sketch.weigh(([source, line.vertex(n)?], *link), b"1", at, request, budget)?;
                }
            }
            Section::Matrix(filled) => {
                while !line.bytes.is_empty() {
                    let Some(entry) = number(&mut line).filter(|_| *filled < rows * columns) else {
                        refuse!(line.start, "expected {rows} by {columns} numbers")
                    };
                    let ends = [*filled / columns, *filled % columns + n as u64 - columns];
                    let link = if self.first_mode.is_some() { Link::Edge } else { Link::Arc };
                    *filled += 1;
                    if real(entry) != Some(0.0) {
                        let edge = (ends.map(|end| end as u32), link);
                        sketch.weigh(edge, entry, at, request, budget)?;
                    }
                }
            }
            _ => read_vertex(line, sketch, &request.vertices, budget)?,
        }
        for edge in (first_edge..sketch.draft.edges.len()).filter(|_| !self.relation.is_empty()) {
            let relation = Value::Bare(&self.relation[..self.relation.len().min(32)]);
            sketch.of_edges.offer(&request.edges, edge, b"relation", relation, at, budget)?;
        }
        Ok(())
    }

    fn finish(
        &mut self,
        next: Span,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        self.check_matrix(next)?;
        let Self { sketch, first_mode, preamble, .. } = std::mem::take(self);
        let Some(mut sketch) = sketch else {
            return preamble.map_or(Ok(None), |at| refuse!(at, "expected *Vertices"));
        };
        if let Some(at) = preamble {
            sketch
                .draft
                .note(format_args!("line {}: the text before *Vertices is ignored", at.line))?;
        }
        if let Some(first) = first_mode {
            let (wanted, at) = (&request.vertices, sketch.start);
            let count = if wanted.has(b"type") { sketch.draft.vertex_count } else { 1 };
            for vertex in 0..count {
                let mode = Value::Bare(if (vertex as u64) < first { b"0" } else { b"1" });
                sketch.of_vertices.offer(wanted, vertex, b"type", mode, at, budget)?;
            }
        }
        sketch.finish(Format::Pajek, request, budget).map(Some)
    }
}

fn read_vertex(
    mut line: Span,
    sketch: &mut Sketch,
    wanted: &Wanted,
    budget: &mut Budget,
) -> Result<()> {
    let (at, vertex) = (line.start, line.vertex(sketch.draft.vertex_count)? as usize);
    let label = token(&mut line)?.map_or(&[][..], |label| label.bytes());
    sketch.label(vertex, label, budget)?;
    let attributes = &mut sketch.of_vertices;
    attributes.offer(wanted, vertex, b"label", Value::Text(label), at, budget)?;
    for name in [b"x", b"y", b"z"] {
        if let Some(value) = number(&mut line) {
            attributes.offer(wanted, vertex, name, Value::Bare(value), at, budget)?;
        }
    }
    // The shape is the one word without a key.
    let (mut rest, mut count) = (line, 0);
    while token(&mut rest)?.is_some() {
        count += 1;
    }
    if count % 2 == 1
        && let Some(shape) = token(&mut line)?
    {
        attributes.offer(wanted, vertex, b"shape", shape, at, budget)?;
    }
    read_pairs(line, vertex, attributes, wanted, budget)
}

fn read_pairs(
    mut line: Span,
    element: usize,
    attributes: &mut Attributes,
    wanted: &Wanted,
    budget: &mut Budget,
) -> Result<()> {
    let at = line.start;
    while let Some(key) = token(&mut line)? {
        let (key, value) = (key.bytes(), token(&mut line)?.unwrap_or(Value::Text(b"")));
        let long = LONG_KEYS.iter().find(|(short, _)| key == *short && !wanted.has(key));
        attributes.offer(wanted, element, long.map_or(key, |pair| pair.1), value, at, budget)?;
    }
    Ok(())
}

/// Takes the next word if it is a number.
fn number<'a>(line: &mut Span<'a>) -> Option<&'a [u8]> {
    let mut rest = *line;
    let word = rest.word().bytes;
    real(word).map(|_| *line = rest).map(|()| word)
}

/// Takes a word or a quoted text, up to a comment or a list of times.
fn token<'a>(line: &mut Span<'a>) -> Result<Option<Value<'a>>> {
    let tail = match line.bytes {
        [] | [b'%', b' ', ..] | [b'[', b'0'..=b'9', .., b']'] => return Ok(None),
        [b'"', tail @ ..] => tail,
        _ => return Ok(Some(Value::Bare(line.word().bytes))),
    };
    // Writers do not escape a quote inside a label.
    let ends =
        |&at: &usize| tail[at] == b'"' && tail.get(at + 1).is_none_or(u8::is_ascii_whitespace);
    let Some(end) = (0..tail.len()).find(ends) else {
        refuse!(line.start, "this quote is never closed")
    };
    *line = line.skip(end + 2).trim();
    Ok(Some(Value::Text(&tail[..end])))
}
