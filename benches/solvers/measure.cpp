#include "measure.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <malloc.h>
#include <stdexcept>
#include <string>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

// nauty recurses once for each level of its tree.
constexpr rlim_t STACK_LIMIT = rlim_t{1} << 30;

void set_limit(int resource, rlim_t value) {
    rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(value, limit.rlim_max);
    setrlimit(resource, &limit);
}

// SIGPROF ends the process after this much more CPU time.
void stop_after(double seconds) {
    itimerval timer{};
    timer.it_value.tv_sec = static_cast<time_t>(seconds);
    timer.it_value.tv_usec = static_cast<suseconds_t>((seconds - timer.it_value.tv_sec) * 1e6);
    setitimer(ITIMER_PROF, &timer, nullptr);
}

double status_bytes(const std::string &field) {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.rfind(field, 0) == 0) return 1024 * std::stod(line.substr(field.size()));
    throw std::runtime_error("/proc/self/status has no " + field);
}

// Gives back free heap, which a run could otherwise use unseen, and restarts the high-water mark.
double reset_peak_memory() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    return status_bytes("VmRSS:") - status_bytes("RssFile:");
}

// Pages of code are not counted: all processes share them.
double peak_memory() { return status_bytes("VmHWM:") - status_bytes("RssFile:"); }

} // namespace

double now(Clock clock) {
    timespec time;
    clock_gettime(clock == Clock::Cpu ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

Timing in_child(double limit, const std::function<Timing()> &body, unsigned gigabytes) {
    int ends[2];
    fflush(nullptr);
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0) throw std::runtime_error("cannot start a child process");
    if (child == 0) {
        set_limit(RLIMIT_AS, rlim_t{gigabytes} << 30);
        set_limit(RLIMIT_STACK, STACK_LIMIT);
        set_limit(RLIMIT_CORE, 0);
        stop_after(limit);
        try {
            const Timing timing = body();
            _exit(write(ends[1], &timing, sizeof timing) != sizeof timing);
        } catch (const std::exception &error) {
            fprintf(stderr, "  failed: %s\n", error.what());
            _exit(1);
        }
    }
    close(ends[1]);
    Timing timing;
    const bool answered = read(ends[0], &timing, sizeof timing) == sizeof timing;
    close(ends[0]);
    int status = 0;
    waitpid(child, &status, 0);
    if (answered) return timing;
    const bool stopped = WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF;
    return {stopped ? Timing::Stopped : Timing::Failed, limit};
}

Timing measure(const std::function<Run()> &prepare, double limit, Clock clock, Effort effort) {
    // A short limit is for the runs, and must not cut off their preparation.
    Timing result = in_child(std::max(limit, TIME_LIMIT), [&] {
        const Run run = prepare();
        const double resident = reset_peak_memory();
        Timing timing{Timing::Done, INFINITY};
        double total = 0;
        for (int runs = 0; runs < effort.most_runs; runs++) {
            if (total > (runs < 3 ? effort.three_runs_within : effort.more_runs_within)) break;
            stop_after(runs == 0 ? limit : std::max(2 * limit, 1.0));
            const double start = now(clock);
            timing.log10_order = run();
            const double seconds = now(clock) - start;
            if (runs == 0) timing.bytes = peak_memory() - resident;
            timing.seconds = std::min(timing.seconds, seconds);
            total += seconds;
        }
        return timing;
    });
    if (!result.done()) result.seconds = limit;
    return result;
}
