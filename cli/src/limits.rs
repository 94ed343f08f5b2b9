//! One deadline and one allowance of memory for all the calls that a graph takes.

use crate::options::Options;
use crate::trouble::{Result, Trouble};
use graphiso::{Form, Graph, Solver};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// The bytes that the verb keeps from one graph to the next.
static KEPT: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// How long this thread has waited for other programs.
    static EXCUSED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// Stops this thread's clock while it waits for another program.
pub fn excused<T>(wait: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let outcome = wait();
    EXCUSED.set(EXCUSED.get() + start.elapsed());
    outcome
}

fn now() -> Instant {
    Instant::now() - EXCUSED.get()
}

/// A moment on the clock of the thread that set it, or never.
#[derive(Clone, Copy, Default)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    /// Fails if it has passed.
    #[inline]
    pub fn time_left(self) -> Result<Option<Duration>> {
        let Some(end) = self.0 else { return Ok(None) };
        end.checked_duration_since(now()).map(Some).ok_or_else(Trouble::out_of_time)
    }
}

/// What a job has taken so far. Each part is counted only under its limit.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    time: Duration,
    bytes: usize,
}

/// A solver whose calls on one job share the user's limits.
pub struct Limited {
    solver: Solver<'static>,
    time_limit: Option<Duration>,
    memory_limit: Option<usize>,
    /// When the job would have begun, had it all run on this thread without a break.
    start: Instant,
    /// What the job holds outside the solver.
    held: usize,
}

impl Limited {
    pub fn new(options: &Options) -> Self {
        let mut solver = Solver::new();
        solver.options.engine = options.engine;
        let Options { time_limit, memory_limit, .. } = *options;
        Self { solver, time_limit, memory_limit, start: now(), held: 0 }
    }

    pub fn set_threads(&mut self, threads: usize) {
        self.solver.options.threads = threads;
    }

    /// Takes up a job that has had this cost so far.
    #[inline]
    pub fn resume(&mut self, cost: Cost) {
        if self.time_limit.is_some() {
            self.start = now() - cost.time;
        }
        self.held = cost.bytes;
    }

    /// The cost of the job so far, with what the last call held.
    #[inline]
    pub fn cost(&self) -> Cost {
        Cost {
            time: self.time_limit.map_or(Duration::ZERO, |_| now() - self.start),
            bytes: self.held + self.solver.statistics().peak_memory as usize,
        }
    }

    /// Gives back the solver's scratch if that could matter to the reading of the next graph.
    #[inline]
    pub fn rest(&mut self) {
        let peak = self.solver.statistics().peak_memory as usize;
        if self.memory_limit.is_some_and(|limit| peak > limit / 64) {
            self.solver.release_memory();
        }
    }

    #[inline]
    pub fn deadline(&self) -> Deadline {
        Deadline(self.time_limit.map(|limit| self.start + limit))
    }

    /// Fails unless more than `taken` further bytes are allowed.
    #[inline]
    fn memory_left(&self, taken: usize) -> Result<Option<usize>> {
        let Some(limit) = self.memory_limit else { return Ok(None) };
        match limit.saturating_sub(KEPT.load(Ordering::Relaxed) + self.held).saturating_sub(taken) {
            0 => Err(Trouble::Cause("the memory limit was reached".into())),
            left => Ok(Some(left)),
        }
    }

    /// The solver, for one call within what is left of the limits.
    #[inline]
    pub fn solver(&mut self) -> Result<&mut Solver<'static>> {
        self.solver.options.time_limit = self.deadline().time_left()?;
        self.solver.options.memory_limit = self.memory_left(0)?;
        Ok(&mut self.solver)
    }

    /// Leaves the canonical ranks in `rank`, where they outlast the next call.
    #[inline]
    pub fn rank(&mut self, graph: &Graph, form: Form, rank: &mut Vec<u32>) -> Result {
        self.charge(graph.vertex_count() * size_of::<u32>())?;
        let found = self.solver()?.canonical(graph, form)?;
        rank.clear();
        rank.try_reserve_exact(found.len())?;
        rank.extend_from_slice(found);
        Ok(())
    }

    /// Counts what the last call handed over, such as a group, as held to the end of the job.
    pub fn hold_answer(&mut self) {
        if self.memory_limit.is_some() {
            self.held += self.solver.statistics().peak_memory as usize;
            self.rest();
        }
    }

    /// Counts bytes that the job is about to take.
    #[inline]
    pub fn charge(&mut self, bytes: usize) -> Result {
        self.memory_left(bytes.saturating_add(self.solver.statistics().peak_memory as usize))?;
        self.held += bytes;
        Ok(())
    }

    /// Makes `bytes` the count of what the verb keeps between jobs.
    #[inline]
    pub fn keep(&mut self, bytes: impl FnOnce() -> usize) -> Result {
        if self.memory_limit.is_some() {
            KEPT.store(bytes(), Ordering::Relaxed);
        }
        self.charge(0)
    }

    /// An empty list with room for `capacity` items.
    #[inline]
    pub fn list<T>(&mut self, capacity: usize) -> Result<Vec<T>> {
        self.charge(capacity.saturating_mul(size_of::<T>()))?;
        let mut list = Vec::new();
        list.try_reserve_exact(capacity)?;
        Ok(list)
    }

    #[inline]
    pub fn collect<T>(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
        let mut list = self.list(items.len())?;
        list.extend(items);
        Ok(list)
    }
}

/// A copy of what a solver has lent, to be charged once the loan has ended.
#[inline]
pub fn copy<T: Copy>(items: &[T]) -> Result<Vec<T>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}
