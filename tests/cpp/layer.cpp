// The C++ layer, against answers that are known by construction.

#include <graphiso.hpp>
#include <graphiso/chemistry.hpp>
#include <graphiso/compound.hpp>
#include <graphiso/formats.hpp>
#include <graphiso/groups.hpp>
#include <graphiso/networks.hpp>
#include <graphiso/signs.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <set>

using namespace graphiso;
using Edges = std::vector<std::array<int32_t, 2>>;

static_assert(std::is_constructible_v<Borrowed<int32_t>, Edges &>);
static_assert(!std::is_constructible_v<Borrowed<int32_t>, Edges>, "a graph must not view a temporary");
static_assert(!std::is_constructible_v<Span<int32_t>, std::vector<int64_t> &>);
static_assert(!std::is_copy_constructible_v<Context> && std::is_nothrow_move_constructible_v<Context>);

namespace {

int passed = 0, failed = 0;

void record(bool holds, const char *claim, int line) {
    ++(holds ? passed : failed);
    if (!holds) std::printf("FAILED at line %d: %s\n", line, claim);
}

template <class Call> bool fails_with(int32_t status, const char *words, Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == status && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

#define EXPECT(...) record(bool(__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define EXPECT_ERROR(status, words, ...) EXPECT(fails_with(status, words, [&] { (void)(__VA_ARGS__); }))

Edges ring(int32_t size) {
    Edges edges;
    for (int32_t v = 0; v < size; v++) edges.push_back({v, (v + 1) % size});
    return edges;
}

const int32_t path_edges[2][2] = {{0, 1}, {1, 2}}, bent_edges[] = {0, 1, 0, 2};
const Edges triangle_edges = ring(3), hexagon_edges = ring(6);
const Graph path = Graph::from_edges(3, path_edges), bent = Graph::from_edges(3, bent_edges);
const Graph triangle = Graph::from_edges(3, triangle_edges), hexagon = Graph::from_edges(6, hexagon_edges);

void every_kind_of_array(Context &context) {
    const std::vector<int32_t> offsets{0, 1, 3, 4}, neighbors{1, 0, 2, 1}, degrees{1, 2, 1};
    const std::array<int32_t, 9> matrix{0, 1, 0, 1, 0, 1, 0, 1, 0};
    const int32_t table[3][2] = {{1, 99}, {0, 2}, {1, 99}}, from_one[] = {1, 2, 2, 3};
    const uint64_t bits[] = {2, 5, 2}, nauty_bits[] = {2ull << 61, 5ull << 61, 2ull << 61};
    for (const Graph &graph : {Graph::from_csr(offsets, neighbors), Graph::from_matrix(3, matrix),
                               Graph::from_bits(3, bits), Graph::from_nauty_bits(3, nauty_bits),
                               Graph::from_table(3, table).with_degrees(degrees),
                               Graph::from_edges(3, {from_one, 4}).with_flags(ISO_FLAG_ONE_BASED)}) {
        EXPECT(context.key(graph, ISO_FORM_1) == context.key(path, ISO_FORM_1));
    }
    EXPECT(context.canonical(Graph(), ISO_FORM_1).empty());
    EXPECT(context.isomorphism(Graph(), Graph()) == Vertices{});
}

void errors(Context &context) {
    const int32_t two[] = {1, 2}, three[] = {1, 2, 3};
    const std::vector<int32_t> none;
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "vertex_colors has 2", path.with_vertex_colors(two));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "edge_colors has 3", path.with_edge_colors(three));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "degrees has 2", path.with_degrees(two));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "offsets", Graph::from_csr(none, none));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "pins", context.pinned_isomorphism(path, bent, three));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "image", context.contains(context.automorphisms(path), two));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "vertex_count", context.certificate(Graph::from_edges(-1, none), ISO_FORM_1));
    EXPECT_ERROR(ISO_ERROR_SIZE, "", context.canonical(Graph::from_edges(INT32_MAX, none), ISO_FORM_1));
    EXPECT_ERROR(ISO_ERROR_GRAPH, "2", context.automorphisms(Graph::from_edges(2, two)));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "option 99", context.set(99, 0));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "ISO_ERROR_ARGUMENT", context.automorphisms(path).generator(1));
}

void mappings(Context &context) {
    const int32_t pins[1][2] = {{0, 2}};
    EXPECT(context.isomorphic(path, bent) && !context.isomorphic(path, triangle));
    EXPECT(context.isomorphism(path, bent).value()[1] == 0 && !context.isomorphism(path, triangle));
    EXPECT(context.ternary_isomorphism(path, bent).value()[1] == 0);
    EXPECT(context.pinned_isomorphism(path, bent, pins) == Vertices{2, 0, 1});
    EXPECT(context.order(context.isomorphisms(path, bent).value().group) == "2");
    EXPECT(!context.isomorphisms(path, triangle));
    EXPECT(context.edge_isomorphisms(path, {0, 1}, bent, {0, 2}).value().mapping == Vertices{2, 0, 1});
}

void forms(Context &context) {
    const int32_t colors[] = {9, 5, 7};
    const Graph colored = path.with_vertex_colors(colors);
    Vertices by_key, by_certificate;
    const Bytes certificate = context.certificate(colored, ISO_FORM_1, &by_certificate);
    context.key(colored, ISO_FORM_1, &by_key);
    EXPECT(context.canonical(colored, ISO_FORM_1) == Vertices{2, 0, 1});
    EXPECT(by_key == Vertices{2, 0, 1} && by_certificate == by_key);
    EXPECT(context.canonical_with_orbits(path, ISO_FORM_TRANSIENT).orbits == Vertices{0, 1, 0});
    const Decoded decoded = context.decode(certificate);
    EXPECT(decoded.form == ISO_FORM_1 && context.isomorphism(colored, decoded.graph) == by_key);
    EXPECT_ERROR(ISO_ERROR_PARSE, "", context.decode({certificate.data(), certificate.size() - 1}));
}

void groups(Context &context) {
    const Group group = context.automorphisms(hexagon);
    EXPECT(context.order(group) == "12" && group.is_complete() && group.orbits() == Vertices(6, 0));
    EXPECT(std::abs(group.order_log10() - std::log10(12)) < 1e-9);
    EXPECT(group.base().factors == Vertices{6, 2});
    EXPECT(context.order(context.edge_automorphisms(hexagon, {0, 1})) == "2");
    EXPECT(!context.contains(group, Vertices{1, 0, 2, 3, 4, 5}));

    // The ranges must keep a temporary group alive.
    auto generators = context.automorphisms(hexagon).generators();
    const std::vector<Vertices> dense(generators.begin(), generators.end());
    EXPECT(dense.size() >= 2 && static_cast<int64_t>(dense.size()) == group.generator_count());
    std::vector<Vertices> sparse;
    for (const auto &[moved, images] : group.sparse_generators()) {
        sparse.push_back({0, 1, 2, 3, 4, 5});
        for (std::size_t i = 0; i < moved.size(); i++) sparse.back().at(moved[i]) = images.at(i);
    }
    EXPECT(sparse == dense);

    auto elements = context.elements(context.automorphisms(hexagon));
    const std::multiset<Vertices> all(elements.begin(), elements.end());
    const auto sample = context.sampler(context.automorphisms(hexagon));
    std::set<Vertices> drawn;
    for (int64_t seed = 0; seed < 400; seed++) drawn.insert(sample(seed));
    EXPECT(all.size() == 12 && std::equal(all.begin(), all.end(), drawn.begin(), drawn.end()));
    EXPECT(std::all_of(all.begin(), all.end(), [&](const auto &image) { return context.contains(group, image); }));
}

void stopping() {
    const Edges edges = ring(30000);
    const Graph large = Graph::from_edges(30000, edges);
    Context first;
    first.set_progress([](int64_t work) -> bool { throw work; });
    Context context = std::move(first);
    int64_t work = 0;
    try {
        context.automorphisms(large);
    } catch (int64_t thrown) {
        work = thrown;
    }
    EXPECT(work > 0 && work == context.statistic(ISO_STATISTIC_WORK));
    context.set_progress([](int64_t) { return false; });
    EXPECT_ERROR(ISO_ERROR_CANCELED, "", context.automorphisms(large));
    context.set_progress({}).cancel();
    EXPECT_ERROR(ISO_ERROR_CANCELED, "", context.automorphisms(large));
    EXPECT(context.order(context.automorphisms(large)) == "60000");
}

void chemistry(Context &context) {
    // The two centres of tartaric acid, each with its own two substituents.
    const int32_t bonds[5][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {1, 5}}, kinds[] = {0, 0, 1, 2, 1, 2};
    const iso_stereo centres[] = {{ISO_STEREO_TETRAHEDRAL, 0, {0}, {1, 2, 3, ISO_LIGAND_HYDROGEN}},
                                  {ISO_STEREO_TETRAHEDRAL, 0, {1}, {0, 4, 5, ISO_LIGAND_HYDROGEN}}};
    const Graph acid = Graph::from_edges(6, bonds).with_vertex_colors(kinds).with_stereo(centres);
    std::multiset<bool> chiral;
    for (const auto &stereo : stereoisomers(context, acid)) chiral.insert(is_chiral(context, acid.with_stereo(stereo)));
    EXPECT(chiral == std::multiset<bool>{false, true, true});
    EXPECT(stereogenic(context, acid).elements == Vertices{1, 1});
    EXPECT(edge_orbits(context, acid) == Vertices{0, 1, 2, 1, 2});

    const double line[3][3] = {{0, 0, 0}, {1, 0, 0}, {3, 0, 0}};
    const std::vector<double> reversed{3, 0, 2, 1, 0, 2, 0, 0, 2};
    const Fit fit = rmsd(context, context.automorphisms(path), line, reversed);
    EXPECT(std::abs(fit.rmsd - 2) < 1e-9 && fit.mapping == Vertices{2, 1, 0});
    EXPECT(rmsd(context, path, line, path, reversed, ISO_RMSD_SUPERPOSE).value().rmsd < 1e-6);
    EXPECT(!rmsd(context, path, line, triangle, line));
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "b_xyz", rmsd(context, path, line, hexagon, line));

    std::vector<Vertices> ranks;
    const Graph graphs[] = {path, Graph::from_edges(2, path_edges), hexagon};
    const Batch batch = key_batch(context, graphs, ISO_FORM_1, &ranks);
    EXPECT(batch.statuses == Vertices{ISO_OK, ISO_ERROR_GRAPH, ISO_OK});
    EXPECT(batch.keys[2] == context.key(hexagon, ISO_FORM_1) && ranks[2] == context.canonical(hexagon, ISO_FORM_1));
}

void formats(Context &context) {
    const Record people = Record::parse(context, "source,target\nAnn,Bob\nBob,Cy\n");
    EXPECT(people.format() == ISO_FORMAT_EDGE_LIST && people.name(2) == "Cy" && !people.notes().empty());
    EXPECT(context.isomorphic(people.graph(), path) && !people.network());
    EXPECT(write(context, triangle, ISO_FORMAT_GRAPH6) == "Bw\n");
    EXPECT(write(context, path, ISO_FORMAT_GRAPH6, {1, 0, 2}) == "Bo\n");
    const std::string name(5000, 'x');
    EXPECT(write(context, path, ISO_FORMAT_EDGE_LIST, {}, {"a", "b", name}) == "source,target\na,b\nb," + name + "\n");
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "names", write(context, path, ISO_FORMAT_EDGE_LIST, {}, {"a"}));

    Reader reader(context, ISO_FORMAT_GRAPH6);
    reader.feed("B", false);
    EXPECT(!reader.next());
    reader.feed("w\nBo\n", true);
    EXPECT(context.isomorphic(reader.next().value().graph(), triangle));
    EXPECT(reader.next().value().line() == 2 && !reader.next());

    Reader gml(context);
    gml.set_file_name("atoms.gml");
    gml.color_vertices_by("element");
    gml.color_edges_by("order");
    gml.feed("graph [ node [ id 1 element \"C\" ] ] graph [ node [ id 2 element \"O\" ] ]", true);
    const Record carbon = gml.next().value(), oxygen = gml.next().value();
    EXPECT(carbon.vertex_value(0) == "C" && !carbon.edge_value(0));
    EXPECT(carbon.isomorphism(context, carbon) && !carbon.isomorphism(context, oxygen));
    EXPECT(carbon.key(context, ISO_FORM_1) != oxygen.key(context, ISO_FORM_1));
    EXPECT(carbon.certificate(context, ISO_FORM_1).at(0) == 'V');
    int64_t guarded = 0;
    EXPECT(write_with(context, oxygen.graph(), ISO_FORMAT_GRAPHML, 0, {}, {}, &oxygen).find(">O<") != std::string::npos);
    write_with(context, path, ISO_FORMAT_EDGE_LIST, 0, {}, {"=a", "b", "c"}, nullptr, &guarded);
    EXPECT(guarded > 0);
    EXPECT_ERROR(ISO_ERROR_PARSE, "line 1", Record::parse(context, "(A,", ISO_FORMAT_NEWICK));
}

void networks(Context &context) {
    const Network a = Network::parse(context, "(B,A);");
    const Network b = Record::parse(context, "(A,B);").network().value();
    const Network c = Network::from_graph(context, bent.with_flags(ISO_FLAG_DIRECTED), {"", "", "A"});
    EXPECT(a.node_count() == 3 && a.taxon_count() == 2 && a.taxon(0) == "A" && a.label(a.root()).empty());
    EXPECT(a.newick(context) == "(B,A);" && a.canonical_newick(context, ISO_FORM_1) == "(A,B);");
    EXPECT(b.label(a.isomorphism(context, b).value()[1]) == a.label(1) && !a.isomorphism(context, c));
    EXPECT(a.certificate(context, ISO_FORM_1) == b.certificate(context, ISO_FORM_1));
    EXPECT(a.key(context, ISO_FORM_1) == b.key(context, ISO_FORM_1));
    EXPECT(a.key(context, ISO_FORM_1) != c.key(context, ISO_FORM_1));
    const Network star = Network::parse(context, "(A,(B,C));").unroot(context);
    EXPECT(star.kind() == ISO_NETWORK_UNROOTED && star.text(context) == "(A,B,C);" && a.node_name(context, 0) == "#0");
    EXPECT(Network::from_graph_as(context, ISO_NETWORK_UNROOTED, bent).node_count() == 2);
    EXPECT(Network::random(context, 21, 0.2, 1).graph().vertex_count == 21);
    EXPECT(newick_isomorphic(context, "(A,B)x;", "(B,A)y;"));
    EXPECT(!newick_isomorphic(context, "(A,B)x;", "(B,A)y;", ISO_NEWICK_INNER_TAXA));
}

void group_calls(Context &context) {
    const Vertices turn_and_flip{1, 2, 3, 4, 5, 0, 0, 5, 4, 3, 2, 1}, para{0, 3}, unlike{1, 2}, pairs{0, 1, 0, 3, 4, 5};
    const Group hexagon = generate(context, 6, turn_and_flip);
    EXPECT(context.order(stabilizer(context, hexagon, para)) == "4");
    EXPECT(context.order(stabilizer(context, hexagon, para, unlike)) == "2");
    EXPECT(canonical_image(context, hexagon, Vertices{2}) == canonical_image(context, hexagon, Vertices{5}));
    const auto [firsts, sizes] = pattern_orbits(context, hexagon, 2, pairs);
    EXPECT((firsts == std::vector<int64_t>{0, 1, 0} && sizes == std::vector<int64_t>{6, 3, 6}));
    EXPECT(rebase(context, hexagon, Vertices{4, 1, 2}).base().vertices == (Vertices{4, 2}));
    std::multiset<std::string> classes;
    for (const auto &found : patterns(context, hexagon, 3)) classes.insert(found.size);
    EXPECT((classes == std::multiset<std::string>{"2", "6", "12"}));
    const Edges none;
    const auto [rank, symmetric] = canonical_with_group(context, Graph::from_edges(100, none), ISO_FORM_1);
    EXPECT(rank.size() == 100 && patterns(context, symmetric, 50).begin()->size == "100891344545564193334812497256");
    Moves seen;
    visit_generators(context, path, [&](const Moves &moves) { return seen = moves, true; });
    EXPECT(seen.moved.size() == 2 && seen.moved[0] == seen.images[1]);
    int thrown = 0;
    try {
        visit_generators(context, path, [](const Moves &) -> bool { throw 7; });
    } catch (int value) {
        thrown = value;
    }
    EXPECT(thrown == 7);
}

void compounds(Context &context) {
    Drawing drawing{{{8, 0, 0, 1, 0, 0}, {6, 0, 0, 2, 0, 0}, {6, 0, 0, ISO_HYDROGENS_USUAL, 0, 0}},
                    {{{0, 1}, ISO_BOND_SINGLE, 0}, {{1, 2}, ISO_BOND_SINGLE, 0}}};
    const Compound built(context, drawing), read = Compound::parse(context, "[H]C([H])(C)O");
    EXPECT(built.key(context) == read.key(context) && built.certificate(context) == read.certificate(context));
    EXPECT(read.mapping(context, built) == Vertices{-1, 1, -1, 2, 0} && read.ranks(context)[4] == built.ranks(context)[0]);
    EXPECT(!read.mapping(context, Compound::parse(context, "COC")) && built.view().atoms[2].hydrogens == 3);
    const CompoundGraph graph = read.graph(context);
    EXPECT(graph.atoms == Vertices{1, 3, 4} && context.key(graph.graph, ISO_FORM_1) == read.key(context));
    const Symmetry symmetry = built.symmetry(context);
    EXPECT(context.order(symmetry.rotations) == "3" && context.order(symmetry.with_mirrors) == "6" && !symmetry.is_chiral);
    EXPECT(symmetry.homotopic == Vertices{0, 1, 2, 3, 4, 5, 6, 6, 6} && symmetry.enantiotopic[5] == 4);
    drawing.xyz = {1};
    EXPECT_ERROR(ISO_ERROR_ARGUMENT, "xyz", Compound(context, drawing));

    CompoundReader reader(context);
    reader.set_file_name("two.csv");
    reader.feed("name,smiles\nbad,C(\nspirit,CCO\n", true);
    EXPECT_ERROR(ISO_ERROR_PARSE, "line 2", reader.next());
    EXPECT(!reader.failed() && reader.header() == "name,smiles\n" && !reader.notes().empty());
    EXPECT(reader.next().value().key(context) == built.key(context) && reader.line() == 3);
    EXPECT(reader.title() == "spirit" && reader.record() == "spirit,CCO\n" && !reader.next());
}

void poses(Context &context) {
    const auto posed = [&](const char *smiles, std::array<double, 9> xyz) {
        const Compound flat = Compound::parse(context, smiles);
        iso_drawing drawing = flat.view();
        drawing.xyz = xyz.data();
        return Compound(context, drawing);
    };
    const Compound acid = posed("OC=O", {1, 0, 0, 0, 0, 0, 0, 2, 0}), raised = posed("O=CO", {1, 0, 3, 0, 0, 3, 0, 2, 3});
    const Superposition fit = acid.rmsd(context, raised, ISO_RMSD_SUPERPOSE).value();
    EXPECT(fit.rmsd < 1e-9 && fit.mapping == Vertices{0, 1, 2} && std::abs(fit.shift[2] + 3) < 1e-9 && fit.rotation[0] > 0.99);
    EXPECT(std::isinf(acid.rmsd(context, raised, 0, 2.9).value().rmsd));
    const auto each = acid.rmsd_each(context, {posed("CCO", {1}), raised});
    EXPECT(std::isnan(each[0]) && each[1] == 3);
    EXPECT(Compound::rmsd_pairs(context, {acid, raised, acid}) == std::vector<double>{3, 0, 3});
}

void signs(Context &context) {
    const Signs found(context, path);
    const auto matrix = found.matrix(false), counts = found.frequencies(1), classes = found.order().classes;
    EXPECT(found.count() == 3 && found.list().size() == 9 && matrix.size() == 9);
    EXPECT(counts.at(matrix[1]) == 2 && counts.at(matrix[2]) == 0 && classes[0] == classes[2] && classes[0] != classes[1]);
    EXPECT(Signs::test(context, path, bent).mapping.at(1) == 0);
    EXPECT(Signs::test(context, path, triangle).outcome == ISO_SIGNS_NOT_ISOMORPHIC);
}

} // namespace

int main() {
    Context context;
    for (auto test : {every_kind_of_array, errors, mappings, forms, groups, group_calls, chemistry, compounds, poses, formats, networks, signs}) test(context);
    stopping();
    EXPECT(std::stoi(version()) == ISO_VERSION_MAJOR);
    std::printf("cpp: %d passed, %d failed\n", passed, failed);
    return failed != 0;
}
