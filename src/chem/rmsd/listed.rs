//! Superposing under every element of a small group.
//!
//! An element is kept as its changes from the one before. Inner factors change fastest, so a step
//! costs a few atoms however large the molecule is.

use super::point::{Point, correlate, difference};
use super::record::Record;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::perm::{Elements, Group};

#[derive(Clone, Copy)]
struct Change {
    vertex: u32,
    old: u32,
    new: u32,
}

/// The first element is the identity, which has no changes.
pub(super) struct Listing(Lists<Change>);

impl Listing {
    pub fn new(group: &Group, budget: &mut Budget) -> Run<Self> {
        let (mut elements, mut steps, mut last) =
            (Elements::new(group, budget)?, Lists::default(), Buf::default());
        last.identity(group.vertex_count())?;
        while let Some(image) = elements.next_element() {
            budget.spend(4 * image.len())?;
            for ((vertex, old), new) in (0..).zip(last.iter_mut()).zip(image) {
                let new = new - group.first_vertex;
                if *old != new {
                    steps.add(Change { vertex, old: std::mem::replace(old, new), new })?;
                }
            }
            steps.close()?;
        }
        Ok(Self(steps))
    }

    /// Offers every element, and writes the last that the record took.
    #[inline(always)]
    pub fn search(
        &self,
        [reference, pose]: [&[Point]; 2],
        record: &mut Record,
        mapping: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        let mut sums =
            correlate([[0.0; 3]; 3], reference.iter().copied().zip(pose.iter().copied()));
        let mut best = None;
        for (index, changes) in self.0.iter().enumerate() {
            budget.spend(4 * changes.len() + 16)?;
            let pairs = changes.iter().map(|change| {
                let [old, new] = [change.old, change.new].map(|at| &pose[at as usize]);
                (reference[change.vertex as usize], difference(new, old))
            });
            sums = correlate(sums, pairs);
            if record.offer(&sums) {
                best = Some(index);
                if !record.is_open(f64::INFINITY) {
                    break;
                }
            }
        }
        if let Some(best) = best {
            mapping.identity(reference.len())?;
            for change in self.0.iter().take(best + 1).flatten() {
                mapping[change.vertex as usize] = change.new;
            }
        }
        Ok(())
    }
}
