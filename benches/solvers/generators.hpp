// The shape of generators. SAT and MIP solvers look for involutions of small support, which exchange two rows.
#pragma once

#include "graph.hpp"
#include "measure.hpp"

// Each answers in `count`.
Timing our_mean_support(const Graph &graph);
Timing our_non_involutions(const Graph &graph);
Timing bliss_mean_support(const Graph &graph);
