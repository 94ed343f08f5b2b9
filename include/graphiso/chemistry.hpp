// graphiso for C++17: stereo, bond orbits, RMSD and batches.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_CHEMISTRY_HPP
#define GRAPHISO_CHEMISTRY_HPP

#include "../graphiso.hpp"

namespace graphiso {

inline bool is_chiral(Context &context, const iso_graph &graph) {
    int32_t chiral = 0;
    context.check(iso_chiral(context.get(), &graph, &chiral));
    return chiral != 0;
}

/// For each stereo element, 1 if it matters, and 1 if its group does.
struct Stereogenic {
    std::vector<int32_t> elements, groups;
};

inline Stereogenic stereogenic(Context &context, const iso_graph &graph) {
    Stereogenic found{detail::room(graph.stereo_count), detail::room(graph.stereo_count)};
    context.check(iso_stereogenic(context.get(), &graph, found.elements.data(), found.groups.data()));
    return found;
}

inline std::vector<int32_t> edge_orbits(Context &context, const iso_graph &graph) {
    auto orbits = detail::room(detail::edge_entries(graph), INT32_MAX - 1);
    context.check(iso_edge_orbits(context.get(), &graph, orbits.data()));
    return orbits;
}

/// The stereo elements of each distinct stereoisomer. The context must outlive the range.
inline Sequence<std::vector<iso_stereo>> stereoisomers(Context &context, const iso_graph &graph) {
    using Handle = detail::Unique<iso_stereoisomers, iso_stereoisomers_free>;
    std::shared_ptr<iso_stereoisomers> isomers = context.make<Handle, iso_stereoisomers>(
        [&](auto handle) { return iso_stereoisomers_new(context.get(), &graph, handle); });
    const auto count = static_cast<std::size_t>(graph.stereo_count);
    return Sequence<std::vector<iso_stereo>>([&context, isomers, count](auto &stereo) {
        int32_t found = 0;
        stereo.resize(count);
        context.check(iso_stereoisomers_next(context.get(), isomers.get(), stereo.data(), &found));
        return found != 0;
    });
}

/// The least RMSD, and a mapping that gives it.
struct Fit {
    double rmsd;
    Vertices mapping;
};

/// Between two poses of the group's graph, with three coordinates for each vertex.
inline Fit rmsd(Context &context, const Group &group, Span<double> reference, Span<double> pose, int32_t flags = 0) {
    detail::check_size("reference", reference.size(), int64_t{3} * group.vertex_count());
    detail::check_size("pose", pose.size(), int64_t{3} * group.vertex_count());
    Fit fit{0, detail::room(group.vertex_count())};
    context.check(aut_group_rmsd(context.get(), group.get(), reference.data(), pose.data(), flags, &fit.rmsd,
                                 fit.mapping.data()));
    return fit;
}

/// Between poses of two graphs, or nothing if the graphs differ.
inline std::optional<Fit> rmsd(Context &context, const iso_graph &a, Span<double> a_xyz, const iso_graph &b,
                               Span<double> b_xyz, int32_t flags = 0) {
    detail::check_size("a_xyz", a_xyz.size(), int64_t{3} * a.vertex_count);
    detail::check_size("b_xyz", b_xyz.size(), int64_t{3} * b.vertex_count);
    Fit fit{0, detail::room(a.vertex_count)};
    int32_t found = 0;
    context.check(
        iso_rmsd(context.get(), &a, a_xyz.data(), &b, b_xyz.data(), flags, &found, &fit.rmsd, fit.mapping.data()));
    if (!found) return std::nullopt;
    return fit;
}

/// A `Fit` with its motion: `rotation` times a point of the pose, plus `shift`, lies on the reference.
struct Superposition {
    double rmsd;
    Vertices mapping;
    std::array<double, 9> rotation;
    std::array<double, 3> shift;
};

namespace detail {

/// Takes what `call(&found, &rmsd, mapping, rotation, shift)` writes.
template <class Call> std::optional<Superposition> superposition(Context &context, int32_t size, Call call) {
    Superposition least{0, room(size), {}, {}};
    int32_t found = 1;
    context.check(call(&found, &least.rmsd, least.mapping.data(), least.rotation.data(), least.shift.data()));
    if (!found) return std::nullopt;
    return least;
}

inline std::vector<double> room_for_pairs(std::size_t poses) { return std::vector<double>(poses * (poses - 1) / 2); }

} // namespace detail

/// As `rmsd`, with the motion. Beyond `threshold`, unless that is 0, the RMSD is infinite.
inline Superposition rmsd_with(Context &context, const Group &group, Span<double> reference, Span<double> pose,
                               int32_t flags, double threshold = 0) {
    detail::check_size("reference", reference.size(), int64_t{3} * group.vertex_count());
    detail::check_size("pose", pose.size(), int64_t{3} * group.vertex_count());
    return *detail::superposition(context, group.vertex_count(), [&](int32_t *, auto... outputs) {
        return aut_group_rmsd_with(context.get(), group.get(), reference.data(), pose.data(), flags, threshold, outputs...);
    });
}

inline std::optional<Superposition> rmsd_with(Context &context, const iso_graph &a, Span<double> a_xyz, const iso_graph &b,
                                              Span<double> b_xyz, int32_t flags, double threshold = 0) {
    detail::check_size("a_xyz", a_xyz.size(), int64_t{3} * a.vertex_count);
    detail::check_size("b_xyz", b_xyz.size(), int64_t{3} * b.vertex_count);
    return detail::superposition(context, a.vertex_count, [&](auto... outputs) {
        return iso_rmsd_with(context.get(), &a, a_xyz.data(), &b, b_xyz.data(), flags, threshold, outputs...);
    });
}

/// For poses that lie end to end, the RMSD of pose i from an earlier pose j, at `i * (i - 1) / 2 + j`.
inline std::vector<double> rmsd_pairs(Context &context, const Group &group, Span<double> poses, int32_t flags = 0,
                                      double threshold = 0) {
    const int64_t width = int64_t{3} * group.vertex_count();
    const int32_t count = width == 0 ? 0 : detail::count("poses", poses.size() / static_cast<std::size_t>(width));
    detail::check_size("poses", poses.size(), count * width);
    std::vector<double> rmsds = detail::room_for_pairs(static_cast<std::size_t>(count));
    context.check(aut_group_rmsd_pairs(context.get(), group.get(), poses.data(), count, flags, threshold, rmsds.data()));
    return rmsds;
}

/// One entry for each graph. A key is valid where its status is `ISO_OK`.
struct Batch {
    std::vector<Key> keys;
    std::vector<int32_t> statuses;
};

/// Keys a container of graphs on the context's threads. `ranks`, unless null, gets their ranks too.
template <class Graphs>
Batch key_batch(Context &context, const Graphs &graphs, int32_t form, std::vector<Vertices> *ranks = nullptr) {
    static_assert(sizeof(Key) == 16);
    const std::vector<iso_graph> views(std::begin(graphs), std::end(graphs));
    Batch batch{std::vector<Key>(views.size()), std::vector<int32_t>(views.size())};
    std::vector<int32_t *> places(views.size());
    if (ranks) ranks->resize(views.size());
    for (std::size_t i = 0; ranks && i < views.size(); i++) places[i] = detail::place(&(*ranks)[i], views[i].vertex_count);
    context.check(iso_key_batch(context.get(), views.data(), static_cast<int64_t>(views.size()), form,
                                reinterpret_cast<uint8_t *>(batch.keys.data()), places.data(), batch.statuses.data()));
    return batch;
}

} // namespace graphiso

#endif // GRAPHISO_CHEMISTRY_HPP
