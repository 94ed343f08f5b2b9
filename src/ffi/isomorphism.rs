//! Isomorphism tests and cosets.

use super::boundary::{Output, array, count, into_handle};
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, pair};
use super::group::aut_group;
use crate::api::Solver;
use crate::base::error::Result;
use crate::graph::Graph;
use crate::perm::Group;

/// A mapping, and a group if the call has one.
type Found<'s> = Option<(&'s [u32], Option<Group>)>;

/// The frame of every call that compares two graphs. `group` is `None` if the call has none.
///
/// # Safety
/// The contract of the C functions.
unsafe fn compare(
    context: *mut iso_context,
    a: *const iso_graph,
    b: *const iso_graph,
    isomorphic: *mut i32,
    mapping: *mut i32,
    group: Option<*mut *mut aut_group>,
    find: impl for<'s> FnOnce(&'s mut Solver, &Graph, &Graph) -> Result<Found<'s>>,
) -> i32 {
    // SAFETY: the contract is the same.
    unsafe {
        with_solver(context, |solver| {
            let [a, b] = pair(a, b)?;
            let isomorphic = Output::required("isomorphic", isomorphic, 1)?;
            let mapping = Output::optional("mapping", mapping.cast(), a.vertex_count)?;
            let group = group.map(|group| Output::required("group", group, 1)).transpose()?;
            let (images, found) = find(solver, &a, &b)?.unzip();
            let handle = found.flatten().map(|found| into_handle(aut_group(found))).transpose()?;
            group.inspect(|group| group.set(handle.unwrap_or(std::ptr::null_mut())));
            isomorphic.set(images.is_some().into());
            mapping.write(images.unwrap_or(&[]));
            Ok(())
        })
    }
}

fn alone(mapping: Option<&[u32]>) -> Found<'_> {
    mapping.map(|mapping| (mapping, None))
}

fn with_group(coset: Option<(&[u32], Group)>) -> Found<'_> {
    coset.map(|(mapping, group)| (mapping, Some(group)))
}

/// Tests two graphs for isomorphism by Luks's algorithm, in polynomial time, whatever the context's
/// engine. No vertex may have more than three distinct neighbours besides itself, and there may be
/// no stereo. The outputs are those of `iso_test`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_ternary(
    context: *mut iso_context,
    a: *const iso_graph,
    b: *const iso_graph,
    isomorphic: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        compare(context, a, b, isomorphic, mapping, None, |solver, a, b| {
            solver.ternary_isomorphism(a, b).map(alone)
        })
    }
}

/// Tests any two graphs for isomorphism, and sets `*isomorphic` to 1 or 0.
///
/// `mapping[v]` is the vertex of `b` that vertex v of `a` goes to, in the base of `b`. It may be
/// NULL, and is untouched when the graphs differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_test(
    context: *mut iso_context,
    a: *const iso_graph,
    b: *const iso_graph,
    isomorphic: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        compare(context, a, b, isomorphic, mapping, None, |solver, a, b| {
            solver.isomorphism(a, b).map(alone)
        })
    }
}

/// As `iso_test`, among the mappings that take vertex `pins[2 * i]` of `a` to vertex
/// `pins[2 * i + 1]` of `b`, for each of `pin_count` pairs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_test_pinned(
    context: *mut iso_context,
    a: *const iso_graph,
    b: *const iso_graph,
    pins: *const i32,
    pin_count: i64,
    isomorphic: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract. A pair of `u32` has the layout of two `i32`.
    unsafe {
        compare(context, a, b, isomorphic, mapping, None, |solver, a, b| {
            solver
                .pinned_isomorphism(
                    a,
                    b,
                    array("pins", pins.cast(), count("pin_count", pin_count)?)?,
                )
                .map(alone)
        })
    }
}

/// Finds all isomorphisms: each is an element of `*group`, the group of `a`, followed by `mapping`.
/// The other outputs are those of `iso_test`. `*group` is NULL when the graphs differ, and is
/// otherwise freed with `aut_group_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_coset(
    context: *mut iso_context,
    a: *const iso_graph,
    b: *const iso_graph,
    isomorphic: *mut i32,
    mapping: *mut i32,
    group: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        compare(context, a, b, isomorphic, mapping, Some(group), |solver, a, b| {
            solver.isomorphisms(a, b).map(with_group)
        })
    }
}

/// As `iso_coset`, for the isomorphisms that take the edge between `a_u` and `a_v` to the edge
/// between `b_u` and `b_v`, either way round. `*group` is that of `aut_edge_generators` on `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_edge_coset(
    context: *mut iso_context,
    a: *const iso_graph,
    a_u: i32,
    a_v: i32,
    b: *const iso_graph,
    b_u: i32,
    b_v: i32,
    isomorphic: *mut i32,
    mapping: *mut i32,
    group: *mut *mut aut_group,
) -> i32 {
    let (a_edge, b_edge) = ([a_u as u32, a_v as u32], [b_u as u32, b_v as u32]);
    // SAFETY: the caller's contract.
    unsafe {
        compare(context, a, b, isomorphic, mapping, Some(group), |solver, a, b| {
            solver.edge_isomorphisms(a, a_edge, b, b_edge).map(with_group)
        })
    }
}
