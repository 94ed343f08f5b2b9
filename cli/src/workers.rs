//! Solves jobs on several threads, and hands them back in their order.
//!
//! One thread reads, and cuts the jobs into batches. For each batch it queues the work for whichever
//! worker is free, and the place of the answer for the thread that prints. The second queue is
//! bounded, so a slow graph cannot make the others pile up. No thread is waited for after a failure.

use crate::job::{Job, Sink};
use crate::limits::{self, Cost};
use crate::options::Options;
use crate::task::{Solve, Task};
use crate::trouble::{Result, Trouble, reason};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// How long a batch should take: far longer than handing it over.
const BATCH_TIME: Duration = Duration::from_millis(2);
/// The vertices and edges that fill a batch.
const BATCH_SIZE: usize = 1 << 16;
/// The vertices and edges from which a search is worth the threads that are idle.
const LARGE: usize = 1 << 12;
/// The batches for each worker that may wait to be printed.
const BACKLOG: usize = 4;

/// Gives every job of a verb to a sink.
pub type Read<J> = fn(&'static Options, &mut dyn Sink<J>) -> Result;

/// Jobs with their answers, as far as the first that failed.
pub struct Batch<J, T> {
    jobs: Vec<J>,
    /// With each answer, where its text ends and what the job has cost.
    answers: Vec<(T, usize, Cost)>,
    text: Vec<u8>,
    outcome: Result,
}

impl<J, T> Batch<J, T> {
    pub fn deliver(self, mut receive: impl FnMut(&J, &[u8], T, Cost) -> Result) -> Result {
        let mut start = 0;
        for (job, (answer, end, cost)) in self.jobs.iter().zip(self.answers) {
            receive(job, &self.text[std::mem::replace(&mut start, end)..end], answer, cost)?;
        }
        self.outcome
    }
}

struct Work<J, T> {
    jobs: Vec<J>,
    is_first: bool,
    reply: SyncSender<Batch<J, T>>,
}

/// The next batch to print, or how the reading ended.
enum Turn<J, T> {
    Batch(Receiver<Batch<J, T>>),
    End(Result),
}

struct Shared<J, T> {
    queue: Mutex<Receiver<Work<J, T>>>,
    /// How many jobs take about [`BATCH_TIME`], going by the last batch.
    batch_length: AtomicUsize,
    unsolved: AtomicUsize,
}

struct Batcher<J, T> {
    shared: Arc<Shared<J, T>>,
    work: Sender<Work<J, T>>,
    turns: SyncSender<Turn<J, T>>,
    jobs: Vec<J>,
    size: usize,
    is_first: bool,
}

impl<J: Job, T> Sink<J> for Batcher<J, T> {
    fn take(&mut self, job: J) -> Result {
        self.size += job.size();
        self.jobs.push(job);
        let is_full =
            self.size >= BATCH_SIZE || self.jobs.len() >= self.shared.batch_length.load(Relaxed);
        if is_full { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result {
        if self.jobs.is_empty() {
            return Ok(());
        }
        let ((reply, answer), room) = (sync_channel(1), Vec::with_capacity(self.jobs.len()));
        let (jobs, is_first) = (std::mem::replace(&mut self.jobs, room), self.is_first);
        (self.size, self.is_first) = (0, false);
        self.shared.unsolved.fetch_add(1, Relaxed);
        let is_heard = self.work.send(Work { jobs, is_first, reply }).is_ok()
            && limits::excused(|| self.turns.send(Turn::Batch(answer))).is_ok();
        if is_heard { Ok(()) } else { Err(Trouble::internal()) }
    }
}

fn work<J: Job, T>(options: &'static Options, shared: &Shared<J, T>, solve: Solve<J, T>) {
    let mut task = Task::new(options, false);
    let next = || shared.queue.lock().ok()?.recv().ok();
    while let Some(Work { jobs, is_first, reply }) = next() {
        // The first graph may well be the only one.
        let threads = match is_first || jobs.len() == 1 && jobs[0].size() >= LARGE {
            true => options.threads / shared.unsolved.load(Relaxed),
            false => 1,
        };
        task.limited.set_threads(threads.max(1));
        let (start, mut answers) = (Instant::now(), Vec::with_capacity(jobs.len()));
        let outcome = jobs.iter().try_for_each(|job| {
            let answer = task.solve(job, solve)?;
            answers.push((answer, task.page.len(), task.limited.cost()));
            Ok(())
        });
        let speed = BATCH_TIME.div_duration_f64(start.elapsed()).min(2.0);
        shared.batch_length.store((jobs.len() as f64 * speed) as usize, Relaxed);
        shared.unsolved.fetch_sub(1, Relaxed);
        let text = task.page.take();
        if reply.send(Batch { jobs, answers, text, outcome }).is_err() {
            return;
        }
    }
}

fn spawn(run: impl FnOnce() + Send + 'static) -> Result {
    let thread = std::thread::Builder::new().spawn(run);
    thread
        .map(drop)
        .map_err(|error| Trouble::Message(format!("cannot start a thread: {}", reason(&error))))
}

pub struct Batches<J, T>(Receiver<Turn<J, T>>);

pub fn start<J: Job, T: Send + 'static>(
    options: &'static Options,
    read: Read<J>,
    solve: Solve<J, T>,
) -> Result<Batches<J, T>> {
    let ((sender, queue), (turns, batches)) = (channel(), sync_channel(BACKLOG * options.threads));
    let shared =
        Arc::new(Shared { queue: queue.into(), batch_length: 1.into(), unsolved: 0.into() });
    for _ in 0..options.threads {
        let shared = Arc::clone(&shared);
        spawn(move || work(options, &shared, solve))?;
    }
    let mut batcher =
        Batcher { shared, work: sender, turns, jobs: Vec::new(), size: 0, is_first: true };
    spawn(move || {
        let outcome = read(options, &mut batcher).and(batcher.flush());
        // Nobody listens if a job has failed.
        let _ = batcher.turns.send(Turn::End(outcome));
    })?;
    Ok(Batches(batches))
}

impl<J, T> Batches<J, T> {
    /// The next batch, if any. Calls `flush` before it waits.
    pub fn next(&mut self, mut flush: impl FnMut() -> Result) -> Result<Option<Batch<J, T>>> {
        match receive(&self.0, &mut flush)? {
            Turn::Batch(answer) => receive(&answer, &mut flush).map(Some),
            Turn::End(outcome) => outcome.map(|()| None),
        }
    }
}

/// A sender is lost only if its thread has panicked.
fn receive<T>(receiver: &Receiver<T>, flush: &mut impl FnMut() -> Result) -> Result<T> {
    receiver.try_recv().or_else(|_| {
        flush()?;
        receiver.recv().map_err(|_| Trouble::internal())
    })
}
