//! What the user asked for.

use graphiso::{Engine, Form, Format, ReadOptions};
use std::path::PathBuf;
use std::time::Duration;

pub struct Options {
    pub verb: &'static str,
    /// The K of `patterns`.
    pub marks: usize,
    /// Never empty.
    pub files: Vec<File>,
    pub reading: ReadOptions,
    /// The attributes that colour vertices, and those that colour edges.
    pub attributes: [Vec<String>; 2],
    pub output_format: Option<Format>,
    /// `None` leaves the choice to the verb.
    pub form: Option<Form>,
    pub engine: Engine,
    pub threads: usize,
    pub time_limit: Option<Duration>,
    /// In bytes.
    pub memory_limit: Option<usize>,
    pub json: bool,
    pub quiet: bool,
}

pub struct File {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    /// For messages and JSON. A byte that is not UTF-8 is spelled as in `\xff`.
    pub name: String,
}

impl File {
    pub fn new(path: PathBuf) -> Self {
        if path.as_os_str() == "-" {
            return Self { path: None, name: "standard input".into() };
        }
        Self { name: crate::escape::os_text(path.as_os_str()), path: Some(path) }
    }
}
