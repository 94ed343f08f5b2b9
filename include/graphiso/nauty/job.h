/* Part of graphiso/nauty.h: the state of a thread and of a call, and errors.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef GRAPHISO_NAUTY_JOB_H
#define GRAPHISO_NAUTY_JOB_H

#include "../../graphiso.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An errstatus that is none of nauty's own is this plus an ISO_ERROR_ value. */
#define ISO_NAUTY_ERROR 100

#if defined(__cplusplus)
#define ISO_NAUTY_LOCAL thread_local
#elif defined(__GNUC__)
#define ISO_NAUTY_LOCAL __thread
#elif defined(_MSC_VER)
#define ISO_NAUTY_LOCAL __declspec(thread)
#else
#define ISO_NAUTY_LOCAL _Thread_local
#endif

/* A job of few vertices keeps its arrays on the stack, and a thread keeps only so much scratch. */
enum { ISO_NAUTY_FEW = 128, ISO_NAUTY_ARRAYS = 7, ISO_NAUTY_KEPT_BYTES = 1 << 23 };

/* Each source file has its own. */
typedef struct iso_nauty_thread {
    iso_context *context;
    char error[256];
#ifdef __cplusplus
    ~iso_nauty_thread() { iso_context_free(context); }
#endif
} iso_nauty_thread;

static inline iso_nauty_thread *iso_nauty_this_thread(void) {
    static ISO_NAUTY_LOCAL iso_nauty_thread state;
    return &state;
}

/* Why the last call from this thread and source file set errstatus, or "" if it did not. */
static inline const char *iso_nauty_error(void) { return iso_nauty_this_thread()->error; }

/* As nauty_freedyn, for the scratch of this thread and source file. In C++, the end of a thread does it. */
static inline void iso_nauty_freedyn(void) {
    iso_nauty_thread *state = iso_nauty_this_thread();
    iso_context_free(state->context);
    state->context = NULL;
}

/* These return an errstatus, as does every function here that returns an int. */
static inline int iso_nauty_fail(int errstatus, const char *cause) {
    iso_nauty_thread *state = iso_nauty_this_thread();
    snprintf(state->error, sizeof state->error, "%s", cause);
    return errstatus;
}

static inline int iso_nauty_refuse(const char *cause) {
    return iso_nauty_fail(ISO_NAUTY_ERROR + ISO_ERROR_UNSUPPORTED, cause);
}

static inline int iso_nauty_no_memory(void) { return iso_nauty_fail(ISO_NAUTY_ERROR + ISO_ERROR_MEMORY, "out of memory"); }

static inline int iso_nauty_check_kill(void) {
    return nauty_kill_request ? iso_nauty_fail(NAUKILLED, "nauty_kill_request was set") : 0;
}

static inline int iso_nauty_check(int32_t status) {
    if (status == ISO_OK) return 0;
    const int errstatus = status == ISO_ERROR_CANCELED ? NAUKILLED
                          : status == ISO_ERROR_SIZE   ? NTOOBIG
                                                       : ISO_NAUTY_ERROR + status;
    const char *cause = iso_context_error(iso_nauty_this_thread()->context);
    return iso_nauty_fail(errstatus, *cause ? cause : iso_status_name(status));
}

typedef struct iso_nauty_job {
    iso_graph view;
    const optionblk *options;
    int *lab, *ptn, *orbits;
    statsblk *stats;
    /* Unless NULL, takes each generator in place of the callbacks of `options`. */
    void (*tell)(const void *user, int count, int *perm, int n);
    const void *user;
    /* NULL, or a copy of the edges that `view` points to. */
    void *copy;
    aut_group *group;
    int64_t base_length;
    /* Each has a place for every vertex, and one more. */
    int *rank, *colors, *offsets, *base, *factors, *perm, *spare;
    int few[ISO_NAUTY_ARRAYS * (ISO_NAUTY_FEW + 1)];
} iso_nauty_job;

/* iso_nauty_end must follow, even if this fails. */
static inline int iso_nauty_begin(iso_nauty_job *job, int n, int *lab, int *ptn, int *orbits, statsblk *stats) {
    const size_t places = (size_t)n + 1;
    memset(&job->view, 0, sizeof job->view);
    memset(stats, 0, sizeof *stats);
    iso_nauty_this_thread()->error[0] = '\0';
    job->view.vertex_count = n;
    job->lab = lab;
    job->ptn = ptn;
    job->orbits = orbits;
    job->stats = stats;
    job->tell = NULL;
    job->copy = NULL;
    job->group = NULL;
    job->rank = job->few;
    if (n < 0 || n > 1 << 27) return iso_nauty_fail(NTOOBIG, "n must be from 0 to 2^27");
    if (n > ISO_NAUTY_FEW) job->rank = (int *)malloc(ISO_NAUTY_ARRAYS * places * sizeof(int));
    if (!job->rank) return iso_nauty_no_memory();
    job->colors = job->rank + places;
    job->offsets = job->colors + places;
    job->base = job->offsets + places;
    job->factors = job->base + places;
    job->perm = job->factors + places;
    job->spare = job->perm + places;
    return 0;
}

static inline void iso_nauty_end(iso_nauty_job *job, int errstatus) {
    job->stats->errstatus = errstatus;
    aut_group_free(job->group);
    if (job->copy) free(job->copy);
    if (job->rank == job->few) return;
    free(job->rank);
    int64_t bytes = 0;
    iso_context_statistic(iso_nauty_this_thread()->context, ISO_STATISTIC_PEAK_MEMORY, &bytes);
    if (bytes > ISO_NAUTY_KEPT_BYTES) iso_nauty_freedyn();
}

#endif /* GRAPHISO_NAUTY_JOB_H */
