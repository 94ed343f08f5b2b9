// graphiso beside nauty, Traces and bliss. `make bench BENCH="--help"` lists the arguments.

#include "suites.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

namespace {

struct Suite {
    std::string name;
    void (*run)(Session &);
    const char *about;
};

const std::vector<Suite> SUITES = {
    {"molecules", bench_molecules, "real and hard molecules; allocations of a warm call"},
    {"graphs", bench_graphs, "the benchmark graphs, against the best peer for each"},
    {"compositions", bench_compositions, "seeded compositions of standard graphs, against the best peer"},
    {"cliffs", bench_cliffs, "ordinary graphs that have been slow, and graphs full of stereo"},
    {"models", bench_models, "SAT and MIP models, against the dejavu that GRAPHISO_DEJAVU names"},
    {"switched", bench_switched, "tests of graphs that differ by one switch, against their two forms"},
    {"patterns", bench_patterns, "stabilisers in models against a search, and the patterns of C60"},
    {"small", bench_small, "all graphs on 9 vertices, all cubic graphs on 16, and balls in lattices"},
    {"cubic", bench_cubic, "multipedes and the other hard graphs of degree 3"},
    {"luks", bench_general_path, "the Luks engine without refinement or reductions"},
    {"solvable", bench_solvable, "multipedes over other primes or with stereo; Luks at degrees 4 and 5"},
    {"bound", bench_bound, "the work of the ternary test against its bound, and a ring of rings"},
    {"pairs", bench_random_pairs, "Tests 2 to 4 of Alcalá and Rosselló"},
    {"threads", bench_threads, "two threads against one"},
    {"growth", bench_growth, "time and memory from 100,000 to 1,000,000 vertices"},
    {"order", bench_order, "a group order of a million digits"},
    {"latency", bench_latency, "how soon a cancellation or a time limit ends a call"},
};

void print_usage() {
    printf("usage: bench [SUITE...] [--file PART] [--task TASK] [--no-peers] [--peers-from FILE.tsv]...\n"
           "             [--seeds FIRST..LAST] [--output FOLDER]\n\n"
           "  --file        only inputs whose names contain PART\n"
           "  --task        only canon, aut, test, ternary or key\n"
           "  --no-peers    run no peer\n"
           "  --peers-from  take the peers' times from an earlier run, where it has them\n"
           "  --seeds       the compositions to run (1..100), or a single one\n"
           "  --output      where tables and plots go (build/bench)\n\n");
    for (const Suite &suite : SUITES) printf("  %-12s  %s\n", suite.name.c_str(), suite.about);
}

std::string environment(const char *name) { return getenv(name) ? getenv(name) : ""; }

void read_seeds(const std::string &range, Settings &settings) {
    const size_t dots = range.find("..");
    const std::string first = range.substr(0, dots), last = dots == range.npos ? first : range.substr(dots + 2);
    if (first.empty() || last.empty() || (first + last).find_first_not_of("0123456789") != range.npos)
        throw std::runtime_error("--seeds needs FIRST..LAST or one number, not " + range);
    settings.first_seed = std::stol(first);
    settings.last_seed = std::stol(last);
}

std::vector<Suite> read_arguments(const Row &arguments, Settings &settings) {
    std::vector<Suite> chosen;
    for (size_t at = 0; at < arguments.size(); at++) {
        const std::string &word = arguments[at];
        auto value = [&] {
            if (++at == arguments.size()) throw std::runtime_error(word + " needs a value");
            return arguments[at];
        };
        auto suite = std::find_if(SUITES.begin(), SUITES.end(), [&](auto &s) { return s.name == word; });
        if (suite != SUITES.end()) chosen.push_back(*suite);
        else if (word == "--file") settings.file_filter = value();
        else if (word == "--task") settings.task_filter = value();
        else if (word == "--no-peers") settings.run_peers = false;
        else if (word == "--peers-from") settings.load_saved(value());
        else if (word == "--seeds") read_seeds(value(), settings);
        else if (word == "--output") settings.output = value();
        else throw std::runtime_error("unknown argument " + word + ": see --help");
    }
    const std::string &task = settings.task_filter;
    if (!task.empty() && !std::count(std::begin(TASK_NAMES), std::end(TASK_NAMES), task))
        throw std::runtime_error("unknown task " + task + ": see --help");
    return chosen.empty() ? SUITES : chosen;
}

} // namespace

int main(int count, char **words) try {
    const Row arguments(words + 1, words + count);
    if (std::count(arguments.begin(), arguments.end(), "--help")) return print_usage(), 0;
    Settings settings;
    settings.corpus = environment("GRAPHISO_CORPUS");
    settings.peer_prefix = environment("GRAPHISO_PEERS");
    settings.dejavu = environment("GRAPHISO_DEJAVU");
    settings.generator = std::filesystem::read_symlink("/proc/self/exe").replace_filename("generate");
    Row verdicts;
    for (const Suite &suite : read_arguments(arguments, settings)) {
        Session session(settings, suite.name);
        suite.run(session);
        verdicts = verdicts + session.finish();
    }
    printf("\n");
    for (const std::string &verdict : verdicts) printf("%s\n", verdict.c_str());
    printf("\nTimings, tables and plots are in %s.\n", settings.output.c_str());
} catch (const std::exception &error) {
    fprintf(stderr, "bench: %s\n", error.what());
    return 2;
}
