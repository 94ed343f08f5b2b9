//! The chemist's questions.

use super::boundary::{Output, free_handle, into_handle, object};
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, iso_stereo, one};
use crate::chem::stereo::Stereoisomers;

/// Sets `*chiral` to whether a graph differs from its mirror image. A racemic or relative group
/// stands for both its hands, so it makes no graph chiral by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_chiral(
    context: *mut iso_context,
    graph: *const iso_graph,
    chiral: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (graph, chiral) = (one(graph)?, Output::required("chiral", chiral, 1)?);
            chiral.set(solver.is_chiral(&graph)?.into());
            Ok(())
        })
    }
}

/// Says which stereo elements make a difference. Both outputs have `stereo_count` entries.
///
/// `elements[i]` is 0 if rearranging element i gives the same molecule under every arrangement of
/// the rest, and otherwise 1. `groups[i]`, unless `groups` is NULL, is 1 if element i is in a group
/// whose mirror image is another molecule, for some hand of each other group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_stereogenic(
    context: *mut iso_context,
    graph: *const iso_graph,
    elements: *mut i32,
    groups: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let graph = one(graph)?;
            let elements = Output::required("elements", elements, graph.stereo.len())?;
            let groups = Output::optional("groups", groups, graph.stereo.len())?;
            for (index, verdict) in solver.stereogenic(&graph)?.iter().enumerate() {
                elements.write_at(index, verdict.element.into());
                groups.write_at(index, verdict.group.into());
            }
            Ok(())
        })
    }
}

/// Where a listing of stereoisomers stands. It has its own copy of the graph, and remembers a
/// certificate for each stereoisomer so far. It is for one thread at a time.
pub struct iso_stereoisomers(Stereoisomers);

/// Starts to list the distinct stereoisomers that rearranging the graph's elements gives. The
/// elements keep their groups, so the two hands of a racemic group count as one. Free `*isomers`
/// with `iso_stereoisomers_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_stereoisomers_new(
    context: *mut iso_context,
    graph: *const iso_graph,
    isomers: *mut *mut iso_stereoisomers,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (graph, isomers) = (one(graph)?, Output::required("isomers", isomers, 1)?);
            isomers.set(into_handle(iso_stereoisomers(solver.stereoisomers(&graph)?))?);
            Ok(())
        })
    }
}

/// Writes the `stereo_count` elements of the next stereoisomer, in the order and base of the graph's
/// own, and sets `*found` to 1; after the last it sets `*found` to 0. The first is the graph as
/// given. After a failure the listing can go on, and has lost nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_stereoisomers_next(
    context: *mut iso_context,
    isomers: *mut iso_stereoisomers,
    stereo: *mut iso_stereo,
    found: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract, which gives this thread the listing alone.
    unsafe {
        with_solver(context, |solver| {
            let stereo = Output::required(
                "stereo",
                stereo.cast(),
                object("isomers", isomers)?.0.element_count(),
            )?;
            let found = Output::required("found", found, 1)?;
            let next = solver.next_stereoisomer(&mut (*isomers).0)?;
            stereo.write(next.unwrap_or(&[]));
            found.set(next.is_some().into());
            Ok(())
        })
    }
}

/// Frees a listing of stereoisomers. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_stereoisomers_free(isomers: *mut iso_stereoisomers) {
    // SAFETY: the caller gives up a listing that the library made.
    unsafe { free_handle(isomers) }
}

/// Writes the orbits of the edges: one entry for each pair of `ISO_LAYOUT_EDGES`, and for each entry
/// of another layout. It is the least such index in the edge's orbit, counted from the graph's base.
/// A place that holds no edge gets one less than the base.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_edge_orbits(
    context: *mut iso_context,
    graph: *const iso_graph,
    orbits: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let graph = one(graph)?;
            Output::required("orbits", orbits.cast(), graph.edge_places())?
                .write(solver.edge_orbits(&graph)?);
            Ok(())
        })
    }
}
