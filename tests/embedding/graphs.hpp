// Graphs that reach each engine and reduction, at any size.
#pragma once

#include <graphiso.h>

#include <vector>

struct Graph {
    int32_t n = 0, flags = 0;
    std::vector<int32_t> ends{}, edge_colors{};
    std::vector<iso_stereo> stereo{};

    void join(int32_t u, int32_t v) { ends.insert(ends.end(), {u, v}); }
    iso_graph view() const;
    Graph shuffled() const;
    Graph copies(int32_t count) const;
};

Graph path(int32_t n);
Graph star(int32_t n);
Graph random_tree(int32_t n);
Graph binary_tree(int32_t n);
Graph grid(int32_t side);
Graph paley(int32_t prime);
Graph random_dense(int32_t n);
Graph random_cubic(int32_t n);
// The graph of Cai, Fürer and Immerman over a random cubic graph, with ten vertices for each of its.
Graph cfi(int32_t gadgets);
// Refinement learns nothing here, and the search grows exponentially.
Graph multipede(int32_t variables);
// A binary tree with a cycle through its leaves.
Graph tree_ring(int32_t depth);
// Arcs of two colours, with loops and repeats.
Graph multidigraph(int32_t n);
// A ring of tetrahedral centres, each with one substituent. The first two form a racemic group.
Graph cyclitol(int32_t centers);
