//! Molecules, from arrays and back.

use super::boundary::{
    Output, array, count, free_handle, into_handle, object, optional_array, without_solver,
};
use super::context::{iso_context, with_solver};
use super::graph::iso_stereo;
use super::read_options::check_flags;
use crate::base::error::{Result, fail};
use crate::chem::molecule::{Atom, Bond, BondOrder, Molecule};
use libc::c_void;
use std::ptr::null;

/// For `iso_atom.hydrogens`: as many as the usual valence leaves room for.
pub const ISO_HYDROGENS_USUAL: i32 = -1;

/// One pair of electrons.
pub const ISO_BOND_SINGLE: i32 = 1;
/// Two pairs.
pub const ISO_BOND_DOUBLE: i32 = 2;
/// Three pairs.
pub const ISO_BOND_TRIPLE: i32 = 3;
/// Single or double, as a Kekulé form has it. A molecule that has none is `ISO_ERROR_PARSE`.
pub const ISO_BOND_AROMATIC: i32 = 4;
/// The first atom gives both electrons, and keeps its hydrogens.
pub const ISO_BOND_DATIVE: i32 = 5;
/// Four pairs.
pub const ISO_BOND_QUADRUPLE: i32 = 6;
/// A bond that uses no valence of either atom.
pub const ISO_BOND_ZERO: i32 = 7;

/// The bond rises from its first atom towards the viewer.
pub const ISO_WEDGE_UP: i32 = 1;
/// A crossed double bond, whose sides are unknown.
pub const ISO_WEDGE_CROSSED: i32 = 3;
/// A wavy bond: the stereo of its first atom is unknown.
pub const ISO_WEDGE_WAVY: i32 = 4;
/// The bond falls from its first atom away from the viewer.
pub const ISO_WEDGE_DOWN: i32 = 6;

/// Adds the marks that `xyz` and the wedges show, as the reader of mol files does. A site that has a
/// mark keeps it.
pub const ISO_DRAWING_PERCEIVE: i32 = 1;

/// An atom.
#[repr(C)]
pub struct iso_atom {
    /// The atomic number, or 0 for a dummy atom.
    pub element: i32,
    /// The mass number up to 511, or 0 for the natural mixture.
    pub isotope: i32,
    /// The formal charge, from -15 to 15.
    pub charge: i32,
    /// The hydrogens that are not atoms themselves, up to 15, or `ISO_HYDROGENS_USUAL`.
    pub hydrogens: i32,
    /// Its number in a reaction, or 0.
    pub map: i32,
    /// Its number as an R group, or 0.
    pub label: i32,
}

/// A bond.
#[repr(C)]
pub struct iso_bond {
    /// Its two atoms.
    pub atoms: [i32; 2],
    /// One of the `ISO_BOND_` values.
    pub order: i32,
    /// One of the `ISO_WEDGE_` values, or 0.
    pub wedge: i32,
}

/// A view of the arrays of a molecule. Start from all zeros. An array of length 0 may be NULL.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct iso_drawing {
    /// At most 2^23.
    pub atom_count: i32,
    /// At most 2^23, and 255 at one atom.
    pub bond_count: i32,
    /// The entries in `stereo`.
    pub stereo_count: i32,
    /// 0 or `ISO_DRAWING_PERCEIVE`.
    pub flags: i32,
    /// The atoms.
    pub atoms: *const iso_atom,
    /// The bonds.
    pub bonds: *const iso_bond,
    /// Every mark that is known: a key drops those that mean nothing. The centres of a cumulene's
    /// mark are its two ends.
    pub stereo: *const iso_stereo,
    /// x, y and z for each atom in turn, or NULL.
    pub xyz: *const f64,
    /// Must be NULL.
    pub reserved: [*const c_void; 4],
}

// The caller's atoms and bonds are read in place, so the two sides must agree.
const _: () = {
    assert!(size_of::<iso_atom>() == size_of::<Atom>() && ISO_HYDROGENS_USUAL == Atom::USUAL);
    assert!(size_of::<iso_bond>() == size_of::<Bond>());
    assert!(ISO_BOND_SINGLE == BondOrder::Single as i32);
    assert!(ISO_BOND_DOUBLE == BondOrder::Double as i32);
    assert!(ISO_BOND_TRIPLE == BondOrder::Triple as i32);
    assert!(ISO_BOND_AROMATIC == BondOrder::Aromatic as i32);
    assert!(ISO_BOND_DATIVE == BondOrder::Dative as i32);
    assert!(ISO_BOND_QUADRUPLE == BondOrder::Quadruple as i32);
    assert!(ISO_BOND_ZERO == BondOrder::Zero as i32);
};

/// Atoms, bonds and stereo marks as they were drawn, and perhaps coordinates. Atoms are counted from 0,
/// but from 1 in messages, as chemists count them. Many threads may read it at once.
pub struct iso_molecule(pub(super) Molecule);

/// # Safety
/// `molecule` is NULL or live during `'a`.
pub(super) unsafe fn molecule_of<'a>(
    name: &str,
    molecule: *const iso_molecule,
) -> Result<&'a Molecule> {
    // SAFETY: the contract is the same.
    Ok(&unsafe { object(name, molecule) }?.0)
}

fn check_wedges(bonds: &[Bond]) -> Result<()> {
    let known = [0, ISO_WEDGE_UP, ISO_WEDGE_CROSSED, ISO_WEDGE_WAVY, ISO_WEDGE_DOWN];
    match bonds.iter().position(|bond| !known.contains(&bond.wedge)) {
        Some(at) => fail!(Argument, "bond {} has the unknown wedge {}", at + 1, bonds[at].wedge),
        None => Ok(()),
    }
}

/// Checks and copies a drawing. Free `*molecule` with `iso_molecule_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_new(
    context: *mut iso_context,
    drawing: *const iso_drawing,
    molecule: *mut *mut iso_molecule,
) -> i32 {
    // SAFETY: the caller's contract. Atoms, bonds, marks and points have the layouts of C.
    unsafe {
        with_solver(context, |solver| {
            let (drawing, molecule) =
                (object("drawing", drawing)?, Output::required("molecule", molecule, 1)?);
            check_flags(drawing.flags, ISO_DRAWING_PERCEIVE)?;
            if drawing.reserved.iter().any(|place| !place.is_null()) {
                fail!(Argument, "the reserved places of the drawing are not NULL");
            }
            let n = count("atom_count", drawing.atom_count)?;
            let bonds =
                array("bonds", drawing.bonds.cast(), count("bond_count", drawing.bond_count)?)?;
            check_wedges(bonds)?;
            let made = solver.new_molecule(
                array("atoms", drawing.atoms.cast(), n)?,
                bonds,
                array(
                    "stereo",
                    drawing.stereo.cast(),
                    count("stereo_count", drawing.stereo_count)?,
                )?,
                optional_array("xyz", drawing.xyz.cast(), n)?,
                drawing.flags != 0,
            )?;
            molecule.set(into_handle(iso_molecule(made))?);
            Ok(())
        })
    }
}

/// Frees a molecule. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_free(molecule: *mut iso_molecule) {
    // SAFETY: the caller gives up a molecule that the library made.
    unsafe { free_handle(molecule) }
}

/// Sets `*drawing` to a view of the molecule, which lasts until that is freed. Every atom has its count
/// of hydrogens there, and aromatic bonds have a Kekulé form.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_drawing(
    molecule: *const iso_molecule,
    drawing: *mut iso_drawing,
) -> i32 {
    fn address<T, C>(items: &[T]) -> *const C {
        if items.is_empty() { null() } else { items.as_ptr().cast() }
    }
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let Molecule { atoms, bonds, stereo, points, .. } = molecule_of("molecule", molecule)?;
        Output::required("drawing", drawing, 1)?.set(iso_drawing {
            atom_count: atoms.len() as i32,
            bond_count: bonds.len() as i32,
            stereo_count: stereo.len() as i32,
            flags: 0,
            atoms: address(atoms),
            bonds: address(bonds),
            stereo: address(stereo),
            xyz: address(points),
            reserved: [null(); 4],
        });
        Ok(())
    })
}

/// The number of atoms, with the implicit hydrogens unless `with_implicit` is 0. It is 0 if `molecule`
/// is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_atom_count(
    molecule: *const iso_molecule,
    with_implicit: i32,
) -> i32 {
    // SAFETY: the caller's contract.
    let Ok(molecule) = (unsafe { molecule_of("molecule", molecule) }) else { return 0 };
    (molecule.atoms.len() + if with_implicit == 0 { 0 } else { implicit_hydrogens(molecule) })
        as i32
}

pub(super) fn implicit_hydrogens(molecule: &Molecule) -> usize {
    molecule.atoms.iter().map(|atom| atom.hydrogens as usize).sum()
}
