//! The three questions about loaded graphs: an order, a group and an isomorphism.

use super::engines::Recorded;
use super::form_one::FormOne;
use super::guess::Guess;
use super::options::{Engine, Form, Options, Tools};
use super::pipeline::{Pipeline, Request};
use super::start::Starter;
use super::ternary::{self, Ternary};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::{Buf, Lazy};
use crate::base::tuning::WITNESS_CHANGES;
use crate::base::watch;
use crate::graph::{Adjacency, Comparer, Loaded};
use crate::luks::MAX_DEGREE;
use crate::perm::{Goal, Product};
use crate::refine::Partition;

/// A graph, and nothing or a value for each vertex that mappings must keep as they keep colours.
#[derive(Clone, Copy)]
pub(crate) struct Marked<'a> {
    pub loaded: Loaded<'a>,
    pub marks: &'a [u32],
}

#[derive(Default)]
pub(crate) struct Planner {
    starter: Starter,
    partitions: [Partition; 2],
    pipeline: Lazy<Pipeline>,
    form_one: Lazy<FormOne>,
    guess: Lazy<Guess>,
    ternary: Lazy<Ternary>,
    comparer: Comparer,
    spare: Buf<u32>,
}

/// Refuses a graph that the engine does not take.
pub(crate) fn admit(engine: Engine, loaded: &Loaded) -> Result<()> {
    match engine {
        Engine::Signs => {
            fail!(Unsupported, "the signs engine only tests two graphs for isomorphism")
        }
        Engine::Luks if loaded.source.stereo.iter().any(|element| element.group != 0) => {
            fail!(
                Unsupported,
                "the Luks engine takes no racemic or relative stereo: use another engine"
            )
        }
        Engine::Luks if loaded.plain.max_degree as usize > MAX_DEGREE => {
            let degree = |vertex: &u32| loaded.plain.degree(*vertex);
            let vertex = (0..).find(|vertex| degree(vertex) > MAX_DEGREE).unwrap_or(0);
            let (name, degree) = (vertex + loaded.source.base, degree(&vertex));
            fail!(
                Degree,
                "vertex {name} has {degree} neighbours, but the Luks engine takes at most {MAX_DEGREE}"
            )
        }
        _ => Ok(()),
    }
}

impl Planner {
    /// The group that the last call kept.
    pub fn product(&mut self) -> Run<&mut Product> {
        Ok(&mut self.pipeline.get()?.assembly().product)
    }

    /// Writes the vertices in canonical order.
    pub fn order(
        &mut self,
        loaded: Loaded,
        options: &Options,
        form: Form,
        keeps_group: bool,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Result<()> {
        if form == Form::Transient {
            let request = Request { tools: options.tools(), goal: Goal::Canonical, keeps_group };
            self.start(0, Marked { loaded, marks: &[] }, request.tools, budget)?;
            return Ok(self.pipeline.get()?.run(
                &loaded.full,
                &self.partitions[0],
                request,
                order,
                budget,
            )?);
        }
        if options.engine == Engine::Luks {
            fail!(
                Unsupported,
                "a numbered form is a search, which the Luks engine never does: use another engine or the transient form"
            );
        }
        let (form_one, assembly) = (self.form_one.get()?, self.pipeline.get()?.assembly());
        form_one.set_patience(options.patience);
        Ok(form_one.run(&loaded, &mut self.starter, assembly, keeps_group, order, budget)?)
    }

    /// Finds the group. If that is stopped, [`Self::salvage`] keeps what was found.
    pub fn group(&mut self, graph: Marked, tools: Tools, budget: &mut Budget) -> Run {
        let request = Request { tools, goal: Goal::Group, keeps_group: true };
        self.pipeline.get()?.assembly().begin(0, 0, true)?;
        self.start(0, graph, request.tools, budget)?;
        self.pipeline.get()?.run(
            &graph.loaded.full,
            &self.partitions[0],
            request,
            &mut self.spare,
            budget,
        )
    }

    /// Lets the group that was just found keep its graph, where that may pay.
    pub fn offer_witness(&mut self, loaded: &Loaded, work: u64) -> Run {
        let product = self.product()?;
        let pays = work < WITNESS_CHANGES * product.base_change_work()
            && loaded.plain.size() <= 2 * product.generators.total();
        if pays && loaded.gadgets.is_none() {
            product.witness.set(&loaded.plain, work)
        } else {
            Ok(())
        }
    }

    pub fn salvage(&mut self) -> Run {
        self.pipeline.get()?.salvage()
    }

    /// Writes two orders, and returns whether the graphs are equal under them. They are if any will do.
    pub fn isomorphism(
        &mut self,
        graphs: [Marked; 2],
        options: &Options,
        orders: [&mut Buf<u32>; 2],
        budget: &mut Budget,
    ) -> Run<bool> {
        let (tools, [first, second]) = (options.tools(), orders);
        let is_ternary = ternary::applies(&graphs[0].loaded.full, tools);
        if is_ternary && tools.refinement && tools.reductions && graphs[0].marks.is_empty() {
            let loaded = graphs.each_ref().map(|graph| &graph.loaded);
            budget.statistics.used_luks = true;
            if let Some(found) = self.guess.get()?.test(loaded, [first, second], budget)? {
                return Ok(found);
            }
        }
        self.start(0, graphs[0], tools, budget)?;
        self.start(1, graphs[1], tools, budget)?;
        if !self.have_equal_cells(graphs, tools, budget)? {
            return Ok(false);
        }
        let graphs = graphs.map(|graph| graph.loaded.full);
        let mut by_forms =
            |budget: &mut Budget| self.compare_forms(graphs, tools, [first, second], budget);
        if !is_ternary {
            return by_forms(budget);
        }
        if let Some(allowance) = ternary::head_start(&graphs[0], tools)
            && let Some(found) = budget.within(allowance, by_forms)?
        {
            return Ok(found);
        }
        self.ternary.get()?.test(graphs, &self.partitions, tools, [first, second], budget)
    }

    /// A test never needs more than two forms. The shortcut before them costs a few paths.
    fn compare_forms(
        &mut self,
        [a, b]: [Adjacency; 2],
        tools: Tools,
        [first, second]: [&mut Buf<u32>; 2],
        budget: &mut Budget,
    ) -> Run<bool> {
        let (pipeline, request) =
            (self.pipeline.get()?, |goal| Request { tools, goal, keeps_group: false });
        for goal in [Goal::Record, Goal::Canonical] {
            pipeline.run(&a, &self.partitions[0], request(goal), first, budget)?;
            let recorded =
                if goal == Goal::Record { pipeline.recorded() } else { Recorded::Nothing };
            let goal = if recorded == Recorded::Nothing { Goal::Canonical } else { Goal::Match };
            pipeline.run(&b, &self.partitions[1], request(goal), second, budget)?;
            let mapping = &mut self.spare;
            mapping.resize(first.len(), 0)?;
            watch::in_steps(first.len(), |span| {
                span.for_each(|at| mapping[first[at] as usize] = second[at])
            })?;
            if self.comparer.keeps_edges(&a, &b, mapping, 0..mapping.len() as u32, budget)? {
                return Ok(true);
            }
            if recorded != Recorded::Path {
                break;
            }
        }
        Ok(false)
    }

    fn start(&mut self, side: usize, graph: Marked, tools: Tools, budget: &mut Budget) -> Run {
        budget.statistics.used_refinement |= tools.search;
        budget.statistics.used_luks |= !tools.search;
        let partition = &mut self.partitions[side];
        self.starter.by_colors(&graph.loaded, graph.marks, partition, budget)?;
        if tools.refinement {
            self.starter.refine(&graph.loaded, partition, budget)
        } else {
            Ok(())
        }
    }

    fn have_equal_cells(
        &self,
        graphs: [Marked; 2],
        tools: Tools,
        budget: &mut Budget,
    ) -> Run<bool> {
        // What all vertices of a cell have in common, and must have with their images.
        let describe = |side: usize, cell: u32| {
            let (Marked { loaded, marks }, partition) = (&graphs[side], &self.partitions[side]);
            let vertex = partition.order[cell as usize];
            let degree = if tools.refinement { loaded.full.degree(vertex) } else { 0 };
            let mark = marks.get(loaded.original(vertex as usize)).copied();
            (
                partition.cell[vertex as usize],
                partition.len[cell as usize],
                loaded.key(vertex as usize),
                mark,
                degree,
            )
        };
        for cell in self.partitions[0].cells() {
            budget.spend(4)?;
            if describe(0, cell) != describe(1, cell) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
