//! Drops the edges of stereo elements that the cells imply.
//!
//! The vertex of an ordering is joined to its centre and its ligands, which ties neighbouring
//! centres into one block. But a ligand that is its centre's only neighbour in its cell is
//! *determined* by the centre: whatever keeps the cells and the bonds takes it along. Without those
//! edges a tree of centres is a tree of small blocks again, and most orderings are leaves.

use super::piece::{Piece, PieceBuf};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::MAX_CENTER_DEGREE;

/// The most edges at the vertex of an ordering: to seven atoms and two hubs.
const MAX_EDGES: usize = 9;

/// The edges from an ordering to real vertices, as label and vertex. The centres come first.
fn atoms<'a>(
    piece: &Piece,
    ordering: u32,
    room: &'a mut [(u32, u32); MAX_EDGES],
) -> &'a [(u32, u32)] {
    let real =
        piece.graph.edges(ordering).filter(|edge| (edge.0 as usize) < piece.graph.real_count);
    let count = room.iter_mut().zip(real).map(|(place, edge)| *place = (edge.1, edge.0)).count();
    room[..count].sort_unstable();
    &room[..count]
}

#[derive(Default)]
pub(crate) struct Ligands {
    pub piece: PieceBuf,
    /// For each ordering, the labels of the edges that go, as bits above the least such label.
    implied: Buf<u128>,
}

impl Ligands {
    /// Builds the whole graph without the implied edges. Its partition is still equitable.
    pub fn build(&mut self, whole: &Piece, budget: &mut Budget) -> Run {
        let Piece { graph, partition, .. } = whole;
        let (n, real_count) = (graph.vertex_count() as u32, graph.real_count as u32);
        // The labels of places are the greatest, and there are at most 128 of them.
        let bit = |label: u32| 1u128 << (label % 128);
        self.implied.reset((n - real_count) as usize, 0)?;
        for cell in partition.open_cells().filter(|&cell| cell >= real_count) {
            // A label goes only if one and the same centre implies it throughout the cell.
            let mut by_center = [u128::MAX; 2];
            for &ordering in partition.members(cell) {
                let mut room = [(0, 0); MAX_EDGES];
                let atoms = atoms(whole, ordering, &mut room);
                budget.spend(16 * atoms.len())?;
                for (at, implied) in by_center.iter_mut().enumerate().filter(|all| *all.1 != 0) {
                    let later = atoms
                        .iter()
                        .skip(at + 1)
                        .filter(|atom| determines(whole, atoms[at].1, atom.1));
                    *implied &= later.fold(0, |all, atom| all | bit(atom.0));
                }
            }
            let implied = by_center[0] | by_center[1];
            partition
                .members(cell)
                .iter()
                .for_each(|&v| self.implied[(v - real_count) as usize] = implied);
        }
        let pruned = &mut self.piece.graph;
        pruned.begin(graph.label_count)?;
        for vertex in 0..n {
            budget.spend(graph.degree(vertex) + 1)?;
            for (neighbor, label) in graph.edges(vertex) {
                let (atom, ordering) = (vertex.min(neighbor), vertex.max(neighbor));
                let is_place = atom < real_count && ordering >= real_count;
                if !is_place || self.implied[(ordering - real_count) as usize] & bit(label) == 0 {
                    pruned.add(neighbor, label)?;
                }
            }
            pruned.end_row()?;
        }
        pruned.seal(graph.real_count);
        self.piece.names.copy_from(whole.names)?;
        self.piece.partition.copy_from(partition)
    }
}

/// Whether `ligand` is the only neighbour of `center` in its cell.
fn determines(Piece { graph, partition, .. }: &Piece, center: u32, ligand: u32) -> bool {
    let cell = |vertex: u32| partition.cell[vertex as usize];
    let alike = graph.neighbors(center).iter().filter(|&&neighbor| cell(neighbor) == cell(ligand));
    graph.degree(center) <= MAX_CENTER_DEGREE && alike.eq([&ligand])
}
