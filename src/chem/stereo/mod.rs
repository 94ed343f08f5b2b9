//! The chemist's questions about stereo. No priority rules are involved: a mapping either keeps
//! the elements or does not.

mod isomers;
mod ligands;
mod oracle;
mod redundancy;
mod sites;

pub use isomers::Stereoisomers;
pub(crate) use ligands::is_plainly_stereogenic;
pub(crate) use oracle::{Oracle, with_elements};
pub use redundancy::Stereogenic;
pub(crate) use redundancy::{judge, without_redundancy};
