//! Standard output, messages and the progress line, which may all share one terminal.

use crate::escape::Inert;
use crate::limits;
use crate::options::Options;
use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How long the terminal is silent before progress shows.
const DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);

static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
static DONE: AtomicU64 = AtomicU64::new(0);
static PROGRESS: Mutex<Progress> = Mutex::new(Progress { line: None, due: None });

struct Progress {
    line: Option<ProgressBar>,
    /// When the line may show, if ever.
    due: Option<Instant>,
}

fn progress() -> MutexGuard<'static, Progress> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes the progress line off the terminal, and keeps it off while the guard lives.
fn make_way() -> MutexGuard<'static, Progress> {
    let mut progress = progress();
    progress.line.take().inspect(ProgressBar::finish_and_clear);
    progress.due = progress.due.map(|_| Instant::now() + DELAY);
    progress
}

pub fn start_progress(options: &Options) {
    let is_typed =
        io::stdin().is_terminal() && options.files.iter().any(|file| file.path.is_none());
    if !io::stderr().is_terminal() || is_typed {
        return;
    }
    let start = Instant::now();
    progress().due = Some(start + DELAY);
    let show = move || {
        loop {
            std::thread::sleep(INTERVAL);
            let mut progress = progress();
            if progress.due.is_some_and(|due| Instant::now() >= due) {
                let style = ProgressStyle::with_template("{wide_msg}").expect("a valid template");
                let line =
                    progress.line.get_or_insert_with(|| ProgressBar::no_length().with_style(style));
                let (graph, time) =
                    (DONE.load(Ordering::Relaxed) + 1, start.elapsed().as_secs_f64());
                line.set_message(format!("graphiso: working on graph {graph}, {time:.1} s"));
            }
        }
    };
    // Without a thread, the work goes on unseen.
    let _ = std::thread::Builder::new().spawn(show);
}

pub fn stop_progress() {
    make_way().due = None;
}

/// Counts a finished job. Only one thread does so.
#[inline]
pub fn count_job() {
    DONE.store(DONE.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
}

/// Prints a line on standard error.
pub fn say(message: impl Display) {
    let line = format!("graphiso: {}\n", Inert { text: &message.to_string(), kept: &[] });
    let _guard = make_way();
    // Nothing is left to report a failure to.
    let _ = io::stderr().write_all(line.as_bytes());
}

/// Whether a person sees standard output.
#[inline]
pub fn is_terminal() -> bool {
    *IS_TERMINAL
}

/// Standard output, without a buffer.
pub struct Screen;

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _guard = is_terminal().then(make_way);
        let mut out = io::stdout().lock();
        limits::excused(|| out.write_all(bytes).and_then(|()| out.flush()))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
