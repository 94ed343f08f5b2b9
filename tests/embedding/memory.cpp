// Allocations that fail, and the memory limit.

#include "jobs.hpp"
#include "system.hpp"

#include <cstdio>
#include <fstream>

namespace {

// Fails `count` allocations from the `index`th of a job on. Returns false if it has fewer.
bool fail_from(const Job &job, int64_t index, int64_t count, uint64_t digest) {
    const int64_t live = the_system.live_bytes;
    bool struck;
    {
        Caller caller(job);
        circumstances += ", failing " + std::to_string(count) + " from allocation " + std::to_string(index);
        the_system.first_failure = the_system.allocations + index;
        the_system.last_failure = the_system.first_failure + count - 1;
        const int32_t status = caller.run();
        the_system.last_failure = -1;
        struck = the_system.allocations > the_system.first_failure;
        CHECK(status == (struck ? ISO_ERROR_MEMORY : ISO_OK));
        CHECK(caller.run() == ISO_OK && caller.digest == digest);
    }
    CHECK(the_system.live_bytes == live);
    return struck;
}

void check_that_all_are_used(const char *header) {
    std::ifstream lines(header);
    size_t declared = 0;
    for (std::string line; std::getline(lines, line);) {
        const size_t end = line.find('(');
        if (end == line.npos || !std::isalpha(line[0]) || line.rfind("typedef", 0) == 0) continue;
        const size_t start = line.find_last_of(" *", end) + 1;
        circumstances = "the declaration " + line;
        CHECK(functions_used.count(line.substr(start, end - start)));
        declared++;
    }
    CHECK(declared == functions_used.size());
}

// The most that the allocator held for a job beyond its context, and the job's status.
std::pair<int64_t, int32_t> measure(Caller &caller) {
    const int64_t before = the_system.peak_bytes = the_system.live_bytes.load();
    const int32_t status = caller.run();
    return {the_system.peak_bytes - before, status};
}

// Three per cent, and a little for the allocator's rounding of small blocks.
bool is_within(int64_t bytes, int64_t limit) { return bytes <= limit + 3 * limit / 100 + 4096; }

} // namespace

void test_allocations(const char *header) {
    int64_t failures = 0;
    for (const Job &job : small_jobs()) {
        const uint64_t digest = digest_of(job);
        for (int64_t count : {1, INT32_MAX})
            for (int64_t index = 0; fail_from(job, index, count, digest); index++) failures++;
    }
    check_that_all_are_used(header);

    // The big-number crate fails by unwinding, which takes memory, so here one fails at a time.
    const Job order = Input("star", star(9000)).order();
    const uint64_t digest = digest_of(order);
    int64_t index = 0;
    while (fail_from(order, index, 1, digest)) index += 1 + index / 64;
    CHECK(index > 1000);
    std::printf("%lld failures in %zu functions\n", static_cast<long long>(failures), functions_used.size());
}

void test_memory_limit() {
    for (const Job &job : long_jobs()) {
        Caller unlimited(job);
        const auto [peak, status] = measure(unlimited);
        const int64_t stated = unlimited.statistic(ISO_STATISTIC_PEAK_MEMORY);
        circumstances += ", which holds " + std::to_string(peak) + " and states " + std::to_string(stated);
        CHECK(status == ISO_OK && is_within(peak, stated));
        for (int64_t limit : {peak / 16, peak / 2, peak * 9 / 10, stated * 21 / 20}) {
            Caller caller(job);
            caller.set(ISO_OPTION_MEMORY_LIMIT, limit);
            const auto [held, outcome] = measure(caller);
            circumstances += ", holding " + std::to_string(held) + " of " + std::to_string(limit);
            CHECK(is_within(held, limit));
            CHECK(outcome == ISO_OK || (outcome == ISO_ERROR_MEMORY && limit < stated));
        }
    }
    // Threads share the limit, which leaves out the pool's own bookkeeping.
    const Input cubic("cubic graph", random_cubic(6000));
    for (const Job &job : {cubic.canonical(), Input("grid", grid(100)).batch(6)}) {
        const Job shared = job.with(ISO_OPTION_THREADS, 3);
        Caller unlimited(shared);
        const int64_t peak = measure(unlimited).first;
        for (int64_t limit : {peak / 4, peak / 2, peak * 9 / 10}) {
            Caller caller(shared);
            caller.set(ISO_OPTION_MEMORY_LIMIT, limit);
            const auto [held, outcome] = measure(caller);
            CHECK(is_within(held - (64 << 10), limit) && (outcome == ISO_OK || outcome == ISO_ERROR_MEMORY));
        }
    }
}
