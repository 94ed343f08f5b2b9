//! Puts stereo elements into the graph, so that refinement, reductions and search all honour them.
//!
//! Each ordering of an element becomes a vertex, joined to its centres and ligands by edges that
//! say which place each holds. A stereo group becomes two joined hubs, one for its elements as
//! given and one for their mirror images. No two added vertices have the same neighbours, so the
//! automorphisms of the larger graph are exactly those that preserve the stereo. Form 1 is
//! specified on this graph: see `docs/form-1.md` before changing it.

use super::adjacency::{Adjacency, AdjacencyBuf};
use super::stereo::{Element, Stereo};
use super::view::{Graph, check_size};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::frozen::{HUB_EDGE, RACEMIC_HUB, RELATIVE_HUB};
use crate::base::memory::Buf;
use crate::base::sort::sort;

#[derive(Default)]
pub(crate) struct Gadgets {
    /// The elements, in the caller's order.
    pub elements: Buf<Element>,
    /// For each element in a group, the hub of its given hand and that of its mirror image.
    pub hubs: Buf<[u32; 2]>,
    real_count: usize,
    colors: Buf<i32>,
    /// Both ends of every added edge, and the set of places that labels it.
    links: Buf<(u32, u32, u8)>,
    /// The sets of places in use, as bits.
    masks: u128,
    sorted: Buf<(i32, i32, u32)>,
    kept: Buf<Element>,
    cursors: Buf<u32>,
    graph: AdjacencyBuf,
}

impl Gadgets {
    pub fn adjacency(&self) -> Adjacency<'_> {
        self.graph.view()
    }

    pub(super) fn color(&self, vertex: usize) -> i32 {
        self.colors[vertex - self.real_count]
    }

    pub(super) fn masks(&self) -> u128 {
        self.masks
    }

    pub(super) fn build(
        &mut self,
        graph: &Graph,
        plain: &Adjacency,
        budget: &mut Budget,
    ) -> Result<&Self> {
        self.read_elements(graph, plain, budget)?;
        self.real_count = graph.vertex_count;
        self.colors.clear();
        self.links.clear();
        self.add_hubs(budget)?;
        for index in 0..self.elements.len() {
            budget.spend(100)?;
            let (element, hubs) = (self.elements[index], self.hubs[index]);
            if element.group == 0 {
                self.add_orderings(graph, plain, element, &[])?;
            } else if is_chiral(element) {
                self.add_orderings(graph, plain, element, &hubs[..1])?;
                self.add_orderings(graph, plain, element.mirrored(), &hubs[1..])?;
            } else {
                self.add_orderings(
                    graph,
                    plain,
                    element,
                    &hubs[usize::from(hubs[0] == hubs[1])..],
                )?;
            }
            let entries = (plain.targets.len() / 2 + self.links.len()) as u64;
            check_size((self.real_count + self.colors.len()) as u64, entries)?;
        }
        self.assemble(plain, budget)?;
        Ok(self)
    }

    fn read_elements(
        &mut self,
        graph: &Graph,
        plain: &Adjacency,
        budget: &mut Budget,
    ) -> Result<()> {
        self.elements.clear();
        self.sorted.clear();
        for index in 0..graph.stereo.len() {
            let element = Element::read(graph, index, |u, v| plain.neighbors(u).contains(&v))?;
            budget.spend(
                4 * (plain.degree(element.site().0 as u32) + plain.degree(element.site().1 as u32)),
            )?;
            self.elements.push(element)?;
            self.sorted.push((element.site().0, element.site().1, index as u32))?;
        }
        sort(&mut self.sorted, budget)?;
        if let Some(pair) = self.sorted.windows(2).find(|p| (p[0].0, p[0].1) == (p[1].0, p[1].1)) {
            let (earlier, later, center) = (pair[0].2, pair[1].2, pair[0].0 as u32 + graph.base);
            fail!(
                Graph,
                "stereo element {later} has the same centres as element {earlier}, at vertex {center}"
            );
        }
        Ok(())
    }

    fn add_vertex(&mut self, color: i32) -> Run<u32> {
        self.colors.push(color)?;
        Ok((self.real_count + self.colors.len() - 1) as u32)
    }

    fn add_hubs(&mut self, budget: &mut Budget) -> Run {
        self.hubs.reset(self.elements.len(), [0; 2])?;
        let mut members = std::mem::take(&mut self.sorted);
        members.assign(self.elements.iter().enumerate().map(|(at, e)| (e.group, 0, at as u32)))?;
        members.retain(|member| member.0 != 0);
        sort(&mut members, budget)?;
        for group in members.chunk_by(|a, b| a.0 == b.0) {
            budget.spend(50 * group.len())?;
            let color = if group[0].0 > 0 { RACEMIC_HUB } else { RELATIVE_HUB };
            let mut hubs = [self.add_vertex(color)?; 2];
            // A second hub with nothing of its own would add a symmetry that moves no atom.
            if group.iter().any(|member| is_chiral(self.elements[member.2 as usize])) {
                hubs[1] = self.add_vertex(color)?;
                self.links.push((hubs[0], hubs[1], HUB_EDGE))?;
            }
            group.iter().for_each(|member| self.hubs[member.2 as usize] = hubs);
        }
        self.sorted = members;
        Ok(())
    }

    /// Adds the orderings whose entries are least by colour and degree. Isomorphisms keep those
    /// apart from the rest, and there is often only one.
    fn add_orderings(
        &mut self,
        graph: &Graph,
        plain: &Adjacency,
        element: Element,
        hubs: &[u32],
    ) -> Run {
        let weights = element.tuple.map(|entry| match u32::try_from(entry) {
            Ok(vertex) => {
                (i64::from(graph.color(vertex as usize)) << 31) + plain.degree(vertex) as i64
            }
            Err(_) => i64::MIN / 2 - 2 + i64::from(entry),
        });
        let ranks =
            weights.map(|weight| weights.iter().filter(|&&other| other < weight).count() as u8);
        self.kept.clear();
        for ordering in element.least_orderings(ranks) {
            if !self.kept.contains(&ordering) {
                self.kept.push(ordering)?;
            }
        }
        for at in 0..self.kept.len() {
            let ordering = self.kept[at];
            let entries = ordering.entries();
            let places = |wanted: i32| {
                entries
                    .iter()
                    .rev()
                    .fold(0u8, |places, &entry| places << 1 | u8::from(entry == wanted))
            };
            // The places with no edge and no hydrogen hold lone pairs.
            let vertex =
                self.add_vertex(element.kind as i32 + 16 * i32::from(places(Stereo::HYDROGEN)))?;
            for (place, &entry) in entries.iter().enumerate() {
                if entry >= 0 && !entries[..place].contains(&entry) {
                    self.links.push((vertex, entry as u32, places(entry)))?;
                }
            }
            self.links.extend(hubs.iter().map(|&hub| (vertex, hub, HUB_EDGE)))?;
        }
        Ok(())
    }

    fn assemble(&mut self, plain: &Adjacency, budget: &mut Budget) -> Run {
        let n = self.real_count + self.colors.len();
        self.masks = self.links.iter().fold(0, |masks, link| masks | 1 << link.2);
        let Self { graph, cursors, masks, .. } = self;
        graph.begin(plain.label_count + masks.count_ones())?;
        cursors.assign((0..self.real_count as u32).map(|vertex| plain.degree(vertex) as u32))?;
        cursors.resize(n, 0)?;
        for &(u, v, _) in self.links.iter() {
            cursors[u as usize] += 1;
            cursors[v as usize] += 1;
        }
        let mut total = 0;
        for cursor in cursors.iter_mut() {
            (*cursor, total) = (total, total + *cursor);
            graph.offsets.push(total)?;
        }
        graph.targets.resize(total as usize, 0)?;
        graph.labels.resize(total as usize, 0)?;
        let mut place = |source: u32, target: u32, label: u32| {
            let cursor = &mut cursors[source as usize];
            (graph.targets[*cursor as usize], graph.labels[*cursor as usize]) = (target, label);
            *cursor += 1;
        };
        for vertex in 0..self.real_count as u32 {
            budget.spend(plain.degree(vertex) + 1)?;
            plain.edges(vertex).for_each(|(target, label)| place(vertex, target, label));
        }
        for &(u, v, places) in self.links.iter() {
            budget.spend(2)?;
            let label = plain.label_count + (*masks & ((1 << places) - 1)).count_ones();
            place(u, v, label);
            place(v, u, label);
        }
        graph.seal(self.real_count);
        Ok(())
    }
}

fn is_chiral(element: Element) -> bool {
    element.normal() != element.mirrored().normal()
}
