//! The C interface: checks pointers, converts, and catches panics. One file for each C object.
//!
//! Every function here has one contract, which the header states: a pointer is NULL or points to as
//! many items as its description says, and no other thread uses the same context meanwhile.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod batch;
mod boundary;
mod certificate;
mod compound;
mod context;
mod elements;
mod graph;
mod group;
mod group_sources;
mod isomorphism;
mod molecule;
mod molecule_poses;
mod molecule_reader;
mod network;
mod patterns;
mod read_options;
mod reader;
mod record;
mod rmsd;
mod signs;
mod status;
mod stereo;
mod strings;
mod subject;
