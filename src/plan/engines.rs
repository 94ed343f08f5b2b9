//! Chooses the engine for a piece that no reduction can shrink.
//!
//! A form may depend only on the isomorphism class. Work is no such thing, but the group is, and
//! so is the width of a tree under it. So the group comes first, and the form is that of the first
//! tree that stays within a width that grows from round to round.

use super::contest::{Contest, Field};
use super::methods::{METHODS, has_tower};
use super::options::Tools;
use super::root::Root;
use super::small_cells::SmallCells;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Lazy;
use crate::base::tuning::{
    CUBIC_ROUNDS, FIRST_WIDTH, INVOLUTION_SHARE, LARGE_CELL_ROUNDS, LESSER_WIDTH, WIDTH_GROWTH,
    WIDTH_ROUNDS,
};
use crate::graph::Adjacency;
use crate::luks::{Luks, Task, is_ternary};
use crate::perm::{Generators, Goal, Involutions, Move, Orbits, Solution};
use crate::reduce::{Piece, ring};
use crate::search::{CanonicalWalk, Shortcut, Ties};

/// How far the order of a graph that was solved for [`Goal::Record`] can be relied on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Recorded {
    /// It is canonical.
    #[default]
    Nothing,
    /// An isomorphic graph is sure to match it.
    Tower,
    /// An isomorphic graph may match it.
    Path,
}

#[derive(Default)]
pub(super) struct Engines {
    pub solution: Solution,
    pub tools: Tools,
    pub keeps_group: bool,
    pub recorded: Recorded,
    pub root: Root,
    contest: Contest,
    small_cells: SmallCells,
    walk: Lazy<CanonicalWalk>,
    shortcut: Lazy<Shortcut>,
    tower: Lazy<Luks>,
    is_tower_running: bool,
    has_group: bool,
    /// How many of the contest's automorphisms have been announced.
    announced: usize,
    involutions: Involutions,
    thinning: (Orbits, Generators),
}

impl Engines {
    /// Solves a connected piece into `solution`. One that is reduced has no twins.
    /// `announce` gets automorphisms as they are found, but not yet all of the solution's.
    pub fn run(
        &mut self,
        piece: &Piece,
        is_reduced: bool,
        goal: Goal,
        announce: &mut dyn FnMut(&[Move]) -> Run,
        budget: &mut Budget,
    ) -> Run {
        let (graph, tools) = (&piece.graph, self.tools);
        self.solution.chain.clear();
        self.contest.clear();
        self.announced = 0;
        (self.is_tower_running, self.has_group) = (false, false);
        self.small_cells.clear();
        if tools.refinement && tools.reductions && ring::is_uniform(piece) {
            return ring::solve(graph, &mut self.solution, budget);
        }
        self.root.start(graph, piece.partition, tools.refinement, budget)?;
        if self.root.partition.is_discrete() {
            return self.solution.order.copy_from(&self.root.partition.order);
        }
        if self.solve_by_elimination(graph, budget)? {
            return Ok(());
        }
        if tools.search {
            self.root.study(piece, is_reduced, budget)?;
        }
        match goal {
            _ if !tools.search => self.solve_by_luks(graph, goal, budget),
            Goal::Record | Goal::Match => self.take_shortcut(graph, goal, budget),
            Goal::Group | Goal::Canonical => {
                let start = budget.work();
                let winner = self.find_group(graph, announce, budget)?;
                let share = (budget.work() - start) / INVOLUTION_SHARE;
                if goal == Goal::Canonical {
                    self.find_form(graph, winner, budget)?;
                }
                if self.keeps_group && winner.is_some() {
                    let chain = &mut self.solution.chain;
                    self.involutions.prefer(chain, graph.vertex_count(), share, budget)?;
                }
                Ok(())
            }
        }
    }

    /// Announces the generators of the solution that [`Self::run`] has not.
    pub fn announce_rest(&mut self, announce: impl FnMut(&[Move]) -> Run) -> Run {
        let known = self.contest.automorphisms.iter().take(std::mem::take(&mut self.announced));
        let is_new = |moves: &&[Move]| known.clone().all(|other| other != *moves);
        self.solution.chain.generators.iter().filter(is_new).try_for_each(announce)
    }

    /// Linear algebra is never much slower than one path of a search, so it needs no allowance.
    fn solve_by_elimination(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
        let Self { root: Root { partition, .. }, small_cells, tools, .. } = self;
        small_cells.groups.skips_group = !self.keeps_group;
        let solved = tools.luks
            && tools.refinement
            && tools.packing
            && small_cells.solve_root(
                graph,
                partition,
                tools.search,
                &mut self.solution,
                budget,
            )?;
        budget.statistics.used_luks |= solved;
        budget.statistics.leaves += u64::from(solved);
        Ok(solved)
    }

    fn solve_by_luks(&mut self, graph: &Adjacency, goal: Goal, budget: &mut Budget) -> Run {
        let goal = if is_ternary(graph) || goal == Goal::Group { goal } else { Goal::Canonical };
        if self.solve_by_tower(graph, goal, budget)? {
            return Ok(());
        }
        let Self { root: Root { partition, .. }, small_cells, solution, .. } = self;
        match goal {
            Goal::Match => solution.order.copy_from(&partition.order),
            // Axes between components can encode any graph.
            _ => small_cells.search.refine_and_solve(graph, partition, solution, budget),
        }
    }

    /// Returns false if there is no match, or if some vertices cannot be reached.
    fn solve_by_tower(&mut self, graph: &Adjacency, goal: Goal, budget: &mut Budget) -> Run<bool> {
        let helps = self.tools.helps();
        let partition = &mut self.root.partition;
        self.is_tower_running = true;
        let outcome = self.tower.get()?.run(
            &mut Task { graph, partition, goal, helps },
            &mut self.solution,
            budget,
        );
        self.is_tower_running = outcome.is_err();
        partition.undo(0)?;
        if goal == Goal::Record {
            self.recorded = Recorded::Tower;
        }
        outcome
    }

    fn take_shortcut(&mut self, graph: &Adjacency, goal: Goal, budget: &mut Budget) -> Run {
        let tree = &mut METHODS[0].tree(graph, &self.root, self.tools, &mut self.small_cells);
        if goal == Goal::Match {
            return self.shortcut.get()?.follow(tree, &mut self.solution.order, budget);
        }
        self.recorded = Recorded::Path;
        self.shortcut.get()?.record(tree, &mut self.solution.order, budget)
    }

    /// Leaves the group and some order in `solution`. Returns the method that found it, if that was
    /// a search from the root as it now is.
    fn find_group(
        &mut self,
        graph: &Adjacency,
        announce: &mut dyn FnMut(&[Move]) -> Run,
        budget: &mut Budget,
    ) -> Run<Option<usize>> {
        let Self { root, small_cells, tools, contest, .. } = self;
        contest.begin(&mut Field { graph, root, tools: *tools, small_cells }, budget)?;
        loop {
            let Self { root, small_cells, tools, contest, solution, .. } = self;
            let field = &mut Field { graph, root, tools: *tools, small_cells };
            if let Some(winner) = contest.play_round(field, budget)? {
                let search = contest.search(winner)?;
                search.take_chain(&mut solution.chain, budget)?;
                self.has_group = true;
                return solution.order.copy_from(search.leaf()).map(|()| Some(winner));
            }
            contest.automorphisms.iter().skip(self.announced).try_for_each(&mut *announce)?;
            self.announced = contest.automorphisms.len();
            if let Some(share) = contest.lesser_share().filter(|_| has_tower(graph, *tools)) {
                let by_tower =
                    |budget: &mut Budget| self.solve_by_tower(graph, Goal::Group, budget);
                if budget.within(share, by_tower)? == Some(true) {
                    return Ok(None);
                }
            }
            self.is_tower_running = false;
            self.contest.next_round();
        }
    }

    /// Leaves the canonical order in `solution`, which holds the group.
    fn find_form(&mut self, graph: &Adjacency, winner: Option<usize>, budget: &mut Budget) -> Run {
        // Easy graphs pay once: such a tree has a width of 1, and all its leaves are equivalent.
        let mut uniform = None;
        if let Some(winner) = winner {
            uniform = self.contest.search(winner)?.is_uniform().then_some(winner);
        }
        let (mut width, growth) =
            self.tools.patience.map_or((FIRST_WIDTH, WIDTH_GROWTH), |width| (width, 2));
        // The width at which each tree has failed, which spares trying it with less.
        let mut failed_at = [0; METHODS.len()];
        let cell_count = self.root.partition.cell_count;
        if self.root.is_dear {
            let was_split = self.root.swap_with_unsplit();
            if !was_split && uniform == Some(0) {
                return Ok(());
            }
            let Some(too_wide) = self.walk(graph, 0, width, budget)? else { return Ok(()) };
            failed_at[0] = if self.root.swap_with_unsplit() { 0 } else { too_wide };
        }
        self.root.settle(graph, &self.solution.chain, budget)?;
        if self.root.partition.cell_count > cell_count {
            (uniform, failed_at[0]) = (None, 0);
        }
        for round in 0.. {
            if round == CUBIC_ROUNDS
                && has_tower(graph, self.tools)
                && self.solve_by_tower(graph, Goal::Canonical, budget)?
            {
                break;
            }
            // A form cannot give up a node for its work, so large cells wait until narrow trees have failed.
            self.small_cells.refuses_large = round < LARGE_CELL_ROUNDS;
            for (method, failed_at) in failed_at.iter_mut().enumerate() {
                let limit = match (round, method) {
                    (WIDTH_ROUNDS, _) => usize::MAX,
                    (0, _) | (_, 0) => width,
                    _ => width / LESSER_WIDTH,
                };
                let climbs = METHODS[method].climbs();
                if climbs && round == LARGE_CELL_ROUNDS {
                    *failed_at = 0;
                }
                let is_other_tree =
                    climbs && self.small_cells.refuses_large && self.small_cells.has_accepted_large;
                if uniform == Some(method) && !is_other_tree {
                    return Ok(());
                }
                if *failed_at <= limit && METHODS[method].applies(&self.root, self.tools) {
                    let Some(too_wide) = self.walk(graph, method, limit, budget)? else {
                        return Ok(());
                    };
                    *failed_at = too_wide;
                }
            }
            width = width.saturating_mul(growth);
        }
        Ok(())
    }

    /// Writes the order at the winning leaf of a method's tree, or returns a width above `limit`.
    fn walk(
        &mut self,
        graph: &Adjacency,
        method: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Run<Option<usize>> {
        let Self { root, solution: Solution { order, chain }, small_cells, tools, walk, .. } = self;
        let tree = &mut METHODS[method].tree(graph, root, *tools, small_cells);
        walk.get()?.run(tree, chain, Ties { broken_by_orbits: true, limit }, order, budget)
    }

    /// After an interrupted [`Self::run`] on `n` vertices, leaves the automorphisms that were found in
    /// `solution`, without a base.
    pub fn salvage(&mut self, n: usize) -> Run {
        let chain = &mut self.solution.chain;
        if self.is_tower_running || !self.has_group {
            chain.clear();
        }
        if self.is_tower_running {
            self.tower.get()?.salvage(n, chain)?;
        }
        chain.base.clear();
        chain.factors.clear();
        self.contest.salvage(chain)?;
        let (orbits, spare) = &mut self.thinning;
        chain.thin(chain.generators.len(), n, orbits, spare, &mut Budget::default())
    }
}
