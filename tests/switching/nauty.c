/* graphiso/nauty.h beside nauty, from the same arrays. It is built as C and as C++, and for each word
 * size. Under NO_PEER there is no nauty of that size, and the dense call is compared with the sparse. */

#include <naugroup.h>
#include <nausparse.h>
#include <nautinv.h>
#include <traces.h>

#include <graphiso/nauty.h>

#include <math.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (printf("FAILED: line %d, case %d: %s %s\n", __LINE__, trial, #condition, iso_nauty_error()), exit(1)))

enum { MOST = MAXN ? MAXN : 200, WIDEST = MOST / WORDSIZE + 2 };

typedef struct {
    int n, m, directed, colored, colors[MOST], lab[MOST], ptn[MOST], orbits[MOST];
    graph g[MOST * WIDEST], canon[MOST * WIDEST];
} Case;

static int trial, heard, heard_orbits[MOST];
static Case given, ours, theirs;

static int below(int bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 33) % (uint64_t)bound);
}

static int has(const graph *g, int u, int v) { return (int)(g[u * given.m + v / WORDSIZE] >> (WORDSIZE - 1 - v % WORDSIZE) & 1); }
static void add(graph *g, int u, int v) { g[u * given.m + v / WORDSIZE] |= (setword)((setword)1 << (WORDSIZE - 1 - v % WORDSIZE)); }

static void list_cells(Case *c) {
    int at = 0;
    for (int color = 0; color < 3; color++) {
        for (int v = c->n - 1; v >= 0; v--) {
            if (c->colors[v] == color) c->lab[at] = v, c->ptn[at++] = 1;
        }
        if (at > 0) c->ptn[at - 1] = 0;
    }
}

/* Copies of one random piece, which is sometimes a circulant, and sometimes all complemented. */
static void draw(void) {
    static char piece[MOST][MOST];
    const int copies = below(2) ? 1 : 1 + below(4), size = below((below(4) ? 12 : MOST + 1) / copies), n = size * copies;
    const int percent = below(2) ? 50 : below(30), is_circulant = below(4) == 0, flips = below(4) == 0, loops = below(4) == 0;
    memset(&given, 0, sizeof given);
    given.n = n;
    given.m = MAXN ? 1 : (n + WORDSIZE - 1) / WORDSIZE + (n == 0 || below(4) == 0);
    given.directed = below(2);
    given.colored = below(2);
    for (int u = 0; u < size; u++) {
        given.colors[u] = given.colored && below(3) == 0 ? below(3) : 0;
        for (int v = 0; v < size; v++) {
            piece[u][v] = is_circulant && u > 0 ? piece[0][(v - u + size) % size] : (char)(below(100) < percent);
        }
    }
    for (int u = 0; u < n; u++) {
        given.colors[u] = given.colors[u % size];
        for (int v = 0; v < n; v++) {
            const int a = u % size, b = v % size, arc = piece[a][b] && (given.directed || piece[b][a]);
            if ((u / size == v / size && arc) != flips && (loops || u != v)) add(given.g, u, v);
        }
    }
    /* nauty wants to be told of loops. */
    given.directed |= loops;
    list_cells(&given);
}

static void shuffle(Case *c) {
    int to[MOST];
    *c = given;
    for (int v = 0; v < c->n; v++) {
        const int other = below(v + 1);
        to[v] = v;
        to[v] = to[other];
        to[other] = v;
    }
    memset(c->g, 0, sizeof c->g);
    for (int u = 0; u < c->n; u++) {
        c->colors[to[u]] = given.colors[u];
        for (int v = 0; v < c->n; v++) {
            if (has(given.g, u, v)) add(c->g, to[u], to[v]);
        }
    }
    list_cells(c);
}

/* With `is_scattered`, the rows lie in reverse order, with gaps. */
static sparsegraph lists_of(const Case *c, int is_scattered) {
    static size_t starts[MOST];
    static int degrees[MOST], entries[MOST * (MOST + 1)];
    sparsegraph sg = {0, starts, c->n, degrees, entries, NULL, MOST, MOST, MOST * (MOST + 1), 0};
    for (int u = 0; u < c->n; u++) {
        starts[u] = is_scattered ? (size_t)((c->n - 1 - u) * (c->n + 1)) : sg.nde;
        degrees[u] = 0;
        for (int v = c->n - 1; v >= 0; v--) {
            if (has(c->g, u, v)) entries[starts[u] + (size_t)degrees[u]++] = v;
        }
        sg.nde += (size_t)degrees[u];
    }
    return sg;
}

static void hear_traces(int count, int *perm, int n) {
    CHECK(count == ++heard && n == given.n);
    for (int u = 0; u < n; u++) {
        CHECK(given.colors[perm[u]] == given.colors[u]);
        for (int v = 0; v < n; v++) CHECK(has(given.g, u, v) == has(given.g, perm[u], perm[v]));
    }
    orbjoin(heard_orbits, perm, n);
}

static void hear_nauty(int count, int *perm, int *orbits, int orbit_count, int vertex, int n) {
    hear_traces(count, perm, n);
    CHECK(!memcmp(orbits, heard_orbits, (size_t)n * sizeof(int)) && perm[vertex] != vertex);
    for (int v = 0; v < n; v++) orbit_count -= orbits[v] == v;
    CHECK(orbit_count == 0);
}

enum { DENSE, SPARSE, TRACES };

static statsblk solve(Case *c, int call, int is_ours, int getcanon, int listens) {
    DEFAULTOPTIONS_GRAPH(dense);
    DEFAULTOPTIONS_DIGRAPH(dense_directed);
    DEFAULTOPTIONS_SPARSEGRAPH(sparse);
    DEFAULTOPTIONS_SPARSEDIGRAPH(sparse_directed);
    DEFAULTOPTIONS_TRACES(traces);
    optionblk options = call == DENSE ? (c->directed ? dense_directed : dense) : (c->directed ? sparse_directed : sparse);
    static sparsegraph canon;
    sparsegraph sg = lists_of(c, below(2));
    statsblk stats;
    TracesStats found;
    traces.getcanon = options.getcanon = getcanon;
    traces.defaultptn = options.defaultptn = !c->colored;
    traces.digraph = c->directed;
    if (listens) options.userautomproc = hear_nauty, traces.userautomproc = hear_traces;
    if (!c->colored) memset(c->lab, 99, sizeof c->lab), memset(c->ptn, 0, sizeof c->ptn);
    memset(c->canon, call == DENSE ? 99 : 0, sizeof c->canon);
    heard = 0;
    for (int v = 0; v < c->n; v++) heard_orbits[v] = v;
    if (call == DENSE) {
        (is_ours ? iso_densenauty : densenauty)(c->g, c->lab, c->ptn, c->orbits, &options, &stats, c->m, c->n, c->canon);
        return stats;
    }
    if (call == SPARSE) {
        iso_sparsenauty(&sg, c->lab, c->ptn, c->orbits, &options, &stats, &canon);
    } else {
        iso_Traces(&sg, c->lab, c->ptn, c->orbits, &traces, &found, &canon);
        memset(&stats, 0, sizeof stats);
        stats.grpsize1 = found.grpsize1, stats.grpsize2 = found.grpsize2, stats.errstatus = found.errstatus;
        stats.numorbits = found.numorbits, stats.numgenerators = found.numgenerators;
    }
    CHECK(!getcanon || (canon.nv == c->n && canon.nde == sg.nde));
    for (int u = 0; getcanon && u < c->n; u++) {
        for (int i = 0; i < canon.d[u]; i++) add(c->canon, u, canon.e[canon.v[u] + (size_t)i]);
    }
    return stats;
}

#ifndef NO_PEER
static void hear_element(int *perm, int n) { hear_traces(heard + 1, perm, n); }
#endif

static void compare_one_graph(void) {
    const int n = given.n;
    const size_t numbers = (size_t)n * sizeof(int), words = (size_t)(n * given.m) * sizeof(setword);
    static Case other;
    theirs = given;
#ifdef NO_PEER
    const statsblk wanted = solve(&theirs, SPARSE, 1, 0, 0);
#else
    const statsblk wanted = solve(&theirs, DENSE, 0, 0, 0);
#endif
    shuffle(&other);
    CHECK(solve(&other, DENSE, 1, 1, 0).errstatus == 0);
    for (int call = DENSE; call <= TRACES; call++) {
        const int getcanon = below(3) > 0, listens = below(2);
        ours = given;
        const statsblk stats = solve(&ours, call, 1, getcanon, listens);
        CHECK(stats.errstatus == 0 && stats.numorbits == wanted.numorbits && !memcmp(ours.orbits, theirs.orbits, numbers));
        CHECK(fabs(log10(stats.grpsize1 / wanted.grpsize1) + stats.grpsize2 - wanted.grpsize2) < 1e-9);
        CHECK(wanted.grpsize2 > 0 || (stats.grpsize1 == wanted.grpsize1 && stats.grpsize2 == 0));
        CHECK(!listens || (heard == stats.numgenerators && !memcmp(heard_orbits, ours.orbits, numbers)));
        CHECK(!memcmp(ours.g, given.g, words));
        memset(heard_orbits, 0, sizeof heard_orbits);
        for (int i = 0; i < n; i++) {
            CHECK(!heard_orbits[ours.lab[i]]++ && given.colors[ours.lab[i]] == given.colors[given.lab[i]]);
            CHECK(!ours.ptn[i] == !theirs.ptn[i]);
            for (int j = 0; getcanon && j < n; j++) CHECK(has(ours.canon, i, j) == has(given.g, ours.lab[i], ours.lab[j]));
        }
        CHECK(!getcanon || !memcmp(ours.canon, other.canon, words));
    }
#ifndef NO_PEER
    if (n == 0 || wanted.grpsize2 > 0 || wanted.grpsize1 * n * n > 1e5) return;
    /* naugroup.c lists the group from the levels, which works only if the generators are strong. */
    DEFAULTOPTIONS_GRAPH(options);
    statsblk stats;
    options.digraph = given.directed, options.defaultptn = FALSE;
    options.userautomproc = groupautomproc, options.userlevelproc = grouplevelproc;
    ours = given;
    iso_densenauty(ours.g, ours.lab, ours.ptn, ours.orbits, &options, &stats, ours.m, n, NULL);
    CHECK(stats.errstatus == 0);
    grouprec *group = groupptr(FALSE);
    makecosetreps(group);
    heard = 0;
    allgroup(group, hear_element);
    CHECK(heard == wanted.grpsize1);
#endif
}

static void on_node(graph *g, int *lab, int *ptn, int level, int cells, int cell, int code, int m, int n) {
    (void)g, (void)lab, (void)ptn, (void)level, (void)cells, (void)cell, (void)code, (void)m, (void)n;
}

static void kill_it(int count, int *perm, int *orbits, int orbit_count, int vertex, int n) {
    (void)count, (void)perm, (void)orbits, (void)orbit_count, (void)vertex, (void)n;
    nauty_kill_request = 1;
    heard++;
}

#define DENSE_FAILS(change, status, words) \
    do { \
        DEFAULTOPTIONS_GRAPH(options); \
        statsblk stats; \
        ours = given; \
        change; \
        iso_densenauty(ours.g, ours.lab, ours.ptn, ours.orbits, &options, &stats, ours.m, ours.n, NULL); \
        CHECK(stats.errstatus == (status) && strstr(iso_nauty_error(), words)); \
    } while (0)

#define TRACES_FAILS(change, status, words) \
    do { \
        DEFAULTOPTIONS_TRACES(options); \
        TracesStats stats; \
        sparsegraph sg = lists_of(&given, 0); \
        change; \
        iso_Traces(&sg, ours.lab, ours.ptn, ours.orbits, &options, &stats, NULL); \
        CHECK(stats.errstatus == (status) && strstr(iso_nauty_error(), words)); \
    } while (0)

static void refuse_what_cannot_be_done(void) {
    enum { REFUSED = ISO_NAUTY_ERROR + ISO_ERROR_UNSUPPORTED, INVALID = ISO_NAUTY_ERROR + ISO_ERROR_GRAPH };
    DENSE_FAILS(options.usernodeproc = on_node, REFUSED, "usernodeproc");
    DENSE_FAILS(options.userrefproc = refine, REFUSED, "userrefproc");
    DENSE_FAILS(options.invarproc = distances, REFUSED, "invarproc");
    DENSE_FAILS(options.dispatch = &dispatch_sparse, REFUSED, "dispatch");
    DENSE_FAILS(options.extra_options = &heard, REFUSED, "extra_options");
    DENSE_FAILS(options.getcanon = TRUE, CANONGNIL, "NULL");
    DENSE_FAILS(ours.n = WORDSIZE + 1, NTOOBIG, "WORDSIZE");
    DENSE_FAILS(ours.n = -1, NTOOBIG, "from 0");
    DENSE_FAILS(add(ours.g, 3, 0), INVALID, "not symmetric");
    DENSE_FAILS(add(ours.g, 3, 9), INVALID, "neighbour 9");
    DENSE_FAILS((options.defaultptn = FALSE, ours.lab[0] = ours.lab[1]), ISO_NAUTY_ERROR + ISO_ERROR_ARGUMENT, "lab");
    heard = 0;
    DENSE_FAILS(options.userautomproc = kill_it, NAUKILLED, "kill");
    CHECK(heard == 1);
    nauty_kill_request = 0;
    TRACES_FAILS(options.verbosity = 1, REFUSED, "verbosity");
    TRACES_FAILS(options.strategy = 1, REFUSED, "strategy");
    TRACES_FAILS(options.weighted = TRUE, REFUSED, "weighted");
    TRACES_FAILS(sg.w = sg.e, REFUSED, "weights");
    TRACES_FAILS(sg.d[0] = -1, INVALID, "negative");
    TRACES_FAILS(sg.e[0] = 5, INVALID, "neighbour 5");
    TRACES_FAILS(options.getcanon = TRUE, CANONGNIL, "NULL");
}

static void write_and_collect_generators(void) {
    DEFAULTOPTIONS_GRAPH(options);
    DEFAULTOPTIONS_TRACES(traces);
    sparsegraph sg = lists_of(&given, 0);
    statsblk stats;
    TracesStats found;
    permnode *ring = NULL;
    char text[400] = "";
    CHECK((options.outfile = traces.outfile = tmpfile()) != NULL);
    options.writeautoms = options.writemarkers = traces.writeautoms = TRUE;
    traces.generators = &ring;
    ours = given;
    iso_densenauty(ours.g, ours.lab, ours.ptn, ours.orbits, &options, &stats, ours.m, ours.n, NULL);
    iso_Traces(&sg, ours.lab, ours.ptn, ours.orbits, &traces, &found, NULL);
    rewind(options.outfile);
    CHECK(fread(text, 1, sizeof text - 1, options.outfile) > 0 && !*iso_nauty_error());
    CHECK(strstr(text, "(0 2)\n") && strstr(text, "(3 4)\n") && strstr(text, "level 1:  3 orbits; ") && strstr(text, "Gen #2: ("));
    CHECK(ring && ring->next != ring && ring->next->next == ring);
    freeschreier(NULL, &ring);
    fclose(options.outfile);
}

int main(void) {
    for (trial = 0; trial < 600; trial++) {
        draw();
        compare_one_graph();
    }
    /* A path of three vertices, and two alone. */
    memset(&given, 0, sizeof given);
    given.n = 5, given.m = 1;
    add(given.g, 0, 1), add(given.g, 1, 0), add(given.g, 1, 2), add(given.g, 2, 1);
    list_cells(&given);
    refuse_what_cannot_be_done();
    write_and_collect_generators();
    iso_nauty_freedyn();
    return 0;
}
