//! The solver: options, scratch memory, and the frame of every call.

use super::workspace::Workspace;
use crate::base::budget::{Budget, Progress, Statistics};
use crate::base::cpu::Cpu;
use crate::base::error::{ErrorKind, Result, Stop, fail};
use crate::base::memory::{Lazy, Ledger};
use crate::base::threads::Threads;
use crate::plan::options::Options;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// The most threads that a solver may have.
pub(crate) const MAX_THREADS: usize = 1024;

/// Answers questions about graphs. It keeps its scratch memory, so reusing one makes calls on small
/// graphs free of allocation. An answer that borrows the solver lasts until the next call.
///
/// ```
/// use graphiso::{Form, Graph, Solver};
///
/// let path = Graph::from_edges(3, &[[0, 1], [1, 2]]);
/// let bent = Graph::from_edges(3, &[[1, 0], [0, 2]]);
/// let mut solver = Solver::new();
/// assert_eq!(solver.isomorphism(&path, &bent)?.map(|mapping| mapping[1]), Some(0));
/// assert_eq!(solver.automorphisms(&path)?.order_u128(), Some(2));
/// let key = solver.certificate(&path, Form::One)?.key();
/// assert_eq!(solver.certificate(&bent, Form::One)?.key(), key);
/// # Ok::<(), graphiso::Error>(())
/// ```
#[derive(Default)]
pub struct Solver<'hooks> {
    /// The options of the calls to come.
    pub options: Options,
    /// Setting this flag, from any thread, stops the running call or else the next. The call that
    /// it stops clears it.
    pub cancel: Option<&'hooks AtomicBool>,
    /// Called on the calling thread about every 10 ms of a long call.
    pub progress: Option<Progress<'hooks>>,
    statistics: Statistics,
    ledger: Ledger,
    /// The best that the processor offers, from the first call on.
    cpu: Option<Cpu>,
    pool: Option<Threads>,
    workspace: Lazy<Workspace>,
}

impl Solver<'_> {
    /// A solver with the default options. It allocates nothing until it is used.
    pub fn new() -> Self {
        Self::default()
    }

    /// The counters of the last call, whether or not it succeeded.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Gives back the scratch memory and the threads.
    pub fn release_memory(&mut self) {
        self.ledger.run(|| self.workspace = Lazy::default());
        (self.ledger.held, self.pool) = (0, None);
    }

    /// Runs `work` under the limits. Its answer may borrow the workspace.
    #[inline]
    pub(crate) fn call<'s, T>(
        &'s mut self,
        work: impl FnOnce(&'s mut Workspace, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        // Most calls have nothing to prepare.
        if self.options.memory_limit.is_some() || self.options.threads != 1 || self.pool.is_some() {
            self.prepare()?;
        }
        let options = &self.options;
        let mut budget = Budget::default();
        let best = *self.cpu.get_or_insert_with(|| Cpu::detect(true));
        budget.cpu = match (options.vectors, options.avx512) {
            (false, _) => Cpu::default(),
            (true, false) => best.narrow(),
            (true, true) => best,
        };
        budget.random.0 = options.seed;
        budget.work_limit = options.work_limit;
        budget.deadline = options.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        (budget.cancel, budget.progress, budget.pool) =
            (self.cancel, self.progress, self.pool.as_ref());
        self.ledger.peak = self.ledger.held;
        self.ledger.limit = options.memory_limit.map_or(0, |limit| limit.max(1));
        let workspace = &mut self.workspace;
        let outcome = self.ledger.run(|| {
            budget.poll()?;
            let workspace = workspace.get()?;
            workspace.options = *options;
            budget.watched(
                #[inline(always)]
                |budget| work(workspace, budget),
            )
        });
        self.statistics = Statistics { peak_memory: self.ledger.peak as u64, ..budget.statistics };
        let canceled = budget.stopped_by == Some(Stop::Canceled)
            || outcome.as_ref().is_err_and(|e| e.kind() == ErrorKind::Canceled);
        if let Some(flag) = self.cancel.filter(|_| canceled) {
            flag.store(false, Ordering::Relaxed);
        }
        outcome
    }

    #[inline(never)]
    fn prepare(&mut self) -> Result<()> {
        self.statistics = Statistics::default();
        // What an earlier call left must not count against this one.
        if self.options.memory_limit.is_some_and(|limit| self.ledger.held > limit / 64) {
            self.release_memory();
        }
        let threads = self.options.threads;
        if self.pool.as_ref().map_or(threads == 1, |pool| pool.serves(threads)) {
            Ok(())
        } else {
            self.start_threads()
        }
    }

    #[cold]
    fn start_threads(&mut self) -> Result<()> {
        let threads = self.options.threads;
        self.pool = None;
        if !(1..=MAX_THREADS).contains(&threads) {
            fail!(Argument, "threads is {threads}, but must be from 1 to {MAX_THREADS}");
        }
        if threads > 1 {
            self.pool = Some(Threads::new(threads)?);
        }
        Ok(())
    }
}

impl std::fmt::Debug for Solver<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Solver").field("options", &self.options).finish_non_exhaustive()
    }
}
