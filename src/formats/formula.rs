//! The apostrophe that keeps a spreadsheet from running a cell as a formula.

use super::input::real;
use super::record::Draft;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::text::{Excerpt, NameSet, Names};

/// Whether a cell is written after an apostrophe. One that only looks guarded gets another, so
/// that taking one off always gives the cell back.
pub(super) fn needs_guard(cell: &[u8]) -> bool {
    match &cell[cell.iter().take_while(|&&byte| byte == b'\'').count()..] {
        [b'-', ..] => real(cell).is_none(),
        [b'=' | b'+' | b'@' | b'\t' | b'\r', ..] => true,
        _ => false,
    }
}

pub(super) fn unguarded(cell: &[u8]) -> &[u8] {
    cell.strip_prefix(b"'").filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

/// Takes the apostrophes off the names of a draft, unless that would make two of them one.
pub(super) fn unguard_names(draft: &mut Draft, budget: &mut Budget) -> Run {
    if draft.names.iter().all(|name| unguarded(name) == name) {
        return Ok(());
    }
    let mut plain = NameSet::default();
    for name in draft.names.iter() {
        if !plain.insert(unguarded(name), budget)?.1 {
            return Ok(());
        }
    }
    let guarded: Names = std::mem::replace(&mut draft.names, plain.names);
    let first = guarded.iter().find(|&name| unguarded(name) != name).unwrap_or_default();
    draft.note(format_args!(
        "the apostrophe that keeps {} from being a formula is taken off; an option keeps names raw",
        Excerpt(unguarded(first))
    ))
}
