//! Tries each candidate for the root edge.
//!
//! Fixing an edge of a connected graph of degree at most 5 leaves a solvable group, which
//! [`super::climb`] or [`super::packed`] handles without any search. Up to degree 3 it is a 2-group, and
//! [`super::tower`] does all but forms. Refinement ends most candidates after a few splits, known
//! automorphisms pass over others, and the rest come in seeded random order.

use super::cell_groups::CellGroups;
use super::cells::Cells;
use super::sizes::MAX_SMALL_CELL;
use super::tower::{Rooted, Tower};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lazy};
use crate::base::tuning::SCOUT_SHARE;
use crate::graph::{Adjacency, Comparer};
use crate::perm::{Chain, Generators, Goal, Orbits, Solution, moves_of};
use crate::refine::{Guide, Partition, Refiner, Style, Until};
use std::cmp::Ordering;

/// The shortcuts that the engine may take. It is polynomial without them.
#[derive(Clone, Copy)]
pub(crate) struct Helps {
    pub refinement: bool,
    pub packing: bool,
    /// Rows with at most so many images are placed by listing those.
    pub few_images: usize,
}

/// What one call works on.
pub(crate) struct Task<'a> {
    pub graph: &'a Adjacency<'a>,
    pub partition: &'a mut Partition,
    pub goal: Goal,
    pub helps: Helps,
}

/// Whether a graph can be recorded and matched. Any other takes [`Goal::Canonical`] or [`Goal::Group`].
pub(crate) fn is_ternary(graph: &Adjacency) -> bool {
    graph.max_degree <= 3 && !graph.has_stereo()
}

/// The neighbours of a vertex that are no stereo elements.
fn bonded<'a>(graph: &Adjacency<'a>, vertex: u32) -> impl Iterator<Item = u32> + Clone + use<'a> {
    let real_count = graph.real_count;
    graph.neighbors(vertex).iter().copied().filter(move |&other| (other as usize) < real_count)
}

#[derive(Default)]
pub(crate) struct Luks {
    tower: Tower,
    cell_groups: CellGroups,
    refiner: Refiner,
    /// The traces of the two ends of the best edge.
    traces: [Buf<u64>; 2],
    /// The graph as the first edge labelled it, and whether that took the tower.
    guide: Guide,
    guide_is_tower: bool,
    /// The best edge, its labelling and its stabiliser.
    best_edge: Option<[u32; 2]>,
    best: Solution,
    /// The automorphisms that fix the first end of the best edge and move the second; and all others.
    turning: Generators,
    moving: Generators,
    current: Solution,
    /// The first ends that are still to come.
    candidates: Buf<u32>,
    orbits: Orbits,
    /// The first ends that were tried, and at the root of each orbit whether it holds one.
    tried: Buf<u32>,
    orbit_tried: Buf<bool>,
    comparer: Comparer,
    spare: Buf<u32>,
    thinning: (Orbits, Generators),
    /// Finds the automorphisms of a graph that is slow to match. Its work, and that of the record.
    scout: Lazy<Luks>,
    scout_work: u64,
    record_work: u64,
}

impl Luks {
    /// Solves a connected graph of degree at most 5. Returns false, and leaves `solution` as it is, if
    /// there is no match or if parts that only stereo elements join cannot be reached.
    pub fn run(
        &mut self,
        task: &mut Task,
        solution: &mut Solution,
        budget: &mut Budget,
    ) -> Run<bool> {
        budget.statistics.used_luks = true;
        budget.statistics.depth = budget.statistics.depth.max(2);
        let n = task.graph.vertex_count();
        self.begin(task, budget)?;
        let start = budget.work();
        while let Some(first) = self.candidates.pop() {
            let done = self.try_vertex(task, first, budget)?;
            match task.goal {
                Goal::Record => self.record_work = budget.work() - start,
                Goal::Match if !done => self.scout(task, budget.work() - start, budget)?,
                _ => {}
            }
            if done {
                solution.chain.clear();
                return solution.order.copy_from(&self.current.order).map(|()| true);
            }
        }
        if self.best_edge.is_none() {
            return Ok(false);
        }
        self.write_chain(n, &mut solution.chain, budget)?;
        solution.order.copy_from(&self.best.order).map(|()| true)
    }

    /// Tries the edges at `first`, unless it is equivalent to a vertex that has been tried. Returns
    /// whether the goal is reached.
    fn try_vertex(&mut self, task: &mut Task, first: u32, budget: &mut Budget) -> Run<bool> {
        if std::mem::replace(&mut self.orbit_tried[self.orbits.find(first) as usize], true) {
            return Ok(false);
        }
        self.tried.push(first)?;
        let mark = task.partition.trail.len();
        let done = self.fix(task, 0, first, budget)? && self.try_edges(task, first, budget)?;
        task.partition.undo(mark).map(|()| done)
    }

    /// Candidates that fail to match reveal no automorphism, though in a symmetric graph they all
    /// fail alike. So a share of the work that is `spent` goes to a search for the group.
    fn scout(&mut self, task: &mut Task, spent: u64, budget: &mut Budget) -> Run {
        let earned = ((spent - self.scout_work) / SCOUT_SHARE).saturating_sub(self.record_work);
        if earned <= self.scout_work {
            return Ok(());
        }
        let (scout, start) = (self.scout.get()?, budget.work());
        let task = &mut Task { partition: task.partition, goal: Goal::Group, ..*task };
        if self.scout_work == 0 {
            scout.begin(task, budget)?;
        }
        let known = scout.automorphism_count();
        while self.scout_work + budget.work() - start < earned
            && let Some(first) = scout.candidates.pop()
        {
            scout.try_vertex(task, first, budget)?;
        }
        if scout.automorphism_count() > known {
            let vertices = 0..task.graph.vertex_count() as u32;
            budget.spend(vertices.len())?;
            self.orbits.absorb(vertices.map(|vertex| [vertex, scout.orbits.find(vertex)]));
            self.mark_tried(budget)?;
        }
        self.scout_work += budget.work() - start;
        Ok(())
    }

    fn automorphism_count(&self) -> usize {
        self.moving.len() + self.turning.len() + self.best.chain.generators.len()
    }

    fn begin(&mut self, task: &Task, budget: &mut Budget) -> Run {
        let (n, partition) = (task.graph.vertex_count(), &*task.partition);
        self.refiner.reset(n, Style::Fast)?;
        self.orbits.reset(n)?;
        self.orbit_tried.reset(n, false)?;
        self.tried.clear();
        self.scout_work = 0;
        self.moving.clear();
        self.turning.clear();
        self.best.chain.clear();
        self.best_edge = None;
        if task.goal != Goal::Match {
            self.traces.iter_mut().for_each(Buf::clear);
        }
        // A small cell that reductions have left without edges is reached anyway, and leads nowhere.
        let rank = |&cell: &u32| {
            let members = partition.members(cell);
            let is_bare = |&member: &u32| bonded(task.graph, member).next().is_none();
            (members.len() <= MAX_SMALL_CELL && members.iter().all(is_bare), members.len())
        };
        let real = partition.cells().take_while(|&cell| (cell as usize) < task.graph.real_count);
        let rarest = real.min_by_key(rank).unwrap_or(0);
        self.candidates.copy_from(partition.members(rarest))?;
        budget.random.shuffle(&mut self.candidates);
        budget.spend(n)
    }

    /// After an interrupted [`Self::run`], rewrites `chain` as the automorphisms that were found,
    /// with the factors of a subgroup.
    pub fn salvage(&mut self, n: usize, chain: &mut Chain) -> Run {
        self.write_chain(n, chain, &mut Budget::default())
    }

    fn write_chain(&mut self, n: usize, chain: &mut Chain, budget: &mut Budget) -> Run {
        chain.clear();
        if let Some([first, second]) = self.best_edge {
            chain.push_level(first, self.orbits.size(first))?;
            chain.push_level(second, self.turning.len() + 1)?;
        }
        self.moving
            .iter()
            .chain(self.turning.iter())
            .try_for_each(|moves| chain.generators.push(moves))?;
        let count = chain.generators.len();
        chain.append(&self.best.chain)?;
        chain.thin(count, n, &mut self.thinning.0, &mut self.thinning.1, budget)
    }

    /// Fixes one end of the edge, and returns whether its trace is as good as the best.
    fn fix(&mut self, task: &mut Task, end: usize, vertex: u32, budget: &mut Budget) -> Run<bool> {
        budget.statistics.nodes += 1;
        let (partition, best) = (&mut *task.partition, &self.traces[end]);
        let may_improve = task.goal == Goal::Canonical || best.is_empty();
        if partition.size_at(vertex) == 1 || !task.helps.refinement {
            let alone = partition.size_at(vertex) == 1;
            let position =
                if alone { partition.cell[vertex as usize] } else { partition.isolate(vertex)? };
            self.refiner.trace.reset(1, u64::from(position) << 32 | u64::from(alone))?;
        } else {
            let until = if may_improve { Until::Loses(best) } else { Until::Differs(best) };
            if !self.refiner.individualize(task.graph, partition, vertex, until, budget)? {
                return Ok(false);
            }
        }
        let verdict = self.refiner.trace[..].cmp(best);
        if verdict.is_gt() && may_improve {
            self.traces[end..].iter_mut().for_each(Buf::clear);
            self.traces[end].copy_from(&self.refiner.trace)?;
            self.dethrone()?;
            return Ok(true);
        }
        Ok(verdict.is_eq())
    }

    /// Forgets the best edge, and keeps its automorphisms.
    fn dethrone(&mut self) -> Run {
        self.best_edge = None;
        for moves in self.turning.iter().chain(self.best.chain.generators.iter()) {
            self.moving.push(moves)?;
        }
        self.turning.clear();
        self.best.chain.clear();
        Ok(())
    }

    /// Tries the edges from `first` to the cell in which it has the fewest neighbours. Returns whether
    /// the goal is reached, with its order in `current`.
    fn try_edges(&mut self, task: &mut Task, first: u32, budget: &mut Budget) -> Run<bool> {
        let neighbors = bonded(task.graph, first);
        let cells = neighbors.clone().map(|other| task.partition.cell[other as usize]);
        let rank = |&cell: &u32| (cells.clone().filter(|&other| other == cell).count(), cell);
        let (rarest, mark) = (cells.clone().min_by_key(rank), task.partition.trail.len());
        for second in neighbors.chain(rarest.is_none().then_some(first)) {
            if rarest.is_some_and(|cell| cell != task.partition.cell[second as usize]) {
                continue;
            }
            let fixed = self.fix(task, 1, second, budget)?;
            let verdict =
                if fixed { self.judge(task, [first, second], budget)? } else { Ordering::Less };
            task.partition.undo(mark)?;
            if verdict.is_lt() {
                continue;
            }
            if matches!(task.goal, Goal::Record | Goal::Match) {
                return Ok(true);
            }
            if verdict.is_gt() {
                self.crown([first, second], budget)?;
            } else if !self.note_automorphism(first, budget)? {
                break;
            }
        }
        Ok(false)
    }

    /// Labels the graph from one edge into `current`, and compares that with the best labelling.
    fn judge(&mut self, task: &Task, root: [u32; 2], budget: &mut Budget) -> Run<Ordering> {
        budget.statistics.leaves += 1;
        let (graph, partition) = (task.graph, &*task.partition);
        let (rooted, cells) = (Rooted { graph, partition, root }, Cells { graph, partition });
        let matching =
            task.goal == Goal::Match || task.goal == Goal::Group && self.best_edge.is_some();
        self.current.chain.clear();
        let mut quick = if partition.is_discrete() {
            self.current.order.copy_from(&partition.order)?;
            true
        } else {
            task.helps.refinement
                && task.helps.packing
                && self.cell_groups.solve_packed(cells, &mut self.current, budget)?
        };
        if !quick && (task.goal == Goal::Canonical || !is_ternary(graph)) {
            quick = self.cell_groups.schedule(cells, task.helps.refinement, None, budget)?;
            if !quick {
                return Ok(Ordering::Less);
            }
            self.cell_groups.climb(cells, task.helps.few_images, &mut self.current, budget)?;
        }
        if matching && quick == self.guide_is_tower {
            return Ok(Ordering::Less);
        }
        if !quick {
            if !matching {
                self.tower.record(rooted, budget)?;
            } else if !self.tower.search(rooted, budget)? {
                return Ok(Ordering::Less);
            }
            if !matching && task.goal != Goal::Record {
                self.tower.write_chain(&mut self.current.chain, budget)?;
            }
            partition.arrange(
                &self.tower.layers.vertices,
                &mut self.spare,
                &mut self.current.order,
                budget,
            )?;
        }
        let order = &*self.current.order;
        if matching {
            return Ok(if self.guide.matches(graph, order, budget)? {
                Ordering::Equal
            } else {
                Ordering::Less
            });
        }
        if task.goal != Goal::Canonical {
            self.guide_is_tower = !quick;
            self.guide.remember(graph, order, budget)?;
        }
        match self.best_edge {
            None => Ok(Ordering::Greater),
            Some(_) => self.comparer.compare_orders(graph, [order, &self.best.order], budget),
        }
    }

    fn crown(&mut self, edge: [u32; 2], budget: &mut Budget) -> Run {
        self.dethrone()?;
        self.best_edge = Some(edge);
        std::mem::swap(&mut self.best, &mut self.current);
        for moves in self.best.chain.generators.iter() {
            budget.spend(moves.len())?;
            self.orbits.absorb(moves.iter().copied());
        }
        self.mark_tried(budget)
    }

    /// Keeps the map from the best labelling to the current one. Returns whether it fixes `first`.
    fn note_automorphism(&mut self, first: u32, budget: &mut Budget) -> Run<bool> {
        self.spare.resize(self.best.order.len(), 0)?;
        self.best
            .order
            .iter()
            .zip(self.current.order.iter())
            .for_each(|(&from, &to)| self.spare[from as usize] = to);
        budget.spend(4 * self.spare.len())?;
        let fixes = self.best_edge.is_some_and(|edge| edge[0] == first);
        if fixes { &mut self.turning } else { &mut self.moving }
            .push_moves(moves_of(&self.spare))?;
        self.orbits.absorb(moves_of(&self.spare));
        self.mark_tried(budget)?;
        Ok(fixes)
    }

    fn mark_tried(&mut self, budget: &mut Budget) -> Run {
        self.tried
            .iter()
            .for_each(|&vertex| self.orbit_tried[self.orbits.find(vertex) as usize] = true);
        budget.spend(self.tried.len())
    }
}
