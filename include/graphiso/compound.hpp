// graphiso for C++17: molecules in colouring 2, with their readers, symmetry and poses.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_COMPOUND_HPP
#define GRAPHISO_COMPOUND_HPP

#include "chemistry.hpp"
#include "networks.hpp"

namespace graphiso {

/// The arrays of an `iso_drawing`.
struct Drawing {
    std::vector<iso_atom> atoms{};
    std::vector<iso_bond> bonds{};
    std::vector<iso_stereo> stereo{};
    /// Three for each atom, or none.
    std::vector<double> xyz{};
    int32_t flags = 0;

    /// It is valid until the arrays change.
    operator iso_drawing() const {
        if (!xyz.empty()) detail::check_size("xyz", xyz.size(), 3 * static_cast<int64_t>(atoms.size()));
        return {detail::count("atoms", atoms.size()), detail::count("bonds", bonds.size()),
                detail::count("stereo", stereo.size()), flags, atoms.data(), bonds.data(), stereo.data(),
                detail::data_or_null(xyz), {}};
    }
};

/// Its atoms are the molecule's own, and then the implicit hydrogens in the order of their hosts.
struct Symmetry {
    /// The order of `rotations` is the symmetry number.
    Group rotations, with_mirrors;
    /// The least atom of each atom's class.
    Vertices homotopic, enantiotopic;
    bool is_chiral, has_open_stereo;
};

/// A compound's coloured graph, and the atom of each of its vertices.
struct CompoundGraph {
    OwnedGraph graph;
    Vertices atoms;
};

/// An `iso_molecule`. Copies share it. An `identity` is a sum of `ISO_IDENTITY_` bits.
class Compound {
public:
    explicit Compound(iso_molecule *handle) : handle_(handle, iso_molecule_free) {}
    Compound(Context &context, const iso_drawing &drawing)
        : Compound(context.make<Compound, iso_molecule>(
              [&](auto handle) { return iso_molecule_new(context.get(), &drawing, handle); })) {}

    /// From a SMILES or a mol block.
    static Compound parse(Context &context, std::string_view text, int32_t format = ISO_FORMAT_AUTO, int32_t flags = 0) {
        return context.make<Compound, iso_molecule>([&](auto handle) {
            return iso_molecule_parse(context.get(), text.data(), static_cast<int64_t>(text.size()), format, flags, handle);
        });
    }

    const iso_molecule *get() const noexcept { return handle_.get(); }
    int32_t atom_count(bool with_implicit = false) const noexcept { return iso_molecule_atom_count(get(), with_implicit); }
    iso_drawing view() const {
        iso_drawing drawing{};
        detail::check(iso_molecule_drawing(get(), &drawing));
        return drawing;
    }

    /// `rank`, unless null, gets the ranks too.
    Bytes certificate(Context &context, int32_t identity = 0, Vertices *rank = nullptr) const {
        return detail::read_buffer<Bytes>(context, 256 + int64_t{32} * atom_count(), [&](auto... outputs) {
            return iso_molecule_certificate(context.get(), get(), identity, outputs..., detail::place(rank, atom_count()));
        });
    }
    /// `rank`, unless null, gets the ranks too.
    Key key(Context &context, int32_t identity = 0, Vertices *rank = nullptr) const {
        Key found{};
        context.check(iso_molecule_key(context.get(), get(), identity, found.data(), detail::place(rank, atom_count())));
        return found;
    }
    Vertices ranks(Context &context, int32_t identity = 0) const {
        Vertices rank;
        key(context, identity, &rank);
        return rank;
    }
    /// The atom of `other` for each of these, or nothing if they are two compounds.
    std::optional<Vertices> mapping(Context &context, const Compound &other, int32_t identity = 0) const {
        Vertices images = detail::room(atom_count());
        int32_t found = 0;
        context.check(iso_molecule_test(context.get(), get(), other.get(), identity, &found, images.data()));
        if (!found) return std::nullopt;
        return images;
    }
    CompoundGraph graph(Context &context, int32_t identity = 0) const {
        Vertices atoms = detail::room(atom_count());
        auto made = context.make<OwnedGraph, iso_owned_graph>(
            [&](auto handle) { return iso_molecule_graph(context.get(), get(), identity, handle, atoms.data()); });
        atoms.resize(static_cast<std::size_t>(made.view().vertex_count));
        return {std::move(made), std::move(atoms)};
    }
    Symmetry symmetry(Context &context, int32_t identity = 0) const {
        Vertices homotopic = detail::room(atom_count(true)), enantiotopic = homotopic;
        aut_group *handles[2] = {};
        int32_t traits = 0;
        const int32_t status = iso_molecule_symmetry(context.get(), get(), identity, 0, &handles[0], &handles[1],
                                                     homotopic.data(), enantiotopic.data(), &traits);
        // Each is owned before anything can be thrown.
        detail::Unique<aut_group, aut_group_free> second(handles[1]);
        Group rotations(handles[0]), with_mirrors(second.release());
        context.check(status);
        return {std::move(rotations), std::move(with_mirrors), std::move(homotopic), std::move(enantiotopic),
                (traits & ISO_SYMMETRY_CHIRAL) != 0, (traits & ISO_SYMMETRY_OPEN_STEREO) != 0};
    }

    /// The least deviation of a pose from this reference, or nothing if their atoms cannot be matched.
    std::optional<Superposition> rmsd(Context &context, const Compound &pose, int32_t flags = 0, double threshold = 0) const {
        return detail::superposition(context, atom_count(), [&](auto... outputs) {
            return iso_molecule_rmsd(context.get(), get(), pose.get(), flags, threshold, outputs...);
        });
    }
    /// The deviation of each pose, or NaN where the atoms cannot be matched.
    std::vector<double> rmsd_each(Context &context, const std::vector<Compound> &poses, int32_t flags = 0,
                                  double threshold = 0) const {
        std::vector<double> rmsds(poses.size());
        context.check(iso_molecule_rmsd_each(context.get(), get(), handles(poses).data(),
                                             detail::count("poses", poses.size()), flags, threshold, rmsds.data()));
        return rmsds;
    }
    /// The deviation of pose i from an earlier pose j, at `i * (i - 1) / 2 + j`.
    static std::vector<double> rmsd_pairs(Context &context, const std::vector<Compound> &poses, int32_t flags = 0,
                                          double threshold = 0) {
        std::vector<double> rmsds = detail::room_for_pairs(poses.size());
        context.check(iso_molecule_rmsd_pairs(context.get(), handles(poses).data(), detail::count("poses", poses.size()),
                                              flags, threshold, rmsds.data()));
        return rmsds;
    }

private:
    static std::vector<const iso_molecule *> handles(const std::vector<Compound> &compounds) {
        std::vector<const iso_molecule *> all;
        for (const Compound &compound : compounds) all.push_back(compound.get());
        return all;
    }

    std::shared_ptr<const iso_molecule> handle_;
};

/// Turns SMILES, mol and SD text that arrives in pieces into compounds. The context must outlive it.
class CompoundReader {
public:
    explicit CompoundReader(Context &context, int32_t format = ISO_FORMAT_AUTO, int32_t flags = 0, int64_t first_line = 0)
        : context_(&context), handle_(context.make<Handle, iso_molecule_reader>([&](auto handle) {
              return iso_molecule_reader_new(context.get(), format, flags, first_line, handle);
          })) {}

    iso_molecule_reader *get() const noexcept { return handle_.get(); }

    /// It comes before the first piece.
    void set_file_name(const std::string &name) {
        context_->check(iso_molecule_reader_set_file_name(context_->get(), get(), name.c_str()));
    }
    void feed(std::string_view piece, bool last) {
        const auto length = static_cast<int64_t>(piece.size());
        context_->check(iso_molecule_reader_feed(context_->get(), get(), piece.data(), length, last));
    }
    /// Nothing when the reader needs another piece, or has no more. It throws for a bad record, and goes on
    /// after that unless it has `failed()`.
    std::optional<Compound> next() {
        auto compound = context_->make<Compound, iso_molecule>(
            [&](auto handle) { return iso_molecule_reader_next(context_->get(), get(), handle); });
        if (!compound.get()) return std::nullopt;
        return compound;
    }

    bool failed() const noexcept { return iso_molecule_reader_failed(get()) != 0; }
    /// These are about the last record, and the texts last until the next.
    int64_t line() const noexcept { return iso_molecule_reader_line(get()); }
    std::string_view title() const noexcept { return part(ISO_PART_TITLE); }
    std::string_view record() const noexcept { return part(ISO_PART_RECORD); }
    std::string_view header() const noexcept { return part(ISO_PART_HEADER); }
    std::string_view notes() const noexcept { return part(ISO_PART_NOTES); }

private:
    using Handle = detail::Unique<iso_molecule_reader, iso_molecule_reader_free>;

    std::string_view part(int32_t which) const noexcept {
        int64_t length = 0;
        const char *text = iso_molecule_reader_part(get(), which, &length);
        return {text, static_cast<std::size_t>(length)};
    }

    Context *context_;
    Handle handle_;
};

} // namespace graphiso

#endif // GRAPHISO_COMPOUND_HPP
