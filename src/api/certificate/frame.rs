//! The bytes at both ends of a certificate.

use crate::plan::options::Form;
use xxhash_rust::xxh3::xxh3_64;

pub(super) const MAGIC: [u8; 2] = *b"gi";
pub(super) const CHECK_BYTES: usize = 8;

pub(super) fn form_byte(form: Form) -> u8 {
    match form {
        Form::Transient => 0,
        Form::One => 1,
    }
}

pub(super) fn check_bytes(body: &[u8]) -> [u8; CHECK_BYTES] {
    xxh3_64(body).to_be_bytes()
}
