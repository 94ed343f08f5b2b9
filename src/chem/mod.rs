//! What chemists ask of a graph and its group.

pub(crate) mod rmsd;
pub(crate) mod stereo;
