//! Phylogenetic trees, networks and splits.

use super::boundary::{
    Buffer, Output, count, free_handle, into_handle, object, optional_array, without_solver,
};
use super::certificate::form_of;
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, one};
use super::read_options::{ISO_FORMAT_AUTO, NEWICK_FLAGS, check_flags, read_options};
use super::strings::{bytes_of, name_at, text_of};
use super::subject::{Destination, Subject, alone, certify, compare};
use crate::api::{Certificate, Solver};
use crate::base::error::{Result, fail};
use crate::formats::ReadOptions;
use crate::phylo::{Network, NetworkKind};
use libc::c_char;

/// A directed acyclic graph with one root.
pub const ISO_NETWORK_ROOTED: i32 = 1;
/// An unrooted tree, or a semi-directed network: only arcs into reticulations have a direction.
pub const ISO_NETWORK_UNROOTED: i32 = 2;
/// A set of bipartitions of the taxa. Each taxon and each split is a node.
pub const ISO_NETWORK_SPLIT_SYSTEM: i32 = 3;
/// An undirected graph whose vertices carry any number of taxa. Each taxon is a further node.
pub const ISO_NETWORK_SPLIT_NETWORK: i32 = 4;

/// A phylogenetic tree, network or split system of an `ISO_NETWORK_` kind, whose nodes may carry taxa.
/// Nodes are counted from 0. What its functions return lasts until it is freed. Many threads may read
/// it at once.
// A pointer to one is a pointer to a `Network`, which a record may own.
pub struct iso_network(());

/// # Safety
/// `network` is NULL or live during `'a`.
unsafe fn network_of<'a>(name: &str, network: *const iso_network) -> Result<&'a Network> {
    // SAFETY: every pointer to an `iso_network` was made from one to a `Network`.
    unsafe { object(name, network.cast()) }
}

impl Subject for &Network {
    fn size(&self) -> usize {
        self.node_count()
    }

    fn certificate<'s>(&self, solver: &'s mut Solver, form: i32) -> Result<Certificate<'s>> {
        solver.network_certificate(self, form_of(form)?)
    }
}

fn options_of(flags: i32) -> Result<ReadOptions> {
    check_flags(flags, NEWICK_FLAGS).and_then(|()| read_options(ISO_FORMAT_AUTO, flags))
}

fn kind_of(kind: i32) -> Result<NetworkKind> {
    Ok(match kind {
        ISO_NETWORK_ROOTED => NetworkKind::Rooted,
        ISO_NETWORK_UNROOTED => NetworkKind::Unrooted,
        ISO_NETWORK_SPLIT_SYSTEM => NetworkKind::SplitSystem,
        ISO_NETWORK_SPLIT_NETWORK => NetworkKind::SplitNetwork,
        _ => fail!(Argument, "kind {kind} is unknown"),
    })
}

/// The frame of every call that makes a network.
///
/// # Safety
/// The contract of the C functions.
unsafe fn make(
    context: *mut iso_context,
    network: *mut *mut iso_network,
    build: impl FnOnce(&mut Solver) -> Result<Network>,
) -> i32 {
    // SAFETY: the contract is the same.
    unsafe {
        with_solver(context, |solver| {
            Output::required("network", network, 1)?.set(into_handle(build(solver)?)?.cast());
            Ok(())
        })
    }
}

/// Tests two networks for isomorphism, and sets `*isomorphic` to 1 or 0. Each string holds
/// one network, in extended Newick or NEXUS. `flags` has any `ISO_NEWICK_` bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_newick_test(
    context: *mut iso_context,
    a: *const c_char,
    b: *const c_char,
    flags: i32,
    isomorphic: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let texts =
                [object("a", a).map(|_| bytes_of(a))?, object("b", b).map(|_| bytes_of(b))?];
            let isomorphic = Output::required("isomorphic", isomorphic, 1)?;
            isomorphic.set(solver.newick_test(texts, options_of(flags)?)?.into());
            Ok(())
        })
    }
}

/// Reads `length` bytes of extended Newick or NEXUS that hold exactly one network. Its nodes are
/// numbered as they appear. `flags` has any `ISO_NEWICK_` bits. Free `*network` with
/// `iso_network_free`. For a file of many networks, use an `iso_reader`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_parse(
    context: *mut iso_context,
    text: *const c_char,
    length: i64,
    flags: i32,
    network: *mut *mut iso_network,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        make(context, network, |solver| {
            solver.parse_network_with(text_of(text, length)?, options_of(flags)?)
        })
    }
}

/// Makes a network from a directed graph without colours, whose arcs go from parent to child. Unless
/// `labels` is NULL, it has for each vertex a UTF-8 taxon, or NULL or "" for none. A cycle or a second
/// root is `ISO_ERROR_GRAPH`. Free `*network` with `iso_network_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_new(
    context: *mut iso_context,
    graph: *const iso_graph,
    labels: *const *const c_char,
    network: *mut *mut iso_network,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { iso_network_new_as(context, ISO_NETWORK_ROOTED, graph, labels, network) }
}

/// As `iso_network_new`, for any `ISO_NETWORK_` kind.
///
/// An unrooted network is made from a rooted one's arcs, or from an undirected tree. The split kinds
/// are made from an undirected graph in which each taxon is a vertex of its own: in a split system every
/// other vertex is a split, joined to the taxa of either side, and in a split network a taxon has one
/// edge, to the vertex that carries it. Only rooted networks and split networks keep the numbering.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_new_as(
    context: *mut iso_context,
    kind: i32,
    graph: *const iso_graph,
    labels: *const *const c_char,
    network: *mut *mut iso_network,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        make(context, network, |solver| {
            let (kind, graph) = (kind_of(kind)?, one(graph)?);
            let labels = optional_array("labels", labels, graph.vertex_count)?;
            solver
                .labeled_network(kind, &graph, |node| labels.map_or(&[], |all| bytes_of(all[node])))
        })
    }
}

/// Makes a tree without its root, or a network as semi-directed. A node without a taxon that only links
/// two others is dropped, and so is a stem above the root. Free `*unrooted` with `iso_network_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_unroot(
    context: *mut iso_context,
    network: *const iso_network,
    unrooted: *mut *mut iso_network,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { make(context, unrooted, |solver| solver.unroot(network_of("network", network)?)) }
}

/// Makes a random fully resolved network. `node_count` is odd. The share of hybrids among the inner
/// nodes is `hybrid_probability`, from 0 to 0.5. Parents are numbered before their children, and the
/// leaves come last, with taxa "t1", "t2" and so on that are the same for every seed. Free `*network`
/// with `iso_network_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_random(
    context: *mut iso_context,
    node_count: i32,
    hybrid_probability: f64,
    seed: i64,
    network: *mut *mut iso_network,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        make(context, network, |solver| {
            solver.random_network(count("node_count", node_count)?, hybrid_probability, seed as u64)
        })
    }
}

/// Frees a network that no record owns. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_free(network: *mut iso_network) {
    // SAFETY: the caller gives up a network that `make` made.
    unsafe { free_handle(network.cast::<Network>()) }
}

/// The `ISO_NETWORK_` kind, or 0 if `network` is NULL. Different kinds are never isomorphic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_kind(network: *const iso_network) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { network_of("network", network) }.map_or(0, |network| network.kind() as i32)
}

/// The number of nodes, or 0 if `network` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_node_count(network: *const iso_network) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { network_of("network", network) }.map_or(0, |network| network.node_count() as i32)
}

/// The node without parents, or -1 if `network` is NULL. It is arbitrary unless the kind is rooted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_root(network: *const iso_network) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { network_of("network", network) }.map_or(-1, |network| network.root() as i32)
}

/// The taxon of a node as the input spelled it, or NULL if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_label(
    network: *const iso_network,
    node: i32,
) -> *const c_char {
    // SAFETY: the caller's contract.
    name_at(unsafe { network_of("network", network) }, node, |own, at| own.labels().c_str(at))
}

/// Writes a name that no other node has, with a NUL, and its length without the NUL. It is the label if
/// that is enough, or else the label, `#` and the node's number, as in "#0" and "A#3".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_node_name(
    context: *mut iso_context,
    network: *const iso_network,
    node: i32,
    text: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let text = Buffer::new("text", text.cast(), capacity, length)?;
            text.write_text(
                solver.node_name(network_of("network", network)?, count("node", node)?)?,
            )
        })
    }
}

/// The number of distinct taxa, or 0 if `network` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_taxon_count(network: *const iso_network) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { network_of("network", network) }.map_or(0, |network| network.taxa().len() as i32)
}

/// One of the distinct taxa, counted from 0 in the order of their bytes, with underscores for
/// blanks. NULL if there is no such index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_taxon(
    network: *const iso_network,
    index: i32,
) -> *const c_char {
    // SAFETY: the caller's contract.
    name_at(unsafe { network_of("network", network) }, index, |own, at| own.taxon_names().c_str(at))
}

/// Sets `*graph` to a view of the network: a multigraph in `ISO_LAYOUT_EDGES`. A node has colour 0, or
/// one more than the index of its taxon. Colours therefore compare only between networks with the same
/// taxa. A rooted network has its arcs, sorted by parent. In a semi-directed one, two opposite arcs
/// stand for an edge without direction. Unrooted trees and splits are undirected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_graph(
    network: *const iso_network,
    graph: *mut iso_graph,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let view = iso_graph::of(&network_of("network", network)?.graph());
        Output::required("graph", graph, 1).map(|graph| graph.set(view))
    })
}

/// Tests two networks for an isomorphism that keeps their taxa. The outputs are those of `iso_test`.
/// `ISO_ENGINE_LUKS` takes networks in which no node has more than five neighbours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_test(
    context: *mut iso_context,
    a: *const iso_network,
    b: *const iso_network,
    isomorphic: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        let open = || Ok([network_of("a", a)?, network_of("b", b)?]);
        compare(context, open, isomorphic, mapping, None, |solver, a, b| {
            solver.network_isomorphism(a, b).map(alone)
        })
    }
}

/// Writes a network in extended Newick with a NUL, and its length without the NUL. Children keep
/// their order and names their spelling. There are no branch lengths, and no line break.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_newick(
    context: *mut iso_context,
    network: *const iso_network,
    text: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let text = Buffer::new("text", text.cast(), capacity, length)?;
            text.write_text(solver.newick(network_of("network", network)?)?.as_bytes())
        })
    }
}

/// As `iso_network_newick`, with a text that is equal exactly for isomorphic networks of one kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_canonical_newick(
    context: *mut iso_context,
    network: *const iso_network,
    form: i32,
    text: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (network, form) = (network_of("network", network)?, form_of(form)?);
            let text = Buffer::new("text", text.cast(), capacity, length)?;
            text.write_text(solver.canonical_newick(network, form)?.as_bytes())
        })
    }
}

/// Writes a network of any kind: splits as NEXUS, and the others as extended Newick. With a `form` of 0
/// it is as `iso_network_newick`, and otherwise as `iso_network_canonical_newick`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_text(
    context: *mut iso_context,
    network: *const iso_network,
    form: i32,
    text: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let network = network_of("network", network)?;
            let form = (form != 0).then(|| form_of(form)).transpose()?;
            let text = Buffer::new("text", text.cast(), capacity, length)?;
            text.write_text(solver.network_text(network, form)?.as_bytes())
        })
    }
}

/// As `iso_certificate`, for a network. The certificate holds the taxa, so it compares across files.
/// It never equals that of a graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_certificate(
    context: *mut iso_context,
    network: *const iso_network,
    form: i32,
    bytes: *mut u8,
    capacity: i64,
    length: *mut i64,
    rank: *mut i32,
) -> i32 {
    let destination = Destination::Bytes { bytes, capacity, length };
    // SAFETY: the caller's contract.
    unsafe { certify(context, || network_of("network", network), form, destination, rank) }
}

/// As `iso_key`: the 16 bytes of the hash of a network's certificate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_network_key(
    context: *mut iso_context,
    network: *const iso_network,
    form: i32,
    key: *mut u8,
    rank: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        certify(context, || network_of("network", network), form, Destination::Key(key), rank)
    }
}
