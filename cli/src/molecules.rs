//! What the verbs share for molecules. A bad record is reported, and the others are still answered.

use crate::console;
use crate::content::MoleculeText;
use crate::job::{self, Job};
use crate::json::Object;
use crate::limits::Limited;
use crate::options::Options;
use crate::runner;
use crate::task::{Page, Solve, Task};
use crate::trouble::{Result, Status, Trouble};
use crate::workers::Read;
use graphiso::{ErrorKind, Molecule, MoleculeFormat};
use std::io::Write;

pub type Entry = job::Entry<MoleculeText>;

/// An answer, or why its record is bad.
pub type Verdict<T> = std::result::Result<T, String>;

/// The bytes of a file that tell whether it holds molecules.
const HEAD: usize = 1 << 13;

/// Whether the files hold molecules, going by the options and else by the first file. Those that are
/// read `together` with it are opened before it is waited for.
pub fn are_given(options: &'static Options, together: usize) -> Result<bool> {
    if options.names_molecules() || options.names_graphs() {
        return Ok(options.names_molecules());
    }
    let (first, has_deadline) = (&options.files[0], options.time_limit.is_some());
    let mut stream = first.open(has_deadline)?;
    for other in options.files.iter().take(together).skip(1).filter(|file| file.path.is_some()) {
        other.keep(other.open(has_deadline)?);
    }
    let head = stream.peek().map_err(|trouble| trouble.at(&first.name))?;
    let format = MoleculeFormat::of_file(first.path_bytes(), &head[..head.len().min(HEAD)]);
    first.keep(stream);
    Ok(format.is_some())
}

impl Entry {
    /// Blames the record for an error, unless it is one of the limits.
    #[cold]
    pub fn blame(&self, error: graphiso::Error) -> Trouble {
        use ErrorKind::{Argument, Graph, Parse, Size, Unsupported};
        if !matches!(error.kind(), Argument | Graph | Parse | Size | Unsupported) {
            return error.into();
        }
        let has_line = error.message().starts_with("line ");
        Trouble::Flaw(format!(
            "{}: {error}",
            if has_line { self.file.into() } else { self.place() }
        ))
    }

    #[inline]
    pub fn parse(&self, limited: &mut Limited, molecule: &mut Molecule) -> Result {
        let parsed =
            limited.solver()?.parse_molecule(self.record.text(), self.record.options, molecule);
        parsed.map_err(|error| self.blame(error))?;
        limited.hold_answer();
        Ok(())
    }

    /// Starts an object with the members that say which molecule is meant.
    pub fn object<'a>(&self, page: &'a mut Page) -> Result<Object<'a, Page>> {
        Object::about(page, self)?.with("title", &String::from_utf8_lossy(self.record.title()))
    }
}

/// Ends a line with a tab and the title, if there is one.
#[inline]
pub fn end_line(page: &mut Page, title: &[u8]) -> Result {
    if !title.is_empty() {
        page.write_all(b"\t")?;
        page.put_bytes(title)?;
    }
    Ok(page.write_all(b"\n")?)
}

/// Keeps a bad record from ending the command.
#[inline]
pub fn tolerate<T>(outcome: Result<T>) -> Result<Verdict<T>> {
    match outcome {
        Err(Trouble::Flaw(message)) => Ok(Err(message)),
        outcome => outcome.map(Ok),
    }
}

/// As [`runner::run`]. `finish` gets `None` for a bad record, and otherwise says how the job has ended.
pub fn run<J: Job, T: Send + 'static>(
    options: &'static Options,
    read: Read<J>,
    solve: Solve<J, Verdict<T>>,
    mut finish: impl FnMut(&mut Task, &J, Option<T>) -> Result<Status>,
) -> Result<Status> {
    let mut worst = Status::Success;
    runner::run(options, read, solve, |task, job, verdict| {
        if let Err(message) = &verdict {
            task.page.flush()?;
            console::say(message);
            worst = Status::Trouble;
        }
        worst = worst.max(finish(task, job, verdict.ok())?);
        Ok(())
    })?;
    Ok(worst)
}

/// Runs a verb that prints nothing for a bad record.
pub fn run_each(options: &'static Options, solve: Solve<Entry, Verdict<()>>) -> Result<Status> {
    run(options, crate::source::each, solve, |_, _, _| Ok(Status::Success))
}
