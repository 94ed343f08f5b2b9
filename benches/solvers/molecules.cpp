// Many small graphs: molecules, geng's complete lists, and balls in lattices.

#include "allocations.hpp"
#include "suites.hpp"

#include <cmath>
#include <stdexcept>
#include <tuple>

namespace {

double warm_allocations(Task task, const Graphs &graphs) {
    const Timing counted = in_child(TIME_LIMIT, [&] {
        Ours ours({task}, graphs);
        const size_t cold = allocation_count;
        ours.run();
        const size_t warm = allocation_count;
        if (warm == cold) throw std::runtime_error("the counter does not see the library's allocations");
        ours.run();
        return Timing{Timing::Done, 0, 0, static_cast<double>(allocation_count - warm)};
    });
    return counted.done() ? counted.count : INFINITY;
}

std::pair<Timing, PeerTimes> time_in_turns(Session &session, const std::string &input, const Call &call,
                                           const Graphs &graphs) {
    Timing ours = session.ours(input, call, graphs);
    PeerTimes peers = session.peers(input, peer_task(call.task), graphs, false);
    for (int turn = 1; turn < TURNS; turn++) session.take_turn(input, call, graphs, ours, peers);
    return {ours, peers};
}

void bench_real(Session &session) {
    const Graphs graphs = graphs_of(read_molecules(session.corpus("molecules/real.txt")));
    session.table("Real molecules: time for one. The peers get no bond colours",
                  Row{"task", "graphiso"} + peer_header() + Row{"ours / sparse nauty"});
    Call with_orbits{Task::Canon, "with orbits"};
    with_orbits.orbits = true;
    for (const Call &call : {Call{Task::Canon}, with_orbits, Call{Task::Key}, Call{Task::Aut}}) {
        const Task task = call.task;
        if (!session.wants(task)) continue;
        const auto [ours, peers] = time_in_turns(session, "real", call, graphs);
        const double ratio = peers[PeerSparse].done() ? our_seconds(ours) / peers[PeerSparse].seconds : NAN;
        const std::string name = call.name();
        session.row(Row{name, duration(ours, graphs.size())} + peer_cells(peers, graphs.size()) + Row{number(ratio)});
        if (call.orbits) session.at_least("real molecules, " + name + ", speed-up over sparse nauty", 1 / ratio, 3.5);
        if (task == Task::Aut || call.orbits) continue;
        session.at_most("real molecules, " + name + ", time over sparse nauty's", ratio, task == Task::Key ? 1 : 0.5);
        session.at_most("real molecules, " + name + ", allocations once warm", warm_allocations(task, graphs), 0);
    }
}

void bench_hard(Session &session) {
    const Task tasks[] = {Task::Canon, Task::Aut, Task::Key};
    Worst worst[3];
    session.table("Hard molecules", {"molecule", "atoms", "canon", "aut", "key"});
    for (const auto &[name, graph] : read_molecules(session.corpus("molecules/hard.txt"))) {
        if (!session.wants("hard/" + name)) continue;
        Row cells{name, std::to_string(graph.size())};
        for (int i = 0; i < 3; i++) {
            const Timing timing = session.ours("hard/" + name, {tasks[i]}, {graph});
            worst[i].keep_greatest(1e3 * our_seconds(timing), name);
            cells.push_back(duration(timing));
        }
        session.row(cells);
    }
    for (int i = 0; i < 3; i++)
        session.at_most("slowest hard molecule, " + Call{tasks[i]}.name() + ", ms", worst[i].figure, 50, worst[i].where);
}

// Each list has the whole shells of one radius, less one to four atoms.
void bench_balls(Session &session, Task task) {
    const std::pair<std::string, int> lists[] = {{"fcc", 43},     {"fcc", 79},     {"fcc", 141},
                                                 {"bcc", 51},     {"bcc", 89},     {"bcc", 137},
                                                 {"diamond", 35}, {"diamond", 87}, {"diamond", 147}};
    double log_sum = 0, count = 0;
    Worst least;
    for (const auto &[lattice, atoms] : lists) {
        const std::string name = "ball-" + lattice + "-" + std::to_string(atoms);
        if (!session.wants(name)) continue;
        const Graphs graphs = session.generate(lattice, atoms, 200);
        const auto [ours, peers] = time_in_turns(session, name, {task}, graphs);
        const double speedup = peers.best() / our_seconds(ours);
        session.row(Row{name, Call{task}.name(), duration(ours, graphs.size())} + peer_cells(peers, graphs.size()) +
                    Row{number(speedup)});
        log_sum += std::log(speedup), count++;
        least.keep_least(speedup, name);
    }
    const std::string what = "balls in lattices, " + Call{task}.name();
    session.at_least(what + ", geometric mean speed-up over the best peer", std::exp(log_sum / count), 2);
    session.at_least(what + ", least speed-up", least.figure, 1, least.where);
}

} // namespace

void bench_molecules(Session &session) {
    if (session.wants("real")) bench_real(session);
    bench_hard(session);
}

void bench_small(Session &session) {
    if (session.settings.peer_prefix.empty()) throw std::runtime_error("GRAPHISO_PEERS must hold bin/geng");
    session.table("Small graphs: time for one", Row{"list", "task", "graphiso"} + peer_header() + Row{"speed-up"});
    for (const auto &[name, arguments, bar] : {std::tuple{"all-9", "9", 2}, {"cubic-16", "-d3 -D3 16", 1}}) {
        if (!session.wants(name)) continue;
        const Graphs graphs = graphs_printed_by("'" + session.settings.peer_prefix + "/bin/geng' -q " + arguments);
        for (Task task : {Task::Canon, Task::Aut}) {
            if (!session.wants(task)) continue;
            const auto [ours, peers] = time_in_turns(session, name, {task}, graphs);
            const double speedup = peers.best() / our_seconds(ours);
            session.row(Row{name, Call{task}.name(), duration(ours, graphs.size())} +
                        peer_cells(peers, graphs.size()) + Row{number(speedup)});
            session.at_least(name + (", " + Call{task}.name()) + ", speed-up over the best peer", speedup, bar);
        }
    }
    for (Task task : {Task::Canon, Task::Aut})
        if (session.wants(task)) bench_balls(session, task);
}
