//! Writes splits as SplitsTree does. Canonical texts are stored, so they never change.

use super::{Network, NetworkKind, Spelling};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::{append, append_quoted};

impl Network {
    /// Replaces `text` with a split system or a split network. With a `rank` it is canonical.
    /// Without one, nodes keep their order and names their spelling.
    pub(crate) fn write_nexus(
        &self,
        rank: Option<&[u32]>,
        text: &mut Buf<u8>,
        budget: &mut Budget,
    ) -> Run {
        let mut page = Page::new(self, rank, text, budget)?;
        page.taxa(budget)?;
        match self.kind() {
            NetworkKind::SplitSystem => page.splits(budget)?,
            _ => page.graph(budget)?,
        }
        text.append(b";\nEND;")
    }
}

struct Page<'a> {
    network: &'a Network,
    is_canonical: bool,
    /// A node for each taxon, and the nodes without one, as they are written.
    taxa: Buf<u32>,
    vertices: Buf<u32>,
    /// The place of each node in one of those lists, counted from 1.
    numbers: Buf<u32>,
    text: &'a mut Buf<u8>,
}

impl<'a> Page<'a> {
    fn new(
        network: &'a Network,
        rank: Option<&[u32]>,
        text: &'a mut Buf<u8>,
        budget: &mut Budget,
    ) -> Run<Self> {
        let (n, colors) = (network.node_count(), &network.taxa.colors);
        let (mut order, mut taxa, mut vertices) = (Buf::default(), Buf::default(), Buf::default());
        let key = |node: usize| rank.map_or((0, 0), |rank| (colors[node], rank[node]));
        order.extend((0..n).map(|node| (key(node), node as u32)))?;
        sort(&mut order, budget)?;
        let (mut numbers, mut of_color) = (Buf::filled(n, 0)?, Buf::filled(n + 1, 0)?);
        for &(_, node) in order.iter() {
            budget.spend(4)?;
            let color = colors[node as usize] as usize;
            if color == 0 || of_color[color] == 0 {
                let list = if color == 0 { &mut vertices } else { &mut taxa };
                list.push(node)?;
                of_color[color] = list.len() as u32;
            }
            numbers[node as usize] = of_color[color];
        }
        text.clear();
        Ok(Self { network, is_canonical: rank.is_some(), taxa, vertices, numbers, text })
    }

    fn name(&mut self, number: u32, budget: &mut Budget) -> Run {
        let node = self.taxa[number as usize - 1] as usize;
        let (label, spelling) = self.network.labels().get(node);
        budget.spend(16 + label.len())?;
        match spelling {
            _ if self.is_canonical => append_quoted(self.text, self.network.taxa.get(node), b'\''),
            Spelling::Listed if label.contains(&b'_') => self.text.append(label),
            _ => append_quoted(self.text, label, b'\''),
        }
    }

    /// The numbers of the taxa at a node, in ascending order.
    fn members(&self, node: u32, members: &mut Buf<u32>, budget: &mut Budget) -> Run {
        members.clear();
        for child in self.network.children(node as usize) {
            budget.spend(16)?;
            if self.network.labels().is_named(child) {
                members.push(self.numbers[child])?;
            }
        }
        sort(members, budget)
    }

    fn taxa(&mut self, budget: &mut Budget) -> Run {
        let n = self.taxa.len() as u32;
        append(self.text, format_args!("#NEXUS\nBEGIN TAXA;\nDIMENSIONS ntax={n};\nTAXLABELS\n"))?;
        for number in 1..=n {
            self.name(number, budget)?;
            self.text.push(b'\n')?;
        }
        self.text.append(b";\nEND;\n")
    }

    fn splits(&mut self, budget: &mut Budget) -> Run {
        let (n, count, mut members) = (self.taxa.len(), self.vertices.len(), Buf::default());
        append(self.text, format_args!("BEGIN SPLITS;\nDIMENSIONS ntax={n} nsplits={count};\n"))?;
        self.text.append(b"FORMAT labels=no weights=no confidences=no intervals=no;\nMATRIX\n")?;
        for at in 0..count {
            self.members(self.vertices[at], &mut members, budget)?;
            members.iter().try_for_each(|number| append(self.text, format_args!("{number} ")))?;
            self.text.pop();
            self.text.append(b",\n")?;
        }
        Ok(())
    }

    fn graph(&mut self, budget: &mut Budget) -> Run {
        let (mut edges, mut members) = (Buf::default(), Buf::default());
        for arc in self.network.arcs() {
            budget.spend(4)?;
            let [u, v] = arc.map(|end| self.numbers[end as usize]);
            if !self.network.labels().is_named(arc[1] as usize) {
                edges.push([u.min(v), u.max(v)])?;
            }
        }
        sort(&mut edges, budget)?;
        let (n, count, edge_count) = (self.taxa.len(), self.vertices.len(), edges.len());
        append(self.text, format_args!("BEGIN NETWORK;\nDIMENSIONS ntax={n} nvertices={count} "))?;
        append(self.text, format_args!("nedges={edge_count};\nTRANSLATE\n"))?;
        for at in 0..count {
            self.members(self.vertices[at], &mut members, budget)?;
            if !members.is_empty() {
                append(self.text, format_args!("{}", at + 1))?;
                for &number in members.iter() {
                    self.text.push(b' ')?;
                    self.name(number, budget)?;
                }
                self.text.append(b",\n")?;
            }
        }
        self.text.append(b";\nVERTICES\n")?;
        for number in 1..=count {
            budget.spend(16)?;
            append(self.text, format_args!("{number} 0 0,\n"))?;
        }
        self.text.append(b";\nEDGES\n")?;
        edges.iter().zip(1u32..).try_for_each(|([u, v], number)| {
            budget.spend(16)?;
            append(self.text, format_args!("{number} {u} {v},\n"))
        })
    }
}
