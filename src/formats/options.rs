//! The formats, and what a reader may be told.

use std::fmt;

/// A way of writing graphs or networks as text. The numbers are those of the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// nauty's format for simple undirected graphs.
    Graph6 = 1,
    /// nauty's format for sparse undirected graphs, with loops and parallel edges.
    Sparse6 = 2,
    /// nauty's format for directed graphs, with loops.
    Digraph6 = 3,
    /// DIMACS with vertex colours, as bliss reads it.
    Dimacs = 4,
    /// An adjacency matrix.
    Matrix = 5,
    /// A pair of vertex names on each line.
    EdgeList = 6,
    /// Phylogenetic trees and networks in extended Newick.
    Newick = 7,
    /// The trees, networks and splits of a NEXUS file.
    Nexus = 8,
    /// GraphML.
    GraphMl = 9,
    /// GML. It is only read, as are the formats that follow.
    Gml = 10,
    /// Pajek's networks.
    Pajek = 11,
    /// A square matrix in Matrix Market's format.
    MatrixMarket = 12,
    /// The graphs and partitions of a script for nauty's dreadnaut.
    Dreadnaut = 13,
    /// A formula in DIMACS CNF, as the graph of its literals and clauses.
    Cnf = 14,
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Graph6 => "graph6",
            Self::Sparse6 => "sparse6",
            Self::Digraph6 => "digraph6",
            Self::Dimacs => "DIMACS",
            Self::Matrix => "a matrix",
            Self::EdgeList => "an edge list",
            Self::Newick => "Newick",
            Self::Nexus => "NEXUS",
            Self::GraphMl => "GraphML",
            Self::Gml => "GML",
            Self::Pajek => "Pajek",
            Self::MatrixMarket => "Matrix Market",
            Self::Dreadnaut => "dreadnaut",
            Self::Cnf => "DIMACS CNF",
        })
    }
}

/// What a text does not say about itself. An option that a format has no use for is ignored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, or `None` to tell it from the first lines.
    pub format: Option<Format>,
    /// Whether the inner names of a network are taxa.
    pub inner_taxa: bool,
    /// Whether trees are read without their root, and networks as semi-directed.
    pub unrooted: bool,
    /// Whether `#` within the name of a tip is part of that name, and starts no tag.
    pub hash_names: bool,
    /// Whether DIMACS, a matrix or an edge list holds arcs.
    pub directed: bool,
    /// What a repeated edge means in DIMACS or an edge list.
    pub repeats: Repeats,
    /// Whether a matrix or an edge list has a header row, or `None` to recognise the usual ones.
    pub header: Option<bool>,
    /// Whether the third column of an edge list, or each entry of a matrix, is an edge colour.
    pub edge_colors: bool,
    /// Whether the further columns of an edge list are skipped instead of refused. In a matrix,
    /// any entry but 0 is then an edge.
    pub ignore_columns: bool,
    /// Whether a name in CSV keeps the apostrophe that guards it from being run as a formula.
    pub raw_names: bool,
}

impl From<Format> for ReadOptions {
    fn from(format: Format) -> Self {
        Self { format: Some(format), ..Self::default() }
    }
}

/// What to make of an edge that is listed more than once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// An edge list is refused. DIMACS has one edge, by its convention, and a note says so.
    #[default]
    Usual,
    /// They are parallel edges.
    Keep,
    /// They are one edge.
    Merge,
}
