//! Finds cells that the others determine.
//!
//! Two vertices of one cell with the same neighbours would be twins. So once those are folded, any
//! cells with no edge among them are told apart by their neighbours, as the clauses of a formula
//! are by its literals. A search need never branch on them. It then chooses a literal and not a
//! clause, so its automorphisms exchange one row at a time.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::DETERMINED_RATIO;
use crate::graph::Adjacency;
use crate::refine::Partition;

/// Writes for each position whether its cell is much larger than that of each of its neighbours, or
/// nothing if none is. No two such cells are joined. One with stereo is not determined, since it may
/// hide twins, but it too is best left until the small cells are split.
pub(crate) fn find(
    graph: &Adjacency,
    partition: &Partition,
    positions: &mut Buf<bool>,
    budget: &mut Budget,
) -> Run {
    positions.clear();
    for cell in partition.open_cells().take_while(|&cell| (cell as usize) < graph.real_count) {
        let (size, first) = (partition.len[cell as usize], partition.order[cell as usize]);
        let is_real = |&neighbor: &u32| (neighbor as usize) < graph.real_count;
        let is_small = |&neighbor: &u32| DETERMINED_RATIO * partition.size_at(neighbor) <= size;
        budget.spend(2)?;
        if graph.neighbors(first).iter().all(|neighbor| is_small(neighbor) || !is_real(neighbor)) {
            positions.resize(graph.vertex_count(), false)?;
            positions[partition.span(cell)].fill(graph.neighbors(first).iter().all(is_real));
        }
    }
    Ok(())
}
