//! Marks that stand or fall together, and the test that spares most of them a search.

use super::skeleton::Skeleton;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::sort::sort;
use crate::graph::Element;

/// Ligands that are alike this far out are left to the group.
const MAX_ROUNDS: usize = 12;

/// A list of marks has those of one site together. A site is a whole cage, or a single mark.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub element: Element,
    pub site: u32,
}

pub(super) fn sites(marks: &[Mark]) -> impl Iterator<Item = &[Mark]> {
    marks.chunk_by(|a, b| a.site == b.site)
}

/// Classes of vertices that no symmetry leaves.
#[derive(Default)]
pub(super) struct Classes {
    pub of: Buf<u32>,
    next: Buf<u32>,
    /// The classes of the centres of some marks, and whether the ligands of each mark differ.
    centers: Buf<([u32; 2], bool)>,
}

impl Classes {
    fn has_distinct_ligands(&self, element: &Element) -> bool {
        let class =
            |ligand: i32| self.of.get(ligand as usize).map_or(ligand as u32, |&class| class);
        let ligands = &element.entries()[element.kind.center_count()..];
        ligands.chunks(ligands.len() / element.kind.center_count()).all(|own| {
            (1..own.len()).all(|at| own[..at].iter().all(|&other| class(other) != class(own[at])))
        })
    }

    /// True only if no symmetry rearranges these marks as a whole, since one of them must stay in
    /// its place and keep its ligands in theirs.
    pub fn hold<'a>(
        &mut self,
        marks: impl Iterator<Item = &'a Mark>,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.centers.clear();
        for Mark { element, .. } in marks {
            let [u, v] = <[i32; 2]>::from(element.site()).map(|center| self.of[center as usize]);
            self.centers.push(([u.min(v), u.max(v)], self.has_distinct_ligands(element)))?;
        }
        sort(&mut self.centers, budget)?;
        Ok(self.centers.chunk_by(|a, b| a.0 == b.0).any(|alike| matches!(alike, [(_, true)])))
    }

    /// True only if every site and each of the `groups` matters, as hashes of ever wider surroundings show.
    pub fn hold_all(
        &mut self,
        skeleton: &Skeleton,
        marks: &[Mark],
        mut groups: &[i32],
        budget: &mut Budget,
    ) -> Run<bool> {
        self.of.assign(skeleton.colors.iter().map(|&color| color as u32))?;
        let mut pending = sites(marks).peekable();
        for _ in 0..MAX_ROUNDS {
            budget.spend(4 * skeleton.len())?;
            self.next.assign(self.of.iter().map(|&class| mix(class.into()) as u32))?;
            for (vertex, class) in (0..).zip(self.of.iter_mut()) {
                let around =
                    skeleton.neighbors(vertex).iter().map(|&other| self.next[other as usize]);
                *class = around.fold(self.next[vertex as usize].rotate_left(7), u32::wrapping_add);
            }
            while let Some(site) = pending.peek()
                && self.hold(site.iter(), budget)?
            {
                pending.next();
            }
            while let [group, rest @ ..] = groups
                && self.hold(marks.iter().filter(|mark| mark.element.group == *group), budget)?
            {
                budget.spend(marks.len())?;
                groups = rest;
            }
            if pending.peek().is_none() && groups.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
