// One large graph against the best of Traces, bliss and sparse nauty, at as little cost as will do.
#pragma once

#include "session.hpp"

// For a single graph, a shorter time counts as this.
constexpr double LEAST_COUNTED = 1e-3;

struct Result {
    Timing ours;
    // The winner's timing. If no peer finished, that of one that ran out of time.
    Timing best;
    std::string winner = "none";

    // Our time over the best peer's: a lower bound if we were stopped. NaN if nobody finished.
    double ratio() const;
    // Our time, the peer's, and the ratio.
    Row cells() const;
};

struct Rules {
    // The peers always get this many seconds. While they are not far behind us they get more, up to `patience`.
    double first_look, patience;
    Effort effort;
};

class Race {
  public:
    // `plain` makes the peers' graph, if ours has edge colours or stereo.
    Race(Session &session, std::string name, Graph graph, std::function<Graph()> plain, Rules rules);

    // Our call is stopped once it is far beyond `bar` times the best peer. Ask for the group first.
    Result run(Task task, double bar);
    // The peers whose order is not ours, or "" if all that finished agree.
    std::string dissenters() const;

  private:
    // The leading peer, after all have had `seconds` or one has finished.
    Result leading_peer(Task task, double seconds);
    void run_heats(Task task, double heat, double last_heat);
    PeerTimes &times_of(Task task) { return task == Task::Aut ? groups_ : forms_; }

    Session &session_;
    std::string name_;
    Graphs graphs_, plain_graphs_;
    std::function<Graph()> plain_;
    Rules rules_;
    double our_order_ = NAN;
    PeerTimes groups_{}, forms_{};
};

// The ratios of one task over many graphs.
struct Tally {
    double bar, log_sum = 0;
    int graphs = 0, slower = 0, over_bar = 0;
    Worst worst;

    explicit Tally(double most) : bar(most) {}
    void add(double ratio, const std::string &name);
    void judge(Session &session, const std::string &what) const;
};
