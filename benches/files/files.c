/* Times networks and the sign matrix. */
#define _POSIX_C_SOURCE 200809L
#include <graphiso.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { REPEATS = 5, PAIRS = 5 };

static iso_context *context;
static uint64_t random_state = 1;

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "%s: %s\n", what, iso_context_error(context));
    exit(1);
}
#define CHECK(call) require((call) == ISO_OK, #call)

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    require(memory != NULL, "out of memory");
    return memory;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int32_t below(int64_t bound) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (int32_t)((random_state >> 33) % (uint64_t)bound);
}

static iso_network *random_network(int32_t nodes, double probability, int64_t seed) {
    iso_network *network;
    CHECK(iso_network_random(context, nodes, probability, seed, &network));
    return network;
}

/* Reverses arcs from a tree node to a hybrid, which exchanges their roles. The generator numbers
   parents before children, so no cycle arises where the tree node's other child comes after the
   hybrid and no two reversals overlap in that order. */
static void reverse_arcs(int32_t *arcs, int64_t length, int32_t nodes) {
    int32_t *parents = allocate((size_t)nodes, sizeof *parents), free_from = 1;
    for (int64_t i = 1; i < length; i += 2) parents[arcs[i]]++;
    for (int64_t i = 0; i + 2 < length; i += 2) {
        if (arcs[i] != arcs[i + 2] || arcs[i] < free_from) continue;
        int32_t *arc = arcs + (arcs[i + 1] < arcs[i + 3] ? i : i + 2), hybrid = arc[1];
        if (parents[hybrid] != 2) continue;
        arc[1] = arc[0];
        arc[0] = hybrid;
        free_from = hybrid + 1;
    }
    free(parents);
}

typedef enum { RENUMBERED, TAXA_SHUFFLED, ARCS_REVERSED } Change;

/* A network that is the same as an undirected graph, with its nodes and arcs in another order. */
static iso_network *changed(const iso_network *network, Change change) {
    iso_graph graph;
    CHECK(iso_network_graph(network, &graph));
    int32_t n = graph.vertex_count, first_leaf = n - iso_network_taxon_count(network);
    int32_t *arcs = allocate((size_t)graph.adjacency_length, sizeof *arcs);
    int32_t *image = allocate((size_t)n, sizeof *image);
    const char **labels = allocate((size_t)n, sizeof *labels);
    for (int32_t v = 0; v < n; v++) {
        int32_t other = below(v + 1);
        image[v] = image[other];
        image[other] = v;
    }
    for (int32_t v = first_leaf; v < n; v++) {
        int32_t other = change == TAXA_SHUFFLED ? first_leaf + below(v - first_leaf + 1) : v;
        labels[image[v]] = labels[image[other]];
        labels[image[other]] = iso_network_label(network, v);
    }
    memcpy(arcs, graph.adjacency, (size_t)graph.adjacency_length * sizeof *arcs);
    if (change == ARCS_REVERSED) reverse_arcs(arcs, graph.adjacency_length, n);
    for (int64_t i = 0; i < graph.adjacency_length; i++) arcs[i] = image[arcs[i]];
    graph.adjacency = arcs;
    graph.vertex_colors = NULL;
    iso_network *result;
    CHECK(iso_network_new(context, &graph, labels, &result));
    free(arcs);
    free(image);
    free(labels);
    return result;
}

static char *newick(const iso_network *network) {
    int64_t capacity = 32 * (int64_t)iso_network_node_count(network), length;
    char *text = allocate((size_t)capacity, 1);
    CHECK(iso_network_canonical_newick(context, network, ISO_FORM_1, text, capacity, &length));
    return text;
}

static void parse_and_compare(int32_t nodes, double probability) {
    iso_network *network = random_network(nodes, probability, 1);
    char *a = newick(network), *b = allocate(strlen(a) + 1, 1);
    int64_t length;
    CHECK(iso_network_newick(context, network, b, (int64_t)strlen(a) + 1, &length));
    require(strcmp(a, b) != 0, "the two texts should differ");
    double best = INFINITY;
    for (int repeat = 0; repeat < (nodes > 100000 ? 2 : REPEATS); repeat++) {
        int32_t isomorphic;
        double start = now();
        CHECK(iso_newick_test(NULL, a, b, 0, &isomorphic));
        best = fmin(best, now() - start);
        require(isomorphic, "the networks should be isomorphic");
    }
    printf("%10d %8.2f %12.2f\n", (int)nodes, probability, 1e3 * best);
    free(a);
    free(b);
    iso_network_free(network);
}

/* One cell of Test 5: the mean time of both engines, and how many pairs were isomorphic. */
static void compare_pairs(int32_t nodes, double probability, const Change *change) {
    const int32_t engines[2] = {ISO_ENGINE_LUKS, ISO_ENGINE_AUTO};
    double total[2] = {0, 0};
    int count = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
        iso_network *a = random_network(nodes, probability, pair);
        iso_network *b = change ? changed(a, *change) : random_network(nodes, probability, PAIRS + pair);
        int32_t isomorphic[2];
        for (int i = 0; i < 2; i++) {
            CHECK(iso_context_set(context, ISO_OPTION_ENGINE, engines[i]));
            double start = now();
            CHECK(iso_network_test(context, a, b, &isomorphic[i], NULL));
            total[i] += now() - start;
        }
        require(isomorphic[0] == isomorphic[1], "the engines should agree");
        require(isomorphic[0] || !change || *change != RENUMBERED, "a copy should be isomorphic");
        count += isomorphic[0];
        iso_network_free(a);
        iso_network_free(b);
    }
    printf(" | %8.3f %8.3f %d/%d", 1e3 * total[0] / PAIRS, 1e3 * total[1] / PAIRS, count, PAIRS);
}

static void test_five(double probability) {
    const Change changes[] = {RENUMBERED, TAXA_SHUFFLED, ARCS_REVERSED};
    printf("\nTest 5 of Alcala and Rossello, hybrid probability %.2f: mean ms under Luks and by "
           "default, and isomorphic pairs\n%7s | %-21s | %-21s | %-21s | %s\n",
           probability, "nodes", "random, same taxa", "one graph, renumbered",
           "one graph, taxa moved", "one graph, arcs reversed");
    for (int32_t nodes = 100; nodes <= 100000; nodes *= 10) {
        printf("%7d", (int)nodes + 1);
        compare_pairs(nodes + 1, probability, NULL);
        for (int i = 0; i < 3; i++) compare_pairs(nodes + 1, probability, &changes[i]);
        putchar('\n');
    }
}

static void sign_matrix(int32_t n) {
    int32_t *matrix = allocate((size_t)n * (size_t)n, sizeof *matrix);
    for (int32_t u = 0; u < n; u++)
        for (int32_t v = 0; v < u; v++) matrix[u * n + v] = matrix[v * n + u] = below(2);
    iso_graph graph = {.vertex_count = n, .layout = ISO_LAYOUT_MATRIX, .adjacency = matrix};
    graph.adjacency_length = (int64_t)n * n;
    iso_signs *signs;
    double start = now();
    CHECK(iso_signs_new(context, &graph, &signs));
    printf("\nSign matrix, %d vertices at density 1/2: %.0f ms, %d distinct signs\n", (int)n,
           1e3 * (now() - start), (int)iso_signs_count(signs));
    iso_signs_free(signs);
    free(matrix);
}

int main(void) {
    context = iso_context_new();
    require(context != NULL, "iso_context_new");
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("Two isomorphic networks, parsed and compared without a context\n%10s %8s %12s\n", "nodes",
           "hybrids", "best ms");
    for (int32_t nodes = 10000; nodes <= 1000000; nodes *= 100) {
        parse_and_compare(nodes + 1, 0.1);
        parse_and_compare(nodes + 1, 0.5);
    }
    test_five(0.1);
    test_five(0.5);
    sign_matrix(500);
    iso_context_free(context);
    return 0;
}
