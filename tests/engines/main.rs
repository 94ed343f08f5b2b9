//! The engines against brute force, published counts, constructions, the corpus and nauty.
//!
//! GRAPHISO_SEED=N runs every test on other random graphs.

#[path = "../support/mod.rs"]
mod support;

mod bit_rows;
mod brute_force;
mod certificates;
mod chemistry;
mod compositions;
mod corpus_graphs;
mod cosets;
mod counts;
mod differential;
mod dreadnaut;
mod families;
mod form_one;
mod groups;
mod instruction_sets;
mod limits;
mod molecules;
mod oracles;
mod patterns;
mod properties;
mod solvable;
mod stereo;
mod ternary;

use support::probe::Panel;
use support::setup::{LUKS_SETUPS, SEARCH_SETUPS};

/// Every engine, form and switch.
fn full_panel() -> Panel {
    Panel::new(&[&SEARCH_SETUPS[..], &LUKS_SETUPS].concat())
}
