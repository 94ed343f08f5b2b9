//! Symmetry-corrected deviations between poses.

use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::chem::rmsd::{
    Comparer, Ensemble, Fit, FitOptions, Least, Pairs, Point, check_points, tabulate,
};
use crate::graph::Graph;
use crate::perm::Group;

/// The least root-mean-square deviation between two poses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Deviation<'a> {
    /// The deviation, in the unit of the coordinates. Beyond a threshold it is infinite, and the other
    /// fields are then not the best.
    pub rmsd: f64,
    /// For each vertex of the first pose, the vertex of the second that it is compared with.
    pub mapping: &'a [u32],
    /// By rows, the matrix that turns the second pose. Its determinant is -1 if it also reflects.
    pub rotation: [[f64; 3]; 3],
    /// What is added to each turned point, to lay the second pose on the first.
    pub shift: Point,
}

impl Workspace {
    /// Compares two poses that lie end to end, and leaves the zero-based mapping in `numbers`.
    pub(super) fn compare_poses(
        &mut self,
        group: &Group,
        points: Buf<Point>,
        options: FitOptions,
        budget: &mut Budget,
    ) -> Result<Least> {
        let ensemble = Ensemble::new(points, 2, options.fit, budget)?;
        let mut comparer = Comparer::new(group, &ensemble, options)?;
        let least = comparer.least([0, 1], budget)?;
        self.numbers.copy_from(&comparer.mapping)?;
        Ok(least)
    }

    /// Compares poses of two graphs, and leaves the mapping in `numbers`.
    fn compare_graphs(
        &mut self,
        graphs: [&Graph; 2],
        [reference, pose]: [&[Point]; 2],
        options: FitOptions,
        budget: &mut Budget,
    ) -> Result<Option<Least>> {
        self.with_stereo_settled(graphs, budget, |workspace, [a, b], budget| {
            if !workspace.mapping([a, b], budget)? {
                return Ok(None);
            }
            let (first, mut points) =
                (Buf::from_slice(&workspace.numbers)?, Buf::from_slice(reference)?);
            points.extend(first.iter().map(|&vertex| pose[(vertex - b.base) as usize]))?;
            let group = workspace.whole_group(a, &[], budget)?;
            let least = workspace.compare_poses(&group, points, options, budget)?;
            workspace.numbers.iter_mut().for_each(|vertex| *vertex = first[*vertex as usize]);
            Ok(Some(least))
        })
    }

    pub(super) fn deviation(&self, Least { rmsd, rotation, shift }: Least) -> Deviation<'_> {
        Deviation { rmsd, mapping: &self.numbers, rotation, shift }
    }
}

impl Solver<'_> {
    /// The least deviation between two poses of one graph, over all elements of its complete group.
    /// A large group is not listed, so its order hardly matters.
    pub fn group_rmsd(
        &mut self,
        group: &Group,
        reference: &[Point],
        pose: &[Point],
        fit: Fit,
    ) -> Result<Deviation<'_>> {
        self.group_rmsd_with(group, reference, pose, fit.into())
    }

    /// As [`Self::group_rmsd`], with a threshold if `options` has one.
    pub fn group_rmsd_with(
        &mut self,
        group: &Group,
        reference: &[Point],
        pose: &[Point],
        options: FitOptions,
    ) -> Result<Deviation<'_>> {
        self.call(|workspace, budget| {
            options.check().and(group.check_complete())?;
            check_points("reference", reference, group.vertex_count(), group.first_vertex)?;
            check_points("pose", pose, group.vertex_count(), group.first_vertex)?;
            let mut points = Buf::from_slice(reference)?;
            points.append(pose)?;
            let least = workspace.compare_poses(group, points, options, budget)?;
            workspace.numbers.iter_mut().for_each(|vertex| *vertex += group.first_vertex);
            Ok(workspace.deviation(least))
        })
    }

    /// The deviation of each of `count` poses, which lie end to end, from each before it: of the pairs
    /// (1, 0), (2, 0), (2, 1), (3, 0) and so on. The solver's threads share them.
    pub fn group_rmsd_pairs(
        &mut self,
        group: &Group,
        poses: &[Point],
        count: usize,
        options: FitOptions,
    ) -> Result<&[f64]> {
        self.call(|workspace, budget| {
            options.check().and(group.check_complete())?;
            let n = group.vertex_count();
            if count.checked_mul(n) != Some(poses.len()) {
                fail!(Argument, "poses has {} points, not {count} times {n}", poses.len());
            }
            for (index, pose) in (group.first_vertex as usize..).zip(poses.chunks(n.max(1))) {
                check_points(format_args!("pose {index}"), pose, n, group.first_vertex)?;
            }
            let ensemble = Ensemble::new(Buf::from_slice(poses)?, count, options.fit, budget)?;
            // Were a worker to make it, it would count against that worker's share of the memory.
            group.structure(budget)?;
            tabulate(group, &ensemble, Pairs::All, options, &mut workspace.deviations, budget)?;
            Ok(&*workspace.deviations)
        })
    }

    /// The least deviation over all isomorphisms from `a` to `b`, or `None` if the graphs differ.
    pub fn rmsd(
        &mut self,
        a: &Graph,
        a_points: &[Point],
        b: &Graph,
        b_points: &[Point],
        fit: Fit,
    ) -> Result<Option<Deviation<'_>>> {
        self.rmsd_with(a, a_points, b, b_points, fit.into())
    }

    /// As [`Self::rmsd`], with a threshold if `options` has one.
    pub fn rmsd_with(
        &mut self,
        a: &Graph,
        a_points: &[Point],
        b: &Graph,
        b_points: &[Point],
        options: FitOptions,
    ) -> Result<Option<Deviation<'_>>> {
        self.call(|workspace, budget| {
            options.check()?;
            check_points("a_xyz", a_points, a.vertex_count, a.base)?;
            check_points("b_xyz", b_points, b.vertex_count, b.base)?;
            let least = workspace.compare_graphs([a, b], [a_points, b_points], options, budget)?;
            Ok(least.map(|least| workspace.deviation(least)))
        })
    }
}
