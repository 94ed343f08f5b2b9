//! Canonical labellings, isomorphisms and groups.

use super::pattern_scratch::read_distinct;
use super::solver::Solver;
use super::workspace::{Side, Wanted, Workspace};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::{self, Buf};
use crate::base::watch;
use crate::graph::Graph;
use crate::perm::{Elements, Group, order};
use crate::plan::options::{Engine, Form};
use crate::plan::ternary;

/// What a mapping must do besides keeping the graph.
#[derive(Clone, Copy)]
enum Constraint<'a> {
    None,
    Pins(&'a [[u32; 2]]),
    /// Take the first edge to the second, either way round.
    Edges([[u32; 2]; 2]),
}

impl Workspace {
    /// Marks the vertices that `constraint` names. Returns false if it contradicts itself.
    #[inline(always)]
    fn mark(
        &mut self,
        graphs: &[&Graph],
        constraint: Constraint,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.sides.iter_mut().for_each(|side| side.marks.clear());
        match constraint {
            Constraint::None => Ok(true),
            _ => self.write_marks(graphs, constraint, budget),
        }
    }

    fn write_marks(
        &mut self,
        graphs: &[&Graph],
        constraint: Constraint,
        budget: &mut Budget,
    ) -> Result<bool> {
        let name = |index: usize| {
            move |error: crate::Error| {
                if graphs.len() > 1 { error.about(["a", "b"][index]) } else { error }
            }
        };
        if !matches!(constraint, Constraint::None | Constraint::Pins([])) {
            for (index, (side, graph)) in self.sides.iter_mut().zip(graphs).enumerate() {
                graph.check_shape().map_err(name(index))?;
                side.marks.reset(graph.vertex_count, 0)?;
            }
        }
        let mut consistent = true;
        match constraint {
            Constraint::None => {}
            Constraint::Pins(pins) => {
                let [a, b] = &mut self.sides;
                for &[from, to] in pins {
                    budget.spend(2)?;
                    let from = graphs[0].vertex(from, "a pinned vertex").map_err(name(0))?;
                    let to = graphs[1].vertex(to, "a pinned vertex").map_err(name(1))?;
                    let marks = [&mut a.marks[from as usize], &mut b.marks[to as usize]];
                    consistent &= *marks[0] == *marks[1];
                    marks.into_iter().for_each(|mark| *mark = from + 1);
                }
            }
            Constraint::Edges(edges) => {
                for (index, ((side, graph), [u, v])) in
                    self.sides.iter_mut().zip(graphs).zip(edges).enumerate()
                {
                    let ends = edge_ends(side, graph, [u, v], budget).map_err(name(index))?;
                    ends.into_iter().for_each(|end| side.marks[end as usize] = 1);
                }
            }
        }
        Ok(consistent)
    }

    fn constrained_mapping(
        &mut self,
        graphs: [&Graph; 2],
        constraint: Constraint,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.with_stereo_settled(graphs, budget, |workspace, graphs, budget| {
            let consistent = workspace.mark(&graphs, constraint, budget)?;
            Ok(workspace.find_mapping(graphs, |_| Ok(()), budget)? && consistent)
        })
    }

    /// Gives `receive` the automorphisms that keep the marks of the first side. A small group costs
    /// so little that passing it back through every frame would show.
    #[inline(always)]
    fn marked_group<T>(
        &mut self,
        graph: &Graph,
        budget: &mut Budget,
        receive: impl FnOnce(Group) -> Result<T>,
    ) -> Result<T> {
        if self.rigid.has_trivial_group(graph, &self.options, budget)? {
            return receive(self.trivial_group(graph.vertex_count, graph.base)?);
        }
        let side = &mut self.sides[0];
        if side.marks.is_empty()
            && self.word.finds_group(graph, &mut side.loader, &self.options, budget)?
        {
            return receive(self.word.take_group(graph.base)?);
        }
        receive(match self.options.partial_groups {
            // What was found must survive the limit that ended the search.
            true => watch::suspended(|| self.group(graph, None, budget))?,
            false => self.group(graph, None, budget)?,
        })
    }

    #[inline(always)]
    fn constrained_group<T>(
        &mut self,
        graph: &Graph,
        constraint: Constraint,
        budget: &mut Budget,
        receive: impl FnOnce(Group) -> Result<T>,
    ) -> Result<T> {
        self.with_stereo_settled(
            [graph],
            budget,
            #[inline(always)]
            |workspace, [graph], budget| {
                workspace.mark(&[graph], constraint, budget)?;
                workspace.marked_group(graph, budget, receive)
            },
        )
    }

    /// Looks for any isomorphism, and leaves it in `numbers`.
    pub fn mapping(&mut self, graphs: [&Graph; 2], budget: &mut Budget) -> Result<bool> {
        self.constrained_mapping(graphs, Constraint::None, budget)
    }

    /// The automorphisms that keep `marks`, for a call that has no use for a part of them.
    pub fn whole_group(
        &mut self,
        graph: &Graph,
        marks: &[u32],
        budget: &mut Budget,
    ) -> Result<Group> {
        (self.options.generator_limit, self.options.partial_groups) = (None, false);
        self.with_stereo_settled([graph], budget, |workspace, [graph], budget| {
            workspace.sides[0].marks.copy_from(marks)?;
            memory::take_back(|| {
                let group = workspace.marked_group(graph, budget, Ok)?;
                // Built later, this would be off the ledger when the group is dropped.
                group.structure(budget)?;
                Ok(group)
            })
        })
    }

    #[inline]
    pub fn canonical(
        &mut self,
        graph: &Graph,
        form: Form,
        wants_orbits: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        // Ranks that ignore the stereo are the same whichever elements turn out to be redundant.
        if graph.stereogenic_only
            && self.rank_as_word(graph, form, Wanted::orbits_if(wants_orbits), budget)?
        {
            return Ok(());
        }
        self.with_stereo_settled([graph], budget, |workspace, [graph], budget| {
            workspace.rank(graph, form, wants_orbits, budget)
        })
    }
}

fn edge_ends(
    side: &mut Side,
    graph: &Graph,
    [u, v]: [u32; 2],
    budget: &mut Budget,
) -> Result<[u32; 2]> {
    let loaded = side.loader.load(graph, budget)?;
    let ends = [graph.vertex(u, "an end of the edge")?, graph.vertex(v, "an end of the edge")?];
    let is_loop = u == v && !loaded.loop_colors(ends[0]).is_empty();
    if !is_loop && !loaded.plain.neighbors(ends[0]).contains(&ends[1]) {
        fail!(Argument, "no edge joins {u} and {v}");
    }
    Ok(ends)
}

impl Solver<'_> {
    /// The canonical rank of each vertex. Renumbering isomorphic graphs by their ranks makes them
    /// equal. Ranks ascend with vertex colour.
    #[inline]
    pub fn canonical(&mut self, graph: &Graph, form: Form) -> Result<&[u32]> {
        self.call(|workspace, budget| {
            workspace.canonical(graph, form, false, budget)?;
            Ok(&*workspace.numbers)
        })
    }

    /// The canonical ranks, and the least vertex of each vertex's orbit.
    pub fn canonical_with_orbits(&mut self, graph: &Graph, form: Form) -> Result<(&[u32], &[u32])> {
        self.call(|workspace, budget| {
            workspace.canonical(graph, form, true, budget)?;
            Ok((&*workspace.numbers, &*workspace.orbits))
        })
    }

    /// For each vertex of `a` the vertex of `b` that it goes to, or `None` if the graphs differ.
    pub fn isomorphism(&mut self, a: &Graph, b: &Graph) -> Result<Option<&[u32]>> {
        self.call(|workspace, budget| {
            let found = match workspace.options.engine {
                Engine::Signs => workspace.mapping_by_signs([a, b], budget)?,
                _ => workspace.mapping([a, b], budget)?,
            };
            Ok(found.then_some(&*workspace.numbers))
        })
    }

    /// As [`Self::isomorphism`], but always by Luks's algorithm, in polynomial time. No vertex may
    /// have more than three neighbours.
    pub fn ternary_isomorphism(&mut self, a: &Graph, b: &Graph) -> Result<Option<&[u32]>> {
        self.call(|workspace, budget| {
            workspace.options.engine = Engine::Luks;
            let found =
                workspace.with_stereo_settled([a, b], budget, |workspace, graphs, budget| {
                    workspace.mark(&graphs, Constraint::None, budget)?;
                    workspace.find_mapping(graphs, ternary::admit, budget)
                })?;
            Ok(found.then_some(&*workspace.numbers))
        })
    }

    /// An isomorphism that takes the first vertex of each pin, in `a`, to the second, in `b`.
    pub fn pinned_isomorphism(
        &mut self,
        a: &Graph,
        b: &Graph,
        pins: &[[u32; 2]],
    ) -> Result<Option<&[u32]>> {
        self.call(|workspace, budget| {
            let found = workspace.constrained_mapping([a, b], Constraint::Pins(pins), budget)?;
            Ok(found.then_some(&*workspace.numbers))
        })
    }

    /// The automorphism group.
    pub fn automorphisms(&mut self, graph: &Graph) -> Result<Group> {
        self.automorphisms_into(graph, Ok)
    }

    /// As [`Self::automorphisms`], for a caller that moves the group on at once.
    #[inline(always)]
    pub(crate) fn automorphisms_into<T>(
        &mut self,
        graph: &Graph,
        receive: impl FnOnce(Group) -> Result<T>,
    ) -> Result<T> {
        self.call(
            #[inline(always)]
            |workspace, budget| {
                workspace.constrained_group(graph, Constraint::None, budget, receive)
            },
        )
    }

    /// The automorphisms that fix an edge. They may exchange its ends.
    pub fn edge_automorphisms(&mut self, graph: &Graph, edge: [u32; 2]) -> Result<Group> {
        self.call(|workspace, budget| {
            workspace.constrained_group(graph, Constraint::Edges([edge; 2]), budget, Ok)
        })
    }

    /// All isomorphisms, as one mapping and the group of `a`: each is an automorphism of `a`
    /// followed by the mapping.
    pub fn isomorphisms(&mut self, a: &Graph, b: &Graph) -> Result<Option<(&[u32], Group)>> {
        self.coset(a, b, Constraint::None)
    }

    /// All isomorphisms that take an edge of `a` to an edge of `b`, either way round, as one mapping
    /// and the automorphisms of `a` that fix its edge.
    pub fn edge_isomorphisms(
        &mut self,
        a: &Graph,
        a_edge: [u32; 2],
        b: &Graph,
        b_edge: [u32; 2],
    ) -> Result<Option<(&[u32], Group)>> {
        self.coset(a, b, Constraint::Edges([a_edge, b_edge]))
    }

    fn coset(
        &mut self,
        a: &Graph,
        b: &Graph,
        constraint: Constraint,
    ) -> Result<Option<(&[u32], Group)>> {
        self.call(|workspace, budget| {
            if !workspace.constrained_mapping([a, b], constraint, budget)? {
                return Ok(None);
            }
            let mapping = std::mem::take(&mut workspace.numbers);
            let group = workspace.constrained_group(a, constraint, budget, Ok)?;
            workspace.numbers = mapping;
            Ok(Some((&*workspace.numbers, group)))
        })
    }

    /// The order of a group in decimal, exact at any size.
    pub fn order(&mut self, group: &Group) -> Result<&str> {
        self.call(|workspace, budget| {
            order::write_product(group.order_factors(), &mut workspace.bytes, budget)?;
            Ok(str::from_utf8(&workspace.bytes).unwrap_or_default())
        })
    }

    /// Whether a permutation, given as the image of each vertex, is in a complete group.
    pub fn contains(&mut self, group: &Group, image: &[u32]) -> Result<bool> {
        self.call(|workspace, budget| {
            group.check_complete()?;
            group.check_length("image", image.len())?;
            let (images, mut is_taken) = (&mut workspace.numbers, Buf::filled(image.len(), false)?);
            read_distinct("image", image, group.first_vertex, &mut is_taken, images)?;
            Ok(Elements::new(group, budget)?.contains(images, budget)?)
        })
    }

    /// Lists or samples the elements of a complete group, without storing them.
    pub fn elements<'g>(&mut self, group: &'g Group) -> Result<Elements<'g>> {
        self.call(|_, budget| {
            group.check_complete()?;
            Ok(memory::hand_over(|| Elements::new(group, budget))?)
        })
    }
}
