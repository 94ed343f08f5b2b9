#include "ours.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>

iso_graph view_of(const Graph &graph) {
    iso_graph view{};
    view.vertex_count = graph.size();
    view.layout = ISO_LAYOUT_CSR;
    view.flags = graph.directed ? ISO_FLAG_DIRECTED : 0;
    view.adjacency_length = static_cast<int64_t>(graph.neighbors.size());
    view.adjacency = graph.neighbors.data();
    view.offsets = graph.offsets.data();
    if (!graph.vertex_colors.empty()) view.vertex_colors = graph.vertex_colors.data();
    if (!graph.edge_colors.empty()) view.edge_colors = graph.edge_colors.data();
    view.stereo = graph.stereo.data();
    view.stereo_count = static_cast<int32_t>(graph.stereo.size());
    return view;
}

Ours::Ours(const Call &call, const Graphs &graphs) : call_(call) {
    for (auto [option, value] : call.options) require(iso_context_set(context, option, value));
    for (const Graph &graph : graphs) {
        views_.push_back(view_of(graph));
        answer_.resize(std::max<size_t>(answer_.size(), graph.size()));
    }
    if (call.orbits) orbits_.resize(answer_.size());
}

void Ours::require(int32_t status) const {
    if (status != ISO_OK) throw std::runtime_error(call_.name() + ": " + iso_context_error(context));
}

int32_t Ours::attempt() {
    const size_t step = call_.task == Task::Test || call_.task == Task::Ternary ? 2 : 1;
    for (size_t at = 0; at + step <= views_.size(); at += step)
        if (const int32_t status = attempt_one(&views_[at])) return status;
    return ISO_OK;
}

int32_t Ours::attempt_one(const iso_graph *graph) {
    if (call_.task == Task::Canon)
        return iso_canonical(context, graph, ISO_FORM_TRANSIENT, answer_.data(), call_.orbits ? orbits_.data() : nullptr);
    if (call_.task == Task::Key) {
        uint8_t key[16];
        return iso_key(context, graph, ISO_FORM_1, key, nullptr);
    }
    if (call_.task == Task::Aut) {
        aut_group *group = nullptr;
        const int32_t status = aut_generators(context, graph, &group);
        if (views_.size() == 1 && status == ISO_OK) log10_order = aut_group_order_log10(group);
        aut_group_free(group);
        return status;
    }
    int32_t isomorphic = 0;
    const auto test = call_.task == Task::Test ? iso_test : iso_ternary;
    const int32_t status = test(context, graph, graph + 1, &isomorphic, answer_.data());
    if (status == ISO_OK && call_.isomorphic == !isomorphic) throw std::runtime_error("wrong verdict");
    return status;
}

Run prepare_ours(const Call &call, const Graphs &graphs) {
    return [ours = std::make_shared<Ours>(call, graphs)] { return ours->run(), ours->log10_order; };
}
