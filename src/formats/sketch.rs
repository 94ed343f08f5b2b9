//! A graph with attributes, whose direction and repeats are settled once all of it has been read.

use super::attributes::{Attributes, Request, WEIGHT, Wanted};
use super::input::{Position, refuse};
use super::record::{Draft, EdgeIndex, Record};
use super::values::Value;
use super::{Format, ReadOptions, Repeats};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet, name_flaw};

/// What a file says about the direction of one edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    /// It is as the graph says.
    Usual,
    Edge,
    Arc,
    /// An entry of a matrix. These are edges if the matrix is symmetric.
    Entry,
}

#[derive(Default)]
pub(super) struct Sketch {
    pub draft: Draft,
    pub start: Position,
    pub of_vertices: Attributes,
    pub of_edges: Attributes,
    links: Buf<Link>,
    /// The names by which edges find vertices, and whether each has been declared.
    ids: NameSet,
    declared: Buf<bool>,
    /// Names for people. They are used if each vertex has its own.
    labels: NameSet,
}

impl Sketch {
    pub fn new(start: Position, directed: bool) -> Self {
        Self { start, draft: Draft { directed, ..Draft::default() }, ..Self::default() }
    }

    /// The vertex of an id, which may be declared later.
    pub fn mention(&mut self, id: &[u8], at: Position, budget: &mut Budget) -> Result<u32> {
        let (vertex, is_new) = self.ids.insert(id, budget)?;
        if is_new {
            if let Some(flaw) = name_flaw(id).or(id.is_empty().then_some("is empty")) {
                refuse!(at, "the id {} {flaw}", Excerpt(id));
            }
            at.check_size(vertex as u64 + 1, 0)?;
            self.declared.push(false)?;
            self.draft.vertex_count += 1;
        }
        Ok(vertex as u32)
    }

    pub fn declare(&mut self, id: &[u8], at: Position, budget: &mut Budget) -> Result<usize> {
        let vertex = self.mention(id, at, budget)? as usize;
        if std::mem::replace(&mut self.declared[vertex], true) {
            refuse!(at, "two nodes have the id {}", Excerpt(id));
        }
        Ok(vertex)
    }

    /// An id that only edges have.
    pub fn undeclared(&self) -> Option<Excerpt<'_>> {
        let vertex = self.declared.iter().position(|declared| !declared)?;
        Some(Excerpt(self.ids.names.get(vertex)))
    }

    pub fn note_undeclared(&mut self) -> Run {
        let Some(vertex) = self.declared.iter().position(|declared| !declared) else {
            return Ok(());
        };
        let id = Excerpt(self.ids.names.get(vertex));
        self.draft.note(format_args!("{id} is taken as a vertex, although no node has that id"))
    }

    pub fn label(&mut self, vertex: usize, label: &[u8], budget: &mut Budget) -> Run {
        if vertex == self.labels.names.len() && !label.is_empty() && name_flaw(label).is_none() {
            self.labels.insert(label, budget)?;
        }
        Ok(())
    }

    /// Adds an edge, and returns its index.
    #[inline]
    pub fn link(&mut self, ends: [u32; 2], link: Link, at: Position) -> Result<usize> {
        at.check_size(0, self.links.len() as u64 + 1)?;
        self.draft.edges.push(ends)?;
        self.links.push(link)?;
        Ok(self.links.len() - 1)
    }

    /// Adds an edge that has a weight.
    pub fn weigh(
        &mut self,
        (ends, link): ([u32; 2], Link),
        weight: &[u8],
        at: Position,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<usize> {
        let edge = self.link(ends, link, at)?;
        self.of_edges.offer(&request.edges, edge, WEIGHT, Value::Bare(weight), at, budget)?;
        Ok(edge)
    }

    pub fn finish(self, format: Format, request: &Request, budget: &mut Budget) -> Result<Record> {
        self.finish_with(format, [&request.vertices, &request.edges], &request.options, budget)
    }

    pub fn finish_with(
        mut self,
        format: Format,
        [of_vertices, of_edges]: [&Wanted; 2],
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Record> {
        let (draft, start) = (&mut self.draft, self.start);
        std::mem::take(&mut self.of_vertices).paint(of_vertices, true, draft, start, budget)?;
        std::mem::take(&mut self.of_edges).paint(of_edges, false, draft, start, budget)?;
        let is_labeled = self.labels.names.len() == draft.vertex_count;
        let (labels, ids) = (std::mem::take(&mut self.labels), std::mem::take(&mut self.ids));
        draft.names = if is_labeled { labels.names } else { ids.names };
        let has_entries = self.settle_direction(options.directed, budget)?;
        let index = self.settle_repeats(format, options.repeats, budget)?;
        if has_entries && !options.directed {
            self.fold(&index, budget)?;
        }
        Ok(self.draft.finish(format, start))
    }

    /// Says whether all edges are entries of a matrix.
    fn settle_direction(&mut self, directed: bool, budget: &mut Budget) -> Result<bool> {
        let (draft, links) = (&mut self.draft, &self.links);
        let usual = draft.directed;
        let is_edge = |link: Link| link == Link::Edge || link == Link::Usual && !usual;
        budget.spend(links.len() / 8)?;
        let edges = links.iter().filter(|&&link| is_edge(link)).count();
        if !links.is_empty() {
            draft.directed = edges < links.len();
        }
        if edges > 0 && draft.directed {
            if !directed {
                refuse!(
                    self.start,
                    "this graph has both edges and arcs; if each edge is two arcs and the graph is \
                     directed, say so by an option"
                );
            }
            self.start.check_size(0, (links.len() + edges) as u64)?;
            for edge in (0..links.len()).filter(|&edge| is_edge(links[edge])) {
                budget.spend(2)?;
                let ([u, v], color) = (draft.edges[edge], draft.edge_colors.get(edge).copied());
                if u != v {
                    draft.edges.push([v, u])?;
                    draft.edge_colors.append(color.as_slice())?;
                }
            }
        }
        Ok(!links.is_empty() && links.iter().all(|&link| link == Link::Entry))
    }

    fn settle_repeats(
        &mut self,
        format: Format,
        repeats: Repeats,
        budget: &mut Budget,
    ) -> Result<EdgeIndex> {
        let (draft, mut index, mut count) = (&mut self.draft, EdgeIndex::default(), 0);
        let is_usual = repeats == Repeats::Usual;
        let keeps = repeats == Repeats::Keep || is_usual && format != Format::MatrixMarket;
        let is_declared = std::mem::take(&mut draft.multigraph);
        let (edges, colors) =
            (std::mem::take(&mut draft.edges), std::mem::take(&mut draft.edge_colors));
        draft.edges.reserve(edges.len())?;
        for (at, &edge) in edges.iter().enumerate() {
            let earlier = index.add(draft, edge, budget)?;
            count += usize::from(earlier.is_some());
            match earlier {
                None => {}
                Some(_) if keeps => draft.edges.push(edge)?,
                Some(earlier) if draft.edge_colors.get(earlier) == colors.get(at) => continue,
                Some(_) => refuse!(self.start, "an edge is listed again with another colour"),
            }
            draft.edge_colors.append(colors.get(at).copied().as_slice())?;
        }
        draft.multigraph = keeps && count > 0;
        if count > 0 && is_usual && !is_declared {
            let meaning = if keeps { "is a parallel edge" } else { "counts once" };
            draft.note(format_args!("an edge that is listed again {meaning} ({count} in all)"))?;
        }
        Ok(index)
    }

    /// Makes edges of the entries of a symmetric matrix.
    fn fold(&mut self, index: &EdgeIndex, budget: &mut Budget) -> Run {
        let draft = &mut self.draft;
        let mut is_symmetric = !draft.multigraph;
        for (at, &[u, v]) in draft.edges.iter().enumerate() {
            budget.spend(16)?;
            let matches = |other| draft.edge_colors.get(other) == draft.edge_colors.get(at);
            is_symmetric = is_symmetric && index.find(draft, [v, u]).is_some_and(matches);
        }
        if !is_symmetric {
            return draft.note(format_args!("the matrix is not symmetric, so it is read as arcs"));
        }
        let mut kept = draft.edges.iter().map(|[u, v]| u <= v);
        draft.edge_colors.retain(|_| kept.next() == Some(true));
        draft.edges.retain(|[u, v]| u <= v);
        draft.directed = false;
        Ok(())
    }
}
