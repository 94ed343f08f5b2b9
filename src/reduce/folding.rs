//! Turns parts that were solved apart into colours of the vertices that stay.
//!
//! Blocks and modules both end here. Parts are numbered by their complete descriptions, so two
//! vertices get one colour exactly if what they stand for is isomorphic.

use super::components::Siblings;
use super::piece::{Piece, PieceBuf};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{sort, sort_by};
use crate::perm::Assembly;
use crate::refine::{Refiner, Style};

/// A solved part: the vertex that takes it, the number of its class, and the head of its list.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Folded {
    host: u32,
    class: u32,
    head: u32,
}

#[derive(Default)]
pub(crate) struct Folding {
    /// The vertices of the part that was last extracted, and what tells them apart.
    members: Buf<u32>,
    classes: Buf<u64>,
    colors: Buf<u32>,
    color_count: u32,
    /// For each vertex the head of its list, or `u32::MAX` once it is folded.
    names: Buf<u32>,
    local: Buf<u32>,
    values: Buf<u32>,
    siblings: Siblings,
    folded: Buf<Folded>,
    /// The runs of `folded` that have one host.
    hosts: Buf<(u32, u32)>,
}

impl Folding {
    pub fn begin(&mut self, piece: &Piece) -> Run {
        self.colors.copy_from(&piece.partition.cell)?;
        self.color_count = piece.names.len() as u32;
        self.names.copy_from(piece.names)?;
        self.siblings.clear();
        self.folded.clear();
        self.local.reset(piece.names.len(), u32::MAX)
    }

    /// Copies a part with an equitable partition, in which the edges to `cut_vertex` count.
    pub fn extract(
        &mut self,
        piece: &Piece,
        vertices: &[u32],
        cut_vertex: Option<u32>,
        part: &mut PieceBuf,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        let Self { members, classes, colors, .. } = self;
        members.copy_from(vertices)?;
        sort_by(members, budget, |&a, &b| {
            piece.partition.cell[a as usize].cmp(&piece.partition.cell[b as usize])
        })?;
        classes.assign(members.iter().map(|&vertex| {
            let edge =
                cut_vertex.and_then(|cut| piece.graph.edges(vertex).find(|edge| edge.0 == cut));
            u64::from(colors[vertex as usize]) << 32 | edge.map_or(0, |edge| u64::from(edge.1) + 1)
        }))?;
        self.extract_members(piece, part, refiner, budget)?;
        self.members.iter().for_each(|&vertex| self.names[vertex as usize] = u32::MAX);
        Ok(())
    }

    /// Copies what is not folded, with an equitable partition.
    pub fn extract_rest(
        &mut self,
        piece: &Piece,
        rest: &mut PieceBuf,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        self.members.copy_from(&piece.partition.order)?;
        self.members.retain(|&vertex| self.names[vertex as usize] != u32::MAX);
        self.classes
            .assign(self.members.iter().map(|&vertex| self.colors[vertex as usize].into()))?;
        self.extract_members(piece, rest, refiner, budget)
    }

    fn extract_members(
        &mut self,
        piece: &Piece,
        part: &mut PieceBuf,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        let Self { members, classes, local, values, .. } = self;
        (0..).zip(members.iter()).for_each(|(at, &vertex)| local[vertex as usize] = at);
        part.extract(&Piece { names: &self.names, ..*piece }, members, local, budget)?;
        members.iter().for_each(|&vertex| local[vertex as usize] = u32::MAX);
        for shift in [32, 0] {
            if !part.partition.is_discrete() {
                values.assign(classes.iter().map(|class| (class >> shift) as u32))?;
                part.partition.subdivide(values, &mut refiner.sorter, budget)?;
            }
        }
        if part.partition.is_discrete() {
            return Ok(());
        }
        refiner.reset(members.len(), Style::Fast)?;
        refiner.refine_all(&part.graph.view(), &mut part.partition, budget)
    }

    /// Takes the last part, which is solved, with its canonical `order`. A module has no cut vertex,
    /// and one of its own vertices stays for it.
    pub fn add(
        &mut self,
        part: &PieceBuf,
        head: u32,
        order: &[u32],
        cut_vertex: Option<u32>,
        budget: &mut Budget,
    ) -> Run {
        let class = |vertex: u32| self.classes[vertex as usize];
        self.siblings.add(self.folded.len() as u32, &part.graph.view(), order, class, budget)?;
        self.folded.push(Folded { host: cut_vertex.unwrap_or(self.members[0]), class: 0, head })
    }

    /// Appends the parts that were added to the lists of their hosts, which get new colours.
    pub fn fold(&mut self, assembly: &mut Assembly, budget: &mut Budget) -> Run {
        let Self { folded, hosts, colors, names, values, .. } = self;
        let mut class = 0;
        self.siblings.drain(budget, |equal| {
            equal.iter().for_each(|&index| folded[index as usize].class = class);
            class += 1;
            Ok(())
        })?;
        sort(folded, budget)?;
        hosts.clear();
        for own in folded.chunk_by(|a, b| a.host == b.host) {
            let (name, start) =
                (&mut names[own[0].host as usize], hosts.last().map_or(0, |last| last.1));
            hosts.push((start, start + own.len() as u32))?;
            for equal in own.chunk_by(|a, b| a.class == b.class) {
                values.assign(equal.iter().map(|part| part.head))?;
                *name = assembly.attach_interchangeable(*name, values)?;
            }
        }
        let content = |&(start, end): &(u32, u32)| {
            let own = &folded[start as usize..end as usize];
            std::iter::once(colors[own[0].host as usize]).chain(own.iter().map(|part| part.class))
        };
        sort_by(hosts, budget, |a, b| content(a).cmp(content(b)))?;
        values.clear();
        for equal in hosts.chunk_by(|a, b| content(a).eq(content(b))) {
            values.resize(values.len() + equal.len(), self.color_count)?;
            self.color_count += 1;
        }
        for (&(start, _), &color) in hosts.iter().zip(values.iter()) {
            colors[folded[start as usize].host as usize] = color;
        }
        folded.clear();
        Ok(())
    }
}
