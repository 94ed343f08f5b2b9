//! The transient form: reduce, solve the pieces, and put the answers together.

use super::engines::Engines;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lazy, Lists};
use crate::graph::Adjacency;
use crate::perm::{Assembly, END, Goal, Solution};
use crate::reduce::{Components, Piece, PieceBuf, Residual, Siblings, Trees, Twins};
use crate::refine::{Partition, Refiner, Style};
use crate::search::{Finisher, Job, Tools};

/// How often pieces are reduced within pieces. It bounds the recursion; the engines take the rest.
const MAX_LEVELS: usize = 40;

/// The scratch of one level of pieces.
#[derive(Default)]
struct Level {
    residual: Residual,
    components: Components,
    siblings: Siblings,
    part: PieceBuf,
    deeper: Lazy<Level>,
}

/// What all levels share.
#[derive(Default)]
pub(crate) struct Reducer {
    pub assembly: Assembly,
    tools: Tools,
    refiner: Refiner,
    trees: Trees,
    twins: Twins,
    engines: Engines,
    /// For each vertex of the input, its number in the part that was last described.
    local: Buf<u32>,
    order: Buf<u32>,
}

#[derive(Default)]
pub(crate) struct Pipeline {
    pub(crate) reducer: Reducer,
    top: Level,
    names: Buf<u32>,
    listed: Buf<u32>,
    inside: Lists<u32>,
}

/// What to find.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub tools: Tools,
    pub goal: Goal,
    pub keeps_group: bool,
}

impl Pipeline {
    /// Writes an order that keeps the cells of `partition` in place, and leaves the group in the
    /// assembly. With the refinement tool, the partition must be equitable.
    pub(crate) fn run(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        request: Request,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        let (n, reducer) = (graph.vertex_count(), &mut self.reducer);
        reducer.tools = request.tools;
        reducer.engines.begin(request.goal, request.keeps_group);
        if partition.is_discrete() {
            reducer.assembly.product.clear();
            budget.statistics.leaves += 1;
            return order.copy_from(&partition.order);
        }
        reducer.assembly.begin(n, graph.real_count, request.keeps_group)?;
        reducer.local.ensure(n)?;
        self.names.identity(n)?;
        let piece = Piece { graph: *graph, partition, names: &self.names };
        reducer.solve(&piece, request.goal, (&mut self.top, 0), budget)?;
        reducer.assembly.finish(&mut self.listed, budget)?;
        partition.arrange(&self.listed, &mut self.names, order, budget)
    }

    /// After an interrupted [`Self::run`], completes the product of what was found.
    pub(crate) fn salvage(&mut self) -> Run {
        self.reducer.assembly.finish(&mut self.listed, &mut Budget::default())
    }
}

impl Finisher for Pipeline {
    fn finish(
        &mut self,
        job: &Job,
        partition: &Partition,
        (solution, keeps_group): (&mut Solution, bool),
        budget: &mut Budget,
    ) -> Run {
        let tools = Tools { nesting: job.policy.tools.nesting + 1, ..job.policy.tools };
        let request = Request { tools, goal: Goal::Canonical, keeps_group };
        // The generators of a node are not those that the caller will get.
        let generators_left = budget.generators_left.take();
        let outcome = self.run(&job.graph, partition, request, &mut solution.order, budget);
        budget.generators_left = generators_left;
        outcome?;
        let product = &self.reducer.assembly.product;
        product.flatten(&mut self.inside, &mut self.names, &mut solution.chain, budget)
    }
}

impl Reducer {
    /// Joins the lists of all vertices of `whole` in the order that `goal` asks for, and returns the head.
    fn solve(
        &mut self,
        whole: &Piece,
        goal: Goal,
        (level, depth): (&mut Level, usize),
        budget: &mut Budget,
    ) -> Run<u32> {
        let Level { residual, components, siblings, part, deeper } = level;
        let reduces = self.tools.reductions && self.tools.refinement && depth < MAX_LEVELS;
        let (mut head, mut piece, mut folded) = (END, *whole, false);
        if reduces {
            // At the top, a vertex alone in its cell needs no list to find its place.
            let cells = whole.partition.cells().take_while(|_| depth > 0);
            for cell in cells.filter(|&cell| whole.partition.len[cell as usize] == 1) {
                budget.spend(4)?;
                let vertex = whole.partition.order[cell as usize];
                head = self.assembly.attach(head, whole.names[vertex as usize]);
            }
            if residual.build(whole, budget)? {
                piece = residual.piece.view();
            }
            folded = self.trees.fold(&piece, &mut head, &mut self.assembly, budget)?;
        }
        let (order, gone) = (&piece.partition.order, &*self.trees.gone);
        let count = match folded {
            true => {
                components.count(&piece.graph, order, |vertex| gone[vertex as usize], budget)?
            }
            false => components.count(&piece.graph, order, |_| false, budget)?,
        };
        if count == 1 && !folded {
            let rest = if reduces && self.twins.find(&piece, budget)? {
                self.twins.fold(&piece, part, &mut self.assembly, &mut self.refiner, budget)?;
                self.refiner.reset(part.names.len(), Style::Fast)?;
                self.refiner.refine_all(&part.graph.view(), &mut part.partition, budget)?;
                self.solve(&part.view(), goal, (deeper.get()?, depth + 1), budget)?
            } else {
                self.solve_whole(&piece, goal, budget)?
            };
            return Ok(self.assembly.attach(head, rest));
        }
        components.gather(count, order, budget)?;
        siblings.clear();
        // Only components that start in one cell can be isomorphic, and those come together.
        let first_cell = |index: usize| {
            (index < count).then(|| piece.partition.cell[components.members(index)[0] as usize])
        };
        for index in 0..count {
            let is_last = first_cell(index + 1) != first_cell(index);
            let is_alone = is_last && (index == 0 || first_cell(index - 1) != first_cell(index));
            let goal =
                if count == 1 || is_alone && goal == Goal::Group { goal } else { Goal::Canonical };
            part.extract(&piece, components.members(index), &components.local, budget)?;
            let mark = self.assembly.mark();
            let solved = match reduces {
                true => self.solve(&part.view(), goal, (deeper.get()?, depth + 1), budget)?,
                false => self.solve_whole(&part.view(), goal, budget)?,
            };
            if is_alone {
                head = self.assembly.attach(head, solved);
                continue;
            }
            self.read_order(mark, &part.names, budget)?;
            let class = |vertex: u32| {
                piece.partition.cell[components.members(index)[vertex as usize] as usize].into()
            };
            siblings.add(solved, &part.graph.view(), &self.order, class, budget)?;
            if is_last {
                head = siblings.attach(head, &mut self.assembly, budget)?;
            }
        }
        Ok(head)
    }

    /// Runs an engine. What it found is recorded even if it was interrupted.
    #[inline(never)]
    fn solve_whole(&mut self, piece: &Piece, goal: Goal, budget: &mut Budget) -> Run<u32> {
        budget.allow_generators(self.assembly.product.generator_count())?;
        if let Err(stop) = self.engines.run(piece, self.tools, goal, &mut self.refiner, budget) {
            if budget.keeps_partial {
                self.engines.salvage(piece.names.len())?;
                self.assembly.record(
                    &self.engines.solution.chain,
                    piece.names,
                    &mut Budget::default(),
                )?;
            }
            return Err(stop);
        }
        let Solution { order, chain } = &self.engines.solution;
        let mut unlimited = Budget::default();
        self.assembly.record(
            chain,
            piece.names,
            if budget.keeps_partial { &mut unlimited } else { budget },
        )?;
        budget.spend(order.len())?;
        Ok(order
            .iter()
            .fold(END, |head, &vertex| self.assembly.attach(head, piece.names[vertex as usize])))
    }

    /// Finds the order that the solving of a part, since `mark`, gave its vertices.
    fn read_order(&mut self, mark: usize, names: &[u32], budget: &mut Budget) -> Run {
        (0..).zip(names).for_each(|(vertex, &name)| self.local[name as usize] = vertex);
        let index = |name: u32| self.local[name as usize];
        self.assembly.write_order((mark, names.len()), index, &mut self.order, budget)
    }
}
