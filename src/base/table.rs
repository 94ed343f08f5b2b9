//! A hash table of indices into an array that its user keeps.

use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::watch;

const EMPTY: u32 = u32::MAX;

/// Maps well-mixed hashes to indices. Several indices may share a hash, and the user compares
/// what they point to. It grows through [`Buf`], so it obeys the memory limit.
#[derive(Default)]
pub(crate) struct IndexTable {
    slots: Buf<(u32, u32)>,
    len: usize,
    /// Where a small table waits while it grows, so that a repeated call allocates nothing.
    spare: Buf<(u32, u32)>,
}

impl IndexTable {
    pub fn clear(&mut self) {
        self.slots.clear();
        self.len = 0;
    }

    pub fn bytes(&self) -> usize {
        self.slots.bytes() + self.spare.bytes()
    }

    /// Sizes an empty table for `count` entries.
    pub fn reserve(&mut self, count: usize) -> Run {
        self.slots.reset((2 * count + 2).next_power_of_two(), (0, EMPTY))
    }

    /// The indices that may have been inserted under `hash`.
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = usize> {
        let (tag, size) = (hash as u32, self.slots.len());
        (0..size)
            .map(move |step| self.slots[(tag as usize).wrapping_add(step) & (size - 1)])
            .take_while(|slot| slot.1 != EMPTY)
            .filter(move |slot| slot.0 == tag)
            .map(|slot| slot.1 as usize)
    }

    pub fn insert(&mut self, hash: u64, index: usize) -> Run {
        if self.slots.is_empty() {
            self.reserve(7)?;
        } else if 2 * self.len >= self.slots.len() {
            // The table stays whole if this fails, and keeps a capacity that it once had.
            let mut old = std::mem::take(&mut self.spare);
            old.copy_from(&self.slots)?;
            self.slots.resize(2 * old.len(), (0, EMPTY))?;
            let spread = watch::each_mut(&mut self.slots[..old.len()], |slot| slot.1 = EMPTY)
                .and_then(|()| {
                    watch::each(&old, |&slot| {
                        if slot.1 != EMPTY {
                            self.place(slot)
                        }
                    })
                });
            if spread.is_err() {
                std::mem::swap(&mut self.slots, &mut old);
            }
            if old.len() <= watch::STEP {
                self.spare = old;
            }
            spread?;
        }
        self.place((hash as u32, index as u32));
        self.len += 1;
        Ok(())
    }

    fn place(&mut self, slot: (u32, u32)) {
        let mask = self.slots.len() - 1;
        let mut at = slot.0 as usize & mask;
        while self.slots[at].1 != EMPTY {
            at = (at + 1) & mask;
        }
        self.slots[at] = slot;
    }
}
