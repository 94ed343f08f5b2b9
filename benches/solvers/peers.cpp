#include "peers.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <stdexcept>

#include <bliss/digraph.hh>
#include <bliss/graph.hh>

#define _Thread_local thread_local
#include <nauty/nausparse.h>
#include <nauty/nautinv.h>
#include <nauty/traces.h>

namespace {

struct NautyInput {
    int n;
    std::vector<int> lab, ptn, degrees, neighbors;
    std::vector<size_t> starts;
    std::vector<setword> matrix;
    sparsegraph sparse{};
};

void fill(NautyInput &input, const Graph &source, bool dense) {
    const int n = input.n = source.size();
    if (const auto &colors = source.vertex_colors; !colors.empty()) {
        auto &lab = input.lab;
        lab.resize(n);
        std::iota(lab.begin(), lab.end(), 0);
        std::stable_sort(lab.begin(), lab.end(), [&](int u, int v) { return colors[u] < colors[v]; });
        for (int i = 0; i < n; i++) input.ptn.push_back(i + 1 < n && colors[lab[i]] == colors[lab[i + 1]]);
    }
    if (dense) {
        const size_t words = SETWORDSNEEDED(n);
        input.matrix.resize(words * n);
        for (int v = 0; v < n; v++)
            for (int at = source.offsets[v]; at < source.offsets[v + 1]; at++)
                ADDELEMENT(&input.matrix[v * words], source.neighbors[at]);
        return;
    }
    input.neighbors = source.neighbors;
    for (int v = 0; v < n; v++) {
        input.starts.push_back(source.offsets[v]);
        input.degrees.push_back(source.offsets[v + 1] - source.offsets[v]);
    }
    sparsegraph &sparse = input.sparse;
    sparse.nv = n;
    sparse.vlen = sparse.dlen = n;
    sparse.nde = sparse.elen = input.neighbors.size();
    sparse.v = input.starts.data();
    sparse.d = input.degrees.data();
    sparse.e = input.neighbors.data();
}

class Nauty {
  public:
    Nauty(Peer peer, const Graphs &graphs, bool canonical) : peer_(peer), inputs_(graphs.size()) {
        int most = 1;
        for (size_t i = 0; i < graphs.size(); i++) {
            fill(inputs_[i], graphs[i], peer == PeerDense);
            most = std::max(most, graphs[i].size());
        }
        nauty_check(WORDSIZE, SETWORDSNEEDED(most), most, NAUTYVERSIONID);
        lab_ = ptn_ = orbits_ = std::vector<int>(most);
        if (peer == PeerDense) dense_form_.resize(size_t(most) * SETWORDSNEEDED(most));

        DEFAULTOPTIONS_GRAPH(dense);
        DEFAULTOPTIONS_DIGRAPH(dense_directed);
        DEFAULTOPTIONS_SPARSEGRAPH(sparse);
        DEFAULTOPTIONS_SPARSEDIGRAPH(sparse_directed);
        DEFAULTOPTIONS_TRACES(traces);
        if (graphs[0].directed) options_ = peer == PeerDense ? dense_directed : sparse_directed;
        else options_ = peer == PeerDense ? dense : sparse;
        traces_options_ = traces;
        options_.getcanon = traces_options_.getcanon = canonical;
        options_.defaultptn = traces_options_.defaultptn = graphs[0].vertex_colors.empty();
    }

    double run() {
        statsblk stats{};
        int *lab = lab_.data(), *ptn = ptn_.data(), *orbits = orbits_.data();
        for (NautyInput &input : inputs_) {
            std::copy(input.lab.begin(), input.lab.end(), lab);
            std::copy(input.ptn.begin(), input.ptn.end(), ptn);
            TracesStats traces_stats;
            if (peer_ == PeerTraces) {
                Traces(&input.sparse, lab, ptn, orbits, &traces_options_, &traces_stats, &form_);
                stats.errstatus = traces_stats.errstatus;
                stats.grpsize1 = traces_stats.grpsize1;
                stats.grpsize2 = traces_stats.grpsize2;
            } else if (peer_ == PeerSparse) {
                sparsenauty(&input.sparse, lab, ptn, orbits, &options_, &stats, &form_);
            } else {
                densenauty(input.matrix.data(), lab, ptn, orbits, &options_, &stats,
                           SETWORDSNEEDED(input.n), input.n, dense_form_.data());
            }
            if (stats.errstatus != 0) throw std::runtime_error("nauty reported an error");
        }
        return std::log10(stats.grpsize1) + stats.grpsize2;
    }

  private:
    Peer peer_;
    std::vector<NautyInput> inputs_;
    std::vector<int> lab_, ptn_, orbits_;
    std::vector<setword> dense_form_;
    sparsegraph form_{};
    optionblk options_;
    TracesOptions traces_options_;
};

template <class BlissGraph> std::shared_ptr<bliss::AbstractGraph> to_bliss(const Graph &source) {
    auto result = std::make_shared<BlissGraph>(source.size());
    for (int v = 0; v < source.size(); v++) {
        if (!source.vertex_colors.empty()) result->change_color(v, source.vertex_colors[v]);
        for (int at = source.offsets[v]; at < source.offsets[v + 1]; at++)
            if (source.directed || v < source.neighbors[at]) result->add_edge(v, source.neighbors[at]);
    }
    return result;
}

Run prepare_bliss(const Graphs &graphs, bool canonical) {
    std::vector<std::shared_ptr<bliss::AbstractGraph>> inputs;
    for (const Graph &source : graphs)
        inputs.push_back(source.directed ? to_bliss<bliss::Digraph>(source) : to_bliss<bliss::Graph>(source));
    return [inputs, canonical] {
        long double order = 1;
        for (const auto &input : inputs) {
            bliss::Stats stats;
            if (canonical) input->canonical_form(stats);
            else input->find_automorphisms(stats);
            order = stats.get_group_size_approx();
        }
        return std::isinf(order) ? NAN : static_cast<double>(std::log10(order));
    };
}

} // namespace

bool accepts(Peer peer, const Graph &source) {
    if (peer == PeerTraces) return !source.directed;
    // Dense nauty is tried only where a word of its matrix holds one neighbour or more, on average.
    const size_t n = source.size();
    return peer != PeerDense || n <= WORDSIZE || source.neighbors.size() * WORDSIZE >= n * n;
}

Run prepare_peer(Peer peer, const Graphs &graphs, bool canonical) {
    if (peer == PeerBliss) return prepare_bliss(graphs, canonical);
    return [solver = std::make_shared<Nauty>(peer, graphs, canonical)] { return solver->run(); };
}

void for_each_bliss_generator(const Graph &source, const std::function<void(unsigned, const unsigned *)> &visit) {
    bliss::Stats stats;
    to_bliss<bliss::Graph>(source)->find_automorphisms(stats, visit);
}
