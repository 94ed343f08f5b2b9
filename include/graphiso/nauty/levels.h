/* Part of graphiso/nauty.h: tells the callbacks of a group as nauty does, from the stabiliser of the
 * whole base upwards. The partition of a level is the orbits of its stabiliser.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef GRAPHISO_NAUTY_LEVELS_H
#define GRAPHISO_NAUTY_LEVELS_H

#include "job.h"

static inline int iso_nauty_read_base(iso_nauty_job *job) {
    return iso_nauty_check(aut_group_base(job->group, job->base, job->factors, job->view.vertex_count, &job->base_length));
}

/* Gives userlevelproc a level, with its partition in `cells` and `ends`. */
static inline void iso_nauty_tell_level(iso_nauty_job *job, int level, int vertex, int index, int children, int *cells,
                                        int *ends) {
    const int n = job->view.vertex_count, *orbits = job->orbits;
    int *next = job->spare, at = 0;
    for (int v = 0; v < n; v++) {
        next[v] = orbits[v] == v ? -1 : next[orbits[v]];
        if (orbits[v] != v) next[orbits[v]] = v;
    }
    for (int i = 0; i < n; i++) {
        if (orbits[job->lab[i]] != job->lab[i]) continue;
        for (int v = job->lab[i]; v >= 0; v = next[v], at++) {
            cells[at] = v;
            ends[at] = job->ptn[at] == 0 ? 0 : next[v] < 0 ? level : NAUTY_INFINITY;
        }
    }
    job->options->userlevelproc(cells, ends, level, job->orbits, job->stats, vertex, index, index, job->stats->numorbits,
                                children, n);
}

/* `heads` has the first generator of each level, and `links` the next of each generator. Without `room`
 * for two arrays it tells nobody. `*is_strong` is whether each orbit had the size that it should. */
static inline int iso_nauty_climb(iso_nauty_job *job, const int *heads, const int *links, int *room, int *is_strong) {
    const optionblk *options = job->options;
    const int n = job->view.vertex_count, depth = (int)job->base_length;
    FILE *file = options->outfile ? options->outfile : stdout;
    statsblk *stats = job->stats;
    for (int v = 0; v < n; v++) job->orbits[v] = v;
    stats->numorbits = n;
    stats->numgenerators = stats->grpsize2 = 0;
    stats->grpsize1 = 1;
    *is_strong = 1;
    if (room && options->userlevelproc) iso_nauty_tell_level(job, depth + 1, 0, 1, 0, room, room + n);
    for (int level = depth; level > 0 && *is_strong; level--) {
        const int vertex = job->base[level - 1], before = stats->numgenerators;
        int index = 0;
        for (int generator = heads[level - 1]; generator >= 0; generator = links[generator]) {
            int status = iso_nauty_check_kill();
            if (!status) status = iso_nauty_check(aut_group_generator(job->group, generator, job->perm));
            if (status) return status;
            const int orbit_count = orbjoin(job->orbits, job->perm, n);
            if (orbit_count == stats->numorbits) continue;
            stats->numorbits = orbit_count;
            stats->numgenerators++;
            if (room && options->writeautoms) writeperm(file, job->perm, options->cartesian, options->linelength, n);
            if (room && options->userautomproc) {
                options->userautomproc(stats->numgenerators, job->perm, job->orbits, orbit_count, vertex, n);
            }
        }
        for (int v = 0; v < n; v++) index += job->orbits[v] == job->orbits[vertex];
        *is_strong = index == job->factors[level - 1];
        MULTIPLY(stats->grpsize1, stats->grpsize2, index);
        if (room && options->writemarkers) {
            fprintf(file, "level %d:  %d orbit%s; %d fixed; index %d\n", level, stats->numorbits,
                    stats->numorbits == 1 ? "" : "s", vertex + labelorg, index);
        }
        if (room && options->userlevelproc) {
            iso_nauty_tell_level(job, level, vertex, index, stats->numgenerators - before + 1, room, room + n);
        }
    }
    return iso_nauty_check_kill();
}

/* Sorts the generators by the first vertex of the base that they move. If they are strong for that
 * base, tells the callbacks. */
static inline int iso_nauty_tell_if_strong(iso_nauty_job *job, int *is_strong) {
    const int n = job->view.vertex_count, depth = (int)job->base_length;
    const int count = (int)aut_group_generator_count(job->group);
    int *room = (int *)malloc((3 * (size_t)n + (size_t)count + 1) * sizeof(int)), status = 0;
    if (!room) return iso_nauty_no_memory();
    int *levels = room, *heads = room + 2 * n, *links = heads + n;
    for (int v = 0; v < n; v++) levels[v] = depth - 1;
    for (int level = 0; level < depth; level++) {
        levels[job->base[level]] = level;
        heads[level] = -1;
    }
    for (int generator = count - 1; generator >= 0 && !status; generator--) {
        int64_t moved = 0;
        int level = depth - 1;
        status = iso_nauty_check(aut_group_generator_sparse(job->group, generator, job->perm, job->spare, n, &moved));
        for (int i = 0; i < moved; i++) level = levels[job->perm[i]] < level ? levels[job->perm[i]] : level;
        links[generator] = heads[level];
        heads[level] = generator;
    }
    if (!status) status = iso_nauty_climb(job, heads, links, NULL, is_strong);
    if (!status && *is_strong) status = iso_nauty_climb(job, heads, links, room, is_strong);
    free(room);
    return status;
}

static inline int iso_nauty_tell_levels(iso_nauty_job *job, iso_context *context) {
    int is_strong = 0, status = iso_nauty_tell_if_strong(job, &is_strong);
    if (status || is_strong) return status;
    aut_group *strong = NULL;
    status = iso_nauty_check(aut_group_rebase(context, job->group, job->base, (int32_t)job->base_length, &strong));
    if (status) return status;
    aut_group_free(job->group);
    job->group = strong;
    status = iso_nauty_read_base(job);
    if (!status) status = iso_nauty_tell_if_strong(job, &is_strong);
    return status || is_strong ? status : iso_nauty_fail(ISO_NAUTY_ERROR + ISO_ERROR_INTERNAL, "the generators are not strong");
}

#endif /* GRAPHISO_NAUTY_LEVELS_H */
