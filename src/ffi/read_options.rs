//! The formats and flags that all reading shares.

use crate::base::error::{Result, fail};
use crate::formats::{Format, ReadOptions, Repeats};

/// For reading: the format is told from the first lines and the file's name.
pub const ISO_FORMAT_AUTO: i32 = 0;
/// nauty's format for simple undirected graphs. For reading, it admits the next two as well.
pub const ISO_FORMAT_GRAPH6: i32 = 1;
/// nauty's format for sparse undirected graphs, with loops and parallel edges.
pub const ISO_FORMAT_SPARSE6: i32 = 2;
/// nauty's format for directed graphs, with loops.
pub const ISO_FORMAT_DIGRAPH6: i32 = 3;
/// DIMACS with vertex colours, as bliss reads it.
pub const ISO_FORMAT_DIMACS: i32 = 4;
/// An adjacency matrix, with an optional count or header.
pub const ISO_FORMAT_MATRIX: i32 = 5;
/// Two vertex names on each line.
pub const ISO_FORMAT_EDGE_LIST: i32 = 6;
/// Phylogenetic trees and networks in extended Newick.
pub const ISO_FORMAT_NEWICK: i32 = 7;
/// The trees, networks and splits of a NEXUS file. Only `iso_network_text` writes it.
pub const ISO_FORMAT_NEXUS: i32 = 8;
/// GraphML.
pub const ISO_FORMAT_GRAPHML: i32 = 9;
/// GML. It is only read, as are the next four.
pub const ISO_FORMAT_GML: i32 = 10;
/// Pajek's networks.
pub const ISO_FORMAT_PAJEK: i32 = 11;
/// A square matrix in Matrix Market's format.
pub const ISO_FORMAT_MATRIX_MARKET: i32 = 12;
/// The graphs and partitions of a script for nauty's dreadnaut.
pub const ISO_FORMAT_DREADNAUT: i32 = 13;
/// A formula in DIMACS CNF, as the graph of its literals and clauses.
pub const ISO_FORMAT_CNF: i32 = 14;

/// The names of a network's inner nodes are taxa. The `ISO_NEWICK_` bits go with the `ISO_READ_` bits.
pub const ISO_NEWICK_INNER_TAXA: i32 = 1;
/// Trees are read without their root, and networks as semi-directed.
pub const ISO_NEWICK_UNROOTED: i32 = 65536;
/// A `#` within the name of a tip is part of that name, and starts no tag.
pub const ISO_NEWICK_HASH_NAMES: i32 = 131072;
/// DIMACS, a matrix or an edge list holds arcs.
pub const ISO_READ_DIRECTED: i32 = 2;
/// Repeated edges in DIMACS or an edge list are parallel edges.
pub const ISO_READ_MULTIGRAPH: i32 = 4;
/// Repeated edges in DIMACS or an edge list are one edge.
pub const ISO_READ_MERGE: i32 = 8;
/// The first row of a matrix or an edge list is a header.
pub const ISO_READ_HEADER: i32 = 16;
/// The first row is no header. With neither bit, the usual headers are recognised and noted.
pub const ISO_READ_NO_HEADER: i32 = 32;
/// The third column of an edge list, or each entry of a matrix, is an edge colour.
pub const ISO_READ_EDGE_COLORS: i32 = 64;
/// The further columns of an edge list are skipped. In a matrix, any entry but 0 is then an edge.
pub const ISO_READ_IGNORE_COLUMNS: i32 = 128;
/// In CSV, the apostrophe that keeps a spreadsheet from running a name is not taken off in reading,
/// and not added by `iso_write_with`.
pub const ISO_RAW_NAMES: i32 = 256;

pub(super) const NEWICK_FLAGS: i32 =
    ISO_NEWICK_INNER_TAXA | ISO_NEWICK_UNROOTED | ISO_NEWICK_HASH_NAMES;

pub(super) fn format_of(format: i32) -> Result<Option<Format>> {
    Ok(Some(match format {
        ISO_FORMAT_AUTO => return Ok(None),
        ISO_FORMAT_GRAPH6 => Format::Graph6,
        ISO_FORMAT_SPARSE6 => Format::Sparse6,
        ISO_FORMAT_DIGRAPH6 => Format::Digraph6,
        ISO_FORMAT_DIMACS => Format::Dimacs,
        ISO_FORMAT_MATRIX => Format::Matrix,
        ISO_FORMAT_EDGE_LIST => Format::EdgeList,
        ISO_FORMAT_NEWICK => Format::Newick,
        ISO_FORMAT_NEXUS => Format::Nexus,
        ISO_FORMAT_GRAPHML => Format::GraphMl,
        ISO_FORMAT_GML => Format::Gml,
        ISO_FORMAT_PAJEK => Format::Pajek,
        ISO_FORMAT_MATRIX_MARKET => Format::MatrixMarket,
        ISO_FORMAT_DREADNAUT => Format::Dreadnaut,
        ISO_FORMAT_CNF => Format::Cnf,
        _ => fail!(Argument, "format {format} is unknown"),
    }))
}

pub(super) fn check_flags(flags: i32, known: i32) -> Result<()> {
    match flags & !known {
        0 => Ok(()),
        unknown => fail!(Argument, "flags has the unknown bits {unknown:#x}"),
    }
}

pub(super) fn read_options(format: i32, flags: i32) -> Result<ReadOptions> {
    check_flags(flags, (2 * ISO_RAW_NAMES - 1) | NEWICK_FLAGS)?;
    let has = |flag: i32| flags & flag != 0;
    Ok(ReadOptions {
        format: format_of(format)?,
        inner_taxa: has(ISO_NEWICK_INNER_TAXA),
        unrooted: has(ISO_NEWICK_UNROOTED),
        hash_names: has(ISO_NEWICK_HASH_NAMES),
        directed: has(ISO_READ_DIRECTED),
        repeats: match (has(ISO_READ_MULTIGRAPH), has(ISO_READ_MERGE)) {
            (true, true) => {
                fail!(Argument, "flags has both ISO_READ_MULTIGRAPH and ISO_READ_MERGE")
            }
            (true, false) => Repeats::Keep,
            (false, true) => Repeats::Merge,
            (false, false) => Repeats::Usual,
        },
        header: match (has(ISO_READ_HEADER), has(ISO_READ_NO_HEADER)) {
            (true, true) => {
                fail!(Argument, "flags has both ISO_READ_HEADER and ISO_READ_NO_HEADER")
            }
            (present, absent) => (present || absent).then_some(present),
        },
        edge_colors: has(ISO_READ_EDGE_COLORS),
        ignore_columns: has(ISO_READ_IGNORE_COLUMNS),
        raw_names: has(ISO_RAW_NAMES),
    })
}
