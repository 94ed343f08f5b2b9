//! Sorting that allocates nothing and can be interrupted.

use crate::budget::Budget;
use crate::error::Run;
use std::cmp::Ordering;

/// The most items sorted between two polls of the budget.
const CHUNK: usize = 1 << 17;

/// Sorts `items` by `compare`, without keeping the order of equal ones.
#[inline]
pub(crate) fn sort_by<T>(
    items: &mut [T],
    budget: &mut Budget,
    mut compare: impl FnMut(&T, &T) -> Ordering,
) -> Run {
    if items.len() > CHUNK {
        return sort_halves(items, budget, &mut compare);
    }
    items.sort_unstable_by(compare);
    budget.spend(4 * items.len())
}

/// Recurses once for each halving, so at most 15 deep.
fn sort_halves<T>(
    items: &mut [T],
    budget: &mut Budget,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) -> Run {
    budget.spend(4 * items.len())?;
    if items.len() <= CHUNK {
        items.sort_unstable_by(&mut *compare);
    } else if !items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let (low, _, high) = items.select_nth_unstable_by(items.len() / 2, &mut *compare);
        sort_halves(low, budget, compare)?;
        sort_halves(high, budget, compare)?;
    }
    Ok(())
}

#[inline]
pub(crate) fn sort<T: Ord>(items: &mut [T], budget: &mut Budget) -> Run {
    sort_by(items, budget, T::cmp)
}
