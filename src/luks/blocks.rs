//! Structure trees, kept in the labels themselves.
//!
//! The labels of a layer are ordered so that each orbit is a run of 2^h of them, aligned within the
//! layer, and each aligned half, quarter and so on is a block. Every choice is the least that the
//! group allows, so the order depends on the group and not on its generators.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::perm::Orbits;
use crate::perm::smooth::{Handle, Pool};

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Blocks {
    /// The points of the layer in their new order, and the inverse.
    pub order: Buf<u32>,
    pub place: Buf<u32>,
    /// For each place, the height of its orbit's tree.
    pub heights: Buf<u8>,
    orbits: Orbits,
    least: Buf<u32>,
    sorted: Buf<(u32, u32, u32)>,
    /// Within one orbit: each point's block, each block's partner, and the pairs still to follow.
    block: Buf<u32>,
    partner: Buf<u32>,
    pending: Buf<(u32, u32)>,
    merged: Buf<u32>,
}

impl Blocks {
    /// Orders the `count` points from label `first` on, on which `group` acts as a 2-group.
    pub fn arrange(
        &mut self,
        pool: &Pool,
        group: &[Handle],
        first: usize,
        count: usize,
        budget: &mut Budget,
    ) -> Run {
        self.orbits.reset(count)?;
        for &handle in group {
            budget.spend(count)?;
            let images = (0..)
                .zip(&pool.get(handle)[first..])
                .map(|(point, &image)| [point, image - first as u32]);
            self.orbits.absorb(images.filter(|step| step[0] != step[1]));
        }
        self.orbits.write_least(0, &mut self.least)?;
        // The larger orbits go first, which aligns each.
        self.sorted.assign(
            (0..count as u32).map(|point| {
                (!(self.orbits.size(point) as u32), self.least[point as usize], point)
            }),
        )?;
        sort(&mut self.sorted, budget)?;
        self.order.assign(self.sorted.iter().map(|entry| entry.2))?;
        self.heights.assign(self.sorted.iter().map(|entry| (!entry.0).ilog2() as u8))?;
        self.block.resize(count, 0)?;
        let mut start = 0;
        while let Some(&height) = self.heights.get(start) {
            for level in 0..height.saturating_sub(1) {
                self.pair_blocks(
                    pool,
                    group,
                    first,
                    (start..start + (1 << height), 1 << level),
                    budget,
                )?;
            }
            start += 1 << height;
        }
        self.place.invert(&self.order)
    }

    /// Joins an orbit's blocks of `size` points in pairs that are blocks again: the first with the
    /// earliest that the group allows. A 2-group always allows one.
    fn pair_blocks(
        &mut self,
        pool: &Pool,
        group: &[Handle],
        first: usize,
        (span, size): (std::ops::Range<usize>, usize),
        budget: &mut Budget,
    ) -> Run {
        let orbit = &mut self.order[span];
        (0..)
            .zip(orbit.iter())
            .for_each(|(at, &point)| self.block[point as usize] = at / size as u32);
        let count = orbit.len() / size;
        'candidates: for candidate in 1..count as u32 {
            self.partner.reset(count, NONE)?;
            (self.partner[0], self.partner[candidate as usize]) = (candidate, 0);
            self.pending.reset(1, (0, candidate))?;
            while let Some(pair) = self.pending.pop() {
                budget.spend(2 * group.len() + count / 8)?;
                for image in group.iter().map(|&handle| &pool.get(handle)[first..]) {
                    let moved = |block: u32| {
                        self.block[image[orbit[block as usize * size] as usize] as usize - first]
                    };
                    let (a, b) = (moved(pair.0), moved(pair.1));
                    if self.partner[a as usize] == NONE && self.partner[b as usize] == NONE {
                        (self.partner[a as usize], self.partner[b as usize]) = (b, a);
                        self.pending.push((a, b))?;
                    } else if self.partner[a as usize] != b {
                        continue 'candidates;
                    }
                }
            }
            break;
        }
        self.merged.clear();
        for (block, &partner) in
            self.partner.iter().enumerate().filter(|pair| pair.0 < *pair.1 as usize)
        {
            self.merged.append(&orbit[block * size..][..size])?;
            self.merged.append(&orbit[partner as usize * size..][..size])?;
        }
        orbit.copy_from_slice(&self.merged);
        Ok(())
    }
}
