// How long a call goes on after it is cancelled or its time is up, at moments spread over the call.

#include "suites.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>
#include <random>
#include <stdexcept>
#include <thread>

namespace {

constexpr double BEGINNING_SECONDS = 0.3;
constexpr double MOMENTS[] = {0.02, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.95};
constexpr double BAR_SECONDS = 0.05;

// Makes a call on the context of a new `Ours`, and returns its status.
using Attempt = std::function<int32_t(Ours &)>;

struct Subject {
    Call call;
    Graphs graphs;
    Attempt attempt = &Ours::attempt;
    // A call that outlasts this is taken to be endless, and only its beginning is sampled.
    int64_t longest_ms = 2000;
};

void require_stop(Ours &ours, int32_t status, int32_t expected) {
    if (status != expected) ours.require(status);
}

double delay_of_cancel(const Subject &subject, double moment) {
    Ours ours(subject.call, subject.graphs);
    double cancelled = 0;
    std::thread canceller([&] {
        std::this_thread::sleep_for(std::chrono::duration<double>(moment));
        cancelled = now(Clock::Wall);
        iso_context_cancel(ours.context);
    });
    const int32_t status = subject.attempt(ours);
    const double returned = now(Clock::Wall);
    canceller.join();
    require_stop(ours, status, ISO_ERROR_CANCELED);
    return returned - cancelled;
}

double seconds_under_limit(const Subject &subject, int64_t milliseconds) {
    Ours ours(subject.call, subject.graphs);
    ours.require(iso_context_set(ours.context, ISO_OPTION_TIME_LIMIT_MS, milliseconds));
    const double start = now(Clock::Wall);
    require_stop(ours, subject.attempt(ours), ISO_ERROR_LIMIT);
    return now(Clock::Wall) - start;
}

double delay_of_limit(const Subject &subject, double moment) {
    const int64_t milliseconds = std::max<int64_t>(1, std::llround(1e3 * moment));
    return seconds_under_limit(subject, milliseconds) - 1e-3 * milliseconds;
}

// The worst delay in `seconds`, and the time sampled in `count`.
Timing worst_delay(const Subject &subject, decltype(delay_of_limit) delay) {
    const auto sample = [&] {
        const double taken = seconds_under_limit(subject, subject.longest_ms);
        const double overrun = taken - 1e-3 * subject.longest_ms;
        const double whole = overrun < 0 ? taken : BEGINNING_SECONDS;
        Timing worst{Timing::Done, std::max(overrun, 0.0), 0, whole};
        for (double moment : MOMENTS) {
            double seconds = delay(subject, moment * whole);
            // A late return counts if it repeats: the machine may have been busy.
            if (seconds > BAR_SECONDS) seconds = std::min(seconds, delay(subject, moment * whole));
            worst.seconds = std::max(worst.seconds, seconds);
        }
        return worst;
    };
    // The form of a grid of ten million vertices takes over 4 GB.
    return in_child(3 * TIME_LIMIT + 1e-2 * subject.longest_ms, sample, 8);
}

struct Workload {
    // A corpus file, or a generated family and its size.
    std::string input;
    long size;
    Call call;
};

std::vector<Workload> workloads() {
    const std::pair<int32_t, int64_t> luks{ISO_OPTION_ENGINE, ISO_ENGINE_LUKS},
        search{ISO_OPTION_ENGINE, ISO_ENGINE_REFINEMENT}, threads{ISO_OPTION_THREADS, 2},
        unaided{ISO_OPTION_DISABLE, ISO_DISABLE_REFINEMENT | ISO_DISABLE_REDUCTIONS | ISO_DISABLE_PACKING};
    return {
        {"grid", 1000000, {Task::Canon}},
        {"tree", 1000000, {Task::Key}},
        {"water", 1000000, {Task::Aut}},
        {"polymer", 1000000, {Task::Test}},
        {"sparse-random", 1000000, {Task::Canon}},
        {"graphs/gnp-half-3000.g6", 0, {Task::Key}},
        {"graphs/had-236.g6", 0, {Task::Canon}},
        {"graphs/had-236.g6", 0, {Task::Aut, "threads=2", {threads}}},
        {"graphs/cfi-rigid-z3-4140.s6", 0, {Task::Canon}},
        {"cubic/multipede-4832.s6", 0, {Task::Key}},
        {"cubic/multipede-4832.s6", 0, {Task::Test, "refinement", {search}}},
        {"cubic/multipede-96032.s6", 0, {Task::Canon}},
        {"cubic/multipede-96032.s6", 0, {Task::Ternary}},
        {"cubic/random-100000.s6", 0, {Task::Ternary}},
        {"cubic/bouquet-19487.s6", 0, {Task::Aut, "luks", {luks}}},
        {"cubic/tree-ring-4095.s6", 0, {Task::Canon, "bare luks", {luks, unaided}}},
    };
}

// Graphs of ten million vertices, where a single pass over an array outlasts the bar.
enum Extra { Plain = 0, VertexColors = 1, EdgeColors = 2, Arcs = 4 };

struct Huge {
    std::string shape;
    int32_t layout;
    int extras;
    Task task;

    std::string name() const {
        const char *const layouts[] = {"csr", "edges", "matrix", "table"};
        return "huge-" + shape + "-" + layouts[layout] + (extras & (VertexColors | EdgeColors) ? "-colored" : "") +
               (extras & Arcs ? "-directed" : "");
    }
};

// Each call meets each shape, and each layout.
const Huge HUGE_WORKLOADS[] = {
    {"isolated", ISO_LAYOUT_CSR, Plain, Task::Canon},
    {"isolated", ISO_LAYOUT_EDGES, VertexColors, Task::Key},
    {"isolated", ISO_LAYOUT_TABLE, Plain, Task::Aut},
    {"isolated", ISO_LAYOUT_CSR, Arcs, Task::Test},
    {"chain", ISO_LAYOUT_TABLE, Arcs, Task::Canon},
    {"chain", ISO_LAYOUT_CSR, Plain, Task::Key},
    {"chain", ISO_LAYOUT_EDGES, Plain, Task::Aut},
    {"chain", ISO_LAYOUT_TABLE, VertexColors, Task::Test},
    {"tree", ISO_LAYOUT_EDGES, EdgeColors | Arcs, Task::Canon},
    {"tree", ISO_LAYOUT_CSR, VertexColors, Task::Key},
    {"tree", ISO_LAYOUT_CSR, Plain, Task::Aut},
    {"tree", ISO_LAYOUT_EDGES, Plain, Task::Test},
    {"grid", ISO_LAYOUT_CSR, Plain, Task::Canon},
    {"grid", ISO_LAYOUT_TABLE, Arcs, Task::Key},
    {"grid", ISO_LAYOUT_EDGES, EdgeColors, Task::Aut},
    {"grid", ISO_LAYOUT_CSR, VertexColors, Task::Test},
    // A matrix of that many vertices would not fit, so this one has a hundred million entries.
    {"grid", ISO_LAYOUT_MATRIX, Plain, Task::Canon},
};

// The ends of each edge, in a random numbering.
std::vector<int32_t> edges_of(const std::string &shape, int32_t side, std::mt19937 &random) {
    std::vector<int32_t> names(side * side), ends;
    std::iota(names.begin(), names.end(), 0);
    std::shuffle(names.begin(), names.end(), random);
    const auto join = [&](int32_t u, int32_t v) { ends.insert(ends.end(), {names[u], names[v]}); };
    for (int32_t v = 1; v < side * side; v++) {
        if (shape == "chain" || (shape == "grid" && v % side != 0)) join(v - 1, v);
        if (shape == "grid" && v >= side) join(v - side, v);
        if (shape == "tree") join(random() % v, v);
    }
    return ends;
}

// The arrays of one graph in its layout, and the call on them.
class HugeCall {
  public:
    explicit HugeCall(const Huge &huge) : huge_(huge), side_(huge.layout == ISO_LAYOUT_MATRIX ? 100 : 3163) {
        std::mt19937 random(1);
        const std::vector<int32_t> ends = edges_of(huge.shape, side_, random);
        if (huge.layout == ISO_LAYOUT_EDGES) adjacency_ = ends;
        else fill_rows(ends);
        vertex_colors_.resize(huge.extras & VertexColors ? size() : 0);
        edge_colors_.resize(huge.extras & EdgeColors ? ends.size() / 2 : 0);
        for (auto *colors : {&vertex_colors_, &edge_colors_})
            for (int32_t &color : *colors) color = random() % 3;
        answer_.resize(2 * size());
    }

    int32_t operator()(Ours &ours) {
        iso_graph graph{};
        graph.vertex_count = size();
        graph.layout = huge_.layout;
        graph.flags = huge_.extras & Arcs ? ISO_FLAG_DIRECTED : 0;
        graph.adjacency = adjacency_.data();
        graph.adjacency_length = static_cast<int64_t>(adjacency_.size());
        if (huge_.layout == ISO_LAYOUT_CSR) graph.offsets = offsets_.data();
        if (!vertex_colors_.empty()) graph.vertex_colors = vertex_colors_.data();
        if (!edge_colors_.empty()) graph.edge_colors = edge_colors_.data();
        uint8_t key[16];
        int32_t isomorphic, *const answer = answer_.data();
        switch (huge_.task) {
        case Task::Canon: return iso_canonical(ours.context, &graph, ISO_FORM_TRANSIENT, answer, answer + size());
        case Task::Key: return iso_key(ours.context, &graph, ISO_FORM_1, key, nullptr);
        case Task::Aut: {
            aut_group *group = nullptr;
            const int32_t status = aut_generators(ours.context, &graph, &group);
            // Freeing it is no part of the call.
            if (group) std::thread(aut_group_free, group).detach();
            return status;
        }
        default: return iso_test(ours.context, &graph, &graph, &isomorphic, answer);
        }
    }

  private:
    int32_t size() const { return side_ * side_; }

    void fill_rows(const std::vector<int32_t> &ends) {
        const size_t step = huge_.extras & Arcs ? 2 : 1, n = size();
        if (huge_.layout == ISO_LAYOUT_MATRIX) {
            adjacency_.resize(n * n);
            for (size_t at = 0; at < ends.size(); at += step) adjacency_[ends[at] * n + ends[at ^ 1]] = 1;
            return;
        }
        offsets_.resize(n + 1);
        for (size_t at = 0; at < ends.size(); at += step) offsets_[ends[at] + 1]++;
        const int32_t width = std::max(1, *std::max_element(offsets_.begin(), offsets_.end()));
        if (huge_.layout == ISO_LAYOUT_TABLE) std::fill(offsets_.begin() + 1, offsets_.end(), width);
        std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
        adjacency_.assign(offsets_.back(), -1);
        std::vector<int32_t> cursors = offsets_;
        for (size_t at = 0; at < ends.size(); at += step) adjacency_[cursors[ends[at]]++] = ends[at ^ 1];
    }

    Huge huge_;
    int32_t side_;
    std::vector<int32_t> offsets_, adjacency_, vertex_colors_, edge_colors_, answer_;
};

} // namespace

void bench_latency(Session &session) {
    Worst cancel, limit;
    session.table("The longest delay before a stopped call returns, by the wall clock",
                  {"input", "task", "sampled", "cancelled", "time limit"});
    const auto sample = [&](const std::string &input, const Subject &subject) {
        const Call &call = subject.call;
        const Timing cancelled = worst_delay(subject, delay_of_cancel);
        const Timing limited = worst_delay(subject, delay_of_limit);
        session.record(input, call.name() + " cancelled", "graphiso", cancelled);
        session.record(input, call.name() + " time limit", "graphiso", limited);
        session.row({input, call.name(), duration(limited.count), duration(cancelled), duration(limited)});
        cancel.keep_greatest(1e3 * our_seconds(cancelled), input + " " + call.name());
        limit.keep_greatest(1e3 * our_seconds(limited), input + " " + call.name());
    };
    for (const auto &[input, size, call] : workloads()) {
        if (!session.wants(input) || !session.wants(call.task)) continue;
        const int count = call.task == Task::Test || call.task == Task::Ternary ? 2 : 1;
        Graphs graphs = size ? session.generate(input, size, count) : read_graphs(session.corpus(input));
        graphs.resize(count);
        sample(input, {call, graphs});
    }
    for (const Huge &huge : HUGE_WORKLOADS)
        if (session.wants(huge.name()) && session.wants(huge.task))
            sample(huge.name(), {{huge.task}, {}, HugeCall(huge), 30000});
    session.at_most("delay after cancelling, ms", cancel.figure, 1e3 * BAR_SECONDS, cancel.where);
    session.at_most("delay after the time limit, ms", limit.figure, 1e3 * BAR_SECONDS, limit.where);
}
