// Superposing clusters of water, whose groups are far too large to list.

#include "bench.hpp"

#include <numeric>
#include <random>

using namespace graphiso;
using Point = std::array<double, 3>;
using Pose = std::vector<Point>;

static std::mt19937 engine(1);

static Point gaussian(double spread) {
    std::normal_distribution<double> part;
    return {spread * part(engine), spread * part(engine), spread * part(engine)};
}

static Point moved(const Point &point, const Point &by, double factor = 1) {
    return {point[0] + factor * by[0], point[1] + factor * by[1], point[2] + factor * by[2]};
}

static double length(const Point &point) { return std::hypot(point[0], point[1], point[2]); }

static Point direction() {
    const Point any = gaussian(1);
    return moved({}, any, 1 / length(any));
}

/// A round drop of the density of water, or a block of a cubic lattice. Each oxygen precedes its hydrogens.
static Pose drop(int waters, bool on_lattice) {
    const double radius = std::cbrt(30.0 * waters / 4.19);
    const int side = static_cast<int>(std::ceil(std::cbrt(waters) - 1e-9));
    Pose pose;
    for (int placed = 0; placed < waters;) {
        Point oxygen = moved({}, direction(), radius * std::cbrt(std::uniform_real_distribution<double>()(engine)));
        if (on_lattice) oxygen = {3.0 * (placed % side), 3.0 * (placed / side % side), 3.0 * (placed / side / side)};
        const auto is_near = [&](const Point &other) { return length(moved(oxygen, other, -1)) < 1.9; };
        if (!on_lattice && std::any_of(pose.begin(), pose.end(), is_near)) continue;
        pose.insert(pose.end(), {oxygen, moved(oxygen, direction(), 0.96), moved(oxygen, direction(), 0.96)});
        ++placed;
    }
    return pose;
}

static Pose turned_and_shuffled(const Pose &pose, double noise) {
    std::vector<std::size_t> order(pose.size() / 3);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), engine);
    Pose copy;
    for (const std::size_t water : order) {
        const std::size_t swap = engine() % 2;
        for (const std::size_t atom : {std::size_t{0}, 1 + swap, 2 - swap})
            copy.push_back(moved(pose[3 * water + atom], gaussian(noise)));
    }
    // Two reflections make a rotation.
    for (const Point &normal : {direction(), direction()}) {
        for (Point &point : copy) point = moved(point, normal, -2 * std::inner_product(point.begin(), point.end(), normal.begin(), 0.0));
    }
    return copy;
}

struct Case {
    const char *name;
    double noise;
    /// How far one atom is moved, in the pose or, before that is copied, in the reference.
    double in_pose = 0, in_both = 0;
    bool on_lattice = false, unrelated = false;
    int32_t flags = ISO_RMSD_SUPERPOSE;
    double threshold = 0;
};

/// The mean milliseconds of several draws, with the search for the group.
static double time_case(int waters, const Case &kind, int draws) {
    Vertices colors, ends;
    for (int32_t water = 0; water < waters; ++water) {
        colors.insert(colors.end(), {8, 1, 1});
        ends.insert(ends.end(), {3 * water, 3 * water + 1, 3 * water, 3 * water + 2});
    }
    const Graph graph = Graph::from_edges(3 * waters, ends).with_vertex_colors(colors);
    Context context;
    double total = 0;
    for (int draw = 0; draw < draws; ++draw) {
        Pose reference = drop(waters, kind.on_lattice);
        const std::size_t atom = engine() % reference.size();
        reference[atom] = moved(reference[atom], direction(), kind.in_both);
        Pose pose = turned_and_shuffled(kind.unrelated ? drop(waters, false) : reference, kind.noise);
        pose[atom] = moved(pose[atom], direction(), kind.in_pose);
        const double start = cpu_seconds();
        const double found = rmsd_with(context, graph, reference, graph, pose, kind.flags, kind.threshold)->rmsd;
        total += cpu_seconds() - start;
        require(kind.unrelated || kind.in_pose > 0 || found < 2 * kind.noise + 1e-4, "a copy was not recognised");
    }
    return 1e3 * total / draws;
}

int main() {
    return run_benchmark([] {
        const int32_t turn = ISO_RMSD_SUPERPOSE;
        const Case cases[] = {{"a copy", 0},
                              {"a copy, rounded as in a mol file", 3e-5},
                              {"a copy with noise of 0.1 A", 0.1},
                              {"that, with one atom 100 A off", 0.1, 100},
                              {"that, with one atom 10,000 A off", 0.1, 1e4},
                              {"that, with one atom 100 A off in both", 0.1, 0, 100},
                              {"that, with one atom 10,000 A off in both", 0.1, 0, 1e4},
                              {"a copy on a cubic lattice", 0, 0, 0, true},
                              {"a copy with noise, reflections too", 0.1, 0, 0, false, false, ISO_RMSD_REFLECT},
                              {"a copy with noise, first within 0.5 A", 0.1, 0, 0, false, false, turn | ISO_RMSD_FIRST_WITHIN, 0.5},
                              {"another drop", 0, 0, 0, false, true},
                              {"another drop, threshold 0.5 A", 0, 0, 0, false, true, turn, 0.5}};
        std::printf("\n%-44s %10s %10s\n", "Superposing water, ms", "20", "64");
        std::vector<double> times;
        for (const Case &kind : cases) {
            times.push_back(time_case(20, kind, 8));
            std::printf("  %-42s %10.2f %10.2f\n", kind.name, times.back(), time_case(64, kind, 1));
        }
        at_most("a turned and shuffled copy of 20 waters, ms", *std::max_element(&times[0], &times[3]), 50);
        at_most("the factor that one far atom costs a copy with noise", *std::max_element(&times[3], &times[7]) / times[2], 100);
    });
}
