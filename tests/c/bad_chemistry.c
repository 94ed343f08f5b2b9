/* The chemist's calls with bad arguments, and a batch with bad records. */
#include "bad_input.h"

#include <math.h>
#include <string.h>

static ring good, broken;
static const iso_graph *const graph = &good.graph;
static double xyz[3 * RING], spoiled[3 * RING];

static void test_stereo_questions(void) {
    iso_graph flagged = broken.graph;
    iso_stereoisomers *isomers = NULL;
    int32_t found = 0, count = 0;
    flagged.flags |= ISO_FLAG_STEREOGENIC_ONLY;
    REFUSED(iso_chiral(context, NULL, &out.isomorphic), ISO_ERROR_ARGUMENT, "graph");
    REFUSED(iso_chiral(context, graph, NULL), ISO_ERROR_ARGUMENT, "chiral");
    REFUSED(iso_stereogenic(context, graph, NULL, out.first), ISO_ERROR_ARGUMENT, "elements");
    REFUSED(iso_edge_orbits(context, graph, NULL), ISO_ERROR_ARGUMENT, "orbits");
    REFUSED(iso_stereoisomers_new(context, graph, NULL), ISO_ERROR_ARGUMENT, "isomers");
    REFUSED(iso_chiral(context, &broken.graph, &out.isomorphic), ISO_ERROR_GRAPH, "element 1");
    REFUSED(iso_stereogenic(context, &broken.graph, out.first, out.second), ISO_ERROR_GRAPH, "element 1");
    REFUSED(iso_edge_orbits(context, &broken.graph, out.first), ISO_ERROR_GRAPH, "element 1");
    REFUSED(iso_stereoisomers_new(context, &broken.graph, &out.isomers), ISO_ERROR_GRAPH, "element 1");
    REFUSED(iso_key(context, &flagged, ISO_FORM_1, out.bytes, NULL), ISO_ERROR_GRAPH, "element 1");
    REFUSED(iso_test(context, graph, &flagged, &out.isomorphic, NULL), ISO_ERROR_GRAPH, "b element 1");

    /* The ring with two marks is a cis and a trans isomer. */
    CHECK(iso_stereogenic(NULL, graph, out.first, NULL) == ISO_OK && out.first[0] == 1 && out.first[1] == 1);
    CHECK(iso_stereoisomers_new(context, graph, &isomers) == ISO_OK);
    REFUSED(iso_stereoisomers_next(context, NULL, out.stereo, &out.isomorphic), ISO_ERROR_ARGUMENT, "isomers");
    REFUSED(iso_stereoisomers_next(context, isomers, NULL, &out.isomorphic), ISO_ERROR_ARGUMENT, "stereo");
    REFUSED(iso_stereoisomers_next(context, isomers, out.stereo, NULL), ISO_ERROR_ARGUMENT, "found");
    while (iso_stereoisomers_next(NULL, isomers, out.stereo, &found) == ISO_OK && found) count++;
    CHECK(count == 2 && found == 0);
    iso_stereoisomers_free(isomers);
    iso_stereoisomers_free(NULL);
}

static void test_elements(const aut_group *group) {
    aut_elements *elements = NULL;
    int32_t found = 0, count = 0;
    REFUSED(aut_elements_new(context, NULL, &out.elements), ISO_ERROR_ARGUMENT, "group");
    REFUSED(aut_elements_new(context, group, NULL), ISO_ERROR_ARGUMENT, "elements");
    CHECK(aut_elements_new(context, group, &elements) == ISO_OK);
    CHECK(aut_elements_next(NULL, out.first, &out.isomorphic) == ISO_ERROR_ARGUMENT);
    CHECK(aut_elements_next(elements, NULL, &out.isomorphic) == ISO_ERROR_ARGUMENT);
    CHECK(aut_elements_next(elements, out.first, NULL) == ISO_ERROR_ARGUMENT);
    CHECK(aut_elements_random(NULL, 1, out.first) == ISO_ERROR_ARGUMENT);
    CHECK(aut_elements_random(elements, 1, NULL) == ISO_ERROR_ARGUMENT);
    CHECK(outputs_are_untouched());
    while (aut_elements_next(elements, out.first, &found) == ISO_OK && found)
        count += aut_elements_random(elements, -count, out.second) == ISO_OK;
    CHECK(count == 2 && found == 0);
    aut_elements_free(elements);
    aut_elements_free(NULL);
}

static void test_poses(const aut_group *group) {
    int32_t *const same = &out.isomorphic, isomorphic = -1;
    iso_graph bare = *graph;
    bare.stereo_count = 0;
    spoiled[3 * 17 + 1] = NAN;
    REFUSED(aut_group_rmsd(context, NULL, xyz, xyz, 0, &out.rmsd, out.first), ISO_ERROR_ARGUMENT, "group");
    REFUSED(aut_group_rmsd(context, group, NULL, xyz, 0, &out.rmsd, out.first), ISO_ERROR_ARGUMENT, "reference");
    REFUSED(aut_group_rmsd(context, group, xyz, spoiled, 0, &out.rmsd, out.first), ISO_ERROR_ARGUMENT, "pose 17");
    REFUSED(aut_group_rmsd(context, group, xyz, xyz, 6, &out.rmsd, out.first), ISO_ERROR_ARGUMENT, "flags");
    REFUSED(aut_group_rmsd(context, group, xyz, xyz, 0, NULL, out.first), ISO_ERROR_ARGUMENT, "rmsd");
    REFUSED(iso_rmsd(context, graph, xyz, graph, NULL, 0, same, &out.rmsd, NULL), ISO_ERROR_ARGUMENT, "b_xyz");
    REFUSED(iso_rmsd(context, graph, spoiled, graph, xyz, 1, same, &out.rmsd, NULL), ISO_ERROR_ARGUMENT, "a_xyz 17");
    REFUSED(iso_rmsd(context, graph, xyz, graph, xyz, 0, NULL, &out.rmsd, NULL), ISO_ERROR_ARGUMENT, "isomorphic");
    REFUSED(iso_rmsd(context, graph, xyz, &broken.graph, xyz, 0, same, &out.rmsd, NULL), ISO_ERROR_GRAPH, "b");
    CHECK(iso_rmsd(context, graph, xyz, &bare, xyz, 0, &isomorphic, &out.rmsd, out.first) == ISO_OK);
    CHECK(isomorphic == 0 && outputs_are_untouched());
}

static void test_batch(int threads) {
    iso_graph graphs[4];
    uint8_t keys[4][16] = {{0}}, key[16], zeros[16] = {0};
    int32_t statuses[4], rank[RING], last[RING];
    int32_t *const ranks[4] = {NULL, out.first, out.second, last};
    graphs[0] = graphs[2] = graphs[3] = *graph;
    graphs[1] = broken.graph;
    graphs[2].layout = 99;
    CHECK(iso_context_set(context, ISO_OPTION_THREADS, threads) == ISO_OK);
    REFUSED(iso_key_batch(context, NULL, 4, ISO_FORM_1, out.bytes, NULL, out.first), ISO_ERROR_ARGUMENT, "graphs");
    REFUSED(iso_key_batch(context, graphs, -1, ISO_FORM_1, out.bytes, NULL, out.first), ISO_ERROR_ARGUMENT, "count");
    REFUSED(iso_key_batch(context, graphs, 4, 0, out.bytes, NULL, out.first), ISO_ERROR_ARGUMENT, "form");
    REFUSED(iso_key_batch(context, graphs, 4, ISO_FORM_1, out.bytes, NULL, NULL), ISO_ERROR_ARGUMENT, "statuses");
    CHECK(iso_key_batch(context, NULL, 0, ISO_FORM_1, NULL, NULL, NULL) == ISO_OK);
    CHECK(iso_key_batch(context, graphs, 4, ISO_FORM_1, keys[0], ranks, statuses) == ISO_OK);
    CHECK(statuses[0] == ISO_OK && statuses[1] == ISO_ERROR_GRAPH);
    CHECK(statuses[2] == ISO_ERROR_ARGUMENT && statuses[3] == ISO_OK);
    CHECK(outputs_are_untouched() && !memcmp(keys[1], zeros, 16) && !memcmp(keys[2], zeros, 16));
    CHECK(iso_key(context, graph, ISO_FORM_1, key, rank) == ISO_OK);
    CHECK(!memcmp(keys[0], key, 16) && !memcmp(keys[3], key, 16) && !memcmp(last, rank, sizeof rank));
}

static void make_marked_ring(ring *result) {
    make_ring(result, ISO_LAYOUT_EDGES, 0);
    for (int i = 0; i < 2; i++) {
        const int32_t v = 1 + i * RING / 2;
        const iso_stereo mark = {
            ISO_STEREO_TETRAHEDRAL, 0, {v, 0}, {v - 1, v + 1, ISO_LIGAND_HYDROGEN, ISO_LIGAND_LONE_PAIR}};
        result->stereo[i] = mark;
    }
    result->graph.stereo = result->stereo;
    result->graph.stereo_count = 2;
}

void test_bad_chemistry(void) {
    aut_group *group = NULL;
    make_marked_ring(&good);
    make_marked_ring(&broken);
    broken.stereo[1].ligands[0] = 5;
    test_stereo_questions();
    CHECK(aut_generators(context, graph, &group) == ISO_OK);
    test_elements(group);
    test_poses(group);
    aut_group_free(group);
    test_batch(2);
    test_batch(1);
}
