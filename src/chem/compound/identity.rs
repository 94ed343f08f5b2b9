//! What counts when molecules are compared.

use crate::base::error::{Result, fail};
use std::ops::{BitOr, BitOrAssign};

/// What makes two molecules one compound. Join the constants with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Identity(u32);

/// cbindgen:ignore
impl Identity {
    /// Elements, isotopes, hydrogens, which atoms are bonded, the charge of each piece, and stereo.
    pub const DEFAULT: Self = Self(0);
    /// No stereo mark counts.
    pub const IGNORE_STEREO: Self = Self(1);
    /// No mass number counts.
    pub const IGNORE_ISOTOPES: Self = Self(2);
    /// The hydrogens on the N, O, S and Se of a conjugated system count for the system.
    pub const IGNORE_TAUTOMERS: Self = Self(4);
    /// Atom maps count too.
    pub const ATOM_MAPS: Self = Self(8);
    /// The numbers of R groups count too.
    pub const R_LABELS: Self = Self(16);

    /// Refuses a bit that has no meaning.
    pub fn from_bits(bits: u32) -> Result<Self> {
        match bits {
            ..32 => Ok(Self(bits)),
            _ => fail!(Argument, "the identity flags {bits:#x} have an unknown bit"),
        }
    }

    /// The flags as C has them.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Whether it has every flag of `other`.
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOr for Identity {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Identity {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}
