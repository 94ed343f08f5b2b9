//! What the stereo questions ask of the engines.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::graph::{Graph, Stereo};
use crate::perm::Group;

pub(crate) trait Oracle {
    /// All automorphisms that keep `marks`, which has a value for each vertex.
    fn group_keeping(&mut self, graph: &Graph, marks: &[u32], budget: &mut Budget)
    -> Result<Group>;

    fn are_isomorphic(&mut self, graphs: [&Graph; 2], budget: &mut Budget) -> Result<bool>;

    /// A certificate that depends on no option.
    fn stable_certificate(&mut self, graph: &Graph, budget: &mut Budget) -> Result<&[u8]>;
}

/// `graph` with other elements, which are read as they are written.
pub(crate) fn with_elements<'a>(graph: &Graph<'a>, stereo: &'a [Stereo]) -> Graph<'a> {
    Graph { stereo, mirror: false, stereogenic_only: false, ..*graph }
}
