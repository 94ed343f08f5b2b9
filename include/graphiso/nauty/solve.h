/* Part of graphiso/nauty.h: from lab and ptn to the search, and from its answers to nauty's.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef GRAPHISO_NAUTY_SOLVE_H
#define GRAPHISO_NAUTY_SOLVE_H

#include "levels.h"

/* Define it as ISO_FORM_1 beforehand, for canonical graphs that are to be stored. */
#ifndef ISO_NAUTY_FORM
#define ISO_NAUTY_FORM ISO_FORM_TRANSIENT
#endif

static inline int32_t iso_nauty_is_killed(void *user, int64_t work) {
    (void)user, (void)work;
    return nauty_kill_request;
}

/* Each cell becomes a colour. */
static inline int iso_nauty_read_cells(iso_nauty_job *job) {
    const int n = job->view.vertex_count;
    for (int v = 0; v < n; v++) job->colors[v] = -1;
    for (int i = 0, cell = 0; i < n; cell += job->ptn[i++] == 0) {
        const int v = job->lab[i];
        if (v < 0 || v >= n || job->colors[v] >= 0) {
            return iso_nauty_fail(ISO_NAUTY_ERROR + ISO_ERROR_ARGUMENT, "lab is no permutation of the vertices");
        }
        job->colors[v] = cell;
    }
    job->view.vertex_colors = job->colors;
    return 0;
}

/* Ranks ascend with colour, so the cells stay where they were. */
static inline void iso_nauty_write_cells(iso_nauty_job *job) {
    const int n = job->view.vertex_count, is_one_cell = job->options->defaultptn, *rank = job->rank;
    int *lab = job->lab, *ptn = job->ptn;
    for (int i = 0; i < n; i++) ptn[i] = is_one_cell || ptn[i] ? NAUTY_INFINITY : 0;
    if (n > 0) ptn[n - 1] = 0;
    if (job->options->getcanon) {
        for (int v = 0; v < n; v++) lab[rank[v]] = v;
    } else if (is_one_cell) {
        for (int v = 0; v < n; v++) lab[v] = v;
    }
}

static inline int iso_nauty_write_group(iso_nauty_job *job) {
    const int n = job->view.vertex_count;
    statsblk *stats = job->stats;
    int status = 0, orbit_count = 0;
    stats->grpsize1 = 1;
    stats->numgenerators = (int)aut_group_generator_count(job->group);
    if (stats->numgenerators == 0) {
        for (int v = 0; v < n; v++) job->orbits[v] = v;
        stats->numorbits = n;
        job->base_length = 0;
        return 0;
    }
    if ((status = iso_nauty_check(aut_group_orbits(job->group, job->orbits)))) return status;
    if ((status = iso_nauty_read_base(job))) return status;
    for (int v = 0; v < n; v++) orbit_count += job->orbits[v] == v;
    stats->numorbits = orbit_count;
    for (int64_t level = job->base_length; level-- > 0;) {
        MULTIPLY(stats->grpsize1, stats->grpsize2, job->factors[level]);
    }
    for (int generator = 0; job->tell && !status && generator < stats->numgenerators; generator++) {
        if ((status = iso_nauty_check(aut_group_generator(job->group, generator, job->perm)))) return status;
        job->tell(job->user, generator + 1, job->perm, n);
        status = iso_nauty_check_kill();
    }
    return status;
}

/* Gives every answer but the canonical graph. The callbacks run after the search, so they may call again. */
static inline int iso_nauty_solve(iso_nauty_job *job) {
    const optionblk *options = job->options;
    iso_nauty_thread *state = iso_nauty_this_thread();
    int status = iso_nauty_check_kill();
    if (!status && !options->defaultptn) status = iso_nauty_read_cells(job);
    if (status) return status;
    if (!state->context) {
        if (!(state->context = iso_context_new())) return iso_nauty_no_memory();
        iso_context_set_progress(state->context, iso_nauty_is_killed, NULL);
    }
    status = iso_nauty_check(options->getcanon
                                 ? iso_canonical_group(state->context, &job->view, ISO_NAUTY_FORM, job->rank, &job->group)
                                 : aut_generators(state->context, &job->view, &job->group));
    if (status) return status;
    int64_t nodes = 0, depth = 0;
    iso_context_statistic(state->context, ISO_STATISTIC_NODES, &nodes);
    if (nodes > 1) iso_context_statistic(state->context, ISO_STATISTIC_DEPTH, &depth);
    job->stats->numnodes = (unsigned long)(nodes > 1 ? nodes : 1);
    job->stats->canupdates = options->getcanon != 0;
    iso_nauty_write_cells(job);
    if ((status = iso_nauty_write_group(job))) return status;
    job->stats->maxlevel = 1 + (int)(depth > job->base_length ? depth : job->base_length);
    const int hears_generators = options->userautomproc || options->writeautoms || options->writemarkers;
    const int has_listener = options->userlevelproc ? job->view.vertex_count > 0 : hears_generators && job->base_length > 0;
    return has_listener ? iso_nauty_tell_levels(job, state->context) : 0;
}

#endif /* GRAPHISO_NAUTY_SOLVE_H */
