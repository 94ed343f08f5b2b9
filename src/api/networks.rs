//! The solver's calls on networks.

use crate::api::{Certificate, Form, Solver, Workspace};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::{Buf, hand_over};
use crate::base::text::as_str;
use crate::formats::{Reader, Record};
use crate::graph::Graph;
use crate::phylo::Network;

/// Starts the certificate of a network, and that of no graph.
const MAGIC: &[u8] = b"NET";

fn parse(text: &[u8], inner_taxa: bool, budget: &mut Budget) -> Result<Network> {
    let record = Reader::for_network(text, inner_taxa).only(text, budget)?;
    Ok(Record::into_network(record).expect("Newick and NEXUS hold networks"))
}

/// Leaves a mapping in the workspace, if there is one.
fn compare(workspace: &mut Workspace, [a, b]: [&Network; 2], budget: &mut Budget) -> Result<bool> {
    // The engine runs in any case, so that what it refuses does not depend on the taxa.
    let same_views = workspace.mapping([&a.graph(), &b.graph()], budget)?;
    Ok(same_views && a.taxon_names() == b.taxon_names())
}

impl Solver<'_> {
    /// Reads the one network of a text in extended Newick or NEXUS. The names of inner nodes count
    /// only with `inner_taxa`.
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
        self.call(|_, budget| hand_over(|| parse(text.as_ref(), inner_taxa, budget)))
    }

    /// Makes a network from a directed graph without colours, whose arcs go from parent to child,
    /// and a taxon for each vertex, or `""` for none. Its nodes are counted from 0.
    pub fn network(&mut self, graph: &Graph, labels: &[&str]) -> Result<Network> {
        let (count, n) = (labels.len(), graph.vertex_count);
        if count != n {
            fail!(Argument, "labels has {count} entries, but the graph has {n} vertices");
        }
        self.labeled_network(graph, |node| labels[node].as_bytes())
    }

    pub(crate) fn labeled_network<'a>(
        &mut self,
        graph: &Graph,
        label: impl Fn(usize) -> &'a [u8],
    ) -> Result<Network> {
        self.call(|workspace, budget| {
            let loaded = workspace.sides[0].loader.load(graph, budget)?;
            hand_over(|| Network::from_graph(&loaded, label, budget))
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
    pub(crate) fn newick_test(&mut self, [a, b]: [&[u8]; 2], inner_taxa: bool) -> Result<bool> {
        self.call(|workspace, budget| {
            let a = parse(a, inner_taxa, budget).map_err(|error| error.about("a"))?;
            let b = parse(b, inner_taxa, budget).map_err(|error| error.about("b"))?;
            compare(workspace, [&a, &b], budget)
        })
    }

    /// A network in extended Newick, with its children in their own order.
    pub fn newick(&mut self, network: &Network) -> Result<&str> {
        self.call(|workspace, budget| {
            network.write(None, &mut workspace.bytes, budget)?;
            Ok(as_str(&workspace.bytes))
        })
    }

    /// Extended Newick that is equal exactly for isomorphic networks.
    pub fn canonical_newick(&mut self, network: &Network, form: Form) -> Result<&str> {
        self.call(|workspace, budget| {
            workspace.canonical(&network.graph(), form, false, budget)?;
            network.write(Some(&workspace.numbers), &mut workspace.bytes, budget)?;
            Ok(as_str(&workspace.bytes))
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
            let mut bytes = Buf::from_slice(MAGIC)?;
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
