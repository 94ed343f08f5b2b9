//! The cells that still have to split others.

use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::memory::Buf;

const IDLE: u32 = u32::MAX;

/// First in, first out within each lane, and the lowest lane first.
#[derive(Default)]
pub(super) struct Queue {
    /// For a waiting cell the one after it, and [`IDLE`] for any other.
    next: Buf<u32>,
    heads: [u32; 32],
    tails: [u32; 32],
    occupied: u32,
}

impl Queue {
    pub fn reset(&mut self, n: usize) -> Run {
        self.occupied = 0;
        self.next.reset(n, IDLE)
    }

    #[inline(always)]
    pub fn holds(&self, cell: u32) -> bool {
        self.next[cell as usize] != IDLE
    }

    #[inline(always)]
    pub fn push(&mut self, cell: u32, lane: u32) {
        let lane = lane as usize % 32;
        self.next[cell as usize] = cell;
        if self.occupied >> lane & 1 == 0 {
            self.heads[lane] = cell;
            self.occupied |= 1 << lane;
        } else {
            self.next[self.tails[lane] as usize] = cell;
        }
        self.tails[lane] = cell;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u32> {
        let lane = self.occupied.trailing_zeros() as usize;
        let cell = *self.heads.get(lane)?;
        self.heads[lane] = std::mem::replace(&mut self.next[cell as usize], IDLE);
        self.occupied ^= u32::from(self.heads[lane] == cell) << lane;
        Some(cell)
    }

    /// The lane of the next cell, or 32 if there is none.
    #[inline(always)]
    pub fn lane(&self) -> usize {
        self.occupied.trailing_zeros() as usize
    }

    /// The cells in that lane.
    pub fn upcoming(&self) -> impl Iterator<Item = u32> {
        let after = |&cell: &u32| Some(self.next[cell as usize]).filter(|&next| next != cell);
        std::iter::successors(self.heads.get(self.lane()).copied(), after)
    }

    #[inline(always)]
    pub fn prefetch(&self, cell: usize) {
        prefetch(&self.next, cell);
    }

    pub fn drain(&mut self) {
        while self.pop().is_some() {}
    }
}
