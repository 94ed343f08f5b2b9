// graphiso for C++17: the sign matrix.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_SIGNS_HPP
#define GRAPHISO_SIGNS_HPP

#include "../graphiso.hpp"

namespace graphiso {

/// The sign matrix of a graph. Many threads may read it.
class Signs {
public:
    struct Order {
        Vertices vertices, classes;
    };
    struct Verdict {
        /// `ISO_SIGNS_ISOMORPHIC`, `ISO_SIGNS_NOT_ISOMORPHIC` or `ISO_SIGNS_UNDECIDED`.
        int32_t outcome;
        /// Empty unless the graphs were found isomorphic.
        Vertices mapping;
    };

    Signs(Context &context, const iso_graph &graph)
        : handle_(context.make<Handle, iso_signs>(
              [&](auto handle) { return iso_signs_new(context.get(), &graph, handle); })),
          vertex_count_(graph.vertex_count) {}

    /// The paper's own procedure.
    static Verdict test(Context &context, const iso_graph &a, const iso_graph &b) {
        Verdict found{ISO_SIGNS_UNDECIDED, detail::room(a.vertex_count)};
        context.check(iso_signs_test(context.get(), &a, &b, &found.outcome, found.mapping.data()));
        if (found.outcome != ISO_SIGNS_ISOMORPHIC) found.mapping.clear();
        return found;
    }

    iso_signs *get() const noexcept { return handle_.get(); }
    int32_t count() const noexcept { return iso_signs_count(get()); }

    /// Three numbers for each distinct sign.
    std::vector<int32_t> list() const {
        auto triples = detail::room(3 * count());
        detail::check(iso_signs_list(get(), triples.data()));
        return triples;
    }
    /// Row after row.
    std::vector<int32_t> matrix(bool sorted) const {
        auto entries = detail::room(vertex_count_ * vertex_count_);
        detail::check(iso_signs_matrix(get(), sorted, entries.data()));
        return entries;
    }
    std::vector<int32_t> frequencies(int32_t vertex) const {
        auto counts = detail::room(count());
        detail::check(iso_signs_frequencies(get(), vertex, counts.data()));
        return counts;
    }
    Order order() const {
        Order found{detail::room(vertex_count_), detail::room(vertex_count_)};
        detail::check(iso_signs_order(get(), found.vertices.data(), found.classes.data()));
        return found;
    }

private:
    using Handle = detail::Unique<iso_signs, iso_signs_free>;

    Handle handle_;
    int32_t vertex_count_;
};

} // namespace graphiso

#endif // GRAPHISO_SIGNS_HPP
