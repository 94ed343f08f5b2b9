// graphiso behind the classes of bliss 0.77, for C++17. It does not need bliss.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Include this in place of bliss's headers, and write `namespace bliss = graphiso::bliss;`.
// docs/migrating.md says what differs.

#ifndef GRAPHISO_BLISS_HPP
#define GRAPHISO_BLISS_HPP

#include "formats.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <tuple>

/// Define it as `ISO_FORM_1` beforehand, for labellings that are to be stored.
#ifndef ISO_BLISS_FORM
#define ISO_BLISS_FORM ISO_FORM_TRANSIENT
#endif

namespace graphiso::bliss {

/// The exact order of a group.
class BigNum {
public:
    std::string to_string() const { return group_ ? Context().order(*group_) : "1"; }
    std::size_t print(FILE *file) const { return static_cast<std::size_t>(std::fprintf(file, "%s", to_string().c_str())); }
    /// Their product is the order. A search that was terminated has none.
    const std::vector<unsigned int> &get_factors() const { return factors_; }

private:
    friend class Stats;
    std::optional<Group> group_;
    std::vector<unsigned int> factors_{1};
};

class Stats {
public:
    const BigNum &get_group_size() const { return size_; }
    long double get_group_size_approx() const { return approximate_size_; }
    unsigned long get_nof_nodes() const { return nodes_; }
    unsigned long get_nof_leaf_nodes() const { return leaves_; }
    unsigned long get_nof_bad_nodes() const { return 0; }
    unsigned long get_nof_canupdates() const { return labellings_; }
    unsigned long get_nof_generators() const { return generators_; }
    unsigned long get_max_level() const { return depth_; }

    std::size_t print(FILE *file) const {
        const int length = std::fprintf(file,
                                        "Nodes:          %lu\nLeaf nodes:     %lu\nBad nodes:      0\nCanrep updates: %lu\n"
                                        "Generators:     %lu\nMax level:      %lu\n|Aut|:          %s\n",
                                        nodes_, leaves_, labellings_, generators_, depth_, size_.to_string().c_str());
        std::fflush(file);
        return static_cast<std::size_t>(length);
    }

private:
    friend class AbstractGraph;

    void read(const Context &context, const Group &group) {
        const auto count = [&](int32_t which) { return static_cast<unsigned long>(context.statistic(which)); };
        nodes_ = std::max(1ul, count(ISO_STATISTIC_NODES));
        leaves_ = std::max(1ul, count(ISO_STATISTIC_LEAVES));
        depth_ = count(ISO_STATISTIC_DEPTH);
        if (group.generator_count() == 0) return;
        size_.group_ = group;
        if (!group.is_complete()) {
            size_.factors_.clear();
            approximate_size_ = std::round(std::pow(10.0L, static_cast<long double>(group.order_log10())));
            return;
        }
        for (const int32_t factor : group.base().factors) {
            size_.factors_.push_back(static_cast<unsigned int>(factor));
            approximate_size_ *= factor;
        }
    }

    BigNum size_;
    long double approximate_size_ = 1;
    unsigned long nodes_ = 0, leaves_ = 0, labellings_ = 0, generators_ = 0, depth_ = 0;
};

class AbstractGraph {
public:
    using Report = std::function<void(unsigned int n, const unsigned int *aut)>;
    using Terminate = std::function<bool()>;

    virtual ~AbstractGraph() = default;

    unsigned int get_nof_vertices() const { return static_cast<unsigned int>(colors_.size()); }
    unsigned int add_vertex(unsigned int color = 0) {
        colors_.push_back(signed_color(color));
        return get_nof_vertices() - 1;
    }
    /// A repeated edge is ignored.
    void add_edge(unsigned int source, unsigned int target) { edges_.push_back(edge(checked(source), checked(target))); }
    unsigned int get_color(unsigned int vertex) const { return static_cast<unsigned int>(colors_[checked(vertex)]) ^ SIGN; }
    void change_color(unsigned int vertex, unsigned int color) { colors_[checked(vertex)] = signed_color(color); }

    virtual AbstractGraph *permute(const unsigned int *perm) const = 0;
    virtual AbstractGraph *permute(const std::vector<unsigned int> &perm) const = 0;

    bool is_automorphism(const unsigned int *perm) const {
        const std::vector<unsigned int> images(perm, perm + colors_.size());
        return is_automorphism(images);
    }
    bool is_automorphism(const std::vector<unsigned int> &perm) const {
        std::vector<bool> is_taken(colors_.size());
        if (perm.size() != colors_.size()) return false;
        for (std::size_t v = 0; v < perm.size(); v++) {
            if (perm[v] >= perm.size() || is_taken[perm[v]] || colors_[perm[v]] != colors_[v]) return false;
            is_taken[perm[v]] = true;
        }
        return distinct(edges_) == distinct(moved_edges(perm.data()));
    }

    void find_automorphisms(Stats &stats, const Report &report = nullptr, const Terminate &terminate = nullptr) {
        search(stats, false, report, terminate);
    }
    /// The new number of each vertex, until the next search. If it was terminated, that is the identity.
    const unsigned int *canonical_form(Stats &stats, const Report &report = nullptr, const Terminate &terminate = nullptr) {
        labelling_.resize(colors_.size() + 1);
        std::iota(labelling_.begin(), labelling_.end(), 0u);
        search(stats, true, report, terminate);
        return labelling_.data();
    }

    /// A hash of the graph as it is numbered.
    unsigned int get_hash() {
        uint64_t hash = colors_.size();
        const auto add = [&](int32_t word) { hash = ((hash << 29 | hash >> 35) ^ static_cast<uint32_t>(word)) * 0x9e3779b97f4a7c15u; };
        for (const int32_t color : colors_) add(color);
        for (const auto &[u, v] : tidy()) add(u), add(v);
        return static_cast<unsigned int>(hash >> 32);
    }

    void write_dimacs(FILE *file) {
        std::fprintf(file, "p edge %u %zu\n", get_nof_vertices(), tidy().size());
        for (unsigned int v = 0; v < colors_.size(); v++) std::fprintf(file, "n %u %u\n", v + 1, get_color(v));
        for (const auto &[u, v] : edges_) std::fprintf(file, "e %d %d\n", u + 1, v + 1);
    }
    void write_dot(FILE *file) {
        std::fprintf(file, "%s g {\n", is_directed_ ? "digraph" : "graph");
        for (unsigned int v = 0; v < colors_.size(); v++) std::fprintf(file, "v%u [label=\"%u:%u\"];\n", v, v, get_color(v));
        for (const auto &[u, v] : tidy()) std::fprintf(file, "v%d %s v%d\n", u, is_directed_ ? "->" : "--", v);
        std::fprintf(file, "}\n");
    }
    /// As in bliss, it does nothing if the file cannot be written.
    void write_dot(const char *name) {
        if (FILE *file = std::fopen(name, "w")) {
            write_dot(file);
            std::fclose(file);
        }
    }

    /// These only tune bliss's search, and graphiso chooses for itself.
    void set_failure_recording(bool) {}
    void set_component_recursion(bool) {}
    void set_long_prune_activity(bool) {}
    /// There is no log to write, so a search with a level above 0 and a file is refused.
    void set_verbose_level(unsigned int level) { verbose_level_ = level; }
    void set_verbose_file(FILE *file) { has_verbose_file_ = file != nullptr; }

    /// For the rest of graphiso. Its colours are ours less 2^31.
    graphiso::Graph view() const {
        return graphiso::Graph::from_edges(detail::count("the graph", colors_.size()), edges_)
            .with_vertex_colors(colors_)
            .with_flags(ISO_FLAG_MERGE | (is_directed_ ? ISO_FLAG_DIRECTED : 0));
    }

protected:
    using Edges = std::vector<std::array<int32_t, 2>>;

    AbstractGraph(unsigned int vertices, bool is_directed) : is_directed_(is_directed), colors_(vertices, signed_color(0)) {}

    void take_permuted(const AbstractGraph &source, const unsigned int *perm) {
        for (std::size_t v = 0; v < colors_.size(); v++) colors_[checked(perm[v])] = source.colors_[v];
        edges_ = source.moved_edges(perm);
    }

    int compare(AbstractGraph &other) {
        const std::size_t n = colors_.size(), other_n = other.colors_.size();
        const auto own = std::tie(n, colors_, tidy()), others = std::tie(other_n, other.colors_, other.tidy());
        return own == others ? 0 : own < others ? -1 : 1;
    }

    bool read(FILE *file, FILE *errors) {
        std::string text;
        for (char piece[4096]; const std::size_t length = std::fread(piece, 1, sizeof piece, file);) text.append(piece, length);
        try {
            if (std::ferror(file)) throw Error(ISO_ERROR_PARSE, "the file could not be read");
            Context context;
            const int32_t flags = ISO_READ_MERGE | (is_directed_ ? ISO_READ_DIRECTED : 0);
            const Record record = Record::parse(context, text, ISO_FORMAT_DIMACS, flags);
            const iso_graph graph = record.graph();
            const auto at = [](const int32_t *items, int64_t index) { return items ? static_cast<unsigned int>(items[index]) : 0; };
            for (int32_t v = 0; v < graph.vertex_count; v++) add_vertex(at(graph.vertex_colors, v));
            for (int64_t i = 0; i < graph.adjacency_length; i += 2) add_edge(at(graph.adjacency, i), at(graph.adjacency, i + 1));
            return true;
        } catch (const Error &error) {
            if (errors) std::fprintf(errors, "%s\n", error.what());
            return false;
        }
    }

private:
    static constexpr unsigned int SIGN = 1u << 31;

    /// It keeps the order of unsigned colours.
    static int32_t signed_color(unsigned int color) { return static_cast<int32_t>(color ^ SIGN); }

    static Edges distinct(Edges edges) {
        if (!std::is_sorted(edges.begin(), edges.end())) std::sort(edges.begin(), edges.end());
        edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
        return edges;
    }
    const Edges &tidy() { return edges_ = distinct(std::move(edges_)); }

    std::size_t checked(unsigned int vertex) const {
        if (vertex >= colors_.size()) throw std::out_of_range("there is no vertex " + std::to_string(vertex));
        return vertex;
    }
    Edges::value_type edge(std::size_t u, std::size_t v) const {
        if (!is_directed_ && u > v) std::swap(u, v);
        return {static_cast<int32_t>(u), static_cast<int32_t>(v)};
    }
    Edges moved_edges(const unsigned int *perm) const {
        Edges moved(edges_.size());
        std::transform(edges_.begin(), edges_.end(), moved.begin(), [&](auto ends) { return edge(perm[ends[0]], perm[ends[1]]); });
        return moved;
    }

    int32_t *ranks() { return reinterpret_cast<int32_t *>(labelling_.data()); }

    void search(Stats &stats, bool labels, const Report &report, const Terminate &terminate) {
        if (verbose_level_ > 0 && has_verbose_file_) throw Error(ISO_ERROR_UNSUPPORTED, "the verbose level must be 0");
        stats = Stats();
        const iso_graph graph = view();
        if (terminate) return search_until(graph, stats, labels, report, terminate);
        static thread_local Context context;
        const Group group = context.make<Group, aut_group>([&](auto handle) {
            return labels ? iso_canonical_group(context.get(), &graph, ISO_BLISS_FORM, ranks(), handle)
                          : aut_generators(context.get(), &graph, handle);
        });
        stats.read(context, group);
        stats.labellings_ = labels;
        stats.generators_ = static_cast<unsigned long>(group.generator_count());
        if (context.statistic(ISO_STATISTIC_PEAK_MEMORY) > 1 << 23) context = Context();
        for (int64_t index = 0; report && index < group.generator_count(); index++) {
            report(get_nof_vertices(), reinterpret_cast<const unsigned int *>(group.generator(index).data()));
        }
    }

    /// `terminate` is asked at the start, after each generator, and about every 10 ms.
    void search_until(const iso_graph &graph, Stats &stats, bool labels, const Report &report, const Terminate &terminate) {
        if (terminate()) return;
        std::vector<unsigned int> image(colors_.size());
        std::iota(image.begin(), image.end(), 0u);
        std::exception_ptr thrown;
        bool is_over = false;
        auto visit = [&](const int32_t *moves, int32_t count) noexcept -> int32_t {
            try {
                for (int32_t i = 0; i < 2 * count; i += 2) image.data()[moves[i]] = static_cast<unsigned int>(moves[i + 1]);
                stats.generators_++;
                if (report) report(get_nof_vertices(), image.data());
                for (int32_t i = 0; i < 2 * count; i += 2) image.data()[moves[i]] = static_cast<unsigned int>(moves[i]);
                return is_over = terminate();
            } catch (...) {
                thrown = std::current_exception();
                return 1;
            }
        };
        const auto forward = [](void *user, const int32_t *moves, int32_t count) { return (*static_cast<decltype(visit) *>(user))(moves, count); };
        Context context;
        context.set(ISO_OPTION_PARTIAL_GROUPS, 1).set_progress([&](int64_t) { return !(is_over = is_over || terminate()); });
        try {
            stats.read(context, context.make<Group, aut_group>([&](auto handle) {
                return aut_visit_generators(context.get(), &graph, forward, &visit, handle);
            }));
            if (labels && !is_over && !thrown) {
                context.check(iso_canonical(context.get(), &graph, ISO_BLISS_FORM, ranks(), nullptr));
                stats.labellings_ = 1;
            }
        } catch (const Error &error) {
            if (error.status() != ISO_ERROR_CANCELED || !(is_over || thrown)) throw;
        }
        if (thrown) std::rethrow_exception(thrown);
    }

    bool is_directed_, has_verbose_file_ = true;
    unsigned int verbose_level_ = 0;
    std::vector<int32_t> colors_;
    /// The ends of an undirected edge ascend.
    Edges edges_;
    std::vector<unsigned int> labelling_;
};

/// What `Graph` and `Digraph` share.
template <class Self> class GraphOf : public AbstractGraph {
public:
    enum SplittingHeuristic { shs_f = 0, shs_fs, shs_fl, shs_fm, shs_fsm, shs_flm };
    /// It only tunes bliss's search.
    void set_splitting_heuristic(SplittingHeuristic) {}

    /// Null if the text is faulty, and then `errors`, unless null, is told why.
    static Self *read_dimacs(FILE *file, FILE *errors = stderr) {
        auto graph = std::make_unique<Self>();
        return graph->read(file, errors) ? graph.release() : nullptr;
    }
    Self *copy() const { return new Self(static_cast<const Self &>(*this)); }
    /// A total order on numbered graphs, though not bliss's.
    int cmp(Self &other) { return compare(other); }

protected:
    using AbstractGraph::AbstractGraph;

    Self *permuted(const unsigned int *perm, std::size_t size) const {
        detail::check_size("perm", size, get_nof_vertices());
        auto graph = std::make_unique<Self>(get_nof_vertices());
        graph->take_permuted(*this, perm);
        return graph.release();
    }
};

class Graph : public GraphOf<Graph> {
public:
    Graph(unsigned int vertices = 0) : GraphOf(vertices, false) {}
    Graph *permute(const unsigned int *perm) const override { return permuted(perm, get_nof_vertices()); }
    Graph *permute(const std::vector<unsigned int> &perm) const override { return permuted(perm.data(), perm.size()); }
};

class Digraph : public GraphOf<Digraph> {
public:
    Digraph(unsigned int vertices = 0) : GraphOf(vertices, true) {}
    Digraph *permute(const unsigned int *perm) const override { return permuted(perm, get_nof_vertices()); }
    Digraph *permute(const std::vector<unsigned int> &perm) const override { return permuted(perm.data(), perm.size()); }
};

} // namespace graphiso::bliss

#endif // GRAPHISO_BLISS_HPP
