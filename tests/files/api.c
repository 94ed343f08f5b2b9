/* The C calls for formats, networks and signs: their results, and their answers to bad arguments. */
#include <graphiso.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static iso_context *context;

static void expect(int holds, int line, const char *what) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s (%s)\n", __FILE__, line, what, iso_context_error(context));
    exit(1);
}
#define EXPECT(condition) expect((condition), __LINE__, #condition)
#define OK(call) EXPECT((call) == ISO_OK)
#define FAILS(status, cause, call) \
    EXPECT((call) == ISO_ERROR_##status && strstr(iso_context_error(context), cause))
#define TEXT(literal) literal, (int64_t)sizeof literal - 1

static void records(void) {
    iso_record *record = NULL;
    iso_graph graph;
    FAILS(PARSE, "line 2, column 5", iso_record_parse(context, TEXT("p edge 2 1\ne 1 3"), 0, 0, &record));
    FAILS(SIZE, "vertices", iso_record_parse(context, TEXT(":~~~~~~~~"), 0, 0, &record));
    FAILS(ARGUMENT, "format", iso_record_parse(context, TEXT("Bw"), 99, 0, &record));
    FAILS(ARGUMENT, "flags", iso_record_parse(context, TEXT("Bw"), 0, 1 << 20, &record));
    FAILS(ARGUMENT, "ISO_READ_MERGE",
          iso_record_parse(context, TEXT("Bw"), 0, ISO_READ_MERGE | ISO_READ_MULTIGRAPH, &record));
    FAILS(ARGUMENT, "text", iso_record_parse(context, NULL, 2, 0, 0, &record));
    FAILS(ARGUMENT, "text", iso_record_parse(context, "Bw", -1, 0, 0, &record));
    FAILS(ARGUMENT, "record", iso_record_parse(context, TEXT("Bw"), 0, 0, NULL));
    EXPECT(record == NULL);

    OK(iso_record_parse(context, TEXT("\nfrom;to\nb;a\n"), 0, ISO_READ_DIRECTED, &record));
    OK(iso_record_graph(record, &graph));
    EXPECT(graph.vertex_count == 2 && graph.layout == ISO_LAYOUT_EDGES);
    EXPECT(graph.flags == ISO_FLAG_DIRECTED && graph.adjacency_length == 2);
    EXPECT(iso_record_format(record) == ISO_FORMAT_EDGE_LIST && iso_record_line(record) == 2);
    EXPECT(!strcmp(iso_record_name(record, graph.adjacency[1]), "a"));
    EXPECT(!iso_record_name(record, 2) && !iso_record_name(record, -1) && !iso_record_network(record));
    EXPECT(strstr(iso_record_notes(record), "header") != NULL);
    EXPECT(iso_record_graph(record, NULL) == ISO_ERROR_ARGUMENT);
    EXPECT(iso_record_graph(NULL, &graph) == ISO_ERROR_ARGUMENT && !*iso_record_notes(NULL));
    iso_record_free(record);
    iso_record_free(NULL);
}

static void streams(void) {
    iso_reader *reader;
    iso_record *first, *second;
    OK(iso_reader_new(context, ISO_FORMAT_AUTO, ISO_NEWICK_INNER_TAXA, &reader));
    OK(iso_reader_feed(context, reader, TEXT("(A,B)r; (C,"), 0));
    OK(iso_reader_next(context, reader, &first));
    OK(iso_reader_next(context, reader, &second));
    EXPECT(first && !second);
    OK(iso_reader_feed(context, reader, TEXT("D)"), 0));
    OK(iso_reader_feed(context, reader, NULL, 0, 1));
    FAILS(ARGUMENT, "last piece", iso_reader_feed(context, reader, TEXT(";"), 1));
    FAILS(ARGUMENT, "reader", iso_reader_next(context, NULL, &second));
    FAILS(ARGUMENT, "record", iso_reader_next(context, reader, NULL));
    OK(iso_reader_next(context, reader, &second));
    iso_reader_free(reader);
    EXPECT(!strcmp(iso_network_label(iso_record_network(first), 0), "r"));
    EXPECT(!strcmp(iso_record_name(second, 2), "D"));
    iso_record_free(first);
    iso_record_free(second);
}

static void writing(void) {
    const int32_t edges[] = {1, 2, 2, 3}, rank[] = {2, 3, 1};
    const char *names[] = {"a", "b,c", "d"}, *expected = "source,target\nd,\"b,c\"\na,\"b,c\"\n";
    iso_graph path = {.vertex_count = 3, .layout = ISO_LAYOUT_EDGES, .flags = ISO_FLAG_ONE_BASED,
                      .adjacency_length = 4, .adjacency = edges};
    char text[64] = "untouched";
    int64_t length = 0;
    FAILS(BUFFER, "", iso_write(context, &path, ISO_FORMAT_GRAPH6, NULL, NULL, text, 3, &length));
    EXPECT(length == 3 && !strcmp(text, "untouched"));
    FAILS(ARGUMENT, "format", iso_write(context, &path, 0, NULL, NULL, text, 64, &length));
    OK(iso_write(context, &path, ISO_FORMAT_GRAPH6, rank, NULL, text, 4, &length));
    EXPECT(!strcmp(text, "BW\n"));
    OK(iso_write(context, &path, ISO_FORMAT_EDGE_LIST, rank, names, text, 64, &length));
    EXPECT(!strcmp(text, expected) && length == (int64_t)strlen(expected));
    names[1] = NULL;
    FAILS(ARGUMENT, "vertex 2", iso_write(context, &path, ISO_FORMAT_MATRIX, NULL, names, text, 64, &length));
}

static void unrooted_networks(void) {
    const int32_t edges[] = {0, 4, 1, 4};
    const char *labels[] = {"A", "B", "C", "D", NULL};
    iso_graph graph = {.vertex_count = 5, .layout = ISO_LAYOUT_EDGES, .adjacency = edges, .adjacency_length = 4};
    iso_network *rooted, *unrooted, *splits, *other;
    int32_t isomorphic;
    char text[256];
    int64_t length;
    OK(iso_newick_test(NULL, "((A,B),(C,D));", "(A,(B,(C,D)));", ISO_NEWICK_UNROOTED, &isomorphic));
    EXPECT(isomorphic == 1);
    OK(iso_network_parse(context, TEXT("(A,(A,A#1));"), ISO_NEWICK_HASH_NAMES, &rooted));
    OK(iso_network_node_name(context, rooted, 4, text, sizeof text, &length));
    EXPECT(!strcmp(text, "A#1#4"));
    FAILS(ARGUMENT, "5 nodes", iso_network_node_name(context, rooted, 5, text, sizeof text, &length));
    OK(iso_network_unroot(context, rooted, &unrooted));
    EXPECT(iso_network_kind(rooted) == ISO_NETWORK_ROOTED && iso_network_kind(unrooted) == ISO_NETWORK_UNROOTED);
    OK(iso_network_text(context, unrooted, 0, text, sizeof text, &length));
    EXPECT(!strcmp(text, "(A,A,'A#1');"));
    FAILS(ARGUMENT, "kind", iso_network_new_as(context, 0, &graph, labels, &splits));
    OK(iso_network_new_as(context, ISO_NETWORK_SPLIT_SYSTEM, &graph, labels, &splits));
    OK(iso_network_text(context, splits, ISO_FORM_1, text, sizeof text, &length));
    EXPECT(strstr(text, "MATRIX\n3 4,\n;") != NULL && iso_network_kind(NULL) == 0);
    FAILS(UNSUPPORTED, "NEXUS can", iso_network_newick(context, splits, text, sizeof text, &length));
    FAILS(UNSUPPORTED, "no root", iso_network_unroot(context, splits, &other));
    iso_network_free(rooted);
    iso_network_free(unrooted);
    iso_network_free(splits);
}

static void networks(void) {
    const int32_t arcs[] = {3, 1, 3, 2};
    const char *labels[] = {"b b", "a", NULL};
    iso_graph graph = {.vertex_count = 3, .layout = ISO_LAYOUT_EDGES, .adjacency_length = 4,
                       .flags = ISO_FLAG_ONE_BASED | ISO_FLAG_DIRECTED, .adjacency = arcs};
    iso_network *a, *b, *other;
    int32_t isomorphic = 7, mapping[3], rank[3];
    FAILS(PARSE, "b: line 1, column 3", iso_newick_test(context, "A;", "(A", 0, &isomorphic));
    FAILS(PARSE, "only one", iso_newick_test(context, "A;B;", "A;", 0, &isomorphic));
    FAILS(ARGUMENT, "flags", iso_newick_test(context, "A;", "A;", 2, &isomorphic));
    FAILS(ARGUMENT, "b", iso_newick_test(context, "A;", NULL, 0, &isomorphic));
    EXPECT(isomorphic == 7);
    OK(iso_newick_test(NULL, "(A,B)x;", "(B,A)y;", 0, &isomorphic));
    EXPECT(isomorphic == 1);
    OK(iso_newick_test(NULL, "(A,B)x;", "(B,A)y;", ISO_NEWICK_INNER_TAXA, &isomorphic));
    EXPECT(isomorphic == 0);

    OK(iso_network_parse(context, TEXT("(a,b_b);"), 0, &a));
    OK(iso_network_new(context, &graph, labels, &b));
    EXPECT(iso_network_node_count(b) == 3 && iso_network_root(b) == 2 && !iso_network_label(b, 2));
    EXPECT(iso_network_taxon_count(b) == 2 && !strcmp(iso_network_taxon(b, 1), "b_b"));
    OK(iso_network_graph(b, &graph));
    EXPECT(graph.vertex_colors[0] == 2 && graph.adjacency[0] == 2);
    OK(iso_network_test(context, a, b, &isomorphic, mapping));
    EXPECT(isomorphic && mapping[0] == 2 && mapping[1] == 1 && mapping[2] == 0);

    char text[16];
    uint8_t keys[2][16], bytes[256];
    int64_t length, needed;
    OK(iso_network_newick(context, a, text, sizeof text, &length));
    EXPECT(!strcmp(text, "(a,b_b);"));
    OK(iso_network_canonical_newick(context, b, ISO_FORM_1, text, sizeof text, &length));
    EXPECT(!strcmp(text, "(a,b_b);") && length == 8);
    FAILS(ARGUMENT, "form", iso_network_canonical_newick(context, b, 0, text, sizeof text, &length));
    FAILS(BUFFER, "", iso_network_certificate(context, b, ISO_FORM_1, NULL, 0, &needed, NULL));
    OK(iso_network_certificate(context, b, ISO_FORM_1, bytes, needed, &length, rank));
    EXPECT(length == needed && !memcmp(bytes, "NETa\0b_b\0\0", 10) && rank[0] == 2 && rank[2] == 0);
    OK(iso_network_key(context, a, ISO_FORM_1, keys[0], NULL));
    OK(iso_network_key(context, b, ISO_FORM_1, keys[1], rank));
    EXPECT(!memcmp(keys[0], keys[1], 16));

    FAILS(ARGUMENT, "odd", iso_network_random(context, 10, 0.2, 1, &other));
    OK(iso_network_random(context, 3, 0.2, 1, &other));
    OK(iso_network_key(context, other, ISO_FORM_1, keys[1], NULL));
    EXPECT(memcmp(keys[0], keys[1], 16) != 0);
    iso_network_free(a);
    iso_network_free(b);
    iso_network_free(other);
}

static void signs(void) {
    const int32_t edges[] = {1, 2, 2, 3}, other_edges[] = {0, 1, 0, 2};
    iso_graph path = {.vertex_count = 3, .layout = ISO_LAYOUT_EDGES, .flags = ISO_FLAG_ONE_BASED,
                      .adjacency_length = 4, .adjacency = edges};
    iso_graph other = path;
    other.flags = 0;
    other.adjacency = other_edges;
    iso_signs *signs;
    int32_t list[9], matrix[9], counts[3], order[3], classes[3], outcome, mapping[3];
    OK(iso_signs_new(context, &path, &signs));
    EXPECT(iso_signs_count(signs) == 3);
    OK(iso_signs_list(signs, list));
    EXPECT(!memcmp(list, (int32_t[]){-2, 3, 2, 0, 1, 0, 1, 0, 0}, sizeof list));
    OK(iso_signs_matrix(signs, 0, matrix));
    EXPECT(!memcmp(matrix, (int32_t[]){1, 2, 0, 2, 1, 2, 0, 2, 1}, sizeof matrix));
    OK(iso_signs_matrix(signs, 1, matrix));
    EXPECT(!memcmp(matrix, (int32_t[]){1, 2, 2, 2, 1, 0, 2, 0, 1}, sizeof matrix));
    OK(iso_signs_frequencies(signs, 2, counts));
    EXPECT(counts[0] == 0 && counts[1] == 1 && counts[2] == 2);
    EXPECT(iso_signs_frequencies(signs, 0, counts) == ISO_ERROR_ARGUMENT);
    OK(iso_signs_order(signs, order, classes));
    EXPECT(!memcmp(order, (int32_t[]){2, 1, 3}, sizeof order));
    EXPECT(!memcmp(classes, (int32_t[]){2, 1, 2}, sizeof classes));
    iso_signs_free(signs);

    OK(iso_signs_test(context, &other, &path, &outcome, mapping));
    EXPECT(outcome == ISO_SIGNS_ISOMORPHIC && mapping[0] == 2);
    other.adjacency_length = 2;
    OK(iso_signs_test(context, &other, &path, &outcome, NULL));
    EXPECT(outcome == ISO_SIGNS_NOT_ISOMORPHIC);
    other.flags = ISO_FLAG_DIRECTED;
    FAILS(UNSUPPORTED, "directed", iso_signs_new(context, &other, &signs));
}

static iso_record *with_attributes(const char *name, const char *text) {
    iso_reader *reader;
    iso_record *record;
    OK(iso_reader_new(context, ISO_FORMAT_AUTO, 0, &reader));
    OK(iso_reader_set_file_name(context, reader, name));
    FAILS(ARGUMENT, "empty", iso_reader_color_edges_by(context, reader, NULL));
    OK(iso_reader_color_vertices_by(context, reader, "element"));
    OK(iso_reader_color_edges_by(context, reader, "weight"));
    OK(iso_reader_feed(context, reader, text, (int64_t)strlen(text), 1));
    FAILS(ARGUMENT, "before the first piece", iso_reader_color_edges_by(context, reader, "late"));
    OK(iso_reader_next(context, reader, &record));
    iso_reader_free(reader);
    return record;
}

static void attributes(void) {
    iso_record *a = with_attributes("a.net", "*Vertices 2\n1 a element C\n2 b element O\n*Edges\n1 2 1.5");
    iso_record *b = with_attributes(NULL, "*Vertices 2\n1 a element O\n2 b element C\n*Edges\n1 2 1.50");
    iso_record *c = with_attributes(NULL, "*Vertices 2\n1 a element C\n2 b element S\n*Edges\n1 2 1.5");
    int32_t same, mapping[2];
    uint8_t keys[2][16], bytes[256];
    char text[1024];
    int64_t length, guarded;
    iso_graph graph;
    EXPECT(!strcmp(iso_record_vertex_value(a, 1), "O") && !strcmp(iso_record_edge_value(b, 0), "1.5"));
    EXPECT(!iso_record_vertex_value(a, 2) && !iso_record_edge_value(a, -1) && !iso_record_edge_value(NULL, 0));
    OK(iso_record_test(context, a, b, &same, mapping));
    EXPECT(same && mapping[0] == 1);
    OK(iso_record_test(context, a, c, &same, NULL));
    EXPECT(!same);
    OK(iso_record_key(context, a, ISO_FORM_1, keys[0], NULL));
    OK(iso_record_key(context, b, ISO_FORM_1, keys[1], mapping));
    EXPECT(!memcmp(keys[0], keys[1], 16));
    OK(iso_record_certificate(context, a, ISO_FORM_1, bytes, sizeof bytes, &length, NULL));
    EXPECT(!memcmp(bytes, "VAL2\0C\0O\0" "1\0" "1.5", 15));
    OK(iso_record_graph(a, &graph));
    OK(iso_write_with(context, &graph, ISO_FORMAT_GRAPHML, 0, NULL, NULL, a, text, sizeof text, &length, NULL));
    EXPECT(strstr(text, "attr.name=\"element\"") && strstr(text, ">O</data>"));
    FAILS(UNSUPPORTED, "only read", iso_write(context, &graph, ISO_FORMAT_GML, NULL, NULL, text, sizeof text, &length));
    const char *names[] = {"=1+1", "b"};
    graph.vertex_colors = graph.edge_colors = NULL;
    for (int32_t flags = 0; flags <= ISO_RAW_NAMES; flags += ISO_RAW_NAMES) {
        OK(iso_write_with(context, &graph, ISO_FORMAT_EDGE_LIST, flags, NULL, names, NULL, text, sizeof text, &length, &guarded));
        EXPECT(guarded == !flags && !strstr(text, "'=1+1") == !guarded);
    }
    iso_record_free(a);
    iso_record_free(b);
    iso_record_free(c);
}

int main(void) {
    context = iso_context_new();
    records();
    streams();
    writing();
    attributes();
    networks();
    unrooted_networks();
    signs();
    iso_context_free(context);
    puts("the C calls for formats, networks and signs: ok");
    return 0;
}
