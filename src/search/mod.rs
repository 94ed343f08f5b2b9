//! The refinement engine: individualise a vertex, refine, and repeat.
//!
//! [`group`] proves the automorphism group along one path of a [`Tree`]. With that group,
//! [`canonical`] finds the best leaf of the same tree or of any other. [`word`] does both for a
//! small graph in fixed arrays.

mod canonical;
mod first_path;
mod group;
mod level;
mod mapping;
mod matcher;
mod pairing;
mod part;
mod probes;
mod recurring;
mod shortcut;
mod sparse;
mod stabilizers;
mod tree;
mod walker;
mod word;

pub(crate) use canonical::{CanonicalWalk, Ties};
pub(crate) use group::{Allowance, GroupSearch};
pub(crate) use shortcut::Shortcut;
pub(crate) use tree::{Finisher, Preference, Selector, Tree};
pub(crate) use word::{WordSearch, WordStyle};
