//! Text to graphs and networks, and back. `docs/formats.md` states the rules.

mod detect;
mod dimacs;
mod doubts;
mod edge_list;
mod edges;
mod input;
mod matrix;
mod newick;
mod nexus;
mod options;
mod reader;
mod record;
mod rows;
mod six;
mod statement;
mod translation;
mod write;
mod write_six;

pub use options::{Format, ReadOptions, Repeats};
pub use reader::Reader;
pub use record::Record;
pub(crate) use write::{Naming, Writer};
