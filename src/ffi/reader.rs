//! Readers: text in pieces.

use super::boundary::{Output, free_handle, into_handle};
use super::context::{iso_context, with_solver};
use super::read_options::read_options;
use super::record::iso_record;
use super::strings::{bytes_of, text_of};
use crate::base::error::{Result, fail};
use crate::formats::Reader;
use libc::c_char;
use std::ptr::null_mut;

/// Turns text that arrives in pieces into records, holding one graph's text at a time. It is for one
/// thread at a time. Once it has found a parse error or been stopped midway, it repeats that status.
pub struct iso_reader(Reader);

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

/// Names the file that the text comes from, before the first piece. Its suffix helps to tell the
/// format. Case and a final `.gz` do not matter, and NULL is no name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_set_file_name(
    context: *mut iso_context,
    reader: *mut iso_reader,
    name: *const c_char,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |_| {
            reader_of(reader).map(|reader| reader.set_file_name(bytes_of(name)))
        })
    }
}

fn attribute_of(name: &[u8]) -> Result<&str> {
    let Ok(name) = std::str::from_utf8(name) else { fail!(Argument, "attribute is not UTF-8") };
    Ok(name)
}

/// Colours the vertices by an attribute, and by several if it is called again. It must come before
/// the first piece. Values that are not all whole numbers get colours that compare only within one
/// record, so compare records by `iso_record_test`, `iso_record_certificate` or `iso_record_key`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_color_vertices_by(
    context: *mut iso_context,
    reader: *mut iso_reader,
    attribute: *const c_char,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |_| {
            reader_of(reader)?.color_vertices_by(attribute_of(bytes_of(attribute))?)
        })
    }
}

/// As `iso_reader_color_vertices_by`, for edges. An unnamed third column, or the entry of a matrix,
/// is called `weight`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_reader_color_edges_by(
    context: *mut iso_context,
    reader: *mut iso_reader,
    attribute: *const c_char,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |_| {
            reader_of(reader)?.color_edges_by(attribute_of(bytes_of(attribute))?)
        })
    }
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
