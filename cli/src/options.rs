//! What the user asked for.

use crate::stream::Stream;
use crate::trouble::Result;
use graphiso::{
    Engine, FitOptions, Form, Format, Identity, Matching, MoleculeOptions, ReadOptions,
};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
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
    pub molecules: MoleculeOptions,
    pub identity: Identity,
    /// The choices of `rmsd`.
    pub matching: Matching,
    pub fitting: FitOptions,
    pub all_pairs: bool,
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

impl Options {
    /// Whether an option is given that only graphs have.
    pub fn names_graphs(&self) -> bool {
        self.reading != ReadOptions::default()
            || self.attributes.iter().any(|names| !names.is_empty())
    }

    /// Whether an option is given that only molecules have.
    pub fn names_molecules(&self) -> bool {
        self.molecules != MoleculeOptions::default() || self.identity != Identity::DEFAULT
    }
}

pub struct File {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    /// For messages and JSON. A byte that is not UTF-8 is spelled as in `\xff`.
    pub name: String,
    /// Its stream, between a look at the first bytes and the reading.
    kept: Mutex<Option<Stream>>,
}

impl File {
    pub fn new(path: PathBuf) -> Self {
        let (name, path) = match path.as_os_str() == "-" {
            true => ("standard input".into(), None),
            false => (crate::escape::os_text(path.as_os_str()), Some(path)),
        };
        Self { path, name, kept: Mutex::default() }
    }

    /// Empty for standard input.
    pub fn path_bytes(&self) -> &[u8] {
        self.path.as_ref().map_or(&[], |path| path.as_os_str().as_encoded_bytes())
    }

    pub fn open(&self, has_deadline: bool) -> Result<Stream> {
        let kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner).take();
        let stream = kept.map_or_else(|| Stream::open(self.path.as_deref(), has_deadline), Ok);
        stream.map_err(|trouble| trouble.at(&self.name))
    }

    /// Keeps a stream for the next [`Self::open`].
    pub fn keep(&self, stream: Stream) {
        *self.kept.lock().unwrap_or_else(PoisonError::into_inner) = Some(stream);
    }
}
