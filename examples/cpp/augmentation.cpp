// Generates the graphs on up to 8 vertices without duplicates, by McKay's canonical augmentation.
//
// A graph grows by one vertex, joined to one set from each orbit of its group. The result is kept only
// if the new vertex is equivalent to the one of the last rank. No graph is ever compared with another.

#include <graphiso/groups.hpp>
#include <iostream>

namespace {

constexpr int32_t LARGEST = 8;
// OEIS A000088.
constexpr long PUBLISHED[LARGEST + 1] = {1, 1, 2, 4, 11, 34, 156, 1044, 12346};

graphiso::Context context;
long counts[LARGEST + 1];

void grow(int32_t n, const graphiso::Vertices &edges) {
    const auto graph = graphiso::Graph::from_edges(n, edges);
    const auto [rank, group] = graphiso::canonical_with_group(context, graph, ISO_FORM_TRANSIENT);
    const graphiso::Vertices orbits = group.orbits();
    for (int32_t v = 0; v < n; v++)
        if (rank[v] == n - 1 && orbits[v] != orbits[n - 1]) return;
    counts[n]++;
    for (int32_t degree = 0; degree <= n && n < LARGEST; degree++) {
        for (const auto &neighbors : graphiso::patterns(context, group, degree)) {
            graphiso::Vertices larger = edges;
            for (int32_t v : neighbors.vertices) larger.insert(larger.end(), {v, n});
            grow(n + 1, larger);
        }
    }
}

} // namespace

int main() {
    grow(0, {});
    for (int32_t n = 1; n <= LARGEST; n++) {
        std::cout << counts[n] << " graphs on " << n << " vertices\n";
        if (counts[n] != PUBLISHED[n]) return 1;
    }
}
