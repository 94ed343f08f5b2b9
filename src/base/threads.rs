//! The threads of one solver.

use crate::base::error::{Result, Stop, fail};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

thread_local! {
    /// Whether this thread works for a C call, where a panic must not print.
    pub(crate) static QUIET: Cell<bool> = const { Cell::new(false) };
}

/// Dropping it waits for its threads to end, so that a host may then unload the library.
pub(crate) struct Threads {
    /// `None` only while it is dropped.
    running: Option<Running>,
    /// The process that has the threads. A child of `fork` inherits only their traces.
    process: u32,
    /// How many threads were asked for, which may be more than it has.
    wanted: usize,
    halted: AtomicBool,
}

struct Running {
    // Dropped first, which tells the threads to end.
    pool: ThreadPool,
    handles: Handles,
}

impl Drop for Threads {
    fn drop(&mut self) {
        if self.is_inherited() {
            // Nothing here can be joined, and a lock may be held by a thread that is gone.
            std::mem::forget(self.running.take());
        }
    }
}

struct Handles(Vec<JoinHandle<()>>);

impl Drop for Handles {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|handle| drop(handle.join()));
    }
}

/// Items that threads take one at a time, so that a slow thread holds up no other.
pub(crate) struct Claims<I>(Mutex<I>);

impl<I: Iterator> Claims<I> {
    pub fn new(items: I) -> Self {
        Self(Mutex::new(items))
    }

    pub fn take(&self) -> Option<I::Item> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).next()
    }
}

/// Wakes the waiting thread when the work ends, even by a panic.
struct Finish<'a>(&'a Mutex<bool>, &'a Condvar);

impl Drop for Finish<'_> {
    fn drop(&mut self) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = true;
        self.1.notify_one();
    }
}

impl Threads {
    /// The threads are as [`QUIET`] as this one. On a 32-bit target rayon allows only 255.
    pub fn new(wanted: usize) -> Result<Self> {
        Self::at_most(wanted, rayon::max_num_threads())
    }

    fn at_most(wanted: usize, most: usize) -> Result<Self> {
        let (size, is_quiet) = (wanted.min(most), QUIET.get());
        let mut handles = Handles(Vec::new());
        handles.0.try_reserve_exact(size).map_err(|_| Stop::Allocation)?;
        let builder = ThreadPoolBuilder::new().num_threads(size).spawn_handler(|thread| {
            handles.0.push(std::thread::Builder::new().spawn(move || {
                QUIET.set(is_quiet);
                thread.run();
            })?);
            Ok(())
        });
        let Ok(pool) = builder.build() else {
            fail!(Memory, "the system could not start {size} threads")
        };
        // A starting thread takes locks of the whole process, which a `fork` would copy as held.
        pool.broadcast(|_| ());
        let running = Some(Running { pool, handles });
        Ok(Self { running, process: std::process::id(), wanted, halted: AtomicBool::new(false) })
    }

    /// Whether this is what [`Self::new`] would give, so that it need not be built again.
    pub fn serves(&self, wanted: usize) -> bool {
        self.wanted == wanted && !self.is_inherited()
    }

    /// Whether the threads were started before a `fork`, and so are not in this process.
    fn is_inherited(&self) -> bool {
        self.process != std::process::id()
    }

    fn running(&self) -> &Running {
        self.running.as_ref().expect("the threads are not being dropped")
    }

    pub fn size(&self) -> usize {
        self.running().handles.0.len()
    }

    /// Whether the running work has been asked to stop.
    pub fn is_halted(&self) -> bool {
        self.halted.load(Ordering::Relaxed)
    }

    /// Runs `tasks` at once. This thread takes the first, which is quicker than to wake another.
    pub fn run(&self, tasks: impl Iterator<Item = impl FnOnce() + Send>) {
        self.halted.store(false, Ordering::Relaxed);
        self.spread(tasks);
    }

    fn spread(&self, mut tasks: impl Iterator<Item = impl FnOnce() + Send>) {
        let Some(own) = tasks.next() else { return };
        self.running().pool.in_place_scope(|scope| {
            tasks.for_each(|task| scope.spawn(|_| task()));
            own();
        });
    }

    /// Runs `tasks` on the pool alone, while this thread asks `goes_on` after each `interval`.
    pub fn run_watched(
        &self,
        tasks: impl Iterator<Item = impl FnOnce() + Send> + Send,
        interval: Duration,
        mut goes_on: impl FnMut() -> bool,
    ) {
        self.halted.store(false, Ordering::Relaxed);
        let (finished, signal) = (Mutex::new(false), Condvar::new());
        let is_finished = || {
            let state = finished.lock().unwrap_or_else(PoisonError::into_inner);
            let waited = signal.wait_timeout_while(state, interval, |finished| !*finished);
            *waited.unwrap_or_else(PoisonError::into_inner).0
        };
        self.running().pool.in_place_scope(|scope| {
            scope.spawn(|_| {
                let _finish = Finish(&finished, &signal);
                self.spread(tasks);
            });
            while !self.is_halted() && !is_finished() {
                self.halted.store(!goes_on(), Ordering::Relaxed);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pool_that_was_capped_is_kept() {
        let threads = Threads::at_most(5, 3).unwrap();
        assert_eq!(threads.size(), 3);
        assert!(threads.serves(5) && !threads.serves(4));
    }
}
