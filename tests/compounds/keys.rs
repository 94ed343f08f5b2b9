//! Helpers that turn text into keys.

use graphiso::{Identity, Molecule, Solver};

pub fn read(text: &str) -> Molecule {
    Molecule::from_smiles(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// From names such as `stereo,isotopes`, or `-` for none.
pub fn identity(names: &str) -> Identity {
    names.split(',').fold(Identity::DEFAULT, |all, name| {
        all | match name {
            "-" => Identity::DEFAULT,
            "stereo" => Identity::IGNORE_STEREO,
            "isotopes" => Identity::IGNORE_ISOTOPES,
            "tautomers" => Identity::IGNORE_TAUTOMERS,
            "maps" => Identity::ATOM_MAPS,
            "labels" => Identity::R_LABELS,
            _ => panic!("{name} is no flag"),
        }
    })
}

pub fn key(solver: &mut Solver, text: &str, identity: Identity) -> [u8; 16] {
    solver.molecule_key(&read(text), identity).unwrap_or_else(|error| panic!("{text}: {error}"))
}
