//! Which bonds lie in rings.

use super::drawing::Molecule;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;

const NONE: u32 = u32::MAX;

/// An atom on the path of a depth-first search.
#[derive(Clone, Copy)]
struct Step {
    atom: u32,
    /// The bond that led here.
    bond: u32,
    next_link: u32,
    /// The least depth that a bond from here or below returns to.
    reach: u32,
}

#[derive(Default)]
pub(crate) struct Rings {
    /// For each bond.
    in_ring: Buf<bool>,
    depths: Buf<u32>,
    path: Buf<Step>,
}

impl Rings {
    pub fn has(&self, bond: u32) -> bool {
        self.in_ring[bond as usize]
    }

    pub fn find(&mut self, molecule: &Molecule, budget: &mut Budget) -> Run {
        let Self { in_ring, depths, path } = self;
        budget.spend(molecule.atoms.len() + 2 * molecule.bonds.len())?;
        in_ring.reset(molecule.bonds.len(), true)?;
        depths.reset(molecule.atoms.len(), NONE)?;
        path.clear();
        for root in 0..depths.len() as u32 {
            if depths[root as usize] == NONE {
                depths[root as usize] = 0;
                path.push(Step { atom: root, bond: NONE, next_link: 0, reach: 0 })?;
            }
            while let (depth, Some(step)) = (path.len() as u32, path.last_mut()) {
                if let Some(link) = molecule.links(step.atom).get(step.next_link as usize) {
                    step.next_link += 1;
                    let known = &mut depths[link.atom as usize];
                    if *known == NONE {
                        *known = depth;
                        path.push(Step {
                            atom: link.atom,
                            bond: link.bond,
                            next_link: 0,
                            reach: depth,
                        })?;
                    } else if link.bond != step.bond {
                        step.reach = step.reach.min(*known);
                    }
                } else if let (Some(done), Some(above)) = (path.pop(), path.last_mut()) {
                    above.reach = above.reach.min(done.reach);
                    in_ring[done.bond as usize] = done.reach < depth - 1;
                }
            }
        }
        Ok(())
    }
}
