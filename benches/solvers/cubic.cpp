// Graphs of degree at most 3: the hard files, the general path of Luks, and random pairs.

#include "plot.hpp"
#include "suites.hpp"

#include <algorithm>
#include <cmath>

namespace {

const std::string SMALLER_MULTIPEDE = "multipede-12032", LARGEST_MULTIPEDE = "multipede-96032";
constexpr double LARGEST_MULTIPEDE_SECONDS = 30;

// A file's lines are a graph, an isomorphic one and a different one.
const std::vector<Call> CALLS = {
    {Task::Canon},
    {Task::Aut},
    {Task::Test},
    {Task::Test, "no", {}, false},
    {Task::Ternary},
    {Task::Ternary, "no", {}, false},
    {Task::Canon, "luks", {{ISO_OPTION_ENGINE, ISO_ENGINE_LUKS}}},
};
constexpr size_t CANON = 0, TERNARY = 4, LUKS_CANON = 6;

Graphs input_of(const Call &call, const Graphs &lines) {
    if (call.task == Task::Canon || call.task == Task::Aut) return {lines[0]};
    return {lines[0], lines[*call.isomorphic ? 1 : 2]};
}

struct File {
    std::string name, family;
    double size;
    std::vector<Timing> ours;
    PeerTimes peers;
};

// The power of the size by which the time grew.
double exponent(double smaller, const Timing &before, double larger, const Timing &after) {
    return std::log(our_seconds(after) / before.seconds) / std::log(larger / smaller);
}

void judge(Session &session, const std::vector<File> &files) {
    Worst slowest, largest_seconds, largest_bytes, steepest;
    const auto smaller = std::find_if(files.begin(), files.end(), [](auto &f) { return f.name == SMALLER_MULTIPEDE; });
    for (const File &file : files) {
        if (file.name == "multipede-1232")
            session.at_least("multipede-1232, canon, speed-up over the best peer",
                             file.peers.best() / our_seconds(file.ours[CANON]), 100);
        for (size_t call = 0; call < CALLS.size(); call++) {
            const Timing &timing = file.ours[call];
            const std::string name = CALLS[call].name();
            if (file.name != LARGEST_MULTIPEDE) {
                slowest.keep_greatest(our_seconds(timing), file.name + " " + name);
                continue;
            }
            largest_seconds.keep_greatest(our_seconds(timing), name);
            if (timing.done()) largest_bytes.keep_greatest(timing.bytes / 1e9, name);
            if (smaller != files.end())
                steepest.keep_greatest(exponent(smaller->size, smaller->ours[call], file.size, timing), name);
        }
    }
    session.at_most("multipedes from 12,032 to 96,032 vertices, exponent", steepest.figure, 2.5, steepest.where);
    session.at_most(LARGEST_MULTIPEDE + ", slowest call, s", largest_seconds.figure, LARGEST_MULTIPEDE_SECONDS,
                    largest_seconds.where);
    session.at_most(LARGEST_MULTIPEDE + ", most memory, GB", largest_bytes.figure, 2, largest_bytes.where);
    session.at_most("other cubic files, slowest call, s", slowest.figure, TIME_LIMIT, slowest.where);
}

void plot_multipedes(Session &session, const std::vector<File> &files) {
    std::vector<Series> series = {{"graphiso", {}}, {PEER_NAMES[0], {}}, {PEER_NAMES[1], {}}, {PEER_NAMES[2], {}}};
    for (const File &file : files) {
        if (file.family != "multipede") continue;
        series[0].points.push_back({file.size, file.ours[CANON]});
        for (Peer peer : {PeerTraces, PeerBliss, PeerSparse})
            series[1 + peer].points.push_back({file.size, file.peers[peer]});
    }
    plot_growth(session.output("multipedes.svg"), "Canonical form of a cubic multipede", series);
}

} // namespace

void bench_cubic(Session &session) {
    std::vector<File> files;
    Row header{"file"};
    for (const Call &call : CALLS) header.push_back(call.name());
    session.table("Hard cubic graphs. \"no\" is a pair that is not isomorphic", header);
    for (const Row &row : read_table(session.corpus("cubic/INDEX.tsv"))) {
        const std::string name = row[0].substr(0, row[0].rfind('.'));
        if (!session.wants(name)) continue;
        const Graphs lines = read_graphs(session.corpus("cubic/" + row[0]));
        File file{name, name.substr(0, name.rfind('-')), std::stod(row[1]), {}, {}};
        Row cells{name};
        for (Call call : CALLS) {
            if (name == LARGEST_MULTIPEDE) call.limit = LARGEST_MULTIPEDE_SECONDS;
            file.ours.push_back(session.ours(name, call, input_of(call, lines)));
            cells.push_back(duration(file.ours.back()));
        }
        session.row(cells);
        const PeerTimes easier = !files.empty() && files.back().family == file.family ? files.back().peers : PeerTimes{};
        if (session.wants(Task::Canon))
            file.peers = session.peers(name, Task::Canon, {lines[0]}, file.family != "multipede", easier);
        if (name == "random-100000" && session.wants(Task::Ternary)) {
            const Timing both = session.peer(name, Task::Ternary, {lines[0], lines[1]}, PeerTraces, 2 * TIME_LIMIT);
            const double ours = std::max(our_seconds(file.ours[TERNARY]), our_seconds(file.ours[TERNARY + 1]));
            if (both.outcome != Timing::Absent)
                session.at_most("random-100000, ternary, time over Traces on both graphs", ours / both.counted(), 1);
        }
        files.push_back(file);
    }

    session.table("Their canonical forms. A peer that ran out of time is not tried on a larger member",
                  Row{"file", "graphiso", "under Luks"} + peer_header() + Row{"speed-up"});
    for (const File &file : files)
        session.row(Row{file.name, duration(file.ours[CANON]), duration(file.ours[LUKS_CANON])} +
                    peer_cells(file.peers) + Row{number(file.peers.best() / our_seconds(file.ours[CANON]))});
    judge(session, files);
    plot_multipedes(session, files);
}

void bench_general_path(Session &session) {
    // Each level doubles the size, so after a shorter run than this the limit leaves room for n^4.
    constexpr double LONG_ENOUGH_SECONDS = 0.3;
    constexpr int MOST_DEPTH = 12;
    const int64_t unaided = ISO_DISABLE_REFINEMENT | ISO_DISABLE_REDUCTIONS;
    session.table("The Luks engine without refinement or reductions", {"input", "task", "vertices", "time", "exponent"});
    for (const auto &[family, first_depth] : {std::pair<std::string, int>{"tree-ring", 3}, {"bouquet", 1}}) {
        if (!session.wants(family)) continue;
        Worst steepest;
        for (Task task : {Task::Test, Task::Aut, Task::Canon}) {
            if (!session.wants(task)) continue;
            const Call call{task, "", {{ISO_OPTION_ENGINE, ISO_ENGINE_LUKS}, {ISO_OPTION_DISABLE, unaided}}};
            std::vector<Point> points;
            double slope = NAN;
            for (int depth = first_depth; depth <= MOST_DEPTH; depth++) {
                const Graphs input = input_of(call, session.generate(family, depth, 2));
                const std::string name = family + "-depth-" + std::to_string(depth);
                const Point point{static_cast<double>(input[0].size()), session.ours(name, call, input)};
                // Over two doublings, since the luck of one graph can be a factor of several.
                if (!points.empty()) {
                    const Point &from = points[points.size() - std::min<size_t>(2, points.size())];
                    slope = exponent(from.size, from.timing, point.size, point.timing);
                }
                points.push_back(point);
                session.row({name, call.name(), number(point.size), duration(point.timing), number(slope)});
                if (!point.timing.done()) slope = INFINITY;
                if (!point.timing.done() || (points.size() > 1 && point.timing.seconds > LONG_ENOUGH_SECONDS)) break;
            }
            steepest.keep_greatest(slope, call.name());
        }
        session.at_most("general path, " + family + ", exponent", steepest.figure, 4, steepest.where);
    }
}

void bench_random_pairs(Session &session) {
    session.table("Tests 2 to 4 of Alcalá and Rosselló, and Test 4 on cubic graphs. Traces labels both graphs",
                  {"pair", "ternary", "test", "Traces", "speed-up of ternary"});
    Worst slowest;
    for (const std::string family : {"random-pair", "same-degree-pair", "isomorphic-pair", "cubic"})
        for (long size : {100, 1000, 10000, 100000}) {
            const std::string name = family + "-" + std::to_string(size);
            if (!session.wants(name)) continue;
            const Graphs pair = session.generate(family, size, 2);
            const bool isomorphic = family == "isomorphic-pair" || family == "cubic";
            const Timing ternary = session.ours(name, {Task::Ternary, "", {}, isomorphic}, pair);
            const Timing test = session.ours(name, {Task::Test, "", {}, isomorphic}, pair);
            const Timing traces = session.peer(name, Task::Ternary, pair, PeerTraces);
            const double speedup = traces.outcome == Timing::Absent ? NAN : traces.counted() / our_seconds(ternary);
            session.row({name, duration(ternary), duration(test), duration(traces), number(speedup)});
            slowest.keep_greatest(our_seconds(ternary), name);
        }
    session.at_most("random ternary pairs, slowest, s", slowest.figure, TIME_LIMIT, slowest.where);
}
