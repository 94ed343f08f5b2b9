/* A line on the terminal that shows that long work is going on. */
#define _POSIX_C_SOURCE 200809L
#include "command.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double FIRST_DELAY = 1.0, INTERVAL = 0.2;

static struct {
    bool enabled, shown, shares_terminal;
    double start, next;
    int64_t graphs;
} progress;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void show(void) {
    double time = now();
    if (time < progress.next) return;
    progress.next = time + INTERVAL;
    progress.shown = true;
    fprintf(stderr, "\rgraphiso: working on graph %" PRId64 ", %.1f s\033[K",
            progress.graphs ? progress.graphs : 1, time - progress.start);
}

static int32_t on_progress(void *user, int64_t work) {
    (void)user;
    (void)work;
    show();
    return 0;
}

void start_progress(iso_context *context) {
    if (!isatty(STDERR_FILENO)) return;
    progress.enabled = true;
    progress.shares_terminal = isatty(STDOUT_FILENO);
    progress.start = now();
    progress.next = progress.start + FIRST_DELAY;
    iso_context_set_progress(context, on_progress, NULL);
}

void count_graph(void) {
    progress.graphs++;
    if (progress.enabled && progress.graphs % 16 == 0) show();
}

void make_way_for_output(void) {
    if (!progress.shares_terminal) return;
    clear_progress();
    progress.next = now() + FIRST_DELAY;
}

void clear_progress(void) {
    if (progress.shown) fputs("\r\033[K", stderr);
    progress.shown = false;
}
