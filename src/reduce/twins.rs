//! Folds twins: vertices whose exchange, with nothing else moved, is an automorphism.
//!
//! Hashes of the neighbourhoods find the candidates, and the graph itself confirms them.

use super::piece::{Piece, PieceBuf};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::table::IndexTable;
use crate::graph::{Adjacency, Comparer};
use crate::perm::{Assembly, END};
use crate::refine::Refiner;

fn random_tag(index: usize) -> u32 {
    mix(index as u64 + 1) as u32
}

/// What a neighbour adds to the hash of a vertex.
#[inline(always)]
fn weight(tag: u32, label: u32) -> u32 {
    tag.wrapping_mul(label.wrapping_mul(2) | 1)
}

#[derive(Default)]
pub(crate) struct Twins {
    tags: Buf<u32>,
    group_tags: Buf<u32>,
    hashes: Buf<u32>,
    table: IndexTable,
    comparer: Comparer,
    identity: Buf<u32>,
    /// The labels of the edges within the cell under study.
    labels: Buf<u32>,
    /// Each vertex that is folded, after its leader.
    followers: Buf<(u32, u32)>,
    /// For each leader its number of twins, and 0 or one more than the label that joins them.
    sizes: Buf<u32>,
    kinds: Buf<u32>,
    local: Buf<u32>,
    kept: Buf<u32>,
}

impl Twins {
    /// Looks for twins, and returns whether there are any.
    pub fn find(&mut self, piece: &Piece, budget: &mut Budget) -> Run<bool> {
        let Piece { graph, partition, .. } = piece;
        let n = graph.vertex_count();
        if graph.bits.is_empty() {
            self.hash_lists(graph, budget)
        } else {
            self.hash_bits(graph, budget)
        }?;
        self.identity.identity(n)?;
        self.kinds.reset(n, 0)?;
        self.followers.clear();
        for cell in partition.open_cells() {
            self.labels.reset(1, 0)?;
            for (neighbor, label) in graph.edges(partition.order[cell as usize]) {
                if partition.cell[neighbor as usize] == cell
                    && self.labels.last() != Some(&(label + 1))
                {
                    self.labels.push(label + 1)?;
                }
            }
            crate::base::sort::sort(&mut self.labels, budget)?;
            self.labels.dedup();
            for at in 0..self.labels.len() {
                self.match_up(piece, partition.members(cell), self.labels[at], budget)?;
            }
        }
        Ok(!self.followers.is_empty())
    }

    fn hash_lists(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run {
        let n = graph.vertex_count();
        self.tags.assign((0..n).map(random_tag))?;
        self.hashes.clear();
        self.hashes.reserve(n)?;
        for vertex in 0..n as u32 {
            budget.spend(graph.degree(vertex) / 2 + 1)?;
            let tag = |neighbor: u32| self.tags[neighbor as usize];
            self.hashes.push(if graph.labels.is_empty() {
                graph.neighbors(vertex).iter().map(|&w| tag(w)).fold(0, u32::wrapping_add)
            } else {
                graph
                    .edges(vertex)
                    .map(|(w, label)| weight(tag(w), label))
                    .fold(0, u32::wrapping_add)
            })?;
        }
        Ok(())
    }

    /// Within each group of 16 vertices the tags double, so one product adds up those of a group.
    fn hash_bits(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run {
        let (n, bits) = (graph.vertex_count(), graph.bits);
        self.tags.assign((0..n).map(|vertex| random_tag(vertex / 16) << (vertex % 16)))?;
        self.group_tags.assign((0..4 * bits.width).map(random_tag))?;
        self.hashes.reset(n, 0)?;
        let group_tags = self.group_tags.as_chunks::<4>().0;
        for plane in 0..bits.plane_count() {
            for (vertex, hash) in (0..).zip(self.hashes.iter_mut()) {
                budget.spend(bits.width)?;
                let mut sum = 0u32;
                for (word, tags) in bits.row(plane, vertex).iter().zip(group_tags) {
                    for (at, tag) in tags.iter().enumerate() {
                        sum = sum
                            .wrapping_add(tag.wrapping_mul(u32::from((word >> (16 * at)) as u16)));
                    }
                }
                *hash = hash.wrapping_add(weight(sum, plane as u32));
            }
        }
        Ok(())
    }

    /// Finds the twins of one kind. Joined twins have equal hashes once each counts itself.
    fn match_up(&mut self, piece: &Piece, members: &[u32], kind: u32, budget: &mut Budget) -> Run {
        self.table.clear();
        self.table.reserve(members.len())?;
        'members: for &vertex in members {
            budget.spend(4)?;
            let own =
                kind.checked_sub(1).map_or(0, |label| weight(self.tags[vertex as usize], label));
            let hash = u64::from(self.hashes[vertex as usize].wrapping_add(own).rotate_left(16));
            for leader in self.table.candidates(hash) {
                self.identity.swap(leader, vertex as usize);
                let pair = [leader as u32, vertex].into_iter();
                let twins = self.comparer.keeps_edges(
                    &piece.graph,
                    &piece.graph,
                    &self.identity,
                    pair,
                    budget,
                )?;
                self.identity.swap(leader, vertex as usize);
                // Twins of another kind may collide here, and must be found only once.
                let joining = || piece.graph.edges(vertex).find(|edge| edge.0 as usize == leader);
                if twins && joining().map_or(0, |edge| edge.1 + 1) == kind {
                    self.kinds[leader] = kind;
                    self.followers.push((leader as u32, vertex))?;
                    continue 'members;
                }
            }
            self.table.insert(hash, vertex as usize)?;
        }
        Ok(())
    }

    /// Folds the twins that were found, and writes what is left with a partition to be refined.
    pub fn fold(
        &mut self,
        piece: &Piece,
        rest: &mut PieceBuf,
        assembly: &mut Assembly,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        let n = piece.graph.vertex_count();
        self.sizes.reset(n, 0)?;
        self.local.reset(n, 0)?;
        crate::base::sort::sort(&mut self.followers, budget)?;
        for class in self.followers.chunk_by(|a, b| a.0 == b.0) {
            budget.spend(4 * class.len())?;
            let leader = class[0].0 as usize;
            self.kept.reset(1, piece.names[leader])?;
            self.kept.extend(class.iter().map(|pair| piece.names[pair.1 as usize]))?;
            assembly.attach_interchangeable(END, &self.kept)?;
            self.sizes[leader] = class.len() as u32;
            class.iter().for_each(|pair| self.local[pair.1 as usize] = u32::MAX);
        }
        self.kept.copy_from(&piece.partition.order)?;
        self.kept.retain(|&vertex| self.local[vertex as usize] == 0);
        (0..).zip(self.kept.iter()).for_each(|(at, &vertex)| self.local[vertex as usize] = at);
        rest.extract(piece, &self.kept, &self.local, budget)?;
        for values in [&self.sizes, &self.kinds] {
            self.hashes.assign(self.kept.iter().map(|&vertex| values[vertex as usize]))?;
            rest.partition.subdivide(&self.hashes, &mut refiner.sorter, budget)?;
        }
        Ok(())
    }
}
