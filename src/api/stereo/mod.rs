//! The chemist's questions about stereo. No priority rules are involved: a mapping either keeps
//! the elements or does not.

mod isomers;
mod ligands;
mod redundancy;
mod sites;

pub use isomers::Stereoisomers;
pub use redundancy::Stereogenic;

use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::graph::{Graph, Stereo};

/// `graph` with other elements, which are read as they are written.
fn with_elements<'a>(graph: &Graph<'a>, stereo: &'a [Stereo]) -> Graph<'a> {
    Graph { stereo, mirror: false, stereogenic_only: false, ..*graph }
}

impl Workspace {
    /// Runs `work` on the graphs, without the redundant stereo of those that ask for that.
    #[inline(always)]
    pub fn with_stereo_settled<const N: usize, T>(
        &mut self,
        graphs: [&Graph; N],
        budget: &mut Budget,
        work: impl FnOnce(&mut Self, [&Graph; N], &mut Budget) -> Result<T>,
    ) -> Result<T> {
        let asks = |graph: &Graph| graph.stereogenic_only && !graph.stereo.is_empty();
        let (kept, settled): ([Option<Buf<Stereo>>; N], [Graph; N]);
        let graphs = if graphs.iter().any(|graph| asks(graph)) {
            let mut found = std::array::from_fn(|_| None);
            for at in (0..N).filter(|&at| asks(graphs[at])) {
                found[at] = self
                    .without_redundancy(graphs[at], budget)
                    .map_err(|error| if N == 2 { error.about(["a", "b"][at]) } else { error })?;
            }
            kept = found;
            settled = std::array::from_fn(|at| match &kept[at] {
                Some(kept) => with_elements(graphs[at], kept),
                None => Graph { stereogenic_only: false, ..*graphs[at] },
            });
            settled.each_ref()
        } else {
            graphs
        };
        work(self, graphs, budget)
    }
}

impl Solver<'_> {
    /// Whether a graph differs from its mirror image. A racemic or relative group stands for both
    /// its hands, so it makes no graph chiral by itself.
    pub fn is_chiral(&mut self, graph: &Graph) -> Result<bool> {
        self.call(|workspace, budget| {
            workspace.with_stereo_settled([graph], budget, |workspace, [graph], budget| {
                workspace.elements_of(graph, budget)?;
                Ok(!graph.stereo.is_empty()
                    && !workspace.mapping([graph, &graph.mirrored()], budget)?)
            })
        })
    }

    /// Which of a graph's stereo elements, and of their groups, make a difference.
    pub fn stereogenic(&mut self, graph: &Graph) -> Result<&[Stereogenic]> {
        self.call(|workspace, budget| {
            let elements = workspace.elements_of(graph, budget)?;
            workspace.verdicts = workspace.judge_stereo(graph, &elements, budget)?;
            Ok(&*workspace.verdicts)
        })
    }
}
