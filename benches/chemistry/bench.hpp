// What the chemistry benchmarks share. They run from the top of the project.
#pragma once

#include "../../tests/chemistry/files.hpp"

#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>

inline double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

inline double wall_seconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// The least time of each run. They take turns, so that a change in the machine's speed hits them all.
inline std::vector<double> least_times(const std::vector<std::function<void()>> &runs, int repeats,
                                       double (*clock)() = cpu_seconds) {
    std::vector<double> least(runs.size(), INFINITY);
    for (int repeat = 0; repeat < repeats; ++repeat) {
        for (std::size_t at = 0; at < runs.size(); ++at) {
            const double start = clock();
            runs[at]();
            least[at] = std::min(least[at], clock() - start);
        }
    }
    return least;
}

inline void at_least(const std::string &what, double figure, double bar) {
    std::printf("%s  %s: %.3g (at least %g)\n", figure >= bar ? "MET " : "MISS", what.c_str(), figure, bar);
}

inline void at_most(const std::string &what, double figure, double bar) {
    std::printf("%s  %s: %.3g (at most %g)\n", figure <= bar ? "MET " : "MISS", what.c_str(), figure, bar);
}

inline void require(bool holds, const char *what) {
    if (!holds) throw std::runtime_error(what);
}

inline std::vector<Row> real_molecules() {
    const char *corpus = std::getenv("GRAPHISO_CORPUS");
    require(corpus != nullptr, "GRAPHISO_CORPUS must name the corpus");
    const auto lines = read_lines(corpus + std::string("/molecules/real.txt"));
    return std::vector<Row>(lines.begin(), lines.end());
}

/// The fields of a vertex colour.
struct AtomFields {
    int element, hydrogens, charge, isotope;

    explicit AtomFields(int32_t color)
        : element(color % 128), hydrogens(color / 128 % 16), charge((color / 2048 + 16) % 32 - 16),
          isotope(color / 65536) {}
};

/// The tests' SMILES that have stereo marks, repeated until they are enough to time.
inline std::vector<std::string> stereo_smiles() {
    std::vector<std::string> found;
    for (const Named &molecule : read_smiles_file("tests/chemistry/data/molecules.smi")) {
        const bool is_complex = molecule.text.find("Pt") != std::string::npos;
        if (!is_complex && molecule.text.find_first_of("@/\\") != std::string::npos) found.push_back(molecule.text);
    }
    for (std::size_t at = 0; found.size() < 2000; ++at) found.push_back(std::string(found[at]));
    return found;
}

/// Times the ranking of a set of molecules, each of which comes from main memory. Returns the microseconds
/// for one: through the adapter in the transient form and in form 1, conversion included, and by each of `theirs`.
template <class Mol, class Convert, class... Calls>
std::vector<double> time_ranking(const std::vector<std::unique_ptr<Mol>> &mols, Convert convert, Calls... theirs) {
    graphiso::Context context;
    const auto ours = [&](int32_t form) {
        return [&, form](Mol &mol) { graphiso::ranks(context, convert(mol), form); };
    };
    const auto pass = [&](auto call) {
        return [&mols, call] {
            for (const auto &mol : mols) call(*mol);
        };
    };
    std::vector<double> times =
        least_times({pass(ours(ISO_FORM_TRANSIENT)), pass(ours(ISO_FORM_1)), pass(theirs)...}, 5);
    for (double &time : times) time *= 1e6 / static_cast<double>(mols.size());
    return times;
}

inline void compare_ranking(const std::string &set, const std::vector<double> &ours, const std::string &peer,
                            double theirs, double bar) {
    std::printf("%s: adapter %.2f us, in form 1 %.2f us, %s %.2f us\n", set.c_str(), ours[0], ours[1], peer.c_str(),
                theirs);
    at_least(set + ", speed-up over " + peer, theirs / ours[0], bar);
    at_least(set + " in form 1, speed-up over " + peer, theirs / ours[1], bar);
}

inline int run_benchmark(const std::function<void()> &body) {
    try {
        body();
    } catch (const std::exception &error) {
        std::fprintf(stderr, "the benchmark failed: %s\n", error.what());
        return 1;
    }
    return 0;
}
