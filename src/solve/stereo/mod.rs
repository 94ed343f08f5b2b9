//! The chemist's questions about stereo.

use super::workspace::Workspace;
use crate::budget::Budget;
use crate::error::{Result, fail};
use crate::graph::Graph;

impl Workspace {
    /// Runs `work` on the graphs, without the redundant stereo of those that ask for that.
    #[inline(always)]
    pub fn with_stereo_settled<const N: usize, T>(
        &mut self,
        graphs: [&Graph; N],
        budget: &mut Budget,
        work: impl FnOnce(&mut Self, [&Graph; N], &mut Budget) -> Result<T>,
    ) -> Result<T> {
        if graphs.iter().any(|graph| graph.stereogenic_only) {
            fail!(Unsupported, "redundant stereo elements cannot be ignored yet");
        }
        work(self, graphs, budget)
    }
}
