//! One search with no contest and no finisher, for what the Luks engine asks to have searched.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Lazy;
use crate::base::tuning::SHALLOW_DEPTH;
use crate::graph::Adjacency;
use crate::luks::BallSolver;
use crate::perm::Solution;
use crate::refine::{Partition, Refiner, Style};
use crate::search::{Allowance, CanonicalWalk, GroupSearch, Preference, Selector, Ties, Tree};

#[derive(Default)]
pub(super) struct PlainSearch {
    group: Lazy<GroupSearch>,
    walk: Lazy<CanonicalWalk>,
    refiner: Lazy<Refiner>,
}

impl PlainSearch {
    /// For a partition that need not be equitable.
    pub fn refine_and_solve(
        &mut self,
        graph: &Adjacency,
        partition: &mut Partition,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run {
        let refiner = self.refiner.get()?;
        refiner.reset(graph.vertex_count(), Style::Fast)?;
        refiner.refine_all(graph, partition, budget)?;
        self.solve(graph, partition, solution, budget)
    }
}

impl BallSolver for PlainSearch {
    fn solve(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        Solution { order, chain }: &mut Solution,
        budget: &mut Budget,
    ) -> Run {
        let tree = &mut Tree {
            graph: *graph,
            root: partition,
            determined: &[],
            style: Style::Fast,
            // Choices among the p values of one variable would try all p! orders of them.
            selector: Selector { local_from: SHALLOW_DEPTH, preference: Preference::Smallest },
            finisher: None,
        };
        // The generators of a ball are not the caller's.
        let (search, limit) = (self.group.get()?, budget.generators_left.take());
        let outcome = search
            .start(tree, budget)
            .and_then(|()| search.resume(tree, Allowance::Work(u64::MAX), budget));
        budget.generators_left = limit;
        outcome?;
        search.take_chain(chain, budget)?;
        if search.is_uniform() {
            return order.copy_from(search.leaf());
        }
        let ties = Ties { broken_by_orbits: true, limit: usize::MAX };
        self.walk.get()?.run(tree, chain, ties, order, budget).map(drop)
    }
}
