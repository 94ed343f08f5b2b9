//! Atoms and bonds, laid out as they are in C.

use super::elements::SYMBOLS;

/// An atom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Atom {
    /// The atomic number, or 0 for a dummy atom.
    pub element: i32,
    /// The mass number up to 511, or 0 for the natural mixture.
    pub isotope: i32,
    /// The formal charge, from -15 to 15.
    pub charge: i32,
    /// The hydrogens that are not atoms themselves, up to 15, or [`Self::USUAL`].
    pub hydrogens: i32,
    /// Its number in a reaction, or 0.
    pub map: i32,
    /// Its number as an R group, or 0.
    pub label: i32,
}

impl Atom {
    /// As many hydrogens as the usual valence leaves room for.
    /// cbindgen:ignore
    pub const USUAL: i32 = -1;

    /// A neutral atom with the usual hydrogens.
    pub fn new(element: i32) -> Self {
        Self { element, hydrogens: Self::USUAL, ..Self::default() }
    }

    /// The symbol of its element: `*` for a dummy atom, and `?` for a number that is none.
    pub fn symbol(&self) -> &'static str {
        SYMBOLS.get(self.element as usize).unwrap_or(&"?")
    }

    /// The atomic number of a symbol such as `Cl`.
    pub fn element_of(symbol: &[u8]) -> Option<i32> {
        (0..).zip(SYMBOLS).find_map(|(element, own)| (own.as_bytes() == symbol).then_some(element))
    }
}

/// The kind of a bond.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BondOrder {
    /// One pair of electrons.
    Single = 1,
    /// Two pairs.
    Double = 2,
    /// Three pairs.
    Triple = 3,
    /// Single or double, as a Kekulé form has it.
    Aromatic = 4,
    /// The first atom gives both electrons, and keeps its hydrogens.
    Dative = 5,
    /// Four pairs.
    Quadruple = 6,
    /// A bond that uses no valence of either atom.
    Zero = 7,
}

/// A bond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Bond {
    /// Its two atoms, counted from 0.
    pub atoms: [i32; 2],
    /// A [`BondOrder`], as a number.
    pub order: i32,
    /// How it is drawn from its first atom, as in a mol file: 0 plain, 1 up, 6 down, 4 wavy, 3 crossed.
    pub wedge: i32,
}

impl Bond {
    /// A bond that is drawn plain.
    pub fn new(from: u32, to: u32, order: BondOrder) -> Self {
        Self { atoms: [from as i32, to as i32], order: order as i32, wedge: 0 }
    }

    pub(crate) fn is(&self, order: BondOrder) -> bool {
        self.order == order as i32
    }

    /// What it adds to the valence of `atom`, an aromatic bond being single so far.
    pub(crate) fn valence_at(&self, atom: u32) -> i32 {
        let dative = i32::from(self.atoms[1] == atom as i32);
        [0, 1, 2, 3, 1, dative, 4, 0][self.order as usize & 7]
    }
}

/// A bond, seen from one of its atoms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Link {
    /// The other atom.
    pub atom: u32,
    pub bond: u32,
}
