//! Groups from other sources than a plain search: with a form, from generators, on a chosen base.

use super::pattern_scratch::read_distinct;
use super::solver::Solver;
use super::workspace::{Wanted, Workspace};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Run, Stop, fail};
use crate::base::memory::Buf;
use crate::graph::{Graph, MAX_VERTICES};
use crate::perm::generated::generate;
use crate::perm::{Assembly, Extent, Generators, Group, Move, moves_of};
use crate::plan::options::Form;
use std::cell::RefCell;

impl Solver<'_> {
    /// The ranks of [`Self::canonical`] and the whole group, from one search.
    pub fn canonical_with_group(&mut self, graph: &Graph, form: Form) -> Result<(&[u32], Group)> {
        self.call(|workspace, budget| {
            let as_word = |workspace: &mut Workspace, graph: &Graph, budget: &mut Budget| {
                let is_solved = workspace.rank_as_word(graph, form, Wanted::Group, budget)?;
                Ok::<_, Error>(
                    is_solved.then(|| workspace.word.take_group(graph.base)).transpose()?,
                )
            };
            if graph.stereogenic_only
                && let Some(group) = as_word(workspace, graph, budget)?
            {
                return Ok((&*workspace.numbers, group));
            }
            let group =
                workspace.with_stereo_settled([graph], budget, |workspace, [graph], budget| {
                    if let Some(group) = as_word(workspace, graph, budget)? {
                        return Ok(group);
                    }
                    let (n, base) = (graph.vertex_count, graph.base);
                    Ok(match workspace.order(graph, form, Wanted::Group, budget)? {
                        true => workspace.trivial_group(n, base)?,
                        false => workspace.take_group(Extent::whole(n, base), budget)?,
                    })
                })?;
            Ok((&*workspace.numbers, group))
        })
    }

    /// As [`Self::automorphisms`], and gives `visit` generators while the search goes on, each as the
    /// vertices that it moves beside their images. Together they generate the group, though that may
    /// keep fewer. Returning `false` stops the call, as the progress callback does.
    pub fn visit_generators(
        &mut self,
        graph: &Graph,
        visit: impl FnMut(&[[u32; 2]]) -> bool,
    ) -> Result<Group> {
        let visit = RefCell::new(visit);
        let listener = |moves: &[Move]| {
            if visit.borrow_mut()(moves) { Run::Ok(()) } else { Err(Stop::Callback) }
        };
        self.call(|workspace, budget| {
            workspace.with_stereo_settled([graph], budget, |workspace, [graph], budget| {
                workspace.sides[0].marks.clear();
                workspace.group(graph, Some(&listener), budget)
            })
        })
    }

    /// The group that some permutations generate. `images` holds them end to end, each as the image of
    /// every vertex. The vertices are numbered from `first_vertex`, which is 0 or 1.
    ///
    /// ```
    /// let (turn, flip) = ([1, 2, 3, 0], [0, 3, 2, 1]);
    /// let square = graphiso::Solver::new().generate(4, 0, &[turn, flip].concat())?;
    /// assert_eq!(square.order_u128(), Some(8));
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn generate(
        &mut self,
        vertex_count: usize,
        first_vertex: u32,
        images: &[u32],
    ) -> Result<Group> {
        self.call(|workspace, budget| {
            if vertex_count > MAX_VERTICES {
                fail!(Size, "vertex_count is {vertex_count}, but may be at most {MAX_VERTICES}");
            }
            if first_vertex > 1 {
                fail!(Argument, "first_vertex is {first_vertex}, but must be 0 or 1");
            }
            if !images.len().is_multiple_of(vertex_count) {
                fail!(
                    Argument,
                    "images has {} entries, which is no multiple of {vertex_count} vertices",
                    images.len()
                );
            }
            let (mut generators, mut is_taken) =
                (Generators::default(), Buf::filled(vertex_count, false)?);
            for (index, image) in images.chunks(vertex_count.max(1)).enumerate() {
                budget.spend(2 * vertex_count)?;
                let read = &mut workspace.numbers;
                read_distinct("it", image, first_vertex, &mut is_taken, read).map_err(|error| {
                    Error::new(
                        error.kind(),
                        format_args!("generator {index} is no permutation: {error}"),
                    )
                })?;
                if moves_of(read).next().is_some() {
                    generators.push_moves(moves_of(read))?;
                }
            }
            let mut assembly = Assembly::default();
            // The group, and so each canonical image under it, must not depend on the seed.
            budget.random.0 = 0;
            generate(&generators, vertex_count, &mut assembly, budget)?;
            let extent = Extent::whole(vertex_count, first_vertex);
            Ok(Group::new(&mut assembly.product, extent, &mut workspace.sets, budget)?)
        })
    }

    /// The same group with a base that starts with `base`, and with generators that are strong for it.
    /// A vertex that those before it already fix is left out.
    pub fn rebase(&mut self, group: &Group, base: &[u32]) -> Result<Group> {
        self.call(|workspace, budget| {
            group.check_complete()?;
            let mut is_taken = Buf::filled(group.vertex_count(), false)?;
            read_distinct("base", base, group.first_vertex, &mut is_taken, &mut workspace.numbers)?;
            group.rebased(&workspace.numbers, budget)
        })
    }
}
