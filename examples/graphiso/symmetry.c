/* graphiso aut and draw: the automorphism group of each graph. */
#include "command.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    aut_group *group;
    int32_t *orbits; /* the least vertex of each vertex's orbit */
} Symmetry;

static Symmetry find_symmetry(const Source *source) {
    Symmetry found = {NULL, allocate((size_t)source->graph.vertex_count, sizeof(int32_t))};
    check(source, aut_generators(source->context, &source->graph, &found.group));
    check(source, aut_group_orbits(found.group, found.orbits));
    return found;
}

static void free_symmetry(Symmetry symmetry) {
    aut_group_free(symmetry.group);
    free(symmetry.orbits);
}

/* Prints the vertices from first on, and marks each as done by making it its own successor. */
static void print_chain(Source *source, int32_t *next, int32_t first, const char *brackets) {
    bool json = source->options->json;
    putchar(json ? '[' : brackets[0]);
    int32_t v = first;
    do {
        if (v != first) putchar(json ? ',' : ' ');
        print_name(vertex_names(source)[v], json);
        int32_t after = next[v];
        next[v] = v;
        v = after;
    } while (v != first);
    putchar(json ? ']' : brackets[1]);
}

/* Leaves next as the identity. */
static void print_orbits(Source *source, const int32_t *orbits, int32_t *next) {
    int32_t n = source->graph.vertex_count;
    for (int32_t v = 0; v < n; v++) next[v] = v;
    for (int32_t v = n - 1; v >= 0; v--) {
        if (orbits[v] == v) continue;
        next[v] = next[orbits[v]];
        next[orbits[v]] = v;
    }
    for (int32_t v = 0; v < n; v++) {
        if (orbits[v] != v) continue;
        if (!source->options->json || v > 0) putchar(source->options->json ? ',' : ' ');
        print_chain(source, next, v, "{}");
    }
}

static int ascending(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* Takes time in proportion to the vertices that move. next is the identity before and after. */
static void print_generators(Source *source, const aut_group *group, int32_t *next) {
    int32_t n = source->graph.vertex_count;
    int32_t *moved = allocate((size_t)n, sizeof *moved), *images = allocate((size_t)n, sizeof *images);
    bool json = source->options->json;
    for (int64_t index = 0, length; index < aut_group_generator_count(group); index++) {
        check(source, aut_group_generator_sparse(group, index, moved, images, n, &length));
        for (int64_t i = 0; i < length; i++) next[moved[i]] = images[i];
        qsort(moved, (size_t)length, sizeof *moved, ascending);
        fputs(!json ? "  " : index > 0 ? ",[" : "[", stdout);
        for (int64_t i = 0; i < length; i++) {
            if (next[moved[i]] == moved[i]) continue;
            if (json && i > 0) putchar(',');
            print_chain(source, next, moved[i], "()");
        }
        putchar(json ? ']' : '\n');
    }
    free(moved);
    free(images);
}

static void aut(Source *source, void *user) {
    Buffer *order = user;
    Symmetry symmetry = find_symmetry(source);
    int32_t status, *next = allocate((size_t)source->graph.vertex_count, sizeof *next);
    reserve(order, (int64_t)aut_group_order_log10(symmetry.group) + 3);
    do
        status = aut_group_order(source->context, symmetry.group, order->data, order->capacity,
                                 &order->length);
    while (must_grow(order, status));
    check(source, status);
    make_way_for_output();
    bool json = source->options->json;
    if (json) begin_json(source);
    printf(json ? ",\"order\":\"%s\",\"orbits\":[" : "order: %s\norbits:", (char *)order->data);
    print_orbits(source, symmetry.orbits, next);
    if (json)
        fputs("],\"generators\":[", stdout);
    else
        printf("\ngenerators: %" PRId64 "\n", aut_group_generator_count(symmetry.group));
    print_generators(source, symmetry.group, next);
    if (json) puts("]}");
    free(next);
    free_symmetry(symmetry);
}

int run_aut(iso_context *context, const Options *options) {
    Buffer order = {NULL, 0, 0};
    for_each_graph(context, options, aut, &order);
    free(order.data);
    return 0;
}

/* Appends text, escaped for a label if need be. */
static void add(Buffer *dot, const char *text, bool escaped) {
    reserve(dot, dot->length + 5 * (int64_t)strlen(text) + 1);
    char *end = (char *)dot->data + dot->length;
    for (; *text; text++) {
        if (escaped && (*text == '"' || *text == '\\')) *end++ = '\\';
        *end++ = *text;
        if (escaped && *text == '&') end += sprintf(end, "amp;");
    }
    dot->length = end - (char *)dot->data;
}

static void add_vertices(Source *source, const int32_t *orbits, Buffer *dot) {
    const iso_graph *graph = &source->graph;
    int32_t *sizes = allocate((size_t)graph->vertex_count, sizeof *sizes);
    int32_t *numbers = allocate((size_t)graph->vertex_count, sizeof *numbers), count = 0;
    char text[128];
    for (int32_t v = 0; v < graph->vertex_count; v++)
        if (++sizes[orbits[v]] == 2) numbers[orbits[v]] = ++count;
    for (int32_t v = 0; v < graph->vertex_count; v++) {
        const char *label =
            source->network ? iso_record_name(source->record, v) : vertex_names(source)[v];
        snprintf(text, sizeof text, "  %" PRId32 " [label=\"", v);
        add(dot, text, false);
        add(dot, label ? label : "", true);
        if (graph->vertex_colors && !source->network) {
            snprintf(text, sizeof text, ":%" PRId32, graph->vertex_colors[v]);
            add(dot, text, false);
        }
        /* Steps of the golden ratio keep hues apart. A vertex that nothing moves stays white. */
        double turns = 0.618033988749895 * numbers[orbits[v]];
        snprintf(text, sizeof text, "\", fillcolor=\"%.6f %.2f 1\"%s];\n",
                 turns - (double)(int64_t)turns, numbers[orbits[v]] ? 0.45 : 0.0,
                 label ? "" : ", shape=circle, width=0.2");
        add(dot, text, false);
    }
    free(sizes);
    free(numbers);
}

static void draw(Source *source, void *user) {
    Buffer *dot = user;
    const iso_graph *graph = &source->graph;
    bool directed = graph->flags & ISO_FLAG_DIRECTED;
    Symmetry symmetry = find_symmetry(source);
    char text[128];
    dot->length = 0;
    add(dot, directed ? "digraph {\n" : "graph {\n", false);
    add(dot, "  node [style=filled];\n", false);
    add_vertices(source, symmetry.orbits, dot);
    for (int64_t i = 0; i < graph->adjacency_length; i += 2) {
        snprintf(text, sizeof text, "  %" PRId32 " %s %" PRId32, graph->adjacency[i],
                 directed ? "->" : "--", graph->adjacency[i + 1]);
        add(dot, text, false);
        if (graph->edge_colors) {
            snprintf(text, sizeof text, " [label=\"%" PRId32 "\"]", graph->edge_colors[i / 2]);
            add(dot, text, false);
        }
        add(dot, ";\n", false);
    }
    add(dot, "}\n", false);
    make_way_for_output();
    if (source->options->json) {
        begin_json(source);
        fputs(",\"format\":\"dot\",\"text\":", stdout);
        print_json_string(dot->data, (size_t)dot->length - 1);
        puts("}");
    } else {
        fwrite(dot->data, 1, (size_t)dot->length, stdout);
    }
    free_symmetry(symmetry);
}

int run_draw(iso_context *context, const Options *options) {
    Buffer dot = {NULL, 0, 0};
    for_each_graph(context, options, draw, &dot);
    free(dot.data);
    return 0;
}
