/* graphiso behind the calls of nauty and Traces, for C99 and C++.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Include this after nauty's own headers, and rename densenauty, sparsenauty or Traces to
 * iso_densenauty, iso_sparsenauty or iso_Traces. docs/migrating.md says what differs. */

#ifndef GRAPHISO_NAUTY_H
#define GRAPHISO_NAUTY_H

#ifndef NAUTYVERSIONID
#error "include nauty.h, nausparse.h or traces.h before graphiso/nauty.h"
#endif

#include "nauty/solve.h"

/* ---- Dense graphs ---- */

/* Transposes the first `size` rows and columns of a square of bits. `size` is a power of 2. */
static inline void iso_nauty_transpose(setword *rows, int size) {
    for (int step = 1; step < size; step *= 2) {
        const setword later = (setword)((setword)~(setword)0 / (((setword)1 << step) + 1));
        for (int first = 0; first < size; first += 2 * step) {
            for (int i = first; i < first + step; i++) {
                const setword moved = (setword)((rows[i] ^ (rows[i + step] >> step)) & later);
                rows[i] ^= moved;
                rows[i + step] ^= (setword)(moved << step);
            }
        }
    }
}

/* Reads the square at word `column` of the rows from `first` on, or of those that `lab` names there,
 * and transposes it. */
static inline void iso_nauty_square(const graph *g, size_t m, int n, const int *lab, int first, int column,
                                    setword *square) {
    int size = 1;
    while (size < n && size < WORDSIZE) size *= 2;
    for (int i = 0; i < size; i++) {
        square[i] = first + i >= n ? 0 : g[(size_t)(lab ? lab[first + i] : first + i) * m + (size_t)column];
    }
    iso_nauty_transpose(square, size);
}

static inline void iso_nauty_put(graph *g, size_t m, int n, const int *rank, int first, int column,
                                 const setword *square) {
    for (int i = 0; i < WORDSIZE && first + i < n; i++) {
        g[(size_t)(rank ? rank[first + i] : first + i) * m + (size_t)column] = square[i];
    }
}

/* Renumbering the rows on both sides of a transposition renumbers the columns too, without a step
 * for each edge. A digraph is then transposed back. */
static inline void iso_nauty_relabel_dense(const graph *g, size_t m, int n, const int *lab, const int *rank,
                                           int directed, graph *h) {
    const int width = (n + WORDSIZE - 1) / WORDSIZE;
    setword square[WORDSIZE], other[WORDSIZE];
    if (m > (size_t)width) memset(h, 0, (size_t)n * m * sizeof(setword));
    for (int top = 0; top < width; top++) {
        for (int left = 0; left < width; left++) {
            iso_nauty_square(g, m, n, lab, top * WORDSIZE, left, square);
            iso_nauty_put(h, m, n, rank, left * WORDSIZE, top, square);
        }
    }
    for (int top = 0; directed && top < width; top++) {
        for (int left = 0; left <= top; left++) {
            iso_nauty_square(h, m, n, NULL, top * WORDSIZE, left, square);
            if (left < top) {
                iso_nauty_square(h, m, n, NULL, left * WORDSIZE, top, other);
                iso_nauty_put(h, m, n, NULL, top * WORDSIZE, left, other);
            }
            iso_nauty_put(h, m, n, NULL, left * WORDSIZE, top, square);
        }
    }
}

/* Words of 64 bits are read in place, and any others are copied into such. */
static inline int iso_nauty_view_dense(iso_nauty_job *job, const graph *g, size_t m) {
    const size_t n = (size_t)job->view.vertex_count, width = (m * WORDSIZE + 63) / 64;
    const void *words = g;
#if WORDSIZE != 64
    uint64_t *copy = (uint64_t *)calloc(n * width + 1, sizeof(uint64_t));
    if (!copy) return iso_nauty_no_memory();
    words = job->copy = copy;
    for (size_t v = 0; v < n; v++) {
        for (size_t at = 0; at < m * WORDSIZE; at += 16) {
            const uint64_t piece = (uint16_t)(g[v * m + at / WORDSIZE] >> (WORDSIZE - 16 - at % WORDSIZE));
            copy[v * width + at / 64] |= piece << (48 - at % 64);
        }
    }
#endif
    job->view.layout = ISO_LAYOUT_NAUTY_BITS;
    job->view.adjacency = (const int32_t *)words;
    job->view.adjacency_length = (int64_t)(n * width);
    return 0;
}

typedef void iso_nauty_invariant(graph *, int *, int *, int, int, int, int *, int, boolean, int, int);

/* nauty's default options for digraphs name this invariant. Where the linker allows it, a program that
 * does not use them need not link nautinv.c. */
#if defined(__GNUC__) && defined(__ELF__)
static iso_nauty_invariant iso_nauty_adjacencies __attribute__((weakref("adjacencies")));
#else
#ifdef __cplusplus
extern "C"
#endif
iso_nauty_invariant adjacencies;
#define iso_nauty_adjacencies adjacencies
#endif

/* `usual` is the invariant of the default options for digraphs, which only makes up for nauty's refinement. */
static inline int iso_nauty_read_options(iso_nauty_job *job, const optionblk *options, const dispatchvec *dispatch,
                                         iso_nauty_invariant *usual, const void *canong) {
    if (options->dispatch != dispatch) return iso_nauty_refuse("options.dispatch must be the default");
    if (options->userrefproc) return iso_nauty_refuse("options.userrefproc must be NULL");
    if (options->usernodeproc) return iso_nauty_refuse("options.usernodeproc must be NULL");
    if (options->usercanonproc) return iso_nauty_refuse("options.usercanonproc must be NULL");
    if (options->extra_options) return iso_nauty_refuse("options.extra_options must be NULL");
    if (options->invarproc && options->invarproc != usual) {
        return iso_nauty_refuse("options.invarproc must be the default: graphiso chooses its own invariants");
    }
    if (options->getcanon && !canong) return iso_nauty_fail(CANONGNIL, "getcanon is set, but the canonical graph is NULL");
    job->view.flags |= options->digraph ? ISO_FLAG_DIRECTED : 0;
    job->options = options;
    return 0;
}

/* As densenauty. */
static inline void iso_densenauty(graph *g, int *lab, int *ptn, int *orbits, optionblk *options, statsblk *stats,
                                  int m, int n, graph *h) {
    iso_nauty_job job;
    int status = iso_nauty_begin(&job, n, lab, ptn, orbits, stats);
    if (!status && (m < 0 || n > (int64_t)m * WORDSIZE)) status = iso_nauty_fail(NTOOBIG, "n is above m * WORDSIZE");
    if (!status) status = iso_nauty_read_options(&job, options, &dispatch_graph, iso_nauty_adjacencies, h);
    if (!status) status = iso_nauty_view_dense(&job, g, (size_t)m);
    if (!status) status = iso_nauty_solve(&job);
    if (!status && options->getcanon) iso_nauty_relabel_dense(g, (size_t)m, n, lab, job.rank, options->digraph, h);
    iso_nauty_end(&job, status);
}

/* ---- Sparse graphs ---- */

#ifdef DEFAULTOPTIONS_SPARSEGRAPH

/* Rows that lie end to end are read in place. nauty also allows gaps, and any order. */
static inline int iso_nauty_view_sparse(iso_nauty_job *job, const sparsegraph *g) {
    size_t total = 0;
    int is_packed = 1;
    if (g->w) return iso_nauty_refuse("the weights w must be NULL: an iso_graph takes edge colours");
    for (int v = 0; v < g->nv; v++) {
        if (g->d[v] < 0) return iso_nauty_fail(ISO_NAUTY_ERROR + ISO_ERROR_GRAPH, "a degree is negative");
        is_packed &= g->v[v] == total;
        job->offsets[v] = (int)total;
        total += (size_t)g->d[v];
        if (total >= INT32_MAX) return iso_nauty_fail(NTOOBIG, "the graph has over 2^31 - 2 entries");
    }
    job->offsets[g->nv] = (int)total;
    job->view.flags |= ISO_FLAG_MULTIGRAPH;
    job->view.offsets = job->offsets;
    job->view.adjacency = g->e;
    job->view.adjacency_length = (int64_t)total;
    if (is_packed || total == 0) return 0;
    int *packed = (int *)calloc(total, sizeof(int));
    if (!packed) return iso_nauty_no_memory();
    for (int v = 0; v < g->nv; v++) {
        for (int i = 0; i < g->d[v]; i++) packed[job->offsets[v] + i] = g->e[g->v[v] + (size_t)i];
    }
    job->copy = packed;
    job->view.adjacency = packed;
    return 0;
}

/* Grows an array of a sparsegraph as SG_ALLOC does, but keeps the old one if memory runs out. */
static inline void *iso_nauty_grow(void *array, size_t *length, size_t needed, size_t size) {
    void *grown = needed > *length ? calloc(needed, size) : NULL;
    if (!grown) return array;
    if (*length) free(array);
    *length = needed;
    return grown;
}

static inline int iso_nauty_relabel_sparse(const iso_nauty_job *job, sparsegraph *h) {
    const size_t n = (size_t)job->view.vertex_count, total = (size_t)job->view.adjacency_length;
    h->v = (size_t *)iso_nauty_grow(h->v, &h->vlen, n, sizeof(size_t));
    h->d = (int *)iso_nauty_grow(h->d, &h->dlen, n, sizeof(int));
    h->e = (int *)iso_nauty_grow(h->e, &h->elen, total, sizeof(int));
    if (h->vlen < n || h->dlen < n || h->elen < total) return iso_nauty_no_memory();
    h->nv = (int)n;
    h->nde = total;
    const int *const neighbors = job->view.adjacency, *const rank = job->rank;
    int *const renamed = h->e;
    for (size_t i = 0, at = 0; i < n; i++) {
        const int start = job->offsets[job->lab[i]], end = job->offsets[job->lab[i] + 1];
        h->v[i] = at;
        h->d[i] = end - start;
        for (int entry = start; entry < end; entry++) renamed[at++] = rank[neighbors[entry]];
    }
    return 0;
}

static inline int iso_nauty_solve_sparse(iso_nauty_job *job, const optionblk *options, const sparsegraph *g,
                                         sparsegraph *h) {
    int status = iso_nauty_read_options(job, options, &dispatch_sparse, adjacencies_sg, h);
    if (!status) status = iso_nauty_view_sparse(job, g);
    if (!status) status = iso_nauty_solve(job);
    return !status && options->getcanon ? iso_nauty_relabel_sparse(job, h) : status;
}

/* As sparsenauty. */
static inline void iso_sparsenauty(sparsegraph *g, int *lab, int *ptn, int *orbits, optionblk *options,
                                   statsblk *stats, sparsegraph *h) {
    iso_nauty_job job;
    const int status = iso_nauty_begin(&job, g->nv, lab, ptn, orbits, stats);
    iso_nauty_end(&job, status ? status : iso_nauty_solve_sparse(&job, options, g, h));
}

#endif

/* ---- Traces ---- */

#ifdef DEFAULTOPTIONS_TRACES

static inline void iso_nauty_tell_traces(const void *user, int count, int *perm, int n) {
    const TracesOptions *options = (const TracesOptions *)user;
    if (options->generators) addpermutation(options->generators, perm, n);
    if (options->writeautoms) {
        FILE *file = options->outfile ? options->outfile : stdout;
        fprintf(file, "Gen #%d: ", count);
        writeperm(file, perm, options->cartesian, options->linelength, n);
    }
    if (options->userautomproc) options->userautomproc(count, perm, n);
}

/* As Traces. */
static inline void iso_Traces(sparsegraph *g, int *lab, int *ptn, int *orbits, TracesOptions *options,
                              TracesStats *stats, sparsegraph *h) {
    DEFAULTOPTIONS_SPARSEGRAPH(shared);
    statsblk found;
    iso_nauty_job job;
    int status = iso_nauty_begin(&job, g->nv, lab, ptn, orbits, &found);
    shared.getcanon = options->getcanon;
    shared.digraph = options->digraph;
    shared.defaultptn = options->defaultptn;
    if (options->generators || options->writeautoms || options->userautomproc) {
        job.tell = iso_nauty_tell_traces;
        job.user = options;
    }
    if (!status && options->strategy) status = iso_nauty_refuse("options.strategy must be 0");
    if (!status && options->verbosity) status = iso_nauty_refuse("options.verbosity must be 0");
    if (!status && options->reserved) status = iso_nauty_refuse("options.reserved must be NULL");
    if (!status && options->weighted) status = iso_nauty_refuse("options.weighted must be FALSE");
    iso_nauty_end(&job, status ? status : iso_nauty_solve_sparse(&job, &shared, g, h));
    memset(stats, 0, sizeof *stats);
    stats->grpsize1 = found.grpsize1;
    stats->grpsize2 = found.grpsize2;
    stats->numgenerators = found.numgenerators;
    stats->numorbits = found.numorbits;
    stats->treedepth = found.maxlevel;
    stats->canupdates = (int)found.canupdates;
    stats->errstatus = found.errstatus;
    stats->numnodes = found.numnodes;
}

#endif

#endif /* GRAPHISO_NAUTY_H */
