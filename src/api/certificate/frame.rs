//! The bytes at both ends of a certificate.

use crate::base::error::Run;
use crate::base::frozen::CHECK_BYTES;
use crate::base::watch;
use crate::plan::options::Form;
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

pub(super) fn form_byte(form: Form) -> u8 {
    match form {
        Form::Transient => 0,
        Form::One => 1,
    }
}

#[inline]
pub(super) fn check_bytes(body: &[u8]) -> Run<[u8; CHECK_BYTES]> {
    if body.len() <= watch::SHORT {
        return Ok(xxh3_64(body).to_be_bytes());
    }
    let mut hasher = Xxh3Default::new();
    watch::in_steps(body.len(), |span| hasher.update(&body[span]))?;
    Ok(hasher.digest().to_be_bytes())
}
