#include "race.hpp"

#include <algorithm>

namespace {

constexpr std::array<Peer, 3> RIVALS = {PeerTraces, PeerBliss, PeerSparse};
constexpr double FIRST_HEAT = 0.016, HEAT_GROWTH = 5, FAR_BEHIND = 2;
constexpr double STOP_AT_RATIO = 30, LONG_CALL = 5;

// The peer that finished first, or else one that ran longest.
int leader(const PeerTimes &times) {
    auto rank = [](const Timing &timing) { return std::pair{!timing.done(), timing.done() ? timing.seconds : -timing.seconds}; };
    return std::min_element(times.begin(), times.end(), [&](auto &a, auto &b) { return rank(a) < rank(b); }) -
           times.begin();
}

} // namespace

double Result::ratio() const {
    if (ours.outcome == Timing::Absent || best.outcome == Timing::Absent) return NAN;
    if (ours.outcome == Timing::Failed) return INFINITY;
    if (!ours.done() && !best.done()) return NAN;
    return std::max(ours.seconds, LEAST_COUNTED) / std::max(best.seconds, LEAST_COUNTED);
}

Row Result::cells() const {
    const char *bound = !std::isfinite(ratio()) ? "" : !ours.done() ? "> " : !best.done() ? "< " : "";
    return {duration(ours), duration(best), bound + number(ratio())};
}

Race::Race(Session &session, std::string name, Graph graph, std::function<Graph()> plain, Rules rules)
    : session_(session), name_(std::move(name)), plain_(std::move(plain)), rules_(rules) {
    graphs_.push_back(std::move(graph));
    for (Task task : {Task::Aut, Task::Canon})
        for (Peer peer : RIVALS) {
            times_of(task)[peer] = session.saved(name_, Call{task}.name(), PEER_NAMES[peer]);
            session.record(name_, Call{task}.name(), PEER_NAMES[peer], times_of(task)[peer]);
        }
}

// Heats of growing length, so that a slow peer costs little more than the winner does.
void Race::run_heats(Task task, double heat, double last_heat) {
    const bool encoded = !graphs_[0].stereo.empty() || !graphs_[0].edge_colors.empty();
    if (encoded && plain_graphs_.empty()) plain_graphs_.push_back(plain_());
    const Graphs &graphs = encoded ? plain_graphs_ : graphs_;
    std::array<Peer, 3> order = RIVALS;
    // A form includes the group, so it takes as long, and the same peer is likely to win.
    if (const int favorite = leader(groups_); groups_[favorite].done()) {
        std::swap(order[0], order[favorite]);
        heat = std::max(heat, 3 * groups_[favorite].seconds);
    }
    PeerTimes &times = times_of(task);
    for (double best = INFINITY; std::isinf(best); heat *= HEAT_GROWTH) {
        for (Peer peer : order) {
            if (best <= LEAST_COUNTED || !accepts(peer, graphs[0])) continue;
            // A first run is cold, so a rival gets some slack.
            const double limit = std::min({heat, rules_.patience, 1.2 * best + LEAST_COUNTED});
            auto prepare = [&] { return prepare_peer(peer, graphs, task != Task::Aut); };
            times[peer] = measure(prepare, limit, Clock::Cpu, rules_.effort);
            if (times[peer].done()) best = std::min(best, times[peer].seconds);
        }
        if (heat >= last_heat) break;
    }
    for (Peer peer : RIVALS) session_.record(name_, Call{task}.name(), PEER_NAMES[peer], times[peer]);
}

Result Race::leading_peer(Task task, double seconds) {
    Timing best = times_of(task)[leader(times_of(task))];
    const Timing &easier = groups_[leader(groups_)];
    if (!best.done() && !easier.done() && easier.seconds > best.seconds) best = easier;
    if (!best.done() && best.seconds < seconds && session_.settings.run_peers) {
        run_heats(task, std::max(FIRST_HEAT, HEAT_GROWTH * best.seconds), seconds);
        best = times_of(task)[leader(times_of(task))];
    }
    return {{}, best, best.done() ? PEER_NAMES[leader(times_of(task))] : "none"};
}

Result Race::run(Task task, double bar) {
    if (!session_.wants(task)) return {};
    Result result = leading_peer(peer_task(task), rules_.first_look);
    Call call{task};
    if (result.best.outcome != Timing::Absent) call.effort = rules_.effort, call.limit = rules_.patience;
    auto time_ours = [&] {
        if (const double best = std::max(result.best.seconds, LEAST_COUNTED); result.best.done())
            call.limit = std::min(STOP_AT_RATIO * best, std::max(LONG_CALL, 1.1 * bar * best));
        return session_.ours(name_, call, graphs_);
    };
    Timing ours = time_ours();
    if (!result.best.done()) {
        result = leading_peer(peer_task(task), std::min(rules_.patience, FAR_BEHIND * ours.seconds));
        if (!ours.done() && result.best.done() && ours.seconds <= bar * result.best.seconds) ours = time_ours();
    }
    result.ours = ours;
    // One slow spell of the machine must not make a cliff.
    if (ours.done() && result.ratio() > bar && result.ratio() < CLOSE_RATIO * bar) result.ours.keep_faster(time_ours());
    if (task == Task::Aut) our_order_ = ours.log10_order;
    return result;
}

std::string Race::dissenters() const {
    std::string names;
    for (Peer peer : RIVALS) {
        auto differs = [&](const PeerTimes &times) { return std::abs(times[peer].log10_order - our_order_) > 1e-4; };
        if (differs(groups_) || differs(forms_)) names += (names.empty() ? "" : ", ") + std::string(PEER_NAMES[peer]);
    }
    return names;
}

void Tally::add(double ratio, const std::string &name) {
    if (std::isnan(ratio)) return;
    graphs++;
    log_sum += std::log(std::min(ratio, STOP_AT_RATIO));
    slower += ratio > 1;
    over_bar += ratio > bar;
    worst.keep_greatest(ratio, name);
}

void Tally::judge(Session &session, const std::string &what) const {
    session.at_most(what + " (" + std::to_string(graphs) + " graphs, geometric mean " + number(std::exp(log_sum / graphs)) +
                        ", " + std::to_string(slower) + " above 1, " + std::to_string(over_bar) + " above the bar), worst",
                    worst.figure, bar, worst.where);
}
