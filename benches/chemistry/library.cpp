// Polymers and batches. Given a build of the library without stereo, what stereo support costs instead.

#include "bench.hpp"

#include <dlfcn.h>
#include <numeric>
#include <random>
#include <thread>

using namespace graphiso;

/// Polypropylene with its atoms in random order. `period` 1 is isotactic, and 2 syndiotactic.
static Molecule polypropylene(int centers, int period, bool ring, Marks marks) {
    const int units = ring ? centers : centers + 2, atoms = 3 * units - !ring;
    Vertices name(static_cast<std::size_t>(atoms)), hydrogens(name.size(), 4), ends;
    std::iota(name.begin(), name.end(), 0);
    std::shuffle(name.begin(), name.end(), std::mt19937(1));
    // A unit is a methine, its methyl, and the methylene that leads to the next.
    const auto atom = [&](int unit, int part) {
        return name[static_cast<std::size_t>(3 * ((unit + units) % units) + part)];
    };
    for (int unit = 0; unit < units; ++unit) {
        ends.insert(ends.end(), {atom(unit, 0), atom(unit, 1)});
        if (ring || unit + 1 < units)
            ends.insert(ends.end(), {atom(unit, 0), atom(unit, 2), atom(unit, 2), atom(unit + 1, 0)});
    }
    Molecule molecule;
    molecule.clear(marks);
    for (const int32_t end : ends) --hydrogens[static_cast<std::size_t>(end)];
    for (const int32_t count : hydrogens) molecule.add_atom(6, count, 0, 0);
    for (std::size_t at = 0; at < ends.size(); at += 2) molecule.add_bond(ends[at], ends[at + 1], BondColor::Single);
    for (int unit = !ring; unit < centers + !ring; ++unit) {
        iso_stereo mark{ISO_STEREO_TETRAHEDRAL,
                        0,
                        {atom(unit, 0), 0},
                        {atom(unit - 1, 2), atom(unit, 2), atom(unit, 1), ISO_LIGAND_HYDROGEN}};
        if (unit % period != 0) std::swap(mark.ligands[0], mark.ligands[1]);
        molecule.add_stereo(mark);
    }
    return molecule;
}

static void bench_polymers() {
    Context context;
    std::printf("\nPolypropylene of 10,000 centres, ms: key, group, and key of the stereogenic marks\n");
    double slowest = 0;
    for (const bool ring : {false, true}) {
        for (const int period : {1, 2}) {
            const Molecule all = polypropylene(10000, period, ring, Marks::All);
            const Molecule judged = polypropylene(10000, period, ring, Marks::Stereogenic);
            const auto times = least_times({[&] { key(context, all); }, [&] { context.automorphisms(all.graph()); },
                                            [&] { key(context, judged); }},
                                           3);
            require(key(context, all) == key(context, judged), "a centre of the polymer was dropped");
            std::printf("  %-12s %-5s %7.1f %7.1f %7.1f\n", period == 1 ? "isotactic" : "syndiotactic",
                        ring ? "ring" : "chain", 1e3 * times[0], 1e3 * times[1], 1e3 * times[2]);
            slowest = std::max(slowest, *std::max_element(times.begin(), times.end()));
        }
    }
    at_most("slowest polymer, ms", 1e3 * slowest, 100);
}

static void bench_batches(const std::vector<Row> &rows) {
    std::vector<iso_graph> graphs;
    for (int copy = 0; copy < 4; ++copy) {
        for (const Row &row : rows) graphs.push_back(row.graph());
    }
    std::array<Context, 2> contexts;
    contexts[1].set(ISO_OPTION_THREADS, 2);
    std::vector<Key> keys[2]{std::vector<Key>(graphs.size()), std::vector<Key>(graphs.size())};
    Vertices statuses(graphs.size());
    const auto batch = [&](std::size_t which) {
        return [&, which] {
            contexts[which].check(iso_key_batch(contexts[which].get(), graphs.data(),
                                                static_cast<int64_t>(graphs.size()), ISO_FORM_1, keys[which][0].data(),
                                                nullptr, statuses.data()));
        };
    };
    // Two threads that share nothing show how much the machine has to give.
    const auto half = [&](std::size_t which) {
        Context context;
        for (std::size_t at = 0; at < graphs.size() / 2; ++at)
            context.key(graphs[which * graphs.size() / 2 + at], ISO_FORM_1);
    };
    const auto singly = [&] {
        half(0);
        half(1);
    };
    const auto apart = [&] {
        std::thread other(half, 1);
        half(0);
        other.join();
    };
    const auto times = least_times({singly, batch(0), batch(1), apart}, 15, wall_seconds);
    require(keys[0] == keys[1] && statuses == Vertices(graphs.size(), ISO_OK), "the batches differ");
    const double scale = 1e6 / static_cast<double>(graphs.size());
    std::printf("\nKeys of real molecules: singly %.2f us, a batch %.2f us, on two threads %.2f us\n", scale * times[0],
                scale * times[1], scale * times[2]);
    std::printf("      two threads of single calls that share nothing reach a speed-up of %.2f\n", times[0] / times[3]);
    at_least("batch, speed-up on two threads", times[1] / times[2], 1.8);
}

/// One of two builds of the library in this process.
struct Build {
    decltype(&iso_key) key;
    decltype(&iso_canonical) canonical;
    iso_context *context;

    explicit Build(void *library) {
        require(library != nullptr, "the library cannot be loaded");
        key = reinterpret_cast<decltype(key)>(dlsym(library, "iso_key"));
        canonical = reinterpret_cast<decltype(canonical)>(dlsym(library, "iso_canonical"));
        context = reinterpret_cast<decltype(&iso_context_new)>(dlsym(library, "iso_context_new"))();
    }

    Key key_of(const iso_graph &graph) const {
        Key found{};
        require(key(context, &graph, ISO_FORM_1, found.data(), nullptr) == ISO_OK, "iso_key failed");
        return found;
    }
};

static void bench_stereo_cost(const std::vector<Row> &rows, const char *path) {
    const Build full(dlopen(nullptr, RTLD_NOW)), bare(dlopen(path, RTLD_NOW | RTLD_LOCAL));
    const Molecule marked = polypropylene(4, 1, false, Marks::All), unmarked = polypropylene(4, 1, false, Marks::None);
    const Key plain = full.key_of(unmarked.graph());
    require(full.key_of(marked.graph()) != plain && bare.key_of(marked.graph()) == plain,
            "the second build sees stereo");
    std::printf("\nReal molecules without stereo, against a build with stereo compiled out\n");
    Vertices rank(1 << 16);
    for (const bool keys : {true, false}) {
        // Short stretches, each at its best, shed more noise than whole passes do.
        double totals[2]{};
        for (std::size_t first = 0; first < rows.size(); first += 500) {
            const auto run = [&](const Build &build) {
                return [&] {
                    for (std::size_t at = first; at < std::min(rows.size(), first + 500); ++at) {
                        const iso_graph graph = rows[at].graph();
                        if (keys) build.key_of(graph);
                        else
                            require(build.canonical(build.context, &graph, ISO_FORM_TRANSIENT, rank.data(), nullptr) ==
                                        ISO_OK,
                                    "iso_canonical failed");
                    }
                };
            };
            const auto times = least_times({run(full), run(bare)}, 25, wall_seconds);
            totals[0] += times[0];
            totals[1] += times[1];
        }
        at_most(std::string(keys ? "iso_key" : "iso_canonical") + ", time lost to stereo support, %",
                100 * (totals[0] / totals[1] - 1), 3);
    }
}

int main(int argc, char **argv) {
    return run_benchmark([&] {
        if (argc > 1) return bench_stereo_cost(real_molecules(), argv[1]);
        bench_polymers();
        bench_batches(real_molecules());
    });
}
