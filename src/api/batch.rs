//! Many graphs in one call, on the solver's threads.

use super::certificate::Certificate;
use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::{ErrorKind, Result, Run, Stop};
use crate::base::memory::Lazy;
use crate::graph::Graph;
use crate::plan::options::{Form, Options};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// The most graphs that a thread takes at a time.
const HANDFUL: usize = 64;
/// How long the threads work before the caller's thread gets to report progress.
const ROUND: Duration = Duration::from_millis(10);

impl Solver<'_> {
    /// Hands `receive` the index of each graph with its certificate, or with why it has none. That
    /// happens in no fixed order, and on several threads if the options allow them.
    ///
    /// The work and time limits apply to each graph. Only cancellation, or a lack of memory before
    /// any graph is started, fails the call; the graphs not yet received are then skipped.
    pub fn certificates(
        &mut self,
        graphs: &[Graph],
        form: Form,
        receive: impl Fn(usize, Result<Certificate>) + Sync,
    ) -> Result<()> {
        self.batch(graphs.len(), |index| Ok(graphs[index]), form, receive)
    }

    pub(crate) fn batch<'g>(
        &mut self,
        count: usize,
        graph: impl Fn(usize) -> Result<Graph<'g>> + Sync,
        form: Form,
        receive: impl Fn(usize, Result<Certificate>) + Sync,
    ) -> Result<()> {
        self.call(|workspace, budget| {
            let (options, threads) = (workspace.options, budget.threads().min(count.max(1)));
            (budget.work_limit, budget.deadline) = (None, None);
            workspace.helpers.ensure(threads)?;
            let (next, reports) = (AtomicUsize::new(0), budget.progress.is_some());
            let remaining = || count.saturating_sub(next.load(Ordering::Relaxed));
            while remaining() > 0 {
                let pause = reports.then(|| Instant::now() + ROUND);
                budget.share(&mut workspace.helpers[..threads], |helper, budget| {
                    loop {
                        // Handfuls shrink towards the end, so that the threads finish together.
                        let handful = (remaining() / (8 * threads)).clamp(1, HANDFUL);
                        let start = next.fetch_add(handful, Ordering::Relaxed);
                        let indices = start..count.min(start + handful);
                        serve(helper, indices, &options, form, &graph, &receive, budget)?;
                        if remaining() == 0 || pause.is_some_and(|pause| Instant::now() >= pause) {
                            return Ok(());
                        }
                    }
                })?;
            }
            Ok(())
        })
    }
}

fn serve<'g>(
    helper: &mut Lazy<Workspace>,
    indices: Range<usize>,
    options: &Options,
    form: Form,
    graph: &impl Fn(usize) -> Result<Graph<'g>>,
    receive: &impl Fn(usize, Result<Certificate>),
    budget: &mut Budget,
) -> Run {
    let mut spent = Budget::default();
    for index in indices {
        let mut own = budget.for_part(options.work_limit, options.time_limit);
        own.random.0 = options.seed;
        let outcome: Result<Certificate> = helper.get().map_err(Into::into).and_then(|workspace| {
            own.poll()?;
            workspace.options = *options;
            own.watched(|own| workspace.certify(&graph(index)?, form, own))?;
            Ok(Certificate { bytes: &workspace.bytes, rank: &workspace.numbers })
        });
        let failure = outcome.as_ref().err().map(|error| error.kind());
        if failure == Some(ErrorKind::Canceled) {
            // The callback may have said so already, and is not to be asked again.
            budget.progress = None;
            return budget.poll().and(Err(Stop::Callback));
        }
        receive(index, outcome);
        if failure == Some(ErrorKind::Memory) {
            *helper = Lazy::default();
        }
        spent.absorb(&own.statistics);
    }
    budget.absorb(&spent.statistics);
    budget.spend(1)
}
