//! Statuses and the version.

use crate::base::error::ErrorKind;
use libc::c_char;

/// Success. A status is never a verdict: graphs that differ give `ISO_OK` too.
pub const ISO_OK: i32 = 0;
/// An argument or option is missing, unknown or inconsistent.
pub const ISO_ERROR_ARGUMENT: i32 = 1;
/// The arrays do not describe a graph.
pub const ISO_ERROR_GRAPH: i32 = 2;
/// A vertex has more than three neighbours in `iso_ternary`, or more than five under `ISO_ENGINE_LUKS`.
pub const ISO_ERROR_DEGREE: i32 = 3;
/// The chosen engine cannot do what was asked.
pub const ISO_ERROR_UNSUPPORTED: i32 = 4;
/// An output buffer is too small. `*length` is set to the length needed.
pub const ISO_ERROR_BUFFER: i32 = 5;
/// An allocation failed, or would pass the memory limit.
pub const ISO_ERROR_MEMORY: i32 = 6;
/// The work limit or the time limit was reached.
pub const ISO_ERROR_LIMIT: i32 = 7;
/// The call was cancelled, or its progress callback stopped it.
pub const ISO_ERROR_CANCELED: i32 = 8;
/// A text or a certificate is malformed.
pub const ISO_ERROR_PARSE: i32 = 9;
/// The library is at fault. Please report it.
pub const ISO_ERROR_INTERNAL: i32 = 10;
/// The input is larger than the library supports.
pub const ISO_ERROR_SIZE: i32 = 11;

/// The release that this header belongs to: its major number.
pub const ISO_VERSION_MAJOR: i32 = 1;
/// Its minor number.
pub const ISO_VERSION_MINOR: i32 = 1;
/// Its patch number.
pub const ISO_VERSION_PATCH: i32 = 0;

pub(super) fn status_of(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::Argument => ISO_ERROR_ARGUMENT,
        ErrorKind::Graph => ISO_ERROR_GRAPH,
        ErrorKind::Degree => ISO_ERROR_DEGREE,
        ErrorKind::Unsupported => ISO_ERROR_UNSUPPORTED,
        ErrorKind::Buffer => ISO_ERROR_BUFFER,
        ErrorKind::Memory => ISO_ERROR_MEMORY,
        ErrorKind::Limit => ISO_ERROR_LIMIT,
        ErrorKind::Canceled => ISO_ERROR_CANCELED,
        ErrorKind::Parse => ISO_ERROR_PARSE,
        ErrorKind::Internal => ISO_ERROR_INTERNAL,
        ErrorKind::Size => ISO_ERROR_SIZE,
    }
}

const _: () = {
    let version = env!("CARGO_PKG_VERSION").as_bytes();
    let digits = [ISO_VERSION_MAJOR as u8, ISO_VERSION_MINOR as u8, ISO_VERSION_PATCH as u8];
    assert!(
        version[0] == b'0' + digits[0]
            && version[2] == b'0' + digits[1]
            && version[4] == b'0' + digits[2]
    );
};

/// The release of the library that is running, such as "1.1.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn iso_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status, such as "ISO_ERROR_GRAPH". The text is static, and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn iso_status_name(status: i32) -> *const c_char {
    let name = match status {
        ISO_OK => c"ISO_OK",
        ISO_ERROR_ARGUMENT => c"ISO_ERROR_ARGUMENT",
        ISO_ERROR_GRAPH => c"ISO_ERROR_GRAPH",
        ISO_ERROR_DEGREE => c"ISO_ERROR_DEGREE",
        ISO_ERROR_UNSUPPORTED => c"ISO_ERROR_UNSUPPORTED",
        ISO_ERROR_BUFFER => c"ISO_ERROR_BUFFER",
        ISO_ERROR_MEMORY => c"ISO_ERROR_MEMORY",
        ISO_ERROR_LIMIT => c"ISO_ERROR_LIMIT",
        ISO_ERROR_CANCELED => c"ISO_ERROR_CANCELED",
        ISO_ERROR_PARSE => c"ISO_ERROR_PARSE",
        ISO_ERROR_INTERNAL => c"ISO_ERROR_INTERNAL",
        ISO_ERROR_SIZE => c"ISO_ERROR_SIZE",
        _ => c"unknown status",
    };
    name.as_ptr()
}
