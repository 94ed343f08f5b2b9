//! Mol files, V2000 and V3000, after BIOVIA's *CTfile Formats*.

mod block;
mod fields;
mod groups;
mod lines;
mod symbols;
mod table;
mod v2000;
mod v3000;

pub(super) use block::{BlockParser, title};
pub(super) use lines::{HEADER_LINES, is_counts_line, starts};
