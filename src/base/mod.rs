//! Errors, limits, memory and threads: what every other room stands on.

pub(crate) mod budget;
pub(crate) mod cpu;
pub(crate) mod error;
pub(crate) mod frozen;
pub(crate) mod memory;
pub(crate) mod random;
pub(crate) mod sort;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod threads;
pub(crate) mod tuning;
pub(crate) mod watch;
