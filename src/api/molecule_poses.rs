//! Deviations between poses of molecules.

use super::poses::Deviation;
use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::chem::molecule::Molecule;
use crate::chem::rmsd::{Ensemble, FitOptions, Matching, Pairs, Point, Skeleton, tabulate};

/// Poses whose atoms are put in the order of the first.
#[derive(Default)]
struct Gathered {
    first: Skeleton,
    points: Buf<Point>,
    count: usize,
    /// The last pose. Poses from one program are numbered alike, and so share its mapping.
    last: Skeleton,
    /// The vertex of `last` for each of `first`, or nothing if they differ.
    mapping: Buf<u32>,
    next: Skeleton,
}

impl Gathered {
    fn start(
        name: &str,
        first: &Molecule,
        matching: Matching,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut gathered = Self { count: 1, ..Self::default() };
        gathered.first.read(name, first, matching, budget)?;
        gathered.points.append(&gathered.first.points)?;
        Ok(gathered)
    }

    /// Adds the pose in `next`, or returns false if it is of another molecule.
    fn add(&mut self, workspace: &mut Workspace, budget: &mut Budget) -> Result<bool> {
        if self.next.is_numbered_as(&self.first) {
            self.mapping.identity(self.first.points.len())?;
        } else if !self.next.is_numbered_as(&self.last) {
            let is_same = workspace.mapping([&self.first.graph(), &self.next.graph()], budget)?;
            self.mapping.copy_from(if is_same { &workspace.numbers } else { &[] })?;
        }
        std::mem::swap(&mut self.last, &mut self.next);
        self.points.extend(self.mapping.iter().map(|&vertex| self.last.points[vertex as usize]))?;
        self.count += usize::from(!self.mapping.is_empty());
        Ok(!self.mapping.is_empty())
    }

    /// Leaves the deviations in the workspace.
    fn tabulate(
        self,
        pairs: Pairs,
        options: FitOptions,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Result<()> {
        let group = workspace.whole_group(&self.first.graph(), &[], budget)?;
        let ensemble = Ensemble::new(self.points, self.count, options.fit, budget)?;
        tabulate(&group, &ensemble, pairs, options, &mut workspace.deviations, budget)
    }
}

impl Solver<'_> {
    /// The least deviation of a pose from a reference, or `None` if their atoms cannot be matched. The
    /// mapping has an entry for every atom, which is [`Molecule::NO_ATOM`] for one that does not count.
    pub fn molecule_rmsd(
        &mut self,
        reference: &Molecule,
        pose: &Molecule,
        matching: Matching,
        options: FitOptions,
    ) -> Result<Option<Deviation<'_>>> {
        self.call(|workspace, budget| {
            options.check()?;
            let mut both = Gathered::start("the reference", reference, matching, budget)?;
            both.next.read("the pose", pose, matching, budget)?;
            if !both.add(workspace, budget)? {
                return Ok(None);
            }
            let Gathered { first, points, last, mapping, .. } = both;
            let group = workspace.whole_group(&first.graph(), &[], budget)?;
            let least = workspace.compare_poses(&group, points, options, budget)?;
            let mut images = Buf::filled(reference.atoms().len(), Molecule::NO_ATOM)?;
            for (&atom, &vertex) in first.atoms.iter().zip(workspace.numbers.iter()) {
                images[atom as usize] = last.atoms[mapping[vertex as usize] as usize];
            }
            workspace.numbers = images;
            Ok(Some(workspace.deviation(least)))
        })
    }

    /// The deviation of each pose from the reference, or NaN where their atoms cannot be matched. The
    /// solver's threads share the poses.
    pub fn molecule_rmsds(
        &mut self,
        reference: &Molecule,
        poses: &[&Molecule],
        matching: Matching,
        options: FitOptions,
    ) -> Result<&[f64]> {
        self.call(|workspace, budget| {
            options.check()?;
            let mut all = Gathered::start("the reference", reference, matching, budget)?;
            let mut places = Buf::default();
            for (place, pose) in poses.iter().enumerate() {
                all.next.read(format_args!("pose {}", place + 1), pose, matching, budget)?;
                if all.add(workspace, budget)? {
                    places.push(place)?;
                }
            }
            all.tabulate(Pairs::WithFirst, options, workspace, budget)?;
            let mut deviations = Buf::filled(poses.len(), f64::NAN)?;
            places
                .iter()
                .zip(workspace.deviations.iter())
                .for_each(|(&place, &rmsd)| deviations[place] = rmsd);
            workspace.deviations = deviations;
            Ok(&*workspace.deviations)
        })
    }

    /// The deviations of all pairs of poses of one molecule, in the order of [`Self::group_rmsd_pairs`].
    pub fn molecule_rmsd_pairs(
        &mut self,
        poses: &[&Molecule],
        matching: Matching,
        options: FitOptions,
    ) -> Result<&[f64]> {
        self.call(|workspace, budget| {
            options.check()?;
            let Some((first, others)) = poses.split_first() else { return Ok(&[][..]) };
            let mut all = Gathered::start("pose 1", first, matching, budget)?;
            for (number, pose) in (2usize..).zip(others) {
                all.next.read(format_args!("pose {number}"), pose, matching, budget)?;
                if !all.add(workspace, budget)? {
                    fail!(Argument, "pose {number} is of another molecule than pose 1");
                }
            }
            all.tabulate(Pairs::All, options, workspace, budget)?;
            Ok(&*workspace.deviations)
        })
    }
}
