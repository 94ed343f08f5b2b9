//! The scratch memory of a solver, and the three computations that every call is made of.

use super::certificate::Encoder;
use super::pattern_scratch::PatternScratch;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, Stop};
use crate::base::memory::{Buf, Lazy};
use crate::base::watch;
use crate::chem::compound::Compound;
use crate::chem::stereo::Stereogenic;
use crate::formats::{MoleculeParser, Writer};
use crate::graph::{Graph, Loaded, Loader, Renumbering, Stereo};
use crate::perm::news;
use crate::perm::{Chain, Extent, Group, Move, Orbits};
use crate::plan::options::{Form, Options, Tools};
use crate::plan::planner::{Marked, Planner, admit};
use crate::plan::rigid::RigidPlan;
use crate::plan::word::{WordAnswers, WordPlan};

/// One graph of a call.
#[derive(Default)]
pub(crate) struct Side {
    pub loader: Loader,
    /// Empty, or a value for each vertex that mappings must keep as they keep colours.
    pub marks: Buf<u32>,
    renumbering: Renumbering,
    pub(super) order: Buf<u32>,
}

#[derive(Default)]
pub(crate) struct Workspace {
    pub options: Options,
    pub sides: [Side; 2],
    planner: Planner,
    pub(super) sets: (Orbits, Buf<u32>),
    pub encoder: Encoder,
    pub writer: Lazy<Writer>,
    pub(super) molecule_parser: Lazy<MoleculeParser>,
    pub(super) word: WordPlan,
    pub(super) rigid: RigidPlan,
    pub(super) patterns: Lazy<PatternScratch>,
    pub(super) compounds: Lazy<[Compound; 2]>,
    /// The answers that calls lend out: ranks or a mapping, orbits, and bytes.
    pub numbers: Buf<u32>,
    pub orbits: Buf<u32>,
    pub bytes: Buf<u8>,
    pub verdicts: Buf<Stereogenic>,
    pub stereo: Buf<Stereo>,
    pub deviations: Buf<f64>,
    /// The scratch of each thread of a batch.
    pub helpers: Buf<Lazy<Workspace>>,
}

/// Takes each generator as it is found.
pub(super) type Visitor<'a> = &'a dyn Fn(&[Move]) -> Run;

/// What to find besides the ranks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Ranks,
    Orbits,
    /// For [`Workspace::take_group`].
    Group,
    Certificate,
}

impl Wanted {
    pub fn orbits_if(wants_orbits: bool) -> Self {
        if wants_orbits { Self::Orbits } else { Self::Ranks }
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
        let wanted = Wanted::orbits_if(wants_orbits);
        if self.rank_as_word(graph, form, wanted, budget)? {
            return Ok(());
        }
        self.order(graph, form, wanted, budget).map(drop)
    }

    /// As [`Self::rank`], by the word search alone. Returns false if that does not apply.
    #[inline]
    pub fn rank_as_word(
        &mut self,
        graph: &Graph,
        form: Form,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<bool> {
        let answers = WordAnswers {
            ranks: Some(&mut self.numbers),
            orbits: (wanted == Wanted::Orbits).then_some(&mut self.orbits),
            wants_group: wanted == Wanted::Group,
        };
        self.word.solve(graph, &mut self.sides[0].loader, &self.options, form, answers, budget)
    }

    /// As [`Self::rank`], without the word search. Returns true if the graph was seen to be rigid
    /// with no search, so that none has kept a group.
    #[inline(never)]
    pub fn order(
        &mut self,
        graph: &Graph,
        form: Form,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<bool> {
        let keeps_group = matches!(wanted, Wanted::Orbits | Wanted::Group);
        let (Side { loader, renumbering, order, .. }, n) = (&mut self.sides[0], graph.vertex_count);
        let (options, is_transient) = (&self.options, form == Form::Transient);
        let mut is_rigid =
            is_transient && self.rigid.solve_in_place(graph, options, Some(order), budget)?;
        if !is_rigid || wanted == Wanted::Certificate {
            let loaded = loader.load(graph, budget)?;
            admit(options.engine, &loaded)?;
            is_rigid |= is_transient && self.rigid.solve_loaded(&loaded, options, order, budget)?;
            if !is_rigid {
                let local = renumbering.apply(loaded, budget)?;
                self.planner.order(local, options, form, keeps_group, order, budget)?;
                renumbering.restore(order)?;
                if wanted == Wanted::Group {
                    self.planner.offer_witness(&loaded, budget.work())?;
                }
            }
            if wanted == Wanted::Certificate {
                self.encoder.write(&loaded, order, form, &mut self.bytes, budget)?;
            }
        }
        self.numbers.invert(&order[..n])?;
        watch::each_mut(&mut self.numbers, |rank| *rank += graph.base)?;
        if wanted == Wanted::Orbits && is_rigid {
            self.orbits.assign(graph.base..graph.base + n as u32)?;
        } else if wanted == Wanted::Orbits {
            let product = self.planner.product()?;
            renumbering.restore(&mut product.layout)?;
            product.write_orbits(n, usize::MAX, &mut self.sets, &mut self.orbits, budget)?;
            watch::each_mut(&mut self.orbits, |least| *least += graph.base)?;
        }
        Ok(is_rigid)
    }

    /// The automorphisms that keep the marks of the first side.
    pub fn group(
        &mut self,
        graph: &Graph,
        visit: Option<Visitor>,
        budget: &mut Budget,
    ) -> Result<Group> {
        let (n, options) = (graph.vertex_count, self.options);
        let max_generators = options
            .generator_limit
            .map_or(usize::MAX, |limit| limit.try_into().unwrap_or(usize::MAX));
        let mut extent = Extent { max_generators, ..Extent::whole(n, graph.base) };
        let outcome = self.find_group(graph, visit, budget)?;
        if let Err(stop) = outcome {
            let is_limit = !matches!(stop, Stop::Allocation | Stop::MemoryLimit);
            if stop != Stop::GeneratorLimit && !(is_limit && options.partial_groups) {
                return Err(stop.into());
            }
            (budget.stopped_by, extent.complete) = (Some(stop), false);
            self.planner.salvage()?;
        }
        // The search is done, and a group that may be partial is not to be lost to a limit now.
        let mut unlimited = Budget::default();
        let budget =
            if options.partial_groups || !extent.complete { &mut unlimited } else { budget };
        Ok(self.take_group(extent, budget)?)
    }

    pub fn trivial_group(&mut self, vertex_count: usize, first_vertex: u32) -> Run<Group> {
        self.orbits.assign(first_vertex..first_vertex + vertex_count as u32)?;
        Group::listed(&Chain::default(), &mut self.orbits, first_vertex)
    }

    /// The group that the last search kept.
    pub fn take_group(&mut self, extent: Extent, budget: &mut Budget) -> Run<Group> {
        let product = self.planner.product()?;
        self.sides[0].renumbering.restore(&mut product.layout)?;
        Group::new(product, extent, &mut self.sets, budget)
    }

    /// Leaves the group in the assembly. The inner result says whether the search of a valid graph
    /// was stopped.
    pub(super) fn find_group(
        &mut self,
        graph: &Graph,
        visit: Option<Visitor>,
        budget: &mut Budget,
    ) -> Result<Run> {
        // Validation has no partial answer, so with that option the limits start after it.
        let mut unlimited = Budget::default();
        unlimited.cpu = budget.cpu;
        let early = if self.options.partial_groups { &mut unlimited } else { &mut *budget };
        let Side { loader, marks, renumbering, .. } = &mut self.sides[0];
        let loaded = loader.load(graph, early)?;
        admit(self.options.engine, &loaded)?;
        let loaded = renumbering.apply(loaded, early)?;
        budget.generators_left = self.options.generator_limit;
        budget.keeps_partial =
            self.options.partial_groups || self.options.generator_limit.is_some();
        let tools = Tools { announces: visit.is_some(), ..self.options.tools() };
        let listener = |moves: &mut [Move]| {
            let renamed = |vertex: u32| loaded.original(vertex as usize) as u32 + graph.base;
            moves.iter_mut().for_each(|step| *step = step.map(renamed));
            visit.map_or(Ok(()), |visit| visit(moves))
        };
        let outcome =
            news::listen(&listener, || self.planner.group(Marked { loaded, marks }, tools, budget));
        Ok(outcome.and_then(|()| self.planner.offer_witness(&loaded, budget.work())))
    }

    /// Looks for an isomorphism that keeps the marks, and leaves it in `numbers`. Both graphs must
    /// pass `check`.
    pub fn find_mapping(
        &mut self,
        graphs: [&Graph; 2],
        check: fn(&Loaded) -> Result<()>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let [a, b] = &mut self.sides;
        if a.marks.is_empty()
            && let Some(found) =
                self.rigid.map_in_place(graphs, &self.options, &mut self.numbers, budget)?
        {
            return Ok(found);
        }
        let load = |loader, index: usize, budget: &mut Budget| {
            let admitted = Loader::load(loader, graphs[index], budget).and_then(|loaded| {
                check(&loaded)?;
                admit(self.options.engine, &loaded).map(|()| loaded)
            });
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
        let left = Marked { loaded: a.renumbering.apply(left, budget)?, marks: &a.marks };
        let right = Marked { loaded: b.renumbering.apply(right, budget)?, marks: &b.marks };
        if !self.planner.isomorphism(
            [left, right],
            &self.options,
            [&mut a.order, &mut b.order],
            budget,
        )? {
            return Ok(false);
        }
        a.renumbering.restore(&mut a.order)?;
        b.renumbering.restore(&mut b.order)?;
        self.numbers.resize(a.order.len(), 0)?;
        watch::in_steps(a.order.len(), |span| {
            span.for_each(|at| self.numbers[a.order[at] as usize] = b.order[at] + graphs[1].base)
        })?;
        self.numbers.truncate(graphs[0].vertex_count);
        Ok(true)
    }
}
