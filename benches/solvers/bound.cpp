// The work of iso_ternary on the worst families that we know, against the bound of docs/luks.md.

#include "plot.hpp"
#include "suites.hpp"

#include <cmath>

namespace {

// A family stops growing at the first member that takes so much work.
constexpr double ENOUGH_WORK = 2e8, MOST_VERTICES = 5e4;

// Each step of the parameter about doubles the vertices.
struct Family {
    std::string name;
    long first;
    long (*next)(long);
};

long doubled(long size) { return 2 * size; }
long raised(long size) { return size + 1; }

const std::vector<Family> FAMILIES = {
    {"multipede", 188, doubled},     {"cfi-of-cycles", 3, raised},  {"cfi-of-prism", 8, doubled},
    {"flowers-on-a-ring", 6, doubled}, {"loose-flowers", 4, doubled}, {"bouquet", 1, raised},
    {"tree-ring", 6, raised},
};

constexpr int64_t QUICK_METHODS = ISO_DISABLE_REDUCTIONS | ISO_DISABLE_PACKING;
const std::vector<std::pair<std::string, int64_t>> SWITCHES = {
    {"as called", 0}, {"general path", QUICK_METHODS}, {"unrefined", QUICK_METHODS | ISO_DISABLE_REFINEMENT}};

Timing count_work(const Call &call, const Graphs &pair) {
    return in_child(6 * TIME_LIMIT, [&] {
        Ours ours(call, pair);
        const double start = now(Clock::Cpu);
        ours.run();
        Timing timing{Timing::Done, now(Clock::Cpu) - start};
        int64_t work = 0;
        ours.require(iso_context_statistic(ours.context, ISO_STATISTIC_WORK, &work));
        timing.count = static_cast<double>(work);
        return timing;
    });
}

// The greater work of the isomorphic pair and of the other.
double most_work(Session &session, const std::string &input, const Graphs &triple, const std::string &variant,
                 int64_t disabled) {
    double most = 0;
    for (bool isomorphic : {true, false}) {
        const Call call{Task::Ternary, variant + (isomorphic ? "" : ", no"), {{ISO_OPTION_DISABLE, disabled}}, isomorphic};
        const Timing timing = count_work(call, {triple[0], triple[isomorphic ? 1 : 2]});
        session.record(input, call.name(), "graphiso", timing);
        most = std::fmax(most, timing.done() ? timing.count : INFINITY);
    }
    return most;
}

void bench_ring_of_rings(Session &session) {
    const std::string name = "ring-of-rings";
    if (!session.wants(name)) return;
    session.table("A ring of 6,000 with a ring of 8 on each vertex", {"switches", "time", "MB"});
    const Graphs pair = session.generate(name, 6000, 2);
    Worst seconds, megabytes;
    for (const auto &[variant, disabled] : SWITCHES) {
        const Timing timing = session.ours(name, {Task::Ternary, variant, {{ISO_OPTION_DISABLE, disabled}}}, pair);
        session.row({variant, duration(timing), number(timing.bytes / 1e6)});
        seconds.keep_greatest(our_seconds(timing), variant);
        megabytes.keep_greatest(timing.bytes / 1e6, variant);
    }
    session.at_most("ring of rings, s", seconds.figure, 3, seconds.where);
    session.at_most("ring of rings, MB", megabytes.figure, 100, megabytes.where);
}

} // namespace

void bench_bound(Session &session) {
    if (!session.wants(Task::Ternary)) return;
    Row header{"family", "vertices"};
    for (const auto &setting : SWITCHES) header.push_back(setting.first);
    session.table("Units of work in iso_ternary. The exponent is that of the most, over two doublings",
                  header + Row{"most / n^3", "exponent"});
    std::vector<Curve> curves;
    Worst steepest;
    for (const Family &family : FAMILIES) {
        if (!session.wants(family.name)) continue;
        Curve curve{family.name, {}};
        double exponent = NAN, n = 0, most = 0;
        for (long size = family.first; most < ENOUGH_WORK && n < MOST_VERTICES; size = family.next(size)) {
            const Graphs triple = session.generate(family.name, size, 3);
            n = static_cast<double>(triple[0].size());
            most = 0;
            Row cells{family.name, number(n)};
            for (const auto &[variant, disabled] : SWITCHES) {
                const double work = most_work(session, family.name + "-" + std::to_string(size), triple, variant, disabled);
                cells.push_back(number(work));
                most = std::fmax(most, work);
            }
            if (curve.points.size() >= 2) {
                const auto &[smaller, less] = curve.points[curve.points.size() - 2];
                exponent = std::log(most / less) / std::log(n / smaller);
            }
            if (std::isfinite(most)) curve.points.push_back({n, most});
            session.row(cells + Row{number(most / (n * n * n)), number(exponent)});
        }
        steepest.keep_greatest(exponent, family.name);
        curves.push_back(curve);
    }
    session.at_most("work of the ternary test, exponent", steepest.figure, 3, steepest.where);
    plot_work(session.output("ternary-work.svg"), "Units of work in iso_ternary, the most under any switches", curves);
    bench_ring_of_rings(session);
}
