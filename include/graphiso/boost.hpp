// graphiso for C++17: the graphs of Boost.Graph.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_BOOST_HPP
#define GRAPHISO_BOOST_HPP

#include "../graphiso.hpp"

#include <boost/functional/hash.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/range/iterator_range.hpp>
#include <unordered_map>

namespace graphiso {

/// A copy of a VertexListGraph and EdgeListGraph, which any call takes in place of a `Graph`.
/// Vertices are numbered in the order of `vertices(graph)`, and edges in that of `edges(graph)`.
template <class Source> class BoostGraph {
public:
    using Vertex = typename boost::graph_traits<Source>::vertex_descriptor;

    /// The functions give a vertex or an edge descriptor its colour, which must fit an `int32_t`.
    template <class VertexColor = std::nullptr_t, class EdgeColor = std::nullptr_t>
    explicit BoostGraph(const Source &graph, [[maybe_unused]] VertexColor vertex_color = nullptr,
                        [[maybe_unused]] EdgeColor edge_color = nullptr) {
        bool are_indices = std::is_integral_v<Vertex>;
        for (const Vertex &vertex : boost::make_iterator_range(vertices(graph))) {
            if constexpr (std::is_integral_v<Vertex>) are_indices &= static_cast<std::size_t>(vertex) == vertices_.size();
            if constexpr (!std::is_null_pointer_v<VertexColor>) vertex_colors_.push_back(exact(vertex_color(vertex)));
            vertices_.push_back(vertex);
        }
        const int32_t count = detail::count("the graph", vertices_.size());
        for (int32_t v = 0; v < count && !are_indices; v++) numbers_.emplace(vertex(v), v);
        for (const auto &edge : boost::make_iterator_range(edges(graph))) {
            ends_.push_back({number(source(edge, graph)), number(target(edge, graph))});
            if constexpr (!std::is_null_pointer_v<EdgeColor>) edge_colors_.push_back(exact(edge_color(edge)));
        }
        point();
    }
    BoostGraph(BoostGraph &&) = default;
    BoostGraph &operator=(BoostGraph &&) = default;

    const iso_graph &view() const noexcept { return view_; }
    operator const iso_graph &() const noexcept { return view_; }

    const Vertex &vertex(int32_t number) const { return vertices_.at(static_cast<std::size_t>(number)); }
    int32_t number(const Vertex &vertex) const {
        if constexpr (std::is_integral_v<Vertex>) {
            if (numbers_.empty()) return static_cast<int32_t>(vertex);
        }
        return numbers_.at(vertex);
    }

private:
    /// Colours that were rounded or wrapped would make different graphs equal.
    template <class Color> static int32_t exact(Color color) {
        if constexpr (std::is_enum_v<Color>) {
            return exact(static_cast<std::underlying_type_t<Color>>(color));
        } else {
            const auto value = static_cast<long double>(color);
            if (value >= INT32_MIN && value <= INT32_MAX && static_cast<int32_t>(value) == value) return static_cast<int32_t>(value);
            throw Error(ISO_ERROR_ARGUMENT, "the colour " + std::to_string(color) + " is no int32_t");
        }
    }

    void point() {
        view_ = Graph::from_edges(static_cast<int32_t>(vertices_.size()), ends_);
        view_.flags = ISO_FLAG_MULTIGRAPH | (boost::is_directed_graph<Source>::value ? ISO_FLAG_DIRECTED : 0);
        view_.vertex_colors = vertex_colors_.empty() ? nullptr : vertex_colors_.data();
        view_.edge_colors = edge_colors_.empty() ? nullptr : edge_colors_.data();
    }

    std::vector<Vertex> vertices_;
    /// Empty if each descriptor is its own number.
    std::unordered_map<Vertex, int32_t, boost::hash<Vertex>> numbers_;
    std::vector<std::array<int32_t, 2>> ends_;
    std::vector<int32_t> vertex_colors_, edge_colors_;
    Graph view_;
};

} // namespace graphiso

#endif // GRAPHISO_BOOST_HPP
