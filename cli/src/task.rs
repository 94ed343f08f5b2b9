//! What a verb has at hand for one job.

use crate::console::{self, Screen};
use crate::escape::Inert;
use crate::job::Job;
use crate::limits::{Cost, Deadline, Limited};
use crate::options::Options;
use crate::trouble::Result;
use graphiso::Molecule;
use std::io::{self, Write};

/// The most output that waits for more.
const BUFFER: usize = 1 << 16;

/// The part of a verb that any thread may run.
pub type Solve<J, T> = fn(&mut Task, &J) -> Result<T>;

pub struct Task {
    pub options: &'static Options,
    pub limited: Limited,
    pub page: Page,
    /// Scratch for canonical ranks.
    pub rank: Vec<u32>,
    /// Scratch for the molecules of a job.
    pub molecules: [Molecule; 2],
}

impl Task {
    pub fn new(options: &'static Options, is_direct: bool) -> Self {
        let page = Page { text: Vec::new(), end: 0, deadline: Deadline::default(), is_direct };
        let (rank, molecules) = Default::default();
        Self { options, limited: Limited::new(options), page, rank, molecules }
    }

    /// Takes up a job that has had this cost so far.
    #[inline]
    pub fn resume(&mut self, cost: Cost) {
        self.limited.resume(cost);
        self.page.deadline = self.limited.deadline();
    }

    /// Gives a job what its reading left of the limits, and names it if it fails.
    #[inline]
    pub fn solve<J: Job, T>(&mut self, job: &J, solve: Solve<J, T>) -> Result<T> {
        self.resume(job.cost());
        solve(self, job).map_err(|trouble| trouble.at(job.place()))
    }
}

/// Where output goes. It looks at the deadline now and then, so no verb has to while it prints.
pub struct Page {
    text: Vec<u8>,
    /// The length up to which `text` grows without a look.
    end: usize,
    pub deadline: Deadline,
    /// Whether it is this page's turn, so that it can pass its text on.
    is_direct: bool,
}

impl Page {
    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn take(&mut self) -> Vec<u8> {
        self.end = 0;
        std::mem::take(&mut self.text)
    }

    /// Prints text in a format that has no escapes of its own. Only a terminal gets them.
    #[inline]
    pub fn put_raw(&mut self, text: &str) -> io::Result<()> {
        match console::is_terminal() {
            true => write!(self, "{}", Inert { text, kept: &['\n'] }),
            false => self.write_all(text.as_bytes()),
        }
    }

    /// As [`Self::put_raw`], for text that need not be UTF-8, and may have tabs.
    #[inline]
    pub fn put_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !console::is_terminal() {
            return self.write_all(bytes);
        }
        let text = &String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        write!(self, "{}", Inert { text, kept: &['\n', '\t'] })
    }

    #[cold]
    fn overflow(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.deadline.time_left().map_err(|_| io::ErrorKind::TimedOut)?;
        if self.is_direct {
            self.flush()?;
            if bytes.len() > BUFFER {
                return Screen.write_all(bytes);
            }
        }
        self.text.try_reserve(bytes.len().max(BUFFER))?;
        self.end = self.text.len() + bytes.len().max(BUFFER);
        self.text.extend_from_slice(bytes);
        Ok(())
    }
}

impl Write for Page {
    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.text.len() + bytes.len() > self.end {
            return self.overflow(bytes);
        }
        self.text.extend_from_slice(bytes);
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = Screen.write_all(&self.text);
        self.text.clear();
        outcome
    }
}
