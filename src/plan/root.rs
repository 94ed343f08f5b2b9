//! The root of a piece's search trees, which is *defined* as split by the first invariants that
//! split its largest cell. The cheap ones run at once. The costly ones run only when they are
//! needed, and then once for each known orbit, so not at all on a cell that is one.
//!
//! An invariant that costs far more than a step of search is *dear*. A form first tries to do
//! without it, so the root before it is kept.
//!
//! Last, the vertices of the largest cell whose choice has the greatest trace are set apart. Those
//! are the ones near a flaw in a regular graph, where a first path would choose a typical vertex.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::{
    CHEAP_INVARIANT_PASSES, DEAR_INVARIANT, INVARIANT_SHARE, INVARIANT_SPLITS, MIN_INVARIANT_CELL,
    MIN_SHALLOW_DEGREE, SHALLOW_CELL_SHARE,
};
use crate::graph::Adjacency;
use crate::perm::{Chain, Move, Orbits};
use crate::reduce::{Piece, determined};
use crate::refine::invariant::{Invariant, Invariants, candidates};
use crate::refine::{Partition, Refiner, Style, Until};

/// What is to split the root next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Invariants,
    Traces,
    Final,
}

#[derive(Default)]
pub(super) struct Root {
    pub partition: Partition,
    /// Empty, or for each position whether the other vertices determine it.
    pub determined: Buf<bool>,
    /// Most roots are never split, so it is made ready only when it is needed.
    refiner: Refiner,
    is_refiner_ready: bool,
    stage: Stage,
    pub is_dear: bool,
    /// An invariant that is sure to split nothing, so that the traces need not wait for its price.
    void: Option<Invariant>,
    /// The root before a dear invariant, once there is one.
    unsplit: Partition,
    has_unsplit: bool,
    /// The vertices whose traces are still to be compared, the best trace, and those that have it.
    untried: Buf<u32>,
    best_trace: Buf<u64>,
    best: Buf<u32>,
    /// How many of them have set no record, which few do, and their work. That gives the rest a price.
    pace: (u64, u64),
    invariants: Invariants,
    /// Empty until an automorphism is known.
    orbits: Orbits,
    has_orbits: bool,
    representatives: Buf<u32>,
}

fn is_cheap(graph: &Adjacency, cost: usize, cell_size: usize) -> bool {
    cost.saturating_mul(cell_size) <= CHEAP_INVARIANT_PASSES * graph.size()
}

impl Root {
    pub fn start(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        sharpens: bool,
        budget: &mut Budget,
    ) -> Run {
        self.partition.copy_from(partition)?;
        self.determined.clear();
        (self.is_dear, self.has_unsplit, self.void) = (false, false, None);
        (self.stage, self.has_orbits) =
            (if sharpens { Stage::Invariants } else { Stage::Final }, false);
        if !sharpens {
            return Ok(());
        }
        self.is_refiner_ready = false;
        'again: for _ in 0..INVARIANT_SPLITS {
            let cell = self.largest_cell(graph);
            let size = self.partition.members(cell).len();
            for candidate in candidates(graph, size).take_while(|c| is_cheap(graph, c.1, size)) {
                if self.split(graph, cell, candidate, budget)? {
                    continue 'again;
                }
            }
            break;
        }
        Ok(())
    }

    /// Whether each choice in the largest cell of a dense piece ends in a leaf. A path then costs a
    /// few rows, so the whole search is cheaper than the passes of the reductions.
    pub fn is_shallow(&mut self, piece: &Piece, budget: &mut Budget) -> Run<bool> {
        let Piece { graph, partition, .. } = piece;
        let mean_degree = graph.targets.len() / graph.vertex_count();
        // With more edges than not, the reductions are sure to leave fewer.
        if !(MIN_SHALLOW_DEGREE..graph.vertex_count() / 2).contains(&mean_degree)
            || partition.is_discrete()
        {
            return Ok(false);
        }
        let cell = partition.members(partition.largest_cell(graph.real_count));
        if !(2..=mean_degree / SHALLOW_CELL_SHARE).contains(&cell.len()) {
            return Ok(false);
        }
        self.partition.copy_from(partition)?;
        self.refiner.reset(graph.vertex_count(), Style::Fast)?;
        for &vertex in cell {
            let node = &mut self.partition;
            self.refiner.individualize(graph, node, vertex, Until::Equitable, budget)?;
            if !node.is_discrete() {
                return Ok(false);
            }
            node.undo(0)?;
        }
        Ok(true)
    }

    /// Notes what a search of this root must know: the determined cells, and the invariants' price.
    pub fn study(&mut self, piece: &Piece, is_reduced: bool, budget: &mut Budget) -> Run {
        let graph = &piece.graph;
        if is_reduced {
            determined::find(graph, piece.partition, &mut self.determined, budget)?;
        }
        let matrix = graph.vertex_count() * graph.bits.width * graph.bits.plane_count();
        let refinement = if graph.bits.is_empty() { graph.size() } else { matrix };
        self.is_dear = self.stage == Stage::Invariants
            && self.costly(graph).1.any(|(_, (_, cost))| cost / DEAR_INVARIANT > refinement);
        Ok(())
    }

    /// The first of the largest cells that a search may branch on.
    fn largest_cell(&self, graph: &Adjacency) -> u32 {
        let cells = self.partition.cells().take_while(|&cell| (cell as usize) < graph.real_count);
        let free = cells.filter(|&cell| self.determined.get(cell as usize) != Some(&true));
        free.min_by_key(|&cell| !self.partition.len[cell as usize]).unwrap_or(0)
    }

    /// Goes back to before the dear invariant, or forward again. Returns whether that differs.
    pub fn swap_with_unsplit(&mut self) -> bool {
        if self.has_unsplit {
            std::mem::swap(&mut self.partition, &mut self.unsplit);
        }
        self.has_unsplit && self.partition.cell_count != self.unsplit.cell_count
    }

    pub fn learn(&mut self, moves: &[Move], budget: &mut Budget) -> Run {
        if !std::mem::replace(&mut self.has_orbits, true) {
            self.orbits.reset(self.partition.vertex_count())?;
        }
        self.orbits.absorb(moves.iter().copied());
        budget.spend(moves.len())
    }

    fn costly(
        &self,
        graph: &Adjacency,
    ) -> (u32, impl Iterator<Item = (usize, (Invariant, usize))> + use<>) {
        let cell = self.largest_cell(graph);
        let size = self.partition.members(cell).len();
        let cheap = candidates(graph, size).take_while(|c| is_cheap(graph, c.1, size)).count();
        let (all, void) = (candidates(graph, size).enumerate().skip(cheap), self.void);
        (cell, all.filter(move |(_, candidate)| Some(candidate.0) != void))
    }

    /// Makes the root what it is defined to be, given the whole group.
    pub fn settle(&mut self, graph: &Adjacency, group: &Chain, budget: &mut Budget) -> Run {
        let cell = self.largest_cell(graph);
        let size = self.partition.len[cell as usize];
        let is_orbit = group.base.first().is_some_and(|&point| {
            self.partition.cell[point as usize] == cell && group.factors[0] == size
        });
        if self.stage != Stage::Final && size as usize >= MIN_INVARIANT_CELL && !is_orbit {
            group.generators.iter().try_for_each(|moves| self.learn(moves, budget))?;
            self.advance(graph, u64::MAX, u64::MAX, budget)?;
        }
        Ok(())
    }

    /// About the work of the costly invariants, with the orbits that are known, if any is to come.
    pub fn invariant_cost(&mut self, graph: &Adjacency) -> Run<Option<u64>> {
        if self.stage != Stage::Invariants {
            return Ok(None);
        }
        let (cell, costly) = self.costly(graph);
        let (count, size) = (self.list_orbits(cell)? as u64, self.partition.members(cell).len());
        Ok(costly
            .map(|(_, (invariant, cost))| invariant.cost_of_some(cost, count, size))
            .reduce(u64::saturating_add))
    }

    /// Goes on as far as is warranted by the waste so far, and by that which search still expects.
    /// Returns whether that split anything.
    pub fn advance(
        &mut self,
        graph: &Adjacency,
        allowance: u64,
        outlook: u64,
        budget: &mut Budget,
    ) -> Run<bool> {
        let before = self.partition.cell_count;
        if self.stage == Stage::Invariants
            && let Some((_, (dearest, _))) = self.costly(graph).1.last()
            && self.invariants.is_void(graph, dearest, budget)?
        {
            self.void = Some(dearest);
        }
        // An invariant costs the same whenever it runs, and every method gains by it.
        if self.stage == Stage::Invariants
            && self.invariant_cost(graph)?.unwrap_or(0) / INVARIANT_SHARE <= allowance
        {
            if self.is_dear {
                self.unsplit.copy_from(&self.partition)?;
                self.has_unsplit = true;
            }
            self.apply_costly(graph, budget)?;
            let cell = self.partition.members(self.largest_cell(graph));
            self.untried.copy_from(if cell.len() < MIN_INVARIANT_CELL { &[] } else { cell })?;
            // In a random order few set a record, whatever the numbering.
            budget.random.shuffle(&mut self.untried);
            self.best.clear();
            self.best_trace.clear();
            (self.stage, self.pace) = (Stage::Traces, (0, 0));
        }
        if self.stage == Stage::Traces
            && (self.partition.cell_count == before || allowance == u64::MAX)
        {
            let (tried, spent) = self.pace;
            let rest = (self.untried.len() as u64).saturating_mul(spent) / tried.max(1);
            let pays = tried > 0 && rest / INVARIANT_SHARE <= allowance && rest / 2 <= outlook;
            let share = match pays || allowance == u64::MAX {
                true => allowance.saturating_mul(2 * INVARIANT_SHARE),
                false => allowance / 2,
            };
            self.compare_traces(graph, budget.work().saturating_add(share), budget)?;
        }
        Ok(self.partition.cell_count > before)
    }

    fn compare_traces(&mut self, graph: &Adjacency, until: u64, budget: &mut Budget) -> Run {
        self.ready_refiner(graph)?;
        let cell = self.largest_cell(graph);
        let Self { partition, refiner, invariants, orbits, untried, best, best_trace, .. } = self;
        let mut representative =
            |vertex: u32| if self.has_orbits { orbits.find(vertex) } else { vertex };
        // At a representative: 0, or 1 if its orbit has been tried, or 2 if that is among the best.
        let values = &mut invariants.values;
        values.reset(graph.vertex_count(), 0)?;
        partition.members(cell).iter().for_each(|&vertex| values[vertex as usize] = 1);
        untried.iter().for_each(|&vertex| values[vertex as usize] = 0);
        for &vertex in partition.members(cell) {
            values[representative(vertex) as usize] |= values[vertex as usize];
        }
        let first = untried.first().map(|&vertex| representative(vertex));
        if best.is_empty() && untried.iter().all(|&vertex| Some(representative(vertex)) == first) {
            untried.clear();
        }
        while let Some(&vertex) = untried.last() {
            if budget.work() > until {
                return Ok(());
            }
            untried.pop();
            if std::mem::replace(&mut values[representative(vertex) as usize], 1) == 1 {
                continue;
            }
            budget.statistics.nodes += 1;
            let before = budget.work();
            let holds = refiner.individualize(
                graph,
                partition,
                vertex,
                Until::Loses(best_trace),
                budget,
            )?;
            partition.undo(0)?;
            if holds && refiner.trace[..] > best_trace[..] {
                best_trace.copy_from(&refiner.trace)?;
                best.clear();
            } else {
                self.pace = (self.pace.0 + 1, self.pace.1 + budget.work() - before);
            }
            if holds && refiner.trace == *best_trace {
                best.push(vertex)?;
            }
        }
        best.iter().for_each(|&vertex| values[representative(vertex) as usize] = 2);
        for &vertex in partition.members(cell) {
            values[vertex as usize] = values[representative(vertex) as usize].max(1);
        }
        self.stage = Stage::Final;
        invariants.split(graph, partition, cell, refiner, budget).map(drop)
    }

    fn apply_costly(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run {
        // The last cell that an invariant split, and how many are of no more use within it.
        let (mut studied, mut spent) = (0..0, 0);
        'again: for _ in 0..INVARIANT_SPLITS {
            let (cell, costly) = self.costly(graph);
            let span = self.partition.span(cell);
            let skipped = if studied.contains(&span.start) { spent } else { 0 };
            for (index, candidate) in costly.filter(|costly| costly.0 >= skipped) {
                if self.split(graph, cell, candidate, budget)? {
                    (studied, spent) = (span, index + 1);
                    continue 'again;
                }
            }
            break;
        }
        Ok(())
    }

    fn ready_refiner(&mut self, graph: &Adjacency) -> Run {
        if !std::mem::replace(&mut self.is_refiner_ready, true) {
            self.refiner.reset(graph.vertex_count(), Style::Fast)?;
        }
        Ok(())
    }

    fn list_orbits(&mut self, cell: u32) -> Run<usize> {
        self.representatives.copy_from(self.partition.members(cell))?;
        if self.has_orbits {
            self.representatives.retain(|&vertex| self.orbits.find(vertex) == vertex);
        }
        Ok(self.representatives.len())
    }

    fn split(
        &mut self,
        graph: &Adjacency,
        cell: u32,
        candidate: (Invariant, usize),
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.list_orbits(cell)? == 1 {
            return Ok(false);
        }
        self.ready_refiner(graph)?;
        let Self { partition, invariants, orbits, .. } = self;
        invariants.evaluate(graph, candidate, &self.representatives, budget)?;
        for &vertex in partition.members(cell).iter().filter(|_| self.has_orbits) {
            invariants.values[vertex as usize] = invariants.values[orbits.find(vertex) as usize];
        }
        invariants.split(graph, partition, cell, &mut self.refiner, budget)
    }
}
