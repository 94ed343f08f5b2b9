//! Sets, tuples and coloured sets of vertices under a group.

use super::boundary::{
    Buffer, Output, array, count as counted, free_handle, into_handle, object, optional_array,
};
use super::context::{iso_context, with_solver};
use super::group::{aut_group, group_of};
use crate::api::{Pattern, Patterns};
use crate::base::error::Result;
use libc::c_char;

/// Lists the inequivalent patterns with given colours. The group must outlive it. It is for one
/// thread at a time.
pub struct aut_patterns {
    patterns: Patterns<'static>,
    count: usize,
}

/// The vertices and the colours, if any, of `len` entries of patterns.
///
/// # Safety
/// Each pointer is NULL or points to `len` items that nobody changes during `'a`.
unsafe fn entries<'a>(
    vertices: *const i32,
    colors: *const i32,
    len: usize,
) -> Result<(&'a [u32], Option<&'a [i32]>)> {
    // SAFETY: the contract is the same.
    unsafe {
        Ok((array("vertices", vertices.cast(), len)?, optional_array("colors", colors, len)?))
    }
}

fn pattern<'a>(vertices: &'a [u32], colors: Option<&'a [i32]>) -> Pattern<'a> {
    colors.map_or(Pattern::set(vertices), |colors| Pattern::colored(vertices, colors))
}

fn signed(size: Option<u64>) -> i64 {
    size.and_then(|size| size.try_into().ok()).unwrap_or(-1)
}

/// Finds the elements of a complete group that take each vertex of a pattern to one of its colour.
/// Free `*stabilizer` with `aut_group_free`.
///
/// A pattern is `count` distinct vertices with a colour each. NULL colours make it a set, and
/// colours that all differ make it a tuple.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_stabilizer(
    context: *mut iso_context,
    group: *const aut_group,
    vertices: *const i32,
    colors: *const i32,
    count: i32,
    stabilizer: *mut *mut aut_group,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (group, stabilizer) =
                (group_of(group)?, Output::required("stabilizer", stabilizer, 1)?);
            let (vertices, colors) = entries(vertices, colors, counted("count", count)?)?;
            stabilizer
                .set(into_handle(aut_group(solver.stabilizer(group, pattern(vertices, colors))?))?);
            Ok(())
        })
    }
}

/// Writes to `images[i]` where one element of a complete group sends `vertices[i]`. Under one
/// `aut_group`, equivalent patterns and only they get the same coloured set. Never store it.
/// A context that is used again for the same group answers much sooner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_canonical_image(
    context: *mut iso_context,
    group: *const aut_group,
    vertices: *const i32,
    colors: *const i32,
    count: i32,
    images: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (group, (vertices, colors)) =
                (group_of(group)?, entries(vertices, colors, counted("count", count)?)?);
            let images = Output::required("images", images.cast(), vertices.len())?;
            images.write(solver.canonical_image(group, pattern(vertices, colors))?);
            Ok(())
        })
    }
}

/// Sorts `pattern_count` patterns of `count` vertices each, stored end to end like their colours,
/// into orbits. `firsts[i]` is the index, from 0, of the first that is equivalent to pattern i.
/// `sizes[i]`, unless `sizes` is NULL, is how many patterns are, listed or not, or -1 from 2^63 on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_group_pattern_orbits(
    context: *mut iso_context,
    group: *const aut_group,
    vertices: *const i32,
    colors: *const i32,
    count: i32,
    pattern_count: i64,
    firsts: *mut i64,
    sizes: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (group, count, pattern_count) = (
                group_of(group)?,
                counted("count", count)?,
                counted("pattern_count", pattern_count)?,
            );
            let (vertices, colors) =
                entries(vertices, colors, count.saturating_mul(pattern_count))?;
            let firsts = Output::required("firsts", firsts, pattern_count)?;
            let sizes = Output::optional("sizes", sizes, pattern_count)?;
            let spans = (0..pattern_count).map(|index| index * count..(index + 1) * count);
            let list =
                spans.map(|span| pattern(&vertices[span.clone()], colors.map(|all| &all[span])));
            for (index, orbit) in solver.pattern_orbits(group, list)?.iter().enumerate() {
                firsts.write_at(index, orbit.first as i64);
                if sizes.is_wanted() {
                    sizes.write_at(index, signed(orbit.size));
                }
            }
            Ok(())
        })
    }
}

/// Prepares to list each inequivalent way to give `colors` to `count` vertices, under a complete
/// group. With NULL colours, those are the ways to mark a set. Free `*patterns` with
/// `aut_patterns_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_patterns_new(
    context: *mut iso_context,
    group: *const aut_group,
    colors: *const i32,
    count: i32,
    patterns: *mut *mut aut_patterns,
) -> i32 {
    // SAFETY: the caller's contract, by which the group outlives the result.
    unsafe {
        with_solver(context, |solver| {
            let (group, count) = (group_of(group)?, counted("count", count)?);
            let (colors, handle) = (
                optional_array("colors", colors, count)?,
                Output::required("patterns", patterns, 1)?,
            );
            let patterns = solver
                .patterns_of(group, (0..count).map(|at| colors.map_or(0, |colors| colors[at])))?;
            handle.set(into_handle(aut_patterns { patterns, count })?);
            Ok(())
        })
    }
}

/// Writes a pattern of the next class, as a vertex for each colour, and sets `*found` to 1; after the
/// last it sets `*found` to 0. Vertices of one colour ascend. `*size`, unless `size` is NULL, is the
/// number of patterns in the class, or -1 from 2^63 on. A call that a limit stops loses no class.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_patterns_next(
    context: *mut iso_context,
    patterns: *mut aut_patterns,
    vertices: *mut i32,
    size: *mut i64,
    found: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract, and `object` has checked the pointer before it is used.
    unsafe {
        with_solver(context, |solver| {
            let vertices =
                Output::required("vertices", vertices.cast(), object("patterns", patterns)?.count)?;
            let (size, found) =
                (Output::optional("size", size, 1)?, Output::required("found", found, 1)?);
            let patterns = &mut (*patterns).patterns;
            let is_found =
                solver.next_pattern(patterns)?.map(|next| vertices.write(next)).is_some();
            if is_found {
                size.write(&[signed(patterns.class_size())]);
            }
            found.set(is_found.into());
            Ok(())
        })
    }
}

/// Writes the size of the last class exactly, as `aut_group_order` writes an order. It is no greater
/// than that of the group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_patterns_size(
    context: *mut iso_context,
    patterns: *const aut_patterns,
    decimal: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (patterns, decimal) = (
                object("patterns", patterns)?,
                Buffer::new("decimal", decimal.cast(), capacity, length)?,
            );
            decimal.write_text(solver.class_size(&patterns.patterns)?.as_bytes())
        })
    }
}

/// Frees a listing of patterns. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_patterns_free(patterns: *mut aut_patterns) {
    // SAFETY: the caller gives up a listing that the library made.
    unsafe { free_handle(patterns) }
}
