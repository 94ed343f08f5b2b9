#include "session.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <stdexcept>

namespace {

const std::array<std::string, 4> OUTCOMES = {"absent", "done", "stopped", "failed"};
constexpr double FIRST_HEAT_SECONDS = 0.5;
constexpr size_t FIRST_COLUMN = 32, OTHER_COLUMNS = 9;

} // namespace

void Settings::load_saved(const std::string &path) {
    for (const Row &row : read_table(path)) {
        const auto outcome = std::find(OUTCOMES.begin(), OUTCOMES.end(), row.at(3));
        if (outcome == OUTCOMES.end()) throw std::runtime_error(path + " is not a table of timings");
        Timing timing{Timing::Outcome(outcome - OUTCOMES.begin()), std::stod(row.at(4)), std::stod(row.at(5))};
        if (row.size() > 6) timing.log10_order = std::stod(row[6]);
        if (row.size() > 7) timing.count = std::stod(row[7]);
        saved[{row[0], row[1], row[2]}].keep_faster(timing);
    }
}

double PeerTimes::best() const {
    double least = NAN;
    for (const Timing &timing : *this)
        if (timing.outcome != Timing::Absent) least = std::fmin(least, timing.counted());
    return least;
}

std::string PeerTimes::best_name() const {
    for (int peer = 0; peer < PEER_COUNT; peer++)
        if (at(peer).done() && at(peer).seconds == best()) return PEER_NAMES[peer];
    return "none";
}

Session::Session(const Settings &given, const std::string &suite) : settings(given) {
    std::filesystem::create_directories(settings.output);
    timings_.open(output(suite + ".tsv"));
    markdown_.open(output(suite + ".md"));
    if (!timings_ || !markdown_) throw std::runtime_error("cannot write in " + settings.output);
    timings_ << "input\ttask\tsolver\toutcome\tseconds\tbytes\tlog10_order\tcount\n";
}

bool Session::wants(const std::string &input) const {
    return input.find(settings.file_filter) != std::string::npos;
}

bool Session::wants(Task task) const {
    return settings.task_filter.empty() || settings.task_filter == Call{task}.name();
}

std::string Session::corpus(const std::string &file) const {
    if (settings.corpus.empty()) throw std::runtime_error("GRAPHISO_CORPUS must name the corpus");
    return settings.corpus + "/" + file;
}

std::string Session::output(const std::string &file) const { return settings.output + "/" + file; }

void Session::for_each_file(const std::string &folder, const std::function<void(const CorpusFile &)> &visit) const {
    for (const Row &row : read_table(corpus(folder + "/INDEX.tsv"))) {
        const std::filesystem::path file = row.at(0);
        if (wants(file.stem())) visit({file.stem(), file.extension() == ".s6", read_graphs(corpus(folder / file))});
    }
}

Graphs Session::generate(const std::string &family, long size, int count) const {
    return graphs_of(generated(family + " " + std::to_string(size) + " " + std::to_string(count)));
}

std::vector<NamedGraph> Session::generated(const std::string &arguments) const {
    return generated_by("'" + settings.generator + "' " + arguments);
}

Timing Session::saved(const std::string &input, const std::string &task, const std::string &solver) const {
    const auto found = settings.saved.find({input, task, solver});
    return found == settings.saved.end() ? Timing{} : found->second;
}

void Session::record(const std::string &input, const std::string &task, const std::string &solver,
                     const Timing &timing) {
    if (timing.outcome == Timing::Absent) return;
    timings_ << input << '\t' << task << '\t' << solver << '\t' << OUTCOMES[timing.outcome] << '\t'
             << timing.seconds << '\t' << std::llround(timing.bytes) << '\t' << std::to_string(timing.log10_order)
             << '\t' << timing.count << std::endl;
}

Timing Session::ours(const std::string &input, const Call &call, const Graphs &graphs) {
    if (!wants(call.task)) return {};
    const Timing timing = measure([&] { return prepare_ours(call, graphs); }, call.limit, call.clock, call.effort);
    record(input, call.name(), "graphiso", timing);
    return timing;
}

Timing Session::time_peer(const std::string &input, Task task, const Graphs &graphs, Peer peer, double limit,
                          const Timing &easier) const {
    if (!accepts(peer, graphs.back())) return {};
    const Timing earlier = saved(input, Call{task}.name(), PEER_NAMES[peer]);
    if (earlier.outcome != Timing::Absent) return earlier;
    if (!settings.run_peers) return {};
    if (easier.outcome >= Timing::Stopped && easier.seconds >= limit) return easier;
    return measure([&] { return prepare_peer(peer, graphs, task != Task::Aut); }, limit);
}

Timing Session::peer(const std::string &input, Task task, const Graphs &graphs, Peer peer, double limit) {
    const Timing timing = time_peer(input, task, graphs, peer, limit, {});
    record(input, Call{task}.name(), PEER_NAMES[peer], timing);
    return timing;
}

PeerTimes Session::peers(const std::string &input, Task task, const Graphs &graphs, bool race,
                         const PeerTimes &easier) {
    PeerTimes times{};
    for (int peer = 0; race && peer < PEER_COUNT; peer++)
        times[peer] = time_peer(input, task, graphs, Peer(peer), FIRST_HEAT_SECONDS, easier[peer]);
    if (!(times.best() <= FIRST_HEAT_SECONDS))
        for (int peer = 0; peer < PEER_COUNT; peer++) {
            const double limit = race ? std::fmin(TIME_LIMIT, std::ceil(times.best())) : TIME_LIMIT;
            times[peer] = time_peer(input, task, graphs, Peer(peer), limit, easier[peer]);
        }
    for (int peer = 0; peer < PEER_COUNT; peer++) record(input, Call{task}.name(), PEER_NAMES[peer], times[peer]);
    return times;
}

void Session::take_turn(const std::string &input, const Call &call, const Graphs &graphs, Timing &own,
                        PeerTimes &times) {
    own.keep_faster(ours(input, call, graphs));
    for (int rival = 0; rival < PEER_COUNT; rival++)
        if (times[rival].done() && times[rival].seconds < CLOSE_RATIO * times.best())
            times[rival].keep_faster(peer(input, peer_task(call.task), graphs, Peer(rival)));
}

void Session::table(const std::string &title, const Row &header, Layout layout) {
    printf("\n%s\n", title.c_str());
    markdown_ << "\n### " << title << "\n\n";
    widths_.clear();
    for (const std::string &name : header) widths_.push_back(std::max(name.size(), OTHER_COLUMNS));
    if (layout == Layout::TextFirst) widths_[0] = std::max(widths_[0], FIRST_COLUMN);
    else widths_.back() = 0;
    row(header);
    markdown_ << "|---|";
    for (size_t column = 1; column < header.size(); column++) markdown_ << "--:|";
    markdown_ << '\n';
}

void Session::row(const Row &cells) {
    for (size_t column = 0; column < cells.size(); column++) {
        // A µ takes two bytes and one place.
        const int width = widths_.at(column) + (cells[column].find("µ") != std::string::npos);
        printf(column ? " %*s" : "%-*s", width, cells[column].c_str());
        markdown_ << "| " << cells[column] << ' ';
    }
    printf("\n");
    fflush(stdout);
    markdown_ << '|' << std::endl;
}

void Session::judge(const std::string &what, double figure, const std::string &bar, bool met,
                    const std::string &where) {
    if (std::isnan(figure)) return;
    const bool partial = !settings.file_filter.empty() || !settings.task_filter.empty();
    verdicts_.push_back((met ? "met     " : "MISSED  ") + what + ": " +
                        (std::isinf(figure) ? "no answer" : number(figure)) +
                        (where.empty() ? "" : " on " + where) + " (bar: " + bar + ")" +
                        (partial ? " [filtered run]" : ""));
}

void Session::at_least(const std::string &what, double figure, double bar, const std::string &where) {
    judge(what, figure, "at least " + number(bar), figure >= bar, where);
}

void Session::at_most(const std::string &what, double figure, double bar, const std::string &where) {
    judge(what, figure, "at most " + number(bar), figure <= bar, where);
}

std::vector<std::string> Session::finish() {
    markdown_ << '\n';
    for (const std::string &verdict : verdicts_) markdown_ << "- " << verdict << '\n';
    return verdicts_;
}

Worst::Worst() : figure(NAN) {}

void Worst::keep_greatest(double candidate, const std::string &input) {
    if (!std::isnan(candidate) && !(candidate <= figure)) figure = candidate, where = input;
}

void Worst::keep_least(double candidate, const std::string &input) {
    if (!std::isnan(candidate) && !(candidate >= figure)) figure = candidate, where = input;
}

double our_seconds(const Timing &timing) {
    return timing.done() ? timing.seconds : timing.outcome == Timing::Absent ? NAN : INFINITY;
}

double share_of_allowance(const Timing &timing, const Graph &graph) {
    return timing.bytes / (400.0 * graph.size() + 50.0 * graph.edge_count());
}

std::string number(double value) {
    if (!std::isfinite(value)) return "-";
    char text[32];
    snprintf(text, sizeof text, value >= 100 ? "%.0f" : "%.3g", value);
    return text;
}

std::string duration(double seconds) {
    if (!std::isfinite(seconds)) return "-";
    if (seconds < 1e-3) return number(seconds * 1e6) + " µs";
    return seconds < 1 ? number(seconds * 1e3) + " ms" : number(seconds) + " s";
}

std::string duration(const Timing &timing, double divisor) {
    if (timing.outcome == Timing::Absent) return "-";
    if (timing.outcome == Timing::Failed) return "failed";
    return (timing.done() ? "" : "> ") + duration(timing.seconds / divisor);
}

Row operator+(Row left, const Row &right) {
    left.insert(left.end(), right.begin(), right.end());
    return left;
}

Row peer_header() { return Row(std::begin(PEER_NAMES), std::end(PEER_NAMES)); }

Row peer_cells(const PeerTimes &times, double divisor) {
    Row cells;
    for (const Timing &timing : times) cells.push_back(duration(timing, divisor));
    return cells;
}
