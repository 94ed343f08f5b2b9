//! A network of any kind, and the coloured graph that stands for it.

use super::arcs::Arcs;
use super::labels::{Clash, Labels, Taxa};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::{Boxed, Buf};
use crate::base::text::{Names, as_str};
use crate::graph::{Graph, check_size};
use std::fmt;

/// What a [`Network`] stands for. Different kinds are never isomorphic. The numbers are those of
/// the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NetworkKind {
    /// A directed acyclic graph with one root.
    Rooted = 1,
    /// An unrooted tree, or a semi-directed network: only the arcs into reticulations have a
    /// direction that counts.
    Unrooted = 2,
    /// A set of bipartitions of the taxa. Each taxon and each split is a node, and a split's
    /// children are the taxa of its smaller side.
    SplitSystem = 3,
    /// An undirected graph whose vertices carry any number of taxa. Each taxon is a further node,
    /// a child of its vertex.
    SplitNetwork = 4,
}

impl fmt::Display for NetworkKind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Rooted => "a rooted network",
            Self::Unrooted => "an unrooted network",
            Self::SplitSystem => "a split system",
            Self::SplitNetwork => "a split network",
        })
    }
}

/// A phylogenetic tree, network or split system, whose nodes may carry taxa. Polytomies, parallel
/// arcs and repeated taxa are allowed.
///
/// Every [kind](NetworkKind) is held as arcs from parents to children. An unrooted network hangs
/// from an arbitrary node, and an edge of a split network has an arbitrary direction.
#[derive(Debug)]
pub struct Network {
    kind: NetworkKind,
    pub(super) arcs: Arcs,
    /// Boxed, so that the record of a small graph is no larger for being able to hold a network.
    labels: Boxed<Labels>,
    pub(super) taxa: Boxed<Taxa>,
    /// The arcs of a semi-directed network's view. Every other view has the network's own.
    mixed: Buf<[u32; 2]>,
}

impl Network {
    /// Whether it is rooted, unrooted, or made of splits.
    pub fn kind(&self) -> NetworkKind {
        self.kind
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.arcs.node_count()
    }

    /// The node without parents. It is 0 in a rooted network that was read from text, and
    /// arbitrary in the other kinds.
    pub fn root(&self) -> usize {
        self.arcs.root
    }

    /// Each arc, as a parent and a child.
    pub fn arcs(&self) -> &[[u32; 2]] {
        self.arcs.all()
    }

    /// The children of a node, one for each arc.
    pub fn children(&self, node: usize) -> impl ExactSizeIterator<Item = usize> {
        self.arcs.children(node)
    }

    /// The number of arcs into a node. A reticulation has two or more.
    pub fn parent_count(&self, node: usize) -> usize {
        self.arcs.parent_count(node)
    }

    /// The taxon of a node, as the input spelled it.
    pub fn label(&self, node: usize) -> Option<&str> {
        self.labels.c_str(node).map(|label| as_str(label.to_bytes()))
    }

    /// A name that no other node has: the label if that is enough, or else the label, `#` and the
    /// node's number, as in `#0` and `A#3`.
    pub fn node_name(&self, node: usize) -> impl fmt::Display {
        NodeName(self.label(node).unwrap_or(""), self.taxa.is_numbered[node].then_some(node))
    }

    /// The distinct taxa in the order of their bytes, with underscores for blanks.
    pub fn taxa(&self) -> impl ExactSizeIterator<Item = &str> {
        self.taxa.names.iter().map(as_str)
    }

    /// Whether every node is a leaf, a tree node with two children, or a reticulation with two
    /// parents and one child. A root has two children, and the node that an unrooted network hangs
    /// from has three. Splits are never resolved.
    pub fn is_fully_resolved(&self) -> bool {
        (0..self.node_count()).all(|node| {
            matches!(
                (self.kind, self.parent_count(node), self.children(node).len()),
                (NetworkKind::Rooted | NetworkKind::Unrooted, 1, 0 | 2)
                    | (NetworkKind::Rooted | NetworkKind::Unrooted, 2, 1)
                    | (NetworkKind::Rooted, 0, 0 | 2)
                    | (NetworkKind::Unrooted, 0, 0 | 1 | 3)
            )
        })
    }

    /// The network as a multigraph. A node has colour 0, or `k` for the `k`th of [`Self::taxa`], so
    /// colours compare only between networks with the same taxa.
    ///
    /// It is directed for a rooted network, and for a semi-directed one, where two opposite arcs
    /// stand for an edge without direction. Unrooted trees and splits are undirected.
    pub fn graph(&self) -> Graph<'_> {
        let is_mixed = !self.mixed.is_empty();
        let arcs = if is_mixed { &self.mixed } else { self.arcs() };
        let graph = Graph::from_edges(self.node_count(), arcs);
        let graph = graph.multigraph().vertex_colors(&self.taxa.colors);
        if is_mixed || self.kind == NetworkKind::Rooted { graph.directed() } else { graph }
    }

    /// What its buffers count for on a ledger.
    pub(crate) fn bytes(&self) -> usize {
        let boxes = size_of::<Labels>() + size_of::<Taxa>();
        self.arcs.bytes() + self.labels.bytes() + self.taxa.bytes() + self.mixed.bytes() + boxes
    }

    pub(crate) fn labels(&self) -> &Labels {
        &self.labels
    }

    pub(crate) fn taxon_names(&self) -> &Names {
        &self.taxa.names
    }

    /// Two names that were told apart where they came from, and are one taxon here.
    pub(crate) fn clash(&self) -> Option<Clash<'_>> {
        self.taxa.clash(&self.labels)
    }

    /// The least node of some cycle, if there is one.
    pub(crate) fn find_cycle(&self, budget: &mut Budget) -> Run<Option<u32>> {
        self.arcs.find_cycle(budget)
    }

    /// Puts a network together. A rooted one may yet have a cycle or several roots.
    pub(crate) fn assemble(
        kind: NetworkKind,
        arcs: &[[u32; 2]],
        labels: Labels,
        budget: &mut Budget,
    ) -> Result<Self> {
        check_size(labels.node_count() as u64, 2 * arcs.len() as u64)?;
        let (arcs, mut mixed) = (Arcs::new(labels.node_count(), arcs, budget)?, Buf::default());
        if kind == NetworkKind::Unrooted && !arcs.is_tree() {
            for &[parent, child] in arcs.all() {
                budget.spend(2)?;
                let is_directed = arcs.parent_count(child as usize) > 1;
                mixed.append(&[[child, parent], [parent, child]][usize::from(is_directed)..])?;
            }
        }
        let taxa = Boxed::new(Taxa::new(&labels, budget)?)?;
        let network = Self { kind, arcs, labels: Boxed::new(labels)?, taxa, mixed };
        // The keys of rooted networks are stored, so those must go on taking such names.
        if let Some(clash) = network.clash().filter(|_| kind != NetworkKind::Rooted) {
            fail!(Graph, "{clash}; rename one");
        }
        Ok(network)
    }
}

struct NodeName<'a>(&'a str, Option<usize>);

impl fmt::Display for NodeName<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0)?;
        self.1.map_or(Ok(()), |number| write!(formatter, "#{number}"))
    }
}
