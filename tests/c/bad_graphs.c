/* Spoiled graphs, through every call that takes a graph. Vertex 17 is the one that is spoiled. */
#include "bad_input.h"

#include <stddef.h>

static ring bad;

#define TRY(call) refused((clear_outputs(), (call)), status, words, #call, __FILE__, line)

/* A test of two graphs must notice the fault even when their sizes already settle the verdict. */
static void refused_by_all(const iso_graph *graph, int32_t status, const char *words, int line) {
    static const iso_graph empty;
    const int64_t capacity = sizeof out.bytes;
    ring good;
    make_ring(&good, ISO_LAYOUT_CSR, 0);
    TRY(iso_canonical(context, graph, ISO_FORM_TRANSIENT, out.first, out.second));
    TRY(iso_canonical(context, graph, ISO_FORM_1, out.first, NULL));
    TRY(iso_certificate(context, graph, ISO_FORM_1, out.bytes, capacity, &out.length, out.first));
    TRY(iso_key(context, graph, ISO_FORM_1, out.bytes, out.first));
    TRY(aut_generators(context, graph, &out.group));
    TRY(iso_test(context, graph, &good.graph, &out.isomorphic, out.first));
    TRY(iso_test(context, &good.graph, graph, &out.isomorphic, out.first));
    TRY(iso_test(context, &empty, graph, &out.isomorphic, NULL));
    if (!graph || graph->stereo_count == 0) {
        TRY(iso_ternary(context, graph, &empty, &out.isomorphic, out.first));
        TRY(iso_ternary(context, &good.graph, graph, &out.isomorphic, out.first));
    }
    check(iso_canonical(NULL, graph, ISO_FORM_TRANSIENT, out.first, NULL) == status,
          "the same status without a context", __FILE__, line);
}

#define SPOILED(layout, base, change, status, words)                                               \
    (make_ring(&bad, ISO_LAYOUT_##layout, base), (change),                                         \
     refused_by_all(&bad.graph, ISO_ERROR_##status, words, __LINE__))

#define ACCEPTED() CHECK(iso_canonical(context, &bad.graph, ISO_FORM_1, out.first, NULL) == ISO_OK)

static void test_fields(void) {
    refused_by_all(NULL, ISO_ERROR_ARGUMENT, "NULL", __LINE__);
    SPOILED(CSR, 0, bad.graph.vertex_count = -1, ARGUMENT, "vertex_count");
    SPOILED(CSR, 0, bad.graph.adjacency_length = -2, ARGUMENT, "adjacency_length");
    SPOILED(CSR, 0, bad.graph.stereo_count = -1, ARGUMENT, "stereo_count");
    SPOILED(CSR, 0, bad.graph.layout = 4, ARGUMENT, "layout");
    SPOILED(CSR, 0, bad.graph.layout = -1, ARGUMENT, "layout");
    SPOILED(CSR, 0, bad.graph.flags = 1 << 20, ARGUMENT, "flags");
    SPOILED(CSR, 0, bad.graph.flags = INT32_MIN, ARGUMENT, "flags");
    for (int i = 0; i < 6; i++) SPOILED(CSR, 0, bad.graph.reserved[i] = &bad, ARGUMENT, "reserved");

    SPOILED(CSR, 0, bad.graph.adjacency = NULL, ARGUMENT, "adjacency");
    SPOILED(MATRIX, 0, bad.graph.adjacency = NULL, ARGUMENT, "adjacency");
    SPOILED(CSR, 0, bad.graph.offsets = NULL, ARGUMENT, "offsets");
    SPOILED(CSR, 0, bad.graph.stereo_count = 1, ARGUMENT, "stereo");
    SPOILED(EDGES, 0, bad.graph.offsets = bad.offsets, ARGUMENT, "offsets");
    SPOILED(EDGES, 0, bad.graph.degrees = bad.degrees, ARGUMENT, "degrees");
    SPOILED(MATRIX, 0, bad.graph.edge_colors = bad.edge_colors, ARGUMENT, "edge_colors");

    SPOILED(EDGES, 0, bad.graph.adjacency_length--, ARGUMENT, "adjacency_length");
    SPOILED(MATRIX, 0, bad.graph.adjacency_length -= RING, ARGUMENT, "adjacency_length");
    SPOILED(TABLE, 0, bad.graph.adjacency_length--, ARGUMENT, "adjacency_length");
    SPOILED(TABLE, 0, bad.graph.vertex_count = 0, ARGUMENT, "adjacency_length");

    /* The arrays are far shorter than this, so a read would be out of bounds. */
    SPOILED(CSR, 0, bad.graph.vertex_count = (1 << 27) + 1, SIZE, "vertex_count");
    SPOILED(EDGES, 0, bad.graph.vertex_count = INT32_MAX, SIZE, "vertex_count");
    SPOILED(CSR, 0, bad.graph.adjacency_length = INT32_MAX, SIZE, "adjacency_length");
    SPOILED(EDGES, 0, bad.graph.adjacency_length = INT64_MAX - 1, SIZE, "adjacency_length");
}

static void test_ranges(void) {
    SPOILED(CSR, 0, bad.adjacency[2 * 17] = RING, GRAPH, "17 40");
    SPOILED(CSR, 0, bad.adjacency[2 * 17] = -1, GRAPH, "17 -1");
    SPOILED(CSR, 0, bad.adjacency[2 * 17] = INT32_MAX, GRAPH, "17");
    SPOILED(CSR, 0, (bad.graph.flags = ISO_FLAG_DIRECTED, bad.adjacency[2 * 17] = 99), GRAPH, "17 99");
    SPOILED(CSR, 1, bad.adjacency[2 * 16] = 0, GRAPH, "17 0");
    SPOILED(CSR, 1, bad.adjacency[2 * 16] = RING + 1, GRAPH, "17 41");
    SPOILED(EDGES, 0, bad.adjacency[2 * 17 + 1] = RING, GRAPH, "17 40");
    SPOILED(EDGES, 1, bad.adjacency[2 * 16 + 1] = 0, GRAPH, "17 0");
    SPOILED(TABLE, 0, bad.adjacency[3 * 17 + 2] = -2, GRAPH, "17 -2");
    SPOILED(TABLE, 1, bad.adjacency[3 * 16 + 2] = -1, GRAPH, "17 -1");

    SPOILED(CSR, 0, bad.offsets[18] = 5, GRAPH, "offsets 17");
    SPOILED(CSR, 0, bad.offsets[18] = 1000000, GRAPH, "offsets 17");
    SPOILED(CSR, 0, bad.offsets[18] = -3, GRAPH, "offsets 17");
    SPOILED(CSR, 0, bad.offsets[RING]++, GRAPH, "offsets 39");
    SPOILED(CSR, 1, bad.offsets[0] = 0, GRAPH, "offsets 1");
    SPOILED(CSR, 0, (bad.graph.degrees = bad.degrees, bad.degrees[17] = 3), GRAPH, "degrees 17");
    SPOILED(CSR, 0, (bad.graph.degrees = bad.degrees, bad.degrees[17] = -1), GRAPH, "degrees 17");
    SPOILED(TABLE, 1, (bad.graph.degrees = bad.degrees, bad.degrees[16] = 4), GRAPH, "degrees 17");
}

static void repeat_edge_backwards(void) {
    bad.adjacency[2 * RING] = 18;
    bad.adjacency[2 * RING + 1] = 17;
    bad.graph.adjacency_length += 2;
}

static void color_entry(int entry) {
    bad.graph.edge_colors = bad.edge_colors;
    bad.edge_colors[entry] = 2;
}

static void test_repeats_and_symmetry(void) {
    SPOILED(EDGES, 0, repeat_edge_backwards(), GRAPH, "17 18");
    bad.graph.flags = ISO_FLAG_MULTIGRAPH;
    ACCEPTED();
    bad.graph.flags = ISO_FLAG_MERGE;
    ACCEPTED();
    bad.graph.flags = ISO_FLAG_DIRECTED;
    ACCEPTED();
    SPOILED(TABLE, 0, (bad.adjacency[3 * 17 + 2] = 18, bad.adjacency[3 * 18 + 2] = 17), GRAPH, "17 18");
    SPOILED(CSR, 0, (bad.graph.flags = ISO_FLAG_DIRECTED, bad.adjacency[2 * 17] = 18), GRAPH, "17 18");
    SPOILED(EDGES, 0, (bad.adjacency[0] = bad.adjacency[1] = 17, bad.adjacency[2] = bad.adjacency[3] = 17),
            GRAPH, "17");

    SPOILED(CSR, 0, (bad.graph.degrees = bad.degrees, bad.degrees[17] = 1), GRAPH, "17 18");
    SPOILED(CSR, 0, bad.adjacency[2 * 17 + 1] = 29, GRAPH, "17");
    SPOILED(TABLE, 1, bad.adjacency[3 * 16 + 2] = 29, GRAPH, "17 29");
    SPOILED(MATRIX, 0, bad.adjacency[17 * RING + 29] = 1, GRAPH, "17 29");
    bad.graph.flags = ISO_FLAG_MERGE;
    ACCEPTED();
    SPOILED(MATRIX, 0, bad.adjacency[17 * RING + 18] = 2, GRAPH, "17 18");
    SPOILED(CSR, 0, color_entry(2 * 17 + 1), GRAPH, "17 18");
    SPOILED(CSR, 0, (bad.graph.flags = ISO_FLAG_MERGE, color_entry(2 * 17 + 1)), GRAPH, "17 18");
    SPOILED(EDGES, 0, (bad.graph.flags = ISO_FLAG_MERGE, repeat_edge_backwards(), color_entry(RING)), GRAPH,
            "17 18");
}

/* Gives vertices 15, 16 and 17 sound elements, and returns the last: element 2. */
static iso_stereo *add_stereo(void) {
    for (int i = 0; i < 3; i++) {
        const iso_stereo element = {
            ISO_STEREO_TETRAHEDRAL, 0, {15 + i, 0}, {14 + i, 16 + i, ISO_LIGAND_HYDROGEN, ISO_LIGAND_LONE_PAIR}};
        bad.stereo[i] = element;
    }
    bad.graph.stereo = bad.stereo;
    bad.graph.stereo_count = 3;
    return &bad.stereo[2];
}

static void test_stereo(void) {
    const iso_stereo crossed = {ISO_STEREO_CIS_TRANS, 0, {30, 31}, {32, -1, 29, -1}};
    make_ring(&bad, ISO_LAYOUT_CSR, 0);
    add_stereo();
    ACCEPTED();
    REFUSED(iso_ternary(context, &bad.graph, &bad.graph, &out.isomorphic, out.first), ISO_ERROR_UNSUPPORTED,
            "stereo");
    SPOILED(CSR, 0, add_stereo()->kind = 0, ARGUMENT, "kind 2");
    SPOILED(CSR, 0, add_stereo()->kind = 7, ARGUMENT, "kind 2");
    SPOILED(CSR, 0, add_stereo()->centers[0] = RING, GRAPH, "2 40");
    SPOILED(CSR, 0, add_stereo()->centers[0] = -1, GRAPH, "2 -1");
    SPOILED(CSR, 0, add_stereo()->ligands[2] = 29, GRAPH, "2 29");
    SPOILED(CSR, 0, add_stereo()->ligands[2] = -3, GRAPH, "2 -3");
    SPOILED(CSR, 0, add_stereo()->ligands[2] = 18, GRAPH, "2 18");
    SPOILED(CSR, 0, (add_stereo(), bad.stereo[2] = bad.stereo[0]), GRAPH, "2 15");
    SPOILED(CSR, 0, *add_stereo() = crossed, GRAPH, "2 32");
}

static void test_degree(void) {
    static const int32_t star[] = {0, 17, 1, 17, 17, 2, 17, 3, 17, 4, 5, 17};
    make_ring(&bad, ISO_LAYOUT_EDGES, 0);
    bad.graph.adjacency = star;
    bad.graph.adjacency_length = 8;
    ACCEPTED();
    REFUSED(iso_ternary(context, &bad.graph, &bad.graph, &out.isomorphic, out.first), ISO_ERROR_DEGREE, "17");
    CHECK(iso_context_set(context, ISO_OPTION_ENGINE, ISO_ENGINE_LUKS) == ISO_OK);
    bad.graph.flags = ISO_FLAG_DIRECTED;
    bad.graph.adjacency_length = 12;
    REFUSED(iso_test(context, &bad.graph, &bad.graph, &out.isomorphic, out.first), ISO_ERROR_DEGREE, "17");
    REFUSED(iso_canonical(context, &bad.graph, ISO_FORM_TRANSIENT, out.first, NULL), ISO_ERROR_DEGREE, "17");
    REFUSED(aut_generators(context, &bad.graph, &out.group), ISO_ERROR_DEGREE, "17");
    CHECK(iso_context_set(context, ISO_OPTION_ENGINE, ISO_ENGINE_AUTO) == ISO_OK);
}

void test_bad_graphs(void) {
    for (int32_t layout = 0; layout < 4; layout++)
        for (int32_t base = 0; base < 2; base++) {
            make_ring(&bad, layout, base);
            ACCEPTED();
        }
    test_fields();
    test_ranges();
    test_repeats_and_symmetry();
    test_stereo();
    test_degree();
}
