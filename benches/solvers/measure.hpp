// Timing in a child process, so that no solver can hang the benchmark or take all the memory.
#pragma once

#include <cmath>
#include <functional>

constexpr double TIME_LIMIT = 10;

struct Timing {
    enum Outcome { Absent, Done, Stopped, Failed } outcome = Absent;
    // The least time of a run if Done, and the limit if Stopped or Failed.
    double seconds = 0;
    // How far the first run raised the resident memory.
    double bytes = 0;
    // For a child that counts something.
    double count = 0;
    // Of the group that the run found, if it tells.
    double log10_order = NAN;

    bool done() const { return outcome == Done; }
    // What a ratio is taken from: a run that did not finish counts as the limit or more.
    double counted() const { return done() || seconds > TIME_LIMIT ? seconds : TIME_LIMIT; }
    void keep_faster(const Timing &other) {
        if (!done() || (other.done() && other.seconds < seconds)) *this = other;
    }
};

// The two sides of a close ratio take this many turns, so that a slow spell of the machine hits both.
constexpr int TURNS = 3;
constexpr double CLOSE_RATIO = 2;

enum class Clock { Cpu, Wall };
double now(Clock clock);

// Returns the logarithm of the order of the last group that it found, or NaN.
using Run = std::function<double()>;

// A run is repeated up to three times, and then up to `most_runs`, while the total is within these seconds.
struct Effort {
    double three_runs_within, more_runs_within;
    int most_runs;
};
constexpr Effort THOROUGH{1, 0.15, 200}, QUICK{0.03, 0.003, 5};

// Calls `body` in a child that has so many `gigabytes`. The child fails by throwing.
Timing in_child(double limit, const std::function<Timing()> &body, unsigned gigabytes = 4);

// Repeats the run that `prepare` returns while it is short. Each run gets `limit` CPU seconds.
Timing measure(const std::function<Run()> &prepare, double limit, Clock clock = Clock::Cpu,
               Effort effort = THOROUGH);
