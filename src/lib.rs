//! Exact graph isomorphism, canonical labelling and automorphism groups.
//!
//! A [`Graph`] is a view of your own arrays, and a [`Solver`] answers questions about it.
//!
//! ```
//! use graphiso::{Form, Graph, Solver};
//!
//! let benzene = Graph::from_edges(6, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]]);
//! let mut solver = Solver::new();
//! let group = solver.automorphisms(&benzene)?;
//! assert_eq!(solver.order(&group)?, "12");
//! let (rank, orbits) = solver.canonical_with_orbits(&benzene, Form::Transient)?;
//! assert_eq!((rank.len(), orbits), (6, &[0; 6][..]));
//! # Ok::<(), graphiso::Error>(())
//! ```

#[cfg(panic = "abort")]
compile_error!("graphiso turns a panic into a status, which needs panic = \"unwind\"");

mod api;
mod base;
mod chem;
#[allow(unsafe_code)]
mod ffi;
mod formats;
mod graph;
mod luks;
mod perm;
mod phylo;
mod plan;
mod reduce;
mod refine;
mod search;
mod signs;

pub use api::{
    Certificate, Deviation, Engine, Form, Options, Pattern, PatternOrbit, Patterns, Solver,
};
pub use base::budget::{Progress, Statistics};
pub use base::error::{Error, ErrorKind, Result};
pub use chem::compound::Identity;
pub use chem::molecule::{Atom, Bond, BondOrder, Molecule};
pub use chem::rmsd::{Fit, FitOptions, Matching, Point};
pub use chem::stereo::{Stereogenic, Stereoisomers};
pub use chem::symmetry::Symmetry;
pub use formats::{Format, ReadOptions, Reader, Record, Repeats, WriteOptions, Written};
pub use formats::{MoleculeFormat, MoleculeOptions, MoleculeReader};
pub use graph::{Graph, GraphBuf, MAX_ENTRIES, MAX_VERTICES, Stereo, StereoKind};
pub use perm::{Elements, Group};
pub use phylo::{Network, NetworkKind};
pub use signs::{MAX_SIGN_VERTICES, Sign, SignMatrix, SignOutcome};
