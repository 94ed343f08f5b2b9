//! Section 6: the marks that a symmetry makes idle, and the missing ones that it supplies.
//!
//! A symmetry that rearranges one site and keeps all other marks shows that the site tells nothing.
//! But dropping it may make another such site tell something, as in cis,trans-1,3,5-trimethylcyclohexane.
//! So those go together whose symmetries leave the other free sites where they are. Each question
//! is one isomorphism test, in which loops pin the sites.

use super::sites::{Classes, Mark, sites};
use super::skeleton::{EdgeList, Skeleton, Tag};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::chem::stereo::Oracle;
use crate::graph::{Element, Stereo};

/// The groups of some marks, ascending.
pub(super) fn list_groups(marks: &[Mark], groups: &mut Buf<i32>, budget: &mut Budget) -> Run {
    groups.assign(marks.iter().map(|mark| mark.element.group))?;
    groups.retain(|&group| group != 0);
    sort(groups, budget)?;
    groups.dedup();
    Ok(())
}

pub(super) struct Judge<'a, 'b, O> {
    oracle: &'a mut O,
    skeleton: &'a Skeleton,
    budget: &'a mut Budget<'b>,
    /// The orbits without stereo.
    orbits: Classes,
    list: EdgeList,
    plain_edges: usize,
    groups: Buf<i32>,
    stereo: [Buf<Stereo>; 2],
}

impl<'a, 'b, O: Oracle> Judge<'a, 'b, O> {
    pub fn new(
        oracle: &'a mut O,
        skeleton: &'a Skeleton,
        budget: &'a mut Budget<'b>,
    ) -> Result<Self> {
        let (mut orbits, mut list) = (Classes::default(), EdgeList::default());
        orbits.of.copy_from(oracle.group_keeping(&skeleton.graph(), &[], budget)?.orbits())?;
        skeleton.list_edges(&mut list)?;
        let (plain_edges, groups, stereo) = (list.edges.len(), Buf::default(), Default::default());
        Ok(Self { oracle, skeleton, budget, orbits, list, plain_edges, groups, stereo })
    }

    /// Whether a symmetry might rearrange the site.
    pub fn is_loose(&mut self, site: &[Mark]) -> Run<bool> {
        Ok(!self.orbits.hold(site.iter(), self.budget)?)
    }

    /// Drops idle sites and groups until there are none.
    pub fn drop_idle(&mut self, marks: &mut Buf<Mark>) -> Result<()> {
        let (mut free, mut idle_groups) = (Buf::default(), Buf::default());
        loop {
            list_groups(marks, &mut self.groups, self.budget)?;
            free.clear();
            for site in sites(marks) {
                if self.is_loose(site)? && self.rearranges(marks, site, &[site[0].site])? {
                    free.push(site[0].site)?;
                }
            }
            let idle = self.independent(marks, &free)?;
            marks.retain(|mark| idle.binary_search(&mark.site).is_err());
            if !idle.is_empty() {
                continue;
            }
            idle_groups.clear();
            for at in 0..self.groups.len() {
                let group = self.groups[at];
                let is_member = |mark: &Mark| mark.element.group == group;
                if !self.orbits.hold(marks.iter().filter(|mark| is_member(mark)), self.budget)?
                    && self.is_symmetry(marks, &[], |mark| {
                        is_member(mark).then(|| mark.element.mirrored())
                    })?
                {
                    idle_groups.push(group)?;
                }
            }
            if idle_groups.is_empty() {
                return Ok(());
            }
            for mark in marks
                .iter_mut()
                .filter(|mark| idle_groups.binary_search(&mark.element.group).is_ok())
            {
                mark.element.group = 0;
            }
        }
    }

    /// Adds those of the `missing` marks, which have new and ascending sites, that tell nothing.
    pub fn supply(&mut self, marks: &mut Buf<Mark>, missing: &[Mark]) -> Result<bool> {
        let (given, mut free, mut added) = (marks.len(), Buf::default(), Buf::default());
        for &mark in missing {
            marks.push(mark)?;
            if self.rearranges(marks, &[mark], &[mark.site])? {
                free.push(mark.site)?;
                added.push(mark)?;
            }
            marks.pop();
        }
        marks.append(&added)?;
        let idle = self.independent(marks, &free)?;
        added.retain(|mark| idle.binary_search(&mark.site).is_ok());
        marks.truncate(given);
        marks.append(&added)?;
        Ok(!added.is_empty())
    }

    /// Those of the `free` sites that symmetries rearrange while all of them stay in place.
    fn independent(&mut self, marks: &[Mark], free: &[u32]) -> Result<Buf<u32>> {
        let mut found = Buf::default();
        for site in sites(marks).filter(|site| free.binary_search(&site[0].site).is_ok()) {
            if free.len() == 1 || self.rearranges(marks, site, free)? {
                found.push(site[0].site)?;
            }
        }
        Ok(found)
    }

    /// Whether symmetries that keep the `pinned` sites in place take `site` to each of its other forms.
    fn rearranges(&mut self, marks: &[Mark], site: &[Mark], pinned: &[u32]) -> Result<bool> {
        let is_member = |mark: &Mark| mark.site == site[0].site;
        let [Mark { element, .. }] = site else {
            return self.is_symmetry(marks, pinned, |mark| {
                is_member(mark).then(|| mark.element.mirrored())
            });
        };
        let mut forms = Buf::default();
        element.arrangements(&mut forms)?;
        for &form in &forms[1..] {
            if !self.is_symmetry(marks, pinned, |mark| is_member(mark).then_some(form))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a symmetry takes the marks to what `change` makes of them.
    fn is_symmetry(
        &mut self,
        marks: &[Mark],
        pinned: &[u32],
        change: impl Fn(&Mark) -> Option<Element>,
    ) -> Result<bool> {
        self.list.truncate(self.plain_edges);
        for Mark { element, site } in marks {
            for &center in &element.tuple[..element.kind.center_count()] {
                let places = [
                    (Tag::Site, pinned.binary_search(site)),
                    (Tag::Group, self.groups.binary_search(&element.group)),
                ];
                for (tag, place) in places {
                    place.map_or(Ok(()), |place| {
                        self.list.add_loop(center as u32, tag, place as i32)
                    })?;
                }
            }
        }
        let absolute = |element: Element| element.written(0).in_group(0);
        let [given, changed] = &mut self.stereo;
        given.assign(marks.iter().map(|mark| absolute(mark.element)))?;
        changed.assign(marks.iter().map(|mark| absolute(change(mark).unwrap_or(mark.element))))?;
        let graph = self.list.graph(&self.skeleton.colors);
        self.oracle.are_isomorphic([&graph.stereo(given), &graph.stereo(changed)], self.budget)
    }
}
