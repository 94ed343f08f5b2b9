//! Stereo elements and their symmetries.
//!
//! An element means no more than the set of orderings that describe the same arrangement. An
//! isomorphism preserves it if it takes that set to the set of an element of the other graph.

use crate::base::error::Run;
use crate::base::memory::Buf;

/// The shape of a stereo element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum StereoKind {
    /// One centre and ligands a b c d. Seen from a, b c d run anticlockwise.
    Tetrahedral = 1,
    /// A double bond u v, with a b on u and c d on v. a and c lie on one side.
    CisTrans = 2,
    /// An axis u v, with a b on u and c d on v. Seen from a, b c d run anticlockwise.
    Axial = 3,
    /// One centre and ligands a b c d, in order round the square.
    SquarePlanar = 4,
    /// One centre and ligands a to e, with axis a e. Seen from a, b c d run anticlockwise.
    Bipyramidal = 5,
    /// One centre and ligands a to f, with axis a f. Seen from a, b c d e run anticlockwise.
    Octahedral = 6,
}

/// A stereo element, laid out as `iso_stereo` is in C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Stereo {
    /// A [`StereoKind`], as a number.
    pub kind: i32,
    /// 0 for absolute, above 0 for a racemic group, below 0 for a relative one.
    pub group: i32,
    /// The atom, or both ends of a bond or axis. An unused entry is ignored.
    pub centers: [i32; 2],
    /// Vertices, [`Self::HYDROGEN`] or [`Self::LONE_PAIR`]. Unused entries are ignored.
    pub ligands: [i32; 8],
}

impl Stereo {
    /// A ligand that is an implicit hydrogen.
    pub const HYDROGEN: i32 = -1;
    /// A ligand that is a lone pair.
    pub const LONE_PAIR: i32 = -2;

    /// An absolute element. A call refuses it if it lacks a centre or a ligand.
    pub fn new(kind: StereoKind, centers: &[i32], ligands: &[i32]) -> Self {
        let entry = |given: &[i32], at: usize, used: usize| match at < used {
            true => given.get(at).copied().unwrap_or(i32::MIN),
            false => 0,
        };
        Self {
            kind: kind as i32,
            group: 0,
            centers: std::array::from_fn(|at| entry(centers, at, kind.center_count())),
            ligands: std::array::from_fn(|at| entry(ligands, at, kind.ligand_count())),
        }
    }

    /// Puts the element in a racemic (above 0) or relative (below 0) group.
    pub fn in_group(self, group: i32) -> Self {
        Self { group, ..self }
    }
}

/// The centres of an element and then its ligands, zero-based and padded with zeros.
pub(crate) type Tuple = [i32; 7];

/// A rearrangement of a [`Tuple`]: place `i` takes the entry from place `self[i]`.
type Shuffle = [u8; 7];

const UNCHANGED: Shuffle = [0, 1, 2, 3, 4, 5, 6];

/// All products of two shuffles, of which there must be `N`.
const fn generated<const N: usize>(generators: [Shuffle; 2]) -> [Shuffle; N] {
    const fn code(shuffle: Shuffle) -> u64 {
        let [a, b, c, d, e, f, g] = shuffle;
        u64::from_le_bytes([a, b, c, d, e, f, g, 0])
    }
    let (mut found, mut count, mut step) = ([UNCHANGED; N], 1, 0);
    while step < 2 * count {
        let (mut product, mut place) = (UNCHANGED, 0);
        while place < 7 {
            product[place] = found[step / 2][generators[step % 2][place] as usize];
            place += 1;
        }
        let mut known = 0;
        while known < count && code(found[known]) != code(product) {
            known += 1;
        }
        if known == count {
            found[count] = product;
            count += 1;
        }
        step += 1;
    }
    assert!(count == N);
    found
}

static TETRAHEDRON: [Shuffle; 12] = generated([[0, 1, 3, 4, 2, 5, 6], [0, 2, 1, 4, 3, 5, 6]]);
static AXIS: [Shuffle; 4] = generated([[0, 1, 3, 2, 5, 4, 6], [1, 0, 4, 5, 2, 3, 6]]);
static SQUARE: [Shuffle; 8] = generated([[0, 2, 3, 4, 1, 5, 6], [0, 1, 4, 3, 2, 5, 6]]);
static BIPYRAMID: [Shuffle; 6] = generated([[0, 1, 3, 4, 2, 5, 6], [0, 5, 2, 4, 3, 1, 6]]);
static OCTAHEDRON: [Shuffle; 24] = generated([[0, 1, 3, 4, 5, 2, 6], [0, 2, 6, 3, 1, 5, 4]]);

impl StereoKind {
    pub(crate) fn from_number(number: i32) -> Option<Self> {
        use StereoKind::*;
        let kinds = [Tetrahedral, CisTrans, Axial, SquarePlanar, Bipyramidal, Octahedral];
        kinds.into_iter().find(|&kind| kind as i32 == number)
    }

    /// How many centres an element of this kind has.
    pub fn center_count(self) -> usize {
        if matches!(self, Self::CisTrans | Self::Axial) { 2 } else { 1 }
    }

    /// How many ligands an element of this kind has.
    pub fn ligand_count(self) -> usize {
        match self {
            Self::Bipyramidal => 5,
            Self::Octahedral => 6,
            _ => 4,
        }
    }

    fn rotations(self) -> &'static [Shuffle] {
        match self {
            Self::Tetrahedral => &TETRAHEDRON,
            Self::CisTrans | Self::Axial => &AXIS,
            Self::SquarePlanar => &SQUARE,
            Self::Bipyramidal => &BIPYRAMID,
            Self::Octahedral => &OCTAHEDRON,
        }
    }
}

/// A validated stereo element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Element {
    pub tuple: Tuple,
    pub kind: StereoKind,
    pub group: i32,
}

impl Element {
    /// The element as a caller writes it, with vertices counted from `base`.
    pub fn written(&self, base: u32) -> Stereo {
        let tuple = self.renamed(|vertex| vertex + base).tuple;
        let (centers, ligands) = tuple.split_at(self.kind.center_count());
        Stereo::new(self.kind, centers, ligands).in_group(self.group)
    }

    /// The centres and the ligands.
    pub fn entries(&self) -> &[i32] {
        &self.tuple[..self.kind.center_count() + self.kind.ligand_count()]
    }

    /// The entries that are vertices.
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.entries().iter().filter_map(|&entry| u32::try_from(entry).ok())
    }

    /// The lesser centre and the greater, which are equal if there is only one.
    pub fn site(&self) -> (i32, i32) {
        let (first, last) = (self.tuple[0], self.tuple[self.kind.center_count() - 1]);
        (first.min(last), first.max(last))
    }

    pub fn renamed(mut self, mut name: impl FnMut(u32) -> u32) -> Self {
        let len = self.entries().len();
        for entry in self.tuple[..len].iter_mut().filter(|entry| **entry >= 0) {
            *entry = name(*entry as u32) as i32;
        }
        self
    }

    fn swapped(mut self, a: usize, b: usize) -> Self {
        self.tuple.swap(a, b);
        self
    }

    pub fn mirrored(self) -> Self {
        match self.kind {
            StereoKind::CisTrans | StereoKind::SquarePlanar => self,
            StereoKind::Tetrahedral => self.swapped(1, 2),
            StereoKind::Axial => self.swapped(2, 3),
            StereoKind::Bipyramidal => self.swapped(1, 5),
            StereoKind::Octahedral => self.swapped(1, 6),
        }
    }

    /// Every way to write this arrangement, with repeats if two implicit ligands are alike.
    pub fn orderings(self) -> impl Iterator<Item = Self> {
        let shuffled = move |shuffle: &Shuffle| shuffle.map(|place| self.tuple[place as usize]);
        self.kind.rotations().iter().map(move |shuffle| Self { tuple: shuffled(shuffle), ..self })
    }

    /// The orderings whose entries are least by `weights`, which has one for each place.
    pub fn least_orderings(self, weights: [u8; 7]) -> impl Iterator<Item = Self> {
        let weigh = move |shuffle: &Shuffle| {
            shuffle.iter().fold(0u64, |code, &place| code << 8 | u64::from(weights[place as usize]))
        };
        let least = self.kind.rotations().iter().map(weigh).min();
        let kept =
            self.kind.rotations().iter().filter(move |shuffle| Some(weigh(shuffle)) == least);
        kept.map(move |shuffle| Self {
            tuple: shuffle.map(|place| self.tuple[place as usize]),
            ..self
        })
    }

    /// The least ordering: equal exactly for equal arrangements.
    pub fn normal(mut self) -> Self {
        if self.kind != StereoKind::Tetrahedral {
            return self.orderings().fold(self, Self::min);
        }
        // Sorting is a rotation if it takes an even number of swaps, or two ligands are alike.
        let (tuple, mut odd) = (&mut self.tuple, false);
        for (a, b) in [(1, 2), (3, 4), (1, 3), (2, 4), (2, 3)] {
            odd ^= tuple[a] > tuple[b];
            (tuple[a], tuple[b]) = (tuple[a].min(tuple[b]), tuple[a].max(tuple[b]));
        }
        if odd && tuple[1] != tuple[2] && tuple[2] != tuple[3] { self.swapped(3, 4) } else { self }
    }

    /// Lists the distinct arrangements of these ligands in normal form, this one first.
    pub fn arrangements(self, found: &mut Buf<Self>) -> Run {
        found.reset(1, self.normal())?;
        let (first, end) = (self.kind.center_count(), self.entries().len());
        let mut next = 0;
        while let Some(&known) = found.get(next) {
            // Ligands change places only on their own centre.
            let end = if first == 2 { 4 } else { end };
            for (a, b) in (first..end).flat_map(|a| (first..a).map(move |b| (a, b))) {
                let other = known.swapped(a, b).normal();
                if !found.contains(&other) {
                    found.push(other)?;
                }
            }
            next += 1;
        }
        Ok(())
    }
}
