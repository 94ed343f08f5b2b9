//! Reduces a graph, has the engines solve the pieces, and puts the answers together.
//!
//! Every step orders what it takes out by content, so the result is a canonical form if the engines'
//! are. Each leaves smaller pieces, on which all steps run again.

use super::engines::{Engines, Recorded};
use super::options::Tools;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lazy, Lists};
use crate::base::tuning::{
    MAX_LEVELS, MIN_CONTRACTED_FIRST, MIN_DECOMPOSED, MIN_MODULE_DEGREE, PATH_PERCENT,
};
use crate::graph::Adjacency;
use crate::perm::{Assembly, Chain, END, Goal, Move, Solution};
use crate::reduce::{
    Blocks, Components, Folding, Ligands, Modules, Paths, Piece, PieceBuf, Residual, Siblings,
    Trees, Twins,
};
use crate::refine::{Partition, Refiner, Style};

/// The scratch of one level of pieces.
#[derive(Default)]
struct Level {
    residual: Residual,
    split: Split,
}

/// What takes a piece apart into its components.
#[derive(Default)]
struct Split {
    components: Components,
    siblings: Siblings,
    below: Below,
}

/// What takes a connected piece apart.
#[derive(Default)]
struct Below {
    depth: usize,
    part: PieceBuf,
    blocks: Blocks,
    parts: Lists<u32>,
    folding: Folding,
    contraction: Lazy<Contraction>,
    deeper: Lazy<Level>,
}

/// A contracted graph is solved as a graph of its own, since a path belongs to no one vertex.
#[derive(Default)]
struct Contraction {
    paths: Paths,
    assembly: Assembly,
    solution: Solution,
}

/// What all levels share.
#[derive(Default)]
struct Reducer {
    assembly: Assembly,
    refiner: Refiner,
    trees: Trees,
    twins: Twins,
    modules: Modules,
    engines: Engines,
    /// For each vertex of the input, its number in the part that was last described.
    local: Buf<u32>,
    order: Buf<u32>,
    inside: Lists<u32>,
}

#[derive(Default)]
pub(crate) struct Pipeline {
    reducer: Reducer,
    top: Level,
    ligands: Ligands,
    names: Buf<u32>,
    listed: Buf<u32>,
}

/// What to find.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub tools: Tools,
    pub goal: Goal,
    pub keeps_group: bool,
}

impl Pipeline {
    /// Holds the group after a run.
    pub fn assembly(&mut self) -> &mut Assembly {
        &mut self.reducer.assembly
    }

    pub fn recorded(&self) -> Recorded {
        self.reducer.engines.recorded
    }

    /// Writes an order that keeps the cells of `partition` in place, and leaves the group in the
    /// assembly. With the refinement tool, the partition must be equitable.
    pub fn run(
        &mut self,
        graph: &Adjacency,
        partition: &Partition,
        request: Request,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        let (n, reducer) = (graph.vertex_count(), &mut self.reducer);
        (reducer.engines.tools, reducer.engines.keeps_group) = (request.tools, request.keeps_group);
        if request.goal == Goal::Record {
            reducer.engines.recorded = Recorded::Nothing;
        }
        if partition.is_discrete() {
            reducer.assembly.product.clear();
            budget.statistics.leaves += 1;
            return order.copy_from(&partition.order);
        }
        reducer.assembly.begin(n, graph.real_count, request.keeps_group)?;
        reducer.assembly.news.begin(if request.tools.announces { n } else { 0 })?;
        reducer.local.ensure(n)?;
        self.names.identity(n)?;
        let mut piece = Piece { graph: *graph, partition, names: &self.names };
        if graph.has_stereo() && reducer.reduces(0) {
            self.ligands.build(&piece, budget)?;
            piece = self.ligands.piece.view();
        }
        reducer.solve(&piece, request.goal, &mut self.top, budget)?;
        reducer.assembly.finish(&mut self.listed, budget)?;
        partition.arrange(&self.listed, &mut self.names, order, budget)
    }

    /// After a run that kept the group, writes that as one chain on the real vertices.
    pub fn write_chain(&mut self, chain: &mut Chain, budget: &mut Budget) -> Run {
        self.reducer.assembly.product.flatten(
            &mut self.reducer.inside,
            &mut self.names,
            chain,
            budget,
        )
    }

    /// After an interrupted [`Self::run`], completes the product of what was found.
    pub fn salvage(&mut self) -> Run {
        self.reducer.assembly.finish(&mut self.listed, &mut Budget::default())
    }
}

impl Below {
    /// The part that was last extracted, and the scratch to solve it with.
    fn next(&mut self) -> Run<(Piece<'_>, &mut Level)> {
        let deeper = self.deeper.get()?;
        deeper.split.below.depth = self.depth + 1;
        Ok((self.part.view(), deeper))
    }
}

impl Reducer {
    fn reduces(&self, depth: usize) -> bool {
        self.engines.tools.reductions && self.engines.tools.refinement && depth < MAX_LEVELS
    }

    /// Joins the lists of all vertices of `whole` in the order that `goal` asks for, and returns the head.
    fn solve(
        &mut self,
        whole: &Piece,
        goal: Goal,
        level: &mut Level,
        budget: &mut Budget,
    ) -> Run<u32> {
        let Level { residual, split } = level;
        let Split { components, below, .. } = split;
        let reduces = self.reduces(below.depth);
        debug_assert!(!reduces || whole.partition.looks_equitable(&whole.graph));
        if reduces && self.engines.root.is_shallow(whole, budget)? {
            return self.solve_whole(whole, false, goal, budget);
        }
        let (mut head, mut piece, mut folded) = (END, *whole, false);
        if reduces {
            // At the top, a vertex alone in its cell needs no list to find its place.
            let cells = whole.partition.cells().take_while(|_| below.depth > 0);
            for cell in cells.filter(|&cell| whole.partition.len[cell as usize] == 1) {
                budget.spend(4)?;
                let vertex = whole.partition.order[cell as usize];
                head = self.assembly.attach(head, whole.names[vertex as usize]);
            }
            if whole.partition.is_discrete() {
                return Ok(head);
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
            let rest = match reduces {
                true => self.solve_connected(&piece, goal, below, budget)?,
                false => self.solve_whole(&piece, false, goal, budget)?,
            };
            return Ok(self.assembly.attach(head, rest));
        }
        components.gather(count, order, budget)?;
        self.solve_components(&piece, head, goal, split, budget)
    }

    /// Appends the components that were gathered to the list at `head`, and returns the new head.
    fn solve_components(
        &mut self,
        piece: &Piece,
        mut head: u32,
        goal: Goal,
        split: &mut Split,
        budget: &mut Budget,
    ) -> Run<u32> {
        let Split { components, siblings, below } = split;
        let (count, reduces) = (components.len(), self.reduces(below.depth));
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
            below.part.extract(piece, components.members(index), &components.local, budget)?;
            let mark = self.assembly.mark();
            let solved = match reduces {
                true => self.solve_part(goal, below, budget)?,
                false => self.solve_whole(&below.part.view(), false, goal, budget)?,
            };
            if is_alone {
                head = self.assembly.attach(head, solved);
                continue;
            }
            self.read_order(mark, &below.part.names, budget)?;
            let class = |vertex: u32| {
                piece.partition.cell[components.members(index)[vertex as usize] as usize].into()
            };
            siblings.add(solved, &below.part.graph.view(), &self.order, class, budget)?;
            if is_last {
                head = siblings.attach(head, &mut self.assembly, budget)?;
            }
        }
        Ok(head)
    }

    fn solve_part(&mut self, goal: Goal, below: &mut Below, budget: &mut Budget) -> Run<u32> {
        let (part, deeper) = below.next()?;
        self.solve(&part, goal, deeper, budget)
    }

    /// Applies the first reduction that finds anything, the cheapest first, or else an engine.
    fn solve_connected(
        &mut self,
        piece: &Piece,
        goal: Goal,
        below: &mut Below,
        budget: &mut Budget,
    ) -> Run<u32> {
        let graph = &piece.graph;
        let is_large = graph.vertex_count() >= MIN_DECOMPOSED;
        // Where nearly all vertices lie on paths, the other reductions are cheaper afterwards.
        let paths = &mut below.contraction.get()?.paths;
        if graph.vertex_count() >= MIN_CONTRACTED_FIRST
            && paths.contract(piece, PATH_PERCENT[0], budget)?
            && !paths.has_parallels()
        {
            return self.solve_contracted(piece, goal, below, budget);
        }
        if self.twins.find(piece, budget)? {
            self.twins.fold(
                piece,
                &mut below.part,
                &mut self.assembly,
                &mut self.refiner,
                budget,
            )?;
            self.refine(&mut below.part, budget)?;
            return self.solve_part(goal, below, budget);
        }
        if !is_large {
            return self.solve_whole(piece, true, goal, budget);
        }
        // A dense graph has few blocks, which search soon settles.
        if graph.bits.is_empty() && below.blocks.find(graph, piece.partition.order[0], budget)? {
            return self.solve_by_blocks(piece, goal, below, budget);
        }
        if below.contraction.get()?.paths.contract(piece, PATH_PERCENT[1], budget)? {
            return self.solve_contracted(piece, goal, below, budget);
        }
        // A module that is no set of twins has an edge, and so makes a triangle.
        let is_branched = |cell: u32| {
            let neighbors = graph.neighbors(piece.partition.order[cell as usize]).iter();
            let atoms = neighbors.filter(|&&vertex| (vertex as usize) < graph.real_count);
            (cell as usize) < graph.real_count && atoms.count() >= MIN_MODULE_DEGREE as usize
        };
        if graph.max_degree >= MIN_MODULE_DEGREE
            && (!graph.has_stereo() || piece.partition.cells().any(is_branched))
            && (!graph.bits.is_empty() || below.blocks.has_odd_cycle)
        {
            self.modules.find(graph, &mut below.parts, &mut self.refiner, budget)?;
            if !below.parts.is_empty() {
                below.folding.begin(piece)?;
                self.fold_parts(piece, false, below, budget)?;
                return self.solve_rest(piece, goal, below, budget);
            }
        }
        self.solve_whole(piece, true, goal, budget)
    }

    fn refine(&mut self, piece: &mut PieceBuf, budget: &mut Budget) -> Run {
        self.refiner.reset(piece.names.len(), Style::Fast)?;
        self.refiner.refine_all(&piece.graph.view(), &mut piece.partition, budget)
    }

    fn solve_by_blocks(
        &mut self,
        piece: &Piece,
        goal: Goal,
        below: &mut Below,
        budget: &mut Budget,
    ) -> Run<u32> {
        below.folding.begin(piece)?;
        loop {
            below.blocks.peel(&mut below.parts, budget)?;
            if below.parts.is_empty() {
                return self.solve_rest(piece, goal, below, budget);
            }
            self.fold_parts(piece, true, below, budget)?;
        }
    }

    /// Solves modules, or blocks that each start with their cut vertex, and folds them.
    fn fold_parts(
        &mut self,
        piece: &Piece,
        are_blocks: bool,
        below: &mut Below,
        budget: &mut Budget,
    ) -> Run {
        for index in 0..below.parts.len() {
            let (cut, vertices) = below.parts.get(index).split_at(are_blocks.into());
            let (cut, mark) = (cut.first().copied(), self.assembly.mark());
            below.folding.extract(
                piece,
                vertices,
                cut,
                &mut below.part,
                &mut self.refiner,
                budget,
            )?;
            let head = self.solve_part(Goal::Canonical, below, budget)?;
            self.read_order(mark, &below.part.names, budget)?;
            below.folding.add(&below.part, head, &self.order, cut, budget)?;
        }
        below.folding.fold(&mut self.assembly, budget)
    }

    fn solve_rest(
        &mut self,
        piece: &Piece,
        goal: Goal,
        below: &mut Below,
        budget: &mut Budget,
    ) -> Run<u32> {
        below.folding.extract_rest(piece, &mut below.part, &mut self.refiner, budget)?;
        self.solve_part(goal, below, budget)
    }

    #[inline(never)]
    fn solve_contracted(
        &mut self,
        piece: &Piece,
        goal: Goal,
        below: &mut Below,
        budget: &mut Budget,
    ) -> Run<u32> {
        let Contraction { paths, assembly, solution: inner } = below.contraction.get()?;
        self.refine(&mut paths.piece, budget)?;
        let (contracted, deeper) = (paths.piece.view(), below.deeper.get()?);
        deeper.split.below.depth = below.depth + 1;
        assembly.begin(
            contracted.names.len(),
            contracted.graph.real_count,
            self.engines.keeps_group,
        )?;
        std::mem::swap(&mut self.assembly, assembly);
        let outcome = self.solve(&contracted, goal, deeper, budget);
        std::mem::swap(&mut self.assembly, assembly);
        if outcome.is_err() && !budget.keeps_partial {
            return outcome;
        }
        let (lifted, mut unlimited) = (&mut self.engines.solution, Budget::default());
        let lifting = if budget.keeps_partial { &mut unlimited } else { &mut *budget };
        assembly.finish(&mut inner.order, lifting)?;
        lifted.chain.clear();
        if outcome.is_err() {
            let product = &assembly.product;
            inner.chain.clear();
            (0..product.generator_count())
                .try_for_each(|at| inner.chain.generators.push_moves(product.moves(at)))?;
        } else {
            assembly.product.flatten(
                &mut self.inside,
                &mut self.order,
                &mut inner.chain,
                lifting,
            )?;
            paths.lift_order(&inner.order, &mut lifted.order, lifting)?;
        }
        if self.engines.keeps_group {
            paths.lift_group(&inner.chain, &mut lifted.chain, lifting)?;
        }
        self.take_solution(piece, outcome.map(drop), budget)
    }

    #[inline(never)]
    fn solve_whole(
        &mut self,
        piece: &Piece,
        is_reduced: bool,
        goal: Goal,
        budget: &mut Budget,
    ) -> Run<u32> {
        budget.allow_generators(self.assembly.product.generator_count())?;
        let mut announce = |moves: &[Move]| self.assembly.announce(moves, piece.names);
        let outcome = self.engines.run(piece, is_reduced, goal, &mut announce, budget);
        if outcome.is_err() && budget.keeps_partial {
            self.engines.salvage(piece.names.len())?;
        }
        self.take_solution(piece, outcome, budget)
    }

    /// Records the engines' solution of a piece. The automorphisms of an interrupted one count too.
    fn take_solution(&mut self, piece: &Piece, outcome: Run, budget: &mut Budget) -> Run<u32> {
        let outcome = match outcome {
            Ok(()) if self.engines.tools.announces => {
                self.engines.announce_rest(|moves| self.assembly.announce(moves, piece.names))
            }
            _ => outcome,
        };
        let Solution { order, chain } = &mut self.engines.solution;
        if budget.keeps_partial {
            self.assembly.record(chain, piece.names, &mut Budget::default())?;
        } else if outcome.is_ok() {
            self.assembly.record(chain, piece.names, budget)?;
        }
        outcome?;
        budget.spend(order.len())?;
        self.assembly.attach_all(END, order.iter().map(|&vertex| piece.names[vertex as usize]))
    }

    /// Finds the order that the solving of a part, since `mark`, gave its vertices.
    fn read_order(&mut self, mark: usize, names: &[u32], budget: &mut Budget) -> Run {
        (0..).zip(names).for_each(|(vertex, &name)| self.local[name as usize] = vertex);
        let index = |name: u32| self.local[name as usize];
        self.assembly.write_order(mark, names.len(), index, &mut self.order, budget)
    }
}
