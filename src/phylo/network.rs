//! A rooted network, and the coloured digraph that stands for it.

use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::{Names, name_flaw};
use crate::graph::{Graph, Loaded};

/// A label as it is compared: Newick writes a blank as an underscore.
fn taxon(label: &[u8]) -> impl ExactSizeIterator<Item = u8> {
    label.iter().map(|&byte| if byte == b' ' { b'_' } else { byte })
}

pub(crate) fn same_taxon(a: &[u8], b: &[u8]) -> bool {
    taxon(a).eq(taxon(b))
}

/// A rooted phylogenetic network: a directed acyclic graph with one root, whose nodes may carry
/// taxa. Polytomies, parallel arcs and repeated taxa are allowed.
#[derive(Debug)]
pub struct Network {
    /// Sorted by parent. Those of node `v` are `offsets[v]..offsets[v + 1]`.
    arcs: Buf<[u32; 2]>,
    offsets: Buf<u32>,
    parent_counts: Buf<u32>,
    root: u32,
    labels: Names,
    taxa: Names,
    colors: Buf<i32>,
}

impl Network {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.labels.len()
    }

    /// The node without parents. It is 0 in a network that was read from text.
    pub fn root(&self) -> usize {
        self.root as usize
    }

    /// Each arc, as a parent and a child.
    pub fn arcs(&self) -> &[[u32; 2]] {
        &self.arcs
    }

    /// The children of a node, one for each arc.
    pub fn children(&self, node: usize) -> impl ExactSizeIterator<Item = usize> {
        let span = self.offsets[node] as usize..self.offsets[node + 1] as usize;
        self.arcs[span].iter().map(|arc| arc[1] as usize)
    }

    /// The number of arcs into a node. A reticulation has two or more.
    pub fn parent_count(&self, node: usize) -> usize {
        self.parent_counts[node] as usize
    }

    /// The taxon of a node, as the input spelled it.
    pub fn label(&self, node: usize) -> Option<&str> {
        self.labels.str(node)
    }

    /// The distinct taxa in the order of their bytes, with underscores for blanks.
    pub fn taxa(&self) -> impl ExactSizeIterator<Item = &str> {
        self.taxa.iter().map(crate::base::text::as_str)
    }

    /// Whether the root has two children, and every other node is a leaf, a tree node with two
    /// children, or a reticulation with two parents and one child.
    pub fn is_fully_resolved(&self) -> bool {
        (0..self.node_count()).all(|node| {
            let degrees = (self.parent_count(node), self.children(node).len());
            matches!(degrees, (0 | 1, 0 | 2) | (2, 1))
        })
    }

    /// The network as a directed multigraph. A node has colour 0, or `k` for the `k`th of
    /// [`Self::taxa`], so colours compare only between networks with the same taxa.
    pub fn graph(&self) -> Graph<'_> {
        let graph = Graph::from_edges(self.node_count(), &self.arcs);
        graph.directed().multigraph().vertex_colors(&self.colors)
    }

    /// What its buffers count for on a ledger.
    pub(crate) fn bytes(&self) -> usize {
        let Self { arcs, offsets, parent_counts, root: _, labels, taxa, colors } = self;
        let names = labels.bytes() + taxa.bytes();
        arcs.bytes() + offsets.bytes() + parent_counts.bytes() + colors.bytes() + names
    }

    pub(crate) fn labels(&self) -> &Names {
        &self.labels
    }

    pub(crate) fn taxon_names(&self) -> &Names {
        &self.taxa
    }

    /// The taxon of a node as it is compared, or nothing.
    pub(super) fn taxon(&self, node: usize) -> &[u8] {
        (self.colors[node] as usize).checked_sub(1).map_or(&[], |index| self.taxa.get(index))
    }

    /// Puts a network together. It may yet have a cycle or several roots.
    pub(crate) fn assemble(arcs: Buf<[u32; 2]>, labels: Names, budget: &mut Budget) -> Run<Self> {
        let n = labels.len();
        let (mut offsets, mut parent_counts) = (Buf::filled(n + 2, 0)?, Buf::filled(n, 0)?);
        for &[parent, child] in arcs.iter() {
            budget.spend(2)?;
            offsets[parent as usize + 2] += 1;
            parent_counts[child as usize] += 1;
        }
        (1..n + 2).for_each(|node| offsets[node] += offsets[node - 1]);
        let mut sorted = Buf::filled(arcs.len(), [0; 2])?;
        for &arc in arcs.iter() {
            budget.spend(2)?;
            let cursor = &mut offsets[arc[0] as usize + 1];
            sorted[*cursor as usize] = arc;
            *cursor += 1;
        }
        offsets.pop();
        let root = parent_counts.iter().position(|&count| count == 0).unwrap_or(0) as u32;
        let (taxa, colors) = number_taxa(&labels, budget)?;
        Ok(Self { arcs: sorted, offsets, parent_counts, root, labels, taxa, colors })
    }

    /// Checks a caller's digraph and labels, and copies them.
    pub(crate) fn from_graph<'a>(
        loaded: &Loaded,
        label: impl Fn(usize) -> &'a [u8],
        budget: &mut Budget,
    ) -> Result<Self> {
        let graph = loaded.source;
        let (mut arcs, mut labels, mut is_plain) = (Buf::default(), Names::default(), true);
        for node in 0..graph.vertex_count as u32 {
            let (name, number) = (label(node as usize), node + graph.base);
            budget.spend(loaded.plain.degree(node) + name.len() + 1)?;
            if let Some(flaw) = name_flaw(name) {
                fail!(Argument, "the label of node {number} {flaw}");
            }
            labels.push(name)?;
            is_plain &= graph.color(node as usize) == 0;
            arcs.extend(loaded.loop_colors(node).iter().map(|_| [node, node]))?;
            for (child, bundle) in loaded.plain.edges(node) {
                let colors = loaded.edge_bundles.get(bundle).0;
                is_plain &= colors.iter().all(|&color| color == 1);
                arcs.extend(colors.iter().map(|_| [node, child]))?;
            }
        }
        if !graph.directed || graph.vertex_count == 0 || !is_plain || !graph.stereo.is_empty() {
            fail!(Graph, "a network is a directed graph with a root, and no colours or stereo");
        }
        let network = Self::assemble(arcs, labels, budget)?;
        if let Some(node) = find_cycle(&network, budget)? {
            fail!(Graph, "node {} is its own descendant", node + graph.base);
        }
        let mut others = network.root + 1..graph.vertex_count as u32;
        if let Some(other) = others.find(|&node| network.parent_count(node as usize) == 0) {
            let (root, other) = (network.root + graph.base, other + graph.base);
            fail!(Graph, "nodes {root} and {other} both lack a parent, but a network has one root");
        }
        Ok(network)
    }
}

/// The sorted taxa, and the colour of each node.
fn number_taxa(labels: &Names, budget: &mut Budget) -> Run<(Names, Buf<i32>)> {
    let mut labeled = Buf::default();
    for (node, label) in labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
        budget.spend(8)?;
        let mut prefix = [0; 8];
        prefix.iter_mut().zip(taxon(label)).for_each(|(place, byte)| *place = byte);
        labeled.push((u64::from_be_bytes(prefix), node))?;
    }
    sort_by(&mut labeled, budget, |a, b| {
        a.0.cmp(&b.0).then_with(|| taxon(labels.get(a.1)).cmp(taxon(labels.get(b.1))))
    })?;
    let (mut taxa, mut colors) = (Names::default(), Buf::filled(labels.len(), 0)?);
    let mut name = Buf::default();
    for &(_, node) in labeled.iter() {
        name.assign(taxon(labels.get(node)))?;
        budget.spend(8 + name.len())?;
        if taxa.len() == 0 || *taxa.get(taxa.len() - 1) != *name {
            taxa.push(&name)?;
        }
        colors[node] = taxa.len() as i32;
    }
    Ok((taxa, colors))
}

/// The least node of some cycle, if there is one.
pub(crate) fn find_cycle(network: &Network, budget: &mut Budget) -> Run<Option<u32>> {
    let (mut waiting, mut ready) = (Buf::from_slice(&network.parent_counts)?, Buf::default());
    (0..waiting.len()).filter(|&node| waiting[node] == 0).try_for_each(|node| ready.push(node))?;
    while let Some(node) = ready.pop() {
        for child in network.children(node) {
            budget.spend(2)?;
            waiting[child] -= 1;
            if waiting[child] == 0 {
                ready.push(child)?;
            }
        }
    }
    let Some(mut node) = waiting.iter().position(|&count| count > 0) else { return Ok(None) };
    // Every node that is left has a parent that is left, so going up ends in a cycle.
    let mut parents = Buf::filled(waiting.len(), 0)?;
    for &[parent, child] in network.arcs.iter().filter(|arc| waiting[arc[0] as usize] > 0) {
        budget.spend(2)?;
        parents[child as usize] = parent;
    }
    let mut least = usize::MAX;
    for step in 0..2 * waiting.len() {
        budget.spend(2)?;
        node = parents[node] as usize;
        least = if step < waiting.len() { node } else { least.min(node) };
    }
    Ok(Some(least as u32))
}
