// What the adapters for toolkits share.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_ADAPTER_HPP
#define GRAPHISO_ADAPTER_HPP

#include "compound.hpp"
#include "molecule.hpp"

#include <cmath>
#include <cstdlib>
#include <set>

namespace graphiso::detail {

/// A double bond in a smaller ring has only one geometry, so a mark on it does not count.
inline constexpr unsigned least_ring_for_cis_trans = 8;

/// Whether an atom with three ligands can have a lone pair as its fourth. `unsaturated` says that it has
/// a multiple or aromatic bond, which flattens the second period but not a sulfoxide.
inline bool is_pyramidal(int element, int charge, bool unsaturated) {
    if (element > 10) return true;
    return !unsaturated && element - charge == 7;
}

inline iso_bond drawn_bond(int32_t from, int32_t to, BondColor color) {
    if (color == BondColor::Quintuple || color == BondColor::Sextuple) {
        throw Error(ISO_ERROR_UNSUPPORTED, "a bond at atom " + std::to_string(from) + " is more than quadruple");
    }
    // The colours up to a quadruple bond are the orders, and those after it use no valence.
    return {{from, to}, std::min(static_cast<int32_t>(color), int32_t{ISO_BOND_ZERO}), 0};
}

/// The 7 of `R7`, or 0.
inline int32_t r_group_number(const std::string &label) {
    const bool fits = label.size() > 1 && label.size() < 10 && label[0] == 'R';
    return fits && label.find_first_not_of("0123456789", 1) == std::string::npos ? std::atoi(label.c_str() + 1) : 0;
}

inline bool is_in_space(const iso_drawing &drawing) {
    for (int32_t atom = 1; drawing.xyz && atom < drawing.atom_count; ++atom) {
        if (std::abs(drawing.xyz[3 * atom + 2] - drawing.xyz[2]) > 0.002) return true;
    }
    return false;
}

/// The centres of the marks that count in colouring 2, the lesser first.
inline std::set<std::pair<int32_t, int32_t>> true_sites(Context &context, const Compound &compound) {
    const CompoundGraph colored = compound.graph(context);
    const iso_graph &graph = colored.graph;
    std::set<std::pair<int32_t, int32_t>> sites;
    for (const iso_stereo *mark = graph.stereo; mark != graph.stereo + graph.stereo_count; ++mark) {
        sites.insert(std::minmax(colored.atoms[mark->centers[0]], colored.atoms[mark->centers[has_two_centers(*mark)]]));
    }
    return sites;
}

/// The library's own reading of a text that a toolkit has read too. It refuses what no molecule can
/// represent. `are_bonded` asks the toolkit, which must have numbered the atoms alike.
template <class AreBonded>
Drawing second_reading(const std::string &text, int32_t format, std::size_t atom_count, AreBonded are_bonded) {
    if (atom_count == 0) return {};
    Context context;
    CompoundReader reader(context, format);
    reader.feed(text, true);
    const std::optional<Compound> compound = reader.next();
    if (!compound) throw Error(ISO_ERROR_PARSE, "the text holds no molecule");
    const iso_drawing view = compound->view();
    const auto is_shared = [&](const iso_bond &bond) { return are_bonded(bond.atoms[0], bond.atoms[1]); };
    if (static_cast<std::size_t>(view.atom_count) != atom_count ||
        !std::all_of(view.bonds, view.bonds + view.bond_count, is_shared)) {
        throw Error(ISO_ERROR_UNSUPPORTED,
                    "the toolkit does not hold the atoms and bonds that the text means, as with a haptic bond");
    }
    Drawing drawing{{view.atoms, view.atoms + view.atom_count}, {}, {view.stereo, view.stereo + view.stereo_count}};
    // A pose gives a hand to every amine, phosphate and bridgehead, and colouring 1 would count them all.
    if (format == ISO_FORMAT_MOL && is_in_space(view)) {
        const auto sites = true_sites(context, *compound);
        const auto is_false = [&](const iso_stereo &mark) {
            return sites.count(std::minmax(mark.centers[0], mark.centers[has_two_centers(mark)])) == 0;
        };
        drawing.stereo.erase(std::remove_if(drawing.stereo.begin(), drawing.stereo.end(), is_false), drawing.stereo.end());
    }
    return drawing;
}

} // namespace graphiso::detail

#endif // GRAPHISO_ADAPTER_HPP
