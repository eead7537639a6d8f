// What a subcommand is, and the steps that they all take.
#ifndef TL_CLI_COMMAND_H
#define TL_CLI_COMMAND_H

#include "app/options.h"
#include "cli/model.h"
#include "tallow/map.h"

/// A command line. `argv[0]` is the subcommand's name.
typedef struct tl_call {
    const char *program; ///< the command itself, as it was typed
    int argc;
    char **argv;
} tl_call;

typedef struct tl_command {
    const char *name, *arguments, *summary;
    void (*print_help)(void); ///< what follows the usage line; with none, --help is left to `run`
    tl_exit (*run)(tl_call *call);
} tl_command;

extern const tl_command tl_play_command, tl_render_command, tl_info_command, tl_bench_command;

/// Prints a failure, and returns TL_EXIT_FAILURE.
tl_exit tl_command_fail(const tl_error *error);

/// Prints a complaint and where to find help, and returns TL_EXIT_USAGE.
tl_exit tl_command_misused(const tl_call *call, const char *complaint);

/// Reads the options in `table`, those of tl_app_parse unless `options` is NULL, and the name of one file.
/// `model` is what the table has filled, which must suit the file. NULL after it has complained.
const char *tl_command_read(tl_call *call, const tl_option *table, const tl_model_options *model,
                            tl_app_options *options);

void tl_command_warn(const char *message);

/// The same, as an importer calls it.
void tl_command_hear_warning(void *user, const char *message);

/// Loads a map and prints its warnings. NULL after it has printed why not.
tl_map *tl_command_load(const char *path);

#endif
