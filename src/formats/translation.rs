//! The short keys that a NEXUS file may use for its taxa.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::text::{NameSet, Names};

/// The TRANSLATE table of a block.
#[derive(Default)]
pub(super) struct Translation {
    pub keys: NameSet,
    pub taxa: Names,
}

impl Translation {
    #[inline]
    pub fn apply<'a>(&'a self, label: &'a [u8], budget: &mut Budget) -> Run<&'a [u8]> {
        if self.taxa.len() == 0 {
            return Ok(label);
        }
        budget.spend(label.len())?;
        Ok(self.keys.find(label).map_or(label, |index| self.taxa.get(index)))
    }
}
