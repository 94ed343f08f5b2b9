//! A ring of equal vertices and edges, whose group is dihedral and needs no search.

use super::piece::Piece;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::graph::Adjacency;
use crate::perm::Solution;

/// Whether a connected piece is such a ring.
pub(crate) fn is_uniform(Piece { graph, partition, .. }: &Piece) -> bool {
    graph.max_degree == 2
        && partition.cell_count == 1
        && graph.targets.len() == 2 * graph.vertex_count()
        && graph.labels.iter().all(|&label| label == graph.labels[0])
}

pub(crate) fn solve(graph: &Adjacency, solution: &mut Solution, budget: &mut Budget) -> Run {
    let (Solution { order, chain }, n) = (solution, graph.vertex_count());
    order.copy_from(&[0, graph.neighbors(0)[0]])?;
    for at in 2..n {
        budget.spend(8)?;
        let both = graph.neighbors(order[at - 1]);
        order.push(both[0] ^ both[1] ^ order[at - 2])?;
    }
    chain.push_level(order[0], n)?;
    chain.push_level(order[1], 2)?;
    let reflected = (1..n).filter(|at| 2 * at != n).map(|at| [order[at], order[n - at]]);
    chain.generators.push_moves(reflected)?;
    chain.generators.push_moves((0..n).map(|at| [order[at], order[(at + 1) % n]]))
}
