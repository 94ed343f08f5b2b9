//! What the text says beyond the atoms and bonds themselves.

use crate::base::memory::Buf;
use crate::graph::StereoKind;

/// The `@` of an atom.
#[derive(Clone, Copy)]
pub(super) struct Chirality {
    /// `None` where the number of ligands decides.
    pub kind: Option<StereoKind>,
    /// 1 for `@`, 2 for `@@`, 17 for `@OH17`.
    pub number: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct AtomNote {
    /// Where it stands in the line.
    pub at: u32,
    pub is_aromatic: bool,
    pub is_bracketed: bool,
    /// How many of its bonds are aromatic, up to 255.
    pub aromatic_bonds: u8,
}

#[derive(Clone, Copy, Default)]
pub(super) struct BondNote {
    /// Where it is written at each of its atoms, which orders their ligands. 0 is before the atom.
    pub places: [u32; 2],
    /// 1 if it rises from its first atom to its second, -1 if it falls.
    pub slope: i8,
}

/// A claim of a CXSMILES field, to be honoured once the marks of the SMILES are known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// An atom, and its racemic or relative group.
    Group(u32, i32),
    /// An atom at which a wavy bond starts.
    Wavy(u32),
    /// A double bond, and whether the first neighbours of its atoms lie on one side, if that is known.
    Cis(u32, Option<bool>),
}

#[derive(Default)]
pub(super) struct Notes {
    pub atoms: Buf<AtomNote>,
    pub bonds: Buf<BondNote>,
    pub chiralities: Buf<(u32, Chirality)>,
    pub claims: Buf<Claim>,
    pub has_slopes: bool,
    pub has_wedges: bool,
    /// The bonds written `~` that no field has yet given a meaning.
    pub queries: usize,
    /// The field `r`: the chiral flag is off.
    pub is_relative: bool,
}

impl Notes {
    pub fn clear(&mut self) {
        self.atoms.clear();
        self.bonds.clear();
        self.chiralities.clear();
        self.has_wedges = false;
        self.claims.clear();
        (self.has_slopes, self.queries, self.is_relative) = (false, 0, false);
    }
}
