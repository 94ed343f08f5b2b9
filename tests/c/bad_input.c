#include "bad_input.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define UNTOUCHED 0x5a

iso_context *context;
outputs out;
static int checks, failures;

void check(int holds, const char *what, const char *file, int line) {
    checks++;
    if (holds) return;
    failures++;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
}

void make_ring(ring *result, int32_t layout, int32_t base) {
    static const int lengths[] = {2 * RING, 2 * RING, RING * RING, 3 * RING};
    memset(result, 0, sizeof *result);
    result->graph.vertex_count = RING;
    result->graph.layout = layout;
    result->graph.flags = base ? ISO_FLAG_ONE_BASED : 0;
    result->graph.adjacency = result->adjacency;
    result->graph.adjacency_length = lengths[layout];
    if (layout == ISO_LAYOUT_CSR) result->graph.offsets = result->offsets;
    for (int i = 0; i < 3 * RING; i++) result->edge_colors[i] = 1;
    for (int v = 0; v <= RING; v++) result->offsets[v] = 2 * v + base;
    for (int v = 0; v < RING; v++) {
        const int before = (v + RING - 1) % RING, after = (v + 1) % RING;
        int32_t *row = result->adjacency + v * (lengths[layout] / RING);
        result->degrees[v] = 2;
        if (layout == ISO_LAYOUT_MATRIX) {
            row[before] = row[after] = 1;
            continue;
        }
        row[0] = (layout == ISO_LAYOUT_EDGES ? v : before) + base;
        row[1] = after + base;
        if (layout == ISO_LAYOUT_TABLE) row[2] = base - 1;
    }
}

void clear_outputs(void) { memset(&out, UNTOUCHED, sizeof out); }

int outputs_are_untouched(void) {
    for (size_t i = 0; i < sizeof out; i++)
        if (((const unsigned char *)&out)[i] != UNTOUCHED) return 0;
    return 1;
}

static int is_word_part(char c) { return isalnum((unsigned char)c) || c == '_'; }

static int has_words(const char *message, const char *words) {
    char word[64];
    for (int used; sscanf(words, "%63s%n", word, &used) == 1; words += used) {
        const char *at = strstr(message, word);
        while (at && ((at > message && is_word_part(at[-1])) || is_word_part(at[strlen(word)])))
            at = strstr(at + 1, word);
        if (!at) return 0;
    }
    return 1;
}

static int context_is_usable(void) {
    ring good;
    int32_t rank[RING], orbits[RING];
    make_ring(&good, ISO_LAYOUT_CSR, 0);
    orbits[RING - 1] = -1;
    return iso_canonical(context, &good.graph, ISO_FORM_TRANSIENT, rank, orbits) == ISO_OK &&
           orbits[RING - 1] == 0;
}

void refused(int32_t found, int32_t wanted, const char *words, const char *call, const char *file, int line) {
    const char *message = iso_context_error(context);
    char report[1024];
    snprintf(report, sizeof report, "%s gave %s, \"%s\"; wanted %s with \"%s\"", call, iso_status_name(found),
             message, iso_status_name(wanted), words);
    check(found == wanted && message[0] != '\0' && has_words(message, words), report, file, line);
    check(outputs_are_untouched(), "the outputs are untouched", file, line);
    check(context_is_usable(), "the context is still usable", file, line);
}

int main(void) {
    context = iso_context_new();
    CHECK(context != NULL);
    test_bad_graphs();
    test_bad_arguments();
    test_bad_chemistry();
    test_bad_molecules();
    iso_context_free(context);
    printf("bad input: %d checks, %d failed\n", checks, failures);
    return failures != 0;
}
