//! Takes each job through a verb, in the order of the input.

use crate::console;
use crate::job::{Job, Sink};
use crate::limits::Deadline;
use crate::options::Options;
use crate::task::{Solve, Task};
use crate::trouble::{Result, Status};
use crate::workers::{self, Read};
use std::io::Write;

/// The last step of every job, on the thread that prints.
struct Printer<J, T, F> {
    task: Task,
    solve: Solve<J, T>,
    finish: F,
}

impl<J: Job, T, F: FnMut(&mut Task, &J, T) -> Result> Printer<J, T, F> {
    #[inline]
    fn finish(&mut self, job: &J, answer: T) -> Result {
        let finished = (self.finish)(&mut self.task, job, answer);
        finished.map_err(|trouble| trouble.at(job.place()))?;
        self.task.limited.rest();
        console::count_job();
        if console::is_terminal() { self.flush() } else { Ok(()) }
    }

    fn print_all(&mut self, read: Read<J>) -> Result
    where
        T: Send + 'static,
    {
        let options = self.task.options;
        // Graphs that are solved side by side could not each be allowed all the memory.
        if options.threads == 1 || options.memory_limit.is_some() {
            self.task.limited.set_threads(options.threads);
            return read(options, self);
        }
        let mut batches = workers::start(options, read, self.solve)?;
        while let Some(batch) = batches.next(|| self.flush())? {
            batch.deliver(|job, text, answer, cost| {
                self.task.page.deadline = Deadline::default();
                self.task.page.write_all(text)?;
                self.task.resume(cost);
                self.finish(job, answer)
            })?;
        }
        Ok(())
    }
}

impl<J: Job, T, F: FnMut(&mut Task, &J, T) -> Result> Sink<J> for Printer<J, T, F> {
    fn take(&mut self, job: J) -> Result {
        let answer = self.task.solve(&job, self.solve)?;
        self.finish(&job, answer)
    }

    fn flush(&mut self) -> Result {
        Ok(self.task.page.flush()?)
    }
}

/// Runs `solve` on each job that `read` gives, on any thread, and then `finish` in their order. Both
/// may print.
pub fn run<J: Job, T: Send + 'static>(
    options: &'static Options,
    read: Read<J>,
    solve: Solve<J, T>,
    finish: impl FnMut(&mut Task, &J, T) -> Result,
) -> Result {
    let mut printer = Printer { task: Task::new(options, true), solve, finish };
    let outcome = printer.print_all(read);
    // The answers so far are printed even after a failure.
    outcome.and(printer.flush())
}

/// Runs a verb whose jobs have nothing to do with each other.
pub fn run_each<J: Job>(
    options: &'static Options,
    read: Read<J>,
    solve: Solve<J, ()>,
) -> Result<Status> {
    run(options, read, solve, |_, _, ()| Ok(())).map(|()| Status::Success)
}
