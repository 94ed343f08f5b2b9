//! Reads GML. Each list named `graph` is a record.

use super::Format;
use super::attributes::Request;
use super::input::{Cursor, Input, Position, Span, is_line_end, refuse};
use super::record::Record;
use super::sketch::{Link, Sketch};
use super::values::Value;
use super::xml::unescape;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, Names, append};

/// Attributes in deeper lists are passed over, so that their dotted names stay short.
const DEEPEST_PATH: usize = 256;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Item {
    #[default]
    None,
    Node,
    Edge,
}

#[derive(Default)]
pub(super) struct GmlReader {
    in_quotes: bool,
    in_comment: bool,
    /// For each open list, the length that `path` had before it.
    open: Buf<usize>,
    /// The names of the lists that are open in a node or an edge, as in `graphics.`, and the key.
    path: Buf<u8>,
    /// Where the key starts in `path`, while it waits for its value.
    key: Option<usize>,
    sketch: Option<Sketch>,
    /// `None` before the first key.
    has_graph: Option<bool>,
    /// Gephi quotes numbers, and does not quote ids.
    is_gephi: bool,
    item: Item,
    item_start: Position,
    /// The item's keys and values, and whether each is a string. Its id may come last.
    keys: Names,
    values: Names,
    quoted: Buf<bool>,
    text: Buf<u8>,
}

impl GmlReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            let mut closes = false;
            let ends = |byte| {
                self.in_quotes ^= byte == b'"' && !self.in_comment;
                self.in_comment |= byte == b'#' && !self.in_quotes;
                self.in_comment &= !is_line_end(byte);
                closes = byte == b']' && !self.in_quotes && !self.in_comment;
                closes || is_line_end(byte) && !self.in_quotes
            };
            let Some(span) = cursor.take(input, budget, ends)? else { break };
            self.read_tokens(span.trim(), request, budget)?;
            if closes && let Some(record) = self.close(span, request, budget)? {
                return Ok(Some(record));
            }
        }
        if input.finished && (!self.open.is_empty() || self.key.is_some()) {
            refuse!(cursor.rest(input).start, "the text ends before a value or a ']'");
        }
        if input.finished && self.has_graph == Some(false) {
            refuse!(cursor.rest(input).start, "the text has no list named 'graph'");
        }
        Ok(None)
    }

    fn read_tokens(
        &mut self,
        mut rest: Span,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<()> {
        while let [first, tail @ ..] = rest.bytes {
            let is_word = |byte: &&u8| !byte.is_ascii_whitespace() && !b"[\"#".contains(byte);
            let mut length = rest.bytes.iter().take_while(is_word).count().max(1);
            match (first, self.key) {
                (b'#', _) => break,
                (b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'0'..=b'9' | 0x80.., None) => {
                    self.has_graph.get_or_insert(false);
                    self.key = Some(self.path.len());
                    self.path.append(&rest.bytes[..length])?;
                }
                (_, None) => refuse!(rest.start, "expected a key, not {}", Excerpt(rest.bytes)),
                (b'[', Some(key)) => self.open_list(key, rest.start, request)?,
                (b'"', Some(key)) => {
                    let Some(end) = tail.iter().position(|&byte| byte == b'"') else {
                        refuse!(rest.start, "this quote is never closed")
                    };
                    self.take_value(key, &tail[..end], true, rest.start, budget)?;
                    length = end + 2;
                }
                (_, Some(key)) => {
                    let is_id = matches!(&self.path[key..], b"id" | b"source" | b"target");
                    if self.is_gephi && is_id {
                        length = rest.bytes.len();
                    }
                    self.take_value(key, &rest.bytes[..length], false, rest.start, budget)?
                }
            }
            rest = rest.skip(length).trim();
        }
        Ok(())
    }

    fn open_list(&mut self, key: usize, at: Position, request: &Request) -> Result<()> {
        let is = |word: &str| self.path[key..].eq_ignore_ascii_case(word.as_bytes());
        match (self.open.len(), self.sketch.is_some()) {
            (0, _) if is("graph") => self.sketch = Some(Sketch::new(at, request.options.directed)),
            (1, true) if is("node") => (self.item, self.item_start) = (Item::Node, at),
            (1, true) if is("edge") => (self.item, self.item_start) = (Item::Edge, at),
            (0, _) if is("node") || is("edge") => refuse!(at, "this list is outside a graph"),
            (2, true) if is("graph") => refuse!(at, "a graph inside a list is not supported"),
            _ => {}
        }
        self.key = None;
        self.open.push(key)?;
        if self.open.len() > 2 {
            self.path.push(b'.')?;
        } else {
            self.path.clear();
        }
        Ok(())
    }

    fn take_value(
        &mut self,
        key: usize,
        raw: &[u8],
        quoted: bool,
        at: Position,
        budget: &mut Budget,
    ) -> Result<()> {
        budget.spend(8)?;
        match (self.item, &mut self.sketch, &*self.path) {
            (Item::None, Some(sketch), b"directed") if self.open.len() == 1 => {
                sketch.draft.directed = truth(raw, at)?
            }
            (Item::None, Some(sketch), b"multigraph") if self.open.len() == 1 => {
                sketch.draft.multigraph = truth(raw, at)?
            }
            (Item::None, _, b"Creator") => self.is_gephi = raw == b"Gephi",
            (Item::Node | Item::Edge, ..) if key <= DEEPEST_PATH => {
                self.text.clear();
                unescape(raw, &mut self.text)?;
                self.keys.push(&self.path)?;
                self.values.push(&self.text)?;
                self.quoted.push(quoted && !self.is_gephi)?;
            }
            _ => {}
        }
        self.path.truncate(key);
        self.key = None;
        Ok(())
    }

    /// Follows the `]` after `span`.
    fn close(
        &mut self,
        span: Span,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let (Some(length), None) = (self.open.pop(), self.key) else {
            refuse!(span.position(span.bytes.len()), "expected a key or a value before this ']'")
        };
        self.path.truncate(length);
        if self.open.len() == 1 && self.item != Item::None {
            self.add_item(request, budget)?;
            self.item = Item::None;
            self.keys.clear();
            self.values.clear();
            self.quoted.clear();
        }
        let Some(sketch) = self.sketch.take_if(|_| self.open.is_empty()) else { return Ok(None) };
        if let Some(id) = sketch.undeclared() {
            refuse!(sketch.start, "an edge of this graph ends at {id}, but no node has that id");
        }
        self.has_graph = Some(true);
        sketch.finish(Format::Gml, request, budget).map(Some)
    }

    fn add_item(&mut self, request: &Request, budget: &mut Budget) -> Result<()> {
        let Self { sketch: Some(sketch), keys, values, item_start: at, text, .. } = self else {
            return Ok(());
        };
        let place = |name: &str| keys.iter().position(|key| key == name.as_bytes());
        let find = |name: &str| place(name).map(|index| values.get(index));
        let id = |name: &str, text: &mut Buf<u8>| {
            let Some(index) = place(name) else { refuse!(at, "this list has no {name}") };
            let id = values.get(index);
            // 1 and 1.0 are one id, but NaN is no missing one.
            if id.contains(&b'.') && !self.quoted[index] && !self.is_gephi {
                return Ok(Value::Bare(id).spell(text)?);
            }
            Ok(text.copy_from(id)?)
        };
        let (index, attributes, wanted) = if self.item == Item::Node {
            if place("id").is_some() {
                id("id", text)?;
            } else {
                // No edge can end here, but it is a vertex.
                text.clear();
                append(text, format_args!("#{}", sketch.draft.vertex_count))?;
            }
            let vertex = sketch.declare(text, *at, budget)?;
            sketch.label(vertex, find("label").or(find("name")).unwrap_or_default(), budget)?;
            (vertex, &mut sketch.of_vertices, &request.vertices)
        } else {
            let mut ends = [0; 2];
            for (end, name) in ends.iter_mut().zip(["source", "target"]) {
                id(name, text)?;
                *end = sketch.mention(text, *at, budget)?;
            }
            // Only Gephi gives each edge a direction. Elsewhere it is an attribute like any other.
            let link = match find("directed").filter(|_| self.is_gephi) {
                None => Link::Usual,
                Some(raw) if truth(raw, *at)? => Link::Arc,
                Some(_) => Link::Edge,
            };
            (sketch.link(ends, link, *at)?, &mut sketch.of_edges, &request.edges)
        };
        let (is_edge, has_weight) = (self.item == Item::Edge, place("weight").is_some());
        for ((key, raw), &quoted) in keys.iter().zip(values.iter()).zip(self.quoted.iter()) {
            let name = match key {
                b"source" | b"target" if is_edge => continue,
                b"directed" if is_edge && self.is_gephi => continue,
                // Gephi and others call the weight its value. The capital lets a true one win.
                b"value" if is_edge && !has_weight && !wanted.has(key) && wanted.any() => b"WEIGHT",
                _ => key,
            };
            let value = if quoted { Value::Text(raw) } else { Value::Bare(raw) };
            attributes.offer(wanted, index, name, value, *at, budget)?;
        }
        Ok(())
    }
}

fn truth(raw: &[u8], at: Position) -> Result<bool> {
    match raw {
        b"0" | b"false" | b"False" => Ok(false),
        b"1" | b"true" | b"True" => Ok(true),
        _ => refuse!(at, "expected 0 or 1, not {}", Excerpt(raw)),
    }
}
