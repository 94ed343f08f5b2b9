//! What a verb works on: a graph or a molecule, or a pair of them.

use crate::content::Content;
use crate::limits::Cost;
use crate::trouble::Result;
use graphiso::Record;

pub trait Job: Send + 'static {
    /// What reading it took.
    fn cost(&self) -> Cost;
    /// Its vertices and edges together.
    fn size(&self) -> usize;
    /// Names it in a message.
    fn place(&self) -> String;
}

/// Receives jobs in the order of the input.
pub trait Sink<J> {
    fn take(&mut self, job: J) -> Result;
    /// Comes before each wait for input, since whoever writes it may be waiting for the answers.
    fn flush(&mut self) -> Result;
}

/// A graph or a molecule of a file.
pub struct Entry<C = Record> {
    pub record: C,
    pub file: &'static str,
    /// Its place in the file, from 1.
    pub index: u64,
    /// Whether no file had a graph before it.
    pub is_first: bool,
    pub cost: Cost,
}

impl<C: Content> Job for Entry<C> {
    fn cost(&self) -> Cost {
        self.cost
    }

    fn size(&self) -> usize {
        self.record.size()
    }

    fn place(&self) -> String {
        format!("{}: line {}", self.file, self.record.line())
    }
}

/// The graphs at one place of two files. The cost of the second includes that of the first.
pub type Pair<C = Record> = [Entry<C>; 2];

impl<C: Content> Job for Pair<C> {
    fn cost(&self) -> Cost {
        self[1].cost
    }

    fn size(&self) -> usize {
        self[0].size() + self[1].size()
    }

    fn place(&self) -> String {
        format!("{} and {}, {} {}", self[0].file, self[1].file, C::NOUN, self[0].index)
    }
}
