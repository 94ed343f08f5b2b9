// Ordinary graphs that have been far slower than they should be, and graphs full of stereo.

#include "race.hpp"
#include "suites.hpp"

#include <cstdio>

namespace {

using Member = std::pair<std::string, int>;

const Member LARGER[] = {
    {"butterfly", 10}, {"praeger-xu", 600}, {"split-praeger-xu", 120}, {"cfi-of-cfi", 80}, {"line-of-butterfly", 8},
    {"nested-rings", 14}, {"petersen-edges", 300}, {"fat-tree-product", 8}, {"petersen-modules", 9}, {"cone", 500},
    {"plane-with-leaves", 13}, {"hadamard", 252}, {"triple-system", 99},
};

const Member WITH_STEREO[] = {
    {"k3", 20}, {"k3", 2000}, {"k4", 2000}, {"ternary-tree", 7}, {"carbosilane", 4}, {"random-cubic", 4000},
    {"torus", 60}, {"butterfly", 8}, {"praeger-xu", 200}, {"diamond-crystal", 8}, {"cfi", 300},
    {"ring-of-cubes", 400},
};

std::string name_of(const Member &member) { return member.first + "-" + std::to_string(member.second); }

void race_cliffs(Session &session) {
    constexpr Rules RULES{2, TIME_LIMIT, THOROUGH};
    std::pair<Task, Tally> tallies[] = {{Task::Aut, Tally(2)}, {Task::Canon, Tally(2)}, {Task::Key, Tally(10)}};
    int wrong_orders = 0;
    session.table("Cliffs against the best peer. A time under 1 ms counts as 1 ms",
                  {"graph", "n", "task", "graphiso", "best peer", "ratio", "winner"});
    auto run = [&](const std::string &name, Graph graph) {
        const std::string size = std::to_string(graph.size());
        Race race(session, name, std::move(graph), {}, RULES);
        for (auto &[task, tally] : tallies) {
            if (!session.wants(task)) continue;
            const Result result = race.run(task, tally.bar);
            tally.add(result.ratio(), name);
            session.row(Row{name, size, Call{task}.name()} + result.cells() + Row{result.winner});
        }
        if (const std::string peers = race.dissenters(); !peers.empty())
            printf("%s: the order differs from that of %s\n", name.c_str(), peers.c_str()), wrong_orders++;
    };
    session.for_each_file("cliffs", [&](const CorpusFile &file) { run(file.name, file.graphs.at(0)); });
    for (const Member &member : LARGER)
        if (const std::string name = "larger/" + name_of(member); session.wants(name))
            run(name, session.generate(member.first, member.second).at(0));
    for (const auto &[task, tally] : tallies)
        tally.judge(session, "cliffs, " + Call{task}.name() + ", time over the best peer's");
    if (tallies[0].second.graphs) session.at_most("cliffs whose order is not a peer's", wrong_orders, 0);
}

Timing time_member(Session &session, const std::string &name, Task task, const Graphs &graphs) {
    Call call{task};
    call.limit = 3;
    return session.ours(name, call, graphs);
}

void time_stereo(Session &session) {
    Worst slowest[3];
    const Task tasks[] = {Task::Aut, Task::Canon, Task::Key};
    session.table("A tetrahedral centre on every vertex of degree 3 or 4",
                  {"graph, and how the hands are chosen", "n", "centres", "aut", "canon", "key"});
    for (const Member &member : WITH_STEREO)
        for (const char *marks : {"+stereo", "+random-stereo"}) {
            const std::string name = name_of(member) + marks;
            if (!session.wants(name)) continue;
            const Graphs graphs = session.generate(member.first + marks, member.second);
            Row cells{name, std::to_string(graphs[0].size()), std::to_string(graphs[0].stereo.size())};
            for (int i = 0; i < 3; i++) {
                const Timing timing = time_member(session, name, tasks[i], graphs);
                slowest[i].keep_greatest(our_seconds(timing), name);
                cells.push_back(duration(timing));
            }
            session.row(cells);
        }
    for (int i = 0; i < 2; i++)
        session.at_most("slowest graph full of stereo, " + Call{tasks[i]}.name() + ", s", slowest[i].figure, 0.3,
                        slowest[i].where);
}

void time_marking(Session &session) {
    const std::string name = "dendrimer-stereo-cost";
    if (!session.wants(name)) return;
    const Graphs bare = session.generate("carbosilane", 4), marked = session.generate("carbosilane+random-stereo", 4);
    session.table("A carbosilane dendrimer of 2,897 atoms. A time under 1 ms counts as 1 ms",
                  {"task", "unmarked", "marked", "ratio"});
    for (Task task : {Task::Aut, Task::Canon}) {
        if (!session.wants(task)) continue;
        const Result result{time_member(session, name + "/marked", task, marked),
                            time_member(session, name + "/unmarked", task, bare)};
        session.row({Call{task}.name(), duration(result.best), duration(result.ours), result.cells().back()});
        session.at_most("dendrimer, " + Call{task}.name() + ", marked over unmarked", result.ratio(), 10);
    }
}

} // namespace

void bench_cliffs(Session &session) {
    race_cliffs(session);
    time_stereo(session);
    time_marking(session);
}
