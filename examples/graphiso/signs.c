/* graphiso signs: the sign matrix of one graph, or the paper's procedure on two. */
#include "command.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    iso_signs *signs;
    int32_t n, count;
    int32_t *list, *matrix, *order, *classes, *frequencies;
} Table;

static void print_sign(const Table *table, int32_t index, bool json) {
    const int32_t *sign = table->list + 3 * index;
    printf(json ? "\"%c%d.%d.%d\"" : "%c%d.%d.%d", sign[0] > 0 ? '+' : '-', abs(sign[0]),
           (int)sign[1], (int)sign[2]);
}

static void print_signs(const Table *table, const int32_t *indices, int32_t length, bool json) {
    for (int32_t i = 0; i < length; i++) {
        if (!json || i > 0) putchar(json ? ',' : ' ');
        print_sign(table, indices ? indices[i] : i, json);
    }
}

/* One vertex, with its class, its frequency vector and its row of S*. */
static void print_row(Source *source, const Table *table, int32_t place) {
    bool json = source->options->json;
    int32_t vertex = table->order[place];
    check(source, iso_signs_frequencies(table->signs, vertex, table->frequencies));
    fputs(!json ? "  " : place > 0 ? ",{\"vertex\":" : "{\"vertex\":", stdout);
    print_name(vertex_names(source)[vertex], json);
    printf(json ? ",\"class\":%d,\"frequencies\":[" : " | %d |", (int)table->classes[vertex] + 1);
    for (int32_t i = 0; i < table->count; i++)
        printf(!json ? " %d" : i > 0 ? ",%d" : "%d", (int)table->frequencies[i]);
    fputs(json ? "],\"signs\":[" : " |", stdout);
    print_signs(table, table->matrix + (size_t)place * (size_t)table->n, table->n, json);
    fputs(json ? "]}" : "\n", stdout);
}

static void print_table(Source *source, void *user) {
    bool json = source->options->json;
    Table table = {.n = source->graph.vertex_count};
    (void)user;
    check(source, iso_signs_new(source->context, &source->graph, &table.signs));
    table.count = iso_signs_count(table.signs);
    size_t n = (size_t)table.n, count = (size_t)table.count;
    table.list = allocate(4 * count + n * n + 2 * n, sizeof(int32_t));
    table.frequencies = table.list + 3 * count;
    table.matrix = table.frequencies + count;
    table.order = table.matrix + n * n;
    table.classes = table.order + n;
    check(source, iso_signs_list(table.signs, table.list));
    check(source, iso_signs_matrix(table.signs, 1, table.matrix));
    check(source, iso_signs_order(table.signs, table.order, table.classes));
    make_way_for_output();
    if (json) begin_json(source);
    fputs(json ? ",\"signs\":[" : "signs:", stdout);
    print_signs(&table, NULL, table.count, json);
    fputs(json ? "],\"rows\":[" : "\nvertex | class | frequencies | sorted sign matrix\n", stdout);
    for (int32_t place = 0; place < table.n; place++) print_row(source, &table, place);
    if (json) puts("]}");
    free(table.list);
    iso_signs_free(table.signs);
}

static int32_t decide(const Source *a, const Source *b, int32_t *outcome, int32_t *mapping) {
    return iso_signs_test(a->context, &a->graph, &b->graph, outcome, mapping);
}

int run_signs(iso_context *context, const Options *options) {
    if (options->file_count > 2) die("signs takes one file, or two to compare");
    if (options->file_count == 2) return compare_files(context, options, decide);
    for_each_graph(context, options, print_table, NULL);
    return 0;
}
