// Two threads against one: faster where search dominates, and slower nowhere.

#include "race.hpp"
#include "suites.hpp"

#include <algorithm>

namespace {

// With fewer nodes than this, the time goes on loading and on refining the root.
constexpr double LEAST_SECONDS = 0.1, LEAST_NODES = 100;
// Two runs of the same call differ by this much on the wall clock.
constexpr double NOISE = 1.1;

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

void bench_threads(Session &session) {
    Worst least, slowest;
    session.table("Two threads against one, by the wall clock. A time under 1 ms counts as 1 ms",
                  {"file", "task", "nodes", "1 thread", "2 threads", "speed-up"});
    auto compare = [&](const std::string &name, Task task, const Graphs &graphs) {
        auto timed = [&](int threads) {
            const std::string variant = "threads=" + std::to_string(threads);
            const Call call{task, variant, {{ISO_OPTION_THREADS, threads}}, true, 2 * TIME_LIMIT, Clock::Wall};
            return session.ours(name, call, graphs);
        };
        Timing one = timed(1);
        if (!one.done()) return;
        Timing two = timed(2);
        auto speedup = [&] { return std::max(one.seconds, LEAST_COUNTED) / std::max(our_seconds(two), LEAST_COUNTED); };
        for (int turn = 1; turn < TURNS && (one.seconds > LEAST_SECONDS || speedup() < 1); turn++)
            one.keep_faster(timed(1)), two.keep_faster(timed(2));
        const double nodes = search_nodes(task, graphs);
        session.row({name, Call{task}.name(), number(nodes), duration(one), duration(two), number(speedup())});
        slowest.keep_greatest(1 / speedup(), name + " " + Call{task}.name());
        if (one.seconds > LEAST_SECONDS && nodes >= LEAST_NODES) least.keep_least(speedup(), name + " " + Call{task}.name());
    };
    for (const char *folder : {"graphs", "cliffs"})
        session.for_each_file(folder, [&](const CorpusFile &file) {
            for (Task task : {Task::Aut, Task::Canon}) compare(file.name, task, file.graphs);
        });
    session.at_least("least speed-up of two threads where search dominates", least.figure, 1.6, least.where);
    session.at_most("two threads, worst time over one's, with a tenth for noise", slowest.figure, NOISE, slowest.where);
}
