//! What the tests share: their own graphs, oracles and generators, none built on the library.
//!
//! Another test binary takes it in with `#[path = "../support/mod.rs"] mod support;`.

#![allow(dead_code, reason = "each test binary uses a part")]

pub mod blocks;
pub mod chain;
pub mod compose;
pub mod corpus;
pub mod drawing;
pub mod encodings;
pub mod families;
pub mod graph;
pub mod linear;
pub mod models;
pub mod oracle;
pub mod probe;
pub mod random_graphs;
pub mod rng;
pub mod setup;
pub mod sha256;
pub mod spelling;
pub mod stereo;
pub mod ternary;
