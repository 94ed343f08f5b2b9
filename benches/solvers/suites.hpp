// The suites. Each prints its tables and judges its bars.
#pragma once

#include "session.hpp"

void bench_molecules(Session &session);
void bench_graphs(Session &session);
void bench_compositions(Session &session);
void bench_cliffs(Session &session);
void bench_models(Session &session);
void bench_patterns(Session &session);
void bench_switched(Session &session);
void bench_small(Session &session);
void bench_threads(Session &session);
void bench_cubic(Session &session);
void bench_general_path(Session &session);
void bench_solvable(Session &session);
void bench_bound(Session &session);
void bench_random_pairs(Session &session);
void bench_growth(Session &session);
void bench_order(Session &session);
void bench_latency(Session &session);
