//! Tetrahedral centres.

use super::scene::{ALIGNED, Layout, Scene};
use super::vector::{Vector, hand};
use crate::graph::{Stereo, StereoKind};

/// The [`hand`] below which a centre is flat. Three ligands of a true tetrahedron give 0.77.
const LEAST_VOLUME: f64 = 0.1;

pub(super) fn tetrahedral(scene: &Scene, atom: u32) -> Option<Stereo> {
    let links = scene.links(atom);
    if links.len() < 3 || scene.degree(atom) != 4 && !scene.is_pyramidal(atom) {
        return None;
    }
    let mut ligands: [i32; 4] =
        std::array::from_fn(|at| links.get(at).map_or(scene.filler(atom), |link| link.atom as i32));
    // The centre stands in for a ligand that has no position: both lie on one side of the others.
    let directions = || {
        let direction = |ligand| scene.direction(atom, ligand as u32);
        ligands.map(|ligand| if ligand < 0 { Vector::default() } else { direction(ligand) })
    };
    let is_anticlockwise = match scene.layout {
        Layout::None => by_parity(scene, atom, &mut ligands)?,
        Layout::Plane if !scene.is_wedged(atom) => return None,
        _ => match hand(directions()) {
            volume if volume.abs() > LEAST_VOLUME => volume > 0.0,
            _ => by_wedges(scene, atom, directions())?,
        },
    };
    if !is_anticlockwise {
        ligands.swap(0, 1);
    }
    Some(Stereo::new(StereoKind::Tetrahedral, &[atom as i32], &ligands))
}

/// Each wedge lifts its own ligand out of the plane. All that then give a hand must give the same.
fn by_wedges(scene: &Scene, atom: u32, directions: [Vector; 4]) -> Option<bool> {
    let flat = directions.map(|direction| direction.at_height(0.0).unit());
    let volumes = scene.links(atom).iter().enumerate().map(|(at, link)| {
        let mut lifted = flat;
        lifted[at] = lifted[at].at_height(scene.height(atom, link));
        // The bar of a T is taken to bend towards a wedge on its stem, as RDKit and Open Babel take it.
        if scene.links(atom).len() == 3 && hand(lifted).abs() <= ALIGNED && lifted[at] != flat[at] {
            lifted[3] = flat[at] * -0.5;
        }
        hand(lifted)
    });
    let mut hands = volumes.filter(|volume| volume.abs() > ALIGNED).map(|volume| volume > 0.0);
    let first = hands.next()?;
    hands.all(|other| other == first).then_some(first)
}

/// Sorts the ligands by number, with hydrogen last. Under odd parity the first three then run
/// clockwise with the last behind them, as the last three do when seen from the first.
fn by_parity(scene: &Scene, atom: u32, ligands: &mut [i32; 4]) -> Option<bool> {
    let parity = Some(scene.hint(atom).parity).filter(|parity| matches!(parity, 1 | 2))?;
    ligands.sort_unstable_by_key(|&ligand| match u32::try_from(ligand).map(|at| scene.atom(at)) {
        Ok(neighbor) if neighbor.element != 1 => (0, ligand),
        Ok(hydrogen) => (1 + u8::from(hydrogen.isotope == 0), ligand),
        Err(_) => (3, 0),
    });
    Some(parity == 2)
}
