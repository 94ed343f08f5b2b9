//! What chemists ask of a graph and its group.

#[allow(unused)] // Until the readers land.
pub(crate) mod molecule;
pub(crate) mod rmsd;
pub(crate) mod stereo;
