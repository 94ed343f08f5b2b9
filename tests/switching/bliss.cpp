// One program, run with bliss's classes and with those of graphiso/bliss.hpp.

#include <bliss/digraph.hh>
#include <bliss/graph.hh>
#include <graphiso/bliss.hpp>

#include <random>

#define CHECK(condition) ((condition) ? void() : (std::printf("FAILED: line %d: %s\n", __LINE__, #condition), std::exit(1)))

namespace ours = graphiso::bliss;

template <class Write> std::string written(Write write) {
    FILE *file = std::tmpfile();
    write(file);
    std::string text(static_cast<size_t>(std::ftell(file)), ' ');
    std::rewind(file);
    CHECK(std::fread(text.data(), 1, text.size(), file) == text.size());
    std::fclose(file);
    return text;
}

template <class Graph> std::unique_ptr<Graph> parsed(std::string text, FILE *errors = nullptr) {
    FILE *file = fmemopen(text.data(), text.size(), "r");
    std::unique_ptr<Graph> graph(Graph::read_dimacs(file, errors));
    std::fclose(file);
    return graph;
}

// Returns all that must not depend on the library.
template <class Graph, class Stats> std::string program(unsigned seed) {
    std::mt19937 random(seed);
    const auto below = [&](unsigned bound) { return static_cast<unsigned>(random() % bound); };
    const unsigned size = 1 + below(seed % 8 ? 9 : 90), copies = 1 + below(3), n = size * copies;
    Graph graph(n);
    graph.set_splitting_heuristic(Graph::shs_fsm);
    for (unsigned step = below(size * size / 2 + 2); step > 0; step--) {
        const unsigned u = below(size), v = below(size), color = below(3) * 2000000000u, paints = below(9) == 0;
        for (unsigned first = 0; first < n; first += size) {
            paints ? graph.change_color(first + u, color) : graph.add_edge(first + u, first + v);
        }
    }
    std::vector<unsigned> shuffle(n), orbits(n);
    std::iota(shuffle.begin(), shuffle.end(), 0u);
    std::iota(orbits.begin(), orbits.end(), 0u);
    std::shuffle(shuffle.begin(), shuffle.end(), random);
    const std::unique_ptr<Graph> other(graph.permute(shuffle)), kept(graph.copy());

    Stats stats, again;
    unsigned long heard = 0;
    const auto report = [&](unsigned count, const unsigned *aut) {
        const std::unique_ptr<Graph> image(kept->permute(aut));
        CHECK(count == n && image->cmp(*kept) == 0 && kept->is_automorphism(std::vector<unsigned>(aut, aut + n)));
        for (unsigned v = 0; v < n; v++) {
            const auto [low, high] = std::minmax({orbits[v], orbits[aut[v]]});
            std::replace(orbits.begin(), orbits.end(), high, low);
        }
        heard++;
    };
    std::function<bool()> never;
    if (seed % 2) never = [] { return false; };
    const std::unique_ptr<Graph> form(graph.permute(graph.canonical_form(stats, report, never)));
    const std::unique_ptr<Graph> other_form(other->permute(other->canonical_form(again)));
    // bliss 0.77 itself gives a few of these graphs two forms.
    CHECK((std::is_same_v<Stats, bliss::Stats>) || (form->cmp(*other_form) == 0 && form->get_hash() == other_form->get_hash()));
    CHECK(heard == stats.get_nof_generators());
    CHECK(graph.cmp(*other) == -other->cmp(graph));
    other->find_automorphisms(again, nullptr, never);
    CHECK(std::fabs(again.get_group_size_approx() / stats.get_group_size_approx() - 1) < 1e-12);

    const std::string dimacs = written([&](FILE *file) { graph.write_dimacs(file); });
    CHECK(parsed<Graph>(dimacs)->cmp(graph) == 0);
    std::string facts = dimacs + written([&](FILE *file) { stats.get_group_size().print(file); });
    for (unsigned v = 0; v < n; v++) facts += ' ' + std::to_string(orbits[v]) + ':' + std::to_string(form->get_color(v));
    return facts;
}

template <class Exception, class Call> bool throws(Call call) {
    try {
        call();
    } catch (const Exception &) {
        return true;
    }
    return false;
}

void stop_and_refuse() {
    ours::Graph graph(30);
    ours::Stats stats;
    unsigned heard = 0;
    graph.canonical_form(stats, [&](unsigned, const unsigned *) { heard++; }, [&] { return heard == 1; });
    CHECK(heard == 1 && stats.get_nof_generators() == 1 && stats.get_nof_canupdates() == 0);
    CHECK(throws<int>([&] { graph.find_automorphisms(stats, [](unsigned, const unsigned *) { throw 1; }, [] { return false; }); }));
    graph.find_automorphisms(stats);
    CHECK(written([&](FILE *file) { stats.print(file); }).find("265252859812191058636308480000000\n") != std::string::npos);
    CHECK(throws<std::out_of_range>([&] { graph.add_edge(0, 30); }));
    CHECK(written([](FILE *file) { CHECK(!parsed<ours::Graph>("p edge 2 1\ne 1 3\n", file)); }).find("line 2") != std::string::npos);
    graph.add_edge(2, 1);
    CHECK(written([&](FILE *file) { graph.write_dot(file); }).find("v1 -- v2\n}") != std::string::npos);
    std::vector<unsigned> turn(30);
    for (unsigned v = 0; v < 30; v++) turn[v] = (v + 1) % 30;
    CHECK(!graph.is_automorphism(turn.data()) && !graph.is_automorphism(std::vector<unsigned>(30)));
    graph.set_verbose_level(1);
    CHECK(throws<graphiso::Error>([&] { graph.find_automorphisms(stats); }));
    CHECK(ours::Digraph().canonical_form(stats) != nullptr);
}

int main() {
    for (unsigned seed = 0; seed < 200; seed++) {
        CHECK((program<ours::Graph, ours::Stats>(seed) == program<bliss::Graph, bliss::Stats>(seed)));
        CHECK((program<ours::Digraph, ours::Stats>(seed) == program<bliss::Digraph, bliss::Stats>(seed)));
    }
    stop_and_refuse();
}
