/* graphiso canon, convert, uniq and key: a text for each graph. */
#include "command.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    Buffer text, rank, certificate;
    Set seen;
    int64_t written;
} State;

static int32_t output_format(const Source *source) {
    if (source->options->output_format) return source->options->output_format;
    return source->network ? ISO_FORMAT_NEWICK : iso_record_format(source->record);
}

/* Room that is nearly always enough, so that no search runs twice. */
static int64_t network_size(const Source *source) {
    int64_t size = 64 + 16 * (source->graph.vertex_count + source->graph.adjacency_length);
    for (int32_t node = 0; node < source->graph.vertex_count; node++)
        for (const char *label = iso_network_label(source->network, node); label && *label; label++)
            size += 2;
    return size;
}

/* With a form of 0, children keep their order. */
static void write_network(const Source *source, const iso_network *network, int32_t form,
                          Buffer *text) {
    int32_t status;
    do
        status = form ? iso_network_canonical_newick(source->context, network, form, text->data,
                                                     text->capacity, &text->length)
                      : iso_network_newick(source->context, network, text->data, text->capacity,
                                           &text->length);
    while (must_grow(text, status));
    check(source, status);
}

static void write_graph(const Source *source, const iso_graph *graph, const int32_t *rank,
                        const char *const *names, Buffer *text) {
    int32_t status;
    do
        status = iso_write(source->context, graph, output_format(source), rank, names, text->data,
                           text->capacity, &text->length);
    while (must_grow(text, status));
    check(source, status);
}

static void write_digraph_as_newick(Source *source, Buffer *text) {
    const iso_graph *graph = &source->graph;
    const char **labels = allocate((size_t)graph->vertex_count, sizeof *labels);
    for (int32_t v = 0; v < graph->vertex_count; v++) labels[v] = vertex_names(source)[v];
    if (!(source->options->read_flags & ISO_NEWICK_INNER_TAXA))
        for (int64_t i = 0; i < graph->adjacency_length; i += 2) labels[graph->adjacency[i]] = NULL;
    iso_network *network;
    check(source, iso_network_new(source->context, graph, labels, &network));
    write_network(source, network, 0, text);
    iso_network_free(network);
    free(labels);
}

/* Writes the graph with its own numbering and, where the format has them, its own names. */
static void write_unchanged(Source *source, Buffer *text) {
    int32_t format = output_format(source);
    if (format == ISO_FORMAT_NEWICK && source->network) {
        write_network(source, source->network, 0, text);
    } else if (format == ISO_FORMAT_NEWICK) {
        write_digraph_as_newick(source, text);
    } else {
        bool has_names = source->network || iso_record_name(source->record, 0);
        bool named = format == ISO_FORMAT_EDGE_LIST || (format == ISO_FORMAT_MATRIX && has_names);
        iso_graph graph = source->graph;
        if (named && source->network) graph.vertex_colors = NULL; /* the names carry the taxa */
        write_graph(source, &graph, NULL, named ? vertex_names(source) : NULL, text);
    }
}

static void print_text(Source *source, State *state, const int32_t *rank) {
    int32_t format = output_format(source);
    make_way_for_output();
    if (source->options->json) {
        begin_json(source);
        printf(",\"format\":\"%s\",\"text\":", format_name(format));
        print_json_string(state->text.data,
                          (size_t)state->text.length - (format != ISO_FORMAT_NEWICK));
        if (rank) {
            fputs(",\"rank\":{", stdout);
            for (int32_t v = 0; v < source->graph.vertex_count; v++) {
                if (v > 0) putchar(',');
                print_name(vertex_names(source)[v], true);
                printf(":%" PRId32, rank[v]);
            }
            putchar('}');
        }
        puts("}");
        return;
    }
    if (format == ISO_FORMAT_EDGE_LIST && state->written > 0)
        die("%s: an edge list holds one graph, and this is a second; use another --to, or --json",
            source->name);
    fwrite(state->text.data, 1, (size_t)state->text.length, stdout);
    if (format == ISO_FORMAT_NEWICK) putchar('\n');
    state->written++;
}

static void canon(Source *source, void *user) {
    State *state = user;
    const Options *options = source->options;
    bool is_stable = source->network && options->engine != ISO_ENGINE_LUKS;
    int32_t form = options->form ? options->form : is_stable ? ISO_FORM_1 : ISO_FORM_TRANSIENT;
    if (!source->network != (output_format(source) != ISO_FORMAT_NEWICK))
        die("%s: canon writes Newick for networks, and for nothing else", source->name);
    if (source->network) {
        reserve(&state->text, network_size(source));
        write_network(source, source->network, form, &state->text);
        print_text(source, state, NULL);
        return;
    }
    reserve(&state->rank, (source->graph.vertex_count + 1) * (int64_t)sizeof(int32_t));
    check(source, iso_canonical(source->context, &source->graph, form, state->rank.data, NULL));
    write_graph(source, &source->graph, state->rank.data, NULL, &state->text);
    print_text(source, state, state->rank.data);
}

static void convert(Source *source, void *user) {
    State *state = user;
    write_unchanged(source, &state->text);
    print_text(source, state, NULL);
}

/* Canonical graph6 serves a small simple graph as a certificate, and is far shorter. */
static bool certify_as_graph6(const Source *source, int32_t form, Buffer *bytes) {
    enum { SMALL = 64 };
    int32_t rank[SMALL];
    if (source->graph.vertex_count > SMALL || source->graph.flags & ISO_FLAG_DIRECTED) return false;
    reserve(bytes, SMALL * SMALL);
    check(source, iso_canonical(source->context, &source->graph, form, rank, NULL));
    int32_t status = iso_write(source->context, &source->graph, ISO_FORMAT_GRAPH6, rank, NULL,
                               bytes->data, bytes->capacity, &bytes->length);
    if (status != ISO_ERROR_UNSUPPORTED) check(source, status);
    return status == ISO_OK;
}

static void certify(const Source *source, int32_t form, Buffer *bytes) {
    int32_t status;
    reserve(bytes,
            source->network ? network_size(source) : iso_certificate_bound(&source->graph, form));
    do
        status = source->network
                     ? iso_network_certificate(source->context, source->network, form, bytes->data,
                                               bytes->capacity, &bytes->length, NULL)
                     : iso_certificate(source->context, &source->graph, form, bytes->data,
                                       bytes->capacity, &bytes->length, NULL);
    while (must_grow(bytes, status));
    check(source, status);
}

/* Compares whole certificates, so no collision of keys can lose a graph. */
static void uniq(Source *source, void *user) {
    State *state = user;
    Buffer *bytes = &state->certificate;
    int32_t form = source->options->form ? source->options->form : ISO_FORM_TRANSIENT;
    if (!certify_as_graph6(source, form, bytes)) certify(source, form, bytes);
    if (set_insert(&state->seen, bytes->data, (size_t)bytes->length)) convert(source, state);
}

static void key(Source *source, void *user) {
    int32_t form = source->options->form ? source->options->form : ISO_FORM_1;
    uint8_t bytes[16];
    char digits[2 * sizeof bytes + 1] = "";
    (void)user;
    check(source, source->network
                      ? iso_network_key(source->context, source->network, form, bytes, NULL)
                      : iso_key(source->context, &source->graph, form, bytes, NULL));
    for (size_t i = 0; i < 2 * sizeof bytes; i++)
        digits[i] = "0123456789abcdef"[bytes[i / 2] >> (i % 2 ? 0 : 4) & 15];
    make_way_for_output();
    if (source->options->json) {
        begin_json(source);
        printf(",\"form\":\"%s\",\"key\":\"%s\"}\n", form == ISO_FORM_1 ? "1" : "transient", digits);
    } else {
        puts(digits);
    }
}

static int run(iso_context *context, const Options *options, void (*visit)(Source *, void *)) {
    State state = {.written = 0};
    for_each_graph(context, options, visit, &state);
    free(state.text.data);
    free(state.rank.data);
    free(state.certificate.data);
    set_free(&state.seen);
    return 0;
}

int run_canon(iso_context *context, const Options *options) { return run(context, options, canon); }
int run_uniq(iso_context *context, const Options *options) { return run(context, options, uniq); }
int run_key(iso_context *context, const Options *options) { return run(context, options, key); }

int run_convert(iso_context *context, const Options *options) {
    if (!options->output_format) die("convert needs a format, as in --to graph6");
    return run(context, options, convert);
}
