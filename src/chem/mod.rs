//! What chemists ask of a graph and its group.

pub(crate) mod compound;
pub(crate) mod molecule;
pub(crate) mod perceive;
pub(crate) mod rmsd;
pub(crate) mod stereo;
pub(crate) mod symmetry;
