// Every way of stopping a call, at places spread over all of it. The clock is simulated, so that
// the callback comes at each look at the limits, and nothing here depends on the machine's speed.

#include "jobs.hpp"
#include "system.hpp"

#include <algorithm>
#include <thread>

namespace {

constexpr size_t PLACES = 5;

struct Watcher {
    Caller &caller;
    // What to do at report number `place`, counted from 1.
    size_t place = 0;
    std::function<int32_t()> act{};
    std::vector<int64_t> reports{};
    const std::thread::id thread = std::this_thread::get_id();

    int32_t run() {
        reports.clear();
        const auto callback = [](void *user, int64_t work) {
            Watcher &watcher = *static_cast<Watcher *>(user);
            CHECK(std::this_thread::get_id() == watcher.thread);
            watcher.reports.push_back(work);
            return watcher.reports.size() == watcher.place ? watcher.act() : 0;
        };
        CHECK(iso_context_set_progress(caller.context(), callback, this) == ISO_OK);
        const int32_t status = caller.run();
        CHECK(iso_context_set_progress(caller.context(), nullptr, nullptr) == ISO_OK);
        CHECK(std::is_sorted(reports.begin(), reports.end()));
        return status;
    }
};

void stop_in_every_way(const Job &job, bool has_limits) {
    Caller caller(job);
    const auto work = [&] { return caller.statistic(ISO_STATISTIC_WORK); };
    Watcher whole{caller};
    CHECK(whole.run() == ISO_OK);
    const uint64_t digest = caller.digest;
    const int64_t total = work();
    const std::vector<int64_t> &reports = whole.reports;
    CHECK(reports.size() >= 2);

    for (size_t step = 0; step < PLACES; step++) {
        const size_t place = 1 + step * (reports.size() - 2) / (PLACES - 1);
        circumstances = job.name + ", at report " + std::to_string(place) + " of " + std::to_string(reports.size());
        Watcher refusing{caller, place, [] { return 1; }};
        CHECK(refusing.run() == ISO_ERROR_CANCELED && refusing.reports.back() == reports[place - 1]);
        Watcher cancelling{caller, place, [&] {
                               std::thread(iso_context_cancel, caller.context()).join();
                               return 0;
                           }};
        CHECK(cancelling.run() == ISO_ERROR_CANCELED && work() <= reports[place]);
        if (!has_limits) continue;

        caller.set(ISO_OPTION_TIME_LIMIT_MS, 10 * static_cast<int64_t>(place));
        CHECK(caller.run() == ISO_ERROR_LIMIT && work() == reports[place - 1]);
        caller.set(ISO_OPTION_TIME_LIMIT_MS, 0);
        caller.set(ISO_OPTION_WORK_LIMIT, reports[place] - 1);
        CHECK(caller.run() == ISO_ERROR_LIMIT && work() == reports[place]);
        caller.set(ISO_OPTION_WORK_LIMIT, 0);
    }
    caller.set(ISO_OPTION_WORK_LIMIT, total);
    CHECK(caller.run() == ISO_OK && caller.digest == digest && work() == total);
}

} // namespace

void test_limits() {
    the_system.clock_is_simulated = true;
    for (const Job &job : long_jobs()) stop_in_every_way(job, true);
    // The work and time limits of a batch apply to each graph.
    stop_in_every_way(Input("grid", grid(4)).batch(2000), false);
    stop_in_every_way(Input("CFI graph", cfi(60)).batch(3), false);
    CHECK(the_system.threads_started == 0);
}
