//! Sites with two ends: double bonds, cumulenes, and what they share with atropisomers.

use super::scene::{ALIGNED, DoubleBonds, Layout, Scene};
use super::vector::{Vector, determinant};
use crate::chem::molecule::{Bond, BondOrder, Link};
use crate::graph::{Stereo, StereoKind};

/// The sine of ten degrees. A double bond so near a right angle, or an axis so near flat, says nothing.
const LEAST_TWIST: f64 = 0.17;

/// One end of a site, with one neighbour or two besides the one that leads to the other end.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub atom: u32,
    pub inner: u32,
    /// The ligand of the lower number.
    pub first: Link,
    pub second: Option<Link>,
}

impl End {
    pub fn new(scene: &Scene, atom: u32, inner: u32) -> Option<Self> {
        if scene.degree(atom) > 3 || scene.is_wavy(atom) {
            return None;
        }
        let mut others = scene.links(atom).iter().copied().filter(|link| link.atom != inner);
        let (first, second) = match (others.next()?, others.next()) {
            (first, Some(second)) if second.atom < first.atom => (second, Some(first)),
            pair => pair,
        };
        Some(Self { atom, inner, first, second })
    }

    fn ligands(&self, scene: &Scene) -> [i32; 2] {
        let second = self.second.map_or(scene.filler(self.atom), |link| link.atom as i32);
        [self.first.atom as i32, second]
    }

    /// 1 if the first ligand is higher than the second, -1 if it is lower, and otherwise 0.
    fn tilt(&self, height: impl Fn(&Link) -> f64) -> f64 {
        (height(&self.first) - self.second.as_ref().map_or(0.0, height)).clamp(-1.0, 1.0)
    }

    /// Points from the second ligand to the first, across the bond. It is zero if they lie along it.
    fn sideways(&self, scene: &Scene) -> Option<Vector> {
        let along = scene.direction(self.atom, self.inner);
        let across = |link: Link| scene.direction(self.atom, link.atom).across(along);
        let (first, second) = (across(self.first), self.second.map(across).unwrap_or_default());
        let are_apart = first.dot(second) < ALIGNED;
        let is_clear = (first - second).length() > ALIGNED;
        are_apart.then(|| if is_clear { (first - second).unit() } else { Vector::default() })
    }
}

/// The mark of the double bond or cumulene that starts at `atom` with `link`, seen from its lower end.
pub(super) fn double_bonds(scene: &Scene, atom: u32, link: &Link) -> Option<Stereo> {
    let is_plain_double = |link| {
        let bond = scene.bond(link);
        bond.is(BondOrder::Double) && !matches!(bond.wedge, Bond::CROSSED | Bond::WAVY)
    };
    if !is_plain_double(link) || scene.molecule.is_cumulated(atom) {
        return None;
    }
    let (mut inner, mut far, mut is_odd) = (atom, link.atom, true);
    while scene.molecule.is_cumulated(far) {
        let next =
            scene.links(far).iter().find(|next| next.atom != inner && is_plain_double(next))?;
        (inner, far, is_odd) = (far, next.atom, !is_odd);
    }
    if far <= atom || scene.is_pyramidal(atom) || scene.is_pyramidal(far) {
        return None;
    }
    let ends = [End::new(scene, atom, link.atom)?, End::new(scene, far, inner)?];
    if is_odd {
        return cis_trans(scene, ends);
    }
    // A pose catches a carbodiimide on one side of its inversion, as it does an amine.
    let inverts = ends.iter().any(|end| scene.degree(end.atom) < 3);
    let is_marked = ends.iter().any(|end| scene.is_wedged(end.atom));
    (is_marked || !inverts).then(|| axial(scene, ends))?
}

fn cis_trans(scene: &Scene, ends: [End; 2]) -> Option<Stereo> {
    let alignment = match (scene.layout, scene.hints.double_bonds) {
        (Layout::Space, _) | (Layout::Plane, DoubleBonds::Drawing) => {
            ends[0].sideways(scene)?.dot(ends[1].sideways(scene)?)
        }
        (Layout::None, DoubleBonds::Wedges) => {
            ends.iter().map(|end| end.tilt(|link| scene.slope(link))).product()
        }
        _ => return None,
    };
    mark(scene, StereoKind::CisTrans, ends, alignment)
}

/// The hand of an axis. In a drawing, wedges tilt its ends.
pub(super) fn axial(scene: &Scene, ends: [End; 2]) -> Option<Stereo> {
    let tilt = |end: &End| end.tilt(|link| scene.height(end.atom, link));
    let twist = |axis, [near, far]: [Vector; 2]| determinant(axis, near.unit(), far.unit());
    let twist = if scene.layout == Layout::None {
        // RDKit's convention: the lower end is at the bottom, and both first ligands are on the left.
        let [low, high] = if ends[0].atom < ends[1].atom { ends } else { [ends[1], ends[0]] };
        twist(Vector([0.0, 1.0, 0.0]), [low, high].map(|end| Vector([-1.0, 0.0, tilt(&end)])))
    } else {
        let axis = scene.direction(ends[0].atom, ends[1].atom);
        let sides = [ends[0].sideways(scene)?, ends[1].sideways(scene)?];
        match twist(axis, sides) {
            twist if twist.abs() > LEAST_TWIST => twist,
            _ => twist(axis, [0, 1].map(|at| sides[at].at_height(tilt(&ends[at])))),
        }
    };
    mark(scene, StereoKind::Axial, ends, twist)
}

/// The ends' ligands as they stand if `sign` is clearly above 0, and exchanged if it is below.
fn mark(scene: &Scene, kind: StereoKind, ends: [End; 2], sign: f64) -> Option<Stereo> {
    let (centers, [[a, b], [c, d]]) =
        (ends.map(|end| end.atom as i32), ends.map(|end| end.ligands(scene)));
    let ligands = if sign > 0.0 { [a, b, c, d] } else { [b, a, c, d] };
    let is_ring_of_one_bond = ligands.iter().any(|ligand| centers.contains(ligand));
    (sign.abs() > LEAST_TWIST && !is_ring_of_one_bond)
        .then(|| Stereo::new(kind, &centers, &ligands))
}
