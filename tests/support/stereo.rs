//! Stereo elements, whose equal orderings are worked out from coordinates in space.

use super::rng::Rng;
use std::collections::BTreeMap;
use std::sync::LazyLock;

pub const HYDROGEN: i32 = -1;
pub const LONE_PAIR: i32 = -2;

/// Numbered as in the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Th = 1,
    Ct,
    Ax,
    Sp,
    Tb,
    Oh,
}

pub const KINDS: [Kind; 6] = [Kind::Th, Kind::Ct, Kind::Ax, Kind::Sp, Kind::Tb, Kind::Oh];

type Point = [i32; 3];

impl Kind {
    pub fn center_count(self) -> usize {
        if matches!(self, Self::Ct | Self::Ax) { 2 } else { 1 }
    }

    /// Centres and ligands together.
    pub fn atom_count(self) -> usize {
        self.model().len()
    }

    /// Where the centres, and then the ligands, lie.
    #[rustfmt::skip]
    fn model(self) -> &'static [Point] {
        match self {
            Self::Th => &[[0, 0, 0], [1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]],
            Self::Ct => &[[-1, 0, 0], [1, 0, 0], [-2, 1, 0], [-2, -1, 0], [2, 1, 0], [2, -1, 0]],
            Self::Ax => &[[-1, 0, 0], [1, 0, 0], [-2, 1, 0], [-2, -1, 0], [2, 0, 1], [2, 0, -1]],
            Self::Sp => &[[0, 0, 0], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]],
            Self::Tb => &[[0, 0, 0], [1, 1, 1], [2, -1, -1], [-1, 2, -1], [-1, -1, 2], [-1, -1, -1]],
            Self::Oh => &[[0, 0, 0], [0, 0, 1], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, -1]],
        }
    }

    pub fn rotations(self) -> &'static [Vec<usize>] {
        static ALL: LazyLock<[Vec<Vec<usize>>; 6]> =
            LazyLock::new(|| KINDS.map(|kind| isometries(kind.model(), 1)));
        &ALL[self as usize - 1]
    }

    /// For a flat shape this is also a rotation.
    fn reflection(self) -> &'static [usize] {
        static ALL: LazyLock<[Vec<usize>; 6]> =
            LazyLock::new(|| KINDS.map(|kind| isometries(kind.model(), -1).swap_remove(0)));
        &ALL[self as usize - 1]
    }
}

/// The permutations that keep all distances and multiply all volumes by `sign`.
/// Every model is centred on the origin.
fn isometries(points: &[Point], sign: i32) -> Vec<Vec<usize>> {
    let distance =
        |a: usize, b: usize| (0..3).map(|i| (points[a][i] - points[b][i]).pow(2)).sum::<i32>();
    let volume = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(|corner| points[corner]);
        let cross = |i: usize| b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3];
        (0..3).map(|i| a[i] * cross(i)).sum::<i32>()
    };
    let mut found = vec![Vec::new()];
    for c in 0..points.len() {
        let fits = |images: &Vec<usize>| {
            (0..c).all(|a| {
                let turned = |b: usize| volume([images[a], images[b], images[c]]);
                distance(images[a], images[c]) == distance(a, c)
                    && (0..a).all(|b| turned(b) == sign * volume([a, b, c]))
            })
        };
        let extended =
            |start: Vec<usize>| (0..points.len()).map(move |to| [&start[..], &[to]].concat());
        found = found.into_iter().flat_map(extended).filter(fits).collect();
    }
    found
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element {
    pub kind: Kind,
    pub group: i32,
    /// The centres and then the ligands.
    pub atoms: Vec<i32>,
}

impl Element {
    fn reordered(&self, places: &[usize]) -> Self {
        Self { atoms: places.iter().map(|&place| self.atoms[place]).collect(), ..*self }
    }

    pub fn mirrored(&self) -> Self {
        self.reordered(self.kind.reflection())
    }

    pub fn renamed(&self, name: impl Fn(usize) -> usize) -> Self {
        let rename = |&atom: &i32| if atom < 0 { atom } else { name(atom as usize) as i32 };
        Self { atoms: self.atoms.iter().map(rename).collect(), ..*self }
    }

    fn normal(&self) -> Self {
        let least = self.kind.rotations().iter().map(|places| self.reordered(places)).min();
        Self { group: self.group.signum(), ..least.unwrap() }
    }
}

/// Equal exactly when two lists of elements say the same of the same vertices.
pub fn normal(elements: &[Element]) -> Vec<Vec<Element>> {
    let mut groups: BTreeMap<i32, [Vec<Element>; 2]> = BTreeMap::new();
    for element in elements {
        let [given, other] = groups.entry(element.group).or_default();
        given.push(element.normal());
        other.push(if element.group == 0 { element.normal() } else { element.mirrored().normal() });
    }
    let least_hand = |[mut given, mut other]: [Vec<Element>; 2]| {
        given.sort();
        other.sort();
        given.min(other)
    };
    let mut groups: Vec<_> = groups.into_values().map(least_hand).collect();
    groups.sort();
    groups
}

/// The same elements in another order, rotated, with groups renumbered and some groups mirrored.
pub fn respelled(elements: &[Element], rng: &mut Rng) -> Vec<Element> {
    let mut groups = BTreeMap::from([(0, (0, false))]);
    let mut result = Vec::new();
    for index in rng.permutation(elements.len()) {
        let element = &elements[index];
        let number = element.group.signum() * (5 * groups.len() + rng.below(5)) as i32;
        let (group, mirror) = *groups.entry(element.group).or_insert((number, rng.one_in(2)));
        let rotated = Element { group, ..element.reordered(&rng.pick(element.kind.rotations())) };
        result.push(if mirror { rotated.mirrored() } else { rotated });
    }
    result
}
