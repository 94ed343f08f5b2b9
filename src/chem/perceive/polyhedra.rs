//! Squares, bipyramids and octahedra, told by which ligands lie opposite each other.

use super::scene::{Layout, Scene};
use super::vector::{Vector, determinant, hand};
use crate::chem::molecule::p_block;
use crate::graph::{Stereo, StereoKind};
use std::ops::RangeInclusive;

/// In degrees, the least angle between opposite ligands. Chelates bend a straight line so far.
const OPPOSITE: f64 = 135.0;
/// The same, where one such angle is all that tells a seesaw or a T from a tetrahedron or a triangle.
const STRAIGHT: f64 = 155.0;
/// Five ligands are a bipyramid if their widest angle exceeds the next by this: Addison's τ of 0.5.
const BIPYRAMID_GAP: f64 = 30.0;
/// In Å. The bonds of drawings are shorter.
const METAL_BOND: RangeInclusive<f64> = 1.75..=2.9;

#[derive(Clone, Copy, Default)]
struct Ligand {
    name: i32,
    direction: Vector,
}

impl Ligand {
    fn angle(&self, other: &Self) -> f64 {
        self.direction.dot(other.direction).clamp(-1.0, 1.0).acos().to_degrees()
    }

    fn vacancy_opposite(&self) -> Self {
        Self { name: Stereo::LONE_PAIR, direction: self.direction * -1.0 }
    }
}

pub(super) fn polyhedron(scene: &Scene, atom: u32) -> Option<Stereo> {
    let count = scene.degree(atom);
    let element = scene.atom(atom).element;
    let is_possible = match p_block(element) {
        _ if !(3..=6).contains(&count) || element <= 10 => false,
        Some(_) => count > 4 || count == 4 && scene.has_lone_pair(atom),
        None => true,
    };
    let mut ligands = is_possible.then(|| ligands(scene, atom))??;
    let ligands = &mut ligands[..count];
    let widest = pair_off(ligands);
    let next = if count > 3 { pair_off(&mut ligands[2..]) } else { 0.0 };
    let mark = |kind, placed: &[Ligand]| {
        let names: [i32; 6] = std::array::from_fn(|at| placed.get(at).map_or(0, |it| it.name));
        Some(Stereo::new(kind, &[atom as i32], &names))
    };
    let bipyramid = |top: Ligand, [b, c, d]: [Ligand; 3], bottom: Ligand| {
        let volume = hand([top, b, c, d].map(|ligand| ligand.direction));
        let [b, c] = if volume > 0.0 { [b, c] } else { [c, b] };
        mark(StereoKind::Bipyramidal, &[top, b, c, d, bottom])
    };
    let octahedron = |[a, f, b, d, c, e]: [Ligand; 6]| {
        let [up, x, y] = [(a, f), (b, d), (c, e)].map(|(to, from)| to.direction - from.direction);
        let [c, e] = if determinant(up, x, y) > 0.0 { [c, e] } else { [e, c] };
        mark(StereoKind::Octahedral, &[a, b, c, d, e, f])
    };
    match *ligands {
        _ if widest < OPPOSITE => None,
        [a, c, b] if widest >= STRAIGHT => {
            mark(StereoKind::SquarePlanar, &[a, b, c, b.vacancy_opposite()])
        }
        [a, c, b, d] if next >= OPPOSITE => mark(StereoKind::SquarePlanar, &[a, b, c, d]),
        [a, e, b, c] if widest >= STRAIGHT && scene.layout == Layout::Space => {
            let between = Ligand { direction: (b.direction + c.direction).unit(), ..b };
            bipyramid(a, [b, c, between.vacancy_opposite()], e)
        }
        [a, e, b, c, d] if widest - next > BIPYRAMID_GAP || next < OPPOSITE => {
            bipyramid(a, [b, c, d], e)
        }
        [a, b, c, d, apex] => octahedron([a, b, c, d, apex, apex.vacancy_opposite()]),
        [a, b, c, d, e, f] if e.angle(&f).min(next) >= OPPOSITE => octahedron([a, b, c, d, e, f]),
        _ => None,
    }
}

/// Moves the two ligands with the widest angle to the front, and returns it.
fn pair_off(ligands: &mut [Ligand]) -> f64 {
    let pairs = (1..ligands.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    let angles =
        pairs.map(|(first, second)| (ligands[first].angle(&ligands[second]), first, second));
    let (angle, first, second) = angles.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    ligands.swap(0, first);
    ligands.swap(1, second);
    angle
}

/// Where the ligands are in space, if that is known. A drawing needs both a wedge and a hash.
fn ligands(scene: &Scene, atom: u32) -> Option<[Ligand; 6]> {
    let links = scene.links(atom);
    let has_height = |height| links.iter().any(|link| scene.height(atom, link) == height);
    let is_true_to_scale =
        || links.iter().all(|link| METAL_BOND.contains(&scene.step(atom, link.atom).length()));
    let is_lifted = match scene.layout {
        Layout::Space => false,
        Layout::Plane if has_height(1.0) && has_height(-1.0) => true,
        Layout::Plane if scene.hints.claims_space && links.len() <= 4 && is_true_to_scale() => {
            false
        }
        _ => return None,
    };
    let (mut ligands, mut sum) = ([Ligand::default(); 6], Vector::default());
    for (ligand, link) in ligands.iter_mut().zip(links) {
        let mut direction = scene.direction(atom, link.atom);
        if is_lifted {
            direction = direction.at_height(scene.height(atom, link)).unit();
        }
        (*ligand, sum) = (Ligand { name: link.atom as i32, direction }, sum + direction);
    }
    match scene.atom(atom).hydrogens {
        0 => {}
        1 if sum.length() > 0.5 => {
            ligands[links.len()] = Ligand { name: Stereo::HYDROGEN, direction: sum.unit() * -1.0 }
        }
        _ => return None,
    }
    Some(ligands)
}
