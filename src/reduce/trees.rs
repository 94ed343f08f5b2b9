//! Folds hanging trees, a whole cell of leaves at a time.
//!
//! In an equitable partition the leaves of one cell all hang from one other cell, equally many on
//! each parent, and those on one parent are interchangeable.

use super::piece::Piece;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;
use crate::perm::Assembly;

#[derive(Default)]
pub(crate) struct Trees {
    /// For each vertex, whether it was folded or set aside.
    pub gone: Buf<bool>,
    /// For each cell, how many neighbours its vertices have left.
    degrees: Buf<u32>,
    ready: Buf<u32>,
    children: Buf<u32>,
    filled: Buf<u32>,
}

impl Trees {
    /// Folds leaves into their parents, and appends what is left without edges to the list at
    /// `head`. Returns whether anything went.
    pub fn fold(
        &mut self,
        piece: &Piece,
        head: &mut u32,
        assembly: &mut Assembly,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Piece { graph, partition, names } = piece;
        self.gone.reset(graph.vertex_count(), false)?;
        self.degrees.resize(graph.vertex_count(), 0)?;
        self.ready.clear();
        for cell in partition.cells() {
            budget.spend(1)?;
            self.degrees[cell as usize] = graph.degree(partition.order[cell as usize]) as u32;
            if self.degrees[cell as usize] <= 1 {
                self.ready.push(cell)?;
            }
        }
        let (mut next, mut folded) = (0, false);
        while let Some(&cell) = self.ready.get(next) {
            next += 1;
            if let Some(&soon) = self.ready.get(next + 16) {
                assembly.prefetch(names[partition.order[soon as usize] as usize]);
            }
            let members = partition.members(cell);
            budget.spend(8 * members.len())?;
            if self.gone[members[0] as usize] {
                continue;
            }
            if let Some(parent) = self.parent(piece, members[0]) {
                let above = partition.cell[parent as usize];
                // Search branches on real vertices only, so none may hide behind a stereo element.
                let hides =
                    (members[0] as usize) < graph.real_count && parent as usize >= graph.real_count;
                if above == cell || hides {
                    continue;
                }
                self.fold_cell(piece, cell, above, assembly, budget)?;
            } else {
                self.children.assign(members.iter().map(|&vertex| names[vertex as usize]))?;
                *head = assembly.attach_interchangeable(*head, &self.children)?;
            }
            watch::each(members, |&vertex| self.gone[vertex as usize] = true)?;
            folded = true;
        }
        Ok(folded)
    }

    fn parent(&self, piece: &Piece, vertex: u32) -> Option<u32> {
        piece
            .graph
            .neighbors(vertex)
            .iter()
            .copied()
            .find(|&neighbor| !self.gone[neighbor as usize])
    }

    fn fold_cell(
        &mut self,
        piece: &Piece,
        cell: u32,
        above: u32,
        assembly: &mut Assembly,
        budget: &mut Budget,
    ) -> Run {
        let Piece { partition, names, .. } = piece;
        let (leaves, parents) = (partition.members(cell), partition.members(above));
        let each = leaves.len() / parents.len();
        self.children.resize(leaves.len(), 0)?;
        self.filled.reset(parents.len(), 0)?;
        for &leaf in leaves {
            budget.spend(piece.graph.degree(leaf))?;
            if let Some(parent) = self.parent(piece, leaf) {
                let at = (partition.position[parent as usize] - above) as usize;
                self.children[at * each + self.filled[at] as usize] = names[leaf as usize];
                self.filled[at] += 1;
            }
        }
        for (&parent, children) in parents.iter().zip(self.children.chunks_exact(each)) {
            budget.spend(4 * each)?;
            assembly.attach_interchangeable(names[parent as usize], children)?;
        }
        self.degrees[above as usize] -= each as u32;
        if self.degrees[above as usize] <= 1 {
            self.ready.push(above)?;
        }
        Ok(())
    }
}
