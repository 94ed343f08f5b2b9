//! Double bonds that a small ring holds one way, or that another Kekulé form of a large one undoes.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::chem::molecule::{BondOrder, Link, Matching, Molecule, Rings};

/// The least ring that holds a double bond either way.
const LARGE_RING: usize = 8;
const BENZENE_RING: usize = 6;

#[derive(Default)]
pub(super) struct RingBonds {
    rings: Rings,
    knows_rings: bool,
    /// Empty, or for each bond whether Kekulé forms may differ in it.
    may_shift: Buf<bool>,
    /// Pairs the two ends of each double bond, if `is_paired`.
    matching: Matching,
    is_paired: bool,
    reached: Buf<bool>,
    queue: Buf<u32>,
}

impl RingBonds {
    /// Forgets the last molecule.
    pub fn reset(&mut self) {
        (self.knows_rings, self.is_paired) = (false, false);
        self.may_shift.clear();
        self.reached.clear();
    }

    pub fn has_no_sides(
        &mut self,
        molecule: &Molecule,
        bond: u32,
        budget: &mut Budget,
    ) -> Run<bool> {
        if !std::mem::replace(&mut self.knows_rings, true) {
            self.rings.find(molecule, budget)?;
        }
        Ok(self.rings.has(bond)
            && (self.least_ring(molecule, bond, budget)? < LARGE_RING
                || self.can_be_single(molecule, bond, budget)?))
    }

    /// The size of the least ring through a bond, up to [`LARGE_RING`].
    fn least_ring(&mut self, molecule: &Molecule, bond: u32, budget: &mut Budget) -> Run<usize> {
        let Self { rings, reached, queue, .. } = self;
        let [u, v] = molecule.bonds[bond as usize].atoms.map(|atom| atom as u32);
        reached.resize(molecule.atoms.len(), false)?;
        queue.reset(1, u)?;
        reached[u as usize] = true;
        let (mut done, mut size) = (0, 1);
        while size < LARGE_RING && !reached[v as usize] {
            for at in std::mem::replace(&mut done, queue.len())..done {
                let links = molecule.links(queue[at]).iter();
                for link in links.filter(|link| link.bond != bond && rings.has(link.bond)) {
                    budget.spend(1)?;
                    if !std::mem::replace(&mut reached[link.atom as usize], true) {
                        queue.push(link.atom)?;
                    }
                }
            }
            size += 1;
        }
        queue.iter().for_each(|&atom| reached[atom as usize] = false);
        Ok(size)
    }

    /// A double bond does not leave a benzene ring for a large one, so stilbenophanes keep their isomers.
    fn find_shifting_bonds(&mut self, molecule: &Molecule, budget: &mut Budget) -> Run {
        for (index, bond) in (0..).zip(molecule.bonds.iter()) {
            budget.spend(4)?;
            let mut may_shift = self.rings.has(index) && bond.order <= BondOrder::Double as i32;
            let doubles = bond.atoms.map(|atom| {
                let links = molecule.links(atom as u32).iter();
                links.filter(|link| molecule.bonds[link.bond as usize].is(BondOrder::Double))
            });
            // Without a double bond at each end, nothing can come here in any case.
            may_shift &= doubles.iter().all(|own| own.clone().next().is_some());
            if may_shift
                && bond.is(BondOrder::Single)
                && self.least_ring(molecule, index, budget)? == LARGE_RING
            {
                for link in doubles.into_iter().flatten() {
                    may_shift &= self.least_ring(molecule, link.bond, budget)? != BENZENE_RING;
                }
            }
            self.may_shift.push(may_shift)?;
        }
        Ok(())
    }

    /// Whether the ends of the double bonds can be paired along bonds with none across this one.
    fn can_be_single(&mut self, molecule: &Molecule, bond: u32, budget: &mut Budget) -> Run<bool> {
        if self.may_shift.is_empty() {
            self.find_shifting_bonds(molecule, budget)?;
        }
        let (matching, may_shift, bonds) = (&mut self.matching, &*self.may_shift, &*molecule.bonds);
        if !std::mem::replace(&mut self.is_paired, true) {
            budget.spend(bonds.len())?;
            matching.reset(2 * bonds.len())?;
            (0..bonds.len() as u32).for_each(|bond| matching.pair(2 * bond, 2 * bond + 1));
        }
        let links = move |atom: u32| {
            molecule.links(atom).iter().filter(move |link| may_shift[link.bond as usize])
        };
        let ends_at = move |atom: u32| {
            let is_double = move |link: &&Link| bonds[link.bond as usize].is(BondOrder::Double);
            links(atom).filter(is_double).map(move |link| {
                2 * link.bond + u32::from(bonds[link.bond as usize].atoms[1] == atom as i32)
            })
        };
        let across = move |end: u32| {
            let atom = bonds[end as usize / 2].atoms[end as usize % 2] as u32;
            links(atom)
                .filter(move |link| link.bond != bond)
                .flat_map(move |link| ends_at(link.atom))
        };
        matching.part(2 * bond);
        let found = matching.augment(2 * bond, across, budget)?;
        matching.pair(2 * bond, 2 * bond + 1);
        self.is_paired = !found;
        Ok(found)
    }
}
