//! The sign matrix as a call, as the paper's test, and as an engine.

use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::hand_over;
use crate::graph::{Graph, Loader};
use crate::plan::options::Engine;
use crate::signs::{self, SignMatrix, SignOutcome};

impl Workspace {
    /// Runs the paper's procedure, which leaves its mapping in `numbers`.
    fn sign_test(&mut self, graphs: [&Graph; 2], budget: &mut Budget) -> Result<SignOutcome<()>> {
        let load = |loader, index: usize, budget: &mut Budget| {
            let checked = signs::check_size(graphs[index].vertex_count)
                .and_then(|()| Loader::load(loader, graphs[index], budget))
                .and_then(|loaded| signs::check_graph(&loaded).map(|()| loaded.plain));
            checked.map_err(|error| error.about(["a", "b"][index]))
        };
        let [left, right] = &mut self.sides;
        let (a, b) = (load(&mut left.loader, 0, budget)?, load(&mut right.loader, 1, budget)?);
        budget.statistics.used_signs = true;
        if (a.vertex_count(), a.size()) != (b.vertex_count(), b.size()) {
            return Ok(SignOutcome::NotIsomorphic);
        }
        let (a, b) = (SignMatrix::new(&a, budget)?, SignMatrix::new(&b, budget)?);
        let outcome = signs::compare(&a, &b, &mut self.numbers, budget)?;
        if outcome == SignOutcome::Isomorphic(()) {
            self.numbers.iter_mut().for_each(|image| *image += graphs[1].base);
        }
        Ok(outcome)
    }

    /// As [`Self::mapping`]: by the procedure, and by the default engine where that cannot decide.
    pub(super) fn mapping_by_signs(
        &mut self,
        graphs: [&Graph; 2],
        budget: &mut Budget,
    ) -> Result<bool> {
        match self.sign_test(graphs, budget)? {
            SignOutcome::Isomorphic(()) => Ok(true),
            SignOutcome::NotIsomorphic => Ok(false),
            SignOutcome::Undecided => {
                self.options.engine = Engine::Auto;
                self.mapping(graphs, budget)
            }
        }
    }
}

impl Solver<'_> {
    /// The sign matrix of a simple undirected graph without colours, of at most
    /// [`crate::MAX_SIGN_VERTICES`] vertices.
    ///
    /// ```
    /// use graphiso::{Graph, Solver};
    ///
    /// let matrix = Solver::new().sign_matrix(&Graph::from_edges(3, &[[0, 1], [1, 2]]))?;
    /// assert_eq!(matrix.sign(0, 2).to_string(), "-2.3.2");
    /// assert_eq!(matrix.classes(), [1, 0, 1]);
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn sign_matrix(&mut self, graph: &Graph) -> Result<SignMatrix> {
        self.call(|workspace, budget| {
            signs::check_size(graph.vertex_count)?;
            let loaded = workspace.sides[0].loader.load(graph, budget)?;
            signs::check_graph(&loaded)?;
            Ok(hand_over(|| SignMatrix::new(&loaded.plain, budget))?)
        })
    }

    /// The procedure of Dharwadker and Tevet, which leaves some pairs undecided. The mapping is as
    /// that of [`Self::isomorphism`].
    pub fn sign_test(&mut self, a: &Graph, b: &Graph) -> Result<SignOutcome<&[u32]>> {
        self.call(|workspace, budget| {
            Ok(match workspace.sign_test([a, b], budget)? {
                SignOutcome::Isomorphic(()) => SignOutcome::Isomorphic(&*workspace.numbers),
                SignOutcome::NotIsomorphic => SignOutcome::NotIsomorphic,
                SignOutcome::Undecided => SignOutcome::Undecided,
            })
        })
    }
}
