// The steps that all subcommands take: reading arguments, loading a map and complaining.
#include "cli/command.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "app/failure.h"
#include "app/renderer.h"
#include "cli/escape.h"

#define NO_BACKEND ((tl_backend)-1)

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
    return *path ? TL_OK
                 : tl_app_fail(error, TL_ERROR_INVALID, "%s needs a map file or a model", call->argv[0]);
}

static tl_status spare_input(const char *input, const char *output, tl_error *error)
{
    struct stat in, out;
    if (input && output && stat(input, &in) == 0 && stat(output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino) {
        return tl_app_fail(error, TL_ERROR_INVALID, "-o %s would replace the %s itself", output,
                           tl_model_is_file(input) ? "model" : "map");
    }
    return TL_OK;
}

// Also gives the back end its default, which depends on the file.
static tl_status suit_file(const char *path, const tl_model_options *model, tl_app_options *options,
                           tl_error *error)
{
    bool is_model = tl_model_is_file(path);
    if (options && options->backend == NO_BACKEND) {
        options->backend = is_model ? TL_BACKEND_GLES2 : TL_BACKEND_SOFT;
    }
    if (is_model && options && options->backend != TL_BACKEND_GLES2) {
        return tl_app_fail(error, TL_ERROR_INVALID,
                           "--backend %s draws only maps; a model needs gles2, which is its default and runs "
                           "with no GPU on Mesa",
                           tl_backend_name(options->backend));
    }
    const char *stray = is_model ? NULL : tl_model_stray_option(model);
    return stray ? tl_app_fail(error, TL_ERROR_INVALID, "%s", stray) : TL_OK;
}

const char *tl_command_read(tl_call *call, const tl_option *table, const tl_model_options *model,
                            tl_app_options *options)
{
    if (options) {
        options->backend = NO_BACKEND;
    }
    tl_error error = {0};
    const char *path = NULL;
    if (tl_options_take(table, &call->argc, call->argv, &error) != TL_OK ||
        (options && tl_app_parse(options, &call->argc, call->argv, &error) != TL_OK) ||
        find_file(call, &path, &error) != TL_OK || suit_file(path, model, options, &error) != TL_OK ||
        (options && spare_input(path, options->output, &error) != TL_OK)) {
        tl_command_misused(call, error.message);
        return NULL;
    }
    return path;
}

void tl_command_hear_warning(void *user, const char *message)
{
    (void)user;
    say("warning: ", message);
}

tl_map *tl_command_load(const char *path)
{
    tl_error error = {0};
    tl_map *map = tl_map_load(&(tl_map_desc){.path = path, .warn = tl_command_hear_warning}, &error);
    if (!map) {
        tl_command_fail(&error);
    }
    return map;
}
