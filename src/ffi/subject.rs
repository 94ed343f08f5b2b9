//! The frames of the calls that graphs, records, networks and molecules all have.

use super::boundary::{Buffer, Output, into_handle};
use super::context::{iso_context, with_solver};
use super::group::aut_group;
use crate::api::{Certificate, Solver};
use crate::base::error::Result;
use crate::perm::Group;

/// What can be compared and certified.
pub(super) trait Subject {
    /// The entries of its ranks, or of a mapping from it.
    fn size(&self) -> usize;

    /// `choice` is the caller's form, or for a molecule its identity.
    fn certificate<'s>(&self, solver: &'s mut Solver, choice: i32) -> Result<Certificate<'s>>;
}

/// Where the caller wants a certificate.
#[derive(Clone, Copy)]
pub(super) enum Destination {
    Bytes { bytes: *mut u8, capacity: i64, length: *mut i64 },
    Key(*mut u8),
}

/// Writes the certificate or the key of what `open` finds behind the caller's pointer.
///
/// # Safety
/// The contract of the C functions.
#[inline(always)]
pub(super) unsafe fn certify<S: Subject>(
    context: *mut iso_context,
    open: impl FnOnce() -> Result<S>,
    choice: i32,
    destination: Destination,
    rank: *mut i32,
) -> i32 {
    // SAFETY: the contract is the same.
    unsafe {
        with_solver(context, |solver| {
            let subject = open()?;
            let buffer = match destination {
                Destination::Bytes { bytes, capacity, length } => {
                    Output::required("length", length, 1)?;
                    Buffer::new("bytes", bytes, capacity, length)?
                }
                Destination::Key(key) => Buffer::new("key", key, 16, std::ptr::null_mut())?,
            };
            let rank = Output::optional("rank", rank.cast(), subject.size())?;
            let certificate = subject.certificate(solver, choice)?;
            match destination {
                Destination::Bytes { .. } => buffer.write(certificate.bytes)?,
                Destination::Key(_) => buffer.write(&certificate.key())?,
            }
            rank.write(certificate.rank);
            Ok(())
        })
    }
}

/// A mapping, and a group if the call has one.
type Found<'s> = Option<(&'s [u32], Option<Group>)>;

pub(super) fn alone(mapping: Option<&[u32]>) -> Found<'_> {
    mapping.map(|mapping| (mapping, None))
}

pub(super) fn with_group(coset: Option<(&[u32], Group)>) -> Found<'_> {
    coset.map(|(mapping, group)| (mapping, Some(group)))
}

/// Compares the two that `open` finds. `group` is `None` if the call has none.
///
/// # Safety
/// The contract of the C functions.
pub(super) unsafe fn compare<S: Subject>(
    context: *mut iso_context,
    open: impl FnOnce() -> Result<[S; 2]>,
    isomorphic: *mut i32,
    mapping: *mut i32,
    group: Option<*mut *mut aut_group>,
    find: impl for<'s> FnOnce(&'s mut Solver, &S, &S) -> Result<Found<'s>>,
) -> i32 {
    // SAFETY: the contract is the same.
    unsafe {
        with_solver(context, |solver| {
            let [a, b] = open()?;
            let isomorphic = Output::required("isomorphic", isomorphic, 1)?;
            let mapping = Output::optional("mapping", mapping.cast(), a.size())?;
            let group = group.map(|group| Output::required("group", group, 1)).transpose()?;
            let (images, found) = find(solver, &a, &b)?.unzip();
            let handle = found.flatten().map(|found| into_handle(aut_group(found))).transpose()?;
            group.inspect(|group| group.set(handle.unwrap_or(std::ptr::null_mut())));
            isomorphic.set(images.is_some().into());
            mapping.write(images.unwrap_or(&[]));
            Ok(())
        })
    }
}
