// nauty, Traces and bliss with default options, each given its own kind of graph ready made.
#pragma once

#include "graph.hpp"
#include "measure.hpp"

// In the order in which they run: the likeliest winner first.
enum Peer { PeerTraces, PeerBliss, PeerSparse, PeerDense, PEER_COUNT };
inline const char *const PEER_NAMES[PEER_COUNT] = {"Traces", "bliss", "sparse nauty", "dense nauty"};

bool accepts(Peer peer, const Graph &graph);

// A run finds the group of every graph, and its form if `canonical`. Edge colours are left out.
Run prepare_peer(Peer peer, const Graphs &graphs, bool canonical);

// `visit` gets the number of vertices, and the image of each.
void for_each_bliss_generator(const Graph &graph, const std::function<void(unsigned, const unsigned *)> &visit);
