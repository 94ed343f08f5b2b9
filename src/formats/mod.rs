//! Text to graphs and networks, and back. `docs/formats.md` states the rules.

#[allow(dead_code)]
mod attributes;
mod detect;
mod dimacs;
mod doubts;
mod edge_list;
mod edges;
mod formula;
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
mod suffix;
mod translation;
#[allow(dead_code)]
mod values;
mod write;
mod write_graphml;
mod write_six;
mod write_table;

pub use options::{Format, ReadOptions, Repeats};
pub use reader::Reader;
pub use record::Record;
pub use write::{WriteOptions, Written};
pub(crate) use {edges::Naming, write::Writer};
