//! The only room that chooses: what to reduce, which engine, and when to try the next.

mod engines;
pub(crate) mod form_one;
pub(crate) mod options;
pub(crate) mod pipeline;
pub(crate) mod start;
pub(crate) mod word;
