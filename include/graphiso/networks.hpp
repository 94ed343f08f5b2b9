// graphiso for C++17: phylogenetic trees, networks and splits.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_NETWORKS_HPP
#define GRAPHISO_NETWORKS_HPP

#include "../graphiso.hpp"

#include <string_view>

namespace graphiso {

namespace detail {

/// Fills a text or bytes by `call(data, capacity, &length)`, twice if `guess` is too short.
template <class Buffer, class Call> Buffer read_buffer(Context &context, int64_t guess, Call call) {
    Buffer buffer;
    int64_t length = guess;
    int32_t status = ISO_ERROR_BUFFER;
    while (status == ISO_ERROR_BUFFER) {
        buffer.resize(static_cast<std::size_t>(length) + 1);
        status = call(buffer.data(), length + 1, &length);
    }
    context.check(status);
    buffer.resize(static_cast<std::size_t>(length));
    return buffer;
}

/// One C string for each vertex, or none at all.
inline std::vector<const char *> c_strings(const char *name, const std::vector<std::string> &strings,
                                           const iso_graph &graph) {
    if (!strings.empty()) check_size(name, strings.size(), graph.vertex_count);
    std::vector<const char *> pointers;
    for (const std::string &string : strings) pointers.push_back(string.c_str());
    return pointers;
}

template <class T> const T *data_or_null(const std::vector<T> &items) {
    return items.empty() ? nullptr : items.data();
}

inline std::string_view text_or_empty(const char *text) { return text ? text : ""; }

} // namespace detail

/// A network of any kind. Copies share it, and the views and texts that it gives last as long as they do.
class Network {
public:
    explicit Network(iso_network *handle) : handle_(handle, iso_network_free) {}
    explicit Network(std::shared_ptr<const iso_network> handle) : handle_(std::move(handle)) {}

    static Network parse(Context &context, std::string_view text, int32_t flags = 0) {
        return context.make<Network, iso_network>([&](auto handle) {
            return iso_network_parse(context.get(), text.data(), static_cast<int64_t>(text.size()), flags, handle);
        });
    }
    static Network from_graph(Context &context, const iso_graph &arcs, const std::vector<std::string> &labels = {}) {
        const auto pointers = detail::c_strings("labels", labels, arcs);
        return context.make<Network, iso_network>([&](auto handle) {
            return iso_network_new(context.get(), &arcs, detail::data_or_null(pointers), handle);
        });
    }
    static Network from_graph_as(Context &context, int32_t kind, const iso_graph &graph,
                                 const std::vector<std::string> &labels = {}) {
        const auto pointers = detail::c_strings("labels", labels, graph);
        return context.make<Network, iso_network>([&](auto handle) {
            return iso_network_new_as(context.get(), kind, &graph, detail::data_or_null(pointers), handle);
        });
    }
    static Network random(Context &context, int32_t nodes, double hybrid_probability, int64_t seed) {
        return context.make<Network, iso_network>([&](auto handle) {
            return iso_network_random(context.get(), nodes, hybrid_probability, seed, handle);
        });
    }

    const iso_network *get() const noexcept { return handle_.get(); }
    int32_t kind() const noexcept { return iso_network_kind(get()); }
    int32_t node_count() const noexcept { return iso_network_node_count(get()); }
    int32_t root() const noexcept { return iso_network_root(get()); }
    int32_t taxon_count() const noexcept { return iso_network_taxon_count(get()); }
    std::string_view label(int32_t node) const { return detail::text_or_empty(iso_network_label(get(), node)); }
    std::string_view taxon(int32_t index) const { return detail::text_or_empty(iso_network_taxon(get(), index)); }
    Graph graph() const {
        Graph view;
        detail::check(iso_network_graph(get(), &view));
        return view;
    }

    std::string node_name(Context &context, int32_t node) const {
        return detail::read_buffer<std::string>(context, 64, [&](auto... outputs) {
            return iso_network_node_name(context.get(), get(), node, outputs...);
        });
    }
    Network unroot(Context &context) const {
        return context.make<Network, iso_network>(
            [&](auto handle) { return iso_network_unroot(context.get(), get(), handle); });
    }
    std::optional<Vertices> isomorphism(Context &context, const Network &other) const {
        Vertices mapping = detail::room(node_count());
        int32_t found = 0;
        context.check(iso_network_test(context.get(), get(), other.get(), &found, mapping.data()));
        if (!found) return std::nullopt;
        return mapping;
    }
    std::string newick(Context &context) const {
        return detail::read_buffer<std::string>(context, usual_length(), [&](auto... outputs) {
            return iso_network_newick(context.get(), get(), outputs...);
        });
    }
    std::string canonical_newick(Context &context, int32_t form) const {
        return detail::read_buffer<std::string>(context, usual_length(), [&](auto... outputs) {
            return iso_network_canonical_newick(context.get(), get(), form, outputs...);
        });
    }
    /// NEXUS for splits, and otherwise Newick. With a `form` it is canonical.
    std::string text(Context &context, int32_t form = 0) const {
        return detail::read_buffer<std::string>(context, usual_length(), [&](auto... outputs) {
            return iso_network_text(context.get(), get(), form, outputs...);
        });
    }
    /// `rank`, unless null, gets the ranks too.
    Bytes certificate(Context &context, int32_t form, Vertices *rank = nullptr) const {
        return detail::read_buffer<Bytes>(context, usual_length(), [&](auto... outputs) {
            return iso_network_certificate(context.get(), get(), form, outputs..., detail::place(rank, node_count()));
        });
    }
    /// `rank`, unless null, gets the ranks too.
    Key key(Context &context, int32_t form, Vertices *rank = nullptr) const {
        Key found{};
        context.check(iso_network_key(context.get(), get(), form, found.data(), detail::place(rank, node_count())));
        return found;
    }

private:
    /// Spares most texts and certificates a second call.
    int64_t usual_length() const { return 256 + int64_t{32} * node_count(); }

    std::shared_ptr<const iso_network> handle_;
};

inline bool newick_isomorphic(Context &context, const std::string &a, const std::string &b, int32_t flags = 0) {
    int32_t found = 0;
    context.check(iso_newick_test(context.get(), a.c_str(), b.c_str(), flags, &found));
    return found != 0;
}

} // namespace graphiso

#endif // GRAPHISO_NETWORKS_HPP
