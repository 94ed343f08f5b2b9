//! The deviations of many pairs of an ensemble, shared among the threads.

use super::ensemble::Ensemble;
use super::least::Comparer;
use super::options::FitOptions;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::perm::Group;

/// Which pairs of an ensemble are compared.
#[derive(Clone, Copy)]
pub(crate) enum Pairs {
    /// The first pose with each other.
    WithFirst,
    /// Each pose with each before it: (1, 0), (2, 0), (2, 1), (3, 0) and so on.
    All,
}

impl Pairs {
    pub fn count(self, poses: usize) -> Result<usize> {
        let others = poses.saturating_sub(1);
        match (self, poses.checked_mul(others)) {
            (Self::WithFirst, _) => Ok(others),
            (Self::All, Some(twice)) => Ok(twice / 2),
            (Self::All, None) => fail!(Size, "{poses} poses have more pairs than can be addressed"),
        }
    }

    /// The pairs from number `first` on.
    pub fn from(self, first: usize) -> impl Iterator<Item = [usize; 2]> {
        let row = (8 * first as u128 + 1).isqrt().div_ceil(2) as usize;
        let start = match self {
            Self::WithFirst => [0, first + 1],
            Self::All => [row, first - row * (row - 1) / 2],
        };
        std::iter::successors(Some(start), |&[row, column]| {
            Some(if column + 1 == row { [row + 1, 0] } else { [row, column + 1] })
        })
    }
}

pub(crate) fn tabulate(
    group: &Group,
    ensemble: &Ensemble,
    pairs: Pairs,
    options: FitOptions,
    table: &mut Buf<f64>,
    budget: &mut Budget,
) -> Result<()> {
    table.reset(pairs.count(ensemble.len())?, 0.0)?;
    let (share, mut parts) = (table.len().div_ceil(budget.threads()).max(1), Buf::default());
    parts
        .extend(table.chunks_mut(share).enumerate().map(|(at, part)| (at * share, part, Ok(()))))?;
    let shared = budget.share(&mut parts, |(first, part, outcome), budget| {
        *outcome = Comparer::new(group, ensemble, options).and_then(|mut comparer| {
            let mut places = part.iter_mut().zip(pairs.from(*first));
            places
                .try_for_each(|(place, pair)| comparer.rmsd(pair, budget).map(|rmsd| *place = rmsd))
        });
        Ok(())
    });
    parts.iter_mut().try_for_each(|(.., outcome)| std::mem::replace(outcome, Ok(())))?;
    Ok(shared?)
}
