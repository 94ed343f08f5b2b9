// A molecule as a coloured graph: what the toolkit adapters fill, and what can be asked of it.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Stored keys depend on every rule in `Molecule`. They are colouring 1 of docs/chemistry.md, and
// never change.

#ifndef GRAPHISO_MOLECULE_HPP
#define GRAPHISO_MOLECULE_HPP

#include "chemistry.hpp"

#include <algorithm>

namespace graphiso {

/// The number of the colouring. A later one would have to be asked for by name.
inline constexpr int molecule_coloring = 1;

/// The edge colours.
enum class BondColor : int32_t {
    Single = 1,
    Double = 2,
    Triple = 3,
    Aromatic = 4,
    Dative = 5,
    Quadruple = 6,
    Quintuple = 7,
    Sextuple = 8,
    Zero = 9,
    Hydrogen = 10,
    Ionic = 11,
};

/// Which stereo marks count.
enum class Marks {
    /// Those that can tell two isomers apart, so that `C[C@H](C)O` equals `CC(C)O`.
    Stereogenic,
    /// Every mark: a marked centre never equals an unmarked one.
    All,
    /// None: only the constitution counts.
    None,
};

namespace detail {

inline bool has_two_centers(const iso_stereo &element) {
    return element.kind == ISO_STEREO_CIS_TRANS || element.kind == ISO_STEREO_AXIAL;
}

inline int ligand_count(const iso_stereo &element) {
    return element.kind == ISO_STEREO_OCTAHEDRAL ? 6 : element.kind == ISO_STEREO_BIPYRAMIDAL ? 5 : 4;
}

} // namespace detail

/// Atoms, bonds and stereo elements. Atoms are numbered from 0, in the toolkit's order.
class Molecule {
public:
    /// Starts again, and keeps the memory.
    void clear(Marks marks = Marks::Stereogenic) {
        for (Vertices *list : {&colors_, &ends_, &bond_colors_, &atoms_}) list->clear();
        stereo_.clear();
        marks_ = marks;
        atom_count_ = 0;
        has_hydrogen_atoms_ = false;
    }

    void reserve(std::size_t atoms, std::size_t bonds) {
        colors_.reserve(atoms);
        atoms_.reserve(atoms);
        ends_.reserve(2 * bonds);
        bond_colors_.reserve(bonds);
    }

    /// `hydrogens` counts those that are not atoms themselves. Isotope 0 is the natural mixture.
    void add_atom(int element, int hydrogens, int charge, int isotope) {
        check_range(atom_count_, "atomic number", element, 0, 127);
        check_range(atom_count_, "hydrogen count", hydrogens, 0, most_hydrogens);
        check_range(atom_count_, "charge", charge, -16, 15);
        check_range(atom_count_, "isotope", isotope, 0, 32767);
        colors_.push_back(element + one_hydrogen * hydrogens + 2048 * ((charge + 32) % 32) + 65536 * isotope);
        has_hydrogen_atoms_ |= colors_.back() == plain_hydrogen;
        atoms_.push_back(atom_count_++);
    }

    void add_bond(int32_t a, int32_t b, BondColor color) {
        check_atom(a);
        check_atom(b);
        ends_.push_back(a);
        ends_.push_back(b);
        bond_colors_.push_back(static_cast<int32_t>(color));
    }

    /// Adds an element, after all the atoms. It is left out under `Marks::None`.
    void add_stereo(const iso_stereo &element) {
        for_each_atom(element, [&](int32_t atom) { check_atom(atom); });
        if (marks_ != Marks::None && !has_twin_hydrogens(element)) stereo_.push_back(element);
    }

    /// The toolkit's atoms, those that were folded away included.
    int32_t atom_count() const noexcept { return atom_count_; }
    /// The atom that each vertex of `graph()` stands for.
    const Vertices &atoms() const noexcept { return atoms_; }
    /// False if `folded()` is sure to change nothing.
    bool may_fold() const noexcept { return has_hydrogen_atoms_; }

    /// A view for any call of the library, valid until the molecule changes.
    iso_graph graph() const noexcept {
        iso_graph view{};
        view.vertex_count = static_cast<int32_t>(colors_.size());
        view.layout = ISO_LAYOUT_EDGES;
        view.flags = marks_ == Marks::Stereogenic && !stereo_.empty() ? ISO_FLAG_STEREOGENIC_ONLY : 0;
        view.stereo_count = static_cast<int32_t>(stereo_.size());
        view.adjacency_length = static_cast<int64_t>(ends_.size());
        view.adjacency = ends_.data();
        view.vertex_colors = colors_.data();
        view.edge_colors = bond_colors_.data();
        view.stereo = stereo_.data();
        return view;
    }

    /// The same molecule, with each plain hydrogen atom counted on its neighbour instead.
    Molecule folded() const {
        const Vertices parent = hydrogen_parents();
        Molecule result;
        result.reserve(colors_.size(), bond_colors_.size());
        result.marks_ = marks_;
        result.atom_count_ = atom_count_;
        Vertices renamed(colors_.size(), ISO_LIGAND_HYDROGEN);
        for (std::size_t v = 0; v < colors_.size(); ++v) {
            if (parent[v] >= 0) continue;
            renamed[v] = static_cast<int32_t>(result.colors_.size());
            result.colors_.push_back(colors_[v]);
            result.atoms_.push_back(atoms_[v]);
        }
        for (const int32_t v : parent) {
            if (v < 0) continue;
            int32_t &color = result.colors_[renamed[v]];
            check_range(atoms_[v], "hydrogen count", color / one_hydrogen % 16 + 1, 0, most_hydrogens);
            color += one_hydrogen;
        }
        for (std::size_t bond = 0; bond < bond_colors_.size(); ++bond) {
            const int32_t a = renamed[ends_[2 * bond]], b = renamed[ends_[2 * bond + 1]];
            if (a >= 0 && b >= 0) result.add_bond(a, b, static_cast<BondColor>(bond_colors_[bond]));
        }
        for (iso_stereo element : stereo_) {
            for_each_atom(element, [&](int32_t &atom) { atom = renamed[atom]; });
            result.add_stereo(element);
        }
        return result;
    }

private:
    static constexpr int32_t plain_hydrogen = 1, one_hydrogen = 128, most_hydrogens = 15;

    [[noreturn]] static void refuse(int32_t atom, const char *what, int value) {
        throw Error(ISO_ERROR_UNSUPPORTED, "atom " + std::to_string(atom) + " has the " + what + " " +
                                               std::to_string(value) + ", which has no colour");
    }

    [[noreturn]] static void refuse_missing(int32_t atom) {
        throw Error(ISO_ERROR_GRAPH, "there is no atom " + std::to_string(atom));
    }

    static void check_range(int32_t atom, const char *what, int value, int least, int most) {
        if (value < least || value > most) refuse(atom, what, value);
    }

    void check_atom(int32_t atom) const {
        if (static_cast<std::size_t>(atom) >= colors_.size()) refuse_missing(atom);
    }

    /// Visits the centres, and the ligands that are atoms.
    template <class Element, class Visit> static void for_each_atom(Element &element, Visit visit) {
        visit(element.centers[0]);
        if (detail::has_two_centers(element)) visit(element.centers[1]);
        for (int at = 0; at < detail::ligand_count(element); ++at) {
            auto &ligand = element.ligands[at];
            if (ligand != ISO_LIGAND_HYDROGEN && ligand != ISO_LIGAND_LONE_PAIR) visit(ligand);
        }
    }

    /// Such a mark says nothing, and toolkits hold it or not according to how the hydrogens were written.
    bool has_twin_hydrogens(const iso_stereo &element) const {
        const auto twins = [&](int first, int count) {
            return std::count_if(element.ligands + first, element.ligands + first + count, [&](int32_t ligand) {
                       return ligand == ISO_LIGAND_HYDROGEN || (ligand >= 0 && colors_[ligand] == plain_hydrogen);
                   }) > 1;
        };
        if (detail::has_two_centers(element)) return twins(0, 2) || twins(2, 2);
        return element.kind == ISO_STEREO_TETRAHEDRAL && twins(0, 4);
    }

    /// For each vertex, the neighbour that it folds into, or -1.
    Vertices hydrogen_parents() const {
        Vertices degree(colors_.size()), parent(colors_.size(), -1);
        for (const int32_t end : ends_) ++degree[end];
        for (std::size_t at = 0; at < ends_.size(); ++at) {
            const int32_t v = ends_[at], other = ends_[at ^ 1];
            const bool single = bond_colors_[at / 2] == static_cast<int32_t>(BondColor::Single);
            // One atom of H2 has to stay.
            if (single && colors_[v] == plain_hydrogen && degree[v] == 1 && parent[other] < 0) parent[v] = other;
        }
        return parent;
    }

    Vertices colors_, ends_, bond_colors_, atoms_;
    std::vector<iso_stereo> stereo_;
    Marks marks_ = Marks::Stereogenic;
    int32_t atom_count_ = 0;
    bool has_hydrogen_atoms_ = false;
};

namespace detail {

/// Turns a value for each vertex into one for each atom, with -1 for those that were folded away.
inline Vertices by_atom(const Molecule &molecule, Vertices values) {
    if (values.size() == static_cast<std::size_t>(molecule.atom_count())) return values;
    Vertices spread(static_cast<std::size_t>(molecule.atom_count()), -1);
    for (std::size_t v = 0; v < values.size(); ++v) spread[molecule.atoms()[v]] = values[v];
    return spread;
}

inline Vertices atom_mapping(const Molecule &from, const Molecule &to, Vertices images) {
    for (int32_t &image : images) image = to.atoms()[image];
    return by_atom(from, std::move(images));
}

inline std::vector<double> vertex_coordinates(const Molecule &molecule, Span<double> xyz) {
    check_size("xyz", xyz.size(), 3 * int64_t{molecule.atom_count()});
    std::vector<double> kept;
    kept.reserve(3 * molecule.atoms().size());
    for (const std::size_t atom : molecule.atoms()) {
        kept.insert(kept.end(), xyz.data() + 3 * atom, xyz.data() + 3 * atom + 3);
    }
    return kept;
}

} // namespace detail

/// The key to store: form 1 of the folded molecule, so it is the same with or without hydrogen atoms.
inline Key key(Context &context, const Molecule &molecule) {
    if (molecule.may_fold()) return context.key(molecule.folded().graph(), ISO_FORM_1);
    return context.key(molecule.graph(), ISO_FORM_1);
}

/// The bytes that `key` hashes: equal exactly for the same molecule.
inline Bytes certificate(Context &context, const Molecule &molecule) {
    if (molecule.may_fold()) return context.certificate(molecule.folded().graph(), ISO_FORM_1);
    return context.certificate(molecule.graph(), ISO_FORM_1);
}

/// The canonical number of each atom. Here and below, an atom that was folded away gets -1.
inline Vertices ranks(Context &context, const Molecule &molecule, int32_t form) {
    return detail::by_atom(molecule, context.canonical(molecule.graph(), form));
}

/// For each atom, the least atom that a symmetry takes it to.
inline Vertices symmetry_classes(Context &context, const Molecule &molecule) {
    return detail::atom_mapping(molecule, molecule,
                                context.canonical_with_orbits(molecule.graph(), ISO_FORM_TRANSIENT).orbits);
}

/// For each atom of `a`, its atom in `b`, or nothing if they differ. Hydrogen atoms count, unless folded.
inline std::optional<Vertices> mapping(Context &context, const Molecule &a, const Molecule &b) {
    std::optional<Vertices> images = context.isomorphism(a.graph(), b.graph());
    if (!images) return std::nullopt;
    return detail::atom_mapping(a, b, std::move(*images));
}

/// The best of all mappings from `a` to `b`, or nothing if there is none. Each pose has three numbers
/// for every atom, folded or not. `flags` is 0 to compare in place, or `ISO_RMSD_SUPERPOSE`.
inline std::optional<Fit> rmsd(Context &context, const Molecule &a, Span<double> a_xyz, const Molecule &b,
                               Span<double> b_xyz, int32_t flags = 0) {
    std::optional<Fit> fit = rmsd(context, a.graph(), detail::vertex_coordinates(a, a_xyz), b.graph(),
                                  detail::vertex_coordinates(b, b_xyz), flags);
    if (fit) fit->mapping = detail::atom_mapping(a, b, std::move(fit->mapping));
    return fit;
}

} // namespace graphiso

#endif // GRAPHISO_MOLECULE_HPP
