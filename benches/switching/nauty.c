/* graphiso/nauty.h against the calls that it replaces, from the same arrays and with the same outputs.
 * Usage: nauty [PART], for the rows whose names contain PART. */

#define _POSIX_C_SOURCE 200809L

#include <nausparse.h>
#include <nautinv.h>
#include <traces.h>

#include <graphiso/nauty.h>

#include <math.h>
#include <time.h>

enum { DENSE, SPARSE, TRACES };
enum { RANDOM, DIGRAPH, CUBIC, TREE, TORUS, PALEY };

typedef struct {
    const char *name;
    int call, family, n, percent, getcanon;
} Row;

static const Row ROWS[] = {
    {"9 vertices, form", DENSE, RANDOM, 9, 50, 1},
    {"9 vertices, group", DENSE, RANDOM, 9, 50, 0},
    {"9 vertices, digraph, form", DENSE, DIGRAPH, 9, 50, 1},
    {"9 vertices, sparse, form", SPARSE, RANDOM, 9, 50, 1},
    {"30 vertices, form", DENSE, RANDOM, 30, 50, 1},
    {"30 vertices, group", DENSE, RANDOM, 30, 50, 0},
    {"60 vertices, group", DENSE, RANDOM, 60, 50, 0},
    {"60 vertices, digraph, group", DENSE, DIGRAPH, 60, 50, 0},
    {"100 vertices, p = 0.5, form", DENSE, RANDOM, 100, 50, 1},
    {"100 vertices, p = 0.5, group", DENSE, RANDOM, 100, 50, 0},
    {"100 vertices, p = 0.1, form", DENSE, RANDOM, 100, 10, 1},
    {"100 vertices, p = 0.1, group", DENSE, RANDOM, 100, 10, 0},
    {"100 vertices, p = 0.5, sparse, form", SPARSE, RANDOM, 100, 50, 1},
    {"100 vertices, p = 0.04, sparse, form", SPARSE, RANDOM, 100, 4, 1},
    {"100 vertices, cubic, sparse, form", SPARSE, CUBIC, 100, 0, 1},
    {"100 vertices, tree, form", DENSE, TREE, 100, 0, 1},
    {"101 vertices, Paley, form", DENSE, PALEY, 101, 0, 1},
    {"dense graph, 500, group", DENSE, RANDOM, 500, 50, 0},
    {"dense graph, 3000, group", DENSE, RANDOM, 3000, 50, 0},
    {"dense graph, 3000, form", DENSE, RANDOM, 3000, 50, 1},
    {"dense digraph, 500, group", DENSE, DIGRAPH, 500, 50, 0},
    {"dense digraph, 3000, group", DENSE, DIGRAPH, 3000, 50, 0},
    {"dense digraph, 3000, form", DENSE, DIGRAPH, 3000, 50, 1},
    {"Traces, cubic, 1000, form", TRACES, CUBIC, 1000, 0, 1},
    {"Traces, tree, 5000, form", TRACES, TREE, 5000, 0, 1},
    {"Traces, torus, 2500, form", TRACES, TORUS, 2500, 0, 1},
};

static int below(int bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 33) % (uint64_t)bound);
}

static void shuffle(int *items, int count) {
    for (int i = 0; i < count; i++) {
        const int other = below(i + 1);
        items[i] = i;
        items[i] = items[other];
        items[other] = i;
    }
}

static void draw(const Row *row, graph *g, int m, int *name) {
    const int n = row->n, side = (int)sqrt(n);
    shuffle(name, n);
    for (int u = 0; u < n; u++) {
        int ends[2] = {-1, -1};
        if (row->family == CUBIC) ends[0] = name[(u + 1) % n];
        if (row->family == TREE && u > 0) ends[0] = name[below(u)];
        if (row->family == TORUS) ends[0] = name[(u + side) % n], ends[1] = name[u - u % side + (u + 1) % side];
        for (int i = 0; i < 2 && ends[i] >= 0; i++) ADDONEEDGE(g, name[u], ends[i], m);
        for (int v = 0; v < n; v++) {
            if (row->family == RANDOM && v < u && below(100) < row->percent) ADDONEEDGE(g, u, v, m);
            if (row->family == DIGRAPH && below(100) < row->percent) ADDONEARC(g, u, v, m);
            if (row->family == PALEY && v > 0) ADDONEEDGE(g, name[u], name[(u + v * v) % n], m);
        }
    }
    /* A ring and a matching, which may share a few edges. */
    shuffle(name, n);
    for (int u = 0; row->family == CUBIC && u < n; u += 2) ADDONEEDGE(g, name[u], name[u + 1], m);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Returns the speed-up. Small graphs come in thousands, so that no branch is learnt. */
static double race(const Row *row) {
    const int n = row->n, m = SETWORDSNEEDED(n), count = n <= 9 ? 20000 : n <= 101 ? 300 : n <= 1000 ? 8 : 2;
    const size_t size = (size_t)n * (size_t)m;
    graph *dense = calloc(((size_t)count + 1) * size, sizeof(graph)), *dense_canon = dense + (size_t)count * size;
    sparsegraph *sparse = calloc((size_t)count + 1, sizeof(sparsegraph)), *sparse_canon = sparse + count;
    int *lab = calloc(3 * (size_t)n, sizeof(int)), *ptn = lab + n, *orbits = ptn + n;
    for (int i = 0; i < count; i++) {
        draw(row, dense + (size_t)i * size, m, lab);
        if (row->call != DENSE) nauty_to_sg(dense + (size_t)i * size, sparse + i, m, n);
    }
    DEFAULTOPTIONS_GRAPH(options);
    DEFAULTOPTIONS_SPARSEGRAPH(sparse_options);
    DEFAULTOPTIONS_TRACES(traces);
    /* Without the invariant of its defaults for digraphs, nauty is quicker on these. */
    options.digraph = row->family == DIGRAPH;
    options.getcanon = sparse_options.getcanon = traces.getcanon = row->getcanon;
    double best[2] = {INFINITY, INFINITY}, sums[2] = {0, 0};
    const double deadline = now() + 0.3;
    for (int turn = 0; turn < 6 || now() < deadline; turn++) {
        const int ours = turn % 2;
        const double start = now();
        sums[ours] = 0;
        for (int i = 0; i < count; i++) {
            statsblk stats;
            TracesStats found;
            if (row->call == DENSE) {
                (ours ? iso_densenauty : densenauty)(dense + (size_t)i * size, lab, ptn, orbits, &options, &stats, m, n, dense_canon);
            } else if (row->call == SPARSE) {
                (ours ? iso_sparsenauty : sparsenauty)(sparse + i, lab, ptn, orbits, &sparse_options, &stats, sparse_canon);
            } else {
                (ours ? iso_Traces : Traces)(sparse + i, lab, ptn, orbits, &traces, &found, sparse_canon);
            }
            sums[ours] += row->call == TRACES ? found.numorbits : stats.numorbits;
        }
        best[ours] = fmin(best[ours], (now() - start) / count);
    }
    if (sums[0] != sums[1]) printf("%s: the orbits differ\n", row->name), exit(1);
    printf("%-40s %12.2f %12.2f %8.2f\n", row->name, 1e6 * best[0], 1e6 * best[1], best[0] / best[1]);
    for (int i = 0; i <= count; i++) SG_FREE(sparse[i]);
    free(dense), free(sparse), free(lab);
    return best[0] / best[1];
}

int main(int argc, char **argv) {
    double logs = 0;
    int count = 0;
    printf("%-40s %12s %12s %8s\n", "input", "nauty, us", "graphiso, us", "speed-up");
    for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
        if (argc < 2 || strstr(ROWS[i].name, argv[1])) logs += log(race(ROWS + i)), count++;
    }
    if (count > 0) printf("%-66s %8.2f\n", "geometric mean", exp(logs / count));
    return count == 0;
}
