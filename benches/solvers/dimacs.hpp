// The files of SAT and MIP solvers.
#pragma once

#include "graph.hpp"

// A .dimacs.gz file is a coloured graph. Of a .cnf.gz file, the graph has two joined literals for each
// variable that occurs, and a vertex of colour 1 for each distinct clause.
Graph read_model(const std::string &path);

// Undirected, with vertex colours.
void write_dimacs(const Graph &graph, const std::string &path);
