//! One graph or network, as it was read.

use super::Format;
use super::input::Position;
use super::values::Palette;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::table::IndexTable;
use crate::base::text::{Names, append, as_str};
use crate::graph::Graph;
use crate::phylo::Network;
use std::ffi::CStr;
use std::fmt;

/// A graph or a network from a text, with the names that it had there.
#[derive(Debug)]
pub struct Record {
    format: Format,
    line: u64,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Graph(Draft),
    /// With its notes, as in a draft.
    Network(Network, Buf<u8>),
}

impl Record {
    pub(super) fn from_network(network: Network, format: Format, start: Position) -> Self {
        Self { format, line: start.line, content: Content::Network(network, Buf::default()) }
    }

    pub(super) fn with_notes(mut self, text: Buf<u8>) -> Self {
        let (Content::Graph(Draft { notes, .. }) | Content::Network(_, notes)) = &mut self.content;
        *notes = text;
        self
    }

    pub(super) fn note(&mut self, text: fmt::Arguments) -> Run {
        let (Content::Graph(Draft { notes, .. }) | Content::Network(_, notes)) = &mut self.content;
        note(notes, text)
    }

    /// The format in which it was written.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The graph, as a list of edges with vertices counted from 0. For a network, its view.
    #[inline]
    pub fn graph(&self) -> Graph<'_> {
        match &self.content {
            Content::Graph(draft) => draft.view(),
            Content::Network(network, _) => network.graph(),
        }
    }

    /// The edges of [`Self::graph`].
    #[inline]
    pub fn edges(&self) -> &[[u32; 2]] {
        self.graph().adjacency.as_chunks().0
    }

    /// The name of a vertex, if the text gave it one.
    pub fn name(&self, vertex: usize) -> Option<&str> {
        self.c_name(vertex).map(|name| as_str(name.to_bytes()))
    }

    /// The colour of each vertex, or nothing if all are 0.
    #[inline]
    pub fn vertex_colors(&self) -> &[i32] {
        self.graph().vertex_colors.unwrap_or_default()
    }

    /// The colour of each of [`Self::edges`], or nothing if all are 1.
    #[inline]
    pub fn edge_colors(&self) -> &[i32] {
        self.graph().edge_colors.unwrap_or_default()
    }

    /// Whether colours stand for values of attributes that are not all whole numbers. Such colours
    /// compare only within the record: use [`crate::Solver::record_isomorphism`].
    #[inline]
    pub fn has_values(&self) -> bool {
        self.values().iter().any(Option::is_some)
    }

    /// The value that a vertex's colour stands for, unless colours are their own values. A missing
    /// value is empty, and U+001F stands between those of several attributes.
    pub fn vertex_value(&self, vertex: usize) -> Option<&str> {
        self.value(0, vertex).map(|value| as_str(value.to_bytes()))
    }

    /// As [`Self::vertex_value`], for one of [`Self::edges`].
    pub fn edge_value(&self, edge: usize) -> Option<&str> {
        self.value(1, edge).map(|value| as_str(value.to_bytes()))
    }

    pub(crate) fn value(&self, side: usize, index: usize) -> Option<&CStr> {
        let color = *[self.vertex_colors(), self.edge_colors()][side].get(index)?;
        Some(self.values()[side]?.c_str(color as usize).unwrap_or_default())
    }

    /// For vertices and for edges, the attributes that coloured them.
    #[inline]
    pub(super) fn palettes(&self) -> [Option<&Palette>; 2] {
        let Content::Graph(draft) = &self.content else { return [None; 2] };
        [0, 1].map(|side| draft.palettes.get(side).filter(|palette| palette.attributes.len() > 0))
    }

    /// For vertices and for edges, the values that their colours stand for.
    #[inline]
    pub(crate) fn values(&self) -> [Option<&Names>; 2] {
        self.palettes().map(|palette| Some(&palette?.values).filter(|values| values.len() > 0))
    }

    /// The network, if the text was Newick or NEXUS.
    pub fn network(&self) -> Option<&Network> {
        match &self.content {
            Content::Graph(_) => None,
            Content::Network(network, _) => Some(network),
        }
    }

    /// Gives up the network, if the text was Newick or NEXUS.
    pub fn into_network(self) -> Option<Network> {
        match self.content {
            Content::Graph(_) => None,
            Content::Network(network, _) => Some(network),
        }
    }

    /// What the reader decided and a user should hear, such as that a row was taken as a header.
    #[inline]
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        let (Content::Graph(Draft { notes, .. }) | Content::Network(_, notes)) = &self.content;
        notes.split_last().map_or("", |(_, text)| as_str(text)).lines()
    }

    pub(crate) fn notes_text(&self) -> &CStr {
        let (Content::Graph(Draft { notes, .. }) | Content::Network(_, notes)) = &self.content;
        CStr::from_bytes_with_nul(notes).unwrap_or_default()
    }

    /// What its buffers count for on a ledger.
    pub(crate) fn bytes(&self) -> usize {
        match &self.content {
            Content::Graph(draft) => {
                let colors = draft.vertex_colors.bytes() + draft.edge_colors.bytes();
                let values: usize = draft.palettes.iter().map(Palette::bytes).sum();
                let texts = draft.names.bytes() + draft.notes.bytes() + values;
                draft.edges.bytes() + colors + draft.palettes.bytes() + texts
            }
            Content::Network(network, notes) => network.bytes() + notes.bytes(),
        }
    }

    pub(crate) fn c_name(&self, vertex: usize) -> Option<&CStr> {
        match &self.content {
            Content::Graph(draft) => draft.names.c_str(vertex),
            Content::Network(network, _) => network.labels().c_str(vertex),
        }
    }
}

/// Adds a line to the notes of a record.
pub(super) fn note(notes: &mut Buf<u8>, text: fmt::Arguments) -> Run {
    if let Some(end) = notes.last_mut() {
        *end = b'\n';
    }
    append(notes, format_args!("{text}\0"))
}

/// A graph while it is being read.
#[derive(Debug, Default)]
pub(super) struct Draft {
    pub vertex_count: usize,
    pub directed: bool,
    pub multigraph: bool,
    pub edges: Buf<[u32; 2]>,
    pub vertex_colors: Buf<i32>,
    pub edge_colors: Buf<i32>,
    pub names: Names,
    /// Nothing, or one for the vertices and one for the edges.
    pub palettes: Buf<Palette>,
    /// Nothing, or lines that end in a NUL.
    pub notes: Buf<u8>,
}

impl Draft {
    pub fn note(&mut self, text: fmt::Arguments) -> Run {
        note(&mut self.notes, text)
    }

    pub fn finish(self, format: Format, start: Position) -> Record {
        Record { format, line: start.line, content: Content::Graph(self) }
    }

    #[inline]
    fn view(&self) -> Graph<'_> {
        Graph {
            directed: self.directed,
            multigraph: self.multigraph,
            vertex_colors: Some(&*self.vertex_colors).filter(|colors| !colors.is_empty()),
            edge_colors: Some(&*self.edge_colors).filter(|colors| !colors.is_empty()),
            ..Graph::from_edges(self.vertex_count, &self.edges)
        }
    }
}

/// Finds repeats among the edges of a [`Draft`].
#[derive(Default)]
pub(super) struct EdgeIndex(IndexTable);

impl EdgeIndex {
    /// Adds `edge` to the draft, or else returns the index of the same edge there.
    pub fn add(
        &mut self,
        draft: &mut Draft,
        edge: [u32; 2],
        budget: &mut Budget,
    ) -> Run<Option<usize>> {
        budget.spend(16)?;
        if !draft.multigraph {
            if let Some(earlier) = self.find(draft, edge) {
                return Ok(Some(earlier));
            }
            self.0.insert(mix(edge_key(draft, edge)), draft.edges.len())?;
        }
        draft.edges.push(edge).map(|()| None)
    }

    #[inline]
    pub fn find(&self, draft: &Draft, edge: [u32; 2]) -> Option<usize> {
        let key = edge_key(draft, edge);
        self.0.candidates(mix(key)).find(|&index| edge_key(draft, draft.edges[index]) == key)
    }
}

#[inline]
fn edge_key(draft: &Draft, [u, v]: [u32; 2]) -> u64 {
    let (u, v) = if draft.directed { (u, v) } else { (u.min(v), u.max(v)) };
    u64::from(u) << 32 | u64::from(v)
}
