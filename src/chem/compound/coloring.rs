//! The steps of colouring 2, in their order.

use super::identity::Identity;
use super::idle::{Judge, list_groups};
use super::lability::{Lability, has_twins};
use super::sites::{Classes, Mark, sites};
use super::skeleton::Skeleton;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::chem::molecule::{Molecule, p_block};
use crate::chem::stereo::Oracle;
use crate::graph::{Element, Graph, Stereo, StereoKind};

/// A molecule in colouring 2, and the scratch memory that makes one.
#[derive(Default)]
pub(crate) struct Compound {
    pub skeleton: Skeleton,
    lability: Lability,
    /// On the vertices of the skeleton.
    pub stereo: Buf<Stereo>,
    marks: Buf<Mark>,
    /// The marks that section 4 leaves, by their centres, and whether a cage has taken each.
    kept: Buf<(Element, bool)>,
    groups: Buf<i32>,
    hashes: Classes,
}

impl Compound {
    pub fn graph(&self) -> Graph<'_> {
        self.skeleton.graph().stereo(&self.stereo)
    }

    /// The marks that count.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element> {
        self.marks.iter().map(|mark| mark.element)
    }

    /// The marks that chemistry leaves, idle or not.
    pub fn drawn(&self) -> impl ExactSizeIterator<Item = Element> {
        self.kept.iter().map(|kept| kept.0)
    }

    pub fn color(
        &mut self,
        molecule: &Molecule,
        identity: Identity,
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<()> {
        self.skeleton.build(molecule, identity, budget)?;
        let count =
            if identity.contains(Identity::IGNORE_STEREO) { 0 } else { molecule.stereo.len() };
        self.lability.reset();
        self.kept.clear();
        for index in 0..count {
            if let Some(element) = self.on_vertices(molecule.mark(index)?) {
                self.offer(molecule, element, budget)?;
            }
        }
        self.settle(molecule, oracle, budget)
    }

    /// Takes other marks for the same molecule, which are on its vertices already.
    pub fn remark(
        &mut self,
        molecule: &Molecule,
        elements: &[Element],
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<()> {
        self.lability.reset();
        self.kept.clear();
        elements.iter().try_for_each(|&element| self.offer(molecule, element, budget))?;
        self.settle(molecule, oracle, budget)
    }

    /// `None` if a centre has been folded away.
    fn on_vertices(&self, element: Element) -> Option<Element> {
        let element = element.renamed(|atom| self.skeleton.vertices[atom as usize] as u32);
        let is_flat = matches!(element.kind, StereoKind::CisTrans | StereoKind::SquarePlanar);
        let group = if is_flat { 0 } else { element.group };
        (element.site().0 >= 0).then_some(Element { group, ..element })
    }

    fn offer(&mut self, molecule: &Molecule, element: Element, budget: &mut Budget) -> Run {
        budget.spend(32)?;
        match self.is_void(molecule, &element, budget)? {
            true => Ok(()),
            false => self.kept.push((element, false)),
        }
    }

    fn is_void(
        &mut self,
        molecule: &Molecule,
        element: &Element,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { skeleton, lability, .. } = self;
        Ok(has_twins(molecule, skeleton, element)
            || lability.is_labile(molecule, skeleton, element, budget)?
            || lability.has_no_sides(molecule, skeleton, element, budget)?)
    }

    fn settle(
        &mut self,
        molecule: &Molecule,
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<()> {
        self.marks.clear();
        if !self.kept.is_empty() {
            self.form_sites(budget)?;
            list_groups(&self.marks, &mut self.groups, budget)?;
            if !self.hashes.hold_all(&self.skeleton, &self.marks, &self.groups, budget)? {
                self.judge(molecule, oracle, budget)?;
            }
        }
        Ok(self.stereo.assign(self.marks.iter().map(|mark| mark.element.written(0)))?)
    }

    /// Section 5: a cage whose marks agree gets all its marks, and is one site.
    fn form_sites(&mut self, budget: &mut Budget) -> Result<()> {
        let Self { skeleton, lability: Lability { cages, .. }, kept, marks, .. } = self;
        sort_by(kept, budget, |a, b| a.0.site().cmp(&b.0.site()))?;
        if let Some(pair) = kept.windows(2).find(|pair| pair[0].0.site() == pair[1].0.site()) {
            fail!(
                Graph,
                "atom {} has two stereo marks",
                skeleton.atoms[pair[0].0.site().0 as usize] + 1
            );
        }
        for at in 0..kept.len() {
            let ((first, is_taken), site) = (kept[at], at as u32);
            if first.kind == StereoKind::Tetrahedral
                && cages.explore(skeleton, first.tuple[0] as u32, budget)?
            {
                let is_mirrored = cages.members[0].normal().tuple != first.normal().tuple;
                let built = |&member: &Element| Element {
                    group: first.group,
                    ..if is_mirrored { member.mirrored() } else { member }
                };
                let members = || cages.members.iter().map(built);
                let place = |kept: &[(Element, bool)], member: &Element| {
                    kept.binary_search_by_key(&member.site(), |own| own.0.site()).ok()
                };
                if members().all(|member| {
                    place(kept, &member).is_none_or(|at| kept[at].0.normal() == member.normal())
                }) {
                    for element in members() {
                        place(kept, &element).into_iter().for_each(|at| kept[at].1 = true);
                        marks.push(Mark { element, site })?;
                    }
                    continue;
                }
            }
            if !is_taken {
                marks.push(Mark { element: first, site })?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn judge(
        &mut self,
        molecule: &Molecule,
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut missing = self.possible_marks(molecule, budget)?;
        let Self { skeleton, marks, .. } = self;
        let mut judge = Judge::new(oracle, skeleton, budget)?;
        judge.drop_idle(marks)?;
        // What is supplied is dropped again, unless a symmetry ties it to a loose site.
        if !sites(marks).try_fold(false, |any, site| Run::Ok(any || judge.is_loose(site)?))? {
            return Ok(());
        }
        let mut is_open = Buf::filled(skeleton.len(), true)?;
        for Mark { element, .. } in marks.iter() {
            element.tuple[..element.kind.center_count()]
                .iter()
                .for_each(|&at| is_open[at as usize] = false);
        }
        for mark in missing.iter() {
            is_open[mark.element.tuple[0] as usize] &= judge.is_loose(&[*mark])?;
        }
        missing.retain(|mark| is_open[mark.element.tuple[0] as usize]);
        if judge.supply(marks, &missing)? {
            judge.drop_idle(marks)?;
        }
        Ok(())
    }

    /// A mark for each atom that could be supplied with one.
    fn possible_marks(&mut self, molecule: &Molecule, budget: &mut Budget) -> Run<Buf<Mark>> {
        let mut found = Buf::default();
        for vertex in 0..self.skeleton.len() as u32 {
            if self.skeleton.ligand_count(vertex) == 4
                && p_block(self.skeleton.element(vertex)).is_some()
            {
                let element = self.skeleton.tetrahedron(vertex);
                if !self.is_void(molecule, &element, budget)?
                    && !self.lability.cages.is_bridgehead(&self.skeleton, vertex, budget)?
                {
                    found.push(Mark { element, site: self.kept.len() as u32 + vertex })?;
                }
            }
        }
        Ok(found)
    }
}
