//! The graphiso command. It uses the library's public interface alone.
//!
//! `source` reads jobs from files, `runner` hands each to a verb as a `task`, and `console` prints.

mod arguments;
mod console;
mod content;
mod escape;
mod formats;
mod job;
mod json;
mod limits;
mod molecules;
mod names;
mod notes;
mod options;
mod runner;
mod seen;
mod source;
mod stream;
mod task;
mod trouble;
mod verbs;
mod workers;

use arguments::Request;
use std::io::Write;
use std::process::ExitCode;
use trouble::{Result, Status, Trouble};

fn run() -> Result<Status> {
    match arguments::parse(std::env::args_os())? {
        Request::Print(text) => {
            console::Screen.write_all(&text)?;
            Ok(Status::Success)
        }
        Request::Usage(text) => {
            // Nothing is left to report a failure to.
            let _ = std::io::stderr().write_all(text.as_bytes());
            Ok(Status::Trouble)
        }
        Request::Run(verb, options) => {
            if !options.quiet {
                console::start_progress(&options);
            }
            // Threads that wait for input outlive the verb, and need the options to the end.
            (verb.run)(Box::leak(options))
        }
    }
}

fn main() -> ExitCode {
    // A closed pipe ends the command as it ends other filters.
    sigpipe::reset();
    let outcome = std::panic::catch_unwind(run).unwrap_or_else(|_| Err(Trouble::internal()));
    notes::finish();
    if let Err(trouble) = &outcome {
        console::say(trouble);
    }
    console::stop_progress();
    ExitCode::from(outcome.unwrap_or(Status::Trouble) as u8)
}
