//! What a running call may spend, and how it learns that it must stop.

use crate::base::cpu::Cpu;
use crate::base::error::{Run, Stop};
use crate::base::memory::{self, Buf, Ledger};
use crate::base::random::Random;
use crate::base::threads::Threads;
use crate::base::watch;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Units of work between two looks at the clock and the cancel flag.
const POLL_INTERVAL: u64 = 1 << 15;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(10);

/// Counters of a call, running or finished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Whether refinement search did part of the work.
    pub used_refinement: bool,
    /// Whether the Luks engine did part of the work.
    pub used_luks: bool,
    /// Whether the sign matrix did part of the work.
    pub used_signs: bool,
    /// Search nodes and candidate root edges that were refined.
    pub nodes: u64,
    /// Complete labellings that were reached.
    pub leaves: u64,
    /// The most vertices that were individualised at once.
    pub depth: u64,
    /// Steps of the Luks engine in a group that was not known to be elementary abelian.
    pub group_steps: u64,
    /// Units of work, as the work limit counts them.
    pub work: u64,
    /// The most bytes held at once, scratch kept from earlier calls included.
    pub peak_memory: u64,
}

/// Called now and then during a long call. Returning `false` stops the call.
pub type Progress<'a> = &'a (dyn Fn(&Statistics) -> bool + Sync);

thread_local! {
    /// When the callback last ran on this thread and what it was told, for [`Budget::watched`].
    static LAST_REPORT: Cell<Option<(Instant, Statistics)>> = const { Cell::new(None) };
}

/// What one thread of a shared step has to itself, in cache lines of its own.
#[repr(align(128))]
struct Share<'a> {
    budget: Budget<'a>,
    ledger: Ledger,
    result: Run,
}

/// The limits, counters and resources of one call on one thread.
#[derive(Default)]
pub(crate) struct Budget<'a> {
    pub statistics: Statistics,
    pub cpu: Cpu,
    pub random: Random,
    pub work_limit: Option<u64>,
    pub deadline: Option<Instant>,
    pub cancel: Option<&'a AtomicBool>,
    pub progress: Option<Progress<'a>>,
    pub pool: Option<&'a Threads>,
    /// How many more generators the call may find.
    pub generators_left: Option<u64>,
    /// Whether the automorphisms found so far are wanted if the call is stopped.
    pub keeps_partial: bool,
    /// Why a call that returns a partial answer stopped.
    pub stopped_by: Option<Stop>,
    /// The pool that a worker runs in.
    employer: Option<&'a Threads>,
    /// The work that the call had done before this part of it.
    earlier_work: u64,
    /// The work at which the running attempt is given up.
    attempt_limit: Option<u64>,
    next_poll: u64,
    last_progress: Option<Instant>,
}

fn report(progress: Progress, now: Instant, statistics: Statistics) -> Run {
    let goes_on = progress(&statistics);
    // Only now, since the callback may have made calls of its own.
    LAST_REPORT.set(Some((now, statistics)));
    if goes_on { Ok(()) } else { Err(Stop::Callback) }
}

impl<'a> Budget<'a> {
    /// Counts `units` of work, each about one edge visited. Every long loop calls this.
    #[inline]
    pub fn spend(&mut self, units: usize) -> Run {
        self.statistics.work += units as u64;
        if self.statistics.work >= self.next_poll { self.poll() } else { Ok(()) }
    }

    pub fn work(&self) -> u64 {
        self.statistics.work
    }

    /// Checks every limit now.
    #[inline(never)]
    pub fn poll(&mut self) -> Run {
        let work = self.work();
        if self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Stop::Canceled);
        }
        if self.employer.is_some_and(Threads::is_halted) {
            return Err(Stop::Callback);
        }
        if self.work_limit.is_some_and(|limit| work > limit) {
            return Err(Stop::WorkLimit);
        }
        if work != 0 && (self.deadline.is_some() || self.progress.is_some()) {
            self.poll_clock()?;
        }
        if self.attempt_limit.is_some_and(|limit| work > limit) {
            return Err(Stop::Allowance);
        }
        self.schedule_poll();
        Ok(())
    }

    /// Runs `attempt`, and gives it up after about `allowance` units of work.
    pub fn within<T>(
        &mut self,
        allowance: u64,
        attempt: impl FnOnce(&mut Self) -> Run<T>,
    ) -> Run<Option<T>> {
        debug_assert!(self.attempt_limit.is_none(), "attempts do not nest");
        self.attempt_limit = Some(self.work().saturating_add(allowance));
        let outcome = attempt(self);
        self.attempt_limit = None;
        if matches!(outcome, Err(Stop::Allowance)) { Ok(None) } else { outcome.map(Some) }
    }

    fn schedule_poll(&mut self) {
        let past_limit = self.work_limit.map_or(u64::MAX, |limit| limit.saturating_add(1));
        self.next_poll = past_limit.min(self.work() + POLL_INTERVAL);
    }

    fn poll_clock(&mut self) -> Run {
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Stop::TimeLimit);
        }
        if let Some(progress) = self.progress
            && self.last_progress.is_none_or(|last| now - last >= PROGRESS_INTERVAL)
        {
            self.last_progress = Some(now);
            self.statistics.peak_memory = Ledger::active().peak as u64;
            report(
                progress,
                now,
                Statistics { work: self.earlier_work + self.work(), ..self.statistics },
            )?;
        }
        Ok(())
    }

    /// Runs `work`, whose long fills and copies then obey the time limit and cancellation too.
    #[inline(always)]
    pub fn watched<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let Self { deadline, cancel, progress, employer, .. } = *self;
        if progress.is_some() {
            let so_far = Statistics { work: self.earlier_work + self.work(), ..self.statistics };
            LAST_REPORT.set(self.last_progress.map(|last| (last, so_far)));
        }
        let look = move || {
            if cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
                return Err(Stop::Canceled);
            }
            if employer.is_some_and(Threads::is_halted) {
                return Err(Stop::Callback);
            }
            if deadline.is_none() && progress.is_none() {
                return Ok(());
            }
            let now = Instant::now();
            if deadline.is_some_and(|deadline| now >= deadline) {
                return Err(Stop::TimeLimit);
            }
            match (progress, LAST_REPORT.get()) {
                (Some(progress), None) => report(progress, now, Statistics::default()),
                (Some(progress), Some((last, told))) if now - last >= PROGRESS_INTERVAL => {
                    report(progress, now, told)
                }
                _ => Ok(()),
            }
        };
        watch::under(
            &look,
            #[inline(always)]
            || work(self),
        )
    }

    /// Stops if `found` generators are more than the call may still return.
    pub fn allow_generators(&self, found: usize) -> Run {
        match self.generators_left {
            Some(left) if found as u64 > left => Err(Stop::GeneratorLimit),
            _ => Ok(()),
        }
    }

    pub fn threads(&self) -> usize {
        self.pool.map_or(1, Threads::size)
    }

    /// Runs `job` on each of `workers` at once, or in turn without a pool. The workers share what
    /// is left of the limits. The calling thread reports progress meanwhile.
    pub fn share<W: Send>(
        &mut self,
        workers: &mut [W],
        job: impl Fn(&mut W, &mut Budget<'a>) -> Run + Sync,
    ) -> Run {
        let Some(pool) = self.pool.filter(|_| workers.len() > 1) else {
            return workers.iter_mut().try_for_each(|worker| job(worker, self));
        };
        let Ledger { held, limit, .. } = Ledger::active();
        // A worker starts level with the caller, so that what it frees is counted too.
        let limit = if limit == 0 { 0 } else { held + limit.saturating_sub(held) / workers.len() };
        let mut shares = Buf::default();
        let ledger = Ledger { held, peak: held, limit };
        shares.extend(workers.iter().map(|_| Share {
            budget: self.for_worker(),
            ledger,
            result: Ok(()),
        }))?;
        let tasks = workers.iter_mut().zip(&mut *shares).map(
            |(worker, Share { budget, ledger, result })| {
                || *result = ledger.run(|| budget.watched(|budget| job(worker, budget)))
            },
        );
        match self.progress {
            None => pool.run(tasks),
            Some(progress) => pool.run_watched(tasks, PROGRESS_INTERVAL, || {
                report(progress, Instant::now(), self.statistics).is_ok()
            }),
        }
        let mut result = if pool.is_halted() { Err(Stop::Callback) } else { Ok(()) };
        for Share { budget, ledger, result: outcome } in shares.iter() {
            self.absorb(&budget.statistics);
            memory::refund(held.saturating_sub(ledger.held));
            let charged = memory::charge(ledger.held.saturating_sub(held));
            result = result.and(*outcome).and(charged);
        }
        result.and_then(|()| self.poll())
    }

    fn for_worker(&mut self) -> Self {
        Self {
            cpu: self.cpu,
            random: Random(self.random.word()),
            work_limit: self.work_limit.map(|limit| limit.saturating_sub(self.work())),
            deadline: self.deadline,
            cancel: self.cancel,
            employer: self.pool,
            ..Self::default()
        }
    }

    /// A budget for one part of the call, with limits of its own.
    pub fn for_part(&self, work_limit: Option<u64>, time_limit: Option<Duration>) -> Self {
        let mut part = Self {
            cpu: self.cpu,
            work_limit,
            deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            cancel: self.cancel,
            progress: self.progress,
            employer: self.employer,
            earlier_work: self.earlier_work + self.work(),
            last_progress: self.last_progress,
            ..Self::default()
        };
        part.schedule_poll();
        part
    }

    /// Adds the counters of a worker or a part.
    pub fn absorb(&mut self, worker: &Statistics) {
        let total = &mut self.statistics;
        total.used_refinement |= worker.used_refinement;
        total.used_luks |= worker.used_luks;
        total.nodes += worker.nodes;
        total.leaves += worker.leaves;
        total.depth = total.depth.max(worker.depth);
        total.group_steps += worker.group_steps;
        total.work += worker.work;
    }
}
