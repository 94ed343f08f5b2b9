//! Canonical ranks, certificates and keys.

use super::boundary::{Output, array, count, into_handle, object};
use super::context::{iso_context, with_solver};
use super::graph::{
    ISO_LAYOUT_BITS, ISO_LAYOUT_EDGES, ISO_LAYOUT_NAUTY_BITS, iso_graph, iso_owned_graph, one,
};
use super::subject::{Destination, Subject, certify};
use crate::api::{Certificate, Form, Solver, certificate};
use crate::base::error::{Result, fail};
use crate::graph::{Graph, MAX_ENTRIES};

/// The fastest canonical form. It differs by engine and may change in any release: never store it.
pub const ISO_FORM_TRANSIENT: i32 = -1;
/// A canonical form for storing: it is specified in writing, and the same in every release.
pub const ISO_FORM_1: i32 = 1;

#[inline]
pub(super) fn form_of(form: i32) -> Result<Form> {
    match form {
        ISO_FORM_TRANSIENT => Ok(Form::Transient),
        ISO_FORM_1 => Ok(Form::One),
        _ => fail!(
            Argument,
            "form is {form}: use ISO_FORM_1 for what you store, or else ISO_FORM_TRANSIENT"
        ),
    }
}

impl Subject for Graph<'_> {
    #[inline]
    fn size(&self) -> usize {
        self.vertex_count
    }

    #[inline]
    fn certificate<'s>(&self, solver: &'s mut Solver, form: i32) -> Result<Certificate<'s>> {
        solver.certificate(self, form_of(form)?)
    }
}

/// Labels a graph canonically: isomorphic graphs are equal once renumbered by their ranks.
///
/// `rank[v]` is the canonical number of vertex v. Ranks ascend with vertex colour. `orbits[v]`,
/// unless `orbits` is NULL, is the least vertex that an automorphism takes v to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_canonical(
    context: *mut iso_context,
    graph: *const iso_graph,
    form: i32,
    rank: *mut i32,
    orbits: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (graph, form) = (one(graph)?, form_of(form)?);
            let rank = Output::required("rank", rank.cast(), graph.vertex_count)?;
            let orbits = Output::optional("orbits", orbits.cast(), graph.vertex_count)?;
            if orbits.is_wanted() {
                let found = solver.canonical_with_orbits(&graph, form)?;
                rank.write(found.0);
                orbits.write(found.1);
            } else {
                rank.write(solver.canonical(&graph, form)?);
            }
            Ok(())
        })
    }
}

/// Writes a graph's certificate, which is equal exactly for isomorphic graphs, and its length.
/// `rank`, unless NULL, is that of `iso_canonical`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_certificate(
    context: *mut iso_context,
    graph: *const iso_graph,
    form: i32,
    bytes: *mut u8,
    capacity: i64,
    length: *mut i64,
    rank: *mut i32,
) -> i32 {
    let destination = Destination::Bytes { bytes, capacity, length };
    // SAFETY: the caller's contract.
    unsafe { certify(context, || one(graph), form, destination, rank) }
}

/// A capacity that is enough for `iso_certificate`, or -1 if the form or the graph's counts are
/// invalid. It reads none of the graph's arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_certificate_bound(graph: *const iso_graph, form: i32) -> i64 {
    // SAFETY: the graph is NULL or valid.
    let counted = unsafe { object("graph", graph) }
        .and_then(|graph| Ok((graph, graph.counts()?, form_of(form)?)));
    counted.map_or(-1, |(graph, [vertices, entries, elements], _)| {
        let entries = match graph.layout {
            ISO_LAYOUT_EDGES => entries / 2,
            ISO_LAYOUT_BITS | ISO_LAYOUT_NAUTY_BITS => {
                vertices.saturating_mul(vertices).min(MAX_ENTRIES)
            }
            _ => entries,
        };
        certificate::max_len(vertices as u64, entries as u64, elements as u64) as i64
    })
}

/// Writes the 16 bytes of a graph's key: the XXH3-128 hash of its certificate, most significant
/// byte first. It is not cryptographic, so where someone may seek a collision, compare
/// certificates. `rank`, unless NULL, is that of `iso_canonical`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_key(
    context: *mut iso_context,
    graph: *const iso_graph,
    form: i32,
    key: *mut u8,
    rank: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { certify(context, || one(graph), form, Destination::Key(key), rank) }
}

/// Reads a certificate back into its graph, with colours and stereo, numbered by its ranks. Free
/// `*graph` with `iso_owned_graph_free`. `form`, unless NULL, gets the certificate's form. A
/// damaged certificate is `ISO_ERROR_PARSE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_certificate_decode(
    context: *mut iso_context,
    bytes: *const u8,
    length: i64,
    graph: *mut *mut iso_owned_graph,
    form: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let bytes = array("bytes", bytes, count("length", length)?)?;
            let (graph, form) =
                (Output::required("graph", graph, 1)?, Output::optional("form", form, 1)?);
            let (decoded, found) = solver.decode(bytes)?;
            graph.set(into_handle(decoded.into())?);
            form.set(if found == Form::One { ISO_FORM_1 } else { ISO_FORM_TRANSIENT });
            Ok(())
        })
    }
}
