// The benchmark graphs, against the best peer for each file.

#include "plot.hpp"
#include "race.hpp"
#include "suites.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace {

const std::set<std::string> UNSOLVED_BY_PEERS = {"had-236", "had-sw-112", "usr-14-406", "srg16-union-40"};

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

} // namespace

void bench_graphs(Session &session) {
    Score forms, groups;
    Tally sparse_forms(2), sparse_groups(2);
    Worst slowest_multipede, least_multipede_gain, slowest_unsolved;
    std::vector<RatioRow> plotted;
    session.table("Benchmark graphs. A peer is stopped once it is behind one that finished",
                  Row{"file", "task", "graphiso"} + peer_header() + Row{"speed-up"});
    session.for_each_file("graphs", [&](const CorpusFile &file) {
        const auto &[name, sparse, graphs] = file;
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
            const double ratio = std::max(our_seconds(ours), LEAST_COUNTED) / std::max(peers.best(), LEAST_COUNTED);
            if (sparse) (task == Task::Aut ? sparse_groups : sparse_forms).add(ratio, name);
            if (task == Task::Aut) continue;
            if (is_multipede(name)) slowest_multipede.keep_greatest(our_seconds(ours), name);
            if (is_multipede(name) && peers.best() > 1) least_multipede_gain.keep_least(speedup, name);
            if (UNSOLVED_BY_PEERS.count(name)) slowest_unsolved.keep_greatest(our_seconds(ours), name);
        }
        plotted.push_back(ratios);
    });
    forms.judge(session, "canon");
    groups.judge(session, "aut");
    sparse_forms.judge(session, "sparse files, canon, time over the best peer's");
    sparse_groups.judge(session, "sparse files, aut, time over the best peer's");
    session.at_most("slowest form of the four files that defeat every peer, s", slowest_unsolved.figure, 2,
                    slowest_unsolved.where);
    session.at_most("slowest form of cfi-rigid and sat-cfi, s", slowest_multipede.figure, 5, slowest_multipede.where);
    session.at_least("least speed-up on those where the best peer needs over 1 s", least_multipede_gain.figure, 10,
                     least_multipede_gain.where);
    plot_ratios(session.output("ratios.svg"), plotted);
}
