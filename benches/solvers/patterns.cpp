// Computing with groups: the stabiliser of a set against a search, and the patterns of C60.

#include "suites.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <stdexcept>

namespace {

const std::pair<std::string, int> MODELS[] = {
    {"pigeonhole", 26}, {"assignment", 80}, {"bin-packing", 57}, {"colouring", 85}, {"golfers", 7}, {"ramsey", 20},
};

// On a new context each time, so that nothing is left from an earlier pattern.
Timing time_on_new_context(const std::function<int32_t(iso_context *, aut_group **)> &call) {
    auto run = [&] {
        Ours ours({Task::Aut}, {});
        aut_group *found = nullptr;
        ours.require(call(ours.context, &found));
        const double log10_order = aut_group_order_log10(found);
        aut_group_free(found);
        return log10_order;
    };
    return measure([&] { return Run(run); }, TIME_LIMIT, Clock::Cpu, THOROUGH);
}

aut_group *group_of(const iso_graph &view) {
    aut_group *group = nullptr;
    if (aut_generators(nullptr, &view, &group) != ISO_OK) throw std::runtime_error("no group");
    return group;
}

void time_stabilizers(Session &session) {
    Worst worst;
    std::mt19937 random(1);
    session.table("The stabiliser of 12 random vertices, the slowest of 5 sets", {"model", "n", "search", "stabiliser", "ratio"});
    for (const auto &[family, size] : MODELS) {
        if (!session.wants(family)) continue;
        const Graph graph = session.generate(family, size).at(0);
        const iso_graph view = view_of(graph);
        const Timing search = time_on_new_context([&](auto context, auto found) { return aut_generators(context, &view, found); });
        aut_group *const group = group_of(view);
        std::vector<int32_t> set(graph.size());
        std::iota(set.begin(), set.end(), 0);
        double slowest = 0;
        for (int turn = 0; turn < 5; turn++) {
            std::shuffle(set.begin(), set.end(), random);
            slowest = std::max(slowest, our_seconds(time_on_new_context([&](auto context, auto found) {
                return aut_group_stabilizer(context, group, set.data(), nullptr, 12, found);
            })));
        }
        aut_group_free(group);
        session.row({family, std::to_string(graph.size()), duration(search), duration(slowest), number(slowest / search.seconds)});
        worst.keep_greatest(slowest / search.seconds, family);
    }
    session.at_most("stabiliser of a set of 12, in searches", worst.figure, 3, worst.where);
}

// Each of the 60 arcs of an icosahedron is an atom.
std::vector<int32_t> bonds_of_c60() {
    std::vector<std::pair<int, int>> arcs;
    for (int at = 0; at < 5; at++) {
        const int top = 1 + at, low = 6 + at, next = (at + 1) % 5;
        for (auto [u, v] : {std::pair{0, top}, {top, 1 + next}, {top, low}, {top, 6 + next}, {low, 6 + next}, {low, 11}})
            arcs.insert(arcs.end(), {{u, v}, {v, u}});
    }
    std::vector<int32_t> ends;
    for (int32_t a = 0; a < 60; a++)
        for (int32_t b = 0; b < a; b++) {
            const bool beside = arcs[a].first == arcs[b].first &&
                                std::count(arcs.begin(), arcs.end(), std::pair{arcs[a].second, arcs[b].second});
            if (beside || a / 2 == b / 2) ends.insert(ends.end(), {a, b});
        }
    return ends;
}

void time_c60(Session &session) {
    if (!session.wants("c60")) return;
    auto run = [] {
        const std::vector<int32_t> ends = bonds_of_c60();
        iso_graph view{};
        view.vertex_count = 60, view.layout = ISO_LAYOUT_EDGES;
        view.adjacency = ends.data(), view.adjacency_length = ends.size();
        Ours ours({Task::Aut}, {});
        aut_group *const group = group_of(view);
        aut_patterns *patterns = nullptr;
        ours.require(aut_patterns_new(ours.context, group, nullptr, 6, &patterns));
        int64_t classes = 0, sets = 0, size = 0;
        for (int32_t vertices[6], found = 1; found; classes += found, sets += found * size)
            ours.require(aut_patterns_next(ours.context, patterns, vertices, &size, &found));
        if (classes != 418470 || sets != 50063860) throw std::runtime_error("C60 has other patterns");
        aut_patterns_free(patterns);
        aut_group_free(group);
        return 0.0;
    };
    session.at_most("the patterns of 6 marks on C60, s", our_seconds(measure([&] { return Run(run); }, TIME_LIMIT, Clock::Cpu, QUICK)), 5);
}

} // namespace

void bench_patterns(Session &session) {
    time_stabilizers(session);
    time_c60(session);
}
