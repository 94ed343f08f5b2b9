// One run of the benchmark: what was asked for, the timings taken, and the verdict on each bar.
#pragma once

#include "ours.hpp"
#include "peers.hpp"

#include <array>
#include <fstream>
#include <map>

struct Settings {
    std::string corpus, peer_prefix, output = "build/bench", generator, dejavu;
    std::string file_filter, task_filter;
    bool run_peers = true;
    // The compositions to run, both ends included.
    long first_seed = 1, last_seed = 100;
    // Peers' timings from earlier runs, by input, task and solver.
    std::map<std::array<std::string, 3>, Timing> saved;

    void load_saved(const std::string &path);
};

struct PeerTimes : std::array<Timing, PEER_COUNT> {
    // The fastest peer's time, 10 s if none finished, and NaN if none ran.
    double best() const;
    std::string best_name() const;
};

using Row = std::vector<std::string>;

// No peer makes keys, so a key is timed against their labelling.
inline Task peer_task(Task task) { return task == Task::Key ? Task::Canon : task; }

struct CorpusFile {
    std::string name;
    // Whether it is in sparse6.
    bool sparse;
    Graphs graphs;
};

class Session {
  public:
    Session(const Settings &settings, const std::string &suite);

    bool wants(const std::string &input) const;
    bool wants(Task task) const;
    std::string corpus(const std::string &file) const;
    std::string output(const std::string &file) const;
    // The wanted files among those that the INDEX.tsv of a folder of the corpus lists.
    void for_each_file(const std::string &folder, const std::function<void(const CorpusFile &)> &visit) const;
    // The first `count` graphs of a family of benches/generate.rs.
    Graphs generate(const std::string &family, long size, int count = 1) const;
    std::vector<NamedGraph> generated(const std::string &arguments) const;

    Timing ours(const std::string &input, const Call &call, const Graphs &graphs);
    Timing peer(const std::string &input, Task task, const Graphs &graphs, Peer peer, double limit = TIME_LIMIT);
    // With `race`, a peer is stopped once it is behind one that finished, which cannot change the best.
    // `easier` holds timings of a task that this one includes: where that ran out of time, so does this.
    PeerTimes peers(const std::string &input, Task task, const Graphs &graphs, bool race,
                    const PeerTimes &easier = {});
    // Times graphiso again, and the peers close to the best. Each keeps its least time.
    void take_turn(const std::string &input, const Call &call, const Graphs &graphs, Timing &own, PeerTimes &times);
    // From an earlier run, or Absent.
    Timing saved(const std::string &input, const std::string &task, const std::string &solver) const;
    void record(const std::string &input, const std::string &task, const std::string &solver,
                const Timing &timing);

    // Tables go to the terminal and to the suite's Markdown file.
    enum class Layout { TextFirst, TextLast };
    void table(const std::string &title, const Row &header, Layout layout = Layout::TextFirst);
    void row(const Row &cells);
    // A figure of NaN was not measured, and gets no verdict.
    void at_least(const std::string &what, double figure, double bar, const std::string &where = "");
    void at_most(const std::string &what, double figure, double bar, const std::string &where = "");
    // Writes the verdicts, and returns them.
    std::vector<std::string> finish();

    const Settings &settings;

  private:
    Timing time_peer(const std::string &input, Task task, const Graphs &graphs, Peer peer, double limit,
                     const Timing &easier) const;
    void judge(const std::string &what, double figure, const std::string &bar, bool met,
               const std::string &where);

    std::ofstream timings_, markdown_;
    std::vector<size_t> widths_;
    std::vector<std::string> verdicts_;
};

// The worst of several figures, and the input that gave it.
struct Worst {
    double figure;
    std::string where;

    Worst();
    void keep_greatest(double candidate, const std::string &input);
    void keep_least(double candidate, const std::string &input);
};

// The seconds of one of our calls, for a bar: one that did not finish can meet none.
double our_seconds(const Timing &timing);
// The memory that a call took, over 400 bytes a vertex and 50 an edge.
double share_of_allowance(const Timing &timing, const Graph &graph);
std::string number(double value);
std::string duration(double seconds);
std::string duration(const Timing &timing, double divisor = 1);
Row operator+(Row left, const Row &right);
Row peer_header();
Row peer_cells(const PeerTimes &times, double divisor = 1);
