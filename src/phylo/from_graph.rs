//! Checks a caller's graph and labels, and makes a network of them.

use super::arcs::Arcs;
use super::{Labels, Network, NetworkKind, Spelling};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::{Buf, Lists};
use crate::base::text::name_flaw;
use crate::graph::Loaded;

impl Network {
    pub(crate) fn from_graph<'a>(
        kind: NetworkKind,
        loaded: &Loaded,
        label: impl Fn(usize) -> &'a [u8],
        budget: &mut Budget,
    ) -> Result<Self> {
        let graph = loaded.source;
        // An undirected edge is listed from both ends.
        let (mut arcs, mut labels, mut is_plain) = (Buf::default(), Labels::default(), true);
        for node in 0..graph.vertex_count as u32 {
            let (name, number) = (label(node as usize), node + graph.base);
            budget.spend(loaded.plain.degree(node) + name.len() + 1)?;
            if let Some(flaw) = name_flaw(name) {
                fail!(Argument, "the label of node {number} {flaw}");
            }
            labels.push(name, Spelling::Given)?;
            is_plain &= graph.color(node as usize) == 0;
            arcs.extend(loaded.loop_colors(node).iter().map(|_| [node, node]))?;
            for (child, bundle) in loaded.plain.edges(node) {
                let colors = loaded.edge_bundles.get(bundle).0;
                is_plain &= colors.iter().all(|&color| color == 1);
                arcs.extend(colors.iter().map(|_| [node, child]))?;
            }
        }
        let is_plain = is_plain && graph.vertex_count > 0 && graph.stereo.is_empty();
        match (kind, graph.directed) {
            (NetworkKind::Rooted, directed) if !directed || !is_plain => {
                fail!(Graph, "a network is a directed graph with a root, and no colours or stereo")
            }
            _ if !is_plain => fail!(Graph, "{kind} has a node, and no colours or stereo"),
            (NetworkKind::Rooted, _) => rooted(&arcs, labels, graph.base, budget),
            (NetworkKind::Unrooted, true) => {
                rooted(&arcs, labels, graph.base, budget)?.unrooted(budget)
            }
            (NetworkKind::Unrooted, false) => {
                let arcs = hang_tree(&arcs, &mut labels, budget)?;
                rooted(&arcs, labels, graph.base, budget)?.unrooted(budget)
            }
            (_, true) => fail!(Graph, "{kind} is made from an undirected graph"),
            (NetworkKind::SplitSystem, _) => split_system(&arcs, &labels, graph.base, budget),
            (NetworkKind::SplitNetwork, _) => split_network(arcs, labels, graph.base, budget),
        }
    }
}

fn rooted(arcs: &[[u32; 2]], labels: Labels, base: u32, budget: &mut Budget) -> Result<Network> {
    let network = Network::assemble(NetworkKind::Rooted, arcs, labels, budget)?;
    if let Some(node) = network.find_cycle(budget)? {
        fail!(Graph, "node {} is its own descendant", node + base);
    }
    let mut others = network.root() + 1..network.node_count();
    if let Some(other) = others.find(|&node| network.parent_count(node) == 0) {
        let (root, other) = (network.root() as u32 + base, other as u32 + base);
        fail!(Graph, "nodes {root} and {other} both lack a parent, but a network has one root");
    }
    Ok(network)
}

/// Directs the edges of a tree away from a further node, which it puts on one of them.
fn hang_tree(
    edges: &[[u32; 2]],
    labels: &mut Labels,
    budget: &mut Budget,
) -> Result<Buf<[u32; 2]>> {
    let n = labels.node_count();
    let tree = Arcs::new(n, edges, budget)?;
    let (mut arcs, mut is_seen) = (Buf::default(), Buf::filled(n, false)?);
    let mut waiting = Buf::from_slice(&[0])?;
    is_seen[0] = true;
    while let Some(node) = waiting.pop() {
        for child in tree.children(node) {
            budget.spend(4)?;
            if !std::mem::replace(&mut is_seen[child], true) {
                arcs.push([node as u32, child as u32])?;
                waiting.push(child)?;
            }
        }
    }
    if arcs.len() != n - 1 || edges.len() != 2 * arcs.len() {
        fail!(Graph, "an unrooted network is made from a tree, or from arcs that have a root");
    }
    if let Some(first) = arcs.first_mut() {
        first[0] = n as u32;
        arcs.push([n as u32, 0])?;
        labels.push_unnamed()?;
    }
    Ok(arcs)
}

fn split_system(
    edges: &[[u32; 2]],
    given: &Labels,
    base: u32,
    budget: &mut Budget,
) -> Result<Network> {
    let (mut labels, mut taxa) = (Labels::default(), Buf::default());
    for node in 0..given.node_count() {
        let (name, spelling) = given.get(node);
        budget.spend(4 + name.len())?;
        taxa.push(labels.node_count() as u32)?;
        if !name.is_empty() {
            labels.push(name, spelling)?;
        }
    }
    let mut sides = Lists::default();
    for row in edges.chunk_by(|a, b| a[0] == b[0]) {
        budget.spend(row.len())?;
        let is_taxon = given.is_named(row[0][0] as usize);
        if let Some([u, v]) = row.iter().find(|edge| given.is_named(edge[1] as usize) == is_taxon) {
            fail!(Graph, "the edge {}-{} does not join a split and a taxon", u + base, v + base);
        }
        if !is_taxon {
            row.chunk_by(|a, b| a == b)
                .try_for_each(|same| sides.add(taxa[same[0][1] as usize]))?;
            sides.close()?;
        }
    }
    Network::split_system(labels, &sides, budget)
}

fn split_network(
    mut edges: Buf<[u32; 2]>,
    labels: Labels,
    base: u32,
    budget: &mut Budget,
) -> Result<Network> {
    let graph = Arcs::new(labels.node_count(), &edges, budget)?;
    let is_taxon = |node: usize| labels.is_named(node);
    let is_misplaced = |&node: &usize| {
        is_taxon(node) && (graph.children(node).len() != 1 || graph.children(node).any(is_taxon))
    };
    if let Some(node) = (0..labels.node_count()).find(is_misplaced) {
        let node = node as u32 + base;
        fail!(Graph, "node {node} has a taxon, so it needs one edge, to a vertex without one");
    }
    edges.retain(|&[u, v]| !is_taxon(u as usize) && (is_taxon(v as usize) || u <= v));
    Network::assemble(NetworkKind::SplitNetwork, &edges, labels, budget)
}
