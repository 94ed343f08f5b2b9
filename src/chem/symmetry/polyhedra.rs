//! Closed shells with three bonds at each corner, such as fullerenes and dodecahedrane. Every corner
//! points outwards, though its faces are too large for a small cage and it may be unsaturated.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::chem::compound::Skeleton;
use crate::graph::{Element, StereoKind};

/// The most bonds of a face besides three in a row.
const MAX_REST: usize = 3;

pub(super) struct Polyhedra {
    /// Each vertex's neighbours once all vertices with fewer than three are stripped, or 0 if it is stripped.
    degrees: Buf<u8>,
    /// For each corner that has been reached, its neighbours anticlockwise.
    turns: Buf<Option<[u32; 3]>>,
    /// The corners of the last shell, in one of its two hands.
    pub members: Buf<Element>,
}

impl Polyhedra {
    pub fn new(skeleton: &Skeleton, budget: &mut Budget) -> Run<Self> {
        let (mut degrees, mut pending) = (Buf::default(), Buf::default());
        degrees.extend((0..skeleton.len() as u32).map(|vertex| skeleton.degree(vertex) as u8))?;
        pending.identity(skeleton.len())?;
        while let Some(vertex) = pending.pop() {
            budget.spend(2)?;
            if matches!(degrees[vertex as usize], 1 | 2) {
                degrees[vertex as usize] = 0;
                for &next in skeleton.neighbors(vertex) {
                    degrees[next as usize] = degrees[next as usize].saturating_sub(1);
                    pending.push(next)?;
                }
            }
        }
        Ok(Self { degrees, turns: Buf::filled(skeleton.len(), None)?, members: Buf::default() })
    }

    /// The three neighbours of a corner.
    fn around(&self, skeleton: &Skeleton, vertex: u32) -> Option<[u32; 3]> {
        let mut inside =
            skeleton.neighbors(vertex).iter().filter(|&&next| self.degrees[next as usize] > 0);
        let is_corner = self.degrees[vertex as usize] == 3 && skeleton.ligand_count(vertex) <= 4;
        Some([*inside.next()?, *inside.next()?, *inside.next()?]).filter(|_| is_corner)
    }

    /// Whether a path of `len` bonds that avoids `edge` joins two corners. It recurses three deep.
    fn reaches(
        &self,
        skeleton: &Skeleton,
        [from, to]: [u32; 2],
        edge: [u32; 2],
        len: usize,
    ) -> bool {
        let steps =
            self.around(skeleton, from).into_iter().flatten().filter(|next| !edge.contains(next));
        match len {
            0 => from == to,
            _ => { steps }.any(|next| self.reaches(skeleton, [next, to], edge, len - 1)),
        }
    }

    /// The turn at `v` that agrees with the turn `v`, `a`, `b` at `u`.
    fn across(&self, skeleton: &Skeleton, u: u32, [v, a, b]: [u32; 3]) -> Option<[u32; 3]> {
        let mut turn = self.around(skeleton, v)?;
        let place = turn.iter().position(|&next| next == u)?;
        turn.rotate_left(place);
        let faces = |ends: [[u32; 2]; 2]| {
            let rest = |ends| (0..=MAX_REST).find(|&len| self.reaches(skeleton, ends, [u, v], len));
            ends.map(|ends| rest(ends).unwrap_or(MAX_REST + 1)).iter().sum::<usize>()
        };
        let [_, c, d] = turn;
        match faces([[a, d], [b, c]]).cmp(&faces([[a, c], [b, d]])) {
            std::cmp::Ordering::Less => Some([u, c, d]),
            std::cmp::Ordering::Equal => None,
            std::cmp::Ordering::Greater => Some([u, d, c]),
        }
    }

    /// Lists the shell of `vertex` in `members`, unless it was met before. Returns whether there is one.
    pub fn explore(&mut self, skeleton: &Skeleton, vertex: u32, budget: &mut Budget) -> Run<bool> {
        self.members.clear();
        let Some(turn) =
            self.around(skeleton, vertex).filter(|_| self.turns[vertex as usize].is_none())
        else {
            return Ok(false);
        };
        self.add(skeleton, vertex, turn)?;
        let (mut done, mut is_closed) = (0, true);
        while let Some(&Element { tuple, .. }) = self.members.get(done) {
            budget.spend(500)?;
            done += 1;
            let [u, _, a, b, c, ..] = tuple.map(|entry| entry as u32);
            for turn in [[a, b, c], [b, c, a], [c, a, b]] {
                match (self.across(skeleton, u, turn), self.turns[turn[0] as usize]) {
                    (Some(found), None) => self.add(skeleton, turn[0], found)?,
                    (Some(found), Some([x, y, z])) => {
                        is_closed &= [[x, y, z], [y, z, x], [z, x, y]].contains(&found)
                    }
                    (None, _) => is_closed = false,
                }
            }
        }
        Ok(is_closed)
    }

    fn add(&mut self, skeleton: &Skeleton, vertex: u32, turn: [u32; 3]) -> Run {
        self.turns[vertex as usize] = Some(turn);
        let [a, b, c] = turn.map(|next| next as i32);
        let outward =
            skeleton.ligands(vertex).find(|ligand| ![a, b, c].contains(ligand)).unwrap_or_default();
        let tuple = [vertex as i32, outward, a, b, c, 0, 0];
        self.members.push(Element { tuple, kind: StereoKind::Tetrahedral, group: 0 })
    }
}
