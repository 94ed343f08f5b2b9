// Large easy graphs: time and memory must grow about linearly.

#include "suites.hpp"

#include <cmath>
#include <stdexcept>

void bench_growth(Session &session) {
    Worst time, memory, share;
    session.table("From 100,000 to 1,000,000 vertices. Memory is the rise in resident size during a first call",
                  {"family", "task", "smaller", "larger", "time grows", "larger, MB", "memory grows", "of allowance"});
    for (const std::string family :
         {"chain", "tree", "grid", "dendrimer", "polymer", "water", "brine", "isolated", "sparse-random"}) {
        if (!session.wants(family)) continue;
        const Graphs small = session.generate(family, 100000), large = session.generate(family, 1000000);
        for (Task task : {Task::Canon, Task::Aut}) {
            if (!session.wants(task)) continue;
            Timing before, after;
            for (int turn = 0; turn < TURNS; turn++) {
                before.keep_faster(session.ours(family + "-100000", {task}, small));
                after.keep_faster(session.ours(family + "-1000000", {task}, large));
            }
            const bool done = before.done() && after.done();
            const double slower = done ? after.seconds / before.seconds : INFINITY;
            const double bigger = done ? after.bytes / before.bytes : INFINITY;
            const double allowance =
                done ? std::fmax(share_of_allowance(before, small[0]), share_of_allowance(after, large[0])) : INFINITY;
            session.row({family, Call{task}.name(), duration(before), duration(after), number(slower),
                         number(after.bytes / 1e6), number(bigger), number(allowance)});
            const std::string name = family + " " + Call{task}.name();
            time.keep_greatest(slower, name);
            memory.keep_greatest(bigger, name);
            share.keep_greatest(allowance, name);
        }
    }
    session.at_most("ten times the vertices, growth of time", time.figure, 20, time.where);
    session.at_most("ten times the vertices, growth of memory", memory.figure, 12, memory.where);
    session.at_most("peak memory over 400 bytes a vertex and 50 an edge", share.figure, 1, share.where);
}

void bench_order(Session &session) {
    // The factorial of this has just over a million digits.
    constexpr long VERTICES = 205100;
    if (!session.wants("isolated") || !session.wants(Task::Aut)) return;
    const Graphs graphs = session.generate("isolated", VERTICES);
    const Timing timing = in_child(TIME_LIMIT, [&] {
        Ours ours({Task::Aut}, graphs);
        const iso_graph view = view_of(graphs[0]);
        aut_group *group = nullptr;
        ours.require(aut_generators(ours.context, &view, &group));
        std::vector<char> digits(1100000);
        int64_t length = 0;
        const double start = now(Clock::Cpu);
        ours.require(aut_group_order(ours.context, group, digits.data(), digits.size(), &length));
        const double seconds = now(Clock::Cpu) - start;
        if (length != 1 + static_cast<int64_t>(std::lgamma(VERTICES + 1.0) / std::log(10.0)))
            throw std::runtime_error("the order has the wrong number of digits");
        return Timing{Timing::Done, seconds, 0, static_cast<double>(length)};
    });
    const std::string name = "isolated-" + std::to_string(VERTICES);
    session.record(name, "order", "graphiso", timing);
    session.table("A group order in decimal", {"graph", "digits", "time"});
    session.row({name, number(timing.count), duration(timing)});
    session.at_most("an order of a million digits, s", our_seconds(timing), 1);
}
