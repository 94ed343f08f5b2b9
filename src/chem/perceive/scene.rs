//! A molecule as its coordinates and wedges show it.

use super::vector::Vector;
use crate::chem::molecule::{Atom, Bond, BondOrder, Link, Molecule, p_block};
use crate::graph::Stereo;

/// The sine of two degrees. Directions that are closer lie on one line.
pub(super) const ALIGNED: f64 = 0.035;
/// Drawings come with so much noise in z.
const FLAT: f64 = 0.002;

/// The values of [`Bond::wedge`].
impl Bond {
    pub(crate) const UP: i32 = 1;
    pub(crate) const CROSSED: i32 = 3;
    pub(crate) const WAVY: i32 = 4;
    pub(crate) const DOWN: i32 = 6;
}

/// What a text says of an atom's stereo, besides the drawing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct AtomHint {
    /// For [`Stereo::group`].
    pub group: i32,
    /// That of a mol file, which counts where there are no coordinates: 1 odd, 2 even.
    pub parity: i32,
}

/// What gives the geometry of double bonds, unless the coordinates are in space.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum DoubleBonds {
    #[default]
    Drawing,
    /// The text has said all there is, as a SMILES does.
    Nothing,
    /// Without coordinates, Open Babel writes wedges for the ligands of one side, and hashes for the other.
    Wedges,
}

/// What a text says of stereo, besides the drawing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hints<'a> {
    /// Empty, or one for each atom.
    pub atoms: &'a [AtomHint],
    pub double_bonds: DoubleBonds,
    /// Coordinates cannot tell a flat complex from a drawing of one.
    pub claims_space: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    None,
    Plane,
    Space,
}

#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub molecule: &'a Molecule,
    pub hints: Hints<'a>,
    pub layout: Layout,
}

impl<'a> Scene<'a> {
    pub fn new(molecule: &'a Molecule, hints: Hints<'a>) -> Self {
        let layout = match &*molecule.points {
            [first, rest @ ..] if rest.iter().any(|point| (point[2] - first[2]).abs() > FLAT) => {
                Layout::Space
            }
            [first, rest @ ..] if rest.iter().any(|point| point != first) => Layout::Plane,
            _ => Layout::None,
        };
        Self { molecule, hints, layout }
    }

    pub fn atom(&self, atom: u32) -> &'a Atom {
        &self.molecule.atoms[atom as usize]
    }

    pub fn links(&self, atom: u32) -> &'a [Link] {
        self.molecule.links(atom)
    }

    pub fn bond(&self, link: &Link) -> &'a Bond {
        &self.molecule.bonds[link.bond as usize]
    }

    pub fn hint(&self, atom: u32) -> AtomHint {
        self.hints.atoms.get(atom as usize).copied().unwrap_or_default()
    }

    /// Its neighbours and implicit hydrogens.
    pub fn degree(&self, atom: u32) -> usize {
        self.links(atom).len() + self.atom(atom).hydrogens as usize
    }

    /// What stands in a place of `atom` that no neighbour takes.
    pub fn filler(&self, atom: u32) -> i32 {
        if self.atom(atom).hydrogens > 0 { Stereo::HYDROGEN } else { Stereo::LONE_PAIR }
    }

    pub fn step(&self, from: u32, to: u32) -> Vector {
        let points = &self.molecule.points;
        Vector(points[to as usize]) - Vector(points[from as usize])
    }

    pub fn direction(&self, from: u32, to: u32) -> Vector {
        self.step(from, to).unit()
    }

    /// 1 for a wedge and -1 for a hash, whichever way it points.
    pub fn slope(&self, link: &Link) -> f64 {
        let wedge = self.bond(link).wedge;
        f64::from(i8::from(wedge == Bond::UP) - i8::from(wedge == Bond::DOWN))
    }

    /// As [`Self::slope`], if its narrow end is at `atom`.
    pub fn height(&self, atom: u32, link: &Link) -> f64 {
        if self.bond(link).atoms[0] == atom as i32 { self.slope(link) } else { 0.0 }
    }

    pub fn is_wedged(&self, atom: u32) -> bool {
        self.links(atom).iter().any(|link| self.height(atom, link) != 0.0)
    }

    /// Whether a wavy bond starts at `atom`, or comes from one of which it can say nothing.
    pub fn is_wavy(&self, atom: u32) -> bool {
        let is_plain = |other| self.links(other).len() < 3 && !self.is_unsaturated(other);
        self.links(atom).iter().any(|link| {
            let bond = self.bond(link);
            bond.wedge == Bond::WAVY && (bond.atoms[0] == atom as i32 || is_plain(link.atom))
        })
    }

    pub fn is_unsaturated(&self, atom: u32) -> bool {
        let is_multiple = |bond: &Bond| bond.is(BondOrder::Double) || bond.is(BondOrder::Triple);
        self.links(atom).iter().any(|link| is_multiple(self.bond(link)))
    }

    pub fn has_lone_pair(&self, atom: u32) -> bool {
        let Atom { element, charge, hydrogens, .. } = *self.atom(atom);
        let given = |link: &&Link| {
            self.bond(link).is(BondOrder::Dative) && self.bond(link).atoms[0] == atom as i32
        };
        let used = self.molecule.valence(atom)
            + hydrogens
            + 2 * self.links(atom).iter().filter(given).count() as i32;
        p_block(element).is_some_and(|(_, electrons)| electrons - charge - used >= 2)
    }

    /// Whether it has three ligands and a lone pair that takes room. A multiple bond flattens the
    /// second period, but not a sulfoxide.
    pub fn is_pyramidal(&self, atom: u32) -> bool {
        self.degree(atom) == 3
            && self.has_lone_pair(atom)
            && (self.atom(atom).element > 10 || !self.is_unsaturated(atom))
    }
}
