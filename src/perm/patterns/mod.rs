//! Patterns: sets of vertices with a colour each. Their canonical images, stabilisers and classes.

mod classes;
mod fixers;
mod images;
mod nesting;
mod search;

pub(crate) use classes::Classes;
pub(crate) use images::Images;
