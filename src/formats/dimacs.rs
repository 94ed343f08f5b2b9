//! Reads DIMACS with vertex colours. Each `p` line starts a graph.

use super::input::{Cursor, Input, Position, Span, real, refuse};
use super::record::{Draft, EdgeIndex, Record};
use super::{Format, ReadOptions, Repeats};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::Excerpt;

#[derive(Default)]
pub(super) struct DimacsReader {
    /// Where the `p` line is, and the number of edges that it declares.
    problem: Option<(Position, u64)>,
    draft: Draft,
    index: EdgeIndex,
    edge_lines: u64,
    first_repeat: Option<Position>,
    /// Kept to the end, because a colour may come before the `p` line.
    colors: Buf<(Position, u64, i64)>,
}

impl DimacsReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            let before = *cursor;
            let Some(mut line) = cursor.line(input, budget)? else {
                return if input.finished { self.finish(options, budget) } else { Ok(None) };
            };
            let kind = line.word();
            match kind.bytes {
                [b'c' | b'C' | b'%', ..] => continue,
                b"p" | b"P" if self.problem.is_some() => {
                    *cursor = before;
                    return self.finish(options, budget);
                }
                b"p" | b"P" => self.read_problem(kind.start, &mut line, options)?,
                b"e" | b"E" => self.read_edge(kind.start, &mut line, budget)?,
                b"n" | b"N" => self.read_color(&mut line)?,
                other => refuse!(
                    kind.start,
                    "a DIMACS line starts with c, p, n or e, but here is {}",
                    Excerpt(other)
                ),
            }
            line.end()?;
        }
    }

    fn read_problem(&mut self, at: Position, line: &mut Span, options: &ReadOptions) -> Result<()> {
        let kind = line.word();
        if !["edge", "edges", "col"].iter().any(|k| kind.bytes.eq_ignore_ascii_case(k.as_bytes())) {
            refuse!(kind.start, "expected 'p edge' or 'p col', not {}", Excerpt(kind.bytes));
        }
        let vertices = line.natural("the number of vertices")?.1;
        let edges = line.natural("the number of edges")?.1;
        at.check_size(vertices, edges)?;
        self.problem = Some((at, edges));
        self.draft.vertex_count = vertices as usize;
        self.draft.directed = options.directed;
        self.draft.multigraph = options.repeats == Repeats::Keep;
        Ok(())
    }

    fn read_edge(&mut self, at: Position, line: &mut Span, budget: &mut Budget) -> Result<()> {
        if self.problem.is_none() {
            refuse!(at, "an edge comes before the line 'p edge VERTICES EDGES'");
        }
        let edge = [line.vertex(self.draft.vertex_count)?, line.vertex(self.draft.vertex_count)?];
        at.check_size(0, self.draft.edges.len() as u64 + 1)?;
        self.edge_lines += 1;
        if self.index.add(&mut self.draft, edge, budget)?.is_some() {
            self.first_repeat.get_or_insert(at);
        }
        Ok(())
    }

    fn read_color(&mut self, line: &mut Span) -> Result<()> {
        let (position, vertex) = line.natural("a vertex")?;
        let word = line.word();
        // bliss takes colours up to 2³² − 1.
        let fits = |color: &f64| {
            color.fract() == 0.0 && (i32::MIN.into()..=u32::MAX.into()).contains(color)
        };
        let Some(color) = real(word.bytes).filter(fits).map(|color| color as i64) else {
            refuse!(word.start, "expected a colour of 32 bits, not {}", Excerpt(word.bytes))
        };
        Ok(self.colors.push((position, vertex, color))?)
    }

    fn finish(&mut self, options: &ReadOptions, budget: &mut Budget) -> Result<Option<Record>> {
        let mut graph = std::mem::take(self);
        let Some((start, declared)) = graph.problem else {
            if let Some((position, ..)) = graph.colors.first() {
                refuse!(position, "there is a colour, but no line 'p edge VERTICES EDGES'");
            }
            return Ok(None);
        };
        let (lines, distinct) = (graph.edge_lines, graph.draft.edges.len() as u64);
        if declared != lines && declared != distinct {
            if declared != 2 * lines || options.directed {
                refuse!(start, "{declared} edges are declared, but {lines} lines give {distinct}");
            }
            graph.draft.note(format_args!(
                "line {}: {declared} edges are declared, which is taken to count each of the {lines} at both ends",
                start.line
            ))?;
        }
        if let (Some(first), Repeats::Usual) = (graph.first_repeat, options.repeats) {
            let (line, repeats) = (first.line, lines - distinct);
            graph.draft.note(format_args!(
                "line {line}: an edge that is listed again counts once ({repeats} in all)"
            ))?;
        }
        graph.paint(budget)?;
        Ok(Some(graph.draft.finish(Format::Dimacs, start)))
    }

    fn paint(&mut self, budget: &mut Budget) -> Result<()> {
        let n = if self.colors.is_empty() { 0 } else { self.draft.vertex_count };
        let mut painted = Buf::filled(n, false)?;
        self.draft.vertex_colors.resize(n, 0)?;
        let is_signed = self.colors.iter().any(|&(.., color)| color < 0);
        for &(position, number, color) in self.colors.iter() {
            budget.spend(1)?;
            if is_signed && color > i32::MAX.into() {
                refuse!(
                    position,
                    "colour {color} and the negative ones do not fit in 32 bits together"
                );
            }
            let (vertex, color) = (position.vertex(number, n)? as usize, color as i32);
            let earlier = std::mem::replace(&mut self.draft.vertex_colors[vertex], color);
            if std::mem::replace(&mut painted[vertex], true) && earlier != color {
                refuse!(position, "vertex {number} gets colour {color}, but already has {earlier}");
            }
        }
        Ok(())
    }
}
