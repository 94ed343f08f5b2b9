#include "jobs.hpp"

#include <algorithm>

namespace {

using View = const iso_graph &;

void use_context(Caller &caller) {
    iso_context *other = USE(iso_context_new)();
    if (!other) throw int32_t{ISO_ERROR_MEMORY};
    USE(iso_context_cancel)(other);
    USE(iso_context_free)(other);
    CALL(iso_context_set, caller.context(), ISO_OPTION_SEED, 1);
    CALL(iso_context_set_progress, caller.context(), [](void *, int64_t) { return 0; }, nullptr);
    CALL(iso_context_statistic, caller.context(), ISO_STATISTIC_WORK, &caller.out.length);
    CHECK(!*USE(iso_context_error)(caller.context()) && *USE(iso_version)() && *USE(iso_status_name)(ISO_OK));
}

// A message takes memory too.
void make_mistakes(Caller &caller, View a, View) {
    iso_graph broken = a;
    broken.vertex_count = 1;
    const auto expect = [](int32_t status, int32_t expected) {
        if (status != expected) throw status;
    };
    expect(iso_test(caller.context(), &a, &broken, &caller.out.flag, nullptr), ISO_ERROR_GRAPH);
    expect(iso_context_set(caller.context(), 99, 0), ISO_ERROR_ARGUMENT);
    expect(iso_newick_test(caller.context(), "(A,B);", "(A,#H1);", 0, &caller.out.flag), ISO_ERROR_PARSE);
    expect(iso_record_parse(caller.context(), "p edge 1 1", 10, 0, 0, &caller.out.iso_record_handle), ISO_ERROR_PARSE);
    expect(iso_certificate(caller.context(), &a, ISO_FORM_1, nullptr, 0, &caller.out.length, nullptr),
           ISO_ERROR_BUFFER);
}

void use_constraints(Caller &caller, View a, View b) {
    const int32_t u = a.adjacency[0], v = a.adjacency[1], pins[] = {u, b.adjacency[0]};
    CALL(iso_test_pinned, caller.context(), &a, &b, pins, 1, &caller.out.flag, caller.first());
    CALL(iso_coset, caller.context(), &a, &b, &caller.out.flag, caller.first(), &caller.out.aut_group_handle);
    OWN(aut_group);
    CALL(iso_edge_coset, caller.context(), &a, u, v, &b, b.adjacency[0], b.adjacency[1], &caller.out.flag,
         caller.first(), &caller.out.aut_group_handle);
    OWN(aut_group);
    CALL(aut_edge_generators, caller.context(), &a, u, v, &caller.out.aut_group_handle);
    OWN(aut_group);
}

void use_group(Caller &caller, View a, View) {
    CALL(aut_generators, caller.context(), &a, &caller.out.aut_group_handle);
    const auto owner = OWN(aut_group);
    const aut_group *group = owner.get();
    const int32_t n = USE(aut_group_vertex_count)(group);
    CHECK(USE(aut_group_is_complete)(group) && USE(aut_group_generator_count)(group) > 0);
    CHECK(USE(aut_group_order_log10)(group) > 0);
    CALL(aut_group_generator, group, 0, caller.first());
    CALL(aut_group_generator_sparse, group, 0, caller.first(), caller.second(), n, &caller.out.length);
    CALL(aut_group_base, group, caller.first(), caller.second(), n, &caller.out.length);
    std::vector<double> xyz(3 * n + 1);
    for (size_t at = 0; at < xyz.size(); at++) xyz[at] = static_cast<double>(at * at % 11);
    CALL(aut_group_rmsd, caller.context(), group, &xyz[0], &xyz[1], 0, &caller.out.rmsd, caller.first());
    CALL(aut_elements_new, caller.context(), group, &caller.out.aut_elements_handle);
    const auto elements = OWN(aut_elements);
    for (int seed = 0; seed < 5; seed++) {
        CALL(aut_elements_next, elements.get(), caller.first(), &caller.out.flag);
        CALL(aut_elements_random, elements.get(), seed, caller.first());
    }
}

void use_patterns(Caller &caller, View a, View) {
    iso_context *const context = caller.context();
    aut_group **const made = &caller.out.aut_group_handle;
    CALL(aut_visit_generators, context, &a, [](void *, const int32_t *, int32_t) { return 0; }, nullptr, made);
    OWN(aut_group);
    CALL(iso_canonical_group, context, &a, ISO_FORM_TRANSIENT, caller.first(), made);
    const auto group = OWN(aut_group);
    const int32_t vertices[] = {0, 5, 2, 7}, colors[] = {1, 1, 2, 1}, square[] = {1, 2, 3, 0, 0, 3, 2, 1};
    CALL(aut_group_stabilizer, context, group.get(), vertices, colors, 4, made);
    OWN(aut_group);
    CALL(aut_group_rebase, context, group.get(), vertices, 4, made);
    OWN(aut_group);
    CALL(aut_group_canonical_image, context, group.get(), vertices, nullptr, 4, caller.first());
    CALL(aut_group_pattern_orbits, context, group.get(), vertices, nullptr, 4, 1, &caller.out.length, nullptr);
    CALL(aut_group_new, context, 4, 0, square, 2, made);
    const auto generated = OWN(aut_group);
    CALL(aut_patterns_new, context, generated.get(), nullptr, 2, &caller.out.aut_patterns_handle);
    const auto patterns = OWN(aut_patterns);
    do CALL(aut_patterns_next, context, patterns.get(), caller.first(), &caller.out.length, &caller.out.flag);
    while (caller.out.flag);
    CALL(aut_patterns_size, context, patterns.get(), caller.bytes<char>(), caller.capacity(), &caller.out.length);
}

void use_stereo(Caller &caller, View a, View) {
    iso_graph settled = a;
    settled.flags |= ISO_FLAG_STEREOGENIC_ONLY;
    CHECK(USE(iso_certificate_bound)(&a, ISO_FORM_1) > 0);
    CALL(iso_key, caller.context(), &settled, ISO_FORM_1, caller.bytes<uint8_t>(), caller.first());
    CALL(iso_chiral, caller.context(), &a, &caller.out.flag);
    CALL(iso_stereoisomers_new, caller.context(), &a, &caller.out.iso_stereoisomers_handle);
    const auto isomers = OWN(iso_stereoisomers);
    do CALL(iso_stereoisomers_next, caller.context(), isomers.get(), caller.bytes<iso_stereo>(), &caller.out.flag);
    while (caller.out.flag);
}

void use_signs(Caller &caller, View a, View) {
    CALL(iso_signs_new, caller.context(), &a, &caller.out.iso_signs_handle);
    const auto signs = OWN(iso_signs);
    CHECK(USE(iso_signs_count)(signs.get()) > 1);
    CALL(iso_signs_list, signs.get(), caller.first());
    CALL(iso_signs_matrix, signs.get(), 1, caller.first());
    CALL(iso_signs_frequencies, signs.get(), 0, caller.first());
    CALL(iso_signs_order, signs.get(), caller.first(), caller.second());
}

void use_network(Caller &caller) {
    const char text[] = "((A,(B)#H1),(#H1,A));";
    CALL(iso_network_parse, caller.context(), text, sizeof text - 1, 0, &caller.out.iso_network_handle);
    const auto a = OWN(iso_network);
    CHECK(USE(iso_network_root)(a.get()) == 0 && USE(iso_network_taxon_count)(a.get()) == 2);
    CHECK(*USE(iso_network_taxon)(a.get(), 1) == 'B');
    std::vector<const char *> labels(USE(iso_network_node_count)(a.get()));
    for (size_t node = 0; node < labels.size(); node++) labels[node] = USE(iso_network_label)(a.get(), node);
    iso_graph graph;
    CALL(iso_network_graph, a.get(), &graph);
    graph.vertex_colors = nullptr;
    CALL(iso_network_new, caller.context(), &graph, labels.data(), &caller.out.iso_network_handle);
    const auto b = OWN(iso_network);
    CALL(iso_network_test, caller.context(), a.get(), b.get(), &caller.out.flag, caller.first());
    CALL(iso_network_new_as, caller.context(), ISO_NETWORK_UNROOTED, &graph, labels.data(),
         &caller.out.iso_network_handle);
    const auto c = OWN(iso_network);
    CALL(iso_network_unroot, caller.context(), a.get(), &caller.out.iso_network_handle);
    const auto d = OWN(iso_network);
    CHECK(USE(iso_network_kind)(d.get()) == ISO_NETWORK_UNROOTED);
    CALL(iso_network_node_name, caller.context(), d.get(), 0, caller.bytes<char>(), caller.capacity(),
         &caller.out.length);
    CALL(iso_network_text, caller.context(), c.get(), ISO_FORM_1, caller.bytes<char>(), caller.capacity(),
         &caller.out.length);
    for (const std::string block : {"splits; matrix 1 1 2, 1 1 3;", "network; translate 1 A B; vertices 1, 2; edges 1 1 2;"}) {
        const std::string file = "#NEXUS begin taxa; taxlabels A B C D; end; begin " + block;
        CALL(iso_network_parse, caller.context(), file.data(), static_cast<int64_t>(file.size()), 0,
             &caller.out.iso_network_handle);
        const auto splits = OWN(iso_network);
        CALL(iso_network_text, caller.context(), splits.get(), ISO_FORM_1, caller.bytes<char>(), caller.capacity(),
             &caller.out.length);
    }
    CALL(iso_network_certificate, caller.context(), b.get(), ISO_FORM_1, caller.bytes<uint8_t>(), caller.capacity(),
         &caller.out.length, caller.first());
}

void use_record(Caller &caller, const iso_record *record) {
    CHECK(USE(iso_record_line)(record) > 0 && USE(iso_record_notes)(record));
    if (USE(iso_record_network)(record)) return;
    iso_graph graph;
    CALL(iso_record_graph, record, &graph);
    std::vector<const char *> names(graph.vertex_count);
    for (size_t v = 0; v < names.size(); v++) names[v] = USE(iso_record_name)(record, v);
    const int32_t format = std::min(USE(iso_record_format)(record), ISO_FORMAT_GRAPHML);
    CALL(iso_write, caller.context(), &graph, format, nullptr,
         names[0] ? names.data() : nullptr, caller.bytes<char>(), caller.capacity(), &caller.out.length);
}

void stream(Caller &caller, const char *text) {
    CALL(iso_reader_new, caller.context(), ISO_FORMAT_AUTO, 0, &caller.out.iso_reader_handle);
    const auto reader = OWN(iso_reader);
    for (; *text; text++) {
        CALL(iso_reader_feed, caller.context(), reader.get(), text, 1, !text[1]);
        while (CALL(iso_reader_next, caller.context(), reader.get(), &caller.out.iso_record_handle),
               caller.out.iso_record_handle)
            use_record(caller, OWN(iso_record).get());
    }
}

void use_attributes(Caller &caller) {
    const std::string text = "*Vertices 2\n1 C\n2 O\n*Edges\n1 2 0.5\n";
    CALL(iso_reader_new, caller.context(), ISO_FORMAT_AUTO, 0, &caller.out.iso_reader_handle);
    const auto reader = OWN(iso_reader);
    CALL(iso_reader_set_file_name, caller.context(), reader.get(), "bond.net");
    CALL(iso_reader_color_vertices_by, caller.context(), reader.get(), "label");
    CALL(iso_reader_color_edges_by, caller.context(), reader.get(), "weight");
    CALL(iso_reader_feed, caller.context(), reader.get(), text.data(), text.size(), 1);
    CALL(iso_reader_next, caller.context(), reader.get(), &caller.out.iso_record_handle);
    const auto record = OWN(iso_record);
    CHECK(*USE(iso_record_vertex_value)(record.get(), 1) == 'O' && *USE(iso_record_edge_value)(record.get(), 0) == '0');
    CALL(iso_record_test, caller.context(), record.get(), record.get(), &caller.out.flag, caller.first());
    CALL(iso_record_key, caller.context(), record.get(), ISO_FORM_1, caller.bytes<uint8_t>(), caller.first());
    CALL(iso_record_certificate, caller.context(), record.get(), ISO_FORM_1, caller.bytes<uint8_t>(), caller.capacity(),
         &caller.out.length, caller.first());
    iso_graph graph;
    CALL(iso_record_graph, record.get(), &graph);
    CALL(iso_write_with, caller.context(), &graph, ISO_FORMAT_GRAPHML, 0, nullptr, nullptr, record.get(),
         caller.bytes<char>(), caller.capacity(), &caller.out.length, nullptr);
}

const char *const TEXTS[] = {
    "<graphml><graph><node id='a'/><edge source='a' target='b'/></graph></graphml>",
    "graph [ node [ id 1 label \"a\" ] edge [ source 1 target 1 ] ]",
    "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3\n2 1 3\n",
    "$=1 n=3 g 2;3. f=[1] x",
    "p cnf 2 2\n1 -2 0\n2 0\n",
    ">>graph6<<DQc\n:Fa@x^\n;f\n&DI?AO?\n",
    "p edge 3 3\nn 1 4\ne 1 2\ne 2 1\ne 2 3\np edge 1 0\n",
    ",a,\"b c\"\na,0,1\n\"b c\",1,0\n\n01\n10\n",
    "source,target,color\n\"a \"\"x\"\"\",b,2\nb,B,3\nd,,\n",
    "7 2\n2 1\n",
    "((A:1,(B)x#H1),(#R1,'C d'))95; prose\n(A,B);",
    "#NEXUS\nbegin trees; translate 1 A, 2 'B b'; tree t = ((1,2#H1),#H1); end;",
};

} // namespace

std::vector<Job> small_jobs() {
    std::vector<Job> jobs = network_jobs(101);
    const auto add = [&](std::initializer_list<Job> more) { jobs.insert(jobs.end(), more); };
    const Input tree("tree", random_tree(80)), gadgets("CFI graph", cfi(8)), ring("tree-ring", tree_ring(4)),
        cubic("cubic graph", random_cubic(80)), pieces("fragments", tree_ring(2).copies(10)),
        regular("Paley graph", paley(13)), stereo("cyclitol", cyclitol(4)), arcs("multidigraph", multidigraph(8));
    for (const Input &input : {tree, gadgets, ring, cubic, pieces, regular, stereo, arcs,
                               Input("multipede", multipede(16)), Input("Paley graph", paley(73))})
        add({input.canonical(), input.certificate(), input.test(), input.group()});
    for (int64_t disabled : {0, 15})
        for (const Input &input : {Input("CFI graph", cfi(4)), Input("tree-ring", tree_ring(3))})
            for (const Job &job : {input.canonical(), input.ternary(), input.group()})
                add({job.with(ISO_OPTION_ENGINE, ISO_ENGINE_LUKS).with(ISO_OPTION_DISABLE, disabled)});
    for (const Input &input : {Input("grid", grid(3)), Input("star", star(6))})
        add({input.group().with(ISO_OPTION_ENGINE, ISO_ENGINE_LUKS).with(ISO_OPTION_DISABLE, 15)});
    for (const Input &input : {tree, regular, pieces})
        add({input.job("group calls", use_group), input.order(), input.contains(), input.edge_orbits(), input.rmsd(0)});
    add({regular.rmsd(ISO_RMSD_SUPERPOSE), Input("binary tree", binary_tree(15)).rmsd(ISO_RMSD_SUPERPOSE)});
    add({gadgets.group().with(ISO_OPTION_GENERATOR_LIMIT, 2), ring.job("constraints", use_constraints)});
    add({stereo.job("stereo calls", use_stereo), stereo.stereogenic(), stereo.decode(), stereo.batch(3)});
    add({pieces.job("pattern calls", use_patterns), regular.job("pattern calls", use_patterns)});
    add({regular.job("sign calls", use_signs), regular.signs()});
    add({cubic.test().with(ISO_OPTION_ENGINE, ISO_ENGINE_SIGNS)});
    add({regular.read(ISO_FORMAT_MATRIX), regular.job("mistakes", make_mistakes)});
    add({{"context", 1, use_context}, {"network calls", 128, use_network}, {"attributes", 256, use_attributes}});
    for (const Job &job : molecule_jobs()) add({job});
    for (const char *text : TEXTS)
        add({{"stream from " + std::string(text, 3), 256, [text](Caller &caller) { stream(caller, text); }}});
    return jobs;
}
