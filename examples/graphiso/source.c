/* A file or standard input, as a stream of graphs. */
#define _POSIX_C_SOURCE 200809L
#include "command.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The library speaks of options in general. These name the command's own. */
static const struct {
    const char *phrase, *hint;
} hints[] = {
    {"listed before", " (--directed, --multigraph or --merge)"},
    {"is a header", " (--header or --no-header)"},
    {"to be ignored", " (--edge-colors or --ignore-columns)"},
    {"entries edge colours", " (--edge-colors)"},
    {"is directed, say so", " (--directed)"},
    {"name the format", " (--format)"},
    {"was taken for", " (--format names another)"},
};

static void check_reading(const Source *source, int32_t status) {
    if (status == ISO_OK) return;
    const char *message = iso_context_error(source->context), *hint = "";
    for (size_t i = 0; i < sizeof hints / sizeof *hints && !*hint; i++)
        if (strstr(message, hints[i].phrase)) hint = hints[i].hint;
    die("%s: %s%s", source->name, message, hint);
}

void check(const Source *source, int32_t status) {
    if (status != ISO_OK)
        die("%s: line %" PRId64 ": %s", source->name, iso_record_line(source->record),
            iso_context_error(source->context));
}

Source open_source(iso_context *context, const Options *options, const char *path) {
    Source source = {.context = context, .options = options, .name = path};
    if (strcmp(path, "-") == 0) {
        source.name = "standard input";
        source.descriptor = STDIN_FILENO;
    } else if ((source.descriptor = open(path, O_RDONLY)) < 0) {
        die("%s: %s", path, strerror(errno));
    }
    if (iso_reader_new(context, options->format, options->read_flags, &source.reader) != ISO_OK)
        die("%s", iso_context_error(context));
    return source;
}

static void feed(Source *source) {
    static char piece[1 << 16];
    /* Whoever writes to us may be waiting for the answers so far. */
    flush_output();
    ssize_t length;
    do length = read(source->descriptor, piece, sizeof piece);
    while (length < 0 && errno == EINTR);
    if (length < 0) die("%s: %s", source->name, strerror(errno));
    source->ended = length == 0;
    check_reading(source,
                  iso_reader_feed(source->context, source->reader, piece, length, source->ended));
}

static void drop_graph(Source *source) {
    for (int32_t v = 0; source->names && v < source->graph.vertex_count; v++) free(source->names[v]);
    free(source->names);
    iso_record_free(source->record);
    source->names = NULL;
    source->record = NULL;
}

static void print_notes(const Source *source) {
    for (const char *note = iso_record_notes(source->record); *note;) {
        int length = (int)strcspn(note, "\n");
        clear_progress();
        fprintf(stderr, "graphiso: %s: note: %.*s\n", source->name, length, note);
        note += length + (note[length] == '\n');
    }
}

bool next_graph(Source *source) {
    drop_graph(source);
    for (;;) {
        check_reading(source, iso_reader_next(source->context, source->reader, &source->record));
        if (source->record) break;
        if (source->ended) return false;
        feed(source);
    }
    source->index++;
    source->network = iso_record_network(source->record);
    iso_record_graph(source->record, &source->graph);
    if (!source->options->quiet) print_notes(source);
    return true;
}

void close_source(Source *source) {
    drop_graph(source);
    iso_reader_free(source->reader);
    if (source->descriptor != STDIN_FILENO) close(source->descriptor);
}

const char *const *vertex_names(Source *source) {
    if (source->names) return (const char *const *)source->names;
    int32_t n = source->graph.vertex_count, format = iso_record_format(source->record);
    int32_t first = format == ISO_FORMAT_DIMACS || format == ISO_FORMAT_MATRIX;
    const int32_t *taxa = source->network ? source->graph.vertex_colors : NULL;
    int32_t *uses = allocate((size_t)n + 1, sizeof *uses);
    for (int32_t v = 0; taxa && v < n; v++) uses[taxa[v]]++;
    source->names = allocate((size_t)n, sizeof *source->names);
    for (int32_t v = 0; v < n; v++) {
        const char *own = iso_record_name(source->record, v);
        size_t size = (own ? strlen(own) : 0) + sizeof "#2147483647";
        char *name = source->names[v] = allocate(size, 1);
        if (taxa && (!own || uses[taxa[v]] > 1))
            snprintf(name, size, "%s#%" PRId32, own ? own : "", v);
        else if (own)
            snprintf(name, size, "%s", own);
        else
            snprintf(name, size, "%" PRId32, first + v);
    }
    free(uses);
    return (const char *const *)source->names;
}

void for_each_graph(iso_context *context, const Options *options,
                    void (*visit)(Source *source, void *state), void *state) {
    for (int i = 0; i < options->file_count; i++) {
        Source source = open_source(context, options, options->files[i]);
        while (next_graph(&source)) {
            count_graph();
            visit(&source, state);
        }
        if (source.index == 0 && !options->quiet) {
            clear_progress();
            fprintf(stderr, "graphiso: %s: note: there is no graph\n", source.name);
        }
        close_source(&source);
    }
}
