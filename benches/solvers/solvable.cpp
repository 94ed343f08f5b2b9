// Solvable groups: multipedes over other primes or with stereo, and the bare Luks engine above degree 3.

#include "suites.hpp"

namespace {

using Member = std::pair<std::string, int>;

constexpr int MULTIPEDE_VERTICES = 5000;
const char *const MULTIPEDES[] = {"multipede-mod-3", "multipede-mod-5", "multipede-mod-7", "multipede-mod-11",
                                  "chiral-multipede"};

const Member SYMMETRIC[] = {
    {"complete", 6}, {"k5", 5}, {"hypercube", 5}, {"torus", 20}, {"torus+stereo", 20}, {"plane", 3}, {"plane", 4},
    {"ternary-tree", 5}, {"ternary-tree+random-stereo", 5}, {"quaternary-tree", 4}, {"ternary-tree-ring", 5},
    {"quaternary-tree-ring", 4}, {"praeger-xu", 25}, {"butterfly", 6},
};

void time_multipedes(Session &session) {
    const Call calls[] = {{Task::Canon}, {Task::Aut}, {Task::Test}, {Task::Test, "no", {}, false}};
    Worst slowest;
    session.table("Multipedes, by the default engine", {"family", "n", "canon", "aut", "test", "test no", "best peer, canon"});
    for (const std::string name : MULTIPEDES) {
        if (!session.wants(name)) continue;
        const Graphs three = session.generate(name, MULTIPEDE_VERTICES, 3);
        Row cells{name, std::to_string(three[0].size())};
        for (const Call &call : calls) {
            Graphs input{three[0]};
            if (call.task == Task::Test) input.push_back(three[*call.isomorphic ? 1 : 2]);
            const Timing timing = session.ours(name, call, input);
            if (call.task == Task::Canon) slowest.keep_greatest(our_seconds(timing), name);
            cells.push_back(duration(timing));
        }
        const bool suits_peers = three[0].stereo.empty();
        session.row(cells + Row{suits_peers ? duration(session.peers(name, Task::Canon, {three[0]}, true).best()) : ""});
    }
    session.at_most("slowest form of a multipede, s", slowest.figure, 2, slowest.where);
}

void time_bare_engine(Session &session) {
    constexpr double MOST_SECONDS = 20;
    constexpr int64_t UNAIDED = ISO_DISABLE_REFINEMENT | ISO_DISABLE_REDUCTIONS | ISO_DISABLE_PACKING;
    Worst slowest;
    session.table("The Luks engine without refinement or reductions", {"graph", "n", "canon", "aut", "test"});
    for (const auto &[family, size] : SYMMETRIC) {
        const std::string name = family + "-" + std::to_string(size);
        if (!session.wants(name)) continue;
        const Graphs pair = session.generate(family, size, 2);
        Row cells{name, std::to_string(pair[0].size())};
        for (Task task : {Task::Canon, Task::Aut, Task::Test}) {
            Call call{task, "bare luks", {{ISO_OPTION_ENGINE, ISO_ENGINE_LUKS}, {ISO_OPTION_DISABLE, UNAIDED}}};
            call.limit = MOST_SECONDS;
            const Timing timing = session.ours(name, call, task == Task::Test ? pair : Graphs{pair[0]});
            slowest.keep_greatest(our_seconds(timing), name + " " + call.name());
            cells.push_back(duration(timing));
        }
        session.row(cells);
    }
    session.at_most("slowest call of the bare engine, s", slowest.figure, MOST_SECONDS, slowest.where);
}

} // namespace

void bench_solvable(Session &session) {
    time_multipedes(session);
    time_bare_engine(session);
}
