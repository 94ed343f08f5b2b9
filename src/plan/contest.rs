//! The contest of the search methods for the group of a piece.
//!
//! A group does not depend on the method. So the methods take turns under an allowance of waste
//! that doubles, each resumes where it stood, and all share their automorphisms. The cost is within a
//! constant of that of the best. The one that expects to end soonest is the *favourite*, and gets
//! most of each round.

use super::methods::METHODS;
use super::options::Tools;
use super::root::Root;
use super::small_cells::SmallCells;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Lazy;
use crate::base::tuning::{
    DOUBT_GROWTH, FAVOR, FIRST_ALLOWANCE, FIRST_ALLOWANCE_PATHS, UNBROKEN_TURN,
};
use crate::graph::Adjacency;
use crate::perm::{Chain, Generators};
use crate::search::{Allowance, GroupSearch, Tree};

/// The piece, and what all trees on it share.
pub(super) struct Field<'a> {
    pub graph: &'a Adjacency<'a>,
    pub root: &'a mut Root,
    pub tools: Tools,
    pub small_cells: &'a mut SmallCells,
}

impl Field<'_> {
    fn tree(&mut self, method: usize) -> Tree<'_> {
        METHODS[method].tree(self.graph, self.root, self.tools, self.small_cells)
    }
}

/// One method's search for the group.
#[derive(Default)]
struct Attempt {
    search: Lazy<GroupSearch>,
    is_started: bool,
    is_dropped: bool,
    /// Whether a turn has ended after it had handed a node to the Luks engine.
    has_accepted: bool,
    /// The waste that it still expects after its last turn, and the factor by which that is doubted.
    outlook: u64,
    doubt: u64,
    /// How many of the shared automorphisms it has seen, and how many of its own it has shared.
    seen: usize,
    shared: usize,
}

#[derive(Default)]
pub(super) struct Contest {
    attempts: [Attempt; METHODS.len()],
    pub automorphisms: Generators,
    favorite: usize,
    allowance: u64,
    /// The work of the first method's first path, and the least that a turn is worth.
    path_work: u64,
    least_turn: u64,
}

impl Contest {
    /// Forgets the last piece.
    pub fn clear(&mut self) {
        self.automorphisms.clear();
        self.restart();
    }

    fn restart(&mut self) {
        for attempt in &mut self.attempts {
            (attempt.is_started, attempt.outlook, attempt.doubt) = (false, u64::MAX, 1);
            attempt.has_accepted = false;
        }
        self.favorite = 0;
    }

    pub fn begin(&mut self, field: &mut Field, budget: &mut Budget) -> Run {
        for (method, attempt) in self.attempts.iter_mut().enumerate() {
            attempt.is_dropped = !METHODS[method].applies(field.root, field.tools);
        }
        self.start(field, 0, budget)?;
        self.path_work = self.search(0)?.path_work();
        let usual = FIRST_ALLOWANCE.max(FIRST_ALLOWANCE_PATHS * self.path_work);
        (self.allowance, self.least_turn) = match field.tools.patience {
            Some(patience) => (patience as u64, 0),
            // Where paths are dear, the next invariant may cost less than a few of them.
            None => {
                let next = field.root.invariant_cost(field.graph)?;
                (next.map_or(usual, |cost| cost.clamp(FIRST_ALLOWANCE, usual)), usual / 2)
            }
        };
        Ok(())
    }

    pub fn search(&mut self, method: usize) -> Run<&mut GroupSearch> {
        self.attempts[method].search.get()
    }

    /// What any method but the favourite gets in this round, unless that is not worth a turn.
    pub fn lesser_share(&self) -> Option<u64> {
        Some(self.allowance / FAVOR).filter(|&share| share >= self.least_turn)
    }

    /// Gives each method a turn, until one proves the group. Returns that one.
    pub fn play_round(&mut self, field: &mut Field, budget: &mut Budget) -> Run<Option<usize>> {
        let mut turns = 0..METHODS.len();
        while let Some(method) = turns.next() {
            let share = match self.lesser_share() {
                // A listener hears of automorphisms between rounds, so even useful work must pause.
                _ if method == self.favorite && field.tools.announces => {
                    Allowance::Work(self.allowance)
                }
                _ if method == self.favorite => Allowance::Waste(self.allowance),
                Some(share) => Allowance::Work(share),
                None => continue,
            };
            let promised = self.attempts[method].outlook;
            if self.take_turn(field, method, share, budget)? {
                return Ok(Some(method));
            }
            if method != self.favorite {
                continue;
            }
            let doubt = &mut self.attempts[method].doubt;
            if promised.saturating_mul(*doubt) < self.allowance / 2 {
                *doubt = doubt.saturating_mul(DOUBT_GROWTH);
            }
            let outlook = self.attempts[method].outlook;
            if field.root.advance(field.graph, self.allowance, outlook, budget)? {
                self.restart();
                turns = 0..METHODS.len();
            }
        }
        Ok(None)
    }

    pub fn next_round(&mut self) {
        let expected = |&method: &usize| {
            let Attempt { outlook, doubt, .. } = self.attempts[method];
            outlook.saturating_mul(doubt).saturating_mul(1 + u64::from(method != self.favorite))
        };
        self.favorite = (0..METHODS.len()).min_by_key(expected).unwrap_or(0);
        self.allowance = self.allowance.saturating_mul(2);
    }

    fn start(&mut self, field: &mut Field, method: usize, budget: &mut Budget) -> Run {
        field.small_cells.has_accepted = false;
        let attempt = &mut self.attempts[method];
        attempt.search.get()?.start(&mut field.tree(method), budget)?;
        (attempt.is_started, attempt.seen, attempt.shared) = (true, 0, 0);
        attempt.is_dropped = METHODS[method].repeats_first(field.root, field.small_cells);
        Ok(())
    }

    /// Lets one method go on until it has used `allowance`. Returns whether it is done.
    fn take_turn(
        &mut self,
        field: &mut Field,
        method: usize,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.attempts[method].is_dropped {
            return Ok(false);
        }
        if !METHODS[method].climbs() {
            return self.resume(field, method, allowance, budget);
        }
        let (Allowance::Work(most) | Allowance::Waste(most)) = allowance;
        // A node that the Luks engine has accepted ends in polynomial time, so it earns the turn of
        // a favourite. It takes nobody's place, since nothing tells how near its end it is.
        let most = if self.attempts[method].has_accepted { self.allowance / 2 } else { most };
        let most = UNBROKEN_TURN.saturating_mul(most.saturating_add(self.path_work));
        let outcome =
            budget.within(most, |budget| self.resume(field, method, allowance, budget))?;
        let attempt = &mut self.attempts[method];
        attempt.is_started &= outcome.is_some();
        attempt.has_accepted |= outcome.is_none() && field.small_cells.has_accepted;
        Ok(outcome == Some(true))
    }

    fn resume(
        &mut self,
        field: &mut Field,
        method: usize,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Run<bool> {
        if !self.attempts[method].is_started {
            self.start(field, method, budget)?;
        }
        let Attempt { search, seen, shared, outlook, is_dropped: false, .. } =
            &mut self.attempts[method]
        else {
            return Ok(false);
        };
        let search = search.get()?;
        let own_start = search.automorphisms().len();
        self.automorphisms.iter().skip(*seen).try_for_each(|moves| search.learn(moves, budget))?;
        let learnt = own_start..search.automorphisms().len();
        if search.resume(&mut field.tree(method), allowance, budget)? {
            return Ok(true);
        }
        let found = search.automorphisms();
        for at in (*shared..found.len()).filter(|at| !learnt.contains(at)) {
            field.root.learn(found.get(at), budget)?;
            self.automorphisms.push(found.get(at))?;
        }
        (*seen, *shared, *outlook) = (self.automorphisms.len(), found.len(), search.outlook());
        Ok(false)
    }

    /// After an interrupted round, adds all automorphisms that were found to `chain`.
    pub fn salvage(&mut self, chain: &mut Chain) -> Run {
        self.automorphisms.iter().try_for_each(|moves| chain.generators.push(moves))?;
        for attempt in self.attempts.iter_mut().filter(|attempt| attempt.is_started) {
            let found = attempt.search.get()?.automorphisms();
            found.iter().rev().try_for_each(|moves| chain.generators.push(moves))?;
        }
        Ok(())
    }
}
