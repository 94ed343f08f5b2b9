// From an RDKit molecule to a `graphiso::Drawing` or `Molecule`. Link RDKitGraphMol and RDKitRDGeneral.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// RDKit's default parsers drop some real stereo marks. Those of rdkit_read.hpp keep them.

#ifndef GRAPHISO_RDKIT_HPP
#define GRAPHISO_RDKIT_HPP

#include "adapter.hpp"

#include <GraphMol/Atom.h>
#include <GraphMol/Bond.h>
#include <GraphMol/Conformer.h>
#include <GraphMol/ROMol.h>
#include <GraphMol/RingInfo.h>
#include <GraphMol/StereoGroup.h>
#include <GraphMol/SubstanceGroup.h>

#include <string_view>

namespace graphiso::rdkit {

namespace detail {

using RDKit::Atom;
using RDKit::Bond;
using RDKit::ROMol;

/// The readers leave in this property of its middle bond a mark that RDKit has no place for: its kind if
/// it is that of `along`, and minus its kind if it is the other.
inline const std::string held_mark = "_graphisoMark";

inline int32_t index(const Atom &atom) { return static_cast<int32_t>(atom.getIdx()); }

[[noreturn]] inline void refuse(const char *what, unsigned index, const char *why) {
    throw Error(ISO_ERROR_UNSUPPORTED, what + (" " + std::to_string(index)) + " " + why);
}

inline BondColor bond_color(const Bond &bond) {
    if (bond.hasQuery()) refuse("bond", bond.getIdx(), "is a query");
    if (bond.getIsAromatic()) return BondColor::Aromatic;
    switch (bond.getBondType()) {
    case Bond::SINGLE: return BondColor::Single;
    case Bond::DOUBLE: return BondColor::Double;
    case Bond::TRIPLE: return BondColor::Triple;
    case Bond::AROMATIC: return BondColor::Aromatic;
    case Bond::DATIVE:
    case Bond::DATIVEL:
    case Bond::DATIVER: return BondColor::Dative;
    case Bond::QUADRUPLE: return BondColor::Quadruple;
    case Bond::QUINTUPLE: return BondColor::Quintuple;
    case Bond::HEXTUPLE: return BondColor::Sextuple;
    case Bond::ZERO: return BondColor::Zero;
    case Bond::HYDROGEN: return BondColor::Hydrogen;
    case Bond::IONIC: return BondColor::Ionic;
    default: refuse("bond", bond.getIdx(), "has a type that has no colour");
    }
}

/// The `*` and R groups of a mol block are queries to RDKit, and plain dummy atoms in SMILES.
inline bool is_real_query(const Atom &atom) {
    return atom.hasQuery() && (atom.getAtomicNum() != 0 || atom.getQuery()->getDescription() != "AtomNull");
}

/// Whether its alias stands for atoms that are not drawn, as `Boc` does and `NH2` does not.
inline bool is_abbreviation(const Atom &atom) {
    std::string alias;
    if (!atom.getPropIfPresent(RDKit::common_properties::molFileAlias, alias)) return false;
    if (atom.getAtomicNum() == 0) return alias.find_first_not_of("R*#'0123456789 \r") != std::string::npos;
    return alias.find_first_not_of(atom.getSymbol() + (atom.getAtomicNum() == 6 ? "Me" : "") + "H234+- \r") !=
           std::string::npos;
}

/// Refuses what is no single compound, or is not drawn in full.
inline void check(const ROMol &mol) {
    const Atom *abbreviation = nullptr;
    for (const Atom *atom : mol.atoms()) {
        if (is_real_query(*atom)) refuse("atom", atom->getIdx(), "is a query");
        if (atom->needsUpdatePropertyCache()) {
            throw Error(ISO_ERROR_ARGUMENT, "the hydrogens of atom " + std::to_string(atom->getIdx()) +
                                                " are not known: sanitize the molecule first");
        }
        if (is_abbreviation(*atom)) abbreviation = atom;
        if (atom->getAtomicNum() != 0) continue;
        for (const Bond *bond : mol.atomBonds(atom)) {
            if (!bond->hasProp(RDKit::common_properties::_MolFileBondEndPts)) continue;
            refuse("bond", bond->getIdx(), "is haptic or a position variation");
        }
    }
    // The Protein Data Bank gives every atom its name as an alias.
    for (unsigned at = 0; abbreviation && at < mol.getNumAtoms(); ++at) {
        const Atom &atom = *mol.getAtomWithIdx(at);
        if (atom.getAtomicNum() == 1 || atom.hasProp(RDKit::common_properties::molFileAlias)) continue;
        refuse("atom", abbreviation->getIdx(), "is an unexpanded abbreviation");
    }
    for (const RDKit::SubstanceGroup &group : RDKit::getSubstanceGroups(mol)) {
        const auto type = group.getProp<std::string>("TYPE");
        if (type == "SUP" || type == "MUL" || type == "DAT" || (type == "GEN" && group.getBonds().empty())) continue;
        throw Error(ISO_ERROR_UNSUPPORTED, "the polymer or mixture S-group " + type + " is not supported");
    }
}

inline iso_atom drawn_atom(const Atom &atom) {
    iso_atom drawn{atom.getAtomicNum(), static_cast<int32_t>(atom.getIsotope()), atom.getFormalCharge(),
                   static_cast<int32_t>(atom.getTotalNumHs()), 0, 0};
    if (drawn.element != 0) return drawn;
    std::string name;
    unsigned number = 0;
    atom.getPropIfPresent(RDKit::common_properties::_MolFileRLabel, number);
    atom.getPropIfPresent(RDKit::common_properties::dummyLabel, name) ||
        atom.getPropIfPresent(RDKit::common_properties::atomLabel, name);
    drawn.label = number ? static_cast<int32_t>(number) : graphiso::detail::r_group_number(name.substr(name[0] == '_'));
    // RDKit copies the number of an R group into its isotope.
    if (drawn.isotope == drawn.label) drawn.isotope = 0;
    return drawn;
}

/// The neighbours other than `except`, in the order of the bonds, to which RDKit's marks refer.
inline Vertices neighbors(const ROMol &mol, const Atom &atom, const Atom *except = nullptr) {
    Vertices found;
    found.reserve(6);
    for (const Atom *neighbor : mol.atomNeighbors(&atom)) {
        if (neighbor != except) found.push_back(index(*neighbor));
    }
    return found;
}

/// Appends the atom's hydrogens and then lone pairs, up to `count` ligands. False if there are more.
inline bool complete(Vertices &ligands, const Atom &atom, std::size_t count) {
    ligands.insert(ligands.end(), atom.getTotalNumHs(), ISO_LIGAND_HYDROGEN);
    if (ligands.size() > count) return false;
    ligands.resize(count, ISO_LIGAND_LONE_PAIR);
    return true;
}

inline iso_stereo centered(int32_t kind, const Atom &atom, const Vertices &ligands) {
    iso_stereo element{kind, 0, {index(atom), 0}, {}};
    std::copy(ligands.begin(), ligands.end(), element.ligands);
    return element;
}

inline std::optional<iso_stereo> tetrahedral(const ROMol &mol, const Atom &atom, bool anticlockwise) {
    Vertices ligands;
    ligands.reserve(4);
    bool unsaturated = false;
    const bool crowded = atom.getTotalDegree() > 4;
    for (const Bond *bond : mol.atomBonds(&atom)) {
        const BondColor color = bond_color(*bond);
        const bool weak = color == BondColor::Zero || color == BondColor::Hydrogen || color == BondColor::Ionic ||
                          (color == BondColor::Dative && bond->getBeginAtomIdx() == atom.getIdx());
        if (crowded && weak) continue;
        unsaturated |= !weak && color != BondColor::Single && color != BondColor::Dative;
        ligands.push_back(static_cast<int32_t>(bond->getOtherAtomIdx(atom.getIdx())));
    }
    if (!complete(ligands, atom, 4) || ligands[2] == ISO_LIGAND_LONE_PAIR) return std::nullopt;
    if (ligands[3] == ISO_LIGAND_LONE_PAIR &&
        !graphiso::detail::is_pyramidal(atom.getAtomicNum(), atom.getFormalCharge(), unsaturated)) {
        return std::nullopt;
    }
    if (!anticlockwise) std::swap(ligands[0], ligands[1]);
    return centered(ISO_STEREO_TETRAHEDRAL, atom, ligands);
}

/// A centre with numbered arrangements, as in `@SP1`, `@TB1` and `@OH1`.
struct Polyhedron {
    int32_t kind;
    std::size_t size;
    /// For each number, which of the listed ligands goes to each place of the `iso_stereo`.
    std::string_view orders;

    unsigned arrangement_count() const { return static_cast<unsigned>(orders.size() / (size + 1)); }

    Vertices arranged(const Vertices &ligands, unsigned number) const {
        Vertices placed;
        for (const char letter : orders.substr((number - 1) * (size + 1), size))
            placed.push_back(ligands[letter - 'a']);
        return placed;
    }
};

inline std::optional<Polyhedron> polyhedron(const Atom &atom) {
    switch (atom.getChiralTag()) {
    case Atom::CHI_SQUAREPLANAR: return Polyhedron{ISO_STEREO_SQUARE_PLANAR, 4, "abcd acbd abdc "};
    case Atom::CHI_TRIGONALBIPYRAMIDAL:
        return Polyhedron{ISO_STEREO_BIPYRAMIDAL, 5,
                          "abcde abdce abced abecd abdec abedc acdeb acedb bacde baced "
                          "badce baecd badec baedc cabde cabed dabce dacbe caebd cadbe "};
    case Atom::CHI_OCTAHEDRAL:
        return Polyhedron{ISO_STEREO_OCTAHEDRAL, 6,
                          "abcdef abedcf abcdfe abcedf abcfde abcefd abcfed abdcef abdcfe abecdf "
                          "abfcde abecfd abfced abdecf abdfce abfdce abefcd abfecd abdefc abdfec "
                          "abedfc abfdec abefdc abfedc acdefb acdfeb acedfb acfdeb acefdb acfedb "};
    default: return std::nullopt;
    }
}

/// The atom's arrangement number, or 0 if it has none.
inline unsigned arrangement_number(const Atom &atom) {
    unsigned number = 0;
    atom.getPropIfPresent(RDKit::common_properties::_chiralPermutation, number);
    return number;
}

/// One end of a bond or a cumulene, and its neighbour on the way to the other end.
struct End {
    const Atom *atom, *inner;
};

/// The two double bonds' other atoms, if `atom` lies inside a cumulene.
inline std::optional<std::array<const Atom *, 2>> cumulated(const ROMol &mol, const Atom &atom) {
    if (atom.getTotalDegree() != 2 || atom.getDegree() != 2) return std::nullopt;
    std::array<const Atom *, 2> sides{};
    for (const Bond *bond : mol.atomBonds(&atom)) {
        if (bond->getBondType() != Bond::DOUBLE) return std::nullopt;
        sides[sides[0] != nullptr] = bond->getOtherAtom(&atom);
    }
    return sides;
}

/// Follows cumulated double bonds outwards, and returns how many it passed.
inline unsigned extend(const ROMol &mol, End &end) {
    unsigned steps = 0;
    for (; steps < mol.getNumAtoms(); ++steps) {
        const auto sides = cumulated(mol, *end.atom);
        if (!sides) break;
        end = {(*sides)[(*sides)[0] == end.inner], end.atom};
    }
    return steps;
}

/// The element between two ends. At each, `first` leads if it is given, and otherwise the first bond.
inline std::optional<iso_stereo> between(const ROMol &mol, int32_t kind, std::array<End, 2> ends,
                                         std::array<int32_t, 2> first = {-1, -1}) {
    if (ends[0].atom == ends[1].atom) return std::nullopt;
    iso_stereo element{kind, 0, {index(*ends[0].atom), index(*ends[1].atom)}, {}};
    for (int side = 0; side < 2; ++side) {
        const Atom &atom = *ends[side].atom;
        Vertices ligands = neighbors(mol, atom, ends[side].inner);
        if (cumulated(mol, atom) || !complete(ligands, atom, 2) || ligands[0] == ISO_LIGAND_LONE_PAIR)
            return std::nullopt;
        if (std::count(ligands.begin(), ligands.end(), element.centers[1 - side])) return std::nullopt;
        if (first[side] >= 0 && ligands[0] != first[side]) std::swap(ligands[0], ligands[1]);
        if (first[side] >= 0 && ligands[0] != first[side]) return std::nullopt;
        std::copy(ligands.begin(), ligands.end(), element.ligands + 2 * side);
    }
    return element;
}

inline std::optional<iso_stereo> flipped_unless(bool keep, std::optional<iso_stereo> element) {
    if (element && !keep) std::swap(element->ligands[0], element->ligands[1]);
    return element;
}

inline std::optional<iso_stereo> atom_element(const ROMol &mol, const Atom &atom) {
    const Atom::ChiralType tag = atom.getChiralTag();
    if (tag == Atom::CHI_UNSPECIFIED) return std::nullopt;
    if (tag == Atom::CHI_TETRAHEDRAL_CW || tag == Atom::CHI_TETRAHEDRAL_CCW) {
        return tetrahedral(mol, atom, tag == Atom::CHI_TETRAHEDRAL_CCW);
    }
    const unsigned number = arrangement_number(atom);
    if (number == 0) return std::nullopt;
    if (tag == Atom::CHI_TETRAHEDRAL) return tetrahedral(mol, atom, number == 1);
    const auto shape = polyhedron(atom);
    Vertices ligands = neighbors(mol, atom);
    if (!shape || number > shape->arrangement_count() || !complete(ligands, atom, shape->size)) return std::nullopt;
    return centered(shape->kind, atom, shape->arranged(ligands, number));
}

inline std::array<End, 2> bond_ends(const Bond &bond) {
    return {End{bond.getBeginAtom(), bond.getEndAtom()}, End{bond.getEndAtom(), bond.getBeginAtom()}};
}

/// An element between the ends of the bond, or of the cumulene that it is part of.
inline std::optional<iso_stereo> along(const ROMol &mol, int32_t kind, const Bond &bond) {
    auto ends = bond_ends(bond);
    for (End &end : ends) extend(mol, end);
    return between(mol, kind, ends);
}

/// Atropisomers, and bonds in stereo groups, came to RDKit later than the rest, and together.
template <class B, class = void> inline constexpr bool has_atropisomers = false;
template <class B> inline constexpr bool has_atropisomers<B, std::void_t<decltype(B::STEREOATROPCW)>> = true;

template <class B>
std::optional<iso_stereo> atropisomer([[maybe_unused]] const ROMol &mol, [[maybe_unused]] const B &bond) {
    if constexpr (has_atropisomers<B>) {
        if (bond.getStereo() != B::STEREOATROPCW && bond.getStereo() != B::STEREOATROPCCW) return std::nullopt;
        // The mark refers to the neighbour of least index at each end.
        const auto ends = bond_ends(bond);
        std::array<int32_t, 2> first{};
        for (int side = 0; side < 2; ++side) {
            const Vertices others = neighbors(mol, *ends[side].atom, ends[side].inner);
            if (others.empty()) return std::nullopt;
            first[side] = *std::min_element(others.begin(), others.end());
        }
        return flipped_unless(bond.getStereo() == B::STEREOATROPCW, between(mol, ISO_STEREO_AXIAL, ends, first));
    } else {
        return std::nullopt;
    }
}

inline bool has_slash(const Bond &bond) {
    return bond.getBondDir() == Bond::ENDUPRIGHT || bond.getBondDir() == Bond::ENDDOWNRIGHT;
}

/// The element that the `/` and `\` of a SMILES give to two ends.
inline std::optional<iso_stereo> from_slashes(const ROMol &mol, std::array<End, 2> ends) {
    std::array<int32_t, 2> first{-1, -1};
    std::array<bool, 2> up{};
    for (int side = 0; side < 2; ++side) {
        const unsigned atom = ends[side].atom->getIdx();
        for (const Bond *bond : mol.atomBonds(ends[side].atom)) {
            if (!has_slash(*bond)) continue;
            const bool rises = (bond->getBondDir() == Bond::ENDUPRIGHT) == (bond->getBeginAtomIdx() == atom);
            if (first[side] >= 0 && rises == up[side]) return std::nullopt;
            first[side] = static_cast<int32_t>(bond->getOtherAtomIdx(atom));
            up[side] = rises;
        }
        if (first[side] < 0) return std::nullopt;
    }
    return flipped_unless(up[0] == up[1], between(mol, ISO_STEREO_CIS_TRANS, ends, first));
}

/// RDKit labels no butatriene, but its slashes may remain. The middle bond speaks for the chain.
inline std::optional<iso_stereo> planar_cumulene(const ROMol &mol, const Bond &bond) {
    auto ends = bond_ends(bond);
    const unsigned steps = extend(mol, ends[0]);
    return steps != 0 && steps == extend(mol, ends[1]) ? from_slashes(mol, ends) : std::nullopt;
}

inline bool is_in_small_ring(const ROMol &mol, const Bond &bond) {
    const RDKit::RingInfo &rings = *mol.getRingInfo();
    const unsigned size = rings.isInitialized() ? rings.minBondRingSize(bond.getIdx()) : 0;
    return size != 0 && size < graphiso::detail::least_ring_for_cis_trans;
}

inline std::optional<iso_stereo> bond_element(const ROMol &mol, const Bond &bond) {
    if (int held = 0; bond.getPropIfPresent(held_mark, held)) {
        return flipped_unless(held > 0, along(mol, std::abs(held), bond));
    }
    const Bond::BondStereo label = bond.getStereo();
    const bool cis = label == Bond::STEREOZ || label == Bond::STEREOCIS;
    if (cis || label == Bond::STEREOE || label == Bond::STEREOTRANS) {
        const auto &first = bond.getStereoAtoms();
        if (first.size() != 2 || bond_color(bond) != BondColor::Double || is_in_small_ring(mol, bond))
            return std::nullopt;
        return flipped_unless(cis, between(mol, ISO_STEREO_CIS_TRANS, bond_ends(bond), {first[0], first[1]}));
    }
    if (label != Bond::STEREONONE) return atropisomer(mol, bond);
    // With coordinates, slashes are left over from the double bonds next door.
    if (bond.getBondType() != Bond::DOUBLE || mol.getNumConformers() != 0) return std::nullopt;
    return planar_cumulene(mol, bond);
}

/// The `iso_stereo::group` of each atom and each bond.
class Groups {
public:
    explicit Groups(const ROMol &mol) {
        int32_t count = 0;
        for (const auto &group : mol.getStereoGroups()) {
            if (group.getGroupType() == RDKit::StereoGroupType::STEREO_ABSOLUTE) continue;
            atoms_.resize(mol.getNumAtoms());
            bonds_.resize(mol.getNumBonds());
            ++count;
            add<Bond>(group, group.getGroupType() == RDKit::StereoGroupType::STEREO_AND ? count : -count);
        }
    }

    int32_t of(const Atom &atom, const iso_stereo &) const { return atoms_.empty() ? 0 : atoms_[atom.getIdx()]; }

    /// An axis is in the group of its bond, or of an atom along it.
    int32_t of(const Bond &bond, const iso_stereo &element) const {
        if (bonds_.empty()) return 0;
        int32_t group = bonds_[bond.getIdx()];
        const auto [u, v] = element.centers;
        for (const int32_t atom : {index(*bond.getBeginAtom()), index(*bond.getEndAtom()), u, v}) {
            if (group == 0 && element.kind == ISO_STEREO_AXIAL) group = atoms_[atom];
        }
        return group;
    }

private:
    template <class B, class Group> void add(const Group &group, int32_t number) {
        for (const Atom *atom : group.getAtoms()) join(atoms_, "atom", atom->getIdx(), number);
        if constexpr (has_atropisomers<B>) {
            for (const B *bond : group.getBonds()) join(bonds_, "bond", bond->getIdx(), number);
        }
    }

    static void join(Vertices &groups, const char *what, unsigned member, int32_t number) {
        if (groups[member] != 0 && groups[member] != number) refuse(what, member, "is in two stereo groups");
        groups[member] = number;
    }

    Vertices atoms_, bonds_;
};

/// Calls `add` on each mark, and says whether it is that of an aromatic bond.
template <class Add> void for_each_mark(const ROMol &mol, Add add) {
    const Groups groups(mol);
    const auto offer = [&](std::optional<iso_stereo> element, const auto &owner, bool is_aromatic) {
        if (!element) return;
        element->group = groups.of(owner, *element);
        add(*element, is_aromatic);
    };
    for (const Atom *atom : mol.atoms()) offer(atom_element(mol, *atom), *atom, false);
    for (const Bond *bond : mol.bonds()) offer(bond_element(mol, *bond), *bond, bond->getIsAromatic());
}

} // namespace detail

/// Fills `molecule` from a sanitized `mol`, in colouring 1, reusing its memory. A query, a polymer, an
/// abbreviation or a haptic bond is `ISO_ERROR_UNSUPPORTED`.
inline void convert(const RDKit::ROMol &mol, Molecule &molecule, Marks marks = Marks::Stereogenic) {
    molecule.clear(marks);
    molecule.reserve(mol.getNumAtoms(), mol.getNumBonds());
    detail::check(mol);
    bool marked = false;
    for (const RDKit::Atom *atom : mol.atoms()) {
        const iso_atom drawn = detail::drawn_atom(*atom);
        molecule.add_atom(drawn.element, drawn.hydrogens, drawn.charge, drawn.isotope);
        marked |= atom->getChiralTag() != RDKit::Atom::CHI_UNSPECIFIED;
    }
    for (const RDKit::Bond *bond : mol.bonds()) {
        molecule.add_bond(static_cast<int32_t>(bond->getBeginAtomIdx()), static_cast<int32_t>(bond->getEndAtomIdx()),
                          detail::bond_color(*bond));
        marked |= bond->getStereo() != RDKit::Bond::STEREONONE || detail::has_slash(*bond) ||
                  bond->hasProp(detail::held_mark);
    }
    if (!marked || marks == Marks::None) return;
    detail::for_each_mark(mol, [&](const iso_stereo &mark, bool is_aromatic) {
        if (!is_aromatic) molecule.add_stereo(mark);
    });
}

inline Molecule convert(const RDKit::ROMol &mol, Marks marks = Marks::Stereogenic) {
    Molecule molecule;
    convert(mol, molecule, marks);
    return molecule;
}

/// x, y and z of each atom, for `graphiso::rmsd`.
inline std::vector<double> coordinates(const RDKit::ROMol &mol, int conformer = -1) {
    if (mol.getNumConformers() == 0) throw Error(ISO_ERROR_ARGUMENT, "the molecule has no coordinates");
    std::vector<double> xyz;
    for (const auto &point : mol.getConformer(conformer).getPositions())
        xyz.insert(xyz.end(), {point.x, point.y, point.z});
    return xyz;
}

/// A copy of a sanitized `mol` and of any conformer, for a `Compound`. It refuses what `convert` does.
inline Drawing drawing(const RDKit::ROMol &mol, int conformer = -1) {
    detail::check(mol);
    Drawing copy;
    for (const RDKit::Atom *atom : mol.atoms()) {
        copy.atoms.push_back(detail::drawn_atom(*atom));
        copy.atoms.back().map = atom->getAtomMapNum();
    }
    for (const RDKit::Bond *bond : mol.bonds()) {
        int32_t from = detail::index(*bond->getBeginAtom()), to = detail::index(*bond->getEndAtom());
        if (bond->getBondType() == RDKit::Bond::DATIVEL) std::swap(from, to);
        copy.bonds.push_back(graphiso::detail::drawn_bond(from, to, detail::bond_color(*bond)));
    }
    detail::for_each_mark(mol, [&](const iso_stereo &mark, bool) { copy.stereo.push_back(mark); });
    if (mol.getNumConformers() != 0) copy.xyz = coordinates(mol, conformer);
    return copy;
}

} // namespace graphiso::rdkit

#endif // GRAPHISO_RDKIT_HPP
