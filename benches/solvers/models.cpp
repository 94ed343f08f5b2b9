// The graphs of SAT and MIP problems: time against dejavu, memory, and the shape of the generators.

#include "dejavu.hpp"
#include "dimacs.hpp"
#include "generators.hpp"
#include "race.hpp"
#include "suites.hpp"

#include <algorithm>
#include <cstdio>

namespace {

const std::pair<std::string, int> GENERATED[] = {
    {"pigeonhole", 40}, {"assignment", 100}, {"bin-packing", 80}, {"colouring", 500},
    {"golfers", 7},     {"ramsey", 22},      {"queens", 40},
};

// Parts of the names of the models whose variables form a matrix with interchangeable rows.
const std::string WITH_ROWS[] = {".col.", "colouring", "fclqcolor", "hole", "chnl", "fpga",
                                 "rphp",  "assignment", "bin-packing", "golfers", "ramsey"};

class Models {
  public:
    explicit Models(Session &session) : session_(session) {}

    void run(const std::string &name, const Graphs &graphs) {
        const Graph &graph = graphs.at(0);
        const Result result = race(name, graphs);
        const double allowance = result.ours.done() ? share_of_allowance(result.ours, graph) : INFINITY;
        time_.add(result.ratio(), name);
        memory_.keep_greatest(allowance, name);
        // dejavu prints five digits.
        if (std::abs(result.ours.log10_order - result.best.log10_order) > 1e-2) wrong_orders_++, last_wrong_ = name;
        const bool rows = std::any_of(std::begin(WITH_ROWS), std::end(WITH_ROWS),
                                      [&](auto &part) { return name.find(part) != name.npos; });
        session_.row(Row{name, std::to_string(graph.size())} + result.cells() +
                     Row{number(result.ours.bytes / 1e6), number(allowance)} +
                     (rows && result.ours.done() ? shape(name, graph) : Row(3, "-")));
    }

    void judge() const {
        session_.at_least("models, geometric mean speed-up over dejavu", std::exp(-time_.log_sum / time_.graphs), 2);
        time_.judge(session_, "models, time over dejavu's");
        if (time_.graphs) session_.at_most("models whose order is not dejavu's", wrong_orders_, 0, last_wrong_);
        session_.at_most("models, peak memory over 400 bytes a vertex and 50 an edge", memory_.figure, 1, memory_.where);
        session_.at_most("models with rows, generators that are not involutions", others_.figure, 0, others_.where);
        session_.at_most("models with rows, mean support over bliss's", support_.figure, 1.2, support_.where);
    }

  private:
    Result race(const std::string &name, const Graphs &graphs) {
        const std::string &command = session_.settings.dejavu, file = session_.output("model.dimacs");
        Result result{{}, session_.saved(name, "aut", "dejavu")};
        const bool live = result.best.outcome == Timing::Absent && session_.settings.run_peers && !command.empty();
        if (live) write_dimacs(graphs[0], file);
        for (int turn = 0; turn < TURNS && (turn == 0 || (live && result.ratio() < 2 * CLOSE_RATIO)); turn++) {
            result.ours.keep_faster(session_.ours(name, {Task::Aut}, graphs));
            if (live) result.best.keep_faster(time_dejavu(command, file));
        }
        if (live) std::remove(file.c_str());
        session_.record(name, "aut", "dejavu", result.best);
        return result;
    }

    Row shape(const std::string &name, const Graph &graph) {
        auto count = [](const Timing &timing) { return timing.done() ? timing.count : NAN; };
        Timing bliss = session_.saved(name, "support", "bliss");
        if (bliss.outcome == Timing::Absent && session_.settings.run_peers) bliss = bliss_mean_support(graph);
        session_.record(name, "support", "bliss", bliss);
        const double others = count(our_non_involutions(graph)), support = count(our_mean_support(graph));
        others_.keep_greatest(others, name);
        support_.keep_greatest(support / count(bliss), name);
        return {number(others), number(support), number(count(bliss))};
    }

    Session &session_;
    Tally time_{1.5};
    Worst memory_, others_, support_;
    int wrong_orders_ = 0;
    std::string last_wrong_;
};

} // namespace

void bench_models(Session &session) {
    if (!session.wants(Task::Aut)) return;
    if (session.settings.dejavu.empty()) printf("\nGRAPHISO_DEJAVU names no command, so dejavu is not run.\n");
    session.table("The groups of models. Support is the mean number of vertices that a generator moves",
                  {"model", "n", "graphiso", "dejavu", "ratio", "MB", "of allowance", "not involutions", "support",
                   "bliss's"});
    Models models(session);
    for (const Row &row : read_table(session.corpus("models/INDEX.tsv"))) {
        const std::string name = row[0].substr(0, row[0].rfind('.', row[0].size() - 4));
        if (session.wants(name)) models.run(name, {read_model(session.corpus("models/" + row[0]))});
    }
    for (const auto &[family, size] : GENERATED)
        if (const std::string name = "generated/" + family + "-" + std::to_string(size); session.wants(name))
            models.run(name, session.generate(family, size));
    models.judge();
}
