/* graphiso test: compares the graphs of two files, first with first and so on. */
#include "command.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_json(Source *a, Source *b, int32_t outcome, const int32_t *mapping) {
    printf("{\"index\":%" PRId64 ",\"isomorphic\":%s", a->index,
           outcome == ISO_SIGNS_UNDECIDED ? "null" : outcome ? "true" : "false");
    if (outcome == ISO_SIGNS_ISOMORPHIC) {
        fputs(",\"mapping\":{", stdout);
        for (int32_t v = 0; v < a->graph.vertex_count; v++) {
            if (v > 0) putchar(',');
            print_name(vertex_names(a)[v], true);
            putchar(':');
            print_name(vertex_names(b)[mapping[v]], true);
        }
        putchar('}');
    }
    puts("}");
}

static void print_text(Source *a, Source *b, int32_t outcome, const int32_t *mapping) {
    if (outcome == ISO_SIGNS_UNDECIDED) {
        puts("undecided");
    } else if (outcome == ISO_SIGNS_NOT_ISOMORPHIC) {
        bool mixed = (a->graph.flags ^ b->graph.flags) & ISO_FLAG_DIRECTED;
        puts(mixed ? "not isomorphic: only one is directed (see --directed)" : "not isomorphic");
    } else {
        puts("isomorphic");
        for (int32_t v = 0; v < a->graph.vertex_count; v++) {
            fputs("  ", stdout);
            print_name(vertex_names(a)[v], false);
            fputs(" -> ", stdout);
            print_name(vertex_names(b)[mapping[v]], false);
            putchar('\n');
        }
    }
}

static bool next_pair(Source *a, Source *b) {
    bool more_a = next_graph(a), more_b = next_graph(b);
    const Source *ended = more_a ? b : a;
    if (!(more_a && more_b) && ended->index == 0) die("%s: there is no graph", ended->name);
    if (more_a != more_b)
        die("%s ends after graph %" PRId64 ", but %s has more", ended->name, ended->index,
            (more_a ? a : b)->name);
    return more_a;
}

int compare_files(iso_context *context, const Options *options, Decide decide) {
    if (options->file_count != 2) die("%s takes two files, A and B", options->command);
    if (!strcmp(options->files[0], "-") && !strcmp(options->files[1], "-"))
        die("only one of the two files can be standard input");
    Source a = open_source(context, options, options->files[0]);
    Source b = open_source(context, options, options->files[1]);
    int status = EXIT_SAME;
    while (next_pair(&a, &b)) {
        count_graph();
        int32_t outcome, *mapping = allocate((size_t)a.graph.vertex_count, sizeof *mapping);
        if (decide(&a, &b, &outcome, mapping) != ISO_OK)
            die("%s and %s, graph %" PRId64 ": %s", a.name, b.name, a.index,
                iso_context_error(context));
        make_way_for_output();
        if (!options->quiet) (options->json ? print_json : print_text)(&a, &b, outcome, mapping);
        if (outcome == ISO_SIGNS_NOT_ISOMORPHIC) status = EXIT_DIFFERENT;
        if (outcome == ISO_SIGNS_UNDECIDED && status == EXIT_SAME) status = EXIT_UNDECIDED;
        free(mapping);
    }
    close_source(&a);
    close_source(&b);
    return status;
}

static int32_t decide_exactly(const Source *a, const Source *b, int32_t *outcome, int32_t *mapping) {
    if (a->network && b->network)
        return iso_network_test(a->context, a->network, b->network, outcome, mapping);
    if (a->network || b->network)
        die("%s holds a network, but %s a graph; convert one of them", (a->network ? a : b)->name,
            (a->network ? b : a)->name);
    return iso_test(a->context, &a->graph, &b->graph, outcome, mapping);
}

int run_test(iso_context *context, const Options *options) {
    return compare_files(context, options, decide_exactly);
}
