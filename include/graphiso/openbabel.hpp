// From an Open Babel 3 molecule to a `graphiso::Drawing` or `Molecule`, and from a SMILES or a mol block to
// an Open Babel molecule with the stereo that graphiso reads in it. Link openbabel.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_OPENBABEL_HPP
#define GRAPHISO_OPENBABEL_HPP

#include "adapter.hpp"

#include <openbabel/alias.h>
#include <openbabel/atom.h>
#include <openbabel/bond.h>
#include <openbabel/generic.h>
#include <openbabel/mol.h>
#include <openbabel/obconversion.h>
#include <openbabel/ring.h>
#include <openbabel/stereo/cistrans.h>
#include <openbabel/stereo/squareplanar.h>
#include <openbabel/stereo/stereo.h>
#include <openbabel/stereo/tetrahedral.h>

#include <map>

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

/// In the Kekulé form that Open Babel holds.
inline BondColor order(const OBBond &bond) {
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

inline bool is_in_small_ring(OBBond &bond) {
    const OpenBabel::OBRing *ring = bond.IsInRing() ? bond.FindSmallestRing() : nullptr;
    return ring && ring->Size() < graphiso::detail::least_ring_for_cis_trans;
}

inline bool is_free_to_be_trans(OBBond &bond) {
    if (bond.GetBondOrder() != 2 || bond.IsAromatic()) return false;
    for (const OBAtom *end : {bond.GetBeginAtom(), bond.GetEndAtom()}) {
        const bool cumulated = end->GetTotalDegree() == 2 && end->GetTotalValence() > 3;
        if (cumulated || end->GetExplicitDegree() < 2 || end->GetTotalDegree() > 3) return false;
    }
    return !is_in_small_ring(bond);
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

/// What the readers find and Open Babel has no place for. Atoms are named by their ids.
struct HeldMarks : OpenBabel::OBGenericData {
    static constexpr const char *name = "graphiso marks";

    struct Mark {
        iso_stereo element;
        OBStereo::Refs ligands;
    };
    std::vector<Mark> marks;
    /// Those of the marks that Open Babel holds, by their centres.
    std::map<OBStereo::Ref, int32_t> groups;

    HeldMarks() : OBGenericData(name, OpenBabel::OBGenericDataType::CustomData0, OpenBabel::local) {}
    OBGenericData *Clone(OpenBabel::OBBase *) const override { return new HeldMarks(*this); }
};

/// The ligands as they are now, when hydrogen atoms may have been added or deleted.
inline OBStereo::Refs refreshed(OBMol &mol, OBAtom &center, OBStereo::Refs refs) {
    for (OBStereo::Ref &ref : refs) {
        if (!find_atom(mol, ref)) ref = OBStereo::ImplicitRef;
    }
    for (auto bond = center.BeginBonds(); bond != center.EndBonds(); ++bond) {
        const OBAtom &neighbor = *(*bond)->GetNbrAtom(&center);
        const auto place = std::find(refs.begin(), refs.end(), OBStereo::Ref{OBStereo::ImplicitRef});
        const bool is_new = neighbor.GetAtomicNum() == 1 && !std::count(refs.begin(), refs.end(), neighbor.GetId());
        if (is_new && place != refs.end()) *place = neighbor.GetId();
    }
    return refs;
}

inline std::optional<iso_stereo> held_element(OBMol &mol, const HeldMarks::Mark &mark) {
    iso_stereo element = mark.element;
    const unsigned ends = graphiso::detail::has_two_centers(element) ? 2 : 1, share = mark.ligands.size() / ends;
    for (unsigned end = 0; end < ends; ++end) {
        OBAtom *center = find_atom(mol, static_cast<OBStereo::Ref>(element.centers[end]));
        const auto first = mark.ligands.begin() + end * share;
        if (!center || !resolve(mol, *center, refreshed(mol, *center, {first, first + share}), ends - 1,
                                element.ligands + end * share)) {
            return std::nullopt;
        }
        element.centers[end] = index(*center);
    }
    return element;
}

inline OBBond *bond_between(OBMol &mol, int32_t u, int32_t v) { return mol.GetBond(u + 1, v + 1); }

/// Calls `add` on each mark, and says whether it is that of an aromatic bond.
template <class Add> void for_each_mark(OBMol &mol, Add add) {
    if (!mol.HasChiralityPerceived()) OpenBabel::PerceiveStereo(&mol);
    const auto *held = dynamic_cast<const HeldMarks *>(mol.GetData(HeldMarks::name));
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
        if (!element) continue;
        if (held && element->kind == ISO_STEREO_TETRAHEDRAL) {
            const auto group = held->groups.find(mol.GetAtom(element->centers[0] + 1)->GetId());
            if (group != held->groups.end()) element->group = group->second;
        }
        add(*element, false);
    }
    for (std::size_t at = 0; held && at < held->marks.size(); ++at) {
        const std::optional<iso_stereo> element = held_element(mol, held->marks[at]);
        if (!element) continue;
        const auto [u, v] = element->centers;
        add(*element, element->kind == ISO_STEREO_CIS_TRANS && bond_between(mol, u, v));
    }
}

template <class Stereo> void attach(OBMol &mol, const typename Stereo::Config &config) {
    auto data = std::make_unique<Stereo>(&mol);
    data->SetConfig(config);
    mol.SetData(data.release());
}

inline void hold(OBMol &mol, iso_stereo mark, HeldMarks &held) {
    const auto id = [&](int32_t atom) {
        return atom < 0 ? OBStereo::Ref{OBStereo::ImplicitRef} : mol.GetAtom(atom + 1)->GetId();
    };
    const OBStereo::Ref u = id(mark.centers[0]), v = id(mark.centers[graphiso::detail::has_two_centers(mark)]);
    OBStereo::Refs refs;
    std::transform(mark.ligands, mark.ligands + graphiso::detail::ligand_count(mark), std::back_inserter(refs), id);
    OBBond *bond = mark.kind == ISO_STEREO_CIS_TRANS ? bond_between(mol, mark.centers[0], mark.centers[1]) : nullptr;
    if (mark.kind == ISO_STEREO_TETRAHEDRAL) {
        attach<OpenBabel::OBTetrahedralStereo>(mol, {u, refs[0], {refs[1], refs[2], refs[3]}, OBStereo::AntiClockwise});
        if (mark.group != 0) held.groups[u] = mark.group;
    } else if (mark.kind == ISO_STEREO_SQUARE_PLANAR) {
        attach<OpenBabel::OBSquarePlanarStereo>(mol, {u, refs});
    } else if (bond && is_free_to_be_trans(*bond)) {
        attach<OpenBabel::OBCisTransStereo>(mol, {u, v, {refs[0], refs[1], refs[3], refs[2]}});
    } else if (!bond || !is_in_small_ring(*bond)) {
        mark.centers[0] = static_cast<int32_t>(u);
        mark.centers[1] = static_cast<int32_t>(v);
        held.marks.push_back({mark, refs});
    }
}

inline std::unique_ptr<OBMol> read(const std::string &text, int32_t format) {
    const std::string plugin = format == ISO_FORMAT_MOL ? "mol" : "smi";
    OpenBabel::OBConversion conversion;
    if (!conversion.SetInFormat(plugin.c_str())) {
        throw Error(ISO_ERROR_UNSUPPORTED, "Open Babel has no plugin for the format " + plugin);
    }
    auto mol = std::make_unique<OBMol>();
    if (!conversion.ReadString(mol.get(), text)) {
        throw Error(ISO_ERROR_PARSE, "Open Babel cannot read the " + std::string(plugin == "mol" ? "mol block" : "SMILES"));
    }
    const Drawing own = graphiso::detail::second_reading(
        text, format, mol->NumAtoms(), [&](int32_t u, int32_t v) { return bond_between(*mol, u, v) != nullptr; });
    mol->DeleteData(OpenBabel::OBGenericDataType::StereoData);
    mol->SetChiralityPerceived();
    auto held = std::make_unique<HeldMarks>();
    for (const iso_stereo &mark : own.stereo) hold(*mol, mark, *held);
    if (!held->marks.empty() || !held->groups.empty()) mol->SetData(held.release());
    return mol;
}

inline iso_atom drawn_atom(OBAtom &atom) {
    const auto *map = dynamic_cast<const OpenBabel::OBPairInteger *>(atom.GetData("Atom Class"));
    const auto *alias = dynamic_cast<const OpenBabel::AliasData *>(atom.GetData(OpenBabel::AliasDataType));
    return {static_cast<int32_t>(atom.GetAtomicNum()), atom.GetIsotope(), atom.GetFormalCharge(), atom.GetImplicitHCount(),
            map ? map->GetGenericValue() : 0, alias ? graphiso::detail::r_group_number(alias->GetAlias()) : 0};
}

} // namespace detail

/// Fills `molecule` in colouring 1, reusing its memory. Atom i is `mol.GetAtom(i + 1)`. `mol` is not const
/// because Open Babel perceives aromaticity and stereo on first use.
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
                          bond.IsAromatic() ? BondColor::Aromatic : detail::order(bond));
    }
    if (marks == Marks::None) return;
    detail::for_each_mark(mol, [&](const iso_stereo &mark, bool is_aromatic) {
        if (!is_aromatic) molecule.add_stereo(mark);
    });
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

/// A copy of `mol` and of any coordinates, for a `Compound`.
inline Drawing drawing(OpenBabel::OBMol &mol) {
    Drawing copy;
    for (auto at = mol.BeginAtoms(); at != mol.EndAtoms(); ++at) copy.atoms.push_back(detail::drawn_atom(**at));
    for (unsigned at = 0; at < mol.NumBonds(); ++at) {
        const OpenBabel::OBBond &bond = *mol.BeginBonds()[at];
        copy.bonds.push_back(graphiso::detail::drawn_bond(detail::index(*bond.GetBeginAtom()),
                                                          detail::index(*bond.GetEndAtom()), detail::order(bond)));
    }
    detail::for_each_mark(mol, [&](const iso_stereo &mark, bool) { copy.stereo.push_back(mark); });
    if (mol.GetDimension() != 0) copy.xyz = coordinates(mol);
    return copy;
}

/// Reads a SMILES and any name after it. Bad text is `ISO_ERROR_PARSE`, and what is no single compound is
/// `ISO_ERROR_UNSUPPORTED`.
inline std::unique_ptr<OpenBabel::OBMol> read_smiles(const std::string &text) {
    return detail::read(text, ISO_FORMAT_SMILES);
}

/// The same for a mol block, or one record of an SD file.
inline std::unique_ptr<OpenBabel::OBMol> read_mol_block(const std::string &text) {
    return detail::read(text, ISO_FORMAT_MOL);
}

} // namespace graphiso::openbabel

#endif // GRAPHISO_OPENBABEL_HPP
