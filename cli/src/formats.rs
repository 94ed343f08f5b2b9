//! What the command knows about each format.

use graphiso::{Format, MoleculeFormat, Network, NetworkKind, Record};

/// The words for `--format` and `--to`.
pub const NAMES: &[(&str, Option<Format>)] = &[
    ("graph6", Some(Format::Graph6)),
    ("sparse6", Some(Format::Sparse6)),
    ("digraph6", Some(Format::Digraph6)),
    ("dimacs", Some(Format::Dimacs)),
    ("matrix", Some(Format::Matrix)),
    ("edges", Some(Format::EdgeList)),
    ("newick", Some(Format::Newick)),
    ("nexus", Some(Format::Nexus)),
    ("graphml", Some(Format::GraphMl)),
    ("gml", Some(Format::Gml)),
    ("pajek", Some(Format::Pajek)),
    ("mtx", Some(Format::MatrixMarket)),
    ("dreadnaut", Some(Format::Dreadnaut)),
    ("cnf", Some(Format::Cnf)),
    ("auto", None),
];

/// The further words for `--format`.
pub const MOLECULE_NAMES: &[(&str, MoleculeFormat)] = &[
    ("smiles", MoleculeFormat::Smiles),
    ("smi", MoleculeFormat::Smiles),
    ("sdf", MoleculeFormat::Mol),
    ("mol", MoleculeFormat::Mol),
];

pub fn input_names() -> impl Iterator<Item = &'static str> {
    NAMES.iter().map(|entry| entry.0).chain(MOLECULE_NAMES.iter().map(|entry| entry.0))
}

pub fn named<T: Copy>(names: &[(&str, T)], word: Option<&String>) -> Option<T> {
    names.iter().find(|entry| word.is_some_and(|word| word == entry.0)).map(|entry| entry.1)
}

pub fn name(format: Format) -> &'static str {
    NAMES.iter().find(|entry| entry.1 == Some(format)).map_or("unknown", |entry| entry.0)
}

/// The number that a format gives its first vertex.
pub fn first_number(format: Format) -> usize {
    usize::from(matches!(
        format,
        Format::Dimacs | Format::Matrix | Format::Pajek | Format::MatrixMarket
    ))
}

pub fn of_network(network: &Network) -> Format {
    match network.kind() {
        NetworkKind::Rooted | NetworkKind::Unrooted => Format::Newick,
        _ => Format::Nexus,
    }
}

/// The format in which a record is written unless the user names one.
pub fn usual_output(record: &Record) -> Format {
    if let Some(network) = record.network() {
        return of_network(network);
    }
    match record.format() {
        Format::Gml | Format::Pajek | Format::MatrixMarket => Format::GraphMl,
        _ if record.has_values() && record.format() != Format::EdgeList => Format::GraphMl,
        Format::Dreadnaut | Format::Cnf => Format::Dimacs,
        format => format,
    }
}
