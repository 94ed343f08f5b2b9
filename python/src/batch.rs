//! Keys of many things on several threads. The library's own batch takes only plain graphs.

use crate::arrays::{List, collect};
use crate::call::{FormName, Outcome, goes_on, run};
use crate::graph::Graph;
use crate::questions::key_of;
use graphiso::{Solver, Statistics};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

/// How long the calling thread waits for the others before it looks for a signal.
const PAUSE: Duration = Duration::from_millis(10);

/// For each item its key, or the exception that says why it has none.
pub fn each_key<T: Sync>(
    py: Python,
    items: &[T],
    threads: usize,
    key: impl Fn(&mut Solver, &T) -> Outcome<[u8; 16]> + Sync,
) -> PyResult<Vec<Py<PyAny>>> {
    let answers = collect(items.iter().map(|_| OnceLock::new()))?;
    let (next, is_wanted) = (AtomicUsize::new(0), AtomicBool::new(true));
    let serve = |solver: &mut Solver, goes_on: &dyn Fn() -> bool| {
        while goes_on() {
            let index = next.fetch_add(1, Relaxed);
            let Some(item) = items.get(index) else { break };
            answers[index].get_or_init(|| key(solver, item));
        }
    };
    run(py, |solver| {
        solver.options.threads = 1;
        let (options, caller) = (solver.options, thread::current());
        let help = || {
            let progress = |_: &Statistics| is_wanted.load(Relaxed);
            let mut solver = Solver::new();
            solver.options = options;
            solver.progress = Some(&progress);
            serve(&mut solver, &|| is_wanted.load(Relaxed));
            caller.unpark();
        };
        thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let helpers: Vec<_> = (1..threads.min(items.len()))
                .map_while(|_| thread::Builder::new().spawn_scoped(scope, help).ok())
                .collect();
            serve(solver, &goes_on);
            let mut missing = answers.iter().peekable();
            while goes_on() && !helpers.iter().all(|helper| helper.is_finished()) {
                while missing.next_if(|answer| answer.get().is_some()).is_some() {}
                if missing.peek().is_none() {
                    break;
                }
                thread::park_timeout(PAUSE);
            }
            is_wanted.store(false, Relaxed);
        });
        Ok(())
    })?;
    let answers = answers.into_iter().filter_map(OnceLock::into_inner);
    answers
        .map(|answer| match answer {
            Ok(key) => key.into_py_any(py),
            Err(failure) => failure.0.into_py_any(py),
        })
        .collect()
}

#[pyfunction]
pub fn keys(
    py: Python,
    graphs: List<(Py<Graph>, PyBackedBytes)>,
    form: FormName,
    threads: usize,
) -> PyResult<Vec<Py<PyAny>>> {
    each_key(py, &graphs.0, threads, |solver, (graph, header)| {
        key_of(solver, graph.get(), header, form.0)
    })
}
