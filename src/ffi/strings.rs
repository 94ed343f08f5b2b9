//! Text on its way in and out.

use super::boundary::{array, count};
use crate::base::error::Result;
use libc::c_char;
use std::ffi::CStr;
use std::ptr::null;

/// The bytes that the caller gave as `text`.
///
/// # Safety
/// As for [`array`].
pub(super) unsafe fn text_of<'a>(text: *const c_char, length: i64) -> Result<&'a [u8]> {
    // SAFETY: the contract is the same.
    unsafe { array("text", text.cast(), count("the length of text", length)?) }
}

/// The name at `index`, or NULL if there is none.
pub(super) fn name_at<'a, T>(
    owner: Result<&'a T>,
    index: i32,
    name: impl FnOnce(&'a T, usize) -> Option<&'a CStr>,
) -> *const c_char {
    let name = owner.ok().and_then(|owner| name(owner, index.try_into().ok()?));
    name.map_or(null(), CStr::as_ptr)
}

/// The bytes of a string, or none for NULL.
///
/// # Safety
/// Unless NULL, `string` ends in a NUL, and nobody changes it during `'a`.
pub(super) unsafe fn bytes_of<'a>(string: *const c_char) -> &'a [u8] {
    // SAFETY: the contract is the same.
    if string.is_null() { &[] } else { unsafe { CStr::from_ptr(string) }.to_bytes() }
}
