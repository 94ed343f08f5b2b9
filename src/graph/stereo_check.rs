//! Validates the stereo elements that a caller gave.

use super::stereo::{Element, Stereo, StereoKind};
use super::view::Graph;
use crate::base::error::{Result, fail};

impl Element {
    /// Checks element `index` of `graph`, and applies its base and its mirror flag.
    pub(crate) fn read(
        graph: &Graph,
        index: usize,
        are_joined: impl Fn(u32, u32) -> bool,
    ) -> Result<Self> {
        let given = &graph.stereo[index];
        let Some(kind) = StereoKind::from_number(given.kind) else {
            fail!(Argument, "stereo element {index} has the unknown kind {}", given.kind);
        };
        let vertex = |number: i32| {
            let vertex = (number as u32).wrapping_sub(graph.base);
            ((vertex as usize) < graph.vertex_count).then_some(vertex)
        };
        let centers = &given.centers[..kind.center_count()];
        let mut tuple = [0; 7];
        for (place, &center) in centers.iter().enumerate() {
            match vertex(center) {
                Some(vertex) if !centers[..place].contains(&center) => tuple[place] = vertex as i32,
                Some(_) => fail!(Graph, "stereo element {index} has {center} at both ends"),
                None => {
                    fail!(Graph, "stereo element {index} has centre {center}, which is no vertex")
                }
            }
        }
        let share = kind.ligand_count() / centers.len();
        for (end, ligands) in given.ligands[..kind.ligand_count()].chunks(share).enumerate() {
            let center = centers[end];
            for (at, &ligand) in ligands.iter().enumerate() {
                tuple[centers.len() + end * share + at] = match vertex(ligand) {
                    _ if ligand == Stereo::HYDROGEN || ligand == Stereo::LONE_PAIR => ligand,
                    _ if ligands[..at].contains(&ligand) || centers.contains(&ligand) => {
                        fail!(Graph, "stereo element {index} names vertex {ligand} twice")
                    }
                    Some(vertex) if are_joined(tuple[end] as u32, vertex) => vertex as i32,
                    _ => fail!(
                        Graph,
                        "stereo element {index} has ligand {ligand}, which is not a neighbour of its centre {center}"
                    ),
                };
            }
        }
        let element = Self { tuple, kind, group: given.group };
        Ok(if graph.mirror { element.mirrored() } else { element })
    }
}
