#include "dimacs.hpp"

#include <fstream>
#include <map>
#include <set>
#include <stdexcept>

namespace {

Graph parse_graph(std::istream &input) {
    std::vector<int32_t> colors;
    Edges edges;
    for (std::string kind, rest; input >> kind; std::getline(input, rest)) {
        int a = 0, b = 0;
        if (kind == "p" && input >> rest >> a) colors.resize(a);
        if (kind == "n" && input >> a >> b) colors.at(a - 1) = b;
        if (kind == "e" && input >> a >> b) edges.emplace_back(a - 1, b - 1);
    }
    Graph graph = from_edges(colors.size(), edges, false);
    graph.vertex_colors = colors;
    return graph;
}

// The distinct clauses, in the order of the file.
std::vector<std::set<int>> parse_clauses(std::istream &input) {
    std::vector<std::set<int>> clauses;
    std::set<std::set<int>> seen;
    std::set<int> clause;
    for (std::string word; input >> word && word != "%";) {
        if (word[0] == 'c' || word[0] == 'p') std::getline(input, word);
        else if (word != "0") clause.insert(std::stoi(word));
        else {
            if (seen.insert(clause).second) clauses.push_back(clause);
            clause.clear();
        }
    }
    return clauses;
}

Graph parse_formula(std::istream &input) {
    const std::vector<std::set<int>> clauses = parse_clauses(input);
    std::map<int, int> positive_literal;
    for (const auto &clause : clauses)
        for (int literal : clause) positive_literal[std::abs(literal)];
    std::vector<int32_t> colors;
    Edges edges;
    for (auto &[variable, vertex] : positive_literal) {
        vertex = colors.size();
        colors.resize(vertex + 2);
        edges.emplace_back(vertex, vertex + 1);
    }
    for (const auto &clause : clauses) {
        for (int literal : clause) edges.emplace_back(positive_literal[std::abs(literal)] + (literal < 0), colors.size());
        colors.push_back(1);
    }
    Graph graph = from_edges(colors.size(), edges, false);
    graph.vertex_colors = colors;
    return graph;
}

} // namespace

Graph read_model(const std::string &path) {
    std::istringstream input = output_of("gzip -dc '" + path + "'");
    return path.rfind(".cnf.gz") == path.size() - 7 ? parse_formula(input) : parse_graph(input);
}

void write_dimacs(const Graph &graph, const std::string &path) {
    std::ofstream file(path);
    file << "p edge " << graph.size() << ' ' << graph.edge_count() << '\n';
    for (size_t v = 0; v < graph.vertex_colors.size(); v++) file << "n " << v + 1 << ' ' << graph.vertex_colors[v] << '\n';
    for (int v = 0; v < graph.size(); v++)
        for (int at = graph.offsets[v]; at < graph.offsets[v + 1]; at++)
            if (v < graph.neighbors[at]) file << "e " << v + 1 << ' ' << graph.neighbors[at] + 1 << '\n';
    if (!file.flush()) throw std::runtime_error("cannot write " + path);
}
