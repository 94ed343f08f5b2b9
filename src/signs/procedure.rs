//! The paper's procedure: swap rows and columns of one sorted matrix until it equals the other.

use super::SignMatrix;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// What the procedure of Dharwadker and Tevet can say about two graphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SignOutcome<Mapping> {
    /// It found this mapping.
    Isomorphic(Mapping),
    /// The signs or the frequency vectors differ.
    NotIsomorphic,
    /// They agree, but it found no mapping. The graphs may be isomorphic or not.
    Undecided,
}

/// Leaves the zero-based mapping from `a` to `b` in `mapping`, if it finds one.
pub(crate) fn compare(
    a: &SignMatrix,
    b: &SignMatrix,
    mapping: &mut Buf<u32>,
    budget: &mut Budget,
) -> Run<SignOutcome<()>> {
    let n = a.vertex_count();
    if n != b.vertex_count() || a.signs() != b.signs() {
        return Ok(SignOutcome::NotIsomorphic);
    }
    for (&u, &v) in a.order().iter().zip(b.order()) {
        budget.spend(n / 8)?;
        if a.sorted_row(u as usize) != b.sorted_row(v as usize) {
            return Ok(SignOutcome::NotIsomorphic);
        }
    }
    let mut order = Buf::default();
    for first in 0..n.max(1) {
        order.copy_from(b.order())?;
        if first > 0 {
            order.swap(0, first);
        }
        if mend(a, b, &mut order, budget)? {
            mapping.reset(n, 0)?;
            a.order().iter().zip(&*order).for_each(|(&u, &v)| mapping[u as usize] = v);
            return Ok(SignOutcome::Isomorphic(()));
        }
    }
    Ok(SignOutcome::Undecided)
}

/// Procedure 3.4, on the order of `b`. The matrices are symmetric with equal diagonals, so the
/// first mismatch lies above the diagonal, and a swap that mends it disturbs nothing before it.
fn mend(a: &SignMatrix, b: &SignMatrix, order: &mut [u32], budget: &mut Budget) -> Run<bool> {
    let n = order.len();
    for i in 0..n {
        let (row_a, row_b) = (a.row(a.order()[i] as usize), b.row(order[i] as usize));
        budget.spend(n - i)?;
        for j in i + 1..n {
            let u = a.order()[j] as usize;
            if row_a[u] == row_b[order[j] as usize] {
                continue;
            }
            let mut steps = 0;
            let agrees = |&other: &usize| {
                let (column_a, column_b) = (a.row(u), b.row(order[other] as usize));
                (0..=i).rev().all(|r| {
                    steps += 1;
                    column_a[a.order()[r] as usize] == column_b[order[r] as usize]
                })
            };
            let found = (j + 1..n).find(agrees);
            budget.spend(steps)?;
            let Some(other) = found else { return Ok(false) };
            order.swap(j, other);
        }
    }
    Ok(true)
}
