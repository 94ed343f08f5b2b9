//! Structure trees, kept in the labels themselves.
//!
//! The labels of a layer are ordered so that each orbit is a run of 2^h of them, aligned within the
//! layer, and each aligned half, quarter and so on is a block. Every choice is the least that the
//! group allows, so the order depends on the group and not on its generators.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::{distribute, sort};
use crate::perm::{Generators, Orbits};
use std::ops::Range;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Step {
    from: u32,
    to: u32,
    generator: u32,
}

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
    /// The moves of the generators, as found and by point, and where each point's end.
    steps: [Buf<Step>; 2],
    ends: Buf<u32>,
    /// Within one orbit: each point's block, each block's partner, and the pairs still to follow.
    block: Buf<u32>,
    partner: Buf<u32>,
    pending: Buf<[u32; 2]>,
    merged: Buf<u32>,
}

impl Blocks {
    /// Orders `count` points, on which `group` acts as a 2-group.
    pub fn arrange(&mut self, group: &Generators, count: usize, budget: &mut Budget) -> Run {
        let [found, steps] = &mut self.steps;
        self.orbits.reset(count)?;
        found.clear();
        for (generator, moves) in (0..).zip(group.iter()) {
            budget.spend(2 * moves.len())?;
            self.orbits.absorb(moves.iter().copied());
            found.extend(moves.iter().map(|&[from, to]| Step { from, to, generator }))?;
        }
        steps.resize(found.len(), Step::default())?;
        distribute(found, steps, &mut self.ends, count, |step| step.from as usize, budget)?;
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
                self.pair_blocks(start..start + (1 << height), 1 << level, budget)?;
            }
            start += 1 << height;
        }
        self.place.invert(&self.order)
    }

    /// Joins an orbit's blocks of `size` points in pairs that are blocks again: the first with the
    /// earliest that the group allows. A 2-group always allows one.
    fn pair_blocks(&mut self, span: Range<usize>, size: usize, budget: &mut Budget) -> Run {
        let steps_from = |point: u32| {
            let start = point.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
            &self.steps[1][start as usize..self.ends[point as usize] as usize]
        };
        let orbit = &mut self.order[span];
        (0..)
            .zip(orbit.iter())
            .for_each(|(at, &point)| self.block[point as usize] = at / size as u32);
        let count = orbit.len() / size;
        'candidates: for candidate in 1..count as u32 {
            budget.spend(count / 8)?;
            self.partner.reset(count, NONE)?;
            (self.partner[0], self.partner[candidate as usize]) = (candidate, 0);
            self.pending.reset(1, [0, candidate])?;
            while let Some(pair) = self.pending.pop() {
                let mut lists = pair.map(|block| steps_from(orbit[block as usize * size]));
                budget.spend(2 * (lists[0].len() + lists[1].len()) + 1)?;
                // A generator that moves neither block keeps the pair.
                while let Some(next) =
                    lists.iter().filter_map(|list| Some(list.first()?.generator)).min()
                {
                    let [a, b] = [0, 1].map(|side| match lists[side] {
                        [step, rest @ ..] if step.generator == next => {
                            lists[side] = rest;
                            self.block[step.to as usize]
                        }
                        _ => pair[side],
                    });
                    if self.partner[a as usize] == NONE && self.partner[b as usize] == NONE {
                        (self.partner[a as usize], self.partner[b as usize]) = (b, a);
                        self.pending.push([a, b])?;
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
