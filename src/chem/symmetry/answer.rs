//! What is found.

use crate::perm::Group;

/// The symmetry of a molecule whose single bonds turn freely and whose rings flip.
///
/// Its atoms are those of the molecule, and then the implicit hydrogens in the order of their hosts.
#[derive(Debug)]
pub struct Symmetry {
    pub(crate) elements: Vec<i32>,
    pub(crate) hosts: Vec<u32>,
    /// Without mirror operations and with them.
    pub(crate) groups: [Group; 2],
    pub(crate) classes: [Vec<u32>; 2],
    pub(crate) is_chiral: bool,
    pub(crate) has_open_stereo: bool,
}

impl Symmetry {
    /// The atomic number of each atom.
    pub fn elements(&self) -> &[i32] {
        &self.elements
    }

    /// The atom that carries each implicit hydrogen.
    pub fn hosts(&self) -> &[u32] {
        &self.hosts
    }

    /// The rotations, of the whole and about single bonds. Their number is the symmetry number. An
    /// amine is a pyramid here, so ammonia has three.
    pub fn rotations(&self) -> &Group {
        &self.groups[0]
    }

    /// The permutations that rotations and mirror operations make.
    pub fn with_mirrors(&self) -> &Group {
        &self.groups[1]
    }

    /// The two groups, the rotations first.
    pub fn into_groups(self) -> (Group, Group) {
        self.groups.into()
    }

    /// For each atom, the least atom that a rotation takes it to. Amines invert here, as in a key.
    pub fn homotopic(&self) -> &[u32] {
        &self.classes[0]
    }

    /// As [`Self::homotopic`], with mirror operations too: the atoms that NMR cannot tell apart.
    pub fn enantiotopic(&self) -> &[u32] {
        &self.classes[1]
    }

    /// Whether it differs from its mirror image.
    pub fn is_chiral(&self) -> bool {
        self.is_chiral
    }

    /// Whether the molecule leaves its stereo or a shape open. The answers are then those of one isomer.
    pub fn has_open_stereo(&self) -> bool {
        self.has_open_stereo
    }
}
