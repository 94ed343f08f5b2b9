//! Records: graphs as they were read. And the way back, from a graph to text.

use super::boundary::{
    Buffer, Output, free_handle, into_handle, object, optional_array, without_solver,
};
use super::certificate::form_of;
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, one};
use super::network::iso_network;
use super::read_options::{ISO_FORMAT_AUTO, ISO_RAW_NAMES, check_flags, format_of, read_options};
use super::strings::{bytes_of, name_at, text_of};
use super::subject::{Destination, Subject, alone, certify, compare};
use crate::api::{Certificate, Solver};
use crate::base::error::{Result, fail};
use crate::formats::{Naming, Record, WriteOptions};
use libc::c_char;
use std::ptr::{from_ref, null, null_mut};

/// A graph or a network from a text, with the names that it had there. What its functions return
/// lasts until it is freed. Many threads may read it at once.
pub struct iso_record(pub(super) Record);

/// # Safety
/// `record` is NULL or live during `'a`.
unsafe fn record_of<'a>(record: *const iso_record) -> Result<&'a Record> {
    // SAFETY: the contract is the same.
    Ok(&unsafe { object("record", record) }?.0)
}

impl Subject for &Record {
    fn size(&self) -> usize {
        self.graph().vertex_count
    }

    fn certificate<'s>(&self, solver: &'s mut Solver, form: i32) -> Result<Certificate<'s>> {
        solver.record_certificate(self, form_of(form)?)
    }
}

/// Reads `length` bytes of text that hold exactly one graph or network. `format` and `flags` are as
/// for `iso_reader_new`. Free `*record` with `iso_record_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_parse(
    context: *mut iso_context,
    text: *const c_char,
    length: i64,
    format: i32,
    flags: i32,
    record: *mut *mut iso_record,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (text, record) = (text_of(text, length)?, Output::required("record", record, 1)?);
            record.set(into_handle(iso_record(solver.parse(text, read_options(format, flags)?)?))?);
            Ok(())
        })
    }
}

/// Frees a record. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_free(record: *mut iso_record) {
    // SAFETY: the caller gives up a record that the library made.
    unsafe { free_handle(record) }
}

/// Sets `*graph` to a view of the record's graph, a zero-based `ISO_LAYOUT_EDGES`. For a network it
/// is that of `iso_network_graph`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_graph(record: *const iso_record, graph: *mut iso_graph) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        Output::required("graph", graph, 1)?.set(iso_graph::of(&record_of(record)?.graph()));
        Ok(())
    })
}

/// The `ISO_FORMAT_` value in which the record was written, or 0 if `record` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_format(record: *const iso_record) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { record_of(record) }.map_or(ISO_FORMAT_AUTO, |record| record.format() as i32)
}

/// The line on which the record starts, counted from 1, or 0 if `record` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_line(record: *const iso_record) -> i64 {
    // SAFETY: the caller's contract.
    unsafe { record_of(record) }.map_or(0, |record| record.line() as i64)
}

/// The UTF-8 name of a vertex, counted from 0, or NULL if the text gave it none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_name(record: *const iso_record, vertex: i32) -> *const c_char {
    // SAFETY: the caller's contract.
    name_at(unsafe { record_of(record) }, vertex, Record::c_name)
}

/// # Safety
/// `record` is NULL or live.
unsafe fn value_at(record: *const iso_record, side: usize, index: i32) -> *const c_char {
    // SAFETY: the contract is the same.
    let record = unsafe { record_of(record) }.ok();
    let value = record.and_then(|record| record.value(side, index.try_into().ok()?));
    value.map_or(null(), |value| value.as_ptr())
}

/// The value of the named attributes that the colour of a vertex, counted from 0, stands for. NULL if
/// colours are their own values. A missing value is "", and byte 31 stands between several.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_vertex_value(
    record: *const iso_record,
    vertex: i32,
) -> *const c_char {
    // SAFETY: the caller's contract.
    unsafe { value_at(record, 0, vertex) }
}

/// As `iso_record_vertex_value`, for an edge of the record's graph, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_edge_value(
    record: *const iso_record,
    edge: i32,
) -> *const c_char {
    // SAFETY: the caller's contract.
    unsafe { value_at(record, 1, edge) }
}

/// What the reader decided and a user should hear, such as that a row was taken as a header. There
/// is one note on each line, and "" means none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_notes(record: *const iso_record) -> *const c_char {
    // SAFETY: the caller's contract.
    unsafe { record_of(record) }.map_or(c"", Record::notes_text).as_ptr()
}

/// The record's network, which the record owns, or NULL unless the text was Newick or NEXUS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_network(record: *const iso_record) -> *const iso_network {
    // SAFETY: the caller's contract.
    let network = unsafe { record_of(record) }.ok().and_then(Record::network);
    network.map_or(null(), |network| from_ref(network).cast())
}

/// As `iso_test`, for two records. It compares the values of named attributes, and taxa.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_test(
    context: *mut iso_context,
    a: *const iso_record,
    b: *const iso_record,
    isomorphic: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        let open = || Ok([&object("a", a)?.0, &object("b", b)?.0]);
        compare(context, open, isomorphic, mapping, None, |solver, a, b| {
            solver.record_isomorphism(a, b).map(alone)
        })
    }
}

/// As `iso_certificate`, for a record. It holds the values of named attributes, or the taxa, so it
/// compares across files. Without either it is the certificate of the record's graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_certificate(
    context: *mut iso_context,
    record: *const iso_record,
    form: i32,
    bytes: *mut u8,
    capacity: i64,
    length: *mut i64,
    rank: *mut i32,
) -> i32 {
    let destination = Destination::Bytes { bytes, capacity, length };
    // SAFETY: the caller's contract.
    unsafe { certify(context, || record_of(record), form, destination, rank) }
}

/// As `iso_key`: the 16 bytes of the hash of a record's certificate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_record_key(
    context: *mut iso_context,
    record: *const iso_record,
    form: i32,
    key: *mut u8,
    rank: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { certify(context, || record_of(record), form, Destination::Key(key), rank) }
}

/// Writes a graph as text that ends in a line break and a NUL, and its length without the NUL.
///
/// Unless `rank` is NULL, vertex v is written as number `rank[v]`, so the rank from `iso_canonical`
/// gives a canonical text. Unless `names` is NULL, it has a distinct UTF-8 name for each vertex, which
/// matrices, edge lists and GraphML use. What the format cannot hold is `ISO_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_write(
    context: *mut iso_context,
    graph: *const iso_graph,
    format: i32,
    rank: *const i32,
    names: *const *const c_char,
    text: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        iso_write_with(
            context,
            graph,
            format,
            0,
            rank,
            names,
            null(),
            text,
            capacity,
            length,
            null_mut(),
        )
    }
}

/// As `iso_write`. `flags` is 0 or `ISO_RAW_NAMES`. Unless `values` is NULL, it is the record that the
/// graph's colours come from, whose attributes are written in their place. Unless `guarded` is NULL,
/// it gets the number of cells of CSV that got an apostrophe, since a spreadsheet would run them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_write_with(
    context: *mut iso_context,
    graph: *const iso_graph,
    format: i32,
    flags: i32,
    rank: *const i32,
    names: *const *const c_char,
    values: *const iso_record,
    text: *mut c_char,
    capacity: i64,
    length: *mut i64,
    guarded: *mut i64,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            check_flags(flags, ISO_RAW_NAMES)?;
            let values = values.as_ref().map(|record| &record.0);
            let options = WriteOptions { raw_names: flags != 0, values };
            let guarded = Output::optional("guarded", guarded, 1)?;
            let (graph, text) = (one(graph)?, Buffer::new("text", text.cast(), capacity, length)?);
            let Some(format) = format_of(format)? else {
                fail!(Argument, "format is ISO_FORMAT_AUTO, which is only for reading")
            };
            let rank = optional_array("rank", rank.cast(), graph.vertex_count)?;
            let names = optional_array("names", names, graph.vertex_count)?;
            let naming = names.map(|names| |vertex: usize| bytes_of(names[vertex]));
            let naming = naming.as_ref().map(|name| name as Naming);
            let written = solver.write_bytes(&graph, format, rank, naming, options)?;
            text.write_text(written.text.as_bytes())
                .map(|()| guarded.write(&[written.guarded as i64]))
        })
    }
}
