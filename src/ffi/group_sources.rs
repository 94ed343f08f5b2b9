//! Groups from other sources than a plain search: with a form, from generators, on a chosen base.

use super::boundary::{Output, array, count as counted, into_handle};
use super::certificate::form_of;
use super::context::{iso_context, with_solver};
use super::graph::{ISO_FLAG_ONE_BASED, iso_graph, one};
use super::group::{aut_group, group_of};
use crate::base::error::fail;
use libc::c_void;

/// Takes a generator that moves `count` vertices: `moves[2 * i]` goes to `moves[2 * i + 1]`. The array
/// lasts until it returns. Anything but 0 stops the call with `ISO_ERROR_CANCELED`. It must not unwind
/// or jump out.
pub type aut_generator_callback =
    Option<unsafe extern "C" fn(user: *mut c_void, moves: *const i32, count: i32) -> i32>;

/// Finds the ranks of `iso_canonical` and the whole group, in one search. Free `*group` with
/// `aut_group_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_canonical_group(
    context: *mut iso_context,
    graph: *const iso_graph,
    form: i32,
    rank: *mut i32,
    group: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (graph, form) = (one(graph)?, form_of(form)?);
            let rank = Output::required("rank", rank.cast(), graph.vertex_count)?;
            let group = Output::required("group", group, 1)?;
            let found = solver.canonical_with_group(&graph, form)?;
            group.set(into_handle(aut_group(found.1))?);
            rank.write(found.0);
            Ok(())
        })
    }
}

/// As `aut_generators`, and gives `callback` generators while the search goes on, on the calling
/// thread. Together they generate the group, though that may keep fewer. `group` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_visit_generators(
    context: *mut iso_context,
    graph: *const iso_graph,
    callback: aut_generator_callback,
    user: *mut c_void,
    group: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract, which covers its callback. A pair of `u32` is two `i32`.
    unsafe {
        with_solver(context, |solver| {
            let (graph, group) = (one(graph)?, Output::optional("group", group, 1)?);
            let Some(callback) = callback else { fail!(Argument, "callback is NULL") };
            let visit =
                |moves: &[[u32; 2]]| callback(user, moves.as_ptr().cast(), moves.len() as i32) == 0;
            let found = solver.visit_generators(&graph, visit)?;
            if group.is_wanted() {
                group.set(into_handle(aut_group(found))?);
            }
            Ok(())
        })
    }
}

/// Makes the group that `count` permutations generate. `images` holds them end to end, each as the
/// image of every vertex. `flags` is 0 or `ISO_FLAG_ONE_BASED`. The group has generators of its own.
/// Free `*group` with `aut_group_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_new(
    context: *mut iso_context,
    vertex_count: i32,
    flags: i32,
    images: *const i32,
    count: i64,
    group: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (n, count) = (counted("vertex_count", vertex_count)?, counted("count", count)?);
            if flags & !ISO_FLAG_ONE_BASED != 0 {
                fail!(Argument, "flags is {flags}, but must be 0 or ISO_FLAG_ONE_BASED");
            }
            let images = array("images", images.cast(), n.saturating_mul(count))?;
            let group = Output::required("group", group, 1)?;
            group.set(into_handle(aut_group(solver.generate(n, (flags != 0).into(), images)?))?);
            Ok(())
        })
    }
}

/// Makes a copy of a complete group whose base starts with the `count` distinct vertices of `base`,
/// and whose generators are strong for it: those that fix its first vertices generate their whole
/// stabiliser. A vertex that those before it already fix is left out. Free `*rebased` with
/// `aut_group_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_rebase(
    context: *mut iso_context,
    group: *const aut_group,
    base: *const i32,
    count: i32,
    rebased: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (group, base) =
                (group_of(group)?, array("base", base.cast(), counted("count", count)?)?);
            let rebased = Output::required("rebased", rebased, 1)?;
            rebased.set(into_handle(aut_group(solver.rebase(group, base)?))?);
            Ok(())
        })
    }
}
