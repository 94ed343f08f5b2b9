//! Guesses the mapping between two nodes from the vertices in which they differ.
//!
//! Suppose that all others stay in place. Each differing vertex is then hashed on either side by its
//! cell and by what it sees, and two that alone share a hash are paired, which helps to tell their
//! neighbours apart. That exchanges two rows at once, where a search would have to fix every column.

use super::tree::Tree;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::tuning::GUESS_ROUNDS;
use crate::graph::Adjacency;
use crate::perm::Move;
use crate::refine::Partition;

/// The vertices with one hash: how many each side has, and the last of the second.
#[derive(Clone, Copy, Default)]
struct Class {
    hash: u64,
    counts: [u32; 2],
    partner: u32,
}

#[derive(Default)]
pub(super) struct Pairing {
    /// The guess.
    pub moves: Buf<Move>,
    /// What each vertex adds to the hashes of its neighbours on either side. Between guesses it is
    /// the same on both, and its own.
    tags: Buf<[u32; 2]>,
    /// On either side the vertices that are not paired, each with its hash and its class.
    open: [Buf<(u32, u64, u32)>; 2],
    classes: Buf<Class>,
    /// The vertices that may move, and whether more than the differing ones have been needed.
    moving: Buf<u32>,
    needs_followers: bool,
    /// For each vertex, its neighbours among those. Zero between guesses.
    counts: Buf<u32>,
}

fn own_tags(vertex: u32) -> [u32; 2] {
    [mix(u64::from(vertex) + 1) as u32; 2]
}

impl Pairing {
    /// Forgets whatever an interrupted guess has left.
    pub fn reset(&mut self) {
        self.tags.clear();
        self.counts.clear();
        self.needs_followers = false;
    }

    /// Returns whether all of `differing` were paired, each with a vertex of the same cell.
    pub fn guess(
        &mut self,
        tree: &Tree,
        sides: [&Partition; 2],
        differing: &[u32],
        budget: &mut Budget,
    ) -> Run<bool> {
        let graph = &tree.graph;
        self.tags.extend((self.tags.len() as u32..graph.vertex_count() as u32).map(own_tags))?;
        self.moving.copy_from(differing)?;
        if !self.needs_followers {
            match self.pair_all(graph, sides, budget)? {
                None => {}
                Some(is_paired) => return Ok(is_paired),
            }
        }
        self.add_followers(tree, sides[0], budget)?;
        let is_worth_it = self.needs_followers || self.moving.len() > differing.len();
        let is_paired = is_worth_it && self.pair_all(graph, sides, budget)? == Some(true);
        self.needs_followers |= is_paired;
        Ok(is_paired)
    }

    /// Adds the vertices that may move although they have one cell on both sides, such as a clause
    /// with a literal from each of two rows.
    fn add_followers(&mut self, tree: &Tree, side: &Partition, budget: &mut Budget) -> Run {
        let Self { moving, counts, .. } = self;
        let (graph, differing) = (&tree.graph, moving.len());
        counts.ensure(graph.vertex_count())?;
        moving.iter().for_each(|&vertex| counts[vertex as usize] = u32::MAX);
        for at in 0..differing {
            budget.spend(2 * graph.degree(moving[at]))?;
            for &neighbor in graph.neighbors(moving[at]) {
                let count = &mut counts[neighbor as usize];
                *count = count.saturating_add(1);
                if *count == 1 {
                    moving.push(neighbor)?;
                }
            }
        }
        moving.retain(|&vertex| {
            let count = std::mem::take(&mut counts[vertex as usize]) as usize;
            let is_determined = !tree.may_target(side.cell[vertex as usize]);
            count >= 2 && (is_determined || count >= graph.degree(vertex).div_ceil(2))
        });
        Ok(())
    }

    /// There is no answer if the two sides do not look alike.
    fn pair_all(
        &mut self,
        graph: &Adjacency,
        sides: [&Partition; 2],
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        self.moves.clear();
        for (side, open) in self.open.iter_mut().enumerate() {
            open.assign(
                self.moving.iter().map(|&v| (v, mix(!u64::from(sides[side].cell[v as usize])), 0)),
            )?;
        }
        self.publish();
        // The classes so far, and the round and the number of open vertices at the last tie.
        let (mut class_count, mut last_tie, mut are_alike) = (0, None, true);
        for round in 0..GUESS_ROUNDS {
            self.rehash(graph, budget)?;
            let open_classes = self.pair(budget)?;
            are_alike = open_classes.is_some();
            let Some(open_classes @ 1..) = open_classes else { break };
            if std::mem::replace(&mut class_count, open_classes + self.moves.len()) < class_count {
                continue;
            }
            // At this pace the rounds may not last, and steps of a search are then cheaper.
            let open = self.open[0].len();
            if last_tie.replace((round, open)).is_some_and(|(then, before): (usize, usize)| {
                (before - open) * (GUESS_ROUNDS - round) < open * (round - then)
            }) {
                break;
            }
            self.break_tie();
        }
        self.moving.iter().for_each(|&vertex| self.tags[vertex as usize] = own_tags(vertex));
        let keeps_cell =
            |&[from, to]: &Move| sides[0].cell[from as usize] == sides[1].cell[to as usize];
        Ok(are_alike
            .then(|| self.moves.len() == self.moving.len() && self.moves.iter().all(keeps_cell)))
    }

    /// Exchanges two vertices of one class. One that is already an image goes back to its source.
    fn break_tie(&mut self) {
        let [left, right] = &mut self.open;
        let (vertex, _, class) = left[0];
        let source = self.moves.iter().find(|step| step[1] == vertex).map(|step| step[0]);
        let is_open =
            |&source: &u32| right.iter().any(|entry| (entry.0, entry.2) == (source, class));
        let partner = source.filter(is_open).unwrap_or(self.classes[class as usize].partner);
        for (salt, [from, to]) in [(1, [vertex, partner]), (2, [partner, vertex])] {
            let a = left.iter_mut().find(|entry| entry.0 == from);
            let b = right.iter_mut().find(|entry| entry.0 == to);
            if let Some((a, b)) = a.zip(b).filter(|(a, b)| a.1 == b.1) {
                (a.1, b.1) = (mix(a.1 ^ salt), mix(a.1 ^ salt));
            }
        }
        self.publish();
    }

    fn publish(&mut self) {
        for (side, open) in self.open.iter().enumerate() {
            open.iter()
                .for_each(|&(vertex, hash, _)| self.tags[vertex as usize][side] = hash as u32);
        }
    }

    fn rehash(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run {
        let ([left, right], tags) = (&mut self.open, &*self.tags);
        let sums = |vertex: u32| {
            graph.edges(vertex).fold([0u64; 2], |sums, (neighbor, label)| {
                let weigh = |side: usize| {
                    u64::from(tags[neighbor as usize][side])
                        * u64::from(label.wrapping_mul(0x9e37_79b2) | 1)
                };
                [sums[0].wrapping_add(weigh(0)), sums[1].wrapping_add(weigh(1))]
            })
        };
        for (a, b) in left.iter_mut().zip(right.iter_mut()) {
            budget.spend(graph.degree(a.0) + 8)?;
            let own = sums(a.0);
            let other = if a.0 == b.0 { own } else { sums(b.0) };
            (a.1, b.1) = (mix(a.1 ^ own[0]), mix(b.1 ^ other[1]));
        }
        self.publish();
        Ok(())
    }

    /// Pairs the vertices that are alone in their class, and returns the number of other classes.
    /// There is no answer if the sides have different hashes.
    fn pair(&mut self, budget: &mut Budget) -> Run<Option<usize>> {
        let Self { open, classes, moves, .. } = self;
        let mask = (2 * open[0].len()).next_power_of_two() - 1;
        classes.reset(mask + 1, Class::default())?;
        budget.spend(4 * open[0].len())?;
        let mut class_count = 0;
        for (side, open) in open.iter_mut().enumerate() {
            for (vertex, hash, index) in open.iter_mut() {
                let mut at = (*hash >> 32) as usize & mask;
                while classes[at].counts[0] != 0 && classes[at].hash != *hash {
                    at = (at + 1) & mask;
                }
                let class = &mut classes[at];
                if side == 1 && class.counts[1] == class.counts[0] {
                    return Ok(None);
                }
                class_count += usize::from(class.counts[0] == 0);
                class.counts[side] += 1;
                (class.hash, class.partner, *index) = (*hash, *vertex, at as u32);
            }
        }
        let (is_shared, known) = (|index: u32| classes[index as usize].counts[0] > 1, moves.len());
        for &(vertex, _, index) in open[0].iter().filter(|entry| !is_shared(entry.2)) {
            moves.push([vertex, classes[index as usize].partner])?;
        }
        open.iter_mut().for_each(|open| open.retain(|entry| is_shared(entry.2)));
        Ok(Some(class_count - (moves.len() - known)))
    }
}
