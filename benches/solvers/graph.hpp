// The benchmarks' graphs and the readers of their files.
#pragma once

#include <graphiso.h>

#include <cstdint>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

// Zero-based CSR. A colour array is empty when the graph has no such colours.
struct Graph {
    bool directed = false;
    std::vector<int32_t> offsets{0}, neighbors, vertex_colors, edge_colors;
    std::vector<iso_stereo> stereo;

    int size() const { return static_cast<int>(offsets.size()) - 1; }
    size_t edge_count() const { return neighbors.size() / (directed ? 1 : 2); }
};

using Graphs = std::vector<Graph>;
using Edges = std::vector<std::pair<int, int>>;

Graph from_edges(int n, const Edges &edges, bool directed, const std::vector<int> &colors = {});

// Throws if the command fails.
std::istringstream output_of(const std::string &command);

struct NamedGraph {
    std::string name;
    Graph graph;
};

// Each line is graph6, sparse6 or digraph6, without loops.
Graphs read_graphs(const std::string &path);
Graphs graphs_printed_by(const std::string &command);

std::vector<NamedGraph> read_molecules(const std::string &path);
// In the line format of benches/generate.rs.
std::vector<NamedGraph> generated_by(const std::string &command);
Graphs graphs_of(std::vector<NamedGraph> named);

// The rows of a tab-separated file, without its header.
std::vector<std::vector<std::string>> read_table(const std::string &path);
