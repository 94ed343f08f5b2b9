// A SMILES or a mol block as an RDKit molecule, with the hydrogen atoms of the text and the stereo that
// graphiso reads in it. Link RDKitSmilesParse, RDKitFileParsers and RDKitRDGeometryLib too.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_RDKIT_READ_HPP
#define GRAPHISO_RDKIT_READ_HPP

#include "rdkit.hpp"

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/RWMol.h>
#include <GraphMol/SmilesParse/SmilesParse.h>

namespace graphiso::rdkit {

namespace detail {

/// Whether a rotation takes one list of a centre's ligands to the other.
inline bool same_arrangement(int32_t kind, const Vertices &a, const Vertices &b) {
    using Turns = std::array<std::string_view, 2>;
    const Turns turns = kind == ISO_STEREO_TETRAHEDRAL     ? Turns{"acdb", "badc"}
                        : kind == ISO_STEREO_SQUARE_PLANAR ? Turns{"bcda", "adcb"}
                        : kind == ISO_STEREO_BIPYRAMIDAL   ? Turns{"acdbe", "ebdca"}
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

/// Gives the centre the tag and the number that mean `mark`.
inline void hold_center(RDKit::RWMol &mol, const iso_stereo &mark) {
    Atom &atom = *mol.getAtomWithIdx(static_cast<unsigned>(mark.centers[0]));
    atom.setChiralTag(mark.kind == ISO_STEREO_SQUARE_PLANAR ? Atom::CHI_SQUAREPLANAR
                      : mark.kind == ISO_STEREO_BIPYRAMIDAL ? Atom::CHI_TRIGONALBIPYRAMIDAL
                      : mark.kind == ISO_STEREO_OCTAHEDRAL  ? Atom::CHI_OCTAHEDRAL
                                                            : Atom::CHI_TETRAHEDRAL_CCW);
    const Polyhedron shape = polyhedron(atom).value_or(Polyhedron{ISO_STEREO_TETRAHEDRAL, 4, "abcd abdc "});
    const Vertices meant(mark.ligands, mark.ligands + shape.size);
    Vertices stored = neighbors(mol, atom);
    const bool fits = complete(stored, atom, shape.size);
    for (unsigned number = 1; fits && number <= shape.arrangement_count(); ++number) {
        if (!same_arrangement(shape.kind, shape.arranged(stored, number), meant)) continue;
        if (shape.kind != ISO_STEREO_TETRAHEDRAL) {
            atom.setProp(RDKit::common_properties::_chiralPermutation, number);
        } else if (number == 2) {
            atom.setChiralTag(Atom::CHI_TETRAHEDRAL_CW);
        }
        return;
    }
    refuse("atom", atom.getIdx(), "has other hydrogens in RDKit than its stereo needs");
}

/// The bond halfway from the first centre of `mark` to the second.
inline Bond &middle_bond(RDKit::RWMol &mol, const iso_stereo &mark) {
    std::vector<const Atom *> path{mol.getAtomWithIdx(static_cast<unsigned>(mark.centers[0]))};
    for (const Atom *next : mol.atomNeighbors(path[0])) {
        if (path.size() == 1 && !std::count(mark.ligands, mark.ligands + 2, index(*next))) path.push_back(next);
    }
    while (const auto sides = cumulated(mol, *path.back())) {
        if (index(*path.back()) == mark.centers[1] || path.size() < 2) break;
        path.push_back((*sides)[(*sides)[0] == path[path.size() - 2]]);
    }
    const std::size_t half = (path.size() - 1) / 2;
    return *mol.getBondBetweenAtoms(path[half]->getIdx(), path.at(half + 1)->getIdx());
}

inline void hold_between(RDKit::RWMol &mol, const iso_stereo &mark) {
    Bond &bond = middle_bond(mol, mark);
    const std::optional<iso_stereo> stored = along(mol, mark.kind, bond);
    if (!stored) return;
    const int turned = stored->centers[0] == mark.centers[0] ? 0 : 2;
    const bool is_kept = (stored->ligands[0] == mark.ligands[turned]) == (stored->ligands[2] == mark.ligands[2 - turned]);
    const bool is_one_bond = stored->centers[0] == index(*bond.getBeginAtom());
    if (mark.kind != ISO_STEREO_CIS_TRANS || !is_one_bond || bond.getIsAromatic()) {
        if (!bond.getIsAromatic() || !is_in_small_ring(mol, bond)) bond.setProp(held_mark, is_kept ? mark.kind : -mark.kind);
    } else if (bond.getBondType() == Bond::DOUBLE && stored->ligands[0] >= 0 && stored->ligands[2] >= 0) {
        bond.setStereoAtoms(static_cast<unsigned>(stored->ligands[0]), static_cast<unsigned>(stored->ligands[2]));
        bond.setStereo(is_kept ? Bond::STEREOCIS : Bond::STEREOTRANS);
    }
}

/// Replaces RDKit's marks, which differ between its releases.
inline void hold(RDKit::RWMol &mol, const std::vector<iso_stereo> &marks) {
    for (Atom *atom : mol.atoms()) {
        atom->setChiralTag(Atom::CHI_UNSPECIFIED);
        if (atom->hasProp(RDKit::common_properties::_chiralPermutation)) {
            atom->clearProp(RDKit::common_properties::_chiralPermutation);
        }
    }
    for (Bond *bond : mol.bonds()) {
        if (bond->getStereo() != Bond::STEREOANY && !atropisomer(mol, *bond)) bond->setStereo(Bond::STEREONONE);
    }
    for (const iso_stereo &mark : marks) (graphiso::detail::has_two_centers(mark) ? hold_between : hold_center)(mol, mark);
    for (Bond *bond : mol.bonds()) {
        if (atropisomer(mol, *bond) && !bond->hasProp(held_mark)) bond->setStereo(Bond::STEREONONE);
    }
}

/// Any CXSMILES field makes RDKit take a `*` for a query.
inline void restore_dummies(RDKit::RWMol &mol, const std::vector<iso_atom> &atoms) {
    for (unsigned at = 0; at < mol.getNumAtoms(); ++at) {
        if (atoms[at].element != 0 || !is_real_query(*mol.getAtomWithIdx(at))) continue;
        Atom dummy(0);
        dummy.setIsotope(static_cast<unsigned>(atoms[at].isotope));
        dummy.setFormalCharge(atoms[at].charge);
        dummy.setNumExplicitHs(static_cast<unsigned>(atoms[at].hydrogens));
        dummy.setNoImplicit(true);
        dummy.setIsAromatic(mol.getAtomWithIdx(at)->getIsAromatic());
        mol.replaceAtom(at, &dummy, false, true);
        mol.getAtomWithIdx(at)->updatePropertyCache(false);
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

/// `parse` returns a new molecule or null. RDKit's failures become ours.
template <class Parse> std::unique_ptr<RDKit::RWMol> read(const std::string &text, int32_t format, Parse parse) {
    std::unique_ptr<RDKit::RWMol> mol;
    try {
        mol.reset(parse());
        if (!mol) throw std::runtime_error("bad syntax");
        sanitize(*mol);
    } catch (const std::bad_alloc &) {
        throw;
    } catch (const std::exception &error) {
        const std::string what = format == ISO_FORMAT_MOL ? "mol block" : "SMILES";
        throw Error(ISO_ERROR_PARSE, "RDKit cannot read the " + what + ": " + error.what());
    }
    const Drawing own = graphiso::detail::second_reading(text, format, mol->getNumAtoms(), [&](unsigned u, unsigned v) {
        return mol->getBondBetweenAtoms(u, v) != nullptr;
    });
    restore_dummies(*mol, own.atoms);
    hold(*mol, own.stereo);
    return mol;
}

} // namespace detail

/// Reads a SMILES, with any CXSMILES fields and name. Bad text is `ISO_ERROR_PARSE`, and what is no single
/// compound is `ISO_ERROR_UNSUPPORTED`.
inline std::unique_ptr<RDKit::RWMol> read_smiles(const std::string &text) {
    RDKit::SmilesParserParams parameters;
    parameters.sanitize = parameters.removeHs = false;
    return detail::read(text, ISO_FORMAT_SMILES, [&] { return RDKit::SmilesToMol(text, parameters); });
}

/// The same for a V2000 or V3000 mol block, or one record of an SD file.
inline std::unique_ptr<RDKit::RWMol> read_mol_block(const std::string &text) {
    return detail::read(text, ISO_FORMAT_MOL, [&] { return RDKit::MolBlockToMol(text, false, false); });
}

} // namespace graphiso::rdkit

#endif // GRAPHISO_RDKIT_READ_HPP
