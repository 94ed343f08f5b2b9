//! Form 1, as `docs/form-1.md` specifies it, with the values of [`frozen`].
//!
//! Its tree may never change, but how that is pruned may: the group comes from the same pipeline as
//! any other, and the walk then visits one node of each orbit.

use super::options::{Options, Tools};
use super::pipeline::{Pipeline, Request};
use super::start::Starter;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::frozen;
use crate::base::memory::Buf;
use crate::graph::{Adjacency, AdjacencyBuf, Loaded};
use crate::perm::{Assembly, END, Goal, Solution};
use crate::reduce::{Components, Siblings};
use crate::refine::{Partition, Style};
use crate::search::{CanonicalWalk, Preference, Selector, Ties, Tree};

/// Solves one component.
#[derive(Default)]
struct Core {
    patience: Option<usize>,
    keeps_group: bool,
    pipeline: Pipeline,
    walk: CanonicalWalk,
    partition: Partition,
    solution: Solution,
    hashes: Buf<u32>,
    spare: Buf<u32>,
}

#[derive(Default)]
pub(crate) struct FormOne {
    core: Core,
    components: Components,
    siblings: Siblings,
    part: AdjacencyBuf,
    vertices: Buf<u32>,
    listed: Buf<u32>,
}

impl FormOne {
    pub fn set_patience(&mut self, patience: Option<usize>) {
        self.core.patience = patience;
    }

    /// Writes the canonical order. Leaves the group in `assembly`, if there is to be one.
    pub fn run(
        &mut self,
        loaded: &Loaded,
        starter: &mut Starter,
        assembly: &mut Assembly,
        keeps_group: bool,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        let Self { core, components, siblings, vertices, .. } = self;
        let (graph, n) = (&loaded.full, loaded.full.vertex_count());
        core.keeps_group = keeps_group;
        starter.rounds.hashes.assign((0..n).map(|vertex| loaded.color(vertex) as u32))?;
        starter.rounds.run(graph, frozen::ROUNDS, budget)?;
        vertices.identity(n)?;
        let count = components.count(graph, vertices, |_| false, budget)?;
        if count == 1 {
            core.solve(loaded, (graph, vertices), starter, budget)?;
            order.copy_from(&core.solution.order)?;
            if keeps_group {
                assembly.begin(n, graph.real_count, true)?;
                assembly.record(&mut core.solution.chain, vertices, budget)?;
                assembly.finish(&mut self.listed, budget)?;
            }
            return Ok(());
        }
        components.gather(count, vertices, budget)?;
        assembly.begin(n, graph.real_count, keeps_group)?;
        siblings.clear();
        for members in (0..count).map(|index| components.members(index)) {
            let part = self.part.extract(graph, members, &components.local, budget)?;
            core.solve(loaded, (&part, members), starter, budget)?;
            let Solution { order, chain } = &mut core.solution;
            assembly.record(chain, members, budget)?;
            let head = assembly.attach_all(END, order.iter().map(|&at| members[at as usize]))?;
            siblings.add(
                head,
                &part,
                order,
                |vertex| loaded.key(members[vertex as usize] as usize),
                budget,
            )?;
        }
        siblings.attach(END, assembly, budget)?;
        assembly.finish(&mut self.listed, budget)?;
        starter.by_colors(loaded, &[], &mut core.partition, budget)?;
        core.partition.arrange(&self.listed, vertices, order, budget)
    }
}

impl Core {
    /// `members` are the vertices of the loaded graph that those of the component stand for.
    fn solve(
        &mut self,
        loaded: &Loaded,
        (graph, members): (&Adjacency, &[u32]),
        starter: &mut Starter,
        budget: &mut Budget,
    ) -> Run {
        let Self { partition, solution, .. } = self;
        starter.by_keys(loaded, members.iter().copied(), partition, budget)?;
        self.hashes.assign(members.iter().map(|&vertex| starter.rounds.hashes[vertex as usize]))?;
        partition.subdivide(&self.hashes, &mut starter.refiner.sorter, budget)?;
        if !partition.is_discrete() {
            starter.refiner.reset(members.len(), Style::Plain)?;
            starter.refiner.refine_all(graph, partition, budget)?;
        }
        if partition.is_discrete() {
            budget.statistics.used_refinement = true;
            budget.statistics.leaves += 1;
            solution.chain.clear();
            return solution.order.copy_from(&partition.order);
        }
        self.search_tree(graph, budget)
    }

    /// Finds the winning leaf below `partition`. Only its tree is frozen: the group that prunes it is
    /// found by the quickest means.
    fn search_tree(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run {
        let Self { pipeline, partition, solution: Solution { order, chain }, .. } = self;
        let local_from = frozen::local_from(graph.vertex_count(), graph.targets.len());
        let selector = Selector { local_from, preference: Preference::Smallest };
        let tree = &mut Tree {
            graph: *graph,
            root: partition,
            determined: &[],
            style: Style::Plain,
            selector,
            finisher: None,
        };
        let is_plain = self.walk.run_if_plain(tree, order, budget)?;
        chain.clear();
        if self.keeps_group || !is_plain {
            let tools = Tools { patience: self.patience, ..Options::default().tools() };
            let request = Request { tools, goal: Goal::Group, keeps_group: true };
            pipeline.run(graph, partition, request, &mut self.spare, budget)?;
            pipeline.write_chain(chain, budget)?;
        }
        if is_plain {
            return Ok(());
        }
        let ties = Ties { broken_by_orbits: false, limit: usize::MAX };
        self.walk.run(tree, chain, ties, order, budget).map(drop)
    }
}
