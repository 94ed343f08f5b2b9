/* The command line. */
#include "command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: graphiso COMMAND [OPTION]... [FILE]...\n"
    "Compares and canonises graphs and phylogenetic networks. FILE may be - or absent for\n"
    "standard input, and may hold many graphs.\n"
    "\n"
    "Commands:\n"
    "  test A B    print a mapping from A to B; exit 0 if isomorphic, 1 if not, 2 on trouble\n"
    "  canon       write each graph in canonical form\n"
    "  aut         print the order, orbits and generators of each automorphism group\n"
    "  uniq        write the first graph of each isomorphism class\n"
    "  key         print a 128-bit key that is the same for isomorphic graphs, in every release\n"
    "  convert     write each graph in the format given by --to\n"
    "  signs A     print the sorted sign matrix of Dharwadker and Tevet\n"
    "  signs A B   run their procedure; exit as test does, or 3 if it cannot decide\n"
    "  draw        write Graphviz DOT, with a colour for each orbit\n"
    "\n"
    "Reading:\n"
    "  --format NAME     graph6, sparse6, digraph6, dimacs, matrix, edges, newick or nexus\n"
    "                    (default: told from the first lines)\n"
    "  --directed        DIMACS, a matrix or an edge list holds arcs\n"
    "  --multigraph      repeated edges are parallel edges\n"
    "  --merge           repeated edges are one edge\n"
    "  --header          the first row of an edge list or a matrix is a header\n"
    "  --no-header       it is not\n"
    "  --edge-colors     the third column, or each matrix entry, is a whole-number edge colour\n"
    "  --ignore-columns  skip the further columns of an edge list\n"
    "  --inner-taxa      the names of a network's inner nodes count\n"
    "\n"
    "Writing:\n"
    "  --to NAME         a format as above, except nexus (default: that of the input)\n"
    "  --json            print one JSON object a line\n"
    "  -q, --quiet       print no notes or progress, and no result of test\n"
    "\n"
    "Solving:\n"
    "  --form 1|transient    1 never changes, and is the default for keys and networks;\n"
    "                        transient is the fastest that this release has\n"
    "  --engine NAME         auto, refinement, luks (degree 3 at most) or signs (test only)\n"
    "  --threads N           threads for a large search (default: 1)\n"
    "  --time-limit SECONDS  fail if any one graph or pair takes longer\n"
    "  -h, --help; --version\n"
    "\n"
    "Examples:\n"
    "  graphiso test before.csv after.csv\n"
    "  geng 8 | graphiso canon\n"
    "  echo 'IheA@GUAo' | graphiso aut\n"
    "  graphiso key posterior.trees | sort | uniq -c | sort -rn\n"
    "  graphiso convert --to dimacs graph.s6\n"
    "  graphiso draw friends.csv | dot -Tsvg > friends.svg\n";

typedef struct {
    const char *name;
    int32_t value;
} Choice;

static const Choice formats[] = {
    {"graph6", ISO_FORMAT_GRAPH6},     {"sparse6", ISO_FORMAT_SPARSE6},
    {"digraph6", ISO_FORMAT_DIGRAPH6}, {"dimacs", ISO_FORMAT_DIMACS},
    {"matrix", ISO_FORMAT_MATRIX},     {"edges", ISO_FORMAT_EDGE_LIST},
    {"newick", ISO_FORMAT_NEWICK},     {"nexus", ISO_FORMAT_NEXUS},
    {"auto", ISO_FORMAT_AUTO},         {NULL, 0},
};
static const Choice engines[] = {
    {"auto", ISO_ENGINE_AUTO}, {"refinement", ISO_ENGINE_REFINEMENT},
    {"luks", ISO_ENGINE_LUKS}, {"signs", ISO_ENGINE_SIGNS},
    {NULL, 0},
};
static const Choice forms[] = {{"1", ISO_FORM_1}, {"transient", ISO_FORM_TRANSIENT}, {NULL, 0}};
static const Choice read_flags[] = {
    {"--directed", ISO_READ_DIRECTED},
    {"--multigraph", ISO_READ_MULTIGRAPH},
    {"--merge", ISO_READ_MERGE},
    {"--header", ISO_READ_HEADER},
    {"--no-header", ISO_READ_NO_HEADER},
    {"--edge-colors", ISO_READ_EDGE_COLORS},
    {"--ignore-columns", ISO_READ_IGNORE_COLUMNS},
    {"--inner-taxa", ISO_NEWICK_INNER_TAXA},
    {NULL, 0},
};

const char *format_name(int32_t format) {
    const Choice *choice = formats;
    while (choice->name && choice->value != format) choice++;
    return choice->name ? choice->name : "unknown";
}

static const Choice *find(const Choice *choices, const char *name) {
    while (choices->name && strcmp(choices->name, name) != 0) choices++;
    return choices->name ? choices : NULL;
}

static int32_t choose(const Choice *choices, const char *option, const char *name) {
    const Choice *choice = find(choices, name);
    if (choice) return choice->value;
    char list[128] = "";
    for (choice = choices; choice->name; choice++)
        snprintf(list + strlen(list), sizeof list - strlen(list), " %s", choice->name);
    die("%s is '%s', but must be one of:%s", option, name, list);
    return 0;
}

static int64_t parse_threads(const char *text) {
    char *end;
    long long threads = strtoll(text, &end, 10);
    if (*end || threads < 1) die("--threads is '%s', but must be a whole number from 1", text);
    return threads;
}

static int64_t parse_milliseconds(const char *text) {
    char *end;
    double seconds = strtod(text, &end);
    if (*end || end == text || !(seconds >= 0 && seconds <= 1e9))
        die("--time-limit is '%s', but must be a number of seconds, or 0 for none", text);
    return seconds > 0 && seconds < 0.001 ? 1 : (int64_t)(seconds * 1000);
}

/* The value of "--name=value" or "--name value", or NULL if the argument is another option. */
static const char *value_of(const char *name, char ***argument) {
    size_t length = strlen(name);
    if (strncmp(**argument, name, length) != 0) return NULL;
    const char *rest = **argument + length;
    if (*rest) return *rest == '=' ? rest + 1 : NULL;
    if (!*++*argument) die("%s needs a value", name);
    return **argument;
}

static void parse_option(Options *options, char ***argument) {
    const char *word = **argument, *value;
    const Choice *flag = find(read_flags, word);
    if (flag) {
        options->read_flags |= flag->value;
    } else if (!strcmp(word, "--json")) {
        options->json = true;
    } else if (!strcmp(word, "-q") || !strcmp(word, "--quiet")) {
        options->quiet = true;
    } else if ((value = value_of("--format", argument))) {
        options->format = choose(formats, "--format", value);
    } else if ((value = value_of("--to", argument))) {
        options->output_format = choose(formats, "--to", value);
    } else if ((value = value_of("--form", argument))) {
        options->form = choose(forms, "--form", value);
    } else if ((value = value_of("--engine", argument))) {
        options->engine = choose(engines, "--engine", value);
    } else if ((value = value_of("--threads", argument))) {
        options->threads = parse_threads(value);
    } else if ((value = value_of("--time-limit", argument))) {
        options->time_limit_ms = parse_milliseconds(value);
    } else if (!strcmp(word, "-h") || !strcmp(word, "--help")) {
        fputs(help, stdout);
        flush_output();
        exit(0);
    } else if (!strcmp(word, "--version")) {
        printf("graphiso %s\n", iso_version());
        flush_output();
        exit(0);
    } else {
        die("there is no option %s; try graphiso --help", word);
    }
}

Options parse_options(int argc, char **argv) {
    Options options = {.threads = 1, .files = allocate((size_t)argc + 1, sizeof(char *))};
    bool only_files = false;
    for (char **argument = argv + (argc > 0); *argument; argument++) {
        if (!only_files && !strcmp(*argument, "--"))
            only_files = true;
        else if (!only_files && (*argument)[0] == '-' && (*argument)[1])
            parse_option(&options, &argument);
        else if (!options.command)
            options.command = *argument;
        else
            options.files[options.file_count++] = *argument;
    }
    if (!options.command) {
        fputs(help, stderr);
        exit(EXIT_TROUBLE);
    }
    if (options.output_format == ISO_FORMAT_NEXUS) die("NEXUS is only read; use --to newick");
    if (options.file_count == 0) options.files[options.file_count++] = "-";
    return options;
}
