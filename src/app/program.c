// tl_app_main: a whole main(), with its help, its messages and its exit status.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/failure.h"
#include "app/options.h"
#include "app/run.h"

static const char *program_name(int argc, char **argv)
{
    if (argc < 1) {
        return "tallow";
    }
    const char *slash = strrchr(argv[0], '/');
    return slash ? slash + 1 : argv[0];
}

static tl_status read_arguments(tl_app_options *options, bool *help, int argc, char **argv, tl_error *error)
{
    const tl_option table[] = {{"--help", NULL, help}, {"-h", NULL, help}, {0}};
    if (tl_options_take(table, &argc, argv, error) != TL_OK ||
        tl_app_parse(options, &argc, argv, error) != TL_OK) {
        return TL_ERROR_INVALID;
    }
    return argc > 1 ? tl_app_fail(error, TL_ERROR_INVALID, "unknown argument \"%s\"", argv[1]) : TL_OK;
}

static void print_help(const char *name, const char *help)
{
    printf("Usage: %s [OPTIONS]\n\n", name);
    if (help && *help) {
        printf("%s%s\n", help, help[strlen(help) - 1] == '\n' ? "" : "\n");
    }
    printf("Options:\n%s", tl_options_help());
}

static void say_where(const char *name, const char *path)
{
    char *whole = realpath(path, NULL);
    fprintf(stderr, "%s: there is no display, so the picture is in %s\n", name, whole ? whole : path);
    free(whole);
}

static void print_warning(const char *message)
{
    fprintf(stderr, "warning: %s\n", message);
}

int tl_app_main(const tl_app_desc *desc, int argc, char **argv)
{
    const char *name = program_name(argc, argv);
    tl_app_desc chosen = desc ? *desc : (tl_app_desc){0};
    chosen.warn = chosen.warn ? chosen.warn : print_warning;
    tl_error error = {0};
    bool help = false, fell_back = false;
    if (read_arguments(&chosen.options, &help, argc, argv, &error) != TL_OK && !help) {
        fprintf(stderr, "%s: %s\nTry \"%s --help\".\n", name, error.message, name);
        return TL_EXIT_USAGE;
    }
    if (help) {
        print_help(name, chosen.help);
        return fflush(stdout) == 0 ? TL_EXIT_OK : TL_EXIT_FAILURE;
    }
    if (tl_app_run_reporting(&chosen, &fell_back, &error) != TL_OK) {
        fprintf(stderr, "%s: %s\n", name, error.message);
        return TL_EXIT_FAILURE;
    }
    if (fell_back) {
        say_where(name, chosen.fallback_output);
    }
    return TL_EXIT_OK;
}
