// From an Open Babel 3 molecule to a `graphiso::Molecule`, and its least destructive reading of a
// SMILES or a mol block. Link openbabel.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_OPENBABEL_HPP
#define GRAPHISO_OPENBABEL_HPP

#include "molecule.hpp"

#include <openbabel/atom.h>
#include <openbabel/bond.h>
#include <openbabel/mol.h>
#include <openbabel/obconversion.h>
#include <openbabel/ring.h>
#include <openbabel/stereo/cistrans.h>
#include <openbabel/stereo/squareplanar.h>
#include <openbabel/stereo/stereo.h>
#include <openbabel/stereo/tetrahedral.h>

namespace graphiso::openbabel {

namespace detail {

using OpenBabel::OBAtom;
using OpenBabel::OBBond;
using OpenBabel::OBMol;
using OpenBabel::OBStereo;

inline int32_t index(const OBAtom &atom) { return static_cast<int32_t>(atom.GetIndex()); }

/// Each atom and bond is an object of its own, and waiting for them in turn would take most of our time.
template <class Iterator> void prefetch([[maybe_unused]] Iterator at, [[maybe_unused]] Iterator end) {
#if defined(__GNUC__)
    for (; at != end; ++at) {
        __builtin_prefetch(*at);
        __builtin_prefetch(reinterpret_cast<const char *>(*at) + 64);
    }
#endif
}

inline BondColor bond_color(const OBBond &bond) {
    if (bond.IsAromatic()) return BondColor::Aromatic;
    switch (bond.GetBondOrder()) {
    case 0: return BondColor::Zero;
    case 1: return BondColor::Single;
    case 2: return BondColor::Double;
    case 3: return BondColor::Triple;
    case 4: return BondColor::Quadruple;
    case 5: return BondColor::Aromatic;
    default:
        throw Error(ISO_ERROR_UNSUPPORTED,
                    "bond " + std::to_string(bond.GetIdx()) + " has an order that has no colour");
    }
}

/// Stereo data refers to atoms by id, and may outlive them.
inline OBAtom *find_atom(OBMol &mol, OBStereo::Ref id) {
    return id == OBStereo::NoRef || id == OBStereo::ImplicitRef ? nullptr : mol.GetAtomById(id);
}

/// Writes the ligands that `refs` name. False unless they are all of the centre's, but for `bonds_aside`.
inline bool resolve(OBMol &mol, OBAtom &center, const OBStereo::Refs &refs, unsigned bonds_aside, int32_t *ligands) {
    unsigned hydrogens = center.GetImplicitHCount(), bonds = bonds_aside, lone_pairs = 0;
    for (const OBStereo::Ref ref : refs) {
        if (ref == OBStereo::ImplicitRef && hydrogens != 0) {
            *ligands++ = ISO_LIGAND_HYDROGEN;
            --hydrogens;
        } else if (ref == OBStereo::ImplicitRef) {
            *ligands++ = ISO_LIGAND_LONE_PAIR;
            ++lone_pairs;
        } else {
            OBAtom *ligand = find_atom(mol, ref);
            if (!ligand || !center.IsConnected(ligand)) return false;
            *ligands++ = index(*ligand);
            ++bonds;
        }
    }
    // Open Babel has one name for a hydrogen and a lone pair, so a centre with both is ambiguous.
    const bool ambiguous = lone_pairs != 0 && lone_pairs + center.GetImplicitHCount() > 1;
    return bonds == center.GetExplicitDegree() && hydrogens == 0 && !ambiguous;
}

inline std::optional<iso_stereo> centered(OBMol &mol, int32_t kind, OBStereo::Ref id, const OBStereo::Refs &refs) {
    OBAtom *center = find_atom(mol, id);
    if (!center || refs.size() != 4) return std::nullopt;
    iso_stereo element{kind, 0, {index(*center), 0}, {}};
    if (!resolve(mol, *center, refs, 0, element.ligands)) return std::nullopt;
    if (kind == ISO_STEREO_TETRAHEDRAL && center->GetTotalDegree() == 3) {
        const bool unsaturated = center->GetTotalValence() > 3 || center->IsAromatic();
        const int number = static_cast<int>(center->GetAtomicNum());
        if (!graphiso::detail::is_pyramidal(number, center->GetFormalCharge(), unsaturated)) return std::nullopt;
    }
    return element;
}

inline std::optional<iso_stereo> tetrahedral(OBMol &mol, const OpenBabel::OBTetrahedralStereo &data) {
    auto config = data.GetConfig(OBStereo::AntiClockwise, OBStereo::ViewFrom);
    if (!config.specified || config.winding == OBStereo::UnknownWinding) return std::nullopt;
    config.refs.insert(config.refs.begin(), config.from);
    return centered(mol, ISO_STEREO_TETRAHEDRAL, config.center, config.refs);
}

inline std::optional<iso_stereo> square_planar(OBMol &mol, const OpenBabel::OBSquarePlanarStereo &data) {
    const auto config = data.GetConfig(OBStereo::ShapeU);
    if (!config.specified) return std::nullopt;
    return centered(mol, ISO_STEREO_SQUARE_PLANAR, config.center, config.refs);
}

inline bool is_free_to_be_trans(OBBond &bond) {
    if (bond.GetBondOrder() != 2 || bond.IsAromatic()) return false;
    for (const OBAtom *end : {bond.GetBeginAtom(), bond.GetEndAtom()}) {
        const bool cumulated = end->GetTotalDegree() == 2 && end->GetTotalValence() > 3;
        if (cumulated || end->GetExplicitDegree() < 2 || end->GetTotalDegree() > 3) return false;
    }
    const OpenBabel::OBRing *ring = bond.IsInRing() ? bond.FindSmallestRing() : nullptr;
    return !ring || ring->Size() >= graphiso::detail::least_ring_for_cis_trans;
}

inline std::optional<iso_stereo> cis_trans(OBMol &mol, const OpenBabel::OBCisTransStereo &data) {
    const auto config = data.GetConfig(OBStereo::ShapeU);
    OBAtom *u = find_atom(mol, config.begin), *v = find_atom(mol, config.end);
    OBBond *bond = u && v ? u->GetBond(v) : nullptr;
    if (!config.specified || config.refs.size() != 4 || !bond || !is_free_to_be_trans(*bond)) return std::nullopt;
    iso_stereo element{ISO_STEREO_CIS_TRANS, 0, {index(*u), index(*v)}, {}};
    // The references go round the bond, from any corner.
    for (std::size_t start = 0; start < 4; ++start) {
        const auto ref = [&](std::size_t step) { return config.refs[(start + step) % 4]; };
        if (resolve(mol, *u, {ref(0), ref(1)}, 1, element.ligands) &&
            resolve(mol, *v, {ref(3), ref(2)}, 1, element.ligands + 2)) {
            return element;
        }
    }
    return std::nullopt;
}

inline void add_stereo(OBMol &mol, Molecule &molecule) {
    if (!mol.HasChiralityPerceived()) OpenBabel::PerceiveStereo(&mol);
    // A copy, because perceiving rings adds to the molecule's data.
    for (const OpenBabel::OBGenericData *data : mol.GetAllData(OpenBabel::OBGenericDataType::StereoData)) {
        std::optional<iso_stereo> element;
        if (const auto *center = dynamic_cast<const OpenBabel::OBTetrahedralStereo *>(data)) {
            element = tetrahedral(mol, *center);
        } else if (const auto *bond = dynamic_cast<const OpenBabel::OBCisTransStereo *>(data)) {
            element = cis_trans(mol, *bond);
        } else if (const auto *square = dynamic_cast<const OpenBabel::OBSquarePlanarStereo *>(data)) {
            element = square_planar(mol, *square);
        }
        if (element) molecule.add_stereo(*element);
    }
}

/// A crossed double bond, or one with a wavy bond starting at an end.
inline bool is_drawn_unknown(OBBond &bond) {
    for (OBAtom *end : {bond.GetBeginAtom(), bond.GetEndAtom()}) {
        for (auto other = end->BeginBonds(); other != end->EndBonds(); ++other) {
            if ((*other)->IsWedgeOrHash() && (*other)->GetBeginAtom() == end) return true;
        }
    }
    return bond.IsCisOrTrans();
}

inline unsigned plain_hydrogens(const OBAtom &atom) {
    return atom.GetImplicitHCount() + atom.ExplicitHydrogenCount(true);
}

/// Open Babel reads coordinates only where it expects stereo, and overlooks spiro atoms among others.
inline void perceive_the_rest(OBMol &mol) {
    OpenBabel::OBStereoFacade held(&mol);
    OpenBabel::OBStereoUnitSet units;
    for (auto atom = mol.BeginAtoms(); atom != mol.EndAtoms(); ++atom) {
        if ((*atom)->GetTotalDegree() != 4 || plain_hydrogens(**atom) > 1) continue;
        if (!held.HasTetrahedralStereo((*atom)->GetId())) units.emplace_back(OBStereo::Tetrahedral, (*atom)->GetId());
    }
    for (unsigned at = 0; at < mol.NumBonds(); ++at) {
        OBBond &bond = *mol.GetBond(static_cast<int>(at));
        if (!is_free_to_be_trans(bond) || is_drawn_unknown(bond) || held.HasCisTransStereo(bond.GetId())) continue;
        units.emplace_back(OBStereo::CisTrans, bond.GetId());
    }
    // It skips a centre with fewer than three heavy neighbours, so deuterium poses as helium meanwhile.
    std::vector<OBAtom *> heavy_hydrogens;
    std::copy_if(mol.BeginAtoms(), mol.EndAtoms(), std::back_inserter(heavy_hydrogens),
                 [](const OBAtom *atom) { return atom->GetAtomicNum() == 1 && atom->GetIsotope() != 0; });
    for (OBAtom *atom : heavy_hydrogens) atom->SetAtomicNum(2);
    if (mol.GetDimension() == 3) {
        OpenBabel::TetrahedralFrom3D(&mol, units);
        OpenBabel::CisTransFrom3D(&mol, units);
    } else {
        OpenBabel::TetrahedralFrom2D(&mol, units);
        OpenBabel::CisTransFrom2D(&mol, units);
    }
    for (OBAtom *atom : heavy_hydrogens) atom->SetAtomicNum(1);
}

/// Any pose catches an amine on one side of its inversion, which does not make it an isomer.
inline void forget_amines(OBMol &mol) {
    for (OpenBabel::OBGenericData *data : mol.GetAllData(OpenBabel::OBGenericDataType::StereoData)) {
        const auto *mark = dynamic_cast<const OpenBabel::OBTetrahedralStereo *>(data);
        const OBAtom *atom = mark ? find_atom(mol, mark->GetConfig().center) : nullptr;
        if (atom && atom->GetAtomicNum() == 7 && atom->GetTotalDegree() == 3) mol.DeleteData(data);
    }
}

inline std::unique_ptr<OBMol> read(const char *format, const char *what, const std::string &text) {
    OpenBabel::OBConversion conversion;
    if (!conversion.SetInFormat(format)) {
        throw Error(ISO_ERROR_UNSUPPORTED, std::string("Open Babel has no plugin for the format ") + format);
    }
    auto mol = std::make_unique<OBMol>();
    if (!conversion.ReadString(mol.get(), text)) {
        throw Error(ISO_ERROR_PARSE, std::string("Open Babel cannot read the ") + what);
    }
    return mol;
}

} // namespace detail

/// Fills `molecule`, reusing its memory. Atom i is `mol.GetAtom(i + 1)`. `mol` is not const because Open
/// Babel perceives aromaticity and stereo on first use.
inline void convert(OpenBabel::OBMol &mol, Molecule &molecule, Marks marks = Marks::Stereogenic) {
    detail::prefetch(mol.BeginAtoms(), mol.EndAtoms());
    detail::prefetch(mol.BeginBonds(), mol.BeginBonds() + mol.NumBonds());
    molecule.clear(marks);
    molecule.reserve(mol.NumAtoms(), mol.NumBonds());
    for (auto at = mol.BeginAtoms(); at != mol.EndAtoms(); ++at) {
        const OpenBabel::OBAtom &atom = **at;
        molecule.add_atom(static_cast<int>(atom.GetAtomicNum()), atom.GetImplicitHCount(), atom.GetFormalCharge(),
                          atom.GetIsotope());
    }
    for (unsigned at = 0; at < mol.NumBonds(); ++at) {
        const OpenBabel::OBBond &bond = *mol.BeginBonds()[at];
        molecule.add_bond(detail::index(*bond.GetBeginAtom()), detail::index(*bond.GetEndAtom()),
                          detail::bond_color(bond));
    }
    if (marks != Marks::None) detail::add_stereo(mol, molecule);
}

inline Molecule convert(OpenBabel::OBMol &mol, Marks marks = Marks::Stereogenic) {
    Molecule molecule;
    convert(mol, molecule, marks);
    return molecule;
}

/// x, y and z of each atom in the current conformer, for `graphiso::rmsd`.
inline std::vector<double> coordinates(const OpenBabel::OBMol &mol) {
    if (mol.GetDimension() == 0) throw Error(ISO_ERROR_ARGUMENT, "the molecule has no coordinates");
    std::vector<double> xyz;
    for (unsigned at = 1; at <= mol.NumAtoms(); ++at) {
        const OpenBabel::OBAtom &atom = *mol.GetAtom(static_cast<int>(at));
        xyz.insert(xyz.end(), {atom.GetX(), atom.GetY(), atom.GetZ()});
    }
    return xyz;
}

/// Reads a SMILES and any name after it. What Open Babel refuses is `ISO_ERROR_PARSE`.
inline std::unique_ptr<OpenBabel::OBMol> read_smiles(const std::string &text) {
    return detail::read("smi", "SMILES", text);
}

/// Reads a mol block, or one record of an SD file, and looks for stereo at every centre and double bond.
inline std::unique_ptr<OpenBabel::OBMol> read_mol_block(const std::string &text) {
    auto mol = detail::read("mol", "mol block", text);
    if (mol->GetDimension() != 0) detail::perceive_the_rest(*mol);
    if (mol->GetDimension() == 3) detail::forget_amines(*mol);
    return mol;
}

} // namespace graphiso::openbabel

#endif // GRAPHISO_OPENBABEL_HPP
