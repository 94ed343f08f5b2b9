//! The only room that chooses: what to reduce, which engine, and when to try the next.

mod contest;
mod engines;
pub(crate) mod form_one;
mod guess;
mod methods;
pub(crate) mod options;
mod pipeline;
mod plain_search;
pub(crate) mod planner;
pub(crate) mod rigid;
mod root;
mod small_cells;
mod start;
pub(crate) mod ternary;
pub(crate) mod word;
