//! Readers: text in pieces, and the formats and flags that all reading shares.

use super::boundary::{Output, array, count, free_handle, into_handle, with_solver};
use super::context::iso_context;
use super::record::iso_record;
use crate::base::error::{Result, fail};
use crate::formats::{Format, ReadOptions, Reader, Repeats};
use libc::c_char;
use std::ptr::null_mut;

/// For reading: the format is told from the first lines.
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
/// Rooted phylogenetic networks in extended Newick.
pub const ISO_FORMAT_NEWICK: i32 = 7;
/// The TREES and NETWORKS blocks of a NEXUS file. It is only read.
pub const ISO_FORMAT_NEXUS: i32 = 8;

/// The names of a network's inner nodes are taxa. This bit goes with the `ISO_READ_` bits.
pub const ISO_NEWICK_INNER_TAXA: i32 = 1;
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
/// The further columns of an edge list are skipped.
pub const ISO_READ_IGNORE_COLUMNS: i32 = 128;

/// Turns text that arrives in pieces into records, holding one graph's text at a time. It is for one
/// thread at a time. Once it has found a parse error or been stopped midway, it repeats that status.
pub struct iso_reader(Reader);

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
    check_flags(flags, 2 * ISO_READ_IGNORE_COLUMNS - 1)?;
    let has = |flag: i32| flags & flag != 0;
    Ok(ReadOptions {
        format: format_of(format)?,
        inner_taxa: has(ISO_NEWICK_INNER_TAXA),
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
    })
}

/// The bytes that the caller gave as `text`.
///
/// # Safety
/// As for [`array`].
pub(super) unsafe fn text_of<'a>(text: *const c_char, length: i64) -> Result<&'a [u8]> {
    // SAFETY: the contract is the same.
    unsafe { array("text", text.cast(), count("the length of text", length)?) }
}

/// # Safety
/// `reader` is NULL, or live and used by nobody else during `'a`.
unsafe fn reader_of<'a>(reader: *mut iso_reader) -> Result<&'a mut Reader> {
    // SAFETY: the contract is the same.
    match unsafe { reader.as_mut() } {
        Some(reader) => Ok(&mut reader.0),
        None => fail!(Argument, "reader is NULL"),
    }
}

/// Makes a reader for one of the `ISO_FORMAT_` values. `flags` is a sum of `ISO_READ_` bits; those
/// that the format has no use for are ignored. Free `*reader` with `iso_reader_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_new(
    context: *mut iso_context,
    format: i32,
    flags: i32,
    reader: *mut *mut iso_reader,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |_| {
            let reader = Output::required("reader", reader, 1)?;
            reader.set(into_handle(iso_reader(Reader::new(read_options(format, flags)?)))?);
            Ok(())
        })
    }
}

/// Frees a reader. Its records stay valid. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_free(reader: *mut iso_reader) {
    // SAFETY: the caller gives up a reader that the library made.
    unsafe { free_handle(reader) }
}

/// Copies the next `length` bytes of the text into the reader. A piece may end anywhere, and may be
/// empty. `last` is 1 for the final piece, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_feed(
    context: *mut iso_context,
    reader: *mut iso_reader,
    text: *const c_char,
    length: i64,
    last: i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            solver.feed(reader_of(reader)?, text_of(text, length)?, last != 0)
        })
    }
}

/// Takes the next graph or network. Free `*record` with `iso_record_free`. It is NULL when the reader
/// needs another piece or, after the last piece, when there are no more.
///
/// Text that is broken or ambiguous is `ISO_ERROR_PARSE`, with its line, column and cause.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_next(
    context: *mut iso_context,
    reader: *mut iso_reader,
    record: *mut *mut iso_record,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (reader, record) = (reader_of(reader)?, Output::required("record", record, 1)?);
            let handle = solver.read(reader)?.map(|found| into_handle(iso_record(found)));
            // A record that cannot be handed out is lost, so the reader must not go on.
            record.set(handle.unwrap_or(Ok(null_mut())).map_err(|error| reader.stop(error))?);
            Ok(())
        })
    }
}
