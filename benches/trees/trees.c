/* How the time and memory for a tree or for splits grow with the text. Linear growth gives ratios near 10. */
#define _POSIX_C_SOURCE 200809L
#include <graphiso.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SMALL = 20000, REPEATS = 3 };

typedef void Writer(FILE *text, int n);

static void require(int holds, const iso_context *context) {
    if (holds) return;
    fprintf(stderr, "%s\n", context ? iso_context_error(context) : "out of memory");
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void repeat(FILE *text, const char *format, int count) {
    for (int i = 1; i <= count; i++) fprintf(text, format, i, i, i);
}

static void balanced(FILE *text, int first, int count, const char *tip) {
    if (count == 1) {
        fprintf(text, tip, first);
        return;
    }
    fputc('(', text);
    balanced(text, first, count / 2, tip);
    fputc(',', text);
    balanced(text, first + count / 2, count - count / 2, tip);
    fputs("):0.25", text);
}

static void taxa(FILE *text, int n) {
    fputs("#NEXUS begin taxa; taxlabels", text);
    repeat(text, " taxon_%d", n);
    fputs("; end;\n", text);
}

static void tree(FILE *text, int n) { balanced(text, 1, n, "taxon_%d:0.5"); }

static void paml(FILE *text, int n) {
    fprintf(text, "%d 1\n", n);
    balanced(text, 1, n, "taxon_%d #1");
}

static void ladder(FILE *text, int n) {
    repeat(text, "(taxon_%d,", n);
    repeat(text, ")", n);
}

static void semi_directed(FILE *text, int n) {
    repeat(text, "((taxon_%d)#H%d,(#H%d,", n / 2);
    repeat(text, "))", n / 2);
}

static void taxon_numbers(FILE *text, int n) {
    taxa(text, n);
    fputs("begin trees; tree t = ", text);
    balanced(text, 1, n, "%d");
}

static void long_name(FILE *text, int n) {
    fputs("#NEXUS begin trees; translate 1 ", text);
    repeat(text, "x", n);
    fputs("; tree t = (1", text);
    repeat(text, ",1", n - 1);
    fputc(')', text);
}

static void split_system(FILE *text, int n) {
    taxa(text, n);
    fputs("begin splits; matrix\n", text);
    for (int i = 1; i < n; i++) fprintf(text, "0.5 %d,\n0.25 %d %d,\n", i, i, i + 1);
}

/* A strip of squares, with a taxon at each vertex of one side. */
static void split_network(FILE *text, int n) {
    fputs("#NEXUS begin network; translate\n", text);
    repeat(text, "%d 'taxon_%d',\n", n);
    fputs("; vertices\n", text);
    repeat(text, "%d 0.5 0.5,\n", 2 * n);
    fputs("; edges\n", text);
    for (int i = 1; i <= n; i++) fprintf(text, "%d %d %d s=1,\n", i, i, n + i);
    for (int i = 1; i < 2 * n; i++)
        if (i != n) fprintf(text, "%d %d %d s=%d,\n", n + i, i, i + 1, i % n + 1);
}

typedef struct {
    double bytes, reading, key, memory;
} Cost;

static Cost measure(Writer *write, int n) {
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    require(stream != NULL, NULL);
    write(stream, n);
    require(fputc(';', stream) != EOF && fclose(stream) == 0, NULL);
    Cost best = {(double)length, 1e9, 1e9, 0};
    for (int round = 0; round < REPEATS; round++) {
        iso_context *context = iso_context_new();
        iso_network *network;
        uint8_t key[16];
        int64_t peak;
        require(context != NULL, NULL);
        double start = now();
        require(!iso_network_parse(context, text, (int64_t)length, ISO_NEWICK_UNROOTED, &network), context);
        double read = now();
        require(!iso_context_statistic(context, ISO_STATISTIC_PEAK_MEMORY, &peak), context);
        best.memory = (double)peak;
        require(!iso_network_key(context, network, ISO_FORM_1, key, NULL), context);
        double end = now();
        if (read - start < best.reading) best.reading = read - start;
        if (end - read < best.key) best.key = end - read;
        iso_network_free(network);
        iso_context_free(context);
    }
    free(text);
    return best;
}

int main(void) {
    const struct {
        const char *name;
        Writer *write;
    } families[] = {
        {"balanced tree", tree},          {"ladder", ladder},
        {"PAML labels", paml},            {"semi-directed", semi_directed},
        {"taxon numbers", taxon_numbers}, {"one long name", long_name},
        {"split system", split_system},   {"split network", split_network},
    };
    printf("Read as unrooted, with %d taxa, and each figure as a multiple of that with %d\n", 10 * SMALL, SMALL);
    printf("%-14s %14s %14s %14s %14s\n", "", "text MB", "reading ms", "reading MB", "key ms");
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        Cost small = measure(families[i].write, SMALL), large = measure(families[i].write, 10 * SMALL);
        printf("%-14s %8.1f %4.1fx %8.0f %4.1fx %8.0f %4.1fx %8.0f %4.1fx\n", families[i].name, large.bytes / 1e6,
               large.bytes / small.bytes, 1e3 * large.reading, large.reading / small.reading, large.memory / 1e6,
               large.memory / small.memory, 1e3 * large.key, large.key / small.key);
        fflush(stdout);
    }
    return 0;
}
