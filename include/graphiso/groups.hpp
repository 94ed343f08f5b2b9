// Computing with groups: stabilisers, canonical images and the classes of patterns.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_GROUPS_HPP
#define GRAPHISO_GROUPS_HPP

#include "../graphiso.hpp"

namespace graphiso {

/// The colours of a pattern, one for each vertex. Without any it is a set.
using Colors = std::optional<Span<int32_t>>;

struct RanksAndGroup {
    Vertices rank;
    Group group;
};

/// For each pattern of a list, the index of the first that is equivalent, and the size of its orbit.
struct PatternOrbits {
    std::vector<int64_t> firsts, sizes;
};

/// One pattern of a class, and the number of patterns in that, in decimal.
struct PatternClass {
    Vertices vertices;
    std::string size;
};

namespace detail {

inline const int32_t *colors_of(const Colors &colors, std::size_t size) {
    if (colors) check_size("colors", colors->size(), static_cast<int64_t>(size));
    return colors ? colors->data() : nullptr;
}

/// How many rows of `width` entries an array holds.
inline int64_t row_count(const char *name, std::size_t size, int32_t width) {
    const int64_t rows = width > 0 ? (static_cast<int64_t>(size) + width - 1) / width : 0;
    check_size(name, size, rows * width);
    return rows;
}

} // namespace detail

inline RanksAndGroup canonical_with_group(Context &context, const iso_graph &graph, int32_t form) {
    Vertices rank = detail::room(graph.vertex_count);
    auto group = context.make<Group, aut_group>(
        [&](auto handle) { return iso_canonical_group(context.get(), &graph, form, rank.data(), handle); });
    return {std::move(rank), std::move(group)};
}

/// `visit` returns false to stop the call. What it throws comes out of that.
inline Group visit_generators(Context &context, const iso_graph &graph, std::function<bool(const Moves &)> visit) {
    struct Visitor {
        std::function<bool(const Moves &)> visit;
        std::exception_ptr thrown;
    } visitor{std::move(visit), nullptr};
    const aut_generator_callback forward = [](void *user, const int32_t *pairs, int32_t count) -> int32_t {
        Visitor &self = *static_cast<Visitor *>(user);
        try {
            Moves moves;
            for (int32_t at = 0; at < count; at++) {
                moves.moved.push_back(pairs[2 * at]);
                moves.images.push_back(pairs[2 * at + 1]);
            }
            return self.visit(moves) ? 0 : 1;
        } catch (...) {
            self.thrown = std::current_exception();
            return 1;
        }
    };
    return context.make<Group, aut_group>([&](auto handle) {
        const int32_t status = aut_visit_generators(context.get(), &graph, forward, &visitor, handle);
        if (visitor.thrown && status != ISO_OK) std::rethrow_exception(visitor.thrown);
        return status;
    });
}

/// The group of the permutations that `images` holds end to end.
inline Group generate(Context &context, int32_t vertex_count, Span<int32_t> images, int32_t flags = 0) {
    const int64_t count = detail::row_count("images", images.size(), vertex_count);
    return context.make<Group, aut_group>(
        [&](auto handle) { return aut_group_new(context.get(), vertex_count, flags, images.data(), count, handle); });
}

inline Group rebase(Context &context, const Group &group, Span<int32_t> base) {
    const int32_t count = detail::count("base", base.size());
    return context.make<Group, aut_group>(
        [&](auto handle) { return aut_group_rebase(context.get(), group.get(), base.data(), count, handle); });
}

inline Group stabilizer(Context &context, const Group &group, Span<int32_t> vertices, const Colors &colors = {}) {
    return context.make<Group, aut_group>([&](auto handle) {
        return aut_group_stabilizer(context.get(), group.get(), vertices.data(), detail::colors_of(colors, vertices.size()),
                                    detail::count("vertices", vertices.size()), handle);
    });
}

inline Vertices canonical_image(Context &context, const Group &group, Span<int32_t> vertices, const Colors &colors = {}) {
    const int32_t count = detail::count("vertices", vertices.size());
    Vertices images(vertices.size());
    context.check(aut_group_canonical_image(context.get(), group.get(), vertices.data(),
                                            detail::colors_of(colors, vertices.size()), count, images.data()));
    return images;
}

/// `vertices` holds patterns of `count` vertices each, end to end.
inline PatternOrbits pattern_orbits(Context &context, const Group &group, int32_t count, Span<int32_t> vertices,
                                    const Colors &colors = {}) {
    const int64_t rows = detail::row_count("vertices", vertices.size(), count);
    PatternOrbits found{std::vector<int64_t>(static_cast<std::size_t>(rows)), {}};
    found.sizes = found.firsts;
    context.check(aut_group_pattern_orbits(context.get(), group.get(), vertices.data(),
                                           detail::colors_of(colors, vertices.size()), count, rows, found.firsts.data(),
                                           found.sizes.data()));
    return found;
}

/// Each inequivalent way to mark or colour `count` vertices. The context must outlive the range.
inline Sequence<PatternClass> patterns(Context &context, const Group &group, int32_t count, const Colors &colors = {}) {
    auto made = context.make<detail::Unique<aut_patterns, aut_patterns_free>, aut_patterns>([&](auto handle) {
        return aut_patterns_new(context.get(), group.get(), detail::colors_of(colors, static_cast<std::size_t>(count)), count,
                                handle);
    });
    // The deleter holds the group, which must outlive the handle.
    const std::shared_ptr<aut_patterns> handle(made.release(), [group](aut_patterns *own) { aut_patterns_free(own); });
    const int64_t capacity = static_cast<int64_t>(group.order_log10()) + 3;
    return Sequence<PatternClass>([&context, handle, count, capacity](PatternClass &next) {
        int32_t found = 0;
        int64_t size = 0, length = 0;
        next.vertices.resize(static_cast<std::size_t>(count));
        context.check(aut_patterns_next(context.get(), handle.get(), next.vertices.data(), &size, &found));
        next.size = std::to_string(size);
        if (size < 0) {
            next.size.resize(static_cast<std::size_t>(capacity));
            context.check(aut_patterns_size(context.get(), handle.get(), next.size.data(), capacity, &length));
            next.size.resize(static_cast<std::size_t>(length));
        }
        return found != 0;
    });
}

} // namespace graphiso

#endif // GRAPHISO_GROUPS_HPP
