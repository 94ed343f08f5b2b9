#include "jobs.hpp"

#include <cmath>

namespace {

using View = const iso_graph &;

std::shared_ptr<aut_group> group_of(View graph) {
    aut_group *group;
    CHECK(aut_generators(nullptr, &graph, &group) == ISO_OK);
    return {group, aut_group_free};
}

// The output of a job whose call sets a length.
std::shared_ptr<std::string> text_of(const Job &job) {
    Caller caller(job);
    CHECK(caller.run() == ISO_OK);
    return std::make_shared<std::string>(caller.bytes<char>(), caller.out.length);
}

} // namespace

Input::Input(std::string name, const Graph &graph)
    : name(name + " of " + std::to_string(graph.n)), a(std::make_shared<Graph>(graph.shuffled())),
      b(std::make_shared<Graph>(graph.shuffled())) {}

Job Input::job(const std::string &what, std::function<void(Caller &, View, View)> run) const {
    const size_t room = 256 + 3 * a->n + 3 * a->ends.size() + 12 * a->stereo.size();
    return {name + ": " + what, room, [a = a, b = b, run](Caller &caller) { run(caller, a->view(), b->view()); }};
}

Job Input::canonical() const {
    return job("canonical", [](Caller &caller, View a, View) {
        CALL(iso_canonical, caller.context(), &a, ISO_FORM_TRANSIENT, caller.first(), caller.second());
    });
}

Job Input::certificate() const {
    return job("certificate", [](Caller &caller, View a, View) {
        CALL(iso_certificate, caller.context(), &a, ISO_FORM_1, caller.bytes<uint8_t>(), caller.capacity(),
             &caller.out.length, caller.first());
    });
}

Job Input::decode() const {
    return job("decode", [bytes = text_of(certificate())](Caller &caller, View a, View) {
        CALL(iso_certificate_decode, caller.context(), reinterpret_cast<const uint8_t *>(bytes->data()),
             bytes->size(), &caller.out.iso_owned_graph_handle, &caller.out.form);
        CHECK(USE(iso_owned_graph_view)(OWN(iso_owned_graph).get())->vertex_count == a.vertex_count);
    });
}

Job Input::test() const {
    return job("test", [](Caller &caller, View a, View b) {
        CALL(iso_test, caller.context(), &a, &b, &caller.out.flag, caller.first());
        CHECK(caller.out.flag == 1);
    });
}

Job Input::ternary() const {
    return job("ternary", [](Caller &caller, View a, View b) {
        CALL(iso_ternary, caller.context(), &a, &b, &caller.out.flag, caller.first());
        CHECK(caller.out.flag == 1);
    });
}

Job Input::group() const {
    return job("group", [](Caller &caller, View a, View) {
        CALL(aut_generators, caller.context(), &a, &caller.out.aut_group_handle);
        const auto group = OWN(aut_group);
        CALL(aut_group_orbits, group.get(), caller.first());
    });
}

Job Input::order() const {
    return job("order", [group = group_of(a->view())](Caller &caller, View, View) {
        CALL(aut_group_order, caller.context(), group.get(), caller.bytes<char>(), caller.capacity(),
             &caller.out.length);
    });
}

Job Input::contains() const {
    const auto group = group_of(a->view());
    const auto image = std::make_shared<std::vector<int32_t>>(a->n);
    CHECK(aut_group_generator(group.get(), 0, image->data()) == ISO_OK);
    return job("contains", [group, image](Caller &caller, View, View) {
        CALL(aut_group_contains, caller.context(), group.get(), image->data(), &caller.out.flag);
        CHECK(caller.out.flag == 1);
    });
}

Job Input::edge_orbits() const {
    return job("edge orbits", [](Caller &caller, View a, View) {
        CALL(iso_edge_orbits, caller.context(), &a, caller.first());
    });
}

// The poses are close, as those of a docking run are.
Job Input::rmsd(int32_t flags) const {
    const auto xyz = std::make_shared<std::vector<double>>(6 * a->n);
    for (int32_t at = 0; at < 6 * a->n; at++) (*xyz)[at] = 9 * std::sin(std::pow(at % (3 * a->n), 2)) + std::cos(at);
    return job("rmsd " + std::to_string(flags), [xyz, flags](Caller &caller, View a, View) {
        CALL(iso_rmsd, caller.context(), &a, xyz->data(), &a, xyz->data() + 3 * a.vertex_count, flags,
             &caller.out.flag, &caller.out.rmsd, caller.first());
    });
}

Job Input::batch(int32_t count) const {
    Job batch = job("batch", [count](Caller &caller, View a, View) {
        const std::vector<iso_graph> graphs(count, a);
        caller.writes_as_it_goes = true;
        CALL(iso_key_batch, caller.context(), graphs.data(), count, ISO_FORM_1, caller.bytes<uint8_t>(), nullptr,
             caller.first());
        for (int32_t at = 0; at < count; at++)
            if (caller.first()[at] != ISO_OK) throw caller.first()[at];
    });
    batch.room = 4 * count;
    return batch;
}

Job Input::stereogenic() const {
    return job("stereogenic", [](Caller &caller, View a, View) {
        CALL(iso_stereogenic, caller.context(), &a, caller.first(), caller.second());
    });
}

Job Input::signs() const {
    return job("signs", [](Caller &caller, View a, View b) {
        CALL(iso_signs_test, caller.context(), &a, &b, &caller.out.flag, caller.first());
    });
}

Job Input::write(int32_t format) const {
    return job("write " + std::to_string(format), [format](Caller &caller, View a, View) {
        CALL(iso_write, caller.context(), &a, format, nullptr, nullptr, caller.bytes<char>(), caller.capacity(),
             &caller.out.length);
    });
}

Job Input::read(int32_t format) const {
    return job("read " + std::to_string(format), [text = text_of(write(format))](Caller &caller, View, View) {
        CALL(iso_record_parse, caller.context(), text->data(), text->size(), ISO_FORMAT_AUTO, 0,
             &caller.out.iso_record_handle);
        OWN(iso_record);
    });
}

std::vector<Job> network_jobs(int32_t nodes) {
    iso_network *made;
    CHECK(iso_network_random(nullptr, nodes, 0.3, 1, &made) == ISO_OK);
    const std::shared_ptr<iso_network> network(made, iso_network_free);
    const auto job = [nodes](const char *what, std::function<void(Caller &)> run) {
        return Job{"network of " + std::to_string(nodes) + ": " + what, 64 + 6 * static_cast<size_t>(nodes), run};
    };
    const Job write = job("write", [network](Caller &caller) {
        CALL(iso_network_newick, caller.context(), network.get(), caller.bytes<char>(), caller.capacity(),
             &caller.out.length);
    });
    const Job compare = job("parse and compare", [text = text_of(write)](Caller &caller) {
        CALL(iso_newick_test, caller.context(), text->c_str(), text->c_str(), 0, &caller.out.flag);
        CHECK(caller.out.flag == 1);
    });
    return {
        write,
        compare,
        compare.with(ISO_OPTION_ENGINE, ISO_ENGINE_LUKS),
        job("random", [nodes](Caller &caller) {
            CALL(iso_network_random, caller.context(), nodes, 0.3, 2, &caller.out.iso_network_handle);
            OWN(iso_network);
        }),
        job("canonical Newick", [network](Caller &caller) {
            CALL(iso_network_canonical_newick, caller.context(), network.get(), ISO_FORM_1, caller.bytes<char>(),
                 caller.capacity(), &caller.out.length);
        }),
        job("key", [network](Caller &caller) {
            CALL(iso_network_key, caller.context(), network.get(), ISO_FORM_1, caller.bytes<uint8_t>(), caller.first());
        }),
    };
}

std::vector<Job> long_jobs() {
    std::vector<Job> jobs = network_jobs(10'001);
    const auto add = [&](std::initializer_list<Job> more) { jobs.insert(jobs.end(), more); };
    const Input tree("tree", random_tree(30'000)), lattice("grid", grid(120)), dense("dense graph", random_dense(400)),
        cubic("cubic graph", random_cubic(2000)), gadgets("CFI graph", cfi(200)), ring("tree-ring", tree_ring(10)),
        small_ring("tree-ring", tree_ring(8)), hard("multipede", multipede(100)),
        pieces("fragments", tree_ring(2).copies(3000)), stereo("cyclitol", cyclitol(60));
    for (const Input &input : {tree, lattice, dense, cubic, pieces, Input("CFI graph", cfi(60))})
        add({input.canonical(), input.certificate(), input.test(), input.group()});
    add({hard.canonical(), hard.test(), hard.group()});
    for (const Input &input : {cubic, gadgets, ring})
        for (const Job &job : {input.canonical(), input.test(), input.group()})
            add({job.with(ISO_OPTION_ENGINE, ISO_ENGINE_LUKS)});
    for (const Job &job : {small_ring.canonical(), small_ring.test(), small_ring.group(), Input("grid", grid(40)).group()})
        add({job.with(ISO_OPTION_ENGINE, ISO_ENGINE_LUKS).with(ISO_OPTION_DISABLE, 15)});
    add({gadgets.group().with(ISO_OPTION_ENGINE, ISO_ENGINE_REFINEMENT), gadgets.contains(), pieces.contains()});
    add({tree.decode(), lattice.edge_orbits(), stereo.stereogenic(), tree.rmsd(0)});
    add({Input("binary tree", binary_tree(63)).rmsd(ISO_RMSD_SUPERPOSE), Input("star", star(30'000)).order()});
    const Input regular("Paley graph", paley(101));
    add({regular.signs(), regular.test().with(ISO_OPTION_ENGINE, ISO_ENGINE_SIGNS)});
    for (int32_t format : {ISO_FORMAT_SPARSE6, ISO_FORMAT_DIMACS, ISO_FORMAT_MATRIX, ISO_FORMAT_EDGE_LIST})
        add({dense.write(format), dense.read(format)});
    const Input denser("dense graph", random_dense(900));
    add({denser.write(ISO_FORMAT_GRAPH6), denser.read(ISO_FORMAT_GRAPH6)});
    return jobs;
}
