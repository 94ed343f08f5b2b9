//! The test of two graphs of degree at most 3, within the bounds of Galil et al.
//!
//! Reductions, canonical forms and packing are far quicker on most graphs, but have no such bound.
//! So they get a head start, and when that is used up the components are matched in pairs by the
//! general path alone. `docs/luks.md` has the proof.

use super::options::Tools;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::tuning::HEAD_START;
use crate::graph::{Adjacency, Comparer, Loaded};
use crate::luks::{Helps, Luks, Task, is_ternary};
use crate::perm::{Goal, Solution};
use crate::reduce::{Components, Piece, PieceBuf};
use crate::refine::Partition;

const DEGREE: usize = 3;

/// Refuses a graph that `iso_ternary` does not take.
pub(crate) fn admit(loaded: &Loaded) -> Result<()> {
    if loaded.gadgets.is_some() {
        fail!(Unsupported, "the ternary test takes no stereo elements: use the general test")
    }
    let graph = &loaded.plain;
    let suspects = if graph.max_degree as usize > DEGREE { graph.vertex_count() as u32 } else { 0 };
    if let Some(vertex) = (0..suspects).find(|&vertex| graph.degree(vertex) > DEGREE) {
        let (name, degree) = (vertex + loaded.source.base, graph.degree(vertex));
        fail!(
            Degree,
            "vertex {name} has {degree} neighbours, but the ternary test takes at most {DEGREE}"
        )
    }
    Ok(())
}

/// Whether a test of this graph is held to the bounds.
pub(super) fn applies(graph: &Adjacency, tools: Tools) -> bool {
    !tools.search && is_ternary(graph)
}

/// The work that the quicker methods may take, if any is allowed. It is only quadratic, because a
/// unit of work may stand for a pass over the graph that is not counted.
pub(super) fn head_start(graph: &Adjacency, tools: Tools) -> Option<u64> {
    let usual = (graph.vertex_count() as u64).pow(2).saturating_mul(HEAD_START);
    let allowance = tools.patience.map_or(usual, |patience| patience as u64);
    (tools.refinement && (tools.reductions || tools.packing)).then_some(allowance)
}

/// The components of one graph.
#[derive(Default)]
struct Side {
    components: Components,
    /// Their numbers, in the order of their sizes and cells.
    sorted: Buf<u32>,
    piece: PieceBuf,
    solution: Solution,
}

/// What a component must share with its image: its size, and then the cell of each vertex.
fn outline<'a>(members: &'a [u32], partition: &'a Partition) -> impl Iterator<Item = u32> + 'a {
    let cells = members.iter().map(|&vertex| partition.cell[vertex as usize]);
    [members.len() as u32].into_iter().chain(cells)
}

impl Side {
    fn split(&mut self, whole: &Piece, budget: &mut Budget) -> Run {
        let (components, partition) = (&mut self.components, whole.partition);
        let count = components.count(&whole.graph, &partition.order, |_| false, budget)?;
        components.gather(count, &partition.order, budget)?;
        self.sorted.identity(count)?;
        let outline = |&index: &u32| outline(components.members(index as usize), partition);
        sort_by(&mut self.sorted, budget, |a, b| outline(a).cmp(outline(b)))
    }

    fn members(&self, at: usize) -> &[u32] {
        self.components.members(self.sorted[at] as usize)
    }

    /// Leaves a component in `piece`, and an order for it in `solution`.
    fn solve(
        &mut self,
        (whole, at): (&Piece, usize),
        (luks, goal, helps): (&mut Luks, Goal, Helps),
        budget: &mut Budget,
    ) -> Run {
        let Self { components, piece, solution, .. } = self;
        let members = components.members(self.sorted[at] as usize);
        piece.extract(whole, members, &components.local, budget)?;
        let (graph, partition) = (&piece.graph.view(), &mut piece.partition);
        if partition.is_discrete()
            || !luks.run(&mut Task { graph, partition, goal, helps }, solution, budget)?
        {
            solution.order.copy_from(&partition.order)?;
        }
        Ok(())
    }

    fn append_order(&self, order: &mut Buf<u32>) -> Run {
        order.extend(self.solution.order.iter().map(|&vertex| self.piece.names[vertex as usize]))
    }
}

#[derive(Default)]
pub(super) struct Ternary {
    sides: [Side; 2],
    luks: Luks,
    names: Buf<u32>,
    mapping: Buf<u32>,
    comparer: Comparer,
}

impl Ternary {
    /// Writes two orders under which the graphs are equal, if there are any. The partitions must have
    /// equal cells.
    pub fn test(
        &mut self,
        graphs: [Adjacency; 2],
        partitions: &[Partition; 2],
        tools: Tools,
        orders: [&mut Buf<u32>; 2],
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { sides: [a, b], luks, names, mapping, comparer } = self;
        let helps = Helps { packing: false, ..tools.helps() };
        names.identity(graphs[0].vertex_count())?;
        let [first, second] =
            [0, 1].map(|side| Piece { graph: graphs[side], partition: &partitions[side], names });
        a.split(&first, budget)?;
        b.split(&second, budget)?;
        let are_alike = |own: &[u32], other: &[u32]| {
            outline(own, first.partition).eq(outline(other, second.partition))
        };
        let count = a.sorted.len();
        if count != b.sorted.len() || !(0..count).all(|at| are_alike(a.members(at), b.members(at)))
        {
            return Ok(false);
        }
        orders[0].clear();
        orders[1].clear();
        // Those of the second graph before `at` are taken.
        for at in 0..count {
            a.solve((&first, at), (luks, Goal::Record, helps), budget)?;
            for other in at.. {
                if other == count || !are_alike(a.members(at), b.members(other)) {
                    return Ok(false);
                }
                b.solve((&second, other), (luks, Goal::Match, helps), budget)?;
                mapping.invert(&a.solution.order)?;
                mapping.iter_mut().for_each(|place| *place = b.solution.order[*place as usize]);
                let (from, to) = (a.piece.graph.view(), b.piece.graph.view());
                if comparer.keeps_edges(&from, &to, mapping, 0..mapping.len() as u32, budget)? {
                    b.sorted.swap(at, other);
                    break;
                }
            }
            a.append_order(orders[0])?;
            b.append_order(orders[1])?;
        }
        Ok(true)
    }
}
