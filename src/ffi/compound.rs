//! Questions about molecules, in colouring 2.

use super::boundary::{Output, free_handle, into_handle};
use super::context::{iso_context, with_solver};
use super::graph::{ISO_FLAG_ONE_BASED, iso_owned_graph};
use super::group::aut_group;
use super::molecule::{implicit_hydrogens, iso_molecule, molecule_of};
use super::read_options::check_flags;
use super::subject::{Destination, Subject, alone, certify, compare};
use crate::api::{Certificate, Solver};
use crate::base::error::Result;
use crate::chem::compound::Identity;
use crate::chem::molecule::Molecule;

/// No stereo mark counts. An identity is a sum of these five bits. With 0, what counts is elements,
/// isotopes, hydrogens, which atoms are bonded, the charge of each piece, and stereo.
pub const ISO_IDENTITY_IGNORE_STEREO: i32 = 1;
/// No mass number counts.
pub const ISO_IDENTITY_IGNORE_ISOTOPES: i32 = 2;
/// The hydrogens on the N, O, S and Se of a conjugated system count for the system.
pub const ISO_IDENTITY_IGNORE_TAUTOMERS: i32 = 4;
/// Atom maps count too.
pub const ISO_IDENTITY_ATOM_MAPS: i32 = 8;
/// The numbers of R groups count too.
pub const ISO_IDENTITY_R_LABELS: i32 = 16;

/// The molecule differs from its mirror image.
pub const ISO_SYMMETRY_CHIRAL: i32 = 1;
/// The molecule leaves its stereo or a shape open, and the answers are those of one isomer.
pub const ISO_SYMMETRY_OPEN_STEREO: i32 = 2;

const _: () = {
    assert!(ISO_IDENTITY_IGNORE_STEREO as u32 == Identity::IGNORE_STEREO.bits());
    assert!(ISO_IDENTITY_IGNORE_ISOTOPES as u32 == Identity::IGNORE_ISOTOPES.bits());
    assert!(ISO_IDENTITY_IGNORE_TAUTOMERS as u32 == Identity::IGNORE_TAUTOMERS.bits());
    assert!(ISO_IDENTITY_ATOM_MAPS as u32 == Identity::ATOM_MAPS.bits());
    assert!(ISO_IDENTITY_R_LABELS as u32 == Identity::R_LABELS.bits());
};

fn identity_of(identity: i32) -> Result<Identity> {
    Identity::from_bits(identity as u32)
}

impl Subject for &Molecule {
    fn size(&self) -> usize {
        self.atoms.len()
    }

    fn certificate<'s>(&self, solver: &'s mut Solver, identity: i32) -> Result<Certificate<'s>> {
        solver.molecule_certificate(self, identity_of(identity)?)
    }
}

/// As `iso_certificate`: bytes that are equal exactly for one compound, in every release. `rank`,
/// unless NULL, gets the canonical number of each atom. Plain hydrogen atoms come last, so that the
/// others have the same ranks whether or not those are drawn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_certificate(
    context: *mut iso_context,
    molecule: *const iso_molecule,
    identity: i32,
    bytes: *mut u8,
    capacity: i64,
    length: *mut i64,
    rank: *mut i32,
) -> i32 {
    let destination = Destination::Bytes { bytes, capacity, length };
    // SAFETY: the caller's contract.
    unsafe { certify(context, || molecule_of("molecule", molecule), identity, destination, rank) }
}

/// As `iso_key`: the 16 bytes of the hash of a molecule's certificate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_key(
    context: *mut iso_context,
    molecule: *const iso_molecule,
    identity: i32,
    key: *mut u8,
    rank: *mut i32,
) -> i32 {
    let destination = Destination::Key(key);
    // SAFETY: the caller's contract.
    unsafe { certify(context, || molecule_of("molecule", molecule), identity, destination, rank) }
}

/// Tests whether two molecules are one compound. The outputs are those of `iso_test`. A hydrogen atom
/// that `b` leaves implicit goes to -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_test(
    context: *mut iso_context,
    a: *const iso_molecule,
    b: *const iso_molecule,
    identity: i32,
    isomorphic: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        let open = || Ok([molecule_of("a", a)?, molecule_of("b", b)?]);
        compare(context, open, isomorphic, mapping, None, |solver, a, b| {
            solver.molecule_mapping(a, b, identity_of(identity)?).map(alone)
        })
    }
}

/// Makes the compound's coloured graph, for any other call. Its vertices are the atoms in their order,
/// without the plain hydrogens. `atoms`, unless NULL, has room for every atom, and gets the atom of each
/// vertex. Free `*graph` with `iso_owned_graph_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_graph(
    context: *mut iso_context,
    molecule: *const iso_molecule,
    identity: i32,
    graph: *mut *mut iso_owned_graph,
    atoms: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let molecule = molecule_of("molecule", molecule)?;
            let graph = Output::required("graph", graph, 1)?;
            let atoms = Output::optional("atoms", atoms.cast(), molecule.size())?;
            let found = solver.molecule_graph(molecule, identity_of(identity)?)?;
            graph.set(into_handle(found.0.into())?);
            atoms.write(&found.1);
            Ok(())
        })
    }
}

/// Finds the symmetry of a molecule whose single bonds turn freely and whose rings flip. Its atoms here
/// are its own, and then the implicit hydrogens in the order of their hosts: `iso_molecule_atom_count`
/// counts them. `flags` is 0 or `ISO_FLAG_ONE_BASED`, and any output may be NULL.
///
/// The order of `*rotations` is the symmetry number, and `*with_mirrors` has the mirror operations too.
/// Free both with `aut_group_free`. `homotopic[v]` is the least atom that a rotation takes atom v to,
/// and `enantiotopic[v]` the least that NMR cannot tell from it. `*traits` is a sum of `ISO_SYMMETRY_` bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_molecule_symmetry(
    context: *mut iso_context,
    molecule: *const iso_molecule,
    identity: i32,
    flags: i32,
    rotations: *mut *mut aut_group,
    with_mirrors: *mut *mut aut_group,
    homotopic: *mut i32,
    enantiotopic: *mut i32,
    traits: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract. A handle that is freed here has not been handed out.
    unsafe {
        with_solver(context, |solver| {
            let molecule = molecule_of("molecule", molecule)?;
            check_flags(flags, ISO_FLAG_ONE_BASED)?;
            let (base, n) = (u32::from(flags != 0), molecule.size() + implicit_hydrogens(molecule));
            let rotations = Output::optional("rotations", rotations, 1)?;
            let with_mirrors = Output::optional("with_mirrors", with_mirrors, 1)?;
            let classes = [
                Output::optional("homotopic", homotopic.cast(), n)?,
                Output::optional("enantiotopic", enantiotopic.cast(), n)?,
            ];
            let traits = Output::optional("traits", traits, 1)?;
            let found = solver.molecule_symmetry(molecule, identity_of(identity)?)?;
            let mut handles = [std::ptr::null_mut(); 2];
            for (at, group) in found.groups.into_iter().enumerate() {
                if [&rotations, &with_mirrors][at].is_wanted() {
                    let made = into_handle(aut_group(group.counted_from(base)));
                    handles[at] = made.inspect_err(|_| free_handle(handles[0]))?;
                }
            }
            rotations.set(handles[0]);
            with_mirrors.set(handles[1]);
            for (output, least) in classes.iter().zip(&found.classes) {
                least.iter().enumerate().for_each(|(at, atom)| output.write_at(at, atom + base));
            }
            traits.set(
                ISO_SYMMETRY_CHIRAL * i32::from(found.is_chiral)
                    + ISO_SYMMETRY_OPEN_STEREO * i32::from(found.has_open_stereo),
            );
            Ok(())
        })
    }
}
