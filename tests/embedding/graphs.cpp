#include "graphs.hpp"

#include <algorithm>
#include <numeric>

namespace {

int32_t below(int32_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return static_cast<int32_t>((state >> 33) % static_cast<uint64_t>(bound));
}

std::vector<int32_t> permutation(int32_t n) {
    std::vector<int32_t> images(n);
    std::iota(images.begin(), images.end(), 0);
    for (int32_t v = 1; v < n; v++) std::swap(images[v], images[below(v + 1)]);
    return images;
}

Graph tree(int32_t n, int32_t (*parent)(int32_t)) {
    Graph graph{n};
    for (int32_t v = 1; v < n; v++) graph.join(parent(v), v);
    return graph;
}

// Adds a vertex for each way of taking one from each pair, with an even number of second ones.
void add_parity(Graph &graph, int32_t a, int32_t b, int32_t c) {
    for (int32_t bits = 0; bits < 4; bits++, graph.n++)
        for (int32_t end : {a + bits % 2, b + bits / 2, c + (bits % 2 ^ bits / 2)}) graph.join(graph.n, end);
}

} // namespace

iso_graph Graph::view() const {
    iso_graph graph{};
    graph.vertex_count = n;
    graph.layout = ISO_LAYOUT_EDGES;
    graph.flags = flags;
    graph.adjacency_length = static_cast<int64_t>(ends.size());
    graph.adjacency = ends.data();
    graph.edge_colors = edge_colors.empty() ? nullptr : edge_colors.data();
    graph.stereo_count = static_cast<int32_t>(stereo.size());
    graph.stereo = stereo.data();
    return graph;
}

Graph Graph::shuffled() const {
    const auto images = permutation(n);
    Graph graph = *this;
    for (int32_t &end : graph.ends) end = images[end];
    for (iso_stereo &element : graph.stereo) {
        element.centers[0] = images[element.centers[0]];
        for (int32_t &ligand : element.ligands) ligand = ligand < 0 ? ligand : images[ligand];
    }
    return graph;
}

Graph Graph::copies(int32_t count) const {
    Graph graph{n * count};
    for (int32_t copy = 0; copy < count; copy++)
        for (int32_t end : ends) graph.ends.push_back(copy * n + end);
    return graph;
}

Graph path(int32_t n) {
    return tree(n, [](int32_t v) { return v - 1; });
}

Graph star(int32_t n) {
    return tree(n, [](int32_t) { return 0; });
}

Graph random_tree(int32_t n) { return tree(n, below); }

Graph binary_tree(int32_t n) {
    return tree(n, [](int32_t v) { return (v - 1) / 2; });
}

Graph grid(int32_t side) {
    Graph graph = path(side).copies(side);
    for (int32_t v = side; v < graph.n; v++) graph.join(v - side, v);
    return graph;
}

Graph paley(int32_t prime) {
    Graph graph{prime};
    for (int32_t root = 1; 2 * root < prime; root++)
        for (int32_t u = 0, step = root * root % prime; u + step < prime; u++) graph.join(u, u + step);
    return graph;
}

Graph random_dense(int32_t n) {
    Graph graph{n};
    for (int32_t v = 0; v < n; v++)
        for (int32_t u = 0; u < v; u++)
            if (below(2)) graph.join(u, v);
    return graph;
}

Graph random_cubic(int32_t n) {
    for (;;) {
        Graph graph = path(n);
        graph.join(n - 1, 0);
        const auto order = permutation(n);
        for (int32_t at = 0; at < n; at += 2) {
            const int32_t gap = std::abs(order[at] - order[at + 1]);
            if (gap != 1 && gap != n - 1) graph.join(order[at], order[at + 1]);
        }
        if (graph.ends.size() == 3 * order.size()) return graph;
    }
}

Graph cfi(int32_t gadgets) {
    const Graph base = random_cubic(gadgets);
    Graph graph{6 * gadgets};
    std::vector<int32_t> used(gadgets);
    for (size_t at = 0; at < base.ends.size(); at += 2) {
        const int32_t u = base.ends[at], v = base.ends[at + 1];
        const int32_t from = 6 * u + 2 * used[u]++, to = 6 * v + 2 * used[v]++;
        graph.join(from, to);
        graph.join(from + 1, to + 1);
    }
    for (int32_t v = 0; v < gadgets; v++) add_parity(graph, 6 * v, 6 * v + 2, 6 * v + 4);
    return graph;
}

Graph multipede(int32_t variables) {
    Graph graph{2 * variables};
    const auto second = permutation(variables), third = permutation(variables);
    for (int32_t v = 0; v < variables; v++) add_parity(graph, 2 * v, 2 * second[v], 2 * third[v]);
    graph.flags = ISO_FLAG_MERGE;
    return graph;
}

Graph tree_ring(int32_t depth) {
    const int32_t leaves = 1 << depth;
    Graph graph = binary_tree(2 * leaves - 1);
    for (int32_t at = 0; at < leaves; at++) graph.join(leaves - 1 + at, leaves - 1 + (at + 1) % leaves);
    return graph;
}

Graph multidigraph(int32_t n) {
    Graph graph{n, ISO_FLAG_DIRECTED | ISO_FLAG_MULTIGRAPH};
    for (int32_t v = 0; v < n; v++)
        for (int32_t step : {0, 1, 1, 3}) {
            graph.join(v, (v + step) % n);
            graph.edge_colors.push_back(1 + (v + step) % 2);
        }
    return graph;
}

Graph cyclitol(int32_t centers) {
    Graph graph{2 * centers};
    for (int32_t v = 0; v < centers; v++) {
        const int32_t before = (v + centers - 1) % centers, after = (v + 1) % centers;
        graph.join(v, after);
        graph.join(v, centers + v);
        graph.stereo.push_back(
            {ISO_STEREO_TETRAHEDRAL, v < 2, {v, 0}, {before, after, centers + v, ISO_LIGAND_HYDROGEN}});
    }
    return graph;
}
