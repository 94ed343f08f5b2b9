//! Automorphism groups.

use super::boundary::{
    Buffer, Output, array, count, free_handle, into_handle, object, without_solver,
};
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, one};
use crate::api::Solver;
use crate::base::error::{Result, fail};
use crate::graph::Graph;
use crate::perm::Group;
use libc::c_char;

/// An automorphism group. Vertices are numbered in the base of its graph, and generators from 0.
/// It keeps no pointer to the graph or the context, and many threads may read it at once.
pub struct aut_group(pub(super) Group);

/// The group that the caller gave as `group`.
///
/// # Safety
/// `group` is NULL or live during `'a`.
pub(super) unsafe fn group_of<'a>(group: *const aut_group) -> Result<&'a Group> {
    // SAFETY: the contract is the same.
    Ok(&unsafe { object("group", group) }?.0)
}

fn generator_index(group: &Group, index: i64) -> Result<usize> {
    match count("index", index)? {
        index if index < group.generator_count() => Ok(index),
        _ => fail!(Argument, "index is past the last generator"),
    }
}

#[inline(always)]
fn handle_of(group: Group) -> Result<*mut aut_group> {
    into_handle(aut_group(group))
}

/// # Safety
/// The contract of the C functions.
unsafe fn find(
    context: *mut iso_context,
    graph: *const iso_graph,
    group: *mut *mut aut_group,
    find: impl FnOnce(&mut Solver, &Graph) -> Result<*mut aut_group>,
) -> i32 {
    // SAFETY: the contract is the same.
    unsafe {
        with_solver(context, |solver| {
            let (graph, group) = (one(graph)?, Output::required("group", group, 1)?);
            group.set(find(solver, &graph)?);
            Ok(())
        })
    }
}

/// Finds the automorphism group of a graph. Free `*group` with `aut_group_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_generators(
    context: *mut iso_context,
    graph: *const iso_graph,
    group: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        find(context, graph, group, |solver, graph| solver.automorphisms_into(graph, handle_of))
    }
}

/// As `aut_generators`, for the automorphisms that fix the edge between `u` and `v`. They may
/// exchange its ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_edge_generators(
    context: *mut iso_context,
    graph: *const iso_graph,
    u: i32,
    v: i32,
    group: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        find(context, graph, group, |solver, graph| {
            solver.edge_automorphisms(graph, [u as u32, v as u32]).and_then(handle_of)
        })
    }
}

/// Frees a group. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_free(group: *mut aut_group) {
    // SAFETY: the caller gives up a group that the library made.
    unsafe { free_handle(group) }
}

/// The number of vertices of the group's graph, or 0 if `group` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_vertex_count(group: *const aut_group) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { group_of(group) }.map_or(0, |group| group.vertex_count() as i32)
}

/// 1 for a whole group. 0 if `group` is NULL, or if `ISO_OPTION_GENERATOR_LIMIT` or
/// `ISO_OPTION_PARTIAL_GROUPS` cut it short: its generators are still automorphisms, its orbits are
/// theirs, its order is a lower bound on that of the group they generate, and calls that need its
/// elements refuse it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_is_complete(group: *const aut_group) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { group_of(group) }.is_ok_and(Group::is_complete).into()
}

/// The number of generators, which is below the number of vertices. It is 0 for the trivial group,
/// and if `group` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_generator_count(group: *const aut_group) -> i64 {
    // SAFETY: the caller's contract.
    unsafe { group_of(group) }.map_or(0, |group| group.generator_count() as i64)
}

/// Writes the image of every vertex under one generator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_generator(
    group: *const aut_group,
    index: i64,
    image: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let group = group_of(group)?;
        let (index, first) = (generator_index(group, index)?, group.first_vertex);
        let image = Output::required("image", image.cast(), group.vertex_count())?;
        (0..group.vertex_count()).for_each(|vertex| image.write_at(vertex, vertex as u32 + first));
        group.moves(index).for_each(|(from, to)| image.write_at((from - first) as usize, to));
        Ok(())
    })
}

/// Writes only the vertices that one generator moves, in no particular order, their images, and
/// their number, in time proportional to that number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_generator_sparse(
    group: *const aut_group,
    index: i64,
    moved: *mut i32,
    images: *mut i32,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let group = group_of(group)?;
        let index = generator_index(group, index)?;
        Output::required("length", length, 1)?;
        let moved = Buffer::new("moved", moved.cast(), capacity, length)?;
        let images = Buffer::new("images", images.cast(), capacity, length)?;
        moved.report(group.moves(index).count(), 0)?;
        for (at, (from, to)) in group.moves(index).enumerate() {
            moved.items.write_at(at, from);
            images.items.write_at(at, to);
        }
        Ok(())
    })
}

/// Writes for each vertex the least vertex of its orbit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_orbits(group: *const aut_group, orbits: *mut i32) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let group = group_of(group)?;
        Output::required("orbits", orbits.cast(), group.vertex_count())?.write(group.orbits());
        Ok(())
    })
}

/// Writes the exact order in decimal, with a NUL after it. `*length`, unless `length` is NULL, is the
/// number of digits. A capacity of `aut_group_order_log10(group) + 3` is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_order(
    context: *mut iso_context,
    group: *const aut_group,
    decimal: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (group, decimal) =
                (group_of(group)?, Buffer::new("decimal", decimal.cast(), capacity, length)?);
            decimal.write_text(solver.order(group)?.as_bytes())
        })
    }
}

/// The decimal logarithm of the order, or NaN if `group` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_order_log10(group: *const aut_group) -> f64 {
    // SAFETY: the caller's contract.
    unsafe { group_of(group) }.map_or(f64::NAN, Group::order_log10)
}

/// Writes a base of a complete group, its factors, and their number, which is below the number of
/// vertices. `factors[i]` is the size of the orbit of vertex `base[i]` under the automorphisms that
/// fix the vertices before it, so the product of the factors is the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_base(
    group: *const aut_group,
    base: *mut i32,
    factors: *mut i32,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let group = group_of(group)?;
        group.check_complete()?;
        Output::required("length", length, 1)?;
        let base = Buffer::new("base", base.cast(), capacity, length)?;
        let factors = Buffer::new("factors", factors.cast(), capacity, length)?;
        base.write(group.base()).and(factors.write(group.order_factors()))
    })
}

/// Sets `*member` to whether a permutation, given as the image of every vertex, is in a complete group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_contains(
    context: *mut iso_context,
    group: *const aut_group,
    image: *const i32,
    member: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (group, member) = (group_of(group)?, Output::required("member", member, 1)?);
            let image = array("image", image.cast(), group.vertex_count())?;
            member.set(solver.contains(group, image)?.into());
            Ok(())
        })
    }
}
