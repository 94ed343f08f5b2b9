//! One file for each verb.

mod aut;
mod canon;
mod convert;
mod draw;
mod key;
mod patterns;
mod rmsd;
mod signs;
mod symmetry;
mod test;
mod uniq;

use crate::options::Options;
use crate::trouble::{Result, Status};

pub struct Verb {
    pub name: &'static str,
    pub help: &'static str,
    pub run: fn(&'static Options) -> Result<Status>,
}

pub const VERBS: &[Verb] = &[
    Verb {
        name: "test",
        help: "Print a mapping from file A to B; exit 0 if isomorphic, 1 if not, 2 on trouble",
        run: test::run,
    },
    Verb { name: "canon", help: "Write each graph in canonical form", run: canon::run },
    Verb {
        name: "aut",
        help: "Print the order, orbits and generators of each automorphism group",
        run: aut::run,
    },
    Verb {
        name: "patterns",
        help: "With K before the files: print each inequivalent way to mark K vertices",
        run: patterns::run,
    },
    Verb { name: "uniq", help: "Write the first graph or molecule of each class", run: uniq::run },
    Verb {
        name: "key",
        help: "Print a 128-bit key that is the same for equal graphs or molecules, in every release",
        run: key::run,
    },
    Verb {
        name: "convert",
        help: "Write each graph in the format given by --to",
        run: convert::run,
    },
    Verb {
        name: "signs",
        help: "Print the sign matrix of Dharwadker and Tevet, or test A B by it; exit 3 if undecided",
        run: signs::run,
    },
    Verb { name: "draw", help: "Write Graphviz DOT, with a colour for each orbit", run: draw::run },
    Verb {
        name: "symmetry",
        help: "Print the symmetry number of each molecule, and its classes of atoms",
        run: symmetry::run,
    },
    Verb {
        name: "rmsd",
        help: "With a REFERENCE before the files: print the heavy-atom RMSD of each pose",
        run: rmsd::run,
    },
];
