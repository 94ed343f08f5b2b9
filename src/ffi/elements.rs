//! The elements of a group, one at a time.

use super::boundary::{Output, free_handle, into_handle, object, without_solver};
use super::context::{iso_context, with_solver};
use super::group::{aut_group, group_of};
use crate::base::error::Result;
use crate::perm::Elements;

/// Lists or samples the elements of a group without storing them. The group must outlive it. It is
/// for one thread at a time, and allocates nothing once made.
pub struct aut_elements {
    elements: Elements<'static>,
    vertex_count: usize,
}

/// # Safety
/// `elements` is NULL or live, this thread has it alone, and `image` has room for a permutation.
unsafe fn open<'a>(
    elements: *mut aut_elements,
    image: *mut i32,
) -> Result<(&'a mut Elements<'static>, Output<u32>)> {
    // SAFETY: the contract is the same, and `object` has checked the pointer before it is used.
    unsafe {
        let image =
            Output::required("image", image.cast(), object("elements", elements)?.vertex_count)?;
        Ok((&mut (*elements).elements, image))
    }
}

/// Prepares to list or sample a complete group. Free `*elements` with `aut_elements_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_elements_new(
    context: *mut iso_context,
    group: *const aut_group,
    elements: *mut *mut aut_elements,
) -> i32 {
    // SAFETY: the caller's contract, by which the group outlives the result.
    unsafe {
        with_solver(context, |solver| {
            let (group, elements) = (group_of(group)?, Output::required("elements", elements, 1)?);
            elements.set(into_handle(aut_elements {
                elements: solver.elements(group)?,
                vertex_count: group.vertex_count(),
            })?);
            Ok(())
        })
    }
}

/// Writes the image of every vertex under the next element, the identity first, and sets `*found`
/// to 1; after the last it sets `*found` to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_elements_next(
    elements: *mut aut_elements,
    image: *mut i32,
    found: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let ((elements, image), found) =
            (open(elements, image)?, Output::required("found", found, 1)?);
        let next = elements.next_element();
        image.write(next.unwrap_or(&[]));
        found.set(next.is_some().into());
        Ok(())
    })
}

/// Writes a uniformly random element, the same for the same seed. The listing is not disturbed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_elements_random(
    elements: *mut aut_elements,
    seed: i64,
    image: *mut i32,
) -> i32 {
    without_solver(|| {
        // SAFETY: the caller's contract.
        let (elements, image) = unsafe { open(elements, image) }?;
        image.write(elements.random(seed as u64));
        Ok(())
    })
}

/// Frees a listing of elements. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aut_elements_free(elements: *mut aut_elements) {
    // SAFETY: the caller gives up a listing that the library made.
    unsafe { free_handle(elements) }
}
