#include "generators.hpp"

#include "ours.hpp"
#include "peers.hpp"

namespace {

struct Shape {
    double generators = 0, moved = 0, non_involutions = 0;

    Timing mean_support() const { return {Timing::Done, 0, 0, generators ? moved / generators : 0}; }
};

Shape our_shape(const Graph &graph) {
    Ours ours({Task::Aut}, {});
    const iso_graph view = view_of(graph);
    aut_group *group = nullptr;
    ours.require(aut_generators(ours.context, &view, &group));
    std::vector<int32_t> moved(graph.size()), images(graph.size()), image_of(graph.size());
    Shape shape;
    for (int64_t index = 0, length = 0; index < aut_group_generator_count(group); index++) {
        ours.require(aut_group_generator_sparse(group, index, moved.data(), images.data(), graph.size(), &length));
        bool involution = true;
        for (int64_t at = 0; at < length; at++) image_of[moved[at]] = images[at];
        for (int64_t at = 0; at < length; at++) involution &= image_of[images[at]] == moved[at];
        shape.generators++, shape.moved += length, shape.non_involutions += !involution;
    }
    aut_group_free(group);
    return shape;
}

} // namespace

Timing our_mean_support(const Graph &graph) {
    return in_child(TIME_LIMIT, [&] { return our_shape(graph).mean_support(); });
}

Timing our_non_involutions(const Graph &graph) {
    return in_child(TIME_LIMIT, [&] { return Timing{Timing::Done, 0, 0, our_shape(graph).non_involutions}; });
}

Timing bliss_mean_support(const Graph &graph) {
    return in_child(TIME_LIMIT, [&] {
        Shape shape;
        for_each_bliss_generator(graph, [&](unsigned n, const unsigned *image) {
            shape.generators++;
            for (unsigned v = 0; v < n; v++) shape.moved += image[v] != v;
        });
        return shape.mean_support();
    });
}
