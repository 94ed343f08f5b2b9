// The benchmark graphs: against the best peer for each file, and on two threads.

#include "plot.hpp"
#include "suites.hpp"

#include <cmath>
#include <set>

namespace {

const std::set<std::string> UNSOLVED_BY_PEERS = {"had-236", "had-sw-112", "usr-14-406", "srg16-union-40"};

template <class Visit> void for_each_file(Session &session, Visit visit) {
    for (const Row &row : read_table(session.corpus("graphs/INDEX.tsv"))) {
        const std::string name = row[0].substr(0, row[0].rfind('.'));
        if (session.wants(name)) visit(name, read_graphs(session.corpus("graphs/" + row[0])));
    }
}

bool is_multipede(const std::string &name) { return name.rfind("cfi-rigid", 0) == 0 || name.rfind("sat-cfi", 0) == 0; }

struct Score {
    double log_sum = 0;
    int files = 0;
    Worst least;

    void add(double speedup, const std::string &name) {
        if (std::isnan(speedup)) return;
        log_sum += std::log(speedup);
        files++;
        least.keep_least(speedup, name);
    }

    void judge(Session &session, const std::string &task) const {
        const std::string what = "benchmark graphs, " + task;
        session.at_least(what + ", geometric mean speed-up", std::exp(log_sum / files), 1.5,
                         std::to_string(files) + " files");
        session.at_most(what + ", worst time over the best peer's", 1 / least.figure, 3, least.where);
    }
};

double search_nodes(Task task, const Graphs &graphs) {
    auto count = [&] {
        Ours ours({task}, graphs);
        ours.run();
        int64_t nodes = 0;
        ours.require(iso_context_statistic(ours.context, ISO_STATISTIC_NODES, &nodes));
        return Timing{Timing::Done, 0, 0, static_cast<double>(nodes)};
    };
    return in_child(TIME_LIMIT, count).count;
}

} // namespace

void bench_graphs(Session &session) {
    Score forms, groups;
    Worst slowest_multipede, least_multipede_gain, slowest_unsolved;
    std::vector<RatioRow> plotted;
    session.table("Benchmark graphs. A peer is stopped once it is behind one that finished",
                  Row{"file", "task", "graphiso"} + peer_header() + Row{"speed-up"});
    for_each_file(session, [&](const std::string &name, const Graphs &graphs) {
        PeerTimes peers{};
        RatioRow ratios{name, NAN, NAN};
        for (Task task : {Task::Aut, Task::Canon}) {
            if (!session.wants(task)) continue;
            Timing ours = session.ours(name, {task}, graphs);
            peers = session.peers(name, task, graphs, true, peers);
            for (int turn = 1; turn < TURNS && peers.best() < CLOSE_RATIO * ours.seconds; turn++)
                session.take_turn(name, {task}, graphs, ours, peers);
            const double speedup = peers.best() / ours.counted();
            session.row(Row{name, Call{task}.name(), duration(ours)} + peer_cells(peers) + Row{number(speedup)});
            (task == Task::Aut ? ratios.group : ratios.form) = speedup;
            if (!is_multipede(name)) (task == Task::Aut ? groups : forms).add(speedup, name);
            if (task == Task::Aut) continue;
            if (is_multipede(name)) slowest_multipede.keep_greatest(our_seconds(ours), name);
            if (is_multipede(name) && peers.best() > 1) least_multipede_gain.keep_least(speedup, name);
            if (UNSOLVED_BY_PEERS.count(name)) slowest_unsolved.keep_greatest(our_seconds(ours), name);
        }
        plotted.push_back(ratios);
    });
    forms.judge(session, "canon");
    groups.judge(session, "aut");
    session.at_most("slowest form of the four files that defeat every peer, s", slowest_unsolved.figure, 2,
                    slowest_unsolved.where);
    session.at_most("slowest form of cfi-rigid and sat-cfi, s", slowest_multipede.figure, 5, slowest_multipede.where);
    session.at_least("least speed-up on those where the best peer needs over 1 s", least_multipede_gain.figure, 10,
                     least_multipede_gain.where);
    plot_ratios(session.output("ratios.svg"), plotted);
}

void bench_threads(Session &session) {
    // With fewer nodes than this, the time goes on loading and on refining the root.
    constexpr double LEAST_SECONDS = 0.1, LEAST_NODES = 100;
    Worst least;
    session.table("Two threads against one, by the wall clock, where one thread takes over 100 ms",
                  {"file", "task", "nodes", "1 thread", "2 threads", "speed-up"});
    for_each_file(session, [&](const std::string &name, const Graphs &graphs) {
        for (Task task : {Task::Aut, Task::Canon}) {
            auto timed = [&](int threads) {
                const std::string variant = "threads=" + std::to_string(threads);
                const Call call{task, variant, {{ISO_OPTION_THREADS, threads}}, true, 2 * TIME_LIMIT, Clock::Wall};
                return session.ours(name, call, graphs);
            };
            Timing one = timed(1), two;
            for (int turn = 0; turn < TURNS && one.done() && one.seconds > LEAST_SECONDS; turn++) {
                two.keep_faster(timed(2));
                if (turn + 1 < TURNS) one.keep_faster(timed(1));
            }
            if (!one.done() || one.seconds <= LEAST_SECONDS) continue;
            const double nodes = search_nodes(task, graphs), speedup = one.seconds / our_seconds(two);
            session.row({name, Call{task}.name(), number(nodes), duration(one), duration(two), number(speedup)});
            if (nodes >= LEAST_NODES) least.keep_least(speedup, name + " " + Call{task}.name());
        }
    });
    session.at_least("least speed-up of two threads where search dominates", least.figure, 1.6, least.where);
}
