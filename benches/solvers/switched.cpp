// Tests of two graphs that differ by one switch of two edges, against the cost of their two forms.

#include "race.hpp"
#include "suites.hpp"

#include <algorithm>

namespace {

constexpr double BAR = 3, FORMS_LIMIT = 2;

const std::pair<std::string, int> MEMBERS[] = {
    {"plane", 16},      {"plane", 31}, {"hadamard", 108}, {"triple-system", 45}, {"butterfly", 7},
    {"praeger-xu", 60}, {"cfi", 200},  {"torus", 60},     {"pigeonhole", 15},    {"random-cubic", 4000},
};

void compare(Session &session, const std::string &name, Graphs pair, Tally &tally) {
    Call forms{Task::Canon, "of both"};
    forms.limit = FORMS_LIMIT, forms.effort = QUICK;
    // The bar needs the forms, whichever task was asked for.
    const Timing both = measure([&] { return prepare_ours(forms, pair); }, forms.limit, forms.clock, forms.effort);
    session.record(name, forms.name(), "graphiso", both);
    Row cells{std::to_string(pair[0].size()), duration(both)};
    Worst worse;
    for (const char *order : {"forth", "back"}) {
        // Now and then a switch gives an isomorphic graph.
        Call test{Task::Test, order, {}, std::nullopt};
        test.effort = QUICK;
        test.limit = both.done() ? std::clamp(30 * both.seconds, 30 * LEAST_COUNTED, 1.1 * BAR * FORMS_LIMIT) : FORMS_LIMIT;
        const Result result{session.ours(name, test, pair), both};
        worse.keep_greatest(result.ratio(), name);
        cells = cells + Row{duration(result.ours), result.cells().back()};
        std::swap(pair[0], pair[1]);
    }
    tally.add(worse.figure, name);
    session.row(cells + Row{name + (worse.figure > BAR ? " CLIFF" : "")});
}

} // namespace

void bench_switched(Session &session) {
    if (!session.wants(Task::Test)) return;
    Tally tally(BAR);
    session.table("A test of a graph and its switch, in each order. A time under 1 ms counts as 1 ms",
                  {"n", "two forms", "test", "ratio", "reversed", "ratio", "graph"}, Session::Layout::TextLast);
    for (const Row &row : read_table(session.corpus("cliffs/INDEX.tsv"))) {
        const std::string name = row[0].substr(0, row[0].rfind('.'));
        auto read = [&](const char *ending) { return read_graphs(session.corpus("cliffs/" + name + ending)).at(0); };
        if (row.at(3) == "test" && session.wants(name)) compare(session, name, {read(".s6"), read("-switched.s6")}, tally);
    }
    for (const auto &[family, size] : MEMBERS) {
        const std::string name = "generated/" + family + "-" + std::to_string(size);
        if (!session.wants(name)) continue;
        compare(session, name, graphs_of(session.generated("--switched " + family + " " + std::to_string(size) + " 1")), tally);
    }
    for (long seed = session.settings.first_seed; seed <= session.settings.last_seed; seed++) {
        std::vector<NamedGraph> pair = session.generated("--switched composition " + std::to_string(seed));
        const std::string name = std::to_string(seed) + ":" + pair.at(0).name;
        if (session.wants(name)) compare(session, name, graphs_of(std::move(pair)), tally);
    }
    tally.judge(session, "a test of a switched pair, time over the two forms'");
}
