//! The orbits of a cell that is the target again and again, as with many parts around one hub.
//!
//! Suppose that since its last turn some vertices have been settled, less than half of each cell
//! that is still open, and nothing else has split. A settled vertex then sees all that is open of
//! a cell as it saw most of that cell. Call a pair that is joined otherwise a bond: no bond leaves
//! the settled vertices. An automorphism that took u to v can be cut down to their components of
//! bonds, and then fixes the longer path. So what was equivalent still is, and a turn costs the
//! number of orbits and not the size of the cell.

use super::stabilizers::Stabilizers;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::tuning::RECURRING_CELLS;
use crate::refine::Partition;

/// The largest cells that have been targets on one path.
#[derive(Default)]
pub(super) struct Recurring {
    cells: [Turns; RECURRING_CELLS],
    current: usize,
}

#[derive(Default)]
struct Turns {
    cell: Option<u32>,
    /// The length of the trail at its last turn.
    trail_len: usize,
    has_recurred: bool,
    /// Its vertices, each after its orbit and its priority.
    members: Buf<[u32; 3]>,
    /// For each orbit, the span of `members` that may still lie in the cell.
    orbits: Buf<[u32; 2]>,
    /// Whether those are whole orbits. They stay so, as a stabiliser joins no others.
    is_exact: bool,
}

impl Recurring {
    pub fn clear(&mut self) {
        self.cells.iter_mut().for_each(|turns| turns.cell = None);
    }

    /// Notes a turn of `cell`, at a node that lies below all earlier ones. If its orbits are kept,
    /// writes one child of each, with no size, and returns whether they are whole.
    pub fn recall(
        &mut self,
        partition: &Partition,
        cell: u32,
        children: &mut Buf<(u32, u32)>,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        let len = |cell: u32| partition.len[cell as usize] as usize;
        let worth = |&at: &usize| self.cells[at].cell.map(len);
        let known = self.cells.iter().position(|turns| turns.cell == Some(cell));
        self.current = known.or_else(|| (0..RECURRING_CELLS).min_by_key(worth)).unwrap_or(0);
        let turns = &mut self.cells[self.current];
        let splits = &partition.trail[known.map_or(0, |_| turns.trail_len)..];
        turns.has_recurred = known.is_some()
            && splits.iter().all(|split| {
                len(split.start) == 1 && !(2..=splits.len()).contains(&len(split.parent))
            });
        (turns.cell, turns.trail_len) = (Some(cell), partition.trail.len());
        if !turns.has_recurred {
            turns.orbits.clear();
            return Ok(None);
        }
        budget.spend(splits.len() + turns.orbits.len())?;
        children.clear();
        for [next, end] in turns.orbits.iter_mut() {
            let rest = turns.members[*next as usize..*end as usize].iter();
            *next += rest.take_while(|m| partition.cell[m[2] as usize] != cell).count() as u32;
            if next < end {
                children.push((turns.members[*next as usize][2], 0))?;
            }
        }
        turns.orbits.retain(|[next, end]| next < end);
        Ok((!children.is_empty()).then_some(turns.is_exact))
    }

    /// Keeps the orbits that were just found on the cell of the last turn, if that has recurred.
    pub fn keep(
        &mut self,
        cell: &[u32],
        (found, is_exact): (&mut Stabilizers, bool),
        budget: &mut Budget,
    ) -> Run {
        let turns = &mut self.cells[self.current];
        if !turns.has_recurred {
            return Ok(());
        }
        turns.is_exact = is_exact;
        let member = |&vertex: &u32| [found.orbits.find(vertex), found.priority(vertex), vertex];
        turns.members.assign(cell.iter().map(member))?;
        sort(&mut turns.members, budget)?;
        turns.orbits.clear();
        let mut end = 0;
        turns.members.chunk_by(|a, b| a[0] == b[0]).try_for_each(|orbit| {
            end += orbit.len() as u32;
            turns.orbits.push([end - orbit.len() as u32, end])
        })
    }
}
