//! Tells the format from its signature, the file's suffix, or the shape of the first rows. A wrong
//! guess must end in an error, never in a graph.

use super::attributes::Request;
use super::columns::{header_columns, is_node_header};
use super::evidence::Evidence::{self, Foreign, Read};
use super::input::{Cursor, Input, Position, Span, is_line_end, natural, real, refuse};
use super::matrix::{is_bit, spelled_count};
use super::row::Row;
use super::rows::RowReader;
use super::shapes::{self, Shape, WINDOW};
use super::signature::{Signatures, as_smiles, of_first_bytes, of_opening};
use super::six::{is_plainly_six, is_six};
use super::{Format, ReadOptions, dictionary};
use crate::base::budget::Budget;
use crate::base::error::{ErrorKind, Result};
use crate::base::memory::Buf;

/// The lines of what seems an edge list in which another format's signature is still looked for.
const PREAMBLE: usize = 64;
/// The bytes of a line that tell a tree from an edge between tuples, such as `(0, 0) (0, 1) {}`.
const GLANCE: usize = 256;

/// The square brackets at the start of a text: comments before a tree, or a list.
#[derive(Clone, Copy, Default)]
struct Brackets {
    depth: u64,
    /// The first byte inside them, and the first after them, blanks aside.
    inside: Option<u8>,
    after: Option<u8>,
}

impl Brackets {
    fn step(&mut self, byte: u8) -> bool {
        match (self.depth, byte) {
            (_, b'[') if self.depth == 0 || self.inside.is_some() => self.depth += 1,
            _ if byte.is_ascii_whitespace() => {}
            (0, _) => self.after = Some(byte),
            _ => {
                self.inside.get_or_insert(byte);
                self.depth = self.depth + u64::from(byte == b'[') - u64::from(byte == b']');
            }
        }
        self.after.is_some()
    }
}

#[derive(Default)]
pub(super) struct Detector {
    cursor: Cursor,
    row: Row,
    shapes: [Shape; WINDOW],
    count: usize,
    /// The lines so far that are neither blank nor a comment.
    lines: usize,
    start: Position,
    signatures: Signatures,
    brackets: Option<Brackets>,
    /// Whether the first rows are those of an edge list.
    seems_list: bool,
    /// A header like `,from,to` tops a numbered list, or a matrix whose next row starts with this.
    first_heading: Buf<u8>,
    /// The column that the last row headed as SMILES.
    smiles_column: Option<usize>,
}

impl Detector {
    /// The format, or `None` while more input is needed.
    pub fn detect(
        &mut self,
        input: &Input,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Format>> {
        let Some(evidence) = self.gather(input, request, budget)? else { return Ok(None) };
        match (evidence, request.suffix) {
            (Foreign(what), _) => {
                refuse!(self.start, "the format is not supported: this looks like {what}")
            }
            (_, Foreign(what)) if evidence.is_unsigned() => refuse!(
                self.start,
                "the format is not supported: the file's suffix is that of {what}; if it is another, name the format"
            ),
            (Read(format), _) => Ok(Some(format)),
            _ => Ok(Some(Format::EdgeList)),
        }
    }

    pub fn gather(
        &mut self,
        input: &Input,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Evidence>> {
        let has_cells = request.suffix.has_cells();
        while self.lines < PREAMBLE {
            if self.brackets.is_some() {
                return self.pass_brackets(input, budget);
            }
            // Networks, XML and JSON may all be on one line, which must not be waited for.
            let Span { bytes: rest, start } = self.cursor.rest(input);
            if let Some(glance) = rest.get(..GLANCE).filter(|_| self.count == 0)
                && let Some(evidence) = of_first_bytes(glance)
                && !glance.iter().any(|&byte| is_line_end(byte))
            {
                self.start = start;
                return Ok(Some(evidence));
            }
            if rest.starts_with(b"(") && !self.seems_list && !has_cells {
                let glance = &rest[..rest.len().min(GLANCE)];
                let end = glance.iter().position(|&byte| byte == b';' || is_line_end(byte));
                let line = &glance[..end.unwrap_or(glance.len())];
                if end.is_none() && glance.len() < GLANCE && !input.finished {
                    return Ok(None);
                } else if !has_tuples(line) {
                    return Ok(of_opening(line)
                        .filter(|_| self.count == 0)
                        .or(Some(Read(Format::Newick))));
                }
            }
            let before = self.cursor;
            let Some(line) = self.cursor.take(input, budget, is_line_end)? else {
                return if input.finished { self.weigh(request).map(Some) } else { Ok(None) };
            };
            let text = line.trim();
            if self.count == 0
                && text.bytes.starts_with(b"[")
                && !has_cells
                && is_bracketed(text.bytes)
            {
                (self.cursor, self.start, self.brackets) =
                    (before, text.start, Some(Brackets::default()));
                self.cursor
                    .skip(input, line.bytes.iter().take_while(|&&byte| byte != b'[').count());
            } else if let Some(evidence) = self.look_at(line, request, budget)? {
                return Ok(Some(evidence));
            } else if self.count == WINDOW && self.lines > 0 && !self.seems_list {
                match self.weigh(request)? {
                    Read(format @ (Format::Matrix | Format::Graph6 | Format::Newick))
                        if !self.shapes[0].is_count =>
                    {
                        return Ok(Some(Read(format)));
                    }
                    _ => self.seems_list = true,
                }
            }
        }
        self.weigh(request).map(Some)
    }

    fn pass_brackets(&mut self, input: &Input, budget: &mut Budget) -> Result<Option<Evidence>> {
        let brackets = self.brackets.get_or_insert_default();
        if brackets.after.is_none() {
            self.cursor.take(input, budget, |byte| brackets.step(byte))?;
        }
        let rest = self.cursor.rest(input).bytes;
        Ok(match (brackets.after, brackets.inside) {
            (None, _) if !input.finished => None,
            (Some(b'#'), _) if rest.len() < 5 && !input.finished => None,
            (Some(b'#'), _)
                if rest.get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"nexus")) =>
            {
                Some(Read(Format::Nexus))
            }
            (None | Some(b','), Some(b'[' | b'{' | b'(' | b'"' | b'0'..=b'9')) => {
                Some(Foreign("JSON or a nested list"))
            }
            _ => Some(Read(Format::Newick)),
        })
    }

    /// The format, if this line settles it.
    fn look_at(
        &mut self,
        whole: Span,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Evidence>> {
        let line = whole.trim();
        let (bytes, is_first) = (line.bytes, self.count == 0);
        if is_first && !bytes.is_empty() {
            self.start = line.start;
        }
        if is_first && super::nexus::begins(bytes) {
            return Ok(Some(Read(Format::Nexus)));
        }
        // networkx dates its adjacency lists so.
        if is_first && bytes.starts_with(b"# GMT ") {
            return Ok(Some(Foreign("an adjacency list of networkx")));
        }
        if matches!(bytes, [] | [b'#', ..]) {
            self.shapes[0].has_heading |=
                is_first && bytes.strip_prefix(b"# ").and_then(natural).is_some();
            return Ok(None);
        }
        let is_six_line = is_plainly_six(bytes);
        // These choose a mode of dreadnaut, and are no graph6 that a program would write.
        if is_first
            && let Some(evidence) = of_opening(bytes).or_else(|| {
                (is_six_line && !matches!(bytes, b"An" | b"Ad" | b"As" | b"At"))
                    .then_some(Read(Format::Graph6))
            })
        {
            return Ok(Some(evidence));
        }
        let mut rest = line;
        let words = [(); 4].map(|()| rest.word().bytes);
        let is_comment = matches!(words[0], b"c" | b"C");
        let is_remark = is_comment || matches!(bytes, [b'%' | b'!', ..]);
        if !is_remark && let Some(evidence) = self.signatures.of_line(bytes) {
            return Ok(Some(evidence));
        }
        self.lines += usize::from(!is_comment && !matches!(bytes, [b'%', ..]) || self.seems_list);
        let is_edge = self.seems_list
            || request.suffix.has_cells() && !bytes.ends_with(b";")
            || has_tuples(bytes);
        let format = match words {
            [b"p" | b"P", kind, count, more]
                if real(kind).is_none() && natural(count).is_some() && !self.seems_list =>
            {
                let format =
                    if kind.eq_ignore_ascii_case(b"cnf") { Format::Cnf } else { Format::Dimacs };
                return Ok((!more.is_empty() || kind == b"edge").then_some(Read(format)));
            }
            _ if is_edge => None,
            [[b'(', ..], ..] => Some(Format::Newick),
            [[b'\'', ..], ..] if is_first && bytes.ends_with(b";") => Some(Format::Newick),
            // PAML's counts of taxa and trees may stand before the first.
            [count, [b'(', ..], ..] | [count, _, [b'(', ..], _]
                if natural(count).is_some() && bytes.ends_with(b";") =>
            {
                Some(Format::Newick)
            }
            _ => (!is_comment && bytes.ends_with(b");")).then_some(Format::Newick),
        };
        let has_key = words[0].ends_with(b":") || words[1] == b":";
        if self.shapes[0].is_count
            && natural(words[0].split(|&byte| byte == b':').next().unwrap_or_default()).is_some()
            && bytes.contains(&b':')
        {
            return Ok(Some(Foreign("an adjacency list")));
        }
        if format.is_some() || self.count == WINDOW {
            return Ok(format.map(Read));
        }
        let has_six_bytes = bytes.strip_prefix(b";").unwrap_or(bytes).iter().all(is_six);
        let is_syntax = |word: &[u8]| {
            matches!(
                word,
                b"[" | b"]" | b"{" | b"}" | b"};" | b"<-" | b"->" | b"<->" | b"-->" | b"=>"
            )
        };
        let shape = Shape {
            is_six: is_six_line,
            has_six_bytes,
            has_key,
            has_heading: self.shapes[0].has_heading,
            has_syntax: !is_comment
                && (words.into_iter().any(is_syntax)
                    || matches!(words, [_, b"--" | b"=", [_, ..], _])),
            smiles: as_smiles(words[0]).filter(|_| as_smiles(words[1]).is_none()),
            ..Shape::default()
        };
        self.look_at_cells(whole, shape, is_comment, request, budget)
    }

    fn look_at_cells(
        &mut self,
        whole: Span,
        mut shape: Shape,
        is_comment: bool,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Evidence>> {
        let (row, bytes, is_first) = (&mut self.row, whole.trim().bytes, self.count == 0);
        match RowReader::default().split(whole, row, budget) {
            Ok(false) => return Ok(None),
            Ok(true) if !self.first_heading.is_empty() => {
                let is_named = row.get(0) == &*self.first_heading;
                return Ok(Some(Read(if is_named { Format::Matrix } else { Format::EdgeList })));
            }
            Ok(true) if header_columns(row).is_some() && !is_comment => {
                self.first_heading.copy_from(if row.get(0).is_empty() {
                    row.get(1)
                } else {
                    &[]
                })?;
                return Ok(self.first_heading.is_empty().then_some(Read(Format::EdgeList)));
            }
            Ok(true) if is_first && spelled_count(row).is_some() => shape.is_count = true,
            Ok(true) if self.shapes[0].is_count && real(row.get(0)).is_some() => {
                return Ok(Some(Read(Format::Matrix)));
            }
            Ok(true) if is_first && smiles_column(row, request).is_some() => {
                return Ok(Some(Evidence::SMILES));
            }
            // Below a title the heading might be a vertex, so a molecule must follow it.
            Ok(true) if self.smiles_column.and_then(|at| as_smiles(row.get(at))).is_some() => {
                return Ok(Some(Evidence::SMILES));
            }
            Ok(true) if is_first && is_node_header(row) && request.options.header.is_none() => {
                return Ok(Some(Foreign("a table of nodes; read the table of edges")));
            }
            Ok(true) => {
                self.smiles_column = smiles_column(row, request);
                shape.cells = row.len();
                shape.bits = row.iter().rev().take_while(|cell| is_bit(cell)).count();
                shape.numbers = row.iter().rev().take_while(|cell| real(cell).is_some()).count();
                shape.packed_length = row.packed_length();
                shape.lacks_loop = real(row.get(self.count)) == Some(0.0);
                shape.first_number = natural(row.get(0));
                shape.ends_in_semicolon = bytes.ends_with(b";");
                if !row.dictionary.is_empty() {
                    shape = Shape { cells: 2, ..Shape::default() };
                }
            }
            // The reader that is chosen will say what is wrong, if anything is.
            Err(error) if error.kind() == ErrorKind::Parse => {}
            Err(error) => return Err(error),
        }
        if is_first
            && (bytes.starts_with(b",")
                || bytes.starts_with(b";") && shape.cells > 2
                || bytes.starts_with(b"\"\","))
        {
            return Ok(Some(Read(Format::Matrix)));
        }
        self.shapes[self.count] = shape;
        self.count += 1;
        Ok(None)
    }

    /// Decides without a signature.
    fn weigh(&self, request: &Request) -> Result<Evidence> {
        if !self.first_heading.is_empty() {
            return Ok(Read(Format::EdgeList));
        }
        shapes::weigh(&self.shapes[..self.count], self.start, request)
    }
}

/// Whether a line is an edge of networkx that starts with a tuple.
fn has_tuples(line: &[u8]) -> bool {
    let rest = dictionary::tuple_length(line).map(|length| &line[length..]);
    rest.is_some_and(|rest| rest.starts_with(b" ") && rest.windows(2).any(|pair| pair == b" {"))
}

/// The column of SMILES, if a row is their header and not that of an edge list that could be read.
fn smiles_column(row: &Row, request: &Request) -> Option<usize> {
    let is_heading = |cell: &[u8]| cell.eq_ignore_ascii_case(b"smiles");
    if row.len() < 3 {
        return row.iter().position(is_heading);
    }
    let ReadOptions { edge_colors, ignore_columns, .. } = request.options;
    let column = row.iter().position(|cell| cell.windows(6).any(is_heading));
    column.filter(|_| !(edge_colors || ignore_columns || request.edges.any()))
}

/// Whether a line that starts with `[` is no graph6 of 28 vertices, and no SMILES.
fn is_bracketed(line: &[u8]) -> bool {
    let word = line.split(u8::is_ascii_whitespace).next().unwrap_or(line);
    let after = word.iter().skip_while(|&&byte| byte != b']').nth(1);
    let is_molecule = after.is_some_and(|&byte| byte != b'[') && as_smiles(word).is_some();
    !is_plainly_six(line) && (!is_molecule || line.iter().any(|byte| b",;".contains(byte)))
}
