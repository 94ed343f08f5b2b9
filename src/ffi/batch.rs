//! Many graphs in one call.

use super::boundary::{Output, array, count as checked_count, optional_array};
use super::certificate::form_of;
use super::context::{iso_context, with_solver};
use super::graph::iso_graph;
use super::status::{ISO_OK, status_of};
use crate::api::Certificate;
use crate::base::error::Result;

struct Records<'a> {
    graphs: &'a [iso_graph],
    keys: Output<[u8; 16]>,
    ranks: Option<&'a [*mut i32]>,
    statuses: Output<i32>,
}

// SAFETY: the inputs are only read, and each index is written by one thread.
unsafe impl Sync for Records<'_> {}

impl Records<'_> {
    /// # Safety
    /// The contract of `iso_key_batch`.
    unsafe fn write(&self, index: usize, outcome: Result<Certificate>) {
        let written = outcome.and_then(|certificate| {
            let rank = self.ranks.map_or(std::ptr::null_mut(), |ranks| ranks[index]);
            // SAFETY: the caller gave NULL, or room for this graph's vertices.
            unsafe { Output::optional("ranks", rank.cast(), certificate.rank.len()) }?
                .write(certificate.rank);
            self.keys.write_at(index, certificate.key());
            Ok(())
        });
        self.statuses
            .write_at(index, written.map_or_else(|error| status_of(error.kind()), |()| ISO_OK));
    }

    fn graph(&self, index: usize) -> &iso_graph {
        &self.graphs[index]
    }
}

/// Does as `iso_key` for each of `count` graphs, on the context's threads.
///
/// `statuses[i]` is the status of graph i, whose failure leaves its own outputs untouched and
/// affects no other; `iso_key` on that graph gives the message. `keys`, unless NULL, gets 16 bytes
/// for each graph. `ranks`, unless NULL, holds for each graph NULL or room for its ranks.
///
/// The work and time limits apply to each graph. If the call itself is cancelled or runs out of
/// memory, the graphs that were finished keep their outputs and statuses, and the rest are untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_key_batch(
    context: *mut iso_context,
    graphs: *const iso_graph,
    count: i64,
    form: i32,
    keys: *mut u8,
    ranks: *const *mut i32,
    statuses: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (count, form) = (checked_count("count", count)?, form_of(form)?);
            let records = Records {
                graphs: array("graphs", graphs, count)?,
                keys: Output::optional("keys", keys.cast(), count)?,
                ranks: optional_array("ranks", ranks, count)?,
                statuses: Output::required("statuses", statuses, count)?,
            };
            solver.batch(
                count,
                |index| records.graph(index).view(),
                form,
                |index, outcome| records.write(index, outcome),
            )
        })
    }
}
