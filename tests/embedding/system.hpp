// What the library asks of the system: memory, the time and threads. The linker sends its requests
// here, and those of the tests, which go through the C++ runtime, straight to the system.
#pragma once

#include <atomic>
#include <cstdint>

struct System {
    // Allocations are numbered, and those from `first_failure` to `last_failure` fail.
    std::atomic<int64_t> allocations{0}, first_failure{0}, last_failure{-1};
    std::atomic<int64_t> live_bytes{0}, peak_bytes{0};
    // Threads are refused once `threads_allowed` is 0.
    std::atomic<int64_t> threads_started{0}, threads_running{0}, threads_allowed{INT64_MAX};
    // While this is set, each look at the clock takes 10 ms, so limits strike repeatably.
    std::atomic<bool> clock_is_simulated{false};
};

extern System the_system;
