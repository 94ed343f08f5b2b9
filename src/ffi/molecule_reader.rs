//! Molecules from text, whole or in pieces.

use super::boundary::{Output, free_handle, into_handle, object};
use super::context::{iso_context, with_solver};
use super::molecule::iso_molecule;
use super::read_options::{ISO_FORMAT_AUTO, check_flags};
use super::strings::{bytes_of, text_of};
use crate::base::error::{Result, fail};
use crate::chem::molecule::Molecule;
use crate::formats::{MoleculeFormat, MoleculeOptions, MoleculeReader};
use libc::c_char;
use std::ptr::{null, null_mut};

/// A SMILES or CXSMILES on each line, with any title. It is for molecules alone, as is the next.
pub const ISO_FORMAT_SMILES: i32 = 64;
/// Mol and SD files, V2000 and V3000.
pub const ISO_FORMAT_MOL: i32 = 65;

/// For molecules: a chiral flag of 0, or the `r` of CXSMILES, makes the marks outside any group a
/// racemic group.
pub const ISO_READ_CHIRAL_FLAG: i32 = 262144;

/// The title of the last record.
pub const ISO_PART_TITLE: i32 = 1;
/// The last record as it stood in the text, with its line ends.
pub const ISO_PART_RECORD: i32 = 2;
/// The header of a table of SMILES, with its line end.
pub const ISO_PART_HEADER: i32 = 3;
/// What the user should hear of a choice that was made just before the last record.
pub const ISO_PART_NOTES: i32 = 4;

/// Turns text that arrives in pieces into molecules, holding one record at a time. It is for one thread
/// at a time.
pub struct iso_molecule_reader(MoleculeReader);

/// # Safety
/// `reader` is NULL, or live and used by nobody else during `'a`.
unsafe fn reader_of<'a>(reader: *mut iso_molecule_reader) -> Result<&'a mut MoleculeReader> {
    // SAFETY: the contract is the same.
    unsafe { object("reader", reader).map(|_| &mut (*reader).0) }
}

fn options_of(format: i32, flags: i32) -> Result<MoleculeOptions> {
    check_flags(flags, ISO_READ_CHIRAL_FLAG)?;
    let mut options = MoleculeOptions::default();
    options.chiral_flag = flags != 0;
    options.format = match format {
        ISO_FORMAT_AUTO => None,
        ISO_FORMAT_SMILES => Some(MoleculeFormat::Smiles),
        ISO_FORMAT_MOL => Some(MoleculeFormat::Mol),
        _ => fail!(Argument, "format {format} is not one of molecules"),
    };
    Ok(options)
}

/// Reads `length` bytes that hold exactly one molecule. `format` is `ISO_FORMAT_SMILES`, `ISO_FORMAT_MOL`
/// or `ISO_FORMAT_AUTO`, and `flags` is 0 or `ISO_READ_CHIRAL_FLAG`. Broken text is `ISO_ERROR_PARSE`, and
/// what no molecule can hold is `ISO_ERROR_UNSUPPORTED`. Free `*molecule` with `iso_molecule_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_parse(
    context: *mut iso_context,
    text: *const c_char,
    length: i64,
    format: i32,
    flags: i32,
    molecule: *mut *mut iso_molecule,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (molecule, mut read) =
                (Output::required("molecule", molecule, 1)?, Molecule::default());
            solver.parse_molecule(text_of(text, length)?, options_of(format, flags)?, &mut read)?;
            molecule.set(into_handle(iso_molecule(read))?);
            Ok(())
        })
    }
}

/// Makes a reader, with the `format` and `flags` of `iso_molecule_parse`. `first_line` lines of the file
/// stand before its text. Free `*reader` with `iso_molecule_reader_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_new(
    context: *mut iso_context,
    format: i32,
    flags: i32,
    first_line: i64,
    reader: *mut *mut iso_molecule_reader,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |_| {
            let (reader, mut options) =
                (Output::required("reader", reader, 1)?, options_of(format, flags)?);
            let Ok(first_line) = u64::try_from(first_line) else {
                fail!(Argument, "first_line is {first_line}, but may not be negative")
            };
            options.first_line = first_line;
            reader.set(into_handle(iso_molecule_reader(MoleculeReader::new(options)))?);
            Ok(())
        })
    }
}

/// Frees a reader. Its molecules stay valid. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_free(reader: *mut iso_molecule_reader) {
    // SAFETY: the caller gives up a reader that the library made.
    unsafe { free_handle(reader) }
}

/// As `iso_reader_set_file_name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_set_file_name(
    context: *mut iso_context,
    reader: *mut iso_molecule_reader,
    name: *const c_char,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |_| {
            reader_of(reader).map(|reader| reader.set_file_name(bytes_of(name)))
        })
    }
}

/// As `iso_reader_feed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_feed(
    context: *mut iso_context,
    reader: *mut iso_molecule_reader,
    text: *const c_char,
    length: i64,
    last: i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            solver.feed_molecules(reader_of(reader)?, text_of(text, length)?, last != 0)
        })
    }
}

/// Takes the next molecule. Free `*molecule` with `iso_molecule_free`. It is NULL when the reader needs
/// another piece or, after the last piece, when there are no more.
///
/// An error is that of one record, and the next call goes on after it, unless `iso_molecule_reader_failed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_next(
    context: *mut iso_context,
    reader: *mut iso_molecule_reader,
    molecule: *mut *mut iso_molecule,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (reader, mut read) = (reader_of(reader)?, Molecule::default());
            let molecule = Output::required("molecule", molecule, 1)?;
            molecule.set(match solver.read_molecule(reader, &mut read)? {
                // A molecule that cannot be handed out is lost, so the reader must not go on.
                true => into_handle(iso_molecule(read)).map_err(|error| reader.stop(error))?,
                false => null_mut(),
            });
            Ok(())
        })
    }
}

/// 1 if an error was final, so that every call repeats it, or if `reader` is NULL. Otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_failed(reader: *const iso_molecule_reader) -> i32 {
    // SAFETY: the reader is NULL or live.
    unsafe { reader.as_ref() }.is_none_or(|reader| reader.0.failed()).into()
}

/// The line on which the last record starts, whether it was good or bad. It is 0 if `reader` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_line(reader: *const iso_molecule_reader) -> i64 {
    // SAFETY: the reader is NULL or live.
    unsafe { reader.as_ref() }.map_or(0, |reader| reader.0.line().try_into().unwrap_or(i64::MAX))
}

/// One of the `ISO_PART_` texts, and its length. It has no final NUL, and lasts until the next call that
/// changes the reader. It is NULL, with length 0, if it is empty or if there is no such part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_reader_part(
    reader: *const iso_molecule_reader,
    part: i32,
    length: *mut i64,
) -> *const c_char {
    // SAFETY: the caller's contract.
    let (reader, length) = unsafe { (reader.as_ref(), Output::required("length", length, 1)) };
    let text = reader.map_or(&[][..], |iso_molecule_reader(reader)| match part {
        ISO_PART_TITLE => reader.title(),
        ISO_PART_RECORD => reader.text(),
        ISO_PART_HEADER => reader.header(),
        ISO_PART_NOTES => reader.notes().as_bytes(),
        _ => &[],
    });
    match length.map(|length| length.set(text.len() as i64)) {
        Ok(()) if !text.is_empty() => text.as_ptr().cast(),
        _ => null(),
    }
}
