//! The sign matrix of Dharwadker and Tevet, "The graph isomorphism algorithm".
//!
//! The matrix is a strong invariant, and a mapping that their procedure finds is right. The
//! procedure never undoes a swap, though, so its failure proves nothing.

mod matrix;
mod pairs;
mod procedure;
mod sign;

pub use matrix::{MAX_SIGN_VERTICES, SignMatrix};
pub(crate) use matrix::{check_graph, check_size};
pub use procedure::SignOutcome;
pub(crate) use procedure::compare;
pub use sign::Sign;
