// Jobs of one call each, for inputs of any size. What the call needs is made beforehand.
#pragma once

#include "caller.hpp"
#include "graphs.hpp"

struct Input {
    Input(std::string name, const Graph &graph);

    std::string name;
    // Two numberings of the graph.
    std::shared_ptr<const Graph> a, b;

    Job job(const std::string &what, std::function<void(Caller &, const iso_graph &, const iso_graph &)> run) const;
    Job canonical() const;
    Job certificate() const;
    Job decode() const;
    Job test() const;
    Job ternary() const;
    Job group() const;
    Job order() const;
    Job contains() const;
    Job edge_orbits() const;
    Job rmsd(int32_t flags) const;
    Job batch(int32_t count) const;
    Job stereogenic() const;
    Job signs() const;
    Job write(int32_t format) const;
    Job read(int32_t format) const;
};

// Making, writing, reading, comparing and canonising a random network.
std::vector<Job> network_jobs(int32_t nodes);
// Reading, building and comparing molecules and their poses.
std::vector<Job> molecule_jobs();

// Small jobs that together use every function of the header, every engine and every format.
std::vector<Job> small_jobs();
// The same ground, with enough work in each call to be stopped at many places.
std::vector<Job> long_jobs();
