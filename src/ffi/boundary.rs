//! What every C function shares: the panic boundary, and pointers checked on the way in and out.

use super::status::{ISO_OK, status_of};
use crate::base::error::{Error, ErrorKind, Result, Stop, fail};
use crate::base::threads::QUIET;
use std::alloc::{Layout, alloc};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::ptr::NonNull;
use std::sync::OnceLock;

type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;

/// Keeps our own panics silent, and leaves every other to the hook that was there.
fn silence_panics() {
    static EARLIER: OnceLock<Hook> = OnceLock::new();
    if EARLIER.get().is_some() || std::thread::panicking() {
        return;
    }
    EARLIER.get_or_init(|| {
        let earlier = panic::take_hook();
        // The closure captures nothing, so its box allocates nothing.
        panic::set_hook(Box::new(|info| {
            if let Some(earlier) = EARLIER.get().filter(|_| !QUIET.get()) {
                earlier(info);
            }
        }));
        earlier
    });
}

/// Runs `body`, and turns a panic into an error.
#[inline(always)]
pub(super) fn catch(body: impl FnOnce() -> Result<()>) -> Result<()> {
    silence_panics();
    let was_quiet = QUIET.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    QUIET.set(was_quiet);
    outcome.unwrap_or_else(|payload| {
        let cause = payload
            .downcast_ref::<&str>()
            .copied()
            .or(payload.downcast_ref::<String>().map(|s| &**s));
        Err(Error::new(
            ErrorKind::Internal,
            format_args!("internal error: {}", cause.unwrap_or("a panic")),
        ))
    })
}

/// The frame of a call that has no context, and so no message.
pub(super) fn without_solver(body: impl FnOnce() -> Result<()>) -> i32 {
    catch(body).map_or_else(|error| status_of(error.kind()), |()| ISO_OK)
}

/// A count that the caller gave as `name`.
#[inline(always)]
pub(super) fn count(name: &str, value: impl Into<i64>) -> Result<usize> {
    let value = value.into();
    match usize::try_from(value) {
        Ok(count) => Ok(count),
        Err(_) if value < 0 => fail!(Argument, "{name} is {value}, but may not be negative"),
        Err(_) => fail!(Size, "{name} is {value}, which is more than this machine can address"),
    }
}

#[inline(always)]
fn checked<T>(name: &str, pointer: *const T, len: usize) -> Result<NonNull<T>> {
    match NonNull::new(pointer.cast_mut()) {
        _ if len == 0 => Ok(NonNull::dangling()),
        _ if len > isize::MAX as usize / size_of::<T>() => {
            fail!(Size, "{name} has more entries than this machine can address")
        }
        Some(pointer) if pointer.is_aligned() => Ok(pointer),
        Some(_) => fail!(Argument, "{name} is not aligned"),
        None => fail!(Argument, "{name} is NULL"),
    }
}

/// An array that the caller gave as `name`. It may be NULL only if it is empty.
///
/// # Safety
/// Unless NULL, `pointer` points to `len` items that nobody changes during `'a`.
#[inline(always)]
pub(super) unsafe fn array<'a, T>(name: &str, pointer: *const T, len: usize) -> Result<&'a [T]> {
    let pointer = checked(name, pointer, len)?;
    // SAFETY: the pointer is aligned and not NULL, and the caller vouches for the items.
    Ok(unsafe { std::slice::from_raw_parts(pointer.as_ptr(), len) })
}

/// As [`array`], for one that may be absent.
///
/// # Safety
/// As for [`array`].
#[inline(always)]
pub(super) unsafe fn optional_array<'a, T>(
    name: &str,
    pointer: *const T,
    len: usize,
) -> Result<Option<&'a [T]>> {
    // SAFETY: the contract is the same.
    if pointer.is_null() { Ok(None) } else { unsafe { array(name, pointer, len) }.map(Some) }
}

/// One object that the caller gave as `name`.
///
/// # Safety
/// As for [`array`], with one item.
#[inline(always)]
pub(super) unsafe fn object<'a, T>(name: &str, pointer: *const T) -> Result<&'a T> {
    // SAFETY: the contract is the same.
    Ok(&unsafe { array(name, pointer, 1) }?[0])
}

/// A place for an answer. It is checked before the work and written only after success. No
/// reference to it is ever made, since it may be uninitialised or overlap an input.
pub(super) struct Output<T> {
    pointer: NonNull<T>,
    capacity: usize,
}

impl<T: Copy> Output<T> {
    /// # Safety
    /// Unless NULL, `pointer` may be written at `capacity` items for as long as the output lives.
    #[inline(always)]
    pub unsafe fn required(name: &str, pointer: *mut T, capacity: usize) -> Result<Self> {
        Ok(Self { pointer: checked(name, pointer, capacity)?, capacity })
    }

    /// An output that drops what is written if `pointer` is NULL.
    ///
    /// # Safety
    /// As for [`Self::required`].
    #[inline(always)]
    pub unsafe fn optional(name: &str, pointer: *mut T, capacity: usize) -> Result<Self> {
        // SAFETY: the contract is the same.
        unsafe { Self::required(name, pointer, if pointer.is_null() { 0 } else { capacity }) }
    }

    pub fn is_wanted(&self) -> bool {
        self.capacity > 0
    }

    /// Writes the first items, as many as there is room for.
    #[inline(always)]
    pub fn write(&self, items: &[T]) {
        // SAFETY: `required` was promised room for `capacity` items, and `copy_from` allows overlap.
        unsafe { self.pointer.as_ptr().copy_from(items.as_ptr(), items.len().min(self.capacity)) }
    }

    /// Writes one item, if there is room for it.
    #[inline(always)]
    pub fn write_at(&self, index: usize, item: T) {
        if index < self.capacity {
            // SAFETY: `required` was promised room for `capacity` items.
            unsafe { self.pointer.add(index).write(item) }
        }
    }

    #[inline(always)]
    pub fn set(&self, item: T) {
        self.write_at(0, item);
    }
}

/// A buffer whose needed length the caller may not know, and the place to report that length.
pub(super) struct Buffer<T> {
    pub items: Output<T>,
    length: Output<i64>,
}

impl<T: Copy> Buffer<T> {
    /// # Safety
    /// As for [`Output::required`], for both pointers.
    pub unsafe fn new(
        name: &str,
        pointer: *mut T,
        capacity: i64,
        length: *mut i64,
    ) -> Result<Self> {
        // No answer is longer, and a larger capacity only says that there is room.
        let capacity =
            count("capacity", capacity.min((isize::MAX as usize / size_of::<T>()) as i64))?;
        // SAFETY: the contract is the same.
        unsafe {
            Ok(Self {
                items: Output::required(name, pointer, capacity)?,
                length: Output::optional("length", length, 1)?,
            })
        }
    }

    /// Reports the length, and fails unless it fits with `spare` more places.
    pub fn report(&self, length: usize, spare: usize) -> Result<()> {
        self.length.set(length as i64);
        if length + spare > self.items.capacity {
            fail!(
                Buffer,
                "capacity is {}, but {} places are needed",
                self.items.capacity,
                length + spare
            );
        }
        Ok(())
    }

    pub fn write(&self, items: &[T]) -> Result<()> {
        self.report(items.len(), 0).map(|()| self.items.write(items))
    }
}

impl Buffer<u8> {
    /// Writes text and a NUL after it.
    pub fn write_text(&self, text: &[u8]) -> Result<()> {
        self.report(text.len(), 1)?;
        self.items.write(text);
        self.items.write_at(text.len(), 0);
        Ok(())
    }
}

/// Moves a value to the heap for the caller to own, without risking an abort.
#[inline(always)]
pub(super) fn into_handle<T>(value: T) -> Result<*mut T> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty.
    let pointer =
        NonNull::new(unsafe { alloc(Layout::new::<T>()) }.cast::<T>()).ok_or(Stop::Allocation)?;
    // SAFETY: the memory is fresh and has the layout of `T`.
    unsafe { pointer.write(value) };
    Ok(pointer.as_ptr())
}

/// # Safety
/// `handle` is NULL, or came from [`into_handle`] and is not used again.
pub(super) unsafe fn free_handle<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: the global allocator gave it with the layout of `T`, which is what a `Box` needs.
        drop(unsafe { Box::from_raw(handle) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::threads::Threads;
    use std::process::Command;

    /// The hook belongs to the process, and so the test runs again in one of its own.
    #[test]
    fn a_panic_on_a_worker_is_quiet() {
        if std::env::var_os("GRAPHISO_TEST_CHILD").is_none() {
            let child = Command::new(std::env::current_exe().unwrap())
                .args(["a_panic_on_a_worker_is_quiet", "--nocapture"])
                .env("GRAPHISO_TEST_CHILD", "1")
                .output()
                .unwrap();
            let printed = String::from_utf8_lossy(&child.stderr);
            assert!(child.status.success() && printed.contains("the host's"), "{printed}");
            assert!(!printed.contains("our own"), "{printed}");
            return;
        }
        let panic_on_workers = |cause: &'static str| {
            let tasks = (0..3).map(|task| move || assert!(task == 0, "{cause}"));
            Threads::new(3).map(|threads| threads.run(tasks))
        };
        let error = catch(|| panic_on_workers("our own")).unwrap_err();
        assert!(error.kind() == ErrorKind::Internal && error.to_string().contains("our own"));
        assert!(panic::catch_unwind(|| panic_on_workers("the host's")).is_err());
    }
}
