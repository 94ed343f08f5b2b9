#include "graph.hpp"

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <fstream>
#include <numeric>
#include <stdexcept>

Graph from_edges(int n, const Edges &edges, bool directed, const std::vector<int> &colors) {
    Graph graph;
    graph.directed = directed;
    graph.offsets.assign(n + 1, 0);
    for (auto [u, v] : edges) {
        graph.offsets[u + 1]++;
        if (!directed) graph.offsets[v + 1]++;
    }
    std::partial_sum(graph.offsets.begin(), graph.offsets.end(), graph.offsets.begin());
    graph.neighbors.resize(graph.offsets[n]);
    if (!colors.empty()) graph.edge_colors.resize(graph.offsets[n]);
    std::vector<int32_t> next = graph.offsets;
    auto add = [&](int from, int to, size_t edge) {
        if (!colors.empty()) graph.edge_colors[next[from]] = colors[edge];
        graph.neighbors[next[from]++] = to;
    };
    for (size_t edge = 0; edge < edges.size(); edge++) {
        add(edges[edge].first, edges[edge].second, edge);
        if (!directed) add(edges[edge].second, edges[edge].first, edge);
    }
    return graph;
}

std::istringstream output_of(const std::string &command) {
    FILE *pipe = popen(command.c_str(), "r");
    if (!pipe) throw std::runtime_error("cannot start " + command);
    std::string text;
    char block[1 << 16];
    while (size_t length = fread(block, 1, sizeof block, pipe)) text.append(block, length);
    if (pclose(pipe) != 0) throw std::runtime_error("failed: " + command);
    return std::istringstream(text);
}

namespace {

// McKay's formats hold six bits in each character.
class Bits {
  public:
    Bits(const std::string &text, size_t first) : text_(text), at_(6 * first) {}
    bool has(int count) const { return at_ + count <= 6 * text_.size(); }
    int take(int count) {
        int value = 0;
        for (; count > 0; count--, at_++)
            value = value << 1 | ((text_.at(at_ / 6) - 63) >> (5 - at_ % 6) & 1);
        return value;
    }
    int take_size() {
        int size = take(6);
        if (size < 63) return size;
        size = take(6);
        return size < 63 ? size << 12 | take(12) : take(36);
    }

  private:
    const std::string &text_;
    size_t at_;
};

Graph parse(const std::string &line) {
    const bool sparse = line.at(0) == ':', directed = line[0] == '&';
    Bits bits(line, sparse || directed);
    const int n = bits.take_size();
    Edges edges;
    if (sparse) {
        int width = 0;
        while ((1 << width) < n) width++;
        for (int v = 0; bits.has(width + 1);) {
            v += bits.take(1);
            const int u = bits.take(width);
            if (u > v) v = u;
            else if (v < n) edges.emplace_back(u, v);
        }
    } else {
        for (int u = 0; u < n; u++)
            for (int v = 0; v < (directed ? n : u); v++)
                if (bits.take(1)) edges.emplace_back(u, v);
    }
    return from_edges(n, edges, directed);
}

Graphs parse_lines(std::istream &&input) {
    Graphs graphs;
    for (std::string line; std::getline(input, line);) graphs.push_back(parse(line));
    return graphs;
}

std::ifstream open(const std::string &path) {
    std::ifstream file(path);
    if (!file) throw std::runtime_error("cannot read " + path);
    return file;
}

void drop_if_all(std::vector<int> &colors, int usual) {
    if (std::all_of(colors.begin(), colors.end(), [=](int color) { return color == usual; })) colors.clear();
}

// Reads n vertex colours, and m edges with their colours.
template <class Next> Graph parse_colored(int n, int m, bool directed, bool keep_default_colors, Next next) {
    std::vector<int> vertex_colors(n), edge_colors(m);
    Edges edges(m);
    for (int &color : vertex_colors) color = next();
    for (int i = 0; i < m; i++) edges[i].first = next(), edges[i].second = next(), edge_colors[i] = next();
    if (!keep_default_colors) drop_if_all(vertex_colors, 0), drop_if_all(edge_colors, 1);
    Graph graph = from_edges(n, edges, directed, edge_colors);
    graph.vertex_colors = vertex_colors;
    return graph;
}

NamedGraph parse_generated(const std::string &line) {
    const size_t name_length = line.find(' ');
    const char *at = line.data() + name_length, *const end = line.data() + line.size();
    auto next = [&] {
        int value = 0;
        if (at == end) throw std::runtime_error("a generated graph ends early");
        at = std::from_chars(at + 1, end, value).ptr;
        return value;
    };
    const int n = next(), m = next(), directed = next(), centers = next();
    Graph graph = parse_colored(n, m, directed, false, next);
    for (int i = 0; i < centers; i++)
        graph.stereo.push_back({ISO_STEREO_TETRAHEDRAL, next(), {next()}, {next(), next(), next(), next()}});
    return {line.substr(0, name_length), std::move(graph)};
}

} // namespace

Graphs read_graphs(const std::string &path) { return parse_lines(open(path)); }

Graphs graphs_printed_by(const std::string &command) { return parse_lines(output_of(command)); }

std::vector<NamedGraph> read_molecules(const std::string &path) {
    std::vector<NamedGraph> molecules;
    std::ifstream input = open(path);
    auto next = [&] {
        int value = 0;
        return input >> value, value;
    };
    std::string name, order, orbits, isomorphism_class;
    for (int n, m; input >> name >> n >> m >> order >> orbits >> isomorphism_class;)
        molecules.push_back({name, parse_colored(n, m, false, true, next)});
    return molecules;
}

std::vector<NamedGraph> generated_by(const std::string &command) {
    std::vector<NamedGraph> graphs;
    std::istringstream input = output_of(command);
    for (std::string line; std::getline(input, line);) graphs.push_back(parse_generated(line));
    return graphs;
}

Graphs graphs_of(std::vector<NamedGraph> named) {
    Graphs graphs;
    for (NamedGraph &entry : named) graphs.push_back(std::move(entry.graph));
    return graphs;
}

std::vector<std::vector<std::string>> read_table(const std::string &path) {
    std::vector<std::vector<std::string>> rows;
    std::ifstream file = open(path);
    std::string line;
    std::getline(file, line);
    while (std::getline(file, line)) {
        std::istringstream cells(line);
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, '\t');) rows.back().push_back(cell);
    }
    return rows;
}
