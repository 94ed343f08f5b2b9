// graphiso through its C ABI: zero-based CSR, validation counted, one context for all runs.
#pragma once

#include "graph.hpp"
#include "measure.hpp"

#include <graphiso.h>

#include <optional>

// Test and Ternary take the graphs two at a time. Key is in form 1.
enum class Task { Canon, Aut, Test, Ternary, Key };
inline const char *const TASK_NAMES[] = {"canon", "aut", "test", "ternary", "key"};

struct Call {
    Task task;
    // Tells this call from the plain task in the tables.
    std::string variant = "";
    // Pairs of an ISO_OPTION_ and its value.
    std::vector<std::pair<int32_t, int64_t>> options = {};
    // The verdict that Test and Ternary must give, if it is known.
    std::optional<bool> isomorphic = true;
    double limit = TIME_LIMIT;
    Clock clock = Clock::Cpu;
    Effort effort = THOROUGH;
    // Whether Canon returns the orbits too.
    bool orbits = false;

    std::string name() const {
        return TASK_NAMES[static_cast<int>(task)] + (variant.empty() ? "" : " " + variant);
    }
};

iso_graph view_of(const Graph &graph);

class Ours {
  public:
    Ours(const Call &call, const Graphs &graphs);
    Ours(const Ours &) = delete;
    ~Ours() { iso_context_free(context); }

    // Makes the call on every graph, and returns the first status that is not ISO_OK.
    int32_t attempt();
    void run() { require(attempt()); }
    // Throws unless the status is ISO_OK.
    void require(int32_t status) const;

    iso_context *const context = iso_context_new();
    // Set by the group of a single graph.
    double log10_order = NAN;

  private:
    int32_t attempt_one(const iso_graph *graph);

    Call call_;
    std::vector<iso_graph> views_;
    std::vector<int32_t> answer_, orbits_;
};

Run prepare_ours(const Call &call, const Graphs &graphs);
