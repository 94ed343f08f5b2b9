// graphiso/boost.hpp on several of Boost.Graph's types, against Boost's own test.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/grid_graph.hpp>
#include <boost/graph/isomorphism.hpp>
#include <graphiso/boost.hpp>

#include <cstdio>
#include <random>

#define CHECK(condition) ((condition) ? void() : (std::printf("FAILED: line %d: %s\n", __LINE__, #condition), std::exit(1)))

using graphiso::BoostGraph;

template <class Direction> void agree(graphiso::Context &context) {
    std::mt19937 random(1);
    int equal = 0;
    for (int trial = 0; trial < 1000; trial++) {
        boost::adjacency_list<boost::setS, boost::vecS, Direction> graphs[2] = {5, 5};
        for (int step = 0; step < 8; step++) {
            const size_t u = random() % 5;
            add_edge(u, (u + 1 + random() % 4) % 5, graphs[step % 2]);
        }
        const auto mapping = context.isomorphism(BoostGraph(graphs[0]), BoostGraph(graphs[1]));
        CHECK(mapping.has_value() == boost::isomorphism(graphs[0], graphs[1]));
        equal += mapping.has_value();
    }
    CHECK(equal > 5);
}

int main() {
    graphiso::Context context;
    agree<boost::undirectedS>(context);
    agree<boost::bidirectionalS>(context);
    CHECK(context.order(context.automorphisms(BoostGraph(boost::grid_graph<2>(boost::array<size_t, 2>{{3, 3}})))) == "8");

    // Descriptors that are pointers, with bundled properties.
    boost::adjacency_list<boost::vecS, boost::listS, boost::undirectedS, int, double> dioxide;
    const auto left = add_vertex(8, dioxide), carbon = add_vertex(6, dioxide), right = add_vertex(8, dioxide);
    const auto bond = add_edge(left, carbon, 2.0, dioxide).first;
    add_edge(carbon, right, 2.0, dioxide);
    const auto property = [&](auto descriptor) { return dioxide[descriptor]; };
    const auto order = [&] { return context.order(context.automorphisms(BoostGraph(dioxide, property, property))); };
    const BoostGraph copy(dioxide, property);
    CHECK(copy.number(right) == 2 && copy.vertex(1) == carbon && context.canonical(copy, ISO_FORM_1)[1] == 0 && order() == "2");
    add_edge(left, carbon, 2.0, dioxide);
    CHECK(order() == "1");
    dioxide[bond] = 1.5;
    try {
        CHECK(order().empty());
    } catch (const graphiso::Error &error) {
        CHECK(error.status() == ISO_ERROR_ARGUMENT);
    }
}
