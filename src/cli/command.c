// The steps that all subcommands take: reading arguments, loading a map and complaining.
#include "cli/command.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "app/failure.h"
#include "cli/escape.h"

static void say(const char *kind, const char *message)
{
    fprintf(stderr, "tallow: %s", kind);
    tl_escape_for_terminal(stderr, message);
    fputc('\n', stderr);
}

void tl_command_warn(const char *message)
{
    say("warning: ", message);
}

tl_exit tl_command_fail(const tl_error *error)
{
    say("", error->message);
    return TL_EXIT_FAILURE;
}

tl_exit tl_command_misused(const tl_call *call, const char *complaint)
{
    say("", complaint);
    fprintf(stderr, "Try \"tallow %s%s--help\".\n", call ? call->argv[0] : "", call ? " " : "");
    return TL_EXIT_USAGE;
}

static tl_status find_file(const tl_call *call, const char **path, tl_error *error)
{
    bool ended = false;
    for (int i = 1; i < call->argc; i++) {
        const char *word = call->argv[i];
        if (!ended && strcmp(word, "--") == 0) {
            ended = true;
        } else if (!ended && word[0] == '-') {
            return tl_app_fail(error, TL_ERROR_INVALID, "%s has no option \"%s\"", call->argv[0], word);
        } else if (*path) {
            return tl_app_fail(error, TL_ERROR_INVALID, "%s takes one file, and \"%s\" is a second",
                               call->argv[0], word);
        } else {
            *path = word;
        }
    }
    return *path ? TL_OK : tl_app_fail(error, TL_ERROR_INVALID, "%s needs a map file", call->argv[0]);
}

static tl_status spare_input(const char *input, const char *output, tl_error *error)
{
    struct stat in, out;
    if (input && output && stat(input, &in) == 0 && stat(output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino) {
        return tl_app_fail(error, TL_ERROR_INVALID, "-o %s would replace the map itself", output);
    }
    return TL_OK;
}

const char *tl_command_read(tl_call *call, const tl_option *table, tl_app_options *options)
{
    tl_error error = {0};
    const char *path = NULL;
    if (tl_options_take(table, &call->argc, call->argv, &error) != TL_OK ||
        (options && tl_app_parse(options, &call->argc, call->argv, &error) != TL_OK) ||
        find_file(call, &path, &error) != TL_OK ||
        (options && spare_input(path, options->output, &error) != TL_OK)) {
        tl_command_misused(call, error.message);
        return NULL;
    }
    return path;
}

static void warn(void *user, const char *message)
{
    (void)user;
    say("warning: ", message);
}

tl_map *tl_command_load(const char *path)
{
    tl_error error = {0};
    tl_map *map = tl_map_load(&(tl_map_desc){.path = path, .warn = warn}, &error);
    if (!map) {
        tl_command_fail(&error);
    }
    return map;
}
