/* The graphiso command. It uses the public header alone, so it is also a worked example. */
#ifndef COMMAND_H
#define COMMAND_H

#include <graphiso.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The first three are those of cmp. */
enum { EXIT_SAME = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2, EXIT_UNDECIDED = 3 };

/* options.c */

typedef struct {
    const char *command;
    const char **files;
    int file_count;
    int32_t format, read_flags, output_format;
    int32_t form; /* 0 leaves the choice to the command */
    int32_t engine;
    int64_t threads, time_limit_ms;
    bool json, quiet;
} Options;

Options parse_options(int argc, char **argv);
const char *format_name(int32_t format);

/* source.c */

typedef struct {
    iso_context *context;
    const Options *options;
    const char *name;
    int descriptor;
    bool ended;
    iso_reader *reader;
    /* The graph in hand, and its place in the file from 1. */
    iso_record *record;
    int64_t index;
    iso_graph graph;
    const iso_network *network;
    char **names; /* made on demand */
} Source;

Source open_source(iso_context *context, const Options *options, const char *path);
bool next_graph(Source *source);
void close_source(Source *source);
/* A distinct name for each vertex of the graph in hand: the input's own, or else a number. */
const char *const *vertex_names(Source *source);
/* Ends the program, naming the graph in hand, unless status is ISO_OK. */
void check(const Source *source, int32_t status);
/* Calls visit for every graph of every file. */
void for_each_graph(iso_context *context, const Options *options,
                    void (*visit)(Source *source, void *state), void *state);

/* support.c */

typedef struct {
    void *data;
    int64_t capacity, length; /* in bytes */
} Buffer;

void die(const char *format, ...);
void *allocate(size_t count, size_t size);
void reserve(Buffer *buffer, int64_t capacity);
/* Grows the buffer after ISO_ERROR_BUFFER, and says whether to repeat the call. */
bool must_grow(Buffer *buffer, int32_t status);
void flush_output(void);
void print_json_string(const char *text, size_t length);
/* Prints a name as JSON, or else in quotes only if it needs them. */
void print_name(const char *name, bool json);
/* Prints the start of an object that says which graph is meant. */
void begin_json(const Source *source);

/* progress.c */

void start_progress(iso_context *context);
void count_graph(void);
void clear_progress(void);
/* Comes between the work on a graph and its output, which may go to the same terminal. */
void make_way_for_output(void);

/* set.c */

typedef struct {
    Buffer keys;
    struct Slot *slots;
    size_t slot_count, size;
} Set;

/* Says whether the key is new. */
bool set_insert(Set *set, const void *key, size_t length);
void set_free(Set *set);

/* The commands return the exit status. */

int run_test(iso_context *context, const Options *options);
int run_canon(iso_context *context, const Options *options);
int run_convert(iso_context *context, const Options *options);
int run_uniq(iso_context *context, const Options *options);
int run_key(iso_context *context, const Options *options);
int run_aut(iso_context *context, const Options *options);
int run_draw(iso_context *context, const Options *options);
int run_signs(iso_context *context, const Options *options);

/* compare.c: gives one of ISO_SIGNS_ISOMORPHIC, _NOT_ISOMORPHIC and _UNDECIDED, and a status. */
typedef int32_t (*Decide)(const Source *a, const Source *b, int32_t *outcome, int32_t *mapping);
int compare_files(iso_context *context, const Options *options, Decide decide);

#endif
