// Seeded compositions of standard graphs, which no solver was tuned on.

#include "race.hpp"
#include "suites.hpp"

void bench_compositions(Session &session) {
    constexpr Rules RULES{0.075, 2, QUICK};
    std::pair<Task, Tally> tallies[] = {{Task::Aut, Tally(3)}, {Task::Canon, Tally(3)}, {Task::Key, Tally(10)}};
    int wrong_orders = 0;
    std::string last_wrong;
    session.table("Compositions against the best peer. A time under 1 ms counts as 1 ms",
                  {"seed", "n", "m", "aut", "peer", "ratio", "canon", "peer", "ratio", "key", "ratio", "winner", "recipe"},
                  Session::Layout::TextLast);
    for (long seed = session.settings.first_seed; seed <= session.settings.last_seed; seed++) {
        const std::string arguments = "composition " + std::to_string(seed);
        auto [recipe, graph] = std::move(session.generated(arguments).at(0));
        // With the recipe in the name, timings saved before the generator changed are not taken.
        const std::string name = std::to_string(seed) + ":" + recipe;
        if (!session.wants(name)) continue;
        Row cells{std::to_string(seed), std::to_string(graph.size()), std::to_string(graph.edge_count())};
        auto plain = [&] { return session.generated("--plain " + arguments).at(0).graph; };
        Race race(session, name, std::move(graph), plain, RULES);
        std::string winner = "none", notes;
        for (auto &[task, tally] : tallies) {
            const Result result = race.run(task, tally.bar);
            tally.add(result.ratio(), name);
            cells = cells + result.cells();
            // The peers' time for a key is that for the form.
            if (task == Task::Key) cells.erase(cells.end() - 2);
            if (winner == "none") winner = result.winner.substr(0, result.winner.find(' '));
            if (result.ratio() > tally.bar) notes += " CLIFF:" + Call{task}.name();
            if (result.ours.outcome == Timing::Stopped && !result.best.done()) notes += " UNSOLVED:" + Call{task}.name();
        }
        if (const std::string peers = race.dissenters(); !peers.empty())
            notes += " ORDER differs from " + peers, wrong_orders++, last_wrong = name;
        session.row(cells + Row{winner, recipe + notes});
    }
    for (const auto &[task, tally] : tallies)
        tally.judge(session, "compositions, " + Call{task}.name() + ", time over the best peer's");
    if (tallies[0].second.graphs) session.at_most("compositions whose order is not a peer's", wrong_orders, 0, last_wrong);
}
