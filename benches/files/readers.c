/* The time and the memory of each reader, and how they grow at ten times the size. */
#define _POSIX_C_SOURCE 200809L
#include <graphiso.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SMALL = 50000, REPEATS = 3, PIECE = 1 << 16, PARTS = 5 };

/* A text is its parts. Those at odd places are repeated n times. In a part, `$i` counts from 1, `$j` is
   some greater number up to `$m`, and `$n` is n. */
typedef struct {
    const char *name, *attribute;
    int32_t flags;
    const char *parts[PARTS];
} Shape;

static const Shape shapes[] = {
    {"graph6, many graphs", NULL, 0, {"", "H?qcb@o\n"}},
    {"DIMACS", NULL, 0, {"p edge $m $n\n", "e $i $j\n"}},
    {"matrix, many graphs", NULL, 0, {"", "3\n0 1 1\n1 0 0\n1 0 0\n"}},
    {"edge list", NULL, 0, {"source,target\n", "v$i,v$j\n"}},
    {"edge list of networkx", "kind", 0, {"", "$i $j {'weight': 1, 'kind': 'k$j'}\n"}},
    {"edge list, one row of ignored cells", NULL, ISO_READ_IGNORE_COLUMNS, {"a,b", ",,,,,,,,,x"}},
    {"GraphML", "kind", 0,
     {"<graphml>\n<key id='k' for='edge' attr.name='kind'/><graph edgedefault='undirected'>\n", "<node id='n$i'/>\n", "",
      "<edge source='n$i' target='n$j'><data key='k'>k$j</data></edge>\n", "</graph></graphml>"}},
    {"GraphML, many graphs on one line", NULL, 0, {"<graphml>", "<graph edgedefault='directed'/>", "</graphml>"}},
    {"GraphML, one long comment", NULL, 0, {"<graphml>\n<!--", "<node id='n$i'/>\n", "--><graph/></graphml>"}},
    {"GraphML, deep elements", NULL, 0, {"<graphml>\n<graph>", "<desc>", "", "</desc>", "</graph></graphml>"}},
    {"GML", "kind", 0,
     {"graph [\n", "node [ id a$i ]\nnode [ id b$i ]\n", "", "edge [ source a$i target b$i kind \"k$j\" ]\n", "]"}},
    {"GML, deep lists", NULL, 0, {"graph [ node [ id 1\n", "a 1 b [\n", "", "]", "] ]"}},
    {"Pajek", "weight", 0, {"*Vertices $m\n", "$i \"v$i\" 0.5 0.5\n", "*Edges\n", "$i $j 0.$j\n"}},
    {"Matrix Market", "weight", 0, {"%%MatrixMarket matrix coordinate real symmetric\n$m $m $n\n", "$j $i 0.$j\n"}},
    {"dreadnaut", NULL, 0, {"n=$m g\n", "$i : $j;\n", "."}},
    {"dreadnaut, many graphs on one line", NULL, 0, {"", "n=3 g 1;2. f=[0] x "}},
    {"DIMACS CNF", NULL, 0, {"p cnf $m $n\n", "$i -$j 1 0\n"}},
};

static iso_context *context;

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "%s: %s\n", what, iso_context_error(context));
    exit(1);
}

static char *spell(const Shape *shape, long n, size_t *length) {
    char *text;
    FILE *out = open_memstream(&text, length);
    require(out != NULL, "out of memory");
    for (int part = 0; part < PARTS && shape->parts[part]; part++) {
        for (long i = 1; i <= (part % 2 ? n : 1); i++) {
            const long j = i + 1 + (long)((uint64_t)i * 2654435761u % (uint64_t)(n + 1 - i));
            for (const char *at = shape->parts[part]; *at; at++) {
                if (*at != '$') fputc(*at, out);
                else if (*++at == 'i' || *at == 'j') fprintf(out, "%ld", *at == 'i' ? i : j);
                else fprintf(out, "%ld", *at == 'n' ? n : n + 2);
            }
        }
    }
    fclose(out);
    return text;
}

typedef struct {
    double megabytes, seconds, peak;
} Cost;

static Cost measure(const Shape *shape, long n) {
    size_t length;
    char *text = spell(shape, n, &length);
    Cost cost = {1e-6 * (double)length, 1e9, 0};
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const clock_t start = clock();
        iso_reader *reader;
        require(!iso_reader_new(context, ISO_FORMAT_AUTO, shape->flags, &reader), shape->name);
        require(!shape->attribute || !iso_reader_color_edges_by(context, reader, shape->attribute), shape->name);
        for (size_t at = 0; at < length; at += PIECE) {
            const int last = length - at <= PIECE;
            require(!iso_reader_feed(context, reader, text + at, last ? (int64_t)(length - at) : PIECE, last), shape->name);
            iso_record *record;
            do {
                require(!iso_reader_next(context, reader, &record), shape->name);
                int64_t peak = 0;
                iso_context_statistic(context, ISO_STATISTIC_PEAK_MEMORY, &peak);
                if (1e-6 * (double)peak > cost.peak) cost.peak = 1e-6 * (double)peak;
                iso_record_free(record);
            } while (record);
        }
        iso_reader_free(reader);
        const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        if (seconds < cost.seconds) cost.seconds = seconds;
    }
    free(text);
    return cost;
}

int main(void) {
    context = iso_context_new();
    printf("%-38s %7s %7s %8s   growth: %5s %5s %6s\n", "", "MB", "MB/s", "peak MB", "text", "time", "memory");
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        const Cost small = measure(shapes + i, SMALL), large = measure(shapes + i, 10 * SMALL);
        printf("%-38s %7.1f %7.0f %8.1f           %5.1f %5.1f %6.1f\n", shapes[i].name, large.megabytes,
               large.megabytes / large.seconds, large.peak, large.megabytes / small.megabytes,
               large.seconds / small.seconds, large.peak / small.peak);
    }
    iso_context_free(context);
    return 0;
}
