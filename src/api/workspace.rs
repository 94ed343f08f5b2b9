//! The scratch memory of a solver, and the three computations that every call is made of.

use super::certificate::Encoder;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, Stop, fail};
use crate::base::memory::{Buf, Lazy};
use crate::chem::stereo::Stereogenic;
use crate::formats::Writer;
use crate::graph::{Comparer, Graph, Loaded, Loader, Renumbering, Stereo};
use crate::luks::MAX_DEGREE;
use crate::perm::{Extent, Goal, Group, Orbits};
use crate::plan::form_one::FormOne;
use crate::plan::options::{Engine, Form, Options};
use crate::plan::pipeline::{Pipeline, Request};
use crate::plan::start::Starter;
use crate::plan::word::WordPlan;
use crate::refine::Partition;
use crate::search::Tools;

/// One graph of a call.
#[derive(Default)]
pub(crate) struct Side {
    pub loader: Loader,
    /// Empty, or a value for each vertex that mappings must keep as they keep colours.
    pub marks: Buf<u32>,
    renumbering: Renumbering,
    pub(super) partition: Partition,
    pub(super) order: Buf<u32>,
}

/// What solves a loaded graph.
#[derive(Default)]
pub(crate) struct Machinery {
    starter: Starter,
    pipeline: Lazy<Pipeline>,
    form_one: Lazy<FormOne>,
    comparer: Comparer,
    sets: (Orbits, Buf<u32>),
}

#[derive(Default)]
pub(crate) struct Workspace {
    pub options: Options,
    pub sides: [Side; 2],
    pub machinery: Machinery,
    pub encoder: Encoder,
    pub writer: Lazy<Writer>,
    pub(super) word: WordPlan,
    /// The answers that calls lend out: ranks or a mapping, orbits, and bytes.
    pub numbers: Buf<u32>,
    pub orbits: Buf<u32>,
    pub bytes: Buf<u8>,
    pub verdicts: Buf<Stereogenic>,
    pub stereo: Buf<Stereo>,
    /// The scratch of each thread of a batch.
    pub helpers: Buf<Lazy<Workspace>>,
}

/// What to find besides the ranks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Ranks,
    Orbits,
    Certificate,
}

impl Options {
    fn tools(&self) -> Tools {
        Tools {
            search: self.engine != Engine::Luks,
            luks: self.engine != Engine::Refinement,
            refinement: self.refinement || self.engine != Engine::Luks,
            reductions: self.reductions,
            packing: self.packing,
            nesting: 0,
        }
    }

    /// Refuses a graph that the engine does not take.
    pub(super) fn admit(&self, loaded: &Loaded) -> Result<()> {
        match self.engine {
            Engine::Signs => {
                fail!(Unsupported, "the signs engine only tests two graphs for isomorphism")
            }
            Engine::Luks if loaded.gadgets.is_some() => {
                fail!(Unsupported, "the Luks engine takes no stereo elements: use another engine")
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
}

impl Machinery {
    fn start(
        &mut self,
        loaded: &Loaded,
        (marks, partition): (&[u32], &mut Partition),
        tools: Tools,
        budget: &mut Budget,
    ) -> Run {
        budget.statistics.used_refinement |= tools.search;
        budget.statistics.used_luks |= !tools.search;
        self.starter.by_colors(loaded, marks, partition, budget)?;
        if tools.refinement { self.starter.refine(loaded, partition, budget) } else { Ok(()) }
    }
}

impl Workspace {
    /// Leaves the ranks in `numbers` and, if wanted, the orbits in `orbits`.
    #[inline]
    pub fn rank(
        &mut self,
        graph: &Graph,
        form: Form,
        wants_orbits: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        if self.rank_as_word(graph, form, wants_orbits, budget)? {
            return Ok(());
        }
        self.order(graph, form, if wants_orbits { Wanted::Orbits } else { Wanted::Ranks }, budget)
    }

    /// As [`Self::rank`], by the word search alone. Returns false if that does not apply.
    #[inline]
    pub fn rank_as_word(
        &mut self,
        graph: &Graph,
        form: Form,
        wants_orbits: bool,
        budget: &mut Budget,
    ) -> Result<bool> {
        let loader = &mut self.sides[0].loader;
        if !self.word.solve(graph, loader, &self.options, form, wants_orbits, budget)? {
            return Ok(false);
        }
        let (n, found) = (graph.vertex_count, self.word.search.get()?);
        self.numbers.assign(found.ranks[..n].iter().map(|&rank| rank as u32 + graph.base))?;
        if wants_orbits {
            self.orbits.assign(found.least.iter().map(|&least| least + graph.base))?;
        }
        Ok(true)
    }

    /// As [`Self::rank`], without the word search.
    #[inline(never)]
    pub fn order(
        &mut self,
        graph: &Graph,
        form: Form,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<()> {
        let wants_orbits = wanted == Wanted::Orbits;
        let (Side { loader, renumbering, partition, order, .. }, machinery) =
            (&mut self.sides[0], &mut self.machinery);
        let (n, tools) = (graph.vertex_count, self.options.tools());
        let loaded = loader.load(graph, budget)?;
        self.options.admit(&loaded)?;
        let local = renumbering.apply(loaded, budget)?;
        if form == Form::Transient {
            machinery.start(&local, (&[], partition), tools, budget)?;
            let request = Request { tools, goal: Goal::Canonical, keeps_group: wants_orbits };
            machinery.pipeline.get()?.run(&local.full, partition, request, order, budget)?;
        } else if self.options.engine == Engine::Luks {
            fail!(
                Unsupported,
                "a numbered form is a search, which the Luks engine never does: use another engine or the transient form"
            );
        } else {
            let group = (&mut machinery.pipeline.get()?.reducer.assembly, wants_orbits);
            machinery.form_one.get()?.run(&local, &mut machinery.starter, group, order, budget)?;
        }
        renumbering.restore(order);
        self.numbers.resize(n, 0)?;
        (graph.base..)
            .zip(&order[..n])
            .for_each(|(rank, &vertex)| self.numbers[vertex as usize] = rank);
        if wants_orbits {
            let product = &mut machinery.pipeline.get()?.reducer.assembly.product;
            renumbering.restore(&mut product.layout);
            product.write_orbits((n, usize::MAX), &mut machinery.sets, &mut self.orbits, budget)?;
            self.orbits.iter_mut().for_each(|least| *least += graph.base);
        }
        if wanted == Wanted::Certificate {
            self.encoder.write(&loaded, order, form, &mut self.bytes, budget)?;
        }
        Ok(())
    }

    /// The automorphisms that keep the marks of the first side.
    pub fn group(&mut self, graph: &Graph, budget: &mut Budget) -> Result<Group> {
        let (n, options) = (graph.vertex_count, self.options);
        let max_generators = options
            .generator_limit
            .map_or(usize::MAX, |limit| limit.try_into().unwrap_or(usize::MAX));
        let mut extent =
            Extent { vertex_count: n, first_vertex: graph.base, max_generators, complete: true };
        if self.sides[0].marks.is_empty()
            && let Some(group) =
                self.word.group(graph, &mut self.sides[0].loader, &options, budget)?
        {
            return Ok(group);
        }
        let outcome = self.find_group(graph, budget)?;
        let Machinery { pipeline, sets, .. } = &mut self.machinery;
        let pipeline = pipeline.get()?;
        if let Err(stop) = outcome {
            let is_limit = !matches!(stop, Stop::Allocation | Stop::MemoryLimit);
            if stop != Stop::GeneratorLimit && !(is_limit && options.partial_groups) {
                return Err(stop.into());
            }
            (budget.stopped_by, extent.complete) = (Some(stop), false);
            pipeline.salvage()?;
        }
        // The search is done, and a group that may be partial is not to be lost to a limit now.
        let mut unlimited = Budget::default();
        let budget =
            if options.partial_groups || !extent.complete { &mut unlimited } else { budget };
        let product = &mut pipeline.reducer.assembly.product;
        self.sides[0].renumbering.restore(&mut product.layout);
        Ok(Group::new(product, extent, sets, budget)?)
    }

    /// Leaves the group in the assembly. The inner result says whether the search of a valid graph
    /// was stopped.
    fn find_group(&mut self, graph: &Graph, budget: &mut Budget) -> Result<Run> {
        let tools = self.options.tools();
        // Validation has no partial answer, so with that option the limits start after it.
        let mut unlimited = Budget::default();
        unlimited.cpu = budget.cpu;
        let early = if self.options.partial_groups { &mut unlimited } else { &mut *budget };
        let (Side { loader, marks, renumbering, partition, order }, machinery) =
            (&mut self.sides[0], &mut self.machinery);
        let loaded = loader.load(graph, early)?;
        self.options.admit(&loaded)?;
        let loaded = renumbering.apply(loaded, early)?;
        machinery.pipeline.get()?.reducer.assembly.begin(0, 0, true)?;
        budget.generators_left = self.options.generator_limit;
        budget.keeps_partial =
            self.options.partial_groups || self.options.generator_limit.is_some();
        Ok(machinery.start(&loaded, (marks, partition), tools, budget).and_then(|()| {
            let request = Request { tools, goal: Goal::Group, keeps_group: true };
            machinery.pipeline.get()?.run(&loaded.full, partition, request, order, budget)
        }))
    }

    /// Looks for an isomorphism that keeps the marks, and leaves it in `numbers`.
    pub fn find_mapping(&mut self, graphs: [&Graph; 2], budget: &mut Budget) -> Result<bool> {
        let ([a, b], machinery, tools) =
            (&mut self.sides, &mut self.machinery, self.options.tools());
        let load = |loader, index: usize, budget: &mut Budget| {
            let admitted = Loader::load(loader, graphs[index], budget)
                .and_then(|loaded| self.options.admit(&loaded).map(|()| loaded));
            admitted.map_err(|error| error.about(["a", "b"][index]))
        };
        let (left, right) = (load(&mut a.loader, 0, budget)?, load(&mut b.loader, 1, budget)?);
        let sizes = |loaded: &Loaded| {
            let graph = loaded.full;
            (graph.real_count, graph.vertex_count(), graph.targets.len(), graph.max_degree)
        };
        if sizes(&left) != sizes(&right) || !left.is_comparable_with(&right) {
            return Ok(false);
        }
        let (left, right) =
            (a.renumbering.apply(left, budget)?, b.renumbering.apply(right, budget)?);
        machinery.start(&left, (&a.marks, &mut a.partition), tools, budget)?;
        machinery.start(&right, (&b.marks, &mut b.partition), tools, budget)?;
        // What all vertices of a cell have in common, and must have with their images.
        let describe = |loaded: &Loaded, marks: &[u32], partition: &Partition, cell: u32| {
            let vertex = partition.order[cell as usize];
            let degree = if tools.refinement { loaded.full.degree(vertex) } else { 0 };
            (
                partition.len[cell as usize],
                loaded.key(vertex as usize),
                marks.get(loaded.original(vertex as usize)).copied(),
                degree,
            )
        };
        for cell in a.partition.cells() {
            budget.spend(4)?;
            if describe(&left, &a.marks, &a.partition, cell)
                != describe(&right, &b.marks, &b.partition, cell)
            {
                return Ok(false);
            }
        }
        let pipeline = machinery.pipeline.get()?;
        let request = |goal| Request { tools, goal, keeps_group: false };
        pipeline.run(&left.full, &a.partition, request(Goal::Record), &mut a.order, budget)?;
        pipeline.run(&right.full, &b.partition, request(Goal::Match), &mut b.order, budget)?;
        let mapping = &mut self.numbers;
        mapping.resize(a.order.len(), 0)?;
        let pair_up = |mapping: &mut [u32], from: &[u32], to: &[u32]| {
            from.iter().zip(to).for_each(|(&from, &to)| mapping[from as usize] = to);
        };
        pair_up(mapping, &a.order, &b.order);
        let (pair, vertices) = ((&left.full, &right.full), 0..mapping.len() as u32);
        let found = machinery.comparer.keeps_edges(pair, mapping, vertices, budget)?;
        if [&a.renumbering, &b.renumbering].iter().any(|side| !side.original.is_empty()) {
            a.renumbering.restore(&mut a.order);
            b.renumbering.restore(&mut b.order);
            pair_up(mapping, &a.order, &b.order);
        }
        mapping.truncate(graphs[0].vertex_count);
        mapping.iter_mut().for_each(|image| *image += graphs[1].base);
        Ok(found)
    }
}
