//! Symmetry-corrected deviations between poses.

use super::solver::Solver;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::chem::rmsd::{self, Fit, Point, check_points};
use crate::graph::Graph;
use crate::perm::Group;

/// The least root-mean-square deviation between two poses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Deviation<'a> {
    /// The deviation, in the unit of the coordinates.
    pub rmsd: f64,
    /// For each vertex of the first pose, the vertex of the second that it is compared with.
    pub mapping: &'a [u32],
}

impl Solver<'_> {
    /// The least deviation between two poses of one graph, over all elements of its complete group.
    /// The elements are not listed, so the order of the group hardly matters.
    pub fn group_rmsd(
        &mut self,
        group: &Group,
        reference: &[Point],
        pose: &[Point],
        fit: Fit,
    ) -> Result<Deviation<'_>> {
        self.call(|workspace, budget| {
            group.check_complete()?;
            check_points("reference", reference, group.vertex_count(), group.first_vertex)?;
            check_points("pose", pose, group.vertex_count(), group.first_vertex)?;
            let rmsd = rmsd::least(group, [reference, pose], fit, &mut workspace.numbers, budget)?;
            workspace.numbers.iter_mut().for_each(|vertex| *vertex += group.first_vertex);
            Ok(Deviation { rmsd, mapping: &workspace.numbers })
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
        self.call(|workspace, budget| {
            check_points("a_xyz", a_points, a.vertex_count, a.base)?;
            check_points("b_xyz", b_points, b.vertex_count, b.base)?;
            let least =
                workspace.with_stereo_settled([a, b], budget, |workspace, [a, b], budget| {
                    if !workspace.mapping([a, b], budget)? {
                        return Ok(None);
                    }
                    let (first, mut pose) = (Buf::from_slice(&workspace.numbers)?, Buf::default());
                    pose.extend(first.iter().map(|&vertex| b_points[(vertex - b.base) as usize]))?;
                    let group = workspace.whole_group(a, &[], budget)?;
                    let rmsd = rmsd::least(
                        &group,
                        [a_points, &pose],
                        fit,
                        &mut workspace.numbers,
                        budget,
                    )?;
                    workspace
                        .numbers
                        .iter_mut()
                        .for_each(|vertex| *vertex = first[*vertex as usize]);
                    Ok(Some(rmsd))
                })?;
            Ok(least.map(|rmsd| Deviation { rmsd, mapping: &workspace.numbers }))
        })
    }
}
