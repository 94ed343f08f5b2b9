//! The context: options, scratch memory, the last error, cancellation and progress.

use super::boundary::{Output, catch, free_handle, into_handle};
use super::status::{ISO_ERROR_ARGUMENT, ISO_OK, status_of};
use crate::api::{Engine, MAX_THREADS, Options, Solver};
use crate::base::budget::Statistics;
use crate::base::error::{ErrorKind, Result, fail};
use libc::{c_char, c_void};
use std::cell::{Cell, UnsafeCell};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// One of the `ISO_ENGINE_` values.
pub const ISO_OPTION_ENGINE: i32 = 1;
/// How many threads costly invariants and batches use, from 1 to 1024. With 1, the default, none is
/// ever started.
pub const ISO_OPTION_THREADS: i32 = 2;
/// Seeds the random choices, which change the time and the generators but never a form.
pub const ISO_OPTION_SEED: i32 = 3;
/// The most work in one call, in units of about one edge visited, or 0 for no limit. On one thread,
/// the same call always takes the same work.
pub const ISO_OPTION_WORK_LIMIT: i32 = 4;
/// The longest that one call may take, or 0 for no limit.
pub const ISO_OPTION_TIME_LIMIT_MS: i32 = 5;
/// The most bytes that one call may hold, or 0 for no limit.
pub const ISO_OPTION_MEMORY_LIMIT: i32 = 6;
/// The most generators in a group, or 0 for no limit. One that needs more comes back incomplete.
pub const ISO_OPTION_GENERATOR_LIMIT: i32 = 7;
/// If 1, the work limit, the time limit and cancellation make `aut_generators` return the
/// automorphisms found so far, as an incomplete group, with `ISO_OK`. The default is 0.
pub const ISO_OPTION_PARTIAL_GROUPS: i32 = 8;
/// A sum of `ISO_DISABLE_` bits, for tests and measurements. The default is 0.
pub const ISO_OPTION_DISABLE: i32 = 9;

/// Search that hands over to the Luks engine where that helps, and so is polynomial wherever that is,
/// except in a numbered form. The default.
pub const ISO_ENGINE_AUTO: i32 = 0;
/// Reductions and refinement search alone.
pub const ISO_ENGINE_REFINEMENT: i32 = 1;
/// Luks's algorithm, for graphs of degree at most 5 whose stereo is absolute. It is polynomial unless
/// a stereo element has its two centres in different components.
pub const ISO_ENGINE_LUKS: i32 = 2;
/// The sign matrix, for `iso_test` on simple undirected graphs.
pub const ISO_ENGINE_SIGNS: i32 = 3;

/// `ISO_ENGINE_LUKS` gets no help from refinement. This bit and the next two change the transient form.
pub const ISO_DISABLE_REFINEMENT: i32 = 1;
/// Hanging trees, twins and settled vertices stay in the graph.
pub const ISO_DISABLE_REDUCTIONS: i32 = 2;
/// Elementary abelian groups are treated as any other.
pub const ISO_DISABLE_PACKING: i32 = 4;
/// Only portable code runs, whatever instructions the processor has.
pub const ISO_DISABLE_VECTORS: i32 = 8;
/// Nothing wider than AVX2 runs.
pub const ISO_DISABLE_AVX512: i32 = 16;

/// The engine that did the work, or `ISO_ENGINE_AUTO` if several shared it or none was needed.
pub const ISO_STATISTIC_ENGINE: i32 = 1;
/// Search nodes and candidate root edges that were refined.
pub const ISO_STATISTIC_NODES: i32 = 2;
/// Complete labellings that were reached.
pub const ISO_STATISTIC_LEAVES: i32 = 3;
/// The most vertices that were individualised at once.
pub const ISO_STATISTIC_DEPTH: i32 = 4;
/// The most bytes held at once, scratch kept from earlier calls included.
pub const ISO_STATISTIC_PEAK_MEMORY: i32 = 5;
/// Units of work, as `ISO_OPTION_WORK_LIMIT` counts them.
pub const ISO_STATISTIC_WORK: i32 = 6;
/// Steps of the Luks engine in a group that was not known to be elementary abelian.
pub const ISO_STATISTIC_GROUP_STEPS: i32 = 7;

/// Told the work done so far. Returns 0 to go on, and anything else to stop the call with
/// `ISO_ERROR_CANCELED`. It must not throw, jump out, or use the context except to cancel it.
pub type iso_progress_callback = Option<unsafe extern "C" fn(user: *mut c_void, work: i64) -> i32>;

const MESSAGE_BYTES: usize = 512;

/// What one thread at a time may change.
struct State {
    pub solver: Solver<'static>,
    message: [u8; MESSAGE_BYTES],
}

impl Default for State {
    fn default() -> Self {
        Self { solver: Solver::new(), message: [0; MESSAGE_BYTES] }
    }
}

impl State {
    /// Keeps the message of a call, and returns its status.
    #[inline]
    pub fn conclude(&mut self, outcome: Result<()>) -> i32 {
        let Err(error) = outcome else {
            self.message[0] = 0;
            return ISO_OK;
        };
        // A panic may have left the scratch in any state.
        if matches!(error.kind(), ErrorKind::Internal | ErrorKind::Memory) {
            self.solver.release_memory();
        }
        let text = error.message();
        let len = (0..MESSAGE_BYTES.min(text.len() + 1))
            .rfind(|&len| text.is_char_boundary(len))
            .unwrap_or(0);
        self.message[..len].copy_from_slice(&text.as_bytes()[..len]);
        self.message[len] = 0;
        status_of(error.kind())
    }
}

/// The caller's callback as a closure. It is only ever called on the thread that made the call.
#[derive(Clone, Copy)]
struct Callback(unsafe extern "C" fn(*mut c_void, i64) -> i32, *mut c_void);

// SAFETY: workers get no callback, so the pointer never leaves the calling thread.
unsafe impl Sync for Callback {}

impl Callback {
    fn goes_on(&self, statistics: &Statistics) -> bool {
        // SAFETY: the caller of `iso_context_set_progress` vouched for the function and its pointer.
        unsafe { self.0(self.1, statistics.work as i64) == 0 }
    }
}

type Hook = dyn Fn(&Statistics) -> bool + Sync;

/// Options, scratch memory and the last error, for one thread at a time. Where a call takes a
/// context, NULL means the defaults, with no scratch kept and no message.
pub struct iso_context {
    /// Kept apart from the state, so that another thread may set it during a call.
    cancel: AtomicBool,
    /// Whether a call is running, so that its callback cannot start another.
    busy: Cell<bool>,
    state: UnsafeCell<State>,
    hook: Cell<Option<*mut Hook>>,
}

impl iso_context {
    /// Claims the state for one call.
    ///
    /// # Safety
    /// `context` is NULL or live, and no other thread is in a call on it.
    #[inline]
    unsafe fn enter<'a>(context: *mut Self) -> Result<Option<&'a mut State>, i32> {
        // SAFETY: the context is live, and only shared references to it are ever made.
        let Some(context) = (unsafe { context.as_ref() }) else { return Ok(None) };
        if context.busy.replace(true) {
            return Err(ISO_ERROR_ARGUMENT);
        }
        // SAFETY: no other thread is in a call, and `busy` shows that this thread is not either.
        Ok(Some(unsafe { &mut *context.state.get() }))
    }

    /// # Safety
    /// [`Self::enter`] succeeded on `context`, and the state it gave is not used again.
    #[inline]
    unsafe fn leave(context: *mut Self) {
        // SAFETY: the context is NULL or still live.
        if let Some(context) = unsafe { context.as_ref() } {
            context.busy.set(false);
        }
    }
}

impl Drop for iso_context {
    fn drop(&mut self) {
        self.state.get_mut().solver.progress = None;
        // SAFETY: the hook came from `into_handle`, and the solver no longer refers to it.
        self.hook.take().into_iter().for_each(|hook| drop(unsafe { Box::from_raw(hook) }));
    }
}

/// The frame of a call that has a context, which may be NULL. Keeps the message of a failure.
///
/// # Safety
/// `context` is NULL or live, and no other thread is in a call on it.
#[inline(always)]
pub(super) unsafe fn with_solver(
    context: *mut iso_context,
    body: impl FnOnce(&mut Solver<'static>) -> Result<()>,
) -> i32 {
    let mut temporary = None;
    // SAFETY: the caller's contract is that of `enter`.
    let state = match unsafe { iso_context::enter(context) } {
        Ok(Some(state)) => state,
        Ok(None) => temporary.insert(State::default()),
        Err(status) => return status,
    };
    let outcome = catch(|| body(&mut state.solver));
    let status = state.conclude(outcome);
    // SAFETY: `enter` succeeded on this context, and `state` is not used again.
    unsafe { iso_context::leave(context) };
    status
}

/// A new context with the default options, or NULL if memory ran out.
#[unsafe(no_mangle)]
pub extern "C" fn iso_context_new() -> *mut iso_context {
    let context = iso_context {
        cancel: AtomicBool::new(false),
        busy: Cell::new(false),
        state: UnsafeCell::default(),
        hook: Cell::new(None),
    };
    let Ok(context) = into_handle(context) else { return std::ptr::null_mut() };
    // SAFETY: the context stays at this address, and the flag lives as long as the solver beside it.
    unsafe { (*(*context).state.get()).solver.cancel = Some(&(*context).cancel) };
    context
}

/// Frees a context and stops its threads. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_context_free(context: *mut iso_context) {
    // SAFETY: the caller gives up a context from `iso_context_new`.
    unsafe { free_handle(context) }
}

/// Sets one of the `ISO_OPTION_` options for the calls to come.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_context_set(
    context: *mut iso_context,
    option: i32,
    value: i64,
) -> i32 {
    if context.is_null() {
        return ISO_ERROR_ARGUMENT;
    }
    // SAFETY: the caller's contract.
    unsafe { with_solver(context, |solver| set_option(&mut solver.options, option, value)) }
}

fn set_option(options: &mut Options, option: i32, value: i64) -> Result<()> {
    let within = |name: &str, least: i64, most: i64| match value {
        _ if (least..=most).contains(&value) => Ok(value as u64),
        _ if most == i64::MAX => {
            fail!(Argument, "the value of ISO_OPTION_{name} is {value}, but may not be negative")
        }
        _ => fail!(
            Argument,
            "the value of ISO_OPTION_{name} is {value}, but must be from {least} to {most}"
        ),
    };
    let limit = |name: &str| within(name, 0, i64::MAX).map(|limit| (limit > 0).then_some(limit));
    match option {
        ISO_OPTION_ENGINE => {
            options.engine = match within("ENGINE", 0, 3)? as i32 {
                ISO_ENGINE_REFINEMENT => Engine::Refinement,
                ISO_ENGINE_LUKS => Engine::Luks,
                ISO_ENGINE_SIGNS => Engine::Signs,
                _ => Engine::Auto,
            }
        }
        ISO_OPTION_THREADS => options.threads = within("THREADS", 1, MAX_THREADS as i64)? as usize,
        ISO_OPTION_SEED => options.seed = value as u64,
        ISO_OPTION_WORK_LIMIT => options.work_limit = limit("WORK_LIMIT")?,
        ISO_OPTION_TIME_LIMIT_MS => {
            options.time_limit = limit("TIME_LIMIT_MS")?.map(Duration::from_millis)
        }
        ISO_OPTION_MEMORY_LIMIT => {
            options.memory_limit =
                limit("MEMORY_LIMIT")?.map(|bytes| bytes.try_into().unwrap_or(usize::MAX))
        }
        ISO_OPTION_GENERATOR_LIMIT => options.generator_limit = limit("GENERATOR_LIMIT")?,
        ISO_OPTION_PARTIAL_GROUPS => options.partial_groups = within("PARTIAL_GROUPS", 0, 1)? == 1,
        ISO_OPTION_DISABLE => {
            let bits = within("DISABLE", 0, 31)? as i32;
            options.refinement = bits & ISO_DISABLE_REFINEMENT == 0;
            options.reductions = bits & ISO_DISABLE_REDUCTIONS == 0;
            options.packing = bits & ISO_DISABLE_PACKING == 0;
            options.vectors = bits & ISO_DISABLE_VECTORS == 0;
            options.avx512 = bits & ISO_DISABLE_AVX512 == 0;
        }
        _ => fail!(Argument, "option {option} is unknown"),
    }
    Ok(())
}

/// Why the last call on the context failed, or "" if it did not or `context` is NULL. The text
/// lasts until the next call on the context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_context_error(context: *const iso_context) -> *const c_char {
    // SAFETY: the context is NULL or live. Only the address of the message is taken.
    unsafe {
        context
            .as_ref()
            .map_or(c"".as_ptr(), |context| (&raw const (*context.state.get()).message).cast())
    }
}

/// Stops the running call with `ISO_ERROR_CANCELED`, or else the next. Any thread may call this, as
/// may a signal handler. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_context_cancel(context: *mut iso_context) {
    if !context.is_null() {
        // SAFETY: the context is live, and only its atomic flag is touched.
        unsafe { (*context).cancel.store(true, Ordering::Relaxed) }
    }
}

/// Has `callback` called with `user`, on the calling thread, about every 10 ms of a long call.
/// A NULL callback removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_context_set_progress(
    context: *mut iso_context,
    callback: iso_progress_callback,
    user: *mut c_void,
) -> i32 {
    if context.is_null() {
        return ISO_ERROR_ARGUMENT;
    }
    let callback = callback.map(|function| Callback(function, user));
    // SAFETY: the caller's contract. The context owns the hook, and frees it only once the solver no
    // longer refers to it.
    unsafe {
        with_solver(context, |solver| {
            let hook = callback.map(|callback| {
                into_handle(move |statistics: &Statistics| callback.goes_on(statistics))
            });
            let hook = hook.transpose()?.map(|hook| hook as *mut Hook);
            solver.progress = hook.map(|hook| &*hook);
            (*context).hook.replace(hook).into_iter().for_each(|old| drop(Box::from_raw(old)));
            Ok(())
        })
    }
}

/// Reads one of the `ISO_STATISTIC_` counters of the last call that computed something, whether or
/// not that succeeded. The message of that call is kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_context_statistic(
    context: *const iso_context,
    statistic: i32,
    value: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    let Ok(value) = (unsafe { Output::required("value", value, 1) }) else {
        return ISO_ERROR_ARGUMENT;
    };
    // SAFETY: the caller's contract.
    let Ok(Some(state)) = (unsafe { iso_context::enter(context.cast_mut()) }) else {
        return ISO_ERROR_ARGUMENT;
    };
    let last = state.solver.statistics();
    // SAFETY: `enter` succeeded, and `state` is not used again.
    unsafe { iso_context::leave(context.cast_mut()) };
    value.set(match statistic {
        ISO_STATISTIC_ENGINE => match (last.used_refinement, last.used_luks, last.used_signs) {
            (true, false, false) => ISO_ENGINE_REFINEMENT.into(),
            (false, true, false) => ISO_ENGINE_LUKS.into(),
            (false, false, true) => ISO_ENGINE_SIGNS.into(),
            _ => ISO_ENGINE_AUTO.into(),
        },
        ISO_STATISTIC_NODES => last.nodes as i64,
        ISO_STATISTIC_LEAVES => last.leaves as i64,
        ISO_STATISTIC_DEPTH => last.depth as i64,
        ISO_STATISTIC_PEAK_MEMORY => last.peak_memory as i64,
        ISO_STATISTIC_WORK => last.work as i64,
        ISO_STATISTIC_GROUP_STEPS => last.group_steps as i64,
        _ => return ISO_ERROR_ARGUMENT,
    });
    ISO_OK
}
