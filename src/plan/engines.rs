//! Chooses the engine for a piece that no reduction can shrink.
//!
//! The choice looks only at the piece's isomorphism class, so it is safe for a canonical form.

use super::pipeline::Pipeline;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Lazy;
use crate::luks::{self, CellGroups, Helps, Luks, Task};
use crate::perm::{Goal, Solution};
use crate::reduce::{Piece, ring};
use crate::refine::invariant::Invariants;
use crate::refine::{Partition, Refiner, Style};
use crate::search::{self, Job, Policy, Search, Tools};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Search,
    Luks,
}

#[derive(Default)]
pub(crate) struct Engines {
    pub solution: Solution,
    /// The engine that remembers the first graph of a pair.
    recorded: Option<Choice>,
    /// The engine that has started and not finished.
    running: Option<Choice>,
    keeps_group: bool,
    partition: Partition,
    invariants: Lazy<Invariants>,
    cell_groups: Lazy<CellGroups>,
    search: Lazy<Search<Pipeline>>,
    luks: Lazy<Luks>,
}

impl Engines {
    /// Starts a new graph, which may be the second of a pair.
    pub fn begin(&mut self, goal: Goal, keeps_group: bool) {
        self.keeps_group = keeps_group;
        self.running = None;
        self.recorded = self.recorded.filter(|_| goal == Goal::Match);
    }

    /// Solves a piece, which must be connected for the Luks engine, into `solution`.
    pub fn run(
        &mut self,
        piece: &Piece,
        tools: Tools,
        goal: Goal,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        let Self { partition, solution, .. } = self;
        let graph = &piece.graph;
        solution.chain.clear();
        if tools.search && tools.reductions && ring::is_uniform(piece) {
            return ring::solve(graph, solution, budget);
        }
        partition.copy_from(piece.partition)?;
        if tools.refinement {
            refiner.reset(graph.vertex_count(), Style::Fast)?;
            self.invariants.get()?.sharpen(graph, partition, refiner, budget)?;
        }
        if partition.is_discrete() {
            return solution.order.copy_from(&partition.order);
        }
        if tools.luks
            && tools.refinement
            && !graph.has_stereo()
            && (!tools.search || search::stalls(graph, partition, refiner, budget)?)
        {
            let groups = self.cell_groups.get()?;
            groups.skips_group = !self.keeps_group;
            let solved = match tools.search {
                true => groups.solve(graph, partition, tools.packing, solution, budget)?,
                false => {
                    tools.packing && groups.solve_packed(graph, partition, solution, budget)?
                }
            };
            if solved {
                budget.statistics.used_luks = true;
                budget.statistics.leaves += 1;
                return Ok(());
            }
        }
        // A search within a search could branch again and again, and lose the polynomial bound.
        let nested_cubic = tools.luks && tools.nesting > 0 && luks::is_worthwhile(graph);
        let choice = if !tools.search || nested_cubic { Choice::Luks } else { Choice::Search };
        if goal == Goal::Match && self.recorded != Some(choice) {
            return solution.order.copy_from(&partition.order);
        }
        self.running = Some(choice);
        if choice == Choice::Luks {
            let helps = Helps { refinement: tools.refinement, packing: tools.packing };
            self.luks.get()?.run(&mut Task { graph, partition, goal, helps }, solution, budget)?;
        } else {
            let job = Job { graph: *graph, policy: Policy::transient(tools) };
            self.search.get()?.run(&job, partition, goal, solution, budget)?;
        }
        self.running = None;
        self.recorded = Some(choice).filter(|_| goal == Goal::Record);
        Ok(())
    }

    /// After an interrupted [`Self::run`] on `n` vertices, leaves what was found in `solution`.
    pub fn salvage(&mut self, n: usize) -> Run {
        let chain = &mut self.solution.chain;
        match self.running.take() {
            Some(Choice::Search) => self.search.get()?.salvage(n, chain),
            Some(Choice::Luks) => self.luks.get()?.salvage(n, chain),
            None => {
                chain.clear();
                Ok(())
            }
        }
    }
}
