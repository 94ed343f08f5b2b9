//! Small cages, whose bridgeheads cannot turn inside out.
//!
//! Seen from outside, three bridges run round one bridgehead in the sense opposite to that round the
//! other. So the hand of one bridgehead fixes those of all that bridges tie it to.

use super::skeleton::Skeleton;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::chem::molecule::p_block;
use crate::graph::Element;

const MAX_BRIDGE: usize = 3;

/// A path from the vertex that is being looked at.
#[derive(Clone, Copy)]
struct Bridge {
    end: u32,
    /// A shorter one repeats its last.
    inside: [u32; MAX_BRIDGE],
}

#[derive(Default)]
pub(crate) struct Cages {
    bridges: Buf<Bridge>,
    /// The bridgeheads across from one, and whether their tetrahedra have the other hand than its own.
    partners: Buf<(u32, bool)>,
    /// For each vertex that has been reached, whether it has the mirror image of its tetrahedron.
    hands: Buf<Option<bool>>,
    /// The bridgeheads of the last cage, in one of its two hands.
    pub members: Buf<Element>,
}

fn can_be_bridgehead(skeleton: &Skeleton, vertex: u32) -> bool {
    let electrons = p_block(skeleton.element(vertex)).map(|(_, electrons)| electrons);
    matches!(
        (skeleton.degree(vertex), skeleton.ligand_count(vertex), electrons),
        (3.., 4, Some(_)) | (3, 3, Some(5 | 6))
    )
}

/// Whether the fourth ligand of `vertex` and then these three are an odd permutation of its ligands.
fn is_odd(skeleton: &Skeleton, vertex: u32, ligands: [u32; 3]) -> bool {
    let place =
        |ligand| skeleton.neighbors(vertex).iter().take_while(|&&own| own != ligand).count();
    let [a, b, c] = ligands.map(place);
    ((6 - a - b - c) % 2 == 1) ^ (a > b) ^ (a > c) ^ (b > c)
}

impl Cages {
    pub fn reset(&mut self) {
        self.hands.clear();
    }

    pub fn is_bridgehead(
        &mut self,
        skeleton: &Skeleton,
        vertex: u32,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.find_partners(skeleton, vertex, budget)?;
        Ok(!self.partners.is_empty())
    }

    /// Lists the cage of `vertex` in `members`, unless it was listed before. Returns whether there
    /// is such a cage and it can be built.
    pub fn explore(&mut self, skeleton: &Skeleton, vertex: u32, budget: &mut Budget) -> Run<bool> {
        self.members.clear();
        if self.hands.get(vertex as usize).is_some_and(Option::is_some)
            || !self.is_bridgehead(skeleton, vertex, budget)?
        {
            return Ok(false);
        }
        self.hands.resize(skeleton.len(), None)?;
        self.hands[vertex as usize] = Some(false);
        self.members.push(skeleton.tetrahedron(vertex))?;
        let (mut done, mut agrees) = (0, true);
        while let Some(member) = self.members.get(done).map(|member| member.tuple[0] as u32) {
            if done > 0 {
                self.find_partners(skeleton, member, budget)?;
            }
            done += 1;
            for &(partner, differs) in self.partners.iter() {
                let hand = (self.hands[member as usize] == Some(true)) ^ differs;
                if self.hands[partner as usize].is_none() {
                    let own = skeleton.tetrahedron(partner);
                    self.members.push(if hand { own.mirrored() } else { own })?;
                }
                agrees &= *self.hands[partner as usize].get_or_insert(hand) == hand;
            }
        }
        Ok(agrees)
    }

    fn find_partners(&mut self, skeleton: &Skeleton, vertex: u32, budget: &mut Budget) -> Run {
        self.partners.clear();
        self.bridges.clear();
        let onward = skeleton.neighbors(vertex).iter().filter(|&&next| skeleton.degree(next) > 1);
        if onward.count() < 3 || !can_be_bridgehead(skeleton, vertex) {
            return Ok(());
        }
        self.extend(skeleton, &mut [vertex; MAX_BRIDGE + 1], 0)?;
        budget.spend(16 * self.bridges.len())?;
        self.bridges.sort_unstable_by_key(|bridge| bridge.end);
        let apart = |a: &Bridge, b: &Bridge| !a.inside.iter().any(|atom| b.inside.contains(atom));
        for bridges in self.bridges.chunk_by(|a, b| a.end == b.end).filter(|same| same.len() >= 3) {
            for (at, a) in bridges.iter().enumerate() {
                for (at, b) in bridges[..at].iter().enumerate().filter(|(_, b)| apart(a, b)) {
                    for c in bridges[..at].iter().filter(|c| apart(a, c) && apart(b, c)) {
                        let here = is_odd(skeleton, vertex, [a, b, c].map(|own| own.inside[0]));
                        let there = is_odd(
                            skeleton,
                            a.end,
                            [a, c, b].map(|own| own.inside[MAX_BRIDGE - 1]),
                        );
                        self.partners.push((a.end, here ^ there))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Lists the bridges that start with `path[..=len]`. It recurses three deep.
    fn extend(&mut self, skeleton: &Skeleton, path: &mut [u32; MAX_BRIDGE + 1], len: usize) -> Run {
        for &next in skeleton.neighbors(path[len]) {
            if !(2..=4).contains(&skeleton.degree(next)) || path[..len].contains(&next) {
                continue;
            }
            if len > 0 && can_be_bridgehead(skeleton, next) {
                let inside = std::array::from_fn(|at| path[len.min(at + 1)]);
                self.bridges.push(Bridge { end: next, inside })?;
            }
            if len < MAX_BRIDGE {
                path[len + 1] = next;
                self.extend(skeleton, path, len + 1)?;
            }
        }
        Ok(())
    }
}
