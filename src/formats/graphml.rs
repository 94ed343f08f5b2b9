//! Reads GraphML. Each graph under the root is a record.

use super::Format;
use super::attributes::{DEFAULT, Request, Wanted};
use super::input::{Cursor, Input, Position, refuse};
use super::record::Record;
use super::sketch::{Link, Sketch};
use super::values::Value;
use super::write_graphml::COLOR_KEYS;
use super::xml::{Event, Tag, XmlReader, unescape};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet, Names};

/// An open element. Side 0 is that of vertices, and side 1 that of edges.
#[derive(Clone, Copy)]
enum Place {
    Root,
    Key(usize),
    Default(usize),
    /// What its edges are, unless they say otherwise.
    Graph(Link),
    Item {
        side: usize,
        index: usize,
    },
    Data {
        side: usize,
        index: usize,
        key: usize,
    },
    Other,
}

struct Key {
    sides: [bool; 2],
    is_text: bool,
    default: Buf<u8>,
}

#[derive(Default)]
pub(super) struct GraphMlReader {
    xml: XmlReader,
    document: Document,
}

impl GraphMlReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let document = &mut self.document;
        self.xml.read(input, cursor, budget, |event, budget| match event {
            Event::Open(tag) => document.open(tag, request, budget).map(|()| None),
            Event::Text(raw, is_literal) => document.gather(raw, is_literal).map(|()| None),
            Event::Close => document.close(request, budget),
        })
    }
}

#[derive(Default)]
struct Document {
    places: Buf<Place>,
    has_prefix: bool,
    key_ids: NameSet,
    key_names: Names,
    keys: Buf<Key>,
    /// The keys that were asked for, which each graph takes its defaults from.
    wanted_keys: Buf<usize>,
    /// The colours that our writer gave, where the caller names no attribute.
    own: Request,
    sketch: Sketch,
    is_nested: bool,
    text: Buf<u8>,
    /// Where the text began, and whether it is more than characters and known references.
    text_start: Position,
    text_is_odd: bool,
}

fn wanted<'a>(request: &'a Request, own: &'a Request, side: usize) -> &'a Wanted {
    let [asked, own] = [request, own].map(|request| [&request.vertices, &request.edges][side]);
    if own.any() { own } else { asked }
}

impl Document {
    fn open(&mut self, tag: Tag, request: &Request, budget: &mut Budget) -> Result<()> {
        // yEd's own elements have names such as y:Node.
        let name = if tag.has_prefix && !self.has_prefix { b"" } else { tag.name };
        let place = match (self.places.last().copied(), name) {
            (None, _) if tag.name == b"graphml" => {
                self.has_prefix = tag.has_prefix;
                Place::Root
            }
            (None, _) => refuse!(
                tag.at,
                "the format is not supported: this looks like {}XML with the root {}",
                if tag.name == b"gexf" { "GEXF, which is " } else { "" },
                Excerpt(tag.name)
            ),
            (Some(Place::Root), b"key") => Place::Key(self.add_key(tag, request, budget)?),
            (Some(Place::Key(key)), b"default") => Place::Default(key),
            (Some(Place::Root), b"graph") => {
                let link = direction(tag, "edgedefault", request.options.directed)?;
                self.begin(tag, link, request, budget)?;
                Place::Graph(link)
            }
            (Some(Place::Item { .. }), b"graph") => {
                self.is_nested = true;
                Place::Graph(direction(tag, "edgedefault", self.sketch.draft.directed)?)
            }
            (Some(Place::Graph(_)), b"node") => {
                self.read(tag, "id")?;
                let index = self.sketch.declare(&self.text, tag.at, budget)?;
                if request.vertices.has(b"id") && self.key_names_lack(b"id") {
                    let (all, id) = (&mut self.sketch.of_vertices, Value::Text(&self.text));
                    all.offer(&request.vertices, index, b"id", id, tag.at, budget)?;
                }
                Place::Item { side: 0, index }
            }
            (Some(Place::Graph(usual)), b"edge") => {
                Place::Item { side: 1, index: self.add_edge(tag, usual, request, budget)? }
            }
            (Some(Place::Item { side, index }), b"data") => {
                self.read(tag, "key")?;
                let key = match self.key_ids.find(&self.text) {
                    Some(key) => key,
                    None => self.push_key([true; 2], false, None, budget)?,
                };
                Place::Data { side, index, key }
            }
            (Some(Place::Data { .. } | Place::Default(_)), _) => {
                self.text_is_odd = true;
                return Ok(self.places.push(Place::Other)?);
            }
            (Some(Place::Other), _) => return Ok(self.places.push(Place::Other)?),
            (_, b"hyperedge" | b"locator" | b"node" | b"edge" | b"graph") => {
                refuse!(tag.at, "the element {} is not supported here", Excerpt(name))
            }
            _ => Place::Other,
        };
        self.text.clear();
        (self.text_start, self.text_is_odd) = (tag.at, false);
        Ok(self.places.push(place)?)
    }

    fn key_names_lack(&self, name: &[u8]) -> bool {
        self.wanted_keys
            .iter()
            .all(|&key| !self.keys[key].sides[0] || self.key_names.get(key) != name)
    }

    /// Reads a required attribute into `self.text`.
    fn read(&mut self, tag: Tag, name: &str) -> Result<()> {
        let Some(raw) = tag.get(name) else {
            refuse!(tag.at, "this {} has no {name}", Excerpt(tag.name))
        };
        self.text.clear();
        if !unescape(raw, &mut self.text)? {
            refuse!(tag.at, "{} has an unknown reference", Excerpt(raw));
        }
        Ok(())
    }

    fn add_key(&mut self, tag: Tag, request: &Request, budget: &mut Budget) -> Result<usize> {
        self.read(tag, "id")?;
        let domain = tag.get("for").unwrap_or(b"all");
        let sides = [b"node", b"edge"].map(|side| domain == side || domain == b"all");
        // yEd's drawing has no name.
        let name = tag.get("attr.name").or(tag.get("yfiles.type").map(|_| &b"graphics"[..]));
        let is_text = tag.get("attr.type").is_none_or(|kind| kind == b"string");
        // Gephi declares `label` once for nodes and once for edges.
        if let Some(key) = self.key_ids.find(&self.text) {
            let known = &mut self.keys[key].sides;
            *known = [0, 1].map(|side| known[side] || sides[side]);
            return Ok(key);
        }
        let key = self.push_key(sides, is_text, name, budget)?;
        let (id, name) = (self.key_ids.names.get(key), self.key_names.get(key));
        let pairs =
            [(&request.vertices, &mut self.own.vertices), (&request.edges, &mut self.own.edges)];
        for ((asked, own), own_id) in pairs.into_iter().zip(COLOR_KEYS) {
            if id == own_id.as_bytes() && (!asked.any() || asked.implied) {
                own.names.push(name)?;
                own.implied = true;
            }
        }
        if (0..2).any(|side| wanted(request, &self.own, side).has(name)) {
            if self.wanted_keys.len() > 64 {
                refuse!(tag.at, "too many keys are named {}", Excerpt(name));
            }
            self.wanted_keys.push(key)?;
        }
        Ok(key)
    }

    /// Adds the key whose id is in `self.text`.
    fn push_key(
        &mut self,
        sides: [bool; 2],
        is_text: bool,
        name: Option<&[u8]>,
        budget: &mut Budget,
    ) -> Result<usize> {
        let key = self.key_ids.insert(&self.text, budget)?.0;
        if let Some(name) = name {
            self.text.clear();
            unescape(name, &mut self.text)?;
        }
        self.key_names.push(&self.text)?;
        self.keys.push(Key { sides, is_text, default: Buf::default() })?;
        Ok(key)
    }

    fn begin(
        &mut self,
        tag: Tag,
        link: Link,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<()> {
        (self.sketch, self.is_nested) = (Sketch::new(tag.at, link == Link::Arc), false);
        if tag.get("edgedefault").is_none() && !request.options.directed {
            let note = format_args!("the graph has no edgedefault, and is taken as undirected");
            self.sketch.draft.note(note)?;
        }
        for &key in self.wanted_keys.iter() {
            let (Key { sides, is_text, default }, name) =
                (&self.keys[key], self.key_names.get(key));
            let value = if *is_text { Value::Text(default) } else { Value::Bare(default) };
            let both = [&mut self.sketch.of_vertices, &mut self.sketch.of_edges];
            for (side, attributes) in both.into_iter().enumerate().filter(|&(side, _)| sides[side])
            {
                let wanted = wanted(request, &self.own, side);
                if !wanted.implied || !default.is_empty() {
                    attributes.offer(wanted, DEFAULT, name, value, tag.at, budget)?;
                }
            }
        }
        Ok(())
    }

    fn add_edge(
        &mut self,
        tag: Tag,
        usual: Link,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<usize> {
        let mut ends = [0; 2];
        for (end, name) in ends.iter_mut().zip(["source", "target"]) {
            self.read(tag, name)?;
            *end = self.sketch.mention(&self.text, tag.at, budget)?;
        }
        let edge =
            self.sketch.link(ends, direction(tag, "directed", usual == Link::Arc)?, tag.at)?;
        for name in ["sourceport", "targetport", "label"] {
            if let Some(raw) = tag.get(name) {
                self.text.clear();
                unescape(raw, &mut self.text)?;
                let (wanted, value) = (wanted(request, &self.own, 1), Value::Text(&self.text));
                self.sketch.of_edges.offer(wanted, edge, name.as_bytes(), value, tag.at, budget)?;
            }
        }
        Ok(edge)
    }

    fn gather(&mut self, raw: &[u8], is_literal: bool) -> Result<()> {
        match self.places.last() {
            Some(Place::Data { .. } | Place::Default(_)) if is_literal => self.text.append(raw)?,
            Some(Place::Data { .. } | Place::Default(_)) => {
                self.text_is_odd |= !unescape(raw, &mut self.text)?
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, request: &Request, budget: &mut Budget) -> Result<Option<Record>> {
        match (self.places.pop(), self.places.last()) {
            (Some(Place::Default(key)), _) => self.keys[key].default.copy_from(&self.text)?,
            (Some(Place::Data { side, index, key }), _) => {
                let (wanted, name) = (wanted(request, &self.own, side), self.key_names.get(key));
                if self.text_is_odd && wanted.has(name) {
                    refuse!(self.text_start, "this value holds markup or an unknown reference");
                }
                let text = &*self.text;
                let value =
                    if self.keys[key].is_text { Value::Text(text) } else { Value::Bare(text) };
                let all = if side == 0 {
                    &mut self.sketch.of_vertices
                } else {
                    &mut self.sketch.of_edges
                };
                all.offer(wanted, index, name, value, self.text_start, budget)?;
            }
            (Some(Place::Graph(_)), Some(Place::Root)) => {
                return self.end(request, budget).map(Some);
            }
            _ => {}
        }
        Ok(None)
    }

    fn end(&mut self, request: &Request, budget: &mut Budget) -> Result<Record> {
        let mut sketch = std::mem::take(&mut self.sketch);
        sketch.note_undeclared()?;
        if self.is_nested {
            sketch
                .draft
                .note(format_args!("nested graphs are read as one, without their nesting"))?;
        }
        let wanted = [0, 1].map(|side| wanted(request, &self.own, side));
        sketch.finish_with(Format::GraphMl, wanted, &request.options, budget)
    }
}

fn direction(tag: Tag, attribute: &str, usual: bool) -> Result<Link> {
    let directed = match tag.get(attribute).map(<[u8]>::trim_ascii) {
        None => usual,
        Some(b"directed" | b"true" | b"1") => true,
        Some(b"undirected" | b"false" | b"0") => false,
        Some(other) => refuse!(tag.at, "{attribute} cannot be {}", Excerpt(other)),
    };
    Ok(if directed { Link::Arc } else { Link::Edge })
}
