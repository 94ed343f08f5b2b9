// How long a call goes on after it is cancelled or its time is up, at moments spread over the call.

#include "suites.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <thread>

namespace {

// A call that outlasts this is taken to be endless, and only its beginning is sampled.
constexpr int64_t LONGEST_MS = 2000;
constexpr double BEGINNING_SECONDS = 0.3;
constexpr double MOMENTS[] = {0.02, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.95};
constexpr double BAR_SECONDS = 0.05;

void require_stop(Ours &ours, int32_t status, int32_t expected) {
    if (status != expected) ours.require(status);
}

double delay_of_cancel(const Call &call, const Graphs &graphs, double moment) {
    Ours ours(call, graphs);
    double cancelled = 0;
    std::thread canceller([&] {
        std::this_thread::sleep_for(std::chrono::duration<double>(moment));
        cancelled = now(Clock::Wall);
        iso_context_cancel(ours.context);
    });
    const int32_t status = ours.attempt();
    const double returned = now(Clock::Wall);
    canceller.join();
    require_stop(ours, status, ISO_ERROR_CANCELED);
    return returned - cancelled;
}

double seconds_under_limit(const Call &call, const Graphs &graphs, int64_t milliseconds) {
    Ours ours(call, graphs);
    ours.require(iso_context_set(ours.context, ISO_OPTION_TIME_LIMIT_MS, milliseconds));
    const double start = now(Clock::Wall);
    require_stop(ours, ours.attempt(), ISO_ERROR_LIMIT);
    return now(Clock::Wall) - start;
}

double delay_of_limit(const Call &call, const Graphs &graphs, double moment) {
    const int64_t milliseconds = std::max<int64_t>(1, std::llround(1e3 * moment));
    return seconds_under_limit(call, graphs, milliseconds) - 1e-3 * milliseconds;
}

// The worst delay in `seconds`, and the time sampled in `count`.
Timing worst_delay(const Call &call, const Graphs &graphs, decltype(delay_of_limit) delay) {
    return in_child(3 * TIME_LIMIT, [&] {
        const double taken = seconds_under_limit(call, graphs, LONGEST_MS), overrun = taken - 1e-3 * LONGEST_MS;
        const double whole = overrun < 0 ? taken : BEGINNING_SECONDS;
        Timing worst{Timing::Done, std::max(overrun, 0.0), 0, whole};
        for (double moment : MOMENTS) {
            double seconds = delay(call, graphs, moment * whole);
            // A late return counts if it repeats: the machine may have been busy.
            if (seconds > BAR_SECONDS) seconds = std::min(seconds, delay(call, graphs, moment * whole));
            worst.seconds = std::max(worst.seconds, seconds);
        }
        return worst;
    });
}

struct Workload {
    // A corpus file, or a generated family and its size.
    std::string input;
    long size;
    Call call;
};

std::vector<Workload> workloads() {
    const std::pair<int32_t, int64_t> luks{ISO_OPTION_ENGINE, ISO_ENGINE_LUKS},
        search{ISO_OPTION_ENGINE, ISO_ENGINE_REFINEMENT}, threads{ISO_OPTION_THREADS, 2},
        unaided{ISO_OPTION_DISABLE, ISO_DISABLE_REFINEMENT | ISO_DISABLE_REDUCTIONS | ISO_DISABLE_PACKING};
    return {
        {"grid", 1000000, {Task::Canon}},
        {"tree", 1000000, {Task::Key}},
        {"water", 1000000, {Task::Aut}},
        {"polymer", 1000000, {Task::Test}},
        {"sparse-random", 1000000, {Task::Canon}},
        {"graphs/gnp-half-3000.g6", 0, {Task::Key}},
        {"graphs/had-236.g6", 0, {Task::Canon}},
        {"graphs/had-236.g6", 0, {Task::Aut, "threads=2", {threads}}},
        {"graphs/cfi-rigid-z3-4140.s6", 0, {Task::Canon}},
        {"cubic/multipede-4832.s6", 0, {Task::Key}},
        {"cubic/multipede-4832.s6", 0, {Task::Test, "refinement", {search}}},
        {"cubic/multipede-96032.s6", 0, {Task::Canon}},
        {"cubic/multipede-96032.s6", 0, {Task::Ternary}},
        {"cubic/random-100000.s6", 0, {Task::Ternary}},
        {"cubic/bouquet-19487.s6", 0, {Task::Aut, "luks", {luks}}},
        {"cubic/tree-ring-4095.s6", 0, {Task::Canon, "bare luks", {luks, unaided}}},
    };
}

} // namespace

void bench_latency(Session &session) {
    Worst cancel, limit;
    session.table("The longest delay before a stopped call returns, by the wall clock",
                  {"input", "task", "sampled", "cancelled", "time limit"});
    for (const auto &[input, size, call] : workloads()) {
        if (!session.wants(input) || !session.wants(call.task)) continue;
        const int count = call.task == Task::Test || call.task == Task::Ternary ? 2 : 1;
        Graphs graphs = size ? session.generate(input, size, count) : read_graphs(session.corpus(input));
        graphs.resize(count);
        const Timing cancelled = worst_delay(call, graphs, delay_of_cancel);
        const Timing limited = worst_delay(call, graphs, delay_of_limit);
        session.record(input, call.name() + " cancelled", "graphiso", cancelled);
        session.record(input, call.name() + " time limit", "graphiso", limited);
        session.row({input, call.name(), duration(limited.count), duration(cancelled), duration(limited)});
        cancel.keep_greatest(1e3 * our_seconds(cancelled), input + " " + call.name());
        limit.keep_greatest(1e3 * our_seconds(limited), input + " " + call.name());
    }
    session.at_most("delay after cancelling, ms", cancel.figure, 1e3 * BAR_SECONDS, cancel.where);
    session.at_most("delay after the time limit, ms", limit.figure, 1e3 * BAR_SECONDS, limit.where);
}
