//! The stereo questions, and the engines as the oracle that they consult.

use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::chem::stereo::{self, Oracle, Stereogenic, Stereoisomers, with_elements};
use crate::graph::{Element, Graph, Stereo};
use crate::perm::Group;
use crate::plan::options::{Engine, Form};
use crate::plan::planner::admit;

impl Oracle for Workspace {
    fn group_keeping(
        &mut self,
        graph: &Graph,
        marks: &[u32],
        budget: &mut Budget,
    ) -> Result<Group> {
        self.whole_group(graph, marks, budget)
    }

    fn are_isomorphic(&mut self, graphs: [&Graph; 2], budget: &mut Budget) -> Result<bool> {
        self.mapping(graphs, budget)
    }

    fn stable_certificate(&mut self, graph: &Graph, budget: &mut Budget) -> Result<&[u8]> {
        let engine = std::mem::replace(&mut self.options.engine, Engine::Auto);
        let outcome = self.certify(graph, Form::One, budget).map(drop);
        self.options.engine = engine;
        outcome?;
        Ok(&self.bytes)
    }
}

impl Workspace {
    /// Validates the graph, and returns its elements.
    fn elements_of(&mut self, graph: &Graph, budget: &mut Budget) -> Result<Buf<Element>> {
        let loaded = self.sides[0].loader.load(graph, budget)?;
        admit(self.options.engine, &loaded)?;
        Ok(Buf::from_slice(loaded.gadgets.map_or(&[], |gadgets| &gadgets.elements))?)
    }

    /// The elements that are left when none is redundant, or `None` if the graph's own will do.
    #[inline(never)]
    fn without_redundancy(
        &mut self,
        graph: &Graph,
        budget: &mut Budget,
    ) -> Result<Option<Buf<Stereo>>> {
        let Self { sides: [side, _], numbers, orbits, .. } = self;
        if stereo::is_plainly_stereogenic(graph, &mut side.loader, numbers, orbits, budget)? {
            return Ok(None);
        }
        let elements = self.elements_of(graph, budget)?;
        stereo::without_redundancy(self, graph, elements, budget).map(Some)
    }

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
            workspace.verdicts = stereo::judge(workspace, graph, &elements, budget)?;
            Ok(&*workspace.verdicts)
        })
    }

    /// Starts to list the distinct stereoisomers that rearranging the graph's elements gives. The
    /// elements keep their groups, so the two hands of a racemic group count as one.
    pub fn stereoisomers(&mut self, graph: &Graph) -> Result<Stereoisomers> {
        self.call(|workspace, budget| {
            // The answers take the place of the graph's elements, so any mirroring is still to come.
            let graph = &Graph { mirror: false, ..*graph };
            let elements = workspace.elements_of(graph, budget)?;
            let mut verdicts = Buf::default();
            if graph.stereogenic_only {
                verdicts = stereo::judge(workspace, graph, &elements, budget)?;
            }
            Stereoisomers::new(
                workspace.sides[0].loader.load(graph, budget)?,
                &elements,
                &verdicts,
                budget,
            )
        })
    }

    /// The elements of the next stereoisomer, in the order and base of the graph's own, or `None`
    /// after the last. The first is the graph as given.
    pub fn next_stereoisomer(&mut self, isomers: &mut Stereoisomers) -> Result<Option<&[Stereo]>> {
        self.call(|workspace, budget| {
            let mut stereo = std::mem::take(&mut workspace.stereo);
            let found = isomers.advance(workspace, &mut stereo, budget);
            workspace.stereo = stereo;
            Ok(found?.then_some(&*workspace.stereo))
        })
    }
}
