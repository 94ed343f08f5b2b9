// RDKit's least destructive reading of a SMILES or a mol block: no stereo mark is cleaned away, and
// hydrogen atoms stay. Link RDKitSmilesParse, RDKitFileParsers and RDKitRDGeometryLib too.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_RDKIT_READ_HPP
#define GRAPHISO_RDKIT_READ_HPP

#include "rdkit.hpp"

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/RWMol.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/SmilesParse/SmilesParseOps.h>

#include <cmath>
#include <cstdlib>

namespace graphiso::rdkit {

namespace detail {

/// The number of each `@` mark in the text, in order: 1 for `@`, 2 for `@@`, 17 for `@OH17`, 0 for `@OH`.
inline std::vector<unsigned> written_numbers(const std::string &smiles) {
    std::vector<unsigned> numbers;
    for (std::size_t at = smiles.find('@'); at != std::string::npos; at = smiles.find('@', at + 2)) {
        const std::string name = smiles.substr(at + 1, 2);
        if (name == "TH" || name == "AL" || name == "SP" || name == "TB" || name == "OH") {
            numbers.push_back(static_cast<unsigned>(std::strtoul(smiles.c_str() + at + 3, nullptr, 10)));
        } else {
            numbers.push_back(smiles[at + 1] == '@' ? 2 : 1);
        }
    }
    return numbers;
}

/// `ligands` in the order that a SMILES mark refers to: the atom before, hydrogens and lone pairs, ring
/// closures, and the atoms after.
inline Vertices as_written(const ROMol &mol, const Atom &atom, Vertices ligands) {
    std::vector<int> closures;
    atom.getPropIfPresent(RDKit::common_properties::_RingClosures, closures);
    const auto place = [&](int32_t ligand) -> std::pair<int, std::ptrdiff_t> {
        if (ligand < 0) return {1, -ligand};
        const Bond *bond = mol.getBondBetweenAtoms(atom.getIdx(), static_cast<unsigned>(ligand));
        const auto closure = std::find(closures.begin(), closures.end(), static_cast<int>(bond->getIdx()));
        if (closure != closures.end()) return {2, closure - closures.begin()};
        return {ligand < index(atom) ? 0 : 3, ligand};
    };
    std::sort(ligands.begin(), ligands.end(), [&](int32_t a, int32_t b) { return place(a) < place(b); });
    return ligands;
}

/// Whether a rotation takes one list of a centre's ligands to the other.
inline bool same_arrangement(int32_t kind, const Vertices &a, const Vertices &b) {
    using Turns = std::array<std::string_view, 2>;
    const Turns turns = kind == ISO_STEREO_SQUARE_PLANAR ? Turns{"bcda", "adcb"}
                        : kind == ISO_STEREO_BIPYRAMIDAL ? Turns{"acdbe", "ebdca"}
                                                         : Turns{"acdebf", "bfcaed"};
    std::vector<Vertices> reached{a};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        if (reached[next] == b) return true;
        for (const std::string_view turn : turns) {
            Vertices turned = Polyhedron{kind, a.size(), turn}.arranged(reached[next], 1);
            if (std::find(reached.begin(), reached.end(), turned) == reached.end())
                reached.push_back(std::move(turned));
        }
    }
    return false;
}

/// Some releases misnumber an arrangement when the centre has a ring closure or a hydrogen.
inline void mend_polyhedron(const ROMol &mol, Atom &atom, const Polyhedron &shape, unsigned written) {
    Vertices stored = neighbors(mol, atom);
    if (written == 0 || written > shape.arrangement_count() || !complete(stored, atom, shape.size)) return;
    const Vertices meant = shape.arranged(as_written(mol, atom, stored), written);
    for (unsigned number = 1; number <= shape.arrangement_count(); ++number) {
        if (!same_arrangement(shape.kind, shape.arranged(stored, number), meant)) continue;
        atom.setProp(RDKit::common_properties::_chiralPermutation, number);
        return;
    }
}

/// Releases differ on `@TH1`, and on where the lone pair of a sulfoxide or a phosphine stands.
inline void mend_tetrahedron(const ROMol &mol, Atom &atom, unsigned written) {
    Vertices stored = neighbors(mol, atom);
    if (written == 0 || !complete(stored, atom, 4)) return;
    const Vertices meant = as_written(mol, atom, stored);
    bool anticlockwise = written == 1;
    for (auto place = stored.begin(); place != stored.end(); ++place) {
        const auto wanted = std::find(place, stored.end(), meant[static_cast<std::size_t>(place - stored.begin())]);
        anticlockwise ^= wanted != place;
        std::iter_swap(place, wanted);
    }
    atom.setChiralTag(anticlockwise ? Atom::CHI_TETRAHEDRAL_CCW : Atom::CHI_TETRAHEDRAL_CW);
    if (atom.hasProp(RDKit::common_properties::_chiralPermutation)) {
        atom.clearProp(RDKit::common_properties::_chiralPermutation);
    }
}

inline void mend_allene(const ROMol &mol, Atom &atom, const iso_stereo &axis, unsigned written) {
    if (written == 0) return;
    bool anticlockwise = written == 1;
    for (int side = 0; side < 2; ++side) {
        const Vertices stored(axis.ligands + 2 * side, axis.ligands + 2 * side + 2);
        anticlockwise ^=
            as_written(mol, *mol.getAtomWithIdx(static_cast<unsigned>(axis.centers[side])), stored) != stored;
    }
    atom.setChiralTag(Atom::CHI_ALLENE);
    atom.setProp(allene_property, anticlockwise);
}

/// Reads each `@` again from the text, while the parser's notes on ring closures are still there.
inline void mend_atom_marks(RDKit::RWMol &mol, const std::string &text) {
    const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
    const std::vector<unsigned> numbers = written_numbers(text.substr(start, text.find_first_of(" \t", start) - start));
    std::vector<Atom *> marked;
    for (Atom *atom : mol.atoms()) {
        if (atom->getChiralTag() != Atom::CHI_UNSPECIFIED) marked.push_back(atom);
    }
    // The coordinates of a CXSMILES may have replaced the marks of the text.
    if (marked.size() != numbers.size() || mol.getNumConformers() != 0) return;
    for (std::size_t at = 0; at < marked.size(); ++at) {
        Atom &atom = *marked[at];
        if (const auto shape = polyhedron(atom)) {
            mend_polyhedron(mol, atom, *shape, numbers[at]);
        } else if (const auto axis = allene_axis(mol, atom)) {
            mend_allene(mol, atom, *axis, numbers[at]);
        } else if (atom.getChiralTag() != Atom::CHI_ALLENE) {
            mend_tetrahedron(mol, atom, numbers[at]);
        }
    }
}

inline bool is_wavy(const Bond &bond) {
    int unknown = 0;
    bond.getPropIfPresent(RDKit::common_properties::_UnknownStereo, unknown);
    return unknown != 0 || bond.getBondDir() == Bond::UNKNOWN;
}

/// The element that a drawing or a pose gives to a double bond.
inline std::optional<iso_stereo> from_coordinates(const ROMol &mol, std::array<End, 2> ends) {
    const RDKit::Conformer &pose = mol.getConformer();
    const auto towards = [&](const Atom &from, const Atom &to) {
        const RDGeom::Point3D step = pose.getAtomPos(to.getIdx()) - pose.getAtomPos(from.getIdx());
        return step / std::max(step.length(), 1e-9);
    };
    std::array<int32_t, 2> first{-1, -1};
    std::array<RDGeom::Point3D, 2> sideways;
    for (int side = 0; side < 2; ++side) {
        const Atom &atom = *ends[side].atom;
        const RDGeom::Point3D axis = towards(atom, *ends[side].inner);
        for (const Bond *bond : mol.atomBonds(&atom)) {
            const Atom &ligand = *bond->getOtherAtom(&atom);
            if (&ligand == ends[side].inner) continue;
            if (is_wavy(*bond) && bond->getBeginAtom() == &atom) return std::nullopt;
            const RDGeom::Point3D step = towards(atom, ligand), across = step - axis * step.dotProduct(axis);
            // The second ligand pulls the other way, so it does not matter which is met first.
            sideways[side] += first[side] < 0 ? across : across * -1.0;
            if (first[side] < 0) first[side] = index(ligand);
        }
        // A ligand within two degrees of the axis is how a drawing says that it does not know.
        if (sideways[side].length() < 0.035) return std::nullopt;
    }
    return flipped_unless(sideways[0].dotProduct(sideways[1]) > 0, between(mol, ISO_STEREO_CIS_TRANS, ends, first));
}

/// Any pose catches an amine on one side of its inversion, which does not make it an isomer.
inline void forget_amines(RDKit::RWMol &mol) {
    for (Atom *atom : mol.atoms()) {
        if (atom->getAtomicNum() == 7 && atom->getTotalDegree() == 3) atom->setChiralTag(Atom::CHI_UNSPECIFIED);
    }
}

/// Labels every double bond for which `find` has an element, whether or not its ligands differ.
template <class Find> void label_double_bonds(RDKit::RWMol &mol, Find find) {
    for (Bond *bond : mol.bonds()) {
        if (bond->getBondType() != Bond::DOUBLE || bond->getIsAromatic()) continue;
        if (bond->getStereo() == Bond::STEREOANY || bond->getBondDir() == Bond::EITHERDOUBLE) continue;
        if (const std::optional<iso_stereo> element = find(mol, bond_ends(*bond))) {
            const int32_t *ligands = element->ligands;
            const int a = ligands[0] < 0, c = ligands[2] < 0;
            bond->setStereoAtoms(static_cast<unsigned>(ligands[a]), static_cast<unsigned>(ligands[2 + c]));
            bond->setStereo(a == c ? Bond::STEREOCIS : Bond::STEREOTRANS);
        }
    }
}

/// Leaves out the steps that drop marks, and those that refuse or redraw the bonds of a complex, which
/// differ between releases.
inline void sanitize(RDKit::RWMol &mol) {
    using namespace RDKit::MolOps;
    unsigned failed = 0;
    sanitizeMol(mol, failed,
                SANITIZE_CLEANUP | SANITIZE_SYMMRINGS | SANITIZE_KEKULIZE | SANITIZE_FINDRADICALS |
                    SANITIZE_SETAROMATICITY | SANITIZE_SETCONJUGATION | SANITIZE_SETHYBRIDIZATION | SANITIZE_ADJUSTHS);
}

/// Runs `parse`, which returns a new molecule or null, and then `finish`. RDKit's failures become ours.
template <class Parse, class Finish> std::unique_ptr<RDKit::RWMol> read(const char *what, Parse parse, Finish finish) {
    try {
        std::unique_ptr<RDKit::RWMol> mol(parse());
        if (!mol) throw std::runtime_error("bad syntax");
        finish(*mol);
        return mol;
    } catch (const std::bad_alloc &) {
        throw;
    } catch (const std::exception &error) {
        throw Error(ISO_ERROR_PARSE, std::string("RDKit cannot read the ") + what + ": " + error.what());
    }
}

} // namespace detail

/// Reads a SMILES, with any CXSMILES fields and name. What RDKit refuses is `ISO_ERROR_PARSE`.
inline std::unique_ptr<RDKit::RWMol> read_smiles(const std::string &text) {
    RDKit::SmilesParserParams parameters;
    parameters.sanitize = parameters.removeHs = false;
    parameters.skipCleanup = true;
    const auto parse = [&] { return RDKit::SmilesToMol(text, parameters); };
    return detail::read("SMILES", parse, [&](RDKit::RWMol &mol) {
        mol.updatePropertyCache(false);
        detail::mend_atom_marks(mol, text);
        SmilesParseOps::CleanupAfterParsing(&mol);
        detail::sanitize(mol);
        detail::label_double_bonds(mol, detail::from_slashes);
    });
}

/// Reads a V2000 or V3000 mol block, or one record of an SD file. Stereo comes from 3D coordinates, from
/// the wedges of a drawing, or from the atom parities of a block whose coordinates are all 0.
inline std::unique_ptr<RDKit::RWMol> read_mol_block(const std::string &text) {
    const auto parse = [&] { return RDKit::MolBlockToMol(text, false, false); };
    return detail::read("mol block", parse, [&](RDKit::RWMol &mol) {
        detail::sanitize(mol);
        if (mol.getNumConformers() == 0) return;
        const auto &points = mol.getConformer().getPositions();
        if (std::all_of(points.begin(), points.end(), [](const auto &point) { return point.lengthSq() == 0; })) {
            RDKit::MolOps::assignChiralTypesFromMolParity(mol);
        }
        if (mol.getConformer().is3D()) detail::forget_amines(mol);
        detail::label_double_bonds(mol, detail::from_coordinates);
    });
}

} // namespace graphiso::rdkit

#endif // GRAPHISO_RDKIT_READ_HPP
