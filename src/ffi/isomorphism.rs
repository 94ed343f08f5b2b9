//! Isomorphism tests and cosets.

use super::boundary::{array, count};
use super::context::iso_context;
use super::graph::{iso_graph, pair};
use super::group::aut_group;
use super::subject::{alone, compare, with_group};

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
        compare(
            context,
            || pair(a, b),
            isomorphic,
            mapping,
            None,
            |solver, a, b| solver.ternary_isomorphism(a, b).map(alone),
        )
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
        compare(
            context,
            || pair(a, b),
            isomorphic,
            mapping,
            None,
            |solver, a, b| solver.isomorphism(a, b).map(alone),
        )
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
        compare(
            context,
            || pair(a, b),
            isomorphic,
            mapping,
            None,
            |solver, a, b| {
                solver
                    .pinned_isomorphism(
                        a,
                        b,
                        array("pins", pins.cast(), count("pin_count", pin_count)?)?,
                    )
                    .map(alone)
            },
        )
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
        compare(
            context,
            || pair(a, b),
            isomorphic,
            mapping,
            Some(group),
            |solver, a, b| solver.isomorphisms(a, b).map(with_group),
        )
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
        compare(
            context,
            || pair(a, b),
            isomorphic,
            mapping,
            Some(group),
            |solver, a, b| solver.edge_isomorphisms(a, a_edge, b, b_edge).map(with_group),
        )
    }
}
