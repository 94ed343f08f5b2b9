//! The solver's calls on networks.

use crate::api::{Certificate, Form, Solver, Workspace};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::{Buf, hand_over};
use crate::base::text::{append, as_str};
use crate::formats::{ReadOptions, Reader, Record};
use crate::graph::Graph;
use crate::phylo::{Network, NetworkKind};

/// Starts the certificate of a network of this kind, and no other certificate.
fn magic(kind: NetworkKind) -> &'static [u8] {
    match kind {
        NetworkKind::Rooted => b"NET",
        NetworkKind::Unrooted => b"UNR",
        NetworkKind::SplitSystem => b"SPS",
        NetworkKind::SplitNetwork => b"SPN",
    }
}

fn has_newick(network: &Network) -> bool {
    matches!(network.kind(), NetworkKind::Rooted | NetworkKind::Unrooted)
}

fn check_newick(network: &Network) -> Result<()> {
    if !has_newick(network) {
        fail!(Unsupported, "Newick cannot hold {}; NEXUS can", network.kind());
    }
    Ok(())
}

fn parse(text: &[u8], options: ReadOptions, budget: &mut Budget) -> Result<Network> {
    let record = Reader::for_network(text, options).only(text, budget)?;
    Ok(Record::into_network(record).expect("Newick and NEXUS hold networks"))
}

/// Leaves a mapping in the workspace, if there is one.
fn compare(workspace: &mut Workspace, [a, b]: [&Network; 2], budget: &mut Budget) -> Result<bool> {
    // The engine runs in any case, so that what it refuses does not depend on the taxa.
    let same_views = workspace.mapping([&a.graph(), &b.graph()], budget)?;
    Ok(same_views && a.kind() == b.kind() && a.taxon_names() == b.taxon_names())
}

impl Solver<'_> {
    /// Reads the one network of a text in extended Newick or NEXUS. The names of inner nodes count
    /// only with `inner_taxa`. [`Self::parse`] takes further options.
    ///
    /// ```
    /// use graphiso::{Form, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let a = solver.parse_network("((A:1,(B)#H1),(#H1,C));", false)?;
    /// let b = solver.parse_network("((C,#R7),((B)#R7,A));", false)?;
    /// assert!(solver.network_isomorphism(&a, &b)?.is_some());
    /// let canonical = solver.canonical_newick(&a, Form::One)?.to_owned();
    /// assert_eq!(solver.canonical_newick(&b, Form::One)?, canonical);
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn parse_network(&mut self, text: impl AsRef<[u8]>, inner_taxa: bool) -> Result<Network> {
        self.parse_network_with(text.as_ref(), ReadOptions { inner_taxa, ..ReadOptions::default() })
    }

    pub(crate) fn parse_network_with(
        &mut self,
        text: &[u8],
        options: ReadOptions,
    ) -> Result<Network> {
        self.call(|_, budget| hand_over(|| parse(text, options, budget)))
    }

    /// A tree without its root, or a network as semi-directed. A node without a taxon that only
    /// links two others is dropped, and so is a stem above the root.
    ///
    /// ```
    /// let mut solver = graphiso::Solver::new();
    /// let a = solver.parse_network("((A,B),(C,D));", false)?;
    /// let b = solver.parse_network("(A,(B,(C,D)));", false)?;
    /// assert!(solver.network_isomorphism(&a, &b)?.is_none());
    /// let (a, b) = (solver.unroot(&a)?, solver.unroot(&b)?);
    /// assert!(solver.network_isomorphism(&a, &b)?.is_some());
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn unroot(&mut self, network: &Network) -> Result<Network> {
        self.call(|_, budget| hand_over(|| network.unrooted(budget)))
    }

    /// Makes a network from a directed graph without colours, whose arcs go from parent to child,
    /// and a taxon for each vertex, or `""` for none. Its nodes are counted from 0.
    pub fn network(&mut self, graph: &Graph, labels: &[&str]) -> Result<Network> {
        self.network_as(NetworkKind::Rooted, graph, labels)
    }

    /// As [`Self::network`], for any kind.
    ///
    /// An unrooted network is made from a rooted one's arcs, or from an undirected tree. The split
    /// kinds are made from an undirected graph in which each taxon is a vertex of its own: in a split
    /// system every other vertex is a split, joined to the taxa of either side, and in a split
    /// network a taxon has one edge, to the vertex that carries it. Only rooted networks and split
    /// networks keep the graph's numbering.
    pub fn network_as(
        &mut self,
        kind: NetworkKind,
        graph: &Graph,
        labels: &[&str],
    ) -> Result<Network> {
        let (count, n) = (labels.len(), graph.vertex_count);
        if count != n {
            fail!(Argument, "labels has {count} entries, but the graph has {n} vertices");
        }
        self.labeled_network(kind, graph, |node| labels[node].as_bytes())
    }

    pub(crate) fn labeled_network<'a>(
        &mut self,
        kind: NetworkKind,
        graph: &Graph,
        label: impl Fn(usize) -> &'a [u8],
    ) -> Result<Network> {
        self.call(|workspace, budget| {
            let loaded = workspace.sides[0].loader.load(graph, budget)?;
            hand_over(|| Network::from_graph(kind, &loaded, label, budget))
        })
    }

    /// A random fully resolved network with an odd number of nodes. The share of hybrids among its
    /// inner nodes is `hybrid_probability`, at most 0.5. All seeds give the same taxa: `t1`, `t2`...
    pub fn random_network(
        &mut self,
        node_count: usize,
        hybrid_probability: f64,
        seed: u64,
    ) -> Result<Network> {
        self.call(|_, budget| {
            hand_over(|| Network::random(node_count, hybrid_probability, seed, budget))
        })
    }

    /// For each node of `a` the node of `b` that it goes to, or `None` if the networks differ.
    pub fn network_isomorphism(&mut self, a: &Network, b: &Network) -> Result<Option<&[u32]>> {
        self.call(|workspace, budget| {
            Ok(compare(workspace, [a, b], budget)?.then_some(&*workspace.numbers))
        })
    }

    /// Reads and compares two networks in one call, so that one set of limits covers it all.
    pub(crate) fn newick_test(&mut self, [a, b]: [&[u8]; 2], options: ReadOptions) -> Result<bool> {
        self.call(|workspace, budget| {
            let a = parse(a, options, budget).map_err(|error| error.about("a"))?;
            let b = parse(b, options, budget).map_err(|error| error.about("b"))?;
            compare(workspace, [&a, &b], budget)
        })
    }

    /// A network in extended Newick, with its children in their own order and its names as they
    /// were spelled.
    pub fn newick(&mut self, network: &Network) -> Result<&str> {
        check_newick(network).and_then(|()| self.network_text(network, None))
    }

    /// Extended Newick that is equal exactly for isomorphic networks of one kind.
    pub fn canonical_newick(&mut self, network: &Network, form: Form) -> Result<&str> {
        check_newick(network).and_then(|()| self.network_text(network, Some(form)))
    }

    /// A network of any kind as text, without a final line break: NEXUS for splits, and otherwise
    /// extended Newick. With a `form`, it is equal exactly for isomorphic networks of one kind.
    pub fn network_text(&mut self, network: &Network, form: Option<Form>) -> Result<&str> {
        self.call(|workspace, budget| {
            if let Some(form) = form {
                workspace.canonical(&network.graph(), form, false, budget)?;
            }
            let (rank, text) = (form.map(|_| &*workspace.numbers), &mut workspace.bytes);
            match has_newick(network) {
                true => network.write_newick(rank, text, budget)?,
                false => network.write_nexus(rank, text, budget)?,
            }
            Ok(as_str(text))
        })
    }

    /// [`Network::node_name`] in the solver's own buffer.
    pub(crate) fn node_name(&mut self, network: &Network, node: usize) -> Result<&[u8]> {
        self.call(|workspace, _| {
            if node >= network.node_count() {
                fail!(Argument, "node is {node}, but there are {} nodes", network.node_count());
            }
            workspace.bytes.clear();
            append(&mut workspace.bytes, format_args!("{}", network.node_name(node)))?;
            Ok(&*workspace.bytes)
        })
    }

    /// The certificate of a network. It holds the taxa, so it compares across files.
    pub fn network_certificate(
        &mut self,
        network: &Network,
        form: Form,
    ) -> Result<Certificate<'_>> {
        self.call(|workspace, budget| {
            workspace.certify(&network.graph(), form, budget)?;
            let mut bytes = Buf::from_slice(magic(network.kind()))?;
            for taxon in network.taxon_names().iter().chain([&[][..]]) {
                budget.spend(taxon.len() + 1)?;
                bytes.append(taxon)?;
                bytes.push(0)?;
            }
            bytes.append(&workspace.bytes)?;
            workspace.bytes = bytes;
            Ok(Certificate { bytes: &workspace.bytes, rank: &workspace.numbers })
        })
    }
}
