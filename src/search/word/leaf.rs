//! Reads an order off a partition that needs no search.
//!
//! That is one whose cells are twins or pairs, where swapping all pairs at once is an automorphism.
//! Twins may stand in any order. Two pairs are *linked* if a vertex of one sees the two of the other
//! differently. Swapping a connected set of linked pairs is then an automorphism too, so its first
//! pair may go either way, and the others follow. The cells are the orbits.

use super::cells::{Cells, Positions};
use crate::base::cpu::Cpu;
use crate::base::error::Run;
use crate::graph::{PerVertex, WordGraph};
use crate::perm::Chain;

/// Returns whether `cells` need no search. If so, it turns `ranks` from the positions of the
/// vertices into their ranks, and writes the group to `chain`.
#[inline(always)]
pub(super) fn read_off<const N: usize>(
    graph: &WordGraph,
    cells: &Cells,
    ranks: &mut PerVertex<u32>,
    mut chain: Option<&mut Chain>,
    cpu: Cpu,
) -> Run<bool> {
    if let Some(chain) = &mut chain {
        chain.clear();
    }
    if cells.count == graph.vertex_count {
        return Ok(true);
    }
    let (weights, mut pairs, mut open) = (graph.weights::<N>(), Positions::default(), cells.open);
    let mut partner = [0u8; N];
    for (vertex, partner) in partner.iter_mut().enumerate() {
        *partner = vertex as u8;
    }
    while let Some(cell) = open.pop_first::<N>() {
        let members = cells.members(cell);
        for at in 1..members.len() {
            let (a, b) = (members[at - 1], members[at]);
            if !weights.are_twins(a, b, graph.vertex_count, cpu) {
                if members.len() > 2 {
                    return Ok(false);
                }
                (partner[usize::from(a) % N], partner[usize::from(b) % N]) = (b, a);
                pairs.insert_if::<N>(true, cell);
            } else if let Some(chain) = &mut chain {
                chain.push_level(a.into(), members.len() + 1 - at)?;
                chain.generators.push(&[[a.into(), b.into()], [b.into(), a.into()]])?;
            }
        }
    }
    let partner = |vertex: u8| partner[usize::from(vertex) % N];
    // The vertices that go first in their pairs, in the order in which form 1 refines by them.
    let mut leaders = [0u8; N];
    while let Some(start) = pairs.pop_first::<N>() {
        leaders[0] = cells.order[usize::from(start)];
        let (mut next, mut end) = (0, 1);
        while next < end {
            let (u, image) = (leaders[next % N], partner(leaders[next % N]));
            let start = u32::from(cells.cell[usize::from(u)]);
            (ranks[usize::from(u)], ranks[usize::from(image)], next) = (start, start + 1, next + 1);
            let mut is_kept = graph.neighbors(u).len() == graph.neighbors(image).len();
            let mut linked = Positions::default();
            for &v in graph.neighbors(u) {
                is_kept &= weights.at(u, v) == weights.at(image, partner(v));
                linked.insert_if::<N>(
                    weights.at(u, v) != weights.at(u, partner(v)),
                    cells.cell[usize::from(v)] as u8,
                );
            }
            if !is_kept {
                return Ok(false);
            }
            let mut reached = pairs.extract::<N>(linked);
            while let Some(cell) = reached.pop_first::<N>() {
                let a = cells.order[usize::from(cell)];
                let leads = weights.at(u, a) > weights.at(u, partner(a));
                leaders[end % N] = std::hint::select_unpredictable(leads, a, partner(a));
                end += 1;
            }
        }
        if let Some(chain) = &mut chain {
            chain.push_level(leaders[0].into(), 2)?;
            for &u in &leaders[..end] {
                chain.generators.add([u.into(), partner(u).into()])?;
                chain.generators.add([partner(u).into(), u.into()])?;
            }
            chain.generators.close()?;
        }
    }
    Ok(true)
}
