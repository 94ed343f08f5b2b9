//! Chooses the engine for a piece that no reduction can shrink.
//!
//! **A group does not depend on the method.** So the methods take turns under an allowance of waste
//! that doubles, each resumes where it stood, and all share their automorphisms. The cost is within a
//! constant of that of the best.
//!
//! **A form may depend only on the isomorphism class.** Work is no such thing, but the group is, and
//! so is the width of a tree under it. So the group comes first, and the form is that of the first
//! tree that stays within a width that grows from round to round.

use super::methods::{METHODS, allows_luks, has_tower};
use super::options::Tools;
use super::root::Root;
use super::small_cells::{HandOn, SmallCells};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Lazy;
use crate::base::tuning::{
    CUBIC_ROUNDS, FAVOR, FIRST_ALLOWANCE, FIRST_ALLOWANCE_PATHS, FIRST_WIDTH, LESSER_WIDTH,
    WIDTH_GROWTH, WIDTH_ROUNDS,
};
use crate::graph::Adjacency;
use crate::luks::{Helps, Luks, Task};
use crate::perm::{Generators, Goal, Orbits, Solution};
use crate::reduce::{Piece, determined, ring};
use crate::search::{Allowance, CanonicalWalk, GroupSearch, Shortcut, Ties};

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

/// One method's search for the group.
#[derive(Default)]
struct Attempt {
    search: Lazy<GroupSearch>,
    is_started: bool,
    is_dropped: bool,
    /// The waste that it still expects, after its last turn.
    outlook: u64,
    /// How many of the shared automorphisms it has seen, and how many of its own it has shared.
    seen: usize,
    shared: usize,
}

#[derive(Default)]
pub(super) struct Engines {
    pub solution: Solution,
    pub tools: Tools,
    pub keeps_group: bool,
    pub recorded: Recorded,
    root: Root,
    attempts: [Attempt; METHODS.len()],
    automorphisms: Generators,
    small_cells: SmallCells,
    walk: Lazy<CanonicalWalk>,
    shortcut: Lazy<Shortcut>,
    tower: Lazy<Luks>,
    is_tower_running: bool,
    thinning: (Orbits, Generators),
}

impl Engines {
    /// Solves a connected piece into `solution`. One that is reduced has no twins.
    pub fn run(&mut self, piece: &Piece, is_reduced: bool, goal: Goal, budget: &mut Budget) -> Run {
        let (graph, tools) = (&piece.graph, self.tools);
        self.solution.chain.clear();
        self.automorphisms.clear();
        self.attempts.iter_mut().for_each(|attempt| attempt.is_started = false);
        (self.is_tower_running, self.small_cells.is_ready) = (false, false);
        if tools.search && tools.reductions && ring::is_uniform(piece) {
            return ring::solve(graph, &mut self.solution, budget);
        }
        self.root.start(graph, piece.partition, tools.refinement, budget)?;
        if self.root.partition.is_discrete() {
            return self.solution.order.copy_from(&self.root.partition.order);
        }
        if self.solve_by_elimination(graph, budget)? {
            return Ok(());
        }
        if is_reduced && tools.search {
            determined::find(graph, piece.partition, &mut self.root.determined, budget)?;
        }
        match goal {
            _ if !tools.search => self.solve_by_tower(graph, goal, budget),
            Goal::Record | Goal::Match => self.take_shortcut(graph, goal, budget),
            Goal::Group => self.find_group(graph, budget).map(drop),
            Goal::Canonical => {
                let winner = self.find_group(graph, budget)?;
                self.find_form(graph, winner, budget)
            }
        }
    }

    /// Linear algebra is never much slower than one path of a search, so it needs no allowance.
    fn solve_by_elimination(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<bool> {
        let Self { root: Root { partition, .. }, small_cells, tools, .. } = self;
        small_cells.groups.skips_group = !self.keeps_group;
        let solved = allows_luks(graph, *tools)
            && tools.refinement
            && tools.packing
            && (!tools.search || small_cells.stalls(graph, partition, budget)?)
            && small_cells.groups.solve_packed(graph, partition, &mut self.solution, budget)?;
        budget.statistics.used_luks |= solved;
        budget.statistics.leaves += u64::from(solved);
        Ok(solved)
    }

    fn solve_by_tower(&mut self, graph: &Adjacency, goal: Goal, budget: &mut Budget) -> Run {
        let helps = Helps { refinement: self.tools.refinement, packing: self.tools.packing };
        let partition = &mut self.root.partition;
        self.is_tower_running = true;
        let outcome = self.tower.get()?.run(
            &mut Task { graph, partition, goal, helps },
            &mut self.solution,
            budget,
        );
        partition.undo(0);
        self.is_tower_running = outcome.is_err();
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
    fn find_group(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<Option<usize>> {
        for (attempt, method) in self.attempts.iter_mut().zip(METHODS) {
            (attempt.is_dropped, attempt.outlook) =
                (!method.applies(graph, &self.root, self.tools), u64::MAX);
        }
        self.start(graph, 0, budget)?;
        let path_work = self.attempts[0].search.get()?.path_work();
        let mut allowance = match self.tools.patience {
            None => FIRST_ALLOWANCE.max(FIRST_ALLOWANCE_PATHS * path_work),
            Some(patience) => patience as u64,
        };
        let (least, mut favorite) = (self.tools.patience.map_or(allowance / 2, |_| 0), 0);
        'rounds: loop {
            for index in 0..METHODS.len() {
                let share = match index == favorite {
                    true => Allowance::Waste(allowance),
                    // A turn is not worth less than the first path that it starts with.
                    false if allowance / FAVOR < least => continue,
                    false => Allowance::Work(allowance / FAVOR),
                };
                if self.take_turn(graph, index, share, path_work, budget)? {
                    let search = self.attempts[index].search.get()?;
                    search.write_chain(&mut self.solution.chain, budget)?;
                    return self.solution.order.copy_from(search.leaf()).map(|()| Some(index));
                }
                if index == favorite && self.root.advance(graph, allowance, budget)? {
                    self.attempts.iter_mut().for_each(|attempt| attempt.is_started = false);
                    continue 'rounds;
                }
            }
            if has_tower(graph, self.tools)
                && budget
                    .within(allowance / FAVOR, |budget| {
                        self.solve_by_tower(graph, Goal::Group, budget)
                    })?
                    .is_some()
            {
                return Ok(None);
            }
            self.is_tower_running = false;
            let outlook = |index: &usize| {
                self.attempts[*index].outlook.saturating_mul(1 + u64::from(*index != favorite))
            };
            favorite = (0..METHODS.len()).min_by_key(outlook).unwrap_or(0);
            allowance = allowance.saturating_mul(2);
        }
    }

    fn start(&mut self, graph: &Adjacency, index: usize, budget: &mut Budget) -> Run {
        let attempt = &mut self.attempts[index];
        let tree = &mut METHODS[index].tree(graph, &self.root, self.tools, &mut self.small_cells);
        attempt.search.get()?.start(tree, budget)?;
        (attempt.is_started, attempt.seen, attempt.shared) = (true, 0, 0);
        Ok(())
    }

    /// Lets one method go on until it has used `allowance`. Returns whether it is done.
    fn take_turn(
        &mut self,
        graph: &Adjacency,
        index: usize,
        allowance: Allowance,
        path_work: u64,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.attempts[index].is_dropped {
            return Ok(false);
        }
        if METHODS[index].hand_on != HandOn::Solvable {
            return self.resume(graph, index, allowance, budget);
        }
        // The Luks engine cannot pause, so this method starts again if it is cut short.
        self.small_cells.has_accepted = false;
        let (Allowance::Work(most) | Allowance::Waste(most)) = allowance;
        let outcome = budget.within(4 * most + 4 * path_work, |budget| {
            if !self.attempts[index].is_started {
                self.start(graph, index, budget)?;
                // If its first path was not handed on, it would only repeat the first method.
                self.attempts[index].is_dropped =
                    !self.small_cells.has_accepted && self.root.determined.is_empty();
            }
            Ok(!self.attempts[index].is_dropped && self.resume(graph, index, allowance, budget)?)
        })?;
        self.attempts[index].is_started &= outcome.is_some();
        Ok(outcome == Some(true))
    }

    fn resume(
        &mut self,
        graph: &Adjacency,
        index: usize,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Run<bool> {
        if !self.attempts[index].is_started {
            self.start(graph, index, budget)?;
        }
        let Self { attempts, automorphisms, root, small_cells, .. } = self;
        let Attempt { search, seen, shared, outlook, .. } = &mut attempts[index];
        let search = search.get()?;
        let own_start = search.automorphisms().len();
        automorphisms.iter().skip(*seen).try_for_each(|moves| search.learn(moves, budget))?;
        let learnt = own_start..search.automorphisms().len();
        if search.resume(
            &mut METHODS[index].tree(graph, root, self.tools, small_cells),
            allowance,
            budget,
        )? {
            return Ok(true);
        }
        let found = search.automorphisms();
        for moves in
            (*shared..found.len()).filter(|at| !learnt.contains(at)).map(|at| found.get(at))
        {
            root.learn(moves, budget)?;
            automorphisms.push(moves)?;
        }
        (*seen, *shared, *outlook) = (automorphisms.len(), found.len(), search.outlook());
        Ok(false)
    }

    /// Leaves the canonical order in `solution`, which holds the group.
    fn find_form(
        &mut self,
        graph: &Adjacency,
        mut winner: Option<usize>,
        budget: &mut Budget,
    ) -> Run {
        let Self { root, solution: Solution { order, chain }, small_cells, tools, .. } = self;
        if !root.is_settled(graph, chain) {
            chain.generators.iter().try_for_each(|moves| root.learn(moves, budget))?;
            if root.advance(graph, u64::MAX, budget)? {
                winner = None;
            }
        }
        // The width at which each tree has failed, which spares trying it with less.
        let mut failed_at = [0; METHODS.len()];
        let mut width = tools.patience.unwrap_or(FIRST_WIDTH);
        for round in 0.. {
            if round == CUBIC_ROUNDS && has_tower(graph, *tools) {
                break;
            }
            for (index, method) in
                METHODS.iter().enumerate().filter(|(_, method)| method.applies(graph, root, *tools))
            {
                // Easy graphs pay once: such a tree has a width of 1, and all its leaves are equivalent.
                if winner == Some(index) && self.attempts[index].search.get()?.is_uniform() {
                    return Ok(());
                }
                let limit = match (round, index) {
                    (WIDTH_ROUNDS, _) => usize::MAX,
                    (0, _) | (_, 0) => width,
                    _ => width / LESSER_WIDTH,
                };
                if failed_at[index] > limit {
                    continue;
                }
                let tree = &mut method.tree(graph, root, *tools, small_cells);
                match self.walk.get()?.run(
                    tree,
                    chain,
                    Ties { broken_by_orbits: true, limit },
                    order,
                    budget,
                )? {
                    Some(too_wide) => failed_at[index] = too_wide,
                    None => return Ok(()),
                }
            }
            width = width.saturating_mul(if tools.patience.is_some() { 2 } else { WIDTH_GROWTH });
        }
        self.solve_by_tower(graph, Goal::Canonical, budget)
    }

    /// After an interrupted [`Self::run`] on `n` vertices, leaves the automorphisms that were found in
    /// `solution`, without a base.
    pub fn salvage(&mut self, n: usize) -> Run {
        let chain = &mut self.solution.chain;
        chain.clear();
        if self.is_tower_running {
            self.tower.get()?.salvage(n, chain)?;
            chain.base.clear();
            chain.factors.clear();
        }
        self.automorphisms.iter().try_for_each(|moves| chain.generators.push(moves))?;
        for attempt in self.attempts.iter_mut().filter(|attempt| attempt.is_started) {
            attempt
                .search
                .get()?
                .automorphisms()
                .iter()
                .rev()
                .try_for_each(|moves| chain.generators.push(moves))?;
        }
        let (orbits, spare) = &mut self.thinning;
        chain.thin(chain.generators.len(), n, orbits, spare, &mut Budget::default())
    }
}
