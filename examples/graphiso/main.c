#include "command.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    int (*run)(iso_context *context, const Options *options);
} commands[] = {
    {"test", run_test}, {"canon", run_canon},     {"aut", run_aut},     {"uniq", run_uniq},
    {"key", run_key},   {"convert", run_convert}, {"signs", run_signs}, {"draw", run_draw},
};

static iso_context *new_context(const Options *options) {
    iso_context *context = iso_context_new();
    if (!context) die("out of memory");
    if (iso_context_set(context, ISO_OPTION_ENGINE, options->engine) != ISO_OK ||
        iso_context_set(context, ISO_OPTION_THREADS, options->threads) != ISO_OK ||
        iso_context_set(context, ISO_OPTION_TIME_LIMIT_MS, options->time_limit_ms) != ISO_OK)
        die("%s", iso_context_error(context));
    if (!options->quiet) start_progress(context);
    return context;
}

int main(int argc, char **argv) {
    Options options = parse_options(argc, argv);
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        if (strcmp(options.command, commands[i].name) != 0) continue;
        iso_context *context = new_context(&options);
        int status = commands[i].run(context, &options);
        clear_progress();
        flush_output();
        iso_context_free(context);
        free(options.files);
        return status;
    }
    die("there is no command '%s'; try graphiso --help", options.command);
    return EXIT_TROUBLE;
}
