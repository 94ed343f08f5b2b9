//! Text to graphs and networks, and back. `docs/formats.md` states the rules.

mod attributes;
mod cnf;
mod columns;
mod detect;
mod dictionary;
mod dimacs;
mod doubts;
mod dreadnaut;
mod edge_list;
mod edges;
mod evidence;
mod formula;
mod gml;
mod graphml;
mod input;
mod lookalikes;
mod matrix;
mod matrix_market;
mod newick;
mod nexus;
mod options;
mod pajek;
mod reader;
mod record;
mod row;
mod rows;
mod shapes;
mod signature;
mod six;
mod sketch;
#[allow(unused)] // Until the stream lands.
pub(crate) mod smiles;
mod statement;
mod translation;
mod values;
mod write;
mod write_graphml;
mod write_list;
mod write_six;
mod write_table;
mod xml;

pub use options::{Format, ReadOptions, Repeats};
pub use reader::Reader;
pub use record::Record;
pub use write::{WriteOptions, Written};
pub(crate) use {edges::Naming, write::Writer};
