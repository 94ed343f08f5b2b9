/* Sound graphs with bad arguments, options, buffers and limits. */
#include "bad_input.h"

#include <stddef.h>
#include <string.h>

static ring good;
static const iso_graph *const graph = &good.graph;

static void test_missing_outputs(void) {
    REFUSED(iso_test(context, graph, graph, NULL, out.first), ISO_ERROR_ARGUMENT, "isomorphic");
    REFUSED(iso_ternary(context, graph, graph, NULL, out.first), ISO_ERROR_ARGUMENT, "isomorphic");
    REFUSED(iso_canonical(context, graph, ISO_FORM_1, NULL, out.first), ISO_ERROR_ARGUMENT, "rank");
    REFUSED(aut_generators(context, graph, NULL), ISO_ERROR_ARGUMENT, "group");
    REFUSED(iso_key(context, graph, ISO_FORM_1, NULL, out.first), ISO_ERROR_ARGUMENT, "key");
    REFUSED(iso_certificate(context, graph, ISO_FORM_1, NULL, 999, &out.length, out.first), ISO_ERROR_ARGUMENT,
            "bytes");
    REFUSED(iso_certificate(context, graph, ISO_FORM_1, out.bytes, -1, &out.length, out.first),
            ISO_ERROR_ARGUMENT, "capacity");
}

static void test_patterns(void) {
    static const int32_t repeated[] = {3, 7, 3}, outside[] = {RING}, folded[] = {1, 1, 0};
    aut_group *group = NULL;
    aut_patterns *patterns = NULL;
    CHECK(aut_generators(context, graph, &group) == ISO_OK);
    REFUSED(aut_group_stabilizer(context, group, repeated, NULL, 3, &out.group), ISO_ERROR_ARGUMENT, "3 twice");
    REFUSED(aut_group_stabilizer(context, NULL, repeated, NULL, 2, &out.group), ISO_ERROR_ARGUMENT, "group");
    REFUSED(aut_group_canonical_image(context, group, outside, NULL, 1, out.first), ISO_ERROR_ARGUMENT, "40");
    REFUSED(aut_group_canonical_image(context, group, outside, NULL, -1, out.first), ISO_ERROR_ARGUMENT, "count");
    REFUSED(aut_group_pattern_orbits(context, group, repeated, NULL, 3, 1, &out.length, NULL), ISO_ERROR_ARGUMENT, "twice");
    REFUSED(aut_group_rebase(context, group, repeated, 3, &out.group), ISO_ERROR_ARGUMENT, "base twice");
    REFUSED(aut_patterns_new(context, group, NULL, RING + 1, &patterns), ISO_ERROR_ARGUMENT, "41");
    REFUSED(aut_patterns_next(context, NULL, out.first, NULL, &out.isomorphic), ISO_ERROR_ARGUMENT, "patterns");
    REFUSED(aut_group_new(context, 3, 0, folded, 1, &out.group), ISO_ERROR_ARGUMENT, "generator permutation");
    REFUSED(aut_group_new(context, 3, ISO_FLAG_DIRECTED, folded, 0, &out.group), ISO_ERROR_ARGUMENT, "flags");
    REFUSED(aut_visit_generators(context, graph, NULL, NULL, &out.group), ISO_ERROR_ARGUMENT, "callback");
    REFUSED(iso_canonical_group(context, graph, ISO_FORM_1, out.first, NULL), ISO_ERROR_ARGUMENT, "group");
    aut_group_free(group);
}

static void test_forms_and_options(void) {
    static const int32_t forms[] = {0, -2, 1000};
    for (int i = 0; i < 3; i++) {
        REFUSED(iso_canonical(context, graph, forms[i], out.first, out.second), ISO_ERROR_ARGUMENT, "form");
        REFUSED(iso_key(context, graph, forms[i], out.bytes, out.first), ISO_ERROR_ARGUMENT, "form");
    }
    REFUSED(iso_context_set(context, 0, 1), ISO_ERROR_ARGUMENT, "option");
    REFUSED(iso_context_set(context, 999, 1), ISO_ERROR_ARGUMENT, "999");
    REFUSED(iso_context_set(context, ISO_OPTION_ENGINE, 44), ISO_ERROR_ARGUMENT, "44");
    REFUSED(iso_context_set(context, ISO_OPTION_ENGINE, INT64_C(1) << 32), ISO_ERROR_ARGUMENT, "4294967296");
    REFUSED(iso_context_set(context, ISO_OPTION_THREADS, -5), ISO_ERROR_ARGUMENT, "-5");
    REFUSED(iso_context_set(context, ISO_OPTION_WORK_LIMIT, -5), ISO_ERROR_ARGUMENT, "-5");
    REFUSED(iso_context_set(context, ISO_OPTION_TIME_LIMIT_MS, -5), ISO_ERROR_ARGUMENT, "-5");
    REFUSED(iso_context_set(context, ISO_OPTION_MEMORY_LIMIT, -5), ISO_ERROR_ARGUMENT, "-5");
    REFUSED(iso_context_set(context, ISO_OPTION_GENERATOR_LIMIT, -5), ISO_ERROR_ARGUMENT, "-5");
    REFUSED(iso_context_set(context, ISO_OPTION_DISABLE, 4096), ISO_ERROR_ARGUMENT, "4096");
    CHECK(iso_context_set(NULL, ISO_OPTION_SEED, 1) == ISO_ERROR_ARGUMENT);

    CHECK(iso_context_set(context, ISO_OPTION_ENGINE, ISO_ENGINE_LUKS) == ISO_OK);
    REFUSED(iso_canonical(context, graph, ISO_FORM_1, out.first, out.second), ISO_ERROR_UNSUPPORTED, "");
    CHECK(iso_context_set(context, ISO_OPTION_ENGINE, ISO_ENGINE_SIGNS) == ISO_OK);
    CHECK(iso_canonical(context, graph, ISO_FORM_TRANSIENT, out.first, NULL) == ISO_ERROR_UNSUPPORTED);
    CHECK(aut_generators(context, graph, &out.group) == ISO_ERROR_UNSUPPORTED);
    CHECK(outputs_are_untouched());
    CHECK(iso_context_set(context, ISO_OPTION_ENGINE, ISO_ENGINE_AUTO) == ISO_OK);
}

static void test_buffers_and_groups(void) {
    aut_group *group = NULL;
    int64_t needed = 0, length = 0;
    char *text = (char *)out.bytes;
    REFUSED(iso_certificate(context, graph, ISO_FORM_1, out.bytes, 3, &needed, out.first), ISO_ERROR_BUFFER, "");
    CHECK(needed > 3 && needed <= iso_certificate_bound(graph, ISO_FORM_1));
    CHECK(iso_certificate(context, graph, ISO_FORM_1, out.bytes, needed, &length, NULL) == ISO_OK);
    CHECK(length == needed);

    CHECK(aut_generators(context, graph, &group) == ISO_OK);
    REFUSED(aut_group_order(context, NULL, text, 9, &out.length), ISO_ERROR_ARGUMENT, "group");
    /* The order is 80: two digits, and no room for the NUL. */
    REFUSED(aut_group_order(context, group, text, 2, &needed), ISO_ERROR_BUFFER, "");
    CHECK(needed == 2);
    CHECK(aut_group_generator(group, -1, out.first) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_generator(group, aut_group_generator_count(group), out.first) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_generator(group, 0, NULL) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_generator(NULL, 0, out.first) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_orbits(group, NULL) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_orbits(NULL, out.first) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_generator_sparse(group, 99, out.first, out.second, RING, &out.length) == ISO_ERROR_ARGUMENT);
    CHECK(aut_group_generator_sparse(group, 0, out.first, out.second, 5, &needed) == ISO_ERROR_BUFFER);
    CHECK(needed == RING || needed == RING - 2);
    CHECK(outputs_are_untouched());
    CHECK(aut_group_order(context, group, text, 3, &length) == ISO_OK && strcmp(text, "80") == 0);
    aut_group_free(group);
    aut_group_free(NULL);
    iso_context_free(NULL);
}

/* A new context has no scratch yet, so the memory limit must bite. */
static void test_limit(int32_t option, int32_t status, const char *word) {
    int32_t found;
    iso_context_free(context);
    context = iso_context_new();
    CHECK(iso_context_set(context, option, 1) == ISO_OK);
    clear_outputs();
    CHECK(iso_test(context, graph, graph, &out.isomorphic, out.first) == status);
    CHECK(aut_generators(context, graph, &out.group) == status);
    found = iso_canonical(context, graph, ISO_FORM_TRANSIENT, out.first, out.second);
    CHECK(found == status && strstr(iso_context_error(context), word) != NULL);
    CHECK(outputs_are_untouched());
    CHECK(iso_context_set(context, option, 0) == ISO_OK);
    CHECK(iso_test(context, graph, graph, &out.isomorphic, NULL) == ISO_OK && out.isomorphic == 1);
}

static void test_what_is_no_error(void) {
    static const iso_graph empty;
    ring other;
    make_ring(&other, ISO_LAYOUT_EDGES, 0);
    other.graph.adjacency_length -= 2;
    clear_outputs();
    CHECK(iso_canonical(NULL, &empty, ISO_FORM_1, NULL, NULL) == ISO_OK);
    for (int ternary = 0; ternary < 2; ternary++) {
        int32_t isomorphic = -1;
        CHECK((ternary ? iso_ternary : iso_test)(NULL, &empty, &empty, &isomorphic, NULL) == ISO_OK);
        CHECK(isomorphic == 1);
        CHECK((ternary ? iso_ternary : iso_test)(NULL, graph, &other.graph, &isomorphic, out.first) == ISO_OK);
        CHECK(isomorphic == 0 && outputs_are_untouched());
    }
}

void test_bad_arguments(void) {
    make_ring(&good, ISO_LAYOUT_CSR, 0);
    test_missing_outputs();
    test_forms_and_options();
    test_patterns();
    test_buffers_and_groups();
    test_limit(ISO_OPTION_WORK_LIMIT, ISO_ERROR_LIMIT, "work");
    test_limit(ISO_OPTION_MEMORY_LIMIT, ISO_ERROR_MEMORY, "memory");
    iso_context_cancel(context);
    REFUSED(iso_canonical(context, graph, ISO_FORM_TRANSIENT, out.first, out.second), ISO_ERROR_CANCELED, "");
    test_what_is_no_error();
}
