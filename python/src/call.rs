//! The frame of every call: the options in force, the GIL, signals, and errors.

use graphiso::{Engine, ErrorKind, Form, Solver};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::IntoPyDict;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

/// Looking for a signal takes the GIL, for which a busy thread makes us wait 5 ms.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// The most scratch memory that a thread keeps between calls.
const MOST_KEPT: u64 = 64 << 20;

thread_local! {
    /// Taken out during a call, since a signal handler may make calls of its own.
    static SOLVER: Cell<Option<Box<Solver<'static>>>> = const { Cell::new(None) };
    /// When the running call first reported, or last looked for a signal.
    static LAST_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal handler raised during the running call.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// An exception. Unlike `PyErr`, it can be made from an error of the library.
pub struct Failure(pub PyErr);

pub type Outcome<T> = Result<T, Failure>;

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<graphiso::Error> for Failure {
    fn from(error: graphiso::Error) -> Self {
        let message = error.to_string();
        Self(match error.kind() {
            ErrorKind::Memory => PyMemoryError::new_err(message),
            ErrorKind::Limit => PyTimeoutError::new_err(message),
            ErrorKind::Canceled | ErrorKind::Internal => PyRuntimeError::new_err(message),
            _ => PyValueError::new_err(message),
        })
    }
}

/// What a word stands for, or an error that lists the words.
pub fn look_up<T: Copy>(what: &str, word: &str, words: &[(&str, T)]) -> PyResult<T> {
    words.iter().find(|entry| entry.0 == word).map(|entry| entry.1).ok_or_else(|| {
        let known: Vec<_> = words.iter().map(|entry| entry.0).collect();
        PyValueError::new_err(format!(
            "{what} is {word:?}, but must be one of {}",
            known.join(", ")
        ))
    })
}

/// The argument `form`: 1 or "transient".
#[derive(Clone, Copy)]
pub struct FormName(pub Form);

impl FromPyObject<'_, '_> for FormName {
    type Error = PyErr;

    fn extract(name: Borrowed<PyAny>) -> PyResult<Self> {
        if name.extract::<u8>().is_ok_and(|number| number == 1) {
            return Ok(Self(Form::One));
        }
        let forms = [("1", Form::One), ("transient", Form::Transient)];
        look_up("form", name.str()?.to_str()?, &forms).map(Self)
    }
}

#[pyclass(frozen, module = "graphiso._native")]
pub struct Options(graphiso::Options);

#[pymethods]
impl Options {
    /// The options in force, with these changes.
    #[new]
    fn new(
        py: Python,
        time_limit: Option<f64>,
        work_limit: Option<u64>,
        memory_limit: Option<usize>,
        threads: Option<usize>,
        engine: Option<&str>,
        seed: Option<u64>,
    ) -> PyResult<Self> {
        let mut options = current_options(py)?;
        if let Some(seconds) = time_limit {
            options.time_limit = Duration::try_from_secs_f64(seconds).ok();
        }
        options.work_limit = work_limit.or(options.work_limit);
        options.memory_limit = memory_limit.or(options.memory_limit);
        options.threads = threads.unwrap_or(options.threads);
        options.seed = seed.unwrap_or(options.seed);
        if let Some(name) = engine {
            use Engine::{Auto, Luks, Refinement, Signs};
            let all =
                [("auto", Auto), ("refinement", Refinement), ("luks", Luks), ("signs", Signs)];
            options.engine = look_up("engine", name, &all)?;
        }
        Ok(Self(options))
    }
}

/// The `ContextVar` that holds `None` or the [`Options`] in force.
pub fn options_variable(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static VARIABLE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let variable = VARIABLE.get_or_try_init(py, || {
        let class = py.import("contextvars")?.getattr("ContextVar")?;
        let default = [("default", py.None())].into_py_dict(py)?;
        class.call(("graphiso.options",), Some(&default)).map(Bound::unbind)
    })?;
    Ok(variable.bind(py))
}

fn current_options(py: Python) -> PyResult<graphiso::Options> {
    let options = options_variable(py)?.call_method0(pyo3::intern!(py, "get"))?;
    Ok(options.cast::<Options>().map_or_else(|_| Default::default(), |options| options.get().0))
}

/// Runs the handlers of any signals now and then. False once one has raised, as that of Ctrl-C does.
pub fn goes_on() -> bool {
    let now = Instant::now();
    let last = LAST_LOOK.get().unwrap_or(now);
    let mut raised = RAISED.take();
    LAST_LOOK.set(Some(last));
    if raised.is_none() && now - last >= SIGNAL_INTERVAL {
        raised = Python::try_attach(|py| py.check_signals().err()).flatten();
        LAST_LOOK.set(Some(Instant::now()));
    }
    let is_quiet = raised.is_none();
    RAISED.set(raised);
    is_quiet
}

/// Runs `work` without the GIL, on this thread's solver.
pub fn run<T: Send>(
    py: Python,
    work: impl FnOnce(&mut Solver<'static>) -> Outcome<T> + Send,
) -> PyResult<T> {
    let mut solver = SOLVER.take().unwrap_or_default();
    solver.options = current_options(py)?;
    solver.progress = Some(&|_| goes_on());
    LAST_LOOK.set(None);
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(&mut solver))));
    if outcome.is_ok() && solver.statistics().peak_memory <= MOST_KEPT {
        SOLVER.set(Some(solver));
    }
    if let Some(raised) = RAISED.take() {
        return Err(raised);
    }
    Ok(outcome.map_err(|_| PyRuntimeError::new_err("internal error: graphiso panicked"))??)
}
